"""Weight lists and workbooks as yards lay them out."""

import datetime
import json
import re

import h5py
import numpy as np
import openpyxl
import pytest
from conftest import write_plan
from openpyxl.styles import Font

BOX = {"waterline": [[0, 5], [40, 5]], "depth": 4}
HEADER = "name,mass,lcg,vcg\n"
HULL = "Steel,200,20,2\nOutfit,100,20,3.5\n"
STORES = "Fuel,60,20,1\nWater,40,20,1\n"


@pytest.fixture
def weigh(evaluate, tmp_path):
    def run(text, expect=0, **options):
        (tmp_path / "weights.csv").write_text(text)
        return evaluate(BOX, {"file": "weights.csv"} | options, expect)

    return run


LISTS = {
    "titles": HEADER + "100 HULL,,,\n" + HULL + "Stores:,,,\n" + STORES,
    "a header on each page": HEADER + HULL + HEADER + STORES,
    "subtotals": HEADER
    + HULL
    + "Hull total,300,20,2.5\n"
    + STORES
    + "Sub-total stores,100,,\nGrand Total,400,,\n",
    "groups by any name": HEADER + HULL + "Skrog,300,20,2.5\n" + STORES,
    "groups with a mass alone": HEADER + HULL + "Hull,300,,\n" + STORES + "Stores,100,,\n",
    "a sum above its group": HEADER + "Hull,300,20,2.5\n" + HULL + "Deadweight,100,20,1\n" + STORES,
    "a lightship of its own": HEADER + "Light ship,300,20,2.5\n" + STORES + "Deadweight,100,20,1\n",
    "a group of one": HEADER + "Steel,300,20,2.5\nLightship,300,20,2.5\n" + STORES,
    "rounded sums": HEADER
    + "Steel,200.4,20,2\nOutfit,100.4,20,3.5\nLightship,301,20,2.5\nFuel,99.2,20,0.988\n",
    "other units in a sum": HEADER + HULL + "Lightship,300000 kg,20,2500 mm\n" + STORES,
    "pieces": "name,Pcs.,mass,lcg,vcg\nSteel,,300,20,2.5\nDrum,20,5,20,1\nSpare,0,9,20,9\n",
    "masses for each and for all": "name,Qty,Unit mass,Mass,lcg,vcg\n"
    "Steel,1,300,300,20,2.5\nDrum,20,5,100,20,1\n",
    "a removal by its count": "name,Nos,mass,lcg,vcg\nSteel,1,305,20,2.5\nOld,-1,5,20,2.5\nFuel,1,100,20,1\n",
    "twins": HEADER + "Steel,300,20,2.5\nLight mast P,50,20,1\nLight mast S,50,20,1\n",
    "headings that are no slips": "Pos,No.,name,Quality,mass,lcg,vcg\n1,1,All,A,400,20,2.125\n",
}


@pytest.mark.parametrize("name", LISTS)
def test_a_list_counts_each_weight_once(name, weigh):
    found = weigh(LISTS[name])
    assert [found["displacement"], found["vcg"]] == pytest.approx([400, 2.125], abs=1e-3)


@pytest.mark.parametrize("seed", range(8))
def test_a_list_in_groups_weighs_what_its_members_do(seed, weigh):
    random = np.random.default_rng(seed)
    groups = [random.uniform((1, 15, 1), (20, 25, 3), (random.integers(2, 7), 3)).round(2) for _ in range(6)]
    text = HEADER
    for k, group in enumerate([*groups, np.concatenate(groups)]):
        members = "".join(f"Part,{mass},{x},{z}\n" for mass, x, z in group) if k < 6 else ""
        _, x, z = np.average(group, axis=0, weights=group[:, 0])
        total = f"Group {k},{group[:, 0].sum():.1f},{x:.2f},{z:.2f}\n"
        text += total + members if seed % 2 and k < 6 else members + total * (k < 6 or seed % 2 == 0)
    assert weigh(text)["displacement"] == pytest.approx(np.concatenate(groups)[:, 0].sum())


def test_a_row_that_may_be_a_sum_counts_until_the_user_says_otherwise(weigh):
    text = HEADER + "Tank P,100,20,1\nTank S,100,20,1\nTank C,200,20,1\n"
    found = weigh(text)
    assert found["displacement"] == 400
    assert '"Tank C" may be a sum' in found["message"]
    assert "warning" not in weigh(text, sums="keep")["message"]
    assert weigh(text, sums="skip")["displacement"] == 200


def test_a_heading_can_say_that_a_mass_is_for_all_pieces(weigh):
    found = weigh("name,Qty,Total weight,lcg,vcg\nDrum,20,100,20,1\n", columns={"Total weight": "mass"})
    assert found["displacement"] == 100


def test_what_cannot_be_a_list_of_weights_is_refused(weigh):
    assert "more is taken off than there is" in weigh(HEADER + "Old,-5,20,1\n", 2)["message"]
    assert (
        'weights.csv:4: this row of "weights" needs "vcg"'
        in weigh(HEADER + HULL + "Crane,300,9,\n", 2)["message"]
    )


def test_a_removal_takes_its_share_of_the_bending_moment(evaluate):
    steel = {"mass": 400, "lcg": 20, "vcg": 2, "x_aft": 0, "x_fwd": 40}
    found = evaluate(BOX, [steel, {"mass": -40, "lcg": 20, "vcg": 2}])
    assert found["moment"].max() == pytest.approx(40 * 9.81 * 40 / 8, rel=1e-3)


@pytest.fixture
def book(evaluate, tmp_path):
    """Steel of 300 t on row 2 and a pump of 450 t on row 3, after `change` to the sheet."""

    def run(change, expect=0):
        workbook = openpyxl.Workbook()
        for row in (["name", "mass", "lcg", "vcg", "Remark"], ["Steel", 300, 20, 2], ["Pump", 450, 20, 1]):
            workbook.active.append(row)
        change(workbook.active)
        workbook.save(tmp_path / "weights.xlsx")
        return evaluate(BOX, "weights.xlsx", expect)

    return run


@pytest.mark.parametrize(
    ("code", "tonnes"),
    [
        ('#,##0.0" kg"', 0.45),
        (r"0\ \k\g;[Red]\-0\ \k\g", 0.45),
        ('General "lbs"', 450 * 0.45359237e-3),
        ("0 [$kg]", 0.45),
        ('0.00,"t"', 0.45),
        ('_(* #,##0.00_);_(* (#,##0.00);_(* "-"??_)', 450),
        ("0.00E+00", 450),
        ("# ?/?", 450),
        ("[Red]0.0", 450),
    ],
)
def test_a_number_means_what_its_format_shows(code, tonnes, book):
    found = book(lambda sheet: setattr(sheet["B3"], "number_format", code))
    assert found["displacement"] == pytest.approx(300 + tonnes)
    assert "no unit" not in found["message"]


@pytest.mark.parametrize(
    "code", ["d-mmm", "dd/mm/yyyy", "[h]:mm:ss", "mm:ss.0", '[$-407]d"."mmmm', "mm-dd-yy"]
)
def test_a_date_is_refused_in_any_format(code, book):
    message = book(lambda sheet: setattr(sheet["D3"], "number_format", code), 2)["message"]
    assert 'weights.xlsx:3: "vcg" is a date' in message


def test_only_the_columns_that_are_read_must_hold_values(book):
    def spoil(sheet):
        sheet["E2"], sheet["E3"] = datetime.date(2025, 5, 1), "#N/A"

    assert book(spoil)["displacement"] == 750
    assert '"mass" is "TRUE"' in book(lambda sheet: sheet.cell(3, 2, True), 2)["message"]


def test_what_a_sheet_hides_or_adds_is_told(book):
    assert (
        '"Pump") is struck out'
        in book(lambda sheet: setattr(sheet["A3"], "font", Font(strike=True)))["message"]
    )
    assert (
        '"Fr.", which is no unit'
        in book(lambda sheet: setattr(sheet["C3"], "number_format", '"Fr. "0'))["message"]
    )
    assert "counts in full for each" in book(lambda sheet: sheet.merge_cells("B2:B3"))["message"]


def test_merged_cells_bind_each_row_once(book):
    def over_two_lines(sheet):
        sheet["E4"] = "a second remark"
        for column in "ABCD":
            sheet.merge_cells(f"{column}3:{column}4")

    def two_headers(sheet):
        sheet.insert_rows(2)
        sheet["B2"], sheet["C2"], sheet["D2"] = "[kg]", "[m]", "[m]"
        sheet.merge_cells("A1:A2")

    assert book(lambda sheet: sheet.merge_cells("D2:D3"))["vcg"] == 2
    assert book(over_two_lines)["displacement"] == 750
    assert book(two_headers)["displacement"] == pytest.approx(0.75)


def test_an_item_without_a_vcg_has_half_its_height(deckplan, tmp_path):
    def run(item, expect=0):
        ship = {"decks": [{"name": "Main", "z": 4, "outline": [[0, -5], [40, -5], [40, 5], [0, 5]]}]}
        place = {"name": "Pump", "length": 1, "width": 1, "mass": 1, "deck": "Main", "x": 9, "y": 0}
        write_plan(tmp_path, e={"use": "evaluate", "with": {"ship": ship, "items": [place | item]}})
        return deckplan("run", "plan.yaml", expect=expect)

    assert re.search(r"VCG\D+5\.5", run({"height": 3}).stdout)
    assert '"Pump" needs "vcg", or a "height"' in run({}, 2).stderr


@pytest.mark.parametrize("name", ["Boat 🚢", "No.\u00a0214\x85b", "C:\\ud83d\\udea2", 'say "a: b"\nc: d'])
def test_any_name_comes_through_json_and_yaml(name, deckplan, tmp_path):
    ship = {"decks": [{"name": name, "z": 0, "outline": [[0, 0], [4, 0], [0, 4]]}]}
    item = {"name": "Pump", "length": 1, "width": 1, "mass": 1, "vcg": 0, "deck": name, "x": 1, "y": 1}
    (tmp_path / "ship.json").write_text(json.dumps(ship))
    write_plan(tmp_path, e={"use": "evaluate", "with": {"ship": "ship.json", "items": [item]}})
    assert "warning" not in deckplan("run", "plan.yaml").stderr


@pytest.mark.parametrize(
    "text", ["name: 'Boat\nlimits: {gm: 1}\n", 'name: "Boat\nlimits: {gm: 1}\n# 12"\n', 'name: &a "Boat\n']
)
def test_a_quote_that_swallows_the_next_key_is_refused(text, deckplan, tmp_path):
    (tmp_path / "ship.yaml").write_text(text)
    write_plan(tmp_path, e={"use": "evaluate", "with": {"ship": "ship.yaml"}})
    assert "ship.yaml:1:7: this quote is not closed" in deckplan("run", "plan.yaml", expect=2).stderr


@pytest.mark.parametrize("way", ["--set", "sweep"])
@pytest.mark.parametrize("named", ["weights.csv", {"file": "weights.csv", "decimal": "point"}])
def test_a_list_in_which_one_cell_is_set_is_read_as_it_is_otherwise(deckplan, tmp_path, way, named):
    rows = "Name,Mass (kg),LCG,VCG\nSteel,200000,20,2\nOutfit,100000,20,2\nTotal,300000,20,2\n"
    (tmp_path / "weights.csv").write_text(rows)
    ship = {"hull": {"waterline": [[0, 5], [40, 5]], "depth": 4}, "weights": named}
    plan = {"stages": {"it": {"use": "evaluate", "with": {"ship": ship}}}}
    if way == "sweep":
        plan["sweep"] = {"grid": {"it.ship.weights.1.mass": [50]}}
    (tmp_path / "plan.yaml").write_text(json.dumps(plan))
    told = deckplan("run", "plan.yaml", *([] if way == "sweep" else [way, "it.ship.weights.1.mass=50"]))
    assert "weights.csv:4" in told.stderr
    with h5py.File(tmp_path / "plan.h5") as file:
        run = file["cases/0"] if way == "sweep" else file
        assert run["stages/it/condition/displacement"][0] == 250
