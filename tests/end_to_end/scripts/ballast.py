"""Chooses ballast from Python, for a tank whose mesh is a pair of arrays."""

import deckplan
import numpy as np
from barges import barge
from hulls import solid_box

corners = solid_box((25, -6, 0), (35, -4, 6)).reshape(-1, 3)
mesh = {"vertices": corners, "triangles": np.arange(len(corners)).reshape(-1, 3)}
tanks = [{"name": "Wing", "mesh": mesh, "ballast": True}]
ship = barge(60, 12, 9, 3000, 4, 0.05, tanks=tanks, limits={"heel": 0.001})
stage = deckplan.run({"stages": {"it": {"use": "optimize-ballast", "with": {"ship": ship}}}})["it"]
assert abs(stage["condition/ballast"][0] - 3000 * 0.05 / 5) < 0.1
assert stage["condition/fill"].shape == (1, 1)
assert stage["condition/limits/holds"].all()
