"""The example notebook, in a real kernel."""

import os

import nbformat
from conftest import BUILD, SOURCE
from nbclient import NotebookClient

NOTEBOOK = SOURCE / "sdk/examples/arrange.ipynb"


def test_the_notebook_is_valid_and_stores_no_outputs():
    notebook = nbformat.read(NOTEBOOK, 4)
    nbformat.validate(notebook)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)


def test_the_notebook_runs_from_top_to_bottom_with_a_bar_and_plans(tmp_path):
    told = []

    class Client(NotebookClient):
        def process_message(self, message, *cell):
            told.append(message["content"].get("data", {}).get("text/html", ""))
            return super().process_message(message, *cell)

    notebook = nbformat.read(NOTEBOOK, 4)
    settings = {
        "PYTHONPATH": str(SOURCE / "sdk/python"),
        "PYTHONDONTWRITEBYTECODE": "1",
        "DECKPLAN_LIBRARY": str(BUILD / "lib/libdeckplan.so"),
        "IPYTHONDIR": str(tmp_path / "ipython"),
    }
    Client(notebook, timeout=300).execute(cwd=str(tmp_path), env=os.environ | settings)

    def shown_by(call):
        (cell,) = (cell for cell in notebook.cells if call in cell.source)
        return "".join(output.get("data", {}).get("text/html", "") for output in cell.outputs)

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert any("<progress" in html and "positions" in html for html in told)
    searched, chosen, edited = map(shown_by, ("deckplan.arrange", "deckplan.select", "deckplan.evaluate"))
    assert "feasible design" in searched and "<img" in searched and "<progress" not in searched
    assert "1 feasible design" in chosen and "<img" in chosen and "Generator #1" in chosen
    assert "NOT FEASIBLE" in edited and "Workbench" in edited and "feasible design" not in edited
    assert (tmp_path / "service-vessel.pdf").read_bytes().startswith(b"%PDF")
    assert (tmp_path / "service-vessel.html").stat().st_size > 0
