# Emergency traffic, ordering crews out, and sending the rescue team in.
version: 1
words:
  leave: get out | come out | pull out | back out | clear out | bail out | get the hell out | pull back | fall back | withdraw | evacuate | abandon | exit | vacate | retreat | get outside | get off [of] there | come outside | come on out | back on out | (get|come) (off|down off|down from) [of] (the|that) roof
  crews: <everybody> | (your|the|those|our|my|all|both|these) (crew|crews|guys|people|men|members|companies|company|team|teams|units|personnel|firefighters) | crews | companies | units | <unit>
  go-in: deploy* | activat* | launch* | commit* | going in | go in | goes in | went in | gone in | making entry | make entry | made entry | entering | enter | entered | heading in | headed in | moving in | move in | get in | on the way in | on (their|our) way in | going (to work|after|inside|interior|for|down|up) | go (to work|get|find|after|now|go) | inside | in the <building> | working (toward*|their way) | sent | through the (door|window|front|rear) | advancing | on the way (down|up|to) | (en route|headed|heading|proceeding|moving) to | searching for | following the | (mask up|grab ...) and (go|get) | get (to|after) (him|her|them) | get (down|up) there | engaged

rules:
  - intent: emergency_traffic
    say:
      - (emergency|priority|urgent) + (traffic|message|transmission|radio traffic|trafic)
      - urgent [.] urgent | ^ {urgent} ($|[for|to] <party>|<fire>|we|i|the) | <party> [with|has] {urgent} ($|<party>) | (<we-have>|this is|with|transmit*) {urgent} ($|for|here)
      - ^ emergency [.] emergency | ^ priority [.] priority | (i|we) <have> + an + {emergency} ($|<inside>|here) | break {emergency} $ | (give me|sound|hit|need) (emergency|alert) (tone|tones) | <party> [.] [<position>] {priority|emergency} + (,|.)
    unless:
      - urgent (care|need|matter) | (no|not|non|nothing|any|low) [an|have] (urgent|emergency|priority) | (running|run|responding|respond|going|transporting|proceed|continue|coming|en route) (emergency|priority) traffic
      - (cancel*|clear|end|lift*|terminat*) [of|from] emergency traffic | emergency traffic <over>
    not_when: [negated, supposed, drill, past]
    examples: ["Command, Engine 2, emergency traffic.", "Urgent, urgent."]

  - intent: evacuation
    say:
      - <everybody> [inside|in there|(on|in|inside|at|operating in|operating on) ... (<building>|roof|fireground|floor|scene|incident)] [.] [need to|needs to|are to|to|must|will|should|let us|please|i want you to|immediately] {<leave>}
      - <everybody> {out|off the roof|outside|leave the <building>|clear the <building>} ($|<now>|of (the|that) <building>|of there|everybody|out|the|we)
      - (get|pull|back|bring|want|wants|need|order*|pulling|backing|getting|withdraw*|take) (<crews>|you) [back] {out|outside|off [of] (the|that) (roof|<level>)|down off|in the street}
      - (pull|back|pulling|backing|bring) them {out} | {pull|pulling} everybody $ | ^ {out of the <building>} everybody | everybody (back|inside comes|comes) {out|outside}
      - (crews|companies|units|members) [operating] (on|in) ... {evacuate|withdraw|get out|back out|abandon|exit} | roof (crew|team|division) {come down|get down|get off|off the roof $}
      - want (the|that|this) <building> {empty|emptied|cleared|evacuated} ... <everybody> | ^ {out} [.] out [.] out | drop everything and {<leave>} | <unit> {out} <now>
      - (evacuate|evacuating|withdraw|withdrawing|remove) {<everybody>|(the|your) (crews|companies|crew)}
      - "{abandon} (<building>|roof|interior|ship|attack|your (position*|line*|tools)|floor|operations|<ordinal>|basement|(that|this) (<building>|roof|floor))"
      - (sound*|give|blow*|transmit*|order*|hit|signal|issu*|call*|initiat*) [me|for] [emergency|building] {evacuation|abandon} ($|signal|tone*|horn*|order|<now>|of the <building>|alert|on|<everybody>)
      - (this is|^) [emergency] {evacuation} (order|signal|tones|evacuation) | {emergency evacuation} | (evacuate [.] evacuate|evacuation [.] evacuation|^ abandoned + the <building> [.] abandoned|abandon [.] abandon|withdraw [.] withdraw)
      - (sound|blow|hit|lay on|give me|lean on) [your|those] [3|3 long|3 blasts (on|of)] {air (horns|horn)|horns} | 3 [long] {blasts}
      - (drop|leave) (your|the) (line|lines|tools|hose) and {<leave>|go|run}
      - (back|pull|get|bring) <crews> {out to the street}
      - ^ back (your|that|the) (line|lines) {out} | we {pulling out|backing out} [.] <everybody> $
      - (pull|withdraw|pulling|withdrawing) {(your|our|the|all|those) (people|crews|crew|guys|members|companies)} $ | (i|we) want (the|that|this) <building> {empty|emptied}
      - nobody {(stays|remains|left) (inside|in the <building>|on the roof)} <now> | ^ nobody {stays} (inside|in|on the roof) | <everybody> [.] we {pulling out|backing out|getting out|evacuating|withdrawing|abandoning}
      - ^ {off the roof} [.] off the roof | ^ get them [all] {out} [.] get (them|everybody) | (bring|get) <crews> {down and out}
    unless:
      - (out|outside) (of (service|quarters|the (way|street|road|rain|cold|station|crosswalk|bay|rig|truck|lot|sun|car|vehicle|water|lane|kitchen so)|rehab|staging)|to (help|look|see|eat|lunch|dinner|<unit>|the (bay|rig*|ramp|apron|truck*|engine|lot|drill*|yard)|<surname>|<order>)|for|on|at|here|front|back|with|and accounted|accounted) | everybody + (is|has) + out | <everybody> + (are|is) + (out|outside|off)
      - out of the (weather|wind|snow|<building> (next door|across the street)) | evacuate [_] (<civilian>|exposure*|neighbor*|adjacent|homes|houses|apartments|block|area|school) | exit (at|on|<number>)
      - evacuation order for [_] [_] (<surname>|area|zone|county|town) | evacuation order [_] (lifted|cancel*|in effect) | (we|i) will (pull|get|back|bring) <crews> _ if
      - (will|going to|coming to|coming in to|trying to|here to|can|let me) get you [back] (out|outside|off|down)
    not_when: [negated, asked, supposed, weighed, doubted, drill, past, occupants_out]
    examples: ["All units, evacuate the building.", Get everybody out now., Abandon the structure.]

  - scope: aside
    say: (out|outside) (front|back|to|for|on|at|in the (bay|lot)) | out of the (way|street|road|rain|cold|station|crosswalk|bay|rig|truck|lot|sun)
    examples: Everybody out front for the debrief.

  - scope: occupants_out
    say: <civilian> (says|said|states|reports|advis*|confirms|got|is getting|told) | (tell|told|advise|advised|telling) [_] <civilian> | (pd|police|manager|management|security|school|principal)
    examples: The owner says everybody out and safe.

  - intent: evacuation
    say:
      - (^|<party>) [i need you to|i want you to|you need to|let us|time to|i said] {<leave>} (<now>|of there|of (the|that) (<building>|basement|attic|roof)|<building>|from (the|that) (<building>|roof|interior|_ floor)|interior|roof|<leave>)
      - (^|<party>) {(get|come) (off|down off|down from) [of] ((the|that) roof|there <now>)|clear the (<building>|roof)|off the roof <now>|leave the <building>}
      - ^ {get off [of] there} (<everybody>|<now>) | ^ [let us] get them {out of there|off [of] (the|that) roof} | ^ {bail [.] bail|make your way out|empty the <building>}
      - <party> [.] {withdraw|evacuate|back out|pull out|get out|bail out|come on out|come out} $
    unless: (i|we|he|she|they) _ | evacuate the <building> (next door|across|to the|behind|on the|of) | clear the <building> (for|of|with)
    not_when: [negated, asked, supposed, weighed, doubted, quoted, drill, past, civilian, off_the_fireground]
    examples: ["Engine 3, back out now.", Get off the roof.]

  - intent: rit_deploy
    say:
      - (send*|sent|deploy*|activat*|launch*|commit*|releas*|dispatching) [in] [my|our|second|another|backup|your] <rit>
      - (put|putting|get|need|want) <rit> (in $|in there|in here|in now|inside|to work|moving|going|down there|up there|after|to the|on the _ floor|in through) | turn <rit> loose | <rit> i need you (in|inside|on|up|down|at|to go) | (send*|deploy*) (rescue|standby|stand by) (team|crew) ... (him|her|them|in|after)
      - <rit> [from <station>] [.] [copies|copy] [you|we|they|and we] [have|have been|was|will be|need to|to|i need you to] {<go-in>}
      - <rit> [from <station>] [.] (you are up|you are on|go $|you are a go|in $)
      - (deploy*|going in|activat*|go in|making entry|entering) as <rit> | <rit> (pack|bag) and {go (get|find|in|after)}
    unless: <rit> (pack|bag|kit|bottle|tarp|equipment|tools) | (deploy*|activat*) [your|their|the] (tools|tarp|equipment|ladders|pass) | <rit> on the way to you | send [me] (another|a second|a) <rit> (to stage|to stand|to the scene)
    not_when: [negated, asked, supposed, weighed, doubted, drill, past]
    examples: [Deploy the RIT., "RIC 1, go in through the rear."]
