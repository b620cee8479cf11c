"""A small ship whose items stand in known places, with the user's own columns."""

import csv

from conftest import write_plan
from ferry_check import rectangle
from samples import NAMES

SHIP = {
    "name": "Barge",
    "hull": {"waterline": [[0, 5], [40, 5]], "depth": 5},
    "frame_spacing": 0.5,
    "frame_changes": [{"frame": 20, "spacing": 0.7}],
    "weights": [{"mass": 760, "lcg": 20, "vcg": 2, "x_aft": 0, "x_fwd": 40}],
    "limits": {"gm": 1, "heel": 2, "trim": 0.5},
    "bulkheads": [{"name": "Bulkhead", "x": 30}],
    "decks": [
        {"name": "Hold", "z": 1, "keep_out": [{"name": "Trunk", "outline": rectangle(33, -1, 36, 1)}]},
        {"name": "Main", "z": 5},
    ],
}
HEADINGS = [
    "name",
    "length",
    "width",
    "height",
    "mass",
    "deck",
    "x",
    "y",
    "rotation",
    "service_front",
    "group",
]
OWN = ["Tag no.", "Maker", "=Price"]
ROWS = [
    ["Engine", 6, 2, 2, 30, "Hold", 20, 0, 0, 1, "power", "007", NAMES[0], "1.250,50"],
    ["Pump", 2, 1, 1, 10, "Hold", 7.2, 3, 90, "", "", "P-1", NAMES[1], "_x0041_"],
    ["Winch", 3, 2, 2, 20, "Main", 24, -1.5, 0, "", "power", "W-1", "Ωmega", ""],
    *(
        [name, 0.3, 0.3, 1, 0, "Main", 10 + 0.3 * k, 1, 0, "", "", f"SMALL-{k}", "", ""]
        for k, name in enumerate(NAMES)
    ),
]
# The pump is in the engine, and the winch is so heavy that the ship heels too far.
FAILING_ROWS = [ROWS[0], [*ROWS[1][:6], 19, 0, *ROWS[1][8:]], [*ROWS[2][:4], 90, *ROWS[2][5:]]]


def write_project(folder, rows=ROWS, search=False):
    with (folder / "items.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([HEADINGS + OWN, *rows])
    problem = {
        "ship": SHIP,
        "items": "items.csv",
        "connections": [{"from": "Engine", "to": "Pump", "cost": 2}],
    }
    if not search:
        write_plan(folder, check={"use": "evaluate", "with": problem})
        return
    entrances = [{"name": "Stair", "x": 2, "y": 0}]
    ship = SHIP | {"bulkheads": [], "decks": [deck | {"entrances": entrances} for deck in SHIP["decks"]]}
    write_plan(
        folder,
        start={
            "use": "initialize",
            "with": problem | {"ship": ship, "access": {"width": 0.6}, "population": 8},
        },
        layout={"use": "optimize-positions", "with": {"evaluations": 30_000}},
    )
