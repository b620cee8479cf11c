"""100 items of mixed shapes on the offshore vessel: the time to a feasible front, and the memory."""

import importlib
import resource
import sys
import time

import numpy as np
from harness import SEEDS, SOURCE, run_stages


def main() -> None:
    sys.path.append(str(SOURCE / "tests/end_to_end"))
    with_shapes = importlib.import_module("shape_check").with_shapes
    print("seed: s to the first feasible front, and its designs; hypervolume then, and after 5 s more")
    for seed in SEEDS:
        random = np.random.default_rng(seed)
        items = [
            {
                "name": f"Item {k}",
                "length": a,
                "width": b,
                "height": 2.2,
                "mass": a * b,
                "clearance": random.choice([0.2, 0.4]),
            }
            for k, (a, b) in enumerate(random.uniform(1.2, 3.8, (100, 2)))
        ]
        problem = with_shapes({"ship": str(SOURCE / "data/offshore/ship.yaml"), "items": items}, seed)
        start = {"start": {"use": "initialize", "with": problem}}
        began = time.perf_counter()
        with run_stages(start, "--seed", seed) as stages:
            line = f"  {seed}: {time.perf_counter() - began:5.2f} {len(stages['start/front/x']):4}"
        with run_stages(
            start | {"best": {"use": "optimize-positions", "with": {"seconds": 5}}}, "--seed", seed
        ) as stages:
            print(line, *(f"{stages[name]['front'].attrs['hypervolume']:.3f}" for name in ("start", "best")))
    print(f"peak resident: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024:.0f} MB")


if __name__ == "__main__":
    main()
