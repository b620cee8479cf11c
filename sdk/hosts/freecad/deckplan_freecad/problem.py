"""Everything that is marked in a document, as deckplan's problem."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from . import roles
from .items import Item, read_item
from .measuring import Measurer
from .refusal import Refusal
from .shapes import refusal
from .ship import Deck, Names, add_keep_out, read_deck, read_hull

Placements = Mapping[str, Any]  # by the objects' internal names

_PLACE = re.compile(r"stages/\w+/with/?([\w/]*): ")


@dataclass(frozen=True)
class Problem:
    ship: dict[str, Any]
    hull: str | None  # the object's internal name
    decks: list[Deck]
    items: list[Item]
    parts: dict[str, str]  # the internal name for each of deckplan's names

    def parameters(self, rows: list[dict[str, Any]]) -> dict[str, Any]:
        """For a stage, with these rows as its items."""
        outlines = {item.row["shape"]: item.outline for item in self.items if item.outline}
        shapes = [
            {"name": row["shape"], "outline": outlines[row["shape"]]}
            for row in rows
            if row.get("shape") in outlines
        ]
        return {
            key: value for key, value in (("ship", self.ship), ("items", rows), ("shapes", shapes)) if value
        }

    def in_document_terms(self, message: str, rows: list[dict[str, Any]]) -> str:
        """deckplan's messages start with a path in its input. This puts the object's name there."""
        hull = next((name for name, part in self.parts.items() if part == self.hull), None)

        def name_at(path: str) -> Any:
            match path.split("/"):
                case ["items", index, *_]:
                    return rows[int(index)]["name"]
                case ["shapes", index, *_]:
                    return self.parameters(rows)["shapes"][int(index)]["name"]
                case ["ship", "decks", deck, "keep_out", index, *_]:
                    return self.ship["decks"][int(deck)]["keep_out"][int(index)]["name"]
                case ["ship", "decks", deck, *_]:
                    return self.decks[int(deck)].name
                case ["ship"] | ["ship", "hull" | "weights" | "limits", *_]:
                    return hull
            return None

        def prefix(place: re.Match[str]) -> str:
            name = name_at(place[1])
            rest = place.string[place.end() :].partition("\n")[0]
            return "" if name is None or f'"{name}"' in rest else f'"{name}": '

        return _PLACE.sub(prefix, message)


@contextmanager
def _collecting(refusals: list[Refusal]) -> Iterator[None]:
    try:
        yield
    except Refusal as found:
        refusals.append(found)


def _raise_all(refusals: list[Refusal]) -> None:
    if refusals:
        raise Refusal("\n".join(map(str, refusals)), *(name for one in refusals for name in one.culprits))


def _holds_items(container: Any) -> bool:
    return any(
        roles.role_of(part) == roles.ITEM or _holds_items(part) for part in getattr(container, "Group", ())
    )


def _require_marks(part: Any) -> None:
    role = roles.role_of(part)
    if role is None:
        original = part.getLinkedObject()
        if original != part and _holds_items(original):
            raise refusal(part, f'shows the items of "{original.Label}" a second time; mark it as an item')
        return
    if role not in roles.PROPERTIES:
        raise refusal(part, f'has the unknown role "{role}"; unmark it, and mark it again')
    for name, about in roles.PROPERTIES[role].items():
        full_name = roles.full_name(name)
        if not hasattr(part, full_name) or (about.choices and getattr(part, full_name) not in about.choices):
            raise refusal(part, f"has lost its property {name}; mark it again")


def read_problem(document: Any, measurer: Measurer, shown: Placements) -> Problem:
    """Items in `shown` are taken to be there. A Refusal has a line for each unusable object."""
    refusals: list[Refusal] = []
    for part in document.Objects:
        with _collecting(refusals):
            _require_marks(part)
    _raise_all(refusals)

    names = Names()
    ship: dict[str, Any] = {"decks": []}
    hulls = roles.marked(document, roles.HULL)
    refusals += [
        refusal(hull, f'is a second hull, beside "{hulls[0].Label}"; unmark one') for hull in hulls[1:]
    ]
    if hulls:
        names.give(hulls[0])
        with _collecting(refusals):
            ship |= read_hull(hulls[0], measurer)

    decks = []
    if not (deck_parts := roles.marked(document, roles.DECK)):
        refusals.append(Refusal("There is no deck; select a level face or sketch, and mark it as a deck"))
    for part in deck_parts:
        with _collecting(refusals):
            deck, row = read_deck(part, measurer, names)
            decks.append(deck)
            ship["decks"].append(row)
    if not decks or len(decks) < len(deck_parts):
        _raise_all(refusals)  # the rest is read against the decks

    for part in roles.marked(document, roles.KEEP_OUT):
        with _collecting(refusals):
            add_keep_out(part, measurer, names, ship["decks"])
    items = []
    for part in roles.marked(document, roles.ITEM):
        with _collecting(refusals):
            placement = shown.get(part.Name, getattr(part, "Placement", None))
            items.append(read_item(part, names.give(part), placement, measurer, decks))
    _raise_all(refusals)
    return Problem(ship, hulls[0].Name if hulls else None, decks, items, names.parts)
