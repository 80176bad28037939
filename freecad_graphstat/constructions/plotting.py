"""Exact functions along members, drawn as lines and splines."""

import math
from collections.abc import Callable

import numpy as np

from ..drawing.canvas import Canvas
from ..geometry import Array, Spline, as_complex
from ..statics.graphs import ranges
from ..statics.panels import interpolant

# A point for each (piece, x), where x runs from −1 to 1 along the piece.
Plot = Callable[[Array, Array], Array]

# Splines follow their function to this share of the structure's size.
ACCURACY = 2e-8
_MOST_CUBICS = 24
_PROBES = np.linspace(-1, 1, 7)
_HALVES = np.array([0, 1, 2, 3, 3, 4, 5, 6])
# How far the cubic through every other probe misses the three between them.
_MISSES = (
    np.array([[5, -16, 15, 0, -5, 0, 1], [-1, 0, 9, -16, 9, 0, -1], [1, 0, -5, 0, 15, -16, 5]]).T
    / 16
)


def plot(
    canvas: Canvas, function: Plot, pieces: Array, pen: str, members: Array | None = None
) -> Array:
    """Draws the pieces, joining curved ones that follow each other. Returns each one's ends."""
    probes, size = function(pieces[:, None], _PROBES), canvas.style.size
    ends, points = probes[:, ::6], as_complex(probes).reshape(-1, 7)
    arms = points - points[:, :1]
    chords = arms[:, 6:]
    shares = np.minimum(np.maximum((arms / (chords + 1e-100)).real, 0), 1)
    straight = abs(arms - shares * chords).max(axis=1) <= 1e-10 * size
    if np.count_nonzero(straight):
        canvas.lines(ends[straight], pen, True, None if members is None else members[straight])
        probes, arms, pieces = probes[~straight], arms[~straight], pieces[~straight]
        members = None if members is None else members[~straight]
    if not len(pieces):
        return ends

    # A cubic's error falls with the fourth power of its length.
    misses = abs(arms @ _MISSES) / (size * (3e-4 if canvas.style.quick else ACCURACY))
    if canvas.style.quick and misses.max() <= 16:
        # The probes are two cubics already.
        counts, cubics = [2] * len(pieces), probes.take(_HALVES, 1).reshape(-1, 4, 2)
    else:
        needed = np.ceil(misses.max(axis=1) ** 0.25).clip(1, _MOST_CUBICS).astype(int)
        owner, step = ranges(np.zeros(len(needed), int), needed)
        x = 2 * (step[:, None] + np.arange(4) / 3) / needed[owner, None] - 1
        counts, cubics = needed.tolist(), function(pieces[owner, None], x)

    owners = [None] * len(pieces) if members is None else members.tolist()
    outer, first, stop = probes[:, ::6].tolist(), 0, 0
    for k, count in enumerate(counts):
        stop += count
        goes_on = stop < len(cubics) and owners[k + 1] == owners[k]
        if not goes_on or math.dist(outer[k][1], outer[k + 1][0]) > 1e-9 * size:
            canvas.curve(Spline.from_cubics(cubics[first:stop]), pen, True, owners[k])
            first = stop
    return ends


def plot_nodes(canvas: Canvas, nodes: Array, pen: str, members: Array | None = None) -> Array:
    """For curves that are smooth on each panel, given at its nodes: shape (pieces, ORDER, 2)."""
    return plot(canvas, interpolant(nodes), np.arange(len(nodes)), pen, members)
