# A kitchen fire that goes well, with words that sound like a Mayday. It must raise no alert.
seed: 5
speakers:
  Command: {voice: af_heart, radio: clear}
  Engine 6: {voice: am_puck, radio: mask}
  Ladder 3: {voice: am_michael, radio: clear}
  Medic 8: {voice: af_bella, radio: clear}
lines:
  - unit: Command
    pause_s: 0.6
    text: Battalion 2 is on scene, light smoke showing. Establishing Maple Street Command.
    intents: [benchmark]
  - unit: Engine 6
    text: Command from Engine 6, we made entry. It may be a kitchen fire.
  - unit: Medic 8
    text: Command from Medic 8, we are on scene.
  - unit: Command
    text: Ladder 3 from Command, take primary search, and evacuate the neighbors.
    intents: [assignment]
  - unit: Engine 6
    text: Command from Engine 6, we have water on the fire.
    intents: [benchmark]
  - unit: Ladder 3
    text: Command from Ladder 3, primary search is all clear.
    intents: [benchmark]
  - unit: Command
    text: Dispatch from Command, the fire is under control.
    intents: [benchmark]
