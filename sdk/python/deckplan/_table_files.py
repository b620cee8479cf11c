"""Temporary CSV files, through which tables reach the library's one table reader."""

import hashlib
import re
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from . import _abi
from ._tables import Table, cell_text

# The reader takes one apostrophe off a cell that a spreadsheet would otherwise see as a formula.
GUARDED_FORMULA = re.compile(r"'[' ]*[=+\-@\t\n]")
NUMBER_WITH_COMMA = re.compile(r"[^A-Za-z,]*,\d")


def _line(cells: Iterable[object], decimal: str = ".") -> str:
    texts = (re.sub(r"\r\n?", "\n", cell_text(cell, decimal)) for cell in cells)
    guarded = ("'" + text if GUARDED_FORMULA.match(text) else text for text in texts)
    return ",".join('"' + text.replace('"', '""') + '"' for text in guarded) + "\n"


def _mixes_decimal_marks(table: Table) -> bool:
    """Left to the reader, the text "0,5" in one cell would make 1125 of the number 1.125 in another."""
    cells = [cell for column in table.columns for cell in column]
    return any(isinstance(cell, str) and NUMBER_WITH_COMMA.match(cell) for cell in cells) and any(
        isinstance(cell, float | np.floating) and "." in cell_text(cell) for cell in cells
    )


class TableFiles:
    """Each file is closed before the library opens it, as Windows requires."""

    def __init__(self) -> None:
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._kept: list[object] = []
        self._places: list[tuple[re.Pattern[str], str, dict[int, object]]] = []

    def close(self) -> None:
        if self._folder is not None:
            self._folder.cleanup()

    def write(self, table: Table, place: str, options: Mapping[str, Any]) -> _abi.Node:
        """Gives the file, with its options if it has any. `place` is what messages will call the table."""
        if _mixes_decimal_marks(table):
            options = {"decimal": "point", **options}
        decimal = "," if options.get("decimal") in ("comma", ",") else "."
        self._folder = self._folder or tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        lines = ["sep=,\n", _line(table.headings), _line(table.units) if table.units else ""]
        number = 1 + "".join(lines).count("\n")
        labels: dict[int, object] = {}  # by the line on which the row starts
        for label, row in zip(table.labels, zip(*table.columns, strict=True), strict=True):
            labels[number] = label
            lines.append(_line(row, decimal))
            number += lines[-1].count("\n")
        content = "".join(lines).encode()
        name = f"frame-{len(self._places) + 1}-{hashlib.sha256(content).hexdigest()[:16]}.csv"
        path = Path(self._folder.name, name).absolute()
        path.write_bytes(content)
        any_slashes = r"[\\/]+".join(map(re.escape, re.split(r"[\\/]+", str(path))))
        self._places.append((re.compile(any_slashes + r"(?::(\d+))?"), place, labels))
        # An override can lead into a plain path, but not into a map of options.
        node = _abi.to_node({**options, "file": name} if options else name, self._kept)
        # A name is relative to the file that gives it. So the folder stays out of the pipeline, which
        # must be the same in all the shards of a sweep.
        node.file = str(path).encode()
        return node

    def in_users_terms(self, message: str) -> str:
        """With the table's name and the row's label, in place of a file and a line that nobody has seen."""
        for pattern, place, labels in self._places:
            pieces = pattern.split(message)
            for k in range(1, len(pieces), 2):
                line = int(pieces[k] or 0)
                pieces[k] = f"{place}, row {labels[line]!r}" if line in labels else place
            message = "".join(pieces)
        return message
