"""Each label takes its best place that no other label holds.

The figure is laid on a grid, and all labels bid at once, so the work grows linearly.
"""

from functools import cache

import numpy as np

from ..geometry import Arc, Array, as_complex, as_points
from .labels import Labels
from .model import Drawing, text_boxes

_MORE_ATTEMPTS, _MOST_TO_RESCUE = 5, 40
_STRONG = 8  # what a line weighs against a faint one
_MOST_CELLS = 1_000_000
_MOST_SAMPLES = 150_000


def obstacles(drawing: Drawing) -> tuple[Array, Array]:
    """Strong lines and faint ones, without hatching: each of shape (n, 2), as complex numbers."""
    strong, faint = [np.empty((0, 2, 2))], [np.empty((0, 2, 2))]
    for one in drawing.lines:
        if one.geometry or one.pen not in ("projection", "positive", "negative"):
            strong.append(one.ends)
        elif one.pen == "projection":
            faint.append(one.ends)
    for curve in (path.curve for path in drawing.paths):
        is_ring = isinstance(curve, Arc) and curve.radius < drawing.text_height
        strong.append(curve.polyline(1 if is_ring else 4).repeat(2, 0)[1:-1].reshape(-1, 2, 2))
    if drawing.solids:
        corners = np.concatenate([one.corners for one in drawing.solids])
        strong.append(corners[:, [1, 0, 0, 2]].reshape(-1, 2, 2))
    if drawing.texts:
        strong.append(text_boxes(drawing.texts)[:, [0, 1, 1, 2, 2, 3, 3, 0]].reshape(-1, 2, 2))
    first, second = (as_complex(np.concatenate(part)).reshape(-1, 2) for part in (strong, faint))
    return first, second


def place(labels: Labels, strong: Array, faint: Array, height: float) -> tuple[Array, Array]:
    """Each label's centre, or NaN where there is no room, and whether it may be on a line.

    Labels avoid the obstacles where they can, and each other always. Earlier labels go first.
    """
    choices, half = labels.choices, labels.half + 0.06 * height * (1 + 1j)
    margin = float(abs(half).max()) * (1 + 1j)
    low = complex(choices.real.min(), choices.imag.min()) - margin
    size = complex(choices.real.max(), choices.imag.max()) + margin - low
    cell = max(height / 3, (size.real * size.imag / _MOST_CELLS) ** 0.5)
    low, columns, rows = low - cell * (1 + 1j), int(size.real / cell) + 3, int(size.imag / cell) + 3

    owner, first, offsets = _samples(half / cell, labels.along)
    centres = ((choices - low) / cell).astype(np.complex64)
    offsets = offsets.astype(np.complex64)[:, None]
    covered = (centres.real.take(owner, 0) + offsets.real).astype(np.int32) * rows
    covered += (centres.imag.take(owner, 0) + offsets.imag).astype(np.int32)

    points, counts = _along_lines((np.concatenate([faint, strong]) - low) / cell)
    # What lies outside goes to the grid's border, where no label is.
    crossed = np.ravel_multi_index(as_points(points).T.astype(int), (columns, rows), mode="clip")
    inked = np.zeros(columns * rows, np.int8)
    inked[crossed] = 1
    inked[crossed[counts[: len(faint)].sum() :]] = _STRONG
    on_ink = np.add.reduceat(inked.take(covered), first, dtype=np.int32)
    cost = on_ink + np.arange(choices.shape[1]) / choices.shape[1]
    cost[:, 1:][choices[:, 1:] == choices[:, :-1]] = np.inf

    # Those that find no room, and can have no leader, go first in the next attempt.
    def stranded(chosen: Array) -> Array:
        return (chosen < 0) & np.isnan(labels.anchors)

    every = rank = np.arange(len(choices))
    best = chosen = _auction(covered, owner, cost, np.arange(len(owner)), columns * rows)
    for _ in range(_MORE_ATTEMPTS):
        if not 0 < stranded(chosen).sum() <= _MOST_TO_RESCUE:
            break
        rank = np.where(stranded(chosen), rank - len(rank), rank).argsort().argsort()
        chosen = _auction(covered, owner, cost, rank[owner].argsort(), columns * rows)
        best = min(best, chosen, key=lambda one: stranded(one).sum())
    return np.where(best < 0, np.nan, choices[every, best]), on_ink[every, best] >= _STRONG


def _auction(covered: Array, owner: Array, cost: Array, ranked: Array, cells: int) -> Array:
    """`covered` holds the cell of each sample for each choice, and `owner` the sample's label.

    `ranked` lists the samples in the order in which their labels go first.
    """
    cost, chosen = cost.copy(), np.full(len(cost), -1)
    taken, bidder = np.zeros(cells, bool), np.empty(cells, np.min_scalar_type(len(cost)))
    samples = ranked[::-1]  # The last to write to a cell wins it.
    for _ in range(2 * cost.shape[1]):
        labels, bid = owner[samples], cost.argmin(axis=1)
        wanted = covered[samples, bid[labels]]
        bidder[wanted] = labels
        outbid = np.bincount(labels, bidder[wanted] != labels, len(chosen))[labels] > 0
        winners = labels[~outbid]
        chosen[winners], taken[wanted[~outbid]] = bid[winners], True
        samples = samples[outbid]
        if not len(samples):
            break
        sample, choice = taken[covered[samples]].nonzero()
        cost[owner[samples[sample]], choice] = np.inf
        samples = samples[(cost.min(axis=1) < np.inf)[owner[samples]]]
    return chosen


def _samples(half: Array, along: Array) -> tuple[Array, Array, Array]:
    """Points at most a cell apart in each box: their box, each box's first, and their offsets."""
    columns, rows = np.ceil([2 * half.real, 2 * half.imag]).astype(int) + 1
    counts = columns * rows
    x, y = np.concatenate(list(map(_lattice, columns.tolist(), rows.tolist())), axis=1)
    ahead, up = (half.real * along).repeat(counts), (1j * half.imag * along).repeat(counts)
    return np.arange(len(half)).repeat(counts), counts.cumsum() - counts, x * ahead + y * up


@cache
def _lattice(columns: int, rows: int) -> Array:
    """The x and y of points that fill the square from −1 to 1."""
    return np.reshape(np.meshgrid(np.linspace(-1, 1, columns), np.linspace(-1, 1, rows)), (2, -1))


def _along_lines(ends: Array) -> tuple[Array, Array]:
    """Points about a cell apart, and how many of them each line has."""
    spans = ends[:, 1] - ends[:, 0]
    lengths = abs(spans)
    counts = (lengths * min(1.0, _MOST_SAMPLES / (lengths.sum() + 1))).astype(int) + 2
    steps = spans / (counts - 1)
    starts = ends[:, 0] - steps * (counts.cumsum() - counts)
    return starts.repeat(counts) + np.arange(counts.sum()) * steps.repeat(counts), counts
