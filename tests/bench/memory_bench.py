"""Peak memory of the paper's bilevel four-objective run, through the command."""

import resource
import subprocess
import tempfile
from pathlib import Path

from harness import build_folder, seconds

PIPELINE = Path(__file__).resolve().parents[2] / "pipelines" / "paper" / "bilevel-four-objective.yaml"


def run_pipeline() -> None:
    with tempfile.TemporaryDirectory() as folder:
        command = [str(build_folder() / "bin" / "deckplan"), "run", str(PIPELINE), "-o", f"{folder}/run.h5"]
        result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0:
        raise SystemExit(result.stderr)


def main() -> None:
    elapsed = seconds(run_pipeline)
    # A child's peak starts from this script's own size at the fork, so it is an upper bound.
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024 / 1e6
    print(f"deckplan run {PIPELINE.name}")
    print(f"  {'wall time':32}{elapsed:9.1f} s")
    print(f"  {'peak resident memory':32}{peak:9.1f} MB")


if __name__ == "__main__":
    main()
