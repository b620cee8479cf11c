"""What an interactive host waits for: a prepared ship's verdict on a layout, and a cancelled stage."""

import contextlib
import csv
import ctypes
import importlib
import itertools
import os
import statistics
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from harness import SOURCE, Array, build_folder, generated_problem, medians, seconds
from shapely import STRtree, box

os.environ["DECKPLAN_LIBRARY"] = str(build_folder() / "lib/libdeckplan.so")
sys.path.append(str(SOURCE / "sdk/python"))
deckplan = importlib.import_module("deckplan")
open_job = importlib.import_module("deckplan.running").open_job
DATA = SOURCE / "data"


def hundred_items_on(ship: str) -> dict[str, Any]:
    """The ship's own list, with small ones added."""
    with open(DATA / ship / "items.csv") as file:
        rows = [{key: cell for key, cell in row.items() if cell} for row in csv.DictReader(file)]
    more = 100 - sum(int(row.get("count", 1)) for row in rows)
    rows.append({"name": "Locker", "count": more, "length": 1, "width": 0.6, "mass": 0.2, "vcg": 0.5})
    files = {key: DATA / ship / f"{key}.yaml" for key in ("ship", "shapes")}
    return {key: path for key, path in files.items() if path.exists()} | {"items": rows}


def overlaps_by_shapely(layout: Array, sizes: Array) -> int:
    half = np.where(layout[:, 2:3] % 180 == 0, sizes, sizes[:, ::-1]) / 2
    centres = layout[:, :2] + layout[:, 3:] * [0, 1000]
    boxes = box(*(centres - half).T, *(centres + half).T)
    return len(STRtree(boxes).query(boxes, "intersects")[0])


@contextlib.contextmanager
def prepared(problem: dict[str, Any], overrides: dict[str, Any]) -> Iterator[Callable[[Array], float]]:
    """Gives a function that times the verdict on a layout."""
    with open_job({"stages": {"live": {"use": "assess", "with": problem}}}, overrides, (), None) as job:
        job.call("prepare", b"live")

        def ask(layout: Array) -> float:
            cells, shape = ctypes.c_void_p(layout.ctypes.data), map(ctypes.c_uint64, layout.shape)
            return seconds(lambda: job.call("ask_array", b"layout", cells, *shape))

        yield ask


def time_dragging(ask: Callable[[Array], float], layout: Array, sizes: Array) -> str:
    taken: list[float] = []
    steps = itertools.cycle([0.1] * 100 + [-0.1] * 100)

    def drag() -> float:
        layout[5, 0] += next(steps)
        taken.append(ask(layout))
        return taken[-1]

    times = medians({"ours": drag, "peer": lambda: seconds(lambda: overlaps_by_shapely(layout, sizes))}, 400)
    return (
        f"{1e3 * times['ours']:.3f} ms, {times['ours'] / times['peer']:.2f} of Shapely's overlap test alone; "
        f"the longest {1e3 * max(taken):.2f} ms"
    )


def slowest_place(ask: Callable[[Array], float], layout: Array, moved: int) -> float:
    """Of a tour around the other items, which takes a heavy one across the limits on heel and trim."""
    least, most = layout[:, :2].min(axis=0), layout[:, :2].max(axis=0)
    slowest = 0.0
    for angle in np.linspace(0, 2 * np.pi, 1000):
        layout[moved, :2] = (least + most + (most - least) * [np.cos(angle), np.sin(angle)]) / 2
        slowest = max(slowest, statistics.median(ask(layout) for _ in range(3)))
    return slowest


def time_assessing(name: str, problem: dict[str, Any]) -> None:
    stages = {
        "start": {"use": "initialize", "with": problem},
        "best": {"use": "optimize-positions", "with": {"seconds": 2}},
    }
    start = deckplan.run({"stages": stages})["best"]
    layout = np.column_stack([start[f"front/{key}"][0] for key in ("x", "y", "rotation", "deck")])
    sizes = np.array([[item["length"], item["width"]] for item in start["items"]])
    heaviest = int(np.argmax([item["mass"] for item in start["items"]]))
    moment = float(start["front/objectives"][0, start.columns("front/objectives").index("bending_moment")])
    with prepared(problem, {}) as ask:
        print(f"{name}: {time_dragging(ask, layout.copy(), sizes)}")
        slowest = slowest_place(ask, layout.copy(), heaviest)
        print(f"    the heaviest item's slowest place: {1e3 * slowest:.2f} ms")
    with prepared(problem, {"live.ship.limits.moment": moment}) as ask:
        print(
            f"    at the limit on moment: {1e3 * statistics.median(ask(layout) for _ in range(100)):.2f} ms"
        )
    with prepared(problem, {"live.exact": True}) as ask:
        print(f"    exact: {1e3 * statistics.median(ask(layout) for _ in range(100)):.2f} ms")


def wait_after_cancelling(stages: dict[str, Any], delay: float, preparing: bool) -> float | None:
    """From a request to the return of the run; None if it came too late.

    The request comes `delay` seconds into the last stage or, with `preparing`, into the run.
    """
    last = list(stages)[-1]
    asked: list[float] = []
    with open_job({"stages": stages}, None, (), None) as job:

        def cancel() -> None:
            asked.append(time.perf_counter())
            job.library.deckplan_cancel(job.handle)

        timer = threading.Timer(delay, cancel)
        job.offer("output_file", lambda stage, file: None)
        if preparing:
            timer.start()
        else:
            job.offer(
                "stage_status",
                lambda stage, told: timer.start() if (stage, told["status"]) == (last, "running") else None,
            )
        job.library.deckplan_run(job.handle, None)
        ended = time.perf_counter()
        timer.cancel()
    return ended - asked[0] if asked and asked[0] < ended else None


def on_a_fine_hull(folder: Path) -> dict[str, Any]:
    """A Wigley hull of 100,000 triangles, under the IS Code."""
    sys.path.append(str(SOURCE / "tests/end_to_end"))
    hulls = importlib.import_module("hulls")
    hulls.write_binary_stl(folder / "hull.stl", hulls.both_sides(hulls.wigley_port_side(251, 100)))
    ship = {
        "hull": {"mesh": folder / "hull.stl"},
        "weights": [{"mass": 2000, "lcg": 50, "vcg": 3, "x_aft": 5, "x_fwd": 95}],
        "limits": {"is_code": True},
        "decks": [{"name": f"Deck {z}", "z": z} for z in (4, 7, 10)],
    }
    boxes = {"name": "Box", "count": 100, "length": 2, "width": 1.5, "mass": 1, "vcg": 0.5}
    return {"ship": ship, "items": [boxes]}


def cancelled_stages(folder: Path) -> dict[str, dict[str, Any]]:
    def stage(use: str, **parameters: Any) -> dict[str, Any]:
        return {"use": use, "with": parameters}

    offshore, large = hundred_items_on("offshore"), generated_problem(1, 1000, 10, 0.4)
    cases = {}
    for name, problem in (
        ("100 items", offshore),
        ("1,000 items", large),
        ("a fine hull", on_a_fine_hull(folder)),
    ):
        start = {"start": stage("initialize", **problem)}
        cases[f"preparing, {name}"] = start | {"last": stage("optimize-positions", seconds=60)}
        cases[f"initialize, {name}"] = {"start": stage("initialize", **problem, population=500)}
        for use, method in itertools.product(("optimize-decks", "optimize-positions"), ("auto", "nsga2")):
            cases[f"{use}, {method}, {name}"] = start | {"last": stage(use, method=method, seconds=60)}
        front = start | {"front": stage("optimize-positions", seconds=1)}
        cases[f"evaluate, {name}"] = front | {"last": stage("evaluate") | {"from": "front"}}
        cases[f"select, {name}"] = front | {"last": stage("select", method="diverse", count=10)}
        cases[f"export, {name}"] = front | {"last": stage("export", file="plan.glb")}
        cases[f"report, {name}"] = front | {"last": stage("report")}
    sailing = {
        "ship": DATA / "ferry/ship.yaml",
        "vehicles": DATA / "ferry/vehicles.csv",
        "yard": {"lanes": 6},
    }
    for method in ("auto", "strips", "general", "lanes"):
        cases[f"ferry-loading, {method}"] = {
            "last": stage("ferry-loading", **sailing, method=method, seconds=60)
        }
    cases["ferry-loading, testing"] = {
        "last": stage("ferry-loading", **sailing, evaluations=1, test_scenarios=5000)
    }
    drums = [
        {"name": f"Drum {k}", "shape": "cylinder", "radius": 1 + k % 7, "height": 1, "mass": 1}
        for k in range(200)
    ]
    cases["optimize-balance"] = {
        "last": stage("optimize-balance", container={"radius": "free"}, objects=drums, seconds=60)
    }
    mounts = [{"name": f"Mount {k}", "x": 3 * k - 45, "y": 7 * (k % 3 - 1)} for k in range(30)]
    for method in ("auto", "chc"):
        cases[f"optimize-coverage, {method}"] = {
            "last": stage(
                "optimize-coverage", radius=200, mounts=mounts, max_opening=8, method=method, seconds=60
            )
        }
    return cases


def time_cancelling(stages: dict[str, Any], preparing: bool) -> str:
    delays = (0.002, 0.01, 0.03, 0.06, 0.1, 0.15, 0.2, 0.4, 0.7) if preparing else (0.002, 0.03, 0.2, 0.7, 5)
    waits = [wait for delay in delays if (wait := wait_after_cancelling(stages, delay, preparing))]
    if not waits:
        return "ends first"
    return f"median {1e3 * statistics.median(waits):.0f} ms, longest {1e3 * max(waits):.0f} ms"


def main() -> None:
    print("Assessing a layout of 100 items, of which one is dragged")
    time_assessing("the paper's ship", hundred_items_on("paper"))
    time_assessing("a generated ship", generated_problem(1, 100, 4, 0.45))
    time_assessing("the offshore vessel", hundred_items_on("offshore"))
    print("From a request to cancel to the return of the run")
    with tempfile.TemporaryDirectory() as folder:
        for name, stages in cancelled_stages(Path(folder)).items():
            print(f"{name}: {time_cancelling(stages, name.startswith('preparing'))}", flush=True)


if __name__ == "__main__":
    main()
