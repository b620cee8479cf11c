"""Hydrostatics beside published values and navaltoolbox, and the cost of a fine hull in a search."""

import csv
import ctypes
from pathlib import Path
from typing import Any

import navaltoolbox
import numpy as np
from harness import DOUBLES, Array, load_module, medians, outside_data, run_stages, seconds

ANGLES = [float(angle) for angle in range(0, 61, 5)]
ARIFFIN_2017 = [0, 0.171, 0.339, 0.505, 0.674, 0.848, 0.993, 1.069, 1.077, 1.025, 0.924, 0.789, 0.625]


def condition(**ship: Any) -> dict[str, Array]:
    with run_stages({"it": {"use": "evaluate", "with": {"ship": ship}}}) as stages:
        return {
            name: np.squeeze(array[()])
            for name, array in stages["it/condition"].items()
            if name != "criteria"
        }


def show(title: str, values: Any, decimals: int = 3) -> None:
    print(f"  {title:34}" + "".join(f"{value:{decimals + 7}.{decimals}f}" for value in np.atleast_1d(values)))


def search_cost(module: ctypes.CDLL) -> None:
    module.bench_evaluation.argtypes = [ctypes.c_int, DOUBLES]
    rounds = np.empty((5, 2, 4))
    for figures in rounds:
        for faired in (0, 1):
            module.bench_evaluation(faired, figures[faired])
    prism, fine = np.median(rounds, axis=0)
    print(f"81 items on a prism, and on a hull of {fine[0]:.0f} triangles")
    show("prepare, ms", [1e3 * prism[1], 1e3 * fine[1]], 2)
    show("evaluate a layout, µs", [1e6 * prism[2], 1e6 * fine[2]], 2)
    show("confirm a stored design, ms", [1e3 * prism[3], 1e3 * fine[3]], 2)
    show("ratio of evaluations", fine[2] / prism[2], 2)


def wigley() -> None:
    print("Wigley hull: errors of volume, KB and BM in %, by the size of its offset table")
    for stations, waterlines in ((21, 11), (41, 21), (81, 41)):
        rows = [
            {"x": x, "9": 5 * (1 - (x / 50 - 1) ** 2)}
            | {
                str(z): 5 * (1 - (x / 50 - 1) ** 2) * (1 - (z / 6.25 - 1) ** 2)
                for z in np.linspace(0, 6.25, waterlines)
            }
            for x in np.linspace(0, 100, stations)
        ]
        volume = exact = 4 * 100 * 10 * 6.25 / 9
        for _ in range(2):  # the second is at the design draught
            found = condition(hull={"offsets": rows}, weights=[{"mass": 1.025 * volume, "lcg": 50, "vcg": 4}])
            volume += float((6.25 - found["draught_aft"]) * found["waterplane_area"])
        ours = np.array([volume, found["kb"], found["km"] - found["kb"]])
        show(f"{stations} x {waterlines}", 100 * (ours / [exact, 5 * 6.25 / 8, 300 / 35 / 6.25] - 1), 2)


def dtmb_5415(module: ctypes.CDLL, path: Path) -> None:
    vessel = navaltoolbox.Vessel(navaltoolbox.Hull(str(path)))
    peer = navaltoolbox.HydrostaticsCalculator(vessel).from_draft(6.15, vcg=7.555)
    found = condition(
        hull={"mesh": str(path)}, weights=[{"mass": 1.025 * 8386.5, "lcg": 70.282, "vcg": 7.555}]
    )
    volume = 8386.5 + (6.15 - (found["draught_aft"] + found["draught_fwd"]) / 2) * found["waterplane_area"]
    print("DTMB 5415 at a draught of 6.15 m: volume, KB, GM")
    show("exact", [8386.5, 3.663, 1.930])
    show("ours", [volume, found["kb"], found["gm"]])
    show("navaltoolbox", [peer.volume, peer.vcb, peer.gmt])

    corners = np.array(
        [line.split()[1:] for line in path.read_text().splitlines() if "vertex" in line], float
    )
    module.bench_levers.argtypes = [DOUBLES, ctypes.c_size_t, DOUBLES, DOUBLES]
    module.bench_levers.restype = ctypes.c_double
    levers, calculator = np.empty(len(ANGLES)), navaltoolbox.StabilityCalculator(vessel)

    def theirs() -> list[float]:
        return list(calculator.gz_curve(8635e3, (71.67, 0, 7.555), ANGLES).values())

    load = np.array([8635, 71.67, 7.555])
    time = medians(
        {
            "ours": lambda: module.bench_levers(corners, len(corners) // 3, load, levers),
            "peer": lambda: seconds(theirs),
        },
        7,
    )
    print("GZ at 8635 t, from 0° to 60° in steps of 10°")
    for title, values in (("published", ARIFFIN_2017), ("ours", levers), ("navaltoolbox", theirs())):
        show(title, values[::2])
    show("largest miss to 40°, m", abs(levers - ARIFFIN_2017)[:9].max())
    show("ms for 13 angles: ours, peer", [1e3 * time["ours"], 1e3 * time["peer"]], 2)


def sofia(folder: Path) -> None:
    found = condition(
        hull={"bonjean": str(folder / "bonjean.csv"), "perpendiculars": [0, 130.5]},
        weights=str(folder / "condition-4.csv"),
        limits={"strength": str(folder / "limits-at-sea.csv")},
    )
    print("Sofia")
    show("draughts (published 8.145, 7.850)", [found["draught_aft"], found["draught_fwd"]])
    published = {"shear": [-142.8, -4913.9, -974.4, 976.3], "moment": [21362.5, -89257.4, -108138.5, -860.1]}
    for name, values in published.items():
        ours, low, high = (
            np.interp([18.6, 39.32, 91.12, 119.98], found["x"], found[name + end])
            for end in ("", "_min", "_max")
        )
        show(f"{name} at four frames", ours, 0)
        show(
            f"{name}, miss in % of permissible",
            100 * abs(ours - values) / np.where(np.array(values) < 0, -low, high),
            2,
        )


def sofia_levers(folder: Path) -> None:
    print("Sofia's GZ from her Bonjean curves at 10°, 20°, 30° and 40°, as a ratio to the published")
    conditions, curves = (
        list(csv.DictReader((folder / f"weather/{name}.csv").read_text().splitlines()))
        for name in ("conditions", "gz")
    )
    angles = [10, 20, 30, 40]
    for row in (conditions[0], conditions[2]):
        weight = {"mass": row["displacement"], "lcg": row["lcg"], "vcg": row["kg_fluid"]}
        hull = {"bonjean": str(folder / "bonjean.csv"), "perpendiculars": [0, 130.5]}
        ours = condition(hull=hull, weights=[weight])["gz"][angles]
        curve = [(one["heel"], one["gz"]) for one in curves if one["condition"] == row["condition"]]
        published = np.interp(angles, *np.array(curve, float).T)
        show(row["name"], ours / published, 2)
        show("published, m", published)
        show("ours, m", ours)


def main() -> None:
    module = load_module("hull")
    search_cost(module)
    wigley()
    if data := outside_data():
        dtmb_5415(module, data / "dtmb5415/dtmb5415.stl")
        sofia(data / "sofia")
        sofia_levers(data / "sofia")


if __name__ == "__main__":
    main()
