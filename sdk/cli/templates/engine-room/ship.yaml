# x runs forward, y to port and z up from the baseline, in metres. Add a `hull` to check stability too.
name: Engine room
frame_spacing: 0.6              # m; drawings and schedules then give places by frame
bulkheads:
  - {name: Frame 20, x: 12}
points:                         # fixed ends for pipes and cables
  - {name: Casing, x: 9, y: 0, z: 5}
  - {name: Sea chest, x: 2, y: -4.5, z: 0}
decks:
  - name: Floor
    z: 1
    outline: [[0, -5], [18, -5], [18, 5], [0, 5]]
    walls:                      # or from a drawing: {file: deck.dxf, layer: Walls}
      - {name: Control room, line: [[12, 1], [18, 1]]}
    doors:
      - {name: Watertight door, x: 12, y: 0, width: 1}
      - {name: Control room door, x: 13.2, y: 1, width: 1}
    entrances:
      - {name: Ladder, x: 0.6, y: 0}
      - {name: Stair, x: 17.4, y: -1}
zones:
  - {name: Engine room, outline: [[0, -5], [12, -5], [12, 5], [0, 5]]}
  - {name: Control room, outline: [[12, 1], [18, 1], [18, 5], [12, 5]]}
  - {name: Auxiliary room, outline: [[12, -5], [18, -5], [18, 1], [12, 1]]}
