"""Box barges with tanks: stating one, running it, and its levers by plane geometry."""

import math

import h5py
import numpy as np
from conftest import write_plan
from shapely import affinity
from shapely.geometry import box

SEA = 1.025


def barge(length, beam, depth, mass, kg, tcg=0, lcg=None, **more):
    weight = {"mass": mass, "lcg": lcg or length / 2, "tcg": tcg, "vcg": kg, "x_aft": 0, "x_fwd": length}
    return {
        "hull": {"waterline": [[0, beam / 2], [length, beam / 2]], "depth": depth},
        "weights": [weight],
        **more,
    }


def tank(name, x, y, z, **more):
    return {"name": name, "box": {"x": list(x), "y": list(y), "z": list(z)}, **more}


def arrays_of(group):
    """Nested, with the first design's values, and by column where an array names those."""
    found = {}
    for name, node in group.items():
        if isinstance(node, h5py.Group):
            found[name] = arrays_of(node)
        elif node.dtype.kind == "O":
            found[name] = list(node.asstr()[()])
        elif "columns" in node.attrs and node.shape[0] == 1:
            found[name] = dict(zip(node.attrs["columns"], node[0], strict=True))
        else:
            found[name] = np.squeeze(node[()])
    return found


def run_ship(deckplan, folder, ship, use="evaluate", expect=0, group="condition", **parameters):
    """That group of the stage, with the command's `message` and `report`."""
    write_plan(folder, it={"use": use, "with": {"ship": ship, **parameters}})
    done = deckplan("run", "plan.yaml", expect=expect)
    found = {"message": done.stderr, "report": done.stdout}
    if expect != 2:
        with h5py.File(folder / "plan.h5") as file:
            found |= arrays_of(file["stages/it"][group])
    return found


def moment_under_level(parts, amount, heel):
    """Of (share, section) pairs that are filled to one level until they hold `amount`; to port."""
    turned = [(share, affinity.rotate(section, heel, origin=(0, 0))) for share, section in parts]
    low, high = -100.0, 100.0
    for _ in range(36):
        level = (low + high) / 2
        wet = [(share, section & box(-1e3, -1e3, 1e3, level)) for share, section in turned]
        low, high = (level, high) if sum(share * part.area for share, part in wet) < amount else (low, level)
    return sum(share * part.area * part.centroid.x for share, part in wet if part.area)


def lever(heel, buoyant, solid, liquids=()):
    """GZ to starboard of a ship that does not trim.

    `buoyant` has (length, section) pairs, `solid` is mass, y and z, and a liquid is mass, section and fill.
    """
    mass = solid[0] + sum(one[0] for one in liquids)
    moment = solid[0] * (solid[1] * math.cos(math.radians(heel)) - solid[2] * math.sin(math.radians(heel)))
    for own, section, fill in liquids:
        moment += moment_under_level([(own / (fill * section.area), section)], own, heel)
    return (moment - SEA * moment_under_level(buoyant, mass / SEA, heel)) / mass


def wall_sided(heel, gm, bm):
    return np.sin(np.radians(heel)) * (gm + bm / 2 * np.tan(np.radians(heel)) ** 2)


def root(function, low, high):
    """Of a function that rises."""
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return low


def area(function, start, end):
    angles = np.linspace(start, end, 400)
    values = function(angles)
    return float(np.sum(values[1:] + values[:-1]) / 2 * math.radians(angles[1] - angles[0]))
