"""Starting from a given layout, and the optional objectives."""

from pathlib import Path

import h5py
import numpy as np
import pytest
from conftest import Command, write_plan
from layout_check import Document, check_front
from random_ships import random_problem, rectangle

QUAY = {"decks": [{"name": "Quay", "z": 0, "outline": rectangle(0, 0, 20, 4)}]}


def crate(name: str, length: float, mass: float, x: float | None = None) -> Document:
    item = {"name": name, "length": length, "width": 4, "mass": mass, "vcg": 1, "rotatable": False}
    return item if x is None else item | {"deck": "Quay", "x": x, "y": 2}


def search(folder: Path, problem: Document, **options: object) -> None:
    write_plan(
        folder,
        start={"use": "initialize", "with": problem | {"population": 8}},
        best={"use": "optimize-positions", "with": {"evaluations": 60000} | options},
    )


def column(front: h5py.Group, name: str) -> np.ndarray:
    return front["objectives"][:, list(front["objectives"].attrs["columns"]).index(name)]


def test_a_new_item_is_absorbed_with_the_least_upheaval(deckplan: Command, tmp_path: Path) -> None:
    # The gaps are 2, 3 and 3 m. The cheapest way to a gap of 5 m moves the light crate by 2 m.
    items = [crate("Heavy", 6, 50, 5), crate("Light", 6, 10, 14), crate("New", 5, 20)]
    search(tmp_path, {"ship": QUAY, "items": items}, objectives=["relocation"])
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        front = file["stages/best/front"]
        assert column(front, "relocation") == pytest.approx([20], abs=0.05)
        assert front["x"][0, 0] == 5
        assert front.attrs["optimised_hypervolume"] == pytest.approx(1 - 20 / (60 * 10), abs=1e-3)


def test_the_user_s_own_layout_is_on_the_front_with_no_relocation(deckplan: Command, tmp_path: Path) -> None:
    items = [crate("Heavy", 6, 50, 5), crate("Light", 6, 10, 14)]
    search(tmp_path, {"ship": QUAY, "items": items}, objectives=["relocation", "bounding_box"])
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        front = file["stages/best/front"]
        assert list(front["x"][0]) == [5, 14]
        assert column(front, "bounding_box")[[0, -1]] == pytest.approx([60, 48])
        assert column(front, "relocation")[[0, -1]] == pytest.approx([0, 30], abs=0.05)


@pytest.mark.parametrize("method", ["auto", "nsga2"])
def test_related_items_end_side_by_side_and_leave_one_free_rectangle(
    method: str, deckplan: Command, tmp_path: Path
) -> None:
    problem = {
        "ship": QUAY,
        "items": [crate("A", 2, 1), crate("B", 3, 1), crate("C", 4, 1)],
        "distances": [
            {"from": a, "to": b, "weight": w} for a, b, w in (("A", "B", 1), ("B", "C", 5), ("A", "C", 5))
        ],
    }
    search(tmp_path, problem, method=method, objectives=["related_distance", "free_rectangle_loss"])
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        front = file["stages/best/front"]
        loss, distance = column(front, "free_rectangle_loss"), column(front, "related_distance")
        assert front["free_rectangle"][:, 3] * front["free_rectangle"][:, 4] == pytest.approx(80 - loss)
        a, b, c = front["x"][()].T
        assert distance == pytest.approx(
            abs(a - b) - 2.5 + 5 * (abs(b - c) - 3.5) + 5 * (abs(a - c) - 3), abs=1e-4
        )
        if method == "auto":  # C stands between the others, at one end of the quay
            assert (distance[0], loss[0]) == pytest.approx((4, 36), abs=1e-4)


def test_a_search_goes_on_from_an_earlier_file(deckplan: Command, tmp_path: Path) -> None:
    problem = random_problem(3, 20)
    search(tmp_path, problem, front_size=12)
    deckplan("run", "plan.yaml", "-o", "first.h5")
    with h5py.File(tmp_path / "first.h5") as file:
        first = {name: file["stages/best/front"][name][()] for name in ("x", "deck")}
        volume = file["stages/best/front"].attrs["hypervolume"]

    search(tmp_path, problem | {"start": {"results": "first.h5"}}, evaluations=1)
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["stages/best/front"].attrs["hypervolume"] == pytest.approx(volume)

    # A late change: the list is in another order, one item has gone, and a small one has come.
    problem["items"] = [
        *problem["items"][:0:-1],
        {"name": "New", "length": 1, "width": 1, "mass": 2, "vcg": 1},
    ]
    search(
        tmp_path, problem | {"start": {"results": "first.h5", "design": 5}}, objectives=["relocation", "tcg"]
    )
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        check_front(problem, file["stages/best"], most=3)
        for name, earlier in first.items():
            assert list(file["stages/best/front"][name][0, :-1]) == list(earlier[5, :0:-1])

    for start, cause in (
        ({"design": 12}, "that front has designs 0 to 11"),
        ({"stage": "bset"}, 'did you mean "best"'),
        ({"results": "gone.h5"}, "gone.h5"),
    ):
        search(tmp_path, problem | {"start": {"results": "first.h5"} | start})
        message = deckplan("check", "plan.yaml", expect=2).stderr
        assert cause in message
        assert "plan.yaml:" in message
    search(tmp_path, problem | {"start": {"results": "first.h5"}})
    assert "it is an input" in deckplan("run", "plan.yaml", "-o", "first.h5", expect=2).stderr


@pytest.mark.parametrize(
    ("objective", "cause"), [("relocation", "stand now"), ("related_distance", '"distances"')]
)
def test_an_objective_without_its_input_is_refused(
    objective: str, cause: str, deckplan: Command, tmp_path: Path
) -> None:
    search(tmp_path, {"ship": QUAY, "items": [crate("A", 2, 1)]}, objectives=[objective])
    assert cause in deckplan("check", "plan.yaml", expect=2).stderr


def test_distances_are_shown_and_an_unused_weight_is_told(deckplan, tmp_path):
    ship = {"decks": [{"name": "Main", "z": 0, "outline": [[0, -9], [40, -9], [40, 9], [0, 9]]}]}
    places = [("Galley", "", 2, 0), ("Store A", "stores", 7, 6), ("Store B", "stores", 14, 0)]
    size = {"length": 2, "width": 2, "mass": 1, "vcg": 1, "deck": "Main"}
    items = [dict(zip(("name", "group", "x", "y"), place, strict=True)) | size for place in places]
    distances = [
        {"from": "Galley", "to": "stores", "weight": 2, "nearest": nearest} for nearest in (False, True)
    ]
    problem = {"ship": ship, "items": items, "distances": distances}
    write_plan(tmp_path, e={"use": "evaluate", "with": problem})
    told = deckplan("run", "plan.yaml").stdout
    assert '"Galley" to "stores": 5.00 to 10.00 m, weight 2' in told
    assert '"Galley" to the nearest "stores": 5.00 m' in told
    search = {"use": "optimize-positions", "with": {"evaluations": 60000}}
    write_plan(tmp_path, start={"use": "initialize", "with": problem}, search=search)
    assert 'add "related_distance"' in deckplan("check", "plan.yaml").stderr
    assert "warning" not in deckplan("run", "plan.yaml", "--set=search.objectives=[related_distance]").stderr
    with h5py.File(tmp_path / "plan.h5") as file:
        best = file["stages/search/history/optimised_hypervolume"][()]
        assert (np.diff(best) >= 0).all()
        assert best[-1] == file["stages/search/front"].attrs["optimised_hypervolume"]
