"""The Drag command, with mouse and key events."""

import FreeCAD
import FreeCADGui
import numpy as np
import pytest
import Sketcher

from freecad_graphstat import api as gs
from freecad_graphstat.document import proxies
from freecad_graphstat.gui import background, drag_preview, dragging
from freecad_graphstat.gui.qt import QtCore
from tests.helpers import viewing
from tests.helpers.gui import console_text, settle
from tests.helpers.sketching import items, segments
from tests.helpers.viewing import around, count, drag, hover, key, picture, press, release

APEX, ESCAPE = (2000, 2000), QtCore.Qt.Key_Escape
HANDLE = 255, 201, 51
PIXELS = 30  # two or three, in mm


@pytest.fixture(autouse=True)
def _end_the_mode(document):
    yield
    dragging.stop()


def start(analysis):
    analysis.Document.recompute()
    analysis.Document.clearUndos()
    viewing.look_at(analysis)
    FreeCADGui.runCommand("GraphStat_Drag")
    settle()
    return analysis.Sketch


def apex_of(analysis):
    (load,) = items(analysis, "point_load")
    return load.At.x, load.At.y


def state_of(analysis):
    sketch, figures = analysis.Sketch, proxies.figures_of(analysis)
    shapes = [(tuple(one.StartPoint), tuple(one.EndPoint)) for one in sketch.Geometry]
    touched = [obj.Name for obj in analysis.Document.Objects if "Touched" in obj.State]
    return shapes, [one.Drawing for one in figures], touched, analysis.Document.UndoCount


def handle_of(analysis, role):
    figure = gs.figures(analysis)[role]
    placement = figure.getGlobalPlacement()
    (target,) = (
        t for t in dragging.mode.targets if hasattr(t, "axes") and t.placement == placement
    )
    return figure, target.at


def test_handles_stand_on_joints_and_load_tips_until_escape(king_post):
    sketch = start(king_post)
    places = [(0, 0), (2000, 0), (4000, 0), APEX, handle_of(king_post, "form_diagram")[1]]
    shown = picture()
    assert all(count(around(shown, sketch, place), HANDLE) > 20 for place in places)
    key(ESCAPE)
    assert not dragging.mode.is_on
    assert count(around(picture(), sketch, APEX), HANDLE) == 0
    assert viewing.status_text() == ""


def test_figures_follow_each_frame_and_release_is_one_undo_step(king_post):
    sketch, document = start(king_post), king_post.Document
    before, compression = state_of(king_post), background.palette().colour("compression")
    press(sketch, APEX)
    for height in (1500, 1000):
        hover(sketch, (2000, height))
        x, y = dragging.mode.held.place
        assert (x, y) == (2000, pytest.approx(height, abs=PIXELS))
        assert dragging.mode.held.study.result().axial((1000, 0)) == pytest.approx(5000 * 2000 / y)
        shown = picture()
        assert count(around(shown, sketch, (1000, y / 2)), compression) > 5
        assert count(around(shown, sketch, (1000, 1000)), compression) == 0
    assert state_of(king_post) == before
    release(sketch, (2000, 1000))

    assert apex_of(king_post) == pytest.approx((x, y))
    assert gs.result(king_post).axial((1000, 0)) == pytest.approx(5000 * 2000 / y)
    assert document.UndoNames == ["Drag joint"]
    assert "gs.move_joint(" in console_text()
    document.undo()
    document.recompute()
    assert state_of(king_post)[:2] == before[:2]
    settle(250)
    assert count(around(picture(), sketch, APEX), HANDLE) > 20


def test_many_figures_are_finished_when_the_pointer_rests(document, monkeypatch):
    arch = gs.make_example(document, "concrete_arch")
    for role in {"force_polygon", "axial", "shear", "closing_lines"} - set(gs.figures(arch)):
        gs.add_figure(arch, role)
    sketch, palette = start(arch), background.palette()

    def seen(pen):
        return count(picture(), palette.colour(pen))

    press(sketch, (30000, 0))
    monkeypatch.setattr(drag_preview, "_REST_MS", 3_600_000)
    hover(sketch, (32000, 0))
    assert seen("funicular") > 200 and seen("negative") == 0
    monkeypatch.setattr(drag_preview, "_REST_MS", 1)
    hover(sketch, (33000, 0))
    settle(50)
    assert seen("funicular") > 200 and seen("negative") > 200
    assert dragging.mode.held.study.error() is None
    release(sketch, (33000, 0))
    assert items(arch, "support")[1].At.x == pytest.approx(33000, abs=300)


def test_a_support_follows_its_joint(king_post):
    sketch = start(king_post)
    drag(sketch, (4000, 0), (4600, 0))
    span = items(king_post, "support")[1].At.x
    assert span == pytest.approx(4600, abs=PIXELS)
    assert gs.result(king_post).reaction((span, 0))[1] == pytest.approx(10000 * 2000 / span)


@pytest.mark.parametrize("constrained", [False, True])
def test_escape_leaves_nothing_changed(king_post, constrained):
    if constrained:
        king_post.Sketch.addConstraint(Sketcher.Constraint("Vertical", 4))
    sketch = start(king_post)
    hover(sketch, (3600, 1900))
    before, seen = state_of(king_post), picture()
    press(sketch, APEX)
    hover(sketch, (2600, 1200))
    assert (picture() != seen).any()
    key(ESCAPE)
    hover(sketch, (3600, 1900))
    release(sketch, (3600, 1900))
    assert state_of(king_post) == before
    assert dragging.mode.is_on
    settle(250)
    assert (picture() == seen).all()


def test_the_preview_keeps_to_the_constraints_and_is_what_is_written(king_post):
    rules = [("DistanceX", 4, 1, 2000.0), ("Vertical", 4)]
    king_post.Sketch.addConstraint([Sketcher.Constraint(*rule) for rule in rules])
    sketch = start(king_post)
    press(sketch, APEX)
    hover(sketch, (2900, 1200))
    shown = dragging.mode.held.study.problem.curves.ends
    assert dragging.mode.held.place == pytest.approx((2000, 1200), abs=PIXELS)
    assert "holds it back" in viewing.status_text()
    release(sketch, (2900, 1200))
    assert np.reshape(segments(sketch), (-1, 2, 2)) == pytest.approx(shown, abs=1e-6)
    assert apex_of(king_post)[0] == pytest.approx(2000)
    assert king_post.Document.UndoCount == 1


def test_a_locked_joint_and_a_mere_click_write_nothing(king_post):
    rules = [("DistanceX", 4, 2, 2000.0), ("DistanceY", 4, 2, 2000.0)]
    king_post.Sketch.addConstraint([Sketcher.Constraint(*rule) for rule in rules])
    sketch = start(king_post)
    before = state_of(king_post)
    drag(sketch, APEX, (2500, 1000))
    viewing.click(sketch, (0, 0))
    assert state_of(king_post) == before


def test_a_mechanism_shows_no_result(king_post):
    king_post.Sketch.delGeometry(4)  # Without its post, the tie holds only while it is straight.
    sketch, palette = start(king_post), background.palette()

    def seen(pen):
        return count(picture(), palette.colour(pen))

    press(sketch, (2000, 0))
    hover(sketch, (2000, 400))
    assert (seen("tension"), seen("compression")) == (0, 0)
    assert seen("fault") > 50
    assert "mechanism" in viewing.status_text()
    hover(sketch, (2300, 0))
    assert seen("tension") > 200 and seen("fault") == 0
    release(sketch, (2300, 0))


def test_a_load_tip_sets_the_load(king_post):
    start(king_post)
    figure, (x, y) = handle_of(king_post, "form_diagram")
    (load,) = items(king_post, "point_load")
    drag(figure, (x, y), (x - 200, y))
    fx, fy = gs.result(king_post).reaction((0, 0))[:2]
    assert fx < -1000
    assert load.Fy.getValueAs("N").Value == -10000
    assert fy == pytest.approx(5000 + fx / 2)
    assert king_post.Document.UndoCount == 1


def test_a_value_set_by_an_expression_is_left_to_it(king_post):
    (load,) = items(king_post, "point_load")
    load.setExpression("Fy", "-10 kN")
    start(king_post)
    figure, (x, y) = handle_of(king_post, "form_diagram")
    press(figure, (x, y))
    hover(figure, (x, y + 200))
    assert dragging.mode.held.study.result().reaction((0, 0))[1] == pytest.approx(5000)
    release(figure, (x, y + 200))
    assert king_post.Document.UndoCount == 0


def test_the_pole_stays_under_the_mouse(document):
    beam = gs.make_example(document, "overhanging_beam")
    start(beam)
    figure, (x, y) = handle_of(beam, "force_polygon")
    scale, moments = figure.Scale, gs.result(beam).extremes("moment")
    drag(figure, (x, y), (x + 600, y - 500))
    assert np.multiply(handle_of(beam, "force_polygon")[1], figure.Scale / scale) == pytest.approx(
        (x + 600, y - 500), abs=80
    )
    assert gs.result(beam).extremes("moment") == moments
    assert document.UndoCount == 1


def test_a_sketch_in_another_plane_is_dragged_in_perspective(king_post):
    king_post.Sketch.Placement = FreeCAD.Placement(
        FreeCAD.Vector(500, 900, -300), FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90)
    )
    viewing.view().setCameraType("Perspective")
    sketch = start(king_post)
    camera = viewing.view().getCameraNode()
    turned = FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), 5).multiply(sketch.Placement.Rotation)
    camera.orientation = turned.Q
    viewing.redraw()
    drag(sketch, APEX, (1500, 1400))
    assert apex_of(king_post) == pytest.approx((1500, 1400), abs=PIXELS)


def test_undo_cannot_reach_the_document_in_the_middle_of_a_drag(king_post):
    sketch = start(king_post)
    drag(sketch, APEX, (2000, 1500))
    press(sketch, (2000, 1500))
    hover(sketch, (2000, 1000))
    key(QtCore.Qt.Key_Z, QtCore.Qt.ControlModifier)
    release(sketch, (2000, 1000))
    assert king_post.Document.UndoCount == 2


@pytest.mark.parametrize("gone", ["analysis", "document"])
def test_the_mode_ends_with_its_analysis(king_post, gone):
    sketch = start(king_post)
    press(sketch, APEX)
    hover(sketch, (2000, 1500))
    window = FreeCADGui.getMainWindow().windowHandle()
    if gone == "analysis":
        gs.remove(king_post)
    else:
        FreeCAD.closeDocument(king_post.Document.Name)
    settle(250)
    viewing.QTest.mouseRelease(window, viewing.LEFT, viewing.PLAIN, QtCore.QPoint(900, 500))
    assert not dragging.mode.is_on
    if gone == "analysis":
        assert sketch.ViewObject.isVisible()
