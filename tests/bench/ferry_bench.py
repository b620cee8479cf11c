"""ferry-loading beside the published figures and the baselines, and its speed."""

import csv
import resource
import statistics
from pathlib import Path
from typing import Any

from harness import SOURCE, outside_data, run_stages

# The defaults of Eclipse SUMO where it has any, and like sizes for the other columns of the sailings.
RED_FUNNEL_SIZES = {
    "car": (5, 1.8),
    "van": (6.5, 2.16),
    "minibus": (6.5, 2.16),
    "caravan": (11, 2.3),
    "other towed": (9, 2),
    "motorcycle": (2.2, 0.9),
    "coach": (14, 2.6),
    "medium freight": (9, 2.55),
    "large freight": (16.5, 2.55),
    "drop trailer": (13.6, 2.55),
    "unaccompanied car": (5, 1.8),
    "parcel cage": (2, 1.5),
    "other": (5, 1.8),
}


def one_deck(outline: list[list[float]]) -> dict[str, Any]:
    return {"decks": [{"name": "Deck", "z": 0, "outline": outline}]}


def load(setup: dict[str, Any], **options: object) -> dict[str, float]:
    """Mean utilisations in %, and the stage's seconds."""
    with run_stages({"f": {"use": "ferry-loading", "with": setup | options}}) as stages:
        stage = stages["f"]
        parts = [part for part in ("training", "test", "baselines/bottom-left") if part in stage]
        figures = {part: 100 * stage[part]["utilisation"][()].mean() for part in parts}
        return figures | {"seconds": stage.attrs["seconds"], "upper": 100 * stage["bounds"].attrs["upper"]}


def rows_of(path: Path) -> list[dict[str, str]]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def class5(folder: Path) -> None:
    ship = one_deck([[0, 0], [37.2108, 0], [37.2108, 17.4201], [0, 17.4201]])
    yard = {"lanes": 8, "lane_length": 69.45, "lane_width": 3.5}
    setups = [
        {"ship": ship, "vehicles": str(path), "yard": yard} for path in sorted(folder.glob("class5/*.csv"))
    ]
    published = rows_of(folder / "class5-published.csv")
    for method, column, count in (("strips", "strips", 53), ("auto", "general", 16)):
        runs = [load(s, method=method, scenarios=1, test_scenarios=0, seconds=3) for s in setups[:count]]
        ours = statistics.mean(run["training"] for run in runs)
        theirs = statistics.mean(100 * float(row[column]) for row in published[:count])
        print(f"one known order, instances 1-{count}: {method} {ours:.1f}%, published {column} {theirs:.1f}%")
    for replan in (False, True):
        runs = [load(s, scenarios=30, test_scenarios=30, seconds=1, replan=replan) for s in setups[:16]]
        ours, theirs = (
            statistics.mean(run[part] for run in runs) for part in ("test", "baselines/bottom-left")
        )
        print(f"unseen orders, instances 1-16, replan {replan}: auto {ours:.1f}%, bottom-left {theirs:.1f}%")


def red_funnel(folder: Path) -> None:
    ship = one_deck([[float(row["x"]), float(row["y"])] for row in rows_of(folder / "deck.csv")])
    sailings: list[list[dict[str, Any]]] = [
        [
            {"name": n, "count": int(row[n]), "length": s[0], "width": s[1]}
            for n, s in RED_FUNNEL_SIZES.items()
        ]
        for row in rows_of(folder / "sailings.csv")
    ]

    def area(vehicles: list[dict[str, Any]]) -> float:
        return float(sum(v["count"] * v["length"] * v["width"] for v in vehicles))

    most = max(sailings, key=lambda vehicles: sum(v["count"] for v in vehicles))
    for vehicles in [*sorted(sailings, key=area)[-3:], most]:
        run = load({"ship": ship, "vehicles": vehicles, "yard": {"lanes": 12}}, scenarios=30, seconds=3)
        print(
            f"Red Funnel, {sum(v['count'] for v in vehicles)} vehicles: {run['test']:.1f}%,"
            f" bottom-left {run['baselines/bottom-left']:.1f}%, upper bound {run['upper']:.1f}%"
        )


def speed() -> None:
    sizes = [(3.9, 1.7), (4.6, 1.82), (4.9, 1.95), (5.9, 2.05), (9.5, 2.55), (16.5, 2.55)]

    def booked(counts: list[int]) -> list[dict[str, Any]]:
        return [
            {"name": f"Type {k}", "count": count, "length": length, "width": width, "height": width**1.5}
            for k, (count, (length, width)) in enumerate(zip(counts, sizes, strict=True))
        ]

    small = {
        "ship": str(SOURCE / "data/ferry/plain.yaml"),
        "vehicles": booked([14, 20, 12, 7, 4, 3]),
        "yard": {"lanes": 8},
    }
    ours = load(small, scenarios=1, test_scenarios=10000, search="none", baseline_scenarios=0)["seconds"]
    simple = load(small, scenarios=1, test_scenarios=10000, method="bottom-left", baseline_scenarios=0)[
        "seconds"
    ]
    print(f"a plan on 10,000 scenarios of 60 vehicles: {ours:.2f} s; bottom-left {simple:.2f} s")

    deck = {
        "outline": [[0, -10], [100, -10], [120, -4], [120, 4], [100, 10], [0, 10]],
        "ramp": [[0, -6], [0, 6]],
        "keep_out": [{"outline": [[40, -1], [70, -1], [70, 1], [40, 1]]}],
    }
    decks = [
        deck | {"name": f"Deck {k}", "z": 5 * k, "height": height} for k, height in enumerate([4.8, 3, 2.6])
    ]
    large = {"ship": {"decks": decks}, "vehicles": booked([160, 220, 120, 60, 25, 15]), "yard": {"lanes": 20}}
    run = load(large)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    print(
        f"600 vehicles on three decks: {run['seconds']:.1f} s, {peak:.0f} MB;"
        f" {run['test']:.1f}%, bottom-left {run['baselines/bottom-left']:.1f}%"
    )
    queues = [
        {"lane": 1 + k % 20, "vehicle": f"Type {[0, 1, 2, 1, 0, 1, 3, 2, 0, 1, 4, 1, 5][k % 13]}"}
        for k in range(600)
    ]
    print(f"a loading list for them: {load(large, queues=queues)['seconds']:.2f} s")


def main() -> None:
    speed()
    if data := outside_data():
        red_funnel(data / "ferry/red-funnel")
        class5(data / "ferry")


if __name__ == "__main__":
    main()
