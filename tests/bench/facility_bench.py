"""Boxes with flows between them on an open floor, beside OR-Tools CP-SAT with the same threads and time."""

import itertools
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from harness import Array, outside_data, run_stages
from ortools.sat.python import cp_model

SECONDS = 20
THREADS = 2


@dataclass
class Instance:
    name: str
    sizes: list[list[int]]
    flows: list[tuple[int, int, int]]

    @property
    def side(self) -> int:
        """Of a square floor that leaves ample room."""
        return math.ceil(2 * math.sqrt(sum(a * b for a, b in self.sizes)))


def pairs_of(matrix: Array) -> list[tuple[int, int, int]]:
    both = matrix + matrix.T
    return [(i, j, int(both[i, j])) for i, j in itertools.combinations(range(len(both)), 2) if both[i, j]]


def published(folder: Path, name: str) -> Instance:
    def rows(kind: str) -> Array:
        lines = [line.split() for line in (folder / f"{name}.{kind}.txt").read_text().splitlines()]
        return np.array([line for line in lines if len(line) > 1 and line[0].isdigit()], float)

    return Instance(name, rows("sizes").astype(int).tolist(), pairs_of(rows("flows")))


def generated(seed: int, count: int, density: float) -> Instance:
    random = np.random.default_rng(seed)
    flows = np.triu(random.integers(1, 20, (count, count)) * (random.random((count, count)) < density), 1)
    return Instance(
        f"G{count}-{seed}", random.integers(2, 10, (count, 2)).tolist(), pairs_of(flows.astype(float))
    )


def ours(instance: Instance) -> float:
    side = instance.side
    problem = {
        "ship": {
            "decks": [{"name": "Floor", "z": 0, "outline": [[0, 0], [side, 0], [side, side], [0, side]]}]
        },
        "items": [
            {"name": f"b{k}", "length": a, "width": b, "mass": a * b, "vcg": 1}
            for k, (a, b) in enumerate(instance.sizes)
        ],
        "connections": [{"from": f"b{i}", "to": f"b{j}", "cost": flow} for i, j, flow in instance.flows],
    }
    plan = {
        "start": {"use": "initialize", "with": problem},
        "best": {"use": "optimize-positions", "with": {"objectives": ["routing"], "seconds": SECONDS}},
    }
    with run_stages(plan, "--threads", THREADS) as stages:
        return float(stages["best/front/objectives"][0, -1])


def theirs(instance: Instance) -> tuple[float, bool]:
    """Its best cost, and whether that is proven. Half units lose no optimum, as all sizes are whole."""
    model, side = cp_model.CpModel(), 2 * instance.side
    middles, spans = [], []
    for a, b in instance.sizes:
        turned = model.new_bool_var("")
        middle, span = [], []
        for own, other in ((a, b), (b, a)):
            half = model.new_int_var(min(a, b), max(a, b), "")
            model.add(half == own + (other - own) * turned)
            start, end = model.new_int_var(0, side, ""), model.new_int_var(0, side, "")
            span.append(model.new_interval_var(start, 2 * half, end, ""))
            middle.append(start + half)
        middles.append(middle)
        spans.append(span)
    model.add_no_overlap_2d(*zip(*spans, strict=True))
    costs = []
    for i, j, flow in instance.flows:
        apart = [model.new_int_var(0, side, "") for _ in range(2)]
        for distance, one, other in zip(apart, middles[i], middles[j], strict=True):
            model.add_abs_equality(distance, one - other)
        model.add(sum(apart) >= min(instance.sizes[i]) + min(instance.sizes[j]))
        costs.append(flow * sum(apart))
    model.minimize(sum(costs))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = SECONDS
    solver.parameters.num_workers = THREADS
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return solver.objective_value / 2 if found else math.inf, status == cp_model.OPTIMAL


def main() -> None:
    instances = [generated(1, 5, 0.7), generated(2, 6, 0.6), generated(3, 7, 0.4)]
    instances += [generated(1, 40, 0.1), generated(2, 40, 0.2), generated(3, 40, 0.5)]
    if data := outside_data():
        instances += [published(data / "facility-layout", name) for name in ("P6", "P12", "WG12", "P62")]
    print(f"cost after {SECONDS} s on {THREADS} threads: deckplan, CP-SAT, ratio")
    for instance in instances:
        own, (peer, is_proven) = ours(instance), theirs(instance)
        print(
            f"  {instance.name:8}{own:12.1f}{peer:12.1f}{own / peer:8.4f}{'  proven' * is_proven}", flush=True
        )


if __name__ == "__main__":
    main()
