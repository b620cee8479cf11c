"""Measures marked objects, and remembers the measures, so that moving an item meshes nothing again."""

from collections.abc import Callable
from typing import Any, TypeVar

import FreeCAD
import numpy as np
import Part

from . import areas, roles
from .bodies import Body, measure_body
from .polygons import Points
from .shapes import MM, container_placement, refusal, require_computed, shape_of

HULL_DEFLECTION = 5.0  # mm between the hull and its mesh

Measure = TypeVar("Measure")
Mesh = tuple[Points, Points]  # vertices in m, and triangles


def upright_rotation(item: Any) -> Any:
    """Turns the item's up axis to z."""
    axis = roles.value_of(item, "UpAxis")
    if axis == "-Z":
        return FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 180)
    return FreeCAD.Rotation(FreeCAD.Vector(*roles.UP_AXES[axis]), FreeCAD.Vector(0, 0, 1))


def _mesh(hull: Any, vertices: list[Any], triangles: list[Any]) -> Mesh:
    if not triangles:
        raise refusal(hull, "has no surface, so it cannot be the hull")
    return np.array([tuple(vertex) for vertex in vertices]) / MM, np.array(triangles, float)


def _measure_hull(hull: Any, shape: Any) -> Mesh:
    return _mesh(hull, *shape.copy().tessellate(HULL_DEFLECTION))


class Measurer:
    def __init__(self) -> None:
        self._known: dict[tuple[str, object], tuple[Any, Any]] = {}

    def _measured(self, part: Any, shape: Any, measure: Callable[[Any, Any], Measure]) -> Measure:
        key = (part.Name, measure)
        if key in self._known:
            earlier, found = self._known[key]
            pairs = zip(earlier.Placement.toMatrix().A, shape.Placement.toMatrix().A, strict=True)
            if earlier.isPartner(shape) and all(abs(old - new) < 1e-9 for old, new in pairs):
                return found  # type: ignore[no-any-return]
        try:
            measured = measure(part, shape)
        except (Part.OCCError, RuntimeError, ValueError, TypeError, IndexError) as error:
            raise refusal(part, f"has a shape that cannot be measured: {error}") from error
        self._known[key] = (shape, measured)
        return measured

    def hull(self, part: Any) -> Mesh:
        if not part.isDerivedFrom("Mesh::Feature"):
            return self._measured(part, shape_of(part), _measure_hull)
        require_computed(part)
        vertices, triangles = part.Mesh.Topology
        placement = container_placement(part)
        return _mesh(part, [placement.multVec(vertex) for vertex in vertices], triangles)

    def deck(self, part: Any) -> areas.Area:
        return self._measured(part, shape_of(part), areas.measure_deck)

    def keep_out(self, part: Any) -> areas.Area:
        return self._measured(part, shape_of(part), areas.measure_keep_out)

    def body(self, part: Any) -> Body:
        upright = FreeCAD.Placement(FreeCAD.Vector(), upright_rotation(part))
        return self._measured(part, shape_of(part, upright), measure_body)
