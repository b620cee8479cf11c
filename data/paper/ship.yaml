# The ship of Bagazinski and Ahmed, "Ship Deck Object Placement Optimization Using a Many-Objective
# Bilevel Approach", Table 1. The stern beam is 13.0 m, not the printed 14.0: only 13.0 gives the
# table's waterplane of 1860.5 m².
name: Reference ship
hull:
  waterline: [[0, 6.5], [15, 8.55], [103.1, 8.55], [118.1, 0]]
  depth: 10
buoyancy: level
decks:
  - {name: Tank top, z: 0}
  - {name: Lower, z: 2.5}
  - {name: Middle, z: 5}
  - {name: Upper, z: 7.5}
