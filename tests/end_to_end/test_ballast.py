"""Ballast, against brute force on the closed forms of a box barge."""

import itertools
from functools import partial

import h5py
import numpy as np
import pytest
from barges import SEA, barge, run_ship, tank
from conftest import write_plan
from pytest import approx

LENGTH, BEAM, DEPTH = 60, 12, 9


@pytest.fixture
def judge(deckplan, tmp_path):
    return partial(run_ship, deckplan, tmp_path, use="optimize-ballast")


def least_margin(ship, fills):
    """For each row of fills, with the ballast's mass. The liquids stay wall-sided at these small angles."""
    limits, (solid,) = ship["limits"], ship["weights"]
    low, high = np.array([[one["box"][axis] for axis in "xyz"] for one in ship["tanks"]]).transpose(2, 0, 1)
    size = high - low
    masses = fills * SEA * size.prod(axis=1)
    mass = solid["mass"] + masses.sum(axis=1)
    lcg, tcg = (
        (solid["mass"] * solid[key] + masses @ (low + high)[:, k] / 2) / mass
        for k, key in enumerate(("lcg", "tcg"))
    )
    kg = (solid["mass"] * solid["vcg"] + (masses * (low[:, 2] + fills * size[:, 2] / 2)).sum(axis=1)) / mass
    slack = (fills > 0) & (fills < 1)
    draught = mass / (SEA * LENGTH * BEAM)
    slope = (lcg - LENGTH / 2) / (LENGTH**2 / 12 / draught + draught / 2 - kg)
    kb = draught / 2 + (LENGTH * slope) ** 2 / 24 / draught
    gm = kb + BEAM**2 / 12 / draught - kg - slack @ (SEA * size[:, 0] * size[:, 1] ** 3 / 12) / mass
    margins = [
        gm - limits["gm"],
        gm * np.tan(np.radians(limits["heel"])) - np.abs(tcg),
        limits["trim"] - np.abs(slope) * LENGTH,
        draught - np.abs(slope) * LENGTH / 2 - limits["draught"],
        limits.get("slack_tanks", 9) - slack.sum(axis=1),
    ]
    return np.min(margins, axis=0), masses.sum(axis=1)


def random_ship(seed):
    random = np.random.default_rng(seed)
    tanks = [
        tank("Aft", (0, 8), (-6, random.uniform(-3, 6)), (0, random.uniform(2, 5)), ballast=True),
        tank("Fore", (50, 60), (random.uniform(-6, 3), 6), (0, random.uniform(2, 5)), ballast=True),
        tank("Port", (15, 45), (random.uniform(0, 3), 6), (0, 2), ballast=True),
        tank("Starboard", (15, 45), (-6, random.uniform(-3, 0)), (0, 2), ballast=True),
    ]
    limits = {"gm": random.uniform(0.4, 0.9), "heel": 1, "trim": 0.3, "draught": random.uniform(3.5, 4.3)}
    limits |= {"slack_tanks": 1} if seed % 3 == 0 else {}
    return barge(
        LENGTH,
        BEAM,
        DEPTH,
        2950,
        4.5,
        random.uniform(-0.1, 0.1),
        30 + random.uniform(-1, 1),
        tanks=tanks,
        limits=limits,
    )


@pytest.mark.parametrize("seed", range(12))
def test_no_filling_on_a_grid_has_less_ballast(judge, seed):
    ship = random_ship(seed)
    margin, mass = least_margin(ship, np.array(list(itertools.product(np.linspace(0, 1, 21), repeat=4))))
    if margin.max() < -0.05:
        judge(ship, expect=3)
        return
    found = judge(ship)
    own_margin, own_mass = least_margin(ship, np.array([list(found["fill"].values())]))
    assert own_margin[0] > -2e-4
    assert found["ballast"] == approx(own_mass[0])
    assert found["ballast"] < mass[margin >= 0].min(initial=1e9) + 0.5


def wing_ship(tcg, **limits):
    tanks = [
        tank(name, (25, 35), y, (0, 6), ballast=True)
        for name, y in (("Port", (4, 6)), ("Starboard", (-6, -4)))
    ]
    return barge(LENGTH, BEAM, DEPTH, 2950, 4, tcg, tanks=tanks, limits=limits)


def test_each_condition_gets_its_own_ballast_in_place_of_the_stated(judge):
    crane = {"mass": 20, "lcg": 30, "tcg": 5, "vcg": 4}
    conditions = [
        {"name": "Even", "fillings": [{"tank": "Port", "fill": 1}]},
        {"name": "Crane", "weights": [crane]},
    ]
    found = judge(wing_ship(0, heel=0.001) | {"conditions": conditions}, group="conditions")
    assert found["Even"]["ballast"] == 0
    assert found["Crane"]["fill"] == approx({"Port": 0, "Starboard": 20 / (SEA * 120)}, abs=1e-3)


def test_only_the_limit_that_cannot_be_met_is_named(judge):
    found = judge(wing_ship(0.1, heel=0.5, gm=3), expect=3)
    assert [name for name, holds in found["limits"]["holds"].items() if not holds] == ["gm"]
    assert "even with the best ballast" in found["message"]
    plain = barge(LENGTH, BEAM, DEPTH, 2950, 4)
    assert 'no tank with "ballast: true"' in judge(plain, expect=2)["message"]


def test_ballast_eases_the_girder(judge):
    # 200 t at each end hog the box, and the tank amidships works against that.
    ship = barge(
        LENGTH, BEAM, DEPTH, 2000, 3, tanks=[tank("Middle", (25, 35), (-3, 3), (0, 6), ballast=True)]
    )
    ship["weights"] += [{"mass": 200, "lcg": x, "vcg": 3} for x in (0, 60)]
    x = np.linspace(0, 30, 3001)

    def largest(ballast):
        return (
            200 * x - (400 + ballast) / 60 * x**2 / 2 + ballast / 10 * np.maximum(x - 25, 0) ** 2 / 2
        ).max() * 9.81

    assert judge(ship | {"limits": {"moment": float(largest(100))}})["ballast"] == approx(100, abs=0.2)


def test_the_search_trades_ballast_against_the_places(deckplan, tmp_path):
    # The item must stand at y = 4 m or beyond, which only ballast can answer.
    zones = [{"name": "Side", "outline": [[0, 3], [60, 3], [60, 6], [0, 6]]}]
    ship = wing_ship(0, heel=0.2) | {"decks": [{"name": "Main", "z": 9}], "zones": zones}
    items = [{"name": "Reel", "length": 2, "width": 2, "height": 2, "mass": 50, "zone": "Side"}]
    write_plan(
        tmp_path,
        start={"use": "initialize", "with": {"ship": ship, "items": items, "ballast": True, "population": 2}},
        best={"use": "optimize-positions", "with": {"evaluations": 5000, "objectives": ["ballast"]}},
        trimmed={"use": "optimize-ballast", "from": "best"},
        page={"use": "report", "with": {"file": "page.html"}},
    )
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        condition = file["stages/trimmed/condition"]
        objectives = file["stages/best/front/objectives"]
        ballast = objectives[0, list(objectives.attrs["columns"]).index("ballast")]
        allowed = condition["displacement"][0] * condition["gm"][0] * np.tan(np.radians(0.2))
        assert [ballast, condition["ballast"][0]] == approx([(50 * 4 - allowed) / 5] * 2, abs=0.1)


def test_from_python(python):
    python("ballast.py")
