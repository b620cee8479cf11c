# Arranges the engine room and the working deck of a service vessel. `./dev demo` runs this.
version: 1
seed: 1
stages:
  start:
    use: initialize
    with:
      ship: ../data/service-vessel/ship.yaml
      items: ../data/service-vessel/items.csv
      shapes:                   # for the items' column "shape", each with its front towards +x
        - {name: Skid, outline: [[0, 0], [2.4, 0], [2.4, 0.9], [1.1, 0.9], [1.1, 1.8], [0, 1.8]]}
        - {name: Boat, outline: [[0, -1], [3.4, -1], [4.5, -0.6], [5, 0], [4.5, 0.6], [3.4, 1], [0, 1]]}
      connections: ../data/service-vessel/connections.csv
      distances: ../data/service-vessel/distances.csv
      access: {width: 0.8}
      ballast: true
  decks:
    use: optimize-decks
    with: {evaluations: 50000}
  positions:
    use: optimize-positions
    with: {seconds: 12, objectives: [routing, vcg, bending_moment, ballast], front_size: 40}
  tidy:
    use: tidy
  report:
    use: report
    with: {file: demo.html}
