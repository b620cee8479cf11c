"""In edited.dxf the pump stands in the engine; sheet.dxf is as it was exported."""

import deckplan
from edited_sheets import PROBLEM

for file, is_feasible in (("sheet.dxf", True), ("edited.dxf", False)):
    results = deckplan.run({"stages": {"it": {"use": "evaluate", "with": PROBLEM | {"positions": file}}}})
    assert (results.status == "done") == is_feasible, results.status
    assert results["it"]["population/x"][0, 1] == (7.2 if is_feasible else 20)
