"""The search, and the front of designs that it gives."""

import json
from dataclasses import dataclass
from typing import Any

import FreeCAD

from .job import Job
from .problem import Placements, Problem
from .refusal import Refusal
from .shapes import MM, refusal

FRONT_SIZE = 20  # as many as a person will step through
FIRST_LAYOUTS = 24
FIRST_LAYOUTS_SHARE = 0.25  # of the time, at most


def fingerprint(problem: Problem) -> str:
    """Of all that a design depends on, which leaves out where the free items stand."""
    items = [
        (
            item.part,
            item.row,
            item.outline,
            [round(cell, 6) + 0.0 for at in (item.to_own_axes, item.container) for cell in at.toMatrix().A],
            (item.pose, item.not_standing) if item.row["fixed"] else None,
            None if item.row["rotatable"] else item.pose["rotation"],
        )
        for item in problem.items
    ]
    return json.dumps([problem.ship, items], default=lambda array: hash(array.tobytes()))


@dataclass(frozen=True)
class Front:
    fingerprint: str
    objectives: list[str]
    values: list[list[float]]  # for each design, and each objective
    designs: list[Placements]  # of the items that are not locked


def _is_driven(part: Any) -> bool:
    """A recompute would put it back."""
    is_attached = getattr(part, "MapMode", "Deactivated") != "Deactivated" and part.isDerivedFrom(
        "Part::Feature"
    )
    return is_attached or any(path.lstrip(".").startswith("Placement") for path, _ in part.ExpressionEngine)


def _rows_to_arrange(document: Any, problem: Problem) -> list[dict[str, Any]]:
    if all(item.row["fixed"] for item in problem.items):
        raise Refusal("There is nothing to arrange; mark a solid as an item, or unlock one")
    rows = []
    for item in problem.items:
        part = document.getObject(item.part)
        fault = item.not_standing or item.wrongly_turned
        if item.row["fixed"] and fault:
            raise refusal(part, f"is locked, but {fault}")
        if not item.row["fixed"] and _is_driven(part):
            raise refusal(part, "is placed by an attachment or an expression; remove that, or lock the item")
        kept_rotation = {} if item.row["rotatable"] else {"rotation": item.pose["rotation"]}
        rows.append(item.row | (kept_rotation if fault else item.pose))
    return rows


class Search:
    def __init__(self, document: Any, problem: Problem, seconds: float) -> None:
        self._problem = problem
        self._rows = _rows_to_arrange(document, problem)
        start = {"population": FIRST_LAYOUTS, "seconds": seconds * FIRST_LAYOUTS_SHARE}
        self.job = Job(
            {
                "start": {"use": "initialize", "with": problem.parameters(self._rows) | start},
                "search": {
                    "use": "optimize-positions",
                    "with": {"seconds": seconds, "front_size": FRONT_SIZE},
                },
            }
        )

    def fraction(self) -> float:
        stage, fraction = self.job.progress
        return fraction if stage == "search" else 0

    def front(self) -> Front:
        """The job must have ended. Raises a Refusal that says why, if there is no feasible design."""
        for stage in ("search", "start"):
            found = self.job.result(f"stages/{stage}/front")
            if found is not None and len(found["x"]) > 0 and not self.job.failure:
                designs = [self._placements(found, k) for k in range(len(found["x"]))]
                objectives = self.job.column_names(f"stages/{stage}/front/objectives")
                return Front(fingerprint(self._problem), objectives, found["objectives"].tolist(), designs)
        if self.job.was_stopped():
            raise Refusal("The search was stopped before it had found a feasible design")
        reason = self.job.failure or self.job.result("stages/search/message") or "No feasible design is found"
        raise Refusal(self._problem.in_document_terms(reason, self._rows))

    def _placements(self, front: dict[str, Any], design: int) -> Placements:
        poses = zip(*(front[key][design].tolist() for key in ("x", "y", "deck", "rotation")), strict=True)
        return {
            item.part: item.placement_at(
                FreeCAD.Vector(x * MM, y * MM, self._problem.decks[deck].area.z), rotation
            )
            for item, (x, y, deck, rotation) in zip(self._problem.items, poses, strict=True)
            if not item.row["fixed"]
        }
