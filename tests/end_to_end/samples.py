"""A pipeline with all four problems, whose names would do harm if they were taken for anything but text."""

from ferry_check import rectangle

NAMES = ["</script><b>", "=1+1", "Kjølerom & co", "Two\nlines", '%%d ^J "5" $x$', "{{script}}"]
SHIP = {
    "name": NAMES[0],
    "hull": {"waterline": [[0, 5], [30, 6], [40, 0]], "depth": 5},
    "weights": [{"mass": 300, "lcg": 17, "vcg": 2, "x_aft": 0, "x_fwd": 40}],
    "limits": {"moment": 9000},
    "decks": [
        {"name": NAMES[1], "z": 1, "keep_out": [{"name": "<i>", "outline": rectangle(12, -1, 15, 1)}]},
        {"name": NAMES[3], "z": 4},
    ],
}
ITEMS = [
    {
        "name": name,
        "count": 1 + k % 2,
        "length": 3 + k,
        "width": 2,
        "mass": 9 + 4 * k,
        "vcg": 1,
        "clearance": 0.1 * k,
    }
    for k, name in enumerate(NAMES)
]
DISTANCES = [{"from": NAMES[1], "to": NAMES[2], "min": 1}]
OBJECTS = [
    {"name": name, "shape": ["cylinder", "sphere", "cuboid", "prism"][k % 4], "mass": 1 + k}
    | {"radius": 0.4, "length": 1, "width": 0.5, "height": 0.6, "sides": 5}
    for k, name in enumerate(NAMES)
]
STAGES = {
    "ferry": {
        "use": "ferry-loading",
        "with": {"ship": SHIP, "yard": {"lanes": 3}, "scenarios": 4, "test_scenarios": 5, "evaluations": 8}
        | {
            "vehicles": [
                {"name": name, "count": 6, "length": 4 + k, "width": 2, "mass": 1}
                for k, name in enumerate(NAMES)
            ]
        },
    },
    "balance": {
        "use": "optimize-balance",
        "with": {"container": {"radius": "free", "height": 2, "racks": [0, 1]}, "objects": OBJECTS}
        | {"objectives": ["size", "j_x"], "evaluations": 200},
    },
    "coverage": {
        "use": "optimize-coverage",
        "with": {"radius": 30, "max_assets": 3, "max_opening": 100, "evaluations": 6000}
        | {"mounts": [{"name": name, "x": 2 * k - 5, "y": 3} for k, name in enumerate(NAMES)]}
        | {"obstacles": [{"name": NAMES[0], "outline": rectangle(-3, -4, 4, -1)}]},
    },
    "start": {"use": "initialize", "with": {"ship": SHIP, "items": ITEMS, "distances": DISTANCES}},
    "layout": {"use": "optimize-positions", "with": {"evaluations": 150000}},
}
