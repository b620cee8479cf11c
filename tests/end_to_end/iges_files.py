"""Writes IGES files of Bézier patches."""

import numpy as np

UNITS = {"M": (6, 1), "MM": (2, 0.001), "INCH": (1, 0.0254)}


def iges_text(patches, unit="M", hidden=()):
    """Each patch is a grid of control points in metres, [rows, columns, 3]."""
    flag, metres = UNITS[unit]
    head = f"1H,,1H;,,,,,32,38,6,308,15,,1.,{flag},{len(unit)}H{unit},1,0.01,,1.E-7,0.,,,11,0;"
    sections = {"S": [""], "G": [head], "D": [], "P": []}
    for index, patch in enumerate([*patches, *hidden]):
        points = np.array(patch, float) / metres
        rows, columns = points.shape[:2]
        knots = [0.0] * columns + [1.0] * columns + [0.0] * rows + [1.0] * rows
        values = [128, *[columns - 1, rows - 1] * 2, 0, 0, 1, 0, 0, *knots, *[1.0] * (rows * columns)]
        values += [*(round(float(value), 9) for value in points.flat), 0.0, 1.0, 0.0, 1.0]
        lines = [",".join(map(str, values[k : k + 3])) + "," for k in range(0, len(values), 3)]
        lines[-1] = lines[-1][:-1] + ";"
        status = "01000000" if index >= len(patches) else "00000000"
        first = [128, len(sections["P"]) + 1, 0, 0, 0, 0, 0, 0, status]
        sections["D"] += ["".join(f"{v:>8}" for v in row) for row in (first, [128, 0, 0, len(lines), 0])]
        sections["P"] += [f"{line:<64}{2 * index + 1:>8}" for line in lines]
    sections["T"] = ["".join(f"{letter}{len(lines):>7}" for letter, lines in sections.items())]
    return "".join(
        f"{line:<72}{letter}{number:>7}\n"
        for letter, lines in sections.items()
        for number, line in enumerate(lines, 1)
    )


def wigley_patches(gap=0.0):
    """The port side of a hull with L = 100, B = 10 and T = 6.25, wall-sided up to z = 10."""
    along = [(0, 0), (50, 10), (100, 0)]
    wet = [[(x, y * share, z) for x, y in along] for z, share in [(0, 0), (3.125, 1), (6.25, 1)]]
    return [wet, [[(x, y, z) for x, y in along] for z in (6.25 + gap, 10)]]
