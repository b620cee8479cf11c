"""Runs inside FreeCAD's window: does what a user does, and reads what a user sees. Lengths are in metres."""

import time
from contextlib import contextmanager

import FreeCAD
import FreeCADGui
import Part
from pivy import coin
from PySide import QtCore, QtGui

window = FreeCADGui.getMainWindow()


def point(x, y, z):
    return FreeCAD.Vector(x, y, z) * 1000


def face(corners, z):
    return Part.Face(Part.makePolygon([point(x, y, z) for x, y in [*corners, corners[0]]]))


def rectangle(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def add(label, shape):
    part = FreeCAD.ActiveDocument.addObject("Part::Feature")
    part.Label, part.Shape = label, shape
    return part


def add_box(label, size, corner):
    box = FreeCAD.ActiveDocument.addObject("Part::Box")
    box.Label = label
    box.Length, box.Width, box.Height = point(*size)
    move(box, *corner)
    box.Document.recompute()
    return box


def add_sketch(label, corners, z, closed=True):
    sketch = FreeCAD.ActiveDocument.addObject("Sketcher::SketchObject")
    sketch.Label = label
    for start, end in zip(corners, corners[1:] + corners[:closed], strict=False):
        sketch.addGeometry(Part.LineSegment(point(*start, 0), point(*end, 0)))
    move(sketch, 0, 0, z)
    sketch.Document.recompute()
    return sketch


def move(part, x, y, z, axis=(0, 0, 1), angle=0):
    part.Placement = FreeCAD.Placement(point(x, y, z), FreeCAD.Rotation(FreeCAD.Vector(*axis), angle))


@contextmanager
def dragging(part, x, y, z):
    """With the tool Transform, whose dragger is held at that point."""
    FreeCADGui.ActiveDocument.setEdit(part, 1)
    try:
        search = coin.SoSearchAction()
        search.setType(coin.SoType.fromName("SoFCCSysDragger"))
        search.apply(FreeCADGui.ActiveDocument.ActiveView.getViewer().getSoRenderManager().getSceneGraph())
        search.getPath().getTail().getField("translation").set(" ".join(map(str, point(x, y, z))))
        yield
    finally:
        FreeCADGui.ActiveDocument.resetEdit()


@contextmanager
def recorded_changes():
    """Gives a list of the properties that are written meanwhile."""
    changes = []

    class Observer:
        def slotChangedObject(self, part, name):
            changes.append(f"{part.Label}.{name}")

    FreeCAD.addDocumentObserver(observer := Observer())
    try:
        yield changes
    finally:
        FreeCAD.removeDocumentObserver(observer)


def command(name, *parts, element=""):
    """Selects the objects and uses a tool. Gives the message that it shows, if any."""
    FreeCADGui.Selection.clearSelection()
    for part in parts:
        FreeCADGui.Selection.addSelection(part, element)
    FreeCADGui.runCommand(f"Deckplan_{name}")
    FreeCADGui.Selection.clearSelection()
    for box in window.findChildren(QtGui.QMessageBox):
        if box.isVisible():
            assert box.textFormat() == QtCore.Qt.PlainText
            text = box.text()
            box.accept()
            return text
    return None


def mark(role, part, **values):
    """`values` are as in the property editor, so in mm."""
    message = command(role, part)
    assert message is None, message
    for name, value in values.items():
        setattr(part, f"Deckplan_{name}", value)
    return part


def widget(name):
    return window.findChild(QtGui.QDockWidget, "Deckplan").findChild(QtGui.QWidget, name)


def click(name):
    assert widget(name).isEnabled(), f"{name} is disabled"
    widget(name).click()


def wait_until(condition, seconds=60):
    """Gives the longest time for which the window did not respond."""
    start = last = time.monotonic()
    longest = 0
    while not condition():
        assert last - start < seconds, "it has taken too long"
        QtGui.QApplication.processEvents()
        time.sleep(0.002)
        now = time.monotonic()
        longest, last = max(longest, now - last), now
    return longest


def pause(seconds):
    end = time.monotonic() + seconds
    wait_until(lambda: time.monotonic() > end)


def verdict():
    wait_until(lambda: widget("verdict").text() != "Checking…")
    return widget("verdict").text()


def faults():
    verdict()
    return "\n".join(widget("faults").item(k).text() for k in range(widget("faults").count()))


def expect(headline, *phrases):
    found = f"{verdict()}\n{faults()}"
    assert verdict() == headline and all(phrase in found for phrase in phrases), found


def expect_figure(name, value, tolerance, side=""):
    verdict()
    text = widget(name).text()
    assert abs(float(text.split()[0].rstrip("°")) - value) <= tolerance and side in text, (text, value)


def arrange(seconds=1):
    """Gives the longest time for which the window did not respond."""
    command("Check")
    widget("seconds").setValue(seconds)
    command("Arrange")
    return wait_until(widget("Arrange").isEnabled)


def drawn_at(part):
    """Where the view has its origin, in mm."""
    transform = next(
        node for node in part.ViewObject.RootNode.getChildren() if isinstance(node, coin.SoTransform)
    )
    return FreeCAD.Vector(*transform.translation.getValue().getValue())


def picture():
    """Of the whole window, as the X server has it."""
    pause(0.2)
    FreeCADGui.ActiveDocument.ActiveView.redraw()
    pause(0.1)
    return QtGui.QApplication.primaryScreen().grabWindow(window.winId()).toImage()


def is_red(*places):
    """For each point, whether it is drawn in red when seen from above."""
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.viewTop()
    view.fitAll()
    image = picture()
    canvas = view.graphicsView()
    found = []
    for place in places:
        x, y = view.getPointOnScreen(point(*place))
        colour = image.pixelColor(canvas.mapTo(window, QtCore.QPoint(x, canvas.height() - y)))
        found.append(colour.red() > 3 * max(colour.green(), colour.blue(), 20))
    return found
