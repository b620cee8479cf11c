"""Wind, the rules by type, waves and cargo, on a barge that stays wall-sided."""

import math
from functools import partial

import h5py
import numpy as np
import pytest
from barges import SEA, area, barge, root, run_ship, wall_sided
from conftest import write_plan
from pytest import approx

# 60 × 12 × 14 m at a draught of 6 m. Its bilge leaves the water at 45°, and it floods at 40°.
MASS = SEA * 60 * 12 * 6
BM = 2
HOUSE = [[40, 14], [55, 14], [55, 20], [40, 20]]


def deep_barge(gm, limits, less=0, **more):
    return barge(60, 12, 14, MASS - less, 3 + BM - gm, limits={"flooding_angle": 40, **limits}, **more)


def cargo(name, x, y, **more):
    return {
        "name": name,
        "length": 10,
        "width": 3,
        "height": 4,
        "mass": 0,
        "deck": "Main",
        "x": x,
        "y": y,
        **more,
    }


MAIN = [{"name": "Main", "z": 14}]


@pytest.fixture
def judge(deckplan, tmp_path):
    return partial(run_ship, deckplan, tmp_path)


@pytest.mark.parametrize("tcg", [0, 0.02, -0.02])
def test_the_weather_criterion_counts_items_once_and_only_in_the_open(judge, tcg):
    ship = deep_barge(0.6, {"weather": True}, windage=HOUSE, decks=MAIN, sharp_bilge=True, tcg=tcg)
    # Two hide half of each other, and half of the third is behind the deckhouse.
    weather = judge(ship, items=[cargo("A", 10, -3), cargo("B", 15, 3), cargo("C", 40, 0)])["weather"]
    moment = 60 * 8 * (10 - 3) + 15 * 6 * (17 - 3) + 20 * 4 * (16 - 3)
    wind = 504 * moment / (1000 * 9.81 * MASS)
    period = 2 * (0.373 + 0.023 * 2 - 0.043 * 0.6) * 12 / math.sqrt(0.6)
    roll = 109 * 0.7 * math.sqrt((0.73 + 0.6 * (4.4 - 6) / 6) * np.interp(period, [12, 14], [0.065, 0.053]))

    def levers(heel):
        return wall_sided(heel, 0.6, BM) - abs(tcg) * np.cos(np.radians(heel))

    steady, gust = (root(lambda heel, times=times: levers(heel) - times * wind, 0, 40) for times in (1, 1.5))
    assert [weather["windage"], weather["wind_lever"], weather["roll"]] == approx([650, wind, roll])
    assert weather["steady_heel"] == approx(steady, abs=0.01)
    assert weather["lee"] == (-1 if tcg > 0 else 1)
    assert weather["area_a"] == approx(
        area(lambda heel: 1.5 * wind - levers(heel), steady - roll, gust), rel=2e-3
    )
    assert weather["area_b"] == approx(area(lambda heel: levers(heel) - 1.5 * wind, gust, 40), rel=2e-3)


def test_the_steady_heel_is_bound_by_the_deck_edge(judge):
    ship = barge(60, 12, 7, MASS, 4.7, limits={"weather": True}, windage=[[0, 0], [60, 0], [60, 18], [0, 18]])
    found = judge(ship, expect=3)
    assert found["limits"]["bound"]["weather_heel"] == approx(0.8 * math.degrees(math.atan(1 / 6)), abs=0.01)
    assert "the heel in a steady wind is" in found["message"]


def test_passengers_crowd_and_the_ship_turns(judge):
    limits = {"passengers": {"count": 480, "decks": ["Main"]}}
    values = judge(deep_barge(0.6, limits, decks=MAIN, speed=18))["limits"]["value"]
    # They fill a strip of 2 m.
    turning = 0.2 * (18 * 1852 / 3600) ** 2 * (4.4 - 3) / 60 / 9.81
    for name, heeling in (("crowding_heel", 480 * 0.075 * 5 / MASS), ("turning_heel", turning)):
        assert values[name] == approx(
            root(lambda heel, it=heeling: wall_sided(heel, 0.6, BM) - it, 0, 40), abs=0.01
        )
    message = judge(deep_barge(0.15, limits, decks=MAIN, speed=18), expect=3)["message"]
    assert "with the passengers on one side is" in message
    assert "in a turn is" in message


def test_a_supply_vessel_may_peak_early_and_its_pipes_trap_water(judge):
    ship = barge(
        80, 18, 6, SEA * 80 * 18 * 4.4, 5, limits={"offshore_supply": True}, decks=[{"name": "Main", "z": 6}]
    )
    found = judge(ship)
    peak = found["criteria"]["value"]["angle_of_max_gz"]
    assert 15 < peak < 25
    assert found["limits"]["bound"]["supply_area"] == approx(0.055 + 0.001 * (30 - peak))
    assert found["limits"]["value"]["supply_area"] == approx(
        area(partial(np.interp, xp=range(91), fp=found["gz"]), 0, peak), rel=1e-3
    )
    assert found["limits"]["margin"]["supply_stern_freeboard"] == approx(1.6 - 0.4)
    trapped = (
        judge(ship, items=[cargo("Pipes", 40, 0, traps_water=True)])["displacement"] - found["displacement"]
    )
    assert trapped == approx(SEA * 120 * np.interp(1.6 / 80, [0.015, 0.03], [0.3, 0.1]), rel=0.02)


def test_a_lift_with_counter_ballast(judge):
    lift = {"name": "Heavy", "load": 30, "x": 30, "y": 15, "z": 25, "counter_moment": 200}
    ship = deep_barge(1, {"lifting": [lift]})
    values = judge(ship)["limits"]["value"]
    mass = MASS + 30
    draught = mass / (SEA * 720)
    gm = draught / 2 + 12 / draught - (MASS * 4 + 30 * 25) / mass

    def hanging(heel):
        return wall_sided(heel, gm, 12 / draught) - 250 / mass * np.cos(np.radians(heel))

    def dropped(heel):
        return wall_sided(heel, 1, BM) - 200 / MASS * np.cos(np.radians(heel))

    rest = root(hanging, 0, 40)
    assert values["lift_heel: Heavy"] == approx(rest, abs=0.01)
    assert values["lift_area: Heavy"] == approx(area(hanging, rest, 40), rel=2e-3)
    assert values["lift_load_lost: Heavy"] == approx(area(dropped, -rest, 40), rel=2e-3)
    lift["heel"] = 3
    assert 'the heel in the lift "Heavy" is' in judge(ship, expect=3)["message"]


def test_ice_lies_on_decks_sides_and_items_in_its_conditions(judge):
    conditions = [{"name": "Summer"}, {"name": "Winter"}]
    ship = deep_barge(
        1,
        {"icing": {"factor": 2, "conditions": ["Winter"]}},
        windage=HOUSE,
        decks=MAIN,
        conditions=conditions,
    )
    found = judge(ship, items=[cargo("A", 10, 0)], group="conditions")
    ice = 2 * (0.03 * 720 + 0.015 * (1.05 * (480 + 90) + 40))
    moment = 2 * (0.03 * (720 * 14 + 180 * 6 + 30 * 4) + 0.015 * (1.1 * (480 * 10 + 90 * 17) + 40 * 16))
    assert found["Summer"]["displacement"] == approx(MASS)
    assert found["Winter"]["displacement"] == approx(MASS + ice)
    assert found["Winter"]["vcg"] == approx((MASS * 4 + moment) / (MASS + ice), abs=1e-3)


def test_a_users_own_criteria(judge):
    towing = {"heeling_lever": 0.05, "heeling_moment": 0.05 * MASS, "cosine": 2}
    criteria = [
        {"name": "Area", "measure": "area", "to": 30, "min": 0.01, **towing},
        {"name": "Heel", "measure": "heel", "max": 5, **towing},
        {"name": "Lever", "measure": "lever", "from": 10, "to": 20, "min": 0.1},
        {"name": "Range", "measure": "range", "min": 20, **towing},
        {"name": "Peak", "measure": "angle_of_largest", "min": 20},
    ]
    found = judge(deep_barge(0.6, {"criteria": criteria}), expect=3)

    def levers(heel):
        return wall_sided(heel, 0.6, BM) - 0.1 * np.cos(np.radians(heel)) ** 2

    rest = root(levers, 0, 40)
    expected = [area(levers, rest, 30), rest, wall_sided(20, 0.6, BM), 40 - rest, 40]
    assert [found["limits"]["value"][f"criterion: {one['name']}"] for one in criteria] == approx(
        expected, rel=2e-3
    )
    assert [name for name, holds in found["limits"]["holds"].items() if not holds] == ["criterion: Heel"]


def test_the_wave_is_added_to_still_water(judge):
    # 1000 t amidships sags the box by g × 1000 × 200 / 8.
    def ship(total, **more):
        stated = barge(
            200, 32, 18, 50000, 8, limits={"wave": {"block_coefficient": 0.85, "moment": total, **more}}
        )
        stated["weights"].append({"mass": 1000, "lcg": 100, "vcg": 8})
        return stated

    needed = 2_127_840 + 9.81 * 25000
    found = judge(ship(needed + 100))
    assert found["wave_moment_max"].max() == approx(2_015_520)
    assert found["limits"]["margin"]["moment_min"] == approx(100, abs=1)
    assert "scope" not in found["message"]
    assert "sagging moment at x = 100.00 m" in judge(ship(needed - 100), expect=3)["message"]
    assert "alone is 2127840 kN·m" in judge(ship(2.1e6), expect=2)["message"]
    assert "outside the scope of UR S11" in judge(ship(needed, length=150))["message"]


def test_the_first_example_of_annex_13(judge):
    ship = barge(120, 20, 12, SEA * 120 * 20 * 6, 7.2, speed=15, decks=[{"name": "Main", "z": 12}])
    item = cargo("Unit", 84, 0, length=6, width=4, mass=62, secured=True)
    forces = judge(ship, items=[item])["securing"]
    assert [forces[f"force_{axis}"]["Unit"] for axis in "xyz"] == approx([184, 384, 342], abs=1)
    message = judge(ship, items=[item | {"max_securing_force": 380, "max_acceleration": 5}], expect=3)[
        "message"
    ]
    assert 'securing force of "Unit" is 383 kN' in message
    assert 'acceleration of "Unit" is 5.6' in message


def test_a_trace_of_ballast_does_not_ease_the_forces_on_cargo(judge):
    """The ship is stiff, with B/GM near 5. The tank's free surface is worth 1.9 m of GM."""
    ship = barge(120, 20, 12, SEA * 120 * 20 * 6, 4.5, speed=15, decks=[{"name": "Main", "z": 12}])
    ship["tanks"] = [{"name": "Wide", "box": {"x": [40, 80], "y": [-10, 10], "z": [0, 2]}}]
    items = [cargo("Unit", 84, 0, length=6, width=4, mass=62, secured=True)]
    dry, wet = (
        judge(ship | {"fillings": [{"tank": "Wide", "fill": fill}]}, items=items) for fill in (0, 0.001)
    )
    assert dry["gm"] - wet["gm"] > 1.8
    assert wet["securing"]["force_y"]["Unit"] == approx(dry["securing"]["force_y"]["Unit"], rel=1e-3)


def test_an_item_counts_only_in_its_conditions(judge):
    ship = deep_barge(
        1, {"weather": True}, decks=MAIN, windage=HOUSE, conditions=[{"name": "Out"}, {"name": "Home"}]
    )
    items = [
        cargo("A", 10, 0, mass=50, conditions="Out"),
        cargo("B", 30, 0, mass=20, conditions="Out | Home"),
    ]
    found = judge(ship, items=items, group="conditions")
    assert [found[name]["displacement"] - MASS for name in ("Out", "Home")] == approx([70, 20])
    assert found["Home"]["lcg"] == approx(30)
    assert found["Home"]["weather"]["windage"] == approx(60 * (8 - 20 / SEA / 720) + 90 + 40)
    assert (
        'no condition "Away"'
        in judge(ship, items=[cargo("A", 10, 0, conditions="Away")], expect=2)["message"]
    )


def searched(deckplan, folder, ship, items, objective):
    write_plan(
        folder,
        start={"use": "initialize", "with": {"ship": ship, "items": items, "population": 2}},
        best={"use": "optimize-positions", "with": {"evaluations": 20000, "objectives": [objective]}},
    )
    deckplan("run", "plan.yaml")
    with h5py.File(folder / "plan.h5") as file:
        return file["stages/best/front/x"][0], file["stages/best/front/y"][0]


def loose(name, **more):
    return {"name": name, "length": 10, "width": 3, "height": 6, "mass": 1, "rotatable": False, **more}


def test_the_search_shelters_cargo_from_the_wind(deckplan, tmp_path):
    # The ship may heel 16° with 90 m² of items in the open, and those have 180 m² that would balance it aft.
    def ship(pressure):
        return deep_barge(
            1, {"weather": True, "wind_pressure": pressure}, decks=MAIN, windage=HOUSE, sharp_bilge=True
        )

    moment = 60 * 8 * 7 + 90 * 14 + 90 * 14
    stated = ship(float(wall_sided(16, 0.99, BM)) * 1000 * 9.81 * MASS / moment)
    stated["limits"]["flooding_angle"] = 50
    items = [loose("Box", count=3)]
    x, _ = searched(deckplan, tmp_path, stated, items, "lcg_offset")
    along = np.arange(0.005, 60, 0.01)
    covered = (np.abs(along[:, None] - x) < 5).any(axis=1) & ((along < 40) | (along > 55))
    assert covered.sum() * 0.01 * 6 < 91


def test_the_search_keeps_accelerations_and_the_trim_of_each_condition(deckplan, tmp_path):
    ship = deep_barge(
        0.8, {"trim": 0.05}, decks=MAIN, speed=12, conditions=[{"name": "Out"}, {"name": "Home"}]
    )
    factor = 0.345 * 12 / math.sqrt(60) + (58.62 * 60 - 1034.5) / 3600
    items = [
        loose("Delicate", max_acceleration=6.2 * factor),
        loose("Outward", mass=60, conditions="Out"),
        loose("Homeward", mass=60, conditions="Home"),
    ]
    x, _ = searched(deckplan, tmp_path, ship, items, "tcg")
    assert 0.25 * 60 <= x[0] <= 0.65 * 60
    # The longitudinal GM is about 49 m.
    assert np.abs(60 * (x[1:] - 30) + x[0] - 30).max() < 0.05 / 60 * 50 * MASS


def test_a_ferry_leaves_vehicles_that_would_heel_it_in_the_wind(deckplan, tmp_path):
    def loaded(limits):
        ship = deep_barge(0.25, limits, decks=MAIN)
        vehicles = [{"name": "Lorry", "count": 8, "length": 14, "width": 2.5, "height": 4, "mass": 1}]
        quick = {"scenarios": 1, "test_scenarios": 1, "evaluations": 10, "baseline_scenarios": 0}
        write_plan(
            tmp_path,
            it={
                "use": "ferry-loading",
                "with": {"ship": ship, "vehicles": vehicles, "yard": {"lanes": 2}, **quick},
            },
        )
        deckplan("run", "plan.yaml")
        with h5py.File(tmp_path / "plan.h5") as file:
            return int((file["stages/it/test/deck"][0] >= 0).sum())

    # The empty ship has 3360 m³ of windage moment, and each row of lorries adds 728.
    pressure = float(wall_sided(16, 0.25, BM)) * 1000 * 9.81 * MASS / 4500
    assert loaded({}) == 8
    assert 0 < loaded({"weather": True, "wind_pressure": pressure}) < 8
