# A yard policy and a fixed plan for the island ferry, and then the loading list for one day's queues.
version: 1
seed: 1
stages:
  policy:
    use: ferry-loading
    with:
      ship: &ship ../../data/ferry/ship.yaml
      vehicles: &vehicles ../../data/ferry/vehicles.csv
      separations: &separations ../../data/ferry/separations.csv
      gaps: &gaps {length: 0.4, width: 0.5}
      loading_limits: &limits {heel: 2.5, trim: 1.5}
      max_shift: &shift 0.5
      objective: revenue
      yard: {lane_lengths: [40, 90, 90, 90, 90, 90, 90, 90, 90, 100, 100], lane_width: 3.2, gap: 0.3}
  today:
    use: ferry-loading
    from: policy
    with:
      ship: *ship
      vehicles: *vehicles
      separations: *separations
      gaps: *gaps
      loading_limits: *limits
      max_shift: *shift
      objective: revenue
      lane_change_cost: 20    # in money, as the fares are; so the crew call the vehicles in runs
      evaluations: 2000
      queues: ../../data/ferry/queues.csv
