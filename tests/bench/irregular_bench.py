"""auto beside the paper's method in equal time, on generated ships with keep-outs and clearances."""

import statistics
from typing import Any

from harness import SEEDS, arrangement, generated_problem, run_stages

SECONDS = 5
SHIPS = [(40, 3, 0.6), (60, 3, 0.45), (120, 5, 0.35)]  # items, decks, and the share that they cover


def hypervolume(problem: dict[str, Any], method: str, seed: int, seconds: float) -> tuple[float, float]:
    """And the seconds of the whole pipeline."""
    with run_stages(arrangement(problem, method, seconds=seconds), "--seed", seed) as stages:
        spent = sum(stage.attrs["seconds"] for stage in stages.values())
        return stages["positions/front"].attrs["hypervolume"], spent


def main() -> None:
    print("items decks  fill     auto    nsga2    ratio   seconds of each")
    for count, decks, fill in SHIPS:
        rows = []
        for seed in SEEDS:
            problem = generated_problem(100 + seed, count, decks, fill)
            ours, our_time = hypervolume(problem, "auto", seed, SECONDS - 1)
            paper, paper_time = hypervolume(problem, "nsga2", seed, our_time)
            rows.append((ours, paper, ours / paper, our_time, paper_time))
        ours, paper, ratio, our_time, paper_time = map(statistics.median, zip(*rows, strict=True))
        print(
            f"{count:5} {decks:5} {fill:5.2f} {ours:8.3f} {paper:8.3f} {ratio:8.2f}"
            f" {min(row[2] for row in rows):21.2f} {our_time:9.1f} {paper_time:5.1f}"
        )


if __name__ == "__main__":
    main()
