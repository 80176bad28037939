"""A truss's form diagram in Bow's notation, and its Maxwell-Cremona force diagram."""

from collections.abc import Iterator, Sequence

import numpy as np

from .. import units
from ..drawing.canvas import Canvas, Style, away_from, polyline, segments
from ..drawing.model import Drawing
from ..geometry import (
    Array,
    Curves,
    as_complex,
    as_points,
    bounds_of,
    cross,
    direction,
    dot,
    left_of,
    norm,
    project_on_segments,
    unit,
)
from ..i18n import tr
from ..statics.graphs import run_starts
from ..statics.joining import merge_points
from ..statics.model import Model
from ..statics.response import Response
from . import form, symbols
from .reciprocal import Reciprocal, of_truss
from .symbols import Grip

_MOST_LABELLED_IN_A_DRAG = 100
_MOST_SIGHTINGS = 500_000  # loads times bars
_IN_CELL = np.vstack([[0, 0], *(r * direction(np.arange(6) * np.pi / 3 + 0.5) for r in (0.6, 1.2))])
_OFF_OUTLINE = np.array([2.9, 2.9 + 1.6j, 2.9 - 1.6j, 4.2, 1.3, 4.2 + 2j, 4.2 - 2j])  # out, aside


def by_sense(forces: Array) -> Iterator[tuple[str, Array]]:
    yield from (("compression", forces < 0), ("tension", forces > 0), ("zero", forces == 0))


def force_texts(forces: Array, with_unit: bool = False) -> list[str]:
    system, senses = units.current(), (tr("C"), tr("T"))
    size, symbol = system.size("force"), f" {system.symbols['force']}" * with_unit
    return [
        f"{units.number(abs(force) / size)}{symbol} {senses[force > 0]}" if force else "0"
        for force in forces.tolist()
    ]


def force_text(force: float, with_unit: bool = False) -> str:
    return force_texts(np.array([force]), with_unit)[0]


def label_chords(curves: Curves) -> Array:
    """The stretch of each member along which its label stands."""
    chords = curves.ends.copy()
    for index, curve in curves.curved.items():
        chords[index] = curve.points([0.35, 0.65])
    return chords


def bars(
    canvas: Canvas, curves: Curves, forces: Array, slack: Array, geometry: bool = True
) -> None:
    """The bars in the colours of their forces, each with its force written along it."""
    chords, labelled = label_chords(curves), not is_hurried(canvas, len(curves))
    for pen, chosen in by_sense(forces):
        form.members(canvas, curves, pen, chosen & ~slack, geometry)
        if labelled:
            canvas.label_lines(
                force_texts(forces[chosen & ~slack]), chords[chosen & ~slack], pen, 0.8
            )
    form.members(canvas, curves, "slack", slack, geometry=False)
    symbol = units.current().symbols["force"]
    canvas.note(tr("Bar forces in {unit}: T tension, C compression.", unit=symbol))
    if slack.any():
        canvas.note(tr("Dashed grey bars are slack."))


def is_hurried(canvas: Canvas, bar_count: int) -> bool:
    """While a large truss is dragged, its bars and spaces go without labels."""
    return canvas.style.quick and bar_count > _MOST_LABELLED_IN_A_DRAG


def shift_beside(canvas: Canvas, points: Array, gap: float = 9.0) -> Array:
    """What moves the points `gap` text heights to the right of all that is drawn, level with it."""
    drawn, (low, high) = canvas.drawing.measure(), bounds_of(points)
    level = drawn[:, 1].mean() - (low[1] + high[1]) / 2
    return np.array([drawn[1, 0] + gap * canvas.h - low[0], level])


def form_diagram(
    response: Response, figure: Reciprocal | None, style: Style, grips: Sequence[Grip] = ()
) -> Drawing:
    if figure is None:
        return form.form_diagram(response, style, grips)
    canvas = Canvas(style)
    _lettered_truss(canvas, response, figure, grips)
    if response.loads.on_members:
        canvas.note(tr("Loads between joints are shown at the joints that they go to."))
    if not response.structure.system.degree:
        canvas.note(tr("Statically determinate."))
    form.state_notes(canvas, response)
    return canvas.finish()


def self_stress(state: Response, cause: str, style: Style) -> Drawing:
    """The unloaded truss, lettered anew, with its reciprocal figure beside it."""
    canvas, figure = Canvas(style), of_truss(state)
    canvas.note(cause)
    canvas.note(tr("Indeterminate to degree {degree}.", degree=state.structure.system.degree))
    _lettered_truss(canvas, state, figure, geometry=False)
    reciprocal_lines(canvas, figure, state.bar_forces, room=0.4, beside=True)
    return canvas.finish()


def _lettered_truss(
    canvas: Canvas,
    response: Response,
    figure: Reciprocal,
    grips: Sequence[Grip] = (),
    geometry: bool = True,
) -> None:
    notation(canvas, figure)
    bars(canvas, response.network.members, response.bar_forces, response.slack, geometry)
    canvas.dots(response.network.joints, "structure", 0.24)
    symbols.supports(canvas, response.model)
    external_forces(canvas, figure, response.model, grips)


def external_forces(
    canvas: Canvas, figure: Reciprocal, model: Model | None, grips: Sequence[Grip] = ()
) -> None:
    forces = figure.forces
    places = figure.plane.points[forces.joint]
    gaps = np.full(len(places), 0.35)
    for support in model.supports if model else ():
        assert model is not None
        behind = figure.outwards @ symbols.ground_side(model, support) > 0.4
        here = (forces.joint == support.joint) & (figure.feet == places).all(axis=1)
        gaps[here & behind] = symbols.SUPPORT_DEPTH
    held, loaded = forces.is_reaction, ~forces.is_reaction
    feet, outwards = figure.feet, figure.outwards
    symbols.reactions(canvas, feet[held], forces.vector[held], outwards[held], gaps[held])
    symbols.loads(
        canvas,
        feet[loaded],
        forces.vector[loaded],
        outwards[loaded],
        gaps[loaded],
        grips,
        places[loaded],
    )


def loads_outside(canvas: Canvas, places: Array, forces: Array, members: Curves) -> None:
    """Each arrow pushes, unless the truss lies behind it and the way ahead is free."""
    if len(places) * len(members) > _MOST_SIGHTINGS:
        symbols.loads(canvas, places, forces)
        return
    ways, starts = unit(forces)[:, None], members.ends[:, 0] - places[:, None]
    ends = members.ends[:, 1] - places[:, None]
    near, far = cross(ways, starts), cross(ways, ends)
    met = (near * far <= 0) & (near != far)
    share = near / np.where(met, near - far, 1)
    reach = met * dot(ways, starts + (ends - starts) * share[..., None]) / canvas.h
    pulls = (reach.min(axis=1) < -1) & (reach.max(axis=1) < 1)
    symbols.loads(canvas, places, forces, unit(forces) * np.where(pulls, 1, -1)[:, None])


def notation(canvas: Canvas, figure: Reciprocal) -> None:
    """Letters in the outer spaces and numbers in the cells, with the virtual bars and joints."""
    plane, h = figure.plane, canvas.h
    for path in figure.leads:
        canvas.lines(polyline(path), "virtual")
    if figure.leads:
        canvas.note(tr("Dashed green bars are virtual: they carry inner forces to the outline."))
    if figure.bars_cross:
        canvas.note(tr("Where bars cross they are not joined; each piece has its own line."))
    if is_hurried(canvas, figure.bar_count):
        return

    cells = plane.middles[figure.cells, None] + h * _IN_CELL
    canvas.label_at(figure.names[figure.outer_count :], cells, "notation", 0.9)

    # A letter stands off the middle of its stretch of the outline, or else between its two arrows.
    edges = np.roll(plane.outline, -run_starts(figure.space[plane.outline])[-1])
    spaces, lengths = figure.space[edges], norm(plane.spans[edges])
    first, walked = run_starts(spaces), np.append(0, lengths.cumsum())
    halfway = walked[first] + np.add.reduceat(lengths, first) / 2
    middle = np.minimum(np.searchsorted(walked, halfway * (1 + 1e-9), "right") - 1, len(edges) - 1)
    edge, every = edges[middle], np.arange(figure.outer_count)
    feet, out = np.zeros((2, figure.outer_count, 2))
    if len(figure.feet):
        before = np.arctan2(figure.outwards[:, 1], figure.outwards[:, 0])
        turn = before - before[(every + 1) % len(every)]
        feet, out = figure.feet.copy(), direction(before - turn % (2 * np.pi) / 2)
    feet[spaces[first]] = plane.points[plane.origin[edge]] + plane.spans[edge] / 2
    out[spaces[first]] = left_of(unit(plane.spans[edge]))
    choices = as_points(as_complex(feet)[:, None] + as_complex(out)[:, None] * (h * _OFF_OUTLINE))
    words = [name.lower() for name in figure.names[: figure.outer_count]]
    canvas.label_at(words, choices, "notation", 1.15)


def force_diagram(figure: Reciprocal, bar_forces: Array, style: Style) -> Drawing:
    canvas = Canvas(style)
    reciprocal_lines(canvas, figure, bar_forces)
    return canvas.finish()


def reciprocal_lines(
    canvas: Canvas, figure: Reciprocal, bar_forces: Array, room: float = 0.75, beside: bool = False
) -> None:
    low, high = bounds_of(figure.points)
    scale = canvas.fit(max(high[0] - low[0], 1.3 * (high[1] - low[1])), room, "force")
    shift = shift_beside(canvas, figure.points / scale, 14) if beside else 0.0
    edges, source = figure.edge_lines / scale + shift, figure.source
    # The pieces of a bent bar have one line between them.
    rows = np.column_stack([source, figure.sides])
    new = np.append(True, (rows[1:] != rows[:-1]).any(axis=1))
    is_bar = new & (source < figure.bar_count)
    carried = new & ~is_bar & (figure.sides >= figure.outer_count).any(axis=1)
    canvas.lines(edges[carried], "virtual")

    lines, is_reaction = figure.force_lines / scale + shift, figure.forces.is_reaction
    canvas.lines(lines[~is_reaction], "load", geometry=True)
    canvas.lines(lines[is_reaction], "reaction", geometry=True)
    for pen, chosen in by_sense(bar_forces[source[is_bar]]):
        if pen != "zero":
            canvas.lines(edges[is_bar][chosen], pen, True, source[is_bar][chosen])

    points = figure.points / scale + shift
    if not is_hurried(canvas, figure.bar_count):
        name_points(canvas, figure.names, points)
    sense_heads(canvas, lines[~is_reaction], "load", 0.8)
    reaction_arrows(canvas, lines[is_reaction], lines[~is_reaction], points.mean(axis=0))
    if not figure.pulls.any():
        canvas.note(tr("No bar carries any force."))
    canvas.check(tr("Closing error {closing} of the greatest force."), closing=figure.closing_error)


def name_points(canvas: Canvas, names: Sequence[str], points: Array, size: float = 1.0) -> None:
    """Dots with their names. Points that coincide share a label."""
    canvas.dots(points)
    places, cluster = merge_points(points, 0.02 * canvas.h)
    together: list[list[str]] = [[] for _ in places]
    for name, index in zip(names, cluster.tolist(), strict=True):
        together[index].append(name)
    words = [
        ", ".join(group if len(group) < 9 else [*group[:7], "…", group[-1]]) for group in together
    ]
    outwards = away_from(places, bounds_of(places).mean(axis=0))
    canvas.label_points(words, places, outwards, "notation", size)


def sense_heads(canvas: Canvas, lines: Array, pen: str, size: float = 1.0) -> None:
    """Arrowheads on those lines that are long enough to bear one."""
    spans = lines[:, 1] - lines[:, 0]
    long = norm(spans) > 1.6 * canvas.h
    canvas.heads(lines[long, 1], spans[long], pen, size)


def reaction_arrows(canvas: Canvas, lines: Array, loads: Array, centre: Array) -> None:
    """A reaction may lie on the load line. Then its arrow stands aside, away from `centre`."""
    h, others = canvas.h, np.concatenate([loads, lines])
    lines = lines[norm(lines[:, 1] - lines[:, 0]) > 1.6 * h]
    others = others[norm(others[:, 1] - others[:, 0]) > 0.5 * h]
    spans = lines[:, 1] - lines[:, 0]
    lengths = norm(spans)
    aside = left_of(spans) / lengths[:, None]
    off = np.abs(dot(aside[:, None, None], others - lines[:, :1, None])).max(axis=2)
    shares_its_line = (off < h).sum(axis=1) > 1
    aside[dot(lines[:, 0] - centre, aside) < -1e-6 * h] *= -1
    moved = lines + 4.8 * h * aside[:, None] * shares_its_line[:, None, None]
    # A reaction that holds down runs back over the one before it.
    for k in range(1, len(lines)):
        starts, ends = moved[k - 1 : k + 1].swapaxes(0, 1)
        if project_on_segments((starts + ends)[::-1] / 2, starts, ends)[1].min() < h:
            moved[k] += 2.4 * h * aside[k]
    canvas.arrows(moved[:, 0], moved[:, 1], "reaction", 0.8)
    canvas.lines(segments(lines, moved), "projection")
    sizes = (lengths * canvas.drawing.scale).tolist()
    canvas.label_lines([units.text(size, "force") for size in sizes], moved, "reaction", 0.8)
