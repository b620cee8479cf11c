# The four schemes of Table 4, side by side.
version: 1
seed: 1
stages:
  random:
    use: initialize
    with:
      ship: ../../data/paper/ship.yaml
      items: ../../data/paper/items.csv
      population: 500
      method: random
      reference: {vcg: 10, deck_balance: 1, tcg: 8.55, lcg_offset: 59, bending_moment: 2380000, bounding_box: 2019.51}
  heuristic:
    use: initialize
    with:
      ship: ../../data/paper/ship.yaml
      items: ../../data/paper/items.csv
      population: 500
      method: heuristic
      reference: {vcg: 10, deck_balance: 1, tcg: 8.55, lcg_offset: 59, bending_moment: 2380000, bounding_box: 2019.51}
  decks:
    use: optimize-decks
    from: heuristic
    with: {method: nsga2, generations: 500}
  all-in-one-random:
    use: optimize-positions
    from: random
    with: {method: nsga2, generations: 10000}
  all-in-one-heuristic:
    use: optimize-positions
    from: heuristic
    with: {method: nsga2, generations: 10000}
  bilevel-all-in-one:
    use: optimize-positions
    from: decks
    with: {method: nsga2, generations: 9500, decks: free}
  bilevel-four-objective:
    use: optimize-positions
    from: decks
    with:
      method: nsga2
      generations: 9500
      decks: fixed
      objectives: [tcg, lcg_offset, bending_moment, bounding_box]
