"""Sheets that ezdxf has edited, read back as `positions`."""

import math

import ezdxf
import h5py
import numpy as np
import pytest
from conftest import write_plan
from edited_sheets import ITEMS, PROBLEM, block_of, export_sheet, item, places_in, places_with, read_back
from ezdxf.math import Matrix44
from machinery_spaces import machinery_space
from random_ships import constrained_problem
from shape_check import shaped_problem

INFEASIBLE = 3
BAD_INPUT = 2


@pytest.fixture
def sheet(deckplan, tmp_path):
    return ezdxf.readfile(export_sheet(deckplan, tmp_path))


@pytest.fixture
def back(sheet, deckplan, tmp_path):
    """Saves the sheet as it is now, and evaluates it."""

    def run(expect=0, options=None, **more):
        sheet.saveas(tmp_path / "edited.dxf")
        return read_back(deckplan, tmp_path, {"file": "edited.dxf"} | (options or {}), expect, **more)

    return run


@pytest.fixture
def stand(tmp_path):
    def check(**changes):
        assert places_in(tmp_path / "plan.h5") == pytest.approx(places_with(**changes), abs=1e-8)

    return check


def test_an_untouched_sheet_gives_every_place_back_without_a_warning(back, stand):
    assert "warning" not in back()
    stand()


@pytest.mark.parametrize("make", [constrained_problem, shaped_problem, machinery_space])
@pytest.mark.parametrize("seed", [1, 2])
def test_a_tightly_packed_design_is_still_feasible(make, seed, deckplan, tmp_path):
    problem = make(seed)
    search = {"use": "optimize-positions", "with": {"evaluations": 30_000, "objectives": ["used_length"]}}
    write_plan(tmp_path, start={"use": "initialize", "with": problem | {"population": 4}}, best=search)
    deckplan("run", "plan.yaml", "-o", "first.h5")
    deckplan("export", "first.h5", "--design", 0, "--style", "drawing", "-o", "sheet.dxf")
    write_plan(tmp_path, check={"use": "evaluate", "with": problem | {"positions": "sheet.dxf"}})
    assert "sheet.dxf" not in deckplan("run", "plan.yaml").stderr
    assert places_in(tmp_path / "plan.h5") == pytest.approx(
        places_in(tmp_path / "first.h5", "best"), abs=1e-8
    )


def test_blocks_may_be_moved_turned_and_put_on_another_deck(sheet, back, stand):
    block_of(sheet, "Engine").translate(-1.234, 0.5, 0)
    block_of(sheet, "Skid").dxf.rotation = -33.3
    pump = block_of(sheet, "Pump")
    pump.transform(Matrix44.z_rotate(-math.pi / 2))
    pump.translate(5, 6, 0)
    pump.dxf.layer = "MAIN"
    assert '"Pump" is put on deck "Main" by its layer' in back()
    stand(
        Engine={"x": 18.766, "y": 0.5},
        Skid={"rotation": 326.7},
        Pump={"x": 8, "y": -1.2, "rotation": 0, "deck": "Main"},
    )


def test_rotations_snap_by_a_millimetre_and_no_more(sheet, back, stand):
    # The pump's corners are 1.118 m from its middle, so 1 mm is 0.051 degrees.
    block_of(sheet, "Pump").dxf.rotation = 90.05
    block_of(sheet, "Skid").dxf.rotation = 0.001
    block_of(sheet, "Vessel").dxf.rotation = 31
    back()
    stand(Skid={"rotation": 0.001})
    block_of(sheet, "Pump").dxf.rotation = 90.06
    assert '"Pump" is turned by 90.06 degrees; turn it to 90' in back(BAD_INPUT)


def test_evaluate_says_what_broke_and_a_search_mends_it(sheet, back, deckplan, tmp_path):
    # The engine reaches to y = 1, so the pump is 0.2 m inside it.
    block_of(sheet, "Pump").dxf.insert = (20, 1.3, 1)
    block_of(sheet, "Pump").dxf.rotation = 0
    message = back(INFEASIBLE)
    assert "Pump" in message and "Engine" in message
    write_plan(
        tmp_path,
        start={"use": "initialize", "with": PROBLEM | {"positions": "edited.dxf", "population": 4}},
        mend={"use": "optimize-positions", "with": {"objectives": ["relocation"], "evaluations": 40_000}},
    )
    deckplan("run", "plan.yaml")
    assert places_in(tmp_path / "plan.h5", "mend") == pytest.approx(
        places_with(Pump={"x": 20, "y": 1.5, "rotation": 0}), abs=0.002
    )
    deckplan("export", "plan.h5", "--style", "drawing", "-o", "mended.dxf")
    read_back(deckplan, tmp_path, "mended.dxf")


def test_after_another_stage_it_is_the_drawing_that_is_evaluated(sheet, deckplan, tmp_path):
    block_of(sheet, "Pump").dxf.insert = (20, 0, 1)
    sheet.saveas(tmp_path / "edited.dxf")
    write_plan(
        tmp_path,
        start={"use": "initialize", "with": PROBLEM | {"population": 2}},
        check={"use": "evaluate", "from": "start", "with": {"positions": "edited.dxf"}},
    )
    deckplan("run", "plan.yaml", expect=INFEASIBLE)


def nest(sheet, block):
    group = sheet.blocks.new("Group")
    group.add_blockref(block.dxf.name, block.dxf.insert, {"rotation": block.dxf.rotation})
    return sheet.modelspace().add_blockref("Group", (1, -1), {"layer": block.dxf.layer})


def widen(sheet, block):
    block.block().query("LWPOLYLINE").first.scale(1, 1.01, 1)


FAULTS = {
    "deleted": (lambda sheet, block: block.destroy(), "has no block"),
    "exploded": (lambda sheet, block: block.explode(), "exploded"),
    "copied": (lambda sheet, block: sheet.modelspace().add_entity(block.copy()), "copied"),
    "copied into a group": (nest, "copied"),
    "arrayed": (lambda sheet, block: block.grid((1, 2), (3, 3)), "copied"),
    "scaled": (lambda sheet, block: block.set_scale(1.5), "scaled to 3 x 1.5 m"),
    "stretched": (lambda sheet, block: block.dxf.set("yscale", 1.01), "scaled to 2 x 1.01 m"),
    "mirrored": (lambda sheet, block: block.dxf.set("xscale", -1), "mirrored"),
    "flipped": (lambda sheet, block: block.dxf.set("extrusion", (0, 0, -1)), "mirrored"),
    "tilted": (lambda sheet, block: block.dxf.set("extrusion", (0, 0.1, 1)), "tilted"),
    "on no deck": (lambda sheet, block: block.dxf.set("layer", "Hold - notes"), "which is no deck's"),
    "redefined": (widen, "has been edited"),
    "turned inside": (lambda sheet, block: block.block()[0].rotate_z(math.pi / 2), "has been edited"),
    "emptied": (lambda sheet, block: block.block().delete_all_entities(), "has been edited"),
    "renamed": (lambda sheet, block: block.get_attrib("NAME").dxf.set("text", "Pmup"), '"Pmup"'),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_block_that_gives_no_place_is_refused_by_its_item_s_name(fault, sheet, back):
    edit, words = FAULTS[fault]
    edit(sheet, block_of(sheet, "Pump"))
    assert any('"Pump"' in line and words in line for line in back(BAD_INPUT).splitlines())


def test_a_fixed_item_is_not_moved_in_silence(sheet, back, deckplan, tmp_path):
    block_of(sheet, "Boiler").translate(0.002, 0, 0)
    assert '"Boiler" is at [35.002, 0.000] on "Hold", but the item is fixed' in back(BAD_INPUT)
    table = [{"name": "Boiler", "deck": "Hold", "x": 20, "y": 0}]
    assert '"Boiler" is fixed, so it stays at [35.000, 0.000]' in read_back(deckplan, tmp_path, table)


def test_an_item_stands_where_it_is_seen_whatever_the_base_point(sheet, back, stand):
    block_of(sheet, "Pump").block().block.dxf.base_point = (1, 0.5)
    # The engine's service space is as large as the engine, and here it comes first.
    engine = block_of(sheet, "Engine").block()
    body = engine[0]
    engine.add_entity(body.copy())
    engine.delete_entity(body)
    for entity in engine:
        entity.translate(-3, 1, 0)
    assert "warning" not in back()
    stand(Pump={"x": 7.7, "y": 2}, Engine={"x": 17, "y": 1})


def test_a_service_space_is_not_taken_for_an_edited_body(sheet, back):
    widen(sheet, block_of(sheet, "Engine"))
    assert '"Engine" does not draw the item\'s outline' in back(BAD_INPUT)


def test_a_block_may_be_grouped_or_turned_by_two_negative_scales(sheet, back, stand):
    pump = block_of(sheet, "Pump")
    nest(sheet, pump)
    pump.destroy()
    block_of(sheet, "Engine").dxf.xscale = block_of(sheet, "Engine").dxf.yscale = -1
    back()
    stand(Pump={"x": 8.2, "y": 2}, Engine={"rotation": 180})


def test_a_copy_with_a_new_name_places_a_new_item(sheet, back, tmp_path):
    spare = block_of(sheet, "Pump").copy().translate(3, 0, 0)
    spare.get_attrib("NAME").dxf.text = "Spare"
    sheet.modelspace().add_entity(spare)
    back(items=[*ITEMS, item("Spare", "Main", 2, 2)])
    assert places_in(tmp_path / "plan.h5")[-1] == pytest.approx([10.2, 3, 90, 0])


def test_what_is_drawn_but_not_read_is_told_of(sheet, back, stand):
    block_of(sheet, "Pump").block().add_line((1, 0), (2, 0))
    block_of(sheet, "Skid").block().add_circle((-1, -0.5), 0.2)
    sheet.modelspace().add_circle((10, 0), 1, {"layer": "Hold"})
    sheet.blocks.new("Tag")
    sheet.modelspace().add_blockref("Tag", (0, 0)).add_attrib("NAME", "Store room")
    message = back()
    assert '"Pump" also draws something outside' in message and '"Skid" also' not in message
    assert 'this CIRCLE on layer "Hold" is no named block' in message
    assert '"Store room" is no item' in message
    stand()


def test_items_are_known_without_their_attributes_and_in_any_order(sheet, back, stand):
    space = sheet.modelspace()
    for block in reversed(space.query("INSERT")):
        block.delete_all_attribs()
        space.unlink_entity(block)
        space.add_entity(block)
    back()
    stand()


def test_items_are_known_by_their_attributes_alone(sheet, back, stand):
    for k, name in enumerate(["Engine", "Насос", "Kjølerom & co", '%%%%%%d ^ J "5" $x$']):
        block = block_of(sheet, name)
        sheet.blocks.rename_block(block.dxf.name, f"Mine{k}")
        block.dxf.name = f"Mine{k}"
    back()
    stand()


@pytest.mark.parametrize("encoding", ["cp1252", "cp1251", "cp932"])
def test_an_older_format_with_a_code_page_reads_the_same(encoding, sheet, back, stand):
    sheet.dxfversion, sheet.encoding = "AC1015", encoding
    back()
    stand()


def test_the_drawing_may_be_turned_into_millimetres_but_not_just_called_so(sheet, back, stand):
    sheet.units = ezdxf.units.MM
    assert "if the drawing's unit is wrong" in back(BAD_INPUT)
    back(options={"unit": "m"})
    for block in sheet.modelspace().query("INSERT"):
        block.transform(Matrix44.scale(1000) @ Matrix44.translate(7000, 0, 0))
    back(options={"origin": [-7, 0]})
    stand()


def test_a_sheet_of_one_deck_is_read_as_partial(deckplan, tmp_path, stand):
    sheet = ezdxf.readfile(export_sheet(deckplan, tmp_path, "--deck", "0"))
    block_of(sheet, "Twin").translate(1, 0, 0)
    sheet.save()
    assert "partial: true" in read_back(deckplan, tmp_path, "sheet.dxf", BAD_INPUT)
    message = read_back(deckplan, tmp_path, {"file": "sheet.dxf", "partial": True})
    assert '"Engine" has no block in the drawing, so it keeps its own place' in message
    assert places_in(tmp_path / "plan.h5")[5:7, 0] == pytest.approx([3, 4])


def test_decks_with_one_layer_name_are_not_guessed(sheet, back):
    decks = PROBLEM["ship"]["decks"]
    assert "any of 2 decks" in back(BAD_INPUT, ship={"decks": [*decks, decks[0] | {"name": "HOLD", "z": 20}]})


def test_other_kinds_of_drawing_are_refused_with_the_way_out(sheet, deckplan, tmp_path):
    deckplan("export", "plan.h5", "-o", "plain.dxf")
    sheet.saveas(tmp_path / "binary.dxf", fmt="bin")
    for name in ("sheet.dwg", "renamed.dxf"):
        (tmp_path / name).write_bytes(b"AC1032" + bytes(100))
    for positions, words in (
        ("plain.dxf", "--style drawing"),
        ("binary.dxf", "save it as ASCII"),
        ("sheet.dwg", "save it as an ASCII DXF"),
        ("renamed.dxf", "save it as an ASCII DXF"),
        ({"file": "sheet.dxf", "layer": "Hold"}, '"layer" means nothing for "positions"'),
    ):
        assert words in read_back(deckplan, tmp_path, positions, BAD_INPUT)


def test_a_block_that_contains_itself_is_refused(sheet, back):
    pump = block_of(sheet, "Pump")
    pump.block().add_blockref(pump.dxf.name, (0, 0))
    assert "contains itself" in back(BAD_INPUT)


def test_the_results_run_again_without_the_drawing(sheet, back, deckplan, tmp_path):
    block_of(sheet, "Pump").translate(1, 0, 0)
    back()
    (tmp_path / "edited.dxf").unlink()
    deckplan("run", "plan.h5", "-o", "again.h5")
    with h5py.File(tmp_path / "again.h5") as file:
        assert np.isclose(file["stages/check/front/x"][0, 1], 8.2)


def test_python_reads_a_sheet_through_the_c_interface(sheet, python, tmp_path):
    block_of(sheet, "Pump").dxf.insert = (20, 0, 1)
    sheet.saveas(tmp_path / "edited.dxf")
    python("round_trip.py")
