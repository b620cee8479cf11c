"""What the command prints, stores and exits with, shown with the probe plugin's stages."""

import contextlib
import os
import pty
import resource
import signal
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pytest
from conftest import Command

CHAIN = "  a: {use: weigh, with: {ballast: 2}}\n  b: {use: add, with: {ballast: 3}}\n"


def attribute(folder: Path, stage: str, name: str) -> object:
    with h5py.File(folder / "plan.h5") as file:
        return file["stages"][stage].attrs[name]


def test_a_run_stores_the_documented_layout(probe: Command, tmp_path: Path) -> None:
    (tmp_path / "loads.csv").write_text("Mass,clearance\n10,0.5\n20,\n")
    probe(CHAIN, "--set", "a.loads=loads.csv")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert (file.attrs["format"], file.attrs["format_version"]) == ("deckplan-results", 1)
        assert all(file.attrs[name] for name in ("product_version", "build", "processor"))
        assert dict(file["plugins"].attrs) == {"probe": "1.0"}
        stage = file["stages/b"]
        assert [stage.attrs[name] for name in ("use", "status", "sum")] == ["add", "done", 35]
        assert 0 <= stage.attrs["seconds"] < 60

        objectives = stage["front/objectives"]
        assert objectives[()].tolist() == [[3.5, 200], [1.25, 900], [2, 100]]
        assert list(objectives.attrs["columns"]) == ["height", "moment"]
        assert list(objectives.attrs["units"]) == ["m", "kN·m"]
        assert h5py.check_string_dtype(objectives.attrs.get_id("units").dtype) == ("utf-8", None)

        assert list(file["pipeline/stages/b"].attrs["from"]) == ["a"]
        loads = file["pipeline/stages/a/with/loads"]
        assert loads["mass"][()].tolist() == [10, 20]
        np.testing.assert_equal(loads["clearance"][()], [0.5, np.nan])
        assert loads["clearance"].attrs["_present"].tolist() == [True, False]


def test_run_and_show_end_with_the_best_design_for_each_objective(probe: Command, deckplan: Command) -> None:
    table = (
        "Best designs of b (* the least)\n"
        "design            1       2\n"
        "height  m     1.250*  2.000\n"
        "moment  kN·m  900.0   100.0*\n"
    )
    done = probe(CHAIN, "--quiet")
    assert done.stdout.endswith(table) and "Best designs of a" not in done.stdout
    assert done.stderr == ""
    assert deckplan("show", "plan.h5").stdout.endswith(done.stdout)


def test_paths_are_relative_to_the_file_that_names_them(
    deckplan: Command, probe_plugin: Path, tmp_path: Path
) -> None:
    (tmp_path / "study/ship").mkdir(parents=True)
    (tmp_path / "study/plan.yaml").write_text("stages: {a: {use: weigh, with: {hold: ship/hold.yaml}}}")
    (tmp_path / "study/ship/hold.yaml").write_text("loads: loads.csv")
    (tmp_path / "study/ship/loads.csv").write_text("mass\n1\n2\n")
    (tmp_path / "loads.csv").write_text("mass\n100\n")
    for overrides, total in [
        ([], 3),
        (["--set", "a.loads=loads.csv"], 103),
        (["--set", "a.hold.loads=loads.csv"], 100),
        (["--set", "a.hold.loads.1.mass=20"], 21),
        (["--set", "a.hold={loads: [{mass: 5}]}", "--set", "a.ballast=0.5"], 5.5),
    ]:
        deckplan("run", *overrides, "study/plan.yaml", "--plugin", probe_plugin)
        assert attribute(tmp_path, "a", "sum") == total


def test_a_stage_s_seed_follows_the_pipeline_s_and_no_other_stage(probe: Command, tmp_path: Path) -> None:
    probe(CHAIN, "--seed", 7)
    seed = attribute(tmp_path, "a", "seed")
    assert seed != attribute(tmp_path, "b", "seed")
    probe("  new: {use: weigh}\n" + CHAIN + "seed: 7")
    assert attribute(tmp_path, "a", "seed") == seed
    probe(CHAIN + "seed: 7", "--seed", 8)
    assert attribute(tmp_path, "a", "seed") != seed


def test_more_threads_than_cores_draw_no_warning(probe: Command) -> None:
    assert probe(CHAIN, "--threads", 4096, "--quiet").stderr == ""


def test_only_an_infeasible_last_stage_exits_3(probe: Command, tmp_path: Path) -> None:
    probe(CHAIN, "--set", "a.act=find nothing")
    done = probe(CHAIN, "--set", "b.act=find nothing", expect=3)
    assert done.stderr.endswith('stage "b": no feasible design: "Crane\\x1b[2J" is too tall\n')
    assert attribute(tmp_path, "b", "status") == "infeasible"


def test_a_failed_stage_keeps_the_results_of_the_others(probe: Command, tmp_path: Path) -> None:
    done = probe(CHAIN + "  c: {use: add}\n  d: {use: add, from: a}", "--set", "b.act=fail", expect=1)
    assert done.stderr.endswith('stage "b" failed: the scales broke\n')
    assert [attribute(tmp_path, stage, "status") for stage in "abcd"] == ["done", "failed", "skipped", "done"]

    earlier = (tmp_path / "plan.h5").read_bytes()
    probe(CHAIN, "--set", "a.act=fail", expect=1)
    assert (tmp_path / "plan.h5").read_bytes() == earlier


@pytest.mark.posix
def test_a_write_that_fails_midway_leaves_the_earlier_file(
    probe: Command, command: Path, probe_plugin: Path, tmp_path: Path
) -> None:
    def allow_only_small_files() -> None:
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    probe(CHAIN)
    earlier = (tmp_path / "plan.h5").read_bytes()
    words = [command, "run", "plan.yaml", "--plugin", probe_plugin]
    done = subprocess.run(
        words, cwd=tmp_path, capture_output=True, text=True, preexec_fn=allow_only_small_files
    )
    assert done.returncode == 1 and done.stderr.endswith('cannot write "plan.h5": File too large\n')
    assert (tmp_path / "plan.h5").read_bytes() == earlier
    assert {path.name for path in tmp_path.iterdir()} == {"plan.yaml", "plan.h5"}


def test_a_stage_s_files_go_beside_the_results_and_nowhere_else(probe: Command, tmp_path: Path) -> None:
    (tmp_path / "out").mkdir()
    probe(CHAIN, "-o", "out/plan.h5", "--set", "b.act=write note.txt")
    assert (tmp_path / "out/note.txt").read_text() == "weighed"
    probe(CHAIN, "-o", "out/plan.h5", "--set", "b.act=write ../note.txt", expect=1)
    assert not (tmp_path / "note.txt").exists()


@pytest.fixture
def waiting_run(command: Path, probe_plugin: Path, tmp_path: Path) -> list[str | Path]:
    """The words of a run whose second stage goes on until it is cancelled."""
    (tmp_path / "plan.yaml").write_text(
        "stages: {a: {use: weigh}, b: {use: add, with: {act: wait}}, c: {use: add}}"
    )
    return [command, "run", "plan.yaml", "--plugin", probe_plugin]


@pytest.mark.parametrize("number", [signal.SIGINT, pytest.param(signal.SIGTERM, marks=pytest.mark.posix)])
def test_a_signal_stores_the_best_so_far(number: int, waiting_run: list[str | Path], tmp_path: Path) -> None:
    with subprocess.Popen(
        waiting_run, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as run:
        assert any("b: searching" in line for line in run.stderr)
        run.send_signal(number)
        run.send_signal(number)
        output, log = run.communicate(timeout=60)
    assert run.returncode == 130
    assert "Best designs of b" in output and "\x1b" not in log
    assert [attribute(tmp_path, stage, "status") for stage in "abc"] == ["done", "cancelled", "skipped"]


def test_a_case_that_never_began_says_why_it_has_no_designs(waiting_run, deckplan, tmp_path):
    with open(tmp_path / "plan.yaml", "a") as file:
        file.write("\nsweep: {grid: {seed: [1, 2]}}\n")
    with subprocess.Popen(
        [*waiting_run, "--threads", "1"], cwd=tmp_path, stderr=subprocess.PIPE, text=True
    ) as run:
        assert any("b: searching" in line for line in run.stderr)
        run.send_signal(signal.SIGINT)
        run.communicate(timeout=60)
    assert "cancelled before this case began" in deckplan("select", "plan.h5", "--case", 1, expect=2).stderr


def test_a_terminal_shows_a_bar_with_the_hypervolume(waiting_run: list[str | Path], tmp_path: Path) -> None:
    screen, terminal = pty.openpty()
    environment = {**os.environ, "TERM": "xterm"}
    bar = b"b  [########--------]   50%  hypervolume 0.1250"
    shown = b""
    with subprocess.Popen(
        waiting_run, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, stderr=terminal
    ) as run:
        os.close(terminal)
        with contextlib.suppress(OSError):  # the command has ended
            while bar not in shown:
                shown += os.read(screen, 4096)
        run.terminate()
        run.communicate(timeout=60)
    os.close(screen)
    assert bar in shown


def test_check_shows_the_plan_and_warnings_and_writes_nothing(
    deckplan: Command, probe_plugin: Path, tmp_path: Path
) -> None:
    (tmp_path / "plan.yaml").write_text("stages:\n" + CHAIN)
    (tmp_path / "loads.csv").write_text("mass,\x1b[31mcolour\n1,red\n")
    done = deckplan("check", "plan.yaml", "--plugin", probe_plugin, "--set", "a.loads=loads.csv")
    told = "    ready to weigh\n    would run: there is no earlier result\n"
    assert done.stdout == f"a: weigh\n{told}b: add, from a\n{told}"
    assert done.stderr.endswith(
        'warning: loads.csv:1: "loads" has no column "\\x1b[31mcolour"; it is ignored\n'
    )
    assert not (tmp_path / "plan.h5").exists()


def test_stages_describes_a_plugin_from_its_own_description(deckplan: Command, probe_plugin: Path) -> None:
    def stages(*arguments: str, expect: int = 0) -> subprocess.CompletedProcess[str]:
        return deckplan("stages", *arguments, "--plugin", probe_plugin, expect=expect)

    assert {"initialize", "weigh", "add"} <= {line.split()[0] for line in stages().stdout.splitlines()}
    assert "ballast: number, in t; default 0\n    Added to the sum.\n" in stages("add").stdout
    assert "| `hold.loads[].mass` | number, 0 t or more | required |" in stages("add", "--markdown").stdout
    assert 'did you mean "weigh"?' in stages("weight", expect=2).stderr


def test_the_version_is_the_one_that_results_record(
    probe: Command, deckplan: Command, tmp_path: Path
) -> None:
    probe(CHAIN)
    with h5py.File(tmp_path / "plan.h5") as file:
        assert deckplan("--version").stdout == f"deckplan {file.attrs['product_version']}\n"
