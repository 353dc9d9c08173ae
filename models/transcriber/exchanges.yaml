# The grammar of the synthetic calls. <name> draws from a list here, and so do the slots in lines/.
# A name with no list is a number drawn at random, so that no unit or reading is likelier than another.
call:
  - "<mayday> <hail> <trouble>, <place>."
  - "<mayday> <unit>, <who>, <place>, <air>."
  - "<hail> <mayday> <place>, <trouble>."
  - "<mayday> <unit>, <trouble>, <need>."
  - "<hail> <trouble>, <place>."
  - "<hail> <trouble>, <need>."
  - "<hail> <who>, <air>, <need>."
  - "<hail> <par>."
  - "<unit>, <par>, <place>."
  - "<unit> has <count>."
  - "<hail> we're <place>, <air>."
  - "<hail> <report>."
  - "<unit>, Command, <order>."
  - "Command to <unit>, <order>."
  - "<unit> and <unit>, <order>."
  - "<unit>, <answer>, <place>."
  - "<who>, <unit>, <place>."
  - "<unit>, <alike>."
  - "<Alike>, <alike>."
mayday: ["Mayday,", "Mayday!", "Mayday, Mayday,", "Mayday, Mayday, Mayday.", "Mayday, Mayday, Mayday,"]
hail: ["Command, <unit>,", "<unit> to <post>,", "<post> from <unit>,", "This is <unit>,", "<unit>,", "<unit>,",
  "<post>, this is <unit>,", "<unit> <rank>,", "<unit> to <unit>,"]
post: [Command, Command, Command, Command, Dispatch, Operations, Safety, "Division <small>", "<street> Command", Interior, County]
unit: ["<company> <n>", "<company> <n>", "<company> <n>", "<company> <n>", "<company> <n>", "<company> <n>", "<company> <n>",
  "<company> <n>", "<company> <n>", "<company> <n>", "<company> <n>", "<company> <twin>", "<company> <twin>", "<company> <three>",
  "<company> <three>", "<company> <three>", "<kind> <n>", "<kind> <n>", "<kind> <big>", "<big>"]
company: [Engine, Engine, Engine, Engine, Ladder, Ladder, Truck, Truck, Rescue, Squad, Tower, Battalion, Medic, Quint]
kind: [Engine, Ladder, Truck, Tanker, Tender, Brush, Car, Chief, Ambulance, Tower Ladder, Hazmat, Pumper, RIT, RIC, Division, Aerial, Utility]
rank: [officer, captain, lieutenant, driver, nozzle, irons, roof, OV, chauffeur, backup, engineer, Alpha, Bravo, portable]
who: ["Firefighter <surname>", "Firefighter <surname>", "Captain <surname>", "Lieutenant <surname>", "this is <surname>", "it's <surname>"]
place: ["<floor>", "<floor>, <side>", "<floor>, <side>", "in the <space>", "in the <space>, <side>", "<floor> <space>",
  "<side>", "apartment <room>", "room <room>, <floor>", "on the <level> floor", "on the roof", "in the basement", "near the <space>"]
floor: ["<level> floor", "<level> floor", "<level> floor", "Division <small>", "floor <small>", basement, attic]
level: [first, first, second, second, second, third, third, third, fourth, fourth, fifth, sixth, seventh, eighth, ninth, tenth, twelfth, top, ground]
side: ["<letter> side", "<letter> side", "side <letter>", "<letter> <letter> corner", "in the rear", "in the front", "exposure <small>", "<compass> side"]
letter: [Alpha, Bravo, Charlie, Delta]
compass: [north, south, east, west]
space: [basement, basement, cellar, attic, kitchen, bedroom, back bedroom, bathroom, hallway, stairwell, stairs, garage, living room,
  dining room, closet, crawl space, cockloft, lobby, loading dock, stockroom, office, elevator, mezzanine, laundry room, warehouse, porch, landing]
air: ["<psi> psi", "<psi> pounds", "I've got <psi>", "air is <psi>", "down to <psi>", "half a tank", "quarter tank", "half air", "low on air",
  "out of air", "three quarters", "a third of a bottle", "my low air alarm is going off", "my Vibralert's going", "air is good"]
trouble: ["I'm trapped", "we're trapped", "I'm lost", "I'm disoriented", "I fell through the floor", "the floor gave way", "the ceiling came down on us",
  "I'm pinned", "we're cut off", "firefighter down", "man down", "my partner is down", "I can't find my way out", "I'm tangled in wires",
  "I'm stuck", "I can't breathe", "I'm out of air", "I lost the hose line", "we have a member missing", "the roof collapsed", "I'm burning",
  "I can't move my legs", "I'm separated from my crew", "the stairs are gone", "he's unconscious", "we can't get out", "I'm entangled", "I'm injured"]
need: ["need a ladder", "I need air", "send the RIT", "need a line", "get me out", "need help now", "I need a saw", "need the RIT pack",
  "my PASS is on", "I'm activating my PASS", "send help", "we need water"]
par: ["we have <count>", "<count>", "<count>", "we're PAR", "all accounted for", "all <small> accounted for", "we have PAR", "no PAR, missing <small>",
  "PAR, crew of <small>", "we're minus 1"]
count: ["PAR with <small>", "PAR of <small>", "a PAR of <small>", "PAR <small>", "PAR", "PAR, <small> members"]
report: ["primary all clear <place>", "water on the fire", "heavy fire <place>", "zero visibility", "the floor is spongy", "on scene", "fire's knocked down",
  "we found him <place>", "we're coming out", "nothing showing", "emergency traffic", "urgent, wires down <side>", "we're making entry <side>",
  "responding to <big> <street>", "in service", "we have the firefighter", "high heat <place>", "secondary is negative"]
order: ["give me a PAR", "switch to <channel>", "move to <channel>", "what's your location", "how much air do you have", "you're RIT", "deploy the RIT",
  "evacuate the building", "abandon the building", "search the <space>", "take a line <side>", "vent the roof", "I copy your Mayday", "back out",
  "stand by for a PAR", "go to rehab", "stay on <channel>", "transmit a 10-66", "you're the FAST truck"]
answer: [copy, received, go ahead, "10-4", on our way, understood, say again, roger]
channel: ["Tac <n>", "Tac <small>", "channel <n>", "Fireground <small>", "Ops <n>", "V Fire <n>"]
street: [Main Street, Oak Avenue, Elm Street, Park Road, Lincoln, Broadway, Maple Drive, Route 9, Mill Lane, River Road, Church Street, Highland]
surname: [Smith, Johnson, Williams, Brown, Jones, Garcia, Miller, Davis, Rodriguez, Martinez, Hernandez, Lopez, Gonzalez, Wilson, Anderson, Thomas,
  Taylor, Moore, Jackson, Martin, Lee, Perez, Thompson, White, Harris, Sanchez, Clark, Ramirez, Lewis, Robinson, Walker, Young, Allen, King, Wright,
  Scott, Torres, Nguyen, Hill, Flores, Green, Adams, Nelson, Baker, Hall, Rivera, Campbell, Mitchell, Carter, Roberts, Gomez, Phillips, Evans, Turner,
  Diaz, Parker, Cruz, Edwards, Collins, Reyes, Stewart, Morris, Morales, Murphy, Cook, Rogers, Ortiz, Morgan, Cooper, Peterson, Bailey, Reed, Kelly,
  Howard, Ramos, Kim, Cox, Ward, Richardson, Watson, Brooks, Chavez, Wood, Bennett, Gray, Mendoza, Ruiz, Hughes, Price, Castillo, Sanders, Patel, Myers,
  Ross, Foster, Sullivan, O'Brien, O'Connor, McCarthy, Kowalski, Russo, Chen, Schmidt, Novak, Fitzgerald, Callahan, Doyle, Brennan, Romano, Jensen, Tran]
