"""Irregular strip packing beside spyrrow, with the same threads and time."""

import json
import statistics
from typing import Any

import spyrrow
from harness import SEEDS, outside_data, run_stages
from shapely.geometry import Polygon

SECONDS = 30
THREADS = 2


def ours(instance: dict[str, Any], seed: int) -> float:
    height = instance["strip_height"]
    area = sum(item["demand"] * Polygon(item["shape"]["data"]).area for item in instance["items"])
    length = 2.2 * area / height
    problem: dict[str, Any] = {
        "ship": {
            "decks": [
                {"name": "Strip", "z": 0, "outline": [[0, 0], [length, 0], [length, height], [0, height]]}
            ]
        },
        "shapes": [
            {"name": f"s{item['id']}", "outline": item["shape"]["data"]} for item in instance["items"]
        ],
        "items": [
            {
                "name": f"s{item['id']}",
                "shape": f"s{item['id']}",
                "count": item["demand"],
                "mass": 0,
                "vcg": 0,
                "angles": "|".join(map(str, item.get("allowed_orientations") or ["any"])),
            }
            for item in instance["items"]
        ],
        "population": 4,
    }
    problem["ship"]["weights"] = [{"mass": 1, "lcg": 0, "vcg": 0}]
    plan = {
        "start": {"use": "initialize", "with": problem},
        "pack": {"use": "optimize-positions", "with": {"objectives": ["used_length"], "seconds": SECONDS}},
    }
    with run_stages(plan, "--seed", seed, "--threads", THREADS) as stages:
        return float(area / height / stages["pack/front/objectives"][0, -1])


def theirs(instance: dict[str, Any], seed: int) -> float:
    items = [
        spyrrow.Item(
            str(item["id"]),
            [tuple(corner) for corner in item["shape"]["data"]],
            item["demand"],
            item.get("allowed_orientations"),
        )
        for item in instance["items"]
    ]
    settings = spyrrow.StripPackingConfig(
        early_termination=False, total_computation_time=SECONDS, num_workers=THREADS, seed=seed
    )
    return float(
        spyrrow.StripPackingInstance(instance["name"], instance["strip_height"], items)
        .solve(settings)
        .density
    )


def main() -> None:
    data = outside_data()
    if data is None:
        return
    print(f"mean density in % after {SECONDS} s on {THREADS} threads: deckplan, spyrrow, ratio")
    ratios = []
    for path in sorted((data / "nesting").glob("*.json")):
        instance = json.loads(path.read_text())
        runs = [(ours(instance, seed), theirs(instance, seed)) for seed in SEEDS[:3]]
        own, peer = map(statistics.mean, zip(*runs, strict=True))
        ratios.append(own / peer)
        print(f"  {path.stem:10}{100 * own:7.2f}{100 * peer:7.2f}{ratios[-1]:8.4f}", flush=True)
    print(f"  {'mean':24}{statistics.mean(ratios):8.4f}")


if __name__ == "__main__":
    main()
