"""Keeps a session for each document, tells it of every change, and shows the active one in the panel."""

import functools
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore

from .panel import Panel
from .session import Session

TICK = 40  # ms


class Controller:
    """FreeCAD calls the methods whose names start with `slot`."""

    def __init__(self) -> None:
        self._sessions: dict[str, Session] = {}
        window = FreeCADGui.getMainWindow()
        self.panel = Panel(window, on_close=self._stop_checking)
        window.addDockWidget(QtCore.Qt.RightDockWidgetArea, self.panel)
        self._timer = QtCore.QTimer(self.panel)
        self._timer.timeout.connect(self._tick)
        self._timer.start(TICK)
        QtCore.QCoreApplication.instance().aboutToQuit.connect(self._close)
        FreeCAD.addDocumentObserver(self)

    def open(self, document: Any) -> Session:
        """Brings up the panel too."""
        session = self._show(document)
        self.panel.show()
        self.panel.raise_()
        return session

    def _show(self, document: Any) -> Session:
        if document.Name not in self._sessions:
            self._sessions[document.Name] = Session(document, self.panel.refresh)
        self.panel.show_session(self._sessions[document.Name])
        return self._sessions[document.Name]

    def _tick(self) -> None:
        for session in list(self._sessions.values()):
            session.tick()

    def _stop_checking(self) -> None:
        for session in self._sessions.values():
            session.stop()
            session.set_checking(False)

    def _close(self) -> None:
        self._timer.stop()
        FreeCAD.removeDocumentObserver(self)
        for session in self._sessions.values():
            session.close()

    def _invalidate(self, *_: object) -> None:
        """Any object may shape a marked one, and through a link even from another document."""
        for session in self._sessions.values():
            session.invalidate()

    slotCreatedObject = slotDeletedObject = slotRecomputedObject = slotRecomputedDocument = _invalidate
    slotAppendDynamicProperty = slotRemoveDynamicProperty = _invalidate
    slotUndoDocument = slotRedoDocument = slotAbortTransaction = _invalidate

    def slotChangedObject(self, part: Any, name: str) -> None:
        if name == "Placement" and (session := self._sessions.get(part.Document.Name)):
            session.preview(None)
        self._invalidate()

    def slotActivateDocument(self, document: Any) -> None:
        self._show(document)

    def slotDeletedDocument(self, document: Any) -> None:
        if (session := self._sessions.pop(document.Name, None)) is not None:
            session.close()
            if self.panel.session is session:
                self.panel.show_session(None)
        self._invalidate()


@functools.cache
def controller() -> Controller:
    return Controller()
