# Arranges the machinery and rooms of an offshore vessel, within its limits at departure and at arrival.
version: 1
seed: 1
stages:
  start:
    use: initialize
    with:
      ship: ../data/offshore/ship.yaml
      items: ../data/offshore/items.csv
      shapes: ../data/offshore/shapes.yaml
      distances: ../data/offshore/distances.csv
  decks:
    use: optimize-decks
  positions:
    use: optimize-positions
    with: {seconds: 10}
  conditions:
    use: evaluate
    from: positions
