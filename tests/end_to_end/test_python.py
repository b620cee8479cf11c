"""The Python package. Each check has a process of its own, since it loads the library into that."""

import re
from pathlib import Path

import pytest

CHECKS = re.findall(
    r"^def (\w+)\(\):", (Path(__file__).parent / "scripts/package.py").read_text(), re.MULTILINE
)


@pytest.mark.parametrize("check", CHECKS)
def test_the_package(check, python):
    python("package.py", check)
