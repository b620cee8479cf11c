"""The usual pipelines as plain functions. Each gives the result of its last stage."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

from .errors import BadInput
from .results import Stage
from .running import ShowProgress, run_stages


def _problem(ship: Any, items: Any, rules: Mapping[str, Any]) -> dict[str, Any]:
    if not isinstance(ship, Stage):
        return {"ship": ship, "items": items, **rules}
    if "items" not in ship or "problem" not in ship:
        raise BadInput(f"ship: stage {ship.name} is {ship['use']}, which holds no arrangement")
    if items is None:
        raise BadInput("items: with an earlier result in place of the ship, give items, such as its design()")
    # The earlier positions would overrule the places in the new items.
    earlier = {key: value for key, value in ship["problem"].items() if key != "positions"}
    return {**earlier, "items": items, **rules}


def arrange(
    ship: Any,
    items: Any,
    *,
    objectives: Sequence[str] | None = None,
    seconds: float | None = None,
    evaluations: int | None = None,
    front_size: int | None = None,
    tidy: bool | Mapping[str, Any] = False,
    output: str | os.PathLike[str] | None = None,
    seed: int | None = None,
    threads: int = 0,
    progress: ShowProgress = None,
    **rules: Any,
) -> Stage:
    """Shares the items out over the decks, and finds the layouts that are the best trade-offs.

    `ship` is a dict or a file; or an earlier result, whose ship and rules then hold again. `items` is a
    frame, a list of dicts or a file. `rules` are the other parameters of the stage `initialize`, such as
    `distances`, `connections` and `access`. `objectives`, `front_size` and the budget, in `seconds` or
    `evaluations`, are those of `optimize-positions`. `tidy` is True, or the parameters of that stage.
    The rest is as for `run`. Finding no feasible design is no error: see `feasible` and `message`.
    """
    search = dict(objectives=objectives, seconds=seconds, evaluations=evaluations, front_size=front_size)
    stages = {
        "start": ("initialize", _problem(ship, items, rules)),
        "decks": ("optimize-decks", {}),
        "positions": ("optimize-positions", search),
    }
    if tidy or isinstance(tidy, Mapping):
        stages["tidy"] = ("tidy", dict(tidy) if isinstance(tidy, Mapping) else {})
    return run_stages(stages, output, seed=seed, threads=threads, progress=progress)


def evaluate(
    ship: Any,
    items: Any = None,
    *,
    output: str | os.PathLike[str] | None = None,
    threads: int = 0,
    progress: ShowProgress = None,
    **rules: Any,
) -> Stage:
    """Checks the items where they stand, and works out the loading conditions; or those of the ship alone.

    The arguments are as for `arrange`. The table `violations` has each rule that is broken.
    """
    stages = {"evaluation": ("evaluate", _problem(ship, items, rules))}
    return run_stages(stages, output, threads=threads, progress=progress)


def load_ferry(
    ship: Any,
    vehicles: Any,
    *,
    output: str | os.PathLike[str] | None = None,
    seed: int | None = None,
    threads: int = 0,
    progress: ShowProgress = None,
    **parameters: Any,
) -> Stage:
    """Finds a yard policy and a way to load a vehicle ferry.

    `parameters` are the others of the stage `ferry-loading`, such as `yard`, `ports` and `seconds`.
    """
    stages = {"loading": ("ferry-loading", {"ship": ship, "vehicles": vehicles, **parameters})}
    return run_stages(stages, output, seed=seed, threads=threads, progress=progress)
