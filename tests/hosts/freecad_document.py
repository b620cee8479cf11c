"""Runs inside FreeCAD: makes a document with its equipment in a heap, runs the macro, and says what moved."""

import itertools
import json
import os
import runpy
from pathlib import Path

import FreeCAD
import Part

document = FreeCAD.newDocument()
WATERLINE = [(0, -5), (30, -5), (40, 0), (30, 5), (0, 5)]
DECK = [(2, -4), (30, -4), (36, 0), (30, 4), (2, 4)]


def face(corners, z):
    return Part.Face(Part.makePolygon([FreeCAD.Vector(x, y, z) * 1000 for x, y in [*corners, corners[0]]]))


def add(label, shape, group=None, **properties):
    made = document.addObject("Part::Feature")
    made.Label, made.Shape = label, shape
    for name, value in properties.items():
        made.addProperty("App::PropertyFloat", name)
        setattr(made, name, value)
    if group is not None:
        group.addObject(made)
    return made


add("Hull", face(WATERLINE, 0).extrude(FreeCAD.Vector(0, 0, 5000)), Mass=350, LCG=17, VCG=2.4)
decks, equipment = (document.addObject("App::DocumentObjectGroup", name) for name in ("Decks", "Equipment"))
for z in (1, 5):
    add(f"Deck {z}", face(DECK, z).cut(face([(20, -1), (24, -1), (24, 1), (20, 1)], z)), decks)
for k in range(8):
    shape = Part.makeBox(3000 + 500 * k, 2000, 1800) if k % 3 else Part.makeCylinder(1200, 2000)
    shape.rotate(FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), 90 * k)
    add(f"Unit {k}", shape, equipment, Mass=5 + 2 * k)

runpy.run_path(os.environ["MACRO"])

shapes = [solid.Shape for solid in equipment.Group]
sides = ("XMin", "YMin", "ZMin", "XMax", "YMax")
found = {
    "boxes": [[getattr(shape.BoundBox, side) / 1000 for side in sides] for shape in shapes],
    "common_volume": sum(a.common(b).Volume for a, b in itertools.combinations(shapes, 2)) / 1e9,
    "decks": {"1.0": DECK, "5.0": DECK},
}
Path("moved.json").write_text(json.dumps(found))
