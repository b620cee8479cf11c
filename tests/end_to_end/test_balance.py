"""optimize-balance, and the radii of gyration of an arrangement."""

import itertools
import math
from contextlib import contextmanager

import h5py
import numpy as np
import pytest
from conftest import write_plan
from shapely import affinity
from shapely.geometry import Point, Polygon, box

DISC = {"shape": "cylinder", "radius": "free", "height": 1, "racks": [0]}
TRIANGLE = [[0, 0], [1.2, 0], [0.3, 0.9]]
MIXED = [
    {"name": "Tank", "shape": "cylinder", "radius": 0.5, "height": 0.9, "mass": 2, "count": 3},
    {"name": "Ball", "shape": "sphere", "radius": 0.4, "mass": 1, "count": 2, "mounting": "either"},
    {"name": "Box", "shape": "cuboid", "length": 1.1, "width": 0.5, "height": 0.6, "mass": 3, "count": 3},
    {
        "name": "Wedge",
        "shape": "prism",
        "outline": "0 0 | 1.2 0 | 0.3 0.9",
        "height": 0.5,
        "mass": 1.5,
        "count": 2,
    },
]


def cylinders(radii):
    return [
        {"name": f"C{k}", "shape": "cylinder", "radius": r, "height": 1, "mass": r}
        for k, r in enumerate(radii)
    ]


@pytest.fixture
def balance(deckplan, tmp_path):
    @contextmanager
    def run(*options, **setup):
        write_plan(tmp_path, b={"use": "optimize-balance", "with": {"evaluations": 300} | setup})
        deckplan("run", "plan.yaml", *options)
        with h5py.File(tmp_path / "plan.h5") as file:
            yield file["stages/b/front"]

    return run


def solids(front, design):
    """Each of MIXED as a core in plan, a disc around that, its heights, and a ball around all."""
    rows = [row for row in MIXED for _ in range(row["count"])]
    for row, x, y, z, turn in zip(
        rows, *(front[n][design] for n in ("x", "y", "z", "rotation")), strict=True
    ):
        core = {"cuboid": box(0, 0, 1.1, 0.5), "prism": Polygon(TRIANGLE)}.get(row["shape"], Point(0, 0))
        core = affinity.translate(core, x - core.centroid.x, y - core.centroid.y)
        disc, ball = (row["radius"] * 1.0 if row["shape"] == s else 0 for s in ("cylinder", "sphere"))
        half = row.get("height", 0) / 2
        yield affinity.rotate(core, turn, origin=(x, y)), disc, z - half, z + half, ball


def apart(a, b):
    plan, height = a[0].distance(b[0]) - a[1] - b[1], max(a[2] - b[3], b[2] - a[3])
    return math.hypot(max(plan, 0), max(height, 0)) - a[4] - b[4]


@pytest.mark.parametrize("racks", [None, [0, 1.3]])
@pytest.mark.parametrize(
    ("container", "side"),
    [
        ({"shape": "cylinder", "radius": "free", "height": 2.5}, lambda z, p: p + 0 * z),
        (
            {"shape": "cone", "radius": "free", "top_radius": 1, "height": 2.5},
            lambda z, p: p + (1 - p) * z / 2.5,
        ),
        (
            {"shape": "paraboloid", "radius": 2.2, "height": "free"},
            lambda z, p: 2.2 * np.sqrt(np.maximum(1 - z / p, 0)),
        ),
        ({"shape": "sphere", "radius": "free"}, lambda z, p: np.sqrt(np.maximum(p * p - z * z, 0))),
        ({"shape": "cuboid", "length": "free", "width": 2, "height": 2.5}, None),
    ],
)
def test_mixed_objects_keep_their_distances_and_limits_in_every_container(balance, container, side, racks):
    options = {"min_distance": 0.05, "wall_distance": 0.1, "limits": {"offset": 0.01, "j_xy": 0.1}}
    options["distances"] = [
        {"from": "Ball", "to": "Ball", "min": 0.8},
        {"from": "Tank #1", "to": "Wedge #2", "max": 0.2},
    ]
    with balance(container=container | {"racks": racks}, objects=MIXED, evaluations=60, **options) as front:
        bodies, size = list(solids(front, 0)), front["objectives"][0, 0]
        mass = np.repeat([row["mass"] for row in MIXED], [row["count"] for row in MIXED])
        assert math.hypot(mass @ front["x"][0], mass @ front["y"][0]) / mass.sum() <= 0.01 + 1e-6
    assert min(itertools.starmap(apart, itertools.combinations(bodies, 2))) >= 0.05 - 1e-6
    assert apart(bodies[3], bodies[4]) >= 0.8 - 1e-6
    assert apart(bodies[0], bodies[9]) <= 0.2 + 1e-6
    for core, disc, low, high, ball in bodies:
        assert racks is None or min(abs(end - z) for end in (low - ball, high + ball) for z in racks) < 1e-9
        assert racks is None or not low - ball + 1e-9 < 1.3 < high + ball - 1e-9
        for (x, y), z in itertools.product(getattr(core, "exterior", core).coords, (low, high)):
            if side is None:
                assert min(size / 2 - abs(x), 1 - abs(y)) - disc - ball >= 0.1 - 1e-6
            else:
                levels, out = np.linspace(z - 1, z + 1, 2001), math.hypot(x, y) + disc
                assert out < side(z, size)
                assert np.hypot(side(levels, size) - out, levels - z).min() - ball >= 0.1 - 1e-6


@pytest.mark.parametrize(
    ("setup", "size"),
    [
        ({"container": DISC, "objects": cylinders([1] * 7)}, 3),
        ({"container": DISC, "objects": cylinders([1] * 3)}, 1 + 2 / 3**0.5),
        ({"container": DISC | {"height": 2, "racks": [0, 1]}, "objects": cylinders([1] * 4)}, 2),
        (
            {"container": DISC, "objects": cylinders([50] * 4 + [20.71]), "limits": {"offset": 0}},
            50 * (1 + 2**0.5),
        ),
        (
            {
                "container": {"shape": "sphere", "radius": "free"},
                "objects": [MIXED[1] | {"radius": 1, "count": 4}],
            },
            1 + 1.5**0.5,
        ),
        (
            {
                "container": {"shape": "cuboid", "length": "free", "width": "free", "racks": [0]},
                "objects": [MIXED[2] | {"length": 1, "width": 1, "count": 5}],
            },
            2 + 0.5**0.5,
        ),
    ],
)
def test_known_optima_are_reached(balance, setup, size):
    with balance(evaluations=1500, **setup) as front:
        assert front["objectives"][0, 0] == pytest.approx(size, abs=1e-5)


def test_size_against_offset_follows_its_closed_form(balance):
    """Radii 2 and 1 span a radius of 3, and are 0.5 off: each metre more takes a metre off that."""
    objects = cylinders([2, 1])
    objects[1]["mass"] = 0.4
    with balance(container=DISC, objects=objects, objectives=["size", "offset"], evaluations=8000) as front:
        size, offset = front["objectives"][()].T
    assert len(size) > 5
    assert size + offset == pytest.approx(3.5 * np.ones_like(size), abs=0.02)


def test_the_least_inertia_of_two_cylinders_has_them_touch(balance):
    container = DISC | {"radius": 9, "mass": 0, "inertia": [1, 1, 2]}
    with balance(container=container, objects=cylinders([1, 1]), objectives=["j_z"]) as front:
        assert front["objectives"][0, 0] == pytest.approx(2 + 2 * (0.5 + 1), abs=1e-5)


def test_arrays_do_not_depend_on_the_threads(balance):
    runs = []
    for threads in (1, 2):
        with balance(
            "--threads", threads, container=DISC, objects=MIXED, objectives=["size", "j_x"]
        ) as front:
            runs.append(front["x"][()])
    np.testing.assert_array_equal(*runs)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"limits": {"j_z": 2.5, "offset": 0.1}}, 'the limit "j_z" is 2.5'),
        ({"container": DISC | {"radius": 1.9}}, "overlap"),
    ],
)
def test_what_cannot_be_met_is_named(deckplan, tmp_path, change, named):
    setup = {"container": DISC, "objects": cylinders([1, 1]), "evaluations": 50} | change
    write_plan(tmp_path, b={"use": "optimize-balance", "with": setup})
    error = deckplan("run", "plan.yaml", expect=3).stderr
    assert named in error
    assert 'limit "offset"' not in error


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"container": DISC | {"radius": "big"}}, 'or "free"'),
        ({"container": DISC | {"width": 2}}, 'a cylinder has no "width"'),
        ({"container": DISC | {"racks": [0, 0.6]}}, '"C0" is 1 m high, but has 0.6 m at most'),
        ({"objects": [MIXED[0] | {"rack": 1}]}, "the container has racks 0 to 0"),
        ({"objects": [MIXED[3] | {"outline": [[0, 0], [2, 0], [0.5, 0.5], [0, 2]]}]}, "is not convex"),
        ({"objects": [{"name": "A", "shape": "sphere", "mass": 1}]}, 'so it needs a "radius"'),
        ({"limits": {"offset_z": 1}}, 'needs a "target" with that coordinate'),
    ],
)
def test_bad_input_is_refused_with_its_place(deckplan, tmp_path, change, message):
    write_plan(
        tmp_path,
        b={"use": "optimize-balance", "with": {"container": DISC, "objects": cylinders([1])} | change},
    )
    error = deckplan("check", "plan.yaml", expect=2).stderr
    assert message in error
    assert "plan.yaml:" in error


def test_an_arrangement_minimises_and_limits_its_radii_of_gyration(deckplan, tmp_path):
    """Two 2 m cubes of 10 t on a barge of 80 t spread evenly; the pitch radius is held out to 5.6 m."""
    ship = {
        "hull": {"waterline": [[0, 5], [20, 5]], "depth": 3},
        "weights": [{"mass": 80, "lcg": 10, "vcg": 1, "x_aft": 0, "x_fwd": 20, "width": 6}],
        "decks": [{"name": "Deck", "z": 0}],
        "limits": {"pitch_radius": {"min": 5.6}},
    }
    items = [{"name": "Cube", "count": 2, "length": 2, "width": 2, "mass": 10, "vcg": 1}]
    search = {"objectives": ["roll_radius", "pitch_radius"], "evaluations": 100000}
    write_plan(
        tmp_path,
        a={"use": "initialize", "with": {"ship": ship, "items": items}},
        b={"use": "optimize-positions", "with": search},
    )
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        front = file["stages/b/front"]
        roll, pitch = front["objectives"][:, -2:].T
        x = front["x"][()] - 10
    assert pitch**2 == pytest.approx(
        (80 * 400 / 12 + 20 * 8 / 12 + 10 * (x**2).sum(1)) / 100 - (x.sum(1) / 10) ** 2
    )
    assert 5.6 <= pitch.min() < 5.62
    assert roll.min() == pytest.approx(((80 * 3 + 20 * 8 / 12) / 100) ** 0.5, rel=1e-3)
