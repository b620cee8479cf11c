"""A solid's outline as seen from above. It may be larger than the solid, but never smaller."""

from collections import Counter
from typing import Any

import FreeCAD
import numpy as np
import Part

from . import polygons
from .polygons import Points

DEFLECTION = 1.0  # mm between a curved surface and its mesh
EXACT = 1e-4  # mm
MOST_PATCHES = 100  # uniting more would hold up the window
MOST_CORNERS = 2000


def _seen_from_above(points: list[Any]) -> Points:
    return np.array([(point.x, point.y) for point in points]).round(6)


def _patches(triangles: Points) -> list[Points]:
    """The outer borders of the parts of a surface that face up."""
    upward = triangles[
        polygons.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) > EXACT
    ]
    sides: Counter[tuple[Any, Any]] = Counter()
    for a, b, c in (map(tuple, corners) for corners in upward.tolist()):
        sides.update(((a, b), (b, c), (c, a)))
    following: dict[Any, list[Any]] = {}
    for (start, end), count in sides.items():
        following.setdefault(start, []).extend([end] * (count - sides[end, start]))

    # As many border sides leave a corner as arrive at it, so every walk closes.
    loops = []
    for first in following:
        walk = [first]
        while following[walk[-1]]:
            corner = following[walk[-1]].pop()
            if corner in walk:
                loops.append(np.array(walk[walk.index(corner) :]))
                del walk[walk.index(corner) :]
            walk.append(corner)
    return [loop for loop in loops if polygons.area(loop) > EXACT]


def _united(patches: list[Points]) -> Points | None:
    """None if they are not one piece."""
    if len(patches) == 1:
        return patches[0]
    try:
        first, *others = (
            Part.Face(Part.makePolygon([FreeCAD.Vector(x, y, 0) for x, y in [*patch, patch[0]]]))
            for patch in patches
        )
        pieces = first.fuse(others).Faces
    except Part.OCCError:
        return None
    triangles = []
    for piece in pieces:
        points, indices = piece.tessellate(DEFLECTION)
        triangles += list(_seen_from_above(points)[np.array(indices, int)]) if indices else []
    borders = _patches(np.array(triangles)) if triangles else []
    return max(borders, key=polygons.area, default=None)


def outline_of(shape: Any) -> tuple[Points, bool]:
    """The corners, and whether they follow a curve, which then lies up to DEFLECTION outside them.

    The convex hull stands in for a shape that is in pieces, or has too much detail.
    """
    vertices, indices = shape.copy().tessellate(DEFLECTION)
    points = _seen_from_above(vertices)
    triangles = points[np.array(indices, int)]
    outline = polygons.convex_hull(points)
    patches = _patches(triangles)
    is_convex = any(polygons.area(patch) >= polygons.area(outline) * (1 - 1e-9) for patch in patches)
    if not is_convex and 0 < len(patches) <= MOST_PATCHES:
        united = _united(patches)
        samples = np.unique(np.vstack([points, triangles.mean(axis=1)]), axis=0)
        if (
            united is not None
            and len(united) <= MOST_CORNERS
            and polygons.covers(united, samples, 10 * EXACT)
        ):
            outline = united
    outline = polygons.without_straight_corners(outline, EXACT)

    if all(edge.Degenerated or isinstance(edge.Curve, Part.Line) for edge in shape.Edges):
        return outline, False
    true_corners = _seen_from_above([vertex.Point for vertex in shape.Vertexes])
    return outline, any(np.abs(true_corners - corner).max(axis=1).min() > EXACT for corner in outline)
