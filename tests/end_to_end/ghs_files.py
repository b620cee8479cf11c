"""Writes GHS geometry files from solids that are given in metres and the ship's axes."""

FOOT = 0.3048


def numbers(*metres):
    return ",".join(f"{value / FOOT:.7f}" for value in metres)


def shape(name, sections):
    """`sections` maps x to (y to starboard, z), anticlockwise."""
    lines = ["*", name, str(len(sections))]
    for x, points in sorted(sections.items(), reverse=True):
        lines += [f"{numbers(-x)},{len(points)}", *(numbers(*point) for point in points)]
    return [*lines, "0,0,0"]


def rectangle(y, z):
    return [(y[0], z[0]), (y[1], z[0]), (y[1], z[1]), (y[0], z[1])]


def component(name, sections, side=1, effectiveness=1, shift=(0, 0, 0)):
    moved = numbers(-shift[0], shift[1], shift[2])
    return [*shape(f"s{name}", sections), "**", name, str(side), str(effectiveness), moved, f"s{name}"]


def block(name, x, y, z, **more):
    return component(name, dict.fromkeys(x, rectangle(y, z)), **more)


def part(name, *components, kind=1, gravity=1.025):
    names = [lines[lines.index("**") + 1] for lines in components]
    defined = [line for lines in components for line in lines]
    return [*defined, "***", name, "LIQUID", str(kind), str(gravity), "0,0,0", str(len(names)), *names]


def critical_point(name, x, y, z):
    return ["*CRT", f"1, {name}", numbers(-x, y, z)]


def text_of(*records):
    return "\r\n".join(
        ["A barge", "\\ a remark", "P:M", *(line for one in records for line in one), "****", ""]
    )
