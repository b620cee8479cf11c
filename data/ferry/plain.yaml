# One rectangular deck, entered along its whole aft edge, as in the experiments of Bayliss and others.
name: Plain deck
decks:
  - {name: Deck, z: 0, outline: [[0, -8.75], [40, -8.75], [40, 8.75], [0, 8.75]]}
