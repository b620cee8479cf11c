"""The sheets of `export --style drawing`, read back by poppler, ezdxf and an XML parser."""

import csv
import itertools
import re
import subprocess
from xml.etree import ElementTree

import ezdxf
import numpy as np
import openpyxl
import pytest
from conftest import write_plan
from crowded_ships import crowded_problem
from ezdxf.tools.text import caret_decode
from samples import NAMES
from supply_vessel import ROWS, SHIP, write_project

PAPERS = {(420, 297), (594, 420), (841, 594), (1189, 841)}


def words_of(page):
    """Each word with its box in mm, as poppler lays it out, less a hair on each side."""
    words = []
    for word in page:
        x0, y0, x1, y1 = (float(word.get(key)) * 25.4 / 72 for key in ("xMin", "yMin", "xMax", "yMax"))
        words.append((word.text, (x0 + 0.15, y0 + 0.15, x1 - 0.15, y1 - 0.15)))
    return tuple(round(float(page.get(key)) * 25.4 / 72) for key in ("width", "height")), words


def check_no_text_overlaps(pdf):
    pages = ElementTree.fromstring(subprocess.check_output(["pdftotext", "-bbox", pdf, "-"]))
    return [text for page in pages.findall(".//{*}page") for text in check_page(page)]


def check_page(page):
    paper, words = words_of(page)
    assert paper in PAPERS
    boxes = np.array([place for _, place in words])
    starts_before = (boxes[:, None, :2] < boxes[None, :, 2:]).all(axis=2)
    assert [
        (words[a][0], words[b][0]) for a, b in np.argwhere(starts_before & starts_before.T) if a < b
    ] == []
    assert (boxes > 0).all() and (boxes[:, 2:] < paper).all()
    return [text for text, _ in words]


@pytest.fixture
def barge(deckplan, tmp_path):
    write_project(tmp_path)
    deckplan("run", "plan.yaml")

    def export(name, *options):
        deckplan("export", "plan.h5", "--style", "drawing", "-o", name, *options)
        return tmp_path / name

    return export


def test_every_item_has_its_tag_on_the_plan_and_in_the_list(barge):
    words = check_no_text_overlaps(barge("a.pdf", "--title-block", "number=214-Ω1"))
    assert all(words.count(row[-3]) == 2 for row in ROWS)
    assert {"214-Ω1", "Frame", "CL", "WL", "Trunk", "Profile", "Legend"} <= set(words)


def test_a_sheet_of_one_deck_has_only_its_items(barge):
    words = check_no_text_overlaps(barge("a.pdf", "--deck", "Hold"))
    assert [words.count(row[-3]) for row in ROWS] == [2 * (row[5] == "Hold") for row in ROWS]


def lines_of(pdf):
    text = subprocess.check_output(["pdftotext", "-layout", pdf, "-"], text=True)
    return [" ".join(line.split()) for line in text.splitlines()]


def test_an_item_can_be_set_out_from_the_list(barge):
    text = "\n".join(lines_of(barge("a.pdf", "--list-column", "group", "--list-column", "own:=Price")))
    # Frame 20 is at 10 m, and the frames forward of it are 0.7 m apart.
    assert "007 Engine 34 + 200 CL fwd 6000 × 2000 × 2000 30.00 t power 1.250,50" in text
    assert "P-1 Pump 14 + 200 3000 P port 2000 × 1000 × 1000 10.00 t _x0041_" in text
    assert "W-1 Winch 40 + 0 1500 S fwd 3000 × 2000 × 2000 20.00 t power" in text


def test_items_are_marked_by_a_column(barge):
    root = ElementTree.parse(barge("a.svg", "--mark-by", "group")).getroot()
    texts = [node.text for node in root.findall("{*}text")]
    assert {"007 (power)", "W-1 (power)", "P-1", "(power): group power"} <= set(texts)


def test_a_small_paper_gives_the_plan_a_page_of_its_own(barge):
    pdf = barge("a.pdf", "--paper", "A3", "--deck", "Hold", "--scale", 125)  # 40 m are then 320 of its 390 mm
    check_no_text_overlaps(pdf)
    first, second, _ = subprocess.check_output(["pdftotext", pdf, "-"], text=True).split("\f")
    assert "Page 1 of 2" in first and "Trunk" in first and "Legend" in second and "1:125" in second


def test_a_column_that_cannot_be_listed_is_refused(barge, deckplan, results):
    done = deckplan("export", "plan.h5", "-o", "a.pdf", "--list-column", "Makr", expect=2)
    assert 'did you mean "Maker"' in done.stderr
    done = deckplan("export", results, "--stage", "balance", "-o", "a.pdf", "--list-column", "mass", expect=2)
    assert "only for a sheet that lists" in done.stderr


def test_a_plan_has_the_dimensions_of_its_deck_and_bulkhead(barge):
    words = check_no_text_overlaps(barge("a.pdf", "--deck", "Hold"))
    assert [words.count(figure) for figure in ("30000", "10000", "5000")] == [1, 1, 2]


def test_the_sheet_and_the_workbook_show_the_distances_that_are_kept(deckplan, tmp_path):
    write_project(tmp_path)
    distances = "check.distances=[{from: Engine, to: Pump, min: 5}]"
    deckplan("run", "plan.yaml", "--set", distances)
    deckplan("export", "plan.h5", "-o", "a.pdf", "--paper", "A1")
    deckplan("export", "plan.h5", "-o", "a.xlsx")
    apart = np.hypot(17 - 7.7, 2 - 1)  # between their nearest corners
    assert any(f"Engine Pump {apart:.2f} {apart:.2f} 5.00" in line for line in lines_of(tmp_path / "a.pdf"))
    row = list(openpyxl.load_workbook(tmp_path / "a.xlsx")["Distances"].values)[1]
    assert row[:5] == ("Engine", "Pump", pytest.approx(apart), pytest.approx(apart), 5)


def test_the_sheet_gives_each_limit_in_its_worst_condition(deckplan, tmp_path):
    # The stiff ship has the larger lever at the limit on heel, and yet it lists further.
    conditions = [
        {"name": name, "weights": [{"mass": mass, "lcg": 20, "tcg": tcg, "vcg": vcg}]}
        for name, mass, tcg, vcg in (("Tender", 400, 0.001, 6), ("Stiff", 100, 2, 0))
    ]
    ship = SHIP | {"conditions": conditions, "limits": {"heel": 15}}
    write_plan(tmp_path, it={"use": "evaluate", "with": {"ship": ship}})
    deckplan("run", "plan.yaml")
    deckplan("export", "plan.h5", "-o", "a.pdf", "--paper", "A1")
    assert any("the heel Stiff" in line for line in lines_of(tmp_path / "a.pdf"))


def test_the_sheet_is_to_its_scale_and_has_four_sizes_of_text(barge):
    root = ElementTree.parse(barge("a.svg", "--scale", 200, "--paper", "A2")).getroot()
    assert (root.get("width"), root.get("viewBox")) == ("594mm", "0 0 594 420")
    texts = root.findall("{*}text")
    assert len({text.get("font-size") for text in texts}) <= 4
    assert {node.tag.split("}")[1] for node in root.iter()} <= {
        "svg",
        "title",
        "rect",
        "path",
        "circle",
        "text",
    }
    at = {text.text: float(text.get("x")) for text in texts if text.get("text-anchor") == "middle"}
    assert at["FP"] - at["AP"] == pytest.approx(40_000 / 200, abs=0.01)
    assert at["60"] - at["AP"] == pytest.approx((20 * 500 + 40 * 700) / 200, abs=0.01)  # the frame


def test_the_dxf_has_a_block_for_each_item_and_a_viewport_for_each_deck(barge):
    drawing = ezdxf.readfile(barge("a.dxf", "--scale", 100, "--title-block", "revision=B"))
    blocks = {
        caret_decode(one.get_attrib_text("NAME")).replace("%%%", "%"): one
        for one in drawing.modelspace().query("INSERT")
    }
    assert len(blocks) == len(ROWS)
    for name, length, width, _, _, deck, x, y, rotation, *_ in ROWS:
        block = blocks[name.replace("\n", " ")]
        assert (block.dxf.layer, block.dxf.rotation) == (deck, rotation)
        assert tuple(block.dxf.insert) == pytest.approx((x, y, {"Hold": 1, "Main": 5}[deck]))
        corners = np.array(next(block.virtual_entities()).get_points("xy"))
        assert corners.mean(0) == pytest.approx([x, y])
        assert np.ptp(corners, axis=0) == pytest.approx([width, length] if rotation else [length, width])
    assert [line.dxf.linetype for line in blocks["Engine"].block().query("LWPOLYLINE")] == [
        "Continuous",
        "DASHED",
    ]

    sheet = drawing.layout("Sheet")
    viewports = [one for one in sheet.query("VIEWPORT") if one.dxf.id > 1]
    assert [sorted({"Hold", "Main"} - set(one.frozen_layers)) for one in viewports] == [
        [],
        ["Main"],
        ["Hold"],
    ]
    assert all(one.dxf.height / one.dxf.view_height == pytest.approx(10) for one in viewports)
    assert sheet.query("INSERT").first.get_attrib_text("REVISION") == "B"


def test_the_dxf_has_the_standard_tables_of_its_own(barge):
    # ezdxf adds what a file lacks as it reads, so this looks at the tags themselves.
    lines = barge("a.dxf").read_text().splitlines()
    tags = list(zip(map(int, lines[::2]), lines[1::2], strict=True))
    assert {(0, "DIMSTYLE"), (3, "ACAD_PLOTSTYLENAME"), (0, "ACDBPLACEHOLDER"), (3, "ACAD_LAYOUT")} <= set(
        tags
    )
    handles = [value for code, value in tags if code in (5, 105)]
    assert len(handles) == len(set(handles))
    assert {value for code, value in tags if code in (330, 331, 340, 350, 390)} <= {"0", *handles}


@pytest.mark.parametrize("stage", ["layout", "ferry", "balance", "coverage"])
def test_every_problem_has_a_sound_sheet_on_which_names_stay_text(deckplan, results, tmp_path, stage):
    for ending in ("pdf", "svg", "dxf"):
        deckplan("export", results, "--stage", stage, "--style", "drawing", "-o", f"a.{ending}")
    assert any(NAMES[0] in word for word in check_no_text_overlaps(tmp_path / "a.pdf"))
    assert any(NAMES[0] in (node.text or "") for node in ElementTree.parse(tmp_path / "a.svg").iter())
    audit = ezdxf.readfile(tmp_path / "a.dxf").audit()
    assert not audit.errors and not audit.fixes


@pytest.mark.parametrize(("seed", "paper"), itertools.product((1, 2), ("A3", "A1")))
def test_labels_do_not_overlap_on_crowded_ships(seed, paper, deckplan, tmp_path):
    write_plan(tmp_path, start={"use": "initialize", "with": crowded_problem(seed, 200) | {"population": 2}})
    deckplan("run", "plan.yaml")
    warnings = deckplan("export", "plan.h5", "--paper", paper, "-o", "a.pdf").stderr
    check_no_text_overlaps(tmp_path / "a.pdf")
    first, *others = subprocess.check_output(
        ["pdftotext", "-layout", tmp_path / "a.pdf", "-"], text=True
    ).split("\f")
    assert {str(k + 1) for k in range(200)} <= set(first.split()) or "labels have no room" in warnings
    # 200 lines of 3.4 mm are more than either paper has, so the PDF goes on, and an SVG says what it lacks.
    assert len(re.findall(r"\d × \d+ × \d", "".join(others))) == 200
    done = deckplan("export", "plan.h5", "--paper", paper, "--style", "drawing", "-o", "a.svg")
    assert "has no room for" in done.stderr and "has no room for" not in warnings


def test_letters_that_the_pdf_cannot_show_are_told_of(deckplan, results):
    done = deckplan("export", results, "-o", "a.pdf", "--title-block", "project=補給船")
    assert "font lacks letters" in done.stderr


def test_a_short_deck_is_drawn_large_with_its_zones_points_and_whole_tags(deckplan, tmp_path):
    room = {"name": "Floor", "z": 1, "outline": [[20, -5], [32, -5], [32, 5], [20, 5]]}
    ship = {
        "hull": {"waterline": [[0, 6], [120, 6]], "depth": 6},
        "weights": [{"mass": 2000, "lcg": 60, "vcg": 3, "x_aft": 0, "x_fwd": 120}],
        "decks": [room],
        "zones": [{"name": "Reach", "x": 26, "y": 0, "radius": 4}],
        "points": [{"name": "Casing", "x": 31, "y": 4, "z": 5}],
    }
    pump = {"name": "Pump", "length": 2, "width": 1, "mass": 1, "vcg": 1, "count": 3, "zone": "Reach"}
    write_plan(
        tmp_path, it={"use": "initialize", "with": {"ship": ship, "items": [pump | {"Tag": "701.001"}]}}
    )
    deckplan("run", "plan.yaml")
    deckplan("export", "plan.h5", "-o", "a.pdf", "--deck", "Floor", "--paper", "A2")
    text = " ".join(check_no_text_overlaps(tmp_path / "a.pdf"))
    # 13 m at 1:50 are 260 mm, and A2 has about 350 mm for them.
    assert all(part in text for part in ("1:50", "Reach", "Casing", "701.001/3"))
    deckplan("export", "plan.h5", "-o", "a.csv")
    for row in csv.DictReader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines()):
        half = (1, 0.5) if float(row["rotation"]) == 0 else (0.5, 1)
        assert np.hypot(abs(float(row["x"]) - 26) + half[0], abs(float(row["y"])) + half[1]) <= 4 + 1e-5
