"""Files as people save them give the values of a clean one, or a message that names the cause."""

import json
import os
import zipfile
from pathlib import Path

import h5py
import jsonschema
import openpyxl
import pytest
import yaml
from conftest import write_plan

SHIP = {"decks": [{"name": 2, "z": 0, "outline": [[0, -9], [90, -9], [90, 9], [0, 9]]}]}
CLEAN = [["Kjøl", 1.25, 0.5, 1250.5, 0.4], ["Tank, aft", 12, 2, 3, 1]]
HEADER = "name,length,width,mass,vcg\n"
PLAIN = HEADER + 'Kjøl,1.25,0.5,1250.5,0.4\n"Tank, aft",12,2,3,1\n'
GERMAN = "name;length;width;mass;vcg\nKjøl;1,25;0,5;1.250,5;0,4\nTank, aft;12;2;3;1\n"


@pytest.fixture
def run(deckplan, tmp_path):
    def with_items(content, name="items.csv", expect=0, **options):
        if content is not None:
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        items = {"file": name} | options if options else name
        write_plan(tmp_path, s={"use": "initialize", "with": {"ship": SHIP, "items": items, "population": 1}})
        return deckplan("run", "plan.yaml", expect=expect).stderr

    return with_items


@pytest.fixture
def read(tmp_path):
    def rows(*columns):
        with h5py.File(tmp_path / "plan.h5") as file:
            table = file["pipeline/stages/s/with/items"]
            columns = columns or ("name", "length", "width", "mass", "vcg")
            values = [
                table[c].asstr()[()]
                if table[c].dtype.kind == "O"
                else table[c][()].round(9)
                if table[c].dtype.kind == "f"
                else table[c][()]
                for c in columns
            ]
            return [list(row) for row in zip(*values, strict=True)]

    return rows


FORMS = {
    "bom": PLAIN.encode("utf-8-sig"),
    "utf-16 with tabs": GERMAN.replace(";", "\t").replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": PLAIN.encode("utf-16-be"),
    "windows-1252": PLAIN.encode("cp1252"),
    "old mac": PLAIN.replace("\n", "\r"),
    "semicolons": GERMAN,
    "sep": "sep=|\n" + GERMAN.replace(";", "|"),
    "quoted decimal commas": HEADER + 'Kjøl,"1,25","0,5","1250,5","0,4"\n"Tank, aft",12,2,3,1\n',
    "thousands commas": PLAIN.replace("1250.5", '"1,250.5"'),
    "thousands settled by another number": GERMAN.replace("1,25;", "1,250;"),
    "non-breaking spaces": GERMAN.replace("1.250,5", "\u00a01\u202f250,5\u00a0"),
    "apostrophes": PLAIN.replace("1250.5", "1'250.5"),
    "titles and empty rows": "Equipment, rev. 3\nMass,in tonnes\n\n" + PLAIN.replace("\n", "\n,,,,\n"),
    "empty columns": "".join(
        f",{line.replace(',', ',,', 1) if 'Tank' not in line else line.replace(',12', ',,12')},,\n"
        for line in PLAIN.splitlines()
    ),
    "totals": PLAIN + "Total:,,,1253.5,\n",
    "totals that look like an item": PLAIN + "Total weight,13.25,2.5,1253.5,0.7\n",
    "totals without a label": PLAIN + ",,,1253.5,\n",
    "other names": "Qty,WEIGHT,Supplier,Item,Beam,VCG,Length\n"
    '1,1250.5,x,Kjøl,0.5,0.4,1.25\n1,3,y,"Tank, aft",2,1,12\n',
    "an item number beside the name": "Item,Name,length,width,mass,vcg\n"
    '1.1,Kjøl,1.25,0.5,1250.5,0.4\n1.2,"Tank, aft",12,2,3,1\n',
    "units in headings": 'name,Length [mm],"Width, cm","Weight\n(kg)",vcg_mm\n'
    'Kjøl,1250,50,1250500,400\n"Tank, aft",12000,200,3000,1000\n',
    "a row of units": HEADER + '-,mm,[m],kg,(cm)\nKjøl,1250,0.5,1250500,40\n"Tank, aft",12000,2,3 t,100\n',
    "units on values": HEADER + 'Kjøl,1250 mm,50cm,1250.5 tonnes,0.4 m\n"Tank, aft",12,2,3000 KG,1\n',
}


@pytest.mark.parametrize("form", FORMS)
def test_an_ordinary_file_reads_as_a_clean_one(run, read, form):
    notes = run(FORMS[form])
    assert read() == CLEAN
    assert ("totals" in form) == ("holds totals, so it is skipped" in notes)


def test_feet_inches_and_pounds(run, read):
    run(HEADER + 'A,40 ft,8\'6",2 long tons,3 ft 6 in\nB,"20\' 1.5""",96in,1000 lb,1\n')
    assert read() == [["A", 12.192, 2.5908, 2.032093818, 1.0668], ["B", 6.1341, 2.4384, 0.45359237, 1]]


def test_flags_minus_signs_decks_by_number_and_line_breaks(run, read):
    flags = ["yes", "x", "1", "TRUE", "no", "0", ""]
    run(
        "name,length,width,mass,vcg,deck,x,y,fixed\n"
        + "".join(f'"A\r\nB",1,1,1,1,2,{3 * k + 1},−1.5,{flag}\n' for k, flag in enumerate(flags))
    )
    assert read("name", "deck", "y", "fixed") == [["A\nB", "2", -1.5, k < 4] for k in range(7)]


def test_options_settle_what_a_file_leaves_open(run, read):
    text = "Имя;length;width;Масса;vcg\nНасос;1,250;1;2;1\n".encode("cp1251")
    for decimal, length in (("comma", 1.25), ("point", 1250)):
        run(
            text.replace(b"length", b"length [mm]"),
            encoding="windows-1251",
            decimal=decimal,
            columns={"Имя": "name", "Масса": "mass [kg]"},
        )
        assert read() == [["Насос", length / 1000, 1, 0.002, 1]]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)


def test_a_workbook_gives_its_sheet_and_the_saved_values_of_formulas(run, read, tmp_path):
    rows = [
        ["Equipment"],
        [],
        [None, *HEADER.strip().split(",")],
        [None, *CLEAN[0]],
        [None, *CLEAN[1][:3], "=1+2", "1"],
    ]
    workbook(tmp_path / "a.xlsx", Notes=[["Nothing"]], List=rows)
    assert (
        "a.xlsx:5" in (error := run(None, "a.xlsx", expect=2)) and "formula that was saved without" in error
    )
    with zipfile.ZipFile(tmp_path / "a.xlsx") as old, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(
                name,
                old.read(name)
                .replace(b"<v></v>", b"<v>3</v>")
                .replace(b"<v/>", b"<v>3</v>")
                .replace(b"<v />", b"<v>3</v>"),
            )
    run(None, "b.xlsx")
    assert read() == CLEAN
    workbook(tmp_path / "c.xlsx", Old=rows[:4], New=[rows[2], [None, "A", 1.125, 1, 1, 1]])
    assert "several sheets could be" in run(None, "c.xlsx", expect=2)
    run(None, "c.xlsx", sheet="New")
    assert read() == [["A", 1.125, 1, 1, 1]]


@pytest.mark.skipif("DECKPLAN_OUTSIDE_DATA" not in os.environ, reason="DECKPLAN_OUTSIDE_DATA is not set")
def test_a_real_workbook_opens(deckplan, tmp_path):
    path = Path(os.environ["DECKPLAN_OUTSIDE_DATA"], "sofia/condition-4-original.xlsx").resolve()
    rows = [
        row for row in list(openpyxl.load_workbook(path, data_only=True)["GeneralCargo"].values)[1:] if row[1]
    ]
    weights = {"file": str(path), "sheet": "GeneralCargo", "columns": {"Xg": "lcg", "Yg": "tcg", "Zg": "vcg"}}
    write_plan(tmp_path, e={"use": "evaluate", "with": {"ship": {"weights": weights}}})
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["stages/e/condition/displacement"][0] == pytest.approx(sum(row[1] for row in rows))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HEADER + 'A,1,1,"1,250",1\n', 'items.csv:2: "1,250" may have decimals or thousands'),
        ("name;length;width;mass;vcg\nA;1;1;1.250;1\n", "decimal: comma"),
        (GERMAN + "B;1.5;1;1;1\n", 'items.csv:4: "1.5" needs a point for decimals, but "1,25" on line 2'),
        (HEADER + "A,1,1,2,5,1\n", "items.csv:2: this row has 6 cells"),
        (
            HEADER.replace("\n", ",\n") + "A,1,1,2,5,1\n",
            'items.csv:2: column 6 holds "1", but has no heading',
        ),
        (PLAIN + "A,1,1\n", "items.csv:4: this row has 3 cells"),
        ("", "items.csv:1: the file is empty"),
        (PLAIN + "A,1,1,NaN,1\n", 'items.csv:4: "mass" is "NaN"'),
        (PLAIN + "A,inf,1,1,1\n", 'items.csv:4: "length" is "inf"'),
        (PLAIN + "A,-1,1,1,1\n", 'items.csv:4: "length" is -1'),
        (PLAIN + "A,1,1,3 ton,1\n", 'items.csv:4: "mass" is "3 ton"; a "ton" may be a tonne'),
        (PLAIN.replace("mass", "Weight (tons)"), 'items.csv:1: in the heading of "mass", a "ton" may be'),
        (PLAIN.replace("mass", "mass [mm]"), '"mm" cannot be turned into t'),
        (PLAIN.replace("mass", "mass [stone]"), '"stone" is no unit'),
        (PLAIN.replace("width", "length"), '"length" appears twice'),
        (
            PLAIN + "Pump,4500,1,1,1\n",
            'items.csv:4: "Pump" is 4500 m long, on a ship of 90 m; is that in mm?',
        ),
        (PLAIN.encode() + "Kjøl,1,1,1,1\n".encode("cp1252"), "items.csv:4: the byte 0xF8 is not UTF-8"),
        (PLAIN + '"A,1,1,1,1\n', "items.csv:4: a quote opens"),
        (HEADER + "x," * 1001, "1000 cells at most"),
    ],
    ids=range(19),
)
def test_what_could_be_misread_is_refused_with_its_line(run, content, message):
    assert message in run(content, expect=2)


def test_a_mass_that_looks_like_kilograms_is_pointed_out(run):
    assert 'items.csv:2: "Pump" weighs 800 t' in run(HEADER + "Pump,1.4,0.9,800,0.5\n")


def test_a_pipeline_from_windows(deckplan, read, tmp_path):
    (tmp_path / "lists").mkdir()
    (tmp_path / "lists/æ.csv").write_text(PLAIN, encoding="utf-8")
    (tmp_path / "deck.csv").write_text("X [ft];Y [ft]\n0;0\n100;0\n100;20,5\n0;20,5\n")
    text = "stages:\r\n  s:\r\n    use: initialize\r\n    with:\r\n      items: lists\\æ.csv\r\n"
    text += "      ship: {decks: [{name: A, z: 2500 mm, max_load: 3000000 kg/m², outline: deck.csv}]}\r\n"
    for encoding in ("utf-16", "cp1252"):
        (tmp_path / "plan.yaml").write_bytes(text.encode(encoding))
        assert '"A" at z = 2.50 m has 190.5 m²' in deckplan("check", "plan.yaml").stdout


def test_a_small_archive_that_unzips_to_a_huge_one_is_refused(run, tmp_path):
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/_rels/workbook.xml.rels", b" " * (97 << 20))
    assert "unzipped, it is larger than the limit" in run(None, "a.xlsx", expect=2)


@pytest.mark.parametrize("template", ["decks", "engine-room", "ferry", "balance", "coverage"])
def test_a_starter_project_runs_and_suits_the_schema(deckplan, tmp_path, template):
    deckplan("init", template, "new")
    plan = yaml.safe_load((tmp_path / "new/plan.yaml").read_text())
    jsonschema.validate(plan, json.loads((tmp_path / "new/deckplan.schema.json").read_text()))
    timed = [
        f"--set={name}.seconds=0.5"
        for name, stage in plan["stages"].items()
        if "seconds" in stage.get("with", {})
    ]
    assert "warning" not in deckplan("run", "new/plan.yaml", *timed).stderr
    assert (tmp_path / "report.html").exists()
    assert "is there already" in deckplan("init", template, "new", expect=2).stderr


def test_the_schema_takes_every_pipeline_and_no_misspelt_key(deckplan, source):
    schema = jsonschema.Draft7Validator(json.loads(deckplan("stages", "--schema").stdout))
    schema.check_schema(schema.schema)
    for path in (source / "pipelines").rglob("*.yaml"):
        schema.validate(yaml.safe_load(path.read_text()))
    assert not schema.is_valid({"stages": {"a": {"use": "optimize-decks", "with": {"generatons": 5}}}})
