"""ferry-loading with several ports, exits, internal ramps and hoistable decks."""

import csv
import io

import ezdxf
import numpy as np
import pytest
from conftest import write_plan
from exact_voyages import exact_voyage
from ferry_check import rectangle
from voyage_check import Replay, check_voyages, random_voyage

QUICK = {"scenarios": 3, "test_scenarios": 2, "evaluations": 24, "baseline_scenarios": 0}


def route(length, width, trips, ports="ABC", has_exit=False, **deck):
    """`trips` are as "AC": 2, for two cars of 4 x 2 m from A to C."""
    lines = {"ramp": [[0, 0], [0, width]]} | ({"exit": [[length, 0], [length, width]]} if has_exit else {})
    car = {"name": "Car", "length": 4, "width": 2, "height": 1.5}
    return {
        "ship": {
            "decks": [{"name": "Deck", "z": 0, "outline": rectangle(0, 0, length, width)} | lines | deck]
        },
        "ports": list(ports),
        "vehicles": [car | {"from": trip[0], "to": trip[1], "count": count} for trip, count in trips.items()],
        "yard": {"lanes": 3},
    }


def carried(stage, name="test"):
    """Of each row of the bookings, in the first scenario."""
    return np.bincount(stage[name]["type"][0], stage[name]["order"][0] >= 0).tolist()


@pytest.mark.parametrize("seed", range(6))
def test_random_voyages_keep_every_rule(ferry, seed):
    setup = random_voyage(seed)
    with ferry(setup, **QUICK | {"test_scenarios": 1, "evaluations": 12}) as stage:
        check_voyages(setup, stage, "test")
        assert 0.2 < stage["test/utilisation"][0] <= stage["bounds"].attrs["upper"]


@pytest.mark.parametrize(
    "options",
    [
        {"method": "general"},
        {"method": "lanes"},
        {"method": "bottom-left"},
        {"search": "genetic", "population": 4},
        {"scenarios": 1},
        {"replan": True, "replan_evaluations": 4},
    ],
)
def test_every_method_and_search_plans_a_voyage(ferry, options):
    setup = random_voyage(7)
    with ferry(setup, **QUICK | {"test_scenarios": 1, "evaluations": 12} | options) as stage:
        check_voyages(setup, stage, "test")
        assert (stage["test/legs/utilisation"][()] > 0).all()


def test_the_check_sees_a_vehicle_that_is_blocked_in(ferry):
    setup = route(8, 2, {"AB": 1, "AC": 1})
    with ferry(setup, **QUICK) as stage:
        arrays = {
            name: stage["test"][name][()]
            for name in ("type", "lane", "order", "leave_order", "deck", "x", "y")
        }
        replay = Replay(setup, stage)
    assert replay.check(arrays, 0) == [16, 8]
    swapped = arrays | {name: arrays[name][:, ::-1] for name in ("x", "order")} | {"lane": np.array([[0, 1]])}
    with pytest.raises(AssertionError, match="is blocked in"):
        replay.check(swapped, 0)


@pytest.mark.parametrize(
    ("kind", "ports", "has_exit"),
    [("columns", 3, True), ("columns", 4, False), ("nested", 3, False), ("split again", 4, True)],
)
def test_bookings_that_fit_exactly_are_carried_in_any_order(ferry, kind, ports, has_exit):
    with ferry(exact_voyage(1, ports, kind, has_exit), **QUICK | {"evaluations": 1000}) as stage:
        assert stage["test/carried"][()].tolist() == [1, 1]
        assert stage["test/legs/utilisation"][()] == pytest.approx(1)


@pytest.mark.parametrize(
    ("ends", "trips", "most"),
    [
        # One column is a stack with one ramp, a queue with an exit, and both by turns if the ship swaps ends.
        ({}, {"AC": 1, "BD": 1}, 1),
        ({}, {"AD": 1, "BC": 1}, 2),
        ({"has_exit": True}, {"AC": 1, "BD": 1}, 2),
        ({"has_exit": True}, {"AD": 1, "BC": 1}, 1),
        ({"has_exit": True, "double_ended": True}, {"AB": 1, "AC": 1, "BC": 1}, 3),
        ({"has_exit": True}, {"AB": 1, "AC": 1, "BC": 1}, 2),
    ],
)
def test_nobody_is_parked_in_the_way_of_one_who_leaves_sooner(ferry, ends, trips, most):
    setup = route(8, 2, trips, "ABCD", ends.get("has_exit")) | {"double_ended": "double_ended" in ends}
    with ferry(setup, objective="carried", **QUICK) as stage:
        check_voyages(setup, stage, "test")
        assert sum(carried(stage)) == most


def test_room_that_is_left_at_the_bow_is_reached_past_those_who_stay(ferry):
    setup = route(12, 4, {"AB": 5, "AC": 1, "BC": 5}, has_exit=True)
    parked = [{"vehicle": "Car", "from": "A", "to": "C", "x": 2, "y": 1}]
    with ferry(setup, port="B", parked=parked, **QUICK) as stage:
        check_voyages(setup | {"port": "B"}, stage, "test")
        assert stage["test/legs/utilisation"][0, 1] == 1


def test_the_first_port_leaves_room_for_those_who_pay_more_later(ferry):
    setup = route(12, 4, {"AC": 6, "BC": 4}) | {"objective": "revenue"}
    setup["vehicles"][0]["fare"], setup["vehicles"][1]["fare"] = 10, 30
    with ferry(setup, **QUICK | {"evaluations": 400}) as stage:
        assert carried(stage) == [2, 4]
        assert "other_ports" in stage.attrs["reasons"][stage["test/reason"][0]]


@pytest.mark.parametrize(("cost", "shifted"), [(1, True), (100, False)])
def test_a_vehicle_is_shifted_where_that_pays_and_the_move_is_listed(deckplan, ferry, cost, shifted):
    setup = route(8, 2, {"AC": 1, "BD": 1}, "ABCD") | {"shift_cost": cost}
    with ferry(setup, arrivals=[{"vehicle": "Car", "from": "A"}, {"vehicle": "Car", "from": "B"}]) as stage:
        check_voyages(setup, stage)
        assert sum(carried(stage, "training")) == 1 + shifted
        assert stage["training/shifts"][()].tolist() == [[0, 2, 1, 0, 2, 0, 6, 1]] * shifted
    lines = (
        "At C:\noff, in this order: nos. 2 (to wait), 1\nfrom the quay: those who were shifted\n"
        "    3. Car, which was no. 2: Deck, 8.0 m in, 1.0 m to port\n"
    )
    assert (lines in deckplan("run", "plan.yaml").stdout) == shifted


def test_those_who_stay_drive_round_to_close_up(ferry):
    setup = route(8, 2, {"AB": 1, "AC": 1, "BC": 1}, has_exit=True) | {"shift_cost": 1}
    with ferry(setup, **QUICK) as stage:
        check_voyages(setup, stage, "test")
        assert carried(stage) == [1, 1, 1]


def two_decks(trips, **upper):
    setup = route(24, 2, trips, height=5)
    top = {"name": "Top", "z": 2, "outline": rectangle(12, 0, 24, 2), "ramp": [[12, 0], [12, 2]]}
    setup["ship"]["decks"].append(
        top | {"ramp_via": {"deck": "Deck", "outline": rectangle(4, 0, 12, 2)}} | upper
    )
    return setup


def test_an_internal_ramp_is_parked_on_only_while_nobody_needs_it(ferry):
    setup = two_decks({"AC": 6, "AB": 3, "BC": 3})
    with ferry(setup, **QUICK) as stage:
        check_voyages(setup, stage, "test")
        assert carried(stage) == [6, 3, 3]
        on_the_way = (stage["test/deck"][0] == 0) & (stage["test/x"][0] < 12)
        assert (stage["test/type"][0][on_the_way] > 0).all()


def test_a_hoistable_deck_is_up_for_lorries_and_down_for_cars(ferry):
    setup = two_decks({"AB": 2, "BC": 9}, hoisted_z=4.5, height=2)
    setup["vehicles"][0] |= {"name": "Lorry", "length": 12, "height": 4}
    with ferry(setup, **QUICK | {"evaluations": 300}) as stage:
        check_voyages(setup, stage, "test")
        assert stage["hoisted"][()].tolist() == [[0, 1], [0, 0]]
        assert carried(stage) == [2, 9]
    with ferry(setup, hoisted=[], **QUICK) as stage:
        assert carried(stage)[0] == 1


def test_a_voyage_does_not_depend_on_the_threads(ferry):
    runs = []
    for threads in (1, 2):
        with ferry(random_voyage(4), "--threads", threads, **QUICK) as stage:
            runs.append([stage["test"][name][()] for name in ("x", "order", "leave_order")])
    for one, other in zip(*runs, strict=True):
        np.testing.assert_array_equal(one, other)


def test_a_stored_plan_for_a_voyage_loads_the_same_again(ferry, tmp_path):
    setup = exact_voyage(1, 4, "nested", False)
    with ferry(setup, **QUICK | {"evaluations": 100}) as stage:
        first = stage["test/x"][()]
        assert "vehicle" in stage["plan/ports/blocks/0"]
    (tmp_path / "plan.h5").rename(tmp_path / "first.h5")
    with ferry(setup, search="none", start={"results": "first.h5"}, **QUICK) as stage:
        np.testing.assert_array_equal(stage["test/x"][()], first)


def test_the_rest_is_planned_round_those_who_are_parked(deckplan, ferry):
    setup = route(12, 4, {"AC": 3, "AB": 3, "BC": 3})
    parked = [{"vehicle": "Car", "to": "C", "x": 10, "y": 1, "label": "AB 123"}]
    queues = [
        {"lane": 1, "vehicle": "Car", "to": "B", "count": 3},
        {"lane": 2, "vehicle": "Car", "to": "C", "count": 2},
    ]
    with ferry(setup, parked=parked, queues=queues) as stage:
        check_voyages(setup, stage)
        assert carried(stage, "training") == [3, 3, 3]
        assert [stage["training"][name][0, 0] for name in ("lane", "order", "x", "y")] == [-3, 0, 10, 1]
        assert stage["loading_list/number"][()].tolist() == [2, 3, 4, 5, 6]
        assert len(stage["unloading_list/number"]) == 3


def test_exports_have_a_stowage_plan_for_each_leg(deckplan, ferry, tmp_path):
    with ferry(route(8, 4, {"AC": 1, "AB": 3, "BC": 2}), **QUICK):
        pass
    for name in ("a.csv", "a.dxf", "a.svg", "a.glb"):
        deckplan("export", "plan.h5", "-o", name)
    rows = list(csv.DictReader(io.StringIO((tmp_path / "a.csv").read_text("utf-8-sig"))))
    assert sorted((row["leg"], row["from"] + row["to"]) for row in rows) == [
        *[("A to B", "AB")] * 3,
        ("A to B", "AC"),
        ("B to C", "AC"),
        *[("B to C", "BC")] * 2,
    ]
    drawn = ezdxf.readfile(tmp_path / "a.dxf").modelspace()
    assert [len(drawn.query(f'TEXT[layer=="{leg} - Deck"]')) for leg in ("A to B", "B to C")] == [4, 3]
    assert len({one.dxf.color for one in drawn.query('LWPOLYLINE[layer=="A to B - Deck"]')}) == 3
    assert all(text in (tmp_path / "a.svg").read_text() for text in ("A to B", "B to C", "for B", "for C"))
    deckplan("export", "plan.h5", "--leg", 2, "-o", "a.svg")
    assert "A to B" not in (tmp_path / "a.svg").read_text()
    assert "has legs 1 to 2" in deckplan("export", "plan.h5", "--leg", 3, "-o", "a.svg", expect=2).stderr


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Car,4,2,C,B", 'vehicles.csv:3: "Car" goes from "C" to "B"; its "to" must come after its "from"'),
        ("Car,4,2,B,B", 'vehicles.csv:3: "Car" goes from "B" to "B"'),
        ("Car,4,2,A,Z", 'vehicles.csv:3: there is no port "Z"'),
        ("Car,4,2,A,", 'vehicles.csv:3: "Car" needs a "to"'),
    ],
)
def test_a_bad_trip_is_refused_with_its_line(deckplan, tmp_path, row, message):
    (tmp_path / "vehicles.csv").write_text(f"name,length,width,from,to\nVan,5,2,A,B\n{row}\n")
    write_plan(tmp_path, f={"use": "ferry-loading", "with": route(8, 4, {}) | {"vehicles": "vehicles.csv"}})
    assert message in deckplan("check", "plan.yaml", expect=2).stderr


def test_ports_in_the_list_of_a_single_crossing_are_named_as_unused(deckplan, tmp_path):
    setup = route(8, 4, {"AB": 1})
    del setup["ports"]
    write_plan(tmp_path, f={"use": "ferry-loading", "with": setup})
    assert 'the column "to" is not used, as there are no "ports"' in deckplan("check", "plan.yaml").stderr


def car_at(x, to):
    return {"vehicle": "Car", "to": to, "x": x, "y": 1}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"ports": ["A", "B", "A"]}, '"A" is in "ports" twice'),
        ({"port": "C"}, '"C" is the last port'),
        ({"double_ended": True}, 'deck "Deck" needs an "exit"'),
        (route(12, 2, {"AB": 1}, exit=[[1, 0], [1, 2]]), "at the same end as its ramp"),
        (
            route(12, 2, {"AB": 1}, ramp_via={"deck": "Deck", "outline": rectangle(0, 0, 4, 2)}),
            "never to the shore",
        ),
        (route(12, 2, {"AB": 1}, hoisted_z=-1), 'it must be above "z"'),
        ({"hoisted": ["Deck"]}, "so it cannot be hoisted"),
        ({"queues": [{"lane": 1, "vehicle": "Car"}]}, 'give its "from" and "to"'),
        ({"parked": [car_at(10, "B"), car_at(6, "C")]}, 'the parked "Car" cannot get off at "B"'),
        ({"parked": [car_at(10, "C"), car_at(7, "B")]}, 'the parked "Car" overlaps another'),
        ({"parked": [car_at(11, "C")]}, 'the parked "Car" is off its deck'),
        ({"plan": {"rule": {}}}, 'has only the key "ports"'),
        ({"search": "packing-first"}, "is for a single crossing"),
    ],
)
def test_a_bad_voyage_is_refused_with_its_place(deckplan, tmp_path, change, message):
    write_plan(tmp_path, f={"use": "ferry-loading", "with": route(12, 2, {"AB": 1, "AC": 1}) | change})
    error = deckplan("check", "plan.yaml", expect=2).stderr
    assert message in error
    assert "plan.yaml:" in error


def test_the_three_port_route_runs(deckplan, source):
    options = [
        f"--set=voyage.{key}={value}" for key, value in (QUICK | {"scenarios": 2, "evaluations": 4}).items()
    ]
    output = deckplan("run", source / "pipelines/ferry/route.yaml", "-o", "out.h5", *options).stdout
    assert "Notice for the gate at Inner Isle:" in output
