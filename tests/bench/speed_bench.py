"""Whole runs of the command on hard ships, beside the first release.

In the environment, PARTS names the functions to run.
"""

import json
import math
import os
import signal
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import h5py
import yaml
from harness import SEEDS as ALL_SEEDS
from harness import SOURCE, arrangement, command_of, release_folder, test_module

SEEDS = ALL_SEEDS[:3]
RELEASE_SECONDS = 30
PAPER = {"ship": str(SOURCE / "data/paper/ship.yaml"), "items": str(SOURCE / "data/paper/items.csv")}


class Run(NamedTuple):
    seconds: float  # from the start of the command to its results file, or from Ctrl-C if there was one
    hypervolume: float  # of the last stage, in the objectives that it optimises
    megabytes: float
    stage_seconds: float  # of the last stage


def run(
    stages: dict[str, Any], seed: int, threads: int = 2, release: bool = False, interrupt: float | None = None
) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "plan.yaml").write_text(json.dumps({"seed": seed, "stages": stages}))
        command = [command_of(release), "run", "plan.yaml", "--quiet", "--threads", str(threads)]
        began = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        if interrupt is not None:
            time.sleep(interrupt)
            began = time.perf_counter()
            os.kill(process.pid, signal.SIGINT)
        usage = os.wait4(process.pid, 0)[2]
        seconds = time.perf_counter() - began
        with h5py.File(Path(folder, "plan.h5")) as file:
            last = [stage for stage in file["stages"].values() if "history" in stage][-1]
            history = last["history"]
            volumes = history.get("optimised_hypervolume", history["hypervolume"])
            return Run(seconds, float(volumes[-1]), usage.ru_maxrss / 1024, float(last.attrs["seconds"]))


def crowded(seed: int, count: int, fill: float = 0.55) -> dict[str, Any]:
    return dict(test_module("crowded_ships").crowded_problem(seed, count, fill))


def ships(seed: int) -> Iterator[tuple[str, dict[str, Any]]]:
    data = release_folder() / "data/offshore"
    files = {"ship": "ship.yaml", "items": "items.csv", "distances": "distances.csv"}
    yield "offshore", {key: str(data / name) for key, name in files.items()}
    for fill in (0.4, 0.55, 0.62):
        yield f"70 items, {fill:.0%} full", crowded(seed, 70, fill)
    for count in (200, 700, 5000):
        yield f"{count} items", crowded(seed, count)


def in_all(problem: dict[str, Any], seed: int, seconds: float) -> Run:
    """The search gets what is left of `seconds` by a run that does not search."""
    idle = run(arrangement(problem, "auto", evaluations=1), seed).seconds
    return run(arrangement(problem, "auto", seconds=max(0.95 * seconds - 1.1 * idle, 0.01)), seed)


def beside_release() -> None:
    print(
        f"The release with `seconds: {RELEASE_SECONDS}`, and this code in a tenth of its whole time; medians"
    )
    print(f"  {'ship':22}release, s   ours, s   its hypervolume     ours   ratio (least, most)")
    pairs: dict[str, list[tuple[Run, Run]]] = {}
    for seed in SEEDS:
        for name, problem in ships(seed):
            old = run(arrangement(problem, "auto", seconds=RELEASE_SECONDS), seed, release=True)
            pairs.setdefault(name, []).append((old, in_all(problem, seed, old.seconds / 10)))
    for name, runs in pairs.items():
        old, new = (Run(*map(statistics.median, zip(*side, strict=True))) for side in zip(*runs, strict=True))
        ratios = [
            ours.hypervolume / theirs.hypervolume if theirs.hypervolume else math.inf for theirs, ours in runs
        ]
        print(
            f"  {name:22}{old.seconds:10.1f}{new.seconds:10.1f}{old.hypervolume:18.4f}{new.hypervolume:9.4f}"
            f"{statistics.median(ratios):8.3f} ({min(ratios):.3f}, {max(ratios):.3f})"
        )


def median_volume(stages: dict[str, Any]) -> float:
    return statistics.median(run(stages, seed).hypervolume for seed in SEEDS)


def examples() -> None:
    print("The paper's ship: hypervolume when the whole command takes")
    for seconds in (1, 10):
        runs = [in_all(PAPER, seed, seconds) for seed in SEEDS]
        print(
            f"  {seconds:3} s: " + ", ".join(f"{one.hypervolume:.4f} in {one.seconds:.2f} s" for one in runs)
        )

    stages = yaml.safe_load((SOURCE / "pipelines/demo.yaml").read_text().replace("../", f"{SOURCE}/"))[
        "stages"
    ]
    del stages["tidy"], stages["report"]
    volumes = []
    for seconds in (10, 300):
        stages["positions"]["with"]["seconds"] = seconds
        volumes.append(median_volume(stages))
    print(f"The demo: {volumes[0]:.4f} after 10 s; {volumes[0] / volumes[1]:.1%} of that after 5 minutes")


def starts() -> None:
    print("`initialize` alone    whole command, s   the stage, s   peak MB")
    for count in (70, 700, 1000, 7000, 10000):
        runs = [run({"start": arrangement(crowded(seed, count), "auto")["start"]}, seed) for seed in SEEDS]
        if not all(one.hypervolume > 0 for one in runs):
            print("  (a run has no feasible layout)")
        middle = Run(*map(statistics.median, zip(*runs, strict=True)))
        print(f"  {count:6} items{middle.seconds:24.2f}{middle.stage_seconds:15.2f}{middle.megabytes:10.0f}")


def interruptions() -> None:
    print("The longest time from Ctrl-C to the results file, s")
    for count in (5000, 10000):
        waits = [
            run(arrangement(crowded(1, count), method, seconds=100), 1, interrupt=after).seconds
            for method in ("auto", "nsga2")
            for after in (1.6, 2.4, 3.3, 5, 8)
        ]
        print(f"  {count:6} items{max(waits):8.2f}")


def side_by_side(stages: dict[str, Any], seed: int) -> float:
    """The time of a run on one thread while another runs beside it, which may slow it."""
    with ThreadPoolExecutor(2) as pool:
        return statistics.mean(pool.map(lambda _: run(stages, seed, 1).stage_seconds, range(2)))


def threads() -> None:
    print(
        "What two threads gain: over one run alone; over one of two runs side by side; and from the latter,"
    )
    print("by Amdahl's law, the serial share and the gain on 16 cores")
    cases = {
        "auto, the paper's ship": arrangement(PAPER, "auto", evaluations=2_500_000),
        "auto, 200 items": arrangement(crowded(1, 200), "auto", evaluations=2_000_000),
        "nsga2, the paper's ship": arrangement(PAPER, "nsga2", generations=2000),
    }
    for name, stages in cases.items():
        times = [
            (
                run(stages, seed, 1).stage_seconds,
                side_by_side(stages, seed),
                run(stages, seed, 2).stage_seconds,
            )
            for seed in SEEDS
        ]
        gain, fair = (statistics.median(one[k] / one[2] for one in times) for k in (0, 1))
        serial = max(2 / fair - 1, 0)
        print(f"  {name:26}{gain:6.2f}{fair:6.2f}{serial:8.1%}{1 / (serial + (1 - serial) / 16):8.1f}")


if __name__ == "__main__":
    for part in (beside_release, examples, starts, interruptions, threads):
        if part.__name__ in os.environ.get("PARTS", part.__name__).split():
            part()
