"""Puts the packages of dist/ where their users would have them. The tests and the benchmark share this."""

import os
import subprocess
import sys
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "deckplan/packages")
NATIVE = SOURCE / "build/bin/deckplan"
NOTICES = {"hdf5", "onetbb", "fmtlib", "highway", "libpolyclipping", "yaml-cpp", "libzip", "zlib", "gcc"}

# Wine gets a folder of its own. NumPy needs the real C runtime, which comes with Python.
WINE = {
    "WINEPREFIX": str(CACHE / "wine"),
    "WINEDEBUG": "-all",
    "WINEDLLOVERRIDES": "ucrtbase=n,b;winedbg.exe=d;mshtml=d",
    "LC_ALL": "C.UTF-8",
}


def run(*words, cwd=None, expect=0, **variables):
    """Gives what it prints. Nothing in the environment leads to the checkout."""
    own = ("DECKPLAN_LIBRARY", "DECKPLAN_BUILD", "DECKPLAN_CAD", "PYTHONPATH")
    settings = {key: value for key, value in os.environ.items() if key not in own}
    settings |= WINE | {key: str(value) for key, value in variables.items()}
    done = subprocess.run(
        list(map(str, words)), cwd=cwd, env=settings, input="", capture_output=True, encoding="utf-8"
    )
    assert done.returncode == expect, done.stdout[-6000:] + done.stderr[-6000:]
    return done.stdout + done.stderr


def package(pattern):
    (found,) = (SOURCE / "dist").glob(pattern)
    return found


def start_wine():
    """Its server stays for a minute after the last program, which saves each one a second."""
    (CACHE / "wine").mkdir(parents=True, exist_ok=True)
    for command in ("wineserver -p60", "wine winecfg -v win10"):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        subprocess.run(command.split(), env=os.environ | WINE, **quiet)


def windows_program(name, version):
    """The folder of conda-forge's build of it."""
    folder = CACHE / f"win-64-{name}-{version}"
    if not (folder / "complete").exists():
        where = ("--platform", "win-64", "-p", folder, "-c", "conda-forge")
        run("micromamba", "create", "-y", *where, f"{name}={version}")
        (folder / "complete").touch()
    return folder


def download_requirements(folder, *platforms):
    """The wheels that ours depends on, for Python 3.11."""
    run(sys.executable, "-m", "venv", folder / "pip")
    wanted = ["--only-binary=:all:", "--python-version=3.11", *(f"--platform={name}" for name in platforms)]
    run(folder / "pip/bin/pip", "download", *wanted, "-d", folder, "numpy", "h5py")
