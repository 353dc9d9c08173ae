# A firefighter in mortal trouble: who is in trouble, by what trouble.
version: 1
words:
  # Members play their trouble down, so a hedge changes nothing.
  self: <me> [probably|possibly] | (i|we) (may|might|must) [be|have|have gotten] | (i|we) (seem|appear) to (be|have)
  must: (going to|about to|[going to|will] (have|need|got) to)
  stuck: trapped | pinned | buried | entangled | entrapped | cut off | boxed in | (tangled|snagged|wedged|jammed) [up] | wrapped [up] in | (caught|hung) [up] (in|on|under|between|by) | crushed | impaled | stuck | sealed in | blocked in | surrounded | hemmed in | boxed up | caught good | cornered | backed into a corner | locked (in|inside) | caught (above|below|behind|inside) | stranded | snared | walled in | trap $ | trap (on|in|under|<inside>) | (tracked|trapt|strapped) (on|in) the (<level>|basement|attic) | (pin|stock) (under|between) | entombed | penned in | backed into a (room|bathroom|closet|bedroom)
  astray: disoriented | disorientated | turned around (in|inside|down here|up here|back here|and|$) | lost ($|in|inside|on|somewhere|down|up|back|here|and|near|off|command|chief|been|need|can|send|please|help) | separated from (my|our|his|her|the) (crew|partner|line|company|officer|team|guys|hose*) | (going|crawling|walking) (in|around in) circles
  stricken:
    - unconscious | unresponsive | not (breathing|moving|waking up|conscious) | (passed|passing|blacking|blacked|knocked) out | out cold | no pulse | pulseless | in (cardiac|full) arrest | coding | seizing | convulsing | stopped (breathing|moving) | went limp | slumped over | will not wake up | fading $ | losing consciousness | not getting up | (with|has|got) no pulse | (hit|struck|run over) by | hit with the <debris> | in bad shape | having [some] [kind of] seizure | quit (breathing|moving) | face down | turning blue
    - having (heart attack|seizure|stroke|chest pain*) | (clutching|grabbing|grabbed) (his|her) chest | electrocuted | shocked [and] [<he>] down | on fire | burning ($|up|alive|in|here) | burned (bad|up) | badly (burned|hurt|injured) | (hurt|injured|bleeding|burnt) (bad|badly) | bleeding out | dying | suffocating | choking | cooking ($|in here|up here|down here) | roasting | in (trouble|distress|a bad way|a bad spot|serious trouble|big trouble|deep trouble)
  airless: out of (air|hair|oxygen) | (ran|run) out of air | (no|zero) [more] air | sucking (mask|rubber|smoke|facepiece|face piece|my mask|his mask|the mask) | breathing smoke | off air and | filter breathing | buddy breathing | on (my|his|our) last [few|couple] (breath|breaths)
  fell: fell | fallen | dropped | went | gone | crashed | broke | punched | plunged | came | slid
  fell-through:
    - <fell> [right|straight|partway|halfway|down] through [_] (floor|roof|ceiling|stairs|stairway|staircase|deck|porch|skylight|hole|steps|landing|decking|tread)
    - (fell|fallen) [right|down] (through|into|in|down|off|from|out of|[about|maybe] <number> (feet|floors|stories))
    - (dropped|went) (into|in|down) [a] (hole|shaft|pit)
    - through the (floor|roof) ($|to|up|and|into)
    - rode [_] <structure> (down|in|into) | went (down|in) with the <structure> | took + a + [_] fall (down|through|off|from|into)
  escape: get out | find (my|our|the|a|his|their) way | find [_] (exit|door|stairs|way out|window|line|hose|hoseline|stairway|stairwell|egress) | get (free|loose|back out|back (down|up) (the|those|these) (stairs|steps|ladder)|back to the (door|stairs|exit|window|line)|down|to the (door|stairs|exit|window)|out of here|myself (out|free|loose)|it off|this off|untangled|past the fire) | make it (out|back|to the (door|stairs|exit)) | free (myself|ourselves|my _) | escape | get to the (steps|ladder|stairway) | go (up|down|forward|back) (or|and (i|we) <cannot> go) | (get|pull|lift|push|move|work) [(my|this|that|it|him|her|myself) [_]] (off|out|free|loose) ($|me|of me|from|and|my) | (get|pull|lift|push|move) _ off (me|of me|my) | make (the|a) (stairs|door|exit|window|stairway|hallway) | (go|get) back the way | make it to (the|a) (window|stairs|door|exit|ladder) | find how | (tell|figure out|find) which (end|way|direction) ... (goes|leads|is) out | reach (the|a) (door|window|exit|stairs) | get (through|past|by|around) (the|this) (fire|debris|collapse) | go (forward|back) or | find (the|a) wall | get off (this|the) (roof|floor) | back out
  body: leg | legs | arm | arms | foot | feet | ankle | ankles | knee | hip | back | chest | neck | head | shoulder | hand | hands | boot | body | pelvis | waist | hips | knees | shoulders | ribs
  way-out: way out | way back | exit | exits | egress | escape | escape route | way down | only way | retreat
  gave-way: collapsed | collapse | collapsing | (came|come|coming|fell|falling|caved|caving|crashed|dropped|went) [down|in|over] | let go | gave (way|out) | landed | tipped over

rules:
  - intent: distress
    scope: own_trouble
    say:
      - <self> [good and|think i am|got myself] {<stuck>|<astray>}
      - <self> <cannot> {<escape>}
      - <self> (do not know|have no idea|<cannot> tell|not sure|<cannot> figure out|got no idea|have no clue|got no clue|no idea|no clue) {where (i am|we are|the (door|exit|line|stairs|way out))|which way (,|.|<line-end>|is|to|out|i|we|the)|how to get out|the way out|my location|our location|how to get back|how far i fell|what room (i am|we are|this is|$)}
      - <self> [fell and|slipped and] {<fell-through>}
      - <self> (fell|fallen|went down) ... <cannot> {get up|move|stand|walk}
      - <self> {fell|fallen} [.] [and] <self> (somewhere|below|beneath|underneath|hurt|injured|(not sure|do not know) where) | something (got|has|have|caught|has got) {my <body>} ($|and)
      - <self> lost {(the|my|our) (line|hose|hoseline|wall|rope|search rope|way|bearings|way out|orientation)} | <me> {off the (line|hose|rope|wall)} and (<astray>|<cannot>|<me> (<astray>|<cannot>|do not|have no)|all turned|blind)
    unless:
      - <stuck> [_] <civilian> | buried in (hose|work|junk mail) | (stuck|buried|tangled|wrapped|caught|jammed|hung) [up] (with|behind (a|the) (train|bus|plow)|at (a|the) (light|gate|crossing|hospital|station)|on (scene|a call|this call|hold|the phone|another)|waiting|in (traffic|staging|rehab|paperwork|a meeting|calls|reports|line)|here (for|until|all|a while|waiting)|doing)
      - cut off (the|power|gas|your|you|by (dispatch|another|a car)) | got cut off (there|say|, say|, go) | get out (of (quarters|the station|staging|the lot)|there|to) | (blocked|boxed|pinned) in by (a|the) [_] (truck|car|rig|engine|bus|line|hose|5 inch) | lost , (which|what|where is) | fell (off|down) on the job | i + turned + around + and | lost the line (pressure|to)
      - get down (there|that|the (street|block|road|alley)) | find the (door|window) (key|code) | in (hydrant|position) | turned around now [,] (heading|headed|coming|en route|going) | where we are (on|with|at on) (the|that|this|our)
    not_when: [asked, supposed, doubted, quoted, drill, past, off_the_fireground, safe, idle_trouble]
    examples: [We're trapped on the second floor., I can't find my way out., I went through the floor.]

  # "Stuck in court" and "lost on this form": the trouble is real only in a fire building.
  - scope: idle_trouble
    reach: words
    say:
      - "{stuck|lost|buried|trapped|pinned [down]|caught [up]|hung up|tangled [up]|wrapped up|jammed [up]|down|dying|stranded} (in|on|at|with|behind|out) _"
      - "{find (door|window|stairs|exit|line) (to|for) _} | {(jump|bail) (on|in|over) _} | {stuck (holding|watching|running|driving|babysitting)} | {(trapped|stuck|boxed in) behind} (<unit>|the (hose bed|engine|truck|rig|ambulance)) | {burn (that|the|some|a|off)} | {<fell> through the _ (hatch|scuttle|door|plan|plans)} | {down} [there|here] + (getting|checking|grabbing|talking|helping|working|looking|waiting|eating|taking|doing|setting|shutting|to) | {get out (on|onto|at|until|today|for|early)} | {dying (to|for)} | {in trouble (if|with|for)} | {getting out of here (until|before|on time|early)} | {went through} the (whole|entire) | {boxed in|blocked in} by [_] (ambulance*|rigs|cars|trucks|apparatus|traffic) | {down} and out of | {get (up|down) there} | {find (my|our) way around} | {on (me|us) to}"
      - "{turned around} ... [,] ... [_] (street|block|way to)"
    unless: (stuck|lost|buried|trapped|pinned|caught|hung|tangled|wrapped|jammed|down|dying|stranded) [up|down] (in|on|at|with|behind) ... (hear|<place>|<structure>|<clutter>|debris|rubble|something|shelv*|rack*|duct*|furniture|<worn>|<wire>|<body>|<fire>|here|there|it $|this $|them $|smoke|dark|somewhere|room|hole|cable*|grid|line|hose|rope|collapse|insulation|springs|<ordinal>|<number>|<side>|maze|corner|middle|back|front|rear|water|pool|void)
    examples: I'm stuck in court.

  - scope: off_the_fireground
    say: <line-start> _
    only_when: elsewhere
    not_when: in_the_building
    examples: We're lost out on the county road.

  - scope: at_rest
    say: rehab | air truck | cascade | refill* | (getting|get|need) a fill | gatorade | bunk room | day room | popcorn | at the (rig|truck|engine) | (i|we) (am|are) outside
    not_when: pleading
    examples: My bottle's empty, I'm at the rig.

  - scope: in_the_building
    say: <inside> | smoke | <fire> | <bottle> | mask | basement | cellar | attic | collaps* | debris | roof (in|down) | ceiling | floor | stairs | beam | wires | hurry | help | under | unconscious | not breathing | no pulse | (hit|struck) by
    unless: (stairs on this|floor) [floor] (plan|plans) | fire (department|station|alarm|road|lane) | on the air | car fire | brush fire
    examples: We're trapped in here behind a car.

  - intent: distress
    scope: own_trouble
    say:
      - <self> [about|almost|nearly] {<airless>} | <self> {<stricken>}
      - <self> <cannot> {breathe|breath|get (air|any air|a breath)|move ($|my <body>|at all|and|in|down)|feel my|hold on|hang on|last|take (the|this) heat|stay awake|get up $|stand up|stay on my feet|go (any further|any farther|on) $|stay (here|in here|up here) much longer|take (much more|it|this)|keep going|stay (here|<inside>) $|catch my breath|hold (him|myself)}
      - (my|our) <bottle> {gone|empty|out $|done|dry|ran out|run out|(at|on|reads|says) (0|empty)|dead|quit|failed|stopped|not working|not giving me}
      - <self> (do not have|have not got|not going to have|will not have) {enough air} | (nothing|no air) {left} in (my|this|the) <bottle> | (mask|facepiece) {suck*|collaps*} (to|on|against|into) my | <self> {breathing (through|off) my (hood|coat|glove)} | my bell {stopped|quit}
      - <self> {under|underneath|beneath} (it|debris|rubble|collapse|ceiling|wall|beam|pile|something|all this|a bunch) | <we-have> (people|guys|men|members) {under} (it|there|that|debris|collapse) | <self> {losing (my|our) air} | <self> {hanging on|holding on} (by|for|with) | my last {(breath|breaths)} | {(breath|breaths)} left $ | (i|we) {need + air} ($|<now>|<inside>) | <line-start> i + am + {down} [.] <line-end> | i + am + {not okay} | <self> {sinking|falling|going} through (the|this) (floor|roof|ceiling|stairs) | <self> [upside down] {in (a hole|up to my)} | <self> keep {ending up|hitting (walls|dead ends)|going in circles} | my <body> {<fell> through}
      - (<fire>|it) {burning (through my|me|us|my)} | get (water|a line) {on (me|us)} | <fire> [got|have|is got] {behind us} ... <cannot> | door (shut|closed|slammed|locked|came down) {(behind|on) (me|us)} ... [,] ... (locked|<cannot>|<fire>|no (handle|knob)|will not open)
      - <self> {lost (my|our) (crew|company)} ... <cannot> see | (wires|wire|cable*|ductwork) {(all over|through|around|wrapped around|caught on|got) (me|my)} | <self> (do not have|have not got|do not got) {long|much (time|longer)}
      - my (mask|facepiece|face piece|regulator|lens) [got|just] {gone|off|melt*|crack*|broke*|fail*|knocked|ripped|torn|came off|quit|not working|sucking|stuck|shattered|froze*}
      - <self> {lost my (mask|facepiece|face piece|air|regulator)}
      - my <body> [got] {<stuck>|broke*|busted|snapped|shattered|on fire|burning|under|through the}
      - my (pack|bottle|tank|scba|gear|harness|coat|helmet) [got] {<stuck>|on fire|burning|melting}
      - <self> (broke|busted|snapped) my {<body>}
      - <self> (going to|about to) {pass out|black out} | <self> (going to|about to) {die|burn|bail|jump|go out this window} | (i|we) (may|might) {die|pass out|black out|not (make it|get) out ($|of (here|this)|alive)|run out of air} | <self> <must> {(jump|bail [out]) ($|out|from|off|the window|this window|<now>|soon|for it|<inside>|here|if)|go out (this|the|a) window} | <self> {bailing [out]|jumping} ($|out|the window) | <self> {nowhere near} (door|exit|window|stairs) | <self> need to get out and {can not}
      - <self> (do not have|have not got|do not got|not getting) {any [more] air} $ | <self> {(sliding|slipping) (off|down) (the|this) roof}
      - (need|send|get) {<rit>} (in here|down here|up here|to (me|us|my location|our location)) | <cannot> {(turn|roll) over} $
      - <self> in [_] [_] _ and (the|this) door {locked|jammed|will not open} $
      - <self> not {going to (get|make it) out ($|alive|this way|of this)|going to make it ($|out|[back] to (the|a) (door|stairs|window|exit))|getting out ($|of (here|this)|alive)|making it out}
      - <debris> [_] <gave-way> {(on|onto|on top of|around|under|underneath|behind|beneath|out from under) (me|us|my (<body>|crew|partner|guys))}
      - <debris> {(on|across|on top of|pinning|crushing) my <body>|on top of (me|us)|pinning (me|us)|crushing me|(has|got) (me|us) (pinned|trapped)}
      - it is {all around (me|us)} | <fire> [got|have|is got] {(cut|cutting) (me|us) off|between (me|us) and|all around (me|us)|(has|got) (me|us) (trapped|cut off|pinned)|on (both|all) sides of (me|us)|block* (my|our|the only)}
      - (my|our|only) [only] (<way-out>|only door) {blocked|gone|cut off|on fire|full of fire|collapsed|burn*}
      - (stairs|stairway|stairwell|staircase|hallway) (gone|burned (out|away|through)|collapsed|on fire) {behind (me|us)}
      - <fire> ... and {no way (to|out|down|back)} | <structure> (<gave-way>|giving (out|way)) {with (me|us|<member>) on|under (me|us)|and took (me|us|<member>)} | <structure> (gone|<gave-way>) and (<member>|<surname>) {went with it} | ^ {find me} please | only (door|window|stairs|stairway) {blocked|gone|on fire|cut off} | (^|<we-have>|with) {no (way out|way down|exit|egress|way back|way off|way to the (door|window|stairs))} | <self> {nowhere to go}
      - (get|pull|dig) {(me|us) out ($|of here|now|please)} | (somebody|please|come) [come] {(get|get to|find|save|grab) (me|us)} ($|out|please|now|hurry|my|before)
      - tell my {wife|kids|family|husband|mom|mother|daughter|son|boys|girls} ... (love|sorry|goodbye) | <self> do not want to {die}
      - do not think (i|we) [going to|will] {get out of (here|this)|make it out} | nobody knows {where (i am|we are)} | no 1 knows {where (i am|we are)} | (i|we) + am + {not coming out} $
      - <debris> <gave-way> [and] <self> {under|underneath} $ | <debris> <gave-way> {between (me|us) and} | (^|<self>) {lost my (mask|facepiece|regulator)} | <self> <cannot> {go (any more|anymore)}
      - water {over my (mask|head)} | (dumping|losing|lost) {all (my|our) air} | <we-have> {no (door|window|way)} [.] there is no (door|window|way)
      - <self> + [am|are] + getting + {burned|burnt|cooked|crushed} | (i|we) do not think (i|we) [going to|will] {(get|getting) out ($|of (here|this))|make it ($|out)} | say {goodbye} to my
      - (my|our) air {not (coming|flowing)} | {breathing off the floor} | (my|our) (hands|face|ears|neck) {burned|burning} | {pull me (up|out)} $ | <self> need {out} ($|<now>|of here)
      - (my|our) <low-alarm> {stopped|quit} | my low air {stopped|quit} | <self> {lost the (stairs|stairway|stairwell)} | <self> [went|gone|fell] {through} up to my
      - (there is|<have>) [_] <debris> {on (me|us)} ($|and) | (get|lift|pull) (this|it|that) [_] {off [of] (me|my <body>)} | {(pulling|dragging) me (under|down)}
      - <fire> {at (my|our) (back|backs|heels)|(coming|closing in) ... (at|on) (me|us)} | or (i|we) {going out (it|the window)|jumping}
      - <self> [having|have|got] {chest (pain*|tight*)|heart attack}
      - <self> {(coming|going) out this window} | <self> {hanging (from|out|off|on to|onto|by)} [_] (window|sill|ledge|joist|beam|rafter*|gutter|roof|edge|windowsill|arms|fingers|fingertips|hands|armpits|elbows|strap*|pack)
    unless: in trouble (with|for) | on fire (attack|watch|duty|ground|scene) | burning up (the|a|our|in this (gear|coat|sun)|out here) | dying (for|to|of|out here) | out here <self> dying | no air (conditioning|horn|in the|leak|movement|unit|truck) | out of air (filters|bottles|cylinders|packs|fresheners|tanks) | bailing (water|hay) | bail out (the|this|that) (boat|basement|cellar|pit|sump) | jump (out|off) ([of] the (rig|truck|engine|air|channel|radio)|and|to) | (barely|hardly) move | heat coming down on (me|us) | breathe (through|out of) my nose | (coming|falling) [down|over] on (me|us) (to|for|about) | (put|putting|carry*|throw*|wear*|sling*) (it|this|that) (on|across) my <body>
    not_when: [asked, supposed, doubted, quoted, drill, past, off_the_fireground, idle_trouble, at_rest]
    examples: [I'm out of air., The roof came down on us., My leg is pinned.]

  - intent: distress
    say:
      - <member> [_] [got|have been|was|is still|went|has gone] {<stuck>|<stricken>|<fell-through>|<airless>}
      - <member> [got] {<astray>}
      - <member> [went|is going|going] + [is|are] + {down} ($|<inside>|in|on|at|and|near|by|with|not|<member>|cap|i|we|second|first|third|<side>|division|hard|front|rear|basement)
      - <member> [just] {collapsed ($|in|on|at|by|inside|outside|<inside>|out|near|while|after)|fell $|dropped ($|in|on|at)|injured|hurt|burned|(hanging|bailing|bailed|jumped) (out|from)|under (there|it|that)}
      - <member> [been hit|got hit|went down|fell|hurt] , <he> {<stricken>|<stuck>}
      - <member> <cannot> {<escape>|breathe|move|get up}
      - <cannot> {wake|rouse} <member>
      - <member> is <bottle> {gone|empty|ran out|failed} | <member> is (mask|facepiece|regulator) {came off|fail*|melt*|gone|off|knocked}
      - <debris> [_] <gave-way> {(on|onto|on top of|out from under) [<number> of] (<member>|<unit>)}
      - (brought|dropped|took|pulled) <structure> {(in|down) on (me|us|<member>|<unit>)} | <debris> <gave-way> [and] (<member>|<surname>) {(under|underneath|beneath) [it|there|that]} $
      - <member> {down in (it|there|the hole)} | (the|our) chief {(collapsed|dropped|went down)} ... [,] (no pulse|not breathing|unresponsive)
      - <debris> [<gave-way>] {on top of} <member> | <debris> <gave-way> {on top of} <surname> $
      - (<member>|he) {(laying|lying) here} $
      - <member> {under [_] (debris|rubble|collapse|ceiling|wall|beam|roof|pile)}
      - (cpr|compressions) (on|in progress on) {<member>}
      - <we-have> + [a|an|<number>] + {(down|downed|trapped|injured|unconscious) (firefighter|firefighters|member)}
      - <unit> [got] {trapped|cut off by|pinned|buried|<fell-through>|out of air|in trouble|disoriented}
    unless:
      - <member> (not|no|never|to|for|found|has a|have|says|reports|<civilian>) <stuck> | <member> (found|has a|have|says|reports|<civilian>|with a) _ | <stuck> in the [_] (book|books|manual) | <stuck> [_] <civilian>
      - (stuck|caught|hung|tangled|wrapped|buried) [up] (with|behind|at|on (scene|a call|the phone)|in (traffic|paperwork)) | cut off (the|power|gas) | on fire (attack|watch|duty|ground|scene)
      - (bring|get|take|send|pull|move) [_] <member> down | (crew|crews|team|company|guys|members) down (in + the|at|on|by) | down (in|at|on|by) [_] [_] + (shutting|checking|getting|working|helping|talking|setting|pulling|searching|looking|waiting|securing|opening|doing) | down (at|in|by) (rehab|staging|the (hydrant|corner|rig|truck|engine|station|street)) | (family|staff|gang|church|cast) (member|members) | (road|utility|power|construction|tree|gas|line|work|ambulance|flight) (crew|crews) _
      - pinned in by | retired <member> _ | (tell|told) <member> <he> in trouble | <member> lost [.] <he> <cannot> find the <surname>
      - (located|found|reached|have|with) the (down|downed|trapped|injured) _ | out of air (filters|bottles|cylinders|packs)
    not_when: [negated, asked, supposed, doubted, drill, past, off_the_fireground, safe, idle_trouble, member_located, mayday_resolved]
    examples: [Firefighter down in the kitchen., My partner fell through the floor.]

  - intent: distress
    scope: own_trouble
    say: (stairs|stairway|staircase|stairwell) {gone|not there|burned (out|away|through)|<fallen>}
    only_when: needs_a_way_down
    not_when: [asked, supposed, quoted, drill, past, civilian, safe]
    examples: The stairs are gone, get us a ladder.

  - intent: distress
    say: <member> {(went|dropped|gone) through} $
    only_when: [pleading, rit_deploy]
    not_when: [negated, asked, supposed, drill, past, safe]
    examples: Send the RIT, my officer went through.

  - scope: needs_a_way_down
    say: <me> need a ladder ... (window|windows|<now>|up here|to get (down|out)) | (get|throw) (me|us) a ladder
    examples: We need a ladder at the window.

  # Two facts that are harmless apart: where the speaker is, and what became of the way there.
  - intent: distress
    scope: own_trouble
    say: (floor|stairs|stairway|staircase) [just] {gone|out $|<gave-way>|opened up|burned (out|away)} | <me> {hurt|injured|bleeding|burned|fell $}
    only_when: [below_ground, pleading]
    not_when: [negated, asked, supposed, quoted, drill, past, civilian, off_the_fireground, safe]
    examples: The floor let go and we're in the cellar.

  - intent: distress
    say: (flashed|flash over|lit off|lit up|collapsed|came down|came in|caved in) ... [,] ... [,] <member> {in (there|it|that room)|under (it|there)}
    not_when: [negated, asked, supposed, drill, past, safe]
    examples: It flashed and my crew is still in there.

  - scope: below_ground
    say: <me> [down|ended up|landed|somewhere] in (basement|cellar|crawl space|hole|pit) | and (<member>|<surname>) + is + [down] in (basement|cellar|hole) | <me> above the fire
    examples: We ended up in the basement.

  - scope: pleading
    say: hurry | get me a ladder | (need|send|get) help | help (me|us) | (need|send) <rit> | <me> <cannot> (walk|stand|move|get)
    examples: Please hurry.

  # With no subject, or only "he", the trouble is a firefighter's unless the line says otherwise.
  - intent: distress
    say:
      - ^ + {lost (in|on) [_] (<room>|<level>|smoke)|trapped|pinned|entangled|disoriented|(tangled|caught|hung|wrapped) up in|(stuck|buried|caught|wedged) (under|between|in the (attic|basement|wires|hole|floor))|cut off by}
      - ^ {<cannot> (breathe|get [any] air|move $|get out $|get free|get loose|find (my|our|the) way|find the (exit|way out)|feel my)}
      - ^ {out of air|no air|air gone|ran out of air|<fell> through the (floor|roof)} ($|<inside>|in|on|need|help|into)
      - ^ [oh god|god|please|somebody|anybody] {help (me|us)} ($|please|help|somebody|god|oh)
      - ^ {help [.] help} | {somebody help} ($|please)
      - (<we-have>|^) {man down}
    unless: man down (call|alarm|button) | help (me|us) (with|out|move|lift|find|get|carry) | trapped <civilian>
    not_when: [asked, supposed, quoted, drill, past, civilian, elsewhere, dispatched, safe, favour, member_located, mayday_resolved]
    examples: ["Trapped, third floor rear.", "Can't breathe."]

  - intent: distress
    say:
      - (<he>|<we-have> (1|guy|man|<number> guys|<number> men)) [got] {<fell-through>|<airless>|trapped|pinned|buried|entangled|cut off|tangled}
      - (<we-have> (guy|man)|it + is + <surname> <he>) {down|<stricken>}
      - ^ <surname> [just] [got] {<fell-through>|<airless>|trapped|pinned|buried|entangled|unconscious|not breathing|is + on + fire $|is + down $|went down}
      - <we-have> <number> (guys|men) {under|trapped|down}
      - ^ <cannot> see ... <cannot> {find}
      - <me> <cannot> {(get|pull|drag|lift|free|move|wake) him}
      - (his|her) (<bottle>|mask|facepiece) {gone|empty|came off|off|ran out}
      - <me> need {help} (<now>|<inside>|bad)
    unless: out of air (in|on) (his|her) [_] (tank|oxygen|concentrator) | need help <inside> (with|moving|pulling|to|getting|on)
    only_when: fireground
    not_when: [negated, asked, supposed, quoted, drill, past, civilian, elsewhere, dispatched, safe, member_located]
    examples: He went through the floor in the hallway.
