"""Crowded ships, with keep-outs, zones, distances, strength and the IS Code."""

import subprocess

import h5py
import pytest
from arrays import assert_same_arrays
from conftest import write_plan
from crowded_ships import crowded_problem
from layout_check import check_front


def write_search(folder, problem):
    write_plan(
        folder,
        start={"use": "initialize", "with": problem | {"population": 6}},
        positions={"use": "optimize-positions", "with": {"evaluations": 150_000}},
    )


@pytest.mark.parametrize(("seed", "fill"), [(1, 0.4), (2, 0.6)])
def test_pressed_layouts_keep_every_rule_at_any_thread_count(seed, fill, deckplan, tmp_path):
    problem = crowded_problem(seed, 70, fill)
    write_search(tmp_path, problem)
    for threads in (1, 3):
        deckplan("run", "plan.yaml", "--threads", threads, "-o", f"{threads}.h5")
    assert_same_arrays(tmp_path / "1.h5", tmp_path / "3.h5", "stages")
    with h5py.File(tmp_path / "1.h5") as file:
        moves = file["stages/positions/moves"]
        assert moves["kept"][list(moves["name"].asstr()).index("press")] > 0
        for stage in file["stages"].values():
            check_front(problem, stage, most=6)


def test_initialize_stops_after_its_seconds_with_what_it_has(command, tmp_path):
    parameters = crowded_problem(1, 70, 0.2) | {"population": 20_000, "seconds": 0.2}
    write_plan(tmp_path, start={"use": "initialize", "with": parameters})
    # A slow machine may not have a feasible layout yet.
    subprocess.run([command, "run", "plan.yaml"], cwd=tmp_path, capture_output=True, check=False)
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["stages/start"].attrs["status"] in ("done", "infeasible")
        assert 1 <= len(file["stages/start/population/x"]) < 20_000
