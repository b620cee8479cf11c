"""What was written against a release keeps working, and what a release wrote keeps opening.

The build unpacks each archive of tests/released, and compiles the hosts in it.
"""

import json
import re
import subprocess
from pathlib import Path

import pytest
import yaml
from arrays import arrays_of, assert_same_arrays

RELEASES = [
    path.name.removesuffix(".tar.xz") for path in (Path(__file__).parents[1] / "released").glob("*.tar.xz")
]
SEARCHES = {"optimize-decks", "optimize-positions", "optimize-balance", "optimize-coverage", "ferry-loading"}


@pytest.fixture(params=RELEASES)
def release(request, build):
    return build / "tests/released" / request.param


def test_its_results_open_whole(release, deckplan, tmp_path):
    old = release / "written/problems.h5"
    assert len(re.findall(r" done ", deckplan("show", old).stdout)) == 6
    deckplan("report", old, "-o", "report.html")
    for stage in ("ferry", "balance", "coverage", "layout", "check"):
        for ending in ("csv", "svg", "dxf", "glb"):
            deckplan("export", old, "--stage", stage, "-o", f"old.{ending}")
    deckplan("select", old, "--stage", "layout", "-o", "chosen.h5")
    carried = arrays_of(tmp_path / "chosen.h5", "pipeline/stages/it/with/results/stages")
    assert_same_arrays(carried, arrays_of(old, "stages"))
    deckplan("run", old, "-o", "again.h5")


def test_its_sweeps_open_and_its_shards_merge(release, deckplan, tmp_path):
    old = release / "written/sweep.h5"
    deckplan("report", old, "-o", "report.html")
    deckplan("export", old, "--case", 1, "-o", "old.csv")
    deckplan("merge", *release.glob("written/sweep.shard-*.h5"), "-o", "merged.h5")
    assert_same_arrays(tmp_path / "merged.h5", old, "cases")


def test_its_example_pipelines_are_accepted_as_they_are(release, deckplan):
    for path in release.glob("pipelines/**/*.yaml"):
        assert "warning" not in deckplan("check", path).stderr, path


@pytest.mark.parametrize(
    "name", ["demo", "offshore", "offshore-cameras", "ferry/island", "balance/size", "paper/coverage"]
)
def test_its_example_pipelines_run(name, release, deckplan):
    path = release / f"pipelines/{name}.yaml"
    stages = yaml.safe_load(path.read_text())["stages"]
    shorter = [f"--set={key}.seconds=0.3" for key, stage in stages.items() if stage["use"] in SEARCHES]
    shorter += [f"--set={key}.population=4" for key, stage in stages.items() if stage["use"] == "initialize"]
    assert " done " in deckplan("run", path, *shorter).stdout


@pytest.mark.posix
def test_its_hosts_run(release, build, deckplan):
    for host, words in {
        "in_memory": "hypervolume 0.",
        "drag": '"Engine" overlaps "Generator"',
        "plugin_only": "x ",
        "live_front": "cancelled, with hypervolume",
        "own_terms": "engine at",
    }.items():
        arguments = [build / "lib/libdeckplan_stages.so"] if host == "plugin_only" else []
        assert words in subprocess.check_output(
            [release / "bin" / host, *arguments], cwd=release / "sdk/examples", text=True
        )
    deckplan("run", release / "sdk/examples/cable.yaml", "--plugin", release / "bin/libcable_plugin.so")


def accepted_by(schema, path=""):
    """Each key and each choice that a JSON Schema names, with the path to it."""
    if isinstance(schema, list):
        return set().union(*(accepted_by(part, path) for part in schema))
    if not isinstance(schema, dict):
        return set()
    path += schema.get("if", {}).get("properties", {}).get("use", {}).get("const", "")
    found = {f"{path}={choice}" for choice in schema.get("enum", [])}
    for key, part in schema.get("properties", {}).items():
        found |= {f"{path}/{key}"} | accepted_by(part, f"{path}/{key}")
    return found.union(*(accepted_by(part, path) for key, part in schema.items() if key != "properties"))


def test_its_keys_and_flags_are_all_still_there(release, deckplan):
    old = accepted_by(json.loads((release / "written/schema.json").read_text()))
    assert len(old) > 500
    assert not old - accepted_by(json.loads(deckplan("stages", "--schema").stdout))
    for path in release.glob("written/*.help"):
        flags = re.compile(r"(?<![\w-])--?[a-z][\w-]*")
        assert set(flags.findall(path.read_text())) <= set(
            flags.findall(deckplan(path.stem, "--help").stdout)
        )


@pytest.mark.parametrize("whose", ["its own", "today's"])
def test_its_python_calls_work_with_either_package(whose, release, python, source):
    python(
        "released_calls.py",
        release,
        package=(release if whose == "its own" else source) / "sdk/python",
    )
