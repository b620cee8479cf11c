# An invented 46 m diesel-electric service vessel. Its sizes and masses are plausible, and no real ship's.
name: Service vessel
hull:
  waterline: [[0, 4.8], [4, 5.5], [32, 5.5], [38, 4.4], [43, 2.4], [46, 0]]
  depth: 4.8
weights:
  - {name: Hull steel, mass: 430, lcg: 21.5, tcg: 0, vcg: 3.0, x_aft: 0, x_fwd: 46}
  - {name: Deckhouse, mass: 75, lcg: 32.5, tcg: 0, vcg: 8.2, x_aft: 27, x_fwd: 38}
  - {name: Outfit and piping, mass: 110, lcg: 21, tcg: 0, vcg: 3.8, x_aft: 0, x_fwd: 44}
  - {name: Deck cargo, mass: 60, lcg: 7, tcg: 0, vcg: 5.8, x_aft: 2, x_fwd: 12}
tanks:
  - {name: Aft peak P, box: {x: [0, 3], y: [0, 6]}, ballast: true}
  - {name: Aft peak S, box: {x: [0, 3], y: [-6, 0]}, ballast: true}
  - {name: Wing P, box: {x: [10.8, 25.8], y: [4, 6], z: [0, 1]}, ballast: true}
  - {name: Wing S, box: {x: [10.8, 25.8], y: [-6, -4], z: [0, 1]}, ballast: true}
  - {name: Fore peak, box: {x: [41, 46]}, ballast: true}
  - {name: Fuel P, box: {x: [3, 25.8], y: [0, 4], z: [0, 1]}, density: 0.85}
  - {name: Fuel S, box: {x: [3, 25.8], y: [-4, 0], z: [0, 1]}, density: 0.85}
  - {name: Fresh water, box: {x: [25.8, 33], z: [0, 1]}, density: 1}
conditions:
  - name: Departure
    fillings:
      - {tank: Fuel P, fill: 0.9}
      - {tank: Fuel S, fill: 0.9}
      - {tank: Fresh water, fill: 1}
compartments:
  - {name: Engine room, box: {x: [10.8, 25.8], z: [1, 4.8]}, permeability: 0.85}
damage:
  - {name: Side amidships, flooded: [Engine room, Wing S]}
openings:
  - {name: Engine room vent P, x: 24.5, y: 1.2, z: 7.2}
  - {name: Engine room vent S, x: 24.5, y: -1.2, z: 7.2}
  - {name: Deckhouse door, x: 27, y: 2.6, z: 5.4}
windage: [[23.3, 4.8], [46, 4.8], [46, 5.8], [38, 5.8], [38, 10], [36, 10], [36, 12.6], [29, 12.6], [29, 10], [23.3, 10]]
bilge_keel_area: 9
frame_spacing: 0.6
limits:
  gm: 1.0
  trim: 0.3
  heel: 0.5
  freeboard: 2
  weather: true
  damage: {heel: 15, range: 20, freeboard: 0.5}
bulkheads:
  - {name: Frame 18, x: 10.8, decks: [Engine deck]}
  - {name: Frame 43, x: 25.8, decks: [Engine deck]}
points:
  - {name: Exhaust, x: 24.5, y: 0, z: 4.8}
  - {name: Sea chest, x: 13, y: -4.8, z: 0.5}
  - {name: Bunker station, x: 14, y: 5.3, z: 4.8}
  - {name: Thruster, x: 1.5, y: 2.5, z: 1}
  - {name: Thruster, x: 1.5, y: -2.5, z: 1}
  - {name: Accommodation, x: 32, y: 0, z: 4.8}
decks:
  - name: Engine deck
    z: 1
    outline: [[3, -5.2], [31, -5.2], [37, -4.2], [37, 4.2], [31, 5.2], [3, 5.2]]
    keep_out:
      - {name: Stair, outline: [[34.4, -0.7], [37, -0.7], [37, 0.7], [34.4, 0.7]]}
    walls:
      - {name: Control room, line: [[25.8, 1.2], [31, 1.2], [31, 5.2]]}
    doors:
      - {name: WT door 1, x: 10.8, y: 0, width: 1.0}
      - {name: WT door 2, x: 25.8, y: 0, width: 1.0}
      - {name: Control room door, x: 27, y: 1.2, width: 1.0}
    walkways:
      - {name: Foot of the ladder, outline: [[3, -0.6], [4.6, -0.6], [4.6, 0.6], [3, 0.6]]}
      - {name: Foot of the stair, outline: [[32.8, -0.7], [34.4, -0.7], [34.4, 0.7], [32.8, 0.7]]}
    entrances:
      - {name: Escape ladder, x: 3.6, y: 0}
      - {name: Stair, x: 33.8, y: 0}
  - name: Main deck
    z: 4.8
    outline: [[0, -4.8], [4, -5.5], [32, -5.5], [38, -4.4], [43, -2.4], [46, 0],
              [43, 2.4], [38, 4.4], [32, 5.5], [4, 5.5], [0, 4.8]]
    max_load: 4
    keep_out:
      - {name: Deckhouse, outline: [[27, -4], [35, -4], [38, -3], [38, 3], [35, 4], [27, 4]]}
      - {name: Casing, outline: [[23.3, -1.2], [25.7, -1.2], [25.7, 1.2], [23.3, 1.2]]}
    walkways:
      - {name: Cargo deck, outline: [[0, -3], [12, -3], [12, 3], [0, 3]]}
      - {name: Muster station, outline: [[23.3, -3.2], [27, -3.2], [27, 3.2], [23.3, 3.2]]}
    entrances:
      - {name: Deckhouse door, x: 26.4, y: 2.6}
      - {name: Escape hatch, x: 3.6, y: 0}
zones:
  - {name: Propulsion room, outline: [[3, -6], [10.8, -6], [10.8, 6], [3, 6]], decks: [Engine deck]}
  - {name: Engine room, outline: [[10.8, -6], [25.8, -6], [25.8, 6], [10.8, 6]], decks: [Engine deck]}
  - {name: Control room, outline: [[25.8, 1.2], [31, 1.2], [31, 6], [25.8, 6]], decks: [Engine deck]}
  - {name: Auxiliary room, outline: [[25.8, -6], [37, -6], [37, 6], [31, 6], [31, 1.2], [25.8, 1.2]], decks: [Engine deck]}
  - {name: Machinery, outline: [[3, -6], [25.8, -6], [25.8, 6], [3, 6]], decks: [Engine deck]}
  - {name: Aft, outline: [[0, -6], [25.8, -6], [25.8, 6], [0, 6]]}
  - {name: Stern, outline: [[0, -6], [7, -6], [7, 6], [0, 6]], decks: [Main deck]}
  - {name: Boat stations, outline: [[17, -6], [27, -6], [27, 6], [17, 6]], decks: [Main deck]}
