"""C# under Mono, FreeCAD, and the Windows branch under a cross compiler."""

import json
import re
import shutil
from pathlib import Path

import pytest
from conftest import BUILD, SOURCE, run
from shapely.geometry import Polygon, box

EXAMPLES = SOURCE / "sdk/examples"


def test_a_c_sharp_host_gets_progress_and_places(prefix, tmp_path):
    run("mcs", "-warnaserror", EXAMPLES / "Host.cs", f"-out:{tmp_path / 'Host.exe'}")
    libraries = next(prefix.rglob("libdeckplan.so")).parent
    told = run(
        "mono", tmp_path / "Host.exe", EXAMPLES / "barge.yaml", LD_LIBRARY_PATH=libraries, LC_ALL="C.UTF-8"
    )
    assert "positions: 100%" in told
    places = re.findall(r"(.+)  x (\S+) m  y (\S+) m", told)
    assert [name for name, _, _ in places] == ["Engine", "Notstromaggregat Süd", "Fuel tank", "Switchboard"]
    assert all(0 < float(x) < 60 and abs(float(y)) < 6 for _, x, y in places)


@pytest.mark.skipif(not shutil.which("freecadcmd"), reason="install freecad-python3 to run it")
def test_the_freecad_macro_moves_solids_clear_of_each_other_and_onto_decks(tmp_path):
    run(
        "freecadcmd",
        Path(__file__).with_name("freecad_document.py"),
        cwd=tmp_path,
        HOME=tmp_path,
        MACRO=EXAMPLES / "freecad_macro.py",
        PYTHONPATH=SOURCE / "sdk/python",
        PYTHONDONTWRITEBYTECODE=1,
        DECKPLAN_LIBRARY=BUILD / "lib/libdeckplan.so",
    )
    found = json.loads((tmp_path / "moved.json").read_text())
    assert len(found["boxes"]) == 8
    assert found["common_volume"] < 1e-6
    for x0, y0, z0, x1, y1 in found["boxes"]:
        deck = Polygon(found["decks"][str(round(z0, 6))]) - box(20, -1, 24, 1)
        assert deck.buffer(1e-5).contains(box(x0, y0, x1, y1))


def test_the_windows_branch_compiles_and_links(tmp_path):
    sources = sorted((SOURCE / "sdk/platform").glob("*.cpp"))
    flags = ["-std=c++20", "-Wall", "-Wextra", "-Werror", "-shared", f"-I{SOURCE / 'sdk/include'}"]
    run(
        "x86_64-w64-mingw32-g++-posix",
        *flags,
        "-include",
        SOURCE / "cmake/windows_macros.h",
        *sources,
        "-o",
        tmp_path / "platform.dll",
    )
    run("x86_64-w64-mingw32-gcc-posix", *flags[1:], EXAMPLES / "cable_plugin.c", "-o", tmp_path / "cable.dll")
    assert "deckplan_plugin_entry" in run("x86_64-w64-mingw32-objdump", "-p", tmp_path / "cable.dll")
