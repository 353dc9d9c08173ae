# A member who cannot be found, and then is.
version: 1
words:
  lost-member: (down|downed|missing|lost|trapped|injured|<mayday>|distressed|unaccounted) [<unit>] (firefighter|firefighters|fire fighter|member|members|crew|company|lieutenant|captain|officer|brother) | <member> (that|who) (was|were|went) (lost|missing|trapped|down) | (our|your) + (missing|lost|downed) (man|guy|guys|men)
  somebody: <member> | <unit> | <surname>
  unheard: missing | unaccounted | not accounted for | mia | nowhere to be (found|seen) | disappeared | vanished | (never|not|did not|have not) (came|come|made it|make it) (out|back|down) | (never|not|did not) (exit*|checked in|check in|reported back|report back) | not with (me|us|the crew|his crew|her crew|them) | not behind me | still (inside|in there) somewhere | was not (behind|with) (me|us) | (was|were) not there $ | not behind us | (not|never) (heard from|seen) (since|in|for) | gone $ | not here $ | last seen | never (showed|followed) | [have] not (located|found) $ | (has|have) not (come|been) (out|back|seen)
  silent: (not|never|stopped|quit|will not|does not|did not|have not) (answer*|respond* to (the|his|her|my|our|any)|respond* on) | gone (silent|quiet) | went (silent|quiet)
  found: found | located | reached | made contact with | contact with | gotten to | got to | made it to | (have|got|has) (eyes|hands|a hand|a visual) on | come across | came across | ran into | bumped into | get to

rules:
  - intent: missing_member
    cue: check_for
    say: (<everybody>|members|crews) [.] (check|look|search) [your (area|areas)] for (<somebody>|<bare>|_ <number>) | all members check for
    unless: for (extension|fire|hot*|smoke|victims|occupants|<civilian>|holes|gas|embers|hazards|tools|equipment)
    not_when: drill
    examples: All members check for Engine 2.

  - intent: missing_member
    say:
      - <member> [(from|off|on|of) <unit>] [went|gone|have gone|was|reported|may be|might be|possibly] {<unheard>|<silent>}
      - (<unit>|^ <surname>) [went|gone] {unaccounted|not accounted for|missing ($|in|inside|on|since|somewhere)|never (came|made it) out|(did|has) not (come|make it|made it) out}
      - (<we-have>|^|for|of|report*) [possible|possibly|<number>] {(missing|lost|unaccounted) (firefighter|firefighters|member|members|crew)}
      - (<me>|<unit>|^) {missing|short|minus|down} (a|1|<number>) (man|men|guy|guys|member|members|firefighter|firefighters)
      - (<me>|<unit>) {missing} (<member>|<surname> $|<number> ($|of|from|off)|somebody)
      - <me> {short|minus} <number> $ | <me> <number> [man|guy|member] {short|light} | <me> [are|am] + a (man|guy|member) {short|light}
      - (<cannot>|have not been able to|nobody can|no 1 can) {find|locate|account for|raise|reach|contact|get (hold|ahold) of} (<member>|<number> of (my|our|the) _)
      - (where is|where did|where the hell is) {my (partner|probie|<crewmate> man|nozzleman|officer)} | <me> (do not|not) {have|see|seeing} my [_] (partner|probie|nozzleman|officer|lieutenant|guy|man) | (anybody|who) [have|got] {location on} (<member>|<unit>) | (lookout|looking|searching) for {<rank> <surname>} ... [,] last seen | <me> {left} (somebody|a man|<member>) (inside|in there|behind)
      - (went in|going in|started|came in|had) [with] <number> ... [,] ... (only|now) ... {<number>} | <me> only (have|count|got|see) {<number>} of (my|our|the) <number> | count {off|short} by | (came out with|have|count) <number> and we {should (have|be)} <number> | <number> {came out} <number> went in
      - (<cannot>|have not been able to|nobody can) {account for|raise|locate} (<unit>|<surname> $|him|<number>) | <me> <cannot> {find} + (<surname>|<common-name>) $ | lost {(him|her) in the (smoke|dark)}
      - <me> {lost} [contact with|track of|sight of|touch with] (<member>|<number> of (my|our) _|a (man|guy))
      - (lost|no) [radio|voice] {contact|track|sight} (with|of) (<member>|<unit>)
      - (anybody|who|nobody|no 1) [have|got|is got] {seen|see|eyes on|heard from|a visual on|know where|knows where|have|got} (<member>|<unit> is crew)
      - (have not|not) {seen|heard from} (<member>|<unit>) (since|in|for) | (have not heard|<cannot> get) (a thing|anything|an answer|a response|a word) {from} [_] [_] <member> | <me> {light} <number> (firefighter|man|member) | {still} <number> of ours (in there|inside)
      - anybody {seen|heard from|got eyes on|have eyes on} + <surname> $ | <number> tags and [only] {<number>} (<heads>|guys)
      - (do not know|no idea|not sure) {where} <member>
      - no 1 (knows|can tell [me|us]) {where} (<member>|<unit>) | <member> was {right (here|there|behind (me|us))} ... ago | (i|we) <have> <number> , (i|we) {had} <number> $
      - (<we-have>|think) + (a|1|<number>) + (firefighter|firefighters|member|members) {still (inside|in there|in the <building>)} $ | pass [alarm|device] {sounding|going off} ... ... (whose|who it is)
      - no {answer|response|reply|word|sign|contact} (from|of|with) [_] <member>
      - <number> {unaccounted} | <number> (in|went in) ... <number> {came out} | only <number> {came out}
      - <we-have> <number> (guys|men) {missing}
      - nobody {seen|heard from} <surname> since | (tag|tags|passport|passports) + [is|are] + {(still|left) on the board}
      - <member> [whose|is] whereabouts {unknown} | nobody (knows|can tell [me|us]) {where} (<member>|<unit>) | (i|we) (count|see|<have>) <number> [and|but] [i|we|there] {should (have|be)} <number> $
      - (went in|going in|started) [with] <number> [and|but] [i|we] [only] {came out} with <number> | (were|was) <number> of us [and|but] now {there (is|are)|we|only} <number>
      - (<member>|<unit>) {overdue} | (<member>|<he>) {should have (been|come) (out|back)} ... [,] ... (ago|by now)
      - (helmet|mask|radio|pack|coat) ... [and|but|with] {(nobody|no (firefighter|member)) (in|with|under|on) it} | (turned around|looked back) and <he> [was|were] {gone|not there}
    unless:
      - missing it is | short of | (family|staff|gang|church) (member|members) _ | firefighter is (signature|name|tag|gear|helmet) | (road|utility|power|construction|tree|gas|work) (crew|crews) _
      - missing (a|an|his|her|their|the|my|our) (glove*|helmet|tool*|radio|light|hook|axe|halligan|key*|boot*|flashlight|tag|hood) | missing + (a|an) + <surname> | my (backup|nozzle|irons|control) line
    not_when: [negated_missing, supposed, drill, past, off_the_fireground, signal, member_located, mayday_resolved, staffing, civilians_missing]
    examples: [We're missing a firefighter., My partner never came out., "Has anybody seen Captain Reyes?"]

  - scope: negated_missing
    say: (nobody|no 1|no (member|members|firefighter|firefighters)|none|not|0|no) (missing|unaccounted|short) | (are you|is anybody|anybody|any members) (missing|short|unaccounted)
    examples: Nobody is missing.

  - scope: civilians_missing
    say: <civilian> [may be|possibly|reported] <unheard> | missing [_] <civilian> | <number> <civilian>
    examples: Two residents are unaccounted for.

  - intent: missing_member
    say:
      - nobody {seen|heard from} (him|her) $ | ^ <surname> {not out here} | <me> do not {have} <surname> $ | and {(has|have) not come (out|back)}
      - <he> [was ... and] {<unheard>|<silent>}
      - ^ <surname> {<unheard>|<silent>} | <unit> [is crew] {<unheard>}
      - (called|calling|call for|tried|trying) <unit> ... [,] ... {no (answer|response|reply)|nothing} | <cannot> {get|reach|contact} <unit> on the radio | nobody can {find|raise|reach} (him|her|them)
      - <he> was [right] (behind|with|next to|beside) (me|us) ... [,] ... {gone|not|lost him|<cannot> find}
      - (<cannot> {find|locate|raise}|lost {track of|contact with|sight of}) (him|her|them|<surname>|<unit>)
      - (anybody|who|nobody) [have|got|is got] {seen|eyes on|heard from|know where} (<surname>|<unit>) | {where} + (is|did) + <surname> ($|go|at)
      - (no|without) {answer|response|reply|word|contact} (from|with) <unit> | <unit> {<silent>} | <cannot> {get} (<unit>|<member>) to answer
      - (tag|tags|passport|helmet) ... ... [,] {(no|without) (firefighter|member|crew)} $
    only_when: [fireground, par_report, crew_talk]
    unless: (stairs|doors|windows) ... [,] ... [,] ... <cannot> find them | missing + (a|an) + _ | missing (it is|a|an|the|his|her|their)
    not_when: [negated_missing, supposed, drill, past, civilian, elsewhere, member_located, mayday_resolved]
    examples: "Command, he was right behind me and now he's gone."

  - scope: crew_talk
    say: <member> | (see|hear) him | radio | portable | went in | came out | come out | last seen | last known | (his|her|their) company | with (us|me) | behind (us|me) | rehab | tag | passport | <unit> | <par> | accounted
    examples: He went in with my crew.

  - intent: missing_member
    say: <number> {missing|short} | {minus|missing|short} <number> | {negative|no|not|do not have} <par> | <par> {negative|incomplete} | {should (be|have)} <number> | only ... <number> {of} [my|our] <number> | <too-few>
    unless: missing <number> (length*|section*|tool*) | (no|not) <par> (needed|yet|required|necessary)
    only_when: par_report
    not_when: [negated_missing, drill]
    examples: PAR of two, minus one.

  - intent: member_located
    say:
      - <found> (<lost-member>|<mayday>) | (we|i|<unit>) <have> eyes on (<member>|<unit> is crew) | <line-start> [we] (found|<have>) him [.] [we] (found|<have>) him
      - <have> (<unit>|<rank> <surname>|your <crewmate>) [right] (here|over here|out here) with (me|us|my crew) | (your <crewmate>|<unit>|<rank> <surname>) [right] (here|over here|out here) ... with (me|us|my crew)
      - (we|i) <have> (<surname>|<rank> <surname>) ... [,] ... (with (us|me)|(he|she) is (okay|fine|safe|all right)) | (cancel|call off|disregard|stop) (the search|looking|searching) for (<surname>|<member>)
      - (we|i) <have> + the (lieutenant|captain|firefighter|member|probie) ($|here|in|on|at) | <line-start> <surname> + is + [here] with (me|us) , he (fine|okay|safe|good) | <surname> here (i|we) <have> (him|her)
      - (we|i) <have> (him|her) by (his|her|the) (strap*|harness|pack|coat|collar|bottle|arm|boot) | <line-start> (we|i) <have> + <surname> [.] <he> [was]
      - (we|i) <have> + <surname> + (out here|over here|right here) | (we|i) <have> the (kid|guy|man|firefighter|probie) (from|off) <unit>
      - <unit> + (is|was|has been|have been) + (found|located) $ | <lost-member> ... [,] <he> safe
      - (<surname>|<rank> <surname>) [have been] (found $|located $|accounted for|turned up|just + walked up)
      - (<have>|with|we are (on|at)) + ((the|our|your|both) + <lost-member>|(your|our) missing _) | <found> <number> (firefighter|firefighters|member|members) | (we are|i am) (at|with|on) + the + (firefighter|member|<lost-member>)
      - <lost-member> [have been|was|were] (found|located|reached|accounted for|with (us|me|<unit>|<rit>)|right here|here)
      - (found|located|reached|(got|gotten|made it) to|came across|(have|got|has) (hands|a hand) on) (<member>|your <crewmate>|<unit> is crew)
      - <member> [have been|was|were] (found|located) ($|in|on|at|by|near|and|he|she)
      - <rit> [have|got] (<found>|with|has|have|got|on) (<them>|<somebody>|victim)
      - <rit> [have] (made|has) contact
      - (looking for|missing|lost) ... [<unit>] [<he>] (right here|with (me|us|my crew)|turned up|showed up|accounted for|out here|in rehab|standing (here|next))
    unless: <we-have> + [a|an|1] <lost-member> $ | <we-have> + (a|an) <lost-member> | <rit> (has|have|got|with|on) <surname> | <member> (found|located) (the|a|an|it)
    not_when: [negated, asked_or_hunting, supposed, drill, past, doubted, civilians_missing, civilian_found]
    examples: [We found the downed firefighter., RIT has him.]

  - scope: civilian_found
    say: <civilian> | <line-start> missing man
    not_when: member_named
    examples: The girl has been located.

  - scope: member_named
    say: <member> | <rit>
    examples: RIT has the victim.

  - scope: asked_or_hunting
    reach: clause
    say: (trying|try|need|needs|attempting|working|going|have|help|yet|way|close|closer) to | (have|has|did) + (you|they|rit|anybody) | <cannot> | let me know | advise when | when | once
    examples: We're trying to get to the downed firefighter.

  - intent: member_located
    say:
      - (we|i|^) [have] (found|located|reached|made contact with|got hands on|have hands on|got eyes on|have eyes on) (him|her|them|both|<surname> ($|in|on|at|by|near)|<unit>)
      - (we|i|^) <have> (him|her|them|both of them) ($|here|right here|in|on (our|the rit|air)|at|bringing|coming|heading|headed|moving|taking|dragging) | <have> my hands on <them> | (made it|got) to <them> | we + are + (at|on) him | contact made | here he is
      - (<surname>|<he>) [have been|was] (found|located|turned up) $
      - (we|i) (are|am) with (him|her|<member>) ($|now) | (i|we) (are|am) with + <surname> + now
    unless: (found|located|reached) + (a|an|the|some) _
    only_when: [fireground, crew_talk, rescue_talk]
    not_when: [negated, asked, asked_or_hunting, supposed, drill, past, civilian, elsewhere]
    examples: "Command, we found him at the bottom of the stairs."

  - scope: rescue_talk
    say: <bottle> | pass | awake | talking | tangled | pinned | conscious | breathing | alive | packag* | dragging | (bring*|haul*|pull*|carry*|moving|taking|getting) (him|her|them) (out|up|down|to) | coming (out|up|down) | (headed|heading|moving) (out|(for|to|toward*) [_] (door|stairs|window|exit))
    examples: We got him, he's on our air.
