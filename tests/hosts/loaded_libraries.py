"""Runs barge.yaml, and prints its status and the files that the process has mapped."""

from pathlib import Path

import deckplan

print(deckplan.run("barge.yaml").status, Path("/proc/self/maps").read_text())
