"""Runs deckplan's pipelines, and reads their results. Reading needs only h5py."""

from .plots import plot_front, plot_plan
from .results import Results, Stage, read
from .running import BadInput, Error, Interrupted, Progress, check, prepare, run

__all__ = [
    "BadInput",
    "Error",
    "Interrupted",
    "Progress",
    "Results",
    "Stage",
    "check",
    "plot_front",
    "plot_plan",
    "prepare",
    "read",
    "run",
]
