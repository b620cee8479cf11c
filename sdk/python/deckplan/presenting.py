"""Choosing designs and writing them out, as the commands select, export and report do."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .errors import BadInput
from .results import Results, Stage, read
from .running import run_stages

Source = Results | Stage | str | os.PathLike[str]


def _results_of(source: Source, target: str | os.PathLike[str] | None) -> Results | Stage:
    if isinstance(source, Results | Stage):
        return source
    if not isinstance(source, str | os.PathLike):
        raise TypeError(
            f"results, one of their stages or a results file is needed, and not a {type(source).__name__}; "
            "evaluate() gives the results for a design's frame"
        )
    if target is not None and os.path.exists(target) and os.path.samefile(source, target):
        raise BadInput(f"{os.fspath(target)}: that is the results file itself")
    return read(source)


def write_file(
    use: str, source: Source, file: str | os.PathLike[str], options: Mapping[str, Any], *, quiet: bool = False
) -> Stage:
    """Runs `export` or `report`, and gives what that stage says of its file."""
    path = Path(file)
    given = {"results": _results_of(source, path), "file": path.name, **options}
    return run_stages({use: (use, given)}, None, folder=path.parent, progress=False, quiet=quiet)


def select(
    results: Source,
    *,
    weights: Mapping[str, float] | None = None,
    limits: Mapping[str, float] | None = None,
    method: str | None = None,
    count: int | None = None,
    stage: str | None = None,
    output: str | os.PathLike[str] | None = None,
) -> Stage:
    """Chooses designs from a front; by default, the most even trade-off.

    The result has those designs alone, the best first, and in `selected` their rows in the whole front.
    If no design keeps the `limits`, it is not `feasible`.
    """
    choice = dict(weights=weights, limits=limits, method=method, count=count, stage=stage)
    given = {"results": _results_of(results, output), **choice}
    return run_stages({"selection": ("select", given)}, output, progress=False)


def export(results: Source, file: str | os.PathLike[str], design: int | None = None, **options: Any) -> Path:
    """Writes one design as .csv, .xlsx, .dxf, .svg, .pdf, .glb or .step; by default, that of `select`.

    `options` are the other parameters of the stage `export`, such as `style` and `title_block`.
    If no design is feasible, the one that breaks the least is written and marked, with a warning.
    """
    write_file("export", results, file, {"design": design, **options})
    return Path(file)


def report(
    results: Source,
    file: str | os.PathLike[str] = "report.html",
    *,
    title: str | None = None,
    stage: str | None = None,
) -> Path:
    """Writes one HTML file in which to explore the results."""
    write_file("report", results, file, {"title": title, "stage": stage})
    return Path(file)
