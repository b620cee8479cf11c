"""Arranges equipment on the two decks of a barge, and draws the most even trade-off in arrangement.svg."""

import sys

import deckplan

ship = {
    "name": "Work barge",
    "hull": {"waterline": [[0, 5], [26, 5], [30, 3]], "depth": 4},
    "weights": [{"name": "Steel", "mass": 260, "lcg": 14.5, "vcg": 2, "x_aft": 0, "x_fwd": 30}],
    "limits": {"gm": 1, "heel": 1, "trim": 0.3},
    "decks": [{"name": "Hold", "z": 0.8}, {"name": "Main", "z": 4}],
}
items = [
    {"name": "Generator", "count": 2, "length": 4.5, "width": 1.8, "height": 2.3, "mass": 14, "clearance": 1},
    {"name": "Pump", "count": 3, "length": 1.6, "width": 1, "height": 1.2, "mass": 2, "pattern": "row"},
    {"name": "Fuel tank", "diameter": 3, "height": 2.6, "mass": 16, "clearance": 0.5},
    {"name": "Winch", "length": 3, "width": 2.4, "height": 2, "mass": 11, "allowed_decks": "Main"},
    {"name": "Workshop", "length": 6.1, "width": 2.4, "height": 2.6, "mass": 7, "allowed_decks": "Main"},
]
distances = [{"from": "Fuel tank", "to": "Generator", "min": 3}]

layouts = deckplan.arrange(ship, items, distances=distances, evaluations=100_000, seed=1)
if not layouts.feasible:
    sys.exit(layouts.message)
print(f"{layouts.design_count} feasible designs")

best = deckplan.select(layouts)
for k, item in enumerate(best["items"]):
    deck = best["decks"][best["front/deck"][0, k]]["name"]
    print(f"  {item['name']:14}{deck:6}x = {best['front/x'][0, k]:5.2f}, y = {best['front/y'][0, k]:5.2f}")
print("wrote", deckplan.export(best, "arrangement.svg"))
