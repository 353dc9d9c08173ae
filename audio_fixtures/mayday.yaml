# One short call, for `fireground doctor` and for tests that need an alarm quickly.
seed: 6
speakers:
  Engine 4: {voice: am_michael, radio: clear}
lines:
  - unit: Engine 4
    pause_s: 0.6
    pitch: 1.15
    text: Mayday, Mayday, Mayday! This is Engine 4. I fell through the floor, and I am trapped in the basement.
    intents: [mayday]
    fields: {location: basement}
    mark: mayday
