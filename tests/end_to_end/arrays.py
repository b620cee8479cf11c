"""Comparing results files."""

import h5py
import numpy as np


def arrays_of(path, under="/"):
    """Every dataset but timings and the table of input files."""
    found = {}

    def take(name, node):
        steps = name.split("/")
        if isinstance(node, h5py.Dataset) and steps[-1] != "seconds" and "inputs" not in steps:
            found[name] = node[()]

    with h5py.File(path) as file:
        file[under].visititems(take)
    return found


def assert_same_arrays(one, other, under="/"):
    one, other = (side if isinstance(side, dict) else arrays_of(side, under) for side in (one, other))
    assert one and one.keys() == other.keys()
    for name, values in one.items():
        assert np.array_equal(values, other[name], equal_nan=values.dtype.kind == "f"), name
