"""The two systems that packages are made for, and their compilers."""

import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from shell import run, say

GLIBC = "2.28"


@dataclass(frozen=True)
class Target:
    name: str
    prefix: Path  # of its dependencies
    toolchain: Path
    runtime_notices: dict[str, Path]  # of the compiler's own libraries, which are linked in too


def _target(name: str, cache: Path, settings: str, notices: dict[str, Path]) -> Target:
    target = Target(name, cache / name, cache / f"{name}.cmake", notices)
    text = f"""{settings}
set(CMAKE_FIND_ROOT_PATH "{target.prefix}")
set(CMAKE_PREFIX_PATH "{target.prefix}")
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
set(CMAKE_C_STANDARD_INCLUDE_DIRECTORIES "{target.prefix}/include")
set(CMAKE_CXX_STANDARD_INCLUDE_DIRECTORIES "{target.prefix}/include")
set(HDF5_USE_STATIC_LIBRARIES ON)
set(HDF5_DIR "{target.prefix}/lib/cmake" CACHE PATH "Or else the h5cc of this machine is asked")
set(ENV{{PKG_CONFIG_LIBDIR}} "{target.prefix}/lib/pkgconfig")
"""
    cache.mkdir(parents=True, exist_ok=True)
    if not target.toolchain.exists() or target.toolchain.read_text() != text:
        target.toolchain.write_text(text)
    return target


def _gcc_notice() -> Path:
    return next(Path("/usr/share/doc").glob("gcc-*-base/copyright"))


def windows(cache: Path) -> Target:
    # GCC does not align the stack of a Windows thread for AVX (its bug 54412), so no move may assume that.
    settings = """set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
set(CMAKE_CXX_FLAGS_INIT "-Wa,-muse-unaligned-vector-move -Wa,-mbig-obj")
set(CMAKE_CROSSCOMPILING_EMULATOR wine)
foreach(kind EXE SHARED MODULE)
    set(CMAKE_${kind}_LINKER_FLAGS_INIT -static)
endforeach()"""
    notices = {"gcc": _gcc_notice(), "mingw-w64": Path("/usr/share/doc/mingw-w64-common/copyright")}
    return _target("windows", cache, settings, notices)


def manylinux(cache: Path) -> Target:
    """conda-forge's GCC builds against an older C library than Debian's."""
    tools = cache / f"gcc-glibc-{GLIBC}"
    if not (tools / "complete").exists():
        if shutil.which("micromamba") is None:
            sys.exit("package: the Linux wheel needs micromamba on the PATH, to fetch its compiler")
        say(f"installing GCC in {tools}")
        packages = ["gcc_impl_linux-64=14", "gxx_impl_linux-64=14", f"sysroot_linux-64={GLIBC}"]
        run("micromamba", "create", "-y", "-p", tools, "-c", "conda-forge", *packages)
        (tools / "complete").touch()
    settings = f"""set(CMAKE_C_COMPILER "{tools}/bin/x86_64-conda-linux-gnu-gcc")
set(CMAKE_CXX_COMPILER "{tools}/bin/x86_64-conda-linux-gnu-g++")
foreach(kind EXE SHARED MODULE)
    set(CMAKE_${{kind}}_LINKER_FLAGS_INIT "-static-libstdc++ -static-libgcc -pthread")
endforeach()"""
    return _target("manylinux", cache, settings, {"gcc": _gcc_notice()})
