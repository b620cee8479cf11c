"""Runs that are killed or interrupted lose nothing."""

import random
import re
import shutil
import signal
import subprocess
import time

import h5py
import pytest
import yaml
from arrays import arrays_of, assert_same_arrays
from conftest import SOURCE, write_plan
from samples import STAGES


def changed(name, **parameters):
    return {"last": STAGES[name] | {"with": STAGES[name]["with"] | parameters}}


def arranged(use, **parameters):
    return {"start": STAGES["start"], "last": {"use": use, "with": parameters}}


def first_stage_of(pipeline, **parameters):
    """Of an example, with these parameters in place of its time."""
    text = (SOURCE / "pipelines" / pipeline).read_text()
    stage = next(iter(yaml.safe_load(re.sub(r"(\.\./)+", f"{SOURCE}/", text))["stages"].values()))
    stage["with"].pop("seconds", None)
    return stage | {"with": stage["with"] | parameters}


CROWD = [row | {"count": 14} for row in STAGES["ferry"]["with"]["vehicles"]]
SEARCHES = {
    "decks": arranged("optimize-decks", evaluations=500_000),
    "decks by nsga2": arranged("optimize-decks", method="nsga2", generations=1000),
    "positions": arranged("optimize-positions", evaluations=300_000),
    "positions by nsga2": arranged("optimize-positions", method="nsga2", generations=1000),
    "ferry": changed("ferry", vehicles=CROWD, evaluations=600),
    "ferry in phases": changed("ferry", vehicles=CROWD, method="general", search="genetic", evaluations=1500),
    "ferry with replanning": changed(
        "ferry", vehicles=CROWD, replan=True, replan_evaluations=16, test_scenarios=150
    ),
    "voyage": {"last": first_stage_of("ferry/route.yaml", evaluations=60, scenarios=2, test_scenarios=2)},
    "aisles, shapes and ballast, then tidy": {
        "start": first_stage_of("demo.yaml", population=2),
        "positions": {"use": "optimize-positions", "with": {"evaluations": 30_000, "front_size": 3}},
        "tidy": {"use": "tidy"},
        "ballast": {"use": "optimize-ballast", "from": "tidy"},
    },
    "balance": changed("balance", evaluations=3000),
    "coverage": changed("coverage", evaluations=60_000),
    "coverage by chc": changed("coverage", max_assets=None, method="chc", evaluations=10_000),
}


def start(command, folder, *options):
    words = [command, "run", "plan.yaml", "--checkpoint", "0.01", *options]
    return subprocess.Popen(words, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def wait_for(pattern, run, folder):
    while not list(folder.glob(pattern)):
        assert run.poll() is None, f"the run ended before there was a {pattern}"
        time.sleep(0.002)


@pytest.mark.parametrize("search", SEARCHES)
def test_a_killed_run_resumes_to_the_same_arrays(search, command, deckplan, build, tmp_path):
    """Three kills of each search. Sanitizers make that too slow, and get one."""
    kills = 1 if "SANITIZE:STRING=address" in (build / "CMakeCache.txt").read_text() else 3
    write_plan(tmp_path, **SEARCHES[search])
    results = tmp_path / "plan.h5"
    began = time.monotonic()
    deckplan("run", "plan.yaml")
    duration, expected, moments = time.monotonic() - began, arrays_of(results), random.Random(search)
    for kill in range(kills):
        results.unlink()
        with start(command, tmp_path) as run:
            if kill == 0:
                wait_for("*.work/*.checkpoint", run, tmp_path)
            else:
                time.sleep(moments.uniform(0, duration))
            run.kill()
        if results.exists():
            assert_same_arrays(results, expected)
        log = deckplan("run", "plan.yaml", "--resume", "--threads", 1 + kill % 2).stderr
        assert kill > 0 or "goes on from its checkpoint" in log
        assert_same_arrays(results, expected)
        assert sorted(path.name for path in tmp_path.iterdir()) == ["plan.h5", "plan.yaml"]


def test_an_interrupted_run_stores_its_best_and_resumes_to_the_same_arrays(command, deckplan, tmp_path):
    write_plan(tmp_path, **arranged("optimize-positions", evaluations=1_000_000))
    deckplan("run", "plan.yaml", "-o", "alone.h5")
    with start(command, tmp_path) as run:
        wait_for("*.work/*.checkpoint", run, tmp_path)
        run.send_signal(signal.SIGINT)
    assert run.returncode == 130
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["stages/last"].attrs["status"] == "cancelled" and len(file["stages/last/front/x"]) > 0
    assert "would go on with --resume: it has a checkpoint" in deckplan("check", "plan.yaml").stdout

    shutil.copytree(tmp_path / "plan.h5.work", tmp_path / "torn.h5.work")
    for path in tmp_path.glob("torn.h5.work/*"):
        path.write_bytes(path.read_bytes()[:-100])
    for name, resumes in (("plan.h5", True), ("torn.h5", False)):
        log = deckplan("run", "plan.yaml", "--resume", "-o", name).stderr
        assert ("start: reused" in log) == ("goes on from its checkpoint" in log) == resumes
        assert_same_arrays(tmp_path / name, tmp_path / "alone.h5")


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGINT])
def test_a_sweep_that_is_stopped_runs_no_finished_case_again(number, command, deckplan, tmp_path):
    write_plan(tmp_path, **arranged("optimize-positions", evaluations=60_000))
    with open(tmp_path / "plan.yaml", "a") as file:
        file.write("sweep: {grid: {seed: {from: 1, to: 8}}}\n")
    deckplan("run", "plan.yaml", "-o", "alone.h5")
    with start(command, tmp_path) as run:
        wait_for("*.work/1.case", run, tmp_path)
        run.send_signal(number)
    assert run.returncode == (130 if number == signal.SIGINT else -number)
    deckplan("run", "plan.yaml", "--resume")
    assert_same_arrays(tmp_path / "plan.h5", tmp_path / "alone.h5")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["cases/1/stages/last"].attrs["reused"]
