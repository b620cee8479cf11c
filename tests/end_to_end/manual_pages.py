"""Follows a page of the manual as a reader does, block by block.

A block whose first line is a comment with a file's name is that file. A block of `sh` holds commands. Each
must succeed, unless its comment names another exit code. A block of `text` quotes lines that the commands
before it print, in their order. In a quoted line, "…" stands for any text, and spaces may be of any width.
"""

import os
import re
import subprocess
from pathlib import Path

from conftest import BUILD

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)


def run_commands(block: str, folder: Path) -> str:
    environment = os.environ | {"PATH": f"{BUILD / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    printed = ""
    for line in block.replace("\\\n", "").splitlines():
        done = subprocess.run(
            ["sh", "-c", line],
            cwd=folder,
            env=environment,
            capture_output=True,
            encoding="utf-8",
            timeout=600,
        )
        stated = re.search(r"# exit code (\d+)$", line)
        assert done.returncode == (int(stated[1]) if stated else 0), f"{line}\n{done.stderr}"
        printed += done.stdout + done.stderr
    return printed


def require_quoted_lines(block: str, printed: str) -> None:
    remaining = (" ".join(line.split()) for line in printed.splitlines())
    for quoted in block.splitlines():
        pattern = ".*".join(re.escape(part) for part in " ".join(quoted.split()).split("…"))
        assert any(re.fullmatch(pattern, line) for line in remaining), f"{quoted}\nis not in\n{printed}"


def follow(page: Path, folder: Path) -> None:
    printed = ""
    for language, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "sh":
            printed = run_commands(block, folder)
        elif language == "text":
            require_quoted_lines(block, printed)
        else:
            named = re.match(r"# (\S+\.\w+)\n", block)
            assert named, f"{page.name}: this block is no file, command or output:\n{block}"
            (folder / named[1]).write_text(block, encoding="utf-8")
