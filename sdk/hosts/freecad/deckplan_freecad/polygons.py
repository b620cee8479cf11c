"""Plane polygons, as arrays of [x, y] that run anticlockwise."""

import numpy as np
import numpy.typing as npt

Points = npt.NDArray[np.float64]


def cross(first: Points, second: Points) -> Points:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def area(corners: Points) -> float:
    """Negative if they run clockwise."""
    return float(cross(corners - corners[0], np.roll(corners, -1, axis=0) - corners[0]).sum() / 2)


def convex_hull(points: Points) -> Points:
    """Andrew's monotone chain."""
    ordered = sorted(set(map(tuple, points.tolist())))
    corners = []
    for sweep in (ordered, ordered[::-1]):
        chain: list[tuple[float, ...]] = []
        for x, y in sweep:
            while len(chain) > 1:
                (x0, y0), (x1, y1) = chain[-2:]
                if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                    break
                chain.pop()
            chain.append((x, y))
        corners += chain[:-1]
    return np.array(corners)


def without_straight_corners(corners: Points, tolerance: float) -> Points:
    kept = list(corners)
    for k in reversed(range(len(kept))):
        before, after = kept[k - 1], kept[(k + 1) % len(kept)]
        if abs(cross(kept[k] - before, after - before)) <= tolerance * np.linalg.norm(after - before):
            del kept[k]
    return np.array(kept)


def grown(corners: Points, margin: float) -> Points:
    """With every side moved out by a margin that is small beside the polygon."""
    sides = np.roll(corners, -1, axis=0) - corners
    after = sides[:, ::-1] * (1, -1) / np.linalg.norm(sides, axis=1, keepdims=True)
    before = np.roll(after, 1, axis=0)
    mitres = (before + after) / np.maximum(1 + (before * after).sum(axis=1, keepdims=True), 0.01)
    return np.asarray(corners + margin * mitres)


def covers(corners: Points, points: Points, tolerance: float = 0) -> bool:
    """Whether every point is inside, or within the tolerance of a side."""
    inside = np.zeros(len(points), bool)
    near = np.zeros(len(points), bool)
    for start, end in zip(corners, np.roll(corners, -1, axis=0), strict=True):
        side, offsets = end - start, points - start
        spans = (start[1] > points[:, 1]) != (end[1] > points[:, 1])
        inside ^= spans & (cross(side, offsets) * side[1] > 0)
        along = np.clip(offsets @ side / (side @ side), 0, 1)
        near |= np.linalg.norm(offsets - along[:, None] * side, axis=1) <= tolerance
    return bool((inside | near).all())
