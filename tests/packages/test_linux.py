"""The manylinux wheel, in a Debian that has only Python."""

import os
import re
import shutil
import zipfile

import h5py
import pytest
from installing import CACHE, NATIVE, NOTICES, download_requirements, package, run

DEMO = """
import {first}
import {second}
from pathlib import Path
before = h5py.File("own.h5", "w")
demo = Path(deckplan.__file__).parent / "share/deckplan/pipelines/demo.yaml"
results = deckplan.run(demo, output="demo.h5")
before["numbers"] = [1, 2, 3]
before.close()
print(results.status, len(h5py.File("demo.h5")["stages/tidy/front/x"]), h5py.File("own.h5")["numbers"][2])
"""


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    if os.geteuid() != 0:
        pytest.skip("debootstrap and chroot need root")
    bare = CACHE / "bookworm"
    if not (bare / "complete").exists():
        shutil.rmtree(bare, ignore_errors=True)
        wanted = ("Origin: Debian", "Codename: bookworm", "Identifier: Packages")
        mirror = run("apt-get", "indextargets", "--format", "$(REPO_URI)", *wanted).split()[0]
        run("debootstrap", "--variant=minbase", "--include=python3-venv", "bookworm", bare, mirror)
        (bare / "complete").touch()
    root = tmp_path_factory.mktemp("debian") / "root"
    run("cp", "-a", bare, root)
    download_requirements(root / "wheels", "manylinux_2_28_x86_64", "manylinux2014_x86_64")
    shutil.copy(package("*manylinux*.whl"), root / "wheels")
    run("chroot", root, "/usr/bin/python3", "-m", "venv", "/venv")
    run("chroot", root, "/venv/bin/pip", "install", "--no-index", "--find-links=/wheels", "deckplan")
    yield root
    shutil.rmtree(root)


@pytest.mark.parametrize(("first", "second"), [("h5py", "deckplan"), ("deckplan", "h5py")])
def test_the_demo_runs_beside_h5pys_own_hdf5(root, first, second):
    assert not list(root.glob("usr/lib/*/libhdf5*")) and not list(root.glob("usr/lib/*/libtbb*"))
    script = DEMO.format(first=first, second=second)
    if first == "deckplan":  # the package imports h5py, so its library is loaded by hand before that
        library = next(root.rglob("libdeckplan.so")).relative_to(root)
        script = f"import ctypes; ctypes.CDLL('/{library}', ctypes.RTLD_GLOBAL){script}"
    assert re.search(
        r"^done [1-9]\d* 3$", run("chroot", root, "/venv/bin/python", "-c", script), re.MULTILINE
    )
    with h5py.File(root / "demo.h5") as file:
        assert "stages/report" in file
    assert "tidy" in run(NATIVE, "show", root / "demo.h5")


def test_the_libraries_export_only_our_names_and_need_only_glibc(tmp_path):
    zipfile.ZipFile(package("*manylinux*.whl")).extractall(tmp_path)
    libraries = list(tmp_path.rglob("*.so"))
    assert len(libraries) == 2
    for library in libraries:
        names = run("nm", "--dynamic", "--defined-only", "--format=just-symbols", library).split()
        assert all(name.startswith("deckplan_") for name in names)
        needed = re.findall(r"NEEDED.*\[([a-z]+)", run("readelf", "-d", library))
        assert set(needed) <= {"libc", "libm", "libdl", "libpthread", "librt", "ld"}
    assert {path.stem for path in tmp_path.glob("deckplan/share/deckplan/licences/*")} >= NOTICES


def test_the_command_and_the_python_example_run(root, request):
    shutil.copy(request.config.rootpath / "sdk/examples/arrange.py", root)
    assert "feasible" in run("chroot", root, "/venv/bin/python", "/arrange.py")
    # The command finds its library through /proc, which the bare root lacks.
    command = next(root.glob("venv/lib/*/site-packages/deckplan/bin/deckplan"))
    assert "optimize-decks" in run(command, "stages")
