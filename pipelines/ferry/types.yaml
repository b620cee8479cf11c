# The effect of the number of vehicle types. General packing starts from the strips.
version: 1
seed: 1
stages:
  strips-2:
    use: ferry-loading
    with: &base
      ship: ../../data/ferry/plain.yaml
      vehicles: ../../data/ferry/types-2.csv
      yard: {lanes: 8, lane_length: 70}
      scenarios: 30
      evaluations: 4000
      method: strips
  general-2:
    use: ferry-loading
    from: strips-2
    with: {<<: *base, method: general, vehicles: ../../data/ferry/types-2.csv}
  strips-5:
    use: ferry-loading
    with: {<<: *base, method: strips, vehicles: ../../data/ferry/types-5.csv}
  general-5:
    use: ferry-loading
    from: strips-5
    with: {<<: *base, method: general, vehicles: ../../data/ferry/types-5.csv}
  strips-10:
    use: ferry-loading
    with: {<<: *base, method: strips, vehicles: ../../data/ferry/types-10.csv}
  general-10:
    use: ferry-loading
    from: strips-10
    with: {<<: *base, method: general, vehicles: ../../data/ferry/types-10.csv}
  strips-20:
    use: ferry-loading
    with: {<<: *base, method: strips, vehicles: ../../data/ferry/types-20.csv}
  general-20:
    use: ferry-loading
    from: strips-20
    with: {<<: *base, method: general, vehicles: ../../data/ferry/types-20.csv}
