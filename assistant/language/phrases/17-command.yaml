# Channels, assignments, benchmarks and signals.
version: 1
words:
  channel-kind: channel | tac | tack | tak | tach | tactical | tactical channel | tech | fireground | fire ground | ops | talkgroup | talk group | frequency | vfire | v fire | vtac | v tac | zone | bank | simplex | fg | direct
  channel-name:
    - <channel-kind> [channel] (<number> [<number>]|<side> [<number>]|[a|b|c] <number>|(a|b|c|d) $|to $|too|for $|won)
    - (command|tactical|fireground|fire ground|dispatch|main|primary|secondary|alternate|backup|mutual aid|operations|ops|tac|rescue|ems|repeater|med|medical|water supply|staging|red|blue|green|white|gold|yellow|orange|other|another|different|original|county|statewide|interop) (channel|frequency|talkgroup|talk group|net)
    - (fireground|fire ground|tac|ops|channel) (red|blue|green|white|gold|yellow|orange) | bank (a|b|c) | (secondary|primary|alternate|backup) (tactical|tac) | attack (too|to|for) $ | (zone|bank) (a|b|c|<number>) channel <number> | talkaround | talk around
  move: switch* | move | moves | moving | moved | change | changing | go | going | goes | shift* | flip* | come | take | taking | turn | tune | jump | hop | dial | bump | transfer* | migrate | swap | kick | put | meet me | try me | call me | get | roll
  order:
    - take | stretch | pull | lay | advance | bring | grab | catch | get | go | head | make | force | open | vent | ventilate | cut | throw | raise | pump | tie in | see if | drop | lay in | connect | operate | flow | sound | remove | shuttle | draft | fill | block | set | place | hold | keep | move | enter | attack | ladder (the|that|all) | search | check | start | begin | conduct | do | perform
    - set up | establish | secure | shut | kill | cover | protect | assist | help | back up | relieve | supply | feed | hook | stage | report to | assume | handle | run | put | hit | knock | work | stand by as | give me | pick up | tag | charge | position | spot | overhaul | join | follow | proceed | come up | come to | be
  task:
    - (primary|secondary) [search] | search [and rescue] | searching | fire attack | attack | (vertical|horizontal|roof) (ventilation|vent) | ventilation | vent | venting | ventilate | ventilating | ves | forcible entry | water supply | overhaul | salvage | extension | utilities | exposure* [protection] | rehab | accountability | safety [officer] | on deck | staging | triage | lobby control | decon | 360 | suppression | extinguishment
    - <rit> | (backup|back up|second|attack|supply|hand|another) line | line | handline | hoseline | crosslay | cross lay | preconnect | inch and 3 (quarter|quarters) | 2 and a half | 5 inch | hydrant | plug | standpipe | fdc | sprinkler* | deck gun | (master|elevated) stream | ladder pipe | aerial | stick | ladders | ground ladder* | fan | fans | tarps | roof | ceiling | ceilings | hole | door | windows | gas | power | division [<number>|<side>] | <side> (side|division) | <ordinal> floor | floor above | basement | attic | rear | interior | tank | flank | bucket | tower | monitor | walls | exposure | floor | side | sector | group | stairs | stairwell | apartment* | building | house | garage | nozzle | crew | fire | front | saw | shuttle | relay | draft

rules:
  - intent: channel_change
    say:
      - <move> ... [over] (to|on|onto|2) <channel-name> | <move> [over] <channel-name> | (switch*|change|changing) (channels|frequencies|talkgroups|your (radios|portables))
      - (operations|traffic|everybody else|<everybody>|you|we will) [will be|will|be] [working|operating|operate|work] on <channel-name> | channel (will be|is) (<channel-name>|<side> <number>) | (dial up|come up on|pull up) [_] <channel-name> | (not involved|the rest of you) [in the _] [go to] <channel-name>
      - (flip|switch*|go|come|move) + over to <short> ($|for|now) | <unit> (go|switch|move) to <short> + <line-end> | <unit> (go|switch|move) to <short> + . | off this channel | (second|separate|another) channel and move | (going|go|switch*) to (simplex|direct) $ | (rest of you|everybody else) <move> to (a|b|c|<side>) <number>
      - (use|using|assigned|assign*|operate on|you will be on|put you on) <channel-name> | (everybody else|<everybody>) [on|to] <channel-name>
      - (switch*|change|changing) ... to (<side> <number>|(a|b|c|<short>) [<number>] $|attack <number>|tax <number>) | (move|moving|go) ... to (<side> <number>|attack <number> $) | (switch*|move|go) [over] detect <number>
    unless: channel <number> news | going on <channel-name> | change ... to {<short>} (inch|hours|oclock)
    not_when: [negated, asked, supposed, drill, past]
    examples: "All units, switch to Tac 3."

  - field: channel
    say:
      - (to|onto|2|will be|channel is) {<channel-name>|<side> <number>|(attack|tax) <number>}
      - detect {<number>}
    only_when: channel_change
    examples: Switch to Tac 3.

  - field: channel
    say: "{<channel-name>} | to {(a|b|c|<short>) [<number>]} $"
    only_when: channel_change
    examples: Use channel five.

  - field: channel
    say: (<me>|<unit>) [now|over] on {<channel-name>}
    not_when: [negated, asked, drill]
    examples: We're on Tac 2.

  - intent: assignment
    say:
      - <party> [.] [copy|okay|received] [when you (get here|arrive)|on arrival|upon arrival] [i need you to|i want you to|you are going to|you will|go ahead and|please|can you|need you to|i need your crew to|have your (crew|guys)|you guys [go ahead and]|let us|i want you guys to|i would like you to|why do not you|your job is to|i am going to (have|need) you [to]] {<order>} ... [,] ... (<task>|<unit>)
      - <party> [.] (you|your crew|you guys) (are|have|got|have got|will be|will have|are going to be|take|will take) [my|our|on|now|assigned|assigned to|going to] <task>
      - (i need|i want|need|want|put|putting|assign*|make|making|send*) (you|you guys|your (crew|company|guys)|<unit>|a (company|crew)) (on|to|as|in|for|at|up|around) ... <task>
      - (^ <unit> [from <station>]|<post> to <unit>) (i need|i want|give me|get me) [_] <task> | ^ (have your (crew|guys)|take your (crew|guys)|somebody) ... <order> ... <task> | (you will be|you are + my|you are on) <task>
      - (<station> to <unit>|<unit> from <post>) [.] (<task>|level <number> staging) ($|on|in|at|of) | ^ <unit> , (level <number> staging|(primary|secondary) (on|of) _ $)
      - (<unit>|you) [will be|is going to be|be] (assigned|reassigned) | your assignment (is|will be) | <unit> (will be|is going to be|will take|is|as|take over) [my|our|as] (<rit>|safety|division|accountability|water supply)
      - (establish*|set up|assume|stand by as|stage as|assign*) [as] <rit> | need a <rit> (team|crew|company|established|set up|on|at|in place)
      - ^ (stretch|lay|advance|pull|throw|ventilate|force|catch|secure|take a|bring a|start a|open up|ladder the|vent the|search the) ... <task>
      - <party> [.] (primary search|fire attack|water supply|ventilation|vertical vent*|<rit>) (on|of|for|in) ... ($|floor|side)
      - ^ (next|first|second|third) (in|due|arriving) (engine|truck|ladder|company|unit) <order> | i need <unit> to <order>
      - <party> [.] (stage|report to|relieve|back up|assist|stand by (in|at|on|with)) _
    unless: <line-start> command <post> (,|we|i) | be advised | go ahead $ | <unit> to <post> [.] <order> | <post> from <unit> [.] <order> | water supply from <unit> | come get me | give me (a|an|your) (<par>|status|update|report|location) | get (out|off) | check for (<unit>|<member>) | go ahead with | check in | do you | be careful | make sure | (i|we) _ | come in
    not_when: [asked_what, drill, past, mayday, distress, check_for, evacuation, rit_deploy, channel_change, par_request, dispatched, chores]
    examples: ["Engine 2, take a line to the rear.", "Truck 5, you have ventilation."]

  - scope: asked_what
    say: (did|have|are) + you
    examples: Truck 2, did you get the utilities?

  - scope: chores
    say: lunch | dinner | coffee | grocer* | station | quarters | paperwork | the shop $ | tomorrow | fuel | when you get a (sec|second|chance|minute)
    examples: Engine 2, pick up lunch.

  - intent: benchmark
    cue: command_established
    say:
      - (establish*|assum*|taking|initiating|setting up|(i|we) (have|will take|will be|got|will have)|(<unit>|<bare>) + (has|will be|will have|will take|is|in|is in|is now)|i am|(i am|me) in) + [the|a] [_] [street|avenue|road|drive|lane|incident] (command|ic)
      - command [have been|was] established | (this will be|be known as|call it|this is now) ... command
    unless: (from|to|with|at|for|on|calling|told|telling) [the] command | command (post|channel|from|to|vehicle|board)
    not_when: [negated, asked, supposed, weighed, drill, past]
    examples: Engine 1 on scene, establishing Oak Street command.

  - intent: benchmark
    cue: command_established
    say: on + (scene|location) + [and] + (in|with) + command | ^ <short> + has + [the] + command
    unless: command (post|channel|vehicle|board)
    not_when: [negated, asked, supposed, weighed, drill, past]
    examples: [Chief 2 on scene in command., 41 has Command.]

  - intent: benchmark
    cue: command_transferred
    say: (transfer*|passing|passed|taking over|turning over|assum*|assumed) [of] [_] command | command [have been|was] (transferred|passed|turned over)
    not_when: [negated, asked, supposed, weighed, drill, past]
    examples: Command is transferred to Battalion 2.

  - intent: benchmark
    cue: all_clear
    say:
      - (primary|secondary|search|searches|primaries) [search|searches] [and secondary] [(of|on|in) ... (floor|floors|<building>|basement|<number>|apartment|division)] [.] [came up|came back|was|were|have been|comes back] (clear|complete|completed|negative|done|finished|nothing found|empty)
      - (negative|completed|finished|clear on|nothing on|nothing found on|(nobody|no 1) found on) [our] (primary|secondary|searches)
      - (<have>|give|giving|with|an|transmit*|report*|mark|call it) [it|you|me] + [an] all + clear | ^ all + clear [on] (all|both) floors | all + clear (on|in) ... (floor|floors|primary|secondary|<building>|division|basement) | (floor|<building>|basement|<party>|division <number>) all + clear
    unless: all clear (on|from|of) <mayday>
    not_when: [negated, asked, supposed, weighed, drill, past]
    examples: Primary search is complete.

  - intent: benchmark
    cue: water_on_fire
    say:
      - water + on [the] (fire|it|seat) | (fire|bulk|body|it) [of the fire] [have been] (knocked|darkened|darkening) | (a|good) knock on | flowing on the seat | (have|got|good|getting|with|we) (knockdown|knock down) | ^ knockdown | (knocked|darkened) [it|the fire] down | knocked the fire | (hitting|flowing on) the fire | we + are + hitting it
    unless: (get|put|need) [some] water | knocked down (by|a|the (door|pole|fence)) | (i|we|he|she) [have] (got|been|was) knocked down
    not_when: [negated, asked, supposed, weighed, drill, past]
    examples: We have water on the fire.

  - intent: benchmark
    cue: under_control
    say: under control | fire (controlled|contained|extinguished) | fire + [is] + out ($|and|at|we|checking|now) | loss (stopped|stop) | probably will hold | tapped out
    unless: (bleeding|patient|crowd|traffic|dog|pain|leak) under control
    not_when: [negated, asked, supposed, weighed, drill, past]
    examples: The fire is under control.

  - intent: benchmark
    cue: defensive
    say: defensive | surround and drown | (going|switch* to|transition* to|moving to) exterior [operations|attack] | exterior (operations|attack) only
    unless: defensive (driving|driver|about|with)
    not_when: [negated, asked, supposed, weighed, doubted, drill, past, civilian_mood]
    examples: We're going defensive.

  - scope: civilian_mood
    reach: next
    say: <civilian> | he | she
    examples: The owner is getting defensive.

  - intent: signal
    field: signal
    value: 10-66
    say: 10 + 66 | 10 + 60 + 6 | 10 + 6 + 6 | (tin|tan|then) + 66
    unless:
      - (at|number|address|box|room|apartment|to|of) + 10 (66|60) + (<surname>|north|south|east|west|main) | 10 (66|60) [_] (street|avenue|road|drive|lane|boulevard|way|court|psi|pounds|hours) | (engine|unit|medic|box|room) 10
    not_when: [negated, asked, supposed, weighed, drill, past]
    examples: Transmit a ten sixty six.

  - intent: signal
    field: signal
    value: 10-60
    say: 10 + 60 | (tin|tan) + 60
    unless:
      - 10 + 60 + 6 | (at|number|address|box|room|apartment|to|of) + 10 60 + (<surname>|north|south|east|west|main) | 10 60 [_] (street|avenue|road|drive|lane|boulevard|way|court|psi|pounds|hours) | (engine|unit|medic|box|room) 10
    not_when: [negated, asked, supposed, weighed, drill, past]
    examples: Give me a 10-60.

  - field: code
    say: code {<number>}
    only_when: signal
    examples: Transmit a 10-60, code 1.

  - cue: cancel
    say: cancel* | rescind* | disregard | withdraw* | terminat* | call off | take back | scratch
    only_when: signal
    not_when: negated
    examples: Cancel the 10-60.
