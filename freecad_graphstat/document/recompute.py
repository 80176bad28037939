"""What analyses and figures do on a recompute. Each returns its error message, or ""."""

import math
from typing import Any, NamedTuple

import FreeCAD

from ..drawing.model import Drawing
from ..errors import AnalysisError
from ..geometry import Point
from ..i18n import tr
from ..kinds import listing, verdicts
from ..kinds.study import Figure, Study
from . import changes, figure_sketch, properties, proxies, reading
from .guarded import guard


def update_analysis(analysis: Any) -> str:
    if not reading.is_usable(analysis):
        return reading.newer_release_message()
    study = analysis.Proxy.study = reading.study_of(analysis)
    status = ""
    try:
        with guard():
            if error := study.error():
                raise error
            outputs, warnings, verdict = study.outputs(), study.warnings(), _verdict(study)
    except AnalysisError as error:
        outputs, warnings, verdict, status = {}, [], "", str(error)
    for warning in warnings:
        if warning not in analysis.Warnings:
            FreeCAD.Console.PrintWarning(f"{analysis.Label}: {warning}\n")
    with changes.bookkeeping():
        analysis.Status, analysis.Warnings, analysis.Verdict = status, warnings, verdict
        for field in study.kind.outputs:
            # Not zero: an expression must not carry a missing result on as a number.
            properties.write(analysis, field, outputs.get(field.name, math.nan))
    return "" if FreeCAD.GuiUp and _is_being_set_up(study) else status


def _is_being_set_up(study: Study) -> bool:
    """With no load yet, the tree's badge says what is missing; an error would alarm for nothing."""
    needs, problem = study.kind.needs, study.problem
    is_readable = len(problem.curves) > 0 and problem.fault is None
    return is_readable and bool(needs) and not problem.of_type(*needs[-1])


def _verdict(study: Study) -> str:
    outcome = verdicts.overall(map(listing.verdict, verdicts.checks_of(study)))
    return "" if outcome == verdicts.NO_CHECKS else outcome


@changes.seldom_collected()
def update_figure(figure: Any) -> str:
    analysis = proxies.owner_of(figure)
    if figure.FormatVersion > proxies.FORMAT_VERSION:
        return ""
    if analysis is None:
        figure_sketch.fill(figure, Drawing())
        return tr("This belongs to no analysis. Move it into one, or delete it.")
    try:
        layout = _layout_of(analysis)
        if layout is None:
            return ""
        figure.Proxy.study = layout.study
        with changes.bookkeeping():
            properties.assign(figure, "Look", layout.circumstances)
            if figure.Name not in layout.figures:
                figure_sketch.fill(figure, Drawing())
                return tr("This kind of analysis has no such figure. Delete it.")
            wanted, offset = layout.figures[figure.Name]
            figure_sketch.put(figure, analysis, offset)
            figure_sketch.fill(figure, layout.study.drawing(wanted))
    except Exception:
        figure_sketch.fill(figure, Drawing())  # Whatever went wrong, the old figure must go.
        raise
    return ""


class _Layout(NamedTuple):
    """What the figures of an analysis share in one recompute, until anything of it changes."""

    study: Study
    circumstances: str
    figures: dict[str, tuple[Figure, Point]]  # what each asks for and its offset, by name


def _layout_of(analysis: Any) -> _Layout | None:
    """None for an analysis that a newer release saved."""
    layout: _Layout | None = changes.layouts.get(analysis)
    if layout and analysis in changes.studies and changes.studies[analysis][1] is layout.study:
        return layout
    if not reading.is_usable(analysis):
        return None
    study = reading.study_of(analysis)
    known = {entry.role for entry in study.kind.figures}
    figures = [one for one in proxies.figures_of(analysis) if one.Role in known]
    wanted = [reading.figure_of(one, analysis) for one in figures]
    rows = zip(figures, wanted, study.offsets(wanted), strict=True)
    placed = {one.Name: (asked, offset) for one, asked, offset in rows}
    layout = _Layout(study, figure_sketch.circumstances(analysis), placed)
    if analysis.Document.Recomputing:
        changes.layouts[analysis] = layout
    return layout
