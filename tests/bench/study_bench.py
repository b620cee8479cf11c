"""What checkpoints cost, and how a sweep's time and memory grow with its cases."""

import json
import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

from harness import SOURCE, arrangement, build_folder, generated_problem, medians

DATA = SOURCE / "data"


def run(pipeline: dict[str, Any], *options: object) -> tuple[float, float, float]:
    """Seconds, peak MB, and the MB of the results."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "plan.yaml").write_text(json.dumps(pipeline))
        # A child's peak starts at its parent's size, as getrusage tells it, so it is read from /proc.
        words = [str(build_folder() / "bin/deckplan"), "run", "plan.yaml", "--quiet", *map(str, options)]
        start, peak = time.perf_counter(), 0.0
        with subprocess.Popen(words, cwd=folder, stdout=subprocess.DEVNULL) as child:
            while child.poll() is None:
                lines = Path(f"/proc/{child.pid}/status").read_text().splitlines()
                peak = next((int(line.split()[1]) / 1e3 for line in lines if line.startswith("VmHWM")), peak)
                time.sleep(0.02)
        assert child.returncode == 0
        return time.perf_counter() - start, peak, os.path.getsize(Path(folder, "plan.h5")) / 1e6


def searches() -> dict[str, dict[str, Any]]:
    def alone(use: str, **parameters: Any) -> dict[str, Any]:
        return {"search": {"use": use, "with": parameters}}

    paper = {"ship": str(DATA / "paper/ship.yaml"), "items": str(DATA / "paper/items.csv")}
    sailing = {
        "ship": str(DATA / "ferry/ship.yaml"),
        "vehicles": str(DATA / "ferry/vehicles.csv"),
        "yard": {"lanes": 6},
    }
    drums = [
        {"name": f"Drum {k}", "shape": "cylinder", "radius": 1 + k, "height": 1, "mass": 1} for k in range(30)
    ]
    return {
        "auto": arrangement(paper, "auto", evaluations=3_000_000),
        "auto, 1,000 items": arrangement(generated_problem(1, 1000, 10, 0.4), "auto", evaluations=3_000_000),
        "nsga2": arrangement(paper, "nsga2", generations=300),
        "ferry": alone("ferry-loading", **sailing, scenarios=10, test_scenarios=0, evaluations=400),
        "balance": alone("optimize-balance", container={"radius": "free"}, objects=drums, generations=10),
        "coverage": alone(
            "optimize-coverage",
            radius=100,
            mounts=str(DATA / "paper/mounts.csv"),
            max_opening=30,
            generations=30,
        ),
    }


def time_checkpoints(name: str, stages: dict[str, Any]) -> None:
    """The default interval is too long to see, so this takes a checkpoint 600 times as often."""
    plan = {"stages": stages}
    times = medians(
        {
            "often": lambda: run(plan, "--checkpoint", 0.1)[0],
            "none": lambda: run(plan, "--checkpoint", 1e9)[0],
        },
        5,
    )
    ratio = times["often"] / times["none"]
    print(f"{name}: {ratio:.3f} times as long as with none, which takes {times['none']:.1f} s", flush=True)


def main() -> None:
    problem = generated_problem(1, 10, 2, 0.3) | {"population": 10}
    stages = {
        "start": {"use": "initialize", "with": problem},
        "positions": {"use": "optimize-positions", "with": {"evaluations": 10_000, "front_size": 10}},
    }
    print("A sweep of 10 items over seeds, and over problems of five seeds each")
    for cases in (10, 100, 300, 1000):
        seeds = {"seed": {"from": 1, "to": cases}}
        problems = {"start.items.0.mass": {"from": 1, "to": cases // 5}, "seed": {"from": 1, "to": 5}}
        figures = [run({"stages": stages, "sweep": {"grid": grid}}) for grid in (seeds, problems)]
        told = [
            f"{1e3 * seconds / cases:.0f} ms a case, peak {peak:.0f} MB, file {size:.0f} MB"
            for seconds, peak, size in figures
        ]
        print(f"{cases} cases: {'; '.join(told)}", flush=True)

    print("With a checkpoint every 0.1 s")
    for name, search in searches().items():
        time_checkpoints(name, search)


if __name__ == "__main__":
    main()
