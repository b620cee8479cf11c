# Arranges 81 items on the four decks of a 118 m ship. `./dev demo` runs this.
version: 1
seed: 1
stages:
  start:
    use: initialize
    with: {ship: ../data/paper/ship.yaml, items: ../data/paper/items.csv}
  decks:
    use: optimize-decks
  positions:
    use: optimize-positions
    with: {seconds: 8}
  report:
    use: report
    with: {file: demo.html}
