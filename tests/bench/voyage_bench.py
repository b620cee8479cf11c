"""ferry-loading on voyages that fit exactly; and its lane changes and strength beside the first release."""

import itertools
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import h5py
from harness import SEEDS, SOURCE, command_of, release_folder, run_stages, test_module


def exact_fits() -> None:
    voyages = test_module("exact_voyages")
    for kind in voyages.KINDS:
        shares = []
        exits = [False] if kind in ("nested", "rows") else [False, True]
        for seed, ports, has_exit in itertools.product(SEEDS, (3, 4), exits):
            setup = voyages.exact_voyage(seed, ports, kind, has_exit)
            options = {"seconds": 10, "test_scenarios": 50, "baseline_scenarios": 0}
            with run_stages({"f": {"use": "ferry-loading", "with": setup | options}}) as stages:
                shares.append(100 * stages["f/test/carried"][()].mean())
        print(f"{kind}, {len(shares)} voyages: {statistics.mean(shares):.1f}%, at least {min(shares):.1f}%")


def island_day(release: bool, seed: int) -> tuple[int, float]:
    """The lane changes of the day's list, and its utilisation in %."""
    pipeline = (release_folder() if release else SOURCE) / "pipelines/ferry/island.yaml"
    with tempfile.TemporaryDirectory() as folder:
        command = [command_of(release), "run", str(pipeline), "--quiet", "--seed", str(seed), "-o", "day.h5"]
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        with h5py.File(Path(folder, "day.h5")) as file:
            day = file["stages/today"]
            changes = sum(a != b for a, b in itertools.pairwise(day["loading_list/lane"][()]))
            return int(changes), 100 * day["training/utilisation"][0]


def lane_changes() -> None:
    for seed in SEEDS:
        (changes, use), (before, use_before) = island_day(False, seed), island_day(True, seed)
        print(f"island, seed {seed}: {changes} changes at {use:.1f}%; release {before} at {use_before:.1f}%")


def bending() -> None:
    """A barge whose car deck is amidships, so that a full load of lorries makes it sag."""
    vehicles = [
        {"name": "Car", "count": 60, "length": 4.5, "width": 2, "mass": 1.5},
        {"name": "Van", "count": 12, "length": 6, "width": 2.2, "mass": 3.5},
        {"name": "Lorry", "count": 12, "length": 12, "width": 2.8, "mass": 36},
    ]
    ship: dict[str, Any] = {
        "hull": {"waterline": [[0, 6], [70, 6]], "depth": 5},
        "weights": [{"mass": 1000, "lcg": 35, "vcg": 3, "x_aft": 0, "x_fwd": 70}],
        "decks": [{"name": "Deck", "z": 5, "outline": [[14, -6], [56, -6], [56, 6], [14, 6]]}],
    }
    for limit in (6000, 4000, 2000):
        setup = {"ship": ship | {"limits": {"moment": limit}}, "vehicles": vehicles, "yard": {"lanes": 6}}
        options = {"seconds": 3, "scenarios": 20, "test_scenarios": 50, "baseline_scenarios": 0}
        covered = []
        for release in (False, True):
            with run_stages(
                {"f": {"use": "ferry-loading", "with": setup | options}}, release=release
            ) as stages:
                covered.append(100 * stages["f/test/utilisation"][()].mean())
        print(f"a moment of {limit} kN·m at most: {covered[0]:.1f}% covered; the release {covered[1]:.1f}%")


if __name__ == "__main__":
    bending()
    lane_changes()
    exact_fits()
