"""Machinery spaces with aisles: how soon they are feasible, how good they get, and how full they can be."""

import importlib
import statistics
import subprocess
import sys
from typing import Any

from harness import SOURCE, run_stages

sys.path.append(str(SOURCE / "tests/end_to_end"))
spaces = importlib.import_module("machinery_spaces")
SEEDS = range(1, 4)


def search(problem: dict[str, Any], seconds: float) -> dict[str, Any]:
    return {
        "start": {"use": "initialize", "with": problem},
        "best": {"use": "optimize-positions", "with": {"objectives": ["routing"], "seconds": seconds}},
        "tidy": {"use": "tidy"},
    }


def figures_of(problem: dict[str, Any]) -> list[float]:
    with run_stages(search(problem, 2)) as stages:
        early = stages["best/front/objectives"][0, -1]
    with run_stages(search(problem, 20)) as stages:
        spaces.check_space(problem, stages["tidy"])
        first, best, tidied = (
            stages[name]["front/objectives"][:, -1].min() for name in ("start", "best", "tidy")
        )
        in_line = spaces.share_in_line(spaces.standing_of(problem, spaces.rows_of(stages["tidy/front"], 0)))
        return [stages["start"].attrs["seconds"], first / best, early / best, tidied / best, in_line]


def is_feasible(problem: dict[str, Any]) -> bool:
    try:
        with run_stages(search(problem, 10)) as stages:
            spaces.check_space(problem, stages["best"])
    except subprocess.CalledProcessError:
        return False
    return True


def main() -> None:
    print(
        "medians: s of initialize; routing at first, after 2 s and after tidy, over that after 20 s; in line"
    )
    for count in (60, 80, 100):
        runs = [figures_of(spaces.machinery_space(seed, count, 0.35)) for seed in SEEDS]
        print(
            f"  {count:4} items",
            *(f"{statistics.median(one):7.3f}" for one in zip(*runs, strict=True)),
            flush=True,
        )
    print(f"feasible spaces of 80 items, of {len(SEEDS)}, by the share of the floor that is covered")
    for fill in (0.45, 0.5, 0.55, 0.6):
        print(
            f"  {fill:.0%}",
            sum(is_feasible(spaces.machinery_space(seed, 80, fill)) for seed in SEEDS),
            flush=True,
        )


if __name__ == "__main__":
    main()
