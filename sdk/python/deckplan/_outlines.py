"""Shapely's geometries as lists of corners. Anything else with `__geo_interface__` does as well."""

from typing import Any

from .errors import BadInput

Corners = list[list[float]]


def is_geometry(value: object) -> bool:
    # The class is asked, since a frame would look for a column of that name.
    return hasattr(type(value), "__geo_interface__") and not hasattr(value, "iloc")


def parts_of(geometry: Any, place: str, *, closed: bool = False) -> list[Corners]:
    """The corners of each polygon or line, as x and y. A polygon repeats its first only if `closed`."""
    if getattr(geometry, "is_empty", False):
        raise BadInput(f"{place}: this geometry is empty")
    described = geometry.__geo_interface__
    kind = described["type"].removeprefix("Multi")
    if kind not in ("Polygon", "LinearRing", "LineString"):
        raise BadInput(f"{place}: this is a {described['type']}; it must be a Polygon or a LineString")
    parts = []
    for part in described["coordinates"] if kind != described["type"] else [described["coordinates"]]:
        if kind == "Polygon" and len(part) > 1:
            raise BadInput(
                f"{place}: this polygon has a hole, which an outline cannot; "
                'give its `exterior`, and put a deck\'s holes in "keep_out"'
            )
        corners = [[float(x), float(y)] for x, y, *_ in (part[0] if kind == "Polygon" else part)]
        repeats = kind != "LineString" and corners[0] == corners[-1]
        parts.append(corners[:-1] if repeats and not closed else corners)
    return parts


def corners_of(geometry: Any, place: str, *, closed: bool = False) -> Corners:
    parts = parts_of(geometry, place, closed=closed)
    if len(parts) != 1:
        raise BadInput(f"{place}: this geometry has {len(parts)} parts; it must have one")
    return parts[0]
