"""Layouts that could pass on paper only, and input that would otherwise do nothing in silence."""

import math

import h5py
import pytest
from barges import barge, run_ship, tank
from conftest import write_plan
from random_ships import rectangle


def box(name, x, y, length=1, width=1, deck="Main", **more):
    item = {"name": name, "length": length, "width": width, "mass": 1, "vcg": 0.5}
    return item | {"deck": deck, "x": x, "y": y} | more


def room(*upper, **more):
    entrances = [{"name": "Stair", "x": 9.7, "y": 0}]
    main = {"name": "Main", "z": 1, "outline": rectangle(0, -4, 20, 4), "entrances": entrances}
    return {"decks": [main | more, *(main | one for one in upper)]}


@pytest.fixture
def judge(deckplan, tmp_path):
    def run(ship, items, expect, **more):
        write_plan(tmp_path, it={"use": "evaluate", "with": {"ship": ship, "items": items} | more})
        done = deckplan("run", "plan.yaml", expect=expect)
        return done.stderr + done.stdout

    return run


@pytest.mark.parametrize("tanks", [[], [tank("Empty", (0, 2), (-1, 1), (0, 1))]])
def test_a_ship_that_capsizes_is_not_feasible_though_it_states_no_limit(tanks, judge):
    ship = barge(40, 8, 2.5, 300, 1.3, decks=[{"name": "Main", "z": 2.5}], tanks=tanks)
    # The hull holds 820 t, so at 500 t B is at most 4 × 320 / 820 = 1.56 m out, and only near 90°.
    # G is 1.4 m out, and it is higher than the middle of the hull.
    assert "capsizes" in judge(ship, [box("Load", 20, 3.5, 4, mass=200)], 3)
    judge(ship, [box("Load", 20, 0.8, 4, mass=200)], 0)  # a list of 8°


@pytest.mark.parametrize("tanks", [[], [tank("Empty", (0, 2), (-1, 1), (0, 1))]])
def test_a_ship_may_not_loll_past_its_flooding_angle(tanks, deckplan, tmp_path):
    # At a draught of 3 m, KM is 1.5 + 100 / 36. A wall-sided ship lolls to tan² = −2 GM / BM.
    loll = math.degrees(math.atan(math.sqrt(2 * 0.2 / (100 / 36))))
    for angle, expect in ((loll - 3, 3), (loll + 3, 0)):
        limits = {"gm": -1, "flooding_angle": angle}
        ship = barge(40, 10, 8, 1230, 1.5 + 100 / 36 + 0.2, limits=limits, tanks=tanks)
        found = run_ship(deckplan, tmp_path, ship, expect=expect)
        assert ("flooding angle" in found["message"] + found["report"]) or expect == 0


def test_a_trace_of_ballast_does_not_pass_the_weather_criterion(deckplan, tmp_path):
    # The free surface of this tank takes 1 m off GM, which lengthens the roll period. But a trace of water
    # hardly moves, so it can do nothing for the ship.
    ship = barge(60, 12, 6, 2950, 3.5, windage=rectangle(0, 0, 60, 13))
    ship["limits"] = {"weather": True, "flooding_angle": 25}
    ship["tanks"] = [tank("Bottom", (20, 40), (-6, 6), (0, 1.5), ballast=True)]
    dry = run_ship(deckplan, tmp_path, ship, expect=3)["weather"]
    assert dry["area_b"] < 0.8 * dry["area_a"]
    assert "weather" in run_ship(deckplan, tmp_path, ship, "optimize-ballast", expect=3)["message"]


def test_nobody_starts_on_the_far_side_of_a_wall(judge):
    access = {"width": 0.8}
    ship = room() | {"bulkheads": [{"x": 10}]}
    assert "cannot be reached" in judge(ship, [box("Pump", 15, 0)], 3, access=access)
    judge(ship, [box("Pump", 5, 0)], 0, access=access)
    # By a door at the side, the walk is more than 2 × 2.6 m. Through the wall it would be about 1 m.
    ship["decks"][0]["doors"] = [{"x": 10, "y": 3.2, "width": 1.2}]
    judge(ship, [box("Pump", 11.5, -0.5)], 3, access=access | {"max_distance": 4})
    judge(ship, [box("Pump", 11.5, -0.5)], 0, access=access | {"max_distance": 8})
    # An entrance in the wall itself leads to both sides.
    in_wall = room(entrances=[{"x": 10, "y": 0}]) | {"bulkheads": [{"x": 10}]}
    judge(in_wall, [box("Pump", 15, 0), box("Fan", 5, 0)], 0, access=access)


def test_the_search_keeps_out_of_a_room_that_has_no_way_in(deckplan, tmp_path):
    ship = room() | {"bulkheads": [{"x": 10}], "points": [{"name": "Bow", "x": 20, "y": 0, "z": 1}]}
    items = [{"name": "Pump", "length": 1, "width": 1, "mass": 1, "vcg": 1, "count": 3}]
    problem = {"ship": ship, "items": items, "connections": [{"from": "Pump", "to": "Bow"}]}
    write_plan(
        tmp_path,
        start={"use": "initialize", "with": problem | {"access": {"width": 0.8}, "population": 4}},
        it={"use": "optimize-positions", "with": {"objectives": ["routing"], "evaluations": 4000}},
    )
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert 9 < file["stages/it/front/x"][()].max() < 10


def test_a_front_is_not_reached_through_a_thin_wall(judge):
    ship = room(walls=[{"line": [[5.51, -1], [5.51, 1]], "thickness": 0.02}])
    judge(ship, [box("Panel", 5, 0, access="front")], 3, access={"width": 0.8})
    judge(ship, [box("Panel", 5, 0, access="back")], 0, access={"width": 0.8})


@pytest.mark.parametrize(("turns", "expect"), [((0, 0), 0), ((0, 90), 3), ((30, 150), 0), ((30, 30), 3)])
def test_a_mirrored_pair_is_turned_as_in_a_mirror(turns, expect, judge):
    pair = [
        box(f"Boat #{k + 1}", 5, y, 3, rotation=turn, pattern="mirror", angles="any")
        for k, (y, turn) in enumerate(zip((2, -2), turns, strict=True))
    ]
    assert ("do not mirror" in judge(room(), pair, expect)) == (expect == 3)


def test_a_line_of_items_has_no_bulkhead_in_it(judge):
    line = [box(f"Pump #{k + 1}", x, 2, pattern="line") for k, x in enumerate((8, 12))]
    assert "a wall in their line" in judge(room() | {"bulkheads": [{"x": 10}]}, line, 3)
    judge(room() | {"bulkheads": [{"x": 14}]}, line, 0)


def test_a_tall_item_reaches_up_only_through_a_keep_out_that_is_open(judge):
    def ship(**stated):
        return room({"name": "Upper", "z": 4, "keep_out": [{"outline": rectangle(2, -3, 8, 3)} | stated]})

    boiler = [box("Boiler", 5, 0, 2, 2, height=5)]
    assert "taken as an opening" in judge(ship(), boiler, 0)
    assert "warning" not in judge(ship(open=True), boiler, 0)
    assert '"Upper"' in judge(ship(open=False), boiler, 3)


def test_a_heavy_item_may_stand_only_in_its_strengthened_zone(judge):
    zones = [
        {"name": "Strong", "outline": rectangle(0, -4, 8, 4), "max_load": 10},
        {"name": "Port", "outline": rectangle(0, 0, 20, 4)},
        {"name": "Bow", "outline": rectangle(15, -4, 20, 4)},
    ]
    ship = room(max_load=5) | {"zones": zones}
    judge(ship, [box("Reel", 4, -2, mass=8, zone="Strong")], 0)
    judge(ship, [box("Reel", 4, 2, mass=8, zone="Port & Strong")], 0)
    assert "which takes 5" in judge(ship, [box("Reel", 4, 2, mass=8)], 3)
    assert "which takes 10" in judge(ship, [box("Reel", 4, 2, mass=11, zone="Strong")], 3)
    for x, y in ((4, -2), (12, 2)):
        assert "not within its zone" in judge(ship, [box("Reel", x, y, mass=8, zone="Port & Strong")], 3)
    assert "no area in common" in judge(ship, [box("Reel", 4, 2, zone="Bow & Strong")], 2)
    assert "can only raise" in judge(room(max_load=12) | {"zones": zones}, [box("Reel", 4, 2)], 2)


def test_the_search_keeps_a_shared_zone_and_a_narrow_gap(deckplan, tmp_path):
    zones = [
        {"name": "Aft", "outline": rectangle(0, -4, 8, 4)},
        {"name": "Port", "outline": rectangle(0, 0, 20, 4)},
    ]
    ship = room() | {"zones": zones, "points": [{"name": "Far", "x": 20, "y": -4, "z": 1}]}
    panel = {"name": "Panel", "length": 1, "width": 1, "mass": 1, "vcg": 1, "zone": "Aft & Port"}
    items = [panel | {"at_edge": "back", "max_wall_gap": 0.02}]
    problem = {"ship": ship, "items": items, "connections": [{"from": "Panel", "to": "Far"}], "population": 4}
    write_plan(
        tmp_path,
        start={"use": "initialize", "with": problem},
        it={"use": "optimize-positions", "with": {"objectives": ["routing"], "evaluations": 4000}},
    )
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        place = [file["stages/it/front"][key][0, 0] for key in "xy"]
    assert place == pytest.approx(
        [7.5, 3.49], abs=0.05
    )  # the corner of the edge that is nearest to the point


@pytest.mark.parametrize("tanks", [[], [tank("Empty", (0, 2), (-1, 1), (0, 1))]])
def test_a_ship_may_be_held_to_a_trim_by_the_stern(tanks, judge, deckplan, tmp_path):
    ship = barge(40, 10, 4, 800, 1, decks=[{"name": "Main", "z": 4}], tanks=tanks)
    ship |= {"limits": {"trim": 1, "trim_by_bow": 0}, "points": [{"name": "Bow", "x": 40, "y": 0, "z": 4}]}
    assert "by the bow" in judge(ship, [box("Load", 21, 0, mass=20)], 3)
    for x in (15, 20):
        judge(ship, [box("Load", x, 0, mass=20)], 0)
    problem = {
        "ship": ship,
        "items": [box("Load", 15, 0, mass=20)],
        "connections": [{"from": "Load", "to": "Bow"}],
    }
    write_plan(
        tmp_path,
        start={"use": "initialize", "with": problem | {"population": 4}},
        it={"use": "optimize-positions", "with": {"objectives": ["routing"], "evaluations": 4000}},
    )
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert 19 < file["stages/it/front/x"][0, 0] <= 20


def test_a_ferry_keeps_its_trim_by_the_stern(ferry):
    ship = barge(40, 10, 4, 800, 1, lcg=19.8, decks=[{"name": "Main", "z": 4}], limits={"trim_by_bow": 0})
    lorries = [{"name": "Lorry", "count": 6, "length": 10, "width": 2.5, "mass": 20}]
    with ferry(
        {"ship": ship, "vehicles": lorries}, yard={"lanes": 2}, scenarios=1, test_scenarios=0, evaluations=50
    ) as stage:
        trims = stage["training/trim"][0]
    assert 0 < sum(trims <= 1e-9) == sum(not math.isnan(trim) for trim in trims)


def test_a_distance_may_be_kept_from_an_entrance(judge):
    distances = [{"from": "Tank", "to": "Stair", "min": 3}]
    assert '2.200 m from "Stair"' in judge(room(), [box("Tank", 7, 0)], 3, distances=distances)
    judge(room(), [box("Tank", 6, 0)], 0, distances=distances)


def test_two_decks_may_not_share_a_floor(judge):
    decks = [{"name": name, "z": 3} for name in ("Main", "Fore")]
    ship = barge(40, 10, 3, 500, 1, decks=decks)
    assert "share 400 m²" in judge(ship, [box("A", 20, 0), box("B", 20, 0, deck="Fore")], 2)
    for deck, aft in zip(decks, (0, 20), strict=True):
        deck["outline"] = rectangle(aft, -5, aft + 20, 5)
    judge(ship, [box("A", 10, 0), box("B", 30, 0, deck="Fore")], 0)


def test_designs_keep_their_decks_on_a_ship_that_lists_them_in_another_order(deckplan, tmp_path):
    ship = room({"name": "Upper", "z": 4})
    pump = {"name": "Pump", "length": 1, "width": 1, "mass": 1, "vcg": 0.5, "height": 1}
    ship["decks"][1]["height"] = 0.5

    def run(decks, expect=0):
        write_plan(
            tmp_path,
            first={"use": "initialize", "with": {"ship": ship, "items": [pump], "population": 2}},
            it={"use": "evaluate", "from": "first", "with": {"ship": {"decks": decks}}},
        )
        return deckplan("run", "plan.yaml", expect=expect).stderr

    main, upper = ship["decks"]
    for decks in ([upper, main], [main | {"name": "Tank top"}, upper]):
        run(decks)
        with h5py.File(tmp_path / "plan.h5") as file:
            assert file["stages/it/condition/vcg"][0] == pytest.approx(1.5)
    assert "which this ship lacks" in run([upper], 1)


@pytest.mark.parametrize(
    ("ship", "item", "words"),
    [
        ({"buoyancy": "level", "limits": {"trim": 0.1}}, {}, "never trims"),
        ({"limits": {"offshore_supply": True}}, {}, "the weather criterion too"),
        ({}, {"pattern": "row"}, 'alone in its "pattern"'),
        ({}, {"deck": None}, "for its place to count"),
    ],
)
def test_what_has_no_effect_is_told_of(ship, item, words, deckplan, tmp_path):
    ship = barge(40, 10, 4, 800, 1, decks=[{"name": "Main", "z": 4}], **ship)
    write_plan(tmp_path, it={"use": "initialize", "with": {"ship": ship, "items": [box("A", 20, 0) | item]}})
    assert words in deckplan("check", "plan.yaml").stderr


def test_a_depth_above_the_hull_is_told_of(deckplan, tmp_path):
    (tmp_path / "offsets.csv").write_text("x,0,2,4\n0,5,5,5\n20,5,5,5\n40,5,5,5\n")
    ship = barge(40, 10, 4, 800, 1) | {"hull": {"offsets": "offsets.csv", "depth": 6}}
    assert "the hull ends at z = 4 m" in run_ship(deckplan, tmp_path, ship)["message"]


def test_positions_that_are_not_judged_and_a_file_that_is_written_twice_are_told_of(deckplan, tmp_path):
    positions = [{"name": "Pump", "deck": "Main", "x": 50, "y": 0}]
    write_plan(
        tmp_path,
        first={"use": "evaluate", "with": {"ship": room(), "items": [box("Pump", 5, 0)]}},
        second={"use": "evaluate", "from": "first", "with": {"positions": positions}},
        one={"use": "export", "from": "first", "with": {"file": "a.csv"}},
        two={"use": "export", "from": "second", "with": {"file": "a.csv"}},
    )
    told = deckplan("run", "plan.yaml").stderr
    assert '"positions" are not judged' in told and "only one is kept" in told
