"""A sheet that goes out to a CAD program, and the places that come back."""

import h5py
import numpy as np
from conftest import write_plan
from random_ships import rectangle
from samples import NAMES

HEIGHTS = {"Hold": 1, "Main": 5, "Палуба 2/3": 8, "0": 11}
SHIP = {"decks": [{"name": name, "z": z, "outline": rectangle(0, -6, 40, 6)} for name, z in HEIGHTS.items()]}
ELL = [[0, 0], [3, 0], [3, 1], [1, 1], [1, 2], [0, 2]]
AWKWARD = [
    *NAMES,
    "Two lines",
    "Насос",
    "燃料ポンプ 🚢",
    "a\\P\\U+00F8^",
    "long " * 60 + "a",
    "long " * 60 + "b",
]


def item(name, deck, x, y, **more):
    size = {} if "shape" in more else {"length": 2, "width": 1}
    return {"name": name, "mass": 1, "vcg": 0.5, "deck": deck, "x": x, "y": y} | size | more


ITEMS = [
    item("Engine", "Hold", 20, 0, length=6, width=2, mass=30, service_front=6),
    item("Pump", "Hold", 7.2, 3, rotation=90),
    item("Boiler", "Hold", 35, 0, fixed=True),
    item("Skid", "Main", 30, 2, shape="L", angles="any", rotation=12.5),
    item("Vessel", "Main", 35, -3, shape="circle", diameter=2.4),
    item("Twin", "Hold", 3, -4),
    item("Twin", "0", 3, 4, length=3),
    *(item(name, "Палуба 2/3", 10 + 0.3 * k, 1, length=0.3, width=0.3) for k, name in enumerate(AWKWARD)),
]
PROBLEM = {"ship": SHIP, "items": ITEMS, "shapes": [{"name": "L", "outline": ELL}]}


def export_sheet(deckplan, folder, *options):
    write_plan(folder, check={"use": "evaluate", "with": PROBLEM})
    deckplan("run", "plan.yaml")
    deckplan("export", "plan.h5", "--style", "drawing", "-o", "sheet.dxf", *options)
    return folder / "sheet.dxf"


def block_of(drawing, name):
    return next(one for one in drawing.modelspace().query("INSERT") if one.get_attrib_text("NAME") == name)


def places_in(file, stage="check"):
    """A row of x, y, rotation and the deck's index for each item of the first design."""
    with h5py.File(file) as results:
        front = results[f"stages/{stage}/front"]
        return np.column_stack([front[key][0] for key in ("x", "y", "rotation", "deck")])


def places_with(**changes):
    """The same for ITEMS, after changes to those named."""
    rows = [{"rotation": 0} | one | changes.get(one["name"], {}) for one in ITEMS]
    return np.array([[one["x"], one["y"], one["rotation"], list(HEIGHTS).index(one["deck"])] for one in rows])


def read_back(deckplan, folder, positions, expect=0, **more):
    """Evaluates the drawing, and gives the messages."""
    write_plan(folder, check={"use": "evaluate", "with": PROBLEM | {"positions": positions} | more})
    done = deckplan("run", "plan.yaml", expect=expect)
    return done.stderr + done.stdout
