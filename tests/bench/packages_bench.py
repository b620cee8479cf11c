"""The packages' search beside the native build's. Run `./dev package` first."""

import importlib
import statistics
import sys
import tempfile
import zipfile
from functools import partial
from pathlib import Path

import h5py
from harness import SOURCE, command_of, medians

sys.path.append(str(SOURCE / "tests/packages"))
installing = importlib.import_module("installing")

EVALUATIONS = {"paper-ship": 1_000_000, "offshore": 200_000}


def search_seconds(command: list[str], pipeline: str, folder: str) -> float:
    """Another compiler's rounding leads a search another way, so this is a mean over seeds."""
    budget = ["--set", f"positions.evaluations={EVALUATIONS[pipeline]}", "--set", "positions.seconds=600"]
    times = []
    for seed in (1, 2):
        words = ["run", SOURCE / f"pipelines/{pipeline}.yaml", "-q", "-o", "plan.h5", "--seed", seed, *budget]
        installing.run(*command, *words, cwd=folder)
        with h5py.File(Path(folder, "plan.h5")) as file:
            times.append(float(file["stages/positions"].attrs["seconds"]))
    return statistics.mean(times)


def main() -> None:
    if len(list(SOURCE.glob("dist/*.whl"))) != 2:
        print("dist/ lacks the wheels, so they are not timed; run ./dev package first")
        return
    installing.start_wine()
    with tempfile.TemporaryDirectory() as folder:
        for name in ("manylinux", "win_amd64"):
            zipfile.ZipFile(installing.package(f"*{name}*.whl")).extractall(Path(folder, name))
        Path(folder, "manylinux/deckplan/bin/deckplan").chmod(0o755)
        commands = {
            "native": [command_of(release=False)],
            "Linux wheel": [f"{folder}/manylinux/deckplan/bin/deckplan"],
            "Windows, under Wine": ["wine", f"{folder}/win_amd64/deckplan/bin/deckplan.exe"],
        }
        print("The time of a fixed number of evaluations, and its ratio to the native build's")
        for pipeline in EVALUATIONS:
            trials = {
                name: partial(search_seconds, words, pipeline, folder) for name, words in commands.items()
            }
            times = medians(dict(trials), rounds=3)
            cells = (f"{name} {time:.2f} s ({time / times['native']:.2f})" for name, time in times.items())
            print(f"  {pipeline:12}" + "; ".join(cells))


if __name__ == "__main__":
    main()
