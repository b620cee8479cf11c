"""Circles, outlines, free angles and service space, against Shapely and closed forms."""

import ezdxf
import h5py
import numpy as np
import pytest
from arrays import assert_same_arrays
from conftest import write_plan
from layout_check import usable_area
from random_ships import rectangle
from shape_check import check_shaped_front, faults_of, shaped_problem, standing_items
from shapely.geometry import Polygon, box

ELL = [[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]]
BARGE = {
    "hull": {"waterline": [[0, 5], [40, 5]], "depth": 6},
    "decks": [{"name": "Main", "z": 1}],
    "weights": [{"mass": 400, "lcg": 20, "vcg": 1, "x_aft": 0, "x_fwd": 40}],
}


def floor(outline):
    return {"decks": [{"name": "Main", "z": 0, "outline": outline}]}


def thing(name="It", **more):
    return {"name": name, "mass": 1, "vcg": 1} | more


def at(x, y, **more):
    return thing(deck="Main", x=x, y=y, **more)


@pytest.fixture
def arrange(deckplan, tmp_path):
    def run(problem, *arguments, **search):
        start = {"use": "initialize", "with": problem | {"population": 6}}
        write_plan(tmp_path, start=start, best={"use": "optimize-positions", "with": search})
        deckplan("run", "plan.yaml", *arguments)
        with h5py.File(tmp_path / "plan.h5") as file:
            check_shaped_front(problem, file["stages/best"])
            return file["stages/best/front/objectives"][()]

    return run


@pytest.fixture
def judge(deckplan, tmp_path):
    """Evaluates items where they stand, and gives the messages."""

    def run(items, expect=0, ship=BARGE, **more):
        problem = {"ship": ship, "items": items, "shapes": [{"name": "L", "outline": ELL}]} | more
        write_plan(tmp_path, it={"use": "evaluate", "with": problem})
        done = deckplan("run", "plan.yaml", expect=expect)
        return done.stderr + done.stdout

    return run


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_every_search_keeps_the_rules_on_mixed_shapes(seed, deckplan, tmp_path):
    problem = shaped_problem(seed, 24, 2, 0.3 + 0.08 * seed)
    stages = {
        "start": {"use": "initialize", "with": problem | {"population": 6}},
        "decks": {"use": "optimize-decks", "with": {"evaluations": 10000}},
        "auto": {"use": "optimize-positions", "with": {"evaluations": 40000}},
        "short": {"use": "optimize-positions", "with": {"evaluations": 20000, "objectives": ["used_length"]}},
        "paper": {"use": "optimize-positions", "with": {"method": "nsga2", "generations": 30}},
        "upper": {"use": "optimize-decks", "from": "start", "with": {"method": "nsga2", "generations": 3}},
    }
    write_plan(tmp_path, **stages)
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        for name in stages:
            check_shaped_front(problem, file["stages"][name], 3)


def test_the_verdict_on_disturbed_layouts_is_that_of_shapely(deckplan, tmp_path):
    problem = shaped_problem(4, 16, 1, 0.4)
    for item in problem["items"]:
        item["angles"] = "any"
    write_plan(tmp_path, start={"use": "initialize", "with": problem | {"population": 1}})
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        start = np.column_stack([file["stages/start/front"][key][0] for key in ("x", "y", "rotation")])
    random, stages, expected = np.random.default_rng(1), {}, []
    usable = [usable_area(problem["ship"], problem["ship"]["decks"][0])]
    for k in range(25):
        rows = start + random.normal(0, [0.5, 0.5, 12], start.shape)
        expected.append(
            set(faults_of(problem["ship"], usable, standing_items(problem, [(0, *row) for row in rows])))
        )
        layout = np.column_stack([rows, np.zeros(len(rows))]).tolist()
        stages[f"case{k}"] = {"use": "assess", "with": problem | {"layout": layout}}
    write_plan(tmp_path, **stages)
    deckplan("run", "plan.yaml", expect=3)
    with h5py.File(tmp_path / "plan.h5") as file:
        for name, faults in zip(stages, expected, strict=True):
            found = file["stages"][name]["violations/constraint"].asstr()[()] if faults else []
            assert {"edge" if one in ("protrusion", "keep_out") else one for one in found} == faults


def test_two_ells_nest_into_a_deck_that_their_boxes_overfill(arrange):
    problem = {"ship": floor(rectangle(0, 0, 5.05, 4.05)), "shapes": [{"name": "L", "outline": ELL}]}
    problem["items"] = [thing(shape="L", count=2), thing("Tank", shape="circle", diameter=1.9)]
    assert arrange(problem, objectives=["used_length"], evaluations=40000)[0, -1] == pytest.approx(
        5, abs=2e-3
    )


def test_circles_in_a_strip_stagger_as_the_closed_form_says(arrange):
    problem = {"ship": floor(rectangle(0, 0, 30, 3.2)), "items": [thing(shape="circle", diameter=2, count=6)]}
    least = 2 + 5 * np.sqrt(2**2 - 1.2**2)
    assert (
        least - 1e-5
        <= arrange(problem, objectives=["used_length"], evaluations=100000)[0, -1]
        <= 1.002 * least
    )


def test_a_beam_that_fits_only_across_the_diagonal_is_turned(arrange):
    problem = {"ship": floor(rectangle(0, 0, 8, 6)), "items": [thing(length=9.3, width=0.4, angles="any")]}
    assert len(arrange(problem, evaluations=2000)) > 0


def test_boxes_fill_the_least_length(arrange):
    items = [thing(length=3, width=2, count=4), thing("Small", length=2, width=1, count=6)]
    found = arrange(
        {"ship": floor(rectangle(0, 0, 40, 6)), "items": items}, objectives=["used_length"], evaluations=50000
    )
    assert found[0, -1] == pytest.approx(36 / 6)


@pytest.mark.parametrize("objectives", [["used_length"], ["tcg", "bounding_box"]])
def test_the_threads_do_not_change_the_layouts(objectives, arrange, tmp_path):
    arrange(shaped_problem(5, 14), "--threads", 1, objectives=objectives, evaluations=20000)
    (tmp_path / "plan.h5").rename(tmp_path / "alone.h5")
    arrange(shaped_problem(5, 14), "--threads", 2, objectives=objectives, evaluations=20000)
    assert_same_arrays(tmp_path / "plan.h5", tmp_path / "alone.h5")


def test_the_weight_follows_the_outline_and_the_centre_of_gravity(judge, tmp_path):
    def condition(items):
        judge(items)
        with h5py.File(tmp_path / "plan.h5") as file:
            return {
                key: np.squeeze(file["stages/it/condition"][key][()]) for key in ("lcg", "tcg", "x", "shear")
            }

    item = at(20, 0, shape="L", mass=20, angles="any", rotation=30)
    body = standing_items({"items": [item], "shapes": [{"name": "L", "outline": ELL}]}, [(0, 20, 0, 30)])[
        0
    ].body
    found = condition([item])
    assert (found["lcg"], found["tcg"]) == pytest.approx(
        ((8000 + 20 * body.centroid.x) / 420, body.centroid.y / 21)
    )
    found = condition([item | {"x": 40 - body.centroid.x}])
    ahead = [body.intersection(box(x - 20 + body.centroid.x, -9, 99, 9)).area / body.area for x in found["x"]]
    assert found["shear"] == pytest.approx(9.81 * 20 * (1 - found["x"] / 40 - ahead), abs=1e-6)

    for shape in ({"shape": "circle", "diameter": 4}, {"shape": "L"}, {"length": 4, "width": 2}):
        found = condition(
            [at(20, 0, mass=20, rotation=90, cg_x=0.2, cg_y=-1.5 if "shape" in shape else -0.9, **shape)]
        )
        assert (found["lcg"], found["tcg"]) == pytest.approx(
            (20 + (1.5 if "shape" in shape else 0.9) / 21, 0.2 / 21)
        )


def test_a_round_tank_has_the_inertia_and_the_deck_load_of_a_cylinder(judge):
    deck = {"name": "Main", "z": 0, "outline": rectangle(0, -5, 10, 5), "max_load": 1}
    tank = at(5, 0, shape="circle", diameter=4, mass=12.5)
    ship = {"hull": {"waterline": [[0, 5], [10, 5]], "depth": 3}, "decks": [deck]}
    judge([tank], ship=ship | {"limits": {"yaw_radius": {"min": 2**0.5 - 1e-6, "max": 2**0.5 + 1e-6}}})
    assert "puts 1.01 t/m²" in judge([tank | {"mass": 12.7}], 3, ship={"decks": [deck]})


def test_service_spaces_may_overlap_each_other_but_no_item(judge):
    engine = at(10, 0, name="Engine", length=4, width=2, service_left=1.5)
    judge([engine, engine | {"name": "Other", "y": 3.5, "rotation": 180}])
    assert '"Other" stands in the left service space of "Engine"' in judge(
        [engine, engine | {"name": "Other", "y": 3.4, "rotation": 180}], 3
    )
    assert 'left service space over the edge of deck "Main"' in judge([engine | {"y": 3}], 3)


@pytest.mark.parametrize(
    ("item", "shape", "words"),
    [
        ({"shape": "M"}, ELL, 'there is no shape "M"'),
        ({"shape": "L"}, [[0, 0], [2, 2], [2, 0], [0, 2]], 'shape "L" crosses itself near [1, 1]'),
        ({"shape": "L"}, [[0, 0], [1, 1], [2, 2]], 'shape "L" has no area'),
        ({"shape": "L"}, [[k / 1000, k * k % 7 / 9] for k in range(5001)], "5001 corners; the limit is 5000"),
        ({"shape": "circle"}, ELL, 'is a circle, so it needs "diameter"'),
        ({"length": 2}, ELL, 'is a box, so it needs "width"'),
        ({"shape": "L", "angles": "0|left"}, ELL, '"angles" is "0|left"'),
        ({"shape": "L", "angles": "0|180", "rotation": 90}, ELL, 'the "angles" of "It" are 0|180'),
        ({"shape": "L", "rotation": 45}, ELL, "must be a multiple of 90"),
    ],
)
def test_a_bad_shape_is_refused_with_its_place(item, shape, words, judge):
    said = judge([at(20, 0, **item)], 2, shapes=[{"name": "L", "outline": shape}])
    assert words in said
    assert said.startswith("plan.yaml:")


def test_columns_that_disagree_get_a_warning(judge):
    assert "outside its outline" in judge([at(20, 0, shape="L", cg_x=1.5, cg_y=1.5)])
    assert '"length" of 5 m, which is ignored' in judge([at(20, 0, shape="L", length=5, width=4)])
    assert "warning" not in judge([at(20, 0, shape="L", cg_x=0, cg_y=0, length=4, width=4)])


@pytest.mark.parametrize(
    "shapes",
    [
        "parts.dxf",
        {"file": "parts.dxf", "block": "Skid"},
        {"file": "parts.dxf", "layer": "Skid"},
        [{"name": "Skid", "outline": {"file": "parts.dxf", "block": "skid"}}],
    ],
)
def test_a_shape_comes_from_a_block_or_a_layer(shapes, judge, tmp_path):
    drawing = ezdxf.new(units=ezdxf.units.MM)
    drawing.blocks.new("Skid", base_point=(70, 0)).add_lwpolyline(1000 * np.array(ELL), close=True)
    drawing.modelspace().add_lwpolyline(1000 * np.array(ELL) + 5000, close=True, dxfattribs={"layer": "Skid"})
    drawing.saveas(tmp_path / "parts.dxf")
    judge([at(20, 0, shape="Skid")], shapes=shapes)
    with h5py.File(tmp_path / "plan.h5") as file:
        assert (
            Polygon(file["stages/it/item_outlines"][:, 2:] + 2).symmetric_difference(Polygon(ELL)).area < 1e-9
        )


def test_the_exports_have_the_true_outlines_and_read_back(arrange, judge, deckplan, tmp_path):
    problem = shaped_problem(6, 16, 1)
    objectives = arrange(problem, evaluations=10000)
    with h5py.File(tmp_path / "plan.h5") as file:
        front = file["stages/best/front"]
        standing = standing_items(
            problem, zip(*(front[key][0] for key in ("deck", "x", "y", "rotation")), strict=True)
        )
    for ending in ("csv", "dxf", "svg", "glb"):
        deckplan("export", "plan.h5", "--design", 0, "-o", f"out.{ending}")
    space = ezdxf.readfile(tmp_path / "out.dxf").modelspace()
    drawn = [Polygon(line.get_points("xy")) for line in space.query("LWPOLYLINE")]
    round_ones = [one for one in standing if one.item.get("shape") == "circle"]
    assert [2 * circle.dxf.radius for circle in space.query("CIRCLE")] == [
        one.item["diameter"] for one in round_ones
    ]
    for figure in [one.body for one in standing if one not in round_ones] + [
        s for one in standing for s in one.spaces
    ]:
        assert min(figure.symmetric_difference(other).area for other in drawn) < 2e-3

    judge("out.csv", ship=problem["ship"], shapes=problem["shapes"])
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["stages/it/front/objectives"][0] == pytest.approx(objectives[0], abs=1e-9)
