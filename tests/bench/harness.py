"""What the benchmarks share. Each takes the build folder as its one argument."""

import ctypes
import importlib
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
DOUBLES = np.ctypeslib.ndpointer(np.float64, flags="C_CONTIGUOUS")
SOURCE = Path(__file__).resolve().parents[2]
SEEDS = range(1, int(os.environ.get("DECKPLAN_BENCH_SEEDS", "5")) + 1)
RELEASE = "92efcb3"


def build_folder() -> Path:
    return Path(sys.argv[1]).resolve()


def load_module(name: str) -> ctypes.CDLL:
    return ctypes.CDLL(str(build_folder() / "lib" / f"libbench_{name}.so"))


def outside_data() -> Path | None:
    if not os.environ.get("DECKPLAN_OUTSIDE_DATA"):
        print("DECKPLAN_OUTSIDE_DATA is not set, so the figures on outside data are skipped")
        return None
    return Path(os.environ["DECKPLAN_OUTSIDE_DATA"]).resolve()


def release_folder() -> Path:
    """The sources of the first release, from git, which are built in their `build` when first asked for."""
    folder = build_folder() / f"release-{RELEASE}"
    if not (folder / "build/bin/deckplan").exists():
        folder.mkdir(exist_ok=True)
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=SOURCE)
        subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
        for command in ("-S . -B build -G Ninja -DDECKPLAN_TESTS=OFF", "--build build"):
            subprocess.run(["cmake", *command.split()], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder


def command_of(release: bool) -> str:
    return str((release_folder() / "build" if release else build_folder()) / "bin/deckplan")


def test_module(name: str) -> Any:
    """One of the end-to-end tests' generators."""
    sys.path.append(str(SOURCE / "tests/end_to_end"))
    return importlib.import_module(name)


@contextmanager
def run_stages(stages: dict[str, Any], *options: object, release: bool = False) -> Iterator[h5py.Group]:
    """Runs a pipeline through the command, and opens its /stages."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "plan.yaml").write_text(json.dumps({"stages": stages}))
        command = [command_of(release), "run", "plan.yaml", "--quiet", *map(str, options)]
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        with h5py.File(Path(folder, "plan.h5")) as file:
            yield file["stages"]


def arrangement(problem: dict[str, Any], method: str, **budget: float) -> dict[str, Any]:
    """The three stages by default or, for nsga2, as the paper's best scheme. The last has the budget."""
    paper = method == "nsga2"
    return {
        "start": {
            "use": "initialize",
            "with": problem | ({"population": 500, "method": "heuristic"} if paper else {}),
        },
        "decks": {"use": "optimize-decks", "with": {"method": method}},
        "positions": {
            "use": "optimize-positions",
            "with": {"method": method, "decks": "fixed" if paper else "free", **budget},
        },
    }


def generated_problem(seed: int, count: int, decks: int, fill: float) -> dict[str, Any]:
    """One of the end-to-end tests' random ships."""
    return dict(test_module("random_ships").random_problem(seed, count, decks, fill))


def seconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def medians(trials: dict[str, Callable[[], float]], rounds: int) -> dict[str, float]:
    """The trials take turns, so that a busy moment on the machine does not fall on one of them."""
    results = [{name: trial() for name, trial in trials.items()} for _ in range(rounds)]
    return {name: statistics.median(result[name] for result in results) for name in trials}
