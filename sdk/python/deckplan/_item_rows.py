"""The rows of a design, which say all that its items' rows said, so that they can be items again."""

import re
from collections.abc import Mapping
from typing import Any

from ._tables import Table, cell_text, is_missing
from .errors import BadInput

PLACE = ("deck", "x", "y", "rotation")
WORKED_OUT = ("walking_distance", "assumed_height")  # columns of a design that are no input


def item_rows(stage: Mapping[str, Any]) -> list[dict[str, Any]]:
    """One for each item of an arrangement, without its place."""
    stated = [row for row in stage.get("problem", {}).get("items", []) for _ in range(row.get("count", 1))]
    if len(stated) != len(stage["items"]):  # a plugin's stage need not state its problem
        return list(stage["items"])
    rows = []
    for item, given in zip(stage["items"], stated, strict=True):
        row = item | {key: cell for key, cell in given.items() if key not in (*item, *PLACE, "count")}
        if given.get("count", 1) > 1:  # distances and connections know all the copies by their row's name
            row["group"] = "|".join(filter(None, [given.get("group"), given["name"]]))
        if "diameter" in given and given.keys().isdisjoint(["shape", "length", "width"]):
            row["shape"] = "circle"  # which its length and width would now hide
        if not given.get("height"):
            row["assumed_height"] = item["height"]
        rows.append(row)
    return rows


def _check_patterns(table: Table, place: str) -> None:
    """The library knows the copies in a pattern by their following each other."""
    copies = [
        (found[1], int(found[2]))
        if "pattern" in row and (found := re.fullmatch(r"(?s)(.*) #(\d+)", cell_text(row.get("name"))))
        else ("", 0)
        for row in table.rows(place)
    ]
    lowest = dict(sorted(copies, reverse=True))
    for label, (name, number), above in zip(table.labels, copies, [("", 0), *copies], strict=False):
        if number > lowest[name] and not (above[0] == name and above[1] < number):
            raise BadInput(
                f'{place}, row {label!r}: "{name} #{number}" is in a pattern, so it must follow the copy '
                'before it; put the rows back in order with sort_index(), or clear their "pattern"'
            )


def make_items_again(table: Table, place: str) -> None:
    """Takes out of a design's table what was worked out for it. Any other table stays as it is."""
    if not {"name", *PLACE} <= set(table.headings):
        return
    _check_patterns(table, place)
    columns = dict(zip(table.headings, table.columns, strict=True))
    if "height" in columns:
        # An item without a height fits under any deck, and must still do so.
        for k, assumed in enumerate(columns.get("assumed_height", [])):
            if not is_missing(assumed) and cell_text(assumed) == cell_text(columns["height"][k]):
                columns["height"][k] = None
    for heading in WORKED_OUT:
        if heading in columns:
            at = table.headings.index(heading)
            del table.headings[at], table.columns[at], table.units[at : at + 1]
