# Outlines for the column "shape" of items.csv, each with its front towards +x.
- {name: Skid, outline: [[0, 0], [3.4, 0], [3.4, 1.1], [1.6, 1.1], [1.6, 2.4], [0, 2.4]]}
- {name: Boat, outline: [[0, -1.3], [4.4, -1.3], [5.7, -0.8], [6.4, 0], [5.7, 0.8], [4.4, 1.3], [0, 1.3]]}
