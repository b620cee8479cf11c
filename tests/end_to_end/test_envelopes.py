"""Buoyancy is that of the outer envelope, whatever a mesh has inside it or on it."""

import hulls
import numpy as np
import pytest

LENGTH, BEAM, DEPTH = 40, 10, 4
HULL = ((0, -5, 0), (40, 5, 4))


def box(low, high, cuts=1):
    return hulls.solid_box(low, high, cuts)


def cells(xs, ys, zs, is_solid):
    """One connected surface around the solid cells of a grid."""
    edges = [np.array(values, float) for values in (xs, ys, zs)]
    shape = [len(values) - 1 for values in edges]
    middles = np.meshgrid(*((values[1:] + values[:-1]) / 2 for values in edges), indexing="ij")
    solid = np.pad(np.vectorize(is_solid)(*middles), 1)
    triangles = []
    for cell in np.ndindex(*shape):
        low, high = ([edges[k][cell[k] + end] for k in range(3)] for end in (0, 1))
        for face, sheet in enumerate(np.split(box(low, high), 6)):
            beyond = np.array(cell) + 1 + np.eye(3, dtype=int)[face // 2] * (2 * (face % 2) - 1)
            if solid[tuple(np.array(cell) + 1)] and not solid[tuple(beyond)]:
                triangles.append(sheet)
    return np.concatenate(triangles)


def tub(thickness=0.1, floor=None, hole_at=None):
    """Open to the sky. A hole of 0.2 × 0.2 m goes through the port side."""
    floor, sill = floor or thickness, hole_at or 2

    def is_solid(x, y, z):
        inside = thickness < x < 40 - thickness and abs(y) < 5 - thickness and z > floor
        return not inside and not (hole_at and 30 < x < 30.2 and y > 0 and sill < z < sill + 0.2)

    xs, ys = [0, thickness, 30, 30.2, 40 - thickness, 40], [-5, thickness - 5, 5 - thickness, 5]
    return cells(xs, ys, sorted([0, floor, sill, sill + 0.2, 4]), is_solid)


def plates(overlap):
    t = 0.1
    return [
        box((0, -5, 0), (40, 5, t)),
        box((0, -5, t - overlap), (40, t - 5, 4), 2),
        box((0, 5 - t, t - overlap), (40, 5, 4), 3),
        box((0, t - 5 - overlap, t - overlap), (t, 5 - t + overlap, 4)),
        box((40 - t, t - 5 - overlap, t - overlap), (40, 5 - t + overlap, 4)),
    ]


def floorless(low, high):
    return np.concatenate([face for k, face in enumerate(np.split(box(low, high), 6)) if k != 4])


OPEN = {
    "thick plating": [tub()],
    "thin plating": [tub(0.004)],
    "thin plating and a mast": [tub(0.004), box((19, -0.2, 0.002), (19.4, 0.2, 15))],
    "a double bottom": [tub(floor=1)],
    "plates that touch": plates(0),
    "plates that overlap": plates(0.05),
    "plates a hair apart": plates(-0.0005),
    "a girder that hangs in": [tub(), box((10, -5, 4), (11, 5, 4.5)), box((10, -1, 1), (11, 1, 4.2))],
    "cargo in the hold": [tub(), box((10, -2, 0.1), (20, 2, 3))],
}
CLOSED = {
    "a trunk": [box(*HULL), box((15, -3, 1), (25, 3, 6))],
    "two halves that overlap": [box((0, -5, 0), (25, 5, 4)), box((15, -5, 0), (40, 5, 4), 3)],
    "blocks": [
        box((x, y, 0), (x + 10, y + 5, 4), 1 + (x // 10 + y) % 3) for x in (0, 10, 20, 30) for y in (-5, 0)
    ],
    "blocks with shared corners": [
        box((x, y, 0), (x + 10, y + 2.5, 4)) for x in (0, 10, 20, 30) for y in (-5, -2.5, 0, 2.5)
    ],
    "plates and a deck": [*plates(0), box((0.1, -4.9, 3.9), (39.9, 4.9, 4))],
    "an inner shell": [box(*HULL), box((0.01, -4.99, 0.01), (39.99, 4.99, 3.99))[:, ::-1]],
    "a mast": [box(*HULL), box((19.8, -0.2, 4), (20.2, 0.2, 20))],
    "a deckhouse": [box(*HULL), box((5, -4.9, 4), (30, 4.9, 9))],
    "a deckhouse of full breadth": [box(*HULL), box((0, -5, 4), (28, 5, 7))],
    "a deckhouse with no floor": [box(*HULL), floorless((15, -3, 4), (25, 3, 7))],
    "a deckhouse on one side": [box(*HULL), box((15, 0, 4), (25, 5, 7))],
    "a jib over the side": [box(*HULL), box((19, 2, 4), (21, 3, 10)), box((19, 2, 10), (21, 14, 11))],
    "a jib over the stern": [box(*HULL), box((1, -1, 4), (2, 1, 10)), box((-9, -1, 10), (2, 1, 11))],
}


def load(draught, **more):
    return [{"mass": 1.025 * LENGTH * BEAM * draught, "lcg": 20, "vcg": 2} | more]


@pytest.fixture
def afloat(evaluate, tmp_path):
    def run(bodies, weights, expect=0, hull=None, **ship):
        hulls.write_binary_stl(tmp_path / "hull.stl", np.concatenate(bodies))
        return evaluate({"mesh": "hull.stl"} | (hull or {}), weights, expect, **ship)

    return run


@pytest.mark.parametrize("name", OPEN | CLOSED)
def test_a_box_floats_as_a_box_however_it_is_built(name, afloat, deckplan):
    ship = {"limits": {"freeboard": 1.9}, "decks": [{"name": "Main", "z": 4}]}
    found = afloat((OPEN | CLOSED)[name], load(2), **ship)
    values = [found[key] for key in ("draught_aft", "draught_fwd", "kb", "km", "waterplane_area")]
    assert values == pytest.approx([2, 2, 1, 1 + BEAM**2 / 24, 400], rel=3e-4)
    assert found["flooding_angle"] == pytest.approx(22 if name in OPEN else 90, abs=0.25)
    summary = deckplan("check", "plan.yaml").stdout
    assert "10.00 m wide and 4.00 m deep" in summary
    assert "has 400.0 m² usable" in summary or "has 399.9 m² usable" in summary


def test_a_jib_over_the_stern_is_no_perpendicular(afloat):
    plain, with_jib = (
        afloat(bodies, load(2, lcg=19)) for bodies in ([box(*HULL)], CLOSED["a jib over the stern"])
    )
    assert with_jib["trim"] == pytest.approx(plain["trim"])


@pytest.mark.parametrize("seed", range(6))
def test_turned_bodies_displace_the_volume_of_their_union(seed, afloat):
    random = np.random.default_rng(seed)
    bodies, points = [box(*HULL)], random.uniform((-6, -11, -6), (46, 11, 3), (1_000_000, 3))
    inside = ((points > HULL[0]) & (points < HULL[1])).all(axis=1)
    for _ in range(8):
        half, centre = random.uniform(1, 3, 3), random.uniform((0, -5, 0), (40, 5, 1))
        turn = np.linalg.qr(random.normal(size=(3, 3)))[0]
        bodies.append(box(-half, half, 2) @ turn + centre)
        inside |= (abs((points - centre) @ turn.T) < half).all(axis=1)
    weights = [{"mass": float(1.025 * inside.mean() * 52 * 22 * 9), "lcg": 20, "vcg": 0}]
    found = afloat(bodies, weights, hull={"half": False, "depth": 4}, buoyancy="level")
    assert found["draught_aft"] == pytest.approx(3, abs=0.04)


def test_a_hole_through_thick_plating_is_shut_low_down_and_floods_higher_up(afloat):
    low = afloat([tub(hole_at=0.5)], load(2))
    assert low["draught_aft"] == pytest.approx(2)
    assert "y = " in low["message"]
    assert '"watertight_to" settles' in low["message"]
    assert "below its waterline" in afloat([tub(hole_at=0.5)], load(2), 2, {"watertight_to": 0})["message"]
    high = afloat([tub(hole_at=3)], load(2))
    assert high["flooding_angle"] == pytest.approx(np.degrees(np.arctan(1 / 5)), abs=0.05)


def test_a_draining_well_gives_no_buoyancy_and_floods_nothing(afloat):
    weights = [{"mass": 1.025 * (400 * 3 + 0.5 * (400 - 38 * 8)), "lcg": 20, "vcg": 1}]
    found = afloat([tub(1, floor=3)], weights, hull={"wells": "draining", "depth": 4})
    assert [found["draught_aft"], found["flooding_angle"]] == pytest.approx([3.5, 90])


def test_a_moonpool_is_open_to_the_sea_and_a_missing_bottom_is_told(afloat):
    def with_pool(x0, x1, y):
        return [
            cells([0, x0, x1, 40], [-5, -y, y, 5], [0, 4], lambda a, b, _: not (x0 < a < x1 and abs(b) < y))
        ]

    found = afloat(with_pool(18, 22, 2), load(2))
    assert found["draught_aft"] == pytest.approx(2 * 400 / 384)
    assert "warning" not in found["message"]
    assert "open to the sea" in afloat(with_pool(1, 39, 4), load(0.5))["message"]


def test_a_keel_off_the_baseline_is_told(afloat):
    assert "the keel is at z = 3 m" in afloat([box((0, -5, 3), (40, 5, 7))], load(1, vcg=4))["message"]
    assert "the keel is at z = -2 m" in afloat([box((0, -5, -2), (40, 5, 2))], load(3, vcg=0))["message"]


def test_a_concave_face_of_an_obj_file_is_not_overfilled(evaluate, tmp_path):
    # A channel along the deck: the ends are U-shaped, and the file goes on after a backslash.
    outline = [(-3, 4), (-5, 4), (-5, 0), (5, 0), (5, 4), (3, 4), (3, 3), (-3, 3)]
    lines = [f"v {x} {y} {z}" for x in (0, 40) for y, z in outline]
    lines += ["f 8 7 6 5\\", "4 3 2 1", "f 9 10 11 12 13 14 15 16"]
    lines += [f"f {k + 1} {(k + 1) % 8 + 1} {(k + 1) % 8 + 9} {k + 9}" for k in range(8)]
    (tmp_path / "hull.obj").write_text("\n".join(lines))
    found = evaluate({"mesh": "hull.obj"}, [{"mass": 1.025 * (1200 + 80), "lcg": 20, "vcg": 1}])
    assert found["draught_aft"] == pytest.approx(3.5)


def test_a_ship_of_touching_blocks_with_thick_plating_has_its_published_hydrostatics(evaluate, outside):
    hull = {"mesh": str(outside / "odd-hulls/vjs_ship.stl")}
    found = evaluate(hull, [{"mass": 1.025 * 23913, "lcg": -55, "vcg": 8}], buoyancy="level")
    assert [found["draught_aft"], found["kb"]] == pytest.approx([5, 3.045], abs=0.005)


@pytest.mark.parametrize("draught", [8, 14, 22])
def test_an_open_model_boat_displaces_what_its_outer_outlines_enclose(draught, evaluate, outside):
    path = outside / "odd-hulls/rcboat.stl"
    volume, kb = hulls.by_outer_outlines(hulls.read_stl(path) + np.array([0, 17.5, 1.15]), draught, 1.4)
    hull = {
        "mesh": str(path),
        "units": "mm",
        "axes": {"x": "aft", "y": "starboard"},
        "origin": [0.1, -0.0175, 0.00115],
    }
    found = evaluate(hull, [{"mass": 1.025e-9 * volume, "lcg": 0.05, "vcg": 0.01}], buoyancy="level")
    assert [found["draught_aft"], found["kb"]] == pytest.approx([draught / 1000, kb / 1000], rel=0.005)
