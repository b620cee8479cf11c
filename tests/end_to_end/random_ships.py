"""Seeded arrangement problems: irregular items on unequal decks, with keep-outs and clearances."""

import numpy as np
from layout_check import Document, usable_area


def rectangle(x0: float, y0: float, x1: float, y1: float) -> list[list[float]]:
    return [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]


def plain(value: object) -> object:
    """Without NumPy's numbers, which YAML cannot write."""
    if isinstance(value, dict):
        return {key: plain(entry) for key, entry in value.items()}
    if isinstance(value, list):
        return [plain(entry) for entry in value]
    return round(float(value), 4) if isinstance(value, float) else value


def random_decks(random: np.random.Generator, count: int, length: float, half: float) -> list[Document]:
    decks = []
    for k in range(count):
        deck: Document = {"name": f"Deck {k}", "z": 2.8 * k, "keep_out": []}
        if k % 2 == 1:  # shorter, with a notch in one side
            aft, fwd, notch = length * random.uniform([0.12, 0.7, 0.35], [0.25, 0.8, 0.5])
            side = [[notch + 9, half], [notch + 6, half * 0.6], [notch, half * 0.6], [notch, half]]
            deck["outline"] = [[aft, -half], [fwd, -half], [fwd + 8, 0], [fwd, half], *side, [aft, half]]
        x, y = length * random.uniform(0.25, 0.6), half * random.uniform(-0.5, 0.1)
        deck["keep_out"].append(
            {"name": "Casing", "outline": rectangle(x, y, x + random.uniform(3, 7), y + 3)}
        )
        if random.random() < 0.5:
            x = length * random.uniform(0.15, 0.7)
            deck["keep_out"].append(
                {"name": "Stair", "outline": [[x, -half], [x + 5, -half], [x + 2, 2.5 - half]]}
            )
        decks.append(deck)
    return decks


def random_problem(seed: int, count: int = 40, decks: int = 3, fill: float = 0.45) -> Document:
    """`count` items that cover the share `fill` of the usable area."""
    random = np.random.default_rng(seed)
    scale = max(1.0, (count / decks / 30) ** 0.5)
    length, half = random.uniform(60, 90) * scale, random.uniform(7, 9) * scale * max(1.0, decks / 4)
    waterline = [[0, 0.8 * half], [0.1 * length, half], [0.8 * length, half], [length, 0.1 * half]]
    ship: Document = {"hull": {"waterline": waterline, "depth": 2.8 * decks + 2}}
    ship["decks"] = random_decks(random, decks, length, half)
    displacement = 1.8 * length * half * 0.45 * ship["hull"]["depth"]
    light = {
        "mass": 0.6 * displacement,
        "lcg": 0.46 * length,
        "tcg": 0,
        "vcg": 1.2 * decks,
        "x_aft": 0,
        "x_fwd": length,
    }
    ship["weights"] = [light]

    sides = random.uniform(1, 3, (count, 2))
    sides *= np.sqrt(
        fill * sum(usable_area(ship, deck).area for deck in ship["decks"]) / sides.prod(axis=1).sum()
    )
    masses = sides.prod(axis=1) * random.uniform(0.3, 2, count)
    masses *= 0.4 * displacement / masses.sum()
    clearances = random.choice([0, 0, 0.2, 0.5], count)
    items = [
        {
            "name": f"Item {k}",
            "length": a,
            "width": b,
            "mass": mass,
            "vcg": random.uniform(0.5, 1.5),
            "clearance": gap,
        }
        for k, ((a, b), mass, gap) in enumerate(zip(sides, masses, clearances, strict=True))
    ]
    return plain({"ship": ship, "items": items})


def constrained_problem(seed: int, count: int = 40, fill: float = 0.45) -> Document:
    """The same on three decks, with one of every other kind of constraint."""
    problem = random_problem(seed, count, 3, fill)
    ship, items = problem["ship"], sorted(problem["items"], key=lambda item: item["length"] * item["width"])
    length, half, mass = (
        ship["hull"]["waterline"][-1][0],
        ship["hull"]["waterline"][1][1],
        ship["weights"][0]["mass"],
    )
    ship["decks"][2] |= {
        "max_load": float(np.quantile([i["mass"] / i["length"] / i["width"] for i in items], 0.8))
    }
    ship["decks"][1] |= {"height": 2.4}
    ship["zones"] = [
        {"name": "Aft", "outline": [[0, -half], [0.45 * length, -half], [0.3 * length, half], [0, half]]}
    ]
    ship["zones"][0]["decks"] = ["Deck 0", "Deck 2"]
    tank = {"mass": 0.05 * mass, "lcg": 0.5 * length, "tcg": 0.5, "vcg": 1, "free_surface": 0.05 * mass}
    ship["conditions"] = [{"name": "Departure", "weights": [tank]}, {"name": "Arrival"}]
    ship["limits"] = {
        "gm": 0.3,
        "trim": 0.4,
        "heel": 1.5,
        "shear": 0.9 * mass,
        "moment": 0.16 * mass * length,
    }

    items[0] |= {"deck": "Deck 0", "x": 0.72 * length, "y": 0.4 * half, "rotation": 270, "fixed": True}
    for item in items[1:4]:
        item |= {"zone": "Aft", "group": "stores"}
    for item in items[4:7]:
        item |= {"height": 3.5, "group": "cabins"}
    for item in items[7:10]:
        item |= {"allowed_decks": "Deck 0|Deck 1", "height": 2.0}
    for item in items[10:14]:
        item |= {"rotatable": False}
    problem["distances"] = [
        {"from": items[7]["name"], "to": "stores", "max": 3, "nearest": True},
        {"from": items[8]["name"], "to": "cabins", "min": 15},
        {"from": "cabins", "to": "cabins", "min": 1, "max": 12},
    ]
    return plain(problem)
