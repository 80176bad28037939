"""The inverse problem: the vertical load for which a drawn axis is the funicular."""

from functools import cached_property

import numpy as np

from ... import units
from ...drawing.canvas import Canvas, Style, segments
from ...drawing.model import Drawing
from ...errors import AnalysisError
from ...geometry import Array, cross, paired
from ...i18n import tr
from ...statics.panels import Field
from .. import form, symbols
from .. import funicular as engine
from ..plotting import plot
from ..run import Run

SLICES = 10
# Towards an upright tangent the load grows without limit, so steeper parts are not drawn.
STEEPEST = 70.0
_RIGHT, _UP = np.eye(2)
_SAMPLES = np.linspace(-1, 1, 33)
_GAUSS = np.polynomial.legendre.leggauss(24)


class IdealLoad:
    """Loads are downward, for a horizontal thrust of 1."""

    def __init__(self, run: Run) -> None:
        self.run, panels = run, run.panels
        upright = run.order[(panels.tangents[run.order, :, 0] <= 1e-9).any(axis=1)]
        if len(upright):
            place = panels.frames(upright[0], np.array(0.0))[0]
            message = tr(
                "The rib overhangs or is upright at {place}: every vertical load bends it."
            )
            raise AnalysisError(message.format(place=units.place(place, rounded=True)), [place])
        turning = Field(panels, panels.tangents.transpose(2, 0, 1)).slope()
        bend = cross(panels.tangents, paired(*turning)) / panels.ds
        self._curvature = Field(panels, bend * run.response.network.is_curved[panels.member, None])

    def intensity(self, panel: Array, x: Array) -> Array:
        """Per unit of span: −y″."""
        return self.above(panel, x)[1]

    def above(self, panel: Array, x: Array) -> tuple[Array, Array]:
        """The points of the axis, and the intensity on each."""
        points, tangents = self.run.panels.frames(panel, x)
        return points, -self._curvature.at(panel, x) / np.maximum(tangents[..., 0], 1e-9) ** 3

    def slopes(self, stations: Array, before: bool = False) -> Array:
        tangents = self.run.panels.frames(*self.run.locate(stations, before))[1]
        return tangents[..., 1] / np.maximum(tangents[..., 0], 1e-9)

    @cached_property
    def corners(self) -> tuple[Array, Array]:
        """The stations of the axis's corners, and the point load on each."""
        inner = self.run.edges[1:-1]
        sizes = self.slopes(inner, before=True) - self.slopes(inner)
        return inner[np.abs(sizes) > 1e-7], sizes[np.abs(sizes) > 1e-7]

    @cached_property
    def shown(self) -> Array:
        """The first and last station between which the load is drawn."""
        run = self.run
        gentle = Field(run.panels, run.panels.tangents[..., 0] - np.cos(np.radians(STEEPEST)))
        stops = run.stops(run.stations(*gentle.zeros()))
        middles = (stops[1:] + stops[:-1]) / 2
        straight = run.read(self._curvature, middles) == 0
        drawn = np.flatnonzero(straight | (run.read(gentle, middles) > 0))
        return stops[[drawn[0], drawn[-1] + 1]] if len(drawn) else stops[[0, -1]]

    @cached_property
    def rays(self) -> Array:
        """The axis's slope at each division, on both sides of a corner."""
        cuts = self.run.divide(np.concatenate([self.corners[0], self.shown]), SLICES)
        cuts = cuts[(cuts >= self.shown[0] - 1e-9) & (cuts <= self.shown[1] + 1e-9)]
        slopes = paired(self.slopes(cuts[:-1]), self.slopes(cuts[1:], before=True)).ravel()
        return slopes[np.concatenate([[True], np.abs(np.diff(slopes)) > 1e-7])]

    @cached_property
    def pieces(self) -> tuple[Array, Array, Array]:
        """The parts of panels that are drawn: the panel, and from where to where in it."""
        run = self.run
        low, high = (np.clip(2 * (end - run.edges[:-1]) - 1, -1, 1) for end in self.shown)
        kept = high - low > 1e-9
        return run.order[kept], low[kept], high[kept]

    @property
    def error(self) -> float:
        """The load's area against the load line that the rays cut off."""
        panel, low, high = self.pieces
        nodes, weights = _GAUSS
        half = (high - low)[:, None] / 2
        x, panels = low[:, None] + half * (nodes + 1), self.run.panels
        dx = Field(panels, panels.ds * panels.tangents[..., 0]).at(panel[:, None], x) * half
        area = (self.intensity(panel[:, None], x) * dx @ weights).sum()
        stations, sizes = self.corners
        area += sizes[(stations > self.shown[0]) & (stations < self.shown[1])].sum()
        return float(abs(area - self.rays[0] + self.rays[-1]) / np.ptp(self.rays))


def ideal_load(found: IdealLoad, thrust: float, style: Style) -> Drawing:
    canvas, run, h = Canvas(style), found.run, style.text_height
    if len(found.rays) < 2:
        raise AnalysisError(tr("The rib is straight: every vertical load bends it."))
    curves = run.response.network.members
    form.members(canvas, curves, "structure", run.includes, False)
    stations, sizes = found.corners
    symbols.loads(canvas, run.points(stations), -thrust * sizes[:, None] * _UP)
    floor, ceiling = canvas.drawing.measure()[:, 1] + (-3 * h, 2 * h)
    spread = _spread_load(canvas, found, thrust, ceiling)

    levels = thrust * found.rays
    forces = max(np.ptp(levels), abs(thrust))
    scale = style.size * 0.25 / forces
    load_line = paired(np.full(len(levels), thrust), levels) * scale
    if not spread:
        load_line *= 1 / scale / canvas.fit(forces, 0.25, "force")
    middle = run.corners[[0, -1], 0].mean()
    pole = np.array([middle - load_line[0, 0] / 2, floor - max(load_line[:, 1].max(), 0)])
    engine.polygon(canvas, pole + load_line, pole)
    engine.pole_mark(canvas, pole, "O", -load_line[0] * _RIGHT)
    engine.pole_distance(canvas, pole + load_line, pole, _RIGHT, _UP, engine.thrust_text(thrust))
    canvas.note(
        tr(
            "This load, or any multiple of it, does not bend the rib. Rays parallel to the axis "
            "cut its parts off the load line: {total} in all.",
            total=units.text(levels[0] - levels[-1], "force"),
        )
    )
    if found.shown.tolist() != [0, run.count]:
        message = tr("Ends steeper than {angle}° are left out: there the load grows steeply.")
        canvas.note(message.format(angle=f"{STEEPEST:g}"))
    if not style.bare:
        canvas.check(
            tr("The loads add up to the load line, with error {total}."), total=found.error
        )
    return canvas.finish()


def _spread_load(canvas: Canvas, found: IdealLoad, thrust: float, level: float) -> bool:
    """Draws the line load on a base above the rib, if there is any."""
    panel, low, high = found.pieces

    def places(piece: Array, x: Array) -> tuple[Array, Array]:
        return panel[piece], low[piece] + (high - low)[piece] * (x + 1) / 2

    every = np.arange(len(panel))
    axis, sizes = found.above(*places(every[:, None], _SAMPLES))
    sizes *= thrust
    if not sizes.any():
        return False
    scale = canvas.fit(np.abs(sizes).max(), 0.1, "line_load")
    level -= min(sizes.min(), 0) / scale

    def tops(piece: Array, x: Array) -> Array:
        points, intensity = found.above(*places(piece, x))
        return paired(points[..., 0], level + intensity * (thrust / scale))

    ends = plot(canvas, tops, every, "diagram")
    feet = ends[[0, -1], [0, 1]] * _RIGHT + level * _UP
    canvas.lines(feet, "closing", geometry=True)
    canvas.lines(
        segments(np.concatenate([feet[:1], ends[:, 1]]), np.concatenate([ends[:, 0], feet[1:]])),
        "diagram",
    )
    if canvas.style.bare:
        return True
    outline = paired(axis[..., 0], level + sizes / scale).reshape(-1, 2)
    along = np.linspace(
        feet[0, 0], feet[1, 0], max(round(np.ptp(feet[:, 0]) / (1.8 * canvas.h)), 2)
    )
    tails = paired(along, np.interp(along, *outline.T))
    upward = tails[:, 1] < level
    tips = tails * _RIGHT + level * _UP
    canvas.arrows(tails, tips, "load", 0.65)
    if upward.any():
        canvas.note(tr("Below the base line the load is upward."))
    crown = int(axis[..., 1].argmax())
    named = sorted({0, crown, len(outline) - 1})
    words = [units.text(size, "line_load") for size in sizes.ravel()[named].tolist()]
    canvas.label_points(words, outline[named], _UP, "load", 0.85)
    canvas.note(tr("The line load counts per unit of span."))
    return True
