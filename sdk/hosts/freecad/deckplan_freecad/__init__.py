"""deckplan's workbench for FreeCAD. docs/guides/freecad.md is its manual.

Lengths are in FreeCAD's millimetres, except in what goes to deckplan or comes from it, which is in metres.
"""
