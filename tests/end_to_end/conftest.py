"""Fixtures that run the built command. DECKPLAN_BUILD names the build folder; by default it is build/."""

import os
import subprocess
import sys
from collections.abc import Callable
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pytest
import yaml
from samples import STAGES

Command = Callable[..., subprocess.CompletedProcess[str]]
Evaluate = Callable[..., dict[str, Any]]

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DECKPLAN_BUILD", SOURCE / "build")).resolve()
UNDER_WINE = (BUILD / "bin/deckplan.exe").exists()


def write_plan(folder: Path, **stages: object) -> None:
    (folder / "plan.yaml").write_text(yaml.safe_dump({"stages": stages}, sort_keys=False))


def pytest_collection_modifyitems(items):
    """With DECKPLAN_FIRST_SEEDS, a test that repeats over seeds keeps those up to 1."""
    for one in items:
        if UNDER_WINE and (one.get_closest_marker("posix") or "python" in one.fixturenames):
            one.add_marker(pytest.mark.skip("it needs the Linux build"))
    if os.environ.get("DECKPLAN_FIRST_SEEDS"):
        items[:] = [
            one for one in items if not hasattr(one, "callspec") or one.callspec.params.get("seed", 0) <= 1
        ]


@pytest.fixture(scope="session")
def source() -> Path:
    """The top of the checkout."""
    return SOURCE


@pytest.fixture(scope="session")
def build() -> Path:
    return BUILD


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
    return build / "tests" / ("libprobe_plugin.dll" if UNDER_WINE else "libprobe_plugin.so")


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


@pytest.fixture
def evaluate(deckplan: Command, tmp_path: Path) -> Evaluate:
    """The ship's first condition, with one row for each array; or the message, if it is to be refused."""

    def run(hull: dict[str, Any], weights: object, expect: int = 0, **ship: object) -> dict[str, Any]:
        stage = {"use": "evaluate", "with": {"ship": {"hull": hull, "weights": weights, **ship}}}
        (tmp_path / "plan.yaml").write_text(yaml.safe_dump({"stages": {"it": stage}}))
        done = deckplan("run", "plan.yaml", expect=expect)
        found: dict[str, Any] = {"message": done.stderr, "report": done.stdout}
        if expect != 2:
            with h5py.File(tmp_path / "plan.h5") as file:
                group = file["stages/it/condition"]
                found |= {name: np.squeeze(group[name][()]) for name in group if name != "criteria"}
                found |= dict(
                    zip(group["criteria/value"].attrs["columns"], group["criteria/value"][0], strict=True)
                )
        return found

    return run


@pytest.fixture
def ferry(deckplan, tmp_path):
    """Runs ferry-loading, and opens its results."""

    @contextmanager
    def run(setup, *options, **more):
        write_plan(tmp_path, f={"use": "ferry-loading", "with": setup | more})
        deckplan("run", "plan.yaml", *options)
        with h5py.File(tmp_path / "plan.h5") as file:
            yield file["stages/f"]

    return run


@pytest.fixture
def outside() -> Path:
    if not os.environ.get("DECKPLAN_OUTSIDE_DATA"):
        pytest.skip("DECKPLAN_OUTSIDE_DATA is not set")
    return Path(os.environ["DECKPLAN_OUTSIDE_DATA"]).resolve()


@pytest.fixture
def python(source, build, tmp_path, results):
    def run(script, *arguments, package=source / "sdk/python"):
        paths = os.pathsep.join([str(package), str(source / "tests/end_to_end")])
        settings = {
            "PYTHONPATH": paths,
            "DECKPLAN_LIBRARY": str(build / "lib/libdeckplan.so"),
            "SAMPLE_RESULTS": str(results),
            "MPLBACKEND": "Agg",
        }
        if "SANITIZE:STRING=address" in (build / "CMakeCache.txt").read_text():
            runtimes = [
                subprocess.check_output(["c++", f"-print-file-name={name}.so"], text=True)
                for name in ("libasan", "libstdc++")
            ]
            settings |= {
                "LD_PRELOAD": " ".join(path.strip() for path in runtimes),
                "ASAN_OPTIONS": "detect_leaks=0",
            }
        done = subprocess.run(
            [sys.executable, "-B", source / "tests/end_to_end/scripts" / script, *arguments],
            cwd=tmp_path,
            env=os.environ | settings,
            capture_output=True,
            text=True,
            timeout=600,
        )
        assert done.returncode == 0, done.stderr

    return run
