"""Tanks and damage, against closed forms and plane geometry."""

import csv
import math
from functools import partial

import h5py
import numpy as np
import pytest
from barges import SEA, barge, lever, run_ship, tank
from conftest import write_plan
from hulls import solid_box, write_binary_stl
from pytest import approx
from shapely.geometry import box


@pytest.fixture
def judge(deckplan, tmp_path):
    return partial(run_ship, deckplan, tmp_path)


def half_empty(fill):
    water = SEA * 40 * 16 * 4 * fill
    tanks = [tank("Hold", (30, 70), (-8, 8), (1, 5))]
    return barge(100, 20, 12, 12300 - water, 7, tanks=tanks, fillings=[{"tank": "Hold", "fill": fill}]), water


@pytest.mark.parametrize("fill", [0.1, 0.5, 0.95])
def test_the_liquid_shifts_as_plane_geometry_says(judge, fill):
    ship, water = half_empty(fill)
    found = judge(ship)
    assert found["free_surface_correction"] == approx(SEA * 40 * 16**3 / 12 / 12300)
    for heel in (3, 10, 25, 40, 70):
        liquids = [(water, box(-8, 1, 8, 5), fill)]
        expected = lever(heel, [(100, box(-10, 0, 10, 12))], (12300 - water, 0, 7), liquids)
        assert [found["gz_port"][heel], found["gz_starboard"][heel]] == approx([expected] * 2, abs=1e-4)


def test_the_outside_table_of_fluid_shift(judge, outside):
    rows = list(csv.DictReader((outside / "fluid-shift.csv").open()))
    for percent in {row["fill_percent"] for row in rows}:
        found = judge(half_empty(float(percent) / 100)[0])
        for row in (row for row in rows if row["fill_percent"] == percent):
            assert found["gz"][int(row["heel"])] == approx(float(row["exact"]), abs=1e-3)


@pytest.mark.parametrize("name", ["205", "213", "223"])
def test_sofias_tanks_hold_what_their_tables_say(judge, outside, name):
    stem = outside / "sofia/tanks" / name
    table = np.genfromtxt(f"{stem}.csv", delimiter=",", names=True)[1:-1]
    for stated in (
        {"mesh": f"{stem}.stl", "units": "mm"},
        {"soundings": f"{stem}.csv", "axes": {"y": "starboard"}},
    ):
        ship = barge(140, 16, 10, 9000, 5, tanks=[{"name": "It", **stated}])
        found = judge(ship, "ship-tables", group="capacity", levels=401, displacements=[9000])["It"]
        volume, x, y = (np.interp(table["sounding"], found[:, 1], found[:, k]) for k in (2, 4, 5))
        assert table["volume"] == approx(volume, rel=0.0205)
        # The tables' centres are not quite those of the meshes, which are over 20 m long.
        assert x == approx(table["x"], abs=0.4)
        assert y == approx(-table["y"], abs=0.1)


def test_a_tank_is_cut_to_the_hull_and_filled_in_three_ways(judge, tmp_path):
    # The bow is a triangle of 20 m by 10 m, and each tank has a layer of it.
    write_binary_stl(tmp_path / "tank.stl", 1000 * solid_box((80, -9, 4), (104, 9, 6)))
    tanks = [
        tank("Low", (80, 110), (-9, 9), (-1, 2), density=0.8, permeability=0.9),
        {"name": "Middle", "box": {"x": [80, 110], "z": [2, 4]}, "ballast": True},
        {"name": "High", "mesh": "tank.stl", "units": "mm"},
    ]
    fillings = [{"tank": "Low", "fill": 0.5}, {"tank": "Middle", "volume": 50}, {"tank": "High", "mass": 205}]
    ship = barge(100, 10, 9, 3000, 3, lcg=40, tanks=tanks, fillings=fillings)
    ship["hull"]["waterline"] = [[0, 5], [80, 5], [100, 0]]
    found = judge(ship)
    masses = np.array([72, 51.25, 205])
    assert found["fill"] == approx({"Low": 0.5, "Middle": 0.25, "High": 1})
    assert found["ballast"] == approx(51.25)
    assert found["lcg"] * found["displacement"] == approx(3000 * 40 + masses.sum() * (80 + 20 / 3))
    assert found["vcg"] * found["displacement"] == approx(9000 + masses @ [0.5, 2.25, 5])
    assert found["free_surface_correction"] * found["displacement"] == approx((0.72 + SEA) * 20 * 10**3 / 48)
    assert abs(found["moment"][0]) < 1e-3 * np.abs(found["moment"]).max()
    assert 'of "High" lies outside the hull, and is cut off' in found["message"]


SOUNDINGS = [
    {"sounding": k, "volume": 80 * k, "x": 50, "y": 0, "z": k / 2, "ix": 10 * 8**3 / 12 * (0 < k < 4)}
    for k in range(5)
]


def test_a_sounding_table_gives_a_constant_correction(judge):
    ship = barge(100, 20, 12, 9900, 7, tanks=[{"name": "It", "soundings": SOUNDINGS, "density": 1}])
    found = judge(ship | {"fillings": [{"tank": "It", "volume": 280}]})
    kg = (9900 * 7 + 280 * 1.75 + 10 * 8**3 / 12) / 10180
    assert found["gz"][30] == approx(lever(30, [(100, box(-10, 0, 10, 12))], (10180, 0, kg)), abs=1e-4)


def test_the_capacity_table_and_the_largest_kg_of_a_box(judge):
    ship = barge(100, 10, 12, 1, 1, tanks=[tank("A/B", (10, 20), (0, 9), (1, 3))], limits={"gm": 0.5})
    found = judge(ship, "ship-tables", group=".", levels=3, displacements=[2050, 5125])
    (table,) = found["capacity"].values()
    assert table[1] == approx([0.5, 1, 50, 51.25, 15, 2.5, 1.5, SEA * 10 * 5**3 / 12])
    assert found["max_kg"]["kg"] == approx([1 + 100 / 24 - 0.5, 2.5 + 100 / 60 - 0.5], abs=2e-4)
    assert found["report"].count(" gm\n") == 2
    ship["limits"] = {"is_code": True, "flooding_angle": 40}
    found = judge(ship, "ship-tables", group="max_kg", displacements=[5125])
    # Wall-sided, the area to 30° is GM (1 − cos) + BM / 2 (cos + 1 / cos − 2).
    cosine = math.cos(math.radians(30))
    assert found["gm"] == approx((0.055 - 100 / 120 * (cosine + 1 / cosine - 2)) / (1 - cosine), abs=1e-3)
    assert found["report"].count(" area_to_30\n") == 1


def flooded(length, beam, depth, draught, kg, x, y=(-99, 99), permeability=1, **more):
    rooms = [tank("Room", x, y, (0, depth), permeability=permeability)]
    mass = SEA * length * beam * draught
    return barge(
        length,
        beam,
        depth,
        mass,
        kg,
        compartments=rooms,
        damage=[{"name": "Hit", "flooded": ["Room"]}],
        **more,
    )


def test_the_flooded_boxes_of_the_textbook(judge):
    """Derrett, Ship Stability for Masters and Mates, chapter 21."""
    for ship, draught, gm in (
        (flooded(150, 24, 12, 5, 11.2, (65, 85)), 5.7692, 0.0046),
        (flooded(40, 6, 4, 2, 1.9, (15, 25)), 2.6667, 0.5583),
    ):
        hit = judge(ship)["damage"]["Hit"]
        assert [hit["draught_aft"], hit["draught_fwd"], hit["gm"], hit["heel"]] == approx(
            [draught, draught, gm, 0], abs=1e-4
        )


@pytest.mark.parametrize("side", [1, -1])
def test_a_flooded_side_heels_the_ship(judge, side):
    openings = [{"name": "Vent", "x": 20, "y": -9 * side, "z": 9}]
    ship = flooded(100, 18, 10, 5, 4, (42.5, 57.5), (0, -9 * side), openings=openings)
    hit = judge(ship)["damage"]["Hit"]
    assert hit["heel"] == approx(5.636 * side, abs=0.005)
    assert hit["gz"][0:41:10] == approx([-0.3649, 0.2919, 1.0260, 1.8758, 2.3542], abs=2e-4)
    heel = math.radians(5.636)
    draught = (9000 + 15 * 40.5 * math.tan(heel)) / (1800 - 135)
    assert hit["draught_aft"] == approx(draught, abs=1e-3)
    margin = (9 - draught) * math.cos(heel) - 9 * math.sin(heel)
    assert hit["opening_margin"]["Vent"] == approx(margin, abs=2e-3)
    limits = {"damage": {"heel": 5, "range": 20, "opening_margin": 3, "gz": 2, "gm": 9, "freeboard": 4}}
    found = judge(ship | {"limits": limits}, expect=3)
    broken = {name for name, holds in found["limits"]["holds"].items() if not holds}
    assert broken == {f"damage_{name}: Hit" for name in ("heel", "range", "opening", "gz", "gm", "freeboard")}
    assert 'the heel after the damage "Hit" is 5.63' in found["message"]


def test_a_flooded_tank_loses_its_liquid_and_takes_its_permeability(judge):
    tanks = [tank("Wing", (40, 60), (-9, -3), (0, 10), permeability=0.8, density=0.9)]
    ship = barge(100, 18, 10, 8000, 5, tanks=tanks, fillings=[{"tank": "Wing", "fill": 0.2}])
    hit = judge(ship | {"damage": [{"name": "Hit", "flooded": ["Wing"]}]})["damage"]["Hit"]
    buoyant = [(100, box(-9, 0, 9, 10)), (-16, box(-9, 0, -3, 10))]
    assert hit["gz"][0:61:20] == approx(
        [lever(heel, buoyant, (8000, 0, 5)) for heel in (0, 20, 40, 60)], abs=1e-4
    )


@pytest.mark.parametrize("x", [(20, 80), (0, 40)])
def test_a_ship_that_sinks_or_plunges_is_not_feasible(judge, x):
    found = judge(flooded(100, 18, 10, 5, 4, x), expect=3)
    assert not found["limits"]["holds"]["damage_freeboard: Hit"]
    assert x != (20, 80) or (
        np.isnan(found["damage"]["Hit"]["heel"]) and "the ship is lost" in found["report"]
    )


ONE = tank("One", (10, 20), (0, 5), (0, 2))


@pytest.mark.parametrize(
    ("stated", "words"),
    [
        ({"tanks": [tank("Far", (10, 20), (6, 9), (0, 2))]}, '"Far" lies outside the hull'),
        ({"tanks": [ONE, tank("Two", (19, 30), (0, 5), (1, 4))]}, '"One" and "Two" overlap by about 5 m³'),
        ({"tanks": [ONE], "fillings": [{"tank": "One", "volume": 101}]}, 'overfills "One": it holds 100 m³'),
        ({"tanks": [ONE], "fillings": [{"tank": "One", "fill": 30}]}, 'overfills "One"'),
        ({"tanks": [ONE], "fillings": [{"tank": "One", "fill": 1, "mass": 3}]}, "only one of"),
        ({"tanks": [ONE], "fillings": [{"tank": "One", "fill": 1}] * 2}, "is filled twice"),
        ({"tanks": [ONE], "fillings": [{"tank": "Ome", "fill": 1}]}, 'no tank "Ome"'),
        ({"tanks": [ONE], "damage": [{"name": "Hit", "flooded": ["Ome"]}]}, 'no tank or compartment "Ome"'),
        ({"tanks": [ONE], "compartments": [ONE]}, 'two tanks or compartments are named "One"'),
        (
            {
                "tanks": [ONE],
                "compartments": [ONE | {"name": "Room"}],
                "damage": [{"name": "Hit", "flooded": ["One", "Room"]}],
            },
            "would be flooded twice",
        ),
        ({"tanks": [{"name": "It", "soundings": SOUNDINGS[::-1]}]}, "it must rise from row to row"),
        ({"tanks": [{"name": "It", "soundings": SOUNDINGS, "origin": [0, 9, 0]}]}, "lies outside the hull"),
        (
            {
                "tanks": [{"name": "It", "soundings": SOUNDINGS}],
                "damage": [{"name": "Hit", "flooded": ["It"]}],
            },
            'give it a "box" or a "mesh" to flood it',
        ),
        ({"tanks": [{"name": "It"}]}, 'needs either a "box" or a "mesh"'),
        ({"limits": {"damage": {"heel": 5}}}, 'has no "damage" cases'),
        (
            {"openings": [{"name": "Door", "x": 5, "y": 5, "z": 1}]},
            'the opening "Door" is at z = 1.00 m, below',
        ),
    ],
)
def test_bad_input_is_refused_at_its_place(judge, stated, words):
    message = judge(barge(100, 10, 9, 3000, 3, **stated), expect=2)["message"]
    assert words in message
    assert "plan.yaml:" in message


def test_items_keep_out_of_tanks_and_from_under_them(deckplan, judge, tmp_path):
    tanks = [
        tank("Deep", (0, 12), (-9, 9), (0, 5)),
        tank("Hanging", (12, 16), (-9, 9), (2, 5)),
        tank("Bottom", (12, 20), (-9, 9), (0, 1)),
    ]
    ship = barge(20, 6, 5, 200, 1, tanks=tanks, decks=[{"name": "Floor", "z": 1}])
    items = [{"name": "Box", "length": 1.9, "width": 1.9, "height": 2, "mass": 1, "count": 5}]
    write_plan(
        tmp_path,
        it={"use": "initialize", "with": {"ship": ship, "items": items, "population": 4}},
        svg={"use": "export", "with": {"file": "it.svg"}},
    )
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["stages/it/front/x"][()].min() > 16.95 - 1e-6
    assert "<title>Deep</title>" in (tmp_path / "it.svg").read_text()
    for x, name in ((5, "Deep"), (14, "Hanging")):
        standing = [items[0] | {"count": 1, "deck": "Floor", "x": x, "y": 0}]
        assert f'"{name}"' in judge(ship, items=standing, expect=3)["message"]
