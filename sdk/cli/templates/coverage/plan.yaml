# yaml-language-server: $schema=deckplan.schema.json
# Chooses and aims cameras. `deckplan stages optimize-coverage` lists all that it takes.
version: 1
seed: 1
stages:
  cameras:
    use: optimize-coverage
    with:
      radius: 80                # of the circle to watch; or a polygon, as `region`
      mounts: mounts.csv        # where a camera can be
      assets:                   # what can be bought; a zoom is narrower the farther it sees
        - {name: Dome, cost: 1, max_range: 45, max_opening: 180}
        - {name: Zoom, cost: 3, max_range: 150, max_opening: 120, far_opening: 60}
      obstacles:                # a camera sees over those that are lower than itself
        - {name: Deckhouse, height: 12, outline: [[4, -4], [14, -4], [14, 4], [4, 4]]}
      seconds: 2
  report:                       # open report.html in a browser
    use: report
