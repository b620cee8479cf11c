"""A FreeCAD macro: arranges the equipment of the active document, and moves it to the chosen design.

The document has x forward, y to port and z up from the baseline, and holds, by their labels:
  Hull       a solid, with the properties Mass (t), LCG and VCG (m) of the empty ship
  Decks      a group of level faces; a hole in one is a keep-out
  Equipment  a group of solids, each with the property Mass (t)
FreeCAD's Python needs the deckplan package.
"""

from typing import Any

import deckplan
import FreeCAD

MM = 1000  # FreeCAD's lengths to a metre


def labelled(document: Any, label: str) -> Any:
    if not (found := document.getObjectsByLabel(label)):
        raise ValueError(f'the document has no object labelled "{label}"')
    return found[0]


def outline(wire: Any) -> list[list[float]]:
    return [[point.x / MM, point.y / MM] for point in wire.discretize(Deflection=1)[:-1]]


def read_deck(deck: Any) -> dict[str, Any]:
    face = deck.Shape.Faces[0]
    holes = [wire for wire in face.Wires if not wire.isSame(face.OuterWire)]
    return {
        "name": deck.Label,
        "z": face.BoundBox.ZMin / MM,
        "outline": outline(face.OuterWire),
        "keep_out": [{"name": f"Opening {k + 1}", "outline": outline(hole)} for k, hole in enumerate(holes)],
    }


def read_item(solid: Any) -> dict[str, Any]:
    box = solid.Shape.BoundBox
    sizes = {"length": box.XLength, "width": box.YLength, "height": box.ZLength}
    sizes["vcg"] = solid.Shape.Solids[0].CenterOfMass.z - box.ZMin
    return {"name": solid.Label, "mass": solid.Mass} | {key: size / MM for key, size in sizes.items()}


def read_ship(hull: Any, decks: list[dict[str, Any]]) -> dict[str, Any]:
    vertices, triangles = hull.Shape.tessellate(5)
    box = hull.Shape.BoundBox
    empty = {
        "mass": hull.Mass,
        "lcg": hull.LCG,
        "vcg": hull.VCG,
        "x_aft": box.XMin / MM,
        "x_fwd": box.XMax / MM,
    }
    mesh = {"vertices": [list(vertex) for vertex in vertices], "triangles": triangles}
    return {"hull": {"mesh": mesh, "units": "mm"}, "weights": [empty], "decks": decks}


def arrange(document: Any) -> None:
    decks = [read_deck(deck) for deck in labelled(document, "Decks").Group]
    solids = labelled(document, "Equipment").Group
    problem = {
        "ship": read_ship(labelled(document, "Hull"), decks),
        "items": [read_item(one) for one in solids],
    }
    stages = {
        "start": {"use": "initialize", "with": problem},
        "positions": {"use": "optimize-positions", "with": {"seconds": 3}},
        "chosen": {"use": "select"},
    }
    results = deckplan.run({"stages": stages})
    if results.status != "done":
        raise ValueError(results["positions"].get("message", results.message))

    document.openTransaction("Arrange equipment")  # one step to undo
    x, y, rotation, deck = (
        results["chosen"][f"front/{key}"][0].tolist() for key in ("x", "y", "rotation", "deck")
    )
    for k, solid in enumerate(solids):
        box = solid.Shape.BoundBox
        foot = FreeCAD.Vector(box.Center.x, box.Center.y, box.ZMin)
        place = FreeCAD.Vector(x[k], y[k], decks[deck[k]]["z"]) * MM
        turn = FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), rotation[k])
        solid.Placement = FreeCAD.Placement(place - foot, turn, foot).multiply(solid.Placement)
    document.commitTransaction()
    document.recompute()


arrange(FreeCAD.ActiveDocument)
