"""Checks of the package as an analyst uses it. test_python.py runs each in a process of its own."""

import base64
import contextlib
import html.parser
import io
import logging
import os
import pickle
import re
import runpy
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import deckplan
import numpy as np
import pytest
import samples

RESULTS = os.environ["SAMPLE_RESULTS"]
COMMAND = Path(os.environ["DECKPLAN_LIBRARY"]).parents[1] / "bin/deckplan"
SOURCE = Path(__file__).parents[3]
DECK = {"name": "Main", "z": 0, "outline": [[0, -5], [20, -5], [20, 5], [0, 5]]}
SHIP = {"decks": [DECK]}
BOX = {"length": 2, "width": 1, "mass": 1, "vcg": 1}
ELL = [[0, 0], [3, 0], [3, 1], [1, 1], [1, 2], [0, 2]]


class Page(html.parser.HTMLParser):
    def __init__(self, shown):
        super().__init__()
        self.tags, self.text, self.plans = set(), "", []
        self.feed(shown._repr_html_())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "img":
            self.plans.append(base64.b64decode(dict(attributes)["src"].split(",")[1]))

    def handle_data(self, data):
        self.text += data


def frames_are_read_as_files_and_messages_name_their_rows():
    import pandas as pd

    logging.basicConfig(stream=(warnings := io.StringIO()))
    items = pd.DataFrame(
        {
            "Item": ['Two\n"lines", ø', "'=1", "Total"],
            "Length [mm]": [2000, 1125, None],
            "Breadth": ["3 ft", 1.125, None],
            "Weight (kg)": [500, 1500, 2000],
            "vcg": np.float32([0.1, 0.5, np.nan]),
            "Deck": ["Main", "Main", None],
            "x": [4, 12, None],
            "y": pd.array([2, -2, None], "Int64"),
        },
        index=[10, 20, 30],
    )
    untouched = items.copy()
    stage = deckplan.evaluate(SHIP, items)
    assert items.equals(untouched)
    design = stage.design()
    assert design["name"].tolist() == items["Item"].tolist()[:2] and design["vcg"].tolist() == [0.1, 0.5]
    assert design[["length", "width"]].to_numpy() == pytest.approx(np.array([[2, 0.9144], [1.125, 1.125]]))
    assert stage["condition/lcg"][0] == pytest.approx((0.5 * 4 + 1.5 * 12) / 2)
    assert "items, row 30: " in warnings.getvalue() and ".csv" not in warnings.getvalue()
    for wrong, message in (
        (items.assign(vcg=[1, -1, None]), '^items, row 20: "vcg" is -1'),
        (items.assign(Deck=["Mian", "Main", None]), '^items, row 10: .*did you mean "Main"'),
        (items.assign(Breadth=["0,5", 1.125, None], vcg=[1, 1, None]), '^items, row 10: "0,5"'),
        (items.assign(clearence=1), '^items: .*did you mean "clearance"'),
        ({"name": ["A", "B"], "mass": [1]}, '^items: .*"name" has 2, "mass" has 1'),
    ):
        with pytest.raises(deckplan.BadInput, match=message) as caught:
            deckplan.evaluate(SHIP, wrong)
        assert tempfile.gettempdir() not in str(caught.value)

    german = items.rename(columns={"Weight (kg)": "Gewicht"}).assign(Breadth=["0,5", 1.125, None])
    options = {"file": german, "columns": {"Gewicht": "mass [kg]"}, "decimal": "comma"}
    assert deckplan.evaluate(SHIP, options).design()["width"].tolist() == [0.5, 1.125]
    with pytest.raises(deckplan.BadInput, match='"items" has no heading "Masse"') as caught:
        deckplan.evaluate(SHIP, options | {"columns": {"Masse": "mass"}})
    assert ".csv" not in str(caught.value)
    two_rows = "name,length,width,mass,vcg,deck,x,y\n,cm,m,kg,m,,m,m\nA,150,1,250,1,Main,5,0"
    (item,) = deckplan.evaluate(SHIP, pd.read_csv(io.StringIO(two_rows), header=[0, 1]))["items"]
    assert (item["length"], item["mass"]) == (1.5, 0.25)

    # A frame keeps its units where it is a list, and in a sweep.
    in_kg = pd.read_csv(io.StringIO(two_rows), header=[0, 1])
    walls = pd.DataFrame([[15, 200]], columns=pd.MultiIndex.from_tuples([("x", "m"), ("thickness", "mm")]))
    stated = deckplan.evaluate(SHIP | {"bulkheads": walls}, in_kg)["problem"]["ship"]
    assert stated["bulkheads"][0]["thickness"] == pytest.approx(0.2)
    stages = {"it": {"use": "evaluate", "with": {"ship": SHIP}}}
    swept = deckplan.run({"stages": stages, "sweep": {"grid": {"it.items": [in_kg]}}})
    assert swept.cases[0]["it"]["items"][0]["mass"] == 0.25

    # A table of offsets, for a box of 20 x 10 m that floats at 2 m.
    offsets = pd.DataFrame(5.0, index=[0.0, 10.0, 20.0], columns=[0, 2, 4])
    weights = pd.DataFrame({"Weight [kg]": [410_000], "LCG": [10], "VCG": [1]})
    barge = deckplan.evaluate({"hull": {"offsets": offsets}, "weights": weights})
    assert barge["condition/draught_aft"][0] == pytest.approx(2)

    plain = pd.DataFrame([BOX | {"deck": "Main", "x": 3, "y": 0}], index=["Pump"])
    plan = {"stages": {"it": {"use": "evaluate", "with": {"ship": SHIP, "items": plain}}}}
    changed = deckplan.run(plan, "kept.h5", overrides={"it.items.0.mass": 7})["it"]
    assert changed.design()[["name", "mass"]].values.tolist() == [["Pump", 7]]
    assert deckplan.run(plan, "kept.h5", overrides={"it.items.0.mass": 7}, resume=True)["it"]["reused"]
    assert deckplan.run("kept.h5")["it"]["condition/displacement"][0] == 7
    for shard in range(2):
        deckplan.run(plan | {"sweep": {"grid": {"it.items.0.mass": [2, 3]}}}, f"{shard}.h5", shard=(shard, 2))
    subprocess.run([COMMAND, "merge", "0.h5", "1.h5", "-o", "all.h5"], check=True)
    assert [case["it"]["items"][0]["mass"] for case in deckplan.read("all.h5").cases.values()] == [2, 3]
    assert "it.items.0.mass=3" in Page(deckplan.read("all.h5")).text


def geometries_stand_for_outlines():
    import pandas as pd
    from shapely.geometry import LineString, MultiPolygon, Point, Polygon, box

    holes = MultiPolygon([box(2, -5, 4, 0), box(14, 0, 16, 5)])
    deck = DECK | {"outline": box(0, -5, 20, 5), "keep_out": holes, "walls": [box(6, 1, 9, 4)]}
    deck["walkways"] = pd.DataFrame({"name": ["Aisle"], "geometry": [box(18, -5, 20, 5)]})
    rows = [BOX | {"name": f"Box {k}"} for k in range(6)]
    rows += [{"name": "Skid", "shape": Polygon(ELL), "mass": 1, "vcg": 1}]
    for items in (rows, pd.DataFrame(rows)):
        layouts = deckplan.arrange({"decks": [deck]}, items, evaluations=2000, tidy=True)
        assert layouts["use"] == "tidy" and layouts.feasible
        bodies = [Polygon(layouts.outline(k)) for k in range(7)]
        assert [body.area for body in bodies] == pytest.approx([2] * 6 + [4])
        for body in bodies:
            assert body.intersection(holes.union(box(18, -5, 20, 5))).area < 1e-5
            assert not body.intersects(box(6, 1, 9, 4).exterior)
    assert isinstance(rows[-1]["shape"], Polygon)
    for x, y in ((6, 2.5), (9, 2.5), (7.5, 1), (7.5, 4)):  # each of the room's four walls
        on_wall = [rows[0] | {"deck": "Main", "x": x, "y": y}]
        assert not deckplan.evaluate({"decks": [deck]}, on_wall).feasible
    for outline, message in (
        (box(0, -5, 20, 5).difference(box(5, 0, 6, 1)), "has a hole"),
        (holes, "has 2 parts"),
        (Point(0, 0), "is a Point"),
        (LineString(), "is empty"),
    ):
        with pytest.raises(deckplan.BadInput, match=f"^ship/decks/0/outline: .*{message}"):
            deckplan.arrange({"decks": [DECK | {"outline": outline}]}, rows)


def a_design_goes_back_in_with_all_its_rules():
    import pandas as pd

    ship = {"decks": [DECK | {"height": 3, "entrances": [{"x": 0.5, "y": 0}]}]}
    items = [
        BOX | {"name": "Pump", "count": 3, "pattern": "row", "clearance": 0.5, "own:Tag": "007"},
        {"name": "Tank", "diameter": 2, "mass": 3, "vcg": 2},  # twice its vcg would not fit under the deck
        {"name": "Skid", "shape": "Ell", "mass": 2, "height": 1, "angles": "90|180"},
    ]
    rules = {
        "distances": [{"from": "Pump", "to": "Tank", "min": 3}],
        "connections": [{"from": "Pump", "to": "Skid"}],
        "access": {"width": 0.6},
    }
    layouts = deckplan.arrange(ship, items, shapes={"Ell": ELL}, evaluations=3000, **rules)
    design = layouts.design()
    assert type(design) is pd.DataFrame and design["own:Tag"][0] == "007"
    for checked in (deckplan.evaluate(ship, design, **rules), deckplan.evaluate(layouts, design)):
        assert checked.feasible, checked.message
        assert checked["front/objectives"][0] == pytest.approx(layouts["front/objectives"][0])
        assert np.array_equal(checked["item_outlines"], layouts["item_outlines"])
        pd.testing.assert_frame_equal(checked.design(), design, check_like=True)

    def broken(**changes):
        placed = design.assign(x=[5, 7.5, 10, 17, 3], y=[3, 3, 3, 0, -3], rotation=[90, 90, 90, 0, 180])
        return deckplan.evaluate(layouts, placed.assign(**changes)).message

    assert broken() == ""
    assert "Pump #" in broken(y=[3, 1, 3, 0, -3])
    assert "Tank" in broken(x=[5, 7.5, 10, 12.5, 3])
    assert "Tank" in broken(height=[2, 2, 2, 3.5, 1])
    with pytest.raises(deckplan.BadInput, match=r'^items, row 2: "Pump #3" is in a pattern'):
        deckplan.evaluate(layouts, design[::-1])

    more = pd.concat([design.assign(fixed=True), pd.DataFrame([BOX | {"name": "New"}])], ignore_index=True)
    again = deckplan.arrange(layouts, more, evaluations=1000).design()
    assert again["x"].tolist()[:5] == design["x"].tolist() and again["name"][5] == "New"
    live = {"use": "assess", "with": {"ship": ship, "items": design, **rules}}
    with deckplan.prepare({"stages": {"live": live}}, "live") as ask:
        assert ask(items=design)["feasible"]


def choices_and_files_are_those_of_the_command():
    results = deckplan.read(RESULTS)
    for stage in ("layout", "ferry", "balance", "coverage"):
        for file in ("a.svg", "a.csv"):
            subprocess.run([COMMAND, "export", RESULTS, "--stage", stage, "-o", file], check=True)
            expected = Path(file).read_bytes()
            assert deckplan.export(results[stage], "ø" + file).read_bytes() == expected
        assert Page(results[stage]).plans == [Path("a.svg").read_bytes()]
    subprocess.run([COMMAND, "report", RESULTS, "-o", "a.html"], check=True)
    assert deckplan.report(RESULTS).read_bytes() == Path("a.html").read_bytes()

    values = results["layout"].frame()
    chosen = deckplan.select(results, weights={"bounding_box": 1}, output="chosen.h5")
    assert chosen.frame()["bounding_box"].tolist() == [values["bounding_box"].min()]
    assert (chosen["front/x"] == results["layout"]["front/x"][chosen["selected"]]).all()
    assert not deckplan.select(results["layout"], limits={"vcg": 0}).feasible
    with pytest.raises(deckplan.BadInput, match="the results file itself"):
        deckplan.select("chosen.h5", output="chosen.h5")
    with pytest.raises(TypeError, match="not a DataFrame"):
        deckplan.export(chosen.design(), "a.svg")

    cars = {"Vehicle": ["Car"], "Qty": [30], "Length [cm]": [500], "Width [cm]": [250]}
    loading = deckplan.load_ferry(SHIP, cars, yard={"lanes": 2}, scenarios=2, test_scenarios=2, evaluations=4)
    assert len(loading.leg()) == (20 // 5) * (10 // 2.5)


def a_notebook_shows_text_as_text_and_marks_what_is_not_feasible():
    results = deckplan.read(RESULTS)
    allowed = {"div", "pre", "table", "thead", "tbody", "tr", "th", "td", "img", "style", "p"}
    design = results["layout"].design(1)
    for shown in (results, results["layout"], design):
        page = Page(shown)
        assert page.tags <= allowed and "feasible designs" in page.text and "NOT " not in page.text
        assert samples.NAMES[0] in ElementTree.fromstring(page.plans[0]).itertext()
    assert page.plans == [deckplan.export(results, "a.svg", 1).read_bytes()]
    assert not Page(design.head(2)).plans and not Page(pickle.loads(pickle.dumps(design))).plans
    design.loc[0, "x"] = 500
    page = Page(design)
    assert "NOT CHECKED" in page.text and "feasible" not in page.text and not page.plans

    heap = [BOX | {"name": name, "deck": "Main", "x": 3, "y": 0} for name in samples.NAMES[:2]]
    stage = deckplan.evaluate(SHIP, heap, output="heap.h5")
    for shown in (stage, deckplan.read("heap.h5")):
        page = Page(shown)
        assert page.tags <= allowed and samples.NAMES[0] in page.text and "feasible design" not in page.text
        assert "NOT FEASIBLE" in page.text and b"NOT FEASIBLE" in page.plans[0]
    with pytest.raises(IndexError, match="no feasible design; the layout is not feasible"):
        stage.design()

    results["layout"]["front/x"][:] = 500
    page = Page(results["layout"])
    assert "NOT CONFIRMED" in page.text and "feasible designs" not in page.text


def a_wrong_name_or_index_names_the_choices():
    results = deckplan.read(RESULTS)
    layout, last = results["layout"], len(results["layout"]["front/x"]) - 1
    for kind, message, call in (
        (
            KeyError,
            "ferry, balance, coverage, start, layout; did you mean 'layout'",
            lambda: results["layot"],
        ),
        (KeyError, "no stage 0 ", lambda: results[0]),
        (KeyError, "no result 'z' in front of stage layout; there are .*rotation", lambda: layout["front/z"]),
        (KeyError, "front/objectives", lambda: layout.units("objectives")),
        (KeyError, "no case 1 ", lambda: results.cases[1]),
        (KeyError, "there are vcg, .*did you mean 'tcg'", lambda: deckplan.plot_front(layout, "tgcg")),
        (IndexError, f"no design 999; it has designs 0 to {last}", lambda: layout.design(999)),
        (IndexError, "no design 'best'", lambda: layout.design("best")),
        (IndexError, "no item 9; it has items 0 to 8", lambda: layout.outline(9)),
        (IndexError, "no scenario 5; it has scenarios 0 to 4", lambda: results["ferry"].design(5)),
        (IndexError, "no leg 1; it has only leg 0", lambda: results["ferry"].leg(1)),
        (deckplan.BadInput, f"designs 0 to {last}", lambda: deckplan.export(layout, "a.svg", 999)),
        (deckplan.BadInput, "vcg.*bounding_box", lambda: deckplan.select(layout, weights={"price": 1})),
        (deckplan.BadInput, "one of vcg, ", lambda: deckplan.arrange(SHIP, [], objectives=["price"])),
        (FileNotFoundError, "in pipelines there are .*demo.yaml", lambda: deckplan.example("pipelines/a")),
    ):
        with pytest.raises(kind, match=message):
            call()
    assert "front/z" not in layout and results.get("layot") is None
    assert layout.design(-1).equals(layout.design(last))
    assert deckplan.running.BadInput is deckplan.BadInput


def a_terminal_shows_a_bar_that_ctrl_c_stops_and_a_pipe_shows_none():
    class Terminal(io.StringIO):
        def isatty(self):
            return True

        def write(self, text):
            super().write(text)
            if "positions" in text:
                signal.raise_signal(signal.SIGINT)

    os.environ["TERM"] = "xterm"
    signal.signal(signal.SIGINT, signal.default_int_handler)
    deckplan._progress_bar.DELAY = deckplan._progress_bar.INTERVAL = 0
    items = [BOX | {"name": "Box", "count": 5}]
    for stream, progress in ((io.StringIO(), None), (Terminal(), False)):
        with contextlib.redirect_stderr(stream), contextlib.redirect_stdout(stream):
            deckplan.arrange(SHIP, items, seconds=0.3, progress=progress)
        assert stream.getvalue() == ""
    with contextlib.redirect_stderr(terminal := Terminal()), pytest.raises(deckplan.Interrupted) as caught:
        deckplan.arrange(SHIP, items, seconds=500)
    assert re.fullmatch(r"(\r\[[# ]+\] +\d+% \d+ s  \w+ *)+\r +\r", terminal.getvalue()), terminal.getvalue()
    assert caught.value.results.status == "cancelled" and caught.value.results["decks"].feasible


def the_short_example_needs_no_optional_package():
    sys.modules.update(pandas=None, shapely=None, matplotlib=None)
    with contextlib.redirect_stdout(printed := io.StringIO()):
        runpy.run_path(str(SOURCE / "sdk/examples/arrange.py"))
    assert re.match(r"[1-9]\d* feasible designs\n", printed.getvalue()) and printed.getvalue().isascii()
    assert {"Hold", "Main", "Workshop"} <= set(ElementTree.parse("arrangement.svg").getroot().itertext())


if __name__ == "__main__":
    globals()[sys.argv[1]]()
