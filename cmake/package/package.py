"""Writes the Linux wheel, the Windows wheel and the Windows SDK to dist/. `./dev package` runs this."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

import targets
from dependencies import build_dependencies
from shell import SOURCE, run, say
from targets import Target

DIST = SOURCE / "dist"


def build_wheel(target: Target, notices: Path, folder: Path) -> Path:
    """Still with the tag of this machine."""
    say(f"building the wheel for {target.name}")
    settings = {
        "build-dir": f"build-wheel-{target.name}",
        "cmake.define.CMAKE_TOOLCHAIN_FILE": target.toolchain,
        "cmake.define.DECKPLAN_NOTICES": notices,
    }
    options = [f"--config-settings={key}={value}" for key, value in settings.items()]
    run(
        sys.executable,
        "-m",
        "pip",
        "wheel",
        "--no-deps",
        "--no-build-isolation",
        "-w",
        folder,
        *options,
        SOURCE,
    )
    return next(folder.glob("deckplan-*.whl"))


def package_linux(cache: Path, folder: Path) -> None:
    target = targets.manylinux(cache)
    wheel = build_wheel(target, build_dependencies(target, cache), folder)
    tag = f"manylinux_{targets.GLIBC.replace('.', '_')}_x86_64"
    run(sys.executable, "-m", "auditwheel", "repair", "--only-plat", "--plat", tag, "-w", DIST, wheel)


def build_windows_sdk(target: Target, notices: Path, folder: Path) -> None:
    """The tests are built too, for Wine to run."""
    say("building the SDK for windows")
    build = SOURCE / "build-windows"
    options = ["-DDECKPLAN_TESTS=ON", f"-DDECKPLAN_NOTICES={notices}"]
    run("cmake", "-S", SOURCE, "-B", build, "-G", "Ninja", "--toolchain", target.toolchain, *options)
    run("cmake", "--build", build)
    version = (build / "CMakeCache.txt").read_text().split("CMAKE_PROJECT_VERSION:STATIC=")[1].split()[0]
    top = folder / f"deckplan-{version}-win64"
    run("cmake", "--install", build, "--strip", "--prefix", top)

    # The C++ wrappers need the very fmt that they were built with.
    for part in ("include/fmt", "lib/cmake/fmt"):
        shutil.copytree(target.prefix / part, top / part)
    shutil.copy(target.prefix / "lib/libfmt.a", top / "lib")
    # From these, MSVC's `lib /def:` makes import libraries of its own.
    for name in ("deckplan", "deckplan_stages"):
        exports = (SOURCE / f"tests/abi/{name}.exports").read_text()
        (top / f"lib/{name}.def").write_text(f"LIBRARY {name}.dll\nEXPORTS\n{exports}")
    shutil.make_archive(str(DIST / top.name), "zip", folder, top.name)


def package_windows(cache: Path, folder: Path) -> None:
    target = targets.windows(cache)
    notices = build_dependencies(target, cache)
    build_windows_sdk(target, notices, folder)
    wheel = build_wheel(target, notices, folder)
    renamed = run(sys.executable, "-m", "wheel", "tags", "--platform-tag", "win_amd64", wheel).strip()
    shutil.copy(folder / renamed, DIST)


def main() -> None:
    systems = {"linux": (package_linux, "*manylinux*"), "windows": (package_windows, "*win*")}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cache", type=Path, required=True, help="where the dependencies are kept")
    parser.add_argument("systems", nargs="+", choices=systems)
    arguments = parser.parse_args()
    DIST.mkdir(exist_ok=True)
    for system in arguments.systems:
        package, pattern = systems[system]
        for earlier in DIST.glob(f"deckplan-{pattern}"):
            earlier.unlink()
        with tempfile.TemporaryDirectory() as folder:
            try:
                package(arguments.cache, Path(folder))
            except RuntimeError as error:
                sys.exit(f"package: {error}")


if __name__ == "__main__":
    main()
