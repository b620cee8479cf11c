"""Prints, for each file that is named, whether the package reads it or refuses it by name."""

import sys

import deckplan

for name in sys.argv[1:]:
    try:
        deckplan.read(name)
        print("read")
    except (OSError, ValueError) as error:
        print("refused", name in str(error))
