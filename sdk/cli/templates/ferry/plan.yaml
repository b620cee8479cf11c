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
            exit: [[54, -4], [54, 4]]                 # without one, vehicles leave in reverse by the ramp
            entrances: [{name: Stairs, x: 20, y: 7}]  # a walkway of 0.6 m is kept clear to each
            open: true                                # to the weather, which counts for dangerous goods
          # - name: Mezzanine
          #   z: 5.3
          #   hoisted_z: 7.8                          # the plan chooses whether it is up or down
          #   outline: [[22, -7], [46, -7], [46, -2], [22, -2]]
          #   ramp: [[22, -7], [22, -2]]
          #   ramp_via: {deck: Car deck, outline: [[10, -7], [22, -7], [22, -4], [10, -4]]}
      ports: [Town, Island, Point]                    # in sailing order; leave it out for a single crossing
      # double_ended: true                            # the ship swaps ends at each port
      vehicles: vehicles.csv    # who has booked, from where to where
      facilities: [{name: Socket, deck: Car deck, x: 30, y: -7, reach: 10, serves: 2}]
      yard: {lanes: 6, lane_length: 60}
      gaps: {length: 0.4, width: 0.5}
      objective: utilisation    # or revenue, or carried
      lane_change_cost: 1       # m² of deck that each change of yard lane is worth
      # shift_cost: 10          # lets a vehicle drive off and on again for others, at this cost
      times: {board: 8, leave: 5, lane_change: 10, berth: 240}    # s, for the turnaround time
      seconds: 3
      # queues: queues.csv      # on the day: lane, vehicle, to; the result is a loading list
      # parked: parked.csv      # those on board already: vehicle, to, x, y
      # port: Island            # where the ship lies now
  report:                       # open report.html in a browser
    use: report
