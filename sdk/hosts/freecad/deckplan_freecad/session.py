"""The state of one document's check and search. All of it runs on the window's thread."""

import traceback
from collections.abc import Callable
from typing import Any

import FreeCAD
import FreeCADGui

from . import roles
from .arranging import Front, Search, fingerprint
from .checking import Check, Verdict, no_verdict
from .display import Display
from .editing import apply_design
from .measuring import Measurer
from .problem import Placements, read_problem
from .refusal import Refusal

BRIEF_WAIT = 0.03  # s; a check that ends within it is shown without a pause


class Session:
    def __init__(self, document: Any, on_change: Callable[[], None]) -> None:
        self.document = document
        self.is_checking = False
        self.verdict: Verdict | None = None  # only ever on what the view shows now
        self.search: Search | None = None
        self.front: Front | None = None
        self.front_is_current = False
        self.previewed: int | None = None
        self.notice = ""  # about the search
        self._on_change = on_change
        self._measurer = Measurer()
        self._display = Display(document)
        self._check: Check | None = None
        self._is_outdated = True
        self._dragged: dict[str, tuple[float, ...]] = {}

    def set_checking(self, is_checking: bool) -> None:
        self.is_checking = is_checking
        if is_checking:
            self.document.recompute()
        else:
            self.preview(None)
            self._display.colour(set())
        self.invalidate()
        self._on_change()

    def invalidate(self) -> None:
        """Withdraws the verdict at once. The next tick starts on a new one."""
        self._is_outdated = True
        if self.verdict is not None:
            self.verdict = None
            self._on_change()

    def arrange(self, seconds: float) -> None:
        if self.search is not None:
            return
        self.preview(None)
        self.set_checking(True)
        try:
            self.search = Search(self.document, read_problem(self.document, self._measurer, {}), seconds)
            self.front, self.notice = None, ""
        except Refusal as refusal:
            self.notice = str(refusal)
        self._on_change()

    def stop(self) -> None:
        if self.search is not None:
            self.search.job.stop()

    def preview(self, design: int | None) -> None:
        """Shows a design of the front or, with None, the document."""
        if design != self.previewed and (design is None or self.front_is_current):
            self.previewed = design
            self.is_checking |= design is not None
            self._display.preview(self._design())
            self.invalidate()
            self._on_change()

    def apply(self) -> None:
        """Moves the items to the design that is shown."""
        try:
            if FreeCADGui.Control.activeDialog():
                raise Refusal("A task is open; close it before you apply a design")
            self._compare_front()
            if design := self._design():
                apply_design(self.document, design)
                self.preview(None)
                self.notice = ""
        except Refusal as refusal:
            self.notice = str(refusal)
        self._on_change()

    def tick(self) -> None:
        if self.search is not None:
            self._follow_search(self.search)
        if self.is_checking and not self.document.Recomputing:
            self._follow_dragging()
            self._follow_check()

    def close(self) -> None:
        for work in (self._check, self.search):
            if work is not None:
                work.job.close()
        self._check = self.search = None

    def _design(self) -> Placements:
        return {} if self.front is None or self.previewed is None else self.front.designs[self.previewed]

    def _compare_front(self) -> None:
        if self.front is None:
            return
        try:
            current = fingerprint(read_problem(self.document, self._measurer, {}))
        except Refusal:
            current = None
        self.front_is_current = current == self.front.fingerprint
        if not self.front_is_current:
            self.preview(None)

    def _follow_search(self, search: Search) -> None:
        if search.job.has_ended():
            self.search = None
            try:
                self.front = search.front()
            except Refusal as refusal:
                self.notice = str(refusal)
            finally:
                search.job.close()
            self._compare_front()
            if self.is_checking and self.front is not None and not FreeCADGui.Control.activeDialog():
                self.preview(0)
        self._on_change()

    def _follow_dragging(self) -> None:
        dragged = {}
        if FreeCADGui.Control.activeDialog():
            self.preview(None)
            dragged = self._display.dragged()
        if dragged != self._dragged:
            self._dragged = dragged
            self.invalidate()

    def _follow_check(self) -> None:
        try:
            if self._check is None and self._is_outdated:
                self._start_check()
            if self._check is not None and self._check.job.has_ended(BRIEF_WAIT):
                check, self._check = self._check, None
                try:
                    if not self._is_outdated:
                        self._show(check.verdict())
                finally:
                    check.job.close()
        except Refusal as refusal:
            self._show(no_verdict(refusal))
        except Exception as error:  # whatever has gone wrong, the user must not be left waiting for a verdict
            FreeCAD.Console.PrintError(traceback.format_exc())
            self._show(no_verdict(Refusal(f"The check has failed: {error!r}")))

    def _start_check(self) -> None:
        try:
            self._compare_front()
        finally:
            self._is_outdated = False
        self._display.preview(self._design())  # a recompute draws an object at its Placement again
        for part in map(self.document.getObject, self._dragged):
            if roles.role_of(part) != roles.ITEM:
                raise Refusal(f'"{part.Label}" is being moved; the check goes on when it is in place')
        dragged = {
            name: FreeCAD.Placement(FreeCAD.Vector(*pose[:3]), FreeCAD.Rotation(*pose[3:]))
            for name, pose in self._dragged.items()
        }
        self._check = Check(read_problem(self.document, self._measurer, self._design() or dragged))

    def _show(self, verdict: Verdict) -> None:
        self.verdict = verdict
        self._display.colour(verdict.culprits)
        self._on_change()
