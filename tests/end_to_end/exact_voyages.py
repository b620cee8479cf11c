"""Bookings that are known to fill a rectangular deck exactly on every leg, with nobody blocked in."""

from collections import Counter
from itertools import pairwise

import numpy as np

# In decimetres, so that sums are exact: the lengths of the vehicles of each width.
FLEET = {18: [40, 45, 50], 21: [50, 55, 65], 26: [80, 100, 120, 165]}
KINDS = ["columns", "odd sizes", "nested", "split again", "rows"]


def cut(length, sizes, rng):
    """Sizes that add up to the length; None if there are none."""
    possible = [True] + [False] * length
    for total in range(1, length + 1):
        possible[total] = any(size <= total and possible[total - size] for size in sizes)
    pieces = []
    while possible[length] and length > 0:
        pieces.append(int(rng.choice([size for size in sizes if size <= length and possible[length - size]])))
        length -= pieces[-1]
    return pieces if length == 0 else None


def trips(first, last, rng):
    """One after the other, from the first port to the last."""
    return list(pairwise([first, *(port for port in range(first + 1, last) if rng.random() < 0.55), last]))


class Bookings:
    def __init__(self, seed, odd_sizes):
        self.rng = np.random.default_rng(seed)
        self.odd_sizes = odd_sizes
        self.counts = Counter()

    def column(self, trip, length, width):
        sizes = range(FLEET[width][0], FLEET[width][-1] + 1) if self.odd_sizes else FLEET[width]
        for piece in cut(length, sizes, self.rng):
            self.counts[piece, width, *trip] += 1

    def nested(self, first, last, length, width):
        """Those who stay longer stand ahead of the others."""
        for trip in trips(first, last, self.rng):
            ahead = 5 * int(self.rng.integers(length // 20, length // 7 + 1))
            parts = (ahead, length - ahead)
            if trip[1] - trip[0] > 1 and all(cut(part, FLEET[width], self.rng) for part in parts):
                self.column(trip, ahead, width)
                self.nested(*trip, length - ahead, width)
            else:
                self.column(trip, length, width)

    def rows(self, first, last, length, breadth):
        """Right across the deck; in each row the vehicles are equally long, and as wide as it takes."""
        for trip in trips(first, last, self.rng):
            rows = cut(length, [40, 50, 60, 100], self.rng)
            ahead = len(rows) // 2 if trip[1] - trip[0] > 1 and len(rows) > 1 else len(rows)
            for row in rows[:ahead]:
                for width in cut(breadth, [20] if row < 60 else [20, 30] if row == 60 else [30], self.rng):
                    self.counts[row, width, *trip] += 1
            if ahead < len(rows):
                self.rows(*trip, sum(rows[ahead:]), breadth)


def exact_voyage(seed, ports, kind, has_exit):
    """The kinds "nested" and "rows" fit only without an exit."""
    booked = Bookings(seed, kind == "odd sizes")
    rng, last = booked.rng, ports - 1
    length = int(rng.choice([400, 500, 600, 800]))
    widths = [int(width) for width in rng.choice([18, 18, 18, 21, 26], rng.integers(5, 9))]
    breadth = sum(widths)
    if kind == "rows":
        breadth = int(rng.choice([120, 180]))
        booked.rows(0, last, length, breadth)
    elif kind == "split again":
        # Past the columns of the through traffic, each trip has columns of other widths.
        for width in widths[:2]:
            booked.column((0, last), length, width)
        for trip in pairwise(range(ports)):
            for width in cut(sum(widths[2:]), list(FLEET), rng):
                booked.column(trip, length, width)
    elif kind == "nested":
        for width in widths:
            booked.nested(0, last, length, width)
    else:
        for width in widths:
            for trip in trips(0, last, rng):
                booked.column(trip, length, width)
    names = [f"Port {k}" for k in range(ports)]
    x, y = length / 10, breadth / 10
    deck = {"name": "Deck", "z": 0, "outline": [[0, 0], [x, 0], [x, y], [0, y]], "ramp": [[0, 0], [0, y]]}
    queued = max(sum(n * k[0] for k, n in booked.counts.items() if k[2] == port) for port in range(ports))
    return {
        "ship": {"decks": [deck | ({"exit": [[x, 0], [x, y]]} if has_exit else {})]},
        "ports": names,
        "vehicles": [
            {"name": f"{long} x {wide}", "count": count, "length": long / 10, "width": wide / 10}
            | {"from": names[start], "to": names[end]}
            for (long, wide, start, end), count in sorted(booked.counts.items())
        ],
        "yard": {"lanes": 8, "lane_length": round(1.3 * queued / 80 + 10), "lane_width": 3.5},
    }
