# A house fire in which a firefighter falls through the floor. Every name and address is invented.
# `pause_s` is the quiet before a line. `mark` names a moment that a review should find.
# `intents` and `fields` are the least that must be read; a field gives a key word of its value.
seed: 4
speakers:
  Command: {voice: am_michael, radio: clear}
  Engine 4: {voice: am_fenrir, radio: mask}
  Engine 2: {voice: af_bella, radio: clear}
  Truck 7: {voice: bm_fable, radio: clear}
  Rescue 1: {voice: am_puck, radio: clear}
  Dispatch: {voice: af_heart, radio: clear}
lines:
  - unit: Command
    pause_s: 0.6
    text: Battalion 1 is on scene. Two story house, smoke showing. Establishing Oak Street Command.
    intents: [benchmark]
    mark: command_established
  - unit: Command
    text: Engine 4 from Command, take fire attack on the first floor.
    intents: [assignment]
  - unit: Engine 4
    text: Engine 4 copies, fire attack.
  - unit: Command
    text: Engine 2 from Command, take primary search on the second floor.
    intents: [assignment]
  - unit: Command
    text: Truck 7 from Command, take ventilation on the roof.
    intents: [assignment]
  - unit: Command
    text: Rescue 1 from Command, set up as the rapid intervention team.
    intents: [assignment]
  - unit: Engine 4
    text: Command from Engine 4, we have zero visibility, and fire below us.
    intents: [hazard]
    mark: warning
  - unit: Engine 4
    pause_s: 2.5
    pitch: 1.15
    text: Mayday, Mayday, Mayday! This is Engine 4. I fell through the floor.
    intents: [mayday]
    mark: mayday
  - unit: Command
    pause_s: 3.0
    text: Engine 4 from Command, I copy your Mayday. Give me your name, location and air.
    intents: [mayday_traffic]
    mark: acknowledged
  - unit: Engine 4
    speed: 0.95
    text: >-
      Command from Engine 4. This is Firefighter Johnson. I am in the basement. My leg is pinned.
      I have half a tank of air. I am turning on my flashlight. I need a ladder.
    fields: {name: Johnson, location: basement, air: half, needs: ladder}
    mark: nucan
  - unit: Command
    text: Rescue 1 from Command, deploy the rapid intervention team to the basement.
    intents: [rit_deploy]
    mark: rit_deployed
  - unit: Command
    text: Command to all units. If you are not in the rescue, switch to channel 3.
    intents: [channel_change]
    mark: channel_changed
  - unit: Command
    text: Command to all units, stand by for a roll call. Give me a PAR.
    intents: [par_request]
    mark: par_requested
  - unit: Engine 2
    text: Command from Engine 2, all 3 members accounted for.
    intents: [par_report]
  - unit: Truck 7
    text: Command from Truck 7, we have PAR with 4, all accounted for.
    intents: [par_report]
  - unit: Rescue 1
    text: Command from Rescue 1, all 3 members accounted for.
    intents: [par_report]
    mark: par_answered
  - unit: Rescue 1
    pause_s: 3.0
    text: Command from Rescue 1, we have located the downed firefighter in the basement.
    intents: [member_located]
    mark: located
  - unit: Rescue 1
    pause_s: 4.0
    text: Command from Rescue 1, the firefighter is out of the building and safe.
    intents: [mayday_resolved]
    mark: removed
  - unit: Dispatch
    text: Command from Dispatch, the ambulance is on scene.
