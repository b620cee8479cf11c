"""The bounding box alone, on Hopper and Turton's lists, whose optimum is the sheet they were cut from."""

import statistics

from harness import SEEDS, outside_data, run_stages

SECONDS = 10


def main() -> None:
    data = outside_data()
    if data is None:
        return
    print(f"% above the optimum after {SECONDS} s: median (most)")
    medians = []
    for path in sorted((data / "strip-packing").glob("*.csv")):
        width, length = map(int, path.stem.split("-")[1].split("x"))
        outline = [[0, 0], [3 * length, 0], [3 * length, width], [0, width]]
        problem = {"ship": {"decks": [{"name": "Strip", "z": 0, "outline": outline}]}, "items": str(path)}
        plan = {
            "start": {"use": "initialize", "with": problem},
            "pack": {
                "use": "optimize-positions",
                "with": {"objectives": ["bounding_box"], "seconds": SECONDS},
            },
        }
        gaps = []
        for seed in SEEDS:
            with run_stages(plan, "--seed", seed) as stages:
                gaps.append(100 * (stages["pack/front/objectives"][0, -1] / (width * length) - 1))
        medians.append(statistics.median(gaps))
        print(f"  {path.stem:14}{medians[-1]:6.2f} ({max(gaps):.2f})")
    print(f"  {'mean':14}{statistics.mean(medians):6.2f}")


if __name__ == "__main__":
    main()
