"""Exact hypervolume of 500 non-dominated points in six dimensions, beside moocore."""

import ctypes
import math

import moocore
import numpy as np
from harness import DOUBLES, Array, load_module, medians, seconds

POINTS = 500
DIMENSIONS = 6


def fronts() -> dict[str, Array]:
    random = np.random.default_rng(1)
    normal = np.abs(random.normal(size=(POINTS, DIMENSIONS)))
    sphere = normal / np.linalg.norm(normal, axis=1, keepdims=True)

    # As in a ship's front: height trades against deck balance, three objectives crowd near zero, and
    # the last has few values.
    cloud = random.random((40 * POINTS, DIMENSIONS))
    cloud[:, 1] = 1 - cloud[:, 0] * (0.8 + 0.2 * cloud[:, 1])
    cloud[:, 2:5] = 0.1 * cloud[:, 2:5] ** 3
    cloud[:, 5] = 0.5 + np.floor(20 * cloud[:, 5]) / 50
    ship = cloud[moocore.is_nondominated(cloud)][:POINTS]

    four = normal[:, :4] / np.linalg.norm(normal[:, :4], axis=1, keepdims=True)
    return {
        "spherical": sphere,
        "inverted spherical": 1 - sphere,
        "linear": random.dirichlet(np.ones(DIMENSIONS), POINTS),
        "ship-like": ship,
        "two constant": np.hstack([np.full((POINTS, 2), 0.3), four]),
    }


def compare(name: str, points: Array, module: ctypes.CDLL) -> None:
    reference = np.ones(DIMENSIONS)

    def ours() -> float:
        return float(module.bench_hypervolume(points, *points.shape, reference))

    def theirs() -> float:
        return float(moocore.hypervolume(points, ref=reference))

    if len(points) != POINTS or not math.isclose(ours(), theirs(), rel_tol=1e-10):
        raise SystemExit(f"{name}: {len(points)} points give {ours()}, and {theirs()} in moocore")
    time = medians({"ours": lambda: seconds(ours), "theirs": lambda: seconds(theirs)}, rounds=7)
    ratio = time["ours"] / time["theirs"]
    print(f"  {name:20}{time['ours'] * 1e3:10.2f}{time['theirs'] * 1e3:12.2f}{ratio:8.2f}")


def main() -> None:
    module = load_module("hypervolume")
    module.bench_hypervolume.argtypes = [DOUBLES, ctypes.c_size_t, ctypes.c_size_t, DOUBLES]
    module.bench_hypervolume.restype = ctypes.c_double
    print(f"Hypervolume of {POINTS} points in {DIMENSIONS}-D, beside moocore {moocore.__version__}")
    print(f"  {'front':20}{'ours, ms':>10}{'moocore, ms':>12}{'ratio':>8} ")
    for name, points in fronts().items():
        compare(name, np.ascontiguousarray(points), module)


if __name__ == "__main__":
    main()
