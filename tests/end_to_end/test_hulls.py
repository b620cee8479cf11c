"""Every form of hull, through `evaluate`, against closed forms and published values."""

from pathlib import Path

import hulls
import numpy as np
import pytest
from conftest import Evaluate
from layout_check import Document

BARGE = {"waterline": [[0, 5], [100, 5]], "depth": 10}
BARGE_LOAD = [{"mass": 5125, "lcg": 50, "vcg": 3.5, "x_aft": 0, "x_fwd": 100}]  # a draught of 5 m
WIGLEY_LOAD = [{"mass": 1.025 * 4 * 100 * 10 * 6.25 / 9, "lcg": 50, "vcg": 4}]


def barge_faces(cuts: list[int]) -> list[hulls.Triangles]:
    return hulls.box_faces((0, -5, 0), (100, 5, 10), cuts)


def is_barge(found: Document) -> bool:
    values = [found[name] for name in ("draught_aft", "draught_fwd", "kb", "km")] + [found["gz"][90]]
    return values == pytest.approx([5, 5, 2.5, 2.5 + 100 / 60, 1.5], abs=2e-3)


def is_wigley(found: Document) -> bool:
    values = [found["draught_aft"], found["kb"], found["km"] - found["kb"]]
    return values == pytest.approx([6.25, 5 * 6.25 / 8, 3 * 100 / 35 / 6.25], rel=3e-3)


def test_a_barge_s_levers_follow_the_wall_sided_formula(evaluate: Evaluate) -> None:
    found = evaluate(BARGE, [BARGE_LOAD[0] | {"free_surface": 512.5}])
    gm, bm, angle = 2.5 + 100 / 60 - 3.5 - 0.1, 100 / 60, np.radians(found["angle"][:45])
    assert found["gm"] == pytest.approx(gm)
    assert found["gz"][:45] == pytest.approx(np.sin(angle) * (gm + bm / 2 * np.tan(angle) ** 2), abs=1e-6)
    area = gm * (1 - np.cos(angle)) + bm / 2 * (1 / np.cos(angle) + np.cos(angle) - 2)
    assert [found["area_to_30"], found["area_to_40"]] == pytest.approx(area[[30, 40]], abs=1e-4)
    assert "area_to_30" in found["report"]

    flooded = evaluate(
        BARGE, [BARGE_LOAD[0] | {"vcg": 3.6}], 3, limits={"is_code": True, "flooding_angle": 32}
    )
    assert flooded["area_30_to_40"] == pytest.approx(area[32] - area[30], abs=1e-4)
    assert "from 30° to 40° or the flooding angle is 0.015" in flooded["message"]


def test_a_barge_lists_and_lolls_as_the_wall_sided_formula_has_it(evaluate: Evaluate) -> None:
    gm, bm, slope = 2.5 + 100 / 60 - 3.5, 100 / 60, np.tan(np.radians(12.5))
    listed = [BARGE_LOAD[0] | {"tcg": float(slope * (gm + bm / 2 * slope**2))}]
    assert evaluate(BARGE, listed, limits={"heel": 12.6})["heel"] == pytest.approx(-12.5, abs=0.01)
    assert "heels more than 12.4°" in evaluate(BARGE, listed, 3, limits={"heel": 12.4})["message"]
    lolling = evaluate(BARGE, [BARGE_LOAD[0] | {"vcg": 3.5 + gm + 0.1}], 3)
    assert lolling["heel"] == pytest.approx(np.degrees(np.arctan(np.sqrt(0.2 / bm))), abs=0.05)


def test_g_is_on_the_true_vertical_through_b_and_the_girder_s_loads_close(evaluate: Evaluate) -> None:
    bm, slope = 20**2 / 36, 0.06
    lcg = 10 + slope * (1.5 + bm - 3.5 + bm * slope**2 / 2)
    found = evaluate({"waterline": [[0, 5], [20, 5]], "depth": 5}, [{"mass": 615, "lcg": lcg, "vcg": 3.5}])
    assert found["trim"] == pytest.approx(20 * slope)
    assert [*found["shear"][[0, -1]], *found["moment"][[0, -1]]] == pytest.approx([0] * 4, abs=1e-3)


def test_a_hull_that_is_wider_than_long_must_not_topple_lengthwise(evaluate: Evaluate) -> None:
    hull, load = {"waterline": [[0, 20], [6, 20]], "depth": 5}, {"mass": 1.025 * 720, "lcg": 3}
    evaluate(hull, [load | {"vcg": 2.4}])  # the longitudinal KM is 1.5 + 6² / 36
    assert "GM on an even keel is -0.100" in evaluate(hull, [load | {"vcg": 2.6}], 3)["message"]


def test_the_is_code_is_judged_on_the_worse_side(evaluate: Evaluate, tmp_path: Path) -> None:
    hull, load = hulls.solid_box((0, -6, 0), (50, 6, 3)), [{"mass": 1230, "lcg": 25, "vcg": 4.4}]
    hulls.write_obj(tmp_path / "plain.obj", hull)
    plain = evaluate({"mesh": "plain.obj"}, load, 3, limits={"is_code": True})
    for good, low in (("port", 3), ("starboard", -6)):
        hulls.write_obj(
            tmp_path / "a.obj", np.concatenate([hull, hulls.solid_box((0, low, 3), (50, low + 3, 6))])
        )
        found = evaluate({"mesh": "a.obj"}, load, 3, limits={"is_code": True})
        assert found["gz_from_30"] == pytest.approx(plain["gz_from_30"], abs=1e-4)
        assert found["gz"][:40] == pytest.approx(plain["gz"][:40], abs=1e-4)
        assert found[f"gz_{good}"][30] > 0.5


def test_every_criterion_ends_at_the_flooding_angle(evaluate: Evaluate) -> None:
    gm, bm = 2.5 + 100 / 60 - 3.5, 100 / 60
    for degrees in (22.5, 35):
        found, angle = evaluate(BARGE, BARGE_LOAD, limits={"flooding_angle": degrees}), np.radians(degrees)
        area = gm * (1 - np.cos(angle)) + bm / 2 * (1 / np.cos(angle) + np.cos(angle) - 2)
        lever = np.sin(angle) * (gm + bm / 2 * np.tan(angle) ** 2)
        assert found["area_to_40"] == pytest.approx(area, abs=1e-4)
        assert found["area_to_30"] <= found["area_to_40"]
        assert [found["gz_from_30"], found["angle_of_max_gz"]] == pytest.approx(
            [lever * (degrees > 30), degrees]
        )


def test_an_open_hull_floods_when_it_lists_to_its_rim(evaluate: Evaluate, tmp_path: Path) -> None:
    hulls.write_obj(tmp_path / "a.obj", np.concatenate(hulls.box_faces((0, -5, 0), (100, 5, 6), [1] * 5)))
    lever = 0.2 * (2.5 + 100 / 60 - 3.5 + 100 / 120 * 0.04)  # heels it until tan(heel) = 1 / 5
    found = evaluate({"mesh": "a.obj"}, [BARGE_LOAD[0] | {"tcg": 0.99 * lever}])
    assert found["flooding_angle"] == pytest.approx(np.degrees(np.arctan(0.2)), abs=0.01)
    message = evaluate({"mesh": "a.obj"}, [BARGE_LOAD[0] | {"tcg": 1.01 * lever}], 3)["message"]
    assert "heels to its flooding angle of 11.3°" in message


def test_each_limit_on_the_girder_and_the_trim_binds_where_it_should(evaluate: Evaluate) -> None:
    load = [*BARGE_LOAD, {"mass": 400, "lcg": 50, "vcg": 1}]  # sags by WL/8, with a shear of W/2
    evaluate(BARGE, load, limits={"moment": 49060, "shear": 1963, "strength": [{"x": 0, "moment_max": 1}]})
    assert (
        "sagging moment at x = 50.00 m is 49050"
        in evaluate(BARGE, load, 3, limits={"moment": 49040})["message"]
    )
    table = [{"x": 0, "shear_min": -1000}, {"x": 100, "shear_min": -2900}]
    assert "is -1962 kN, but -1950 kN" in evaluate(BARGE, load, 3, limits={"strength": table})["message"]
    trimmed = evaluate(
        BARGE, [BARGE_LOAD[0] | {"lcg": 49}], 3, limits={"trim": 0.5, "freeboard": 4.8, "draught": 4.8}
    )
    for words in (
        "trim is 0.604 m by the stern",  # L × 1 m / GML, where GML = 2.5 + 100² / 60 − 3.5
        "freeboard at one end is 4.698",
        "draught at one end is 4.698",
    ):
        assert words in trimmed["message"]


def test_a_wigley_hull_is_the_same_in_every_form(evaluate: Evaluate, tmp_path: Path) -> None:
    x, z, y = hulls.wigley_offsets(61, 31)
    hulls.write_grid(tmp_path / "grid.csv", x, z, y, corner="")
    assert is_wigley(evaluate({"offsets": "grid.csv"}, WIGLEY_LOAD))

    hulls.write_grid(tmp_path / "feet.csv", (x - 50) / 0.3048, z / 0.3048, y / 0.3048)
    assert is_wigley(
        evaluate(
            {"offsets": "feet.csv", "units": "ft", "axes": {"x": "aft"}, "origin": [50, 0, 0]}, WIGLEY_LOAD
        )
    )

    points = [
        f"{z[k]},{x[i]},{-y[i, k]}\n"
        for i, k in np.random.default_rng(1).permutation(list(np.ndindex(y.shape)))
    ]
    (tmp_path / "points.csv").write_text("Z,X,Y\n" + "".join(points))
    assert is_wigley(evaluate({"offsets": "points.csv"}, WIGLEY_LOAD))

    heights = np.append(np.linspace(0, 6.25, 126), 10)
    wet = np.minimum(heights, 6.25)
    areas = np.outer(2 * y[:, -1], wet**2 / 6.25 - wet**3 / 3 / 6.25**2 + heights - wet)
    hulls.write_grid(tmp_path / "areas.csv", x, heights[1:], areas[:, 1:])
    assert is_wigley(evaluate({"bonjean": "areas.csv"}, WIGLEY_LOAD))

    port = hulls.wigley_port_side(61, 31)
    hulls.write_ascii_stl(tmp_path / "open.stl", hulls.both_sides(port))
    assert is_wigley(evaluate({"mesh": "open.stl"}, WIGLEY_LOAD))

    hulls.write_obj(tmp_path / "half.obj", 1000 * port[..., [0, 2, 1]])
    assert is_wigley(
        evaluate({"mesh": "half.obj", "units": "mm", "axes": {"y": "up", "z": "starboard"}}, WIGLEY_LOAD)
    )
    assert (
        'set "units"'
        in evaluate({"mesh": "half.obj", "axes": {"y": "up", "z": "port"}}, WIGLEY_LOAD, 2)["message"]
    )


def test_empty_cells_end_a_section_or_leave_room_above_a_bulb(evaluate: Evaluate, tmp_path: Path) -> None:
    # A box whose last 10 m narrow, at z = 2, from a half-breadth of 5 m to none, and otherwise to 1 m.
    (tmp_path / "bulb.csv").write_text(
        "x,0,1,2,3,9,12\n0,5,5,,5,5,\n50,5,,5,5,5,\n90,5,5,5,5,5,\n100,1,1,,1,1,\n"
    )
    volume = 90 * 10 * 4 + 10 * (5 + 1) * 4 - 10 * 1
    found = evaluate(
        {"offsets": "bulb.csv"}, [{"mass": 1.025 * volume, "lcg": 48, "vcg": 2}], buoyancy="level"
    )
    assert found["draught_aft"] == pytest.approx(4)


@pytest.mark.parametrize(
    "flaw", ["none", "inward", "mixed", "junctions", "cracks", "slivers", "twice", "inner", "open"]
)
def test_a_mesh_with_a_cad_program_s_flaws_floats_the_same(
    flaw: str, evaluate: Evaluate, tmp_path: Path
) -> None:
    random = np.random.default_rng(2)
    faces = barge_faces([2, 3, 5, 4, 7, 1] if flaw in ("junctions", "cracks") else [3] * 6)
    if flaw == "cracks":
        faces = [face + random.uniform(-5e-4, 5e-4, 3) for face in faces]
    if flaw == "inner":
        faces += hulls.box_faces((10, -4, 1), (90, 4, 9), [1] * 6)
    triangles = np.concatenate(faces[:5] if flaw == "open" else faces)
    if flaw == "slivers":
        a, b, c = triangles[-1]
        middle = (a + b) / 2
        triangles = np.concatenate(
            [triangles[:-1], [[a, middle, c], [middle, b, c], [a, b, middle], [a, a, c]]]
        )
    if flaw == "twice":
        triangles = np.concatenate([triangles, triangles[:, ::-1], triangles[:7]])
    flip = random.random(len(triangles)) < {"none": 0, "inward": 1}.get(flaw, 0.5)
    triangles[flip] = triangles[flip, ::-1]
    hulls.write_binary_stl(tmp_path / "hull.stl", triangles)
    assert is_barge(evaluate({"mesh": "hull.stl"}, BARGE_LOAD))


def test_a_closed_half_is_mirrored_only_when_the_user_says_so(evaluate: Evaluate, tmp_path: Path) -> None:
    hulls.write_obj(tmp_path / "half.obj", np.concatenate(hulls.box_faces((0, 0, 0), (100, 5, 10), [2] * 6)))
    assert 'say with "half"' in evaluate({"mesh": "half.obj"}, BARGE_LOAD, 2)["message"]
    assert is_barge(evaluate({"mesh": "half.obj", "half": True}, BARGE_LOAD))


def test_a_hole_must_stay_above_the_water(evaluate: Evaluate, tmp_path: Path) -> None:
    triangles = np.concatenate(barge_faces([10] * 6))
    for low, name in ((2, "low.stl"), (6, "high.stl")):
        hole = (abs(triangles.mean(axis=1) - [85, 5, low + 0.5]) < [5, 0.01, 0.5]).all(axis=1)
        hulls.write_binary_stl(tmp_path / name, triangles[~hole])
    message = evaluate({"mesh": "low.stl"}, BARGE_LOAD, 2)["message"]
    assert "low.stl: the hull has a hole at x = " in message
    assert "y = 5.00, z = 2.00 m, below its waterline at 5.00 m" in message
    assert is_barge(evaluate({"mesh": "high.stl"}, BARGE_LOAD))
    assert (
        "hole in the hull at x = 90.00 m is 0.207 m under"
        in evaluate({"mesh": "high.stl"}, [BARGE_LOAD[0] | {"lcg": 55}], 3)["message"]
    )


@pytest.mark.parametrize(
    ("form", "name", "text", "cause"),
    [
        ("mesh", "a.obj", "v 0 0 0\nv 1 0 0\nf 1 2 3\n", 'a.obj:3: the corner "3"'),
        ("mesh", "a.obj", "v 0 0,5 0\n", "a.obj:1: a vertex needs three finite numbers"),
        ("mesh", "a.stl", "", "a.stl: the file has no faces"),
        ("mesh", "a.stl", "\0" * 80 + "\2\0\0\0" + "\0" * 60, "would have 184 bytes, not 144"),
        ("offsets", "a.csv", "x,0,WL 1\n0,1,1\n9,1,1\n", "a.csv:1: the waterlines are numbered"),
        ("offsets", "a.csv", "x,0,1\n0,1,1\n9,1,-1\n", "a.csv:3: the cell at z = 1 is -1"),
        ("offsets", "a.csv", "x,0,1\n0,1,1\n", "needs two or more"),
        ("bonjean", "a.csv", "x,1,2\n0,5,9\n9,5,4\n", "a.csv:3: the area falls from 5 to 4"),
    ],
)
def test_a_faulty_hull_file_is_named(
    form: str, name: str, text: str, cause: str, evaluate: Evaluate, tmp_path: Path
) -> None:
    (tmp_path / name).write_text(text)
    assert cause in evaluate({form: name}, BARGE_LOAD, 2)["message"]


def test_dtmb_5415_has_its_exact_hydrostatics_and_published_levers(evaluate: Evaluate, outside: Path) -> None:
    hull = {"mesh": str(outside / "dtmb5415/dtmb5415.stl")}
    found = evaluate(hull, [{"mass": 1.025 * 8386.5, "lcg": 70.282, "vcg": 7.555}])
    values = [found[name] for name in ("draught_aft", "draught_fwd", "kb", "gm")]
    assert values == pytest.approx([6.15, 6.15, 3.663, 1.930], abs=2e-3)
    levers = evaluate(hull, [{"mass": 8635, "lcg": 71.67, "vcg": 7.555}])["gz"]
    assert levers[:41:5] == pytest.approx(
        [0, 0.171, 0.339, 0.505, 0.674, 0.848, 0.993, 1.069, 1.077], abs=0.05
    )


def test_sofia_has_her_published_draughts_and_loads(evaluate: Evaluate, outside: Path) -> None:
    hull = {"bonjean": str(outside / "sofia/bonjean.csv"), "perpendiculars": [0, 130.5]}
    limits = {"strength": str(outside / "sofia/limits-at-sea.csv")}
    found = evaluate(hull, str(outside / "sofia/condition-4.csv"), limits=limits)
    assert [found["draught_aft"], found["draught_fwd"]] == pytest.approx([8.145, 7.850], abs=0.02)
    published = {"shear": [-142.8, -4913.9, -974.4, 976.3], "moment": [21362.5, -89257.4, -108138.5, -860.1]}
    for name, values in published.items():
        ours, low, high = (
            np.interp([18.6, 39.32, 91.12, 119.98], found["x"], found[name + end])
            for end in ("", "_min", "_max")
        )
        assert (abs(ours - values) < 0.05 * np.minimum(-low, high)).all()


def test_the_supply_vessel_s_coarse_table_floats_as_its_trapezoids_do(
    evaluate: Evaluate, outside: Path
) -> None:
    path = outside / "supply-vessel/offsets.csv"
    table = np.genfromtxt(path, delimiter=",", filling_values=0)
    volume = np.trapz(np.trapz(2 * table[1:, 1:6], table[0, 1:6]), table[1:, 0])
    found = evaluate(
        {"offsets": str(path)}, [{"mass": float(1.025 * volume), "lcg": 36, "vcg": 4}], buoyancy="level"
    )
    assert found["draught_aft"] == pytest.approx(6.4, abs=0.02)
