"""Hypervolume against time on the paper's ship: auto, our NSGA-II and pymoo's.

It also draws them as search.svg, in the build folder.
"""

import time
from ctypes import c_double, c_void_p
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import moocore
import numpy as np
from bound_bench import hypervolume_bound
from generation_bench import DESIGNS, OBJECTIVES, CompiledProblem, open_module
from harness import SEEDS, SOURCE, Array, arrangement, build_folder, run_stages
from pymoo.algorithms.moo.nsga2 import NSGA2

SECONDS = 30
TIMES = np.geomspace(0.1, SECONDS, 120)
PAPER = {"ship": str(SOURCE / "data/paper/ship.yaml"), "items": str(SOURCE / "data/paper/items.csv")}


def best_by(times: Any, volumes: Any, at: Any) -> Array:
    reached = np.append(0, np.maximum.accumulate(volumes))
    return np.asarray(reached[np.searchsorted(times, at, side="right")], float)


def ours(method: str, seed: int) -> tuple[Array, Array]:
    """Seconds from the start of the pipeline, and the hypervolume then."""
    with run_stages(arrangement(PAPER, method, seconds=SECONDS), "--seed", seed) as stages:
        times, volumes, before = [], [], 0.0
        for name, stage in stages.items():
            spent = stage.attrs["seconds"]
            # The history of the paper's upper level is over two objectives only.
            if name == "positions" or (name == "decks" and method == "auto"):
                times += list(before + stage["history/seconds"][()])
                volumes += list(stage["history/hypervolume"][()])
            before += spent
            times.append(before)
            volumes.append(stage["front"].attrs["hypervolume"])
    return np.array(times), np.array(volumes)


def in_pymoo(seed: int) -> tuple[Array, Array]:
    """The lower level alone, from our upper level's result, with our evaluator. Measuring is not timed."""
    module = open_module()
    module.bench_upper_share.restype, module.bench_upper_share.argtypes = c_double, [c_void_p]
    bench = module.bench_open()
    problem, share = CompiledProblem(module, bench), module.bench_upper_share(bench)
    algorithm = NSGA2(pop_size=DESIGNS, sampling=problem.start)
    algorithm.setup(problem, termination=("n_gen", 10**9), seed=seed)
    times, volumes = [0.0], [0.0]
    while times[-1] < SECONDS:
        began = time.perf_counter()
        algorithm.next()
        times.append(times[-1] + time.perf_counter() - began)
        volumes.append(share * moocore.hypervolume(algorithm.opt.get("F"), ref=np.ones(OBJECTIVES)))
    module.bench_close(bench)
    return np.array(times), np.array(volumes)


def draw(curves: dict[str, Array], path: Path) -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "deckplan", "font.size": 10})
    figure, axes = plt.subplots(figsize=(7, 3.6), layout="constrained")
    for (name, runs), colour in zip(curves.items(), ("#0072B2", "#D55E00", "#009E73"), strict=True):
        median = np.median(runs, axis=0)
        shown = runs.min(axis=0) > 0
        axes.plot(TIMES[shown], median[shown], color=colour, linewidth=2)
        axes.fill_between(
            TIMES, runs.min(axis=0), runs.max(axis=0), shown, color=colour, alpha=0.2, linewidth=0
        )
        axes.annotate(f" {name}: {median[-1]:.3f}", (SECONDS, median[-1]), color=colour, va="center")
    bound = hypervolume_bound()
    for level, words in ((bound, f"no front can pass {bound:.4f}"), (0.238, "the paper: 0.238")):
        axes.axhline(level, color="grey", linestyle=":", linewidth=1)
        axes.annotate(words, (0.5, level + 0.008), color="dimgrey")
    axes.set(xscale="log", xlim=(TIMES[0], SECONDS), ylim=(0, 0.57), xlabel="time, s", ylabel="hypervolume")
    axes.set_xticks([0.1, 0.3, 1, 3, 10, 30], ["0.1", "0.3", "1", "3", "10", "30"])
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    contenders = {
        "auto": lambda seed: ours("auto", seed),
        "our NSGA-II": lambda seed: ours("nsga2", seed),
        "pymoo": in_pymoo,
    }
    curves = {}
    print("The paper's ship: hypervolume after 1, 10 and 30 s; median (least, most)")
    for name, run in contenders.items():
        runs = [run(seed) for seed in SEEDS]
        curves[name] = np.array([best_by(*one, TIMES) for one in runs])
        marks = np.array([best_by(*one, [1, 10, SECONDS]) for one in runs]).T
        print(f"  {name:14}" + "".join(f"  {np.median(m):.4f} ({m.min():.4f}, {m.max():.4f})" for m in marks))
    draw(curves, build_folder() / "search.svg")


if __name__ == "__main__":
    main()
