"""Each way of installing deckplan, used outside the checkout."""

import os
import re
import shutil
import sys
from pathlib import Path

import h5py
import pytest
from conftest import BUILD, SOURCE, run

# With the flags of build/, and a build folder at the same depth, ccache has every object already.
SETTINGS = dict(re.findall(r"^(\w+):\w+=(.*)", (BUILD / "CMakeCache.txt").read_text(), re.MULTILINE))
WERROR = SETTINGS["DECKPLAN_WERROR"]


def run_main_job(command, pipelines, folder):
    run(command, "run", pipelines / "paper-ship.yaml", "--set", "positions.evaluations=200000", cwd=folder)
    with h5py.File(folder / "paper-ship.h5") as file:
        assert file["stages/positions/front"].attrs["hypervolume"] > 0.238  # the paper's
    assert (folder / "paper-ship.html").stat().st_size > 10_000


def use_tree(top, folder):
    run_main_job(top / "bin/deckplan", top / "share/deckplan/pipelines", folder)
    loaded = re.search(r"libdeckplan\.so\.1 => (\S+)", run("ldd", top / "bin/deckplan"))[1]
    assert Path(loaded).resolve().is_relative_to(top)


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", (SOURCE / "docs" / page).read_text(), re.DOTALL)


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a repository of its own."""
    folder = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=SOURCE).splitlines():
        if (SOURCE / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(SOURCE / name, folder / name)
    for words in (
        ["init"],
        ["add", "."],
        ["-c", "user.name=test", "-c", "user.email=", "commit", "-m", "All"],
    ):
        run("git", *words, cwd=folder)
    return folder


def test_an_installed_tree_works_after_a_move(prefix, tmp_path):
    use_tree(prefix, tmp_path)
    for name in ("libdeckplan.so", "libdeckplan_stages.so"):
        assert f"[{name}.1]" in run("readelf", "-d", next(prefix.rglob(name)))
    for path in [*prefix.rglob("*.cmake"), *prefix.rglob("*.pc")]:
        assert str(SOURCE) not in path.read_text() and "/first" not in path.read_text(), path


def test_the_examples_build_against_the_cmake_package(prefix, tmp_path):
    examples = shutil.copytree(prefix / "share/deckplan/examples", tmp_path / "examples")
    run("cmake", "-S", ".", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=examples)
    run("cmake", "--build", "build", cwd=examples)
    assert "hypervolume" in run("build/examples/in_memory", cwd=examples)
    assert "cancelled" in run("build/examples/live_front", cwd=examples)


@pytest.mark.parametrize(
    ("page", "expected"), [("embedding/embedding.md", "x = "), ("embedding/stage-abi.md", "8 t in all")]
)
def test_a_guide_can_be_followed_from_an_empty_folder(page, expected, prefix, tmp_path):
    """A block that starts by naming a file is that file, and the first block of commands uses them."""
    for block in blocks(page, "(?:c|cpp|cmake|yaml)"):
        if named := re.match(r"(?:#|//|/\*) (\S+\.\w+)\s", block):
            (tmp_path / named[1]).write_text(block)
    script = next(block for block in blocks(page, "sh") if "$PREFIX" in block and "--install" not in block)
    assert expected in run("bash", "-ec", script, cwd=tmp_path, PREFIX=prefix)


def test_pkg_config_serves_c_and_cpp(prefix, tmp_path):
    examples = prefix / "share/deckplan/examples"
    folder = next(prefix.rglob("pkgconfig"))
    for compiler, source, packages in (
        (["cc", "-std=c99"], "drag.c", ["deckplan"]),
        (["c++", "-std=c++20"], "own_terms.cpp", ["deckplan-cpp", "deckplan"]),
    ):
        flags = run("pkg-config", "--cflags", "--libs", *packages, PKG_CONFIG_PATH=folder).split()
        run(*compiler, examples / source, *flags, "-o", tmp_path / "host")
        assert " m" in run(tmp_path / "host", examples / "barge.yaml", LD_LIBRARY_PATH=folder.parent)


def test_the_archive_works_where_it_is_unpacked(tmp_path):
    run("cpack", "-G", "TGZ", "-B", tmp_path / "made", cwd=BUILD)
    run("tar", "xf", next(tmp_path.glob("made/*.tar.gz")), cwd=tmp_path)
    use_tree(next(tmp_path.glob("deckplan-*")), tmp_path)


def test_the_debian_package_names_what_it_needs_and_works(tmp_path):
    run("cpack", "-G", "DEB", "-B", tmp_path / "made", cwd=BUILD)
    package = next(tmp_path.glob("made/*.deb"))
    needs = run("dpkg-deb", "--field", package, "Depends")
    assert all(name in needs for name in ("libhdf5", "libtbb", "libyaml-cpp", "libpolyclipping", "libhwy"))
    run("dpkg-deb", "--extract", package, tmp_path / "root")
    use_tree(tmp_path / "root/usr", tmp_path)


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_pip_gives_the_package_the_libraries_and_the_command(way, repository, tmp_path):
    run(sys.executable, "-m", "venv", "--system-site-packages", tmp_path / "venv")
    scripts = tmp_path / "venv/bin"
    options = {"CMAKE_ARGS": f"-DDECKPLAN_WERROR={WERROR}", "CXX": SETTINGS["CMAKE_CXX_COMPILER"]}
    source = f"git+file://{repository}"
    if way == "wheel":
        run(scripts / "pip", "wheel", "--no-deps", repository, cwd=tmp_path, **options)
        source = next(tmp_path.glob("deckplan-*-py3-none-*.whl"))
    run(scripts / "pip", "install", source, **options)
    package = next(tmp_path.glob("venv/lib/*/site-packages/deckplan"))
    run_main_job(scripts / "deckplan", package / "share/deckplan/pipelines", tmp_path)

    shutil.copy(SOURCE / "sdk/examples/barge.yaml", tmp_path)
    told = run(scripts / "python", SOURCE / "tests/hosts/loaded_libraries.py", cwd=tmp_path)
    assert told.startswith("done")
    assert {Path(path).parent for path in re.findall(r"\S*/libdeckplan\S*", told)} == {package / "lib"}


def test_fetch_content_builds_it_inside_a_host(repository, tmp_path):
    shutil.copy(SOURCE / "sdk/examples/in_memory.c", tmp_path / "host.c")
    (fetch,) = blocks("start/installing.md", "cmake")
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.22)
        project(host C)
        {fetch.replace("<where you keep it>", repository.as_uri())}
        add_executable(host host.c)
        target_link_libraries(host PRIVATE deckplan::deckplan)
    """)
    run("git", "clone", repository, tmp_path / "fetched")
    build = tmp_path / "fetched/build-host"
    options = [f"-DFETCHCONTENT_SOURCE_DIR_DECKPLAN={tmp_path / 'fetched'}", f"-DDECKPLAN_WERROR={WERROR}"]
    # ccache cannot help in another build tree, and this compiles sooner with no optimisation.
    run("cmake", "-S", tmp_path, "-B", build, "-G", "Ninja", "-DCMAKE_BUILD_TYPE=None", *options)
    run("cmake", "--build", build, "-j", os.cpu_count(), "--target", "host")
    assert "hypervolume" in run(build / "host")
