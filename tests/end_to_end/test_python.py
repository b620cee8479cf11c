"""The Python package. Each check has a process of its own, since it loads the library into that."""

import re
import shutil
from pathlib import Path

import pytest


def checks_in(script):
    text = (Path(__file__).parent / "scripts" / script).read_text(encoding="utf-8")
    return re.findall(r"^def (\w+)\(\):", text, re.MULTILINE)


@pytest.mark.parametrize("check", checks_in("package.py"))
def test_the_package(check, python):
    python("package.py", check)


@pytest.mark.parametrize("check", checks_in("plain_functions.py"))
def test_the_plain_functions(check, python):
    python("plain_functions.py", check)


def test_every_block_of_the_guide_runs_with_the_package_laid_out_as_in_a_wheel(python, source, tmp_path):
    package = shutil.copytree(source / "sdk/python/deckplan", tmp_path / "site/packages/deckplan")
    for folder in ("pipelines", "data"):
        shutil.copytree(source / folder, package / "share/deckplan" / folder)
    python("guide.py", source / "docs/guides/python.md", package=package.parent)
    written = {"offshore.svg", "plan.png", "plan.pdf", "lowest.xlsx", "report.html", "barge.h5"}
    assert written <= {path.name for path in tmp_path.iterdir()}
