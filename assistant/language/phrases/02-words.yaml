# Word classes that many rules share.
version: 1
words:
  me: i | we | ^ were | (i|we) (have|got|have got|have gotten|think we|think i) | (both|all|<number>) of us | me and (my _|<surname>) | my _ and i
  have: (have|got|have got|has|is got|having)
  we-have: (i|we) <have> | there (is|are) | ^ got | ^ have | ^ is got
  cannot: can not | could not | unable to | not able to | can barely | can hardly | can not even | can not seem to | no way to | can no longer | do not think (i|we) can | will not be able to | not going to be able to | never going to
  rank: firefighter | fire fighter | lieutenant | captain | cap | chief | probie | proby | probationary firefighter | engineer | sergeant | firefighter paramedic | left tenant | lou tenant
  crewmate:
    - partner | partners | guy | guys | man | men | probie | proby | probe | rookie | officer | lieutenant | captain | cap | boss | lou | lew
    - nozzleman | nozzle | pipeman | backup | chauffeur | driver | engineer | operator | tillerman | buddy | kid | junior | recruit | irons | ov | ovm | roofman
    - firefighter | firefighters | fire fighter | member | members | crew | crews | crewmember | team | company | people | own | personnel
  member:
    - firefighter | firefighters | fire fighter | fire fighters | member | members | crew | crews | crew member | crewmember | brother firefighter
    - probie | proby | nozzleman | nozzle man | pipeman | chauffeur | pump operator | tillerman | roofman | (roof|irons|can|backup|vent|hook|control) man | rookie | truckie* | lieutenant | captain | ov
    - (my|our) [_] <crewmate>
    - (<number>|1 of) [of] (ours|mine|us)
    - (attack|search|interior|roof|hose|entry|vent|nozzle|backup|rit|engine|truck|ladder) (team|company|officer|guys|crew)
    - <rank> <surname> | ^ cap | brother
    - <unit> is <crewmate>
    - (guy|guys|man|men|kid|officer|member|firefighter) (from|off|off of|on) <unit>
  them: him | her | them | both | both of them | all (<number>|of them) | <number> of them
  he: he | she | they | (both|1|<number>) of them
  civilian:
    - civilian* | occupant* | resident | residents | victim | victims | patient* | caller* | complainant | reporting party | rp | homeowner | home owner | owner | tenant* | neighbor* | bystander* | pedestrian
    - child | children | kids | baby | infant | toddler | juvenile | teen* | boy | girl | student* | woman | women | lady | gentleman | male | female | elderly | year old | subject | suspect | party | person | persons
    - husband | (his|the) wife | mother | mom | father | dad | son | daughter | grand* | family | families | worker* | employee* | customer* | guest* | staff | motorist | passenger* | (the|1|a) driver | ^ driver | rider | hiker* | hunter* | swimmer | kayaker* | boater* | climber | cyclist | camper* | skier | jogger | farmer | contractor | plumber | roofer | electrician | painter | laborer | mechanic | trucker | inmate | diver | fella | janitor | landlord | manager | homeless | retired | nurse | aide | caregiver | caretaker | uncle | aunt | sister | roommate | boyfriend | girlfriend | visitor* | cashier | clerk | teacher | pilot | bicyclist | motorcyclist | fisherman
    - dog | dogs | cat | cats | kitten | puppy | horse | cow | deer | pet | pets | duck* | animal | raccoon | bird | public | shoppers | people
  everybody:
    - everybody | all hands | all of you | you all
    - (all|every|each|any) [interior|exterior|other|remaining|fireground|operating|incoming|responding|inside|roof|on scene|fire|suppression] (unit|units|company|companies|crew|crews|member|members|personnel|firefighter|firefighters|division|divisions|officer|officers|chiefs|groups|sectors|teams|stations|apparatus|interior)
    - (interior|roof|inside) (crews|companies|units|teams|personnel)
  building: building | structure | house | dwelling | residence | warehouse | store | place | occupancy | church | fire building | hazard zone | collapse zone
  structure:
    - roof | roofs | ceiling | ceilings | floor | floors | flooring | wall | walls | stairs | stair | staircase | stairwell | stairway | steps | landing | porch | deck | decking | balcony | chimney
    - parapet | facade | cornice | awning | canopy | marquee | overhang | mezzanine | truss | trusses | joist | joists | beam | beams | rafters | ridge | gable | steeple | fire escape | header | lintel | steel | girder* | eaves | soffit | dormer | cupola | roofline | column* | bricks | <building>
  debris: <structure> | debris | rubble | shelving | shelves | shelf | rack* | stuff | junk | something | drywall | sheetrock | plaster | duct* | furniture | bookcase | dresser | refrigerator | cabinet* | boxes | pallets | stock | door | pile | lumber | timber* | it | everything | thing | unit | sign | pipe* | ladder | tree | mattress* | wires | load | bricks | this | that | hood
  fire: fire | flames | flame | heat
  ordinal: first | second | third | fourth | fifth | sixth | seventh | eighth | ninth | tenth | eleventh | twelfth | thirteenth | fourteenth | fifteenth | twentieth | 1st | 2nd | 3rd | 4th | 5th | 6th | 7th | 8th | 9th | 10th | 11th | 12th | 13th | 14th | 15th | 16th | 17th | 18th | 19th | 20th
  side: alpha | bravo | charlie | delta | baker | adam | david | charley | alfa
  rit:
    - (rit|ric|iric|ret|writ|ritt|rits|ricks) [team|teams|crew|group|company|<number>]
    - (rick|rid|red|rip|wit|grit|brit|rich|rig|rate|wreck|rent) (team|crew)
    - (the|my|our|second|backup) rick
    - rick <number>
    - fast (truck|unit|team|company|group|crew|engine)
    - the + fast $ | ^ fast + is
    - rapid intervention [team|crew|company]
    - 2 + out (team|crew) | the + 2 + out
  now: now | right now | immediately | at once | asap | forthwith | fast | quick | quickly | right away | hurry | please
  inside: (in|down|up|back) (here|hear) | inside | interior
  bottle: air | hair | tank | tanks | bottle | bottles | cylinder | cylinders | pack | packs | scba | air pack | air supply | gauge
  par: par | pars | parr | p a r | pa are | parc | personnel accountability [report|check] | accountability (report|check) | (roll|role|row) (call|calls) | (head|nose) count | (part|power|park|bar|car) check
