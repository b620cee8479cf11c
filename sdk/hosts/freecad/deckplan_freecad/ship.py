"""The marked hull, decks and keep-outs as deckplan's `ship`."""

import math
from dataclasses import dataclass
from typing import Any

from . import roles
from .areas import Area
from .measuring import Measurer
from .shapes import SAME_LEVEL, metres, refusal


@dataclass(frozen=True)
class Deck:
    part: str  # the object's internal name
    name: str  # deckplan's
    area: Area


class Names:
    """Gives each object a name for deckplan's messages: its label, unless another object has that too."""

    def __init__(self) -> None:
        self.parts: dict[str, str] = {}  # the internal name for each

    def give(self, part: Any, detail: str = "") -> str:
        # deckplan splits lists of names at "|".
        name = " ".join(f"{part.Label} {detail}".replace("|", "/").split())
        while not name or name in self.parts:
            name = f"{name} ({part.Name})".strip()
        self.parts[name] = part.Name
        return name


def amount(part: Any, name: str, *, required: bool = False) -> float:
    """A property that cannot be negative."""
    value = float(roles.value_of(part, name))
    if not math.isfinite(value) or value < 0 or (required and value == 0):
        least = "more than 0" if required else "0 or more"
        raise refusal(part, f"has {name} = {value:g}; set it to {least}, under Deckplan in its Data tab")
    return value


def read_hull(hull: Any, measurer: Measurer) -> dict[str, Any]:
    """The ship's keys other than `decks`."""
    vertices, triangles = measurer.hull(hull)
    weight = {
        "name": "Ship without its items",
        "mass": amount(hull, "MassTonnes", required=True),
        "lcg": metres(roles.value_of(hull, "LCG")),
        "tcg": metres(roles.value_of(hull, "TCG")),
        "vcg": metres(amount(hull, "VCG", required=True)),
        "x_aft": float(vertices[:, 0].min()),
        "x_fwd": float(vertices[:, 0].max()),
    }
    limits = {
        "gm": metres(amount(hull, "MinGM")),
        "freeboard": metres(amount(hull, "MinFreeboard")),
        "trim": metres(amount(hull, "MaxTrim")),
        "heel": amount(hull, "MaxHeel"),
        "is_code": roles.value_of(hull, "IntactCode"),
    }
    return {
        "hull": {"mesh": {"vertices": vertices, "triangles": triangles}},
        "weights": [weight],
        "limits": {key: limit for key, limit in limits.items() if limit},
    }


def read_deck(part: Any, measurer: Measurer, names: Names) -> tuple[Deck, dict[str, Any]]:
    area = measurer.deck(part)
    deck = Deck(part.Name, names.give(part), area)
    openings = [
        {"name": names.give(part, f"opening {k + 1}"), "outline": outline}
        for k, outline in enumerate(area.barred)
    ]
    limits = {"height": metres(amount(part, "ClearHeight")), "max_load": amount(part, "MaxLoad")}
    row = {"name": deck.name, "z": metres(area.z), "outline": area.outline, "keep_out": openings}
    return deck, row | {key: limit for key, limit in limits.items() if limit}


def add_keep_out(part: Any, measurer: Measurer, names: Names, decks: list[dict[str, Any]]) -> None:
    """To every deck at its level."""
    area = measurer.keep_out(part)
    level = [deck for deck in decks if abs(deck["z"] - metres(area.z)) <= metres(SAME_LEVEL)]
    if not level:
        raise refusal(part, f"is at z = {area.z:.1f} mm, where there is no deck; move it onto its deck")
    name = names.give(part)
    for deck in level:
        deck["keep_out"] += [{"name": name, "outline": outline} for outline in area.barred]
