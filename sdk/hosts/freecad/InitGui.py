"""FreeCAD runs this file when it starts."""

import FreeCADGui
from deckplan_freecad.workbench import DeckplanWorkbench

FreeCADGui.addWorkbench(DeckplanWorkbench())
