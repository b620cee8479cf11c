"""Packs what a release gave its users: `pack.py BUILT_CHECKOUT ARCHIVE.tar.xz`."""

import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import yaml

SOURCES = ["pipelines", "data", "sdk/examples", "sdk/include", "sdk/python"]
COMMANDS = ["init", "run", "check", "stages", "show", "merge", "select", "report", "export"]


def write_outputs(checkout: Path, folder: Path) -> None:
    def deckplan(*words: str) -> str:
        return subprocess.check_output([checkout / "build/bin/deckplan", *words], cwd=folder, text=True)

    sys.path.insert(0, str(checkout / "tests/end_to_end"))
    from samples import STAGES

    stages = STAGES | {"check": {"use": "evaluate", "from": "layout"}}
    stages["start"]["with"]["population"] = 4
    stages["layout"]["with"]["front_size"] = 4
    (folder / "problems.yaml").write_text(yaml.safe_dump({"stages": stages}, sort_keys=False))
    barge = (checkout / "sdk/examples/barge.yaml").read_text()
    (folder / "sweep.yaml").write_text(barge + "sweep: {grid: {seed: [1, 2]}}\n")
    deckplan("run", "problems.yaml")
    deckplan("run", "sweep.yaml")
    for shard in range(2):
        deckplan("run", "sweep.yaml", "--shard", f"{shard}/2")
    (folder / "schema.json").write_text(deckplan("stages", "--schema"))
    for command in COMMANDS:
        (folder / f"{command}.help").write_text(deckplan(command, "--help"))


def without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
    entry.uid = entry.gid = entry.mtime = 0
    entry.uname = entry.gname = ""
    return None if "__pycache__" in entry.name else entry


def main(checkout: Path, archive_path: Path) -> None:
    with tempfile.TemporaryDirectory() as folder, tarfile.open(archive_path, "w:xz") as archive:
        write_outputs(checkout, Path(folder))
        archive.add(folder, "written", filter=without_owner)
        for name in SOURCES:
            archive.add(checkout / name, name, filter=without_owner)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
