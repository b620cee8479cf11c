# yaml-language-server: $schema=deckplan.schema.json
# Finds a yard policy and a way to load a ferry. `deckplan stages ferry-loading` lists all that it takes.
version: 1
seed: 1
stages:
  plan:
    use: ferry-loading
    with:
      ship:                     # or the name of a file; with a hull, heel and trim are checked too
        name: River ferry
        decks:
          - name: Car deck
            z: 3
            outline: [[0, -7], [48, -7], [54, -4], [54, 4], [48, 7], [0, 7]]
            ramp: [[0, -5], [0, 5]]
      vehicles: vehicles.csv    # who has booked
      yard: {lanes: 6, lane_length: 60}
      gaps: {length: 0.4, width: 0.5}
      objective: utilisation    # or revenue
      seconds: 3
      # queues: queues.csv      # on the day: lane, vehicle; the result is a loading list
  report:                       # open report.html in a browser
    use: report
