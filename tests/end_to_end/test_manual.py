"""The tutorial and the jobs work as they are written, and give what their text promises.

No test depends on the exact design that a search finds, since another processor may find another.
"""

import csv
import functools
import re

import h5py
import numpy as np
import openpyxl
import pytest
from conftest import SOURCE
from manual_pages import BLOCK, follow, require_quoted_lines, run_commands

pytestmark = pytest.mark.posix

PAGES = {
    page.stem: page for page in [SOURCE / "docs/start/tutorial.md", *sorted(SOURCE.glob("docs/jobs/*.md"))]
}


@pytest.fixture(scope="module")
def followed(tmp_path_factory):
    """The folder in which a page has been followed."""

    @functools.cache
    def folder_of(name):
        folder = tmp_path_factory.mktemp(name)
        follow(PAGES[name], folder)
        return folder

    return folder_of


def rows_by_name(path):
    lines = [line for line in path.read_text(encoding="utf-8-sig").splitlines() if not line.startswith("#")]
    return {row["name"]: row for row in csv.DictReader(lines)}


def placed_items(folder, results):
    run_commands(f"deckplan export {results} -o exported.csv", folder)
    return rows_by_name(folder / "exported.csv")


def place_of(item):
    return np.array([float(item["x"]), float(item["y"])])


def objectives_of(results, stage):
    with h5py.File(results) as file:
        objectives = file[f"stages/{stage}/front/objectives"]
        return dict(zip(objectives.attrs["columns"], objectives[()].T, strict=True))


@pytest.mark.parametrize("name", PAGES)
def test_a_page_can_be_followed_from_an_empty_folder_to_a_drawing(name, followed):
    drawing = re.findall(r"-o (\S+\.pdf)", PAGES[name].read_text(encoding="utf-8"))[-1]
    assert (followed(name) / drawing).read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("name", PAGES)
def test_every_quantity_in_the_text_is_in_a_block_of_its_page(name):
    page = PAGES[name].read_text(encoding="utf-8")
    in_blocks = re.findall(r"\d+(?:\.\d+)?", "".join(block for _, block in BLOCK.findall(page)))
    in_text = re.findall(r"(\d+(?:\.\d+)?)(?:%| (?:m|t|kN)\b)", BLOCK.sub("", page))
    assert set(in_text) <= set(in_blocks)


@pytest.mark.parametrize("quoted", ["GM 1.9 m", "GM", "trim …\nGM …"])
def test_a_quotation_that_is_wrong_or_partial_or_out_of_order_fails(quoted):
    printed = "GM   1.8 m\ntrim 0.1 m\n"
    require_quoted_lines("GM 1.8 m\ntrim …", printed)
    with pytest.raises(AssertionError):
        require_quoted_lines(quoted, printed)


def test_the_tutorials_sketch_has_only_the_two_quoted_faults(followed):
    with h5py.File(followed("tutorial") / "sketch.h5") as file:
        assert len(file["stages/sketch/violations/text"]) == 2


def test_the_tutorial_checks_and_draws_the_design_that_it_chose(followed):
    folder = followed("tutorial")
    front = objectives_of(folder / "plan.h5", "tidy")
    assert 1 < len(front["routing"]) <= 12
    allowed = np.flatnonzero(front["bending_moment"] <= 1200)
    chosen = allowed[front["routing"][allowed].argmin()]
    checked = objectives_of(folder / "checked.h5", "sketch")
    assert checked["bending_moment"] == pytest.approx([front["bending_moment"][chosen]])
    assert list(place_of(rows_by_name(folder / "placed.csv")["Winch"])) == [3, 0]
    assert "101-01" in (folder / "work-boat.dxf").read_text(errors="replace")
    assert {"Equipment", "Criteria"} <= set(openpyxl.load_workbook(folder / "work-boat.xlsx").sheetnames)


def test_the_engine_room_keeps_the_usual_practice(followed):
    folder = followed("engine-room")
    items = placed_items(folder, "plan.h5")
    assert list(place_of(items["Main engine"])) == [6, 0]
    assert place_of(items["Generator #1"]) == pytest.approx(
        place_of(items["Generator #2"]) * [1, -1], abs=0.01
    )
    assert all(place_of(items["Switchboard"]) > [14.4, 0.6])
    assert np.linalg.norm(place_of(items["Pump #1"]) - place_of(items["Pump #2"])) < 0.9 + 0.6 + 0.01
    assert len(objectives_of(folder / "plan.h5", "verdict")["routing"]) == 1
    assert "Connections" in openpyxl.load_workbook(folder / "engine-room.xlsx").sheetnames


def test_the_deck_cargo_has_the_least_ballast_and_its_methanol_aft(followed):
    folder = followed("deck-cargo")
    least = objectives_of(folder / "plan.h5", "tidy")["ballast"].min()
    assert objectives_of(folder / "plan.h5", "verdict")["ballast"] == pytest.approx([least], abs=0.5)
    items = placed_items(folder, "plan.h5")
    for tank in ("Methanol tank #1", "Methanol tank #2"):
        assert place_of(items[tank])[0] < 16
        assert np.linalg.norm(place_of(items[tank]) - place_of(items["Food container"])) > 10


def test_the_late_change_moves_little_more_than_the_fire_pump(followed):
    folder = followed("late-change")
    before, after = (rows_by_name(folder / name) for name in ("revision-a.csv", "revision-b-placed.csv"))
    moves = {name: place_of(after[name]) - place_of(item) for name, item in before.items()}
    assert moves.pop("Fire pump")[0] > 0.1
    assert max(np.linalg.norm(move) for move in moves.values()) < 0.1
    assert place_of(after["Compressor"])[1] < 0
    # The pump of 3 t must give way by the overlap of 0.2 m and the clearance of 0.5 m.
    for results in ("change.h5", "from-results.h5"):
        assert 2.099 < objectives_of(folder / results, "mend")["relocation"][0] < 3


def test_the_ferry_takes_everyone_who_waits_at_town(followed):
    with h5py.File(followed("ferry-route") / "today.h5") as file:
        loadings = file["stages/route/training"]
        boarded_at_town = (loadings["order"][()] >= 0) & (loadings["type"][()] < 5)
        assert set(boarded_at_town.sum(axis=1)) == {22}


def test_the_pontoon_fails_only_in_heel_until_its_zone_is_removed(followed):
    folder = followed("nothing-feasible")
    printed = run_commands("deckplan run plan.yaml -q -o again.h5 # exit code 3", folder)
    faults = printed.partition("no feasible design")[2].splitlines()[1:]
    assert len(faults) == 1 and "heels" in faults[0]
    assert objectives_of(folder / "plan.h5", "search")["tcg"].min() < 0.01
