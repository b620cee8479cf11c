# An invented 80 m offshore support vessel. Its sizes and masses are plausible, and no real ship's.
name: Offshore support vessel
hull:
  offsets: offsets.csv
  depth: 8
  perpendiculars: [2, 76]
weights: lightship.csv
conditions:
  - {name: Departure, weights: departure.csv}
  - {name: Arrival, weights: arrival.csv}
limits:
  gm: 1.0
  trim: 0.8
  heel: 1
  freeboard: 2
  is_code: true
  flooding_angle: 38
  strength: strength.csv
decks:
  - name: Tank top
    z: 1.3
    max_load: 5
    keep_out:
      - {name: Port wing tanks, outline: [[8, 6.4], [48, 6.4], [48, 9], [8, 9]]}
      - {name: Starboard wing tanks, outline: [[8, -9], [48, -9], [48, -6.4], [8, -6.4]]}
      - {name: Centre walkway, outline: [[8, -0.45], [64, -0.45], [64, 0.45], [8, 0.45]]}
      - {name: Bow thruster room, outline: [[64, -9], [80, -9], [80, 9], [64, 9]]}
  - name: Tween
    z: 4.8
    max_load: 3
    keep_out:
      - {name: Thruster room, outline: [[0, -9], [7, -9], [7, 9], [0, 9]]}
      - {name: Port wing tanks, outline: [[18, 6.4], [48, 6.4], [48, 9], [18, 9]]}
      - {name: Starboard wing tanks, outline: [[18, -9], [48, -9], [48, -6.4], [18, -6.4]]}
      - {name: Centre walkway, outline: [[7, -0.45], [70, -0.45], [70, 0.45], [7, 0.45]]}
      - {name: Casing, outline: [[48, -2.5], [52, -2.5], [52, 2.5], [48, 2.5]]}
      - {name: Chain locker, outline: [[70, -9], [80, -9], [80, 9], [70, 9]]}
  - name: Main
    z: 8
    max_load: 5
    keep_out:
      - {name: Cargo area, open: false, outline: [[0, -7], [26, -7], [26, 7], [0, 7]]}
      - {name: Corridor, open: false, outline: [[26, -0.6], [72, -0.6], [72, 0.6], [26, 0.6]]}
      - {name: Casing, open: true, outline: [[48, -2.5], [52, -2.5], [52, 2.5], [48, 2.5]]}
  - name: Forecastle
    z: 11
    outline: [[52, -9], [60, -8.9], [66, -8.2], [72, -6.1], [77, -2.8], [80, 0],
              [77, 2.8], [72, 6.1], [66, 8.2], [60, 8.9], [52, 9]]
    max_load: 2
    keep_out:
      - {name: Deckhouse, open: false, outline: [[55, -6], [67, -6], [67, 6], [55, 6]]}
zones:
  - {name: Engine room, outline: [[38, -9], [62, -9], [62, 9], [38, 9]], decks: [Tank top]}
  - {name: Aft machinery, outline: [[7, -9], [22, -9], [22, 9], [7, 9]]}
  - {name: Accommodation, outline: [[52, -9], [78, -9], [78, 9], [52, 9]]}
  - {name: Working deck, outline: [[0, -9], [48, -9], [48, 9], [0, 9]], decks: [Main]}
