"""Diagrams of axial force, shear and moment: on a base line, or on the members themselves."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .. import units
from ..drawing.canvas import Canvas, Style, segments
from ..drawing.model import Drawing
from ..geometry import Array, as_complex, as_points, dot, left_of, norm
from ..i18n import later, tr
from ..statics.panels import NODES, Field, Panels, interpolant
from ..statics.response import Response
from . import form
from .plotting import plot_nodes
from .run import Run

# The foot and the upward direction of the ordinate at each (panel, x).
Frames = Callable[[Array, Array], tuple[Array, Array]]

DIMENSION = {"axial": "force", "shear": "force", "moment": "moment"}
_ENDS = np.array([-1.0, 1.0])
_SIGNS = {
    "axial": later("In {unit}; tension is positive."),
    "shear": later("In {unit}; shear is dM/ds."),
    "moment": later("In {unit}; sagging is positive."),
}


@dataclass(frozen=True, eq=False)
class Base:
    """What a diagram stands on."""

    pieces: Array  # the panels that it covers, in order
    frames: Frames
    describe: Callable[[Array], str]  # a foot, in words
    draw: Callable[[Canvas], None]
    room: float  # for the greatest ordinate, as a share of the structure's size


def straight_base(run: Run, along: Array) -> Base:
    """The run projected on a line through its start."""
    origin, up = run.corners[0], left_of(along)

    def foot(points: Array) -> Array:
        return origin + dot(points - origin, along)[..., None] * along

    distance = Field(run.panels, dot(run.panels.points - origin, along))

    def frames(panel: Array, x: Array) -> tuple[Array, Array]:
        feet = origin + distance.at(panel, x)[..., None] * along
        return feet, 0 * feet + up

    def describe(point: Array) -> str:
        if along[1] == 0:
            return f"x = {_coordinate(point[0])}"
        return f"s = {_coordinate(float(dot(point - origin, along)))}"

    def draw(canvas: Canvas) -> None:
        canvas.lines(foot(run.corners[[0, -1]]), "closing", geometry=True)
        held = foot(run.corners[run.supported])
        canvas.lines(segments(held - 0.4 * canvas.h * up, held + 0.4 * canvas.h * up), "closing")

    return Base(run.order, frames, describe, draw, 0.1)


def _coordinate(value: float) -> str:
    system = units.current()
    return f"{round(value / system.size('length'), 3) + 0.0:.12g} {system.symbols['length']}"


def member_base(panels: Panels, members: Array) -> Base:
    """The members themselves, with ordinates at right angles to them."""

    def frames(panel: Array, x: Array) -> tuple[Array, Array]:
        feet, tangents = panels.frames(panel, x)
        return feet, left_of(tangents)

    def draw(canvas: Canvas) -> None:
        form.members(canvas, panels.curves, "structure")

    pieces = np.flatnonzero(members[panels.member])
    return Base(pieces, frames, lambda point: units.place(point, rounded=True), draw, 0.09)


def force_diagram(response: Response, quantity: str, base: Base, style: Style) -> Drawing:
    canvas = Canvas(style)
    field: Field = getattr(response, quantity)
    dimension = DIMENSION[quantity]
    values = field.values[base.pieces]
    spread = max(values.max(initial=0), 0) - min(values.min(initial=0), 0)
    scale = canvas.fit(max(np.abs(values).max(initial=0), 0.65 * spread), base.room, dimension)
    flipped = quantity == "moment" and style.moments_on_tension_side
    base.draw(canvas)
    canvas.note(sign_note(quantity))
    if values.any():
        ordinates(canvas, field, base, -1 / scale if flipped else 1 / scale, dimension)
        if quantity == "moment" and not style.bare:
            _contraflexure(canvas, field, base)
    else:
        canvas.note(tr("It is zero throughout."))
    if quantity == "moment":
        canvas.note(side_note(flipped))
    return canvas.finish()


def sign_note(quantity: str) -> str:
    return tr(_SIGNS[quantity], unit=units.current().symbols[DIMENSION[quantity]])


def side_note(flipped: bool) -> str:
    return tr("Drawn on the tension side.") if flipped else tr("Drawn on the compression side.")


def ordinates(canvas: Canvas, field: Field, base: Base, factor: float, dimension: str) -> None:
    """The curve, its hatching and its peaks. `factor` turns a value into a drawn height."""
    pieces = base.pieces[field.values[base.pieces].any(axis=1)]
    (feet, up), values = base.frames(pieces[:, None], NODES), field.values[pieces, :, None]
    tops = feet + up * (factor * values)
    plot_nodes(canvas, tops, "diagram", field.panels.member[pieces])

    rows = interpolant(np.concatenate([feet, tops, values], 2))  # an ordinate, then its value
    ends = as_complex(rows(np.arange(len(pieces))[:, None], _ENDS)[..., :4]).reshape(-1, 4).tolist()
    canvas.lines(as_points(_steps(canvas, ends)), "diagram", geometry=True)
    if canvas.style.bare:
        return

    # Just over a half, so that round-off does not decide a tie.
    counts = [int(abs(last - first) / (0.8 * canvas.h) + 0.501) for first, _, last, _ in ends]
    x = np.array([(2 * step + 1) / count - 1 for count in counts for step in range(count)])
    hatching = rows(np.arange(len(pieces)).repeat(counts), x)
    positive = hatching[:, 4] > 0
    canvas.lines(hatching[positive, :4], "positive")
    canvas.lines(hatching[~positive, :4], "negative")
    _name_peaks(canvas, field, base, factor, dimension)


def _steps(canvas: Canvas, ends: list[list[complex]]) -> list[tuple[complex, complex]]:
    """The lines that close the curve. `ends` has each piece's first foot and top, then its last."""
    tiny = 1e-9 * canvas.style.size
    steps = [(ends[0][0], ends[0][1]), (ends[-1][2], ends[-1][3])]
    for (_, _, foot, top), (next_foot, next_top, _, _) in pairwise(ends):
        aside = ((next_top - top) * (next_top - next_foot).conjugate()).imag
        if abs(next_foot - foot) < tiny and abs(aside) < tiny * canvas.h:
            steps.append((top, next_top))
        else:
            steps += [(foot, top), (next_foot, next_top)]
    return steps


class Peak(NamedTuple):
    panel: int
    x: float
    value: float
    foot: complex
    up: complex


def peaks(field: Field, base: Base) -> list[Peak]:
    """Local extremes and the values at member ends, the greatest first."""
    panel, x, value = field.candidates
    columns = panel, x, value, *map(as_complex, base.frames(panel, x))
    rank = {piece: k for k, piece in enumerate(base.pieces.tolist())}
    rows = map(Peak._make, zip(*(column.tolist() for column in columns), strict=True))
    places = sorted((one for one in rows if one.panel in rank), key=lambda one: rank[one.panel])
    tiny, near = 1e-9 * max(abs(one.value) for one in places), 1e-6 * field.panels.curves.size

    # Stretches of one value, and how the value rises from each to the next.
    member, firsts, lasts, rises = field.panels.member.tolist(), places[:1], places[:1], [0.0]
    for before, one in pairwise(places):
        follows = member[one.panel] == member[before.panel] or abs(one.foot - before.foot) < near
        if not follows or abs(one.value - before.value) > tiny:
            rises.append((one.value - firsts[-1].value) * follows)
            firsts.append(one)
            lasts.append(one)
        lasts[-1] = one
    rises.append(0.0)
    jumps = [False, *(abs(b.foot - a.foot) < near for a, b in pairwise(firsts)), False]

    found = []
    for k, one in enumerate(firsts):
        is_level = abs(lasts[k].foot - one.foot) > near
        if is_level and one.x == -1:
            foot, up = (complex(*part) for part in base.frames(np.array(one.panel), np.array(0.0)))
            one = one._replace(x=0.0, foot=foot, up=up)
        is_peak = is_level or rises[k] * rises[k + 1] <= 0 or jumps[k] or jumps[k + 1]
        if is_peak and abs(one.value) > tiny:
            found.append(one)
    return sorted(found, key=lambda one: -round(abs(one.value) / tiny))


def _name_peaks(canvas: Canvas, field: Field, base: Base, factor: float, dimension: str) -> None:
    found, marks, placed = peaks(field, base)[:60], set(), set()
    words, tops, ways = [], [], []
    for panel, _, value, foot, up in found:
        way = up * factor * value
        mark = tuple(
            round(part / (0.01 * canvas.h)) for z in (foot, way) for part in (z.real, z.imag)
        )
        if mark in marks:
            continue
        marks.add(mark)
        word = units.current().number(value, dimension)
        if (value > 0) not in placed:  # The greatest of each sign says where it is.
            placed.add(value > 0)
            own = field.values[panel].tolist()
            if max(own) - min(own) > 1e-9 * abs(found[0].value):
                word = tr("{value} at {place}", value=word, place=base.describe(as_points(foot)[0]))
        words.append(word)
        tops.append(foot + way)
        ways.append(way)
    canvas.dots(as_points(tops), size=0.16)
    canvas.label_points(words, as_points(tops), as_points(ways), size=0.85)


def _contraflexure(canvas: Canvas, field: Field, base: Base) -> None:
    feet = base.frames(*sign_changes(field, base.pieces))[0]
    canvas.circles(feet, 0.3 * canvas.h, "dimension")
    if len(feet):
        places = "; ".join(base.describe(foot) for foot in feet[:8]) + (
            "; …" if len(feet) > 8 else ""
        )
        canvas.note(tr("Rings mark contraflexure: {places}.", places=places))


def sign_changes(field: Field, pieces: Array) -> tuple[Array, Array]:
    """Where the field passes through zero, inside a panel or between two in a row."""
    panel, x = field.zeros()
    is_shown = np.zeros(len(field.panels), bool)
    is_shown[pieces] = True
    inner = is_shown[panel] & (np.abs(x) < 1 - 1e-7)
    tiny = 1e-9 * np.abs(field.values).max()
    before, after = pieces[:-1], pieces[1:]
    between = (np.abs(field.ends[before, 1]) < tiny) & (np.abs(field.ends[after, 0]) < tiny)
    between &= field.values[before, -1] * field.values[after, 0] < 0
    if between.any():
        points = field.panels.frames(np.array([before, after]), np.array([[1.0], [-1.0]]))[0]
        between &= norm(points[1] - points[0]) < 1e-6 * field.panels.curves.size
    panel = np.concatenate([panel[inner], after[between]])
    x = np.concatenate([x[inner], -np.ones(np.count_nonzero(between))])
    order = np.lexsort((x, panel))
    return panel[order], x[order]
