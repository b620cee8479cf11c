"""Running the programs that the packages are made with."""

import os
import subprocess
import sys
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]


def say(text: str) -> None:
    print(f"package: {text}", file=sys.stderr, flush=True)


def run(*words: object, cwd: Path | None = None, **variables: object) -> str:
    """Its output, which is shown only if it fails."""
    command = [str(word) for word in words]
    settings = os.environ | {name: str(value) for name, value in variables.items()}
    done = subprocess.run(command, cwd=cwd, env=settings, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        raise RuntimeError(f"{' '.join(command)} has failed:\n{done.stdout[-6000:]}{done.stderr[-6000:]}")
    return done.stdout
