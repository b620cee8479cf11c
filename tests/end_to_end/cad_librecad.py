"""Has LibreCAD print our DXF files. `./dev test --all` runs it."""

import os
import subprocess

import ezdxf
import numpy as np
import pytest
from matplotlib.image import imread
from supply_vessel import ROWS, write_project


def printed(folder, name):
    """Where LibreCAD has put ink, in a picture of the page that is 4,000 pixels long."""
    home = {"QT_QPA_PLATFORM": "offscreen", "HOME": str(folder), "XDG_RUNTIME_DIR": str(folder)}
    for command in (
        f"librecad dxf2pdf --fit {name}.dxf",
        f"pdftoppm -scale-to 4000 -singlefile -png {name}.pdf {name}",
    ):
        subprocess.run(
            command.split(), cwd=folder, env=os.environ | home, check=True, capture_output=True, timeout=120
        )
    return imread(folder / f"{name}.png")[..., :3].min(axis=2) < 0.95


def test_librecad_draws_the_ship_and_its_items(deckplan, tmp_path):
    for name, y in (("here", 0), ("there", 1)):
        write_project(tmp_path, [[*ROWS[0][:7], y, *ROWS[0][8:]], ROWS[1]])
        deckplan("run", "plan.yaml")
        deckplan("export", "plan.h5", "--style", "drawing", "--scale", 100, "-o", f"{name}.dxf")
    here, there = printed(tmp_path, "here"), printed(tmp_path, "there")
    # LibreCAD knows no layouts, so it draws the border beside the ship, a metre for each millimetre.
    border = ezdxf.readfile(tmp_path / "here.dxf").layout("Sheet").dxf.paper_width - 10
    pixels = np.ptp(np.flatnonzero(here.any(axis=0))) / border
    # The engine has moved, and it is 7 m long with its service space. Its line in the panel has changed too.
    changed = np.flatnonzero((here != there).any(axis=0))
    assert np.ptp(changed[changed < here.shape[1] / 4]) / pixels == pytest.approx(7, rel=0.15)
