# A 96 m island ferry of our own design, loaded over the stern on two decks.
name: Island ferry
hull:
  waterline: [[0, 7.5], [10, 9], [70, 9], [86, 6], [96, 0]]
  depth: 5.5
weights: lightship.csv
limits: {gm: 1, heel: 1, trim: 0.8, freeboard: 1.5}
decks:
  - name: Main
    z: 5.5
    height: 4.8
    max_load: 1.5
    outline: [[0, -7], [8, -8.4], [70, -8.4], [86, -5.4], [86, 5.4], [70, 8.4], [8, 8.4], [0, 7]]
    ramp: [[0, -6], [0, 6]]
    keep_out:
      - {name: Casing, outline: [[36, -1.1], [56, -1.1], [56, 1.1], [36, 1.1]]}
    headroom:
      - {name: Mezzanine, height: 2.3, outline: [[44, 3.9], [70, 3.9], [70, 8.4], [44, 8.4]]}
  - name: Upper
    z: 10.7
    height: 2.4
    max_load: 0.3
    outline: [[24, -8.4], [68, -8.4], [68, 8.4], [24, 8.4]]
    ramp: [[24, -7], [24, 7]]
    keep_out:
      - {name: Casing, outline: [[36, -1.1], [56, -1.1], [56, 1.1], [36, 1.1]]}
zones:
  - {name: By the lift, decks: [Main], outline: [[30, -8.4], [60, -8.4], [60, -1.1], [30, -1.1]]}
  - {name: Open deck, decks: [Main], outline: [[0, -8.4], [24, -8.4], [24, 8.4], [0, 8.4]]}
