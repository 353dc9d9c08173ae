# Dangers to crews, with the warning phrases that tend to come before a Mayday.
version: 1
words:
  failing:
    - sag* | spongy | spongey | soft | bouncy | bouncing | springy | weak* | unstable | unsafe | compromised | bow | bowing | bowed | bulg* | lean* | buckl* | crack* | shift* | separat* | deflect* | creak* | groan* | sinking | dipping | failing | shaky | sketchy | mushy | moving | twisting | swaying | rotten | not (safe|stable|sound)
    - pulling (away|off) | starting to (drop|go|come down|fall|give|move|sink|slide|lean|bow|pull) | moved | got (bounce|lean|sag|bow|belly|dip|wobble) | (not going to|will not) (hold|last|stay up) | pushing out | out of plumb | burn* (through|out|away) | giving (way|out) | belly* | twist* | bubbl* | crumbl* | tilt* | wobbl* | flex* | droop* | making noise* | does not (look|feel) (good|right|safe) | [got] (lot of|some) give | coming off | (about|ready|about ready|going|fixing) to (go|fall|fail|collapse|come (down|in|through|off)|let go|give|drop|cave) | (could|might|may|will) (go|fall|fail|collapse|come down)
  fallen: collaps* | (came|coming|come|caved|caving|fell|falling) (down|in|apart) | went in $ | pancaked | gave (way|out) | let go | failed | dropped
  seems: starting to | beginning to | started to | feels | feeling | looks | looking | seems | going | gone | got | gotten | have | went | partially | starting to (get|feel|look) | showing signs of | not looking good
  explosive: propane | acetylene | lp | lpg | oxygen (tank*|cylinder*|bottles) | gas (cylinder*|can|cans|bottles|tank*) | gasoline | ammo | ammunition | explosives | fireworks | chemicals | chlorine | ammonia | drums | magnesium | lithium | solvent* | flammable* | welding (tanks|gas|cylinders) | (fuel|grill) (tank*|oil) | black powder | meth lab | paint thinner
  wire: wire | wires | power line* | power lines | powerline* | service (drop|line|wire) | electrical (line*|service|wires) | primary line* | high (tension|voltage) | transformer
  overhead: over (us|our heads|my head|your head|your heads|you|top of us|the top of us|them) | overhead | above (us|you|me|them|our heads|the (ceiling|drop ceiling|crew*)) | (below|under|underneath|beneath|behind) (us|you|me|them|our feet|the (floor|crew*))

rules:
  - intent: hazard
    cue: collapse
    say:
      - <structure> [_] [have|partially] {<fallen>}
      - (partial|structural|roof|floor|wall|ceiling|building|major|interior|secondary|had|have|got|been|is) + [a] {collapse}
    unless: collapse (zone|unit|rescue|team|rig) | (house|building|place|store) (came|coming|come) in | <civilian> [_] (collaps*|fell|falling|dropped|came|coming) | (stairs|steps|floor|roof) (we|i|and|he|she|they|,) _ | (stairs|steps|floor|roof) coming down (now|with|to) | <structure> (crew|team|division) _ _
    not_when: [negated, asked, supposed, doubted, drill, past, dispatched]
    examples: The rear porch just collapsed.

  - intent: hazard
    cue: flashover
    say: flash over | flashed | flashing over | (room|it|floor|hallway) flashing | (about|going|ready|fixing) to (flash|light off|light up) | backdraft | back draft | (room|hallway|it) (lit|lighting) (off|up)
    not_when: [negated, asked, doubted, drill, past]
    examples: The front room flashed.

  - intent: hazard
    cue: explosion
    say: explosion | explosions | exploded | exploding | bleve | blew up
    only_when: fireground
    not_when: [negated, asked, supposed, drill, past, dispatched, civilian]
    examples: We had an explosion in the basement.

  - intent: hazard
    say:
      - <structure> [(on|over|in|at|by) ... (side|corner|rear|front|here|end)] [<inside>] [<seems>] {<failing>}
      - (spongy|soft|sagging|weak|weakened|unstable|bowing|bulging|leaning|cracked|compromised|failing|burned out|bouncy) [spot (in|on)|spots (in|on)] <structure>
      - (crack|cracks|hole|holes|bulge|sag|dip|gap|bow|belly) [_] [_] (in|through|down|along) [_] (ridge|roof line|floor|wall|stairs|parapet|chimney|landing|hallway floor) | (stairs|steps|floor) [to the _] (gone|missing) | there is no (floor|stairs) | <fire> ... (behind|below|under|over|above) [<level>] (<member>|<unit>) | hanging by (thread|1 _|wire|bolt) | (heavy|big) (snow|ice|water) load | open (shaft|pit|elevator shaft|hole)
      - (collapse|fall) (hazard|risk|potential|danger|imminent) | (signs|danger|risk) of collapse | (imminent|possible|potential) collapse | (establish*|set* up|stay out of|clear|out of) collapse zone
      - (bowstring|bow string) | (lightweight|light weight) (truss*|construction) | truss (roof|construction|floor) | <fire> (in|into|through|on|running) (truss|trusses) | (truss|trusses) (involved|burning|exposed|on fire) | (about|ready|going) to (come|fall|drop) through | mortar (falling|popping|coming) | smoke (coming|pushing) (through|from|out of) (mortar|bricks|brick|floor|floorboards) | (cracking|popping|creaking|groaning) ... <overhead> | <fire> (coming|burning|burned) [up] (through|around|between) the (floor|floorboards|baseboard*)
      - <fire> [_] [_] [_] {<overhead>} | (running|traveling|spreading) <overhead> | <fire> (in|running|through) (cockloft|void*|ceiling space|floor joists) | <we-have> (rollover|roll over) in | (rolling|rollover|roll over) ... <overhead> | <fire> rolling (over|across|down|along)
      - (0|no|lost|losing) (visibility|vis|viz) | visibility [down to|dropped to|went to|near] (0|gone|nothing|none) | <cannot> see (a thing|anything (<inside>|in)|(my|our|your) (hand|hands)|a foot|<number> (feet|inches)) | (blackout|black out) conditions | lights out <inside>
      - hoard* | horder | hording | collyer* | collier* (mansion|conditions) | pack rat | heavy (content|contents|clutter) | (stuff|junk|boxes|trash|clutter) (piled|stacked) | (floor to ceiling|wall to wall|packed with|full of|piles of) (junk|stuff|boxes|clutter|garbage|trash) | (packed|piled|stacked) to the ceiling
      - (<cannot>|have not|not|trying to|unable to) (find|found|locate|located|finding|get to|reach) [any|this] (seat|fire) | seat of the fire not
      - (need*|out of|short on|not enough|ran out of) more (line|hose) | (out of|short on|not enough|ran out of) (line|hose) | (line|stretch) (too|came up) short | short stretch | (line|hose) (will not|does not|not going to) (reach|make) | need another (length|section|<number> feet) | hydrant (dead|frozen|no good|dry) ... <inside>
      - (lost|losing|no|lose) [our|my|all] (water|pressure|water pressure) ($|on|in|to|<inside>|at the) | (burst|blown|burned through) (length|line|hose) | (line|hose|length) (burst|blew|burned through|went (limp|flat|dead|soft))
      - smoke [<seems>|turning|turned] ... (turbulent|darker|boiling|under pressure|pressurized|chugging|puffing|suck* (back|in)|banking down|banked down|down to the floor|dropped to the floor|pushing (hard|out)|breathing) | (turbulent|pressurized) [black] smoke
      - conditions [<inside>] [rapidly|<seems>] (deteriorat*|worse*|bad|changing|going (bad|downhill|south)) | (deteriorating|worsening) conditions | (high|extreme|intense|tremendous) heat | heat (coming down|building|banking|pushing|driving|increasing|intense|unbearable|climbing) | (too|real|really|awful|very) + hot <inside> | getting + (hot|hotter) <inside> | rapid fire (spread|development|growth) | wind driven | floor (hot|getting hot)
      - (getting|got) (shocks|shocked|zapped) | power + [is] + still on | (power|electric|gas|utilities) not (secured|off|shut off) | meter (hot|live|energized) | gas (main|line|meter) (let go|ruptured|blew) | (ceiling|camera) (temp*|reading|showing) ... [,] <bare> ($|degrees) | it (could|might|may) (drop|fall|come down) $ | (truss|trusses) ... <fire> | gas meter (burned|blowing) | basement fire ... (crew|crews) ... above | not making any (headway|progress)
      - (live|energized|arcing|sparking|hot) <wire> | <wire> [down and] (live|energized|arcing|sparking|still hot)
      - <explosive> ... [,] ... (venting|impinge*|exposed|involved|heating|on fire|burning|hissing|in the fire|going off|cooking off|popping off|leaking|<fire> [right] on) | <fire> ... (impinging|on|at|near|toward*|next to|reach*) ... <explosive> | (cylinder*|tank|tanks|drum*) (venting|bulging|swelling|hissing) | relief valve (going|venting|lifting|screaming)
      - (watch|look) out for (hole|holes|<wire>|falling|pool|<structure>) | falling (debris|glass|bricks|slate) | (stay|keep) (off|away from|clear of|out from under) [that] [_] (<structure>|<wire>)
    unless: (floor|roof|stairs|house|building|steps|porch|place) [,] (we|i|and) _ | (floor|roof|stairs|house|building|steps|porch|deck|place) [,] (moving|shifting) (to|up|down|in|on|toward*) | (<ordinal> floor|house|place|store) (weak*|soft|moving|going to go) | hoarding (the|all)
    not_when: [negated, asked, supposed, doubted, drill, past, dispatched, sick_call]
    examples: [The floor is soft by the door., We have zero visibility., There's fire below us.]

  - scope: sick_call
    say: patient* | caller* | roadway | nearest cross | year old | transport* | station | inspection | pre plan | preplan | fog | no (hazard|hazards|danger) | hydrant testing | water department
    examples: The patient's house is a hoarder house.

  - intent: hazard
    say:
      - <wire> [_] (down|hanging|dropped|fell|came down|burning|burned (off|through)|laying|lying|across|on the (ground|fence|truck|ladder|rig)) | (downed|down) <wire>
      - <explosive> ... (in|inside|stored|next to|against|<inside>) | (found|<we-have>) ... <explosive>
      - (smell|odor) of gas ... (strong|heavy) | (strong|heavy) (smell|odor) of gas | (gas|natural gas) (meter|line|main) ... (burning|burned|blowing|on fire|ruptured|broken|sheared|venting|involved) | (bars|gates) on ... windows | skylight ... [,] watch | solar panels | basement fire under
    only_when: [fireground, crews_warned]
    not_when: [negated, asked, supposed, doubted, drill, past, dispatched, sick_call]
    examples: Wires down on the Delta side.

  - scope: crews_warned
    say: <everybody> | be advised | heads up | watch (it|out|your*) | use caution | careful | stay (clear|back|away) | keep (clear|back|away) | yard
    examples: All units use caution, wires down.
