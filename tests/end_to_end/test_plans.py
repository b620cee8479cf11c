"""Walls, access, patterns, routing and `tidy`, against Shapely and closed forms."""

import re

import ezdxf
import h5py
import numpy as np
import pytest
import yaml
from arrays import assert_same_arrays
from conftest import write_plan
from machinery_spaces import (
    access_faults,
    check_space,
    floor_of,
    machinery_space,
    rows_of,
    share_in_line,
    standing_of,
)
from random_ships import rectangle

ACCESS = {"width": 0.8}


def room(**more):
    """10 m by 6 m, with an entrance in the middle of its aft end."""
    deck = {
        "name": "Main",
        "z": 0,
        "outline": rectangle(0, -3, 10, 3),
        "entrances": [{"name": "Aft", "x": 0.5, "y": 0}],
    }
    return {"decks": [deck | more]}


def box(name, length=1, width=1, **more):
    return {"name": name, "length": length, "width": width, "mass": 1, "vcg": 1} | more


def at(name, x, y, length=1, width=1, **more):
    return box(name, length, width, deck="Main", x=x, y=y, **more)


@pytest.fixture
def judge(deckplan, tmp_path):
    """Evaluates items where they stand, and gives the messages."""

    def run(items, expect=0, ship=None, **more):
        write_plan(tmp_path, it={"use": "evaluate", "with": {"ship": ship or room(), "items": items} | more})
        done = deckplan("run", "plan.yaml", expect=expect)
        return done.stderr + done.stdout

    return run


@pytest.fixture
def arrange(deckplan, tmp_path):
    """Gives the rows of deck, x, y and rotation of the first design, and the front's arrays."""

    def run(problem, tidy=None, **search):
        stages = {"start": {"use": "initialize", "with": {"ship": room(), "population": 4} | problem}}
        if search:
            stages["best"] = {"use": "optimize-positions", "with": search}
        if tidy is not None:
            stages["tidy"] = {"use": "tidy", "with": tidy}
        write_plan(tmp_path, **stages)
        deckplan("run", "plan.yaml")
        with h5py.File(tmp_path / "plan.h5") as file:
            front = file["stages"][list(stages)[-1]]["front"]
            return rows_of(front, 0), {name: front[name][0] for name in front}

    return run


@pytest.mark.parametrize(("seed", "count", "fill"), [(1, 30, 0.17), (2, 60, 0.35)])
def test_every_stage_gives_plans_that_can_be_built(seed, count, fill, deckplan, tmp_path):
    problem = machinery_space(seed, count, fill)
    stages = {
        "start": {"use": "initialize", "with": problem | {"population": 4}},
        "decks": {"use": "optimize-decks", "with": {"evaluations": 5000}},
        "paper": {"use": "optimize-positions", "with": {"method": "nsga2", "generations": 10}},
        "best": {"use": "optimize-positions", "with": {"evaluations": 60000, "objectives": ["routing"]}},
        "tidy": {"use": "tidy"},
    }
    write_plan(tmp_path, **stages)
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        for name in stages:
            check_space(problem, file["stages"][name], 2)
        first, best, tidied = (
            file[f"stages/{name}/front/objectives"][0, -1] for name in ("start", "best", "tidy")
        )
        assert best < first and tidied <= 1.02 * best
        assert share_in_line(standing_of(problem, rows_of(file["stages/tidy/front"], 0))) >= 0.85


def test_a_plan_repeats_at_any_number_of_threads(deckplan, tmp_path):
    write_plan(
        tmp_path,
        start={"use": "initialize", "with": machinery_space(3, 30, 0.17) | {"population": 3}},
        best={"use": "optimize-positions", "with": {"evaluations": 10000, "front_size": 4}},
        tidy={"use": "tidy"},
    )
    for threads in (1, 3):
        deckplan("run", "plan.yaml", "--threads", threads, "-o", f"{threads}.h5")
    assert_same_arrays(tmp_path / "1.h5", tmp_path / "3.h5")


def test_the_verdict_on_access_is_that_of_shapely(deckplan, tmp_path):
    ship = room(entrances=[{"x": 0.5, "y": 0}, {"x": 9.5, "y": 2}])
    random, stages, expected = np.random.default_rng(1), {}, []
    items = [
        box(f"Unit {k}", *random.uniform(0.6, 1.5, 2).tolist(), angles="any", access=["any", "front"][k % 2])
        for k in range(6)
    ]
    problem = {"ship": ship, "items": items, "access": ACCESS}
    for k in range(40):
        places = [(x, y) for x in (3, 5.2, 7.4) for y in (-1.3, 1.3)] + random.uniform(-0.4, 0.4, (6, 2))
        rows = np.column_stack([np.zeros(6), places, random.uniform(0, 360, 6)])
        deck = ship["decks"][0]
        expected.append(
            sorted(access_faults(deck, floor_of(ship, deck)[0], standing_of(problem, rows), rows, 0.8))
        )
        stages[f"case{k}"] = {"use": "assess", "with": problem | {"layout": rows[:, [1, 2, 3, 0]].tolist()}}
    assert 5 < sum(map(bool, expected)) < 38
    write_plan(tmp_path, **stages)
    deckplan("run", "plan.yaml", expect=3)
    with h5py.File(tmp_path / "plan.h5") as file:
        for name, faults in zip(stages, expected, strict=True):
            found = file["stages"][name].get("violations/constraint")
            found = [] if found is None else found.asstr()[()]
            assert sorted(one for one in found if one in ("access", "passage")) == faults, name


def test_a_way_must_be_as_wide_as_asked_and_the_message_names_what_shuts_it(judge):
    def behind(gap):
        return [at("Rack", 5, -gap / 2, 1, 6 - gap), at("Pump", 8, 0)]

    judge(behind(0.8), access=ACCESS)
    message = judge(behind(0.78), 3, access=ACCESS)
    assert '"Pump" cannot be reached on deck "Main": "Rack" shuts it in' in message
    judge([behind(0.78)[0], at("Pump", 8, 0, access="none")], access=ACCESS)


def test_the_named_side_is_the_one_that_must_be_reached(judge):
    judge([at("Panel", 9.5, 0, access="front", rotation=180)], access=ACCESS)
    assert "at its front side" in judge([at("Panel", 9.5, 0, access="front")], 3, access=ACCESS)


def test_nobody_reaches_through_a_wall_but_a_door_lets_them_in(judge):
    wall = {"walls": [{"line": [[9, -3], [9, 3]], "thickness": 0.01}]}
    pump = [at("Pump", 9.255, 2, 0.5, 0.5)]
    assert "cannot be reached" in judge(pump, 3, room(**wall), access=ACCESS)
    judge(pump, 0, room(**wall, doors=[{"x": 9, "y": 0, "width": 0.8}]), access=ACCESS)
    judge(pump, 3, room(**wall, doors=[{"x": 9, "y": 0, "width": 0.7}]), access=ACCESS)


def test_items_do_not_cut_the_way_between_entrances(judge):
    ship = room(entrances=[{"name": "Aft", "x": 0.5, "y": 0}, {"name": "Fore", "x": 9.5, "y": 0}])
    assert 'between "Aft" and "Fore"' in judge([at("Rack", 5, 0, 1, 5)], 3, ship, access=ACCESS)
    judge([at("Rack", 3, 0, 1, 4)], 0, ship | {"bulkheads": [{"x": 6}]}, access=ACCESS)


def test_two_escapes_fail_where_one_entrance_is_in_the_only_way(judge):
    ship = room(
        outline=rectangle(0, -1, 20, 1), entrances=[{"x": 0.5, "y": 0}, {"name": "Middle", "x": 10, "y": 0}]
    )
    access = ACCESS | {"escapes": 2}
    judge([at("Pump", 5, 0.6, 0.8, 0.8)], 0, ship, access=access)
    assert 'no escape but by way of "Middle"' in judge(
        [at("Pump", 15, 0.6, 0.8, 0.8)], 3, ship, access=access
    )


def test_a_walk_is_measured_round_a_wall(arrange, judge):
    ship = room(walls=[{"line": [[4, -3], [4, 2]], "thickness": 0.01}])
    items = [
        at("Panel", 8.4, 0, access="back", fixed=True),
        box("Loose", 0.2, 0.2, access="none", zone="Far"),
    ]
    ship["zones"] = [{"name": "Far", "outline": rectangle(9.7, 2.7, 10, 3)}]
    _, front = arrange({"ship": ship, "items": items, "access": ACCESS})
    # Two tangents to the circle of 0.4 m around the wall's end, and the arc between them.
    reach = np.hypot(3.5, 2)
    walk = 2 * np.sqrt(reach**2 - 0.16) + 0.8 * (np.arctan2(2, 3.5) + np.arcsin(0.4 / reach))
    assert front["walking_distance"][0] == pytest.approx(walk, abs=0.06)
    assert front["walkable_area"][0] == pytest.approx(60 - 1, abs=0.5)
    judge(items[:1], 0, ship, access=ACCESS | {"max_distance": float(walk) + 0.1})
    assert "is a walk of" in judge(items[:1], 3, ship, access=ACCESS | {"max_distance": float(walk) - 0.1})


def test_the_search_keeps_a_limit_on_the_walk_and_two_escapes(arrange):
    ship = room(outline=rectangle(0, -3, 30, 3), entrances=[{"x": 0.5, "y": 0}, {"x": 29.5, "y": 0}])
    ship["points"] = [{"name": "Middle", "x": 15, "y": 0, "z": 0}]
    problem = {
        "ship": ship,
        "items": [box("Pump", count=8)],
        "connections": [{"from": "Pump", "to": "Middle"}],
    }
    rows, front = arrange(
        problem | {"access": ACCESS | {"max_distance": 9, "escapes": 2}},
        objectives=["routing"],
        evaluations=20000,
    )
    assert 6 < front["walking_distance"].max() <= 9
    assert abs(rows[:, 1] - 15).min() > 14.5 - 9 - 1


@pytest.mark.parametrize(
    ("items", "more", "fault"),
    [
        ([at("It", 5, 0)], {"walls": [{"name": "Screen", "line": [[5, -1], [5, 1]]}]}, "Screen"),
        ([at("It", 5, 0)], {"walkways": [{"name": "Aisle", "outline": rectangle(5.4, -3, 6, 3)}]}, "Aisle"),
        ([at("It", 5, 0)], {"doors": [{"name": "Hatch", "x": 5.9, "y": 0, "width": 1}]}, "Hatch"),
        ([at("It", 5, 2.19, at_edge="left")], {}, "edge"),
        ([at("It", 5, 2.5, at_wall="back")], {}, "wall"),
    ],
)
def test_a_misplaced_item_is_named_with_its_cause(items, more, fault, judge):
    assert fault in judge(items, 3, room(**more))


def test_clearance_is_kept_from_walls_but_not_from_walkways(judge):
    item = [at("It", 5, 0, clearance=0.5, service_front=1)]
    judge(item, 0, room(walkways=[{"outline": rectangle(5.5, -3, 7, 3)}]))
    judge(item, 3, room(walls=[{"line": [[4.1, -1], [4.1, 1]]}]))
    judge([at("It", 5, 0, at_wall="back")], 0, room(walls=[{"line": [[4.2, -1], [4.2, 1]]}]))
    judge([at("It", 5, 0, at_edge="back")], 3, room(walls=[{"line": [[4.2, -1], [4.2, 1]]}]))


WALLS = [{"name": "Screen", "line": [[4.2, -1], [4.2, 1]]}, {"name": "Casing", "line": [[8, -3], [8, -1]]}]


def test_with_a_wall_name_no_other_wall_serves(judge):
    ship = room(walls=WALLS)
    ship["decks"].append(ship["decks"][0] | {"name": "Upper", "z": 3, "walls": []})

    def panel(names, **more):
        return [at("It", 5, 0, at_wall="back", wall_name=names) | more]

    judge(panel("Screen"), 0, ship)
    judge(panel("Casing | Screen"), 0, ship)
    # From the middle of its back at (4.5, 0) to the corner at (7.95, -1), or to a round end there.
    assert re.search(
        r'back side 3\.(5[89]|6\d) m from "Casing" on deck "Main"', judge(panel("Casing"), 3, ship)
    )
    assert 'which is not on deck "Upper"' in judge(panel("Screen", deck="Upper"), 3, ship)
    assert 'did you mean "Screen"' in judge(panel("Screan"), 2, ship)
    assert '"at_wall" is "none"' in judge(panel("Screen", at_wall="none"), 2, ship)


@pytest.mark.parametrize("seed", (1, 2, 3))
def test_the_search_sets_items_against_their_own_bulkhead(seed, arrange):
    ship = room() | {
        "bulkheads": [{"name": "Forward", "x": 9.5, "decks": ["Main"]}],
        "points": [{"name": "Stern", "x": 0, "y": 0, "z": 3}],
    }
    ship["decks"].append(ship["decks"][0] | {"name": "Upper", "z": 3})
    items = [box("Panel", count=3 + seed % 2, at_wall="back", wall_name="Forward")]
    rows, _ = arrange(
        {"ship": ship, "items": items, "connections": [{"from": "Panel", "to": "Stern"}]},
        objectives=["routing"],
        evaluations=2000 * seed,
    )
    # The cables pull them aft and up, but the bulkhead's face is at 9.45 m, and only on the lower deck.
    assert (rows[:, 0] == 0).all() and (rows[:, 1] >= 9.45 - 0.3 - 0.5 - 1e-5).all()


@pytest.mark.parametrize(
    ("pattern", "places", "expect"),
    [
        ("row", [(5, -2), (5, 0), (5, 2), (8, 0)], 0),
        ("row", [(5, -2), (5, 0), (5, 1.5), (8, 0)], 3),
        ("row", [(5, -2), (5.1, 0), (5, 2), (8, 0)], 3),
        ("row", [(5, -2), (5, 0), (5, 2), (5, 1)], 3),
        ("line", [(5, -2), (5, 0), (5, 2), (8, 0)], 3),
        ("line", [(2, 0), (6, 0), (4, 0), (8, 0)], 0),
        ("mirror", [(5, -2), (5, 2), (8, 0)], 0),
        ("mirror", [(5, -2), (5, 1.9), (8, 0)], 3),
    ],
)
def test_patterns_are_judged_while_dragging(pattern, places, expect, deckplan, tmp_path):
    items = [box("Pump", count=len(places) - 1, pattern=pattern), box("Other", 0.5, 0.5)]
    write_plan(
        tmp_path,
        it={
            "use": "assess",
            "with": {"ship": room(), "items": items, "layout": [[x, y, 0, 0] for x, y in places]},
        },
    )
    deckplan("run", "plan.yaml", expect=expect)
    with h5py.File(tmp_path / "plan.h5") as file:
        found = file["stages/it"].get("violations/constraint")
        assert set([] if found is None else found.asstr()[()]) == ({"pattern"} if expect else set())


def test_routing_reaches_the_least_of_a_chain_to_a_point(arrange):
    ship = room() | {"points": [{"name": "Casing", "x": 10, "y": 0, "z": 4}]}
    connections = [{"from": "A", "to": "Casing", "cost": 5}, {"from": "A", "to": "B", "cost": 2}]
    _, front = arrange(
        {"ship": ship, "items": [box("A", 2, 4), box("B")], "connections": connections},
        objectives=["routing"],
        evaluations=30000,
    )
    assert front["connection_length"] == pytest.approx([1 + 4, 1.5], abs=1e-3)
    assert front["objectives"][-1] == pytest.approx(28, abs=1e-2)


def test_a_distance_may_name_a_point(judge):
    ship = room() | {"points": [{"name": "Vent", "x": 8.5, "y": 4.5, "z": 14}]}
    tank = [at("Tank", 5, 0, height=2)]
    # From the nearest corner of its top, the point is 3 m forward, 4 m to port and 12 m up.
    for least, expect in ((12.99, 0), (13.01, 3)):
        judge(tank, expect, ship, distances=[{"from": "Vent", "to": "Tank", "min": least}])


def test_tidy_snaps_to_frames_and_a_grid(arrange):
    problem = {
        "items": [box(f"Unit {k}", 0.9 + 0.1 * k, 0.7, rotatable=False) for k in range(5)],
        "population": 1,
    }
    rows, _ = arrange(problem, tidy={"frame_spacing": 0.6, "first_frame": 0.1, "grid": 0.25, "tolerance": 1})
    frames, lines = (rows[:, 1] - (0.45 + 0.05 * np.arange(5)) - 0.1) / 0.6, (rows[:, 2] - 0.35) / 0.25
    assert np.allclose(frames, frames.round(), atol=2e-3) and np.allclose(lines, lines.round(), atol=4e-3)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"ship": room(entrances=[])}, 'deck "Main" has no entrance'),
        ({"access": ACCESS | {"escapes": 2}}, "asks for two escapes"),
        (
            {"ship": room(entrances=[{"name": "Far", "x": 20, "y": 0}])},
            'nobody can stand within 0.8 m of "Far"',
        ),
        ({"ship": room(walls=[{"line": [[1, 1]]}])}, "two different points"),
        ({"ship": room() | {"bulkheads": [{"x": 5, "decks": ["Mian"]}]}}, '"Mian"'),
        ({"connections": [{"from": "Pump", "to": "Pmup"}]}, '"Pmup"'),
        (
            {
                "ship": room() | {"points": [{"name": "Pump", "x": 0, "y": 0, "z": 0}]},
                "connections": [{"from": "Pump", "to": "Pump"}],
            },
            "has the name of an item",
        ),
        ({"items": [box("Pump", count=3, pattern="mirror")]}, "mirror"),
        ({"items": [box("Pump", count=8, pattern="row", width=2)]}, "need 16 m"),
    ],
)
def test_a_plan_that_cannot_be_meant_is_refused(change, words, deckplan, tmp_path):
    write_plan(
        tmp_path,
        start={
            "use": "initialize",
            "with": {"ship": room(), "items": [box("Pump")], "access": ACCESS} | change,
        },
    )
    message = deckplan("check", "plan.yaml", expect=2).stderr
    assert words in message and message.startswith("plan.yaml:")


def test_walls_from_a_drawing_are_those_given_inline(deckplan, tmp_path):
    drawing = ezdxf.new(units=ezdxf.units.MM)
    model = drawing.modelspace()
    model.add_lwpolyline(
        [(6000, 1000), (8000, 1000), (8000, 3000)], dxfattribs={"layer": "walls", "const_width": 200}
    )
    model.add_line((6000, -3000), (6000, 3000), dxfattribs={"layer": "bulkheads"})
    model.add_line((6000, -500), (6000, 500), dxfattribs={"layer": "doors"})
    model.add_circle((7000, 1000), 450, dxfattribs={"layer": "doors"})
    model.add_point((500, 0), dxfattribs={"layer": "entrances"})
    model.add_lwpolyline(
        [(0, -500), (6000, -500), (6000, 500), (0, 500)], close=True, dxfattribs={"layer": "walkways"}
    )
    model.add_point((2000, 1000, 4000), dxfattribs={"layer": "points"})
    drawing.saveas(tmp_path / "deck.dxf")
    inline = room(
        walls=[{"line": [[6, 1], [8, 1], [8, 3]], "thickness": 0.2}],
        doors=[{"x": 6, "y": 0, "width": 1}, {"x": 7, "y": 1, "width": 0.9}],
        walkways=[{"outline": rectangle(0, -0.5, 6, 0.5)}],
    ) | {"bulkheads": [{"x": 6}], "points": [{"name": "points 1", "x": 2, "y": 1, "z": 4}]}
    layers = {
        key: {"file": "deck.dxf", "layer": key}
        for key in ("walls", "doors", "entrances", "walkways", "bulkheads", "points")
    }
    drawn = {key: layers.pop(key) for key in ("bulkheads", "points")} | room(**layers)
    problem = {
        "items": [at("Pump", 7, 2.5, 0.5, 0.5, fixed=True), box("Fan")],
        "access": ACCESS,
        "population": 1,
    }
    problem["connections"] = [{"from": "Pump", "to": "points 1"}]
    write_plan(
        tmp_path,
        **{
            name: {"use": "initialize", "with": problem | {"ship": ship}}
            for name, ship in (("inline", inline), ("drawn", drawn))
        },
    )
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        for name in ("wall_outlines", "doorway_outlines", "walkway_outlines", "entrances"):
            one, other = (np.sort(file["stages"][stage][name][()], axis=0) for stage in ("inline", "drawn"))
            assert one.size and np.allclose(one, other, atol=2e-3), name
        assert file["stages/drawn/front/connection_length"][0, 0] == pytest.approx(5 + 1.5 + 4)


def test_a_real_deck_is_walked_through_its_doors(judge, outside):
    drawing = str(outside / "drawings/bateau.dxf")
    deck = {
        "outline": rectangle(-22.86, 128.98, 49.86, 136.78),
        "entrances": [{"x": -22, "y": 132.9}],
        "walls": {"file": drawing, "layer": ["Raum_1", "Raum_2", "Raum_3"]},
    }
    doors = {"file": drawing, "layer": "Tueren"}
    items = [at("In the cabin", -14, 130, 0.5, 0.5), at("In the saloon", 40, 132)]
    judge(items, 0, room(**deck, doors=doors), access=ACCESS)
    assert "Tueren" in judge([at("In a door", -5, 130.2, 0.5, 0.5)], 3, room(**deck, doors=doors))
    # The cabin's door is 0.91 m wide, and all the others on the way are wider than 1.1 m.
    message = judge(items, 3, room(**deck, doors=doors), access={"width": 1})
    assert '"In the cabin" cannot be reached' in message and '"In the saloon" cannot' not in message


def test_the_template_is_drawn_with_its_walls_and_pipes(deckplan, tmp_path):
    deckplan("init", "engine-room")
    plan = yaml.safe_load((tmp_path / "plan.yaml").read_text())
    plan["stages"]["positions"]["with"] = {"evaluations": 5000, "front_size": 4}
    write_plan(tmp_path, **plan["stages"])
    deckplan("run", "plan.yaml")
    lines = ezdxf.readfile(tmp_path / "plan.dxf").modelspace().query("LWPOLYLINE")
    drawn = np.array([point for line in lines if line.closed for point in line.get_points("xy")])
    pipes = [np.array(line.get_points("xy")) for line in lines if not line.closed]
    with h5py.File(tmp_path / "plan.h5") as file:
        for name in ("wall_outlines", "doorway_outlines"):
            corners = file["stages/tidy"][name][:, -2:]
            assert len(corners) and abs(corners[:, None] - drawn).max(axis=2).min(axis=1).max() < 1e-4, name
        stored = file["stages/tidy/front/connection_length"][0]
    assert len(pipes) >= len(stored)
    assert stored.sum() / 2 < sum(abs(np.diff(pipe, axis=0)).sum() for pipe in pipes) <= stored.sum() + 1e-3
