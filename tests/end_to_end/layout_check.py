"""Checks stored arrangements against the problem as the user stated it, with none of the product's code."""

import itertools
from typing import Any

import h5py
import numpy as np
from shapely.geometry import Polygon, box
from shapely.ops import unary_union

Document = dict[str, Any]
TOUCH = 1e-6


def expanded(rows: list[Document]) -> list[Document]:
    return [row for row in rows for _ in range(int(row.get("count", 1)))]


def usable_area(ship: Document, deck: Document) -> Polygon:
    corners = deck.get("outline")
    if corners is None:
        port = ship["hull"]["waterline"]
        corners = port + [[x, -y] for x, y in reversed(port)]
    blocked = unary_union([Polygon(zone["outline"]) for zone in deck.get("keep_out", [])])
    return Polygon(corners).buffer(0).difference(blocked)


class Placed:
    """An item where a design has it."""

    def __init__(self, item: Document, deck: Document, x: float, y: float, rotation: float) -> None:
        self.item, self.deck, self.x, self.y, self.rotation = item, deck, x, y, rotation
        sides = float(item["length"]), float(item["width"])
        self.length, self.width = sides[::-1] if rotation % 180 else sides
        self.mass, self.height, self.clearance = (
            float(item.get(key, 0)) for key in ("mass", "height", "clearance")
        )

    def outline(self, margin: float = 0) -> Polygon:
        dx, dy = self.length / 2 + margin - TOUCH, self.width / 2 + margin - TOUCH
        return box(self.x - dx, self.y - dy, self.x + dx, self.y + dy)

    def gaps(self, other: "Placed") -> tuple[float, float]:
        return (
            abs(self.x - other.x) - (self.length + other.length) / 2,
            abs(self.y - other.y) - (self.width + other.width) / 2,
        )


def check_places(ship: Document, usable: dict[str, Polygon], placed: list[Placed]) -> None:
    for one in placed:
        item, deck = one.item, one.deck
        assert one.rotation % 90 == 0
        assert usable[deck["name"]].covers(one.outline(one.clearance)), item
        assert deck["name"] in item.get("allowed_decks", deck["name"]).split("|"), item
        assert one.mass <= deck.get("max_load", np.inf) * one.length * one.width + 1e-6, item
        above = [
            d for d in ship["decks"] if d["z"] > deck["z"] and usable[d["name"]].intersects(one.outline())
        ]
        headroom = min([deck.get("height", np.inf), *(d["z"] - deck["z"] for d in above)])
        assert one.height <= headroom + TOUCH, item
        assert item.get("rotatable", True) or one.rotation == item.get("rotation", 0), item
        for zone in ship.get("zones", []):
            if zone["name"] == item.get("zone"):
                assert Polygon(zone["outline"]).covers(one.outline()), item
                assert deck["name"] in zone.get("decks", [deck["name"]]), item
        if item.get("fixed"):
            assert (deck["name"], one.x, one.y) == (item["deck"], item["x"], item["y"])
            assert one.rotation == item.get("rotation", 0)
    for a, b in itertools.combinations(placed, 2):
        assert a.deck is not b.deck or max(a.gaps(b)) >= max(a.clearance, b.clearance) - TOUCH, (
            a.item,
            b.item,
        )


def check_distances(rows: list[Document], placed: list[Placed]) -> None:
    def named(name: str) -> list[Placed]:
        return [p for p in placed if name in (p.item["name"], *p.item.get("group", "").split("|"))]

    def distance(a: Placed, b: Placed) -> float:
        rise = b.deck["z"] - a.deck["z"]
        return float(np.linalg.norm(np.maximum([*a.gaps(b), max(rise - a.height, -rise - b.height)], 0)))

    for row in rows:
        for one in named(row["from"]):
            distances = [distance(one, other) for other in named(row["to"]) if other is not one]
            assert min(distances) >= row.get("min", 0) - TOUCH, row
            assert (min if row.get("nearest") else max)(distances) <= row.get("max", np.inf) + TOUCH, row


def weight_forward_of(x: np.ndarray, weight: Document) -> np.ndarray:
    centre = weight["lcg"]
    aft, fwd = weight.get("x_aft", centre), weight.get("x_fwd", centre)
    aft, fwd = max(aft, centre - 2 * (fwd - centre)), min(fwd, centre + 2 * (centre - aft))
    if fwd == aft:
        return weight["mass"] * (x < centre)
    along = np.clip((x - aft) / (fwd - aft), 0, 1)
    skew = (centre - aft) / (fwd - aft) - 0.5
    return weight["mass"] * (1 - along) * (1 + 6 * skew * along)


def float_wall_sided(ship: Document, weights: list[Document]) -> Document:
    """Centres, draughts and girder loads, by plain sums over 20,000 slices."""
    mass = sum(weight["mass"] for weight in weights)
    state = {key: sum(w["mass"] * w.get(key, 0) for w in weights) / mass for key in ("lcg", "tcg", "vcg")}
    state["correction"] = sum(weight.get("free_surface", 0) for weight in weights) / mass
    if "hull" not in ship:
        return state
    corners = np.array(ship["hull"]["waterline"], float)
    edges, step = np.linspace(corners[0, 0], corners[-1, 0], 20001, retstep=True)
    x = edges[1:] - step / 2
    area = 2 * np.interp(x, *corners.T) * step
    lcb, volume = area @ x / area.sum(), mass / 1.025
    bm, slope = area @ (x - lcb) ** 2 / volume, 0.0
    for _ in range(0 if ship.get("buoyancy") == "level" else 20):  # the wall-sided formula, lengthwise
        slope = (state["lcg"] - lcb) / (volume / area.sum() / 2 + bm - state["vcg"] + bm * slope**2 / 2)
    draught = volume / area.sum() + slope * (x - lcb)
    buoyancy_forward = np.append(np.cumsum((1.025 * area * draught)[::-1])[::-1], 0)
    shear = 9.81 * (buoyancy_forward - sum(weight_forward_of(edges, weight) for weight in weights))
    moment = -np.append(np.cumsum((shear[1:] + shear[:-1])[::-1])[::-1], 0) * step / 2
    if slope:
        moment -= moment[0] * np.linspace(1, 0, len(edges))
    km = (area @ draught**2 / 2 + (area**3).sum() / step**2 / 12) / volume
    return {
        **state,
        "lcb": lcb,
        "km": km,
        "draughts": draught[[0, -1]],
        "x": edges,
        "shear": shear,
        "moment": moment,
    }


def check_limits(ship: Document, state: Document) -> None:
    """The heel is checked by the wall-sided formula, and the IS Code not at all."""
    limits, (aft, fwd) = ship.get("limits", {}), state["draughts"]
    gm, slope = state["km"] - state["vcg"] - state["correction"], np.tan(np.radians(limits.get("heel", 89.9)))
    assert gm >= limits.get("gm", 0) - 1e-6
    assert abs(fwd - aft) <= limits.get("trim", np.inf) + 1e-6
    assert min(aft, fwd) >= 0
    assert max(aft, fwd) <= ship["hull"]["depth"] - limits.get("freeboard", 0) + 1e-6
    assert abs(state["tcg"]) <= slope * (gm + state["km"] / 2 * slope**2) * 1.002
    for name in ("shear", "moment"):
        assert abs(state[name]).max() <= limits.get(name, np.inf) * 1.0001


def objectives_of(ship: Document, usable: dict[str, Polygon], placed: list[Placed]) -> dict[str, float]:
    """Also checks the ship's limits."""
    weights = [
        {"mass": p.mass, "lcg": p.x, "tcg": p.y, "vcg": p.deck["z"] + float(p.item["vcg"])}
        | {"x_aft": p.x - p.length / 2, "x_fwd": p.x + p.length / 2}
        for p in placed
    ]
    weights += ship.get("weights", [])
    states = [
        float_wall_sided(ship, weights + one.get("weights", [])) for one in ship.get("conditions", [{}])
    ]
    covered = np.array([sum(p.length * p.width for p in placed if p.deck is deck) for deck in ship["decks"]])
    areas = np.array([region.area for region in usable.values()])
    bounds = np.array([p.outline(TOUCH).bounds for p in placed])
    objectives = {
        "vcg": max(state["vcg"] for state in states),
        "deck_balance": abs(covered / covered.sum() - areas / areas.sum()).sum(),
        "tcg": max(abs(state["tcg"]) for state in states),
        "bounding_box": np.prod(bounds[:, 2:].max(axis=0) - bounds[:, :2].min(axis=0)),
    }
    if "hull" in ship:
        for state in states:
            check_limits(ship, state)
        objectives["lcg_offset"] = max(abs(state["lcg"] - state["lcb"]) for state in states)
        objectives["bending_moment"] = max(abs(state["moment"]).max() for state in states)
    return objectives


def check_front(problem: Document, stage: h5py.Group, most: int = 25) -> None:
    """The front is non-dominated and distinct; up to `most` of its designs are checked in full."""
    ship, items, front = problem["ship"], expanded(problem["items"]), stage["front"]
    usable = {deck["name"]: usable_area(ship, deck) for deck in ship["decks"]}
    columns, values = list(front["objectives"].attrs["columns"]), front["objectives"][()]
    assert len(values) > 0
    optimised = values[:, [columns.index(name) for name in front.attrs["optimised"]]]
    assert (optimised[:, None] <= optimised).all(axis=2).sum() == len(values)

    for design in np.unique(np.linspace(0, len(values) - 1, most).astype(int)):
        rows = zip(items, *(front[name][design] for name in ("deck", "x", "y", "rotation")), strict=True)
        placed = [Placed(item, ship["decks"][deck], *where) for item, deck, *where in rows]
        check_places(ship, usable, placed)
        check_distances(problem.get("distances", []), placed)
        for name, expected in objectives_of(ship, usable, placed).items():
            column = columns.index(name)
            assert abs(values[design, column] - expected) <= 1e-4 * front.attrs["reference"][column], name
