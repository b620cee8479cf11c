# x runs forward, y to port and z up from the baseline, in metres. Masses are in tonnes.
name: Work boat
frame_spacing: 0.6              # m; drawings and schedules then give places by frame
hull:
  waterline: [[0, 4], [6, 5], [30, 5], [40, 0]]   # x and half-breadth; or offsets: FILE, or mesh: FILE
  depth: 5
weights:                        # what is on board but is not to be moved
  - {name: Hull steel, mass: 380, lcg: 18, vcg: 2.6, x_aft: 0, x_fwd: 40}
limits: {gm: 0.8, heel: 1, trim: 0.4}
decks:
  - {name: Hold, z: 1}          # without an outline, a deck is the hull's section
  - name: Main
    z: 5
    max_load: 3                 # t/m²
    keep_out:                   # or from a drawing: {file: deck.dxf, layer: Casings}
      - {name: Wheelhouse, outline: [[26, -3], [32, -3], [32, 3], [26, 3]]}
