"""Every example in the manual is checked: here, or by the test that this file names.

An example is a fenced or indented block, or a YAML map in a sentence. To add one, give its place to `checks`.
A YAML or CSV fragment needs only an entry in doc_fragments.py.
"""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import h5py
import pytest
import yaml
from conftest import write_plan
from doc_blocks import PAGES, all_examples, checks, claimed, examples_at, text_at
from doc_fragments import (
    BOAT,
    BOAT_ITEMS,
    BOAT_PLAN,
    DECKS,
    FERRY,
    FRAGMENTS,
    FRAGMENTS_WITH_SURFACES,
    Setting,
    deck_drawing,
    item,
    write_files,
    write_pipeline,
)
from ferry_check import rectangle

pytestmark = pytest.mark.posix

# test_manual.py follows these pages from top to bottom.
PAGES_RUN_ELSEWHERE = ("docs/start/tutorial.md", "docs/jobs/")
NOT_EXAMPLES = (
    "architecture: CSV, YAML",  # a diagram
    "ferry-methods: tie-break",  # a formula
    "glossary: {name: value}",  # YAML's own syntax
    "installing: include/deckplan/",  # a list of folders
)


def test_every_example_has_a_test():
    tested = {one for place in (*claimed, *NOT_EXAMPLES) for one in examples_at(place)}
    untested = [
        one for one in all_examples() if one not in tested and not one.page.startswith(PAGES_RUN_ELSEWHERE)
    ]
    assert [f"{one.page}:{one.line}" for one in untested] == []


@pytest.fixture(scope="module")
def finished_runs(command, tmp_path_factory):
    folder = tmp_path_factory.mktemp("boat")
    ferry = FERRY | {"with": FERRY["with"] | {"scenarios": 1, "test_scenarios": 0, "evaluations": 2}}
    files = {
        "ship.yaml": yaml.safe_dump(BOAT),
        "items.csv": BOAT_ITEMS,
        "plan.yaml": BOAT_PLAN,
        "study.yaml": BOAT_PLAN.replace("30000", "1000") + "sweep: {grid: {seed: {from: 1, to: 5}}}\n",
        "ferry.yaml": yaml.safe_dump({"stages": {"plan": ferry}}),
    }
    write_files(folder, files)
    runs = [f"run {name}.yaml" for name in ("plan", "study", "ferry")]
    for words in (*runs, "export plan.h5 --style drawing -o edited.dxf"):
        subprocess.run([command, *words.split()], cwd=folder, check=True, capture_output=True)
    return folder


@pytest.fixture
def project(finished_runs, tmp_path):
    """The test's folder, with the files that the examples take for granted."""
    return shutil.copytree(finished_runs, tmp_path, dirs_exist_ok=True)


# YAML and CSV


@checks(*FRAGMENTS)
def test_a_fragment_passes_check_with_no_warning(place, deckplan, project):
    write_pipeline(project, text_at(place), FRAGMENTS[place])
    assert deckplan("check", "example.yaml").stderr == ""


@checks(*FRAGMENTS_WITH_SURFACES)
def test_a_fragment_with_surfaces_lacks_at_most_the_cad_module(place, deckplan, build, tmp_path):
    write_pipeline(tmp_path, text_at(place), FRAGMENTS_WITH_SURFACES[place])
    if (build / "lib/deckplan-cad").exists():
        assert deckplan("check", "example.yaml").stderr == ""
    else:
        (complaint,) = deckplan("check", "example.yaml", expect=2).stderr.splitlines()
        assert "./dev build --cad" in complaint


@checks("hulls: x,y,z")
def test_the_catamarans_hulls_are_three_metres_wide(place, evaluate, tmp_path):
    header, *station = text_at(place).splitlines()
    (tmp_path / "points.csv").write_text("\n".join([header, *station, *("50" + row[1:] for row in station)]))
    found = evaluate({"offsets": "points.csv"}, [{"mass": 2 * 3 * 50 * 1.025, "lcg": 25, "vcg": 2}])
    assert found["draught_aft"] == pytest.approx(1) and "warning" not in found["message"]


# Commands

BUDGET = "--set positions.evaluations=20000"
# As Open MPI does, but one rank after another. tests/hosts/test_cluster.py uses the real one.
MPIRUN = """mpirun() {
    for ((rank = 0; rank < $2; rank++)); do OMPI_COMM_WORLD_RANK=$rank OMPI_COMM_WORLD_SIZE=$2 "${@:3}"; done
}
"""
WRITTEN = {
    "README: deckplan init": ["boat/plan.h5", "boat/report.html", "boat/plan.pdf"],
    "long-runs: --resume": ["plan.h5"],
    "long-runs: longer.h5": ["plan-again.h5", "longer.h5"],
    "presenting: deckplan select": ["plan.html", "plan.pdf"],
    "round-trip: deckplan export": ["plan.dxf"],
    "schedules: deckplan export": ["plan.xlsx", "items-placed.csv"],
    "sheets: deckplan export": ["plan.pdf", "plan.dxf"],
    "studies: --shard": ["study.shard-0-of-4.h5", "study.shard-15-of-16.h5", "study.h5"],
    "command: --set positions": ["plan.h5"],
}


def shell(script, folder, **variables):
    done = subprocess.run(
        ["bash", "-ec", script],
        cwd=folder,
        env=os.environ | variables,
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert done.returncode == 0, done.stderr
    return done


@checks(*WRITTEN)
def test_commands_run_and_write_their_files(place, command, project):
    short_runs = project / "build/bin/deckplan"
    short_runs.parent.mkdir(parents=True)
    short_runs.write_text(
        f'#!/bin/sh\ncase "$1 $2" in "run plan."* | "check plan."*) set -- "$@" {BUDGET};; esac\n'
        f'exec {shlex.quote(str(command))} "$@"\n'
    )
    short_runs.chmod(0o755)
    (project / "revised.csv").write_text(BOAT_ITEMS)
    for name in WRITTEN[place]:
        (project / name).unlink(missing_ok=True)
    path = os.environ["PATH"] if "PATH=" in text_at(place) else f"{short_runs.parent}:{os.environ['PATH']}"
    assert "warning" not in shell(MPIRUN + text_at(place), project, HOME=str(project), PATH=path).stderr
    assert [name for name in WRITTEN[place] if not (project / name).exists()] == []


@checks("command: deckplan --version")
def test_the_synopsis_has_every_subcommand_and_only_flags_that_exist(place, deckplan):
    lines = {line.split()[1]: line for line in text_at(place).splitlines()}
    overview = deckplan("--help").stdout
    assert set(lines) == {
        "--version",
        *re.findall(r"^  (\w+) ", overview.split("Subcommands:")[1], re.MULTILINE),
    }
    assert re.search(r"\d+\.\d+\.\d+", deckplan(lines.pop("--version").split()[1]).stdout)
    for name, line in lines.items():
        offered = deckplan(name, "--help").stdout
        assert set(re.findall(r"(?<![\w-])--?[a-z]+", line)) <= set(re.findall(r"--?[a-z]+", offered)), name
    assert lines["init"].split(": ")[1] in deckplan("init", "--help").stdout
    endings = re.findall(r" \.(\w+)", lines["export"])
    assert "{" + ",".join(endings) + "}" in deckplan("export", "--help").stdout


def faults_of_dev_commands(text, source):
    usage = dict(re.findall(r"^  (\w+)(.*)", shell("./dev help", source).stdout, re.MULTILINE))
    faults = []
    for name, rest in re.findall(r"\./dev (\w+)([^`#,\n]*)", text):
        if name not in usage:
            faults.append(name)
            continue
        words = re.findall(r"[\w-]+", usage[name]) + (benchmarks(source) if name == "bench" else [])
        faults += [f"{name} {word}" for word in re.findall(r"[\w-]+", rest) if word not in words]
    return faults


def benchmarks(source):
    return [path.name.removesuffix("_bench.py") for path in source.glob("tests/bench/*_bench.py")]


@checks("README: ./dev demo", "cad-hulls: ./dev build", "packaging: ./dev package", "benchmarks: ./dev bench")
def test_a_block_of_dev_commands_keeps_to_the_usage(place, source):
    assert all(line.lstrip().startswith(("./dev ", "#")) for line in text_at(place).splitlines())
    assert faults_of_dev_commands(text_at(place), source) == []


def test_the_benchmarks_that_are_listed_are_those_that_exist(source):
    listed = set(re.findall(r"\w+(?=,| +# or| or | \(see)", text_at("benchmarks: ./dev bench")))
    assert listed == set(benchmarks(source))


def test_dev_commands_in_sentences_keep_to_the_usage(source):
    quoted = [
        code for page in PAGES for code in re.findall(r"`\./dev [^`]*`", page.read_text(encoding="utf-8"))
    ]
    assert quoted and faults_of_dev_commands("\n".join(quoted), source) == []


@checks("development: cmake -S")
def test_cmake_is_called_as_dev_calls_it_and_the_pattern_names_test_cases(place, source, build):
    by_hand, one_program = text_at(place).splitlines()
    script = (source / "dev").read_text().replace('"$1"', "build")
    assert [step for step in by_hand.split(" && ") if step not in script] == []
    program, pattern = shlex.split(one_program, comments=True)
    words = [build / Path(program).relative_to("build"), pattern, "--list-test-names-only"]
    assert pattern.rstrip("*") in subprocess.run(words, capture_output=True, text=True).stdout


@checks("development: abidw")
def test_abidw_records_a_library(place, source, probe_plugin):
    record = shell(text_at(place).replace("LIBRARY", shlex.quote(str(probe_plugin))), source).stdout
    assert "<elf-symbol name='deckplan_plugin_entry'" in record and str(source) not in record


# Reading results


@checks("results: import h5py", "results: asstr")
def test_h5py_reads_the_results(place, project, monkeypatch, capsys):
    monkeypatch.chdir(project)
    exec(text_at(place), {"h5py": h5py})
    assert re.search(r"^vcg [\d.]+ m$|'Engine': (np.float64\()?20\.0", capsys.readouterr().out, re.MULTILINE)


@checks("results: h5dump")
def test_h5dump_shows_the_objectives_and_their_names(place, project):
    shown = shell(text_at(place), project).stdout
    assert '"bending_moment"' in shown and "(12,0):" in shown


@checks("results: h5readatt")
def test_the_matlab_example_names_a_dataset_and_its_attribute(place, project):
    """MATLAB itself is not run."""
    (path,) = re.findall(r'path = "(.*?)"', text_at(place))
    ((name, attribute),) = re.findall(r'h5readatt\("(.*?)", path, "(.*?)"\)', text_at(place))
    with h5py.File(project / name) as file:
        assert file[path].shape[1] == len(file[path].attrs[attribute])


# Hosts

AROUND_PYTHON = {
    "interactive: deckplan.prepare": (
        "layout = np.array([[6 + 5 * k, 0, 0, 1] for k in range(5)], float)",
        "assert answer['feasible'] and 'vcg' in answer['objectives'], answer",
    ),
    "interactive: score_layouts": (
        "runs, run = [], deckplan.run\n"
        "deckplan.run = lambda *given, **named: runs.append(run(*given, **named))",
        "x, cable = runs[0]['positions']['front/x'], runs[0]['positions']['front/objectives'][:, -1]\n"
        "assert len(x) and x[:, 0].max() <= 15 and np.allclose(cable, abs(x - 20).sum(axis=1))",
    ),
    'python: {"file": frame': (
        "import pandas as pd\n"
        "frame = pd.DataFrame([dict(name='Total', Gewicht=3500, length=2, width=1, vcg=1)])\n"
        "frame = frame.assign(deck='Main', x=18, y=0)\n"
        "items = \\",
        "assert deckplan.evaluate('ship.yaml', items).design()['mass'].tolist() == [3.5]",
    ),
}


@checks(*AROUND_PYTHON)
def test_python_runs(place, python, project):
    before, after = AROUND_PYTHON[place]
    script = project / "example.py"
    script.write_text("\n".join(["import deckplan", "import numpy as np", before, text_at(place), after]))
    python(script)


ADDITIONS = {  # the struct, its list, and a source that uses every entry of that
    "extending: HeavyInboardRule": ("HeavyInboardRule", "rules/list.hpp", "evaluation/assessment.cpp"),
    "extending: OtherSideMove": ("OtherSideMove", "moves/list.hpp", "moves/mover.cpp"),
}


@checks(*ADDITIONS)
def test_an_addition_compiles_in_its_list(place, source, tmp_path):
    struct, list_header, user = ADDITIONS[place]
    header = re.match(r"// plugin/(\S+)", text_at(place))[1]
    entries = (source / "plugin/arrange" / list_header).read_text()
    assert entries.count("std::tuple<") == 1
    longer = f'#include "{header}"\n' + entries.replace("std::tuple<", f"std::tuple<{struct}, ")
    (tmp_path / header).parent.mkdir(parents=True)
    write_files(tmp_path, {header: text_at(place), f"arrange/{list_header}": longer})
    flags = f"-std=c++20 -fsyntax-only -MD -MF {tmp_path}/headers -I{tmp_path} -Iplugin -Isdk/include"
    shell(f"c++ {flags} plugin/arrange/{user}", source)
    assert header in (tmp_path / "headers").read_text()


GUIDE = ("hosts/test_packages.py", "test_a_guide_can_be_followed_from_an_empty_folder")
RUN_ELSEWHERE = {  # the test's file and name, and what in that file ties it to the example
    **dict.fromkeys(
        ("embedding: /* host.c */", "embedding: # CMakeLists.txt", "embedding: build/host"),
        (*GUIDE, "embedding/embedding.md"),
    ),
    **dict.fromkeys(
        ("stage-abi: // weigh.cpp", "stage-abi: # plan.yaml", "stage-abi: --plugin weigh.so"),
        (*GUIDE, "embedding/stage-abi.md"),
    ),
    "installing: FetchContent": (
        "hosts/test_packages.py",
        "test_fetch_content_builds_it_inside_a_host",
        "start/installing.md",
    ),
    "freecad: sdk/hosts/freecad/install.py": (
        "hosts/test_freecad_workbench.py",
        "test_in_the_window",
        "install.py",
    ),
    r"windows: run share\deckplan\pipelines\demo.yaml": (
        "packages/test_windows.py",
        "test_the_demo_runs_to_a_path_in_other_letters_and_linux_agrees",
        "share/deckplan/pipelines/demo.yaml",
    ),
    "python: deckplan.": (
        "end_to_end/test_python.py",
        "test_every_block_of_the_guide_runs_with_the_package_laid_out_as_in_a_wheel",
        "docs/guides/python.md",
    ),
}


@checks(*RUN_ELSEWHERE)
def test_the_test_that_runs_it_is_there(place, source):
    file, name, tie = RUN_ELSEWHERE[place]
    tests = (source / "tests" / file).read_text(encoding="utf-8")
    assert examples_at(place) and f"def {name}(" in tests and tie in tests


# What the manual quotes


@checks("access: shuts it in")
def test_the_message_about_an_item_that_is_shut_in(place, deckplan, tmp_path):
    deck = {"name": "Main", "z": 0, "outline": rectangle(0, -3, 10, 3), "entrances": [{"x": 0.5, "y": 0}]}
    items = [
        item("Rack", length=1, width=5.5, deck="Main", x=5, y=-0.25),
        item("Pump", deck="Main", x=8, y=0),
    ]
    problem = {"ship": {"decks": [deck]}, "items": items, "access": {"width": 0.8}}
    write_plan(tmp_path, it={"use": "evaluate", "with": problem})
    assert text_at(place) in deckplan("run", "plan.yaml", expect=3).stderr


@checks("pipelines: generatons")
def test_problems_are_reported_together(place, deckplan, project):
    (project / "items.csv").write_text("name,length,width,height,mass\nPump,1,1,1,-3.2\n")
    start = {"use": "initialize", "with": {"ship": "ship.yaml", "items": "items.csv"}}
    write_plan(project, start=start, decks={"use": "optimize-decks", "with": {"generatons": 5}})
    told = deckplan("check", "plan.yaml", expect=2).stderr
    assert without_numbers(text_at(place)) == without_numbers(told)


def without_numbers(message):
    """Where in its file a fault is depends on the file."""
    return re.sub(r"(:\d+)+:", ":", message)


@checks("drawings: do not close")
def test_the_message_about_a_gap_names_the_layer_that_closes_it(place, deckplan, tmp_path):
    outline = "outline: {file: plan.dxf, layer: Shell}"
    write_pipeline(tmp_path, outline, Setting(f"{DECKS}/1", files={"plan.dxf": deck_drawing}))
    assert without_numbers(text_at(place)) == without_numbers(
        deckplan("check", "example.yaml", expect=2).stderr
    )


@checks("long-runs: optimize-positions")
def test_check_says_why_a_stage_would_run(place, deckplan, project):
    (project / "plan.yaml").write_text(BOAT_PLAN.replace("evaluations: 30000", "seconds: 0.05"))
    deckplan("run", "plan.yaml")
    assert text_at(place) in deckplan("check", "plan.yaml", "--set", "positions.seconds=60").stdout


@pytest.fixture(scope="module")
def island_ferry(command, source, tmp_path_factory):
    """What short runs print, with a list in runs and without. More cars have come than there is room for."""
    folder = tmp_path_factory.mktemp("island")
    (folder / "queues.csv").write_text((source / "data/ferry/queues.csv").read_text() + "6,Car,150,\n")
    settings = ["policy.evaluations=10", "policy.scenarios=4", "policy.test_scenarios=0"]
    settings += ["today.evaluations=2", "today.queues=queues.csv"]
    words = [command, "run", source / "pipelines/ferry/island.yaml", *(f"--set={one}" for one in settings)]
    return "".join(
        subprocess.check_output([*words, "-q", f"--set=today.lane_change_cost={cost}"], cwd=folder, text=True)
        for cost in (0, 20)
    )


@checks("ferry: Send cars", "ferry: not loaded:", "ferry: the next six")
def test_the_ferrys_lists_are_worded_as_shown(place, island_ferry, source):
    """The lanes, vehicles and places depend on the search, so only the words between them are compared."""
    types = [row.split(",")[0] for row in (source / "data/ferry/vehicles.csv").read_text().splitlines()[1:]]

    def wording(text):
        text = re.sub(r"(?<=Send ).*?(?= to lane)|(?<=the next ).*", "...", text)
        text = re.sub(
            "|".join([*sorted(types, key=len, reverse=True), "Main", "Upper", "port", "starboard"]), "X", text
        )
        return {line.strip() for line in re.sub(r"\d+(\.\d+|(, \d+)* or \d+)?", "N", text).splitlines()}

    assert wording(text_at(place)) - wording(island_ferry) == set()


NOTICES = {
    "licences: three.js authors": "plugin/present/report/page/three_licence.js",
    "licences: Reserved Font": "/usr/share/doc/fonts-liberation2/copyright",
}


@checks(*NOTICES)
def test_a_notice_has_the_words_of_its_original(place, source):
    original = source / NOTICES[place]
    if not original.exists():
        pytest.skip(f"there is no {original}")
    words = " ".join(re.findall(r"\w+", original.read_text(encoding="utf-8")))
    for paragraph in text_at(place).split("\n\n"):
        assert " ".join(re.findall(r"\w+", paragraph)) in words
