# A 96 m drive-through ferry of our own design. Its upper deck is reached by an internal ramp, and its car deck
# forward can be hoisted.
name: Sound ferry
hull:
  waterline: [[0, 8.4], [10, 9], [70, 9], [86, 6], [96, 0]]
  depth: 7
weights: ../lightship.csv
limits: {gm: 1, heel: 1, trim: 0.8, freeboard: 3, is_code: true, moment: 120000, shear: 6000}
decks:
  - name: Main
    z: 5.5
    height: 4.8
    max_load: 1.5
    outline: [[0, -8.4], [72, -8.4], [86, -5.4], [86, 5.4], [72, 8.4], [0, 8.4]]
    ramp: [[0, -7.5], [0, 7.5]]
    exit: [[86, -5.4], [86, 5.4]]
    keep_out:
      - {name: Casing, outline: [[36, -1.1], [56, -1.1], [56, 1.1], [36, 1.1]]}
    entrances:
      - {name: Stairs, x: 40, y: 1.1}
  - name: Car deck
    z: 7.9
    hoisted_z: 10.4
    height: 2.2
    max_load: 0.3
    outline: [[30, -8.4], [66, -8.4], [66, -3.4], [30, -3.4]]
    ramp: [[30, -8.4], [30, -3.4]]
    ramp_via: {deck: Main, outline: [[16, -8.4], [30, -8.4], [30, -5.4], [16, -5.4]]}
  - name: Upper
    z: 10.7
    open: true
    max_load: 0.3
    outline: [[28, 0.8], [68, 0.8], [68, 8.4], [28, 8.4]]
    ramp: [[28, 0.8], [28, 8.4]]
    ramp_via: {deck: Main, outline: [[6, 5.4], [28, 5.4], [28, 8.4], [6, 8.4]]}
    entrances:
      - {name: Stairs, x: 40, y: 0.8}
