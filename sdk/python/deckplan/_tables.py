"""Data frames, and other tables that are held by column, as headings and cells."""

import numbers
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .errors import BadInput

Field = Mapping[str, Any]  # a parameter, as its stage describes it


@dataclass
class Table:
    headings: list[str]
    columns: list[list[Any]]
    labels: list[Any]  # by which the user knows each row
    units: list[str] = field(default_factory=list)  # a second row of headings, if there is one

    def rows(self, place: str) -> list[dict[str, Any]]:
        """Without the empty cells. A number takes the unit of its column with it."""
        if repeated := [heading for heading in self.headings if self.headings.count(heading) > 1]:
            raise BadInput(f'{place}: two columns have the heading "{repeated[0]}"')
        units = [unit.strip(" []()") for unit in self.units] or [""] * len(self.headings)
        return [
            {
                heading: f"{cell_text(cell)} {unit}" if unit not in ("", "-") and _is_number(cell) else cell
                for heading, unit, cell in zip(self.headings, units, row, strict=True)
                if not is_missing(cell)
            }
            for row in zip(*self.columns, strict=True)
        ]


def _is_number(cell: object) -> bool:
    try:
        float(cell_text(cell))
    except ValueError:
        return False
    return True


def is_frame(value: object) -> bool:
    return hasattr(type(value), "notna") and hasattr(type(value), "columns")


def is_sequence(value: object) -> bool:
    is_array = getattr(value, "ndim", 0) > 0 and hasattr(value, "tolist")
    return is_array or (isinstance(value, Sequence) and not isinstance(value, str | bytes))


def is_missing(cell: object) -> bool:
    if isinstance(cell, float | np.floating):
        return bool(np.isnan(cell))
    pandas = sys.modules.get("pandas")
    return cell is None or (pandas is not None and (cell is pandas.NA or cell is pandas.NaT))


def _index_headings(frame: Any, headings: list[str], described: Field) -> list[str | None]:
    """For each level of the index, the heading under which it is read; None if it only counts the rows."""
    taken = {heading.strip().casefold() for heading in headings}
    if frame.index.nlevels > 1 or frame.index.name is not None:
        names = [None if name is None else str(name) for name in frame.index.names]
        if described.get("type") == "list":  # whose entries refuse a key that they do not know
            known = {key["name"] for key in described["fields"][0].get("fields", [])}
            names = [name if name in known else None for name in names]
        return [None if name is None or name.casefold() in taken else name for name in names]
    if "fields" not in described:
        is_grid = described.get("type") == "any" and all(
            isinstance(heading, numbers.Real) for heading in frame.columns
        )
        return ["" if is_grid and type(frame.index).__name__ != "RangeIndex" else None]
    columns = described["fields"]
    for column in columns[0].get("fields", []) if described["type"] == "list" else columns:
        if column["name"] == "name" and taken.isdisjoint(["name", *column.get("aliases", [])]):
            return ["name" if all(isinstance(label, str) for label in frame.index) else None]
    return [None]


def _from_frame(frame: Any, described: Field, place: str) -> Table:
    if frame.columns.nlevels > 2:
        raise BadInput(f"{place}: a frame may have one row of headings, and one of units under it")
    table = Table(
        [cell_text(heading) for heading in frame.columns.get_level_values(0)],
        # A Series would widen the 0.1 of a float32 to 0.10000000149.
        [list(frame.iloc[:, k].array) for k in range(frame.shape[1])],
        frame.index.tolist(),
    )
    if frame.columns.nlevels == 2:
        units = map(cell_text, frame.columns.get_level_values(1))
        table.units = ["" if unit.startswith("Unnamed: ") else unit for unit in units]
    for level, heading in reversed(list(enumerate(_index_headings(frame, table.headings, described)))):
        if heading is not None:
            table.headings.insert(0, heading)
            table.columns.insert(0, frame.index.get_level_values(level).tolist())
            table.units[:0] = [""] if table.units else []
    return table


def as_table(value: Any, described: Field, place: str) -> Table | None:
    """Of a frame, a structured array, or a dict of columns where a table is wanted."""
    if is_frame(value):
        return _from_frame(value, described, place)
    if isinstance(value, np.ndarray) and value.dtype.names:
        value = {name: value[name] for name in value.dtype.names}
    elif described.get("type") != "table" or not isinstance(value, Mapping):
        return None
    if not value or not all(map(is_sequence, value.values())):
        return None
    columns = [list(column) for column in value.values()]
    if len(set(map(len, columns))) > 1:
        lengths = ", ".join(f'"{heading}" has {len(column)}' for heading, column in value.items())
        raise BadInput(f"{place}: the columns must be equally long, but {lengths}")
    return Table([str(heading) for heading in value], columns, list(range(len(columns[0]))))


def cell_text(cell: Any, decimal: str = ".") -> str:
    """As a table file would have it. A number keeps all its digits, and a list is split by bars."""
    if is_missing(cell):
        return ""
    if isinstance(cell, bool | np.bool_):
        return "true" if cell else "false"
    if isinstance(cell, float | np.floating):
        # One empty cell makes floats of a column of whole numbers.
        return str(cell).removesuffix(".0").replace(".", decimal)
    if isinstance(cell, bytes):
        return cell.decode()
    return "|".join(map(cell_text, cell)) if is_sequence(cell) else str(cell)
