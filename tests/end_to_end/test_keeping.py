"""Reusing stages, repeating runs, and keeping results files whole."""

import hashlib
import os
import re
import resource
import shutil
import subprocess
from pathlib import Path

import h5py
import pytest
from arrays import arrays_of, assert_same_arrays
from conftest import write_plan
from samples import STAGES

PLAN = """stages:
  a: {use: weigh, with: {loads: loads.csv}}
  b: {use: add, with: {ballast: 3}}
  c: {use: add, with: {act: write note.txt}}
"""
VERSION_1 = Path(__file__).with_name("kept") / "version-1.h5"


@pytest.fixture
def again(deckplan, probe_plugin, tmp_path):
    """After a first run: resumes, and gives the stages that ran, and what `check` had said of each."""
    plugin = Path(shutil.copy(probe_plugin, tmp_path / "libprobe_plugin.so"))
    (tmp_path / "plan.yaml").write_text(PLAN)
    (tmp_path / "loads.csv").write_text("mass\n1\n2\n")

    def resume(*options):
        words = ["plan.yaml", "--plugin", plugin, "--resume", *options]
        said = re.findall(r"^    (would .*)", deckplan("check", *words).stdout, re.MULTILINE)
        return "".join(re.findall(r"(\w): running", deckplan("run", *words).stderr)), said

    assert resume() == ("abc", ["would run: there is no earlier result"] * 3)
    return resume


def test_a_stage_is_reused_by_content_and_not_by_names_or_dates(again, tmp_path):
    (tmp_path / "other.csv").write_text("mass [kg]\r\n1000\r\n2000\r\n")
    assert again("--set", "a.loads=other.csv", "--threads", 1) == (
        "",
        ["would be reused with --resume: nothing has changed"] * 3,
    )

    before = (tmp_path / "loads.csv").stat()
    (tmp_path / "loads.csv").write_text("mass\n1\n5\n")
    os.utime(tmp_path / "loads.csv", ns=(before.st_atime_ns, before.st_mtime_ns))
    ran, said = again()
    assert ran == "abc" and said[:2] == [
        'would run: "loads" changed',
        'would run, unless "a" gives what it gave before',
    ]
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["stages/c"].attrs["sum"] == 9


def test_only_what_a_change_reaches_runs_again(again, tmp_path):
    ran, said = again("--set", "b.ballast=4")
    assert ran == "bc" and said[1] == 'would run: "ballast" changed'
    (tmp_path / "loads.csv").write_text("mass\n3\n")  # the same sum
    assert again("--set", "b.ballast=4")[0] == "a"
    assert again("--set", "b.ballast=4", "--seed", 2) == ("abc", ["would run: the seed changed"] * 3)


def test_other_code_a_lost_file_or_an_edited_result_is_no_ground_for_reuse(again, tmp_path):
    (tmp_path / "note.txt").unlink()
    ran, said = again()
    assert ran == "c" and "a file that it wrote" in said[2] and (tmp_path / "note.txt").exists()
    with h5py.File(tmp_path / "plan.h5", "r+") as file:
        file["stages/b/front/objectives"][0, 0] = -1
    ran, said = again()
    assert ran == "b" and said[1] == "would run: its stored result has been altered"
    with open(tmp_path / "libprobe_plugin.so", "ab") as file:
        file.write(b"\0")
    assert again() == ("abc", ["would run: the plugin's code changed"] * 3)


def test_a_file_put_in_place_of_a_failed_run_s_counts_beside_what_that_run_kept(again, deckplan, tmp_path):
    words = ["run", "plan.yaml", "--plugin", tmp_path / "libprobe_plugin.so"]
    deckplan(*words, "--set", "b.ballast=4", "-o", "other.h5")
    deckplan(*words, "--resume", "--set", "b.act=fail", expect=1)
    (tmp_path / "plan.h5").write_text("notes")
    assert "plan.h5" in deckplan(*words, "--resume", expect=2).stderr
    assert (tmp_path / "plan.h5").read_text() == "notes"
    shutil.copy(tmp_path / "other.h5", tmp_path / "plan.h5")
    assert deckplan("check", *words[1:]).stdout.count("would be reused") >= 2
    assert again("--set", "b.ballast=4")[0] == ""


def test_the_file_records_the_hashes_that_sha256sum_gives(again, tmp_path):
    def digest(name):
        return hashlib.sha256((tmp_path / name).read_bytes()).hexdigest()

    with h5py.File(tmp_path / "plan.h5") as file:
        listed = dict(zip(file["inputs/file"].asstr(), file["inputs/sha256"].asstr(), strict=True))
        assert listed == {name: digest(name) for name in ("plan.yaml", "loads.csv")}
        assert file["code"].attrs["probe"] == digest("libprobe_plugin.so")


def test_every_kind_of_stage_is_reused_and_a_run_repeats_from_its_file_alone(deckplan, results, tmp_path):
    shutil.copy(results, tmp_path)
    deckplan("run", "plan.h5")
    assert_same_arrays(tmp_path / "plan-again.h5", results)
    assert "it is an input" in deckplan("run", "plan.h5", "-o", "plan.h5", expect=2).stderr
    write_plan(tmp_path, **STAGES, later={"use": "evaluate", "from": "layout"})
    assert re.findall(r"(\w+): running", deckplan("run", "plan.yaml", "--resume").stderr) == ["later"]
    deckplan("run", "plan.yaml", "-o", "afresh.h5")
    assert_same_arrays(tmp_path / "plan.h5", tmp_path / "afresh.h5")


def test_a_run_on_files_repeats_once_they_are_gone(deckplan, source, tmp_path):
    for name in ("data", "pipelines"):
        shutil.copytree(source / name, tmp_path / name)
    options = [
        "start.population=2",
        "decks.evaluations=500",
        "positions.seconds=",
        "positions.evaluations=500",
    ]
    deckplan("run", "pipelines/offshore.yaml", *(f"--set={option}" for option in options))
    shutil.rmtree(tmp_path / "data")
    deckplan("run", "offshore.h5")
    assert_same_arrays(tmp_path / "offshore-again.h5", tmp_path / "offshore.h5")
    shutil.copy(tmp_path / "offshore.h5", tmp_path / "copy.h5")
    assert "would run" not in deckplan("check", "offshore.h5", "-o", "copy.h5").stdout


def test_a_second_run_at_one_file_is_refused_by_whatever_name(command, deckplan, probe_plugin, tmp_path):
    (tmp_path / "plan.yaml").write_text("stages: {a: {use: weigh, with: {act: wait}}}")
    (tmp_path / "link").symlink_to(tmp_path)
    words = ["run", "plan.yaml", "--plugin", probe_plugin]
    with subprocess.Popen([command, *words], cwd=tmp_path, stderr=subprocess.PIPE, text=True) as first:
        assert any("searching" in line for line in first.stderr)
        for name in ("plan.h5", "link/plan.h5"):
            refusal = deckplan(*words, "--set", "a.act=finish", "-o", name, expect=2).stderr
            assert refusal == f'cannot write "{name}": another run is writing it\n'
        first.kill()
    deckplan(*words, "--set", "a.act=finish")
    assert not (tmp_path / "plan.h5.work").exists()


def run_on_small_disk(command, folder, room, *options):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    words = [command, "run", "plan.yaml", *options]
    return subprocess.run(words, cwd=folder, capture_output=True, text=True, preexec_fn=limit)


@pytest.mark.parametrize("sweep", ["", "sweep: {grid: {seed: [1, 2, 3]}}\n"])
@pytest.mark.posix
def test_a_full_disk_is_told_and_costs_neither_earlier_results_nor_the_work(
    sweep, command, deckplan, tmp_path
):
    write_plan(
        tmp_path, start=STAGES["start"], layout={"use": "optimize-positions", "with": {"evaluations": 5000}}
    )
    with open(tmp_path / "plan.yaml", "a") as file:
        file.write(sweep)
    deckplan("run", "plan.yaml", "--set", "layout.front_size=3")
    earlier = (tmp_path / "plan.h5").read_bytes()

    done = run_on_small_disk(command, tmp_path, 1000)
    assert (done.returncode, done.stderr) == (1, 'cannot write "plan.h5": File too large\n')
    done = run_on_small_disk(command, tmp_path, len(earlier) - 1)
    assert done.returncode == 1 and done.stderr.endswith('cannot write "plan.h5": File too large\n')
    assert (tmp_path / "plan.h5").read_bytes() == earlier

    deckplan("run", "plan.yaml", "--resume")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["cases/2/stages/layout" if sweep else "stages/layout"].attrs["reused"]


def test_a_folder_that_cannot_be_written_is_found_before_the_search(probe, tmp_path):
    (tmp_path / "taken.h5.work").touch()
    for name, cause in (
        ("missing/plan.h5", "No such file"),
        ("/proc/plan.h5", ""),
        ("taken.h5", "is in the way"),
    ):
        refusal = probe("  a: {use: weigh}", "-o", name, expect=2).stderr
        assert refusal.startswith(f'cannot write "{name}": ') and cause in refusal


def test_a_truncated_foreign_or_newer_file_is_refused_by_name_and_left_alone(deckplan, results, tmp_path):
    write_plan(tmp_path, start=STAGES["start"])
    (tmp_path / "cut.h5").write_bytes(results.read_bytes()[:-1])
    with h5py.File(tmp_path / "foreign.h5", "w") as file:
        file["temperatures"] = [1, 2]
        file["link"] = h5py.SoftLink("/temperatures")
    with h5py.File(shutil.copy(results, tmp_path / "newer.h5"), "r+") as file:
        file.attrs["format_version"] = 2
    for name, cause in (
        ("cut.h5", "truncated"),
        ("foreign.h5", "does not hold"),
        ("newer.h5", "format version 2"),
    ):
        content = (tmp_path / name).read_bytes()
        for words in (
            ["show", name],
            ["run", name],
            ["merge", name, "-o", "all.h5"],
            ["run", "plan.yaml", "--resume", "-o", name],
        ):
            refusal = deckplan(*words, expect=2).stderr
            assert f'"{name}"' in refusal and cause in refusal
        assert (tmp_path / name).read_bytes() == content


def test_the_kept_file_of_version_1_opens_whole(deckplan, tmp_path):
    """It was written by deckplan 0.1.0, and is never replaced."""
    shutil.copy(VERSION_1, tmp_path / "old.h5")
    assert len(re.findall(r" done ", deckplan("show", "old.h5").stdout)) == 7
    deckplan("report", "old.h5")
    for stage in ("ferry", "balance", "coverage", "positions"):
        deckplan("export", "old.h5", "--stage", stage, "-o", "old.csv")
    deckplan("select", "old.h5", "-o", "chosen.h5")
    carried = arrays_of(tmp_path / "chosen.h5", "pipeline/stages/it/with/results/stages")
    assert_same_arrays(carried, arrays_of(VERSION_1, "stages"))
    assert "its earlier result has no hashes" in deckplan("check", "old.h5", "-o", "old.h5").stdout
    deckplan("run", "old.h5")
