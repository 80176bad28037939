"""A rib with a depth: its kern band, the eccentricity of the thrust, and the edge stresses."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ... import units
from ...drawing import scales
from ...drawing.canvas import Canvas, Style, segments
from ...drawing.model import Drawing
from ...errors import AnalysisError
from ...geometry import Array, left_of, paired
from ...i18n import tr
from ...statics.panels import NODES, ORDER, Field, interpolant
from .. import diagrams, symbols
from ..plotting import plot_nodes
from ..run import Run
from ..thrust import pressure_line

_UP = np.array([0.0, 1.0])


@dataclass(frozen=True, eq=False)
class RibSection:
    """Values are at the panels' nodes. Pairs are for the extrados, then the intrados."""

    run: Run
    edges: Array  # how far each lies from the axis, towards the extrados
    area: Array
    inertia: Array
    is_sized: bool  # if not, it is a rectangle of unknown width, which still has a kern

    def _field(self, values: Array) -> Field:
        on_rib = self.run.includes[self.run.panels.member, None]
        return Field(self.run.panels, np.where(on_rib, values, 0.0))

    @cached_property
    def limits(self) -> Array:
        """Of the kern. Each lies opposite the edge whose stress it brings to zero."""
        return -self.inertia / self.area / self.edges

    @cached_property
    def _edges(self) -> Field:
        response = self.run.response
        bending = response.moment.values * self.edges / self.inertia
        return self._field(response.axial.values / self.area - bending)

    @cached_property
    def stresses(self) -> list[Field]:
        """At the extrados and the intrados, tension positive."""
        self._require_size()
        return [Field(self.run.panels, values) for values in self._edges.values]

    def per_force(self, panel: Array, x: Array) -> Array:
        """The stress for an axial force of 1, then at each edge for a moment of 1."""
        self._require_size()
        return self._field(np.stack([1 / self.area, *(-self.edges / self.inertia)])).at(panel, x)

    def _require_size(self) -> None:
        if not self.is_sized:
            raise AnalysisError(
                tr("Edge stresses need the rib's Width, or A and I for all of its members.")
            )

    @cached_property
    def outside(self) -> Array:
        """The stations between which the thrust is outside the kern: shape (n, 2)."""
        run = self.run
        stops = run.stops(run.stations(*self._edges.zeros()))
        upper, lower = run.read(self._edges, (stops[1:] + stops[:-1]) / 2).T
        out = np.concatenate([[False], upper * lower < -1e-9 * (upper**2 + lower**2), [False]])
        return stops[out[1:] != out[:-1]].reshape(-1, 2)

    @cached_property
    def eccentricity(self) -> Field | None:
        """Towards the extrados. None if the thrust vanishes somewhere, which leaves it no bound."""
        response, rows = self.run.response, self.run.order
        thrust = np.concatenate([response.axial.values[rows], response.axial.ends[rows]], 1)
        if (thrust.min(axis=1) * thrust.max(axis=1) <= 0.02 * (thrust**2).max(axis=1)).any():
            return None
        values = np.zeros_like(response.axial.values)
        values[rows] = -response.moment.values[rows] / response.axial.values[rows]
        return Field(self.run.panels, values)


def rib_section(run: Run, depth: float | None, width: float | None) -> RibSection:
    """Where I varies along a member, the rib is taken to deepen as a solid one would."""
    model, panels = run.response.model, run.panels
    members, rib = model.members, run.members
    area, inertia, edges = members.A.copy(), members.I.copy(), np.ones((2, len(members.A)))
    sections, sized = members.sections[rib], True
    if all(one and not len(one.section.if_compressed.spans) for one in sections):
        edges[:, rib] = -np.array([one.bending(1)[1:3] for one in sections]).T * inertia[rib]
    elif depth is None:
        raise AnalysisError(
            tr("The kern and the edge stresses need the rib's Depth, or a cross-section. Give one.")
        )
    else:
        edges *= [[depth / 2], [-depth / 2]]
        if width is not None or np.isnan(area + inertia)[rib].any():
            area[:], sized = (width or 1.0) * depth, width is not None
            inertia = area * depth**2 / 12
        thin = rib[4 * inertia[rib] > area[rib] * depth**2 * (1 + 1e-9)]
        if len(thin):
            place = run.response.network.inside(thin[0])
            message = tr("No section {depth} deep has the A and I given at {place}. Correct Depth.")
            size = units.text(depth, "length")
            raise AnalysisError(message.format(depth=size, place=units.place(place)), [place])
    growth = np.ones_like(panels.ds)
    if model.inertia_factor is not None:
        growth = np.cbrt(model.inertia_factor(panels))
    rows = panels.member[:, None]
    return RibSection(
        run, edges[:, rows] * growth, area[rows] * growth, inertia[rows] * growth**3, sized
    )


def unrolled(run: Run, level: float) -> diagrams.Base:
    """A level base: the span, or the axis laid out straight if it overhangs or stands upright."""
    spanning, start = run.is_spanning, run.corners[0, 0]
    along = run.panels.points[..., 0]
    if not spanning:
        along = run.integral(np.ones_like(run.panels.ds)).values + start
    feet = interpolant(paired(along, level))

    def frames(panel: Array, x: Array) -> tuple[Array, Array]:
        points = feet(panel, x)
        return points, 0 * points + _UP

    def describe(foot: Array) -> str:
        name, distance = ("x", foot[0]) if spanning else ("s", foot[0] - start)
        return f"{name} = {units.text(round(float(distance), 6), 'length')}"

    def draw(canvas: Canvas) -> None:
        canvas.lines(feet(*run.ends), "closing", geometry=True)

    return diagrams.Base(run.order, frames, describe, draw, 0.08)


def kern_band(section: RibSection, style: Style) -> Drawing:
    canvas, run = Canvas(style), section.run
    response, panels = run.response, run.panels

    def beside(offsets: Array) -> Array:
        return panels.points + left_of(panels.tangents) * offsets[..., None]

    def both(curves: Array, pen: str) -> Array:
        ends = plot_nodes(canvas, curves[:, run.order].reshape(-1, ORDER, 2), pen)
        return ends.reshape(2, -1, 2, 2)

    faces = both(beside(section.edges), "support")
    canvas.lines([faces[:, 0, 0], faces[:, -1, 1]], "support", geometry=True)
    canvas.lines(segments(faces[:, :-1, 1], faces[:, 1:, 0]), "support")
    both(beside(section.limits), "zone")
    symbols.hinges(canvas, response.model)
    reach = max(0.1 * style.size, 2 * np.abs(section.edges[:, run.order]).max())
    if not pressure_line(canvas, run, reach):
        canvas.note(tr("The line is left out where it lies far from the rib."))

    canvas.note(tr("The line joins the centres of pressure. The dashed band is the kern."))
    base = _eccentricities(canvas, section)
    if style.bare:
        return canvas.finish()

    stations = section.outside.ravel()
    places = run.locate(stations)
    beyond = beside(section.edges + [[[canvas.h]], [[-canvas.h]]])
    across = interpolant(np.concatenate(beyond, 2))(*places).reshape(-1, 2, 2)
    canvas.lines(across, "tension")
    names = [f"{k // 2 + 1}{'ab'[k % 2]}" for k in range(len(stations))]
    canvas.label_points(names, across[:, 0], across[:, 0] - across[:, 1], "tension", 0.85)
    if len(stations):
        words = [base.describe(foot) for foot in base.frames(*places)[0]]
        parts = [
            tr("{name} from {first} to {last}", name=k + 1, first=first, last=last)
            for k, (first, last) in enumerate(zip(words[::2], words[1::2], strict=True))
        ]
        message = tr("It leaves the kern, so that one edge is in tension: {places}.")
        canvas.note(message.format(places="; ".join(parts)))
    else:
        canvas.note(tr("It stays inside the kern throughout."))
    return canvas.finish()


def _eccentricities(canvas: Canvas, section: RibSection) -> diagrams.Base:
    """The band again, straightened and magnified, below the rib."""
    run, offsets = section.run, section.eccentricity
    if offsets is None:
        return unrolled(run, 0.0)
    limits = section.limits[:, run.order]
    radii = np.abs(limits)
    greatest = max(np.abs(offsets.values).max(), radii.max())
    factor = 1 / scales.reduction_for(greatest, 0.06 * canvas.style.size)
    top = factor * max(offsets.values.max(), limits.max())
    base = unrolled(run, canvas.drawing.measure()[0, 1] - 5 * canvas.h - top)
    base.draw(canvas)
    band = base.frames(run.order[:, None], NODES)[0] + factor * limits[..., None] * _UP
    plot_nodes(canvas, band.reshape(-1, ORDER, 2), "zone")
    if offsets.values.any():
        diagrams.ordinates(canvas, offsets, base, factor, "movement")
    least, most = (units.text(size, "movement") for size in (radii.min(), radii.max()))
    canvas.note(
        tr(
            "Below it is the eccentricity in {unit}, magnified {times} times; the kern reaches "
            "{radius} from the axis.",
            unit=units.current().symbols["movement"],
            times=f"{factor:.6g}",
            radius=least if least == most else tr("{first} to {last}", first=least, last=most),
        )
    )
    return base


def edge_stresses(section: RibSection, style: Style) -> Drawing:
    canvas, run = Canvas(style), section.run
    fields = section.stresses
    scale = canvas.fit(max(np.abs(field.values).max() for field in fields), 0.08, "stress")
    level = run.corners[0, 1]
    for field, name in zip(fields, (tr("extrados"), tr("intrados")), strict=True):
        base = unrolled(run, level - max(field.values.max(), 0) / scale)
        base.draw(canvas)
        if field.values.any():
            diagrams.ordinates(canvas, field, base, 1 / scale, "stress")
        end = base.frames(*run.ends)[0][1]
        canvas.label_points([name], end + (canvas.h, 0), (1, 0))
        level = end[1] + min(field.values.min(), 0) / scale - 5 * canvas.h
    canvas.note(
        tr(
            "In {unit}; tension is positive. N/A ∓ M/W, on an uncracked section.",
            unit=units.current().symbols["stress"],
        )
    )
    if run.response.model.inertia_factor is not None:
        canvas.note(tr("Where I varies, the depth and the area go with its cube root."))
    return canvas.finish()
