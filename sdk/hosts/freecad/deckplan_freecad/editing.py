"""The workbench's changes to a document. Each is one step of undo."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import FreeCAD

from . import roles
from .items import require_whole
from .measuring import Measurer
from .problem import Placements
from .refusal import Refusal
from .shapes import MM, container_placement, refusal


@contextmanager
def undo_step(document: Any, title: str) -> Iterator[None]:
    """A failure leaves the document as it was."""
    document.openTransaction(title)
    try:
        yield
        document.recompute()
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()


def _axis_nearest_to_up(part: Any) -> str:
    rotation = container_placement(part).multiply(part.Placement).Rotation
    return max(roles.UP_AXES, key=lambda axis: rotation.multVec(FreeCAD.Vector(*roles.UP_AXES[axis])).z)


def mark(part: Any, role: str) -> None:
    """Raises a Refusal if the object's shape does not suit the role."""
    if not hasattr(part, "Placement"):
        raise refusal(part, "has no shape of its own; select what is in it")
    is_new = roles.role_of(part) is None
    if not is_new and roles.role_of(part) != role:
        raise refusal(part, f"is marked as {roles.role_of(part)} already; unmark it first")
    measurer = Measurer()
    if role == roles.HULL:
        for other in roles.marked(part.Document, roles.HULL):
            if other != part:
                raise refusal(other, "is the hull already; unmark it first")
    roles.give_role(part, role)
    if role == roles.HULL:
        x = measurer.hull(part)[0][:, 0]
        if is_new:
            roles.set_values(part, LCG=float(x.min() + x.max()) / 2 * MM)
    elif role == roles.DECK:
        measurer.deck(part)
    elif role == roles.KEEP_OUT:
        measurer.keep_out(part)
    else:
        if is_new:
            roles.set_values(part, UpAxis=_axis_nearest_to_up(part))
        require_whole(part)
        measurer.body(part)


def bind_face(top: Any, path: str, label: str) -> Any:
    """An object of its own for one face of a solid, which follows that solid."""
    binder = top.Document.addObject("PartDesign::SubShapeBinder", "Face")
    binder.Label, binder.Support = label, [(top, (path,))]
    binder.recompute()
    return binder


def unmark(part: Any) -> None:
    original = part.getLinkedObject()
    if original != part and roles.role_of(original) is not None:
        raise refusal(part, f'is a link, and has its role from "{original.Label}"; unmark that')
    roles.take_role(part)


def toggle_locks(parts: list[Any]) -> None:
    """Locks them all, unless they all are locked."""
    for part in parts:
        if roles.role_of(part) != roles.ITEM:
            raise refusal(part, "is not an item, so it cannot be locked")
    locked = not all(roles.value_of(part, "Locked") for part in parts)
    for part in parts:
        roles.set_values(part, Locked=locked)


def apply_design(document: Any, design: Placements) -> None:
    if document.HasPendingTransaction:
        raise Refusal("Another change is in progress; finish it first")
    with undo_step(document, "Apply design"):
        for name, placement in design.items():
            document.getObject(name).Placement = placement
