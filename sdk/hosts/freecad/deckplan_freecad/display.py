"""Colours and previews. They are in the 3-D view only, so they are never saved and never undone."""

from typing import Any

import FreeCAD
from pivy import coin

from . import roles
from .problem import Placements
from .shapes import containers_of

FAULT_COLOUR = (0.9, 0.05, 0.05)


def _fault_paint(root: Any) -> Any:
    """Overrides the colours of all that follows it, also those of single faces, but not the transparency."""
    material = coin.SoMaterial()
    material.diffuseColor = FAULT_COLOUR
    for name in ("ambientColor", "specularColor", "emissiveColor", "shininess", "transparency"):
        getattr(material, name).setIgnored(True)
    binding = coin.SoMaterialBinding()
    # Links draw the nodes of their original under a root of their own, where this switch is off.
    paint = coin.SoPathSwitch()
    paint.path.setValue(coin.SoPath(root))
    for node in (material, binding):
        node.setOverride(True)
        paint.addChild(node)
    return paint


class Display:
    def __init__(self, document: Any) -> None:
        self._document = document
        self._painted: dict[str, tuple[Any, Any]] = {}
        self._moved: set[str] = set()

    def colour(self, culprits: set[str]) -> None:
        """All other objects get their own colours back."""
        for root, paint in self._painted.values():
            paint.removeAllChildren()
            if root.findChild(paint) >= 0:
                root.removeChild(paint)
        self._painted = {}
        for name in culprits:
            if (part := self._document.getObject(name)) is not None:
                root = part.ViewObject.RootNode
                paint = _fault_paint(root)
                root.insertChild(paint, 0)
                self._painted[name] = (root, paint)

    def preview(self, design: Placements) -> None:
        """All other objects are drawn where they are."""
        for name in self._moved | design.keys():
            if (part := self._document.getObject(name)) is not None:
                part.ViewObject.setTransformation(design.get(name, part.Placement))
        self._moved = set(design)

    def dragged(self) -> dict[str, tuple[float, ...]]:
        """The position and quaternion of each marked object or its container that is drawn off its Placement.

        FreeCAD's dragger and its Placement dialog move only the picture, until the user lets go or applies.
        """
        found = {}
        marked = [part for part in self._document.Objects if roles.role_of(part) is not None]
        for part in {*marked, *(container for one in marked for container in containers_of(one))}:
            nodes = part.ViewObject.RootNode.getChildren() or []
            transform = next((node for node in nodes if isinstance(node, coin.SoTransform)), None)
            if transform is None or not hasattr(part, "Placement"):
                continue
            position = transform.translation.getValue().getValue()
            quaternion = transform.rotation.getValue().getValue()
            # Calling inverted() on the property itself would write it back, and so end the drag.
            placement = FreeCAD.Placement(part.Placement)
            offset = FreeCAD.Vector(*position).distanceToPoint(placement.Base)
            turn = FreeCAD.Rotation(*quaternion).multiply(placement.Rotation.inverted())
            # The picture is placed in single precision.
            if offset > 0.05 or FreeCAD.Vector(*turn.Q[:3]).Length > 1e-6:
                found[part.Name] = (*position, *quaternion)
        return found
