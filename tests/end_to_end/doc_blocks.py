"""Finds the examples in the manual, and keeps the record of which test checks each one."""

import re
import textwrap
from dataclasses import dataclass
from functools import cache

import pytest
from conftest import SOURCE

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").rglob("*.md"))]
FENCED = re.compile(r"^ *(?P<fence>`{3,}|~{3,})[^\n]*\n(?P<text>.*?)^ *(?P=fence)$", re.MULTILINE | re.DOTALL)
INDENTED = re.compile(r"(?<=\n\n)(?P<text>(?: {4}.*\n)+)")
MAP_IN_A_SENTENCE = re.compile(r'`(?P<text>[^`\n]*\{[a-z_"]+: [^`\n]*)`')


@dataclass(frozen=True)
class Example:
    page: str  # from the top of the checkout
    line: int
    text: str


def prose_of(page):
    """The page with empty lines in place of its fenced blocks."""
    return FENCED.sub(lambda block: "\n" * block[0].count("\n"), page.read_text(encoding="utf-8"))


@cache
def all_examples():
    found = []
    for page in PAGES:
        whole, prose = page.read_text(encoding="utf-8"), prose_of(page)
        for pattern, text in ((FENCED, whole), (INDENTED, prose), (MAP_IN_A_SENTENCE, prose)):
            for match in pattern.finditer(text):
                line = text.count("\n", 0, match.start()) + 1
                found.append(
                    Example(page.relative_to(SOURCE).as_posix(), line, textwrap.dedent(match["text"]))
                )
    return found


def examples_at(place):
    """A place is a page's name and a phrase, as in "ships: Work barge"."""
    name, phrase = place.split(": ", 1)
    return [one for one in all_examples() if f"/{one.page}".endswith(f"/{name}.md") and phrase in one.text]


def text_at(place):
    found = examples_at(place)
    assert len(found) == 1, f"{len(found)} examples match {place!r}"
    return found[0].text


claimed = []


def checks(*places):
    """Runs a test on the example at each place, and records that those have a test."""
    claimed.extend(places)
    return pytest.mark.parametrize("place", places)
