"""Seeded machinery spaces, and a check of their layouts with Shapely and none of the product's code."""

import itertools

import numpy as np
from layout_check import expanded
from random_ships import plain, rectangle
from shape_check import faults_of, standing_items
from shapely import affinity
from shapely.geometry import LineString, Point, Polygon, box
from shapely.ops import unary_union

WAYS = {"front": (1, 0), "back": (-1, 0), "left": (0, 1), "right": (0, -1)}


def machinery_space(seed, count=80, fill=0.35):
    """Two decks with two bulkheads, and `count` items that cover the share `fill` of the floor."""
    random = np.random.default_rng(seed)

    def item(name, length, width, **more):
        return {
            "name": name,
            "length": length,
            "width": width,
            "mass": length * width,
            "height": 2,
            "clearance": 0.1,
        } | more

    items = [
        item("Generator", 4.5, 1.7, count=4, pattern="row", clearance=0.9),
        item("Pump", 1.2, 0.8, count=3, pattern="line", clearance=0.3, access="left"),
        item("Cooler", 2.2, 1, count=2, pattern="mirror", service_front=1),
        item("Switchboard", 0.9, 5, at_wall="back", access="front", service_front=1),
        item("Panel", 0.6, 1.6, count=3, at_wall="back", access="front"),
        item("Sea chest", 1.2, 1.2, count=2, at_edge="any"),
        {
            "name": "Tank",
            "shape": "circle",
            "diameter": 2.2,
            "count": 3,
            "mass": 6,
            "height": 2,
            "clearance": 0.2,
        },
    ]
    for k in range(count - len(expanded(items))):
        items.append(
            item(
                f"Unit {k}",
                *random.uniform(0.9, 2.8, 2),
                access=str(random.choice(["any", "any", "any", "front"])),
            )
        )
    area = sum(one.get("length", 1.95) * one.get("width", 1.95) for one in expanded(items))
    half = random.uniform(6, 7.5)
    length = area / fill / 2 / (2 * half)
    bulkheads = length * random.uniform([0.28, 0.66], [0.34, 0.72])
    decks = [
        {
            "name": name,
            "z": z,
            "outline": rectangle(0, -half, length, half),
            "doors": [{"x": x, "y": random.uniform(-3, 3), "width": 1.0} for x in bulkheads],
            "entrances": [{"x": 0.6, "y": random.uniform(-3, 3)}, {"x": length - 0.6, "y": 0}],
        }
        for name, z in (("Floor", 1), ("Platform", 4))
    ]
    ship = {
        "decks": decks,
        "bulkheads": [{"x": x} for x in bulkheads],
        "points": [{"name": "Casing", "x": length / 2, "y": 0, "z": 8}],
    }
    names = [one["name"] for one in items]
    connections = [{"from": "Generator", "to": "Casing", "cost": 5}]
    connections += [
        {"from": a, "to": str(random.choice(names[:k])), "cost": random.uniform(1, 5)}
        for k, a in enumerate(names)
        if k
    ]
    return plain({"ship": ship, "items": items, "connections": connections, "access": {"width": 0.8}})


def floor_of(ship, deck):
    """Where people may walk, and where items may stand."""
    walls = [
        LineString(wall["line"]).buffer(wall.get("thickness", 0.1) / 2, cap_style=2, join_style=2)
        for wall in deck.get("walls", [])
    ]
    walls += [box(one["x"] - 0.05, -99, one["x"] + 0.05, 99) for one in ship.get("bulkheads", [])]
    doors = unary_union(
        [Point(door["x"], door["y"]).buffer(door["width"] / 2, 64) for door in deck.get("doors", [])]
    )
    walkable = Polygon(deck["outline"]).difference(unary_union(walls).difference(doors))
    return walkable, walkable.difference(doors)


def access_faults(deck, walkable, standing, rows, width):
    room = walkable.difference(unary_union([one.body for one in standing])).buffer(0.005 - width / 2, 32)
    parts = list(getattr(room, "geoms", [room]))
    ways = [
        unary_union([part for part in parts if part.distance(Point(e["x"], e["y"])) <= width])
        for e in deck["entrances"]
    ]
    if not all(a.intersects(b) for a, b in itertools.combinations_with_replacement(ways, 2)):
        yield "passage"
    reach = unary_union(ways)
    for one, row in zip(standing, rows, strict=True):
        side = one.item.get("access", "any")
        goal, within = (
            (one.body, width / 2 + 0.05) if side == "any" else (before(one.item, row, side, width / 2), 0.05)
        )
        if reach.is_empty or reach.distance(goal) > within:
            yield "access"


def before(item, row, side, distance):
    own = Point(np.multiply(WAYS[side], [item["length"] / 2 + distance, item["width"] / 2 + distance]))
    return affinity.translate(affinity.rotate(own, row[3], (0, 0)), row[1], row[2])


def check_patterns(standing, rows):
    for _, group in itertools.groupby(range(len(rows)), lambda k: standing[k].item["name"]):
        members = list(group)
        pattern, own = standing[members[0]].item.get("pattern"), rows[members]
        if pattern == "mirror":
            assert np.allclose(own[0, :3], own[1, :3] * [1, 1, -1], atol=1e-3)
        elif pattern:
            steps = np.diff(own, axis=0)
            angle = np.radians(own[0, 3] + (90 if pattern == "row" else 0))
            assert np.allclose(steps, steps[0] * [0, 1, 1, 0], atol=1e-3)
            assert abs(np.cos(angle) * steps[0, 2] - np.sin(angle) * steps[0, 1]) < 1e-3
            span = unary_union([standing[k].body for k in members]).convex_hull.buffer(-1e-4)
            assert sum(one.deck == own[0, 0] and span.intersects(one.body) for one in standing) == len(
                members
            )


def rows_of(front, design):
    return np.column_stack([front[name][design] for name in ("deck", "x", "y", "rotation")])


def routing_of(problem, standing, rows):
    ship = problem["ship"]
    ends = [
        (one.item["name"], [x, y, ship["decks"][one.deck]["z"]])
        for one, (_, x, y, _) in zip(standing, rows, strict=True)
    ]
    ends += [(point["name"], [point[axis] for axis in "xyz"]) for point in ship.get("points", [])]
    return sum(
        row["cost"] * abs(np.subtract(a, b)).sum()
        for row in problem["connections"]
        for name, a in ends
        if name == row["from"]
        for other, b in ends
        if other == row["to"]
    )


def standing_of(problem, rows):
    return standing_items(problem, [(int(deck), *rest) for deck, *rest in rows])


def share_in_line(standing):
    def in_line(a, b):
        return (
            a is not b
            and a.deck == b.deck
            and abs(np.subtract(a.body.bounds, b.body.bounds)).min() < 1e-3
            and a.body.distance(b.body) <= 3
        )

    return np.mean([any(in_line(a, b) for b in standing) for a in standing])


def check_space(problem, stage, most=3):
    ship, front = problem["ship"], stage["front"]
    floors = [floor_of(ship, deck) for deck in ship["decks"]]
    assert len(front["x"]) > 0
    for design in np.unique(np.linspace(0, len(front["x"]) - 1, most).astype(int)):
        rows = rows_of(front, design)
        standing = standing_of(problem, rows)
        assert list(faults_of(ship, [walkable for walkable, _ in floors], standing)) == []
        check_patterns(standing, rows)
        for k, (deck, (walkable, usable)) in enumerate(zip(ship["decks"], floors, strict=True)):
            own = [one for one in standing if one.deck == k]
            assert all(usable.covers(one.body.buffer(-1e-4)) for one in own)
            assert (
                list(access_faults(deck, walkable, own, rows[rows[:, 0] == k], problem["access"]["width"]))
                == []
            )
        for one, row in zip(standing, rows, strict=True):
            for column, target in (
                ("at_edge", Polygon(ship["decks"][one.deck]["outline"])),
                ("at_wall", floors[one.deck][0]),
            ):
                if side := one.item.get(column):
                    assert (
                        target.boundary.distance(
                            one.body if side == "any" else before(one.item, row, side, 0)
                        )
                        <= one.clearance + 0.3001
                    )
        stored = front["objectives"][design, list(front["objectives"].attrs["columns"]).index("routing")]
        assert np.isclose(stored, routing_of(problem, standing, rows))
        assert np.isclose(
            stored, front["connection_length"][design] @ [row["cost"] for row in problem["connections"]]
        )
