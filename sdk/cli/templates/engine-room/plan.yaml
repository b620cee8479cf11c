# yaml-language-server: $schema=deckplan.schema.json
# Arranges an engine room, with a way to every item and short pipes. `deckplan stages NAME` lists all that a stage takes.
version: 1
seed: 1
stages:
  start:
    use: initialize
    with:
      ship: ship.yaml
      items: items.csv          # an item's front is +x of its own axes, and its `length` runs that way
      connections: connections.csv
      access: {width: 0.8}      # may also have max_distance, and escapes: 2
  positions:
    use: optimize-positions
    with: {seconds: 5, objectives: [routing, tcg], front_size: 20}
  tidy:                         # lines edges up; may also snap to a grid, or to frames
    use: tidy
  drawing:                      # or .csv, .svg, .glb
    use: export
    with: {file: plan.dxf}
  report:                       # open report.html in a browser
    use: report
