"""A rib's force polygon and thrust line: the funicular whose rays are the rib's forces."""

from functools import cached_property

import numpy as np

from .. import units
from ..drawing.canvas import Canvas, Style, polyline, segments
from ..drawing.model import Drawing
from ..errors import AnalysisError
from ..geometry import Array, bounds_of, cross, left_of, norm, unit
from ..i18n import tr
from ..statics.panels import interpolant
from . import form, symbols
from . import funicular as engine
from .plotting import plot
from .run import Run, loads_at_edges, slice_loads

SLICES = 10
_RIGHT, _UP = np.eye(2)


class ThrustLine:
    def __init__(self, run: Run) -> None:
        self.run, self.response = run, run.response
        sudden = loads_at_edges(run)
        self.end_forces = sudden[[0, -1], :2].copy()  # on the rib, from all that meets it there
        sudden[[0, -1]] = 0
        self.slices = slice_loads(run, sudden, SLICES)
        self.load_line = self.slices.actions.load_line
        self.pole = -self.end_forces[0]
        forces = self.slices.actions.forces
        self.is_vertical = bool(
            np.abs(forces[:, 0]).max(initial=0) <= 1e-9 * self.response.force_scale
        )
        if not self.response.force.values[:, run.order].any():
            raise AnalysisError(tr("The rib carries no force in this case."))

    def offset(self, panel: Array, x: Array, way: Array) -> Array:
        """The point of the thrust line that lies in the direction `way` from the axis."""
        fx, fy = self.response.force.at(panel, x)
        lever = way[..., 0] * fy - way[..., 1] * fx
        if (np.abs(lever) <= 1e-9 * self.response.force_scale * norm(way)).any():
            raise _no_thrust()
        return (
            self.run.panels.frames(panel, x)[0]
            + way * (self.response.moment.at(panel, x) / lever)[..., None]
        )

    @cached_property
    def is_upright(self) -> bool:
        """Whether offsets are measured vertically, rather than across the axis."""
        return self.is_vertical and self.run.is_spanning

    def _end(self, panel: Array, x: Array) -> Array:
        if (
            abs(self.response.moment.at(panel, x))
            <= 1e-9 * np.abs(self.response.moment.values).max()
        ):
            return self.run.panels.frames(panel, x)[0]
        force = self.response.force.at(panel, x)
        return self.offset(panel, x, _UP if self.is_upright else left_of(unit(force)))

    @cached_property
    def polygon(self) -> engine.Funicular:
        start = self._end(self.run.order[0], np.array(-1.0))
        try:
            polygon = engine.funicular(self.slices.actions, self.pole, start, _UP)
        except AnalysisError:
            raise _no_thrust() from None
        if norm(polygon.arrivals - start).max(initial=0) > 8 * self.response.network.members.size:
            raise _no_thrust()
        return polygon

    @cached_property
    def strings(self) -> Array:
        return self.polygon.strings(self._end(self.run.order[-1], np.array(1.0)))

    @cached_property
    def is_compact(self) -> bool:
        """Not so if a ray is nearly parallel to an inclined load, which it then meets far away."""
        try:
            away = norm(self.polygon.arrivals - self.slices.actions.points)
            return bool(len(self.strings) and away.max() < 0.5 * self.response.network.members.size)
        except AnalysisError:
            return False

    @cached_property
    def error(self) -> float:
        """How far ray × offset lies from the solver's moment, as a share of force × size."""
        stations = np.concatenate([[0], self.slices.starts, self.slices.ends, [self.run.count]])
        string = self.slices.passed(stations)
        arms = self.strings[string, 0] - self.run.points(stations)
        misses = cross(arms, self.polygon.rays[string]) - self.run.read(
            self.response.moment, stations
        )
        return float(np.abs(misses).max() / norm(self.polygon.rays).max() / self.run.distances[-1])


def _no_thrust() -> AnalysisError:
    return AnalysisError(
        tr("The rib has too little thrust for a thrust line near it: it works as a curved beam.")
    )


def force_polygon(rib: ThrustLine, style: Style) -> Drawing:
    canvas = Canvas(style)
    low, high = bounds_of(np.vstack([rib.load_line, rib.pole]))
    scale = canvas.fit((high - low).max(), 0.45, "force")
    load_line, pole = rib.load_line / scale, rib.pole / scale
    engine.polygon(canvas, load_line, pole)
    engine.pole_mark(canvas, pole, "O", pole - load_line.mean(axis=0))
    ends = segments([pole, load_line[-1]], [load_line[0], pole])
    canvas.arrows(ends[:, 0], ends[:, 1], "reaction")
    if style.bare:
        return canvas.finish()
    canvas.label_lines(
        [units.text(size, "force") for size in norm(rib.end_forces)], ends, "reaction"
    )
    if rib.is_vertical and abs(pole[0]) > 1e-6 * canvas.h:
        engine.pole_distance(canvas, load_line, pole, _RIGHT, _UP, engine.thrust_text(rib.pole[0]))
    gap = norm(rib.load_line[-1] + rib.end_forces.sum(axis=0)) / (high - low).max()
    canvas.note(tr("Each ray is the force in the rib; the outer two are those at its ends."))
    canvas.check(tr("Closing error {closing}."), closing=float(gap))
    return canvas.finish()


def thrust_line(rib: ThrustLine, style: Style) -> Drawing:
    canvas = Canvas(style)
    draw_thrust_line(canvas, rib)
    return canvas.finish()


def draw_rib(canvas: Canvas, run: Run) -> None:
    """With its supports and hinges, and the force in any tie or hanger."""
    response, curves = run.response, run.response.network.members
    on_rib = run.includes
    form.members(canvas, curves, "structure", on_rib, geometry=False)
    symbols.supports(canvas, response.model)
    if on_rib.all():
        symbols.hinges(canvas, response.model)
        return
    hinges = response.network.pairs[run.members][response.model.released[run.members]]
    canvas.circles(response.network.joints[np.unique(hinges)], 0.36 * canvas.h, "structure")
    senses = np.sign(response.bar_forces)
    for sense, pen, letter in (
        (1, "tension", tr("T")),
        (-1, "compression", tr("C")),
        (0, "zero", ""),
    ):
        chosen = ~on_rib & (senses == sense)
        form.members(canvas, curves, pen, chosen, geometry=False)
        sizes = np.abs(response.bar_forces[chosen]).tolist()
        words = [f"{units.current().number(size, 'force')} {letter}".strip() for size in sizes]
        canvas.label_lines(words, curves.ends[chosen], pen, 0.72)
    canvas.note(tr("Bar forces are in {unit}.", unit=units.current().symbols["force"]))


def draw_thrust_line(canvas: Canvas, rib: ThrustLine) -> None:
    run = rib.run
    draw_rib(canvas, run)
    if not rib.is_vertical and not rib.is_compact:
        _centres_of_pressure(canvas, run)
        return
    strings = rib.strings
    smooth = _exact_curve(canvas, rib)
    canvas.lines(strings, "construction" if smooth else "funicular", geometry=True)
    canvas.lines(segments(rib.polygon.arrivals, rib.polygon.departures), "funicular", geometry=True)
    if canvas.style.bare:
        return
    ways = unit(rib.slices.actions.forces) * canvas.h
    canvas.lines(
        segments(rib.polygon.arrivals - 2 * ways, rib.polygon.arrivals + ways), "projection"
    )

    _mark_peaks(canvas, rib)
    engine.number_strings(canvas, strings)
    if rib.is_vertical:
        canvas.note(f"{engine.thrust_text(rib.pole[0])}.")
    canvas.check(tr("Ray × offset gives the moments, with error {moments}."), moments=rib.error)


def _mark_peaks(canvas: Canvas, rib: ThrustLine) -> None:
    """The offsets at the greatest sagging and hogging moment."""
    panel, x, value = rib.response.moment.candidates
    value = value * (panel[:, None] == rib.run.order).any(axis=1)
    tiny = 1e-9 * np.abs(value).max()
    peaks = [k for k in sorted({int(value.argmax()), int(value.argmin())}) if abs(value[k]) > tiny]
    if not peaks:
        return
    panel, x, value = panel[peaks], x[peaks], value[peaks]
    feet, forces = rib.run.panels.frames(panel, x)[0], rib.response.force.at(panel, x).T
    ways = _UP if rib.is_upright else left_of(unit(forces))
    tops = feet + ways * (value / cross(ways, forces))[:, None]
    words = [
        f"{units.text(arm, 'length')} × {'H' if rib.is_upright else units.text(force, 'force')} "
        f"= {units.text(abs(moment), 'moment')}"
        for arm, force, moment in np.array([norm(tops - feet), norm(forces), value]).T.tolist()
    ]
    canvas.lines(segments(feet, tops), "dimension")
    canvas.dots(tops, "funicular")
    canvas.label_points(words, tops, tops - feet, size=0.85)


def _centres_of_pressure(canvas: Canvas, run: Run) -> None:
    whole = pressure_line(canvas, run, 0.5 * canvas.style.size)
    canvas.note(
        tr(
            "The strings would meet the inclined loads far from the rib, so the line joins the "
            "centres of pressure: its offset across the axis times the thrust is the moment."
        )
    )
    if not whole:
        canvas.note(tr("The line is left out where it lies far from the rib."))


def pressure_line(canvas: Canvas, run: Run, reach: float) -> bool:
    """Where the force crosses each normal section. Returns whether all of it is within `reach`."""
    axial, moment = run.response.axial, run.response.moment

    def centres(panel: Array, x: Array) -> Array:
        points, tangents = run.panels.frames(panel, x)
        thrust = -axial.at(panel, x)
        offsets = moment.at(panel, x) / np.where(thrust == 0, 1e-30, thrust)
        return points + left_of(tangents) * offsets[..., None]

    rows, x = run.order[:, None], np.linspace(-1, 1, 41)
    thrust = axial.at(rows, x)
    near = np.abs(moment.at(rows, x)) < reach * np.abs(thrust)
    smooth = near.all(axis=1) & (np.ptp(np.sign(thrust), axis=1) == 0)
    if smooth.any():
        plot(canvas, centres, run.order[smooth], "funicular")
    # Beside a place without thrust the line runs off to infinity, which no spline follows.
    kept = near[:, 1:] & near[:, :-1] & (thrust[:, 1:] * thrust[:, :-1] > 0)
    chords = polyline(centres(rows[~smooth], x))
    canvas.lines(chords[kept[~smooth].ravel()], "funicular", geometry=True)
    return bool(smooth.all())


def _exact_curve(canvas: Canvas, rib: ThrustLine) -> bool:
    """The curve that the strings of sliced line loads touch, joined up by the other strings."""
    run, slices = rib.run, rib.slices
    intensity = interpolant(rib.response.spans.intensity)
    q = rib.response.spans.intensity[run.order]
    loaded = np.flatnonzero(q.any(axis=(1, 2)))
    if not len(loaded):
        return False

    def way(panel: Array, x: Array) -> Array:
        if rib.is_vertical:
            return _UP
        return unit(intensity(panel, np.clip(x, -1 + 1e-7, 1 - 1e-7)))

    # Where the rib's force swings through the load's direction the curve runs off to infinity.
    if not rib.is_vertical:
        forces = np.moveaxis(rib.response.force.values, 0, -1)[run.order[loaded]]
        levers = cross(unit(q[loaded]), forces)
        if (levers.min(axis=1) * levers.max(axis=1) <= 0).any():
            return False
    ends = plot(canvas, lambda p, x: rib.offset(p, x, way(p, x)), run.order[loaded], "funicular")

    sudden = np.flatnonzero(slices.starts == slices.ends)
    kinks = segments(rib.polygon.arrivals, rib.polygon.departures)[sudden]
    parts = np.vstack([ends, kinks])[
        np.argsort(np.concatenate([loaded + 0.5, slices.starts[sudden]]))
    ]
    straight = segments(
        np.vstack([rib.strings[0, 0], parts[:, 1]]), np.vstack([parts[:, 0], rib.strings[-1, 1]])
    )
    long = norm(straight[:, 1] - straight[:, 0]) > 1e-7 * canvas.style.size
    canvas.lines(straight[long], "funicular", geometry=True)
    return True
