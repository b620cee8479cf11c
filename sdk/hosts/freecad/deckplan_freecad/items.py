"""A marked solid as a row of deckplan's `items`, and its placement as deckplan's pose and back."""

import math
from dataclasses import dataclass
from typing import Any

import FreeCAD
import numpy as np

from . import polygons, roles
from .measuring import Measurer, upright_rotation
from .shapes import SAME_LEVEL, container_placement, containers_of, metres, refusal
from .ship import Deck, amount

UP = FreeCAD.Vector(0, 0, 1)
SAME_ANGLE = 1e-4  # degrees; FreeCAD's dragger works in single precision
STEPS = {roles.RIGHT_ANGLES: 90, roles.FORE_AND_AFT: 180}


@dataclass(frozen=True)
class Item:
    part: str  # the object's internal name
    row: dict[str, Any]  # all but where it stands
    outline: list[list[float]] | None  # m
    to_own_axes: Any  # from the object's axes to those that deckplan gives the item
    container: Any  # the placement that the object's own is relative to
    pose: dict[str, Any]  # deck, x, y and rotation
    not_standing: str  # why deckplan's pose cannot describe it, if it cannot
    wrongly_turned: str

    def placement_at(self, foot: Any, rotation: float) -> Any:
        """The object's Placement that stands it upright there."""
        pose = FreeCAD.Placement(foot, FreeCAD.Rotation(UP, rotation))
        return self.container.inverse().multiply(pose).multiply(self.to_own_axes)


def require_whole(part: Any) -> None:
    """The user sees and moves the outermost object, so only that can be an item."""
    for container in containers_of(part):
        if roles.role_of(container) == roles.ITEM:
            raise refusal(part, f'is inside the item "{container.Label}"; unmark one of them')
    for user in part.InList:
        if user.isDerivedFrom("Part::Feature") and part in user.ViewObject.claimChildren():
            raise refusal(part, f'has become a part of "{user.Label}"; unmark it, and mark that instead')
    if part.isDerivedFrom("App::Link") and part.ElementCount > 0:
        raise refusal(part, "is an array of links, which cannot be an item; make a link for each")
    if part.isDerivedFrom("App::Link") and tuple(part.ScaleVector) != (1, 1, 1):
        raise refusal(part, "is a scaled link, which cannot be an item; make a solid of that size")


def _deck_under(foot: Any, decks: list[Deck]) -> Deck:
    """The nearest in height. Of several at one level, that which the foot is on."""
    gap = min(abs(foot.z - deck.area.z) for deck in decks)
    level = [deck for deck in decks if abs(foot.z - deck.area.z) <= gap + SAME_LEVEL]
    point = np.array([[metres(foot.x), metres(foot.y)]])
    under = (deck for deck in level if polygons.covers(np.array(deck.area.outline), point))
    return next(under, level[0]) if len(level) > 1 else level[0]


def _why_not_standing(pose: Any, deck: Deck) -> str:
    up = pose.Rotation.multVec(UP)
    tilt = math.degrees(math.atan2(math.hypot(up.x, up.y), up.z))
    if tilt > SAME_ANGLE:
        return f"is tilted by {tilt:.3g}°; stand it upright, or change its UpAxis"
    gap = pose.Base.z - deck.area.z
    if abs(gap) > SAME_LEVEL:
        side = "above" if gap > 0 else "below"
        return f'stands on no deck: its foot is {abs(gap):.1f} mm {side} "{deck.name}"'
    return ""


def _heading(pose: Any) -> float:
    front = pose.Rotation.multVec(FreeCAD.Vector(1, 0, 0))
    degrees = math.degrees(math.atan2(front.y, front.x))
    right_angle = 90 * round(degrees / 90)
    return (right_angle if abs(degrees - right_angle) <= SAME_ANGLE else round(degrees, 9)) % 360


def _rules(part: Any, decks: list[Deck]) -> dict[str, Any]:
    turning = roles.value_of(part, "Turning")
    rules = {
        "mass": amount(part, "MassTonnes", required=True),
        "clearance": metres(amount(part, "Clearance")),
        "fixed": roles.value_of(part, "Locked"),
        "rotatable": turning != roles.NO_TURNING,
    }
    if turning != roles.RIGHT_ANGLES:
        rules["angles"] = "0|180" if turning == roles.FORE_AND_AFT else "any"
    for side in roles.SIDES:
        if depth := amount(part, f"Service{side}"):
            rules[f"service_{side.lower()}"] = metres(depth)
    deck_names = {deck.part: deck.name for deck in decks}
    allowed = roles.value_of(part, "AllowedDecks")
    for deck in allowed:
        if deck.Document != part.Document or deck.Name not in deck_names:
            raise refusal(part, f'has "{deck.Label}" in its AllowedDecks, which is not marked as a deck')
    if allowed:
        rules["allowed_decks"] = "|".join(deck_names[deck.Name] for deck in allowed)
    return rules


def read_item(part: Any, name: str, placement: Any, measurer: Measurer, decks: list[Deck]) -> Item:
    """As it stands with that Placement."""
    require_whole(part)
    body = measurer.body(part)
    to_own_axes = FreeCAD.Placement(-body.foot, upright_rotation(part))
    container = container_placement(part)
    pose = container.multiply(placement).multiply(to_own_axes.inverse())
    deck, rotation = _deck_under(pose.Base, decks), _heading(pose)
    turning = roles.value_of(part, "Turning")
    is_allowed = turning not in STEPS or rotation % STEPS[turning] == 0
    return Item(
        part=part.Name,
        row={"name": name}
        | body.columns
        | ({"shape": f"outline of {name}"} if body.outline else {})
        | _rules(part, decks),
        outline=body.outline,
        to_own_axes=to_own_axes,
        container=container,
        pose={"deck": deck.name, "x": metres(pose.Base.x), "y": metres(pose.Base.y), "rotation": rotation},
        not_standing=_why_not_standing(pose, deck),
        wrongly_turned="" if is_allowed else f'is turned by {rotation:g}°, but its Turning is "{turning}"',
    )
