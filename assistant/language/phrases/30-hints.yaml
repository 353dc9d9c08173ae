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
