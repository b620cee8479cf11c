"""Checks of the Python package. test_python.py runs each function in a process of its own."""

import importlib
import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import deckplan
import layout_check
import numpy as np
import pytest
import random_ships
import samples

RESULTS = os.environ["SAMPLE_RESULTS"]
SOURCE = Path(__file__).parents[3]


def a_dict_with_frames_and_arrays_gives_what_the_command_does():
    problem = samples.STAGES["start"]["with"] | {
        "items": importlib.import_module("pandas").DataFrame(samples.ITEMS)
    }
    stages = {"start": {"use": "initialize", "with": problem}, "layout": {"use": "optimize-positions"}}
    told = []
    overrides = {"layout.evaluations": np.int64(150000)}
    ours = deckplan.run({"stages": stages}, overrides=overrides, progress=told.append)
    theirs = deckplan.read(RESULTS)
    assert ours.status == "done" and (ours["layout"]["front/x"] == theirs["layout"]["front/x"]).all()
    assert told[-1].stage == "layout" and 0 < told[-1].details["hypervolume"] < 1
    assert ours.pipeline["stages"]["start"]["with"]["ship"]["decks"][1] == {"name": "Two\nlines", "z": 4}
    assert "9 items" in " ".join(deckplan.check({"stages": stages})["start"])


def results_come_as_frames_and_plots():
    results = deckplan.read(RESULTS)
    assert not {"pandas", "matplotlib"} & set(sys.modules)
    assert deckplan._abi.library.cache_info().currsize == 0
    layout = results["layout"]
    assert layout.frame().attrs["units"]["bending_moment"] == "kN·m"
    assert (layout.design(1)["x"] == layout["front/x"][1]).all()
    assert layout.design(1)["name"][0] == samples.NAMES[0]
    assert [len(results[name].design()) for name in ("ferry", "balance", "coverage")] == [36, 6, 6]
    assert len(layout.frame("history")) == len(layout["history/seconds"])
    assert deckplan.plot_front(layout, "vcg", "tcg").get_xlabel() == "vcg (m)"
    figure = deckplan.plot_plan(layout)
    figure.savefig("plan.png")
    assert sum(len(axes.patches) for axes in figure.axes) == 2 + 1 + 9
    deckplan.plot_plan(results["ferry"]).savefig("ferry.png")


def a_voyage_is_read_and_plotted_leg_by_leg():
    car = {"name": "Car", "length": 4, "width": 2}
    voyage = {
        "ship": {"decks": [{"name": "Deck", "z": 0, "outline": [[0, 0], [8, 0], [8, 2], [0, 2]]}]},
        "ports": list("ABCD"),
        "vehicles": [car | {"from": "A", "to": "C"}, car | {"from": "B", "to": "D"}],
        "yard": {"lanes": 1},
        "shift_cost": 1,
        "test_scenarios": 1,
    }
    stage = deckplan.run({"stages": {"voyage": {"use": "ferry-loading", "with": voyage}}})["voyage"]
    legs = [stage.leg(index).sort_values("x")[["to", "x"]].values.tolist() for index in range(3)]
    assert legs == [[["C", 6]], [["D", 2], ["C", 6]], [["D", 6]]]
    drawn = deckplan.plot_plan(stage, leg=2).axes[0].patches[1:]
    assert [patch.get_xy()[:, 0].min() for patch in drawn] == [4]


def errors_and_interruptions_are_raised():
    with pytest.raises(deckplan.BadInput, match='did you mean "initialize"'):
        deckplan.run({"stages": {"a": {"use": "initialise"}}})
    endless = {"use": "optimize-positions", "with": {"seconds": 500}}
    long = {"stages": {"start": samples.STAGES["start"], "layout": endless}}
    with pytest.raises(ZeroDivisionError):
        deckplan.run(long, progress=lambda told: 1 / 0)
    sent = []

    def interrupt(told):
        if told.stage == "layout" and not sent:
            sent.append(os.kill(os.getpid(), signal.SIGINT))

    with pytest.raises(deckplan.Interrupted) as caught:
        deckplan.run(long, "kept.h5", progress=interrupt)
    assert caught.value.results.status == deckplan.read("kept.h5").status == "cancelled"
    assert len(caught.value.results["layout"]["front/x"]) > 0


def a_prepared_ship_judges_edited_layouts_as_shapely_does():
    problem = random_ships.random_problem(3, 30)
    ship, items = problem["ship"], layout_check.expanded(problem["items"])
    usable = {deck["name"]: layout_check.usable_area(ship, deck) for deck in ship["decks"]}
    stages = {"start": {"use": "initialize", "with": problem | {"population": 4}}}
    front = deckplan.run({"stages": stages})["start"]["front"]
    start = np.column_stack([front[key][0] for key in ("x", "y", "rotation", "deck")])
    random, verdicts = np.random.default_rng(1), []
    with deckplan.prepare({"stages": {"live": {"use": "assess", "with": problem}}}, "live") as ask:
        for _ in range(60):
            layout, moved = start.copy(), random.integers(len(items))
            layout[moved, :2] += random.normal(0, 0.7, 2)
            answer = ask(layout=layout)
            placed = [
                layout_check.Placed(item, ship["decks"][int(deck)], x, y, rotation)
                for item, (x, y, rotation, deck) in zip(items, layout, strict=True)
            ]
            try:
                layout_check.check_places(ship, usable, placed)
                expected = layout_check.objectives_of(ship, usable, placed)
            except AssertionError:
                expected = None
            verdicts.append(answer["feasible"])
            assert answer["feasible"] == (expected is not None), answer
            if expected:
                assert answer["objectives"] == pytest.approx(expected, rel=2e-3, abs=2e-3)
            for row in answer["violations"]:
                assert row["item_index"] == -1 or moved in (row["item_index"], row["other_index"])
    assert 5 < sum(verdicts) < 55


def a_host_s_terms_steer_the_search_and_bind_every_stage():
    ship = {"decks": [{"name": "Main", "z": 0, "outline": [[0, -1], [60, -1], [60, 1], [0, 1]]}]}
    items = [{"name": f"Box {k}", "length": 2, "width": 2, "mass": 1, "vcg": 1} for k in range(10)]
    host = {"objectives": [{"name": "haul", "unit": "t·m", "worst": 3300}]}
    host["constraints"] = [{"name": "ramp"}]
    loads = np.arange(10, 0, -1)

    def score(at):
        return np.column_stack([at["x"] @ loads, np.maximum(6 - at["x"], 0).sum(axis=1)])

    stages = {
        "start": {"use": "initialize", "with": {"ship": ship, "items": items, "host": host}},
        "paper": {"use": "optimize-decks", "with": {"method": "nsga2", "generations": 2}},
        "decks": {"use": "optimize-decks", "from": "start", "with": {"evaluations": 20000}},
        "haul": {"use": "optimize-positions", "with": {"objectives": [], "evaluations": 600000}},
        "again": {"use": "evaluate", "from": "start"},
    }
    results = deckplan.run({"stages": stages}, score_layouts=score)
    for stage in results.values():
        assert (stage["front/x"] >= 6).all()
        assert (stage["population/violation"][stage["population/x"].min(axis=1) < 6] > 0).all()
        assert stage.columns("front/objectives")[-1] == "haul"
        assert stage["front/objectives"][:, -1] == pytest.approx(stage["front/x"] @ loads)
    # By the rearrangement inequality: the heaviest nearest to the ramp, and no gaps.
    least = loads @ (6 + 2 * np.arange(10))
    assert least - 1e-3 <= results["haul"]["front/objectives"][0, -1] <= 1.01 * least
    alone = deckplan.run({"stages": stages}, score_layouts=score, threads=1)
    assert np.array_equal(alone["haul"]["front/x"], results["haul"]["front/x"])
    with pytest.raises(ZeroDivisionError):
        deckplan.run({"stages": stages}, score_layouts=lambda at: 1 / 0)


def exact_holds_for_one_call_or_if_prepared_for_all():
    ship = str(SOURCE / "data/offshore/ship.yaml")
    items = [dict(name="Load", length=6, width=3, mass=250, vcg=1, deck="Main", x=35, y=0)]
    for stated in (dict(), dict(exact=False), dict(exact=True)):
        live, usual = dict(ship=ship, items=items) | stated, stated.get("exact", False)
        with deckplan.prepare(dict(stages=dict(live={"use": "assess", "with": live})), "live") as ask:
            calls = dict(), dict(exact=not usual), dict(), dict(items=[items[0] | dict(mass=200)])
            assert [ask(**call)["exact"] for call in calls] == [usual, not usual, usual, usual]


def a_prepared_layout_is_the_default_until_the_items_change():
    ship = dict(decks=[dict(name="Main", z=0, outline=[[0, -5], [20, -5], [20, 5], [0, 5]])])
    items = [dict(name="Pump", length=2, width=2, mass=1, vcg=1, deck="Main", x=10, y=1)]
    live = dict(ship=ship, items=items, layout=[[10, 7, 0, 0]])
    with deckplan.prepare(dict(stages=dict(live={"use": "assess", "with": live})), "live") as ask:
        calls = {}, dict(layout=[[10, 2, 0, 0]]), dict(exact=True), dict(items=items), {}
        answers = [ask(**call) for call in calls]
    assert [answer["objectives"]["tcg"] for answer in answers] == [7, 2, 7, 1, 1]
    assert [answer["feasible"] for answer in answers] == [False, True, False, True, True]


def a_call_replaces_only_what_it_gives_and_one_that_fails_nothing():
    ship = dict(decks=[dict(name="Main", z=0, outline=[[0, -5], [20, -5], [20, 5], [0, 5]])])
    items = [dict(name=name, length=2, width=2, mass=1, vcg=1) for name in "AB"]
    live = dict(ship=ship, items=items, distances=[{"from": "A", "to": "B", "min": 9}])
    near = [[5, 0, 0, 0], [10, 0, 0, 0]]
    with deckplan.prepare(dict(stages=dict(live={"use": "assess", "with": live})), "live") as ask:
        for wrong in (dict(distances=[], layout=near[:1]), dict(items=items * 2, layout=near)):
            with pytest.raises(deckplan.BadInput):
                ask(**wrong)
            assert not ask(layout=near)["feasible"]
        assert not ask(ship=ship | dict(name="Other"), layout=near)["feasible"]
        assert ask(distances=[], layout=near)["feasible"]


def threads_that_share_a_prepared_stage_each_get_their_own_answer():
    ship = dict(decks=[dict(name="Main", z=0, outline=[[0, -5], [20, -5], [20, 5], [0, 5]])])
    live = dict(ship=ship, items=[dict(name="Pump", length=2, width=2, mass=1, vcg=1)])
    plan = dict(stages=dict(live={"use": "assess", "with": live}))
    with deckplan.prepare(plan, "live") as ask, ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda y: ask(layout=[[10, y, 0, 0]])["objectives"]["tcg"], range(2000))
        assert list(found) == list(range(2000))


def tables_stand_in_for_the_hull_only_where_it_would_say_the_same():
    """Bisection leads to where a verdict turns, which is where a table is the likeliest to be wrong."""
    data = str(SOURCE / "data/offshore")
    load = dict(name="Load", count=2, length=6, width=3, mass=250, vcg=0)
    random, by_table, broken = np.random.default_rng(2), [], set()
    for height in (1, 20, 28, 34, 40):
        live = dict(ship=data + "/ship.yaml", items=[load | dict(vcg=height)])
        with deckplan.prepare(dict(stages=dict(live={"use": "assess", "with": live})), "live") as ask:

            def verdict(layout, ask=ask):
                answers = ask(layout=layout), ask(layout=layout, exact=True)
                quick, exact = (
                    sorted((row["constraint"], row["other"]) for row in one["violations"] if not row["item"])
                    for one in answers
                )
                assert quick == exact and answers[1]["exact"]
                assert answers[0]["objectives"] == pytest.approx(answers[1]["objectives"], rel=3e-3)
                by_table.append(not answers[0]["exact"])
                broken.update(name for name, _ in exact)
                return exact

            for _ in range(3):
                one, other = random.uniform([4, -0.4, 0, 0], [76, 0.4, 0, 0], (2, 2, 4))
                first = verdict(one)
                for _ in range(10):
                    middle = (one + other) / 2
                    one, other = (middle, other) if verdict(middle) == first else (one, middle)
    assert np.mean(by_table) > 0.5 and broken >= {"trim", "heel", "gm", "area_to_30"}, broken


def a_sweep_s_cases_are_results_of_their_own():
    stages = {"coverage": samples.STAGES["coverage"]}
    plan = {"stages": stages, "sweep": {"grid": {"coverage.radius": [20, 30], "seed": np.arange(2)}}}
    results = deckplan.run(plan, "study.h5")
    assert results.cases[3].settings == {"coverage.radius": 30, "seed": 1}
    assert list(results.merged) == [0, 2] and results.merged[2]["coverage"].frame().shape[1] == 2
    least = results.cases[3]["coverage"].frame()["uncovered"].min()
    row = results.compare("coverage").loc[3]
    assert (row["variant"], row["uncovered"]) == ("coverage.radius=30", least)
    half = deckplan.run(plan, "study.h5", resume=True, shard=(1, 2))
    assert list(half.cases) == [1, 3] and all(case["coverage"]["reused"] for case in half.cases.values())


if __name__ == "__main__":
    globals()[sys.argv[1]]()
