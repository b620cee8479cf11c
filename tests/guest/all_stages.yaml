stages:
  ferry:
    use: ferry-loading
    with:
      ship: &ship
        hull: {waterline: [[0, 5.5], [30, 6.25], [40, 0]], depth: 5}
        weights: [{mass: 1300e-1, lcg: 17.5, vcg: 2.025, x_aft: 0, x_fwd: 40}]
        decks:
          - {name: Hold, z: 1.5, keep_out: [{name: Casing, outline: [[12, -1], [15.5, -1], [15.5, 1], [12, 1]]}]}
      vehicles:
        - {name: Car, count: 12, length: 4.5, width: 1.9, mass: 1.5}
        - {name: Van, count: 8, length: 6.5, width: 2.3, mass: 2.5}
      yard: {lanes: 3}
      scenarios: 3
      test_scenarios: 4
      evaluations: 12
  balance:
    use: optimize-balance
    with:
      container: {radius: free}
      objects: [{name: Drum, count: 4, shape: cylinder, radius: 0.45, height: 1, mass: 1.5}]
      evaluations: 60
  coverage:
    use: optimize-coverage
    with: {radius: 30.5, max_opening: 100, evaluations: 2000, mounts: [{name: A, x: 1.5, y: 2}, {name: B, x: -3, y: 0.5}]}
  start:
    use: initialize
    with:
      ship: *ship
      items: [{name: Pump, count: 5, length: 2.5, width: 1.25, mass: 4.5, vcg: 0.6}]
      population: 8
  decks: {use: optimize-decks, with: {evaluations: 1000}}
  positions: {use: optimize-positions, with: {evaluations: 5000, front_size: 6}}
  conditions: {use: evaluate, from: positions}
  live: {use: assess, from: start, with: {layout: [[5, 0, 0, 0], [8, 0, 0, 0], [20, 0, 0, 0], [23, 0, 0, 0], [26, 0, 90, 0]]}}
  chosen: {use: select, from: positions}
  table: {use: export, with: {file: plan.csv}}
  drawing: {use: export, with: {file: plan.dxf}}
  picture: {use: export, with: {file: plan.svg}}
  model: {use: export, with: {file: plan.glb}}
  report: {use: report}
