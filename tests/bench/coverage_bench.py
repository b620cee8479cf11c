"""optimize-coverage on the paper's ship, beside Shapely, and among many obstacles."""

import csv
import statistics
from typing import Any

import numpy as np
from harness import SEEDS, SOURCE, medians, run_stages, seconds
from shapely.geometry import Point, Polygon
from shapely.ops import unary_union

MOUNTS = SOURCE / "data/paper/mounts.csv"
PAPER = {"radius": 128, "mounts": str(MOUNTS), "shape": "triangle", "max_range": 256, "max_opening": 120}


def stage(setup: dict[str, Any], **options: object) -> dict[str, Any]:
    return {"c": {"use": "optimize-coverage", "with": setup | options}}


def our_evaluation() -> float:
    """Seconds for a random design, as the first generation of chc has them."""
    with run_stages(stage(PAPER, method="chc", population=10000, generations=0), "--threads", 1) as stages:
        return float(stages["c/history/seconds"][0]) / 10000


def shapely_evaluation() -> float:
    """The circle has 2,568 sides, which puts its area within 1e-6 of the true one."""
    with MOUNTS.open(newline="") as file:
        mounts = np.array([(float(row["x"]), float(row["y"])) for row in csv.DictReader(file)])
    circle = Point(0, 0).buffer(128, 642)
    rng = np.random.default_rng(1)

    def triangle(at: np.ndarray) -> Polygon:
        axis, half = rng.uniform(0, 2 * np.pi), rng.uniform(0, np.pi / 3)
        side = rng.uniform(1, 256) / np.cos(half)
        return Polygon(
            [at, *(at + side * np.array([np.cos(a), np.sin(a)]) for a in (axis - half, axis + half))]
        )

    designs = [[triangle(at) for at in mounts] for _ in range(300)]
    return seconds(lambda: [unary_union(fields).intersection(circle).area for fields in designs]) / len(
        designs
    )


def crowded_deck() -> dict[str, Any]:
    rng = np.random.default_rng(2)
    square = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    obstacles = [
        {
            "outline": (rng.uniform(-70, 70, 2) + square * rng.uniform(1, 5, 2)).tolist(),
            "height": rng.uniform(2, 12),
        }
        for _ in range(50)
    ]
    mounts = [
        {"name": f"Mount {k}", "z": 4} | dict(zip("xy", rng.uniform(-70, 70, 2), strict=True))
        for k in range(60)
    ]
    return {
        "radius": 100,
        "obstacles": obstacles,
        "mounts": mounts,
        "max_assets": 30,
        "max_range": 70,
        "max_opening": 90,
    }


def main() -> None:
    for variant in ("paper", "eshelman"):
        with run_stages(stage(PAPER, method="chc", variant=variant, runs=30)) as stages:
            print(
                f"chc, {variant}: the mean best of 30 runs is"
                f" {100 * stages['c/fitness'][-1, :, 2].mean():.2f}% (the paper: 97%)"
            )
    runs = []
    for seed in SEEDS:
        with run_stages(stage(PAPER, seconds=1), "--seed", seed) as stages:
            runs.append((100 - 100 * stages["c/front/objectives"][0, 0], stages["c"].attrs["seconds"]))
    print(
        f"auto: {min(run[0] for run in runs):.4f}% or more,"
        f" in a median of {statistics.median(run[1] for run in runs):.2f} s"
    )
    times = medians({"ours": our_evaluation, "shapely": shapely_evaluation}, rounds=5)
    print(
        f"an evaluation: {1e6 * times['ours']:.1f} µs;"
        f" Shapely takes {times['shapely'] / times['ours']:.0f} times as long"
    )
    with run_stages(stage(crowded_deck())) as stages:
        front = stages["c/front/objectives"]
        print(
            f"30 assets on 60 mounts among 50 obstacles: {len(front)} designs"
            f" in {stages['c'].attrs['seconds']:.1f} s;"
            f" {100 * front[0, 0]:.2f}% uncovered with {front[0, 1]:.0f} assets"
        )


if __name__ == "__main__":
    main()
