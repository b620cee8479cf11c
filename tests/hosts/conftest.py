"""Fixtures for the heavy tests of packages and other hosts, which `./dev test --all` runs on build/."""

import os
import subprocess
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DECKPLAN_BUILD", SOURCE / "build")).resolve()


def run(*words, cwd=None, **variables):
    """Requires success, and gives the output. Nothing in the environment leads to the checkout."""
    environment = {
        key: value for key, value in os.environ.items() if not key.startswith(("DECKPLAN_", "PYTHONPATH"))
    }
    environment |= {key: str(value) for key, value in variables.items()}
    done = subprocess.run(
        list(map(str, words)), cwd=cwd, env=environment, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """An installed tree that has since been moved."""
    folder = tmp_path_factory.mktemp("installed")
    run("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")
