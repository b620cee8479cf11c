"""Runs the blocks of the Python guide in turn, and holds them to what the guide says of them."""

import contextlib
import io
import re
import sys
from pathlib import Path

page = Path(sys.argv[1]).read_text(encoding="utf-8")
names, printed = {}, io.StringIO()
for block in re.finditer(r"^```python\n(.*?)^```", page, re.MULTILINE | re.DOTALL):
    above = "\n" * page.count("\n", 0, block.start(1))
    with contextlib.redirect_stdout(printed):
        exec(compile(above + block[1], sys.argv[1], "exec"), names)

assert re.search(r"print\(error\)  # (.*)", page)[1] in printed.getvalue(), printed.getvalue()
assert all(names[name].feasible for name in ("offshore", "layouts", "again", "loading", "stage"))
assert not names["checked"].feasible and "Skid" in names["checked"].message
assert names["again"].design(-1)["x"][:2].tolist() == names["chosen"].design()["x"][:2].tolist()
