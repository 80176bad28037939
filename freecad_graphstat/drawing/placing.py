"""Each label takes its best place that no other label holds.

The figure is laid on a grid, and all labels bid at once, so the work grows linearly.
"""

import numpy as np

from ..geometry import Array, as_complex
from .labels import Labels
from .model import Drawing, text_boxes

_MORE_ATTEMPTS, _MOST_TO_RESCUE = 5, 40
_STRONG = 8  # what a line weighs against a faint one
_MOST_CELLS = 1_000_000
_MOST_SAMPLES = 150_000


def obstacles(drawing: Drawing) -> tuple[Array, Array]:
    """The lines that labels must keep off, and those that they would rather: each of shape (n, 2).

    Hatching is neither.
    """
    strong, faint = [np.empty((0, 2, 2))], [np.empty((0, 2, 2))]
    for one in drawing.lines:
        if one.geometry or one.pen not in ("projection", "positive", "negative"):
            strong.append(one.ends)
        elif one.pen == "projection":
            faint.append(one.ends)
    for path in drawing.paths:
        strong.append(path.curve.polyline(4).repeat(2, axis=0)[1:-1].reshape(-1, 2, 2))
    strong += [one.corners[:, [1, 0, 0, 2]].reshape(-1, 2, 2) for one in drawing.solids]
    strong.append(text_boxes(drawing.texts)[:, [0, 1, 1, 2, 2, 3, 3, 0]].reshape(-1, 2, 2))
    first, second = (as_complex(np.concatenate(part)).reshape(-1, 2) for part in (strong, faint))
    return first, second


def place(labels: Labels, strong: Array, faint: Array, height: float) -> tuple[Array, Array]:
    """Each label's centre, or NaN where there is no room, and whether it may be on a line.

    Labels avoid the obstacles where they can, and each other always. Earlier labels go first.
    """
    choices, half = labels.choices, labels.half + 0.06 * height * (1 + 1j)
    margin = abs(half).max() * (1.01 + 1.01j)
    low = complex(choices.real.min(), choices.imag.min()) - margin
    size = complex(choices.real.max(), choices.imag.max()) + margin - low
    cell = max(height / 3, (size.real * size.imag / _MOST_CELLS) ** 0.5)
    columns, rows = int(size.real / cell) + 1, int(size.imag / cell) + 1

    def cells(points: Array) -> Array:
        return points.real.astype(np.int32) * rows + points.imag.astype(np.int32)

    owner, first, offsets = _samples(half / cell, labels.along)
    centres = ((choices - low) / cell).astype(np.complex64)
    covered = cells(centres.take(owner, 0) + offsets.astype(np.complex64)[:, None])

    inked = np.zeros(columns * rows, np.int8)
    for lines, weight in ((faint, 1), (strong, _STRONG)):
        if len(lines):
            ink = _along_lines((lines - low) / cell)
            inside = (ink.real >= 0) & (ink.real < columns) & (ink.imag >= 0) & (ink.imag < rows)
            inked[cells(ink[inside])] = weight
    on_ink = np.add.reduceat(inked.take(covered), first, dtype=np.int32)
    cost = on_ink + np.arange(choices.shape[1]) / choices.shape[1]
    cost[:, 1:][choices[:, 1:] == choices[:, :-1]] = np.inf

    # Those that find no room, and can have no leader, go first in the next attempt.
    def stranded(chosen: Array) -> Array:
        return (chosen < 0) & np.isnan(labels.anchors)

    every = rank = np.arange(len(choices))
    best = chosen = _auction(covered, owner, cost, rank, columns * rows)
    for _ in range(_MORE_ATTEMPTS):
        if not 0 < stranded(chosen).sum() <= _MOST_TO_RESCUE:
            break
        rank = np.where(stranded(chosen), rank - len(rank), rank).argsort().argsort()
        chosen = _auction(covered, owner, cost, rank, columns * rows)
        best = min(best, chosen, key=lambda one: stranded(one).sum())
    return np.where(best < 0, np.nan, choices[every, best]), on_ink[every, best] >= _STRONG


def _auction(covered: Array, owner: Array, cost: Array, rank: Array, cells: int) -> Array:
    """`covered` holds the cell of each sample for each choice, and `owner` the sample's label."""
    cost, chosen = cost.copy(), np.full(len(cost), -1)
    taken, bidder = np.zeros(cells, bool), np.zeros(cells, np.int32)
    samples = np.argsort(-rank[owner], kind="stable")  # The last to write to a cell wins it.
    for _ in range(4 * cost.shape[1]):
        bidding = (chosen < 0) & np.isfinite(cost.min(axis=1))
        if not bidding.any():
            break
        bid, samples = cost.argmin(axis=1), samples[bidding[owner[samples]]]
        labels = owner[samples]
        wanted = covered[samples, bid[labels]]
        blocked = np.bincount(labels, taken[wanted], len(chosen)) > 0
        cost[blocked, bid[blocked]] = np.inf
        labels, wanted = labels[~blocked[labels]], wanted[~blocked[labels]]
        bidder[wanted] = labels
        won = bidding & ~blocked & (np.bincount(labels, bidder[wanted] != labels, len(chosen)) == 0)
        chosen[won] = bid[won]
        taken[wanted[won[labels]]] = True
    return chosen


def _samples(half: Array, along: Array) -> tuple[Array, Array, Array]:
    """Points at most a cell apart in each box: their box, each box's first, and their offsets."""
    columns, rows = np.ceil([2 * half.real, 2 * half.imag]).astype(int) + 1
    counts = columns * rows
    first = counts.cumsum() - counts
    owner = np.arange(len(half)).repeat(counts)
    column, row = np.divmod(np.arange(len(owner)) - first[owner], rows[owner])
    ahead, up = 2 * half.real / (columns - 1) * along, 2j * half.imag / (rows - 1) * along
    return owner, first, column * ahead[owner] + row * up[owner] - (half * along)[owner]


def _along_lines(ends: Array) -> Array:
    spans = ends[:, 1] - ends[:, 0]
    lengths = abs(spans)
    counts = np.ceil(lengths * min(1.0, _MOST_SAMPLES / (lengths.sum() + 1))).astype(int) + 2
    step = np.arange(counts.sum(), dtype=float) - (counts.cumsum() - counts).repeat(counts)
    return ends[:, 0].repeat(counts) + step * (spans / (counts - 1)).repeat(counts)
