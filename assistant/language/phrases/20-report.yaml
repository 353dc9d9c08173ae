# The Mayday report, in any order: who, where, doing what, and needing what.
version: 1
words:
  room:
    - basement | sub basement | subbasement | cellar | sub cellar | attic | cockloft | cock loft | loft | crawl space | crawlspace | garage | carport | kitchen | bedroom | bedrooms | bathroom | restroom | closet | pantry | den | barn | shed | foyer | lobby | vestibule | office | offices | showroom | warehouse | stockroom | storeroom | mezzanine | balcony | porch | deck | roof | rooftop | penthouse | bulkhead | gym | gymnasium | cafeteria | auditorium | sanctuary | chapel | nursery | workshop | shop | lounge | library | classroom | freezer | cooler | vault | tunnel | breezeway | courtyard | alley | yard | backyard | driveway | addition | apartment [<number> [a|b|c|d]] | aisle [<number>] | room <number> | suite <number>
    - hallway | hall | corridor | stairwell | stairway | staircase | stairs | steps | landing | [elevator|air|light] shaft | elevator | pit | fire escape | loading dock | dock | bay | pump panel | knee wall | void [space] | collapse (area|zone) | dormer | window | windows | doorway | entrance | entryway | chimney | fireplace | counter | walk in | ledge | bucket | wing | (dump|fill) site | exposure [<number>]
    - (living|dining|family|laundry|utility|boiler|furnace|storage|mechanical|break|locker|stock|store|rec|bed|bath|front|back|rear|sun|mud|machine|electrical|server|conference|fire|side|small|big|large|play|bonus) (room|area) | (sales|shop|factory|warehouse) floor
  which: front | back | rear | side | master | main | upstairs | downstairs | north | south | east | west | left | right | middle | center | far | corner | top | bottom | attached | interior | <side> | <ordinal>
  level: (<ordinal>|top|ground|main|fire|bottom|upper|lower|(20|30|40) + <ordinal>|number <number>) (floor|level|story) | (floor|division|level) [number] <number> | floor (above|below) | upstairs | downstairs
  quarter: (<side>|north|south|east|west|northeast|northwest|southeast|southwest|rear|back|front|left|right) [<side>] (side|corner|wall|end|quadrant|door|exposure|sector) | (side|division|corner|exposure) (<side>|a|b|c|d|<number>) | (b|c|d) (side|wall|corner) | (a b|b c|c d|a d|ab|bc|cd|ad) corner | <side> <side>
  place: "[<which>] [<which>] <room> | <level> [rear|front] | <quarter> | (top|bottom|foot|base|end|head|back|rear|front|middle) of the [<which>] (<room>|<building>)"
  doing: pulling | searching | advancing | stretching | venting | ventilating | opening | cutting | checking | overhauling | attacking | fighting | forcing | backing up | doing | conducting | performing | running | operating | working | looking for | throwing | hitting | humping | feeding | moving the (hose|line) | hooking | laddering | securing
  act:
    - bang* | tap | tapping | pound | pounding | knocking on | beating on | hitting the (floor|wall|pipe*) | making noise | make noise | [keep] (yelling|shouting|hollering) | shin* | flashing my | waving | breach* | go through the wall | crawl* | follow* | stay* (put|here|low|where|by|with|on|right) | shelter* | hunker* | conserv* | skip breathing | (slow*|control*) my breathing | sit* tight | dig* | cut* (myself|my way|the wire*|through|them|free) | bail* | break* (out|through|a|the) | kick* (out|through|on|the) | (clos*|shut*) the door | (look*|search*|feel*) for (a|an|the) (window|door|exit|way|wall|line|stairs) | (head*|moving|working my way|making my way) (to|toward*|for|back) | (lying|laying) (down|flat|on) | hold* (on|position|my position)
    - (activat*|turn* on|set* off|hit|hitting|trigger*|sound*|tripp*) [my|our] (pass|past|pas|flashlight|light|strobe|beacon|emergency button|alarm) | (turn*|set|switched|put) [my] (pass|flashlight|light) (on|off)
  # Surnames that other rules use as ordinary words.
  common-name: brown | white | green | black | hall | king | young | hill | wood | woods | bell | price | cook | baker | long | day | rose | lane | wall | park | parks | bank | banks | church | hunter | burns | rich | may | love | clint | quinn | david | adam | rick | cross | gates | page | best | power | powers
  gear: ladder | line | hose* | water | air | bottle | <rit> | help | saw | cutters | wire cutters | rope | airbags | air bags | jack | tools | manpower | stick | aerial | bucket | hand | light*

rules:
  - field: name
    scope: own_name
    say:
      - (this + is|i + am|it + is) <rank> {<surname> [<surname>]}
      - (my name|name) + [is] [,] [<rank>] {<surname> [<surname>]}
      - (this + is|^ it + is) + {<surname> [<surname>]} ($|on|with|from|of|off|<unit>) | last name {<surname>} | <line-start> {<surname>} + here
      - (this is|name is) <rank> {<common-name>} | this + is + {<common-name>} $ | this + is + {_} + (on|with|from|of|off) <unit>
    unless: this is (<rank>|<post>|<position>|<crewmate>|me|for|not|it|that|coming) (on|with|from|of|off)
    examples: [This is Firefighter Amari., My name is Dunn.]

  - field: name
    say: <rank> + {<surname> [<surname>]} | (firefighter|lieutenant|captain) + {<common-name>} | (partner|probie|officer|nozzleman|man) + {<surname>} (is|fell|went|was)
    unless: (chief|cap) _ | <rank> + <surname> {<surname> + (street|avenue|road)}
    examples: Lieutenant Vance is with me.

  - field: name
    say:
      - <mayday> [.] [who] {<surname>} (,|.|<unit>|here|on|with|from) | <unit> [.] {<surname>} (,|.|here|i|<place>)
      - ^ {<surname>} + (is|has|was|never|did not|fell|went|here|just|turned|showed|got)
      - (find|found|located|seen|on|for|missing|minus|lost|raise|from|with|got|have|reached|where is|it is|that is|partner|probie|did|has) {<surname>} ($|is|in|on|at|since|he|she|out|here|right|with|come|make|get)
    only_when: [mayday, distress, missing_member, member_located, mayday_resolved]
    examples: "Mayday, Osei, Truck 2."

  - field: location
    say:
      - "{<place>}"
      - (in|at|to|toward*|near|on|around) + the + {rear|front|back|<side>} ($|somewhere|of|by|near)
      - (on|at|near) + {<side>} | {<number> (feet|foot) (in|inside|down|back|from|past) [+ <rest>]}
      - (location|position) [is] {<rest>}
      - (by|near|next to|beside|behind|under|against) + (a|an|the|some) + {_ [_]} $
    unless:
      - (find|see|reach|get to|get back to|make it to|lost) {<place>} | <unit> + (to|from) | (from|to) <unit> $ | window (punch|bars) | <unit> roof (to|from) | roof (ladder|man|saw|team|crew|division|group) | attic ladder | deck gun | on deck | (switch*|change|move) ... to <side> <number> | the way | (location|position) (and|establishing|with|assuming) | on location _
      - "{roof|chimney} (collaps*|came|gave|coming|caved|let go|gone)"
      - (firefighter|lieutenant|captain) + {<common-name>}
    not_when: [asked, plain_talk]
    examples: [I'm in the back bedroom., "Second floor, Charlie side."]

  - scope: plain_talk
    say: <line-start> _
    only_when: [drill, dispatched, civilian, elsewhere]
    not_when: [mayday, distress, missing_member, member_located, low_air, assignment, par_report, own_name, own_report]
    examples: The patient is in the kitchen.

  - scope: own_body
    say: (^|my) <body>
    not_when: [civilian, dispatched]
    examples: Leg's pinned.

  - scope: own_report
    say: (i|we) (am|are|was|were) [somewhere] (in|on|near|by|at|<doing>)
    examples: I'm near the stairs.

  - field: assignment
    say:
      - (i|we) (was|were|had been) [up|down] [(in|on) <place>] {<doing> [+ <rest>]}
      - (i|we) ((was|were) (on|assigned|assigned to|with)|had) {<task>|nozzle|pipe|knob|tip}
      - (assignment|assigned|assigned to) [was] {<rest>}
      - "{(primary|secondary) search|fire attack|search and rescue|(vertical|roof) ventilation}"
      - (^|<me>|<place>) {(doing|conducting|on) (search|overhaul|ventilation|attack|primary|secondary|salvage)|searching|pulling ceiling*|advancing [+ <rest>]|checking for extension|venting}
    not_when: [asked, drill, benchmark]
    examples: We were searching the second floor.

  - field: assignment
    say: (you|your crew) (are|have|got|will be|take) [my|our|on] {<task>} | as {<task>} | <party> [.] [i need you to|i want you to|go ahead and] {<order> <rest>}
    unless: <party> + from
    only_when: assignment
    examples: "Truck 5, you have ventilation."

  - field: assignment
    say: "{<task>}"
    only_when: assignment
    examples: "Truck 5, you have ventilation."

  - field: needs
    say:
      - (need|needs|needing|require|requesting|could use|want) {<rest>}
      - (send|bring|get|drop|throw|lower|pass|hand) (me|us) {<rest>} | (^|to|should|better) [please] (send|bring) [in] {<rest>} | (going to|will) take {<gear> [+ <rest>]} | (get|put|throw) {[a|the|some] <gear> [+ <rest>]}
    unless: (send|bring) {(me|us)} | (need|want) (me|us) | (need|want) (you|your) _ | need {(a|an|the|some) + $} | get (me|us) {out|loose|free} | need (a|an|another) <par> | needs {are <rest>}
    not_when: [negated, asked, drill, par_request, plain_talk]
    examples: [I need a ladder at the window., Send us a saw.]

  - field: needs
    say: needs (are|is) {<rest>} | resources [needed] {<rest>}
    examples: Needs are air and a saw.

  - field: actions
    say:
      - (i|we|^|and) [going to|will|have|trying to|try to|attempting to|keep|about to|going to try to|going to try and|going to keep] {<act> [+ <rest>]}
      - "{(my|our|^) (pass|past) [device|alarm] (on|activated|going|sounding) [off]} | {(my|^) (flashlight|light|strobe) on}"
      - (action|actions) {<rest>} | {(following|crawling|banging|tapping|breaching|conserving) [+ <rest>]} | {my (light|flashlight) (pointed|shining|aimed) [+ <rest>]} | {pass [device|alarm] (on|activated|going|sounding)}
      - (i|we|^) {(trying|attempting) to <rest>}
    not_when: [negated, asked, drill, plain_talk, assignment, for_another]
    examples: [I'm tapping on the wall., My PASS is on.]

  - scope: first_person
    say: i am | we are | my | our
    examples: I'm shining my light.

  - scope: for_another
    say: you | your | <everybody>
    not_when: [mayday, distress, own_report, first_person]
    examples: Stay put and activate your PASS.

  - field: conditions
    say:
      - "{(<stuck>|<fell-through>|<stricken>|disoriented|turned around) [+ <rest>]} | (<me>|<member>) {lost|hurt|injured|down|fell} $"
      - "{<structure> (<fallen>|<failing>) [+ <rest>]} | {<cannot> (<escape>|move|breathe|see|get up|walk|stand) [+ <rest>]}"
      - "{<body> (broke*|busted|hurt*|pinned)} | {(broke|broken|hurt|twisted) [my] <body>}"
    only_when: [mayday, distress, hazard, own_report, own_name, own_body]
    not_when: [negated, asked, drill]
    examples: I'm pinned under a beam.

  - field: conditions
    say:
      - "{(heavy|thick|high|light|moderate|black|extreme|lot of|lots of|no|0|low|poor) (smoke|heat|fire|visibility)} | {(hot|smoky|dark|pitch black) <inside>} | it is {[getting] (hot|smoky|pitch black)} | {<fire> <overhead>} | {smoke [banked] [down] to the floor}"
      - (condition|conditions) [are|is] {<rest>}
    not_when: [asked, drill, plain_talk]
    examples: Heavy smoke and high heat.
