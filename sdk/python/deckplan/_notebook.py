"""Results and designs as HTML, for a notebook. Every text is escaped, and every plan is an image."""

import base64
import tempfile
from collections.abc import Iterable
from html import escape
from pathlib import Path
from typing import Any

from .errors import BadInput, Error
from .presenting import write_file
from .results import Results, Stage

GREEN, RED, GREY = "#1b7340", "#be1414", "#555f69"
CELL = 'style="text-align:left;padding:2px 8px"'
MOST_CASES = 30


def _banner(colour: str, text: str) -> str:
    style = f"background:{colour};color:white;font-weight:bold;padding:4px 10px;margin:6px 0"
    return f'<div style="{style}">{escape(text)}</div>'


def _lines(*texts: str) -> str:
    text = "\n".join(filter(None, texts))
    return f'<pre style="white-space:pre-wrap;margin:6px 0">{escape(text)}</pre>' if text else ""


def _table(headings: list[str], rows: Iterable[list[str]]) -> str:
    def row(tag: str, cells: list[str]) -> str:
        return "<tr>" + "".join(f"<{tag} {CELL}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = "".join(row("td", cells) for cells in rows)
    return f"<table><thead>{row('th', headings)}</thead><tbody>{body}</tbody></table>"


def _number(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 1000 else f"{round(value, 6) + 0.0:.4g}"


def _has_designs(stage: Stage) -> bool:
    return "front" in stage or "training" in stage


def _plan(stage: Stage, design: int | None) -> tuple[int | None, str]:
    """The design that is drawn, and its image. The library checks an arrangement again as it draws it."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "plan.svg")
        written = write_file("export", stage, path, {"design": design}, quiet=True)
        content = base64.b64encode(path.read_bytes()).decode()
    source = f"data:image/svg+xml;base64,{content}"
    return written["design"], f'<img alt="Plan" style="max-width:100%;max-height:60em" src="{source}">'


def _objectives(stage: Stage, design: int | None) -> str:
    path = "front/objectives"
    if not stage.feasible or path not in stage:
        return ""
    values = stage[path]
    shown = {} if design is None else {f"design {design}": values[design]}
    if len(values) > 1 or not shown:
        shown |= {"least": values.min(axis=0), "most": values.max(axis=0)}
    headings = [
        name if unit in ("", "1") else f"{name} ({unit})"
        for name, unit in zip(stage.columns(path), stage.units(path), strict=False)
    ]
    return _table(["", *headings], ([label, *map(_number, row)] for label, row in shown.items()))


def _verdict(stage: Stage, design: int | None) -> str:
    if stage.status == "infeasible":
        return _banner(RED, f"{stage.name}: NOT FEASIBLE")
    if not stage.feasible:
        return _banner(RED if stage.status == "failed" else GREY, f"{stage.name}: {stage.status}")
    noun, count = "scenario" if "vehicles" in stage else "design", stage.design_count
    words = f"{stage.name}: {count} feasible {noun}{'s' * (count != 1)}"
    words += f"; {noun} {design} is shown" if design is not None and count > 1 else ""
    return _banner(GREEN, words + ("; the search was interrupted" if stage.status == "cancelled" else ""))


def stage_html(stage: Stage, design: int | None = None) -> str:
    """Without a `design`, it has the stage's summary too, and shows the design that `select` would choose."""
    summary = stage.get("summary", []) if design is None else []
    plan = verdict = ""
    if _has_designs(stage):
        try:
            design, plan = _plan(stage, design)
        except (Error, OSError) as error:  # results can be read where there is no library
            if stage.feasible:
                plan = _lines(f"There is no plan: {error}")
                verdict = _banner(RED, f"{stage.name}: NOT CONFIRMED") if isinstance(error, BadInput) else ""
    verdict = verdict or _verdict(stage, design)
    return f"<div>{verdict}{_lines(stage.message)}{_objectives(stage, design)}{plan}{_lines(*summary)}</div>"


def results_html(results: Results) -> str:
    """The stages, or a sweep's cases, and then the last stage that has designs."""
    parts = []
    if results.status != "done":
        word = "NOT FEASIBLE" if results.status == "infeasible" else results.status
        parts += [_banner(GREY if word == "cancelled" else RED, f"The run: {word}"), _lines(results.message)]
    if cases := list(results.cases.items()):
        rows = (
            [str(number), ", ".join(f"{key}={value}" for key, value in case.settings.items()), case.status]
            for number, case in cases[:MOST_CASES]
        )
        parts.append(_table(["case", "settings", "status"], rows))
        parts.append(_lines(f"and {len(cases) - MOST_CASES} more cases" if len(cases) > MOST_CASES else ""))
    if results:
        stages = (
            [one.name, one["use"], one.status, f"{one.get('seconds', 0):.1f}"] for one in results.values()
        )
        parts.append(_table(["stage", "use", "status", "seconds"], stages))
    parts += map(stage_html, [stage for stage in results.values() if _has_designs(stage)][-1:])
    return f"<div>{''.join(parts)}</div>"


def design_html(frame: Any, original: Any, stage: Stage, design: int) -> str | None:
    """The verdict and the plan hold only for as long as nobody edits the frame."""
    table: str | None = type(frame)._repr_html_(frame)
    if table is None:  # pandas is told to show text
        return None
    if not frame.equals(original):
        return _banner(GREY, "This design has been edited, and is NOT CHECKED; give it to evaluate()") + table
    return stage_html(stage, design) + table
