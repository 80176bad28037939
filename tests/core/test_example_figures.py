"""What holds for the figures of every example, at rest and while dragging."""

from functools import cache

import numpy as np
import pytest

from freecad_graphstat.drawing.canvas import polyline
from freecad_graphstat.examples.catalogue import EXAMPLES
from freecad_graphstat.geometry import Curves, norm
from freecad_graphstat.kinds.study import Look
from freecad_graphstat.kinds.variation import Variation
from tests.helpers.lettering import overlapping, struck_through

pytestmark = pytest.mark.parametrize("name", EXAMPLES)


@cache
def solved(name):
    study = EXAMPLES[name].study()
    return study, study.plate(EXAMPLES[name].figures())


def construction(drawing):
    ends = [one.ends for one in drawing.lines if one.geometry]
    ends += [polyline(one.curve.polyline()) for one in drawing.paths if one.geometry]
    ends = np.concatenate([np.empty((0, 2, 2)), *ends])
    return ends[norm(ends[:, 1] - ends[:, 0]) > 1e-4 * drawing.text_height]


def test_every_label_has_a_place_of_its_own(name):
    for role, drawing, _ in solved(name)[1].figures:
        assert overlapping(drawing.texts) == [], role
        assert "lack of room" not in " ".join(text.text for text in drawing.texts), role


def test_no_line_runs_through_a_label(name):
    for role, drawing, _ in solved(name)[1].figures:
        assert struck_through(drawing) == [], role


def test_no_figure_lies_on_another(name):
    figures = solved(name)[1].figures
    boxes = np.array([one.drawing.measure() + one.offset for one in figures])
    meets = (boxes[:, None, 0] < boxes[:, 1]).all(axis=2)
    pairs = np.argwhere(np.triu(meets & meets.T, 1))
    assert [(figures[a].role, figures[b].role) for a, b in pairs] == []


def test_bare_figures_lack_only_their_lettering(name):
    example = EXAMPLES[name]
    lettered, bare = (example.study(Look(quick=True, bare=bare)) for bare in (False, True))
    for figure in example.figures():
        before, after = lettered.drawing(figure), bare.drawing(figure)
        assert after.absence == before.absence, figure.role
        assert np.array_equal(construction(after), construction(before)), figure.role
        if before.absence or figure.role == lettered.kind.figures[0].role:
            assert after.texts == before.texts, figure.role
        else:
            assert len(after.texts) < len(before.texts), figure.role


def test_nothing_jumps_when_a_drag_begins(name):
    study = solved(name)[0]
    curves = study.problem.curves
    varied, figures = Variation(study, EXAMPLES[name].figures()).vary(
        Curves(curves.ends.copy(), curves.curved)
    )
    for figure, original in zip(figures, EXAMPLES[name].figures(), strict=True):
        role, before, after = figure.role, study.drawing(original), varied.drawing(figure)
        assert (after.absence, after.scale) == (before.absence, pytest.approx(before.scale)), role
        places = [np.array([handle.at for handle in one.handles]) for one in (before, after)]
        assert places[1] == pytest.approx(places[0], abs=0.1 * before.text_height), role
