"""Mohr's elastic curve: a second funicular, whose loads are slices of the moment diagram."""

from functools import cached_property

import numpy as np

from .. import units
from ..drawing import scales
from ..drawing.canvas import Canvas, Style, segments
from ..drawing.model import Drawing
from ..errors import AnalysisError
from ..geometry import Array, dot, left_of, unit
from ..i18n import tr
from ..statics.panels import Field
from . import diagrams, symbols
from . import funicular as engine
from .funicular import Actions
from .plotting import plot
from .run import Run, Slices

SLICES = 8


class ElasticCurve:
    """The pole distance is EI over the magnification, so each change of I has a pole of its own.

    A hinge's kink counts as a slice too, and a taper uses each slice's mean I.
    """

    def __init__(self, run: Run, reduction: float = 0.0) -> None:
        self.run, response = run, run.response
        self.along = unit(run.corners[-1] - run.corners[0])
        self.up = left_of(self.along)
        ux, uy, turn = response.deflection.values
        if response.is_loose(self.up).any():
            raise AnalysisError(tr("The beam is a mechanism, so the load does not fix its shape."))
        self.sag = Field(run.panels, ux * self.up[0] + uy * self.up[1])
        self.turn = Field(run.panels, turn)
        if not self.sag.values.any():
            raise AnalysisError(tr("The beam does not deflect in this case."))
        greatest = np.abs(self.sag.values).max()
        self.reduction = reduction or scales.reduction_for(greatest, 0.08 * run.distances[-1])
        self.slices, self.rigidity = self._slice()

        load_line = self.slices.actions.load_line
        first = self.along + self.up * run.read(self.turn, run.edges[:1]) / self.reduction
        distances = np.r_[self.rigidity[:1], self.rigidity] * self.reduction
        poles = [first * distances[0]]
        for k in range(len(self.rigidity)):
            poles.append(
                load_line[k] + (poles[-1] - load_line[k]) * distances[k + 1] / distances[k]
            )
        self.poles = np.array(poles)
        start = self.curve(run.order[0], np.array(-1.0))
        self.polygon = engine.funicular(self.slices.actions, self.poles, start, self.up)

    def _slice(self) -> tuple[Slices, Array]:
        run, response = self.run, self.run.response
        assembly, EI = response.structure.assembly, response.structure.stiffness.EI
        pliancy = Field(
            run.panels, assembly.curvature_per_moment(run.panels, EI) + 0 * run.panels.ds
        )
        kinks = run.jumps(self.turn)
        kinks[[0, -1]] = 0
        hinges = np.flatnonzero(np.abs(kinks) > 1e-9 * np.abs(self.turn.values).max())
        steps = np.flatnonzero(np.abs(run.jumps(pliancy)) > 1e-9 * pliancy.values.max())
        leaps = np.abs(run.jumps(response.moment)) > 1e-9 * np.abs(response.moment.values).max()
        zeros = run.stations(*diagrams.sign_changes(response.moment, run.order))
        cuts = run.divide(np.r_[hinges, steps, np.flatnonzero(leaps), zeros, run.supported], SLICES)

        s = dot(run.panels.points - run.corners[0], self.along)
        parts = np.stack([response.moment.values, response.curvature, response.curvature * s])
        area, turn, first_moment = np.diff(run.read(run.integral(parts), cuts), axis=0).T
        bent = np.abs(area) > 1e-11 * np.abs(area).max()
        at_hinges = 1 / run.read(pliancy, hinges.astype(float))
        starts, ends = np.r_[hinges, cuts[:-1][bent]], np.r_[hinges, cuts[1:][bent]]
        order = np.argsort(starts + ends)
        centres = run.corners[0] + (first_moment[bent] / turn[bent])[:, None] * self.along
        points = np.vstack([run.corners[hinges], centres])[order]
        areas = np.r_[kinks[hinges] * at_hinges, area[bent]][order]
        rigidity = np.r_[at_hinges, area[bent] / turn[bent]][order]
        actions = Actions(points, -areas[:, None] * self.up, np.zeros(len(areas)))
        return Slices(actions, starts[order], ends[order]), rigidity if len(areas) else EI[:0]

    def curve(self, panel: Array, x: Array) -> Array:
        sags = self.sag.at(panel, x) / self.reduction
        return self.run.panels.frames(panel, x)[0] + self.up * sags[..., None]

    @cached_property
    def error(self) -> float:
        """How far the polygon lies from the solver's curve where the two should touch."""
        stations = np.unique(np.r_[self.slices.starts, self.slices.ends, self.run.count])
        string = self.slices.passed(stations)
        drawn = self.polygon.meets(string, self.run.points(stations), self.up)
        misses = dot(drawn - self.curve(*self.run.locate(stations)), self.up) * self.reduction
        return float(np.abs(misses).max() / np.abs(self.sag.values).max())


def elastic_curve(beam: ElasticCurve, style: Style) -> Drawing:
    canvas = Canvas(style)
    run = beam.run
    canvas.use_scale(beam.reduction, "movement")
    base = diagrams.straight_base(run, beam.along)
    base.draw(canvas)
    symbols.hinges(canvas, run.response.model)
    end = beam.polygon.meets(len(beam.rigidity), run.corners[-1], beam.up)
    strings = beam.polygon.strings(end)
    canvas.lines(strings, "construction", geometry=True)
    canvas.lines(segments(beam.slices.actions.points, beam.polygon.arrivals), "projection")
    plot(canvas, beam.curve, run.order, "deflection")

    panel, x, value, _, _ = map(np.array, zip(*diagrams.peaks(beam.sag, base)[:12], strict=True))
    worth = np.abs(value) > 0.02 * np.abs(value[0])
    feet, tops = base.frames(panel[worth], x[worth])[0], beam.curve(panel[worth], x[worth])
    words = [
        tr("{value} at {place}", value=units.text(abs(size), "movement"), place=base.describe(foot))
        for size, foot in zip(value[worth], feet, strict=True)
    ]
    canvas.lines(segments(feet, tops), "dimension")
    canvas.dots(tops, "deflection")
    canvas.label_points(words, tops, tops - feet, size=0.85)
    engine.number_strings(canvas, strings)
    canvas.check(
        tr("The second funicular touches the curve, with error {deflections}."),
        deflections=beam.error,
    )
    return canvas.finish()


def elastic_polygon(beam: ElasticCurve, style: Style) -> Drawing:
    canvas = Canvas(style)
    if not len(beam.rigidity):
        raise AnalysisError(tr("The beam moves without bending in this case."))
    load_line = beam.slices.actions.load_line
    distances = dot(beam.poles, beam.along)
    extent = np.ptp(dot(np.vstack([load_line, beam.poles]), beam.up))
    scale = canvas.fit(max(distances.max(), 1.5 * extent), 0.5, "rigidity")
    load_line, poles = load_line / scale, beam.poles / scale
    engine.polygon(canvas, load_line, poles, "positive")

    changes = np.flatnonzero(np.abs(np.diff(distances)) > 1e-9 * distances.max())
    canvas.lines(segments(poles[changes], poles[changes + 1]), "construction", geometry=True)
    distinct = np.r_[0, changes + 1]
    for number, index in enumerate(distinct):
        name = f"O{number + 1}" if len(changes) else "O"
        engine.pole_mark(canvas, poles[index], name, beam.along)
    named = distinct[
        np.unique(np.round(distances[distinct] / distances.max(), 9), return_index=True)[1]
    ]
    for tier, index in enumerate(named if len(named) < 4 else named[[0, -1]]):
        words = f"EI/{1 / beam.reduction:.6g} = {units.text(distances[index], 'rigidity')}"
        engine.pole_distance(canvas, load_line, poles[index], beam.along, beam.up, words, tier)
    canvas.note(tr("The loads are the areas of slices of the moment diagram."))
    canvas.check(
        tr("Its funicular gives the deflections, with error {deflections}."), deflections=beam.error
    )
    return canvas.finish()
