"""An object's shape and place in the document's own axes, whatever containers it is in."""

from typing import Any

import FreeCAD
import Part

from .refusal import Refusal

MM = 1000  # FreeCAD's lengths to a metre
SAME_LEVEL = 0.1  # mm


def metres(millimetres: float) -> float:
    """Rounded, so that reading the same shape twice gives the same numbers."""
    return round(float(millimetres) / MM, 9)


def refusal(part: Any, cause: str) -> Refusal:
    return Refusal(f'"{part.Label}" {cause}', part.Name)


def containers_of(part: Any) -> list[Any]:
    """Those that have a placement, such as a Part or a Body, from the innermost."""
    container = part.getParentGeoFeatureGroup()
    return [] if container is None else [container, *containers_of(container)]


def container_placement(part: Any) -> Any:
    placement = FreeCAD.Placement()
    for container in containers_of(part):
        placement = container.Placement.multiply(placement)
    return placement


def require_computed(part: Any) -> None:
    """Until an object is recomputed without error, it keeps a shape that it no longer stands for."""
    for one in (part, *part.OutListRecursive):
        which = "it" if one is part else f'"{one.Label}"'
        if "Invalid" in one.State:
            raise refusal(part, f"is out of date, because {which} has failed to recompute; mend that first")
        if one.MustExecute and "Touched" in one.State:
            raise refusal(part, f"is out of date, because {which} has changed; recompute the document")


def shape_of(part: Any, placement: Any = None) -> Any:
    """Where it is or, with `placement`, where it would be if that were its placement in the document."""
    require_computed(part)
    shape = Part.getShape(part)
    if shape.isNull() or not hasattr(part, "Placement"):
        raise refusal(part, "has no shape of its own; recompute the document, or unmark it")
    move = container_placement(part) if placement is None else placement.multiply(part.Placement.inverse())
    shape.Placement = move.multiply(shape.Placement)
    return shape


def exact_box(shape: Any) -> Any:
    """A copy has no display mesh to be measured instead. Saying so by an argument crashes FreeCAD 0.20."""
    return shape.copy().optimalBoundingBox()
