"""Builds our dependencies as static libraries for a target, and gathers their licence notices."""

import hashlib
import shutil
from pathlib import Path

from shell import run, say
from sources import fetch_source
from targets import Target

HERE = Path(__file__).resolve().parent

# Debian's packages of headers serve any target. Catch2 is only for the tests.
HEADERS = ["libcli11-dev", "libeigen3-dev", "liblbfgspp-dev", "libstb-dev", "catch2"]
EMBEDDED = ["libjs-three", "fonts-liberation2"]
PLAIN = ["zlib", "libmd", "libpolyclipping"]  # built by plain_libraries/CMakeLists.txt

# What pkg-config is to say of them. libzip's own file is for its shared library.
FLAGS = {
    "libmd": ("", "-lmd"),
    "polyclipping": ("", "-lpolyclipping"),
    "libzip": ("-DZIP_STATIC", "-lzip -lz"),
}


def _off(prefix: str, names: str) -> dict[str, str]:
    return {prefix + name: "OFF" for name in names.split()}


OPTIONS: dict[str, dict[str, str]] = {
    "fmtlib": _off("FMT_", "TEST DOC"),
    "spdlog": {"SPDLOG_FMT_EXTERNAL": "ON", "SPDLOG_BUILD_EXAMPLE": "OFF"},
    "onetbb": _off("TBB_", "TEST STRICT ENABLE_IPO")
    | {"TBBMALLOC_BUILD": "OFF", "TBB_DISABLE_HWLOC_AUTOMATIC_SEARCH": "ON"}
    # Even a static TBB marks its functions for export, and they would then clash with those of a host's TBB.
    | {"CMAKE_CXX_FLAGS_RELEASE": "-O2 -DNDEBUG -Ddllexport="},
    "highway": _off("HWY_ENABLE_", "CONTRIB EXAMPLES TESTS"),
    "yaml-cpp": _off("YAML_", "CPP_BUILD_TESTS CPP_BUILD_TOOLS CPP_BUILD_CONTRIB BUILD_SHARED_LIBS"),
    "pugixml": {},
    "libzip": _off("ENABLE_", "COMMONCRYPTO GNUTLS MBEDTLS OPENSSL WINDOWS_CRYPTO BZIP2 LZMA ZSTD")
    | _off("BUILD_", "TOOLS REGRESS EXAMPLES DOC"),
    "hdf5": _off("HDF5_BUILD_", "TOOLS UTILS EXAMPLES HL_LIB CPP_LIB FORTRAN JAVA")
    | {
        "HDF5_ENABLE_Z_LIB_SUPPORT": "ON",
        "HDF5_DISABLE_COMPILER_WARNINGS": "ON",
        "HDF5_INSTALL_CMAKE_DIR": "lib/cmake",
    }
    # One function states no type for its int, which GCC 14 refuses.
    | {"CMAKE_C_FLAGS_RELEASE": "-O2 -DNDEBUG -Wno-error=implicit-int"},
}


def _build(name: str, source: Path, options: dict[str, str], target: Target) -> None:
    """Unless it has been built in just this way."""
    recipe = f"{options}{target.toolchain.read_text()}{(source / 'CMakeLists.txt').read_text()}"
    stamp = target.prefix / "built" / f"{name}-{hashlib.sha256(recipe.encode()).hexdigest()[:12]}"
    if stamp.exists():
        return
    say(f"building {name} for {target.name}")
    folder = target.prefix / "build"
    shutil.rmtree(folder, ignore_errors=True)
    settings = {
        "CMAKE_BUILD_TYPE": "Release",
        "CMAKE_C_FLAGS_RELEASE": "-O2 -DNDEBUG",
        "CMAKE_CXX_FLAGS_RELEASE": "-O2 -DNDEBUG",
        "CMAKE_INSTALL_PREFIX": str(target.prefix),
        "CMAKE_INSTALL_LIBDIR": "lib",
        "CMAKE_POSITION_INDEPENDENT_CODE": "ON",
        "BUILD_SHARED_LIBS": "OFF",
        "BUILD_TESTING": "OFF",
    }
    defined = [f"-D{key}={value}" for key, value in (settings | options).items()]
    folder.mkdir(parents=True)
    if name == "hdf5":
        # The digits of long double and __float128, from a probe that a cross build cannot run.
        (folder / "pac_Cconftest.out").write_text("21;33;")
    run(
        "cmake",
        "-S",
        source,
        "-B",
        folder,
        "-G",
        "Ninja",
        "--toolchain",
        target.toolchain,
        *defined,
        cwd=folder,
    )
    run("cmake", "--build", folder, "--target", "install")
    shutil.rmtree(folder)
    stamp.parent.mkdir(exist_ok=True)
    stamp.touch()


def _copy_headers(package: str, prefix: Path) -> None:
    for path in map(Path, run("dpkg-query", "--listfiles", package).splitlines()):
        if path.is_file() and (path.is_relative_to("/usr/include") or path.suffix == ".cmake"):
            copy = prefix / path.relative_to("/usr")
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(path, copy)


def build_dependencies(target: Target, cache: Path) -> Path:
    """Returns the folder of their notices."""
    sources = {name: fetch_source(name, cache / "sources") for name in [*PLAIN, *OPTIONS]}
    for package in HEADERS:
        _copy_headers(package, target.prefix)
    # Debian's Catch2 names a library that was built for this machine, and that the tests do not use.
    (target.prefix / "lib/cmake/Catch2/Catch2Targets-none.cmake").unlink()
    _build("plain", HERE / "plain_libraries", {"SOURCES": str(cache / "sources")}, target)
    if target.name == "windows":
        # HDF5 includes this wherever there is a unistd.h, and uses nothing of it.
        (target.prefix / "include/sys").mkdir(exist_ok=True)
        (target.prefix / "include/sys/wait.h").write_text("")
    for name, options in OPTIONS.items():
        _build(name, sources[name], options, target)
    for name, (compiling, linking) in FLAGS.items():
        (target.prefix / f"lib/pkgconfig/{name}.pc").write_text(
            f"Name: {name}\nDescription:\nVersion: 1\n"
            f"Cflags: {compiling}\nLibs: -L{target.prefix}/lib {linking}\n"
        )

    notices = target.runtime_notices | {name: source / "debian/copyright" for name, source in sources.items()}
    notices |= {
        name: Path("/usr/share/doc", name, "copyright") for name in HEADERS + EMBEDDED if name != "catch2"
    }
    # Debian's notices refer to these texts, and do not repeat them.
    notices |= {name: Path("/usr/share/common-licenses", name) for name in ("Apache-2.0", "GPL-3", "MPL-2.0")}
    folder = target.prefix / "licences"
    folder.mkdir(exist_ok=True)
    for name, notice in notices.items():
        shutil.copyfile(notice, folder / f"{name.removesuffix('-dev')}.txt")
    return folder
