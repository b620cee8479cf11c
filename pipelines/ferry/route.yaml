# A drive-through ferry on a route with three ports: a notice for each gate, and a stowage plan for each leg.
version: 1
seed: 1
stages:
  voyage:
    use: ferry-loading
    with:
      ship: ../../data/ferry/route/ship.yaml
      vehicles: ../../data/ferry/route/vehicles.csv
      facilities: ../../data/ferry/route/facilities.csv
      ports: [Mainland, Inner Isle, Outer Isle]
      yard: {lanes: 8, lane_length: 80, gap: 0.3}
      gaps: {length: 0.4, width: 0.5}
      max_shift: 0.5
      loading_limits: {heel: 2.5, trim: 1.5}
      lane_change_cost: 1
      times: {board: 8, leave: 5, lane_change: 10, internal_ramp: 3, hoist: 180, berth: 300}
      seconds: 10
  report:
    use: report
  plans:
    use: export
    from: voyage
    with: {file: route.svg}
