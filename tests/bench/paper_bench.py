"""The four schemes of the paper at its own budget, as medians of ten seeds, beside its Table 4."""

import statistics
import subprocess
import tempfile
from pathlib import Path

import h5py
from harness import build_folder

PIPELINE = Path(__file__).parents[2] / "pipelines/paper/all-schemes.yaml"
TABLE_4 = {
    "all-in-one-random": (0.0, 0.072),
    "all-in-one-heuristic": (0.058, 0.132),
    "bilevel-all-in-one": (0.144, 0.215),
    "bilevel-four-objective": (0.144, 0.238),
}


def run(seed: int, folder: Path) -> dict[str, tuple[float, float, int]]:
    """For each scheme: the first and last hypervolume, and the first generation with a feasible design."""
    results = folder / f"{seed}.h5"
    command: list[str | Path] = [
        build_folder() / "bin/deckplan",
        "run",
        PIPELINE,
        "-o",
        results,
        "--seed",
        str(seed),
        "--quiet",
    ]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    with h5py.File(results) as file:
        stages = {name: file["stages"][name] for name in TABLE_4}
        return {
            name: (
                s["history/hypervolume"][0],
                s["front"].attrs["hypervolume"],
                (s["history/feasible"][()] > 0).argmax(),
            )
            for name, s in stages.items()
        }


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        runs = [run(seed, Path(folder)) for seed in range(1, 11)]
    print("scheme                   paper: start    end   ours: start    end  (least, most)  first feasible")
    for name, (paper_start, paper_end) in TABLE_4.items():
        starts, ends, firsts = zip(*(one[name] for one in runs), strict=True)
        print(
            f"{name:31} {paper_start:.3f}  {paper_end:.3f} {statistics.median(starts):13.3f}"
            f"  {statistics.median(ends):.3f} ({min(ends):.3f}, {max(ends):.3f})"
            f" {statistics.median(firsts):15}"
        )


if __name__ == "__main__":
    main()
