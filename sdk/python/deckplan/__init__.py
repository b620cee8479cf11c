"""Arranges equipment on ships, runs pipelines, and reads their results. Reading needs only h5py."""

from .errors import BadInput, Error, Interrupted
from .examples import example
from .plots import plot_front, plot_plan
from .presenting import export, report, select
from .problems import arrange, evaluate, load_ferry
from .results import Results, Stage, read
from .running import Progress, check, prepare, run

__all__ = [
    "BadInput",
    "Error",
    "Interrupted",
    "Progress",
    "Results",
    "Stage",
    "arrange",
    "check",
    "evaluate",
    "example",
    "export",
    "load_ferry",
    "plot_front",
    "plot_plan",
    "prepare",
    "read",
    "report",
    "run",
    "select",
]
