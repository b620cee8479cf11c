"""A stage's parameters as an analyst gives them, turned into what the library takes.

The stage's own description says where a table or an outline is wanted, and where a file may stand for it.
"""

import hashlib
from collections.abc import Callable, Mapping
from typing import Any

from ._item_rows import make_items_again
from ._outlines import corners_of, is_geometry, parts_of
from ._result_nodes import results_tree
from ._table_files import TableFiles
from ._tables import Field, Table, as_table, is_frame, is_sequence
from .errors import BadInput
from .results import Results, Stage


def _child(field: Field, key: object) -> Field:
    """Empty if it is not described."""
    fields: list[Field] = field.get("fields", [])
    if field.get("type") == "list":
        return fields[0] if fields else {}
    if field.get("type") == "table":
        return {"type": "row", "fields": fields}
    return next((one for one in fields if one["name"] == key), {})


def _outline_key(entry: Field) -> str | None:
    """Under which an entry such as a keep-out or a wall has its corners."""
    return next((one["name"] for one in entry.get("fields", []) if one["type"] == "points"), None)


def _is_nested(cell: Any) -> bool:
    if isinstance(cell, str | float | int):
        return False
    if is_sequence(cell):
        return any(is_sequence(part) or _is_nested(part) for part in cell)
    return isinstance(cell, Mapping) or is_geometry(cell)


def _named_shapes(shapes: Any) -> Any:
    """A dict from names to outlines, as the list that the library takes."""
    if isinstance(shapes, Mapping) and shapes and all(map(_is_nested, shapes.values())):
        return shapes if "file" in shapes else [{"name": name, "outline": shapes[name]} for name in shapes]
    return shapes


def _name_drawn_shapes(rows: list[Any], shapes: Any, place: str, labels: list[Any]) -> Any:
    """Replaces each polygon in the column `shape` by a name. Gives `shapes` with those added."""
    drawn = [
        (label, row, key)
        for label, row in zip(labels, rows, strict=True)
        if isinstance(row, dict)
        for key, cell in row.items()
        if str(key).strip().casefold() == "shape" and is_geometry(cell)
    ]
    if not drawn:
        return shapes
    if shapes is not None and not isinstance(shapes, list | tuple):
        raise BadInput(f'{place}: with polygons in the column "shape", "shapes" must be a list or a dict')
    shapes = list(shapes or [])
    taken = {shape.get("name") for shape in shapes if isinstance(shape, Mapping)}
    for label, row, key in drawn:
        corners = corners_of(row[key], f"{place}, row {label!r}")
        # The name follows from the corners, so that it means the same in every run.
        row[key] = name = "Outline " + hashlib.sha256(repr(corners).encode()).hexdigest()[:8]
        if name not in taken:
            taken.add(name)
            shapes.append({"name": name, "outline": corners})
    return shapes


class Parameters:
    """What it gives is valid for as long as it lives, and `files` is open.

    Without `files`, tables are passed row by row.
    """

    def __init__(self, descriptions: Callable[[], Mapping[str, Any]], files: TableFiles | None) -> None:
        self._descriptions = descriptions
        self._files = files
        self._kept: list[object] = []

    def of_stage(self, name: str, stage: Any) -> Any:
        """An entry of a pipeline's `stages`. A malformed one is left for the library to refuse."""
        if not isinstance(stage, Mapping) or not isinstance(stage.get("with"), Mapping):
            return stage
        fields = self._descriptions().get(str(stage.get("use")), {}).get("parameters", [])
        whole, place = {"type": "map", "fields": fields}, f"stages/{name}/with"
        given = dict(stage["with"])
        if _child(whole, "shapes") and "items" in given:
            self._gather_shapes(given, _child(whole, "items"), f"{place}/items")
        return {**stage, "with": self._value(given, whole, place)}

    def of_override(self, keys: list[str], value: Any, place: str) -> Any:
        """Any stage that has such a parameter speaks for it, since a pipeline's file is not open to us."""
        field: Field = {}
        for description in self._descriptions().values():
            if not field:
                field = {"type": "map", "fields": description.get("parameters", [])}
                for key in keys:
                    field = _child(field, key)
        return self._value(value, field, place)

    def of_sweep(self, sweep: Any) -> Any:
        """Each value is taken as an override is. A malformed sweep is left for the library to refuse."""
        if not isinstance(sweep, Mapping):
            return sweep

        def one(key: object, value: Any) -> Any:
            return self.of_override(str(key).split(".")[1:], value, f"sweep/{key}")

        given = dict(sweep)
        if isinstance(cases := sweep.get("list"), list | tuple):
            given["list"] = [
                {key: one(key, value) for key, value in case.items()} if isinstance(case, Mapping) else case
                for case in cases
            ]
        if isinstance(grid := sweep.get("grid"), Mapping):
            given["grid"] = {
                key: [one(key, value) for value in values] if isinstance(values, list | tuple) else values
                for key, values in grid.items()
            }
        return given

    def _gather_shapes(self, given: dict[str, Any], field: Field, place: str) -> None:
        """Adds to `shapes` the outlines of a design, and the polygons in the items' column `shape`."""
        items, shapes = given["items"], _named_shapes(given.get("shapes"))
        if is_frame(items) and (shapes is None or isinstance(shapes, list)):
            named = {shape.get("name") for shape in shapes or [] if isinstance(shape, Mapping)}
            if own := [one for one in items.attrs.get("shapes", []) if one["name"] not in named]:
                shapes = [*(shapes or []), *own]
        if (table := as_table(items, field, place)) is not None:
            given["items"] = table
            for heading, column in zip(table.headings, table.columns, strict=True):
                if heading.strip().casefold() == "shape":
                    rows = [{"shape": cell} for cell in column]
                    shapes = _name_drawn_shapes(rows, shapes, place, table.labels)
                    column[:] = [row["shape"] for row in rows]
        elif isinstance(items, list | tuple):
            given["items"] = [dict(row) if isinstance(row, Mapping) else row for row in items]
            shapes = _name_drawn_shapes(given["items"], shapes, place, list(range(len(items))))
        if shapes is not None:
            given["shapes"] = shapes

    def _value(self, value: Any, field: Field, place: str) -> Any:
        if value is None or isinstance(value, str | int | float):
            return value
        if isinstance(value, Results | Stage):
            return results_tree(value, self._kept)
        if field.get("name") == "shapes":
            value = _named_shapes(value)
        if isinstance(value, Mapping) and is_frame(value.get("file")):
            options = {key: option for key, option in value.items() if key != "file"}
            return self._table(as_table(value["file"], field, place), field, place, options)
        if (table := value if isinstance(value, Table) else as_table(value, field, place)) is not None:
            return self._table(table, field, place, {})
        if is_geometry(value):
            return self._geometry(value, field, place)
        if isinstance(value, Mapping):
            if "geometry" in value and (key := _outline_key(field)) and key not in value:
                value = {key if name == "geometry" else name: part for name, part in value.items()}
            return {
                key: self._value(part, _child(field, key), f"{place}/{key}") for key, part in value.items()
            }
        holds_objects = isinstance(value, list | tuple) or getattr(value, "dtype", None) is not None
        if field.get("type") in ("list", "table") and holds_objects and is_sequence(value):
            return [self._value(part, _child(field, k), f"{place}/{k}") for k, part in enumerate(value)]
        return value

    def _geometry(self, geometry: Any, field: Field, place: str) -> Any:
        """As corners, as an entry such as a keep-out, or as a list of those with one for each part."""
        if field.get("type") == "list" and (key := _outline_key(_child(field, 0))):
            return [{key: corners} for corners in parts_of(geometry, place, closed=key == "line")]
        if key := _outline_key(field):
            return {key: corners_of(geometry, place, closed=key == "line")}
        if field.get("type") != "points":
            raise BadInput(f"{place}: a geometry can stand only for an outline or a line")
        return corners_of(geometry, place, closed=field["name"] == "line")

    def _table(self, table: Any, field: Field, place: str, options: dict[str, Any]) -> Any:
        if field.get("name") == "items":
            make_items_again(table, place)
        is_flat = not any(_is_nested(cell) for column in table.columns for cell in column)
        is_readable = field.get("file") and field["type"] in ("table", "points", "any")
        if self._files is not None and is_readable and is_flat and table.headings:
            return self._files.write(table, place, options)
        if options:
            raise BadInput(f"{place}: this frame is taken row by row, so it takes no {', '.join(options)}")
        return [
            self._value(row, _child(field, 0), f"{place}, row {label!r}")
            for label, row in zip(table.labels, table.rows(place), strict=False)
        ]
