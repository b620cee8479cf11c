"""An independent check of a ferry's loadings, for inline inputs, with Shapely and a raster."""

import numpy as np
import shapely.vectorized
from shapely.geometry import Polygon, box
from shapely.ops import unary_union

TOUCH = 1e-6
CELL = 0.1
REASONS = ["loaded", "no_room", "stuck", "turned_away", "never_fits", "ship_limits", "no_show"]


def rectangle(x0, y0, x1, y1):
    return [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]


class Deck:
    def __init__(self, deck, all_decks=()):
        self.all_decks = all_decks
        self.stated = deck
        self.rasters = {}
        self.outline = Polygon(deck["outline"])
        x0, y0, x1, y1 = self.outline.bounds
        (self.ramp, low), (_, high) = sorted(deck.get("ramp", [[x0, y0], [x0, y1]]))
        self.heading = 1 if self.ramp < (x0 + x1) / 2 else -1
        self.outside = self.ramp - 20 * self.heading
        self.apron = box(self.outside, low, self.ramp, high)
        far = x1 if self.heading > 0 else x0
        self.x = np.arange(self.outside + self.heading * CELL / 2, far, self.heading * CELL)
        self.y = np.arange(y0 - CELL / 2, y1 + CELL, CELL)

    def floor(self, height):
        floor = self.outline.union(self.apron)
        low = [area for area in self.stated.get("headroom", []) if area["height"] < height]
        for other in self.all_decks:
            if 0 < other["z"] - self.stated["z"] < height:
                holes = unary_union([Polygon(area["outline"]) for area in other.get("keep_out", [])])
                floor = floor.difference(Polygon(other["outline"]).difference(holes))
        for area in self.stated.get("keep_out", []) + low:
            floor = floor.difference(Polygon(area["outline"]))
        return floor

    def reaches(self, bay, height, parked, max_shift):
        """On a raster, with a vehicle that is a little smaller; so it finds every way that there is."""
        x0, y0, x1, y1 = bay.bounds
        floor = self.floor(height)
        way = box(self.outside + self.heading, y0, (x0 + x1) / 2, y1)
        if floor.covers(way) and not any(way.intersects(other) for other in parked):
            return True
        if height not in self.rasters:
            self.rasters[height] = ~shapely.vectorized.contains(
                floor, *np.meshgrid(self.x, self.y, indexing="ij")
            )
        blocked = self.rasters[height].copy()
        for other in parked:
            a, b, c, d = other.bounds
            blocked |= np.outer((self.x > a) & (self.x < c), (self.y > b) & (self.y < d))
        long, wide = int((x1 - x0) / CELL) - 3, int((y1 - y0) / CELL) - 3
        sums = np.pad(blocked.cumsum(0).cumsum(1), ((1, 0), (1, 0)))
        free = sums[long:, wide:] - sums[:-long, wide:] - sums[long:, :-wide] + sums[:-long, :-wide] == 0
        goal_x = abs(self.x + self.heading * (long - 1) * CELL / 2 - (x0 + x1) / 2).argmin()
        goal_y = abs(self.y + (wide - 1) * CELL / 2 - (y0 + y1) / 2).argmin()
        reached = free[0]
        for row in range(1, goal_x + 1):
            reached = reached & free[row]
            if max_shift is None:
                runs = np.cumsum(~free[row])
                reached = (np.bincount(runs, reached)[runs] > 0) & free[row]
            elif int(max_shift * row) > int(max_shift * (row - 1)):
                reached = (reached | np.roll(reached, 1) | np.roll(reached, -1)) & free[row]
        return reached[max(goal_y - 2, 0) : goal_y + 3].any()


def check_yard(setup, kind, lane, order, reason):
    yard, types = setup["yard"], setup["vehicles"]
    lengths = np.array(yard.get("lane_lengths") or [yard.get("lane_length", np.inf)] * yard["lanes"])
    widths = np.array(yard.get("lane_widths") or [yard.get("lane_width", np.inf)] * len(lengths))
    assert np.bincount(kind, minlength=len(types)).tolist() == [t["count"] for t in types]
    assert ((order >= 0) == (reason == 0)).all()
    assert ((lane == -2) == (reason == REASONS.index("no_show"))).all()
    assert sorted(order[order >= 0]) == list(range((order >= 0).sum()))
    assert (order[lane < 0] < 0).all()
    used = np.zeros(len(lengths))
    for k, its, why in zip(kind[lane > -2], lane[lane > -2], reason[lane > -2], strict=True):
        room = (used + types[k]["length"] <= lengths + 1e-9) & (types[k]["width"] <= widths)
        assert room[its] if its >= 0 else not room.any() or why == REASONS.index("never_fits")
        used[its] += types[k]["length"] + yard.get("gap", 0) if its >= 0 else 0
    for k in range(len(lengths)):
        assert (np.diff(np.where(order[lane == k] < 0, len(order), order[lane == k])) >= 0).all()


def check_decks(setup, decks, kind, order, deck, x, y):
    """Returns the area loaded."""
    ship, types, gaps = setup["ship"], setup["vehicles"], setup.get("gaps", {})
    zones = {zone["name"]: zone for zone in ship.get("zones", [])}
    apart = {frozenset((s["from"], s["to"])): s["distance"] for s in setup.get("separations", [])}
    parked = [[] for _ in decks]
    for k in np.argsort(order)[(order < 0).sum() :]:
        vehicle, on = types[kind[k]], decks[deck[k]]
        half = [
            (vehicle[s] + vehicle.get(f"{s}_gap", gaps.get(s, 0))) / 2 - TOUCH for s in ("length", "width")
        ]
        bay = box(x[k] - half[0], y[k] - half[1], x[k] + half[0], y[k] + half[1])
        height = vehicle.get("height", 0)
        assert on.outline.covers(bay)
        assert on.floor(height).covers(bay)
        assert height <= on.stated.get("height", np.inf)
        assert (
            vehicle.get("mass", 0) <= on.stated.get("max_load", np.inf) * vehicle["length"] * vehicle["width"]
        )
        assert on.stated["name"] in vehicle.get("allowed_decks", on.stated["name"]).split("|")
        if "zone" in vehicle:
            assert Polygon(zones[vehicle["zone"]]["outline"]).covers(bay)
            assert on.stated["name"] in zones[vehicle["zone"]]["decks"]
        for j, other in parked[deck[k]]:
            assert not bay.intersects(other)
            that = types[kind[j]]
            along = abs(x[k] - x[j]) - (vehicle["length"] + that["length"]) / 2
            across = abs(y[k] - y[j]) - (vehicle["width"] + that["width"]) / 2
            assert max(along, across) >= apart.get(frozenset((vehicle["name"], that["name"])), 0) - TOUCH
        assert on.reaches(bay, height, [other for _, other in parked[deck[k]]], setup.get("max_shift"))
        parked[deck[k]].append((k, bay))
    return sum(types[k]["length"] * types[k]["width"] for k in kind[order >= 0])


def check(setup, group):
    """Checks every scenario of `training` or `test`."""
    decks = [Deck(one, setup["ship"]["decks"]) for one in setup["ship"]["decks"]]
    names = ("type", "lane", "order", "reason", "deck", "x", "y", "utilisation")
    for kind, lane, order, reason, deck, x, y, use in zip(*(group[n][()] for n in names), strict=True):
        check_yard(setup, kind, lane, order, reason)
        area = sum(one.outline.area for one in decks)
        assert abs(check_decks(setup, decks, kind, order, deck, x, y) / area - use) < 1e-9


def random_ferry(seed):
    """Two tapered decks with every kind of constraint; on odd seeds they are loaded over the bow."""
    rng = np.random.default_rng(seed)

    def between(low, high):
        return round(float(rng.uniform(low, high)), 2)

    def place(points):
        return [[-x if seed % 2 else x, y] for x, y in points]

    decks = []
    for k, name in enumerate(["Main", "Upper"]):
        long, half, gate = between(30, 42), between(4.5, 6.5), between(1.8, 4)
        side = [[0, gate], [between(0, 5), half], [long - between(0, 9), half], [long, between(1.5, 4)]]
        casing, low = between(8, 20), between(10, 22)
        decks.append(
            {
                "name": name,
                "z": 5 * k,
                "height": [4.5, 2.7][k],
                "max_load": [2, 0.25][k],
                "outline": place(side + [[x, -y] for x, y in side[::-1]]),
                "ramp": place([[0, -gate], [0, between(1.5, gate)]]),
                "keep_out": [
                    {"outline": place([[casing, -1], [casing + 5, between(-2, 0)], [casing + 3, 1]])}
                ],
                "headroom": [{"height": 2, "outline": place(rectangle(low, 2, low + 10, 9))}],
            }
        )
    sizes = [
        (2.2, 0.9, 1.4, 0.3),
        (4.2, 1.7, 1.5, 1.3),
        (4.9, 1.9, 1.8, 2),
        (6, 2.1, 2.6, 3.6),
        (11, 2.5, 4, 20),
    ]
    vehicles = [
        {
            "name": name,
            "count": int(rng.integers(3, 12)),
            "length": between(0.9 * s[0], 1.1 * s[0]),
            "width": s[1],
        }
        | {"height": s[2], "mass": s[3], "fare": 10 * s[0], "no_show": 0.1}
        for name, s in zip(["Bike", "Car", "Big car", "Van", "Lorry"], sizes, strict=True)
    ]
    vehicles[1] |= {"count": 25}
    vehicles[2] |= {"allowed_decks": "Upper"}
    vehicles[4] |= {"count": 3, "length_gap": 0.8}
    vehicles.append(
        vehicles[1] | {"name": "Lift", "count": 2, "zone": "Lift", "priority": True, "width_gap": 1}
    )
    zones = [{"name": "Lift", "decks": ["Main"], "outline": place(rectangle(14, -9, 29, 0))}]
    return {
        "ship": {"decks": decks, "zones": zones},
        "vehicles": vehicles,
        "yard": {
            "lane_lengths": [between(30, 70) for _ in range(5)],
            "lane_widths": [2, 2, 3, 3, 3],
            "gap": 0.2,
        },
        "gaps": {"length": between(0, 0.5), "width": between(0, 0.4)},
        "separations": [
            {"from": "Lorry", "to": "Van", "distance": 2},
            {"from": "Lorry", "to": "Lorry", "distance": 1},
        ],
        "objective": "revenue" if seed % 3 == 0 else "utilisation",
    } | ({"max_shift": between(0.3, 1)} if seed % 4 < 2 else {})
