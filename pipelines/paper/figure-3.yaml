# Figure 3: how a random start loses its violations. The curves are `mean_violations` and
# `least_violations` in /stages/positions/history.
version: 1
seed: 1
stages:
  start:
    use: initialize
    with:
      ship: ../../data/paper/ship.yaml
      items: ../../data/paper/items.csv
      population: 500
      method: random
      reference: {vcg: 10, deck_balance: 1, tcg: 8.55, lcg_offset: 59, bending_moment: 2380000, bounding_box: 2019.51}
  positions:
    use: optimize-positions
    with: {method: nsga2, generations: 2000}
