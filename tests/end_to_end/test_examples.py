"""The programs of sdk/examples."""

import re
import subprocess
from pathlib import Path


def test_a_c_host_arranges_a_ship_with_no_file(build: Path, tmp_path: Path) -> None:
    done = subprocess.run([build / "examples" / "in_memory"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert 0 < float(re.search(r"hypervolume (\d\.\d+)", done.stdout)[1]) < 1
    places = re.findall(r"deck [01]  x +(\S+) m  y +(\S+) m", done.stdout)
    assert len(places) == 6
    assert all(0 < float(x) < 60 and abs(float(y)) < 6 for x, y in places)
    assert not list(tmp_path.iterdir())
