"""A truss's reactions by a funicular that starts at a pin (Wolfe, articles 15 to 21 and 81)."""

from typing import NamedTuple

import numpy as np

from ... import units
from ...drawing.canvas import Canvas, Style, polyline, segments
from ...drawing.model import Drawing
from ...errors import AnalysisError
from ...geometry import Array, Curves, bounds_of, cross, direction, dot, left_of, norm, unit
from ...i18n import tr
from ...statics.graphs import components, spanning_tree
from ...statics.network import Network
from ...statics.response import Response, cleaned
from .. import form, funicular, symbols
from ..funicular import Actions, intersection
from ..truss import loads_outside, reaction_arrows

_MOST_FORCES = 500


class Span(NamedTuple):
    """A body on a pin at `start`, held at `end` along `way`, with the loads first to stop − 1."""

    start: Array
    end: Array
    way: Array
    first: int
    stop: int


class ReactionFunicular:
    """It finds the whole reaction at one support, and its size along a known line at another.

    Whatever more the supports exert is taken from the analysis and laid off with the loads. A
    three-hinged truss is two such spans, whose thrusts follow from their chords.
    """

    def __init__(self, response: Response) -> None:
        self.response, network, supports = response, response.network, response.model.supports
        if len(supports) < 2:
            raise AnalysisError(tr("A funicular for the reactions needs two supports."))
        places = network.joints[[support.joint for support in supports]]
        first = int(np.argmin([len(one.restraints()) < 2 for one in supports]))
        last = int(norm(places - places[first]).argmax())
        pin, far = places[first], places[last]
        self.computed, self.notes = response.reactions[[last, first], :2], list[str]()
        crown = _crown(response)
        known = np.zeros(places.shape)
        if crown is None:
            way, known = self._far_support(first, last, places)

        points = np.vstack([network.joints, places])
        forces = np.vstack([cleaned(response.joint_loads[:, :2], response.force_scale), known])
        acting = np.flatnonzero(forces.any(axis=1))
        if not len(acting):
            raise AnalysisError(tr("This case has no loads, so there is no funicular."))
        if len(acting) > _MOST_FORCES:
            raise AnalysisError(tr("A funicular takes {most} forces at most.", most=_MOST_FORCES))
        beyond = np.zeros(len(acting), bool) if crown is None else crown[1][acting]
        acting = acting[np.lexsort((dot(points[acting] - pin, far - pin), beyond))]
        self.actions = Actions(points[acting], forces[acting], np.zeros(len(acting)))
        if crown is None:
            self.spans = [Span(pin, far, way, 0, len(acting))]
        else:
            hinge, split = network.joints[crown[0]], int(np.count_nonzero(~beyond))
            self.spans = [
                Span(pin, hinge, _upright(hinge - pin), 0, split),
                Span(hinge, far, _upright(far - hinge), split, len(acting)),
            ]

        self.pole, self.corners = self._neatest(network.members)
        line = self.actions.load_line
        self.dividers = [
            intersection(line[span.stop], span.way, self.pole, corners[-1] - span.start)
            if span.stop > span.first
            else line[span.stop]
            for span, corners in zip(self.spans, self.corners, strict=True)
        ]
        self.divider = self.dividers[0]
        if crown is not None:
            self.divider = intersection(
                self.dividers[0], hinge - pin, self.dividers[1], far - hinge
            )
        self.found = np.array([self.divider - line[-1], line[0] - self.divider])

    def _far_support(self, first: int, last: int, places: Array) -> tuple[Array, Array]:
        """The line of its reaction, and the forces at all supports that are taken as known."""
        response, support = self.response, self.response.model.supports[last]
        chord, known = unit(places[last] - places[first]), response.reactions[:, :2].copy()
        known[[first, last]] = 0
        on_roller = len(support.restraints()) == 1 and not support.prescribed
        way = np.array(support.restraints()[0][0][:2]) if on_roller else unit(self.computed[0])
        if abs(cross(chord, way)) < 0.05:
            # Moments about the pin say nothing of a force that points at it.
            way = left_of(chord)
            known[last] = cleaned(chord * dot(self.computed[0], chord), response.force_scale)
            self.computed[0] -= known[last]
        elif not on_roller:
            message = tr("The direction of the reaction at {place} is from the analysis.")
            if support.prescribed:
                message = tr(
                    "The rule for two pins gives the direction of the reaction at {place}."
                )
            self.notes.append(message.format(place=units.place(places[last])))
        if known.any():
            message = tr("The forces laid off for the supports at {places} are from the analysis.")
            self.notes.append(message.format(places=units.places(places[known.any(axis=1)])))
        return way, known

    def _neatest(self, truss: Curves) -> tuple[Array, list[Array]]:
        """Of poles all round the load line, the one whose funicular hangs best below the truss."""
        low, high = bounds_of(self.actions.load_line)
        around = norm(high - low) * direction(np.arange(16) * np.pi / 8)
        poles = (low + high) / 2 + np.vstack([0.3 * around, 0.55 * around, 0.9 * around])
        scores = np.zeros(len(poles))
        for span in self.spans:
            if span.stop > span.first:
                scores += _untidiness(self._trials(span, poles), truss)
        if np.isnan(scores).all():
            raise AnalysisError(tr("No pole gives a funicular for these loads."))
        pole = poles[np.nanargmin(scores.round(9))]
        return pole, [self._corners(span, pole) for span in self.spans]

    def _loads_on(self, span: Span) -> Actions:
        whole, own = self.actions, slice(span.first, span.stop)
        return Actions(whole.points[own], whole.forces[own], whole.couples[own])

    def _trials(self, span: Span, poles: Array) -> Array:
        """The corners for each pole, or NaN where a string runs along the line it should meet.

        They come at once from the moments about the pin, which fix the line of every string.
        """
        loads = self._loads_on(span)
        rays = poles[:, None] - self.actions.load_line[span.first : span.stop + 1]
        arms = np.vstack([loads.points, span.end]) - span.start
        ways = np.vstack([unit(loads.forces), span.way])
        moments = np.append(0, cross(arms[:-1], loads.forces).cumsum())
        turns, lengths = cross(rays, ways), norm(rays)
        turns[np.abs(turns) <= 1e-9 * lengths.max()] = np.nan
        turns[np.abs(turns[:, -1]) < 0.05 * lengths[:, -1]] = np.nan
        corners = arms + ways * ((moments + cross(arms, rays)) / turns)[..., None]
        return span.start + np.concatenate([np.zeros((len(poles), 1, 2)), corners], axis=1)

    def _corners(self, span: Span, pole: Array) -> Array:
        if span.stop == span.first:
            return np.array([span.start, span.end])
        loads, moved = self._loads_on(span), pole - self.actions.load_line[span.first]
        polygon = funicular.funicular(loads, moved, span.start, span.way)
        end = polygon.meets(len(loads), span.end, span.way)
        return np.vstack([span.start, polygon.arrivals, end])

    def state(self, canvas: Canvas) -> None:
        error = norm(self.found - self.computed).max() / norm(self.actions.forces).max()
        words = tr("The reactions scaled off miss the computed ones by {reactions}.")
        canvas.check(words, reactions=error)


def _crown(response: Response) -> tuple[int, Array] | None:
    """The middle hinge of a three-hinged truss, and which joints lie beyond it."""
    supports, network = response.model.supports, response.network
    if [len(one.restraints()) for one in supports] != [2, 2]:
        return None
    first, last = (one.joint for one in supports)
    before = spanning_tree(len(network.joints), network.pairs, first)
    joint = int(before[last])
    while joint >= 0 and joint != first:
        part = components(len(before), network.pairs[(network.pairs != joint).all(axis=1)])
        if part[first] != part[last] and _is_bent(network, [first, joint, last]):
            return joint, part == part[last]
        joint = int(before[joint])
    return None


def _is_bent(network: Network, joints: list[int]) -> bool:
    return bool(abs(cross(*unit(np.diff(network.joints[joints], axis=0)))) > 1e-3)


def _upright(chord: Array) -> Array:
    """Vertical, as most loads are, unless the chord is steep."""
    return np.array([0.0, 1.0]) if abs(unit(chord)[0]) > 0.3 else left_of(unit(chord))


def _untidiness(corners: Array, truss: Curves) -> Array:
    """A funicular should be short, yet stand open from its closing line, and hang below."""
    length = norm(np.diff(corners, axis=1)).sum(axis=1)
    arms = corners - corners[:, :1]
    opening = np.abs(cross(unit(arms[:, -1:]), arms)).max(axis=1)
    below = np.minimum(truss.bounds[0, 1] - corners[..., 1], 0.05 * truss.size).mean(axis=1)
    return (length - 4 * np.minimum(opening, 0.2 * truss.size) - 2 * below) / truss.size


def strings(found: ReactionFunicular, style: Style) -> Drawing:
    canvas, response, actions = Canvas(style), found.response, found.actions
    form.members(canvas, response.network.members, "construction", geometry=False)
    symbols.supports(canvas, response.model)
    loads_outside(canvas, actions.points, actions.forces, response.network.members)
    for span, corners in zip(found.spans, found.corners, strict=True):
        if len(found.spans) > 1:
            canvas.lines(segments(span.start, span.end), "zone", geometry=True)
        if span.stop == span.first:
            continue
        through = np.vstack([actions.points[span.first : span.stop], span.end])
        canvas.lines(segments(through, corners[1:]), "projection")
        lines, closing = polyline(corners), segments(corners[0], corners[-1])
        canvas.lines(lines, "funicular", geometry=True)
        long = np.flatnonzero(norm(lines[:, 1] - lines[:, 0]) > 2 * canvas.h)
        canvas.label_lines([str(span.first + k) for k in long], lines[long], "notation", 0.72)
        canvas.lines(closing, "closing", geometry=True)
        canvas.label_lines([tr("closing line")], closing, "closing", 0.72)
    canvas.note(
        tr("Each string is parallel to the ray of its number. The first starts at the pin.")
    )
    if len(found.spans) > 1:
        canvas.note(tr("The funicular starts anew at the middle hinge."))
    for note in found.notes:
        canvas.note(note)
    found.state(canvas)
    return canvas.finish()


def force_polygon(found: ReactionFunicular, style: Style) -> Drawing:
    canvas, line = Canvas(style), found.actions.load_line
    extent = np.ptp(np.vstack([line, found.pole, found.divider, *found.dividers]), axis=0).max()
    scale = canvas.fit(float(extent), 0.45, "force")
    line, pole, divider = line / scale, found.pole / scale, found.divider / scale
    dividers = np.array(found.dividers) / scale
    funicular.polygon(canvas, line, pole)
    funicular.pole_mark(canvas, pole, "O", pole - line.mean(axis=0))
    loaded = [span.stop > span.first for span in found.spans]
    canvas.lines(segments(pole, dividers[loaded]), "closing", geometry=True)
    reactions = segments([line[-1], divider], [divider, line[0]])
    canvas.lines(reactions, "reaction", geometry=True)
    reaction_arrows(canvas, reactions, polyline(line), pole)
    if len(found.spans) > 1:
        canvas.lines(segments(line[[span.stop for span in found.spans]], dividers), "projection")
        canvas.lines(segments(dividers, divider), "zone", geometry=True)
        canvas.note(
            tr(
                "The rays parallel to the closing lines divide each half's loads. From there, "
                "parallels to the dashed chords meet where the two reactions do."
            )
        )
    else:
        canvas.note(tr("The ray parallel to the closing line divides the two reactions."))
    found.state(canvas)
    return canvas.finish()
