"""The figure of Eddy's closing-line construction, in three rows below each other."""

import numpy as np

from ... import units
from ...drawing import scales
from ...drawing.canvas import Canvas, Style, segments
from ...drawing.model import Drawing
from ...errors import AnalysisError
from ...geometry import Array, bounds_of, norm, paired
from ...i18n import tr
from ...statics.panels import Field
from .. import funicular as engine
from ..plotting import plot_nodes
from ..thrust import ThrustLine, draw_rib, draw_thrust_line
from .closing import ClosingLines

_RIGHT, _UP = np.eye(2)


def closing_lines(line: ThrustLine, style: Style) -> Drawing:
    canvas = Canvas(style)
    try:
        found = ClosingLines(line)
        errors = found.errors
    except AnalysisError as error:
        canvas.note(tr("Eddy's construction does not apply. {why}", why=error))
        canvas.note(tr("The thrust line is drawn from the solved forces."))
        draw_thrust_line(canvas, line)
        return canvas.finish()

    floor = _rib(canvas, found) - 5 * canvas.h
    if found.is_loaded:
        floor = _trial(canvas, found, floor) - 5 * canvas.h
    right = _force_polygon(canvas, found, floor)
    if found.third_hinge is None:
        _second_funiculars(canvas, found, np.array([right + 7 * canvas.h, floor]))
    else:
        canvas.note(
            tr("At the third hinge H = H₀ × m / η = {thrust}.", thrust=_force(found.thrust))
        )
    canvas.note(
        tr(
            "The ray parallel to the trial's closing line gives D. The true pole O lies at H from "
            "the load line, on the parallel to the arch's closing line through D."
        )
    )
    canvas.check(
        tr("Against the solver, H has error {thrust} and the thrust line {line}."), **errors
    )
    return canvas.finish()


def _force(size: float) -> str:
    return units.text(size, "force")


def _length(size: float) -> str:
    return units.text(size, "length")


def _rib(canvas: Canvas, found: ClosingLines) -> float:
    """The rib with its closing line and the true thrust line. Returns the lowest level."""
    response, origin = found.line.response, found.run.corners[0]
    draw_rib(canvas, found.run)
    closing = _closing_line(canvas, found, found.axis_line, origin)
    canvas.label_lines([tr("closing line of the arch")], closing)
    heights = found.rib.x * found.axis_line[1] + found.axis_line[0]
    heights += found.m.values * found.trial_thrust / found.thrust
    _funicular(canvas, found, heights, found.true_strings, origin)
    if found.third_hinge is not None:
        _hinge_ordinate(canvas, found, found.eta, found.axis_line, origin, "η")
    lowest = response.network.members.bounds[0, 1] - 2 * canvas.h
    return float(min(lowest, found.true_strings[..., 1].min(), closing[..., 1].min()))


def _trial(canvas: Canvas, found: ClosingLines, top: float) -> float:
    strings = found.strings(found.trial_pole, 0.0) - found.run.corners[0]
    levels = np.append(strings[..., 1], found.trial_line @ [[1, 1], [0, found.span]])
    origin = np.array([found.run.corners[0, 0], top - levels.max()])
    _funicular(canvas, found, found.trial, strings + origin, origin, "diagram")
    closing = _closing_line(canvas, found, found.trial_line, origin)
    canvas.label_lines([tr("closing line of the trial funicular")], closing)
    engine.number_strings(canvas, strings + origin)
    ends = strings[[0, -1], [0, 1]] + origin
    canvas.lines(segments(ends, closing[0]), "dimension")
    canvas.lines(segments(ends, found.run.corners[[0, -1]]), "projection")
    hinges = found.run.corners[found.rib.hinges]
    feet = engine.intersection(closing[0, 0], closing[0, 1] - closing[0, 0], hinges, _UP)
    canvas.lines(segments(hinges, feet), "projection")
    if found.third_hinge is not None:
        _hinge_ordinate(canvas, found, found.m, found.trial_line, origin, "m")
    return float(origin[1] + levels.min())


def _closing_line(canvas: Canvas, found: ClosingLines, line: Array, origin: Array) -> Array:
    ends = segments(origin + line[0] * _UP, origin + (found.span, line @ (1, found.span)))
    canvas.lines(ends, "closing", geometry=True)
    return ends


def _funicular(
    canvas: Canvas,
    found: ClosingLines,
    heights: Array,
    strings: Array,
    origin: Array,
    pen: str = "funicular",
) -> None:
    slices = found.line.slices
    sliced = (slices.ends > slices.starts).any()
    canvas.lines(strings, "construction" if sliced else pen, geometry=True)
    if sliced:
        curve = paired(found.run.panels.points[..., 0], origin[1] + heights)
        plot_nodes(canvas, curve[found.run.order], pen)


def _hinge_ordinate(
    canvas: Canvas, found: ClosingLines, ordinates: Field, line: Array, origin: Array, name: str
) -> None:
    assert found.third_hinge is not None
    x = found.run.points(found.third_hinge)[0, 0] - origin[0]
    size = float(found.run.read(ordinates, found.third_hinge)[0])
    foot = origin + (x, line @ (1, x))
    canvas.lines(segments(foot, foot + size * _UP), "dimension", geometry=True)
    canvas.label_points([f"{name} = {_length(size)}"], foot + size / 2 * _UP, _RIGHT, size=0.85)


def _force_polygon(canvas: Canvas, found: ClosingLines, top: float) -> float:
    """Returns its right-hand edge."""
    poles = np.array([found.pole, found.trial_pole][: 1 + found.is_loaded])
    everything = np.vstack([found.line.load_line, poles, found.dividing_point])
    low, high = bounds_of(everything)
    scale = canvas.fit((high - low).max(), 0.26, "force")
    shift = np.array([found.run.corners[0, 0], top]) - np.array([low[0], high[1]]) / scale
    load_line, poles = found.line.load_line / scale + shift, poles / scale + shift
    cut = found.dividing_point / scale + shift
    engine.polygon(canvas, load_line, poles[0])
    canvas.lines(segments(load_line[:, None], poles[1:]), "projection", geometry=True)
    canvas.lines(segments(cut, poles), "closing", geometry=True)
    canvas.dots(cut)
    canvas.label_points(["D"], cut, poles[0] - cut + (0, norm(poles[0] - cut)), "notation")
    levels = everything / scale + shift
    sizes = engine.thrust_text(found.thrust), f"H₀ = {_force(found.trial_thrust)}"
    floor = np.array([[load_line[0, 0], levels[:, 1].min() - 0.5 * canvas.h]])
    for tier, (pole, name, size) in enumerate(zip(poles, ("O", "O₀"), sizes, strict=False)):
        engine.pole_mark(canvas, pole, name, pole - cut)
        engine.pole_distance(canvas, floor, pole, _RIGHT, _UP, size, tier)
    return float(levels[:, 0].max())


def _second_funiculars(canvas: Canvas, found: ClosingLines, corner: Array) -> None:
    """Side by side, each above its force polygon. They share one pole distance."""
    h, size = canvas.h, canvas.style.size
    pair, extra = found.second_funiculars, found.imposed_deflection
    stretch = max(scales.round_down(0.2 * size / np.ptp(pair[1].strings[..., 1])), 1.0)
    widths = [np.ptp(np.append(one.strings[..., 0], 0)) for one in pair]
    distance = max(*widths, abs(pair[0].deflection + extra)) / (0.2 * size)
    longest = max(distance * stretch, *(np.ptp(one.load_line[:, 0]) for one in pair))
    area_scale = longest / (0.14 * size)
    heights = np.concatenate([one.strings[..., 1].ravel() for one in pair]) * stretch
    level = corner[1] - heights.max() - 2 * h
    left = corner[0]
    titles = tr("loaded with m"), tr("loaded with η")
    for one, name, title, added in zip(pair, ("a", "b"), titles, (extra, 0.0), strict=True):
        strings = one.strings * (1 / distance, stretch)
        stops = np.array([0, one.deflection, one.deflection + added]) / distance
        across = np.append(strings[..., 0], stops)
        width = max(np.ptp(across), 0.14 * size)
        origin = np.array([left - across.min(), level])
        strings = strings + origin
        canvas.lines(strings, "deflection", geometry=True)
        levels = np.append(level, strings[1:, 0, 1])
        rules = levels[:, None, None] * _UP + np.array([[left - h], [left + width + h]]) * _RIGHT
        canvas.lines(rules, "projection")
        canvas.label_points([title], (left + width / 2, corner[1] - 1.5 * h), _UP, size=0.85)

        below = level + heights.min() - 2.5 * h
        marks = origin + stops[:, None] * _RIGHT
        canvas.lines(marks[:2], "virtual", geometry=True)
        canvas.lines(marks[1:], "reaction", geometry=True)
        feet = paired(marks[[0, 2], 0], below)
        canvas.lines(segments(marks[[0, 2]], feet), "projection")
        canvas.dimension(feet[0], feet[1], f"{name} = {_length(stops[2])}")

        if len(one.load_line) > 1:
            load_line = one.load_line / area_scale
            pole = distance * stretch / area_scale * _UP
            shift = np.array([left - load_line[:, 0].min(), below - 3 * h - pole[1]])
            canvas.lines(segments(load_line, pole) + shift, "construction", geometry=True)
            canvas.lines(segments(load_line[:-1], load_line[1:]) + shift, "load")
            canvas.dots(load_line + shift, size=0.15)
            canvas.circles(pole + shift, 0.3 * h, "notation")
        left += width + 5 * h

    canvas.note(
        tr(
            "The ordinates m of the trial and η of the arch, times ds/EI, act as horizontal loads "
            "at the heights η (drawn {times} times their size). With one pole distance, the second "
            "funiculars give H = {trial} × a / b = {thrust}.",
            trial=_force(found.trial_thrust),
            times=f"{stretch:g}",
            thrust=_force(found.thrust),
        )
    )
    if abs(extra) > 1e-9 * abs(pair[1].deflection):
        message = tr(
            "In a, the green length is the span's free growth from warmth, less spread and "
            "shortening: Δ = {growth}."
        )
        canvas.note(message.format(growth=units.text(found.imposed, "movement")))
