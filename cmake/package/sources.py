"""The sources of our dependencies, from Debian, which signs them and keeps them patched."""

import shutil
from pathlib import Path

from shell import run, say


def fetch_source(name: str, folder: Path) -> Path:
    """Unpacks a source package in `folder`, unless it is there. The system's apt is left as it is."""
    unpacked = folder / name
    if unpacked.exists():
        return unpacked
    apt = folder / "apt"
    for part in ("lists/partial", "parts", "cache"):
        (apt / part).mkdir(parents=True, exist_ok=True)
    places = {
        "Etc::SourceList": "sources.list",
        "Etc::SourceParts": "parts",
        "State::Lists": "lists",
        "Cache": "cache",
    }
    apt_get = ["apt-get", "-qq", *(f"-oDir::{key}={apt / place}" for key, place in places.items())]
    line = "deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)"
    lines = run("apt-get", "indextargets", "--format", line, "Origin: Debian", "Identifier: Packages")
    (apt / "sources.list").write_text(lines)
    run(*apt_get, "update")

    download = folder / "download"
    shutil.rmtree(download, ignore_errors=True)
    download.mkdir()
    try:
        run(*apt_get, "source", name, cwd=download)
    except RuntimeError:
        say(f"the mirror lacks the latest source of {name}, so that of Debian's last point release is used")
        run(*apt_get, "source", f"{name}/bookworm", cwd=download)
    next(path for path in download.iterdir() if path.is_dir()).rename(unpacked)
    return unpacked
