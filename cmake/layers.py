"""Checks that the plugin's includes point only the allowed way, and that no folder grows too large."""

import re
from pathlib import Path

# A folder includes only from the rows below it, and from the sub-folders to its right.
# "" is the folder itself.
ROWS: list[dict[str, list[str]]] = [
    {"stages": ["", "support"]},
    {"present": ["report", "export", "sheet", "scene", "results"]},
    {
        "arrange": [
            "io",
            "paper",
            "search",
            "construct",
            "moves",
            "pressing",
            "nesting",
            "evaluation",
            "objectives",
            "rules",
            "access",
            "model",
        ],
        "ferry": ["io", "search", "layout", "loading", "yard", "model"],
        "balance": [""],
        "coverage": [""],
    },
    {
        "ship": [
            "input",
            "ballast",
            "afloat",
            "criteria",
            "model",
            "strength",
            "stability",
            "tanks",
            "hydrostatics",
            "hull",
        ]
    },
    {"schema": [""]},
    {"search": ["evolution", "annealing", "pareto", "control"]},
    {"geometry": ["mesh", "free_space", "collision", "shapes"]},
]
MOST_CONCEPTS = 20  # in one folder; a header and its source are one
INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)


def place_of(path: Path) -> tuple[int, str, int] | None:
    """The row, the folder and the sub-folder's rank, if the tree has a place for this path from plugin/."""
    top, below = path.parts[0], "/".join(path.parts[1:-1])
    for row, folders in enumerate(ROWS):
        if below in folders.get(top, []):
            return row, top, folders[top].index(below)
    return None


def faults_in(root: Path) -> list[str]:
    plugin = root / "plugin"
    faults = []
    for path in sorted(plugin.rglob("*.[ch]pp")):
        own = place_of(path.relative_to(plugin))
        if own is None:
            faults.append(f"{path.relative_to(root)}: its folder is not in cmake/layers.py")
            continue
        for name in INCLUDE.findall(path.read_text()):
            other = place_of(Path(name))
            if other is not None and not (other[0] > own[0] or (other[1] == own[1] and other[2] >= own[2])):
                faults.append(f"{path.relative_to(root)}: it may not include {name}")
    sources = [path for top in ("plugin", "sdk") for path in (root / top).rglob("*.[ch]pp")]
    for folder in sorted({path.parent for path in sources}):
        if len({path.stem for path in sources if path.parent == folder}) > MOST_CONCEPTS:
            faults.append(f"{folder.relative_to(root)}: it has more than {MOST_CONCEPTS} concepts; split it")
    return faults
