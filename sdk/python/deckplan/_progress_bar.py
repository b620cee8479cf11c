"""A progress bar, in a notebook or on a terminal."""

import contextlib
import html
import os
import shutil
import sys
import threading
import time
from typing import Any

DELAY = 1.0  # s; a shorter run shows nothing
INTERVAL = 0.2  # s between two drawings
WIDTH = 24  # characters


class ProgressBar:
    """Any thread may tell it. Only the caller's draws, since a notebook finds the cell by the thread."""

    def __init__(self, in_notebook: bool) -> None:
        self._in_notebook = in_notebook
        self._start = time.monotonic()
        self._due = self._start + DELAY
        self._state = ("reading", 0.0)
        self._counts_cases = False
        self._display: Any = None
        self._shown = 0  # characters on the terminal's line
        self.writing = threading.RLock()

    def tell(self, stage: str, fraction: float) -> None:
        if not self._counts_cases:
            self._state = (stage, min(1.0, max(0.0, fraction)))

    def tell_cases(self, ended: int, cases: int) -> None:
        self._counts_cases = True
        self._state = (f"{ended} of {cases} cases", ended / cases)

    def draw(self) -> None:
        if (now := time.monotonic()) < self._due:
            return
        self._due = now + INTERVAL
        stage, fraction = self._state
        stage = "".join(letter if letter.isprintable() else "?" for letter in stage)
        words = f"{fraction:4.0%} {now - self._start:.0f} s  {stage}"
        if self._in_notebook:
            bar = f'<progress value="{fraction:.3f}"></progress> {html.escape(words)}'
            self._show({"text/html": bar, "text/plain": words})
        else:
            self._write(f"[{'#' * round(WIDTH * fraction):{WIDTH}}] {words}")

    def clear(self) -> None:
        if self._display is not None:
            self._show({"text/html": "", "text/plain": ""})
        self.clear_line()

    def clear_line(self) -> None:
        """Makes way for other text on the terminal. Hold `writing` until that is written."""
        if self._shown:
            self._write("")

    def _show(self, content: dict[str, str]) -> None:
        if self._display is None:
            self._display = sys.modules["IPython.display"].display(content, raw=True, display_id=True)
        else:
            self._display.update(content, raw=True)

    def _write(self, line: str) -> None:
        """Without escape sequences, which an old Windows console prints."""
        line = line[: shutil.get_terminal_size().columns - 1]
        # A terminal that has gone away is no reason to lose a run.
        with self.writing, contextlib.suppress(OSError, ValueError):
            sys.stderr.write("\r" + line.ljust(self._shown) + ("" if line else "\r"))
            sys.stderr.flush()
            self._shown = len(line)


def bar_if_watched() -> ProgressBar | None:
    """None if the output goes to a file or a pipe."""
    shell = sys.modules["IPython"].get_ipython() if "IPython.display" in sys.modules else None
    if hasattr(shell, "kernel"):
        return ProgressBar(in_notebook=True)
    with contextlib.suppress(AttributeError, ValueError):  # there is no such stream, or it is closed
        if sys.stderr.isatty() and os.environ.get("TERM") != "dumb":
            return ProgressBar(in_notebook=False)
    return None
