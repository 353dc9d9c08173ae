# Who speaks, and to whom. The first rule that matches names each.
version: 1
words:
  station: <unit> | <post> | [<surname>] [street|avenue|road|drive|lane] (command|ic)
  party: <station> | <bare> | <everybody>
  desk: county | city | control | radio | base | headquarters | alarm | fire alarm  | main | metro | battalion | division | i see | chief | cap
  detail: fire attack | attack | search | vent | ventilation | water supply | roof
  position: roof | ov | irons | can | nozzle | chauffeur | officer | portable | driver | alpha | bravo | interior | outside vent | control | backup
  caller: (<unit>|<post>|<bare>)
  opening: ^ [hey|yeah|okay|yes|and|so|attention|break|urgent|go ahead] | low + air | <mayday> [call] | <like-mayday> | urgent | break | (emergency|priority) traffic
  own-report:
    - we | i am | i have | i got | i can | i will | i fell | i lost | i think | i do | our | my | me | here | (is|are) | has | have | got | does | will | can take | needs | need | heard | found | with | in | on | at | out | off | back | copy | copies | copied | received | roger | clear | okay | 10 4 | en route | enroute | unseen | available | negative | affirmative | yes | yeah
    - responding | arriving | arrived | establishing | assuming | taking | going | making | entering | exiting | coming | returning | requesting | reporting | calling | declaring | transmitting | transporting | staged | staging | pulling | laying | stretching | advancing | heading | standing | working | searching | switching | moving | passing | trapped | lost | low
    - <mayday> | <par> | <misheard-par> (of|with) | urgent | emergency | priority | all | primary | secondary | water | fire | nothing | no | <number> | <rank> | <ordinal> | division | the | it is | that is | there is | crew | everybody | both
  for-you:
    - you | your | do you | are you | can you | did you | what | where | how | come in | i need you | i want you | we need you | i am going to (have|need|put|send) you | i would like you | i need a <par> | <par> ? | give me | get me | go ahead | respond | report | status
    - <order> | be advised | say again | repeat | stand by | hold | stay | keep | back out | exit | evacuate | abandon | withdraw | switch | activate | turn | slow | calm | cancel | disregard | drop

rules:
  - field: speaker
    say: <line-start> <unit> [<unit>] {<post>} + calling $
    examples: "Truck 2, Truck 2, Command calling."

  - field: speaker
    say:
      - (<party>|<desk>|^ <short>|^ <surname>) + from {<caller>}
      - (<party>|<desk>) [.] (this is|it is) {<caller>}
      - (<party>|<desk>) + from {<short>} $
    unless: (guy|man|member|firefighter|crew|line|water|<rank> <surname>|(over|assum*|taking|take) command) from <caller>
    examples: [Command from Engine 4., "Dispatch, this is 4417."]

  - field: speaker
    say:
      - <opening> [this is] {<station>|<bare>} [<position>] + (to|2|calling|for) (<party>|<desk>|all|<rit>|<detail> $|<short> $|<surname> $|any|<mayday>|<member>|interior)
      - <opening> {<short>} + to (<post>|<desk>|<bare>)
      - "{<unit>} [<position>] + to + (command|dispatch)"
    unless: (send|give|move|assign|have|report|reporting|tell|get) <unit> to
    examples: [Ladder 6 to Command., 17 to dispatch.]

  - field: speaker
    say:
      - <opening> (<party>|<desk>) [.] {<caller>}
      - ^ <party> + , <surname> [street|avenue|road] {command|ic}
      - <opening> (<post>|<desk>) [.] {<short>} ($|<own-report>)
      - (this + is|it + is) {<caller>}
      - (this is|i am) [<rank>] <surname> [<surname>] [.] [on|with|from|of|off] {<unit>|<bare>}
      - (i am|we are) (with|on|off) {<unit>}
      - (unit|company) [is] {<unit>|<bare>}
      - ^ <post> be advised {<unit>} + (is|has) [declaring|calling]
    unless:
      - <party> [.] {<unit>|<bare>} + (is not|has not|was|and <unit>|is <crewmate>|just (gave|called|declared|transmitted|went|fell))
      - <everybody> [.] {<unit>|<bare>|<rit>|safety|staging|rehab|interior} + (is|has|will|have|are)
      - <party> [.] {<rit>|interior|staging|rehab} + (is|has|will|have|are|crew|crews|companies|units|attack)
      - <line-start> command {command} | <party> [.] {<unit>} + (gave|called|declared) <mayday>
      - <party> + (is|has) + [_] [_] <caller> | <unit> {<unit>} (command|dispatch) $
    examples: ["Command, Engine 4, we have water.", This is Truck 2.]

  - field: speaker
    say:
      - (<mayday> [call]|<like-mayday>|(made|mate) + a) [.] [again] [from] {<unit>} | <mayday> [.] [from] {<bare>} (,|.|$|is|we|i)
      - <mayday> [.] [who] [<rank>] <surname> [<surname>] [.] [on|with|from|of|off] {<unit>|<bare>}
      - this + is + _ + (on|with|from|of|off) {<unit>}
      - <opening> <rank> <surname> [<surname>] [.] [on|with|from|of|off] {<unit>|<bare>}
    unless: <mayday> + is + <unit>
    only_when: mayday
    examples: Mayday, Mayday. Squad 2, trapped.

  - field: speaker
    say: <mayday> [call] [.] for {<unit>}
    only_when: own_trouble
    examples: "Mayday for Squad 2, we're trapped."

  - field: speaker
    say:
      - ^ {command|dispatch|ic} + (copies|acknowledges|has your|hears you) | <line-start> {command|dispatch} + to + _
      - <line-start> dispatch + <surname> + {command}
      - (<party>|<desk>) + from _ (street|avenue|road|drive|lane|boulevard) {command|ic}
      - <line-start> {<unit>} , (go ahead|go for|answering) [.] (command|dispatch) $
      - (<party>|<desk>) + from <surname> {command|ic}
      - <line-start> {<unit>} (cancel|disregard) (my|our)
    examples: "Truck 2, Command has your Mayday."

  - field: speaker
    say:
      - ^ [name] <rank> <surname> [<surname>] [.] [unit] {<unit>|<bare>}
      - ^ <caller> <caller> [.] {<post>}
    examples: ["Firefighter Osei, Truck 2, second floor.", "Engine 9, Engine 9, Command."]

  - field: speaker
    say:
      - <opening> {<unit>|<bare>|command|dispatch} [<position>] [.] <own-report>
      - <opening> {<rit>|interior|safety} + (copies|copy|, we|we) | <line-start> {<post>} + [,|.] + (we|<mayday>|urgent)
      - <line-start> {<post>} + (has|is|reports) <par>
      - <opening> {<short>} + (is|has <par>|copies|responding|on scene|en route|clear|available|in service)
    unless:
      - <caller> [.] <for-you> | <line-start> (staging|rehab|operations|accountability|water supply|supply) [.] we
      - <caller> [.] (i|we) (copy|have|got|hear|heard|read) (you|your)
      - <caller> [.] (copy|copied|received) (you|your)
      - <caller> + (is not (answering|responding|accounted)|has not|is + <crewmate>|is (missing|unaccounted) $|is unaccounted|has (called|declared|transmitted)|will be (the|my|our|running|handling|taking))
      - <caller> , (primary|secondary) [search] (on|of) _ $ | <caller> , (par check|second line|backup line) | <caller> + is (established|transferred|terminated)
      - (command|dispatch) (,|.) _ | (command|dispatch) + (we|i|my|our|<mayday>|<rank>|<number>|urgent|emergency|priority|all|the|it|there|need|got|no|fire|water|primary|secondary|<par>|<ordinal>)
    not_when: later_clause
    examples: [Engine 9 on scene., "Truck 4, we're PAR."]

  - field: speaker
    say: (,|.) + {<unit>} + [.] <line-end> | <line-start> <surname> , {<unit>} , <place>
    only_when: [own_trouble, own_report, first_person, mayday]
    not_when: [for_another, mayday_traffic, asked]
    examples: "Mayday, I'm in the cellar, Truck 2."

  - scope: later_clause
    reach: clause
    say: (<surname>|building|out|floor|check|clear|street|service|scene|it|them|him) + (,|.|and)
    unless: <mayday> | <party>
    examples: Cancel the rest of them, Engine 4 can handle.

  - field: called
    say:
      - "{<station>|<bare>} + from (<caller>|<short> $|_ [street|avenue|road|drive|lane|boulevard] (command|ic))"
      - <opening> (<party>|<short>) [<position>] + (to|2|calling|for) {<station>|<bare>|<short> $}
      - <opening> {<station>|<bare>} [.] [this is] (<caller>|<for-you>)
      - ^ {<station>|<bare>} + (,|.|?)
      - <opening> {command|dispatch} (we|i|my|our)
      - <opening> {<unit>|<bare>} (i|we) (copy|have|got|hear|read) (you|your)
      - <opening> {<unit>} $
      - ^ (command|ic|dispatch) + copies {<unit>}
    unless: except <unit> [and] [<station>]
    examples: ["Engine 4 from Command.", "Truck 2, go to the roof."]

  # The company in trouble, where it is not the speaker's own.
  - field: company
    say:
      - <mayday> [call] [.] (for|on behalf of) {<unit>} | <mayday> + on + {<unit>}
      - "{<unit>} [is <crewmate>] [got|have|was] (<stuck>|<astray>|<fell-through>|<airless>|in trouble|is + (down|missing) $)"
    unless: (with|and) <unit> | <unit> and (us|me|<unit>)
    only_when: [mayday, distress]
    not_when: [own_trouble, own_crew, negated, asked]
    examples: ["Mayday for Squad 2, they're under the porch.", "Command, Truck 9, Squad 2 is trapped."]

  - scope: own_crew
    say: (my|our) [_] <crewmate> | <number> of (ours|mine|us) | (i|we) + (am|are) + (too|with them|down|hurt) | so + (am|are) + (i|we) | (me|us) + too
    examples: My partner is with them.

  - cue: of_others
    say: ^ (they|he|she|their|his|her)
    not_when: [own_trouble, own_crew, of_ourselves]
    examples: "They're in the basement, we need the RIT."

  - scope: of_ourselves
    say: i | we | me | us | my | our
    unless: (i|we) [can] (need|see|saw|hear|heard|think) | (get|give|send|bring) + (me|us) + (a|an|the|some)
    examples: He's on top of me.
