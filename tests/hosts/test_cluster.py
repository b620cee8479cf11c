"""Sweeps under a real mpirun, and under a real Slurm on loopback if one is installed."""

import getpass
import os
import shutil
import socket
import subprocess
import sys
import time

import h5py
import pytest
from conftest import BUILD, SOURCE, run

sys.path.append(str(SOURCE / "tests/end_to_end"))
from arrays import assert_same_arrays  # noqa: E402

COMMAND = BUILD / "bin/deckplan"


@pytest.fixture
def study(tmp_path):
    """Writes study.yaml, and gives the results of one process."""
    sweep = "sweep: {grid: {start.items.0.mass: [120, 160], seed: {from: 1, to: 4}}}\n"
    (tmp_path / "study.yaml").write_text((SOURCE / "sdk/examples/barge.yaml").read_text() + sweep)
    run(COMMAND, "run", "study.yaml", "-o", "alone.h5", cwd=tmp_path)
    return tmp_path / "alone.h5"


def test_three_ranks_of_mpirun_give_what_one_process_gives(study, tmp_path):
    options = [
        "--allow-run-as-root",
        "--oversubscribe",
        "--mca",
        "oob_tcp_if_include",
        "lo",
        "--mca",
        "plm",
        "isolated",
    ]
    run("mpirun", *options, "-n", 3, COMMAND, "run", "study.yaml", "--shard", "auto", cwd=tmp_path)
    with h5py.File(tmp_path / "study.shard-1-of-3.h5") as file:
        assert list(file["cases"]) == ["1", "4", "7"]
    run(COMMAND, "merge", *tmp_path.glob("study.shard-*.h5"), "-o", "study.h5", cwd=tmp_path)
    assert_same_arrays(tmp_path / "study.h5", study)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(holds):
    deadline = time.monotonic() + 300
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.5)


@pytest.fixture
def slurm(tmp_path_factory):
    """A cluster of this one machine, with its own key, ports and folders. Gives its variables."""
    if not shutil.which("slurmctld") or os.geteuid() != 0:
        pytest.skip("install slurm-wlm, and be root, to run it")
    folder, user, host = (
        tmp_path_factory.mktemp("slurm"),
        getpass.getuser(),
        socket.gethostname().split(".")[0],
    )
    (folder / "key").write_bytes(os.urandom(128))
    (folder / "key").chmod(0o400)
    (folder / "slurm.conf").write_text(f"""
        ClusterName=test
        SlurmctldHost={host}(127.0.0.1)
        SlurmctldPort={free_port()}
        SlurmdPort={free_port()}
        CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
        SlurmUser={user}
        AuthInfo=socket={folder}/munge
        StateSaveLocation={folder}/state
        SlurmdSpoolDir={folder}/spool
        SlurmctldPidFile={folder}/controller.pid
        SlurmdPidFile={folder}/node.pid
        ProctrackType=proctrack/linuxproc
        SelectType=select/cons_tres
        SlurmdParameters=config_overrides
        MpiDefault=none
        NodeName={host} NodeAddr=127.0.0.1 CPUs=2
        PartitionName=all Nodes={host} Default=YES
    """)
    variables = {"SLURM_CONF": str(folder / "slurm.conf"), "PATH": f"{COMMAND.parent}:{os.environ['PATH']}"}
    files = [
        f"--{name}={folder / path}"
        for name, path in (
            ("socket", "munge"),
            ("key-file", "key"),
            ("pid-file", "munge.pid"),
            ("seed-file", "seed"),
        )
    ]
    daemons = []
    try:
        for words in (["munged", "--foreground", "--force", *files], ["slurmctld", "-D"], ["slurmd", "-D"]):
            with open(folder / f"{words[0]}.log", "w") as log:
                daemons.append(subprocess.Popen(words, env=os.environ | variables, stdout=log, stderr=log))
            wait_until((folder / "munge").exists)
        wait_until(lambda: "idle" in run("sinfo", **variables))
        yield variables
    finally:
        for daemon in reversed(daemons):
            daemon.terminate()
            daemon.wait()


def test_the_sbatch_example_and_srun_give_what_one_process_gives(slurm, study, tmp_path):
    run("sbatch", SOURCE / "pipelines/study.sbatch", "study.yaml", cwd=tmp_path, **slurm)
    wait_until(lambda: not run("squeue", "--noheader", **slurm))
    assert_same_arrays(tmp_path / "study.h5", study)

    run(
        "srun",
        "-n",
        2,
        COMMAND,
        "run",
        "study.yaml",
        "--shard",
        "auto",
        "-o",
        "step.h5",
        cwd=tmp_path,
        **slurm,
    )
    run(COMMAND, "merge", *tmp_path.glob("step.shard-*-of-2.h5"), "-o", "step.h5", cwd=tmp_path)
    assert_same_arrays(tmp_path / "step.h5", study)
