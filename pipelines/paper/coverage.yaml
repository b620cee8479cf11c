# Raha's experiment: six triangles on a circle of radius 128, from 30 seeds. Eshelman's CHC and the
# default search run beside it.
version: 1
seed: 1
stages:
  paper:
    use: optimize-coverage
    with: &paper
      radius: 128
      mounts: ../../data/paper/mounts.csv
      shape: triangle
      max_range: 256
      max_opening: 120
      method: chc
      population: 100
      generations: 150
      runs: 30
  eshelman:
    use: optimize-coverage
    with: {<<: *paper, variant: eshelman}
  auto:
    use: optimize-coverage
    with: {<<: *paper, method: auto}
