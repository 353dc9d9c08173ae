# Air running low, and how much is left.
version: 1
words:
  low-alarm: vibralert* | (my|our|his|her) + (vibe|vibes) | (vibe|vibra|vibro|viber|vibrate|vibration|vibr|fiber|viper) (alert|alerts|alarm|lert) | vibrolert | low (air|hair|pressure) (alarm*|bell*|alert*|warning|whistle|light) | eosti | (air|quarter|pack) (alarm|bell)
  ringing: going | ringing | sounding | ring* | went off | started | start* | activat* | chattering | buzzing | vibrating | hit | kicked (on|in) | on $
  share: quarter | 1/4 | third | 1/3 | half | 1/2 | 3 + quarters | 3 + quarter | 3/4 | 2 + thirds | 2/3 | 1 + (quarter|third|half) | <number> percent
  about: about | around | under | over | above | below | less than | more than | maybe | roughly | approximately | barely | only | almost | down to | at | just under | better than
  low-pressure: 100 | 200 | 300 | 400 | 500 | 600 | 700 | 750 | 800 | 900 | 1000 | 1100 | 1200

rules:
  - intent: low_air
    say:
      - low (on|in) (air|hair) | low + (air|hair) | (short|light) on air | running (out of|short of|short on) air | (almost|nearly|about|close to) out of air | <me> (almost|nearly) out , | not [have] (much|a lot of) air | down to the last (quarter|third) | (close|tight) on air | (come|coming|going|heading) out for (air|[new|fresh] bottles) | reserve air | (few|couple [of]|<short>) minutes of air | air (thin|short|tight) | (done|low) on (these|our|this|my) <bottle>
      - (air|(my|our|his|her|their) <bottle>|bottles|cylinders) [running|going|starting to get|starting to run] (low|in the red|(almost|about|nearly) (gone|out|empty)|running out)
      - <low-alarm> | (my|our|his|her|their|<member> is|^) (bell|bells|whistle) <ringing> | on (the|my|our|his) (bell|bells|vibe) | (my|our|his) (alarm|alarms|pack|packs|mask|regulator) [starting to] (ringing|vibrat*|buzzing|alarm*) | <member> (vibrating|ringing|alarming|belling|on (the|their|his|her) (bell|bells)) | somebody is bell | red light (blinking|flashing) ... <bottle>
      - (<me>|<he>|<member>|<unit>|lowest [man|member]|gauge|hud|heads up [display]) [showing|flashing|blinking] (in the red|flashing red|blinking red|showing red) | (gauge|hud|heads up [display]) [went|turned] red | red light* [flashing|blinking] (in|on) my (mask|hud|display) | <me> (on|down to) 1 red [light]
      - (down to|less than|under|below|only|at|on) [about] (quarter|1/4|third|1/3) [of] (<bottle>|left|$) | <we-have> [about] (quarter|1/4) [of] (<bottle>|left|$) | (quarter|1/4) [of] <bottle>
      - (down to|only [<have>]|less than|under|below|<me> at) [about] <low-pressure> (psi|pounds) | <we-have> [about] <low-pressure> [psi|pounds] left | (my|our|his|her) <bottle> (down to|at|under|below) [about] (<low-pressure>|quarter|1/4) | (my|our|his) bell about to | <me> (under|below|down to) <low-pressure> $ | <member> + (is|are) + [running|getting] low $ | <me> (at|down to) <low-pressure> and (dropping|falling) | only got (third|1/3) of <bottle>
      - (<me>|<member>) [running] low ... [,] ... (bottle|bottles|cylinder|cylinders)
    unless: low air (pressure in|temperature|quality|flow) | tank (water|of (fuel|gas|diesel|water)) | air (brake*|pressure|condition*) | (3|three) (quarter|quarters)
    not_when: [negated, asked, supposed, doubted, drill, past, other_tanks, no_air_left]
    examples: [We're low on air., My Vibralert is going off.]

  - scope: other_tanks
    say: tanker* | tender | fill site | tire | tires | brake | brakes | fuel | diesel | gas tank | booster | tank water | of water | on water | foam | cascade | compressor | oxygen | o 2 | patient* | sprinkler* | riser | dry system | hydrant | residual | intake | pump | supply line | mile | spare | batter*
    unless: (low on|out of) air
    examples: We're down to a quarter tank of fuel.

  - scope: no_air_left
    say: <me> <airless>
    examples: We're out of air.

  - field: air
    say:
      - "{[<about>] <number> [<number>] (psi|p s i|pounds)}"
      - "{[<about>] <share> [of] [a] (<bottle>|on air)}"
      - "{full (<bottle>|on air)}"
      - (air|hair|gauge|lowest|(my|our|his|her) <bottle>) [supply|level|pressure] [.] [at|reads|reading|says|shows|showing] {[<about>] (<share>|<number> [psi]|full|good|fine|okay|low|gone|empty|out|green|yellow|red|plenty)}
      - "{[<about>] <number> [minutes] (of air|on air|left (on|in) (this|my|the) <bottle>|on my gauge|on the gauge|in (my|the) (tank|bottle))}"
      - "{(out of|low on|no|plenty of|good on|low|good|almost out of) (air|hair)} | {in the (red|yellow|green)}"
      - (down to [(my|our) last]|less than|under|below|above|over|<we-have>|(<me>|<member>|<he>|both|all) at|everybody at) {[<about>] <share>} ($|left|and|remaining|on)
      - "{[<about>] (<share>|<bare>) left}"
      - "{<number> [green|yellow|amber|red] (light|lights)} [left] on my"
      - (<me>|<member>|low (man|member|guy)|lowest [man]) (at|down to|under|below) {[<about>] <bare>} $ | {<bare>} on (the|my) gauge | {[1] red light}
    unless: on the air <number> | half (a|an) (mile|hour|block) | inch and a half | 2 and a half | air <number> (to|from)
    not_when: [other_tanks, asked]
    examples: [I have 1500 psi., Air is half.]

  - field: air
    say: (down to|<we-have>|<me> at) {[<about>] <bare>} ($|left|and) | , {<bare>} + , | {<low-alarm>} | {(bell|bells) <ringing>}
    only_when: [mayday, distress, low_air, own_report]
    unless: (<mayday>|<party>) [.] <bare>
    not_when: other_tanks
    examples: Mayday, I'm down to 900.
