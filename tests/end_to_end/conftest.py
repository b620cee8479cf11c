"""Fixtures that run the built command. DECKPLAN_BUILD names the build folder; by default it is build/."""

import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest
import yaml
from samples import STAGES

Command = Callable[..., subprocess.CompletedProcess[str]]


def write_plan(folder: Path, **stages: object) -> None:
    (folder / "plan.yaml").write_text(yaml.safe_dump({"stages": stages}, sort_keys=False))


@pytest.fixture(scope="session")
def source() -> Path:
    """The top of the checkout."""
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def build(source: Path) -> Path:
    return Path(os.environ.get("DECKPLAN_BUILD", source / "build")).resolve()


@pytest.fixture(scope="session")
def command(build: Path) -> Path:
    return build / "bin" / "deckplan"


@pytest.fixture
def deckplan(command: Path, tmp_path: Path) -> Command:
    """Runs the command in the test's own folder, and requires the exit code `expect`."""

    def run(*arguments: object, expect: int = 0) -> subprocess.CompletedProcess[str]:
        words = [str(word) for word in (command, *arguments)]
        done = subprocess.run(words, cwd=tmp_path, capture_output=True, encoding="utf-8", timeout=600)
        assert done.returncode == expect, done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def probe_plugin(build: Path) -> Path:
    """The stages `weigh` and `add`, of tests/sdk/probe_plugin.c."""
    return build / "tests" / "libprobe_plugin.so"


@pytest.fixture
def probe(deckplan: Command, probe_plugin: Path, tmp_path: Path) -> Command:
    """Writes plan.yaml, with its first stage on line 2, and runs it with the probe plugin."""

    def run(stages: str, *arguments: object, expect: int = 0) -> subprocess.CompletedProcess[str]:
        (tmp_path / "plan.yaml").write_text("stages:\n" + stages)
        return deckplan("run", "plan.yaml", "--plugin", probe_plugin, *arguments, expect=expect)

    return run


@pytest.fixture(scope="session")
def results(command: Path, tmp_path_factory: pytest.TempPathFactory) -> Path:
    """Of samples.py."""
    folder = tmp_path_factory.mktemp("samples")
    write_plan(folder, **STAGES)
    subprocess.run([command, "run", "plan.yaml"], cwd=folder, check=True, capture_output=True)
    return folder / "plan.h5"
