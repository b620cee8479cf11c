"""Seeded ships that are hard to arrange, with keep-outs, zones, distances, strength and the IS Code."""

import numpy as np
from layout_check import Document, usable_area
from random_ships import plain, random_decks, rectangle


def crowded_ship(random: np.random.Generator, count: int) -> Document:
    """Its size and its decks grow with the items."""
    scale = (count / 70) ** 0.28
    length, half = random.uniform(70, 85) * scale, random.uniform(8, 9) * scale
    decks = random_decks(random, round(3 * scale), length, half)
    depth = 2.8 * len(decks) + 1
    for deck in decks:
        if random.random() < 0.6:
            y = half * random.uniform(-0.4, 0.4)
            deck["keep_out"].append(
                {"name": "Corridor", "outline": rectangle(0.25 * length, y, 0.7 * length, y + 1.2)}
            )
        for k in range(round(2 * scale)):
            x, y = length * random.uniform(0.25, 0.7), half * random.uniform(-0.8, 0.5)
            deck["keep_out"].append({"name": f"Trunk {k}", "outline": rectangle(x, y, x + 1.5, y + 1.5)})
    mass = 1.8 * length * half * 0.45 * depth
    light = {"mass": 0.65 * mass, "lcg": 0.46 * length, "vcg": 0.5 * depth, "x_aft": 0, "x_fwd": length}
    fuel = {"mass": 0.05 * mass, "lcg": 0.45 * length, "vcg": 1, "free_surface": 0.05 * mass}
    waterline = [[0, 0.8 * half], [0.1 * length, half], [0.8 * length, half], [length, 0.1 * half]]
    return {
        "hull": {"waterline": waterline, "depth": depth},
        "decks": decks,
        "weights": [light],
        "conditions": [{"name": "Departure", "weights": [fuel]}, {"name": "Arrival"}],
        "zones": [{"name": "Aft", "outline": rectangle(0, -half, 0.45 * length, half)}],
        "limits": {
            "gm": 0.5,
            "trim": 0.01 * length,
            "heel": 1,
            "is_code": True,
            "moment": 0.3 * mass * length,
        },
    }


def crowded_problem(seed: int, count: int = 70, fill: float = 0.55) -> Document:
    """`count` items that cover the share `fill` of the usable area, without their clearances."""
    random = np.random.default_rng(seed)
    ship = crowded_ship(random, count)
    sides = np.exp(random.normal(0, 0.3, (count, 1))) * random.uniform(1, 2.2, (count, 2))
    usable = sum(usable_area(ship, deck).area for deck in ship["decks"])
    sides *= np.sqrt(fill * usable / sides.prod(axis=1).sum())
    sides = np.minimum(sides, 0.9 * ship["hull"]["waterline"][1][1])
    masses = sides.prod(axis=1) * random.uniform(0.3, 2, count)
    masses *= 0.5 * ship["weights"][0]["mass"] / masses.sum()
    items = [
        {"name": f"Item {k}", "length": a, "width": b, "mass": mass, "height": 2.2}
        | {"vcg": random.uniform(0.5, 1.5), "clearance": random.choice([0, 0, 0.2, 0.5])}
        for k, ((a, b), mass) in enumerate(zip(sides, masses, strict=True))
    ]

    for item in items[: count // 14]:
        item["zone"] = "Aft"
    for item in items[count // 14 : count // 7]:
        item["allowed_decks"] = "Deck 0|Deck 1"
    distances: list[Document] = []
    rest = items[count // 7 :]
    for k in range(count // 70):  # a galley by its stores, fuel away from the cabins, and pairs
        galley, *others = rest[18 * k : 18 * (k + 1)]
        for name, members in (("stores", others[:2]), ("fuel", others[2:5]), ("cabins", others[5:9])):
            for item in members:
                item["group"] = f"{name} {k}"
        distances.append({"from": galley["name"], "to": f"stores {k}", "max": 5})
        distances.append({"from": f"fuel {k}", "to": f"cabins {k}", "min": 8})
        for one, other in zip(others[9::2], others[10::2], strict=True):
            bound = {"max": random.uniform(1, 6)} if random.random() < 0.7 else {"min": random.uniform(5, 20)}
            distances.append({"from": one["name"], "to": other["name"]} | bound)
    return plain({"ship": ship, "items": items, "distances": distances})
