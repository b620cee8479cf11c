"""Runs inside FreeCAD's window: runs each scenario, writes how it went, and closes the window."""

import faulthandler
import json
import sys
import traceback
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui


def outcome_of(scenario):
    """Empty if it has passed. FreeCAD only reports an error in a callback, so that report is read too."""
    report = FreeCADGui.getMainWindow().findChild(QtGui.QTextEdit, "Report view")
    report.clear()
    try:
        scenario()
        failure = ""
    except Exception:
        failure = traceback.format_exc()
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
    QtGui.QApplication.processEvents()
    reported = report.toPlainText()
    return failure + (reported if failure or "Traceback" in reported or "Error" in reported else "")


def run_scenarios():
    try:
        import freecad_scenarios

        scenarios = {name: one for name, one in vars(freecad_scenarios).items() if name.startswith("test_")}
        outcomes = {name: outcome_of(scenario) for name, scenario in scenarios.items()}
        Path("outcomes.json").write_text(json.dumps(outcomes))
    except Exception:
        traceback.print_exc(file=sys.__stderr__)
    finally:
        FreeCADGui.getMainWindow().close()


faulthandler.enable(2)  # a crash then names the scenario
sys.path.append(str(Path(__file__).parent))
FreeCAD.ParamGet("User parameter:BaseApp/Preferences/OutputWindow").SetBool(
    "checkShowReportViewOnError", False
)
QtCore.QTimer.singleShot(0, run_scenarios)
