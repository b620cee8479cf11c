"""Runs inside FreeCAD's window: what the workbench must do. freecad_driver.py calls these in order."""

import itertools
import locale
import math
import os
import re
import signal
import sys
import time
from pathlib import Path

import FreeCAD
import FreeCADGui
import Mesh
import Part
from freecad_user import (
    add,
    add_box,
    add_sketch,
    arrange,
    click,
    command,
    dragging,
    drawn_at,
    expect,
    expect_figure,
    face,
    faults,
    is_red,
    mark,
    move,
    pause,
    picture,
    point,
    recorded_changes,
    rectangle,
    verdict,
    wait_until,
    widget,
    window,
)
from PySide import QtCore, QtGui

LENGTH, BREADTH, DEPTH = 40, 10, 4
LIGHT_MASS, LIGHT_VCG, LOAD = 780, 2, 40
MASS = LIGHT_MASS + LOAD
DRAUGHT = MASS / 1.025 / LENGTH / BREADTH


def barge_gm(load_vcg, across=BREADTH):
    """KB + BM − KG. With the length for `across`, it is the longitudinal GM."""
    return DRAUGHT / 2 + across**2 / (12 * DRAUGHT) - (LIGHT_MASS * LIGHT_VCG + LOAD * load_vcg) / MASS


def barge():
    """A box whose top face is the deck, with no items."""
    document = FreeCAD.newDocument()
    hull = add_box("Hull", (LENGTH, BREADTH, DEPTH), (0, -BREADTH / 2, 0))
    mark("Hull", hull, MassTonnes=LIGHT_MASS, VCG=1000 * LIGHT_VCG)
    assert command("Deck", hull, element="Face6") is None
    command("Check")
    return document, hull


def item(label, size=(4, 2, 2), corner=(18, -1, DEPTH), mass=LOAD):
    return mark("Item", add_box(label, size, corner), MassTonnes=mass)


def heap():
    return [item(f"Unit {k}", (3 + k, 2, 1 + k / 2), (16, -1, DEPTH), 5 + k) for k in range(5)]


def placements(parts):
    return [[round(cell, 6) for cell in part.Placement.toMatrix().A] for part in parts]


def are_apart_and_on_deck(shapes):
    deck = FreeCAD.BoundBox(-0.01, -5000.01, 0, 40000.01, 5000.01, 1e5)
    boxes = [shape.copy().optimalBoundingBox() for shape in shapes]
    return all(deck.isInside(box) and abs(box.ZMin - 4000) < 1e-3 for box in boxes) and all(
        first.common(second).Volume < 100 for first, second in itertools.combinations(shapes, 2)
    )


def process_state():
    return {
        "environment": dict(os.environ),
        "folder": os.getcwd(),
        "path": list(sys.path),
        "locale": locale.setlocale(locale.LC_ALL),
        "dlopen": sys.getdlopenflags(),
        "interrupt": signal.getsignal(signal.SIGINT),
        "ignored signals": re.findall(r"SigIgn.*", Path("/proc/self/status").read_text()),
    }


def mapped(name):
    return set(re.findall(rf"/\S*/{name}\.so\S*", Path("/proc/self/maps").read_text()))


def test_it_is_a_workbench_with_icons_and_loads_no_library_until_it_is_used():
    FreeCADGui.activateWorkbench("DeckplanWorkbench")
    window.setGeometry(0, 0, 1280, 800)
    tools = window.findChild(QtGui.QToolBar, "Deckplan tools").actions()
    assert len(tools) == 9 and not any(tool.icon().pixmap(24).isNull() for tool in tools)
    assert not mapped("libdeckplan")


def test_freecad_keeps_its_own_python_tbb_and_hdf5():
    import Fem

    def use_tbb_and_hdf5(name):
        """Open CASCADE runs booleans on TBB, and a MED file is HDF5."""
        cubes = [Part.makeBox(2, 2, 2, FreeCAD.Vector(k, 0, 0)) for k in range(20)]
        assert abs(cubes[0].fuse(cubes[1:]).Volume - 21 * 2 * 2) < 1e-6
        mesh = Fem.FemMesh()
        mesh.addVolume([mesh.addNode(*at) for at in ((0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1))])
        mesh.write(str(Path(name).resolve()))
        assert Path(name).read_bytes().startswith(b"\x89HDF")
        assert Fem.read(str(Path(name).resolve())).VolumeCount == 1

    use_tbb_and_hdf5("before.med")
    FreeCAD.newDocument()
    tbb, before = mapped("libtbb"), process_state()
    barge()
    heap()
    command("Arrange")
    wait_until(lambda: widget("progress").value() > 0)
    use_tbb_and_hdf5("during.med")
    click("Stop")
    wait_until(widget("Apply").isEnabled)
    use_tbb_and_hdf5("after.med")
    assert mapped("libdeckplan") and len(tbb) == 1 and mapped("libtbb") == tbb
    assert process_state() == before, (process_state(), before)
    assert not {"h5py", "deckplan"} & sys.modules.keys()


def test_a_box_barge_has_the_gm_trim_and_heel_of_the_closed_forms():
    barge()
    load = item("Load")
    expect("Feasible")
    expect_figure("gm", barge_gm(DEPTH + 1), 0.001)
    expect_figure("draught_aft", DRAUGHT, 0.001)
    expect_figure("displacement", MASS, 0.05)

    move(load, 28, -1, DEPTH)
    assert widget("verdict").text() == "Checking…" and widget("gm").text() == "–"
    expect_figure("trim", LENGTH * LOAD * 10 / MASS / barge_gm(DEPTH + 1, LENGTH), 0.001, "by the bow")

    # The wall-sided formula: tan φ · (GM + BM / 2 · tan² φ) = TCG.
    move(load, 18, 2, DEPTH)
    slope = 0
    for _ in range(20):
        slope = LOAD * 3 / MASS / (barge_gm(DEPTH + 1) + BREADTH**2 / (24 * DRAUGHT) * slope**2)
    expect_figure("heel", math.degrees(math.atan(slope)), 0.01, "to port")


def test_a_round_hull_has_its_metacentre_on_its_axis():
    FreeCAD.newDocument()
    radius = 5
    tube = Part.makeCylinder(1000 * radius, 1000 * LENGTH, point(0, 0, radius), point(1, 0, 0))
    half = tube.common(Part.makeBox(*point(LENGTH, 2 * radius, radius), point(0, -radius, 0)))
    mark("Hull", add("Hull", half), MassTonnes=LIGHT_MASS, VCG=1000 * LIGHT_VCG)
    mark("Deck", add_sketch("Deck", rectangle(0, -4, LENGTH, 4), radius))
    command("Check")
    expect_figure("gm", radius - LIGHT_VCG, 0.005)


def test_the_centre_of_gravity_is_that_of_the_solid():
    barge()
    cone = mark("Item", add("Cone", Part.makeCone(2000, 0, 4000)), MassTonnes=LOAD)
    move(cone, 20, 0, DEPTH)
    expect_figure("gm", barge_gm(DEPTH + 4 / 4), 0.001)
    command("Unmark", cone)

    # A triangle's centroid is a third of the way from its right angle.
    wedge = add("Wedge", face([(0, 0), (6, 0), (0, 3)], 0).extrude(point(0, 0, 2)))
    mark("Item", wedge, MassTonnes=LOAD)
    move(wedge, 20 + 1, -2, DEPTH, angle=90)
    expect_figure("heel", 0, 0)
    expect_figure("trim", 0, 0)


def test_a_mesh_can_be_the_hull_and_a_broken_limit_is_a_fault():
    document, hull = barge()
    item("Load")
    command("Unmark", hull)
    expect("Feasible", "stability is not checked")
    mesh = document.addObject("Mesh::Feature")
    mesh.Mesh = Mesh.createBox(*point(LENGTH, BREADTH, DEPTH))
    move(mesh, LENGTH / 2, 0, DEPTH / 2)
    mark("Hull", mesh, MassTonnes=LIGHT_MASS, VCG=1000 * LIGHT_VCG, MinGM=1000 * barge_gm(DEPTH + 1) - 2)
    expect("Feasible")
    mesh.Deckplan_MinGM = 1000 * barge_gm(DEPTH + 1) + 2
    expect("Not feasible", "GM")


def test_outlines_are_concave_or_round_as_the_solids_are():
    barge()
    arms = Part.makeBox(6000, 1000, 1000).fuse(Part.makeBox(1000, 4000, 2000))
    move(mark("Item", add("Skid", arms), MassTonnes=5), 10, -2, DEPTH)
    pump = item("Pump", (2, 2, 1), (11, -1, DEPTH), 1)
    expect("Feasible")
    move(pump, 10.999, -1, DEPTH)
    expect("Not feasible", "Skid", "Pump")
    command("Unmark", pump)

    tanks = [mark("Item", add(f"Tank {k}", Part.makeCylinder(1000, 2000)), MassTonnes=5) for k in (1, 2)]
    move(tanks[0], 25, 0, DEPTH)
    for distance, headline in ((2.005, "Feasible"), (1.9999, "Not feasible")):
        move(tanks[1], 25 + distance * math.cos(0.77), distance * math.sin(0.77), DEPTH)
        expect(headline)


def test_a_round_opening_and_a_round_deck_give_no_room_that_is_not_there():
    FreeCAD.newDocument()
    outer, inner = (Part.Face(Part.Wire(Part.makeCircle(radius))) for radius in (9000, 3000))
    mark("Deck", add("Ring", outer.cut(inner)))
    box = item("Box", (1, 1, 1))
    box.Deckplan_Turning = "Any angle"
    command("Check")
    edge = math.sqrt(9**2 - 0.5**2) - 1
    cases = (
        (3.005, "Feasible"),
        (2.9999, "Not feasible"),
        (edge - 0.005, "Feasible"),
        (edge + 1e-4, "Not feasible"),
    )
    for angle, (radius, headline) in itertools.product((0, 11, 200), cases):
        foot = FreeCAD.Rotation(angle, 0, 0).multVec(FreeCAD.Vector(radius, -0.5, 0))
        move(box, *foot, angle=angle)
        expect(headline)


def test_an_item_that_does_not_stand_on_a_deck_is_never_feasible():
    barge()
    load = item("Load")
    for place, turn, phrase in (
        ((18, -1, DEPTH + 0.001), (), '"Load" stands on no deck: its foot is 1.0 mm above "Hull deck"'),
        ((18, -1, DEPTH - 0.5), (), "500.0 mm below"),
        ((18, -1, DEPTH), ((1, 0, 0), 0.01), '"Load" is tilted by 0.01°'),
        ((18, 1, DEPTH + 2), ((1, 0, 0), 180), "tilted by 180°"),
        ((18, -1, DEPTH), ((0, 0, 1), 30), '"Load" is turned by 30°'),
        ((36.001, -1, DEPTH), (), "Load"),
        ((41, -1, DEPTH), (), "Load"),
    ):
        move(load, *place, *turn)
        expect("Not feasible", phrase)
        move(load, 18, -1, DEPTH)
        expect("Feasible")


def test_an_items_rules_and_a_decks_limits_count():
    document, _ = barge()
    deck = document.getObjectsByLabel("Hull deck")[0]
    lower = mark("Deck", add_sketch("Tank top", rectangle(0, -5, 40, 5), 1))
    load = item("Load")
    for part, name, value in (
        (load, "Clearance", 4001),
        (load, "ServiceLeft", 4001),
        (load, "AllowedDecks", [lower]),
        (deck, "ClearHeight", 1999),
        (deck, "MaxLoad", 4.9),
    ):
        expect("Feasible")
        before = getattr(part, f"Deckplan_{name}")
        setattr(part, f"Deckplan_{name}", value)
        expect("Not feasible", "Load")
        setattr(part, f"Deckplan_{name}", before)
    move(load, 18, -1, 1)
    expect("Feasible")
    load.Height = 3001
    expect("Cannot be checked", '"Load" is out of date, because it has changed')
    document.recompute()
    expect("Not feasible", "Load")


def test_the_verdict_follows_the_dragger_before_it_is_released():
    _, hull = barge()
    load = item("Load")
    for part, headline in ((load, "Not feasible"), (hull, "Cannot be checked")):
        expect("Feasible")
        before = placements([part])
        with dragging(part, 38, -1, DEPTH):
            pause(0.2)
            expect(headline, part.Label)
            assert placements([part]) == before
        part.Placement = FreeCAD.Placement(part.Placement)  # draws it there again
        pause(0.2)


def test_faults_are_red_and_the_users_colours_come_back():
    document, _ = barge()
    first, second, third = (item(f"Unit {x}", (4, 4, 2), (x, -2, DEPTH), 5) for x in (10, 13, 25))
    first.ViewObject.DiffuseColor = [(0.0, k / 5, 1.0) for k in range(6)]
    colours = first.ViewObject.DiffuseColor
    places = [(x, 0, DEPTH + 2) for x in (11, 16, 27)]
    expect("Not feasible")
    assert is_red(*places) == [True, True, False]
    assert first.ViewObject.DiffuseColor == colours

    move(second, 14, -2, DEPTH)
    mark("KeepOut", add_sketch("Hatch", rectangle(28, -1, 32, 1), DEPTH))
    expect("Not feasible", '"Unit 25" stands in "Hatch"')
    assert is_red(*places) == [False, False, True]
    window.findChild(QtGui.QDockWidget, "Deckplan").close()
    assert is_red(*places) == [False, False, False]


def test_a_link_and_its_original_are_coloured_each_for_its_own_faults():
    document, _ = barge()
    pump = item("Pump", (4, 4, 2), (10, -2, DEPTH), 5)
    link = document.addObject("App::Link", "SparePump")
    link.LinkedObject = pump
    places = [(x, 0, DEPTH + 2) for x in (12, 27)]
    for pump_gap, link_gap in ((0, 1), (1, 0), (0, 0)):
        move(pump, 10, -2, DEPTH + pump_gap)
        move(link, 25, -2, DEPTH + link_gap)
        document.recompute()
        verdict()
        assert is_red(*places) == [pump_gap > 0, link_gap > 0], (pump_gap, link_gap, is_red(*places))


def test_an_object_that_cannot_be_read_is_named_and_gives_no_verdict():
    document, hull = barge()
    load = item("Load")
    hatch = mark("KeepOut", add_sketch("Hatch", rectangle(2, -1, 4, 1), DEPTH))
    loose = mark("Item", add("Loose", Part.makeBox(1000, 1000, 1000, point(30, 0, DEPTH))), MassTonnes=1)

    def make_part_of_a_cut():
        cut = document.addObject("Part::Cut", "Cut")
        cut.Base, cut.Tool = load, add("Drill", Part.makeSphere(1))

    for change, phrase in (
        (lambda: setattr(load, "Deckplan_MassTonnes", 0), '"Load" has MassTonnes = 0'),
        (lambda: setattr(load, "Deckplan_MassTonnes", math.nan), '"Load" has MassTonnes = nan'),
        (lambda: setattr(load, "Deckplan_MassTonnes", 1e9), '"Load"'),
        (lambda: setattr(load, "Length", 0), '"Load" is out of date'),
        (lambda: load.removeProperty("Deckplan_Clearance"), '"Load" has lost its property Clearance'),
        (make_part_of_a_cut, '"Load" has become a part of "Cut"'),
        (lambda: setattr(loose, "Shape", Part.Shape()), '"Loose" has no shape'),
        (lambda: setattr(loose, "Shape", loose.Shape.Faces[0]), '"Loose" is not a solid'),
        (lambda: setattr(hull, "Deckplan_VCG", 0), '"Hull" has VCG = 0'),
        (lambda: setattr(hull, "Deckplan_MassTonnes", 5000), '"Hull"'),
        (lambda: move(hatch, 0, 0, 3), '"Hatch" is at z = 3000.0 mm, where there is no deck'),
        (lambda: move(hatch, 0, 0, DEPTH, (0, 1, 0), 5), '"Hatch" is not level'),
        (lambda: hatch.delGeometry(0), '"Hatch" has an outline that is not closed'),
        (lambda: document.removeObject("Face"), "There is no deck"),
    ):
        expect("Feasible")
        document.openTransaction("Spoil")
        change()
        document.recompute()
        document.commitTransaction()
        expect("Cannot be checked", phrase)
        assert "stages/" not in faults() and widget("gm").text() == "–", faults()
        document.undo()
        for part in document.Objects:
            part.touch()
        document.recompute()


def test_a_shape_that_does_not_suit_its_role_is_not_marked():
    document, hull = barge()
    sketch = add_sketch("Line", rectangle(0, 0, 5, 5), 1, closed=False)
    count = len(document.Objects)
    assert '"Line" is not a solid' in command("Item", sketch)
    assert '"Line" has an outline that is not closed' in command("Deck", sketch)
    assert '"Hull" is the hull already' in command("Hull", sketch)
    assert '"Hull" is marked as hull already' in command("Deck", hull)
    assert "is not level" in command("Deck", hull, element="Face1")
    assert not hasattr(sketch, "Deckplan_Role") and len(document.Objects) == count
    assert hull.Deckplan_MassTonnes == LIGHT_MASS
    expect("Feasible")


def test_marking_and_unmarking_are_undone_with_their_data():
    document, _ = barge()
    load = item("Load")
    load.Deckplan_Turning = "Any angle"
    move(load, 18, -1, DEPTH, angle=30)
    command("Unmark", load)
    expect_figure("displacement", LIGHT_MASS, 0.05)
    document.undo()
    expect("Feasible")
    expect_figure("displacement", MASS, 0.05)

    assert command("Item", add_box("Spare", (1, 1, 1), (2, 0, DEPTH))) is None
    document.undo()
    expect("Feasible")
    document.redo()
    expect("Cannot be checked", '"Spare" has MassTonnes = 0')


def test_labels_are_plain_text_and_need_not_differ():
    barge()
    preferences = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Document")
    preferences.SetBool("DuplicateLabels", True)
    parts = [item(label, mass=10) for label in ("<b>Süd|1</b>", "Total", "Total", "12")]
    preferences.SetBool("DuplicateLabels", False)
    expect("Not feasible", "<b>Süd/1</b>", '"Total"', f'"Total ({parts[2].Name})"', '"12"')
    expect_figure("displacement", MASS, 0.05)
    parts[0].Deckplan_MassTonnes = 0
    arrange()
    assert '"<b>Süd|1</b>" has MassTonnes' in widget("notice").text()
    assert widget("notice").textFormat() == QtCore.Qt.PlainText


def test_a_design_is_previewed_applied_undone_saved_and_reopened():
    document, _ = barge()
    mark("KeepOut", add_sketch("Hatch", rectangle(18, -2, 22, 2), DEPTH))
    parts = heap()
    before, steps = placements(parts), document.UndoCount
    expect("Not feasible")
    assert arrange(2) < 1
    expect("Preview of design 1: feasible")
    assert widget("designs").rowCount() > 1
    while widget("Next").isEnabled():
        click("Next")
        assert verdict().endswith(": feasible"), faults()
    click("Previous")
    expect(f"Preview of design {widget('designs').rowCount() - 1}: feasible")
    previewed = [widget(name).text() for name in ("gm", "trim", "heel")]
    assert placements(parts) == before and document.UndoCount == steps
    drawn = [drawn_at(part) for part in parts]

    click("Apply")
    assert all(at.isEqual(part.Placement.Base, 0.01) for at, part in zip(drawn, parts, strict=True))
    expect("Feasible")
    assert [widget(name).text() for name in ("gm", "trim", "heel")] == previewed
    hatch = Part.makeBox(4000, 4000, 1000, point(18, -2, DEPTH))
    assert are_apart_and_on_deck([hatch, *(part.Shape for part in parts)])
    applied = placements(parts)
    assert document.UndoCount == steps + 1
    document.undo()
    assert placements(parts) == before
    expect("Not feasible")
    document.redo()

    click("Next")  # a preview is not saved
    file, names = str(Path("barge.FCStd").resolve()), [part.Name for part in parts]
    document.saveAs(file)
    FreeCAD.closeDocument(document.Name)
    assert verdict() == "Not checked"
    document = FreeCAD.openDocument(file)
    assert placements(map(document.getObject, names)) == applied
    command("Check")
    expect("Feasible")
    assert [widget(name).text() for name in ("gm", "trim", "heel")] == previewed


def test_a_search_shows_progress_stops_and_leaves_locked_items():
    document, _ = barge()
    parts = heap()
    move(parts[0], 3, 1, DEPTH, angle=90)
    command("Lock", parts[0])
    locked = placements(parts[:1])
    widget("seconds").setValue(30)
    command("Arrange")
    assert wait_until(lambda: widget("progress").value() >= 2) < 1
    start = time.monotonic()
    click("Stop")
    wait_until(widget("Apply").isEnabled)
    assert time.monotonic() - start < 3
    assert "preview" in command("Lock", parts[1])
    click("Apply")
    expect("Feasible")

    command("Lock", parts[1])
    locked += placements(parts[1:2])
    verdict()
    assert "Arrange again" in widget("notice").text() and not widget("Next").isEnabled()
    arrange()
    click("Apply")
    expect("Feasible")
    assert placements(parts[:2]) == locked


def test_a_design_for_another_ship_is_not_applied():
    document, _ = barge()
    parts = heap()
    before = placements(parts)
    arrange()
    parts[0].Length = 9000
    document.recompute()
    widget("Apply").click()
    assert placements(parts) == before and "Arrange again" in widget("notice").text()
    expect("Not feasible")

    command("Arrange")
    FreeCAD.closeDocument(document.Name)  # while it searches
    assert verdict() == "Not checked"


def test_a_search_that_cannot_succeed_says_why():
    document, _ = barge()
    load = item("Load", (45, 2, 2))
    arrange()
    assert '"Load"' in widget("notice").text() and "stages/" not in widget("notice").text(), widget(
        "notice"
    ).text()
    load.Length, load.Width = 21000, 6000
    item("Twin", (21, 6, 2))
    arrange()
    assert "Twin" in widget("notice").text() and not widget("Apply").isEnabled(), widget("notice").text()
    load.setExpression("Placement.Base.x", "1 m")
    document.recompute()
    arrange()
    assert '"Load" is placed by an attachment or an expression' in widget("notice").text()


def test_links_bodies_and_items_in_containers_are_arranged():
    document, _ = barge()
    drum = add("Drum", Part.makeCylinder(800, 3000))
    move(drum, 5, 0, 0, (0, 1, 0), 90)
    mark("Item", drum, MassTonnes=4)
    pump = item("Pump", mass=3)
    link = document.addObject("App::Link", "SparePump")
    link.LinkedObject = pump
    module = document.addObject("App::Part", "Module")
    move(module, 7, 3, 1, (1, 0, 0), 90)
    inner = add_box("Inner", (2, 1, 3), (0, 0, 0))
    module.addObject(inner)
    mark("Item", inner, MassTonnes=2)
    body = document.addObject("PartDesign::Body", "Body")
    feature = body.newObject("PartDesign::AdditiveBox", "Block")
    feature.Length, feature.Width, feature.Height = point(2, 2, 1)
    document.recompute()
    assert command("Item", body, element="Block.Face1") is None
    body.Deckplan_MassTonnes = 1
    move(body, 30, 0, 9, (1, 1, 0), 20)

    document.recompute()
    with recorded_changes() as changes:
        arrange()
        assert verdict() == "Preview of design 1: feasible", (widget("notice").text(), faults())
    assert not changes, changes
    click("Apply")
    expect("Feasible")
    expect_figure("displacement", LIGHT_MASS + 4 + 3 + 3 + 2 + 1, 0.05)
    assert are_apart_and_on_deck([Part.getShape(part) for part in (drum, pump, link, module, body)])
    command("Lock", link)
    assert link.Deckplan_Locked and not pump.Deckplan_Locked

    move(module, 7, 3, 1.5, (1, 0, 0), 90)
    expect("Not feasible", '"Inner" stands on no deck')
    link.ElementCount = 2
    document.recompute()
    expect("Cannot be checked", '"SparePump" is an array of links')
    document.addObject("App::Link", "SecondModule").LinkedObject = module
    expect("Cannot be checked", '"SecondModule" shows the items of "Module" a second time')


def test_each_document_has_its_own_verdict():
    first, _ = barge()
    expect("Feasible")
    barge()
    heap()
    expect("Not feasible")
    FreeCAD.setActiveDocument(first.Name)
    expect("Feasible")


def test_the_example_starts_with_faults_and_can_be_arranged():
    command("Example")
    expect("Not feasible", "Fuel", "Wheelhouse")
    arrange(3)
    click("Apply")
    expect("Feasible")

    # The guide's picture shows a fault too.
    document = FreeCAD.ActiveDocument
    compressor = document.getObjectsByLabel("Compressor")[0]
    move(compressor, 23, -1, DEPTH)
    document.recompute()
    expect("Not feasible", '"Compressor" stands in "Wheelhouse"')
    for name in ("Report view", "Python console"):
        window.findChild(QtGui.QDockWidget, name).hide()
    FreeCADGui.Selection.addSelection(document.getObjectsByLabel("Generator 1")[0])
    pause(0.3)
    view = FreeCADGui.ActiveDocument.ActiveView
    view.fitAll()
    view.getCameraNode().scaleHeight(0.85)
    pause(0.5)
    assert picture().convertToFormat(QtGui.QImage.Format_RGB888).save(os.environ["SCREENSHOT"])
