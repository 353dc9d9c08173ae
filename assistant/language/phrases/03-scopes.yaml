# What a phrase may stand under, so that it no longer means what it says.
version: 1
rules:
  - scope: negated
    cue: negated
    reach: next
    say: not | no | never | nobody | none | negative | without | neither | nothing | no longer | no (sign|signs|evidence|report|reports|indication|risk|danger|need) (of|for|to)
    unless: no (water|air|pressure|way|visibility|good|pulse) | not (breathing|moving|answering) | not (kidding|joking|a drill|a test)
    examples: There is no Mayday.

  - scope: doubted
    reach: clause
    say: (do|does|did) not (think|believe|want|need to|have to|say|look like) | (do|does|did) not {need} a | no (need|reason) (to|for) | nobody (said|ordered|called|had to) | not (going|ready|about) to
    unless: do not think (i|we) can
    examples: I don't think we're trapped.

  # An order that is only being weighed. Trouble that "may be" there still counts.
  - scope: weighed
    reach: clause
    say: (may|might) (need|want|have to|end up) | thinking (about|of) | considering
    examples: We may need a second alarm.

  - scope: supposed
    reach: clause
    say:
      - if | in case | in the event | unless | should (you|we|it|anybody) | whenever | before | so (nobody|we do not|you do not) | almost | nearly | (could|would|might) have been | good thing | in order not to | when + you | remember | until | want to hear
      - (be ready|get ready|be prepared|ready|stand by|standby|standing by) to
    unless: if (anybody|somebody|you) [can] (hear*|cop*|read*|listening|out there)
    examples: If you get trapped, say so.

  - scope: asked
    cue: question
    reach: clause
    say:
      - (^|<party>) {(are|is|do|does|did|was|were|have|has) + (you|we|they|he|she|anybody|somebody|everybody|there|that|it|your|the|any)}
      - ^ (who|what|where|how|which|why) | ^ (any|confirm|advise if|advise whether|verify) | ^ should (we|i) | <line-start> {(has|have|did|is) + <unit>}
    unless: (i|we|he|she|they|that|it|there|you|what) + (are|is|do|does|did|was|were|have|has) | <party> + (has|have|is) + the
    examples: Engine 4, are you trapped?

  - scope: supposed
    reach: sentence
    say: ^ if (that|the|it|this|conditions|things)
    examples: If that wall moves, we're pulling everybody.

  - scope: asked
    cue: question
    reach: words
    say: "^ {<rest>} + ?"
    examples: You're low on air?

  - scope: past
    reach: sentence
    say: (last|next) (week|month|year) | last (night|shift|tour|time) | yesterday | (years|months|weeks|days) ago | the other day | used to | back in (the day|<number>)
    examples: The roof collapsed last week.

  - scope: past
    reach: next
    say: since
    unless: since <mayday>
    examples: Nothing since the flashover.

  - scope: quoted
    reach: clause
    say: (<civilian>|he|she) (say*|said|stat*|report*|advis*|yelling|screaming|shouting|thinks|told us|tells us) [that] | (yelling|screaming|shouting)
    examples: Caller states I can't breathe.

  # A stranger's trouble, told at second hand or met with a rescue of the ordinary kind.
  - scope: civilian
    say: ^ (he|she) (says|said|states|saying|stating) | ladder to (her|him|them)
    not_when: member_named
    examples: He says he's stuck in the bathroom.

  - scope: exercise
    cue: drill
    say:
      - this is [only] (drill|test|exercise|training|simulation|simulated|practice)
      - (for|for the) (training|drill|exercise|test) (purposes|only) | (drill|test|training|exercise) only | drill drill | exercise exercise | simulated | simulating | for the (drill|exercise)
    unless: not a (drill|test)
    not_when: for_real
    examples: This is a drill. Mayday, Mayday.

  - scope: drill
    cue: drill
    say:
      - drill | drills | training | exercise | practic* | rehears* | scenario* | just kidding | evolution* | class | classes | classroom | seminar | academy | refresher | course | lecture | critique | review | presentation | workshop on | lesson | instructor* | recruits | prop | dummy | mannequin | manikin | simulat* | mock | pretend
      - test | tests | testing | policy | sop | sog | sops | guideline | video | quiz | meeting | homework | movie | podcast | article | reminder
    unless:
      - (not|no) (drill|test|exercise|training) | of course | class (a|b) | (need|bring|get|with) [me|us] [hammer|cordless] a drill
      - (in|at|inside) (meeting room|classroom|training room)
    not_when: for_real
    examples: The survival drill starts at nine.

  # Members are hurt at drills too.
  - scope: for_real
    say: this + is + (not|no) [a] (drill|test|exercise|training) | ^ (not|no) [a] (drill|test|exercise) $ | ^ real + world | (^|<we-have>|this is) (real|actual) + (<mayday>|emergency) | (this|it) + is + [for] real $ | ^ for + real $ | stop the (drill|exercise|evolution)
    examples: Stop the drill, actual Mayday.

  - scope: civilian
    say: <civilian>
    unless: (my|our|your|their) [_] (people|driver|wife|kids|family|mom|mother|daughter|son) | <number> people | (need|send|get me|give me|more) [some|more] people
    examples: One occupant is still inside.

  - scope: dispatched
    say:
      - respond* (to|for) | report of | reports of | reported | for a (man|person|fall|sick|lift|welfare|possible) | cross (street|streets|of) | time out | 911 | difficulty breathing | chest pain* | lift assist | complain* of | alert and oriented | medical (call|alarm|emergency|aid) | ems call | unknown medical | (out of|in) bed | in the (shower|tub|bathtub) | wheelchair | walker $ | recliner | toilet | nursing home | assisted living | blood (thinner*|pressure|sugar) | history of | overdos* | narcan | intoxicated | dementia | diabetic
    examples: Medic 3, respond to a man down.

  # The road, the station and police work, where people are stuck and lost every day.
  - scope: elsewhere
    say:
      - (in|heavy|of) traffic | train | railroad | crossing | tracks | bridge | drawbridge | highway | freeway | interstate | expressway | turnpike | ramp | detour | construction | red light | at the light | gate | mud | snow* | ice | ditch | sand | driveway | gps | map | directions | address | cross street | software | signature | form | appointment | allergies | floor (plan|plans) | coast guard | boat | tugboat | committee | uniform* | shoveling | this detail | the report | exam | court | city hall | windshield | crosswalk | overnight | roadblock | sidewalk | parking | lot | flood* | road | subdivision | cul de sac | (apartment|this) complex | end of the (street|block) | wrong (street|address|turn on) | deli | which (building|street|house|entrance|driveway) | bay door | (rig|engine|truck|ambulance) (will not start|broke down|stalled) | blocking (<unit>|tanker|engine|truck|ambulance|hydrant|street) | trail | woods | ravine | creek | river | lake
      - vehicle* | car | cars | suv | sedan | pickup | semi | tractor | bus | mva | mvc | crash | accident | rollover | extricat* | jaws | tow | elevator car | wreck
      - station | quarters | firehouse | hospital | e r | emergency room | life alert | plow | loader | shop for | the shop $ | paperwork | computer | mdt | printer | phone | lunch | dinner | chili | pizza | delivery | breakfast | coffee | grocer* | compressor | inspection | another (call|run) | overtime | shift | schedule | tire | tires | fuel | diesel | hydrant testing | parade | game | softball | golf
      - police | pd | sheriff* | trooper | deputies | warrant | plate | license | custody | pursuit
    unless: <unit> | a + lot | (not|to|will) + shift | shift + (it|this|that|him|her)
    examples: We're stuck behind a train.

  - scope: fireground
    say:
      - smoke | <fire> | <inside> | mask | facepiece | face piece | regulator | scba | psi | pass (alarm|device) | nozzle | hose | hoseline | line | halligan | search* | collaps* | debris | rubble | visibility
      - basement | cellar | attic | cockloft | hallway | stairwell | stairs | bedroom | kitchen | roof | ceiling | floor | <side> (side|wall|corner) | division | command | <rit> | <mayday> | <structure> | <bottle> | ladder | wires | window | flashed | (getting|too) hot | (his|her) (boots|helmet|pass) | ^ it + is + <surname> + (,|he|she)
    unless: store | place | church | on the air | <unit> | fire (department|station|alarm|marshal|dispatch) | on the line $ | land line | no (fire|smoke) | fire not involved | (off|from) + a + ladder
    examples: Heavy smoke in the hallway.

  - scope: favour
    say: (can|could) you help me (out|understand) | (need|use) [some] (help|hand) with | help (me|us) (with|roll|carry|load|pack|pick|move|lift|hook|set|put|remember|out with|drain|fold|clean) | help me get (this|that|the) _ (off|out of|on|in|into) the | need somebody to [come] (get|grab|bring|move|take|pick) (this|that|the|my|our|these|some)
    examples: Help me roll the hose.

  # Trouble that is over, or was never there.
  - scope: safe
    say:
      - (<me>|<he>|everybody|<member>) (fine|okay|safe|good|all right|unhurt|uninjured|not hurt|free now|out now)
      - no injur* | (going|heading|headed) to rehab | walking it off | reading the (meter|panel) | talking (to|with) the | with the (manager|owner|super|homeowner|inspector) | waiting (on|for) (key|keys|keyholder|tow) | say (that|it) again | minor | nobody [was|got] (hurt|injured) | no (rush|hurry|emergency|big deal|problem|worries) | not an emergency | (i|we) + (am|are) + (done|finished) (<inside>|with) | when you (get|have) (sec|second|minute|chance|moment) | disregard | freed (myself|himself|ourselves) | (i|we|he) (got|made it) (out|free|loose) $
      - ready for (another|a new|our next|the next) (job|assignment|task) | (wrapped|finished) up [<inside>] [.] coming out
    unless: <me> good and
    examples: I slipped but I'm fine.
