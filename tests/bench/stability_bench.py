"""What tanks, ballast, wind and damage cost the demo's search, against the same ship without them."""

import copy
import statistics
from typing import Any

import yaml
from harness import SOURCE, run_stages

SEEDS = range(1, 6)


def demo() -> dict[str, Any]:
    stages: dict[str, Any] = yaml.safe_load((SOURCE / "pipelines/demo.yaml").read_text())["stages"]
    problem = stages["start"]["with"]
    for key in ("ship", "items", "connections", "distances"):
        problem[key] = str(SOURCE / "pipelines" / problem[key])
    return {name: stages[name] for name in ("start", "decks", "positions")}


def in_still_water(stages: dict[str, Any]) -> dict[str, Any]:
    """With the fuel and the water as one weight, and the limits on GM, trim, heel and freeboard alone."""
    plain = copy.deepcopy(stages)
    problem = plain["start"]["with"]
    ship = yaml.safe_load((SOURCE / problem["ship"]).read_text())
    for key in ("tanks", "conditions", "compartments", "damage", "openings"):
        del ship[key]
    del ship["limits"]["weather"], ship["limits"]["damage"], problem["ballast"]
    ship["weights"].append({"mass": 220, "lcg": 20, "vcg": 0.5, "x_aft": 8, "x_fwd": 32, "free_surface": 180})
    problem["ship"] = ship
    plain["positions"]["with"]["objectives"].remove("ballast")
    return plain


def rate(stages: dict[str, Any], seed: int) -> float:
    with run_stages(stages, "--seed", seed) as found:
        history = found["positions/history"]
        return float(history["evaluations"][-1] / history["seconds"][-1])


def main() -> None:
    print("evaluations a second of the demo's search: in still water, in full, and their ratio")
    rows = []
    for seed in SEEDS:
        rows.append((rate(in_still_water(demo()), seed), rate(demo(), seed)))
        print(
            f"  seed {seed} {rows[-1][0]:9.0f} {rows[-1][1]:9.0f} {rows[-1][1] / rows[-1][0]:6.2f}",
            flush=True,
        )
    plain, full = (statistics.mean(column) for column in zip(*rows, strict=True))
    print(f"  mean   {plain:9.0f} {full:9.0f} {full / plain:6.2f}")


if __name__ == "__main__":
    main()
