"""What a ferry's loading keeps besides its geometry: the rules of the ship, the deck and the crew."""

import csv
import itertools
import re
import subprocess

import h5py
import numpy as np
import pytest
from conftest import write_plan
from ferry_check import rectangle
from shapely.geometry import Point, box
from shapely.ops import unary_union
from voyage_check import moves_of

QUICK = {"scenarios": 3, "test_scenarios": 2, "evaluations": 40, "baseline_scenarios": 0}
CAR = {"name": "Car", "length": 4, "width": 2, "height": 1.5, "mass": 1.5, "vcg": 0.7}
LORRY = {"name": "Lorry", "length": 10, "width": 2.5, "height": 4, "mass": 36, "vcg": 2}


def deck(length, half, **more):
    return {"name": "Deck", "z": 4, "outline": rectangle(0, -half, length, half)} | more


def barge(limits, vehicles, mass=700, **more):
    """40 x 10 x 4 m, with its own mass spread evenly."""
    ship = {
        "hull": {"waterline": [[0, 5], [40, 5]], "depth": 4},
        "weights": [{"mass": mass, "lcg": 20, "vcg": 2.5, "x_aft": 0, "x_fwd": 40}],
        "limits": limits,
        "decks": [deck(40, 5, **more)],
    }
    return {"ship": ship, "vehicles": vehicles, "yard": {"lanes": 4}}


def largest_moment(vehicles):
    """kN·m on the barge, whose buoyancy is a trapezoid under the load, from rows of mass, x and length."""
    edges = np.linspace(0, 40, 2001)
    mass, x, length = np.array(vehicles).reshape(-1, 3).T
    load = np.diff(np.clip((edges[:, None] - x) / length + 0.5, 0, 1) @ mass)
    arm = (edges[1:] + edges[:-1]) / 2 - 20
    net = load - load.mean() - arm * (load @ arm) / (arm @ arm)
    return 9.81 * abs(np.cumsum(np.cumsum(net)) * 0.02).max()


@pytest.mark.parametrize("has_exit", [False, True])
def test_the_limit_on_bending_holds_at_every_step_of_a_voyage_and_the_deck_is_still_filled(ferry, has_exit):
    trips = [{"from": start, "to": end} for start, end in ("AB", "AC", "BC")]
    vehicles = [one | trip for trip in trips for one in (CAR | {"count": 10}, LORRY | {"count": 4})]
    setup = barge({"moment": 1500}, vehicles, **({"exit": [[40, -5], [40, 5]]} if has_exit else {})) | {
        "ports": list("ABC")
    }
    peaks = []
    for limit in (1e6, 1500):
        setup["ship"]["limits"]["moment"] = limit
        with ferry(setup, **QUICK) as stage:
            aboard, moments = {}, []
            for _, boards, _, k, *place in moves_of(setup, stage["test"], 0):
                vehicle = vehicles[stage["test/type"][0, k]]
                aboard.pop(k, None)
                aboard |= {k: (vehicle["mass"], place[1], vehicle["length"])} if boards else {}
                moments.append(largest_moment(list(aboard.values())))
            peaks.append(max(moments))
            assert stage["test/utilisation"][0] > 0.5
    assert peaks[0] > 1800
    assert peaks[1] < 1500 * 1.03  # the couple of a trimmed ship is not in the formula


def test_a_ship_whose_bending_limit_binds_is_loaded_for_that_limit(ferry):
    """Lorries that stand end to end along the whole barge bend it no more than cars do."""
    setup = barge({"moment": 1600}, [CAR | {"count": 30}, LORRY | {"count": 8, "width": 2}])
    with ferry(setup, **QUICK | {"evaluations": 150}) as stage:
        assert stage["test/utilisation"][()].min() > 0.85
        assert (stage["test/legs/bending_moment"][()] <= 1600).all()


def test_harbour_limits_on_strength_hold_only_in_port(ferry):
    setup = barge({"moment": 300}, [LORRY | {"count": 4}], outline=rectangle(0, -1.25, 40, 1.25))
    with ferry(setup, **QUICK) as stage:
        assert (stage["test/order"][0] < 0).all()
    with ferry(setup, loading_limits={"moment": 5000}, **QUICK) as stage:
        assert (stage["test/order"][0] >= 0).all()


def test_the_search_keeps_the_is_code_by_leaving_the_high_loads_behind(ferry, evaluate):
    vehicles = [CAR | {"count": 40}, LORRY | {"count": 12, "vcg": 3.5}]
    setup = barge({"is_code": True}, vehicles)
    with ferry(setup, **QUICK | {"evaluations": 100}) as stage:
        done = {name: stage["test"][name][0] for name in ("type", "order", "x", "y", "utilisation")}
    loaded = [
        {"mass": vehicles[kind]["mass"], "lcg": float(x), "tcg": float(y), "vcg": 4 + vehicles[kind]["vcg"]}
        for kind, x, y in zip(*(done[name][done["order"] >= 0] for name in ("type", "x", "y")), strict=True)
    ]
    assert done["utilisation"] > 0.75
    ship = setup["ship"]
    evaluate(ship["hull"], ship["weights"] + loaded, limits={"is_code": True})
    lorries = [{"mass": 12 * 36, "lcg": 20, "vcg": 7.5}]
    evaluate(ship["hull"], ship["weights"] + lorries, limits={"is_code": True}, expect=3)


def test_ballast_rights_the_ship_at_every_step(ferry):
    setup = barge({"heel": 1}, [LORRY | {"count": 4, "mass": 15}], outline=rectangle(0, 2.5, 40, 5))
    setup["ship"]["tanks"] = [
        {"name": "Wing", "box": {"x": [5, 35], "y": [-5, -3], "z": [0, 2]}, "ballast": True}
    ]
    with ferry(setup, **QUICK) as stage:
        assert (stage["test/order"][0] >= 0).sum() < 2
    with ferry(setup, ballast=True, **QUICK) as stage:
        assert sorted(stage["test/order"][0]) == [0, 1, 2, 3]
        fillings = stage["test/fillings"][()]
        fillings = fillings[fillings[:, 0] == 0]
        for count in range(1, 5):
            fill = [0, *fillings[fillings[:, 2] < count, 5]][-1]
            water = 123 * fill
            total = 700 + 15 * count + water
            draught = total / 410
            gm = (
                draught / 2
                + 100 / 12 / draught
                - (1750 + 90 * count + water * fill + 20.5 * (fill > 0)) / total
            )
            assert abs(np.degrees((15 * count * 3.75 - 4 * water) / total / gm)) <= 1
        assert stage["test/legs/ballast"][0, 0] == pytest.approx(123 * fillings[-1, 5])
        assert 123 * fillings[-1, 5] < 60 * 3.75 / 4


def test_parked_vehicles_that_the_ship_cannot_sail_with_are_no_feasible_loading(deckplan, tmp_path):
    setup = barge({"heel": 1}, [LORRY, CAR]) | QUICK
    write_plan(
        tmp_path,
        f={"use": "ferry-loading", "with": setup | {"parked": [{"vehicle": "Lorry", "x": 20, "y": 3.7}]}},
    )
    assert "with the parked vehicles alone" in deckplan("run", "plan.yaml", expect=3).stderr
    assert "no feasible design" in deckplan("export", "plan.h5", "-o", "a.svg", expect=2).stderr


def bodies(stage, vehicles):
    done = [stage["test"][name][0][stage["test/order"][0] >= 0] for name in ("type", "x", "y")]
    halves = [(one["length"] / 2, one["width"] / 2) for one in vehicles]
    return [
        (k, box(x - halves[k][0], y - halves[k][1], x + halves[k][0], y + halves[k][1]))
        for k, x, y in zip(*done, strict=True)
    ]


@pytest.mark.parametrize("door", [(10, 4.3), (12, 0.5)])
def test_a_walkway_of_600_mm_runs_along_the_deck_to_each_exit(ferry, door):
    ship = {"decks": [deck(24, 4.3, entrances=[{"x": door[0], "y": door[1]}])]}
    setup = {"ship": ship, "vehicles": [CAR | {"count": 30}], "yard": {"lanes": 2}}
    with ferry(setup, **QUICK) as stage:
        cars = bodies(stage, [CAR])
    assert len(cars) == (24 if door[1] == 4.3 else 18)
    floor = box(0, -4.3, 24, 4.3).difference(unary_union([body for _, body in cars])).buffer(-0.2999)
    way = min(getattr(floor, "geoms", [floor]), key=Point(door).distance)
    assert way.distance(Point(door)) < 0.31
    assert way.bounds[2] - way.bounds[0] > 23


def test_a_drawn_walkway_serves_if_it_is_wide_enough_and_vehicles_may_cross_it(deckplan, ferry, tmp_path):
    def across(width):
        more = {
            "entrances": [{"x": 4 + width / 2, "y": 2}],
            "walkways": [{"outline": rectangle(4, -2, 4 + width, 2)}],
        }
        return {
            "ship": {"decks": [deck(8.6, 2, **more)]},
            "vehicles": [CAR | {"count": 4}],
            "yard": {"lanes": 1},
        }

    with ferry(across(0.6), **QUICK) as stage:
        assert len(bodies(stage, [CAR])) == 4
    write_plan(tmp_path, f={"use": "ferry-loading", "with": across(0.5)})
    assert "is on a walkway that is less than 0.6 m wide" in deckplan("check", "plan.yaml", expect=2).stderr


def dangerous(length, classes, is_open=False, open_load=False, **more):
    """One column, in which all room but that for two cars is their distance."""
    vehicles = [CAR | {"dangerous_class": name, "open_load": open_load} for name in classes]
    return (
        {"ship": {"decks": [deck(length, 1, open=is_open)]}, "vehicles": vehicles, "yard": {"lanes": 2}}
        | QUICK
        | more
    )


@pytest.mark.parametrize(
    ("classes", "is_open", "open_load", "distance"),
    [
        (("3", "8"), False, True, 0),
        (("3.0", "2.2"), False, True, 3),
        (("3", "2.1"), False, False, 6),
        (("3", "2.1"), False, True, 12),
        (("3", "2.1"), True, True, 6),
        (("9|6.2", "3"), True, False, 12),
        (("1.1D", "3"), True, True, 48),
    ],
)
def test_dangerous_goods_keep_the_distances_of_49_cfr_176_83(ferry, classes, is_open, open_load, distance):
    for room, count in ((distance, 2), (distance - 0.01, 1)):
        with ferry(dangerous(8 + room, classes, is_open, open_load)) as stage:
            assert (stage["test/order"][0] >= 0).sum() == count


def test_goods_that_may_not_travel_together_are_named(deckplan, ferry):
    with ferry(dangerous(200, ("6.2", "3"))) as stage:
        assert (stage["test/order"][0] >= 0).sum() == 1
    assert 'may not travel together with "Car"' in deckplan("check", "plan.yaml").stderr


def write_tables(folder, level="2", spacing="20 or one bulkhead"):
    (folder / "classes.csv").write_text(f"class,3,Fuel/Oil\n3,X,{level}\nFuel/Oil,X,X\n")
    kinds = ("closed_closed", "closed_open", "open_open")
    lines = [
        ",".join(
            ["level,direction", *(f"{kind}_{place}_deck" for kind in kinds for place in ("on", "under"))]
        )
    ]
    lines += [f"{k},{way}" + f",{spacing}" * 6 for k in range(1, 5) for way in ("fore_aft", "athwart")]
    (folder / "distances.csv").write_text("\n".join(lines))
    return {"segregation": {"classes": "classes.csv", "distances": "distances.csv"}}


def test_the_tables_of_segregation_can_be_replaced(deckplan, ferry, tmp_path):
    with ferry(dangerous(40, ("3", "Oil"), **write_tables(tmp_path))) as stage:
        assert np.ptp(stage["test/x"][0]) == pytest.approx(24)
    for tables, message in (
        ({"level": "7"}, "classes.csv:2: a level of segregation is"),
        ({"spacing": "far"}, 'distances.csv:2: "far" is no spacing'),
    ):
        write_tables(tmp_path, **tables)
        assert message in deckplan("check", "plan.yaml", expect=2).stderr


@pytest.mark.parametrize("is_open", [False, True])
def test_the_built_in_tables_are_the_published_ones(ferry, outside, is_open):
    files = {
        key: str(outside / f"segregation/{name}.csv")
        for key, name in (("classes", "classes"), ("distances", "roro-distances"))
    }
    with open(files["classes"], newline="") as file:
        names = [row["class"].split("/")[0] for row in csv.DictReader(file)]
    setup = dangerous(
        150, names * 2, is_open, scenarios=300, test_scenarios=0, search="none", yard={"lanes": 3}
    )
    setup["ship"]["decks"][0]["outline"] = rectangle(0, 0, 150, 18)
    for vehicle in setup["vehicles"][len(names) :]:
        vehicle["open_load"] = True
    places = []
    for tables in ({}, {"segregation": files}):
        with ferry(setup | tables) as stage:
            places.append(stage["training/x"][()])
    np.testing.assert_array_equal(*places)


def test_a_socket_serves_so_many_vehicles_within_its_reach(ferry):
    vehicles = [
        CAR | {"count": 20},
        CAR | {"name": "Chilled van", "count": 3, "needs": "Socket", "priority": True},
    ]
    sockets = [{"name": "Socket", "deck": "Deck", "x": 14, "y": 3, "reach": 2.5, "serves": 2}]
    setup = {
        "ship": {"decks": [deck(32, 3)]},
        "vehicles": vehicles,
        "facilities": sockets,
        "yard": {"lanes": 3},
    }
    with ferry(setup, **QUICK) as stage:
        distances = [body.distance(Point(14, 3)) for kind, body in bodies(stage, vehicles) if kind == 1]
    assert len(distances) == 2
    assert max(distances) <= 2.5


def test_a_list_goes_in_runs_and_its_time_is_the_sum_of_its_moves(deckplan, ferry):
    vehicles = [
        CAR | {"count": 6},
        CAR | {"name": "Coach", "count": 2},
        CAR | {"name": "Car and trailer", "count": 1},
    ]
    queues = [
        {"lane": 1 + k, "vehicle": one["name"], "count": one["count"]} for k, one in enumerate(vehicles)
    ]
    setup = {"ship": {"decks": [deck(12, 3)]}, "vehicles": vehicles, "queues": queues, "lane_change_cost": 1}
    with ferry(setup, times={"board": 10, "leave": 4, "lane_change": 25, "berth": 100}) as stage:
        assert stage["training/ports/turnaround"][0].tolist() == [100 + 9 * 10 + 2 * 25, 100 + 9 * 4]
        assert sorted(stage["runs/count"]) == [1, 2, 6]
    output = deckplan("run", "plan.yaml").stdout
    for run in (
        "1: the next six cars",
        "2: the next two coaches",
        '3: the next vehicle of the type "Car and trailer"',
    ):
        assert f"lane {run}\n" in output


def test_a_cost_brings_the_island_ferry_s_lane_changes_down(deckplan, source, tmp_path):
    options = [f"--set=policy.{key}={value}" for key, value in (QUICK | {"search": "none"}).items()]
    deckplan(
        "run", source / "pipelines/ferry/island.yaml", "-o", "out.h5", "--set=today.evaluations=60", *options
    )
    with h5py.File(tmp_path / "out.h5") as file:
        stage = file["stages/today"]
        changes = sum(a != b for a, b in itertools.pairwise(stage["loading_list/lane"]))
        trade = stage["lane_change_trade"][()]
    assert trade[2, 1] == changes < trade[0, 1] / 2
    assert trade[2, 2] > trade[0, 2] - 0.04


def test_the_notice_says_where_the_policy_sends_each_type(deckplan, ferry):
    vehicles = [CAR | {"count": 8}, LORRY | {"count": 2}, LORRY | {"name": "Crane", "width": 9}]
    setup = {
        "ship": {"decks": [deck(20, 4.5 - 0.01)]},
        "vehicles": vehicles,
        "yard": {"lanes": 3},
        "search": "none",
    }
    policy = {
        "lanes": [{"vehicle": "Car"}, {"vehicle": "Lorry"}, {"vehicle": "Car"}],
        "tie_break": "shortest",
    }
    with ferry(setup, plan={"policy": policy}, test_scenarios=5) as stage:
        assert stage["notice/sentence"].asstr()[()].tolist() == [
            "Send cars to lane 1 or 3, whichever has the shorter queue.",
            "Send lorries to lane 2.",
            "Turn away cranes, as they do not fit on the ship.",
            "If none of a vehicle's lanes has room for it, use the shortest queue that has.",
        ]
        assert stage["baselines/notice/utilisation"][()].tolist() == stage["test/utilisation"][()].tolist()


def test_the_notice_speaks_of_bookings_of_one_name_together(ferry):
    cars = [CAR | {"length": 4 + k / 10} for k in range(8)]
    setup = {
        "ship": {"decks": [deck(30, 4.49)]},
        "vehicles": [*cars, LORRY | {"count": 2}, CAR | {"width": 9}],
        "yard": {"lanes": 2},
        "search": "none",
    }
    policy = {"lanes": [{"width": 2}, {"vehicle": "Lorry"}], "tie_break": "shortest"}
    with ferry(setup, plan={"policy": policy}, test_scenarios=5) as stage:
        assert stage["notice/sentence"].asstr()[:3].tolist() == [
            "Send cars to lane 1.",
            "Send lorries to lane 2.",
            "Turn away cars of 4 x 9 x 1.5 m and 1.5 t, as they do not fit on the ship.",
        ]


def test_the_stowage_plan_has_the_lists_that_are_printed(deckplan, tmp_path):
    trips = [{"from": "A", "to": port} for port in "BC"]
    vehicles = [CAR | trip | {"count": 3, "own:Booking": f"B-{trip['to']}"} for trip in trips]
    vehicles.append(LORRY | trips[0] | {"length": 50, "mass": 1})
    queues = [{"lane": k + 1, "vehicle": "Car", "to": port, "count": 2} for k, port in enumerate("BC")]
    setup = barge({"gm": 0.5}, vehicles, exit=[[40, -5], [40, 5]]) | QUICK
    setup |= {
        "ports": ["A", "B", "C"],
        "parked": [{"vehicle": "Car", "to": "B", "x": 37, "y": 0}],
        "queues": [*queues, {"lane": 3, "vehicle": "Lorry"}],
    }
    write_plan(tmp_path, f={"use": "ferry-loading", "with": setup})
    done = deckplan("run", "plan.yaml")
    assert '"test_scenarios" is not used' in done.stderr
    deckplan("export", "plan.h5", "-o", "a.pdf", "--list-column", "Booking")
    text = subprocess.check_output(["pdftotext", "-layout", tmp_path / "a.pdf", "-"], text=True)
    text = " ".join(text.split())
    boarding = re.findall(r"(\d)\. Car for ([BC]): Deck, (.*)", done.stdout)
    assert [number for number, _, _ in boarding] == list("2345")  # the parked car is no. 1
    for number, port, place in boarding:
        assert f"{number} {' BC'.index(port)} Car {port} 1.5 t {place} B-{port}" in text
    assert re.search(r"off, in this order: nos. (.*)", done.stdout)[1] in text
    assert all(
        part in text
        for part in ("Not loaded at A", "3 Lorry B", "it has not come", "B to C, for one possible order")
    )


def day_with_plates(tmp_path, labels):
    cars = [CAR | {"length": 4 + k, "own:Plate": f"AB {k}"} for k in range(3)]
    tanker = LORRY | {"mass": 10, "dangerous_class": "3"}
    queues = [{"lane": 1, "vehicle": "Car", "label": label} for label in labels] + [
        {"lane": 2, "vehicle": "Lorry"}
    ]
    setup = barge({"gm": 0.5}, [*cars, tanker], open=True) | {"queues": queues, "evaluations": 40}
    write_plan(tmp_path, f={"use": "ferry-loading", "with": setup})


def test_a_label_that_is_booked_under_another_name_is_refused(deckplan, tmp_path):
    (tmp_path / "bookings.csv").write_text(
        'Type,Plate,length,width,IMDG class\nLorry,AB 1,10,2.5,\nTanker,AB 2,10,2.5,"2,1"\n'
    )
    setup = {"ship": {"decks": [deck(40, 5)]}, "evaluations": 10}
    setup["vehicles"] = {"file": "bookings.csv", "columns": {"Plate": "own:Number plate"}}
    for name, expect in (("Lorry", 2), ("Tanker", 0)):
        queues = [{"lane": 1, "vehicle": name, "label": "AB 2"}]
        write_plan(tmp_path, f={"use": "ferry-loading", "with": setup | {"queues": queues}})
        done = deckplan("run", "plan.yaml", expect=expect)
        assert ('"AB 2" is booked as "Tanker"' in done.stderr) == (expect == 2)
    assert "class 2.1" in done.stdout and "Lorry (AB 1): it has not come" in done.stdout


def test_those_with_priority_share_a_lane_that_is_for_one_of_them(ferry):
    urgent = [LORRY | {"name": name, "priority": True} for name in ("Reefer", "Tanker")]
    setup = {"ship": {"decks": [deck(10.5, 2.6)]}, "vehicles": [*urgent, LORRY | {"count": 6}]}
    policy = {"lanes": [{"vehicle": "Reefer"}, {"vehicle": "Lorry"}], "tie_break": "shortest"}
    with ferry(setup, yard={"lanes": 2}, search="none", plan={"policy": policy}, test_scenarios=20) as stage:
        assert stage["test/left_behind_chance"][()].tolist() == [0, 0, 1]  # there is room for two


def test_a_label_picks_its_booking_and_the_plan_marks_dangerous_goods(deckplan, tmp_path):
    day_with_plates(tmp_path, ["AB 2", "AB 0", "AB 1"])
    told = deckplan("run", "plan.yaml").stdout
    assert "not loaded" not in told and "dangerous goods of class 3" in told
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["stages/f/training/type"][0].tolist() == [2, 0, 1, 3]
    deckplan("export", "plan.h5", "-o", "a.pdf")
    text = subprocess.check_output(["pdftotext", tmp_path / "a.pdf", "-"], text=True)
    assert "DG 3" in text and "714.5 t" in text


def test_cars_that_could_be_any_of_several_bookings_are_refused(deckplan, tmp_path):
    day_with_plates(tmp_path, ["XY 1", "XY 2"])
    assert '3 rows of "vehicles" are named "Car"' in deckplan("check", "plan.yaml", expect=2).stderr


def test_a_ship_that_can_take_nothing_names_the_limit(deckplan, tmp_path):
    """At 700 t the barge has 2.293 m of freeboard, and a lorry takes 0.088 m of it."""
    setup = barge({"freeboard": 2.25}, [LORRY]) | QUICK
    write_plan(tmp_path, f={"use": "ferry-loading", "with": setup})
    told = deckplan("run", "plan.yaml").stdout
    assert "NOTHING IS LOADED: with just one vehicle amidships" in told and "freeboard" in told
    assert "Lorry: the ship would pass its limits" in told and "Notice" not in told
