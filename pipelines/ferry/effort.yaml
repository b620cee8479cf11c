# The effect of search effort, for annealing and for the alternating genetic algorithm.
version: 1
seed: 1
stages:
  annealing-200:
    use: ferry-loading
    with: &base
      ship: ../../data/ferry/plain.yaml
      vehicles: ../../data/ferry/types-5.csv
      yard: {lanes: 8, lane_length: 70}
      scenarios: 30
      evaluations: 200
      method: strips
      search: annealing
  genetic-200:
    use: ferry-loading
    with: {<<: *base, method: strips, search: genetic, evaluations: 200}
  annealing-2000:
    use: ferry-loading
    with: {<<: *base, method: strips, search: annealing, evaluations: 2000}
  genetic-2000:
    use: ferry-loading
    with: {<<: *base, method: strips, search: genetic, evaluations: 2000}
  annealing-20000:
    use: ferry-loading
    with: {<<: *base, method: strips, search: annealing, evaluations: 20000}
  genetic-20000:
    use: ferry-loading
    with: {<<: *base, method: strips, search: genetic, evaluations: 20000}
