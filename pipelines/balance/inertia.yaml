# Realisation 4 of Grebennik and others, on an instrument module of our own.
# The front of the three moments of inertia, in balance and under limits on the products.
version: 1
seed: 1
stages:
  layout:
    use: optimize-balance
    with:
      container: {shape: cone, radius: 0.7, top_radius: 0.4, height: 1.7, racks: [0, 0.6, 1.2], mass: 0.15}
      objects: ../../data/balance/module.csv
      min_distance: 0.02
      wall_distance: 0.03
      objectives: [j_x, j_y, j_z]
      limits: {offset_x: 0.002, offset_y: 0.002, j_xy: 0.001, j_yz: 0.001, j_xz: 0.001}
