"""Level faces and sketches as the outlines of decks and keep-outs."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import Part

from . import polygons
from .shapes import SAME_LEVEL, exact_box, metres, refusal

DEFLECTION = 2.0  # mm between a curved edge and its chords

Outline = list[list[float]]  # m


@dataclass(frozen=True)
class Area:
    z: float  # mm
    outline: Outline | None  # of a deck
    barred: list[Outline]  # a deck's openings, or the parts of a keep-out


def _outline(wire: Any, *, encloses_curves: bool) -> Outline:
    """A curve becomes chords or tangents, whichever takes room from the items."""
    starts, bulges = [], []
    for edge, vertex in zip(wire.OrderedEdges, wire.OrderedVertexes, strict=True):
        is_straight = isinstance(edge.Curve, Part.Line)
        chords = 1 if is_straight else max(4, len(edge.discretize(Deflection=DEFLECTION)))
        points = edge.discretize(Number=2 * chords + 1)
        if points[0].distanceToPoint(vertex.Point) > points[-1].distanceToPoint(vertex.Point):
            points.reverse()
        flat = np.array([(point.x, point.y) for point in points])
        starts += list(flat[:-1:2])
        bulges += list(flat[1::2] - (flat[:-1:2] + flat[2::2]) / 2)

    corners = []
    outward = np.sign(polygons.area(np.array(starts))) * (1 if encloses_curves else -1)
    for start, end, bulge in zip(starts, starts[1:] + starts[:1], bulges, strict=True):
        corners.append(start)
        if outward * polygons.cross(bulge, end - start) > 1e-4 * np.linalg.norm(end - start):
            corners.append((start + end) / 2 + 2 * bulge)  # where the two tangents meet
    return [[metres(x), metres(y)] for x, y in corners]


def _level_of(part: Any, shape: Any) -> float:
    if not shape.Edges:
        raise refusal(part, "is empty; draw a closed outline in it")
    box = exact_box(shape)
    if box.ZLength > SAME_LEVEL:
        raise refusal(part, f"is not level: it spans {box.ZLength:.1f} mm in z. Mark a level face or sketch")
    in_wires = sum(len(wire.Edges) for wire in shape.Wires if wire.isClosed())
    if in_wires < len(shape.Edges):
        raise refusal(part, "has an outline that is not closed")
    return round(float(box.Center.z), 6)


def measure_deck(part: Any, shape: Any) -> Area:
    z = _level_of(part, shape)
    faces = shape.Faces or Part.makeFace(shape.Wires, "Part::FaceMakerBullseye").Faces
    if len(faces) > 1:
        faces = faces[0].fuse(faces[1:]).removeSplitter().Faces
    if len(faces) != 1:
        raise refusal(part, f"is in {len(faces)} pieces; make a deck of each")
    face = faces[0]
    if not face.isValid():
        raise refusal(part, "has outlines that cross")
    openings = [wire for wire in face.Wires if not wire.isSame(face.OuterWire)]
    return Area(
        z,
        _outline(face.OuterWire, encloses_curves=False),
        [_outline(wire, encloses_curves=True) for wire in openings],
    )


def measure_keep_out(part: Any, shape: Any) -> Area:
    """All that lies within any of its outlines is barred."""
    return Area(_level_of(part, shape), None, [_outline(wire, encloses_curves=True) for wire in shape.Wires])
