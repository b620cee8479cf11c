"""Arrangements under every kind of constraint."""

import csv
from pathlib import Path

import h5py
import numpy as np
import pytest
from conftest import Command, write_plan
from layout_check import Document, check_front
from random_ships import constrained_problem, random_problem, rectangle


def initialize(problem: Document, **options: object) -> Document:
    return {"use": "initialize", "with": problem | options}


@pytest.mark.parametrize("seed", range(8))
def test_no_design_of_any_front_breaks_a_constraint(seed: int, deckplan: Command, tmp_path: Path) -> None:
    problem, paper = constrained_problem(seed), {"method": "nsga2", "generations": 60}
    write_plan(
        tmp_path,
        greedy=initialize(problem, population=2, method="greedy"),
        start=initialize(problem, population=16, method=["auto", "heuristic"][seed % 2]),
        decks={"use": "optimize-decks", "with": paper},
        fixed={"use": "optimize-positions", "with": paper | {"decks": "fixed"}},
        free={"use": "optimize-positions", "from": "start", "with": paper},
        annealed_decks={"use": "optimize-decks", "from": "start", "with": {"evaluations": 30000}},
        annealed={
            "use": "optimize-positions",
            "with": {"evaluations": 60000, "decks": ["free", "fixed"][seed % 2]},
        },
    )
    deckplan("run", "plan.yaml", "--seed", seed)
    with h5py.File(tmp_path / "plan.h5") as file:
        for stage in file["stages"].values():
            check_front(problem, stage, most=3)


@pytest.mark.parametrize("seed", range(4))
def test_decks_that_are_70_percent_full_get_varied_layouts(
    seed: int, deckplan: Command, tmp_path: Path
) -> None:
    problem = constrained_problem(seed, 60, 0.7) if seed % 2 else random_problem(seed, 60, fill=0.7)
    write_plan(tmp_path, start=initialize(problem, population=8))
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        check_front(problem, file["stages/start"], most=2)
        assert not file["stages/start/population/violation"][()].any()
        assert np.median(file["stages/start/population/x"][()].std(axis=0)) > 8


def test_the_offshore_vessel_meets_its_limits_in_both_conditions(
    deckplan: Command, source: Path, tmp_path: Path
) -> None:
    settings = ["start.population=8", "decks.evaluations=300", "positions.evaluations=2000"]
    done = deckplan(
        "run", source / "pipelines/offshore.yaml", *(word for one in settings for word in ("--set", one))
    )
    assert 'Condition "Arrival"' in done.stdout
    with open(source / "data/offshore/items.csv") as file:
        count = sum(int(row["count"]) for row in csv.DictReader(file))
    with h5py.File(tmp_path / "offshore.h5") as file:
        front, conditions = file["stages/positions/front"], file["stages/conditions/conditions"]
        assert front["x"].shape[1] == count >= 60
        assert list(conditions) == ["Departure", "Arrival"]
        assert front["objectives"][:, 0] == pytest.approx(
            np.max([one["vcg"] for one in conditions.values()], axis=0)
        )
        for one in conditions.values():
            assert (one["criteria/margin"][()] >= 0).all()
            assert (abs(one["trim"][()]) <= 0.8).all()
            assert (abs(one["heel"][()]) <= 1).all()
            for name in ("shear", "moment"):
                assert ((one[name + "_min"][()] <= one[name]) & (one[name] <= one[name + "_max"][()])).all()
                assert abs(one[name][:, [0, -1]]).max() < 0.1


def box(name: str, x: float, y: float, **more: object) -> Document:
    return {"name": name, "length": 2, "width": 2, "mass": 4, "vcg": 1, "deck": "Low", "x": x, "y": y} | more


QUAY = {
    "decks": [
        {"name": "Low", "z": 0, "outline": rectangle(0, -5, 60, 5), "max_load": 2}
        | {"keep_out": [{"name": "Hatch", "outline": rectangle(10, -1, 12, 1)}]},
        {"name": "High", "z": 3, "outline": rectangle(30, -5, 60, 5)},
    ],
    "zones": [{"name": "Aft", "outline": rectangle(0, -5, 20, 5)}],
}


def test_evaluate_lists_every_violation_by_name(deckplan: Command, tmp_path: Path) -> None:
    items = [
        *(box("Fine", 1, -4, height=9, zone="Aft"), box("Out", 1, 4.5), box("In hatch", 11, 1.5)),
        *(box("One", 16, 0), box("Two", 18.5, 0, clearance=1), box("Heavy", 22, 0, mass=9)),
        *(
            box("Stray", 26, 0, zone="Aft"),
            box("Tall", 34, 0, height=4),
            box("Barred", 38, 0, allowed_decks="High"),
        ),
        *(box("Fuel", 45, 0, height=1), box("Cabin", 45, 0, deck="High"), box("Galley", 55, 0)),
    ]
    distances = [{"from": "Fuel", "to": "Cabin", "min": 2.5}, {"from": "Galley", "to": "Fuel", "max": 7}]
    write_plan(
        tmp_path, it={"use": "evaluate", "with": {"ship": QUAY, "items": items, "distances": distances}}
    )
    message = deckplan("run", "plan.yaml", expect=3).stderr
    with h5py.File(tmp_path / "plan.h5") as file:
        table = file["stages/it/violations"]
        assert set(zip(*(table[name].asstr() for name in ("item", "constraint", "other")), strict=True)) == {
            *(("Out", "protrusion", ""), ("In hatch", "keep_out", "Hatch"), ("One", "intersection", "Two")),
            *(("Heavy", "deck_load", ""), ("Stray", "zone", "Aft"), ("Tall", "clear_height", "High")),
            *(
                ("Barred", "allowed_decks", ""),
                ("Fuel", "min_distance", "Cabin"),
                ("Galley", "max_distance", "Fuel"),
            ),
        }
        assert all(text in message for text in table["text"].asstr())
    assert '"Fuel" is 2.000 m from "Cabin", but must be 2.5 m away or more' in message


def test_a_search_that_finds_nothing_feasible_names_what_is_at_fault(
    deckplan: Command, tmp_path: Path
) -> None:
    items = [box("Fuel", 0, 0, zone="Aft"), box("Cabin", 0, 0, zone="Aft")]
    problem = {"ship": QUAY, "items": items, "distances": [{"from": "Fuel", "to": "Cabin", "min": 30}]}
    write_plan(
        tmp_path,
        start=initialize(problem, population=3),
        decks={"use": "optimize-decks", "with": {"evaluations": 100}},
        positions={"use": "optimize-positions", "with": {"evaluations": 100}},
    )
    # From one corner of the zone to the other: 16 m along and 6 m across.
    assert '"Fuel" is 17.088 m from "Cabin"' in deckplan("run", "plan.yaml", expect=3).stderr
    with h5py.File(tmp_path / "plan.h5") as file:
        assert len(file["stages/positions/front/x"]) == 0
        assert min(file["stages/positions/population/violation"]) == pytest.approx(30 - np.hypot(16, 6))
