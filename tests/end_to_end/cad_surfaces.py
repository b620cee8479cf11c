"""IGES and STEP through the CAD module, against closed forms, published volumes and FreeCAD."""

import json
import math
import os
import random
import subprocess

import h5py
import numpy as np
import pytest
from barges import SEA, barge, run_ship
from conftest import write_plan
from iges_files import iges_text, wigley_patches
from pytest import approx

WIGLEY_LOAD = [{"mass": SEA * 4 * 100 * 10 * 6.25 / 9, "lcg": 50, "vcg": 4}]
WIGLEY = np.array(wigley_patches()[0]), np.array(wigley_patches()[1])
GAPED = iges_text(wigley_patches(gap=0.03))
SIDED = iges_text([np.where(p == 0, [0, 0.02, 0], p - [0, 0.02, 0]) for p in WIGLEY])


@pytest.mark.parametrize(
    ("text", "more"),
    [
        (iges_text(WIGLEY), {}),
        (iges_text(WIGLEY, "MM").replace("\n", "\r\n"), {}),
        (iges_text(WIGLEY, "INCH"), {}),
        (GAPED, {}),
        (iges_text([*WIGLEY, *(patch * [1, -1, 1] for patch in WIGLEY)]), {}),
        (iges_text([WIGLEY[0], WIGLEY[1][::-1]]), {}),
        (SIDED, {}),
        (iges_text([(p - [50, 0, 6.25]) / 40 for p in WIGLEY]), {"scale": 40, "origin": [50, 0, 6.25]}),
        (iges_text(WIGLEY, hidden=[WIGLEY[1] + [0, 30, 0]]), {}),
    ],
    ids=["m", "mm", "inches", "gap", "both sides", "turned patch", "keel siding", "model", "hidden"],
)
def test_the_wigley_hull_has_its_closed_forms(evaluate, tmp_path, text, more):
    (tmp_path / "корпус.igs").write_text(text)
    found = evaluate({"surface": "корпус.igs", **more}, WIGLEY_LOAD)
    is_loose = text in (GAPED, SIDED)
    values = [found["draught_aft"], found["kb"], found["km"] - found["kb"]]
    assert values == approx([6.25, 5 * 6.25 / 8, 3 * 100 / 35 / 6.25], rel=5e-3 if is_loose else 1e-3)


def test_the_mesh_keeps_its_tolerance_and_opens_without_the_module(evaluate, deckplan, tmp_path, monkeypatch):
    (tmp_path / "hull.igs").write_text(iges_text(WIGLEY))
    evaluate({"surface": {"file": "hull.igs", "tolerance": 0.001}}, WIGLEY_LOAD)
    with h5py.File(tmp_path / "plan.h5") as file:
        mesh = file["pipeline/stages/it/with/ship/hull/surface"]
        x, y, z = mesh["vertices"][()][mesh["triangles"][()]].mean(axis=1).T
    along, down = x / 50 - 1, np.minimum(z / 6.25 - 1, 0)
    slope = np.hypot(1, 10 * down * (1 - along**2) / 6.25)
    assert (np.abs(5 * (1 - along**2) * (1 - down**2) - y) / slope).max() < 0.0015

    monkeypatch.setenv("DECKPLAN_CAD", str(tmp_path / "none"))
    deckplan("report", "plan.h5", "-o", "plan.html")
    assert "./dev build --cad" in evaluate({"surface": "hull.igs"}, WIGLEY_LOAD, 2)["message"]


@pytest.mark.parametrize("rake", [0, 0.4, -0.4])
def test_an_open_transom_is_shut_with_a_warning(evaluate, tmp_path, rake):
    def strake(start, end):
        return [[(x, y, z) for x in (rake * (2.5 - z), 100)] for y, z in (start, end)]

    bow = [[(100, y, z) for y in (0, 5)] for z in (0, 10)]
    (tmp_path / "hull.igs").write_text(iges_text([strake((0, 0), (5, 0)), strake((5, 0), (5, 10)), bow]))
    load = [{"mass": SEA * 5000, "lcg": 50, "vcg": 3}]
    found = evaluate({"surface": "hull.igs"}, load)
    assert "shut up to z = 10 m" in found["message"]
    assert [found["draught_aft"], found["draught_fwd"], found["heel"]] == approx([5, 5, 0], abs=2e-3)
    found = evaluate({"surface": "hull.igs", "watertight_to": 7}, load)
    assert found["flooding_angle"] == approx(math.degrees(math.atan(2 / 5)), abs=0.3)


WHOLE = iges_text(WIGLEY)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.igs", "", "a.igs: the file is empty"),
        ("a.stp", "\n", "a.stp: the file is empty"),
        ("a.igs", WHOLE[: 81 * 30], "cut off"),
        ("a.igs", WHOLE[: 81 * 20] + WHOLE[81 * 21 :], "damaged"),
        ("a.igs", WHOLE.replace("3.125", "three"), "damaged"),
        ("a.igs", iges_text([]), "a.igs: it"),
        ("a.igs", "solid hull\nendsolid\n", "no IGES file"),
        ("a.step", "ISO-10303-21;\nHEADER;\n", "cut off"),
        ("a.step", "ISO-10303-21;\n#1=(;\nEND-ISO-10303-21;\n", "a.step: it"),
    ],
)
def test_a_bad_file_is_refused(evaluate, tmp_path, name, text, message):
    (tmp_path / name).write_text(text)
    assert message in evaluate({"surface": name}, WIGLEY_LOAD, 2)["message"]


def test_no_damage_to_a_file_ends_the_host(command, tmp_path):
    chance = random.Random(1)
    write_plan(tmp_path, it={"use": "evaluate", "with": {"ship": {"hull": {"surface": "a.igs"}}}})
    for _ in range(20):
        text = list(WHOLE)
        for _ in range(3):
            text[81 * chance.randrange(1, 12) + chance.randrange(24)] = chance.choice("0159,-")
        (tmp_path / "a.igs").write_text("".join(text))
        done = subprocess.run([command, "check", "plan.yaml"], cwd=tmp_path, capture_output=True, timeout=100)
        assert done.returncode in (0, 2)


@pytest.mark.parametrize(
    ("name", "scale", "waterline", "volume"),
    [("kcs", 31.6, 0, 52030), ("goteborg", 24.824, 0.0978, 8424), ("wigley", 1, 0, 0.043403)],
)
def test_published_hulls_displace_their_volumes(deckplan, tmp_path, outside, name, scale, waterline, volume):
    lift = {"kcs": 10.8, "goteborg": 6.15, "wigley": 0.15625}[name]
    hull = {
        "surface": str(outside / f"cad-hulls/{name}.iges"),
        "scale": scale,
        "origin": [0, 0, lift - scale * waterline],
    }
    masses = [SEA * volume * share for share in (0.98, 1.02)]
    run_ship(deckplan, tmp_path, {"hull": hull}, "ship-tables", group=".", displacements=masses)
    with h5py.File(tmp_path / "plan.h5") as file:
        draughts = file["stages/it/max_kg/draught"][()]
    assert np.interp(lift, draughts, masses) / SEA == approx(volume, rel=0.005)


@pytest.mark.parametrize("name", ["catamaran.step", "test_1_hull_exported.igs"])
def test_outside_files_load(deckplan, tmp_path, outside, name):
    hull = {
        "surface": str(outside / "cad-hulls" / name),
        "origin": [0, 0, 8 if name.endswith("igs") else 0.2],
    }
    hull["origin"][1] = 0 if name.endswith("igs") else -1.0615
    write_plan(tmp_path, it={"use": "ship-tables", "with": {"ship": {"hull": hull}, "displacements": [0.5]}})
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert 0 < file["stages/it/max_kg/draught"][0] < 1


NAMES = ["Pump 'A' \\ @1@", "Kühler 冷却器", "Winch"]
READ_IN_FREECAD = """
import json, FreeCAD, Import
document = FreeCAD.newDocument()
Import.insert("plan.step", document.Name, merge=False)
parts = [(one.Label, one.Shape) for one in document.Objects if one.TypeId == "Part::Feature"]
solids = [(name, it, it.Solids[0].CenterOfMass / 1e3) for name, it in parts if it.Solids]
found = {name: [it.isValid(), it.Volume / 1e9, *centre] for name, it, centre in solids}
json.dump(found, open("found.json", "w"))
"""


def test_freecad_finds_a_named_solid_for_each_item(deckplan, tmp_path):
    shapes = [
        {"length": 4, "width": 2, "rotation": 90},
        {"diameter": 2},
        {"shape": "Skid"},
    ]
    items = [
        {"name": name, "mass": 1, "height": 3, "deck": "Main", "x": 10 * k + 10, "y": k, **shape}
        for k, (name, shape) in enumerate(zip(NAMES, shapes, strict=True))
    ]
    ship = barge(60, 12, 6, 1500, 3, decks=[{"name": "Main", "z": 6}])
    skid = {"name": "Skid", "outline": [[-1, -1], [1, -1], [1, 1], [-1, 1]]}
    write_plan(
        tmp_path,
        it={"use": "evaluate", "with": {"ship": ship, "items": items, "shapes": [skid]}},
        model={"use": "export", "with": {"file": "plan.step"}},
    )
    deckplan("run", "plan.yaml")
    assert (tmp_path / "plan.step").read_bytes().isascii()
    (tmp_path / "read.py").write_text(READ_IN_FREECAD)
    settings = os.environ | {"HOME": str(tmp_path)}
    subprocess.run(["freecadcmd", "read.py"], cwd=tmp_path, env=settings, check=True, capture_output=True)
    found = json.loads((tmp_path / "found.json").read_text())
    assert sorted(found) == sorted(NAMES)
    for k, (name, area) in enumerate(zip(NAMES, [8, math.pi, 4], strict=True)):
        assert found[name] == approx([True, 3 * area, 10 * k + 10, k, 7.5], abs=1e-6)
