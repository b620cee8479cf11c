"""Time per generation on the paper's four-objective lower problem, beside pagmo and pymoo."""

import ctypes
from ctypes import c_char_p, c_double, c_int, c_size_t, c_void_p

import numpy as np
import pymoo
from harness import DOUBLES, Array, load_module, medians, seconds
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem

DESIGNS = 500
OBJECTIVES = 4
MIDWAY = 5000  # half of the paper's generations

# Each is timed over enough generations for about half a second.
OURS, PAGMO, PYMOO = 250, 12, 2


def open_module() -> ctypes.CDLL:
    module = load_module("generation")
    signatures: dict[str, tuple[type | None, list[type]]] = {
        "open": (c_void_p, []),
        "close": (None, [c_void_p]),
        "pagmo_version": (c_char_p, []),
        "genes": (c_size_t, [c_void_p]),
        "read": (None, [c_void_p, DOUBLES, DOUBLES, DOUBLES]),
        "evaluate": (None, [c_void_p, DOUBLES, c_size_t, DOUBLES, DOUBLES]),
        "advance": (None, [c_void_p, c_int]),
        "ours": (c_double, [c_void_p, c_int, c_int]),
        "tracking_share": (c_double, [c_void_p, c_int, c_int]),
        "pagmo": (c_double, [c_void_p, c_int]),
    }
    for name, (result, arguments) in signatures.items():
        function = getattr(module, f"bench_{name}")
        function.restype, function.argtypes = result, arguments
    return module


class CompiledProblem(Problem):  # type: ignore[misc]
    """Hands a whole population to our evaluator in one call."""

    def __init__(self, module: ctypes.CDLL, bench: int) -> None:
        genes = module.bench_genes(bench)
        lower, upper, self.start = np.empty(genes), np.empty(genes), np.empty((DESIGNS, genes))
        module.bench_read(bench, lower, upper, self.start)
        super().__init__(n_var=genes, n_obj=OBJECTIVES, n_ieq_constr=1, xl=lower, xu=upper)
        self.module, self.bench = module, bench

    def scores(self, genes: Array) -> tuple[Array, Array]:
        objectives, violations = np.empty((len(genes), OBJECTIVES)), np.empty((len(genes), 1))
        self.module.bench_evaluate(
            self.bench, np.ascontiguousarray(genes), len(genes), objectives, violations
        )
        return objectives, violations

    def _evaluate(self, genes: Array, out: dict[str, Array], *_: object, **__: object) -> None:
        out["F"], out["G"] = self.scores(genes)


def pymoo_seconds(problem: CompiledProblem) -> float:
    algorithm = NSGA2(pop_size=DESIGNS, sampling=problem.start)
    algorithm.setup(problem, termination=("n_gen", PYMOO + 2), seed=1)
    algorithm.next()  # evaluates the start
    return sum(seconds(algorithm.next) for _ in range(PYMOO))


def compare(title: str, module: ctypes.CDLL, bench: int) -> None:
    problem = CompiledProblem(module, bench)
    if problem.scores(problem.start)[1].any():
        raise SystemExit("the start has an infeasible design, which the peers' evaluator does not allow for")
    time = medians(
        {
            "ours, 1 thread": lambda: module.bench_ours(bench, OURS, 1) / OURS,
            "ours, 2 threads": lambda: module.bench_ours(bench, OURS, 2) / OURS,
            f"pagmo {module.bench_pagmo_version().decode()}": lambda: (
                module.bench_pagmo(bench, PAGMO) / PAGMO
            ),
            f"pymoo {pymoo.__version__}": lambda: pymoo_seconds(problem) / PYMOO,
        },
        rounds=9,
    )
    print(f"NSGA-II, {DESIGNS} designs of {problem.n_var} genes, {title}")
    for name, value in time.items():
        print(f"  {name:32}{value * 1e3:9.3f} ms a generation")
    one, two, in_pagmo, in_pymoo = time.values()
    tracking = module.bench_tracking_share(bench, OURS, 2)
    print(f"  {'pagmo / ours':32}{in_pagmo / one:9.1f}")
    print(f"  {'pymoo / ours':32}{in_pymoo / one:9.1f}")
    print(f"  {'1 thread / 2 threads':32}{one / two:9.2f}")
    print(f"  {'hypervolume share, 2 threads':32}{tracking:9.1%}")


def main() -> None:
    module = open_module()
    bench = module.bench_open()
    compare("from the start", module, bench)
    module.bench_advance(bench, MIDWAY)
    compare(f"from generation {MIDWAY}", module, bench)
    module.bench_close(bench)


if __name__ == "__main__":
    main()
