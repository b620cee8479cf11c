"""What the workbench's buttons do."""

from typing import Any

import FreeCAD
import FreeCADGui
import Part
from PySide import QtCore, QtGui

from . import editing, roles
from .controller import controller
from .example import make_example
from .refusal import Refusal
from .shapes import containers_of


def tell(refusal: Refusal) -> None:
    box = QtGui.QMessageBox(FreeCADGui.getMainWindow())
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    box.setIcon(QtGui.QMessageBox.Warning)
    box.setWindowTitle("Deckplan")
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setText(str(refusal))
    box.open()


def _whole(part: Any) -> Any:
    """A click in the view selects a feature of a Body, or a solid inside an item, but means the whole."""
    for container in containers_of(part):
        is_feature = container.isDerivedFrom("PartDesign::Body") and part.isDerivedFrom("PartDesign::Feature")
        if roles.role_of(part) is None and (is_feature or roles.role_of(container) == roles.ITEM):
            part = container
    return part


def _selection() -> list[tuple[Any, Any, str]]:
    """Each selected object, with the top of the tree over it and the path from there."""
    found = []
    for selected in FreeCADGui.Selection.getSelectionEx("", 0):
        top = selected.Object
        for path in selected.SubElementNames or ("",):
            chain = top.getSubObjectList(path)
            link = next((part for part in chain if part.isDerivedFrom("App::Link")), None)
            found.append((link or _whole(chain[-1]), top, path))
    return found


def _selected_parts() -> list[Any]:
    return list({part.Name: part for part, _, _ in _selection()}.values())


def mark_selection(role: str) -> None:
    with editing.undo_step(FreeCAD.ActiveDocument, f"Mark as {role}"):
        for part, top, path in _selection():
            is_face = path.rpartition(".")[2].startswith("Face")
            if role in (roles.DECK, roles.KEEP_OUT) and is_face and len(Part.getShape(part).Faces) > 1:
                part = editing.bind_face(top, path, f"{part.Label} {role}")
            editing.mark(part, role)


def unmark_selection() -> None:
    with editing.undo_step(FreeCAD.ActiveDocument, "Unmark"):
        for part in _selected_parts():
            editing.unmark(part)


def lock_selection() -> None:
    if controller().open(FreeCAD.ActiveDocument).previewed is not None:
        raise Refusal("The view shows a preview; apply it or end it before you lock items")
    with editing.undo_step(FreeCAD.ActiveDocument, "Lock or unlock"):
        editing.toggle_locks(_selected_parts())


def check() -> None:
    controller().open(FreeCAD.ActiveDocument).set_checking(True)


def arrange() -> None:
    controller().open(FreeCAD.ActiveDocument).arrange(controller().panel.seconds.value())


def open_example() -> None:
    make_example()
    view = FreeCADGui.ActiveDocument.ActiveView
    check()
    view.viewIsometric()
    view.fitAll()
