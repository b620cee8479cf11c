# The effect of the number of lanes, which have 560 m in all.
version: 1
seed: 1
stages:
  strips-1:
    use: ferry-loading
    with: &base
      ship: ../../data/ferry/plain.yaml
      vehicles: ../../data/ferry/types-5.csv
      yard: {lanes: 1, lane_length: 560}
      scenarios: 30
      evaluations: 4000
      method: strips
  general-1:
    use: ferry-loading
    with: {<<: *base, method: general, yard: {lanes: 1, lane_length: 560}}
  strips-2:
    use: ferry-loading
    with: {<<: *base, method: strips, yard: {lanes: 2, lane_length: 280}}
  general-2:
    use: ferry-loading
    with: {<<: *base, method: general, yard: {lanes: 2, lane_length: 280}}
  strips-4:
    use: ferry-loading
    with: {<<: *base, method: strips, yard: {lanes: 4, lane_length: 140}}
  general-4:
    use: ferry-loading
    with: {<<: *base, method: general, yard: {lanes: 4, lane_length: 140}}
  strips-8:
    use: ferry-loading
    with: {<<: *base, method: strips, yard: {lanes: 8, lane_length: 70}}
  general-8:
    use: ferry-loading
    with: {<<: *base, method: general, yard: {lanes: 8, lane_length: 70}}
  strips-16:
    use: ferry-loading
    with: {<<: *base, method: strips, yard: {lanes: 16, lane_length: 35}}
  general-16:
    use: ferry-loading
    with: {<<: *base, method: general, yard: {lanes: 16, lane_length: 35}}
