"""The hypervolume that no front on the paper's ship can pass. docs/methods/paper.md has the argument."""

import csv

import numpy as np
import yaml
from harness import SOURCE


def hypervolume_bound(steps: int = 2000) -> float:
    ship = yaml.safe_load((SOURCE / "data/paper/ship.yaml").read_text())
    with (SOURCE / "data/paper/items.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    length, width, mass, own_vcg = (
        np.array([float(row[key]) for row in rows]) for key in ("length", "width", "mass", "vcg")
    )
    x, half_breadth = np.array(ship["hull"]["waterline"]).T
    deck_area = (np.diff(x) * (half_breadth[1:] + half_breadth[:-1])).sum()
    heights = [deck["z"] for deck in ship["decks"]]

    # The most mass that a share of the items' area can have: the densest items, and a part of the next.
    area = length * width
    densest_first = np.argsort(area / mass)
    area_shares, mass_shares = (np.append(0, one[densest_first].cumsum()) / one.sum() for one in (area, mass))

    # The middles of a grid of the two scaled objectives.
    deck_balance = ((np.arange(steps) + 0.5) / steps)[:, None]
    worst_box = np.ptp(x) * 2 * half_breadth.max()
    least_box = area.sum() / len(heights) / worst_box
    bounding_box = least_box + (1 - least_box) * deck_balance.T

    fullest_deck = np.minimum(bounding_box * worst_box, deck_area) / area.sum()
    vcg = heights[0] + (mass * own_vcg).sum() / mass.sum()
    for below, rise in enumerate(np.diff(heights), start=1):
        share_below = np.minimum(below * fullest_deck, below / len(heights) + deck_balance / 2)
        vcg = vcg + rise * (1 - np.interp(share_below, area_shares, mass_shares))
    return float((1 - least_box) * np.mean(1 - vcg / ship["hull"]["depth"]))


if __name__ == "__main__":
    for steps in (500, 2000):
        print(f"On a grid of {steps} x {steps}, the bound is {hypervolume_bound(steps):.5f}")
