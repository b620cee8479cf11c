"""The docked panel: the verdict above, and the search and its front below."""

from collections.abc import Callable
from typing import Any

from PySide import QtCore, QtGui

from .arranging import Front
from .checking import Verdict
from .session import Session

MOST_LINES = 200
GREEN, RED, GREY = "#1b6e35", "#b3261e", "#5f6368"
FIGURES: dict[str, tuple[str, Callable[[float], str]]] = {
    "gm": ("GM", lambda gm: f"{gm:.3f} m"),
    "trim": ("Trim", lambda trim: _sided(trim, 3, " m", "by the bow", "by the stern")),
    "heel": ("Heel", lambda heel: _sided(heel, 2, "°", "to starboard", "to port")),
    "draught_aft": ("Draught aft", lambda draught: f"{draught:.3f} m"),
    "draught_fwd": ("Draught forward", lambda draught: f"{draught:.3f} m"),
    "displacement": ("Displacement", lambda mass: f"{mass:.1f} t"),
}
OBJECTIVES = {  # a heading, and the decimals
    "vcg": ("VCG\nm", 3),
    "deck_balance": ("Deck\nbalance", 2),
    "tcg": ("TCG\nm", 3),
    "lcg_offset": ("LCG off\nm", 2),
    "bending_moment": ("Moment\nkN·m", 0),
    "bounding_box": ("Area\nm²", 0),
}


def _sided(value: float, decimals: int, unit: str, positive: str, negative: str) -> str:
    side = "" if round(value, decimals) == 0 else f" {positive if value > 0 else negative}"
    return f"{abs(value):.{decimals}f}{unit}{side}"


def plain_label(name: str) -> Any:
    """Qt would otherwise take an object's label for HTML if it looks like that."""
    return QtGui.QLabel(objectName=name, textFormat=QtCore.Qt.PlainText, wordWrap=True)


def _row(*widgets: Any) -> Any:
    row = QtGui.QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row


def _headline(session: Session | None) -> tuple[str, str]:
    """The text and its background."""
    if session is None or not session.is_checking:
        return "Not checked", GREY
    if session.verdict is None:
        return "Checking…", GREY
    if session.verdict.feasible is None:
        return "Cannot be checked", RED
    text, colour = ("Feasible", GREEN) if session.verdict.feasible else ("Not feasible", RED)
    if session.previewed is not None:
        text = f"Preview of design {session.previewed + 1}: {text.lower()}"
    return text, colour


class Panel(QtGui.QDockWidget):  # type: ignore[misc]
    def __init__(self, window: Any, on_close: Callable[[], None]) -> None:
        super().__init__("Deckplan", window, objectName="Deckplan")
        self.session: Session | None = None
        self._on_close = on_close
        self._listed_verdict: Verdict | None = None
        self._listed_front: Front | None = None
        self.setWidget(QtGui.QWidget())
        layout = QtGui.QVBoxLayout(self.widget())
        self._add_verdict(layout)
        self._add_search(layout)
        self.refresh()

    def _add_verdict(self, layout: Any) -> None:
        self._checking = QtGui.QCheckBox("Check as items move", objectName="checking")
        self._checking.clicked.connect(lambda: self._act(Session.set_checking, self._checking.isChecked()))
        self._headline = plain_label("verdict")
        self._figures = {name: plain_label(name) for name in FIGURES}
        form = QtGui.QFormLayout()
        for name, (title, _) in FIGURES.items():
            form.addRow(title, self._figures[name])
        self._faults = QtGui.QListWidget(objectName="faults", wordWrap=True)
        self._faults.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        layout.addWidget(self._checking)
        layout.addWidget(self._headline)
        layout.addLayout(form)
        layout.addWidget(self._faults, 1)

    def _add_search(self, layout: Any) -> None:
        self.seconds = QtGui.QSpinBox(objectName="seconds", minimum=1, maximum=3600, value=10, suffix=" s")
        self._arrange = self._button("Arrange", lambda session: session.arrange(self.seconds.value()))
        self._stop = self._button("Stop", Session.stop)
        self._progress = QtGui.QProgressBar(objectName="progress")
        self._notice = plain_label("notice")
        self._designs = QtGui.QTableWidget(objectName="designs")
        self._designs.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
        self._designs.setSelectionBehavior(QtGui.QAbstractItemView.SelectRows)
        self._designs.setSelectionMode(QtGui.QAbstractItemView.SingleSelection)
        self._designs.horizontalHeader().setSectionResizeMode(QtGui.QHeaderView.ResizeToContents)
        self._designs.itemSelectionChanged.connect(self._preview_selected)
        self._previous = self._button(
            "Previous", lambda session: session.preview((session.previewed or 1) - 1)
        )
        self._next = self._button(
            "Next", lambda session: session.preview(0 if session.previewed is None else session.previewed + 1)
        )
        self._apply = self._button("Apply", Session.apply)
        self._end_preview = self._button("End preview", lambda session: session.preview(None))
        layout.addLayout(_row(self.seconds, self._arrange, self._stop))
        layout.addWidget(self._progress)
        layout.addWidget(self._notice)
        layout.addWidget(self._designs, 2)
        layout.addLayout(_row(self._previous, self._next, self._apply, self._end_preview))

    def _button(self, text: str, action: Callable[[Session], None]) -> Any:
        button = QtGui.QPushButton(text, objectName=text)
        button.clicked.connect(lambda: self._act(action))
        return button

    def _act(self, action: Callable[..., None], *arguments: object) -> None:
        if self.session is not None:
            action(self.session, *arguments)

    def _preview_selected(self) -> None:
        rows = self._designs.selectionModel().selectedRows()
        self._act(Session.preview, rows[0].row() if rows else None)

    def closeEvent(self, event: Any) -> None:
        """Without the panel, nothing would say that the view shows a preview."""
        self._on_close()
        super().closeEvent(event)

    def show_session(self, session: Session | None) -> None:
        self.session = session
        self.refresh()

    def refresh(self) -> None:
        session = self.session
        self.widget().setEnabled(session is not None)
        self._checking.setChecked(session is not None and session.is_checking)
        text, colour = _headline(session)
        self._headline.setText(text)
        self._headline.setStyleSheet(f"background: {colour}; color: white; font-weight: bold; padding: 6px")
        self._list_verdict(session.verdict if session else None)
        self._list_front(session.front if session else None)
        if session is not None:
            self._refresh_search(session)

    def _list_verdict(self, verdict: Verdict | None) -> None:
        figures = verdict.figures if verdict else {}
        for name, (_, in_words) in FIGURES.items():
            self._figures[name].setText(in_words(figures[name]) if name in figures else "–")
        if verdict is not self._listed_verdict:
            self._listed_verdict = verdict
            lines = [*verdict.faults, *(f"Warning: {text}" for text in verdict.warnings)] if verdict else []
            self._faults.clear()
            self._faults.addItems(lines[:MOST_LINES])
            if len(lines) > MOST_LINES:
                self._faults.addItem(f"and {len(lines) - MOST_LINES} more")

    def _list_front(self, front: Front | None) -> None:
        if front is self._listed_front:
            return
        self._listed_front = front
        columns = [OBJECTIVES.get(name, (name, 3)) for name in front.objectives] if front else []
        rows = front.values if front else []
        self._designs.blockSignals(True)
        self._designs.setRowCount(len(rows))
        self._designs.setColumnCount(len(columns))
        self._designs.setHorizontalHeaderLabels([heading for heading, _ in columns])
        for row, values in enumerate(rows):
            for column, (value, (_, decimals)) in enumerate(zip(values, columns, strict=True)):
                cell = QtGui.QTableWidgetItem(f"{value:.{decimals}f}")
                cell.setTextAlignment(int(QtCore.Qt.AlignRight | QtCore.Qt.AlignVCenter))
                self._designs.setItem(row, column, cell)
        self._designs.blockSignals(False)

    def _refresh_search(self, session: Session) -> None:
        search, previewed = session.search, session.previewed
        self._arrange.setEnabled(search is None)
        self._stop.setEnabled(search is not None)
        self._progress.setVisible(search is not None)
        self._progress.setValue(round(100 * search.fraction()) if search else 0)

        count = len(session.front.designs) if session.front and session.front_is_current else 0
        is_outdated = session.front is not None and not session.front_is_current
        outdated = "The ship, the items or their locks have changed since this search. Arrange again."
        self._notice.setText(session.notice or (outdated if is_outdated else ""))
        self._notice.setVisible(bool(self._notice.text()))
        self._designs.setEnabled(count > 0)
        self._previous.setEnabled(bool(previewed))
        self._next.setEnabled((-1 if previewed is None else previewed) + 1 < count)
        self._apply.setEnabled(previewed is not None)
        self._end_preview.setEnabled(previewed is not None)
        self._designs.blockSignals(True)
        if previewed is None:
            self._designs.clearSelection()
        elif not self._designs.selectionModel().isRowSelected(previewed, QtCore.QModelIndex()):
            self._designs.selectRow(previewed)
        self._designs.blockSignals(False)
