"""An independent replay of voyages with inline inputs, and random voyages with every kind of rule."""

import numpy as np
from ferry_check import TOUCH, Deck, rectangle
from shapely.geometry import Point, Polygon, box

# Closed vehicles by 49 CFR 176.83: classes 3 and 2.1 are "separated from", and 3 needs nothing from itself.
APART = {frozenset(("3", "2.1")): (6, 3)}


def moves_of(setup, group, scenario):
    """Rows of port, boards, turn, vehicle, deck, x and y, in the order in which they are made."""
    ports = setup["ports"]
    row = {name: group[name][scenario] for name in ("type", "lane", "order", "leave_order", "deck", "x", "y")}
    moves = []
    for k in np.flatnonzero(row["order"] >= 0):
        start, end = (ports.index(setup["vehicles"][row["type"][k]][key]) for key in ("from", "to"))
        place = [row[name][k] for name in ("deck", "x", "y")]
        moves.append((-1 if row["lane"][k] == -3 else start, True, row["order"][k], k, *place))
        moves.append((end, False, row["leave_order"][k], k))
    for its, port, k, leaves, order, deck, x, y in group["shifts"][()] if "shifts" in group else []:
        if its == scenario:
            moves += [(int(port), False, leaves, int(k)), (int(port), True, order, int(k), int(deck), x, y)]
    return sorted(moves)


class Replay:
    def __init__(self, setup, stage):
        self.setup = setup
        self.decks = setup["ship"]["decks"]
        self.hoisted = stage["hoisted"][()] if "hoisted" in stage else np.zeros((99, len(self.decks)))
        corners = stage["walkway_outlines"][()]
        self.walkways = [
            (key[0], Polygon(corners[(corners[:, :3] == key).all(axis=1), 3:]))
            for key in np.unique(corners[:, :3], axis=0)
        ]
        self.views = {}
        self.aboard = {}

    def line_used(self, deck, port, boards):
        if self.setup.get("double_ended"):
            return "exit" if port % 2 and "exit" in self.decks[deck] else "ramp"
        return "exit" if not boards and "exit" in self.decks[deck] else "ramp"

    def view(self, deck, line, leg):
        key = (deck, line, tuple(self.hoisted[leg]))
        if key not in self.views:
            up = self.hoisted[leg]
            now = [one | ({"z": one["hoisted_z"]} if up[k] else {}) for k, one in enumerate(self.decks)]
            self.views[key] = Deck(now[deck] | {"ramp": now[deck][line]}, now)
        return self.views[key]

    def has_way(self, vehicle, deck, bay, port, boards):
        line = self.line_used(deck, port, boards)
        others = [one["bay"] for one in self.aboard.values() if one["deck"] == deck]
        view = self.view(deck, line, port if boards else port - 1)
        if not view.reaches(bay, vehicle["height"], others, self.setup.get("max_shift")):
            return False
        if not (via := self.decks[deck].get(f"{line}_via")):
            return True
        below = [one["name"] for one in self.decks].index(via["deck"])
        ramp = Polygon(via["outline"])
        x0, y0, x1, y1 = bay.bounds
        low, _, high, _ = ramp.bounds
        foot = low - (x1 - x0) if self.line_used(below, port, boards) == "ramp" else high
        at_foot = box(foot, ramp.centroid.y - (y1 - y0) / 2, foot + x1 - x0, ramp.centroid.y + (y1 - y0) / 2)
        is_clear = not any(
            ramp.intersects(one["bay"]) for one in self.aboard.values() if one["deck"] == below
        )
        return is_clear and self.has_way(vehicle, below, at_foot, port, boards)

    def check_departure(self, leg):
        for one in self.aboard.values():
            vehicle, deck = one["type"], self.decks[one["deck"]]
            assert not self.hoisted[leg][one["deck"]]
            assert Polygon(deck["outline"]).covers(one["bay"])
            assert self.view(one["deck"], "ramp", leg).floor(vehicle["height"]).covers(one["bay"])
            assert vehicle["height"] <= deck.get("height", np.inf)
            assert not any(k == one["deck"] and way.intersects(one["bay"]) for k, way in self.walkways)
        served = [one for one in self.aboard.values() if "needs" in one["type"]]
        for one in served:
            assert any(
                self.decks[one["deck"]]["name"] == site["deck"]
                and one["body"].distance(Point(site["x"], site["y"])) <= site["reach"] + 1e-5
                for site in self.setup["facilities"]
            )
        assert len(served) <= sum(site["serves"] for site in self.setup.get("facilities", []))

    def board(self, k, vehicle, deck, x, y, port):
        gaps = self.setup.get("gaps", {})
        body = box(
            x - vehicle["length"] / 2,
            y - vehicle["width"] / 2,
            x + vehicle["length"] / 2,
            y + vehicle["width"] / 2,
        )
        half = [(vehicle[size] + gaps.get(size, 0)) / 2 - TOUCH for size in ("length", "width")]
        bay = box(x - half[0], y - half[1], x + half[0], y + half[1])
        assert k not in self.aboard
        assert port < 0 or self.has_way(vehicle, deck, bay, port, True), f"{k} cannot reach its place"
        for other in self.aboard.values():
            assert other["deck"] != deck or not other["bay"].intersects(bay)
            if apart := APART.get(frozenset(one.get("dangerous_class") for one in (vehicle, other["type"]))):
                a, b = np.array(body.bounds), np.array(other["body"].bounds)
                assert (np.maximum(a[:2] - b[2:], b[:2] - a[2:]) >= np.array(apart) - TOUCH).any()
        self.aboard[k] = {"type": vehicle, "deck": deck, "bay": bay, "body": body}

    def check(self, group, scenario):
        """Returns the area that is on board on each leg."""
        ports = self.setup["ports"]
        kind, lane, order = (group[name][scenario] for name in ("type", "lane", "order"))
        origin = np.array([ports.index(self.setup["vehicles"][k]["from"]) for k in kind])
        moves, areas = moves_of(self.setup, group, scenario), []
        first = ports.index(self.setup.get("port", ports[0]))
        for port in [-1, *range(first, len(ports))]:
            for _, boards, _, k, *place in (move for move in moves if move[0] == port):
                if boards:
                    self.board(k, self.setup["vehicles"][kind[k]], *place, port)
                else:
                    one = self.aboard.pop(k)
                    assert self.has_way(one["type"], one["deck"], one["bay"], port, False), (
                        f"{k} is blocked in"
                    )
            for number in range(lane.max() + 1):
                turns = order[(origin == port) & (lane == number)]
                assert (np.diff(np.where(turns < 0, 10**6, turns)) >= 0).all()
            if 0 <= port < len(ports) - 1:
                self.check_departure(port)
                areas.append(sum(one["body"].area for one in self.aboard.values()))
        assert not self.aboard
        return areas


def check_voyages(setup, stage, name="training"):
    replay, group = Replay(setup, stage), stage[name]
    area = sum(Polygon(deck["outline"]).area for deck in setup["ship"]["decks"])
    for scenario, use in enumerate(group["legs/utilisation"][()]):
        areas = np.array(replay.check(group, scenario))
        np.testing.assert_allclose(areas / area, use[-len(areas) :], atol=1e-9)
        assert abs(areas.mean() / area - group["utilisation"][scenario]) < 1e-9


def random_voyage(seed):
    """The seed's remainder by 3 makes the ship single-ended, drive-through or double-ended."""
    rng = np.random.default_rng(seed)

    def between(low, high):
        return round(float(rng.uniform(low, high)), 2)

    long, half = between(36, 48), between(5.5, 7)
    stern, bow, casing = between(3, half), between(2.5, half), between(14, 20)
    side = [[0, stern], [between(0.5, 4), half], [long - between(0.5, 8), half], [long, bow]]
    main = {
        "name": "Main",
        "z": 4,
        "height": 4.6,
        "outline": side + [[x, -y] for x, y in side[::-1]],
        "ramp": [[0, -stern], [0, stern]],
        "keep_out": [{"outline": rectangle(casing, -0.8, casing + 7, 0.8)}],
        "entrances": [{"x": casing + 2, "y": 0.8}] if rng.random() < 0.5 else [],
    } | ({"exit": [[long, -bow], [long, bow]]} if seed % 3 else {})
    upper = {
        "name": "Upper",
        "z": 6.3,
        "height": 2.2,
        "outline": rectangle(18, -half, long - 8, 4.8 - half),
        "ramp": [[18, -half], [18, 4.8 - half]],
        "ramp_via": {"deck": "Main", "outline": rectangle(10, -half, 18, 2.6 - half)},
    } | ({"hoisted_z": 8.5} if rng.random() < 0.6 else {})
    ports = ["A", "B", "C", "D", "E"][: rng.integers(3, 6)]
    kinds = [("Car", 4.3, 1.8, 1.5, 1.5), ("Van", 5.8, 2.1, 2.6, 3.5), ("Lorry", 9.5, 2.5, 3.8, 15)]
    vehicles = [
        {
            "name": name,
            "from": start,
            "to": end,
            "count": int(rng.integers(0, 3 + 40 // length // len(ports) * 2)),
        }
        | {"length": length, "width": width, "height": height, "mass": mass, "no_show": 0.05}
        for k, start in enumerate(ports)
        for end in ports[k + 1 :]
        for name, length, width, height, mass in kinds
    ]
    for name, more in (
        ("Tanker", {"dangerous_class": "3"}),
        ("Gas", {"dangerous_class": "2.1"}),
        ("Cold", {"needs": "Socket"}),
    ):
        vehicles += [vehicles[3 * rng.integers(len(vehicles) // 4) + 1] | {"name": name, "count": 2} | more]
    ship = {"decks": [main, upper] if rng.random() < 0.7 else [main]}
    setup = {
        "ship": ship,
        "ports": ports,
        "double_ended": seed % 3 == 2,
        "vehicles": vehicles,
        "facilities": [
            {"name": "Socket", "deck": "Main", "x": x, "y": half, "reach": 5, "serves": 1} for x in (12, 30)
        ],
        "yard": {"lanes": int(rng.integers(2, 7))},
        "gaps": {"length": between(0, 0.4), "width": between(0, 0.4)},
    }
    if rng.random() < 0.5:
        ship |= {
            "hull": {"waterline": [[0, half], [long, half]], "depth": 4},
            "weights": [
                {"mass": 2 * long * half * 1.6, "lcg": long / 2, "vcg": 3, "x_aft": 0, "x_fwd": long}
            ],
            "limits": {"heel": 1.5, "trim": 0.5, "moment": between(1500, 5000)},
        }
        setup["loading_limits"] = {"heel": 3, "trim": 1}
    options = {"max_shift": between(0.4, 1), "shift_cost": between(0, 4), "lane_change_cost": between(0, 2)}
    return setup | {key: value for key, value in options.items() if rng.random() < 0.45}
