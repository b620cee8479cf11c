"""optimize-balance beside the best known packings, and on many mixed objects."""

import statistics
from typing import Any

import numpy as np
from harness import run_stages

DISC = {"shape": "cylinder", "radius": "free", "height": 1, "racks": [0]}
BALL = {"shape": "sphere", "radius": "free"}
# Ye, Huang and Lü 2013; Birgin and Gentil 2010; Birgin and Sobral 2008.
CASES: list[tuple[str, dict[str, Any], list[int], float, int]] = [
    ("radii 1 to 10", DISC, list(range(1, 11)), 22.000193, 5),
    ("radii 1 to 20", DISC, list(range(1, 21)), 58.400567, 60),
    ("radii 1 to 30", DISC, list(range(1, 31)), 104.540364, 60),
    ("50 unit circles", DISC, [1] * 50, 7.947515, 30),
    ("20 unit spheres", BALL, [1] * 20, 3.4734, 5),
]


def mixed_objects(count: int) -> list[dict[str, Any]]:
    rng = np.random.default_rng(1)
    shapes = ["cylinder", "sphere", "cuboid", "prism"]
    sizes = {
        "radius": (0.15, 0.45),
        "length": (0.3, 1),
        "width": (0.2, 0.6),
        "height": (0.2, 0.9),
        "mass": (0.01, 0.3),
    }
    return [
        {"name": f"Object {k}", "shape": shapes[k % 4], "sides": 3 + k % 5}
        | {key: rng.uniform(*ends) for key, ends in sizes.items()}
        for k in range(count)
    ]


def main() -> None:
    for name, container, radii, best, seconds in CASES:
        objects = [
            {"name": "Object", "shape": container["shape"], "radius": r, "height": 1, "mass": 1}
            for r in radii
        ]
        stage = {
            "use": "optimize-balance",
            "with": {"container": container, "objects": objects, "seconds": seconds},
        }
        sizes = []
        for seed in range(1, 2 if seconds > 10 else 4):
            with run_stages({"b": stage}, "--seed", seed) as stages:
                sizes.append(stages["b/front/objectives"][0, 0])
        size = statistics.median(sizes)
        print(f"{name:16}{seconds:3} s {size:11.6f} {100 * (size / best - 1):9.5f}% above the best known")

    container = DISC | {"height": 4, "racks": [0, 1, 2, 3]}
    setup = {
        "container": container,
        "objects": mixed_objects(200),
        "limits": {"offset": 0.001},
        "seconds": 10,
    }
    with run_stages({"b": {"use": "optimize-balance", "with": setup}}) as stages:
        history = stages["b/history"]
        first = history["seconds"][np.flatnonzero(history["hypervolume"])[0]]
        print(
            f"200 mixed objects on four racks: balanced after {first:.1f} s;"
            f" radius {stages['b/front/objectives'][0, 0]:.3f} m after 10 s"
        )


if __name__ == "__main__":
    main()
