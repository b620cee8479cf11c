"""Errors for a wrong name or index, which say what would be right."""

import difflib
import operator
from collections.abc import Iterable
from typing import Any, TypeVar

MOST_LISTED = 40

Value = TypeVar("Value")


class UnknownName(KeyError):
    """The only argument is the missing key, as in any KeyError."""

    message = ""

    def __str__(self) -> str:
        return self.message


def listed(choices: Iterable[object]) -> str:
    names = [str(choice) for choice in choices]
    more = f" and {len(names) - MOST_LISTED} more" if len(names) > MOST_LISTED else ""
    return ", ".join(names[:MOST_LISTED]) + more or "none"


def unknown_name(owner: str, noun: str, name: object, choices: Iterable[object]) -> UnknownName:
    names = [str(choice) for choice in choices]
    near = difflib.get_close_matches(name, names, n=1) if isinstance(name, str) else []
    error = UnknownName(name)
    error.message = f"there is no {noun} {name!r} in {owner}; there are {listed(names)}"
    if near and near[0] != name:
        error.message += f"; did you mean {near[0]!r}?"
    return error


def checked_index(owner: str, noun: str, index: Any, count: int, *, from_end: bool = True) -> int:
    """From 0. With `from_end`, -1 is the last. Raises IndexError."""
    try:
        number = operator.index(index)
    except TypeError:
        number = None
    if number is not None and (-count if from_end else 0) <= number < count:
        return number % count
    choices = {0: f"no {noun}s", 1: f"only {noun} 0"}.get(count, f"{noun}s 0 to {count - 1}")
    raise IndexError(f"{owner} has no {noun} {index if number is None else number!r}; it has {choices}")


class Numbered(dict[int, Value]):
    """A sweep's cases, or its merged fronts."""

    def __init__(self, noun: str) -> None:
        super().__init__()
        self.noun = noun

    def __missing__(self, number: int) -> Value:
        raise unknown_name("these results", self.noun, number, self)
