# A third party's stage between deckplan's own: deckplan run cable.yaml --plugin libcable_plugin.so
stages:
  start:
    use: initialize
    with:
      ship:
        hull: {waterline: [[0, 5], [8, 6], [48, 6], [60, 0]], depth: 6}
        decks: [{name: Tank top, z: 1}, {name: Main, z: 6}]
      items:
        - {name: Pump, count: 4, length: 3, width: 2, mass: 90, vcg: 0.8}
        - {name: Winch, count: 2, length: 4, width: 3, mass: 160, vcg: 1}
  positions:
    use: optimize-positions
    with: {evaluations: 100000}
  cables:
    use: cable-length
    with: {x: 20, y: 0}
  chosen:
    use: select
    with: {count: 2}
