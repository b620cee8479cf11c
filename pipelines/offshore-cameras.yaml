# Cameras for the offshore vessel: the least blind area for each cost, among the equipment as it is arranged.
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
  positions:
    use: optimize-positions
    with: {evaluations: 500000}
  cameras:
    use: optimize-coverage
    from: positions
    with:
      region: [[-60, -40], [-30, -70], [110, -70], [150, -25], [150, 25], [110, 70], [-30, 70], [-60, 40]]
      sectors: [{from: 135, to: 225, weight: 3}]   # the stern, where boats come alongside
      mounts: ../data/offshore/mounts.csv
      assets: ../data/offshore/cameras.csv
      obstacles:
        - {name: Casing, height: 21, outline: [[48, -2.5], [52, -2.5], [52, 2.5], [48, 2.5]]}
        - {name: Deckhouse, height: 20, outline: [[55, -6], [67, -6], [67, 6], [55, 6]]}
