"""Checks or formats the C, C++ and Python sources. `./dev lint` and `./dev format` run it."""

import argparse
import functools
import hashlib
import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import layers

ROOT = Path(__file__).resolve().parent.parent
TOOLS = Path(sys.executable).parent
INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)

# The analyzer spends minutes on the branches inside Catch2's macros. They also chain comparisons on
# purpose, and hide the REQUIRE that guards an optional.
NOT_FOR_TESTS = (
    "-clang-analyzer-*,-bugprone-chained-comparison,-bugprone-throwing-static-initialization,"
    "-bugprone-unchecked-optional-access"
)

# The analyzer's default of 225,000 steps for each function doubles the time of a whole run.
ANALYZER_BUDGET = ["-Xclang", "-analyzer-config", "-Xclang", "max-nodes=25000"]


@dataclass(frozen=True)
class Unit:
    """A source file, and how it is compiled."""

    source: Path
    flags: tuple[str, ...]


def sources(paths: list[str], suffixes: set[str]) -> list[Path]:
    """The files under `paths` that git tracks or would track."""
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", *paths]
    names = subprocess.check_output(command, cwd=ROOT, text=True).split("\0")
    return sorted(path for name in names if (path := ROOT / name).suffix in suffixes and path.is_file())


def run(tool: str, options: list[str], files: list[Path]) -> bool:
    return not files or subprocess.run([TOOLS / tool, *options, *files], cwd=ROOT).returncode == 0


def read_units(build: Path) -> dict[Path, Unit]:
    """A file that is compiled into several targets is checked once."""
    units: dict[Path, Unit] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags = tuple(word for word in words[1 : words.index("-o")] if word != "-Werror")
        source = Path(entry["file"]).resolve()
        units.setdefault(source, Unit(source, flags))
    return units


@functools.cache
def included_names(path: Path) -> list[str]:
    return INCLUDE.findall(path.read_text())


def project_files(unit: Unit) -> set[Path]:
    """The source and every header of ours that it may include, whatever the preprocessor decides."""
    folders = [Path(flag[2:]) for flag in unit.flags if flag.startswith("-I")]
    found = {unit.source}
    unread = [unit.source]
    while unread:
        path = unread.pop()
        for name in included_names(path):
            for folder in (path.parent, *folders):
                header = (folder / name).resolve()
                if header not in found and header.is_relative_to(ROOT) and header.is_file():
                    found.add(header)
                    unread.append(header)
    return found


def fingerprint(unit: Unit, command: list[str]) -> str:
    """Covers all of ours that the verdict depends on, but not where the checkout lies."""
    configs = {path for folder in unit.source.parents if (path := folder / ".clang-tidy").is_file()}
    contents = [(str(path), path.read_text()) for path in sorted(project_files(unit) | configs)]
    # The tool's path names its version, as each set of pins has a folder of its own.
    return hashlib.sha256(repr((command, contents)).replace(str(ROOT), "").encode()).hexdigest()


def tidy(unit: Unit, cache: Path) -> bool:
    """Only a clean result is remembered."""
    command = [str(TOOLS / "clang-tidy"), "--quiet", str(unit.source)]
    if unit.source.is_relative_to(ROOT / "tests"):
        command.append(f"--checks={NOT_FOR_TESTS}")
    # Highway would otherwise have each kernel checked once per instruction set.
    command += [
        "--",
        *unit.flags,
        "-Wno-unknown-warning-option",
        "-DHWY_COMPILE_ONLY_STATIC",
        *ANALYZER_BUDGET,
    ]
    stamp = cache / fingerprint(unit, command)
    if stamp.exists():
        return True
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stdout + result.stderr, end="", flush=True)
        return False
    stamp.touch()
    return True


def tidy_all(files: list[Path], build: Path, cache: Path, jobs: int) -> bool:
    units = read_units(build)
    unbuilt = [path for path in files if path not in units]
    for path in unbuilt:
        print(f"{path.relative_to(ROOT)}: no CMake target compiles it; add it to one, or remove it")
    cache.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(jobs) as pool:
        clean = list(pool.map(lambda path: tidy(units[path], cache), [p for p in files if p in units]))
    return all(clean) and not unbuilt


def is_test(path: Path) -> bool:
    return path.is_relative_to(ROOT / "tests") and not path.is_relative_to(ROOT / "tests" / "bench")


def keeps_layers() -> bool:
    faults = layers.faults_in(ROOT)
    for fault in faults:
        print(fault)
    return not faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", help="files or folders; by default, all")
    parser.add_argument("--format", action="store_true", help="rewrite the files instead of checking them")
    parser.add_argument("--build", type=Path, help="the folder with compile_commands.json")
    parser.add_argument("--cache", type=Path, help="where clang-tidy's clean results are remembered")
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args()

    compiled = sources(args.paths, {".c", ".cpp"})
    native = compiled + sources(args.paths, {".h", ".hpp"})
    python = sources(args.paths, {".py"})
    if not native and not python:
        parser.error(f"no C, C++ or Python source under {' '.join(args.paths)}")
    if args.format:
        passed = {
            "clang-format": run("clang-format", ["-i"], native),
            "ruff check": run("ruff", ["check", "--quiet", "--select", "I", "--fix"], python),
            "ruff format": run("ruff", ["format", "--quiet"], python),
        }
    else:
        passed = {
            "clang-format": run("clang-format", ["--dry-run", "--Werror"], native),
            "ruff format": run("ruff", ["format", "--quiet", "--check"], python),
            "ruff check": run("ruff", ["check", "--quiet"], python),
            "layers": keeps_layers(),
            "mypy": run("mypy", ["--no-error-summary"], [path for path in python if not is_test(path)]),
            "clang-tidy": tidy_all(compiled, args.build, args.cache, args.jobs),
        }
    for tool, ok in passed.items():
        print(f"{tool}: {'ok' if ok else 'FAILED'}")
    return 0 if all(passed.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
