"""Makes the example: a 36 m work boat, with its equipment not yet arranged. Lengths here are in metres."""

from typing import Any

import FreeCAD
import Part

from . import roles
from .editing import mark
from .shapes import MM

TANK_TOP, MAIN_DECK = 0.8, 4.0
BLUE, GREEN, YELLOW, STEEL = (0.25, 0.5, 0.8), (0.3, 0.65, 0.5), (0.95, 0.75, 0.25), (0.7, 0.74, 0.78)


def _point(x: float, y: float, z: float) -> Any:
    return FreeCAD.Vector(x, y, z) * MM


def _face(corners: list[tuple[float, float]], z: float = 0) -> Any:
    return Part.Face(Part.makePolygon([_point(x, y, z) for x, y in [*corners, corners[0]]]))


def _plan(aft: float, bow: float, half_breadth: float, z: float) -> Any:
    """Parallel sides, and a bow of two arcs."""
    shoulder = 24
    edges = [Part.makeLine(_point(aft, -half_breadth, z), _point(aft, half_breadth, z))]
    for y in (-half_breadth, half_breadth):
        edges.append(Part.makeLine(_point(aft, y, z), _point(shoulder, y, z)))
        middle = _point((shoulder + bow) / 2, 0.76 * y, z)
        edges.append(Part.Arc(_point(shoulder, y, z), middle, _point(bow, 0, z)).toShape())
    return Part.Face(Part.Wire(Part.sortEdges(edges)[0]))


def _box(length: float, width: float, height: float) -> Any:
    return Part.makeBox(length * MM, width * MM, height * MM)


def _add(group: Any, label: str, shape: Any, role: str, colour: tuple[float, ...], **values: Any) -> Any:
    part = group.newObject("Part::Feature", role.title().replace("-", ""))
    part.Label, part.Shape = label, shape
    part.ViewObject.ShapeColor = colour
    mark(part, role)
    roles.set_values(part, **values)
    return part


def _add_ship(group: Any) -> tuple[Any, Any]:
    """Gives the two decks."""
    shape = _plan(0, 36, 5, 0).extrude(_point(0, 0, MAIN_DECK))
    limits = {"MinGM": 1 * MM, "MaxTrim": 0.4 * MM, "MaxHeel": 1.5}
    hull = _add(group, "Hull", shape, roles.HULL, STEEL, MassTonnes=420, LCG=16 * MM, VCG=2.3 * MM, **limits)
    lower = _add(group, "Tank top", _plan(1, 34, 4.5, TANK_TOP), roles.DECK, STEEL)
    hatch = _face([(10, -1.5), (14, -1.5), (14, 1.5), (10, 1.5)], MAIN_DECK)
    upper = _add(group, "Main deck", _plan(0.3, 35, 4.8, MAIN_DECK).cut(hatch), roles.DECK, STEEL, MaxLoad=5)
    house = _face([(24, -2.5), (29, -2.5), (29, 2.5), (24, 2.5)], MAIN_DECK)
    keep_out = _add(group, "Wheelhouse", house, roles.KEEP_OUT, STEEL)
    # Their faces would hide the decks.
    hull.ViewObject.DisplayMode = keep_out.ViewObject.DisplayMode = "Wireframe"
    upper.ViewObject.Transparency = 70
    return lower, upper


def _add_equipment(group: Any, lower: Any, upper: Any) -> None:
    engine = _box(4.5, 1.6, 1.2).fuse(_box(3, 1.6, 2.1)).removeSplitter()
    tank = Part.makeCylinder(1.2 * MM, 2.6 * MM)
    skid = _face([(0, 0), (3.4, 0), (3.4, 1.1), (1.6, 1.1), (1.6, 2.4), (0, 2.4)]).extrude(_point(0, 0, 1.6))
    below = {"AllowedDecks": [lower]}
    engine_rules = below | {"Turning": roles.FORE_AND_AFT, "ServiceLeft": 0.9 * MM}
    equipment: list[tuple[str, Any, float, tuple[float, float, float], tuple[float, ...], dict[str, Any]]] = [
        ("Generator 1", engine, 14, (4, -3, TANK_TOP), BLUE, engine_rules),
        ("Generator 2", engine, 14, (4, 1, TANK_TOP), BLUE, engine_rules),
        ("Switchboard", _box(3, 0.8, 2), 2, (14, -3, TANK_TOP), BLUE, below | {"ServiceLeft": 1 * MM}),
        ("Fresh water", tank, 12, (20, 2, TANK_TOP), GREEN, {}),
        ("Fuel", tank, 11, (21, 1, TANK_TOP), GREEN, {}),
        ("Power unit", skid, 6, (17, -4, MAIN_DECK), GREEN, {}),
        ("Compressor", _box(2.2, 1.4, 1.5), 3, (23, 1, MAIN_DECK), GREEN, {}),
        ("Container", _box(6.06, 2.44, 2.59), 12, (8, 2, MAIN_DECK), YELLOW, {"AllowedDecks": [upper]}),
        ("Workshop", _box(3, 2.44, 2.59), 6, (6, -4.2, MAIN_DECK), YELLOW, {"AllowedDecks": [upper]}),
        ("Towing winch", _box(2.5, 3, 1.8), 15, (1.5, -1.5, MAIN_DECK), YELLOW, {"Locked": True}),
    ]
    for label, shape, mass, place, colour, rules in equipment:
        part = _add(group, label, shape, roles.ITEM, colour, MassTonnes=mass, Clearance=0.3 * MM, **rules)
        part.Placement = FreeCAD.Placement(_point(*place), FreeCAD.Rotation())


def make_example() -> Any:
    document = FreeCAD.newDocument("WorkBoat")
    ship, equipment = (document.addObject("App::DocumentObjectGroup", name) for name in ("Ship", "Equipment"))
    _add_equipment(equipment, *_add_ship(ship))
    document.recompute()
    return document
