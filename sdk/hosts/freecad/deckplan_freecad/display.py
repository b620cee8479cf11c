"""Colours and previews. They are in the 3-D view only, so they are never saved and never undone."""

from typing import Any

import FreeCAD
from pivy import coin

from . import roles
from .problem import Placements

FAULT_COLOUR = (0.9, 0.05, 0.05)


def _fault_paint() -> Any:
    """Overrides the colours of all that follows it, also those of single faces, but not the transparency."""
    material = coin.SoMaterial()
    material.diffuseColor = FAULT_COLOUR
    for name in ("ambientColor", "specularColor", "emissiveColor", "shininess", "transparency"):
        getattr(material, name).setIgnored(True)
    binding = coin.SoMaterialBinding()
    paint = coin.SoGroup()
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
            if root.findChild(paint) >= 0:
                root.removeChild(paint)
        self._painted = {}
        for name in culprits:
            if (part := self._document.getObject(name)) is not None:
                root, paint = part.ViewObject.RootNode, _fault_paint()
                root.insertChild(paint, 0)
                self._painted[name] = (root, paint)

    def preview(self, design: Placements) -> None:
        """All other objects are drawn where they are."""
        for name in self._moved | design.keys():
            if (part := self._document.getObject(name)) is not None:
                part.ViewObject.setTransformation(design.get(name, part.Placement))
        self._moved = set(design)

    def dragged(self) -> dict[str, tuple[float, ...]]:
        """The items that are drawn away from their Placement, with their position and quaternion.

        FreeCAD's dragger and its Placement dialog move only the picture, until the user lets go or applies.
        """
        found = {}
        for part in roles.marked(self._document, roles.ITEM):
            nodes = part.ViewObject.RootNode.getChildren() or []
            transform = next((node for node in nodes if isinstance(node, coin.SoTransform)), None)
            if transform is None or not hasattr(part, "Placement"):
                continue
            position = transform.translation.getValue().getValue()
            quaternion = transform.rotation.getValue().getValue()
            offset = FreeCAD.Vector(*position).distanceToPoint(part.Placement.Base)
            turn = FreeCAD.Rotation(*quaternion).multiply(part.Placement.Rotation.inverted())
            # The picture is placed in single precision.
            if offset > 0.05 or FreeCAD.Vector(*turn.Q[:3]).Length > 1e-6:
                found[part.Name] = (*position, *quaternion)
        return found
