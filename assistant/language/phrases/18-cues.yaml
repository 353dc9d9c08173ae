# Finer meanings, which mark a procedure's steps as heard.
version: 1
words:
  hailing: <station> | <bare> | from | to | calling | this is | [how] do you (copy|read) [me] | come in | can you hear me | you there | answer up | radio check | how copy | respond | acknowledge | over | please | again | (second|third|last) (call|time) | k
  only-hailing: <hailing> [.|?] (<line-end>|<only-hailing>)
  request: need | needs | give me | get me | send | send me | start | start me | strike | strike me | transmit* | request* | want | add | call for | calling for | dispatch | roll | have | special call | make (it|this) | upgrade ... to | go to | going to | tone out | striking

rules:
  - cue: acknowledge
    say:
      - copy | copies | copied | received | roger | acknowledg* | understood | 10 + 4 | go ahead | go with your | (i|we|command) (hear|heard|read|have|got|has) (you|your)
      - (unit|firefighter|member|company) (calling|with) <mayday> | (rit|help|we) (coming|on the way) (to|for) you
    unless: (do|did|how|can) [do] you (copy|read|hear) | how copy | go ahead and | (anybody|somebody) copy | (command|<unit>) , (copy|acknowledge) ?
    not_when: [negated, mayday]
    examples: Command copies your Mayday.

  - cue: hail
    say: <line-start> (<station>|<bare>) [.|?] (<line-end>|<only-hailing>)
    examples: ["Engine 4 from Command.", "Truck 2, do you copy?"]

  - cue: all_units
    say: ^ [attention] <everybody> | to <everybody>
    examples: Attention all companies.

  - cue: rit_established
    say:
      - <rit> [have been] (established|in place|set up|ready|staged|standing by|in position|assigned|on scene)
      - (establish*|set* up|assum*|you are|we are|will be|you have|you got|as|we have|assigned|<unit> is) [my|our|another|second|new|backup] <rit>
    not_when: [negated, asked, supposed, weighed, drill, rit_deploy]
    examples: Truck 4 is set up as RIT.

  - cue: two_out
    say: 2 in [and] 2 out | 2 + out (established|in place|ready|set|team|crew) | (establish*|are|have|as|is) [my|our] 2 + out $
    not_when: [negated, asked, drill, par_report]
    examples: Two-out is in place.

  - cue: extra_alarm
    field: alarm
    say: <request> [us|me|out] {<ordinal>} alarm | ^ {<ordinal>} alarm $ | {<ordinal>} alarm (requested|transmitted|struck|please)
    not_when: [negated, asked, supposed, weighed, drill, past]
    examples: Give me a second alarm.

  - field: alarm
    say: "{<ordinal>|<number>} + alarm"
    only_when: signal
    examples: 10-60 with a third alarm.

  - cue: extra_alarm
    say: <request> [us|me] (another|additional|extra|next|greater|the next) alarm | <request> ... strike team
    not_when: [negated, asked, supposed, weighed, drill, past]
    examples: Strike another alarm.

  - cue: ems_requested
    say: (<request>|and) ... (ambulance|ambulances|medic|medics|als|bls|ems|bus|paramedics|medic unit*|helicopter|medevac)
    unless:
      - <unit>
      - (ambulance|ambulances|medic|medics|ems|paramedics|helicopter) (is|are|has|have|was|were|arriv*)
    not_when: [negated, supposed, weighed, drill, past]
    examples: Send me two more ambulances.

  - cue: safety_officer
    say: (you are|you have|will be|assign*|appoint*|as|assum*|take|taking|<unit> is) [my|our|incident|rit|rescue] safety | safety officer (assigned|established|in place|on scene)
    not_when: [negated, asked, drill]
    examples: Battalion 3, you are my safety officer.

  - cue: rescue_group
    say:
      - (rescue|rit|ric|fast|<mayday>) (group|branch|sector|division) (supervisor|director|established)
      - (you are|you have|will be|assign*|appoint*|as|assum*|take|taking|establish*|<unit> is) [my|our] (rescue|rit|ric|fast) (group|branch|sector|division|operations)
      - (running|run|take|taking|handle|handling|manage|managing|in charge of|you have) + the (<mayday>|rescue) $
    not_when: [negated, asked, drill]
    examples: Battalion 2, you are rescue group.

  - cue: clear_channel
    say: radio silence | (clear|stay off|keep off|hold) [this] (air|channel|radio|frequency|net) | hold [all|your] [radio|non emergency|routine] traffic | (emergency|<mayday>) traffic only | keep (the|this) (air|channel) (clear|open) | cease [radio] (traffic|transmissions)
    not_when: [negated, drill]
    examples: All units, clear the air.

  - cue: activate_pass
    say: (activate|turn on|set off|sound|hit|trigger|trip) [your] (pass|past|pas) | (pass|past) (device|alarm) on
    examples: Activate your PASS.

  - cue: nucan_request
    say: (give me|what is|need|go ahead with|go with|send|state|advise|say|tell me|say again) [me] your (location|name|air|nucan|lunar|conditions|needs|position|situation) | (nucan|lunar|new can|ucan) | where are you | how much air | what do you need | who what where
    not_when: drill
    examples: Give me your location.

  - cue: on_scene
    say: on scene | on the scene | on location | arriv* | <unit> unseen | on arrival | 10 + (84|23|97)
    unless: (when|once|before|until) ... arriv* | on arrival
    not_when: [negated, asked, supposed, weighed]
    examples: Engine 6 is on scene.

  - cue: leaving
    say: in service | returning | available | clear* the scene | back (to|in) quarters | 10 + 8 | taking up | released | (we|<unit>) + (are|is) + clear $
    unless: (put*|place*|line|ladder) ... in service
    not_when: [negated, asked, supposed, weighed]
    examples: Truck 3 is back in service.

  - cue: exited
    say: (<me>|<unit>|crew|<everybody>) (out of the <building>|outside|out ($|front|back|and|with)|exited|clear of the <building>|off the roof)
    not_when: [negated, asked, supposed, weighed, evacuation]
    examples: Engine 2 is out of the building.

  - cue: incident_over
    say: (terminat*|dissolv*|ending|closing) [_] [street|avenue|road] command | command (terminated|dissolved|ended) | incident (terminated|closed)
    not_when: [negated, asked, supposed, weighed]
    examples: Command is terminated.

  - cue: emergency_button
    say:
      - (emergency|distress|orange|panic|man down|emer) (button|alarm|key) (activat*|going off|went off|pressed|pushed|tripped|from|on (<unit>|<bare>|portable|radio))
      - (<we-have>|receiv*|showing|<me> getting) (emergency|distress|orange|panic|man down) button | (emergency|emer) activation | (an|showing) + emer (on|from)
      - (<unit>|<bare>|<member>|somebody) (hit|pushed|pressed|activated) [his|her|their] (emergency|distress|orange|panic) button
    not_when: [negated, asked, supposed, weighed, drill, past, button_excused]
    examples: [We have an emergency button activation from Truck 2., "Engine 4, your orange button is going off."]

  - scope: button_excused
    say: accident* | inadvertent* | mistake | reset* | false | disregard | bumped | (no|not an) emergency
    examples: That was accidental.
