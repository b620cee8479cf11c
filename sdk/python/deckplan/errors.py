"""What a run raises."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .results import Results


class Error(Exception):
    """A stage failed. `results` holds those that finished, if any did."""

    results: "Results | None" = None


class BadInput(Error, ValueError):
    """The message has a line for each problem, with its place."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has stopped a run. `results` holds the best so far, if there was any."""

    results: "Results | None" = None
