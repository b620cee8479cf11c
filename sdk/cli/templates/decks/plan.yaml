# yaml-language-server: $schema=deckplan.schema.json
# Arranges equipment on a ship's decks. `deckplan stages NAME` lists all that a stage takes.
version: 1
seed: 1
stages:
  start:                        # reads the ship and its items, and makes the first layouts
    use: initialize
    with:
      ship: ship.yaml
      items: items.csv          # or a workbook: {file: items.xlsx, sheet: Equipment}
  decks:                        # shares the items out over the decks
    use: optimize-decks
  positions:                    # finds the best trade-offs of stability, trim, strength and space
    use: optimize-positions
    with: {seconds: 5}
  drawing:                      # the most even trade-off, for CAD; or .csv, .svg, .glb
    use: export
    with: {file: plan.dxf}
  report:                       # open report.html in a browser
    use: report
