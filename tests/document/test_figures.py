"""Figures follow every edit, stay where they are put, and never show an old result."""

import math

import numpy as np
import Part
import pytest
import Sketcher
from FreeCAD import Placement, Rotation, Vector
from pytest import approx

from freecad_graphstat import api as gs
from freecad_graphstat.document import preferences
from freecad_graphstat.geometry import norm
from freecad_graphstat.kinds import truss as truss_kind
from freecad_graphstat.kinds.plane.solution import PlaneSolution
from freecad_graphstat.statics.checks import Check
from tests.helpers.sketching import items, line, reshape, segments, texts, undo_step


def forces(analysis, figure=None):
    """The distinct forces that are scaled off the force diagram, in kN."""
    figure = figure or gs.figures(analysis)["force_diagram"]
    assert len(figure.Shape.Edges) == len(figure.Geometry)
    sizes = norm(np.diff(segments(figure), axis=1)).ravel() * figure.Scale / 1000
    return sorted(set(sizes.round(3).tolist()))


def flatten(analysis):
    reshape(analysis.Sketch, lambda place: (place[0], place[1] / 2))


def assert_shows_no_result(analysis):
    assert not analysis.isValid()
    assert analysis.Status
    assert math.isnan(analysis.MaxTension.Value)
    assert (analysis.Verdict, analysis.Warnings) == ("", [])
    for figure in gs.figures(analysis).values():
        assert (figure.Geometry, figure.Shape.Edges) == ([], [])
        assert "7.071" not in figure.Drawing


def test_one_recompute_brings_any_edit_into_the_figures(king_post):
    doc = king_post.Document
    assert forces(king_post) == [5, 7.071, 10]
    for edit, expected in (
        (lambda: setattr(doc.PointLoad, "Fy", "-20 kN"), [10, 14.142, 20]),
        (lambda: flatten(king_post), [10, 20, 22.361]),
        (lambda: gs.add_point_load(king_post, (2000, 1000), fy="10 kN"), [5, 10, 11.18]),
        (lambda: doc.removeObject("PointLoad001"), [10, 20, 22.361]),
    ):
        edit()
        doc.recompute()
        assert forces(king_post) == expected
        assert all(obj.State == ["Up-to-date"] for obj in doc.Objects)
        assert doc.recompute() == 0


def test_a_constraint_put_on_a_figure_does_not_hold_it_back(king_post):
    figure = gs.figures(king_post)["force_diagram"]
    figure.addConstraint(Sketcher.Constraint("Block", figure.GeometryCount - 1))
    flatten(king_post)
    king_post.Document.recompute()
    assert forces(king_post) == [5, 10, 11.18]
    assert figure.isValid() and figure.Constraints == []


def test_a_figure_follows_the_case_shown_unless_it_is_pinned(king_post):
    gs.add_point_load(king_post, (2000, 2000), fy="-2 kN", case="snow")
    pinned = gs.add_figure(king_post, "force_diagram", case="dead")
    king_post.Case = "snow"
    king_post.Document.recompute()
    assert forces(king_post) == [1, 1.414, 2]
    assert forces(king_post, pinned) == [5, 7.071, 10]
    gs.remove(king_post.Document.PointLoad)
    king_post.Document.recompute()
    assert pinned.Geometry == []
    assert "dead" in pinned.Note


def test_a_moved_figure_stays_and_goes_along_with_the_sketch(king_post, reopen):
    doc = king_post.Document
    doc.ForceDiagram.Placement = Placement(Vector(-9000, 300, 0), Rotation())
    flatten(king_post)
    doc.recompute()
    doc = reopen(doc)
    doc.PointLoad.Fy = "-70 kN"
    doc.recompute()
    assert tuple(doc.ForceDiagram.Placement.Base) == (-9000, 300, 0)
    assert tuple(doc.ForceDiagram.Shape.Placement.Base) == (-9000, 300, 0)
    doc.Sketch.Placement = Placement(Vector(), Rotation(Vector(1, 0, 0), 90))
    doc.recompute()
    assert tuple(doc.ForceDiagram.Placement.Base) == approx((-9000, 0, 300))


def test_a_figure_that_was_not_moved_makes_room(king_post):
    reshape(king_post.Sketch, lambda place: (5 * place[0], place[1]))
    king_post.Document.recompute()
    assert king_post.Document.ForceDiagram.Shape.BoundBox.XMin > 20000


def test_preferences_reach_the_figures(king_post):
    preferences.store().SetString("Units", "us")
    try:
        king_post.Document.recompute()
    finally:
        preferences.store().RemString("Units")
    assert "kip" in " ".join(texts(king_post.Document.ForceDiagram))


def test_what_is_built_on_a_figure_follows_it(king_post):
    doc = king_post.Document
    gs.edit(doc.ForceDiagram, fixed_scale=10)
    copy = doc.addObject("Part::Compound", "Copy")
    copy.Links = [doc.ForceDiagram]
    doc.PointLoad.Fy = "-30 kN"
    doc.recompute()
    assert max(edge.Length for edge in Part.getShape(copy).Edges) == approx(3000)


def test_a_failure_empties_the_figures_until_it_is_mended(king_post):
    king_post.Sketch.delGeometry(2)
    king_post.Document.recompute()
    assert_shows_no_result(king_post)
    king_post.Sketch.addGeometry(line((2000, 2000), (4000, 0)))
    king_post.Document.recompute()
    assert (king_post.Status, forces(king_post)) == ("", [5, 7.071, 10])


@pytest.mark.parametrize(
    ("owner", "name"), [(truss_kind, "join"), (PlaneSolution, "_solve"), (PlaneSolution, "result")]
)
def test_a_fault_of_our_own_leaves_no_old_result(king_post, monkeypatch, owner, name):
    monkeypatch.setattr(owner, name, lambda *_: 1 / 0)
    king_post.Document.PointLoad.Fy = "-20 kN"
    king_post.Document.recompute()
    assert_shows_no_result(king_post)
    with pytest.raises(gs.AnalysisError, match="ZeroDivisionError"):
        gs.result(king_post)


def test_a_figure_whose_expression_fails_is_emptied(king_post):
    doc = king_post.Document
    doc.ForceDiagram.setExpression("FixedScale", "1 m + 1 kg")
    doc.PointLoad.Fy = "-20 kN"
    doc.recompute()
    assert doc.ForceDiagram.Geometry == []
    assert king_post.MaxTension.getValueAs("N").Value == approx(10000)
    doc.ForceDiagram.setExpression("FixedScale", None)
    doc.recompute()
    assert forces(king_post) == [10, 14.142, 20]


def test_a_fault_in_one_figure_spares_the_others(king_post, monkeypatch):
    monkeypatch.setattr(truss_kind.draw, "form_diagram", lambda *_: 1 / 0)
    king_post.Document.PointLoad.Fy = "-20 kN"
    king_post.Document.recompute()
    assert "ZeroDivisionError" in king_post.Document.FormDiagram.Note
    assert forces(king_post) == [10, 14.142, 20]


@pytest.mark.parametrize(
    ("dead", "snow", "verdict"),
    [
        ([], [], ""),
        ([0.5], [1.0], "pass"),
        ([0.5], [None], "unchecked"),
        ([0.5], [math.nan], "unchecked"),
        ([None], [0.2, 1.01], "fail"),
    ],
)
def test_the_verdict_covers_every_case(king_post, monkeypatch, dead, snow, verdict):
    solved = PlaneSolution.result

    def result(solution, case):
        found = solved(solution, case)
        found.checks = [Check("test", one) for one in {"dead": dead, "snow": snow}[case]]
        return found

    monkeypatch.setattr(PlaneSolution, "result", result)
    gs.add_point_load(king_post, (2000, 2000), fy=-1, case="snow")
    king_post.Document.recompute()
    assert king_post.Verdict == verdict


def test_undo_and_redo_restore_the_figures_with_and_without_a_recompute(king_post):
    doc, states = king_post.Document, [forces(king_post)]

    def show_snow():
        gs.add_point_load(king_post, (2000, 0), fy="-2 kN", case="snow")
        king_post.Case = "snow"

    edits = [
        lambda: gs.edit(doc.PointLoad, fy="-20 kN"),
        lambda: flatten(king_post),
        show_snow,
        lambda: gs.remove(items(king_post, "support")[1]),
    ]
    for edit in edits:
        with undo_step(doc):
            edit()
        states.append(forces(king_post))
    assert len(set(map(tuple, states))) == 5
    for step, order in ((doc.undo, states[-2::-1]), (doc.redo, states[1:])):
        for expected in order:
            step()
            assert forces(king_post) == expected
            doc.recompute()
            assert forces(king_post) == expected
            assert king_post.isValid() == bool(expected)
