"""select and export, read back by independent readers."""

import csv
import json
import struct
import subprocess
from xml.etree import ElementTree

import ezdxf
import h5py
import numpy as np
import pytest
from conftest import write_plan
from ezdxf.tools.text import caret_decode
from samples import DISTANCES, NAMES, SHIP, STAGES

IDS = ["layout", "ferry", "balance", "coverage"]


@pytest.fixture(scope="module")
def layout(results):
    with h5py.File(results) as file:
        stage = file["stages/layout"]
        front = {name: array[()] for name, array in stage["front"].items()}
        return (
            front
            | {name: stage["items"][name][()] for name in ("length", "width")}
            | {"name": list(stage["items/name"].asstr())}
        )


def chosen(deckplan, results, *options):
    return [
        int(n)
        for n in deckplan("select", results, *options).stdout.splitlines()[0].split("design")[1].split(",")
    ]


def test_each_way_to_select_agrees_with_a_direct_calculation(deckplan, results, layout):
    values = layout["objectives"]
    scaled = (values - values.min(0)) / np.maximum(np.ptp(values, axis=0), 1e-9)
    knee = scaled.sum(1).argmin()
    assert len(values) > 10
    assert chosen(deckplan, results) == [knee]
    weighted = 3 * scaled[:, 0] + scaled[:, 5]
    assert (
        weighted[chosen(deckplan, results, "--weight", "vcg=3", "--weight", "bounding_box=1")]
        == weighted.min()
    )
    limit = np.median(values[:, 4])
    assert (
        values[chosen(deckplan, results, "--limit", f"bending_moment={limit}", "--count", 3), 4].max()
        <= limit
    )
    even = values[:, 1] <= np.sort(values[:, 1])[9] + 1e-12
    assert values[chosen(deckplan, results, "--method", "paper"), 0] == values[even, 0].min()
    farthest = np.linalg.norm(scaled - scaled[knee], axis=1).argmax()
    assert chosen(deckplan, results, "--method", "diverse", "--count", 2) == [knee, farthest]
    assert f"design {knee} of layout" in deckplan("export", results, "-o", "a.svg").stdout


def test_a_selection_is_handed_on_to_later_stages(deckplan, results, layout, tmp_path):
    write_plan(
        tmp_path,
        pick={"use": "select", "with": {"results": str(results), "weights": {"bounding_box": 1}}},
        table={"use": "export", "with": {"file": "least.csv"}},
        page={"use": "report"},
        again={"use": "evaluate", "from": "pick"},
    )
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["stages/again/front/objectives"][0, 5] == pytest.approx(layout["objectives"][:, 5].min())
    assert (tmp_path / "least.csv").exists() and (tmp_path / "report.html").exists()


def test_an_export_does_not_replace_an_input(deckplan, tmp_path):
    table = "name,shape,radius,mass\nBall,sphere,1,1\n"
    (tmp_path / "objects.csv").write_text(table)
    setup = {"container": {"shape": "sphere", "radius": 2}, "objects": "objects.csv"}
    write_plan(
        tmp_path,
        b={"use": "optimize-balance", "with": setup},
        e={"use": "export", "with": {"file": "objects.csv"}},
    )
    assert "it is an input of this pipeline" in deckplan("run", "plan.yaml", expect=1).stderr
    assert (tmp_path / "objects.csv").read_text() == table


def test_a_report_does_not_hide_that_nothing_is_feasible(deckplan, tmp_path):
    stage = STAGES["balance"] | {"with": STAGES["balance"]["with"] | {"limits": {"j_z": 0}}}
    write_plan(tmp_path, b=stage, table={"use": "export", "with": {"file": "a.csv"}}, page={"use": "report"})
    deckplan("run", "plan.yaml", expect=3)
    assert "no feasible design" in (tmp_path / "report.html").read_text()
    assert (tmp_path / "a.csv").read_text().count("NOT FEASIBLE") == len(NAMES)
    assert "not feasible" in deckplan("export", "plan.h5", "-o", "a.pdf", expect=3).stderr


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["select", "--limit", "vcg=0"], 3, 'keeps the "limits"'),
        (["select", "--limit", "vcg=0"], 3, ".h5: none of the"),
        (["select", "--weight", "vgc=1"], 2, 'did you mean "vcg"'),
        (["export", "-o", "a.png"], 2, "must end in .csv"),
        (["export", "-o", "a.csv", "--style", "drawing"], 2, 'a .csv file has no "style" "drawing"'),
        (["export", "-o", "a.svg", "--paper", "A1"], 2, 'only for the "style" "drawing"'),
        (["export", "-o", "a.pdf", "--paper", "A3", "--scale", 10], 2, "at 1:10 the views do not fit on A3"),
        (["export", "-o", "a.pdf", "--title-block", "revison=A"], 2, 'did you mean "revision"'),
        (["export", "-o", "a.csv", "--design", 999], 2, "there is no design 999"),
        (["export", "-o", "a.csv", "--stage", "layuot"], 2, 'did you mean "layout"'),
    ],
)
def test_a_choice_that_cannot_be_made_is_explained(deckplan, results, arguments, code, message):
    assert message in deckplan(arguments[0], results, *arguments[1:], expect=code).stderr


def test_the_table_reads_back_as_items_with_the_same_objectives(deckplan, results, layout, tmp_path):
    deckplan("export", results, "--design", 3, "-o", "items.csv")
    write_plan(
        tmp_path, e={"use": "evaluate", "with": {"ship": SHIP, "items": "items.csv", "distances": DISTANCES}}
    )
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["stages/e/front/objectives"][0] == pytest.approx(layout["objectives"][3], rel=1e-12)
        assert list(file["stages/e/items/name"].asstr()) == layout["name"]


@pytest.mark.parametrize("stage", IDS)
def test_no_cell_of_a_table_is_a_formula(deckplan, results, tmp_path, stage):
    deckplan("export", results, "--stage", stage, "-o", "a.csv")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        cells = [cell for row in csv.reader(file) for cell in row]
    assert not any(cell.startswith("=") for cell in cells)
    assert {NAMES[0], NAMES[2]} <= set(cells)
    assert any(cell.startswith("'=1+1") for cell in cells)


@pytest.mark.parametrize("stage", IDS)
def test_drawings_are_sound_and_keep_names_as_text(deckplan, results, tmp_path, stage):
    for ending in ("dxf", "svg"):
        deckplan("export", results, "--stage", stage, "-o", f"a.{ending}")
    drawing = ezdxf.readfile(tmp_path / "a.dxf")
    audit = drawing.audit()
    assert not audit.errors and not audit.fixes
    assert drawing.header["$INSUNITS"] == 6
    assert any(NAMES[0] in text.dxf.text for text in drawing.modelspace().query("TEXT"))
    picture = ElementTree.parse(tmp_path / "a.svg")
    assert {node.tag.split("}")[1] for node in picture.iter()} <= {
        "svg",
        "g",
        "rect",
        "path",
        "circle",
        "text",
        "title",
    }
    assert any(NAMES[0] in (node.text or "") for node in picture.iter())


def sizes(layout, design, k):
    return [layout["length"][k], layout["width"][k]][:: -1 if layout["rotation"][design, k] % 180 else 1]


def test_the_dxf_has_each_item_where_the_results_put_it(deckplan, results, layout, tmp_path):
    deckplan("export", results, "--design", 2, "-o", "a.dxf")
    entities = list(ezdxf.readfile(tmp_path / "a.dxf").modelspace())
    found = {
        caret_decode(e.dxf.text).replace("%%%", "%"): entities[k - 1]
        for k, e in enumerate(entities)
        if e.dxftype() == "TEXT" and entities[k - 1].dxf.thickness > 0
    }
    for k, name in enumerate(layout["name"]):
        outline, deck = found[name.replace("\n", " ")], layout["deck"][2, k]
        corners = np.array(outline.get_points("xy"))
        assert corners.mean(0) == pytest.approx([layout["x"][2, k], layout["y"][2, k]])
        assert np.ptp(corners, axis=0) == pytest.approx(sizes(layout, 2, k))
        assert (outline.dxf.layer, outline.dxf.elevation) == (["_1+1", "Two_lines"][deck], [1, 4][deck])


@pytest.mark.parametrize("stage", IDS)
def test_assimp_reads_the_model_and_finds_each_item(deckplan, results, layout, tmp_path, stage):
    deckplan("export", results, "--stage", stage, "--design", 2 * (stage == "layout"), "-o", "a.glb")
    subprocess.run(
        ["assimp", "export", "a.glb", "a.obj", "-fobjnomtl"], cwd=tmp_path, check=True, capture_output=True
    )
    content = (tmp_path / "a.glb").read_bytes()
    names = [
        node["name"]
        for node in json.loads(content[20 : 20 + struct.unpack_from("<I", content, 12)[0]])["nodes"]
    ]
    assert any(NAMES[0] in name for name in names)
    if stage != "layout":
        return
    assert {"Hull", *layout["name"]} <= set(names)
    text = (tmp_path / "a.obj").read_text()
    points = np.array([line.split()[1:] for line in text.splitlines() if line.startswith("v ")], float)
    for k, name in enumerate(layout["name"]):
        faces = text.split(f"\ng {name}\n")[1].split("\n\n")[0]
        corners = points[[int(word.split("/")[0]) - 1 for word in faces.split() if word[0].isdigit()]]
        centre = [layout["x"][2, k], [2, 5][layout["deck"][2, k]], -layout["y"][2, k]]
        assert (corners.min(0) + corners.max(0)) / 2 == pytest.approx(centre, abs=1e-4)
        assert np.ptp(corners, axis=0)[[0, 2]] == pytest.approx(sizes(layout, 2, k), abs=1e-4)
