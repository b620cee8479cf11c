"""The verdict on a layout, from deckplan's exact calculation."""

from dataclasses import dataclass, field

from .job import Job
from .problem import Problem
from .refusal import Refusal

FIGURES = ("gm", "trim", "heel", "draught_aft", "draught_fwd", "displacement")


@dataclass(frozen=True)
class Verdict:
    feasible: bool | None  # None if the layout could not be judged
    faults: list[str]
    culprits: set[str]  # the internal names of the objects at fault
    figures: dict[str, float] = field(default_factory=dict)  # m, degrees and t
    warnings: list[str] = field(default_factory=list)


def no_verdict(refusal: Refusal) -> Verdict:
    return Verdict(None, str(refusal).splitlines(), set(refusal.culprits))


class Check:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        # deckplan refuses an angle that an item may not have. That is only a fault here, and is told below.
        self._rows = [
            item.row | item.pose | ({"angles": "any"} if item.wrongly_turned else {})
            for item in problem.items
            if not item.not_standing
        ]
        self.job = Job({"check": {"use": "evaluate", "with": problem.parameters(self._rows)}})

    def verdict(self) -> Verdict:
        """The job must have ended."""
        problem = self._problem
        faults, culprits = [], set()
        for item in problem.items:
            if fault := item.not_standing or item.wrongly_turned:
                faults.append(f'"{item.row["name"]}" {fault}')
                culprits.add(item.part)

        status = self.job.result("stages/check/status")
        if self.job.failure or status not in ("done", "infeasible"):
            reason = problem.in_document_terms(self.job.failure or "The check has failed", self._rows)
            return Verdict(None, reason.splitlines() + faults, culprits)

        # Without the items that stand on no deck, the ship's figures would be those of another ship.
        has_all_items = len(self._rows) == len(problem.items)
        for violation in self.job.result("stages/check/violations") or []:
            if violation["item"]:
                faults.append(violation["text"])
                names = (violation["item"], violation["other"])
                culprits |= {problem.parts[name] for name in names if name in problem.parts}
            elif has_all_items:
                faults.append(violation["text"])
                culprits |= {problem.hull} if problem.hull else set()
        culprits -= {deck.part for deck in problem.decks}

        figures = {}
        for name in FIGURES if has_all_items else ():
            if (values := self.job.result(f"stages/check/condition/{name}")) is not None:
                figures[name] = float(values[0])
        warnings = [problem.in_document_terms(text, self._rows) for text in self.job.warnings]
        if problem.hull is None:
            warnings.insert(0, "No hull is marked, so stability is not checked")
        return Verdict(status == "done" and not faults, faults, culprits, figures, warnings)
