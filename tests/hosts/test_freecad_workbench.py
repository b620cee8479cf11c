"""The workbench, installed as the guide says, in the window of a real FreeCAD.

FreeCAD starts once, and runs each `test_` function of freecad_scenarios.py. With DECKPLAN_SCREENSHOT set to a
file's name, the guide's picture is written there.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import BUILD, SOURCE, run

HERE = Path(__file__).resolve().parent
WORKBENCH = SOURCE / "sdk/hosts/freecad"
SCENARIOS = re.findall(r"^def test_(\w+)", (HERE / "freecad_scenarios.py").read_text(), re.MULTILINE)

# The Start page needs a web browser, and the test has no use for it.
PREFERENCES = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
  <FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    if not (shutil.which("freecad") and shutil.which("xvfb-run")):
        pytest.skip("install freecad, xvfb and xauth to run it")
    home = tmp_path_factory.mktemp("freecad")
    user = {"HOME": home, "PYTHONDONTWRITEBYTECODE": 1, "LC_ALL": "C.UTF-8"}
    user |= {f"XDG_{kind}_HOME": home / kind.lower() for kind in ("DATA", "CONFIG", "CACHE")}
    for _ in range(2):  # the second replaces the first
        run(sys.executable, WORKBENCH / "install.py", "--libraries", BUILD / "lib", **user)
    screenshot = Path(os.environ.get("DECKPLAN_SCREENSHOT", home / "freecad.png")).resolve()
    (home / "config/FreeCAD").mkdir(parents=True, exist_ok=True)
    (home / "config/FreeCAD/user.cfg").write_text(PREFERENCES)
    window = ("xvfb-run", "--auto-servernum", "--server-args=-screen 0 1280x800x24 -dpi 96")
    driver = ("timeout", "150", "freecad", HERE / "freecad_driver.py")
    user |= {"SCREENSHOT": screenshot, "QT_QPA_PLATFORM": "xcb"}
    environment = {
        key: value for key, value in os.environ.items() if not key.startswith(("DECKPLAN_", "PYTHONPATH"))
    }
    environment |= {key: str(value) for key, value in user.items()}
    done = subprocess.run([*window, *driver], cwd=home, env=environment, capture_output=True, text=True)
    if done.returncode != 0 or not (home / "outcomes.json").exists():
        pytest.fail(f"FreeCAD has ended with {done.returncode}:\n{done.stderr[:5000]}", pytrace=False)
    return json.loads((home / "outcomes.json").read_text())


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_in_the_window(outcomes, scenario):
    if failure := outcomes[f"test_{scenario}"]:
        pytest.fail(failure, pytrace=False)


def test_the_package_has_the_products_version_and_its_icon():
    package = ElementTree.parse(WORKBENCH / "package.xml")
    assert (
        f"project(deckplan VERSION {package.findtext('{*}version')} "
        in (SOURCE / "CMakeLists.txt").read_text()
    )
    assert (WORKBENCH / package.findtext("{*}icon")).is_file()


def test_the_installer_needs_the_libraries_and_spares_a_folder_that_is_not_its_own(tmp_path):
    def refusal(libraries):
        words = [sys.executable, WORKBENCH / "install.py", "--into", tmp_path, "--libraries", libraries]
        done = subprocess.run(words, capture_output=True, text=True)
        assert done.returncode == 1
        return done.stderr

    (tmp_path / "Deckplan").mkdir()
    (tmp_path / "Deckplan/notes.txt").touch()
    assert "has no libdeckplan.so" in refusal(tmp_path)
    assert "was not installed by this script" in refusal(BUILD / "lib")
    assert (tmp_path / "Deckplan/notes.txt").exists()
