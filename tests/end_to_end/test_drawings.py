"""Outlines and keep-outs from DXF, against ezdxf's reading of the same file and shapely's polygons."""

import math

import ezdxf
import h5py
import numpy as np
import pytest
from conftest import write_plan
from ezdxf import disassemble
from shapely.geometry import LineString, Point, Polygon, box
from shapely.ops import polygonize, unary_union

DECK = [[-500, -500], [500, -500], [500, 500], [-500, 500]]
SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]
ON = {"layer": "A"}


@pytest.fixture
def drawing():
    return ezdxf.new(units=ezdxf.units.M)


@pytest.fixture
def read(deckplan, drawing, tmp_path):
    """What the key `key` of a deck gets from the drawing, and the messages."""

    def run(key="keep_out", expect=0, ship=None, **options):
        if "file" not in options:
            drawing.saveas(tmp_path / "a.dxf")
        deck = {"name": "Main", "z": 0, "outline": DECK, key: {"file": "a.dxf", "layer": "a"} | options}
        stated = {"decks": [deck], "weights": [{"mass": 1, "lcg": 20, "vcg": 0}]} | (ship or {})
        write_plan(tmp_path, e={"use": "evaluate", "with": {"ship": stated}})
        said = deckplan("run", "plan.yaml", expect=expect).stderr
        if expect == 2:
            return said
        with h5py.File(tmp_path / "plan.h5") as file:
            rows = file["stages/e"]["keep_out_outlines" if key == "keep_out" else "deck_outlines"][()]
        rings = [rows[(rows[:, :-2] == ring).all(axis=1), -2:] for ring in np.unique(rows[:, :-2], axis=0)]
        return unary_union([Polygon(ring) for ring in rings]), said

    return run


def assert_same(found, expected):
    assert expected.area > 0
    assert found.symmetric_difference(expected).area < 0.0012 * expected.length


def add_lines(space, corners, **attributes):
    for start, end in zip(corners, corners[1:], strict=False):
        space.add_line(start, end, dxfattribs=ON | attributes)


def as_ezdxf_draws(entities):
    paths = disassemble.to_paths(disassemble.to_primitives(disassemble.recursive_decompose(entities)))
    lines = [LineString([np.round(v.vec2, 7) for v in path.flattening(1e-4)]) for path in paths]
    return unary_union(list(polygonize(unary_union(lines))))


def test_polylines_and_circles_have_their_arcs_and_may_be_mirrored(drawing, read):
    drawing.units = ezdxf.units.MM
    space, mirrored = drawing.modelspace(), ON | {"extrusion": (0, 0, -1)}
    space.add_lwpolyline(
        [(-2e3, 0, 0), (-4e3, 0, -1), (-4e3, 2e3, 0), (-2e3, 2e3, 0)], "xyb", close=True, dxfattribs=mirrored
    )
    space.add_polyline2d([(1e4, 0), (12e3, 0), (12e3, 1e3), (1e4, 0)], dxfattribs=ON)
    space.add_circle((2e4, 0), 1e3, dxfattribs=ON)
    space.add_text("Casing", dxfattribs=ON)
    found, said = read()
    parts = sorted(found.geoms, key=lambda part: part.bounds)
    assert [part.area for part in parts] == pytest.approx([4 + math.pi / 2, 1, math.pi], abs=0.005)
    assert parts[0].bounds == pytest.approx((2, 0, 5, 2), abs=1e-3)
    assert "warning" not in said


@pytest.mark.parametrize("seed", range(6))
def test_blocks_are_nested_turned_scaled_and_mirrored(seed, drawing, read):
    random = np.random.default_rng(seed)
    inner, outer = (
        drawing.blocks.new("Inner", base_point=(1, 2)),
        drawing.blocks.new("Outer", base_point=(-3, 1)),
    )
    add_lines(inner, [(0, 1), (0, 0), (3, 0), (3, 1)], layer="0")
    inner.add_arc((1.5, 1), 1.5, 0, 180)

    def insert(space, name, layer, scales):
        signs = random.choice([-1, 1], 3)
        attributes = {"layer": layer, "rotation": random.uniform(0, 360), "extrusion": (0, 0, signs[2])}
        scale = dict(zip(("xscale", "yscale"), scales * signs[:2], strict=True))
        space.add_blockref(name, random.uniform(-30, 30, 2), dxfattribs=attributes | scale)

    for _ in range(2):
        insert(outer, "Inner", "0", random.uniform(0.5, 2, 2))
        insert(drawing.modelspace(), "Outer", "A", np.full(2, random.uniform(0.5, 2)))
    expected = as_ezdxf_draws(drawing.modelspace())
    insert(drawing.modelspace(), "Outer", "Other", np.ones(2))
    assert_same(read()[0], expected)


def test_an_array_of_blocks_and_the_layers_inside_a_block(drawing, read):
    block = drawing.blocks.new("Pillar")
    block.add_lwpolyline(SQUARE, close=True, dxfattribs=ON)
    block.add_circle((20, 20), 1, dxfattribs={"layer": "B"})
    array = {
        "column_count": 3,
        "row_count": 2,
        "column_spacing": 10,
        "row_spacing": 5,
        "rotation": 90,
        "xscale": 0.5,
    }
    drawing.modelspace().add_blockref("Pillar", (0, 0), dxfattribs=array | {"layer": "C"})
    assert_same(read()[0], unary_union([box(-y - 4, x, -y, x + 2) for x in (0, 10, 20) for y in (0, 5)]))
    assert "draws only on A, B, so that is read" in read(layer="C")[1]
    assert "also draws on B, which is left out" in read(layer=["C", "A"])[1]


def test_a_block_that_contains_itself_or_is_missing_is_refused(drawing, read):
    drawing.modelspace().add_blockref("Loop", (0, 0), dxfattribs=ON)
    assert "is not in this file" in read(expect=2)
    drawing.blocks.new("Loop").add_blockref("Loop", (1, 0))
    assert "contains itself" in read(expect=2)


CURVES = {
    "ellipse": lambda space: space.add_ellipse((0, 0), (4, 0), 0.5, 0, math.pi, dxfattribs=ON),
    "mirrored ellipse": lambda space: space.add_ellipse(
        (0, 0), (4, 0), 0.5, 0, math.pi, dxfattribs=ON | {"extrusion": (0, 0, -1)}
    ),
    "spline": lambda space: space.add_open_spline(
        [(4, 0), (5, 2), (1, 6), (-1, 1), (-5, 3), (-4, 0)], dxfattribs=ON
    ),
    "rational spline": lambda space: space.add_rational_spline(
        [(4, 0), (0, 5), (-4, 0)], [1, 3, 1], 2, dxfattribs=ON
    ),
    "fit points": lambda space: space.add_spline(
        [(4, 0), (3, 3), (-1, 2), (-4, 0)],
        dxfattribs=ON | {"start_tangent": (0, 1), "end_tangent": (-0.6, -0.8)},
    ),
}


@pytest.mark.parametrize("name", CURVES)
def test_a_curve_and_a_line_make_an_outline(name, drawing, read):
    curve = CURVES[name](drawing.modelspace())
    if name == "fit points":
        curve = ezdxf.math.fit_points_to_cad_cv(
            curve.fit_points, [curve.dxf.start_tangent, curve.dxf.end_tangent]
        )
    drawing.modelspace().add_line((-4, 0), (4, 0), dxfattribs=ON)
    assert_same(read("outline")[0], Polygon([v.vec2 for v in curve.flattening(1e-4)]))


@pytest.mark.parametrize("seed", range(6))
def test_lines_in_any_order_enclose_what_shapely_finds(seed, drawing, read):
    random = np.random.default_rng(seed)
    corners = random.integers(0, 9, (12, 2)) if seed % 2 else random.uniform(0, 9, (12, 2))
    lines = [(a, b) for a, b in zip(corners, np.roll(corners, 1, 0), strict=True) if (a != b).any()]
    for k in random.permutation(2 * len(lines)):
        add_lines(drawing.modelspace(), lines[k // 2][:: random.choice([1, -1])])
    faces = polygonize(unary_union([LineString(line) for line in lines]))
    assert_same(read(loose="ignore")[0], unary_union(list(faces)))


def test_a_gap_is_closed_within_the_tolerance_and_otherwise_found(drawing, read):
    add_lines(drawing.modelspace(), [(0.0005, 0), (4, 0), (4, 1.98)])
    add_lines(drawing.modelspace(), [(4, 2), (4, 4), (0, 4), (0, 0)])
    message = read(expect=2)
    assert "a gap of 0.02 m from [4, 1.98] to [4, 2]" in message
    assert '"tolerance"' in message
    assert_same(read(tolerance="25 mm")[0], Polygon(SQUARE))
    add_lines(drawing.modelspace(), [(4, 1.98), (4, 2)], layer="Doors")
    assert 'as in "layer: [A, Doors]"' in read("outline", 2)
    assert_same(read("outline", layer=["A", "Doors"])[0], Polygon(SQUARE))


def test_a_loose_line_is_refused_unless_it_is_inside_an_area(drawing, read):
    drawing.modelspace().add_lwpolyline(SQUARE, close=True, dxfattribs=ON)
    add_lines(drawing.modelspace(), [(1, 1), (3, 3)])
    add_lines(drawing.modelspace(), [(4, 1), (6, 1), (6, 3), (4.0005, 3)])
    expected = Polygon(SQUARE).union(box(4, 1, 6, 3))
    assert_same(read()[0], expected)
    assert "lines inside the outline are ignored" in read("outline")[1]
    add_lines(drawing.modelspace(), [(9, 0), (12, 0), (12, 3), (9, 3)])
    assert "from [9, 0] to [9, 3]" in read(expect=2)
    assert_same(read(loose="ignore")[0], expected)


def test_a_small_loop_is_not_taken_for_an_outline_that_has_a_gap(drawing, read):
    drawing.modelspace().add_circle((20, 0), 1, dxfattribs=ON)
    add_lines(drawing.modelspace(), [(0, 0), (0, -5), (40, -5), (40, 5), (0, 5), (0, 0.5)])
    assert "a gap of 0.5 m" in read("outline", 2)


def test_one_of_several_outlines_is_picked(drawing, read):
    drawing.modelspace().add_lwpolyline(SQUARE, close=True, dxfattribs=ON)
    add_lines(drawing.modelspace(), [(10, 0), (20, 0), (20, 4), (10, 4), (10, 0)])
    add_lines(drawing.modelspace(), [(13, -0.2), (13, 4.2)])
    assert "has 2 outlines" in read("outline", 2)
    assert_same(read("outline", pick="largest")[0], box(10, 0, 20, 4))
    assert_same(read("outline", pick=[11, 1], origin=[1, -2], rotation=90)[0], box(-3, 8, 1, 11))
    assert "nothing is closed around [7, 1]" in read("outline", 2, pick=[7, 1])


def test_a_polyline_covers_its_width(drawing, read):
    drawing.modelspace().add_lwpolyline(SQUARE, close=True, dxfattribs=ON | {"const_width": 0.4})
    assert_same(read("outline")[0], box(0.2, 0.2, 3.8, 3.8))
    wall = [(10, 0), (15, 0), (15, 5)]
    drawing.modelspace().add_polyline2d(
        wall, dxfattribs=ON | {"default_start_width": 1, "default_end_width": 1}
    )
    assert_same(
        read()[0], box(-0.2, -0.2, 4.2, 4.2).union(LineString(wall).buffer(0.5, cap_style=2, join_style=2))
    )


def test_filled_entities_are_areas(drawing, read):
    space = drawing.modelspace()
    space.add_solid([(10, 0), (12, 0), (10, 2), (12, 2)], dxfattribs=ON)
    space.add_3dface([(20, 0, 1), (22, 0, 1), (22, 2, 1)], dxfattribs=ON)
    hatch = space.add_hatch(dxfattribs=ON)
    hatch.paths.add_polyline_path(SQUARE)
    hatch.paths.add_edge_path().add_arc((2, 2), 1)
    edges = space.add_hatch(dxfattribs=ON).paths.add_edge_path()
    edges.add_line((30, 0), (30, 2))
    edges.add_arc((30, 0), 2, 0, 90, ccw=False)
    edges.add_line((32, 0), (30, 0))
    parts = [
        box(10, 0, 12, 2),
        Polygon([(20, 0), (22, 0), (22, 2)]),
        Polygon(SQUARE) - Point(2, 2).buffer(1, 200),
    ]
    assert_same(read()[0], unary_union([*parts, Point(30, 0).buffer(2, 200) & box(30, 0, 40, 9)]))
    space.add_mesh(dxfattribs=ON)
    assert 'this MESH on layer "A" cannot be read' in read(expect=2)
    assert 'this MESH on layer "A" cannot be read' in read(loose="ignore")[1]


def test_wrong_layers_and_units_are_named(drawing, read):
    drawing.modelspace().add_lwpolyline(
        [(0, -5), (40, -5), (40, 5), (0, 5)], close=True, dxfattribs={"layer": "Dæk"}
    )
    drawing.modelspace().add_lwpolyline(
        [(0, 0), (3, 3), (3, 0), (0, 3)], close=True, dxfattribs={"layer": "Crossed"}
    )
    assert "with one of Crossed, Dæk" in read(expect=2)
    assert "crosses itself" in read("outline", 2, layer="Crossed")
    ship = {"hull": {"waterline": [[0, 5], [40, 5]], "depth": 4}}
    assert "warning" not in read("outline", ship=ship, layer="Dæk")[1]
    drawing.units = ezdxf.units.FT
    assert "at 1/3.28 of its scale" in read("outline", ship=ship, layer="Dæk")[1]
    drawing.units = ezdxf.units.MM
    assert "0.04 m across" in read("outline", layer="Dæk")[1]
    drawing.units = 0
    assert "$INSUNITS gives no unit" in read("outline", 2, layer="Dæk")


@pytest.mark.parametrize(("encoding", "layer"), [("cp1250", "Łódź"), ("cp932", "甲板"), ("cp1252", "Шахта")])
def test_layer_names_are_in_the_code_page_of_the_drawing(encoding, layer, read, tmp_path):
    old = ezdxf.new("R2000", units=ezdxf.units.M)
    old.encoding = encoding
    old.modelspace().add_lwpolyline(SQUARE, close=True, dxfattribs={"layer": layer})
    old.saveas(tmp_path / "old.dxf")
    assert_same(read(file="old.dxf", layer=layer)[0], Polygon(SQUARE))


REAL_PLANS = {
    "bateau": (["Raum_1", "Tueren"], 1, {}),
    "ceco": (["Ceco.NET 53"], 1, {"pick": "largest"}),
    "floorplan": (["xref-Bishop-Overland-08$0$A-FOOTPRINT"], 0.0254, {"pick": "largest", "unit": "in"}),
    "gallery": (["jps-walkablearea"], 1, {"pick": "largest"}),
    "hal9k": (["0"], 0.01, {"pick": "largest"}),
    "olymp": (["Base"], 0.01, {}),
    "woodyboat": (["down"], 0.001, {}),
}


@pytest.mark.parametrize("name", REAL_PLANS)
def test_a_real_plan_gives_its_outline(name, read, outside):
    layers, scale, options = REAL_PLANS[name]
    path = outside / f"drawings/{name}.dxf"
    drawn = [
        e for e in ezdxf.readfile(path).modelspace().query("LINE ARC LWPOLYLINE") if e.dxf.layer in layers
    ]
    paths = [ezdxf.path.make_path(entity).flattening(1e-4 / scale) for entity in drawn]
    ink = unary_union([LineString([v.vec2 * scale for v in path]).buffer(6e-4) for path in paths])
    parts = [Polygon(part.exterior).buffer(-7e-4) for part in getattr(ink, "geoms", [ink])]
    assert_same(
        read("outline", file=str(path), layer=layers, **options)[0], max(parts, key=lambda part: part.area)
    )


def test_a_real_plan_in_inches_with_a_header_in_millimetres_is_pointed_out(read, outside):
    path = str(outside / "drawings/floorplan.dxf")
    assert ' m with "in"' in read("outline", file=path, layer=REAL_PLANS["floorplan"][0], pick="largest")[1]
