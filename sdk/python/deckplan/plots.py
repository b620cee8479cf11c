"""Plots, with matplotlib."""

from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np

from ._choices import unknown_name
from .results import Stage

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

AREA_COLOURS = {
    "deck": "#f3f5f7",
    "headroom": "#f6f1b4",
    "keep_out": "#b4bcc4",
    "tank": "#b9dcf2",
    "walkway": "#f7e2b2",
    "doorway": "white",
    "wall": "#23313f",
}
PORT_COLOURS = ["#8cc4e8", "#f3be5a", "#78d0b4", "#e2aaca", "#f4ec82", "#ec9669", "#beb6e8"]


def plot_front(
    stage: Stage, x: str | None = None, y: str | None = None, axes: "Axes | None" = None
) -> "Axes":
    """Two objectives of the front; by default, the first and the last."""
    import matplotlib.pyplot as plt

    names, units = stage.columns("front/objectives"), stage.units("front/objectives")
    for name in (x, y):
        if name is not None and name not in names:
            raise unknown_name(f"stage {stage.name}", "objective", name, names)
    pair = [names.index(x or names[0]), names.index(y or names[-1])]
    axes = axes or plt.figure(layout="constrained").add_subplot()
    axes.scatter(*stage["front/objectives"][:, pair].T, color="#0072b2", s=18)
    labels = [names[k] if units[k] == "1" else f"{names[k]} ({units[k]})" for k in pair]
    axes.set(xlabel=labels[0], ylabel=labels[1])
    return axes


def _fill(axes: "Axes", rows: Any, deck: int, colour: str) -> None:
    """Rows are a deck, the indices of a ring, x and y."""
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    own = rows[rows[:, 0] == deck]
    if len(own):
        rings = np.split(own[:, -2:], np.flatnonzero(np.diff(own[:, :-2], axis=0).any(axis=1)) + 1)
        path = Path.make_compound_path(*(Path(np.vstack([ring, ring[:1]]), closed=True) for ring in rings))
        axes.add_patch(PathPatch(path, facecolor=colour, edgecolor="#23313f", linewidth=0.6))


def plot_plan(stage: Stage, design: int = 0, labels: bool = True, leg: int | None = None) -> "Figure":
    """The decks of an arrangement's design, or of a ferry's scenario, to scale and from the highest down.

    A voyage is shown on one leg, by default the first that is planned, and coloured by destination.
    """
    import matplotlib.pyplot as plt
    from matplotlib.patches import Patch

    if "deck_outlines" not in stage:
        raise ValueError(f"stage {stage.name} is {stage['use']}, which has no decks")
    ports, decks = stage.get("ports", []), stage["decks"]
    if ports and leg is None:
        leg = ports.index(stage["problem"].get("port", ports[0]))
    boarded = stage.design(design)
    things = boarded if leg is None else stage.leg(leg, design)
    colours = dict(zip(ports[1:], cycle(PORT_COLOURS), strict=False))
    long, wide = np.ptp(stage["deck_outlines"][:, -2:], axis=0)
    scale = min(9 / long, 4 / wide)  # inches for a metre
    figure = plt.figure(figsize=(10, len(decks) * (scale * wide + 0.45) + 0.4), layout="constrained")
    panels = figure.subplots(len(decks), sharex=True, sharey=True, squeeze=False)[:, 0]
    for axes, index in zip(panels, sorted(range(len(decks)), key=lambda k: -decks[k]["z"]), strict=True):
        for key, colour in AREA_COLOURS.items():
            _fill(axes, stage.get(f"{key}_outlines", np.empty((0, 4))), index, colour)
        entrances = stage.get("entrances", np.empty((0, 3)))
        axes.plot(*entrances[entrances[:, 0] == index, 1:].T, "o", color="#009e73", markersize=4)
        for row, thing in things[things["deck"] == decks[index]["name"]].iterrows():
            for space in stage.service_spaces(row, design):
                axes.fill(*space.T, facecolor="#009e7320", edgecolor="#007a59", linewidth=0.5, linestyle="--")
            shifted_by = [thing[axis] - boarded[axis][row] for axis in "xy"]
            corners = stage.outline(row, design) + shifted_by
            axes.fill(
                *corners.T,
                facecolor=colours.get(thing.get("to"), PORT_COLOURS[0]),
                edgecolor="#23313f",
                linewidth=0.5,
            )
            length, width = np.ptp(corners, axis=0)
            size = min(8, 110 * scale * max(length, width) / max(len(thing["name"]), 1))
            if labels and size >= 4:
                axes.text(
                    thing["x"],
                    thing["y"],
                    thing["name"],
                    size=size,
                    ha="center",
                    va="center",
                    rotation=90 * (width > length),
                    parse_math=False,
                )
        axes.set_title(decks[index]["name"], loc="left", size=10, parse_math=False)
        axes.set(aspect="equal", ylabel="y (m)")
        axes.autoscale_view()
    panels[-1].set_xlabel("x (m)")
    if stage.status == "infeasible":
        figure.suptitle("NOT FEASIBLE", color="#be1414", weight="bold")
    if ports:
        patches = [Patch(facecolor=colour, label=f"for {port}") for port, colour in colours.items()]
        for text in panels[0].legend(handles=patches[leg:], fontsize=8).get_texts():
            text.set_parse_math(False)
    return figure
