"""Seeded problems with real shapes, and a check of their layouts with Shapely alone."""

import itertools

import numpy as np
from layout_check import expanded, usable_area
from random_ships import plain, random_problem
from shapely import affinity
from shapely.geometry import Point, Polygon, box

SLACK = 2e-5  # m; circles are polygons here
SIDES = ("front", "back", "left", "right")
OUTLINES = {
    "L": [[0, 0], [1.4, 0], [1.4, 0.5], [0.5, 0.5], [0.5, 1.2], [0, 1.2]],
    "U": [[0, 0], [1.5, 0], [1.5, 1], [1.1, 1], [1.1, 0.4], [0.4, 0.4], [0.4, 1], [0, 1]],
    "wedge": [[0, 0], [0.4, 1.1], [1.8, 0]],
    "cam": [
        [(0.6 + 0.12 * np.cos(3 * a)) * f(a) for f in (np.cos, np.sin)] for a in np.arange(150) * np.pi / 75
    ],
}


def with_shapes(problem, seed):
    """Gives most items another shape of their area, and some angles, service space or a centre of gravity."""
    random = np.random.default_rng(seed)
    shapes = []
    for k, item in enumerate(problem["items"]):
        kind, area = random.choice(["box", "box", "circle", *OUTLINES]), item["length"] * item["width"]
        if item.get("fixed") or item.get("rotatable") is False:
            continue
        if kind != "box":
            del item["length"], item["width"]
            item["shape"] = "circle" if kind == "circle" else f"{kind} {k}"
        if kind == "circle":
            item["diameter"] = 2 * np.sqrt(area / np.pi)
        elif kind != "box":
            scale = np.sqrt(area / Polygon(OUTLINES[kind]).area)
            shapes.append({"name": item["shape"], "outline": (scale * np.array(OUTLINES[kind])).tolist()})
        if random.random() < 0.6:
            item["angles"] = str(random.choice(["any", "any", "0|180", "30|120|200"]))
        if random.random() < 0.3:
            item[f"service_{random.choice(SIDES)}"] = random.uniform(0.4, 1)
        if random.random() < 0.3:
            item |= {"cg_x": random.uniform(-0.2, 0.2), "cg_y": random.uniform(-0.2, 0.2)}
    return plain(problem | {"shapes": shapes})


def shaped_problem(seed, count=30, decks=2, fill=0.45):
    return with_shapes(random_problem(seed, count, decks, fill), seed)


def own_outline(item, shapes):
    name = item.get("shape", "box")
    if name == "circle":
        return Point(0, 0).buffer(float(item["diameter"]) / 2, 512)
    outline = box(0, 0, float(item["length"]), float(item["width"])) if name == "box" else shapes[name]
    return affinity.translate(outline, *-np.reshape(outline.bounds, (2, 2)).mean(axis=0))


class Standing:
    def __init__(self, item, own, deck, x, y, rotation):
        def placed(figure):
            return affinity.translate(affinity.rotate(figure, rotation, (0, 0)), x, y)

        self.item, self.deck, self.rotation, self.body = item, deck, rotation, placed(own)
        self.clearance = float(item.get("clearance", 0))
        self.centre = placed(
            Point(float(item.get("cg_x", own.centroid.x)), float(item.get("cg_y", own.centroid.y)))
        )
        (a, b), (front, back, left, right) = (
            own.bounds[2:],
            (float(item.get(f"service_{s}", 0)) for s in SIDES),
        )
        spaces = (
            box(a, -b, a + front, b),
            box(-a - back, -b, -a, b),
            box(-a, b, a, b + left),
            box(-a, -b - right, a, -b),
        )
        self.spaces = [placed(space).buffer(-SLACK) for space in spaces if space.area > 0]


def faults_of(ship, usable, standing):
    for one in standing:
        floor, angles = usable[one.deck], str(one.item.get("angles", "0|90|180|270"))
        if angles != "any" and one.rotation not in [float(angle) for angle in angles.split("|")]:
            yield "rotation"
        if (
            not floor.covers(one.body.buffer(-SLACK))
            or floor.boundary.distance(one.body) < one.clearance - SLACK
        ):
            yield "edge"
        if not all(floor.covers(space) for space in one.spaces):
            yield "service_space"
        for zone in ship.get("zones", []):
            if zone["name"] == one.item.get("zone") and not Polygon(zone["outline"]).covers(
                one.body.buffer(-SLACK)
            ):
                yield "zone"
    for a, b in itertools.permutations(standing, 2):
        if a.deck == b.deck and a.body.envelope.distance(b.body.envelope) < 3:
            if a.body.distance(b.body) < a.clearance - SLACK or a.body.buffer(-SLACK).intersects(b.body):
                yield "intersection"
            if any(space.intersects(b.body) for space in a.spaces):
                yield "service_blocked"


def standing_items(problem, rows):
    """`rows` has a deck's index, x, y and a rotation for each item."""
    shapes = {shape["name"]: Polygon(shape["outline"]) for shape in problem.get("shapes", [])}
    return [
        Standing(item, own_outline(item, shapes), *row)
        for item, row in zip(expanded(problem["items"]), rows, strict=True)
    ]


def check_shaped_front(problem, stage, most=5):
    ship, front = problem["ship"], stage["front"]
    usable = [usable_area(ship, deck) for deck in ship["decks"]]
    columns = list(front["objectives"].attrs["columns"])
    assert len(front["x"]) > 0
    for design in np.unique(np.linspace(0, len(front["x"]) - 1, most).astype(int)):
        standing = standing_items(
            problem, zip(*(front[name][design] for name in ("deck", "x", "y", "rotation")), strict=True)
        )
        assert list(faults_of(ship, usable, standing)) == []
        weights = [(one.item["mass"], one.centre.y) for one in standing] + [
            (w["mass"], w.get("tcg", 0)) for w in ship.get("weights", [])
        ]
        mass, y = np.transpose(weights)
        bounds = np.array([one.body.bounds for one in standing])
        sides = bounds[:, 2:].max(axis=0) - bounds[:, :2].min(axis=0)
        expected = {"tcg": abs(mass @ y / mass.sum()), "used_length": sides[0], "bounding_box": sides.prod()}
        for name in set(columns) & set(expected):
            assert np.isclose(front["objectives"][design, columns.index(name)], expected[name], 1e-5, 1e-6), (
                name
            )
