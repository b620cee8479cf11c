"""The workbench's toolbar and menu. Until a command is used, nothing more of it is loaded."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

from . import roles
from .refusal import Refusal

ICONS = Path(__file__).with_name("icons")


def _has_selection() -> bool:
    return (
        _has_document()
        and bool(FreeCADGui.Selection.getSelection())
        and not FreeCADGui.Control.activeDialog()
    )


def _has_document() -> bool:
    return FreeCAD.ActiveDocument is not None


@dataclass(frozen=True)
class Command:
    icon: str
    text: str
    tip: str
    action: Callable[[Any], None]  # is given the module `commands`
    is_active: Callable[[], bool] = _has_selection

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": str(ICONS / f"{self.icon}.svg"), "MenuText": self.text, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        return self.is_active()

    def Activated(self) -> None:
        from . import commands

        try:
            self.action(commands)
        except Refusal as refusal:
            commands.tell(refusal)


def _marking(role: str, tip: str) -> Command:
    return Command(role, f"Mark as {role}", tip, lambda commands: commands.mark_selection(role))


COMMANDS = {
    "Deckplan_Hull": _marking(roles.HULL, "The selected solid, surface or mesh is the hull"),
    "Deckplan_Deck": _marking(roles.DECK, "The selected level faces or sketches are decks"),
    "Deckplan_KeepOut": _marking(roles.KEEP_OUT, "No item may stand on the selected faces or sketches"),
    "Deckplan_Item": _marking(roles.ITEM, "The selected solids are equipment to place"),
    "Deckplan_Unmark": Command(
        "unmark",
        "Unmark",
        "Removes deckplan's data from the selection",
        lambda commands: commands.unmark_selection(),
    ),
    "Deckplan_Lock": Command(
        "lock",
        "Lock or unlock",
        "Arrange leaves locked items where they stand",
        lambda commands: commands.lock_selection(),
    ),
    "Deckplan_Check": Command(
        "check",
        "Check",
        "Colours what is at fault, and shows GM, trim and heel",
        lambda commands: commands.check(),
        _has_document,
    ),
    "Deckplan_Arrange": Command(
        "arrange",
        "Arrange",
        "Searches for good places for the items",
        lambda commands: commands.arrange(),
        _has_document,
    ),
    "Deckplan_Example": Command(
        "example",
        "Example",
        "Makes a document with a work boat to arrange",
        lambda commands: commands.open_example(),
        lambda: True,
    ),
}


class DeckplanWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "Deckplan"
    ToolTip = "Checks and arranges the equipment on a ship's decks"
    Icon = str(ICONS / "workbench.svg")

    def Initialize(self) -> None:
        for name, command in COMMANDS.items():
            FreeCADGui.addCommand(name, command)
        self.appendToolbar("Deckplan tools", list(COMMANDS))
        self.appendMenu("Deck&plan", list(COMMANDS))

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
