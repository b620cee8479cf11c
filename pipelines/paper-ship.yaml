# Arranges the 81 items of the deck-placement paper on its 118 m ship, with the default search.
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
    with: {file: paper-ship.html}
