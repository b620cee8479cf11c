# A small pipeline that needs no other file. The example hosts load it.
stages:
  start:
    use: initialize
    with:
      ship:
        hull: {waterline: [[0, 5], [8, 6], [48, 6], [60, 0]], depth: 6}
        weights: [{name: Hull steel, mass: 700, lcg: 27, vcg: 3, x_aft: 0, x_fwd: 60}]
        decks: [{name: Tank top, z: 1}, {name: Main, z: 6}]
      items:
        - {name: Engine, length: 8, width: 4, mass: 120, vcg: 1.4}
        - {name: Generator, length: 5, width: 2.5, mass: 40, vcg: 1}
        - {name: Fuel tank, length: 9, width: 4, mass: 150, vcg: 1.2}
        - {name: Switchboard, length: 4, width: 1.5, mass: 5, vcg: 1}
      population: 20
  positions:
    use: optimize-positions
    with: {evaluations: 100000}
