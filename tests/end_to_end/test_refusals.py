"""Bad input is refused before any search, with its place and cause, and harms no file."""

from pathlib import Path

import h5py
import pytest
from conftest import Command, write_plan

FIRST = "  a: {use: weigh}\n"

FAULTS = {
    "a misspelt parameter": (
        "  b: {use: add, with: {balast: 1}}",
        'plan.yaml:3:24: add has no parameter "balast"; did you mean "ballast"?',
    ),
    "a misspelt key of a stage": (
        "  b: {use: add, form: a}",
        'plan.yaml:3:17: stage "b" has no key "form"; did you mean "from"?',
    ),
    "a misspelt key of the pipeline": (
        "sed: 2",
        'plan.yaml:3:1: a pipeline has no key "sed"; did you mean "seed"?',
    ),
    "a misspelt stage": (
        "  b: {use: wiegh}",
        'plan.yaml:3:7: no plugin has a stage "wiegh"; did you mean "weigh"?',
    ),
    "a wrong type": (
        "  b: {use: add, with: {ballast: heavy}}",
        'plan.yaml:3:24: "ballast" is "heavy"; it must be a number, in t',
    ),
    "a missing file": (
        "  b: {use: add, with: {loads: gone.csv}}",
        'plan.yaml:3:24: cannot read "gone.csv": No such file or directory',
    ),
    "a file of an unknown format": (
        "  b: {use: add, with: {loads: loads.ods}}",
        'plan.yaml:3:24: "loads" is "loads.ods"; it must name a file that ends in .csv',
    ),
    "a bad cell": (
        "  b: {use: add, with: {loads: loads.csv}}",
        'loads.csv:3: "mass" is -3.2; it must be 0 t or more',
    ),
    "a cycle": (
        "  b: {use: add, from: c}\n  c: {use: add}",
        'plan.yaml:3:3: the stages form a cycle: "b" takes input from "c", which takes it from "b"',
    ),
    "an unknown id": ("  b: {use: add, from: z}", 'plan.yaml:3:17: the pipeline has no stage "z"'),
    "an input that is not wanted": ("  b: {use: weigh, from: a}", "plan.yaml:3:19: weigh takes no input"),
    "no input": ("  b: {use: add, from: []}", 'plan.yaml:3:17: add needs "sums" from an earlier stage'),
    "two inputs": ("  b: {use: add}\n  c: {use: add, from: [a, b]}", "plan.yaml:4:17: add takes one input"),
    "an input of another kind": (
        "  b: {use: optimize-decks}",
        'plan.yaml:3:3: optimize-decks takes "arrangements", but stage "a" gives "sums"',
    ),
    "an id twice": (FIRST, 'plan.yaml:3:3: "a" is given twice, first on line 2'),
    "an id with a dot": ("  b.c: {use: add}", 'plan.yaml:3:3: the id "b.c" must'),
    "a later version": ("version: 2\nnew: 1", 'plan.yaml:3:1: "version" is 2; this deckplan reads version 1'),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_before_any_search_and_earlier_results_stay(
    fault: str, probe: Command, tmp_path: Path
) -> None:
    (tmp_path / "loads.csv").write_text("mass\n1\n-3.2\n")
    assert "searching" in probe(FIRST).stderr
    earlier = (tmp_path / "plan.h5").read_bytes()

    lines, message = FAULTS[fault]
    done = probe(FIRST + lines, expect=2)
    assert done.stderr.startswith(message)
    assert done.stderr.count("\n") == 1 and done.stdout == ""
    assert (tmp_path / "plan.h5").read_bytes() == earlier
    assert {path.name for path in tmp_path.iterdir()} == {"loads.csv", "plan.yaml", "plan.h5"}


def test_the_faults_of_all_stages_come_at_once(probe: Command) -> None:
    done = probe("  a: {use: weigh, with: {ballast: x}}\n  b: {use: ad}\n  c: {use: add, from: z}", expect=2)
    assert [line.split(":")[1] for line in done.stderr.splitlines()] == ["2", "3", "4"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--set", "a.balast=1"], '--set a.balast: weigh has no parameter "balast"'),
        (["--set", "z.ballast=1"], '--set z.ballast: the pipeline has no stage "z"'),
        (["--set", "a.ballast"], "STAGE.KEY=VALUE"),
        (["--set", "a.ballast=[1"], "--set a.ballast: this is not valid YAML"),
        (["--seed", "-1"], '--seed: "seed" is -1; it must be 0 or more'),
        (["--threads", "many"], '"threads" is "many"; it must be a whole number'),
        (["--frobnicate"], "--frobnicate"),
        (["--plugin", "gone.so"], 'cannot load "gone.so"'),
        (["-o", "gone/out.h5"], 'cannot write "gone/out.h5": No such file or directory'),
        (["-o", "."], "it is not a plain file"),
        (["-o", "./plan.yaml"], "it is an input of this pipeline"),
        (["-o", "loads.csv"], "it is an input of this pipeline"),
    ],
)
def test_a_bad_argument_is_named_before_any_search(
    arguments: list[str], message: str, probe: Command, tmp_path: Path
) -> None:
    (tmp_path / "loads.csv").write_text("mass\n1\n")
    done = probe("  a: {use: weigh, with: {loads: loads.csv}}", *arguments, expect=2)
    assert message in done.stderr and "searching" not in done.stderr


@pytest.mark.posix
def test_a_library_that_is_no_plugin_is_refused_by_name(deckplan: Command, build: Path) -> None:
    done = deckplan("stages", "--plugin", build / "lib" / "libdeckplan.so", expect=2)
    assert 'libdeckplan.so" is no plugin' in done.stderr


def test_show_refuses_what_is_not_whole_results_of_a_known_format(
    probe: Command, deckplan: Command, tmp_path: Path
) -> None:
    probe(FIRST)
    whole = (tmp_path / "plan.h5").read_bytes()
    (tmp_path / "cut.h5").write_bytes(whole[: len(whole) // 2])
    h5py.File(tmp_path / "foreign.h5", "w").close()
    with h5py.File(tmp_path / "plan.h5", "r+") as file:
        file.attrs["format_version"] = 2
    with h5py.File(tmp_path / "loop.h5", "w") as file:
        file["again"] = file["/"]
        file.attrs.update(format="deckplan-results", format_version=1)

    for name, cause in {
        "gone.h5": "No such file",
        "plan.yaml": "not an HDF5 file",
        "cut.h5": "truncated",
        "foreign.h5": "does not hold deckplan's results",
        "plan.h5": "has format version 2",
        "loop.h5": "nested too deep",
    }.items():
        [line] = deckplan("show", name, expect=2).stderr.splitlines()
        assert name in line and cause in line


BOX = {"x": [0, 1], "y": [0, 1], "z": [0, 1]}


@pytest.mark.parametrize(
    ("owner", "key", "entry", "limit"),
    [
        ("ship", "tanks", {"name": "Tank", "box": BOX}, 2000),
        ("ship", "damage", {"name": "Side", "flooded": ["Tank"]}, 500),
        ("ship", "windage", [0, 0], 10_000),
        ("deck", "doors", {"x": 1, "y": 1, "width": 1}, 2000),
        ("deck", "entrances", {"x": 1, "y": 1}, 200),
    ],
)
def test_a_list_past_its_limit_is_refused(deckplan, tmp_path, owner, key, entry, limit):
    parts = {"deck": {"name": "Main", "z": 0}, "ship": {"hull": {"waterline": [[0, 5], [40, 5]], "depth": 4}}}
    parts[owner][key] = [entry] * (limit + 1)
    ship = parts["ship"] | {"decks": [parts["deck"]]}
    write_plan(tmp_path, it={"use": "evaluate", "with": {"ship": ship}})
    told = deckplan("check", "plan.yaml", expect=2).stderr
    assert f'"{key}" has {limit + 1} entries; the limit is {limit}' in told


def test_the_faults_of_a_failing_layout_outlast_a_choice(deckplan, tmp_path):
    floor = {"name": "Main", "z": 0, "outline": [[0, 0], [9, 0], [9, 9], [0, 9]]}
    box = {"length": 2, "width": 2, "mass": 1, "vcg": 1, "deck": "Main", "x": 3, "y": 3}
    drawn = {"ship": {"decks": [floor]}, "items": [box | {"name": "A"}, box | {"name": "B"}]}
    first, last = {"use": "evaluate", "with": drawn}, {"use": "evaluate", "from": "choice"}
    write_plan(tmp_path, first=first, choice={"use": "select"}, last=last)
    deckplan("run", "plan.yaml", expect=3)
    with h5py.File(tmp_path / "plan.h5") as file:
        assert "overlaps" in file["stages/last"].attrs["message"]
