# Figure 5a: a greedy packer that fills the lowest deck first, and heeds neither trim nor heel.
version: 1
seed: 1
stages:
  start:
    use: initialize
    with:
      ship: ../../data/paper/ship.yaml
      items: ../../data/paper/items.csv
      population: 1
      method: greedy
      reference: {vcg: 10, deck_balance: 1, tcg: 8.55, lcg_offset: 59, bending_moment: 2380000, bounding_box: 2019.51}
