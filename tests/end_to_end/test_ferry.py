"""ferry-loading, through the command."""

import math

import h5py
import numpy as np
import pytest
from conftest import write_plan
from ferry_check import REASONS, Deck, check, random_ferry, rectangle
from shapely.geometry import box

METHODS = ["auto", "strips", "general", "lanes", "bottom-left"]
QUICK = {"scenarios": 3, "test_scenarios": 2, "evaluations": 40, "baseline_scenarios": 0}


def plain(length, width, vehicles, lanes=2, **deck):
    rows = [
        dict(zip(("name", "count", "length", "width"), row[:4], strict=True)) | dict(*row[4:])
        for row in vehicles
    ]
    ship = {"decks": [{"name": "Deck", "z": 0, "outline": rectangle(0, 0, length, width), **deck}]}
    return {"ship": ship, "vehicles": rows, "yard": {"lanes": lanes}}


MIXED = plain(24, 9, [("A", 14, 3.1, 1.6), ("B", 9, 4.7, 2.0), ("C", 4, 8.3, 2.7)], lanes=4)


def mean(group):
    return group["utilisation"][()].mean()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(4))
def test_loadings_of_random_ferries_keep_every_rule(ferry, method, seed):
    setup = random_ferry(seed + 4 * METHODS.index(method))
    with ferry(
        setup, method=method, replan=seed == 0, replan_evaluations=8, **QUICK | {"scenarios": 1 + seed % 2}
    ) as stage:
        for name in ("training", "test"):
            check(setup, stage[name])
            assert 0.1 < mean(stage[name]) <= stage["bounds"].attrs["upper"]


def test_the_check_sees_a_blocked_way_and_a_shift_too_steep():
    deck = Deck({"outline": rectangle(0, 0, 30, 6), "ramp": [[0, 0], [0, 2]]})
    assert deck.reaches(box(9, 4, 14, 6), 0, [], 0.5)
    assert not deck.reaches(box(4, 4, 9, 6), 0, [], 0.5)
    assert not deck.reaches(box(20, 4, 25, 6), 0, [box(10, 1, 15, 5)], None)


@pytest.mark.parametrize("method", METHODS[:3])
@pytest.mark.parametrize("search", ["auto", "annealing", "genetic", "packing-first"])
def test_every_search_fills_a_deck_that_its_vehicles_tile(ferry, method, search):
    setup = plain(12, 7, [("Car", 6, 4, 2), ("Bus", 2, 6, 3)])
    with ferry(setup, method=method, search=search, **QUICK | {"evaluations": 600}) as stage:
        check(setup, stage["training"])
        assert mean(stage["training"]) == pytest.approx(1)


def test_bounds_have_their_closed_forms_for_one_type(ferry):
    with ferry(plain(37, 17, [("Van", 40, 7, 2.5)]), **QUICK) as stage:
        assert stage["bounds"].attrs["upper"] == pytest.approx(35 * 15 / (37 * 17))
        assert stage["bounds"].attrs["lower"] == pytest.approx(30 * 15 / (37 * 17))
        assert mean(stage["test"]) == pytest.approx(35 * 15 / (37 * 17))
        assert stage["test/left_behind_chance"][0] == pytest.approx(10 / 40)


def test_planning_beats_the_baselines_on_unseen_orders(ferry):
    options = {"scenarios": 20, "test_scenarios": 30, "evaluations": 100}
    setup = plain(24, 9, [(f"Type {k}", 3, 3 + 0.63 * k, 1.6 + 0.13 * k) for k in range(8)], lanes=4)
    with ferry(setup, **options) as stage:
        fixed = stage["test/utilisation"][()]
        assert stage["baselines/lanes/utilisation"][()].min() >= stage["bounds"].attrs["lower"] > 0
        assert fixed.mean() > mean(stage["baselines/bottom-left"]) > mean(stage["baselines/lanes"])
        figures = stage["test/statistics/utilisation"].attrs
        assert figures["worst"] == fixed.min()
        assert figures["high"] == pytest.approx(fixed.mean() + 2.045 * fixed.std(ddof=1) / 30**0.5, abs=1e-5)
        assert not {tuple(row) for row in stage["test/type"]} & {tuple(row) for row in stage["training/type"]}
    with ferry(setup, replan=True, replan_evaluations=30, **options) as stage:
        assert (stage["test/utilisation"][()] >= fixed - 1e-12).all()
        assert mean(stage["test"]) > fixed.mean()


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"scenarios": 1},
        {"method": "general", "scenarios": 1, "evaluations": 9000},
        {"search": "genetic", "replan": True},
    ],
)
def test_arrays_do_not_depend_on_the_threads(ferry, options):
    runs = []
    for threads in (1, 2):
        with ferry(
            MIXED, "--threads", threads, **QUICK | {"scenarios": 20, "replan_evaluations": 20} | options
        ) as stage:
            runs.append(
                [stage[f"{part}/{name}"][()] for part in ("training", "test") for name in ("lane", "x")]
            )
    for one, other in zip(*runs, strict=True):
        np.testing.assert_array_equal(one, other)


def test_a_lane_is_chosen_without_knowing_who_comes_later(ferry):
    policy = {"lanes": [{"width": 1.6}, {"width": 1.6}, {"length": 5}, {"vehicle": "C"}], "balance": 0.3}
    lanes = []
    for rest in ("AAAABBC", "CBBAAAA"):
        arrivals = [{"vehicle": name} for name in "ABACABAAB" + rest]
        with ferry(MIXED, search="none", plan={"policy": policy}, arrivals=arrivals) as stage:
            lanes.append(stage["training/lane"][0, :9].tolist())
    assert lanes[0] == lanes[1] == [0, 2, 1, 3, 0, 2, 1, 0, 2]


def test_bottom_left_takes_the_largest_front_to_the_farthest_place_on_the_port_side(ferry):
    setup = plain(10, 5, [("Car", 2, 4, 2), ("Van", 1, 6, 3)])
    with ferry(
        setup, method="bottom-left", arrivals=[{"vehicle": v} for v in ("Car", "Van", "Car")]
    ) as stage:
        done = stage["training"]
        assert [done[n][0].tolist() for n in ("lane", "order")] == [[0, 1, 0], [1, 0, 2]]
        assert [done[n][0].tolist() for n in "xy"] == [[8, 7, 4], [1, 3.5, 1]]


def test_revenue_and_priority_change_who_boards(ferry):
    def loaded(small, **options):
        setup = plain(10, 2, [("Big", 1, 10, 2, {"fare": 100}), ("Small", 1, 4, 2, {"fare": 60} | small)])
        with ferry(setup, **QUICK | options) as stage:
            done = stage["test"]
            return done["type"][0][done["order"][0] == 0][0], done["revenue"][0]

    assert loaded({"compensation": 50}) == (0, 50)
    assert loaded({"compensation": 50}, objective="revenue") == (1, 60)
    assert loaded({"priority": True}) == (1, 60)


def test_arrivals_follow_their_distributions(ferry):
    early = {"arrival": "normal", "arrival_mean": 2000, "arrival_spread": 300}
    late = {"arrival": "normal", "arrival_mean": 1500, "arrival_spread": 400}
    setup = plain(
        20, 2, [("Early", 1, 4, 2, early), ("Late", 1, 4, 2, late), ("Unsure", 1, 4, 2, {"no_show": 0.3})]
    )
    with ferry(setup, method="lanes", scenarios=4000, test_scenarios=0, baseline_scenarios=0) as stage:
        kind = stage["training/type"][()]
        first = ((kind == 0).argmax(1) < (kind == 1).argmax(1)).mean()
        assert first == pytest.approx((1 + math.erf(1 / 2**0.5)) / 2, abs=0.02)
        assert (stage["training/lane"][()] == -2).sum() / 4000 == pytest.approx(0.3, abs=0.025)


@pytest.mark.parametrize("method", METHODS)
def test_a_box_barge_heels_and_trims_as_the_formulas_say_and_within_its_limits(ferry, method):
    setup = plain(
        40, 10, [("Lorry", 8, 9, 2.5, {"mass": 30, "vcg": 2}), ("Car", 16, 4.4, 1.9, {"mass": 2, "vcg": 1})]
    )
    setup["ship"] |= {
        "hull": {"waterline": [[0, 5], [40, 5]], "depth": 4},
        "weights": [{"mass": 700, "lcg": 19, "vcg": 2.5}],
        "limits": {"heel": 2, "trim": 0.7, "gm": 1.6},
    }
    setup["ship"]["decks"][0] |= {"z": 4, "outline": rectangle(0, -5, 40, 5)}
    with ferry(setup, method=method, loading_limits={"heel": 4, "trim": 1.1}, **QUICK) as stage:
        check(setup, stage["test"])
        done = {name: stage["test"][name][0] for name in ("type", "order", "x", "y", "heel", "trim", "gm")}
        assert method != "auto" or mean(stage["test"]) > 0.4
    turn = np.argsort(done["order"])[(done["order"] < 0).sum() :]
    kind, x, y = (done[name][turn] for name in ("type", "x", "y"))
    mass = np.where(kind == 0, 30, 2)
    total = 700 + mass.cumsum()
    draught = total / 1.025 / 400
    lcg = (700 * 19 + (mass * x).cumsum()) / total
    kg = (1750 + (mass * np.where(kind == 0, 6, 5)).cumsum()) / total
    bm, bml, trim = 100 / 12 / draught, 1600 / 12 / draught, 0
    for _ in range(9):  # the wall-sided formula, lengthwise
        trim = 40 * (lcg - 20) / (draught / 2 + bml - kg + bml * (trim / 40) ** 2 / 2)
    gm = draught / 2 + trim**2 / 24 / draught + bm - kg
    tangent = np.tan(np.radians(done["heel"][turn]))
    assert done["trim"][turn] == pytest.approx(trim, abs=1e-6)
    assert done["gm"][turn] == pytest.approx(gm, abs=1e-6)
    assert tangent * (gm + bm / 2 * tangent**2) == pytest.approx(-(mass * y).cumsum() / total, abs=2e-4)
    assert (abs(done["heel"][turn]) <= 4).all() and (abs(trim) <= 1.1).all() and (gm >= 1.6).all()
    assert (abs(done["heel"][turn[-1:]]) <= 2).all() and (abs(trim[-1:]) <= 0.7).all()


def test_loading_stops_short_of_the_limit_on_bending(ferry):
    """One mass m in the bow of a box barge 20 m long gives a hogging moment that grows with m."""
    counts = []
    for limit in (1e5, 300):
        setup = plain(4, 6, [("Lorry", 3, 4, 2, {"mass": 10})])
        setup["ship"] |= {
            "hull": {"waterline": [[-16, 6], [4, 6]], "depth": 6},
            "weights": [{"mass": 500, "lcg": -6, "vcg": 1, "x_aft": -16, "x_fwd": 4}],
            "limits": {"moment": limit},
        }
        with ferry(setup, **QUICK) as stage:
            counts.append(np.bincount(stage["test/reason"][0], minlength=7))
    assert counts[0][0] == 3
    assert 0 < counts[1][0] == 3 - counts[1][REASONS.index("ship_limits")] < 3


def test_given_queues_give_a_list_to_read_out(deckplan, tmp_path):
    setup = plain(9, 2, [("Car", 4, 4, 2)], outline=rectangle(0, -1, 9, 1))
    queues = [{"lane": 2, "vehicle": "Car", "label": "AB 123"}, {"lane": 2, "vehicle": "Car", "count": 2}]
    write_plan(tmp_path, f={"use": "ferry-loading", "with": setup | {"queues": queues}})
    assert (
        "  1. lane 2, Car AB 123: Deck, 9.0 m in, on the centreline\n"
        "  2. lane 2, Car: Deck, 5.0 m in, on the centreline, behind no. 1\n"
        "not loaded: lane 2, Car: no place that it may use is left on board\n"
        "not loaded: Car: it has not come\n"
    ) in deckplan("run", "plan.yaml").stdout


def test_a_vehicle_that_can_never_fit_is_named_and_kept_out_of_the_way(deckplan, ferry):
    setup = plain(20, 4, [("Car", 10, 4, 2, {"height": 1.5}), ("Crane", 1, 8, 2, {"height": 5})], height=4.5)
    with ferry(setup, **QUICK) as stage:
        assert stage["test/left_behind_chance"][()].tolist() == [0, 1]
        assert REASONS[stage["test/reason"][0].max()] == "never_fits"
    warning = deckplan("check", "plan.yaml").stderr
    assert '"Crane" (8 x 2 m) can never be loaded' in warning
    assert "has 4.5 m clear, not 5" in warning


@pytest.mark.parametrize("given", ["queues", "arrivals"])
def test_the_day_s_list_goes_past_a_vehicle_that_can_never_fit_and_keeps_its_labels(
    given, deckplan, ferry, tmp_path
):
    setup = plain(20, 4, [("Car", 2, 4, 2), ("Crane", 1, 8, 5)], lanes=1)
    rows = [{"vehicle": "Crane", "label": "C 1"}, {"vehicle": "Car", "label": "AB 123"}, {"vehicle": "Car"}]
    with ferry(setup, **{given: [row | ({"lane": 1} if given == "queues" else {}) for row in rows]}) as stage:
        assert stage["training/lane"][0].tolist() == [-1, 0, 0]
        assert stage["training/order"][0].tolist() == [-1, 0, 1]
    for name in ("a.csv", "a.svg", "a.dxf"):
        deckplan("export", "plan.h5", "-o", name)
        assert "AB 123" in (tmp_path / name).read_text()
    assert (tmp_path / "a.csv").read_text().endswith('"never_fits","C 1"\n')


@pytest.mark.parametrize("height", [2.4, 4])
def test_a_deck_overhead_counts_where_it_is_lower_than_the_stated_height(height, ferry):
    setup = plain(20, 3, [("Lorry", 2, 9, 2.5, {"height": height, "allowed_decks": "Deck"})], height=5)
    setup["ship"]["decks"].append({"name": "Top", "z": 2.5, "outline": rectangle(11, 0, 19, 3)})
    with ferry(setup, **QUICK) as stage:
        check(setup, stage["test"])
        assert (stage["test/order"][0] >= 0).sum() == (2 if height < 2.5 else 1)


def test_a_packing_is_fed_only_by_queues_in_its_order(ferry):
    setup = plain(10, 4, [("Car", 2, 4, 2), ("Van", 2, 6, 2)], lanes=1)
    packing = [{"strip": 0, "vehicle": "Van", "count": 2}, {"strip": 1, "vehicle": "Car", "count": 2}]
    with ferry(setup, method="strips", search="none", plan={"packing": packing}, scenarios=60) as stage:
        in_order = (stage["training/type"][()] == [1, 1, 0, 0]).all(axis=1)
        assert in_order.any()
        assert (stage["training/feedable"][()] == in_order).all()
    with ferry(
        setup, search="packing-first", plan={"packing": packing}, yard={"lanes": 2}, evaluations=100
    ) as stage:
        assert stage["test/feedable"][()].all()


@pytest.mark.parametrize("method", METHODS[:3])
def test_a_stored_plan_loads_the_same_again(ferry, tmp_path, method):
    with ferry(MIXED, method=method, **QUICK) as stage:
        first = stage["test/x"][()]
    (tmp_path / "plan.h5").rename(tmp_path / "first.h5")
    with ferry(MIXED, search="none", start={"results": "first.h5"}, **QUICK) as stage:
        np.testing.assert_array_equal(stage["test/x"][()], first)


def test_general_packing_keeps_what_strips_hand_on(deckplan, tmp_path):
    setup = MIXED | {"arrivals": [{"vehicle": v} for v in "AABCABAABACABBAABACAABBACAB"], "evaluations": 300}
    write_plan(
        tmp_path,
        strips={"use": "ferry-loading", "with": setup | {"method": "strips"}},
        general={
            "use": "ferry-loading",
            "from": "strips",
            "with": setup | {"method": "general", "evaluations": 2},
        },
    )
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert mean(file["stages/general/training"]) >= mean(file["stages/strips/training"]) > 0.8


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (plain(9, 4, [("A", 1, 4, 2)], ramp=[[0, 0], [3, 0]]), "both of its ends must have one x"),
        (plain(9, 4, [("A", 1, 4, 2)], ramp=[[-2, 0], [-2, 4]]), 'does not touch deck "Deck"'),
        (plain(9, 4, [("A", 1, 4, 2)], max_load=1), '"A" needs a "mass"'),
        (plain(9, 4, [("A", 0, 4, 2)]), "0 vehicles are booked"),
        ({"yard": {"lanes": 3, "lane_lengths": [9, 9]}}, "has 2 values, but the yard has 3 lanes"),
        ({"queues": [{"lane": 5, "vehicle": "A"}]}, "the yard has lanes 1 to 4"),
        ({"arrivals": [{"vehicle": "D"}]}, 'there is no vehicle "D"'),
        ({"objective": "revenue"}, 'needs vehicles with a "fare"'),
        ({"loading_limits": {"heel": 3}}, 'need a ship with a "hull"'),
        ({"plan": {"policy": {"lanes": [{"width": 2}]}}}, "the plan is for 1 lanes, but the yard has 4"),
        ({"plan": {"packing": [{"strip": 0, "vehicle": "C", "count": 4}]}}, "only the first 3 of its 4"),
        ({"scenarios": 1000000}, "more than the limit"),
    ],
)
def test_bad_input_is_refused_with_its_place(deckplan, tmp_path, change, message):
    write_plan(tmp_path, f={"use": "ferry-loading", "with": MIXED | change})
    error = deckplan("check", "plan.yaml", expect=2).stderr
    assert message in error
    assert "plan.yaml:" in error


def test_the_island_ferry_runs(deckplan, source):
    options = [f"--set=policy.{key}={value}" for key, value in QUICK.items()]
    options += ["--set=today.evaluations=100"]
    output = deckplan("run", source / "pipelines/ferry/island.yaml", "-o", "out.h5", *options).stdout
    assert output.count(". Wheelchair van: Main") == 2


def test_low_headroom_binds_an_arrangement_too(deckplan, tmp_path):
    low = {"name": "Duct", "height": 2, "outline": rectangle(0, 0, 5, 4)}
    item = {
        "name": "Pump",
        "length": 2,
        "width": 2,
        "mass": 1,
        "vcg": 1,
        "height": 3,
        "deck": "Deck",
        "x": 5.5,
        "y": 2,
    }
    write_plan(
        tmp_path,
        e={"use": "evaluate", "with": {"ship": plain(9, 4, [], headroom=[low])["ship"], "items": [item]}},
    )
    assert 'is 3 m high, but has 2 m under "Duct"' in deckplan("run", "plan.yaml", expect=3).stderr
