# yaml-language-server: $schema=deckplan.schema.json
# Places objects in a container, in balance. `deckplan stages optimize-balance` lists all that it takes.
version: 1
seed: 1
stages:
  layout:
    use: optimize-balance
    with:
      container:
        shape: cylinder         # or cuboid, cone, paraboloid, sphere
        radius: free            # the objective `size`
        height: 1.2
        racks: [0, 0.6]         # their heights; without any, objects are free in z
      objects: objects.csv
      min_distance: 10 mm
      objectives: [size, j_x]   # also offset, j_y and j_z
      limits: {offset: 2 mm}    # of the centre of mass from the axis
      seconds: 3
  report:                       # open report.html in a browser
    use: report
