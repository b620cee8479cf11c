# Realisation 3 of Grebennik and others, on an instrument module of our own.
# The front of size against offset, under the same limits.
version: 1
seed: 1
stages:
  layout:
    use: optimize-balance
    with:
      container: {shape: cone, radius: free, top_radius: 0.4, height: 1.7, racks: [0, 0.6, 1.2], mass: 0.15}
      objects: ../../data/balance/module.csv
      min_distance: 0.02
      wall_distance: 0.03
      target: {x: 0.1, y: 0, z: 0.5}
      objectives: [size, offset]
      limits: {j_z: 0.09, j_xy: 0.001, j_yz: 0.001, j_xz: 0.001}
