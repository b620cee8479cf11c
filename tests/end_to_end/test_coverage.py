"""optimize-coverage, through the command."""

import math
from contextlib import contextmanager

import h5py
import numpy as np
import pytest
from conftest import write_plan
from ferry_check import rectangle

RADIUS = 10
CIRCLE = math.pi * RADIUS**2


def aimed(x=0, y=0, bearing=0, **limits):
    """A mount whose field is settled by its limits."""
    return {"name": "M", "x": x, "y": y, "min_bearing": bearing, "max_bearing": bearing} | limits


@pytest.fixture
def cover(deckplan, tmp_path):
    @contextmanager
    def run(*options, **setup):
        write_plan(
            tmp_path, c={"use": "optimize-coverage", "with": {"radius": RADIUS, "evaluations": 8} | setup}
        )
        deckplan("run", "plan.yaml", *options)
        with h5py.File(tmp_path / "plan.h5") as file:
            yield file["stages/c"]

    return run


WALL = rectangle(5, -5, 6, 5)


@pytest.mark.parametrize(
    ("setup", "seen"),
    [
        ({"mounts": [aimed()], "max_opening": 0}, 0),
        ({"mounts": [aimed()], "max_opening": 360, "max_range": RADIUS}, 1),
        ({"mounts": [aimed(bearing=77)], "max_opening": 90, "max_range": 6, "min_range": 2}, 32 / 400),
        ({"mounts": [aimed()], "shape": "triangle", "max_opening": 90, "max_range": 5}, 25 / CIRCLE),
        ({"mounts": [aimed(bearing=90)], "shape": "triangle", "max_opening": 60, "max_range": RADIUS}, 1 / 6),
        ({"mounts": [aimed(bearing=b) for b in (60, 180, 300)]}, 1),
        ({"mounts": [aimed(), aimed(), aimed(bearing=60)], "times": 2}, 1 / 3),
        ({"mounts": [aimed(), aimed(bearing=60)], "times": 2}, 1 / 6),
        (
            {"mounts": [aimed(x=RADIUS)], "max_opening": 360, "max_range": RADIUS},
            2 / 3 - 3**0.5 / 2 / math.pi,
        ),
        ({"mounts": [aimed(x=5, bearing=0)], "max_opening": 180}, 1 / 3 - 3**0.5 / 4 / math.pi),
        ({"mounts": [aimed()], "max_opening": 360, "max_range": 8, "inner_radius": 6}, 28 / 64),
        (
            {
                "mounts": [aimed(bearing=90)],
                "max_opening": 90,
                "sectors": [{"from": 45, "to": 180, "weight": 3}],
            },
            3 / 7,
        ),
        (
            {"mounts": [aimed()], "max_opening": 360, "obstacles": [WALL]},
            (0.75 * CIRCLE + 25) / (CIRCLE - 10),
        ),
        ({"mounts": [aimed(z=3)], "max_opening": 360, "obstacles": [{"outline": WALL, "height": 2.9}]}, 1),
        (
            {"mounts": [aimed(x=5)], "max_opening": 360, "obstacles": [WALL]},
            CIRCLE * (2 / 3 + 3**0.5 / 4 / math.pi) / (CIRCLE - 10),
        ),
        ({"mounts": [aimed(x=5.5)], "max_opening": 360, "obstacles": [WALL]}, 0),
        (
            {
                "mounts": [aimed(bearing=45)],
                "max_opening": 90,
                "radius": None,
                "region": rectangle(-1, -2, 3, 2),
            },
            6 / 16,
        ),
    ],
)
def test_areas_have_their_closed_forms(cover, setup, seen):
    with cover(**setup) as stage:
        assert stage["front/objectives"][0, 0] == pytest.approx(1 - seen, abs=1e-9)
        assert stage["front/blind_areas"][:, 2].sum() == pytest.approx(1 - seen, abs=1e-8)


def sampled(setup, front):
    """The uncovered share of the first design, on 200,000 points, for obstacles that are boxes."""
    k = np.arange(200_000)
    out, angle = RADIUS * np.sqrt((k + 0.5) / len(k)), k * math.pi * (3 - 5**0.5)
    x, y = out * np.cos(angle), out * np.sin(angle)
    looks, weight = np.zeros(len(k)), np.where((y < 0) & (x > 0), 2.5, 1.0)
    boxes = [(*one["outline"][0], *one["outline"][2], one["height"]) for one in setup["obstacles"]]
    for mount, far, opening, bearing in zip(
        setup["mounts"], *(front[n][0] for n in ("range", "opening", "bearing")), strict=True
    ):
        dx, dy = x - mount["x"], y - mount["y"]
        distance = np.hypot(dx, dy)
        ahead = dx * math.cos(math.radians(bearing)) - dy * math.sin(math.radians(bearing))
        sees = (ahead > distance * math.cos(math.radians(opening / 2))) & (distance >= mount["min_range"])
        sees &= (ahead if setup["shape"] == "triangle" else distance) <= far
        for x0, y0, x1, y1, height in boxes:
            along_x, along_y = (
                np.array([x0, x1])[:, None] - mount["x"],
                np.array([y0, y1])[:, None] - mount["y"],
            )
            with np.errstate(divide="ignore", invalid="ignore"):
                enters = np.maximum((along_x / dx).min(0), (along_y / dy).min(0)).clip(0)
                leaves = np.minimum((along_x / dx).max(0), (along_y / dy).max(0)).clip(None, 1)
            sees &= (enters >= leaves) | (height < mount["z"])
        looks += sees
    for x0, y0, x1, y1, height in boxes:
        weight[
            (x > x0) & (x < x1) & (y > y0) & (y < y1) & (height >= min(m["z"] for m in setup["mounts"]))
        ] = 0
    return weight[looks < setup["times"]].sum() / weight.sum()


@pytest.mark.parametrize("seed", range(24))
def test_areas_match_dense_sampling(cover, seed):
    """On a coarse lattice, edges coincide and mounts fall on the edges and corners of obstacles."""
    rng = np.random.default_rng(seed)

    def pick(*choices):
        return choices[rng.integers(len(choices))]

    def place():
        return pick(-4, -2, 0, 2, 4) + (rng.uniform(-1, 1) if seed % 3 == 0 else 0)

    corners = [(place(), place()) for _ in range(4)]
    setup = {
        "shape": pick("sector", "triangle"),
        "max_opening": 170,
        "times": pick(1, 1, 2),
        "sectors": [{"from": 0, "to": 90, "weight": 2.5}],
        "obstacles": [
            {"outline": rectangle(x, y, x + 2, y + pick(2, 4)), "height": pick(1, 3)} for x, y in corners
        ],
        "mounts": [
            aimed(
                place(),
                place(),
                45 * int(rng.integers(8)),
                z=pick(0, 2),
                max_opening=pick(0, 90, 90, 135, 170),
            )
            | {"max_range": pick(4, 6, 10, 20), "min_range": pick(0, 0, 2)}
            for _ in range(7)
        ],
    }
    with cover(**setup) as stage:
        assert stage["front/objectives"][0, 0] == pytest.approx(sampled(setup, stage["front"]), abs=7e-4)


def test_each_blind_area_is_listed_with_its_size_and_bearing(cover):
    mounts = [aimed(bearing=0, max_opening=120), aimed(bearing=195, max_opening=150)]
    with cover(mounts=mounts, max_opening=180, inner_radius=1) as stage:
        area, bearing = stage["front/blind_areas"][:, [1, 3]].T
    assert area == pytest.approx([math.pi * 99 / 6, math.pi * 99 / 12])
    assert bearing == pytest.approx([90, 285], abs=0.01)


def test_the_front_buys_the_best_cover_for_each_cost(cover):
    """From the centre a 90° field costs 1, and the one 200° field 1.5."""
    assets = [
        {"name": "Narrow", "max_opening": 90},
        {"name": "Wide", "max_opening": 200, "cost": 1.5, "count": 1},
    ]
    with cover(mounts=[{"name": "M", "x": 0, "y": 0}] * 5, assets=assets, evaluations=60000) as stage:
        uncovered, cost = stage["front/objectives"][()].T
    assert cost.tolist() == [3.5, 2.5, 1.5, 1]
    assert 360 * uncovered == pytest.approx([0, 70, 160, 270], abs=1e-3)


def test_a_longer_range_narrows_the_field(cover):
    """With opening × range at 900, the area seen grows with the range until that reaches the circle."""
    lens = {"name": "Zoom", "max_range": 30, "far_opening": 30, "max_opening": 180}
    with cover(mounts=[{"name": "M", "x": 0, "y": 0}], assets=[lens], evaluations=10000) as stage:
        assert stage["front/opening"][0, 0] * stage["front/range"][0, 0] == pytest.approx(900)
        assert stage["front/objectives"][0, 0] == pytest.approx(0.75, abs=1e-4)


def test_the_papers_ship_is_covered(deckplan, source, tmp_path):
    deckplan(
        "run",
        source / "pipelines/paper/coverage.yaml",
        "-o",
        "out.h5",
        "--set=paper.runs=2",
        "--set=eshelman.runs=1",
    )
    with h5py.File(tmp_path / "out.h5") as file:
        fitness = file["stages/paper/fitness"][()]
        assert file["stages/eshelman/front/objectives"][0, 0] < 0.03
        assert file["stages/auto/front/objectives"][0, 0] < 1e-4
    assert fitness.shape == (151, 2, 3)
    assert (np.diff(fitness, axis=0) >= -1e-12).all()
    assert (np.diff(fitness, axis=2) >= -1e-12).all()
    assert fitness[-1, :, 2].mean() > 0.97


def test_arrays_do_not_depend_on_the_threads(cover):
    mounts = [{"name": "M", "x": k - 2, "y": k % 2} for k in range(5)]
    runs = []
    for threads in (1, 2):
        with cover(
            "--threads", threads, mounts=mounts, max_assets=3, obstacles=[WALL], evaluations=9000
        ) as stage:
            runs.append(stage["front/bearing"][()])
    np.testing.assert_array_equal(*runs)


def test_the_items_of_an_arrangement_cast_shadows(deckplan, tmp_path):
    ship = {"decks": [{"name": "Deck", "z": 2, "outline": rectangle(-9, -9, 9, 9)}]}
    wall = {
        "name": "Wall",
        "length": 1,
        "width": 10,
        "height": 2,
        "mass": 1,
        "vcg": 1,
        "deck": "Deck",
        "x": 5.5,
        "y": 0,
    }
    stages = {"e": {"use": "evaluate", "with": {"ship": ship, "items": [wall]}}}
    for z in (3.9, 4.1):
        setup = {"radius": RADIUS, "mounts": [aimed(z=z)], "max_opening": 360, "evaluations": 8}
        stages[f"z{round(z * 10)}"] = {"use": "optimize-coverage", "from": "e", "with": setup}
    write_plan(tmp_path, **stages)
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["stages/z39/front/objectives"][0, 0] == pytest.approx((CIRCLE / 4 - 35) / (CIRCLE - 10))
        assert file["stages/z41/front/objectives"][0, 0] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"radius": None}, 'needs either a "radius" or a "region"'),
        ({"inner_radius": 10}, "nothing is left to watch"),
        ({"shape": "triangle", "max_opening": 180}, "may be 179 degrees at most"),
        (
            {"sectors": [{"from": 350, "to": 20, "weight": 2}, {"from": 10, "to": 30, "weight": 2}]},
            "overlaps the one from 350",
        ),
        ({"obstacles": [[[0, 0], [1, 1], [1, 0], [0, 1]]]}, "crosses itself"),
        ({"obstacles": [{"outline": WALL, "hight": 2}]}, 'did you mean "height"'),
        ({"mounts": [aimed(assets="Radar")]}, 'there is no asset "Radar"'),
        ({"method": "chc", "max_assets": 1}, '"chc" takes neither'),
    ],
)
def test_bad_input_is_refused_with_its_place(deckplan, tmp_path, change, message):
    write_plan(
        tmp_path, c={"use": "optimize-coverage", "with": {"radius": RADIUS, "mounts": [aimed()]} | change}
    )
    error = deckplan("check", "plan.yaml", expect=2).stderr
    assert message in error
    assert "plan.yaml:" in error
