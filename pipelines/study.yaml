# A study: what do the offshore vessel's safety distances cost? With them and without, each with six seeds.
# Run it whole, or spread it over a cluster with study.sbatch.
version: 1
stages:
  start:
    use: initialize
    with:
      ship: ../data/offshore/ship.yaml
      items: ../data/offshore/items.csv
      shapes: ../data/offshore/shapes.yaml
      population: 20
  positions:
    use: optimize-positions
    with: {evaluations: 500000, front_size: 30}
sweep:
  grid:
    start.distances: [../data/offshore/distances.csv, null]
    seed: {from: 1, to: 6}
