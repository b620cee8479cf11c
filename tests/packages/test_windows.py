"""The Windows SDK and wheel, under Wine."""

import contextlib
import json
import os
import pty
import re
import shutil
import signal
import subprocess
import zipfile

import h5py
import pytest
from installing import (
    CACHE,
    NATIVE,
    NOTICES,
    SOURCE,
    WINE,
    download_requirements,
    package,
    run,
    start_wine,
    windows_program,
)

QUICK = ("--set", "positions.evaluations=20000")


@pytest.fixture(scope="module")
def sdk(tmp_path_factory):
    start_wine()
    folder = tmp_path_factory.mktemp("sdk") / "Программы"
    zipfile.ZipFile(package("*win64.zip")).extractall(folder)
    return next(folder.iterdir())


@pytest.fixture
def deckplan(sdk, tmp_path):
    shutil.copy(sdk / "share/deckplan/examples/barge.yaml", tmp_path)
    return lambda *words, **how: run("wine", sdk / "bin/deckplan.exe", *words, cwd=tmp_path, **how)


def test_the_unit_abi_and_end_to_end_tests_pass(sdk):
    folder = SOURCE / "build-windows"
    run(
        "ctest",
        "--test-dir",
        folder,
        "-j",
        os.cpu_count(),
        "--output-on-failure",
        DECKPLAN_FIRST_SEEDS="true",
    )


def test_it_needs_only_windows_and_has_the_notices(sdk):
    assert {path.name for path in sdk.glob("bin/*")} == {
        "deckplan.exe",
        "deckplan.dll",
        "deckplan_stages.dll",
    }
    for binary in sdk.glob("bin/*"):
        needed = re.findall(r"DLL Name: (\w+)", run("x86_64-w64-mingw32-objdump", "-p", binary))
        assert set(map(str.lower, needed)) <= {"kernel32", "msvcrt", "advapi32", "shell32", "deckplan"}
    for name in ("deckplan", "deckplan_stages"):
        table = run("x86_64-w64-mingw32-objdump", "-p", sdk / f"bin/{name}.dll").split("Pointer] Table")[1]
        exported = re.findall(r"\] (\S+)", table.split("\n\n")[0])
        assert exported == (SOURCE / f"tests/abi/{name}.exports").read_text().split()
    assert b"longPathAware" in (sdk / "bin/deckplan.exe").read_bytes()
    assert {path.stem for path in sdk.glob("share/deckplan/licences/*")} >= NOTICES


def test_the_demo_runs_to_a_path_in_other_letters_and_linux_agrees(deckplan, sdk, tmp_path):
    (tmp_path / "船").mkdir()
    deckplan("run", sdk / "share/deckplan/pipelines/demo.yaml", "-o", r"船\σχέδιο.h5")
    assert {path.name for path in (tmp_path / "船").iterdir()} == {"σχέδιο.h5", "demo.html"}
    taken = {"use": "select", "with": {"results": "船/σχέδιο.h5", "method": "diverse", "count": 40}}
    again = {"stages": {"taken": taken, "again": {"use": "evaluate", "from": "taken"}}}
    (tmp_path / "again.yaml").write_text(json.dumps(again))
    run(NATIVE, "run", "again.yaml", cwd=tmp_path)
    with h5py.File(tmp_path / "again.h5") as file:
        assert (file["stages/again/population/violation"][()] == 0).all()


def test_results_from_linux_show_and_export_alike(deckplan, tmp_path):
    run(NATIVE, "run", "barge.yaml", *QUICK, cwd=tmp_path)
    assert deckplan("show", "barge.h5") == run(NATIVE, "show", "barge.h5", cwd=tmp_path)
    deckplan("export", "barge.h5", "-o", "windows.csv")
    run(NATIVE, "export", "barge.h5", "-o", "linux.csv", cwd=tmp_path)
    assert (tmp_path / "windows.csv").read_bytes() == (tmp_path / "linux.csv").read_bytes()


def test_a_path_may_be_longer_than_260_letters(deckplan, tmp_path):
    folder = "\\".join(["a long name of a folder" * 3] * 6)
    deckplan("init", "decks", folder)
    deckplan("run", rf"{folder}\plan.yaml", "-o", rf"{folder}\plan.h5")
    assert "done" in deckplan("show", rf"{folder}\plan.h5")


def test_files_may_be_on_a_server(deckplan, tmp_path):
    """Wine takes this folder for the server's share."""
    share = CACHE / "wine/dosdevices/unc/yard/ships"
    shutil.rmtree(share, ignore_errors=True)
    share.mkdir(parents=True)
    deckplan("init", "decks", r"\\yard\ships\boat")
    deckplan("run", r"\\yard\ships\boat\plan.yaml", "-o", r"\\yard\ships\boat\plan.h5")
    assert "done" in run(NATIVE, "show", share / "boat/plan.h5")
    assert (share / "boat/report.html").exists()


def test_a_console_shows_any_letter(sdk, tmp_path):
    ours, theirs = pty.openpty()
    words = ["wine", sdk / "bin/deckplan.exe", "show", "σχέδιο.h5"]
    child = subprocess.Popen(
        words, cwd=tmp_path, env=os.environ | WINE, stdin=theirs, stdout=theirs, stderr=theirs
    )
    os.close(theirs)
    shown = b""
    with contextlib.suppress(OSError):  # when the program has ended
        while b"directory" not in shown:
            shown += os.read(ours, 4096)
    assert child.wait() == 2
    os.close(ours)
    assert "σχέδιο.h5" in shown.decode()


def test_ctrl_c_keeps_the_best_so_far(sdk, tmp_path):
    pipeline = sdk / "share/deckplan/pipelines/paper-ship.yaml"
    words = ["wine", sdk / "bin/deckplan.exe", "run", pipeline, "--set", "positions.seconds=600"]
    with subprocess.Popen(words, cwd=tmp_path, env=os.environ | WINE, stderr=subprocess.PIPE) as child:
        next(line for line in child.stderr if b"positions: " in line and b"running" not in line)
        child.send_signal(signal.SIGINT)
        assert child.wait(timeout=300) == 130
    with h5py.File(tmp_path / "paper-ship.h5") as file:
        assert file.attrs["status"] == "cancelled" and len(file["stages/positions/front/x"]) > 0


def test_hosts_build_against_the_cmake_package(sdk, tmp_path):
    (tmp_path / "mingw.cmake").write_text("""
        set(CMAKE_SYSTEM_NAME Windows)
        set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
        set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
        set(CMAKE_EXE_LINKER_FLAGS_INIT -static)
    """)
    options = ("-G", "Ninja", "--toolchain", tmp_path / "mingw.cmake", f"-DCMAKE_PREFIX_PATH={sdk}")
    run("cmake", "-S", sdk / "share/deckplan/examples", "-B", tmp_path, *options)
    run("cmake", "--build", tmp_path)
    inside = {"cwd": sdk / "share/deckplan/examples", "WINEPATH": sdk / "bin"}
    assert "hypervolume" in run("wine", tmp_path / "examples/in_memory.exe", **inside)
    assert "cancelled" in run("wine", tmp_path / "examples/live_front.exe", **inside)


def test_the_c_sharp_example_runs_on_dotnet(sdk, tmp_path):
    examples = SOURCE / "sdk/examples"
    run("mcs", examples / "Host.cs", f"-out:{tmp_path / 'Host.exe'}")
    framework = {"name": "Microsoft.NETCore.App", "version": "8.0.0", "rollForward": "Major"}
    settings = {"framework": framework, "configProperties": {"System.Globalization.Invariant": True}}
    (tmp_path / "Host.runtimeconfig.json").write_text(json.dumps({"runtimeOptions": settings}))
    for library in sdk.glob("bin/*.dll"):
        shutil.copy(library, tmp_path)
    dotnet = next(windows_program("dotnet-runtime", "10").rglob("dotnet.exe"))
    told = run("wine", dotnet, "Host.exe", examples / "barge.yaml", cwd=tmp_path)
    assert "positions: 100%" in told
    places = re.findall(r"  x (\S+) m  y (\S+) m", told)
    assert "Notstromaggregat Süd" in told
    assert len(places) == 4 and all(0 < float(x) < 60 and abs(float(y)) < 6 for x, y in places)


def test_the_wheel_runs_the_python_example_and_the_command(sdk, tmp_path):
    python = shutil.copytree(windows_program("python", "3.11"), tmp_path / "python") / "python.exe"
    download_requirements(tmp_path / "wheels", "win_amd64")
    run("wine", python, "-m", "ensurepip")
    from_here = ("--no-index", "--disable-pip-version-check", "--find-links", tmp_path / "wheels")
    run("wine", python, "-m", "pip", "install", *from_here, package("*win_amd64.whl"))
    (tmp_path / "船").mkdir()
    assert "feasible" in run("wine", python, sdk / "share/deckplan/examples/arrange.py", cwd=tmp_path / "船")
    assert "optimize-decks" in run("wine", python, "-m", "deckplan", "stages")
