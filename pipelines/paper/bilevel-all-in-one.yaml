# Table 4, third row: decks first, then all six objectives at once.
version: 1
seed: 1
stages:
  start:
    use: initialize
    with:
      ship: ../../data/paper/ship.yaml
      items: ../../data/paper/items.csv
      population: 500
      method: heuristic
      reference: {vcg: 10, deck_balance: 1, tcg: 8.55, lcg_offset: 59, bending_moment: 2380000, bounding_box: 2019.51}
  decks:
    use: optimize-decks
    with: {method: nsga2, generations: 500}
  positions:
    use: optimize-positions
    with: {method: nsga2, generations: 9500, decks: free}
