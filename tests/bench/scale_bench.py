"""How auto scales with items and with threads."""

import resource
import statistics
from typing import Any

import numpy as np
from harness import SEEDS, SOURCE, arrangement, generated_problem, medians, run_stages


def measure(problem: dict[str, Any], seed: int, threads: int, **budget: float) -> tuple[float, float, float]:
    """Seconds to the first feasible front, µs for an evaluation, and the last hypervolume."""
    plan = arrangement(problem, "auto", **budget)
    del plan["decks"]
    with run_stages(plan, "--seed", seed, "--threads", threads) as stages:
        history = {name: column[()] for name, column in stages["positions/history"].items()}
        first = stages["start"].attrs["seconds"]
        if stages["start"].attrs["status"] != "done":
            first += history["seconds"][np.flatnonzero(history["feasible"])[0]]
        cost = 1e6 * np.ptp(history["seconds"]) / np.ptp(history["evaluations"])
        return first, cost, history["hypervolume"][-1]


def main() -> None:
    print("items on 10 decks   first front, s   µs an evaluation   hypervolume after 4 s   peak MB so far")
    for count, seeds in ((100, SEEDS), (1000, SEEDS), (10000, SEEDS[:1])):
        rows = [measure(generated_problem(seed, count, 10, 0.45), seed, 2, seconds=4) for seed in seeds]
        first, cost, volume = map(statistics.median, zip(*rows, strict=True))
        peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
        print(f"{count:17} {first:16.2f} {cost:18.2f} {volume:23.3f} {peak:16.0f}")

    paper = {"ship": str(SOURCE / "data/paper/ship.yaml"), "items": str(SOURCE / "data/paper/items.csv")}
    time = medians(
        {
            "one": lambda: measure(paper, 1, 1, evaluations=6_000_000)[1],
            "two": lambda: measure(paper, 1, 2, evaluations=6_000_000)[1],
        },
        rounds=5,
    )
    print(f"Two threads do {time['one'] / time['two']:.2f} times the work of one")


if __name__ == "__main__":
    main()
