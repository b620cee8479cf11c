"""Sweeps, their comparison and merged fronts, and shards."""

import itertools
import os
import shutil
import subprocess
from math import comb

import h5py
import numpy as np
import pytest
import yaml
from arrays import arrays_of, assert_same_arrays
from conftest import write_plan
from layout_check import check_front
from samples import STAGES

ARRANGING = {
    "start": {"use": "initialize", "with": STAGES["start"]["with"] | {"population": 6}},
    "layout": {"use": "optimize-positions", "with": {"evaluations": 3000, "front_size": 8}},
}
WEIGHING = {"a": {"use": "weigh", "with": {"ballast": 1}}, "b": {"use": "add"}}


@pytest.fixture
def sweep(deckplan, probe_plugin, tmp_path):
    def run(stages, cases, *options, expect=0, verb="run"):
        (tmp_path / "plan.yaml").write_text(
            yaml.safe_dump({"stages": stages, "sweep": cases}, sort_keys=False)
        )
        return deckplan(verb, "plan.yaml", "--plugin", probe_plugin, *options, expect=expect)

    return run


def test_every_index_of_a_case_means_the_list_as_it_was_written(sweep, tmp_path):
    stages = {"a": {"use": "weigh", "with": {"ballast": 0, "loads": [{"mass": 10**k} for k in range(5)]}}}
    sweep(stages, {"list": [{"a.loads.0": None, "a.loads.2": None, "a.loads.3.mass": 5}]})
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["cases/0/pipeline/stages/a/with/loads/mass"][()].tolist() == [10, 5, 10_000]


def test_cases_are_numbered_as_nested_loops_with_the_list_outermost(sweep, tmp_path):
    (tmp_path / "heavy.csv").write_text("mass\n100\n")
    grid = {"b.ballast": {"from": 0.1, "to": 0.3, "step": 0.1}, "seed": [7, 8]}
    sweep(WEIGHING, {"list": [{}, {"a.loads": "heavy.csv", "a.ballast": 2}], "grid": grid})
    with h5py.File(tmp_path / "plan.h5") as file:
        assert len(file["cases"]) == 12
        for number, (first, second, seed) in enumerate(itertools.product([1, 102], [0.1, 0.2, 0.3], [7, 8])):
            case = file["cases"][str(number)]
            assert case["stages/b"].attrs["sum"] == second + first and case["pipeline"].attrs["seed"] == seed
        assert case.attrs["label"] == "a.loads=heavy.csv, a.ballast=2, b.ballast=0.3, seed=8"


def test_a_case_is_the_run_that_its_values_would_give_alone(sweep, deckplan, tmp_path):
    sweep(ARRANGING, {"grid": {"start.ship.limits.moment": [9000, 8000], "seed": [3, 4]}})
    (tmp_path / "one.yaml").write_text(yaml.safe_dump({"stages": ARRANGING}, sort_keys=False))
    deckplan("run", "one.yaml", "--seed", 4, "--set", "start.ship.limits.moment=8000")
    assert_same_arrays(
        arrays_of(tmp_path / "one.h5", "stages"), arrays_of(tmp_path / "plan.h5", "cases/3/stages")
    )
    for words in (["one.h5", "-o", "one.csv"], ["plan.h5", "--case", 3, "-o", "case.csv"]):
        deckplan("export", *words)
    assert (tmp_path / "one.csv").read_bytes() == (tmp_path / "case.csv").read_bytes()
    assert "name a case" in deckplan("export", "plan.h5", "-o", "all.csv", expect=2).stderr
    assert 'has no case "4"' in deckplan("show", "plan.h5", "--case", 4, expect=2).stderr


def test_a_failed_case_is_recorded_and_the_rest_go_on(sweep, deckplan, tmp_path):
    cases = {
        "list": [
            {"b.act": "fail"},
            {"a.loads": "lost.csv"},
            {"b.act": "write note.txt"},
            {"b.act": "find nothing"},
        ]
    }
    assert "2 of 4 cases failed" in sweep(WEIGHING, cases, expect=1).stderr
    with h5py.File(tmp_path / "plan.h5") as file:
        assert list(file["sweep/cases/status"].asstr()) == ["failed", "failed", "done", "infeasible"]
        assert (
            "the scales broke" in file["cases/0"].attrs["message"]
            and "lost.csv" in file["cases/1"].attrs["message"]
        )
        assert file["cases/0/stages/a"].attrs["sum"] == 1
    assert (tmp_path / "note-case-2.txt").read_text() == "weighed"
    assert "4 cases: 1 done, 2 failed, 1 infeasible" in deckplan("show", "plan.h5").stdout
    for words in (["select"], ["report"], ["export", "-o", "case.csv"]):
        refusal = deckplan(*words, "plan.h5", "--case", 0, expect=2).stderr
        assert refusal.startswith("plan.h5, case 0: no stage") and "the scales broke" in refusal
    (tmp_path / "pick.yaml").write_text(
        "stages: {it: {use: select, with: {results: {file: plan.h5, case: 0}}}}"
    )
    assert "the scales broke" in deckplan("run", "pick.yaml", expect=2).stderr
    assert sweep(WEIGHING, cases, verb="check", expect=2).stderr.startswith(
        "case 1 (a.loads=lost.csv): plan.yaml:"
    )


@pytest.mark.parametrize(
    ("cases", "words"),
    [
        ({"grid": {"b.balast": [1, 2]}}, 'did you mean "ballast"'),
        ({"grid": {"z.ballast": [1]}}, 'has no stage "z"'),
        ({"grid": {"ballast": [1]}}, "the form STAGE.KEY"),
        ({"grid": {"seed": 3}}, "needs a list"),
        ({"grid": {"seed": {"from": 5, "to": 1}}}, "a rising range"),
        ({"grid": {"seed": {"from": 1, "to": 1e15}}}, "limit of 100000 cases"),
        ({"grid": {"seed": [1]}, "list": [{"seed": 2}]}, "is in both"),
        ({"list": []}, "has no cases"),
        ({"seed": [1, 2]}, 'has no key "seed"'),
    ],
)
def test_a_sweep_that_is_wrong_throughout_is_refused_with_its_place(cases, words, sweep, tmp_path):
    refusal = sweep(WEIGHING, cases, expect=2).stderr.splitlines()[-1]
    assert "plan.yaml:" in refusal and words in refusal
    assert [path.name for path in tmp_path.iterdir()] == ["plan.yaml"]


def test_failures_cost_no_earlier_result(sweep, tmp_path):
    (tmp_path / "heavy.csv").write_text("mass\n100\n")
    cases = {"grid": {"a.loads": ["heavy.csv", None]}}
    sweep(WEIGHING, cases)
    earlier = (tmp_path / "plan.h5").read_bytes()
    assert sweep(WEIGHING, cases, "--set", "a.act=fail", expect=1).stderr.endswith("the scales broke\n")
    assert (tmp_path / "plan.h5").read_bytes() == earlier

    (tmp_path / "heavy.csv").rename(tmp_path / "away.csv")
    sweep(WEIGHING, cases, "--resume", expect=1)
    (tmp_path / "away.csv").rename(tmp_path / "heavy.csv")
    sweep(WEIGHING, cases, "--resume")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert file["cases/0/stages/b"].attrs["reused"] and not (tmp_path / "plan.h5.work").exists()


def test_an_option_that_the_sweep_replaces_draws_a_warning(sweep):
    assert "--seed: this has no effect" in sweep(WEIGHING, {"grid": {"seed": [1]}}, "--seed", 5).stderr


def test_a_repeated_value_draws_a_warning(sweep):
    assert "this repeats {seed:2}" in sweep(WEIGHING, {"grid": {"seed": [2, 1, 2]}}).stderr


def test_a_repeated_study_keeps_its_swept_values(sweep, deckplan, probe_plugin, tmp_path):
    sweep(WEIGHING, {"grid": {"b.ballast": [2, 3], "seed": [7, 8]}})
    changes = "--seed", 1, "--set", "b.ballast=100", "--set", "a.ballast=10"
    told = deckplan("run", "plan.h5", "--plugin", probe_plugin, *changes).stderr
    assert "--seed: this has no effect" in told and "--set b.ballast: this has no effect" in told
    with h5py.File(tmp_path / "plan-again.h5") as file:
        found = [
            (one["stages/b"].attrs["sum"], one["pipeline"].attrs["seed"]) for one in file["cases"].values()
        ]
    assert found == [(12, 7), (12, 8), (13, 7), (13, 8)]


def test_a_repeated_shard_stands_in_for_itself(sweep, deckplan, probe_plugin):
    for index in range(2):
        sweep(WEIGHING, {"grid": {"seed": [1, 2, 3]}}, "--shard", f"{index}/2", "-o", f"{index}.h5")
    assert "as shard 1/2" in deckplan("run", "1.h5", "--plugin", probe_plugin).stdout
    assert "3 cases: 3 done" in deckplan("merge", "0.h5", "1-again.h5", "-o", "all.h5").stdout
    deckplan("run", "1.h5", "--plugin", probe_plugin, "--shard", "0/2", expect=2)


def test_cases_that_read_a_changed_file_are_another_variant(sweep, tmp_path):
    stages = {"a": {"use": "weigh", "with": {"loads": "loads-case-1.csv"}}} | ARRANGING
    stages["out"] = {"use": "export", "with": {"file": "loads.csv"}}
    (tmp_path / "loads-case-1.csv").write_text("mass\n1\n")
    (tmp_path / "other.csv").write_text("mass\n1\n")
    cases = {"list": [{}, {"a.loads": "other.csv"}, {"seed": 2}]}  # case 1 writes over what the others read
    assert '"loads-case-1.csv" has changed' in sweep(stages, cases, "--threads", 1).stderr
    with h5py.File(tmp_path / "plan.h5") as file:
        assert list(file["sweep/cases/variant"]) == [0, 1, 2]


def test_an_infeasible_case_counts_as_the_worst_of_its_variant(sweep, deckplan, tmp_path):
    search = {"balance": STAGES["balance"]}
    sweep(search, {"grid": {"seed": {"from": 1, "to": 5}}}, "--set", "balance.evaluations=8")
    with h5py.File(tmp_path / "plan.h5") as file:
        tight = float(file["sweep/stages/balance/values"][:, 1].min())
    cases = {"grid": {"balance.limits.size": [0.8 * tight, 2 * tight], "seed": [1, 2, 3]}}
    sweep(search, cases, "--set", "balance.evaluations=8")
    with h5py.File(tmp_path / "plan.h5") as file:
        assert list(file["sweep/cases/status"].asstr()) == ["infeasible"] * 3 + ["done"] * 3
        assert list(np.isinf(file["sweep/stages/balance/median"][:, 1])) == [True, False]
    assert "3 infeasible infeasible infeasible 75%" in " ".join(deckplan("show", "plan.h5").stdout.split())


def test_an_earlier_search_s_front_is_not_taken_for_the_study_s(sweep, deckplan):
    stages = {"start": ARRANGING["start"], "decks": {"use": "optimize-decks", "with": {"evaluations": 500}}}
    sweep(stages | ARRANGING, {"grid": {"layout.decks": ["free", "fixed"], "seed": [1, 2]}})
    assert "name a case" in deckplan("export", "plan.h5", "-o", "plan.csv", expect=2).stderr
    deckplan("export", "plan.h5", "--merged", 2, "--stage", "layout", "-o", "plan.csv")


@pytest.mark.parametrize(
    ("kind", "change"), [("balance", {"min_distance": 0.1}), ("coverage", {"max_opening": 20})]
)
def test_fronts_under_different_rules_are_not_merged(kind, change, deckplan, tmp_path):
    other = STAGES[kind] | {"with": STAGES[kind]["with"] | change}
    write_plan(
        tmp_path, one=STAGES[kind], other=other, both={"use": "merge-fronts", "from": ["one", "other"]}
    )
    assert "only fronts of one problem" in deckplan("run", "plan.yaml", expect=2).stderr


def test_cases_share_what_they_have_in_common_and_outlast_a_renumbering(sweep, tmp_path):
    def fresh():
        with h5py.File(tmp_path / "plan.h5") as file:
            return [
                "".join(name for name, stage in case["stages"].items() if "reused" not in stage.attrs)
                for case in file["cases"].values()
            ]

    sweep(WEIGHING, {"grid": {"b.ballast": [2, 3]}}, "--threads", 1)
    assert fresh() == ["ab", "b"]
    sweep(WEIGHING, {"grid": {"b.ballast": [1, 3, 2]}}, "--resume")
    assert fresh() == ["b", "", ""]


@pytest.mark.parametrize("kind", ["layout", "balance", "coverage"])
def test_fronts_of_one_problem_merge_into_their_non_dominated_union(kind, sweep, deckplan, tmp_path):
    stages = ARRANGING if kind == "layout" else {kind: STAGES[kind]}
    sweep(stages, {"grid": {f"{kind}.evaluations": [60, 150], "seed": [1, 2, 3, 4, 5]}})
    with h5py.File(tmp_path / "plan.h5") as file:
        fronts = [file[f"cases/{number}/stages/{kind}/front"] for number in range(10)]
        points = np.unique(np.vstack([front["objectives"] for front in fronts]), axis=0)
        best = points[[(points <= point).all(axis=1).sum() == 1 for point in points]]
        merged = file[f"stages/{kind}/front"]
        assert np.array_equal(merged["objectives"], best)
        assert merged.attrs["hypervolume"] >= max(front.attrs["hypervolume"] for front in fronts) - 1e-12
        for design, number in enumerate(merged["case"]):
            row = (fronts[number]["objectives"][()] == best[design]).all(axis=1).argmax()
            for name, array in fronts[number].items():
                if list(array.attrs.get("columns", []))[:1] == ["design"]:
                    own, whole = array[()], merged[name][()]
                    assert np.array_equal(own[own[:, 0] == row, 1:], whole[whole[:, 0] == design, 1:])
                else:
                    assert np.array_equal(array[row], merged[name][design])
        if kind == "layout":
            check_front(stages["start"]["with"], file["stages/layout"], most=5)
    deckplan("export", "plan.h5", "-o", "best.svg")
    deckplan("report", "plan.h5")


def test_merging_a_front_with_itself_keeps_its_hypervolume_and_other_problems_are_refused(deckplan, tmp_path):
    stages = {
        "start": ARRANGING["start"],
        "layout": ARRANGING["layout"],
        "balance": STAGES["balance"],
        "coverage": STAGES["coverage"],
    }
    stages["plain"] = {"use": "optimize-coverage", "with": STAGES["coverage"]["with"] | {"max_assets": None}}
    names = list(stages)[1:]
    stages |= {f"{name}-merged": {"use": "merge-fronts", "from": name} for name in names}
    (tmp_path / "plan.yaml").write_text(yaml.safe_dump({"stages": stages}, sort_keys=False))
    deckplan("run", "plan.yaml")
    with h5py.File(tmp_path / "plan.h5") as file:
        for name in names:
            own, merged = (
                file[f"stages/{one}/front"].attrs["hypervolume"] for one in (name, f"{name}-merged")
            )
            assert merged == pytest.approx(own, abs=1e-9)
    stages["other"] = {"use": "initialize", "with": ARRANGING["start"]["with"] | {"distances": None}}
    stages["both"] = {"use": "merge-fronts", "from": ["start", "other"]}
    (tmp_path / "plan.yaml").write_text(yaml.safe_dump({"stages": stages}, sort_keys=False))
    assert "only fronts of one problem" in deckplan("check", "plan.yaml", expect=2).stderr


@pytest.mark.parametrize(("seeds", "rank"), [(3, 1), (6, 1), (9, 2), (12, 3), (17, 5)])
def test_the_median_s_interval_is_that_of_the_sign_test_s_tables(seeds, rank, sweep, deckplan, tmp_path):
    ferry = {
        "use": "ferry-loading",
        "with": STAGES["ferry"]["with"] | {"method": "bottom-left", "baseline_scenarios": 0},
    }
    ferry["with"]["vehicles"] = [row | {"count": 14} for row in ferry["with"]["vehicles"]]
    sweep({"ferry": ferry}, {"grid": {"ferry.yard.lanes": [2, 4], "seed": {"from": 1, "to": seeds}}})
    with h5py.File(tmp_path / "plan.h5") as file:
        values = np.sort(
            [file[f"cases/{seeds + k}/stages/ferry/test/utilisation"][()].mean() for k in range(seeds)]
        )
        found = file["sweep/stages/ferry"]
        assert values[0] < values[-1]
        assert [found[key][1, 0] for key in ("low", "median", "high")] == pytest.approx(
            [values[rank - 1], np.median(values), values[-rank]]
        )
        assert found["confidence"][1] == pytest.approx(
            1 - 2 * sum(comb(seeds, k) for k in range(rank)) / 2**seeds
        )
    assert f"ferry.yard.lanes=4 {seeds} {np.median(values):.4f}" in " ".join(
        deckplan("show", "plan.h5").stdout.split()
    )


def test_shards_merge_and_a_file_repeats_to_the_arrays_of_one_process(sweep, deckplan, tmp_path):
    cases = {"grid": {"start.ship.limits.moment": [9000, "heavy", 8000], "seed": [1, 2, 3]}}
    sweep(ARRANGING, cases, expect=1)
    for index in range(4):
        sweep(ARRANGING, cases, "--shard", f"{index}/4", expect=0 if index == 2 else 1)
    deckplan(
        "merge", *sorted(tmp_path.glob("plan.shard-*-of-4.h5"), reverse=True), "-o", "whole.h5", expect=1
    )
    assert_same_arrays(tmp_path / "whole.h5", tmp_path / "plan.h5")
    (tmp_path / "plan.yaml").unlink()
    deckplan("run", "whole.h5", expect=1)
    for part in ("cases", "merged", "sweep/stages"):
        assert_same_arrays(tmp_path / "whole-again.h5", tmp_path / "plan.h5", part)
    deckplan("run", "whole.h5", "--set", "layout.front_size=1", expect=1)
    assert len(arrays_of(tmp_path / "whole-again.h5")["cases/8/stages/layout/front/x"]) == 1


def test_merge_names_shards_that_are_missing_or_do_not_match(sweep, deckplan, tmp_path):
    stages, cases = {"a": {"use": "weigh", "with": {"loads": "loads.csv"}}}, {"grid": {"seed": [1, 2]}}
    (tmp_path / "loads.csv").write_text("mass\n1\n")
    for index in range(3):
        sweep(stages, cases, "--shard", f"{index}/3", "-o", f"{index}.h5")
    sweep(stages, cases, "--shard", "1/2", "-o", "half.h5")
    sweep(stages, cases, "--shard", "1/3", "-o", "set.h5", "--set", "a.ballast=1")
    (tmp_path / "loads.csv").write_text("mass\n2\n")
    sweep(stages, cases, "--shard", "1/3", "-o", "edited.h5")
    shutil.copy(tmp_path / "0.h5", tmp_path / "copy.h5")
    with h5py.File(shutil.copy(tmp_path / "1.h5", tmp_path / "stopped.h5"), "r+") as file:
        file.attrs["status"] = "cancelled"
    with h5py.File(shutil.copy(tmp_path / "1.h5", tmp_path / "altered.h5"), "r+") as file:
        file["cases/1/stages/a/front/objectives"][0, 0] = 0
    with h5py.File(shutil.copy(tmp_path / "1.h5", tmp_path / "rebuilt.h5"), "r+") as file:
        file.attrs["build"] = "another compiler"
    for second, words in {
        "altered.h5": 'altered.h5: stage "a" of case 1 has been altered',
        "rebuilt.h5": "rebuilt.h5: its build of deckplan differs",
        "copy.h5": 'copy.h5: it is shard 0/3, and so is "0.h5"\na shard is missing: 1/3',
        "half.h5": 'half.h5: it is one of 2 shards, but "0.h5" is one of 3',
        "set.h5": 'set.h5: its pipeline, with its options, differs from that of "0.h5"',
        "edited.h5": 'edited.h5: its input "loads.csv" differs',
        "stopped.h5": "stopped.h5: shard 1/3 was interrupted",
    }.items():
        assert words in deckplan("merge", "0.h5", second, "2.h5", "-o", "all.h5", expect=2).stderr
    assert not (tmp_path / "all.h5").exists()
    assert "2 cases: 2 done" in deckplan("merge", "0.h5", "1.h5", "2.h5", "-o", "all.h5").stdout


ARRAY = " ".join(f"SLURM_ARRAY_TASK_{pair}" for pair in ("ID=5", "COUNT=3", "MIN=1", "MAX=5", "STEP=2"))


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        (f"{ARRAY} SLURM_PROCID=0 SLURM_NTASKS=4", "2-of-3"),
        (f"{ARRAY} SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=2 SLURM_STEP_TASKS_PER_NODE=1(x2)", "5-of-6"),
        ("OMPI_COMM_WORLD_RANK=2 OMPI_COMM_WORLD_SIZE=3 SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=1", "2-of-3"),
        ("PMI_RANK=1 PMI_SIZE=2", "1-of-2"),
        (f"{ARRAY} SLURM_ARRAY_TASK_MAX=9", "has gaps"),
        ("SLURM_PROCID=0", "this is no task"),
    ],
)
def test_shard_auto_reads_the_allocation(variables, expected, sweep, command, probe_plugin, tmp_path):
    sweep(WEIGHING, {"grid": {"seed": [1, 2, 3]}}, verb="check")
    environment = {
        key: value for key, value in os.environ.items() if not key.startswith(("SLURM", "OMPI", "PMI"))
    }
    environment |= dict(pair.split("=") for pair in variables.split())
    words = [command, "run", "plan.yaml", "--plugin", probe_plugin, "--shard", "auto", "-o", "out.h5"]
    done = subprocess.run(words, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert (tmp_path / f"out.shard-{expected}.h5").exists() if "-of-" in expected else expected in done.stderr
    assert done.returncode == (0 if "-of-" in expected else 2)


def test_the_sbatch_example_passes_its_account_on_and_outlives_a_refused_merge(command, source, tmp_path):
    sweep = "sweep: {grid: {seed: [1, 2]}}\n"
    (tmp_path / "study.yaml").write_text((source / "sdk/examples/barge.yaml").read_text() + sweep)
    (tmp_path / "sbatch").write_text('#!/bin/sh\necho "$@" > asked\nexit 1\n')
    (tmp_path / "sbatch").chmod(0o755)
    array = {
        "JOB_ID": "7",
        "TASK_ID": "0",
        "TASK_MIN": "0",
        "TASK_MAX": "1",
        "TASK_COUNT": "2",
        "TASK_STEP": "1",
    }
    variables = {f"SLURM_ARRAY_{key}": value for key, value in array.items()} | {
        "SLURM_JOB_ACCOUNT": "yard",
        "SLURM_JOB_PARTITION": "short",
        "PATH": f"{tmp_path}:{command.parent}:/usr/bin:/bin",
    }
    words = ["bash", source / "pipelines/study.sbatch", "study.yaml"]
    done = subprocess.run(
        words, cwd=tmp_path, env=os.environ | variables, capture_output=True, text=True, check=True
    )
    assert "--account=yard --partition=short" in (tmp_path / "asked").read_text()
    assert "run: deckplan merge study.shard-*-of-2.h5" in done.stderr
    assert (tmp_path / "study.shard-0-of-2.h5").exists()
