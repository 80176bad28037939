"""A second chance for labels that have a poor place or none: one further off, on a leader.

A place is poor if a line runs through it, or if it seems to name another point. The grid that
found it is coarse; here boxes and lines are tested exactly, a label at a time.
"""

import cmath

import numpy as np

from ..geometry import Array
from .labels import Labels, clear_of

_MOST_MOVED = 200  # keeps the work linear
_TURNS = np.radians(np.arange(-157.5, 181, 22.5))
_GAPS = np.array([1.3, 2.4, 3.6, 5.2, 7.5])[:, None]  # from the anchor, in text heights
_WAYS, _DETOURS = np.exp(1j * _TURNS), (1 + _GAPS + 0.6 * abs(_TURNS)).ravel()
_POOR = 20.0  # costs more than any distance


def stand_off(
    labels: Labels, centres: Array, on_ink: Array, lines: Array, height: float
) -> tuple[Array, Array]:
    """The new centres, and the leaders. Those and the `lines` have the shape (n, 2)."""
    along, padded, lost = labels.along, labels.half + 0.1 * height * (1 + 1j), np.isnan(centres)
    struck = rows = (on_ink & ~lost).nonzero()[0][:_MOST_MOVED]
    if len(rows):
        struck = rows[_strikes(centres[rows], along[rows], padded[rows], lines).any(axis=1)]
    rows = np.isfinite(labels.points + centres).nonzero()[0][:_MOST_MOVED]
    poor = {*struck.tolist(), *rows[_misleads(labels, rows, centres[rows])].tolist()}
    moving = [*lost.nonzero()[0].tolist(), *sorted(poor)][:_MOST_MOVED]
    leaders = np.empty((0, 2), complex)
    if not moving:
        return centres, leaders

    centres, outlines = centres.copy(), _outlines(labels)
    for k in moving:
        before, centres[k] = centres[k], np.nan
        own, box = labels.choices[k], (along[k], padded[k])
        reach = abs(own - own[0]).max() + _GAPS[-1, 0] * height + 2 * abs(padded[k])
        near = (abs(centres - own[0]) < reach + abs(padded)).nonzero()[0]
        borders = (centres[near, None, None] + outlines[near]).reshape(-1, 2)
        walls, ink = np.concatenate([borders, leaders]), _near(lines, own[0], reach)
        misleads = _misleads(labels, np.array([k]), own)
        good = ~(misleads | _strikes(own, *box, np.concatenate([walls, ink])).any(axis=1))
        if good.any():  # The grid passed it over.
            centres[k] = own[good.argmax()]
            continue
        places, pointers, cost = _options(labels, k, height)
        cost[: len(own)] += 2 * _POOR * misleads
        blocked = _strikes(places, *box, walls).any(axis=1)
        blocked |= _strikes(centres[near], along[near], padded[near], pointers).any(axis=0)
        free = np.flatnonzero(~blocked)
        if not len(free):
            centres[k] = before
            continue
        count = _strikes(places[free], *box, ink).sum(axis=1)
        best = free[(cost[free] + count + _POOR * (count > 0)).argmin()]
        centres[k] = places[best]
        if not np.isnan(pointers[best, 1]):
            leaders = np.concatenate([leaders, pointers[best, None]])
    return centres, leaders


def _options(labels: Labels, k: int, height: float) -> tuple[Array, Array, Array]:
    """The centres that a label may take, each one's leader or NaN, and its cost."""
    own, anchor, along = labels.choices[k], labels.anchors[k], labels.along[k]
    places, tips, cost = own, own * np.nan, 0.1 * np.arange(len(own))
    if not np.isnan(anchor):
        best_way = cmath.rect(1, cmath.phase((own[0] - anchor) / along))
        away = clear_of(best_way * _WAYS, labels.half[k], _GAPS * height).ravel()
        short = _beyond(away, labels.half[k] + 0.2 * height * (1 + 1j))
        places = np.concatenate([places, anchor + away * along])
        tips = np.concatenate([tips, anchor + short * along])
        cost = np.concatenate([cost, _DETOURS])
    pointers = np.array([np.full(len(tips), anchor), tips]).T
    # A leader that grazes another point seems to end there.
    distances = abs(labels.points - anchor)
    others = labels.points[(distances > 0.6 * height) & (distances < 9 * height)]
    if len(others):
        grazes = _strikes(others, np.ones(1), np.array([0.4 * height * (1 + 1j)]), pointers)
        cost += 0.5 * _POOR * grazes.any(axis=0)
    return places, pointers, cost


def _beyond(offsets: Array, half: Array) -> Array:
    """What is left of offsets from the centre of a level box, outside the box."""
    x = np.minimum(np.maximum(offsets.real, -half.real), half.real)
    return offsets - x - 1j * np.minimum(np.maximum(offsets.imag, -half.imag), half.imag)


def _misleads(labels: Labels, rows: Array, centres: Array) -> Array:
    """Whether labels would stand clearly nearer to another label's point than to their own."""
    distances = abs(_beyond(labels.points - centres[:, None], labels.half[rows, None]))
    return np.fmin.reduce(distances, axis=1) < 0.8 * distances[np.arange(len(centres)), rows]


def _outlines(labels: Labels) -> Array:
    """Each box's sides about its centre, and its axis, which a smaller box inside it would meet."""
    a, b, c, d = labels.corners(np.zeros(1))
    return np.array([[a, b, c, d, (a + b) / 2], [b, c, d, a, (c + d) / 2]]).T


def _near(lines: Array, centre: complex, reach: float) -> Array:
    start, end = lines.T
    return lines[abs(start + end - 2 * centre) < 2 * reach + abs(end - start)]


def _strikes(centres: Array, along: Array, half: Array, lines: Array) -> Array:
    """Whether each box meets each line, by the separating axis theorem: shape (boxes, lines)."""
    back, half = np.conj(along)[..., None], half[..., None]
    start, end = lines.T
    middle, arm = ((start + end) / 2 - centres[:, None]) * back, (end - start) / 2 * back
    wide, high = abs(arm.real), abs(arm.imag)
    return (
        (abs(middle.real) < half.real + wide)
        & (abs(middle.imag) < half.imag + high)
        & (abs((middle * arm.conj()).imag) < half.real * high + half.imag * wide)
    )
