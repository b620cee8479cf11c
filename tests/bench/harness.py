"""What the benchmarks share. Each takes the build folder as its one argument."""

import ctypes
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
DOUBLES = np.ctypeslib.ndpointer(np.float64, flags="C_CONTIGUOUS")


def build_folder() -> Path:
    return Path(sys.argv[1]).resolve()


def load_module(name: str) -> ctypes.CDLL:
    return ctypes.CDLL(str(build_folder() / "lib" / f"libbench_{name}.so"))


def seconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def medians(trials: dict[str, Callable[[], float]], rounds: int) -> dict[str, float]:
    """The trials take turns, so that a busy moment on the machine does not fall on one of them."""
    results = [{name: trial() for name, trial in trials.items()} for _ in range(rounds)]
    return {name: statistics.median(result[name] for result in results) for name in trials}
