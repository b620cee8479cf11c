"""The arrangement stages, from YAML to HDF5."""

import csv
from pathlib import Path

import h5py
import numpy as np
import pytest
import yaml
from conftest import Command
from layout_check import Document, check_front

SHIP = """\
hull: {waterline: [[0, 4], [30, 5], [40, 1]], depth: 6}
decks:
  - {name: Hold, z: 0}
  - {name: Main, z: 3, height: 2.5, max_load: 4}
"""
HEADER = "name,length,width,mass,vcg,count,height,allowed_decks,deck,x,y,fixed\n"
ITEMS = HEADER + "Tank,6,3,60,1,4,,,,,,\n"
PLAN = """\
stages:
  start: {use: initialize, with: {ship: ship.yaml, items: items.csv, population: 9}}
  decks: {use: optimize-decks, with: {generations: 5}}
  positions: {use: optimize-positions, with: {generations: 5}}
"""


@pytest.fixture(scope="module")
def paper(source: Path) -> Document:
    with open(source / "data/paper/items.csv") as file:
        return {
            "ship": yaml.safe_load((source / "data/paper/ship.yaml").read_text()),
            "items": list(csv.DictReader(file)),
        }


def write_project(folder: Path, ship: str = SHIP, items: str = ITEMS) -> None:
    for name, text in {"ship.yaml": ship, "items.csv": items, "plan.yaml": PLAN}.items():
        (folder / name).write_text(text)


def test_every_pipeline_is_valid(deckplan: Command, source: Path) -> None:
    pipelines = sorted((source / "pipelines").rglob("*.yaml"))
    assert pipelines
    for pipeline in pipelines:
        assert "\n    " in deckplan("check", pipeline).stdout  # a line of what was understood


def test_the_stage_reference_is_what_the_stages_say(deckplan: Command, source: Path) -> None:
    assert deckplan("stages", "--markdown").stdout in (source / "docs/reference/stages.md").read_text()


def test_the_paper_s_schemes_give_true_fronts(
    deckplan: Command, source: Path, paper: Document, tmp_path: Path
) -> None:
    schemes = ["all-in-one-heuristic", "bilevel-all-in-one", "bilevel-four-objective"]
    settings = [f"{name}.generations=40" for name in [*schemes, "all-in-one-random", "decks"]]
    settings += ["random.population=41", "heuristic.population=41"]
    arguments = [word for setting in settings for word in ("--set", setting)]
    done = deckplan("run", source / "pipelines/paper/all-schemes.yaml", *arguments, expect=3)
    assert "overlaps" in done.stderr
    with h5py.File(tmp_path / "all-schemes.h5") as file:
        for name in ["heuristic", "decks", *schemes]:
            check_front(paper, file["stages"][name], most=4)
        assert len(np.unique(file["stages/bilevel-four-objective/population/deck"], axis=0)) == 1
        random = file["stages/all-in-one-random"]
        assert random["front/x"].shape == (0, 81)
        assert (random["population/violation"][()] > 0).all()
        assert random["history/mean_violations"][-1] == pytest.approx(
            np.mean(random["population/violation_count"])
        )
        assert random["history/mean_violations"][-1] < random["history/mean_violations"][0]


def test_the_greedy_packer_fills_the_lowest_decks(
    deckplan: Command, source: Path, paper: Document, tmp_path: Path
) -> None:
    deckplan("run", source / "pipelines/paper/figure-5a.yaml")
    with h5py.File(tmp_path / "figure-5a.h5") as file:
        check_front(paper, file["stages/start"])
        assert set(file["stages/start/front/deck"][0]) == {0, 1}


@pytest.mark.parametrize("count", [1, 2, 7])
def test_a_ship_needs_no_hull_and_only_one_deck(count: int, deckplan: Command, tmp_path: Path) -> None:
    problem = {
        "ship": {
            "decks": [
                {"name": "Quay", "z": 0, "outline": [[0, 0], [20, 0], [20, 5], [8, 5], [8, 12], [0, 12]]}
            ]
        },
        "items": [{"name": "Box", "length": 4, "width": 2.5, "mass": 3, "vcg": 1, "count": count}],
    }
    plan = yaml.safe_load(PLAN)
    plan["stages"]["start"]["with"] |= problem
    (tmp_path / "plan.yaml").write_text(yaml.safe_dump(plan, sort_keys=False))
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        for stage in file["stages"].values():
            check_front(problem, stage)
        assert list(file["stages/positions/front/objectives"].attrs["columns"]) == [
            "vcg",
            "deck_balance",
            "tcg",
            "bounding_box",
        ]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Crane,45,3,10,1,,,,,,,", '"Crane" (45 x 3 m) fits no deck'),
        ("Mast,2,2,1,1,,3.5,,,,,", '"Main" has 2.5 m clear height'),
        ("Lead,1,1,9,1,,,Main,,,,", '"Main" takes 4 t/m²'),
        ("Pump,1,1,1,1,,,Mian,,,,", 'did you mean "Main"?'),
        ("Pump,1,1,1,1,,,,Main,,,true", 'needs "deck", "x" and "y"'),
        ("Pump,1,1,1,1,,,,Main,39.9,0,true", 'is over the edge of deck "Main"'),
        ("Pump,1,1,1,1,2,,,Main,9,0,true", '"Pump #1" overlaps "Pump #2"'),
        ("Pump,1,1,-3.2,1,,,,,,,", '"mass" is -3.2'),
    ],
)
def test_an_impossible_item_is_named_before_any_search(
    row: str, cause: str, deckplan: Command, tmp_path: Path
) -> None:
    write_project(tmp_path, items=f"{ITEMS}{row}\n")
    (tmp_path / "plan.h5").write_text("earlier results")
    message = deckplan("run", "plan.yaml", expect=2).stderr
    assert "items.csv:3:" in message
    assert cause in message
    assert "running" not in message
    assert (tmp_path / "plan.h5").read_text() == "earlier results"


@pytest.mark.parametrize(
    ("ship", "items", "place", "cause"),
    [
        (SHIP, HEADER + "Tank,6,3,600,1,4,,,,,,", "ship.yaml:1", "the ship sinks"),
        (SHIP, HEADER + "Tank,6,3,60,30,4,,,,,,", "ship.yaml", "even with every item on its lowest deck"),
        (SHIP, HEADER + "Tank,6,3,1,1,19,,Main,,,,", "items.csv", 'must stand on "Main" cover 342.0 m²'),
        (SHIP, HEADER, "items.csv", "no items"),
        (SHIP.replace("Hold", "Main"), ITEMS, "ship.yaml:4", 'two decks are named "Main"'),
        (SHIP.replace("z: 0", "z: -1"), ITEMS, "ship.yaml:3", "no section at z = -1"),
        (SHIP.replace("[30, 5]", "[50, 5]"), ITEMS, "ship.yaml:1", "x falls from 50 to 40"),
        (
            SHIP.replace("z: 0", "z: 0, outline: [[0, 0], [8, 4], [8, 0], [0, 4]]"),
            ITEMS,
            "ship.yaml:3",
            "crosses itself",
        ),
        (
            SHIP + "weights: [{mass: 1, lcg: 5, vcg: 1, x_aft: 6, x_fwd: 9}]",
            ITEMS,
            "ship.yaml:5",
            '"lcg" is 5',
        ),
    ],
)
def test_an_impossible_ship_is_named(
    ship: str, items: str, place: str, cause: str, deckplan: Command, tmp_path: Path
) -> None:
    write_project(tmp_path, ship, items)
    message = deckplan("check", "plan.yaml", expect=2).stderr
    assert place in message
    assert cause in message


def test_an_objective_that_needs_a_hull_is_refused_without_one(deckplan: Command, tmp_path: Path) -> None:
    write_project(tmp_path, "decks: [{name: Quay, z: 0, outline: [[0, 0], [30, 0], [30, 9], [0, 9]]}]")
    message = deckplan(
        "check", "plan.yaml", "--set", "positions.objectives=[bending_moment]", expect=2
    ).stderr
    assert '"bending_moment" needs a ship with a "hull"' in message
