# How speech is written down, and how units are named.
version: 1

# One word as Whisper writes it, and the words meant. Nothing after the colon marks a filler.
spellings: {
  uh: "", uhh: "", um: "", umm: "", er: "", erm: "", ah: "", ahh: "", hmm: "", mm: "", eh: "",
  "can't": can not, cant: can not, cannot: can not, "won't": will not, wont: will not,
  "ain't": is not, aint: is not, dont: do not, didnt: did not, doesnt: does not, isnt: is not,
  arent: are not, wasnt: was not, hasnt: has not, havent: have not, couldnt: could not,
  im: i am, ive: i have, weve: we have, hes: he is, shes: she is, theyre: they are,
  theyve: they have, youre: you are, thats: that is, theres: there is, whats: what is,
  wheres: where is, whos: who is, its: it is, "let's": let us, lets: let us,
  gonna: going to, gotta: got to, wanna: want to, outta: out of, kinda: kind of,
  gimme: give me, lemme: let me, dunno: do not know, em: them, ya: you, yall: you all,
  til: until, till: until, thru: through, ok: okay, alright: okay, cuz: because,
  goin: going, comin: coming, runnin: running, gettin: getting, nothin: nothing, burnin: burning,
  everyone: everybody, anyone: anybody, someone: somebody, noone: nobody,
  fireman: firefighter, firemen: firefighters, somethings: something is, ff: firefighter, niner: nine,
  rollcall: roll call, headcount: head count, flashover: flash over, lbs: pounds,
  lt: lieutenant, capt: captain, evac: evacuation, vacuate: evacuate, tic: camera, storey: story,
  lossed: lost, entangle: entangled, disorient: disoriented, evacuations: evacuation,
  "1066": 10 66, "1060": 10 60,
}

# Words that may stand anywhere inside a phrase without changing it.
skippable:
  - ", a an the is am are been being has"
  - just really still now all totally completely pretty very real getting currently also both
  - actually already definitely basically officially absolutely kind sort like little bit
  - fucking freaking frickin damn goddamn obviously literally badly seriously fully

# A kind of unit, which a number follows, and the ways in which it is heard.
units:
  Engine: agent | agents | engines | eng | e | injun | indian | engin | enjin | ancient | engine company
  Ladder: latter | lad | l | lader | letter | lather | ladder company
  Truck: trk | t | track | trucks | truck company
  Tower: twr | towers
  Tower Ladder: tl | tower latter
  Rescue: res | r | rescues | rescue company | heavy rescue
  Squad: sq | sqd | squat | squads | squab
  Battalion: italian | batt | bat | bn | bc | b | battalion chief | batallion | battalions | stallion
  Medic: medics | m | medical | paramedic
  Ambulance: amb
  Quint: quinn | clint | squint | q
  Tanker: anchor
  Tender: water tender
  Pumper: pumper
  Brush: brush truck
  Marine: fireboat
  Boat: boat
  Hazmat: haz mat
  Air: air unit
  Utility: utility
  Car: car
  Chief: chief
  Deputy: deputy chief
  District: district chief
  Division: div
  Safety: safety officer
  EMS: ems
  Crew: crew
  Unit: unit
  RIT: ret | writ | ritt | rit team
  RIC: rick | ric team
  IRIC: iric
  FAST: fast truck

# Those who answer to a name with no number.
posts:
  Command: incident command | incident commander | ic | i c | commands | commend | command post | comand
  Dispatch: this batch | this match | this patch | dispatcher | despatch | firecom | fire com | fire dispatch | county dispatch | communications | central | fire control | alarm office | manhattan | brooklyn | bronx | queens | staten island
  Safety: safety officer
  Operations: ops
  Interior: interior division
  Accountability: accountability officer
  Staging: staging
  Rehab: rehab
  Attack Group: attack team
  Roof Division: roof group | roof sector
  Vent Group: ventilation group | vent team
  Search Group: search team
  Rescue Group: rescue branch | rescue sector
  Division Alpha: alpha division
  Division Bravo: bravo division
  Division Charlie: charlie division
  Division Delta: delta division
  RIT: ret | writ | ritt | rit team | ret team | writ team | rit group
  RIC: ric team | rick team | ric group
  IRIC: iric
  FAST: fast truck | fast unit | fast team | fast group

# Work that is a post's name only where it stands as a call sign: "Search to Command".
jobs:
  Attack Group: fire attack | attack
  Roof Division: roof | roof team | roof crew
  Vent Group: vent | ventilation
  Search Group: search | search and rescue
  Water Supply: supply
