"""Installs the workbench for this user's FreeCAD, with its own copy of deckplan's two libraries."""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
SDK = HERE.parent.parent
PACKAGE = "deckplan_freecad"
LIBRARIES = ("libdeckplan.so", "libdeckplan_stages.so.1")


def user_modules() -> Path:
    """Each version and packaging of FreeCAD has its own folder, so it is asked."""
    command = shutil.which("freecadcmd") or shutil.which("FreeCADCmd")
    if command is None:
        sys.exit("freecadcmd is not found; install FreeCAD, or name its Mod folder with --into")
    question = "import FreeCAD; print(FreeCAD.getUserAppDataDir())"
    told = subprocess.run([command, "-c", question], stdin=subprocess.DEVNULL, capture_output=True, text=True)
    lines = told.stdout.strip().splitlines()
    if not lines or not Path(lines[-1]).is_absolute():
        sys.exit(f"{command} does not say where its data is; name its Mod folder with --into")
    return Path(lines[-1], "Mod")


def install(libraries: Path, target: Path) -> None:
    for name in LIBRARIES:
        if not (libraries / name).is_file():
            sys.exit(f"{libraries} has no {name}; run ./dev demo, or name its folder with --libraries")
    if target.exists():
        if target.is_symlink() or not (target / PACKAGE / "lib").is_dir():
            sys.exit(f"{target} was not installed by this script; move it away first")
        shutil.rmtree(target)
    package = target / PACKAGE
    (package / "lib").mkdir(parents=True)
    shutil.copytree(
        HERE, target, ignore=shutil.ignore_patterns("__pycache__", "install.py"), dirs_exist_ok=True
    )
    shutil.copy(SDK / "python/deckplan/_abi.py", package)
    for name in LIBRARIES:
        shutil.copy(libraries / name, package / "lib")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--libraries", type=Path, default=SDK.parent / "build/lib", help="their folder; by default build/lib"
    )
    parser.add_argument("--into", type=Path, help="FreeCAD's Mod folder; by default the user's own")
    arguments = parser.parse_args()
    target = (arguments.into or user_modules()) / "Deckplan"
    try:
        install(arguments.libraries, target)
    except OSError as error:
        sys.exit(f"cannot install in {target}: {error}")
    print(f"Installed in {target}. Start FreeCAD, and choose the workbench Deckplan.")


if __name__ == "__main__":
    main()
