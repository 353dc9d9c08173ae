# The PAR: asked, answered and counted.
version: 1
words:
  misheard-par: apart | power | part | park | bar | parts | pour | pa | car | far | parr
  heads: members | member | firefighters | firefighter | guys | men | personnel | people | of us | total | bodies | heads
  too-few: 1 [out] of [my|our] (2|3|4|5|6) | 2 [out] of [my|our] (3|4|5|6) | 3 [out] of [my|our] (4|5|6) | 4 [out] of [my|our] (5|6) | 5 [out] of [my|our] 6
  together: accounted for | accounted | present | with me | together | intact

rules:
  - scope: staffing
    say: responding | en route | enroute | in route | on the way | in service | staffed | staffing | on board | riding | for the (day|shift|tour) | today | tonight | called (in|out) sick | out the door
    unless: not responding | on the way out
    examples: Engine 4 responding, par three.

  - scope: golf
    say: golf | green | tee | fairway | birdie | bogey | putt* | (up to|below|under|above|on a|on) + par | par for the course | <ordinal> hole | country club
    unless: (in the|air is|all) green
    examples: He isn't feeling up to par.

  - intent: par_request
    say:
      - (need|needs|want|give|get|gets|conduct*|do|doing|start*|initiat*|run|running|take|taking|request*|call|calling|begin*|time for|due for|stand by for|standby for|prepare for|ready for|going to|go for|report|send|call in|asking for|looking for|how about|what is|let us have|commenc*|this is|respond with|answer with|check in with|confirm) [me|us] [for|with] [your|another|full|quick|immediate|complete|new|<number> minute] {<par>}
      - (need|want|give me|get me|conduct*|stand by for|standby for|time for|requesting|prepare for) + a + {<misheard-par>} ($|starting|from|on all|of all|report|on your|<everybody>)
      - (<everybody>|attention) [from <station>] [.] {<par>}
      - "{<par>} (from|on|of|for) (<everybody>|your (crew|company|people|division|members))"
      - (^|<party>) {<par>} (<everybody>|due|check|time|please|now|?|<par>|starting|when|sound off|answer) | (^|<party>) {(par|part|power|park|bar) check|(roll|role) call} $
      - (do you have|you got|have you got|are you|you have|do you got) {<par>} | (command to <unit>|<unit> from command) [.] {<par>} + [.] <line-end>
      - "{count} (up|off|heads|noses|[up|off] your (heads|people|guys|members|crew|crews|men|noses|personnel))"
      - (give me|get me|need|want|with|report|call in) your {count|numbers} | need {numbers} from | want everybody {counted|accounted for} | check your (people|crews|members) and {report|tell me|let me know|get back} | do <everybody> {have their} | (do you have|you got|you have|have you got) {everybody|all your (people|guys|members|crew|men)} | (everybody|you|officers) to {account for} | (confirm|is) your crew {intact|together|complete} | know everybody [<have>] {their} (people|crew|members)
      - ^ {account for} (your|all|everybody) | (need|want|give me|get me) {accountability|a count} (on|of|from|for|$)
      - (is|are|do you have|you got|have you got|confirm|make sure|verify) + [all] (everybody|your [whole|entire] (crew|people|guys|members|company|men|personnel)|you) [all] {accounted for|with you}
      - how many (do you have|you got|have you got|are) {with you} | {sound off}
    unless: <par> (of|with|is|for) <number> | <par> (complete*|good|done) | this is <par> $ | count (on|of) (the|patients|victims|hose) | (has|have) + <par> on | my count | count + is + off
    not_when: [negated, drill, past, golf]
    examples: ["All companies, stand by for a PAR.", "Engine 4, do you have PAR?"]

  - intent: par_report
    say:
      - <par> [.] [of|with|is|for|times|x|count|we have|i have] <number>
      - (<have>|with|<unit>) <misheard-par> (of|with) <number> | ^ <misheard-par> (of|with) <number>
      - (<me>|<unit>|<bare>|<post>|crew|everybody|<everybody>) [.] [<have>|do not have|does not have|not|reports|reporting|shows] [full|good|complete|positive] {par|parr|p a r}
      - (<have>|with|negative|positive|full|good|no) + [a] par | <par> (good|complete*|okay|confirmed|negative|incomplete|checks)
      - (all [<number>]|everybody|<everybody>|<number>|crew|(my|our) [whole|entire] _|we|both) [<heads>|of my _] [here|out|outside|present|safe] [and] accounted for
      - all <number> [<heads>] (here|with me|together|present|out $|outside) | <number> <heads> [all] (with me|together|present) | <have> <number> , all (with me|here|together) | crew intact
      - (i|we) <have> (all <number> [of (mine|us|them|my _)]|all (my|of my|our) (guys|people|members|crew|men)|my (whole|entire|full) crew|everybody) ($|here|with|and|out)
      - (i|we) [only] <have> <number> (of|out of) [my|our] <number> $ | (<unit>|good) <number> (of|out of|for) <number> $ | <number> in <number> (out (all|everybody)|with me) | <unit> <number> in <number> out $ | everybody + is + here (on|with|for) <unit>
      - <unit> [.] [we] (all + (here|present|together)|complete|intact|everybody + is + (here|with me)) | all + present | all [of] my (people|guys|members|crew|men) (with me|here|out|together) | ^ got (my (whole|entire|full) crew|all my _|all <number>) | <unit> <number> and we (together|accounted for) | me plus <number>
      - (crew of <number>|<number> <heads>) (all + (here|together|good|out)|everybody + is + (here|out|with me|good)) | (my|our|head) count (is|of) <number> | everybody out count <number> | <line-start> <party> ... [,] ... nobody missing | eyes on all <number> | (i|we) <have> my <number> ($|here|right here|with me) | <unit> <misheard-par> <number> $
      - (i|we) [only] (<have>|count) <number> [with me|here|members] [and] [i|we] (missing|short|should (have|be) <number>|<number> missing|<number> unaccounted|that is (all of us|everybody))
    unless: par <number> (hole|course) | par check $
    not_when: [staffing, golf, drill, past, supposed, civilians_counted, par_asked]
    examples: ["Engine 4, PAR of three.", We're all accounted for.]

  - scope: par_asked
    say: <line-start> _
    only_when: par_request
    not_when: counted
    examples: Do you have PAR?

  - scope: counted
    say: <par> (of|with) <number>
    examples: PAR with four.

  - scope: civilians_counted
    say: <civilian> [_] [out and|safe and] accounted | <civilian> (says|said|states|reports|confirms|advises) | per the <civilian>
    unless: (my|our) people
    examples: All occupants are accounted for.

  - field: missing
    say:
      - "{<number>} [<heads>|man|guy|of (my|our) _] (missing|short|unaccounted|not accounted)"
      - (minus|missing|short|down|account for|find|locate|lost) {<number>}
    unless: <par> [of|with] {<number>} (missing|short) <number> | <have> {<number>} (missing|short) <number> | of {<number>} (missing|short) <number>
    only_when: missing_member
    examples: We're short two.

  - field: missing
    value: 1
    say: (missing|short|minus|down) + a + (man|guy|member|firefighter) | (missing|minus) (my _|<rank>)
    only_when: missing_member
    examples: I'm short a guy.

  - field: expected
    say: should (be|have) {<number>} | <number> [out] of [my|our] {<number>} $ | (went in|started) with {<number>}
    only_when: missing_member
    examples: I count three and I should have four.

  - field: others
    say: (me|myself) (plus|and) {<number>} | {<number>} [<heads>] (plus|and) (me|myself)
    unless: with me and <number>
    only_when: par_report
    examples: PAR, me plus two.

  - field: count
    say: (came out|come out) with {<number>}
    only_when: missing_member
    examples: I went in with four and came out with three.

  - field: count
    say: (correction|make that|i mean) {<number>}
    only_when: par_report
    examples: PAR of five, correction, four.

  - field: count
    value: 4
    say: (<par>|<misheard-par> (of|with)) [of|with] + for $
    only_when: par_report
    examples: We have PAR of for.

  - field: count
    value: 2
    say: (<par>|<misheard-par> (of|with)) [of|with] + (to|too) $
    only_when: par_report
    examples: We have PAR of too.

  - field: count
    say:
      - (<par>|<misheard-par>) [.] [good|complete] [of|with|is|for|at|times|x|count] {<number>}
      - (all|<have> [my]|only|count|counting|with) {<number>}
      - "{<number>} (<heads>|<together>|here|out|in|inside|for <number>|of <number>)"
      - (accounted for|<have> everybody|crew of|party of|all (here|present|together)) {<number>} | <unit> , {<number>} $
    unless:
      - <unit> | <bare> | <number> + (psi|pounds|percent|minutes|quarters|quarter|thirds|crews|companies) | (floor|division|side) <number>
      - "{<number>} [<heads>|man|guy] (missing|short|unaccounted|not accounted) ($|for|and|<rank>|<surname>)"
    only_when: par_report
    examples: PAR of four.

  - field: count
    value: 2
    say: both (of us|members) | me and my partner
    only_when: par_report
    examples: We're PAR, both of us.
