"""A results file opens where it cannot be locked, and a damaged one is refused in plain words."""

import fcntl
import os
import re
import shutil
import subprocess
import sys

import h5py
import numpy as np
import pytest


@pytest.fixture(autouse=True)
def excuse_the_leak_in_hdf5(monkeypatch, tmp_path):
    """HDF5 1.10 never frees an object's header whose checksum fails, even in a C program of three calls."""
    (tmp_path / "leaks.txt").write_text("leak:libhdf5\n")
    monkeypatch.setenv("LSAN_OPTIONS", f"suppressions={tmp_path / 'leaks.txt'}:print_suppressions=0")


def read_in_python(source, *paths):
    words = [sys.executable, "-B", source / "tests/end_to_end/scripts/read_results.py", *paths]
    done = subprocess.run(
        words,
        env=os.environ | {"PYTHONPATH": str(source / "sdk/python")},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.splitlines()


def test_a_file_that_cannot_be_locked_opens(deckplan, results, source, tmp_path):
    with open(shutil.copy(results, tmp_path / "held.h5")) as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        assert " done " in deckplan("show", "held.h5").stdout
        assert read_in_python(source, held.name) == ["read"]


@pytest.mark.parametrize("kept", [False, True])
def test_damage_anywhere_neither_hangs_nor_shows_the_inside_of_hdf5(kept, command, results, source, tmp_path):
    whole = (source / "tests/end_to_end/kept/version-1.h5" if kept else results).read_bytes()
    heaps = [found.start() for found in re.finditer(b"GCOL", whole)]
    random, paths = np.random.default_rng(1), []
    for k in range(24):
        # The first half zero the headers in a heap of text, on which HDF5 would loop for ever.
        at = random.choice(heaps) + 16 if k < 12 else random.integers(len(whole) - 64)
        junk = bytes(64) if k % 2 else random.bytes(64)
        paths.append(tmp_path / f"{k}.h5")
        paths[-1].write_bytes(whole[:at] + junk + whole[at + 64 :])
        done = subprocess.run([command, "show", paths[-1]], capture_output=True, text=True, timeout=120)
        assert done.returncode == 2 or (done.returncode == 0 and k >= 12), done.stderr
        assert done.stderr.count("\n") == done.returncode // 2, done.stderr
    answers = read_in_python(source, *paths)
    assert answers[:12] == ["refused True"] * 12
    assert set(answers) <= {"read", "refused True"}


def test_a_damaged_index_of_a_large_group_is_refused(deckplan, results, source, tmp_path, monkeypatch):
    monkeypatch.setenv("MALLOC_PERTURB_", "165")  # so that memory which is not initialised does harm
    whole, paths = results.read_bytes(), []
    for signature in (b"FRHP", b"FHDB", b"BTLF\0\5"):  # its heap, a block of that, and its tree of names
        at = whole.rindex(signature) + 12
        paths.append(tmp_path / f"{len(paths)}.h5")
        paths[-1].write_bytes(whole[:at] + bytes(byte ^ 255 for byte in whole[at : at + 8]) + whole[at + 8 :])
        assert "damaged" in deckplan("show", paths[-1], expect=2).stderr
    assert read_in_python(source, *paths) == ["refused True"] * 3


@pytest.mark.parametrize(
    "name",
    ["stages/start/population/violation", "stages/layout/front/x", "stages/coverage/front/field_outlines"],
)
def test_a_changed_number_is_noticed(name, deckplan, results, source, tmp_path):
    with h5py.File(results) as file:
        stored = file[name][()].tobytes()
    whole = bytearray(results.read_bytes())
    whole[whole.index(stored) + 3] ^= 1
    (tmp_path / "changed.h5").write_bytes(whole)
    assert "it is damaged" in deckplan("show", "changed.h5", expect=2).stderr
    assert read_in_python(source, tmp_path / "changed.h5") == ["refused True"]
