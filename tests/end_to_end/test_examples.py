"""The programs of sdk/examples."""

import re
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pytest

pytestmark = pytest.mark.posix  # tests/packages runs them on Windows


def test_a_c_host_arranges_a_ship_with_no_file(build: Path, tmp_path: Path) -> None:
    done = subprocess.run([build / "examples" / "in_memory"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert 0 < float(re.search(r"hypervolume (\d\.\d+)", done.stdout)[1]) < 1
    places = re.findall(r"deck [01]  x +(\S+) m  y +(\S+) m", done.stdout)
    assert len(places) == 6
    assert all(0 < float(x) < 60 and abs(float(y)) < 6 for x, y in places)
    assert not list(tmp_path.iterdir())


def run_example(build, source, name, *arguments):
    words = [build / "examples" / name, *arguments]
    done = subprocess.run(words, cwd=source / "sdk/examples", capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_host_with_only_dlopen_gets_places_that_do_not_overlap(build: Path, source: Path) -> None:
    told = run_example(build, source, "plugin_only", build / "lib/libdeckplan_stages.so")
    places = np.array(re.findall(r"x +(\S+) m  y +(\S+) m", told), float)
    assert places.shape == (3, 2)
    # Whichever way they are turned, the engine and the tank are 4 m wide.
    assert abs(places[0] - places[2]).max() > 3.99
    assert "hdf5" not in subprocess.check_output(["ldd", build / "examples/plugin_only"], text=True)


def test_a_cpp_host_sees_fronts_improve_and_cancels(build: Path, source: Path) -> None:
    told = run_example(build, source, "live_front")
    volumes = [float(value) for value in re.findall(r"designs, hypervolume (\S+)", told)]
    assert len(volumes) >= 10 and volumes[-1] > volumes[0] and "% done" in told
    assert told.endswith(f"cancelled, with hypervolume {volumes[-1]:g}\n")


def test_dragging_moves_the_centre_of_gravity_and_names_the_overlap(build: Path, source: Path) -> None:
    told = run_example(build, source, "drag")
    offsets = [float(value) for value in re.findall(r"lcg_offset (\S+) m", told)]
    assert np.abs(np.diff(offsets)) == pytest.approx([40 * 2.5 / 1015] * 3, abs=2e-4)
    assert re.findall(r'(\S+) m: .*\n  "Engine" overlaps "Generator"', told) == ["15.0", "17.5"]


def test_a_host_s_objective_reaches_its_least_within_its_constraint(build: Path, source: Path) -> None:
    rows = np.array(
        re.findall(r"cable (\S+) m, engine at (\S+) m", run_example(build, source, "own_terms")), float
    )
    assert rows[:, 1].max() <= 15
    assert 2 - 1e-5 <= rows[:, 0].min() < 2.2  # side by side: half of each one's width


def test_a_third_party_s_stage_runs_between_ours(deckplan, build: Path, source: Path, tmp_path: Path) -> None:
    deckplan("run", source / "sdk/examples/cable.yaml", "--plugin", build / "examples/libcable_plugin.so")
    with h5py.File(tmp_path / "cable.h5") as file:
        front, cable = file["stages/positions/front"], file["stages/cables/cable"]
        assert cable[()] == pytest.approx((abs(front["x"][()] - 20) + abs(front["y"][()])).sum(axis=1))
        assert cable.attrs["units"] == "m" and file["plugins"].attrs["cables"] == "1.0"
        chosen = file["stages/chosen"]
        assert np.array_equal(chosen["front/x"], front["x"][()][chosen["selected"][()]])
