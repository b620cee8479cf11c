"""What an item's solid says about it: its outline, height and centre of gravity."""

from dataclasses import dataclass
from typing import Any

import FreeCAD
import numpy as np

from . import polygons
from .shapes import exact_box, metres, refusal
from .silhouette import DEFLECTION, outline_of


@dataclass(frozen=True)
class Body:
    columns: dict[str, Any]  # of deckplan's table of items
    outline: list[list[float]] | None  # m; a box or a circle needs none
    foot: Any  # deckplan's origin of the item: under the middle of the rectangle around it


def _is_circle(corners: polygons.Points, centre: polygons.Points) -> bool:
    radii = np.linalg.norm(corners - centre, axis=1)
    side_middles = np.linalg.norm((corners + np.roll(corners, 1, axis=0)) / 2 - centre, axis=1)
    return bool(radii.max() - side_middles.min() <= 2 * DEFLECTION)


def measure_body(part: Any, upright: Any) -> Body:
    """`upright` is the object's shape, standing up and not turned. Its density is taken to be even."""
    solids = upright.Solids
    if not solids:
        raise refusal(part, "is not a solid, so it cannot be an item")
    if any(solid.Volume <= 0 or not solid.isValid() for solid in solids):
        raise refusal(part, "is not a valid solid; Part > Check Geometry shows why")
    volume = sum(solid.Volume for solid in solids)
    gravity = sum((solid.CenterOfMass * (solid.Volume / volume) for solid in solids), FreeCAD.Vector())
    box = exact_box(upright)

    corners, is_curved = outline_of(upright)
    centre = np.array([box.Center.x, box.Center.y])
    columns: dict[str, Any] = {}
    outline = None
    if is_curved and _is_circle(corners, centre):
        radius = np.linalg.norm(corners - centre, axis=1).max() + DEFLECTION
        columns = {"shape": "circle", "diameter": metres(2 * radius)}
    else:
        corners = polygons.grown(corners, DEFLECTION) if is_curved else corners
        centre = (corners.min(axis=0) + corners.max(axis=0)) / 2
        length, width = np.ptp(corners, axis=0)
        if polygons.area(corners) >= length * width * (1 - 1e-9):
            columns = {"length": metres(length), "width": metres(width)}
        else:
            outline = [[metres(x), metres(y)] for x, y in corners - centre]
    foot = FreeCAD.Vector(*centre, round(box.ZMin, 6))
    columns |= {
        "height": metres(box.ZLength),
        "cg_x": metres(gravity.x - foot.x),
        "cg_y": metres(gravity.y - foot.y),
        "vcg": metres(gravity.z - foot.z),
    }
    return Body(columns, outline, foot)
