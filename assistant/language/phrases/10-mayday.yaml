# The word itself: a call, talk about a call, and its end.
version: 1
words:
  mayday: mayday | maydays | may + day | may + days | mayde | maydey | maday | meday | maidai | maydaye | mayd
  # Whisper writes these for the word, and seldom for anything else.
  like-mayday: may + (they|date|dave|bay|de|d|dee|die|the|say|play) | (hey|pay|mid|made|mate|nay|bay|way|me|my|main|mae) + day | payday | heyday | midday | matey | maiden | mady | maddie | mayda | mayta | mated | melee | m'aidez | maidez | m'aider | (mei|mai|may|mey) + (dei|dai|dey|daze) | may (.|,) day
  some-day: payday | pay day | heyday | midday | mid day | someday | today | monday | tuesday | wednesday | thursday | friday | saturday | sunday
  loosely-mayday: <like-mayday> | maybe | made + (a|it|eight|8) | monday | baby | lady | maybe + day | mate
  # A word that sounds like "Mayday", in its everyday grammar. A garbled call has none.
  sound-alike:
    - maybe [.] maybe + not | maybe + (not|we|you|they|he|she|it|that|a|an|some|try|later|so|<number>) | (or|and|but|so|well|is|are|be) + maybe
    - may + they + (come|go|be|have|get|use|take|leave|stay|return|enter|bring|move|start|pass|park)
    - (we|you|they|he|she|it|that|there|i) + may + _ | may + (<ordinal>|i|we|need|have|take|be) | (in|of|dated|until|since) + may
    - <some-day> + (is|was|works|morning|afternoon|night|at) | (on|by|until|at|next|last|this|every|for|is|since) + <some-day>
    - made + (entry|contact|access) | (i|we|they|he|she|you|who|crew|<unit>) + [have|just|already] made + (a|an|it|the|entry|contact|access)
    - (a|the|that|this|my|her|his|old|young) + (lady|baby|melee|delay|mayor|maid|maiden) | maiden + (lane|street|avenue|road|name)
    - medic + <number> | (mutual|first|medical) + aid | main + (gate|street|bay|stairs|entrance|drain) | ^ hey + (<surname>|dave)
  declare: call | calling | declare | declaring | transmit | transmitting | issue | issuing | sending | giving | put out | putting out
  mayday-noun: firefighter | firefighters | member | members | crew | company | unit | traffic | channel | operation* | ops | procedure* | protocol* | checklist | report | caller | location | situation | event | incident | call | calls | transmission | victim | button | tone | tones | alert | training | drill* | class | policy | review | only | command | group | branch | rescue | assignment | response | clock | timer
  festivity: parade | festival | picnic | celebration | holiday | weekend | fair | march | rally | sale | road | street | lane | drive | avenue | court | is a holiday | parties | party | race | event at | protest | basket* | pole | dance | concert | breakfast | cookout | crowd* | fireworks | 5 k | shift | cafe | restaurant | bar | grill | diner | motel | inn | apartments | farm | plaza | boulevard | circle
  over: over | resolved | cleared | clear | cancelled | canceled | terminated | ended | concluded | complete | completed | done | lifted | secured | closed | finished | rescinded | mitigated | called off | taken care of | handled | wrapped up | no more | behind us
  end: cancel* | clear | clearing | cleared | terminat* | end | ends | ending | conclud* | resolv* | lift* | rescind* | secure | securing | close out | closing out | call off | calling off | disregard | stand down [from|on] | standing down [from] | scratch | withdraw*

rules:
  - scope: holiday
    reach: words
    say: like a {<mayday>} every | happy + <mayday> | (named|show|song|band|book|film) + [called] {<mayday>} | <mayday> + <festivity> | (on|for|beautiful|nice|fine) + may + day + ($|this|at|weekend)
    examples: Main Street is closed for the May Day parade.

  - intent: mayday
    cue: repeated
    say: <mayday> [.] [oh god|i repeat|repeat|i say again] (<mayday>|<like-mayday>) | <like-mayday> [.] <mayday>
    unless: (the|your|that|no) + <mayday> (,|.) [the] <mayday> + (is|has|was|<over>|<mayday-noun>) | <end> [the] + <mayday> [.] <mayday> + (is|has|<over>) | (the|your) + <mayday> (,|.) the + <mayday> | (i|we|somebody) heard + <mayday> [.] <mayday> | <mayday> [.] <mayday> + unit , this is command
    not_when: [exercise, holiday, instructed]
    examples: Mayday, Mayday, Mayday.

  - scope: instructed
    reach: clause
    say: (you|to) + (say|call|transmit|key up and say) | the words
    unless: (have|going|got|need|want) to (call|transmit)
    only_when: drill
    examples: In the drill you say Mayday, Mayday, Mayday.

  - intent: mayday
    say:
      - ^ <like-mayday> [.] <like-mayday>
      - ^ (made|mate) + a [.] (made|mate) + a [.] (<station>|this is|<rank>)
      - <line-start> <mayday> + (traffic|call) [.] <mayday> + (traffic|call) [.] <unit>
      - ^ <loosely-mayday> [.] <loosely-mayday> [.] <loosely-mayday> [.] (<station>|this is|<rank>)
    not_when: drill
    examples: May they, may they, may they, Engine 4.

  - intent: mayday
    say: ^ <loosely-mayday> [.] <loosely-mayday> | ^ <like-mayday> [.] (<station>|this is|<rank>)
    only_when: distress
    examples: Maybe, maybe, Truck 2, we're trapped.

  - scope: talked_of
    reach: words
    say:
      - (the|your|that|this|his|her|their|any|no|no further|no more|which|whose|our|last|active|open|possible|earlier|previous|original|false|accidental|both|non|during|after|about|regarding|of|per|on|in) + {<mayday>} | no longer (in|have|need) {<mayday>}
      - <unit> + is + {<mayday>} + _
      - (2|3|multiple|several|separate) + {maydays} | the + (<ordinal>|other|same) + {<mayday>}
      - (copy|copies|copied|copying|received|receive|acknowledg*|roger|heard|hear|hearing|said|say|says|called|declared|transmitted|gave|sent|issued|yell*|confirm*|<end>|not|answer*|handl*|work*|running|manag*|had|was|like|as|report of|reports of|for|catch|caught|get that|missed) + [a|an|my|<unit>] {<mayday>}
      - heard + <mayday> [.] {<mayday>}
      - (go ahead|go with|last calling|last unit calling) + {<mayday>} | {<mayday>} ... ago | a + {<mayday>} + (from (<unit>|portable|radio)|coming|reported|being|out $|came)
      - (unit|units|company|firefighter|member|crew|who|whoever|somebody|anybody|person|he|she|they|you|station) [is|are|was|that is|who is|just] + (<declare>|with|has|have|had|got|in) + [a|in a] {<mayday>}
      - <unit> + (is|was|just) + (calling|transmitting) + [a] {<mayday>} $
      - "{<mayday>} + (<mayday-noun>|<over>|is|has|was|will|stays|remains|transmitted|received|acknowledged|copied|in progress|ongoing|working|declared|called|came|comes|stay|still|continues|goes)"
      - ^ {<mayday>} (go ahead|go with|say again|repeat your|identify|what is your|where are you)
    unless:
      - (^|drill|<everybody>) <mayday> + (firefighter|firefighters|member|members|crew) (down|trapped|lost|missing|injured|hurt|<surname>|through|fell|in trouble|<stuck>|unconscious|out of air)
      - ^ <mayday> + (command|rescue <number>|unit <number>|crew <number>|over here|clear the)
      - (is|am) + (a|my|our) + <mayday> + situation | <line-start> <mayday> + call , | (<line-start>|<unit>) <mayday> + situation + $
      - (i|we) [going to|got to|have to|will|better] (say|said|called|declared|gave|sent|transmitted) <mayday>
      - <mayday> + (received|acknowledged|copied) by anybody | <mayday> + (is|has) + [there] (anybody|nobody|somebody) | <line-start> <mayday> + call <unit> | <unit> + maydays
      - (do you|anybody) + copy + <mayday> + <unit> | can not + <mayday> | (no + no|but + no) + <mayday> + (i|we|he|she|my)
      - (oh|god|hell|please|no + no) + no + <mayday> | (hang|hold|come) + on + <mayday> | (me out of|like|screw) + this + <mayday>
    examples: I copy your Mayday.

  # "A Mayday" is a call unless something shows it to be talk.
  - scope: talked_of
    reach: words
    say: (a|another) + [second|third] + {<mayday>}
    only_when: [asked, negated, doubted, relayed, off_the_fireground, someone_elses]
    examples: Was that a Mayday?

  - scope: someone_elses
    reach: clause
    say: somebody | anybody | you | they | he | she | there (is|was) | command (is|has)
    not_when: [distress, missing_member]
    examples: Somebody is trying to send a Mayday.

  - scope: talked_of
    reach: words
    say: <mayday>
    only_when: answering
    examples: Truck 5 Mayday, Command copies.

  - scope: answering
    say: (command|dispatch) + (copies|acknowledges|hears you|has you)
    not_when: [own_trouble, asked]
    examples: Command copies.

  # Advice on when to call is no call.
  - scope: advised
    reach: words
    say: ^ (call|declare|transmit) [your] <mayday>
    only_when: advice
    examples: If you get lost, call a Mayday.

  - scope: advice
    say: (if|when|whenever) + (you|anybody) | do not (wait|hesitate) | remember
    unless: (if|when) (you|anybody) [can] (hear*|cop*|read*)
    not_when: own_trouble
    examples: If you need to.

  # Command telling others of a call that someone else made.
  - scope: relayed
    say:
      - <everybody> | <we-have> [second|another] <mayday> (from <unit>|coming|reported|being) | from (command|dispatch) | (command|dispatch) to | dispatch (command|<unit>) ... <mayday> ... (alarm|ambulance|ambulances) | be advised | <mayday> (in progress|ongoing|working|going on|underway) | clear the (air|channel) | radio silence | hold (your|all) traffic | notify | <mayday> (going $|on <channel-name>) | still + a + <mayday> | dispatch [.] command
    not_when: [own_trouble, own_call]
    examples: All units, we have a Mayday in progress.

  - scope: own_call
    say: my <crewmate> | i <have> [a] <mayday> ($|here|<inside>|on the|in the|at the) | <unit> to <party> [.] be advised (i|we) <have> <mayday> | i <have> + a + <mayday> + (<surname>|<member>)
    examples: Hold the air, I've got a Mayday.

  - intent: mayday
    say: <mayday>
    not_when: [talked_of, holiday, exercise, supposed, advised, mayday_lesson, mayday_doubted]
    examples: Truck 2, Mayday, second floor.

  # Without commas, an "if" or a "before" runs on over a call that follows it.
  - intent: mayday
    say: "{<mayday>} + (i|we|he|she|my|<unit>|this is)"
    unless: (a|call|of) + <mayday>
    only_when: supposed
    not_when: [talked_of, holiday, drill, past, advised]
    examples: get here before it flashes mayday engine 5

  # First on the air, the word is a call even where Whisper runs it into what follows.
  - intent: mayday
    say: <line-start> {<mayday>} + (firefighter|firefighters|member|members|crew|company|unit|location|rescue) _
    unless: <mayday> _ (,|you|your|is|are|has|was|located|found|out|removed|go|what|where|can|this is command|we are coming|stay|hang on|hold on|sit tight|activate|identify|say|from command)
    not_when: [drill, for_another]
    examples: mayday firefighter green second floor

  - intent: mayday_traffic
    cue: acknowledge
    say: (copy|copies|copied|have|has|got|received|acknowledge*|heard|with) + your + (<loosely-mayday>|(mate|may|made) + (a|eight|8))
    not_when: [drill, negated, elsewhere]
    examples: I copy your mate A.

  - scope: mayday_lesson
    say: <mayday>
    unless: ^ <mayday> ($|<station>|this is|<member>) | <line-start> <mayday> + ((at|in|on) + the|same|still|again|here)
    only_when: [drill, past]
    examples: Tonight's training covers Mayday and survival.

  - scope: mayday_doubted
    reach: words
    say: "{<mayday>} + ?"
    not_when: distress
    examples: Mayday? Who said that?

  - intent: mayday
    say:
      - (i|we|^|<caller>) [going to|have to|got to|need to|going to have to|want to|would like to|better|will|had better|must|needs to|think i need to] {<declare>} [in] [my own|my|another|second|it|this] <mayday>
      - (i|we) (have declared|declare|have) {my own} <mayday>
      - (this|it|that) + {is} [my|our|another|second|now|real] <mayday>
      - (make|making|consider|call|calling|upgrad*|chang*) (this|that|it|my|our) [_] [to] {a + <mayday>|<mayday> $}
      - <line-start> {<mayday>} + is (for|me) | (sound|hit|put out|push*) {the + <mayday>} $
      - (i|we) (am|are) [in] {<mayday>}
      - (give me|need|put me down as) {a + <mayday>} $
      - (need|want) you to {<declare>} <mayday> | <declare> {<mayday>} for (me|us|my _) | <have> {a + <mayday>} + (here|<inside>|over here|out here)
    unless: is + like | <declare> <mayday> ... ago | last <declare> | <mayday> + (<mayday-noun>|<over>) | is + still + a + <mayday> | <unit> + (is|was|just) + (calling|transmitting) | (unit|who|you) [is] <declare> | (not|never) (<have>|<declare>) <mayday> | (they|he|she) <have> <mayday> | is + the + [<ordinal>] + <mayday> | is [a] <mayday> + <festivity>
    not_when: [drill, asked, supposed, advised, doubted, past, holiday]
    examples: [I'm declaring a Mayday., This is a Mayday.]

  - intent: mayday
    say:
      - (<we-have>|<caller> [.] <have>|<caller> [here] with|<caller> is got|it is|in) [us|ourselves] [another|second|firefighter] + [a] + {<mayday>}
      - (i|we) <have> [a] {<mayday>} situation
    unless: (the|your|that|no|like a) + <mayday> | (no longer|not) in <mayday> | <mayday> + (coming|reported|transmitted|being|from <unit>|drill|traffic|channel|training|operation*|ops|firefighter (out|located))
    not_when: [drill, asked, supposed, doubted, past, relayed, holiday]
    examples: Command, Squad 1, we have a Mayday on the second floor.

  - intent: mayday
    say: <line-start> somebody {<declare>} <mayday> + (<surname>|<member>|i|we|now|for) | (copy|hear|get|got|answer*|acknowledge|repeat*) + my + {<mayday>}
    not_when: [drill, past]
    examples: Did anybody copy my Mayday?

  # Whatever the grammar, the word beside the speaker's own trouble is a call.
  - intent: mayday
    say: <mayday>
    unless: (your|no|their|his|not a) + <mayday> | (cancel*|copy|heard|to|for|after|toward*) + the + <mayday>
    only_when: own_trouble
    not_when: [drill, holiday]
    examples: I guess it's time for a Mayday, I'm pinned.

  - intent: mayday
    say: a + <mayday>
    unless: (heard|hear|copy|called|declared|transmitted|like|was|had|not) + a + <mayday>
    only_when: [distress, missing_member]
    not_when: [drill, asked, supposed, doubted, past, relayed]
    examples: Afraid it's come to a Mayday, my partner is pinned.

  # Beside anyone's trouble, the word is a call where it opens a clause or ends the line.
  - intent: mayday
    say:
      - ^ {<mayday>} [traffic|call|situation|message] (^|$) | <line-start> {<mayday>} + <member> + is
      - "{<mayday>} + [.] <line-end> | (<unit> to <party> with|<party> [.] we <have>) + a + {<mayday>}"
    unless: (the|your|that|his|her|their|no|not a|called|declared|heard|gave|said) + [a] <mayday> | (dispatch|<everybody>) [.] we <have> <mayday>
    only_when: [distress, missing_member, pleading]
    not_when: [exercise, holiday, past, answering, supposed]
    examples: ["Squad 4, Mayday traffic, my partner is pinned.", my probie is unaccounted for mayday]

  # From a company to its commander, a last "over" is the radio word.
  - intent: mayday
    scope: signed_off
    say: (<unit> to command|command [from] <unit>) {<mayday>} + over + [.] <line-end>
    unless: (the|my|our|that) + <mayday>
    not_when: drill
    examples: engine 5 to command mayday over

  - intent: mayday_resolved
    say:
      - <mayday> [situation|event|incident|operation*|traffic|call] [(for|on|from|with) <unit>] [can be|have been|was|is considered] <over>
      - <end> [my|our|that|this|your|<unit> is|of|from|with|on] <mayday>
      - (no longer|not) (in|have|need|a) <mayday> (anymore|any more) | no longer [in|have|need] <mayday> | <mayday> no longer | all clear (on|from|of) <mayday> | (done|finished) with <mayday> | no (further|more) <mayday>
    unless: <mayday> clear the (air|channel|radio) | <mayday> over (here|by|on|at|in) | <mayday> [.] <mayday> , over | <mayday> , <over> | <end> (that|this) , <mayday> | clear (for|the air|the channel)
    not_when: [negated, asked, supposed, drill, doubted, signed_off]
    examples: [The Mayday is over., Cancel my Mayday.]

  - intent: mayday_resolved
    say:
      - <lost-member> [have been|was|were] (out|outside|removed|extricated|rescued|brought out|safe|recovered|freed|walked out|made it out|came out|self rescued|self extricated|got out|in the ambulance|with ems)
      - (<have>|brought|pulled|carried) <lost-member> (out|outside)
      - (out|outside|exited) with <lost-member> | self (rescued|extricated) | (take|taking) (me|us) off <mayday> | rescue (complete|completed|over) ... [,] <member> | emergency + is + over | <mayday> [is] all done
      - (<have>|got) (everybody|<them>) out (that|who) (was|were) (trapped|lost|missing) | everybody (that|who) was (trapped|lost|missing) (out|safe)
      - (<rit>|fast) (to|from) <post> <member> + is + (out|outside) ($|of the <building>) | <post> from (<rit>|fast) <member> + is + (out|outside) ($|of the <building>)
      - (i|we) found (my|our) way out | both (members|firefighters) (made it out|out and safe)
      - <member> [have been|was] (extricated|rescued|pulled out|brought out|freed) (and|$) [<he>] (in the ambulance|with (ems|the medics)|turned over|on (his|her|the) way|outside|safe|<line-end>|.)
      - resume normal [radio] (traffic|operations|communications)
    unless: out of air
    not_when: [negated, asked, supposed, drill, doubted, civilian]
    examples: The downed firefighter is out of the building.

  - intent: mayday_resolved
    say:
      - (<member>|<he>) [have been|was] (out|outside|removed|extricated|rescued|pulled out|brought out) [of (the|that) _] [and|,] [<he>] (safe|with ems|in (the hands|the care) of|medics have|ems has|on the stretcher|on (his|her|the) way to the hospital|being (checked|transported|evaluated)|okay|fine|alive|with the medics|in the ambulance|turned over|being treated|breathing|conscious|talking)
      - <member> [have been|was|were] (extricated|rescued|removed from the <building>)
      - (<rit>|we) (<have>|brought|pulled) (him|<member>) (out|outside) ($|of the <building>)
      - <rit> (out|outside|exited) [of <building>] with (him|her|<member>)
      - we (out|outside) with (him|<member>) | (all <number>|both) + (are|is) + out ... and safe
      - (we|<rit>) (<have>|brought|pulled) (him|her) out [of] [_] [_] [.] <he> (okay|fine|safe|alive|breathing|talking)
    not_when: [negated, asked, supposed, drill, civilian, elsewhere]
    examples: Firefighter Dunn is out and with EMS.

  - scope: denied
    say: (no|not|never|negative on|nobody <declare>|nobody called|nobody has) [have|had|call|called|declare|declaring|calling|transmit|active|hear] + [a|any|the] <mayday> | <mayday> was (accidental|a mistake|an accident)
    unless: no <mayday> [.] <mayday> | not (hear|copy) the
    examples: We do not have a Mayday.

  - intent: mayday_traffic
    say: <mayday>
    unless: <mayday> + (button|policy|procedure*|protocol*|card|sheet|form) | new <mayday>
    not_when: [mayday, drill, holiday, denied, past, supposed, advised, mayday_resolved, member_located, doubted]
    examples: Unit calling the Mayday, go ahead.

  - intent: mayday_traffic
    say: (about|on|with|for|of) + the + <mayday> $
    not_when: [mayday, drill, denied, past, mayday_resolved, member_located]
    examples: Keep quiet unless you're with the Mayday.

  - cue: mayday_mentioned
    say: <mayday>
    not_when: mayday
    examples: Who called the Mayday?

  # The spotter's word is explained only by a sound-alike in the same place, and as often.
  - cue: sound_alike
    say: <sound-alike>
    not_when: stray_word
    examples: [Payday is on the first., We made a good stop., Stage at the main gate.]

  - cue: sound_alike_first
    say: <line-start> [okay|yeah|yes|no|well|and|so] [<party> [[to|from] <party>] [.] [this is <party> [.]]] <sound-alike>
    only_when: sound_alike
    examples: [Medic 8 is responding., "Command, Truck 2, we made entry."]

  - cue: sound_alike_twice
    say: <sound-alike> ... [,|.|?] ... <sound-alike> | maybe [.] maybe + not | <some-day> + (is|was) + <some-day>
    only_when: sound_alike
    examples: ["Medic 8, Medic 8, respond.", "Maybe, maybe not."]

  # Whisper wrote down the word that was spotted, and it stands where a call would.
  - scope: stray_word
    say: ^ + {<loosely-mayday>|navy} + ($|<loosely-mayday>|navy)
    unless: <sound-alike>
    examples: "Medic 5 to Command, matey, second floor."
