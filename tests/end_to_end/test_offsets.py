"""Tables of offsets as their authors lay them out."""

import numpy as np
import openpyxl
import pytest


@pytest.fixture
def afloat(evaluate, tmp_path):
    def run(text, volume, expect=0, **hull):
        (tmp_path / "offsets.txt").write_text(text)
        weights = [{"mass": float(1.025 * volume), "lcg": 20, "vcg": 0}]
        return evaluate({"offsets": "offsets.txt"} | hull, weights, expect, buoyancy="level")

    return run


# A prism 40 m long, whose half-breadth grows from 4 m at the keel to 6 m at z = 4 m.
PRISMS = {
    "waterlines down the side": ("WL [m] \\ x,0,20,40\n0,4,4,4\n4,6,6,6\n", {}),
    "transposed by its key": (",0,40\n0,4,4\n4,6,6\n", {"rows": "waterlines"}),
    "transposed by its labels": (",St 0,St 10\nBL,4,4\nWL 2 m,5,5\nWL 4 m,6,6\n", {"station_spacing": 4}),
    "numbered": (
        ",WL-0,WL-1,WL-2\nAP,4,5,6\n9 1/2,4,5,6\n9¾,4,5,6\n10,4,5,6\n",
        {"station_spacing": 4, "waterline_spacing": 2},
    ),
    "numbers beside lengths": ("Station,x,0,4\n0,0,4,6\n1,40,4,6\n", {}),
    "x in other units than the rest": ("x [m],0,4000\n0,4000,6000\n40,4000,6000\n", {"units": "mm"}),
    "units on every heading": ("x (cm),z = 0,400 cm\n-,mm,mm\n0,4000,6000\n4000,4000,6000\n", {}),
    "parted by spaces": ("Offsets\n   x    0    4\n   0  4.0  6.0  \n  40  4.0  6.0\n", {}),
    "points with units": (
        "X [cm],Half-breadth [mm],z\n0,4000,0\n0,6000,4\n4000,4000,0\n4000,6000,4\n",
        {"units": "m"},
    ),
    "points on numbered stations": ("Station,y,z\n0,4,0\n0,6,4\n10,6,4\n10,4,0\n", {"station_spacing": 4}),
}


@pytest.mark.parametrize("name", PRISMS)
def test_a_prism_floats_as_a_prism_however_its_table_is_laid_out(name, afloat):
    found = afloat(PRISMS[name][0], 40 * 2 * 9, **PRISMS[name][1])
    assert [found["draught_aft"], found["waterplane_area"]] == pytest.approx([2, 400])
    assert "warning" not in found["message"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (",0,40\n0,4,4\n4,6,6\n", '"rows: waterlines"'),
        ("x,WL 0,WL 1\n0,4,6\n40,4,6\n", '"waterline_spacing"'),
        ("x [ft],0,4\n0,4,6\n40,4,6\n", 'give the hull "units"'),
        ("0,0,3\n0,5,0\n0,5,4\n40,5,0\n40,5,4\n", "put a header above it"),
        ("x,0,4,Deck\n0,4,6,6\n40,4,6,6\n", 'columns: {"Deck": ""}'),
    ],
)
def test_a_table_that_could_be_read_in_two_ways_names_the_key_that_settles_it(text, words, afloat):
    assert words in afloat(text, 100, 2)["message"]


def points(sections):
    return "x,y,z\n" + "".join(f"{x},{y},{z}\n" for x, section in sections.items() for y, z in section)


TWIN = [(0, 3), (5, 3), (5, 0), (8, 0), (8, 4)]
TWINS = {
    "from the deck down": TWIN[::-1],
    "from the wet deck": TWIN[1:],
    "with its deck": [*TWIN, (0, 4.2)],
    "both sides": [(-y, z) for y, z in TWIN[:0:-1]] + TWIN,
    "one hull as a loop": [(5, 0), (8, 0), (8, 4), (5, 4), (5, 0)],
}


@pytest.mark.parametrize("name", [*TWINS, "a grid of one hull"])
def test_a_catamaran_has_two_waterplanes(name, afloat):
    if name in TWINS:
        found = afloat(points({0: TWINS[name], 40: TWINS[name]}), 480)
    else:
        found = afloat("x,0,4\n0,1.5,1.5\n40,1.5,1.5\n", 480, demihull_spacing=13)
    inertia = 2 * 40 * (8**3 - 5**3) / 3
    assert [found[key] for key in ("draught_aft", "waterplane_area", "km")] == pytest.approx(
        [2, 240, 1 + inertia / 480]
    )


def test_twin_hulls_whose_points_have_lost_their_order_are_pointed_out(afloat):
    section = sorted(TWIN, key=lambda point: point[1])
    assert "twin hulls or a tunnel" in afloat(points({0: section, 40: section}), 480)["message"]


def test_a_tunnel_stern_takes_away_its_wedge(afloat):
    def with_tunnel(height):
        return [(0, height), (2, height), (2, 0), (5, 0), (5, 4)]

    found = afloat(
        points({0: with_tunnel(1.5), 10: with_tunnel(0.5), 40: with_tunnel(0.5)}), 800 - 4 * (10 + 15)
    )
    assert found["draught_aft"] == pytest.approx(2)
    # It may also fade into a plain section.
    found = afloat(points({0: with_tunnel(1), 10: [(2, 0), (5, 0), (5, 4)], 40: [(5, 0), (5, 4)]}), 780)
    assert found["draught_aft"] == pytest.approx(2)


def test_a_deck_with_sheer_leaves_the_sides_straight(afloat):
    sections = {x: [(0, 0), (5, 0), (5, depth), (0, depth + 0.1)] for x, depth in ((0, 4), (40, 6))}
    assert afloat(points(sections), 1200)["draught_aft"] == pytest.approx(3)


def by_trapezoids(x, z, half_breadths):
    """The volume up to the last waterline, the LCB and the waterplane's area."""
    fine = np.linspace(x[0], x[-1], 20001)
    areas = np.interp(fine, x, 2 * np.trapz(half_breadths, z))
    volume = np.trapz(areas, fine)
    return volume, np.trapz(areas * fine, fine) / volume, 2 * np.trapz(half_breadths[:, -1], x)


@pytest.mark.parametrize("name", ["Cotas.xlsx", "OffsetTable.txt"])
def test_a_real_table_floats_as_its_trapezoids_say(name, evaluate, outside):
    path = outside / "odd-hulls" / name
    hull = {"offsets": str(path)}
    if name == "Cotas.xlsx":
        table = np.array(list(openpyxl.load_workbook(path, data_only=True).active.values), float)
        x, z, cells = table[1:, 0], table[0, 1:], table[1:, 1:]
    else:
        assert "waterline_spacing" in evaluate(hull, [], 2)["message"]
        assert "station_spacing" in evaluate(hull | {"waterline_spacing": 1.5}, [], 2)["message"]
        hull |= {"station_spacing": 7, "waterline_spacing": 1.5}
        x, z, cells = 7.0 * np.arange(21), 1.5 * np.arange(7), np.loadtxt(path, skiprows=1)[:, 1:]
    volume, lcb, area = by_trapezoids(x, z[:5], cells[:, :5])
    found = evaluate(hull, [{"mass": float(1.025 * volume), "lcg": float(lcb), "vcg": 0}], buoyancy="level")
    assert [found["draught_aft"], found["lcb"], found["waterplane_area"]] == pytest.approx(
        [z[4], lcb, area], rel=1e-3
    )
