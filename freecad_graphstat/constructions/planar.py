"""A drawing of bars as a plane map: crossings made into joints, and the faces between them."""

from functools import cached_property

import numpy as np

from ..geometry import Array, cross, norm
from ..statics.graphs import components, ranges, run_starts
from ..statics.joining import merge_points, split_pairs


def crossings(points: Array, pairs: Array, tolerance: float) -> tuple[Array, Array, Array]:
    """Where two segments cross away from their ends: both segments, both parameters, the point."""
    starts, ends = points[pairs[:, 0]], points[pairs[:, 1]]
    axis = int(np.ptp(points[:, 1]) > np.ptp(points[:, 0]))
    low = np.minimum(starts[:, axis], ends[:, axis])
    high = np.maximum(starts[:, axis], ends[:, axis])
    order = np.lexsort((high, low))
    after = np.arange(1, len(order) + 1)
    overlapping = np.maximum(np.searchsorted(low[order], high[order]) - after, 0)
    a, b = (order[index] for index in ranges(after, overlapping))
    a0, a1, b0, b1 = pairs[:, 0][a], pairs[:, 1][a], pairs[:, 0][b], pairs[:, 1][b]
    apart = (a0 != b0) & (a0 != b1) & (a1 != b0) & (a1 != b1)
    a, b = a[apart], b[apart]

    spans = ends - starts
    first, second, between = spans[a], spans[b], starts[b] - starts[a]
    turn = cross(first, second)
    turn[turn == 0] = np.inf
    t = np.stack([cross(between, second), cross(between, first)], axis=1) / turn[:, None]
    margins = 1e-3 * tolerance / norm(spans)[np.stack([a, b], axis=1)]
    crossing = ((t > margins) & (t < 1 - margins)).all(axis=1)
    a, b, t = a[crossing], b[crossing], t[crossing]
    return np.stack([a, b], axis=1), t, starts[a] + t[:, :1] * spans[a]


class PlaneMap:
    """Edge e has two sides: half-edge e runs along it, and half-edge e + edges runs back.

    Each half-edge has its face on the left, so the outer face is walked clockwise.
    """

    def __init__(self, points: Array, pairs: Array, tolerance: float) -> None:
        segments, t, crossed = crossings(points, pairs, tolerance)
        self.source = np.arange(len(pairs))  # the segment of which each edge is a piece
        self.virtual_joints = crossed
        if len(crossed):
            self.virtual_joints, index = merge_points(crossed, 1e-3 * tolerance)
            joint = np.repeat(len(points) + index, 2)
            pairs, self.source = split_pairs(pairs, segments.ravel(), t.ravel(), joint)
            points = np.vstack([points, self.virtual_joints])
        self.points, self.pairs = points, pairs
        self.origin, self.target = pairs.T.ravel(), pairs[:, ::-1].T.ravel()
        self.spans = points[self.target] - points[self.origin]
        self.angle = np.arctan2(self.spans[:, 1], self.spans[:, 0])

        count = len(self.origin)
        every = np.arange(count)
        self.twin = (every + len(pairs)) % count
        around = np.lexsort((self.angle, self.origin))
        first = run_starts(self.origin[around])
        following = every + 1
        following[np.append(first[1:], count) - 1] = first
        self.anticlockwise = np.empty(count, int)  # the next half-edge round the same joint
        self.anticlockwise[around] = around[following]
        self.next = np.empty(count, int)
        self.next[self.twin[self.anticlockwise]] = every
        self.face = components(count, np.stack([every, self.next], axis=1))

        # About a corner of each face, so that site coordinates cost no digits.
        self._corner = np.empty((self.face.max() + 1, 2))
        self._corner[self.face] = points[self.origin]
        self._arms = points[self.origin] - self._corner[self.face]
        self._sweeps = cross(self._arms, self.spans) / 2
        self.areas = np.bincount(self.face, self._sweeps)
        self.outer = int(self.areas.argmin())

    @property
    def is_plane(self) -> bool:
        """Euler's formula, which fails where two edges lie on one another."""
        return len(self.points) - len(self.pairs) + len(self.areas) == 2

    @cached_property
    def outline(self) -> Array:
        """The outer face's half-edges, clockwise."""
        following, walked = self.next.tolist(), [int(np.argmax(self.face == self.outer))]
        while (edge := following[walked[-1]]) != walked[0]:
            walked.append(edge)
        return np.array(walked)

    @cached_property
    def on_outline(self) -> Array:
        return np.bincount(self.origin[self.outline], minlength=len(self.points)) > 0

    @cached_property
    def centroids(self) -> Array:
        moments = (2 * self._arms + self.spans) / 3 * self._sweeps[:, None]
        sums = np.stack([np.bincount(self.face, moment) for moment in moments.T], axis=1)
        return self._corner + sums / np.where(self.areas == 0, 1, self.areas)[:, None]

    @cached_property
    def middles(self) -> Array:
        """Where a label has most room: a triangle's incentre, or else the centroid."""
        weights = norm(self.spans[self.next])
        sums = [np.bincount(self.face, weights * arm) for arm in self._arms.T]
        incentres = self._corner + np.stack(sums, axis=1) / np.bincount(self.face, weights)[:, None]
        return np.where(np.bincount(self.face)[:, None] == 3, incentres, self.centroids)

    def openings(self, half_edges: Array) -> Array:
        """The angle from each half-edge to the next one anticlockwise."""
        turn = (self.angle[self.anticlockwise[half_edges]] - self.angle[half_edges]) % (2 * np.pi)
        return np.where(turn == 0, 2 * np.pi, turn)
