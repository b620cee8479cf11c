"""Sheets that LibreCAD and FreeCAD have saved again, read back. `./dev test --all` runs it."""

import os
import subprocess
import time
from contextlib import ExitStack

import ezdxf
import pytest
from edited_sheets import block_of, export_sheet, places_in, places_with, read_back


def wait_for(condition):
    deadline = time.monotonic() + 90
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.5)
    return found


def own_home(folder):
    home = {key: str(folder) for key in ("HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME")}
    return os.environ | home | {"LANG": "C.UTF-8"}


def save_in_librecad(source, target):
    """LibreCAD saves only from its window, so this presses the keys, on a display of its own."""
    settings = source.parent / "LibreCAD/LibreCAD.conf"
    settings.parent.mkdir()
    settings.write_text("[Startup]\nFirstLoad=0\n")
    with ExitStack() as running:

        def start(*words, **more):
            process = running.enter_context(subprocess.Popen(words, stderr=subprocess.DEVNULL, **more))
            running.callback(process.terminate)
            return process

        display = start("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", stdout=subprocess.PIPE)
        env = own_home(source.parent) | {
            "DISPLAY": f":{int(display.stdout.readline())}",
            "QT_QPA_PLATFORM": "xcb",
        }
        start("librecad", source, env=env)

        def xdotool(*words):
            return subprocess.run(["xdotool", *words], env=env, capture_output=True, text=True).stdout.split()

        def window(title):
            return xdotool("search", "--onlyvisible", "--name", title)

        def ask_to_save():
            if found := window("Save Drawing As"):
                return found
            xdotool("windowfocus", "--sync", main)
            xdotool("key", "alt+f", "sleep", "1", "key", "a", "sleep", "2")
            return None

        main = wait_for(lambda: window(source.name))[0]
        xdotool("windowfocus", "--sync", wait_for(ask_to_save)[0])
        xdotool("key", "ctrl+a")
        xdotool("type", target)
        xdotool("key", "Return")
        wait_for(lambda: target.exists() and target.read_bytes().rstrip().endswith(b"EOF"))


def test_a_sheet_that_librecad_has_saved_reads_back(deckplan, tmp_path):
    sheet = ezdxf.readfile(export_sheet(deckplan, tmp_path))
    block_of(sheet, "Pump").translate(1.2345678, -0.5, 0).dxf.layer = "Палуба 2_3"
    block_of(sheet, "Skid").dxf.rotation = 200.123
    sheet.save()
    save_in_librecad(tmp_path / "sheet.dxf", tmp_path / "saved.dxf")
    assert b"dxfrw" in (tmp_path / "saved.dxf").read_bytes()
    message = read_back(deckplan, tmp_path, "saved.dxf")
    assert [line for line in message.splitlines() if "saved.dxf" in line and "by its layer" not in line] == []
    assert places_in(tmp_path / "plan.h5") == pytest.approx(
        places_with(Pump={"x": 8.4345678, "y": 2.5, "deck": "Палуба 2/3"}, Skid={"rotation": 200.123}),
        abs=1e-8,
    )


def test_freecad_drops_the_blocks_and_the_message_says_so(deckplan, tmp_path):
    export_sheet(deckplan, tmp_path)
    (tmp_path / "save.py").write_text(
        "import FreeCAD, importDXF\n"
        "document = FreeCAD.newDocument('sheet')\n"
        "importDXF.insert('sheet.dxf', 'sheet')\n"
        "importDXF.export(document.Objects, 'saved.dxf')\n"
    )
    subprocess.run(
        ["freecadcmd", "save.py"],
        cwd=tmp_path,
        env=own_home(tmp_path),
        check=True,
        capture_output=True,
        timeout=120,
    )
    assert "a program that keeps its blocks" in read_back(deckplan, tmp_path, "saved.dxf", expect=2)
