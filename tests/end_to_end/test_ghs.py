"""GHS geometry files, against closed forms."""

import math
import random

import h5py
import numpy as np
import pytest
from barges import SEA, run_ship
from ghs_files import block, component, critical_point, part, rectangle, text_of
from pytest import approx

BARGE = block("HULL.C", (0, 100), (0, 10), (0, 12), side=0)
HULL = part("HULL", BARGE)


@pytest.fixture
def floating(deckplan, tmp_path):
    """Loads the file's ship so that it displaces `volume`."""

    def run(records, volume, lcg=50, hull=None, stage=("evaluate",), options=None, **ship):
        (tmp_path / "ship.gf").write_text(text_of(*records))
        weights = [{"mass": SEA * volume, "lcg": lcg, "vcg": 4, "x_aft": 0, "x_fwd": 2 * lcg}]
        whole = {"hull": {"ghs": "ship.gf", **(hull or {})}, "weights": weights, **ship}
        return run_ship(deckplan, tmp_path, whole, *stage, **(options or {}))

    return run


def draughts(found):
    return [found["draught_aft"], found["draught_fwd"]]


@pytest.mark.parametrize(
    "components",
    [
        [BARGE],
        [block("A", (0, 100), (-10, 10), (0, 12))],
        [block("A", (0, 100), (0, 10), (0, 12)), block("B", (0, 100), (0, 10), (0, 12), side=-1)],
        [block("A", (-20, 80), (-12, 8), (-1, 11), shift=(20, 2, 1))],
        [block("A", (0, 60), (-10, 10), (0, 12)), block("B", (40, 100), (-10, 10), (0, 12))],
        [component("A", dict.fromkeys((0, 100), rectangle((-10, 10), (0, 12))[::-1]))],
        [BARGE, block("UNUSED", (0, 10), (20, 30), (0, 5), effectiveness=0)],
    ],
    ids=["half", "whole", "mirrored", "shifted", "overlapping", "clockwise", "no effect"],
)
def test_a_barge_has_bm_of_b_squared_over_12_t(floating, components):
    found = floating([part("HULL", *components)], 100 * 20 * 5)
    assert [*draughts(found), found["km"], found["heel"]] == approx([5, 5, 2.5 + 400 / 60, 0], abs=1e-4)


@pytest.mark.parametrize("heights", [(0, 12), (-3, 20)], ids=["fitted", "standing out"])
def test_a_moon_pool_is_deducted(floating, heights):
    pool = block("POOL", (40, 60), (-4, 4), heights, effectiveness=-1)
    volume = (2000 - 160) * 5
    found = floating([part("HULL", BARGE, pool)], volume)
    inertia = (100 * 20**3 - 20 * 8**3) / 12
    assert [*draughts(found), found["km"]] == approx([5, 5, 2.5 + inertia / volume], abs=1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_rakes_keep_their_corners_whatever_points_the_sections_have(floating, seed):
    chance = random.Random(seed)

    def section(bottom):
        corners, points = rectangle((-10, 10), (bottom, 12)), []
        for here, there in zip(corners, corners[1:] + corners[:1], strict=True):
            shares = [0, *sorted(chance.random() for _ in range(chance.randrange(4)))]
            points += [tuple(np.add(here, np.subtract(there, here) * share)) for share in shares]
        return [tuple(point) for point in np.roll(points, chance.randrange(9), axis=0)]

    raked = component("A", {0: section(10), 20: section(0), 80: section(0), 100: section(10)})
    found = floating([part("HULL", raked)], 20 * (60 * 5 + 10 * 5))
    assert [*draughts(found), found["heel"]] == approx([5, 5, 0], abs=2e-3)


WING = block("WING.S", (30, 70), (4, 10), (0, 4), effectiveness=0.98)
TRUNK = block("TRUNK", (30, 40), (4, 10), (0, 4), effectiveness=-0.98)
FUEL = part("FUEL.S\\Wing tank", WING, TRUNK, kind=4, gravity=0.85)


@pytest.mark.parametrize(("more", "density"), [({}, 0.85), ({"density": 1.0}, 1)])
def test_a_tank_has_its_place_permeability_and_liquid(floating, more, density):
    tanks = [{"name": "FUEL.S", **more}] if more else []
    found = floating([HULL, FUEL], 10000, tanks=tanks, fillings=[{"tank": "FUEL.S", "fill": 1}])
    mass = 30 * 6 * 4 * 0.98 * density
    whole = SEA * 10000 + mass
    assert found["displacement"] == approx(whole)
    assert [found["lcg"], found["tcg"]] == approx([50 + 5 * mass / whole, -7 * mass / whole], abs=1e-5)


def test_a_tank_that_is_listed_as_a_compartment_floods(floating):
    hold = part("HOLD", block("HOLD.C", (40, 60), (0, 10), (0, 12), side=0), kind=4)
    ship = {"compartments": [{"name": "HOLD"}], "damage": [{"name": "It", "flooded": ["HOLD"]}]}
    found = floating([HULL, hold], 10000, **ship)
    assert found["damage"]["It"]["draught_aft"] == approx(10000 / (80 * 20), abs=1e-3)


def test_a_critical_point_is_an_opening(floating):
    records = [HULL, critical_point("Air pipe", 50, 10, 8)]
    assert floating(records, 10000)["flooding_angle"] == approx(math.degrees(math.atan(0.3)), abs=0.05)
    assert not floating(records, 10000, hull={"critical_points": "ignored"}).get("flooding_angle", 90) < 90


def test_a_windage_part_catches_the_wind_and_does_not_float(floating):
    house = part("HOUSE", block("HOUSE.C", (10, 30), (-5, 5), (12, 22)), kind=10)
    limits = {"weather": True}
    found = floating([HULL, house], 10000, limits=limits)
    assert found["weather"]["windage"] == approx(100 * 7 + 20 * 10)
    assert found["gz"] == approx(floating([HULL], 10000)["gz"], abs=1e-5)


WHOLE = text_of(HULL)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "ship.gf: the file is empty"),
        (WHOLE[: WHOLE.index("**")], "cut off"),
        (WHOLE.removesuffix("****\r\n"), "cut off"),
        (WHOLE.replace("\r\n2\r\n", "\r\n256\r\n"), "ship.gf:6: the number of sections is 256"),
        (WHOLE.replace("0.0000000,0.0000000", "0,nan", 1), "ship.gf:8: this line should hold a point's y"),
        (WHOLE.replace("sHULL.C", "other", 1), 'no shape "sHULL.C"'),
        (WHOLE.replace("LIQUID\r\n1", "LIQUID\r\n3"), "the part's type is 3"),
        (text_of(part("HULL", block("A", (0, 9), (-1, 1), (0, 1), effectiveness=0.9))), "effectiveness 0.9"),
        (text_of(FUEL), "no buoyant part"),
        (text_of(HULL, FUEL, part("OIL", WING, kind=4)), '"FUEL.S" and "OIL" overlap'),
    ],
)
def test_a_bad_file_is_refused_with_its_place(evaluate, tmp_path, text, message):
    (tmp_path / "ship.gf").write_text(text)
    assert message in evaluate({"ghs": "ship.gf"}, [{"mass": 1, "lcg": 50, "vcg": 1}], 2)["message"]


@pytest.mark.parametrize(("name", "volume"), [("hull_30fr.gf", 14658), ("skegs_only.GF", 2 * 1.630)])
def test_outside_files_enclose_what_the_trapezoid_rule_gives(deckplan, tmp_path, outside, name, volume):
    ship = {"hull": {"ghs": str(outside / "cad-hulls" / name)}}
    run_ship(deckplan, tmp_path, ship, "ship-tables", group=".", displacements=[volume / 2])
    with h5py.File(tmp_path / "plan.h5") as file:
        mesh = file["pipeline/stages/it/with/ship/hull/ghs/parts/components/0/mesh/0"]
        corners = mesh["vertices"][()][mesh["triangles"][()]]
    assert np.linalg.det(corners).sum() / 6 == approx(volume, rel=3e-3)  # ends taper as cones
