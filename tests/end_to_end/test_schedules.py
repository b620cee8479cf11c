"""The user's own columns, the workbook, and a layout that fails."""

import csv
import datetime
import re
import subprocess

import openpyxl
import openpyxl.utils.escape
import pytest
from conftest import write_plan
from samples import NAMES, STAGES
from supply_vessel import FAILING_ROWS, HEADINGS, OWN, ROWS, SHIP, write_project


def rows_of(sheet):
    headings, *rows = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def read_table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def book(deckplan, tmp_path):
    write_project(tmp_path)
    assert 'no column "Maker"; it is only carried through' in deckplan("run", "plan.yaml").stderr
    deckplan("export", "plan.h5", "-o", "a.xlsx")
    return openpyxl.load_workbook(tmp_path / "a.xlsx")


def test_own_columns_stay_as_they_were_written(book):
    equipment = rows_of(book["Equipment"])
    assert [row["Tag no."] for row in equipment] == [row[-3] for row in ROWS]
    assert [row["Maker"] for row in equipment[:3]] == [NAMES[0], NAMES[1], "Ωmega"]
    assert equipment[0]["=Price"] == "1.250,50"
    assert openpyxl.utils.escape.unescape(equipment[1]["=Price"]) == "_x0041_"
    assert [row["name"] for row in equipment] == [row[0] for row in ROWS]
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.rows for cell in row)


def test_places_are_given_by_frame(book):
    # Frame 20 is at 10 m, and 0.7 m lie between those forward of it.
    found = [(row["deck"], row["frame"], row["offset from frame (m)"]) for row in rows_of(book["Equipment"])]
    assert found[:3] == [
        ("Hold", 34, pytest.approx(0.2)),
        ("Hold", 14, pytest.approx(0.2)),
        ("Main", 40, pytest.approx(0)),
    ]


def test_weights_criteria_and_connections_are_those_of_a_box(book):
    weights = {row["name"]: row for row in rows_of(book["Weights"])}
    assert (weights["Hold"]["mass (t)"], weights["Hold"]["LCG (m)"]) == pytest.approx((40, (600 + 72) / 40))
    vcg = (760 * 2 + 30 * 2 + 10 * 1.5 + 20 * 6) / 820
    assert (weights["Displacement"]["mass (t)"], weights["Displacement"]["VCG (m)"]) == pytest.approx(
        (820, vcg)
    )
    gm = next(row for row in rows_of(book["Criteria"]) if row["limit"] == 1)
    assert gm["value"] == pytest.approx(2 / 2 + 10**2 / (12 * 2) - vcg, abs=2e-3)
    assert (gm["must be"], gm["margin"], gm["result"]) == (
        "at least",
        pytest.approx(gm["value"] - 1),
        "passes",
    )
    [pipe] = rows_of(book["Connections"])
    assert (pipe["length (m)"], pipe["cost"]) == pytest.approx((15.8, 31.6))


def test_own_columns_outlast_a_round_trip_through_the_table(deckplan, tmp_path):
    write_project(tmp_path)
    for name in ("first.csv", "second.csv"):
        deckplan("run", "plan.yaml")
        deckplan("export", "plan.h5", "-o", name)
        (tmp_path / "items.csv").write_bytes((tmp_path / name).read_bytes())
    first = read_table(tmp_path / "first.csv")
    assert first == read_table(tmp_path / "second.csv")
    assert [first[0]["Tag no."], first[0]["'=Price"], first[1]["Maker"]] == ["007", "1.250,50", "'=1+1"]


def test_a_workbook_s_dates_are_carried_as_dates(deckplan, tmp_path):
    given = openpyxl.Workbook()
    given.active.append([*HEADINGS, "Delivery"])
    given.active.append([*ROWS[0][: -len(OWN)], datetime.date(2027, 3, 1)])
    given.save(tmp_path / "items.xlsx")
    write_plan(tmp_path, e={"use": "evaluate", "with": {"ship": SHIP, "items": "items.xlsx"}})
    deckplan("run", "plan.yaml")
    deckplan("export", "plan.h5", "-o", "a.csv")
    assert read_table(tmp_path / "a.csv")[0]["Delivery"] == "2027-03-01"


@pytest.mark.parametrize(
    ("stage", "table", "key"),
    [("ferry", "vehicles", "type"), ("balance", "objects", "name"), ("coverage", "mounts", "name")],
)
def test_the_other_problems_carry_own_columns_too(stage, table, key, deckplan, tmp_path):
    setup = STAGES[stage]["with"]
    rows = [row | {"Owner": "of " + row["name"]} for row in setup[table]]
    write_plan(tmp_path, it=STAGES[stage] | {"with": setup | {table: rows}})
    deckplan("run", "plan.yaml")
    deckplan("export", "plan.h5", "-o", "a.xlsx")
    found = rows_of(openpyxl.load_workbook(tmp_path / "a.xlsx").active)
    assert len(found) >= len(rows)
    assert all(row["Owner"] == "of " + row[key] for row in found)


def test_every_export_of_a_layout_that_fails_says_so_and_why(deckplan, tmp_path):
    write_project(tmp_path, FAILING_ROWS)
    deckplan("run", "plan.yaml", expect=3)
    for name, *style in (
        ["a.csv"], ["a.xlsx"], ["a.glb"], ["a.pdf"], ["a.svg"], ["a.dxf"],
        ["b.svg", "--style", "drawing"], ["b.dxf", "--style", "drawing"],
    ):  # fmt: skip
        assert "not feasible" in deckplan("export", "plan.h5", "-o", name, *style, expect=3).stderr
        path = tmp_path / name
        if name == "a.xlsx":
            text = str(list(openpyxl.load_workbook(path).worksheets[0].values))
        elif name == "a.pdf":
            text = subprocess.check_output(["pdftotext", path, "-"], text=True)
        else:
            text = path.read_text(errors="replace")
        assert all(words in text for words in ("NOT FEASIBLE", "overlaps", "heels more than 2")), name


def test_a_mended_layout_loses_its_verdict(deckplan, tmp_path):
    write_project(tmp_path, FAILING_ROWS[:2])
    deckplan("run", "plan.yaml", expect=3)
    deckplan("export", "plan.h5", "-o", "a.csv", expect=3)
    (tmp_path / "items.csv").write_text((tmp_path / "a.csv").read_text().replace(",19,0,", ",7,0,"))
    deckplan("run", "plan.yaml")
    deckplan("export", "plan.h5", "-o", "a.csv")
    assert "FEASIBLE" not in (tmp_path / "a.csv").read_text()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"frame_zero": 1}, '"frame_zero" needs a "frame_spacing"'),
        ({"frame_spacing": 600}, "must be from 0.05 to 50 m"),
        (
            {"frame_spacing": 1, "frame_changes": [{"frame": 9, "spacing": 1}] * 2},
            "forward of the change at frame 9",
        ),
    ],
)
def test_frames_that_cannot_be_are_refused(keys, message, deckplan, tmp_path):
    write_plan(tmp_path, e={"use": "evaluate", "with": {"ship": {"weights": SHIP["weights"]} | keys}})
    assert message in deckplan("check", "plan.yaml", expect=2).stderr


def test_the_summary_the_sheet_and_the_workbook_tell_of_one_design_and_its_ballast(deckplan, tmp_path):
    """A 40 x 10 m box floats at 2 m with 820 t. Ballast must make up what 700 t and the items lack."""
    tank = {"name": "Bottom", "box": {"x": [10, 30], "y": [-5, 5], "z": [0, 1]}, "ballast": True}
    ship = {
        "hull": {"waterline": [[0, 5], [40, 5]], "depth": 4},
        "weights": [{"mass": 700, "lcg": 20, "vcg": 2, "x_aft": 0, "x_fwd": 40}],
        "decks": [{"name": "Main", "z": 4}],
        "tanks": [tank],
        "limits": {"draught": 2},
    }
    items = [{"name": "Box", "length": 3, "width": 2, "height": 2, "mass": 5, "count": 4}]
    start = {"use": "initialize", "with": {"ship": ship, "items": items, "ballast": True}}
    write_plan(tmp_path, start=start, it={"use": "evaluate", "from": "start"})
    told = deckplan("run", "plan.yaml").stdout
    number = re.search(r"That is design (\d+)", told)[1]
    assert f"design {number} of it" in deckplan("export", "plan.h5", "-o", "a.xlsx").stdout
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    total = rows_of(book["Weights"])[-1]
    assert f"LCG {total['LCG (m)']:.3f}, TCG {total['TCG (m)']:.3f}" in told
    (row,) = rows_of(book["Tanks"])
    assert row["mass (t)"] == pytest.approx(total["mass (t)"] - 720) and row["mass (t)"] > 99.9
    assert row["filling (%)"] == pytest.approx(100 * row["mass (t)"] / 205)
    deckplan("export", "plan.h5", "-o", "a.pdf")
    assert f"full, {row['mass (t)']:.1f} t" in subprocess.getoutput(f"pdftotext '{tmp_path}/a.pdf' -")
