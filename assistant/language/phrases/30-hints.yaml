# Words of like meaning, so that what the classifier learns of one holds for the rest.
version: 1
words:
  plea: help | hurry | please | god | jesus | christ | somebody | scared | afraid | panic* | quick | save | oh no | shit
  harm: hurt | hurts | injured | broke | broken | busted | snapped | bleeding | blood | burned | burnt | burns | burning | pain | crushed | crushing | dizzy | numb | faint* | concussion | choking | gasping | dying | die | dead | melting | cooked | cooking | shocked | seizure | unconscious | limp | struck | hit by | hit me | consciousness
  held: under | underneath | beneath | on top of | on me | on us | locked | shut | blocked | sealed | caught | stuck | wedged | jammed | sinking | hanging | holding on | cornered | tangled | snagged | hooked | swallowed
  alone: alone | by myself | on my own | no clue | no idea | do not know | nowhere | circles | wrong turn | somewhere | which way
  last-chance: much longer | much more | not long | not got long | running out | last | no time | not make it | barely | hardly
  worn: mask | facepiece | regulator | hood | coat | gear | pack | helmet | gloves | harness | pass | boot | boots
  own: me | my | us | our | myself | ourselves | mine | ours
  damage: <failing> | <fallen> | twist* | belly* | bubbl* | dip | popping | falling | peeling | crumbl* | spall* | sway* | wobbl* | rocking | flex* | split* | gap | hole | holes | burned through | coming off | coming apart | tilting | listing | warp* | droop* | loose | dangling | noise | noises | rumbl* | give to
  fire-growth: hot | hotter | heat | degrees | rolling | rollover | flash* | pushing | blowing | boiling | black | turbulent | spreading | extending | running | lighting up | taking off | raging | roaring | ripping | getting away | out of control | intensif* | wind | chugging | puffing
  warning: watch | careful | caution | heads up | look out | stay (off|back|away|clear|out) | keep (off|back|away|clear) | do not (touch|go|open|step|walk) | danger* | hazard* | unsafe | beware | do not like
  clutter: junk | garbage | trash | clutter* | piles | piled | stacked | packed | newspapers | boxes | paths | wall to wall
  dwindling: low | thin | short | close | almost | nearly | running out | reserve | red | quarter | left | down to | empty | few minutes | vibrating | ringing | alarm* | bell* | whistl* | beeping | swap | change | fresh | relief
  counting: count | counts | counted | counting | heads | noses | numbers | tally | account* | roster | how many | check in | sound off | <par>
  whole: all here | all of us | all present | everybody | whole | complete | intact | together | total | all good | both of us
  absent: missing | gone | lost | nothing | nobody | no sign | no answer | no word | never | last seen | where is | not with | not answering | unaccounted | left behind | short | lookout | track
  reunited: found | located | reached | contact | got (him|her|them) | have (him|her|them) | here he is | hands on | eyes on | turned up | showed up | next to me | with me | alive | conscious | talking | awake | breathing | packag*
  brought-out: out and | outside | safe | removed | extricated | freed | rescued | stretcher | ambulance | medics | ems | walked out | self rescue* | no longer | over | stand down
  outward: out | outside | off the roof | <leave> | leave | leaving | empty | street | horns | horn | run
  tool: saw | halligan | axe | hook | pike | fan | tarp* | camera | meter | key | keys | radio | portable | batter* | generator | light | rig | truck | pump | shovel | hose

# The classifier may give an intent only to a line that is under `may_be_` and that intent, or,
# when it is all but sure, under `open_to_a_sure_guess`.
rules:
  - scope: open_to_a_sure_guess
    say: i | we | my | our | us | <member> | <unit> | <post> | <structure>
    not_when: [drill, past, civilian, dispatched, off_the_fireground, safe, measure, favour, on_the_move, progress, about_you, stranger]
    examples: My hands are no use.

  - scope: measure
    say: <share> + (of the way|way|[of] [a|an] (mile|inch|hour|turn|acre|block))
    not_when: pleading
    examples: We're a quarter of the way down the hall.

  - scope: about_you
    say: ^ (are|is|do|did) + (you|anybody|everybody)
    not_when: first_person
    examples: Are you stuck?

  - scope: stranger
    say: <line-start> she | <line-start> (he|they) ... ... (his|their) (house|home|apartment|yard)
    not_when: [crew_talk, pleading]
    examples: She's wedged behind the door.

  - scope: may_be_distress
    say: <plea> | <harm> | <held> | <alone> | <last-chance> | <cannot> | <stuck> | <stricken> | <gave-way> | <fell> | no (door|window|way|air) | down $
    only_when: [fireground, pleading, indoors]
    not_when: [drill, past, supposed, asked, negated, idle_trouble, favour, civilian, dispatched, off_the_fireground, safe, on_the_move, stranger]
    examples: The wall is on top of me.

  # Trouble in small words alone, which are otherwise what Whisper writes over noise.
  - scope: helpless
    say: <cannot> (get + (up|down|back|out|off)|move|make it + (back|out|down|up)) | on top of (me|us) | all alone
    examples: I can't get up.

  - scope: on_the_move
    say: (i|we|<unit>|crew|^) (coming|heading|headed|climbing|walking|moving|backing|on (my|our|the) way) [back|on] (down|off|up|out|in) | (i|we|<unit>|crew) going [back] (down|up|in) (to|the|for|with|now)
    not_when: pleading
    examples: We're coming down.

  - scope: indoors
    say: hall | this room | hole | shaft | rope | dead end | way out | <cannot> see | my <body> | all over me
    examples: It's a dead end.

  - scope: may_be_missing_member
    say: <absent> | <cannot> | without | not here
    unless: missing + (a|an|his|her|their|the)
    only_when: crew_talk
    not_when: [drill, past, supposed, civilian, dispatched, elsewhere, safe, negated_missing, staffing]
    examples: Still nothing from Engine 4.

  - scope: may_be_evacuation
    say: <outward>
    only_when: [all_units, urgency]
    not_when: [drill, past, weighed, supposed, asked, doubted, negated, civilian, dispatched, elsewhere, safe, aside, came_out]
    examples: All hands, outside, now.

  - scope: came_out
    say: (is|are|am|was|were|been|came|got) + [all|now|back|coming|going|heading|headed] (out|outside|off|exiting|leaving|backing out|pulling out)
    examples: We're all outside.

  - scope: urgency
    say: <now> | <everybody> | (your|those) (crew|crews|guys|people)
    examples: Right now.

  - scope: may_be_hazard
    say: <damage> | <fire-growth> | <clutter> | <explosive> | <wire> | <warning> | arcing | <cannot> see
    only_when: fireground
    not_when: [drill, past, supposed, asked, negated, civilian, dispatched, elsewhere, safe, sick_call]
    examples: The wall has a wobble.

  - scope: may_be_low_air
    say: <bottle> | bell | bells | psi | <low-alarm> | (<me>|<member>|<he>|<unit>) ... <share> | <share> left
    unless: on the air | off the air | over the air
    not_when: [drill, past, supposed, asked, negated, civilian, dispatched, elsewhere, other_tanks, air_to_spare, measure]
    examples: These bottles are nearly spent.

  - scope: air_to_spare
    say: half | <we-have> [<about>] (1000|1500|2000|2500|3000) (psi|pounds) $ | 3 (quarter|quarters) | 3/4 | full | plenty | air (good|fine|okay) | good on air
    examples: Air is about half.

  - scope: may_be_member_located
    say: <reunited>
    unless: (fighting|arguing|struggling) with me
    only_when: [crew_talk, rescue_talk, fireground]
    not_when: [drill, past, supposed, asked, negated, civilian, dispatched, elsewhere]
    examples: Our probie turned up.

  - scope: may_be_mayday_resolved
    say: <brought-out> | out
    only_when: [member_named, rescue_talk]
    not_when: [drill, past, supposed, asked, negated, civilian, dispatched, elsewhere]
    examples: Our guy is safe.

  - scope: may_be_par_request
    say: <counting> | <misheard-par> | <everybody> | your (people|crew|members|guys)
    not_when: [drill, past, golf, civilian, elsewhere, progress]
    examples: Tally your people.

  - scope: may_be_par_report
    say: <counting> | <whole> | <heads> | <misheard-par> | crew
    not_when: [drill, past, golf, civilian, elsewhere, staffing, negated]
    examples: The crew is whole.

  - scope: may_be_rit_deploy
    say: <rit> | rick | (rescue|standby) (team|crew)
    not_when: [drill, past, weighed, supposed, asked, negated, rit_established, progress]
    examples: RIT, get after it.

  - scope: may_be_channel_change
    say: <channel-kind> | switch* | (to|on) <short> $
    unless: channel <number> (news|tonight|is here|crew|truck|van|reporter|helicopter|wants)
    not_when: [drill, past, supposed, asked, civilian]
    examples: Find me on the other channel.

  - scope: may_be_assignment
    say: <task>
    not_when: [drill, past, civilian, dispatched, elsewhere, chores, own_report, acknowledge, progress]
    examples: The roof is yours.

  - scope: may_be_benchmark
    say: primary | secondary | search* | (take|taking|have|has|in|as) command | water on | control | knock* | offensive | exterior | <fire> ... (out|down|beaten|done|dark*|contained) | bulk | handle on
    not_when: [drill, past, weighed, supposed, asked, negated, dispatched, elsewhere, progress]
    examples: The fire is about beaten.

  - scope: progress
    say: in progress | under way | underway | still (searching|counting|looking|working) | (roof|hole|door) + is + (open|opened|cut|vented) | going in with <number>
    examples: Overhaul is in progress.
