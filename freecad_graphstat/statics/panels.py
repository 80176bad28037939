"""Functions along members, held to round-off.

Members are cut into panels wherever anything jumps or kinks. On a panel every force and movement
is smooth, so a Chebyshev series holds it, its integral and its peaks to machine precision.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.polynomial import chebyshev

from ..geometry import Arc, Array, Curve, Curves, norm

ORDER = 20
NODES = chebyshev.chebpts1(ORDER)
_DEGREES = np.arange(float(ORDER))
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(NODES, ORDER - 1)).T
_INTEGRALS = _TO_SERIES @ chebyshev.chebint(np.eye(ORDER), lbnd=-1).T
_RUNNING = _INTEGRALS @ chebyshev.chebvander(NODES, ORDER).T
_WEIGHTS = _INTEGRALS.sum(axis=1)
_DERIVATIVE = np.c_[chebyshev.chebder(np.eye(ORDER)).T, np.zeros(ORDER)]
_SLOPE_AT_NODES = _DERIVATIVE @ chebyshev.chebvander(NODES, ORDER - 1).T
_SEARCH = chebyshev.chebpts2(49)

# Cuts closer than this, in a member's parameter, are one.
_SAME = 1e-9


def _basis(x: Array) -> Array:
    return np.cos(np.arccos(np.minimum(np.maximum(x, -1.0), 1.0))[..., None] * _DEGREES)


_AT_SEARCH = _basis(_SEARCH).T


def _shared_basis(x: Array) -> Array:
    """Figures read many fields at the same few places."""
    x = np.asarray(x, float)
    return _basis(x) if x.size > 256 else _remembered_basis(x.tobytes(), x.shape)


@lru_cache(maxsize=16)
def _remembered_basis(places: bytes, shape: tuple[int, ...]) -> Array:
    return _basis(np.frombuffer(places).reshape(shape))


def interpolant(nodes: Array) -> Callable[[Array, Array], Array]:
    """From rows of numbers at the nodes, shape (pieces, ORDER, n), those at each (piece, x)."""
    origin = nodes[:1, 0].ravel()  # so that site coordinates cost no digits
    series = _TO_SERIES.T @ (nodes - origin)
    return lambda piece, x: (
        (_shared_basis(x)[..., None, :] @ series.take(piece, 0))[..., 0, :] + origin
    )


class Panels:
    """Arrays of shape (panels, ORDER) hold values at the nodes, member after member."""

    def __init__(self, curves: Curves, member: Array, t: Array) -> None:
        """Cuts each of `member` at `t`, and every member at its ends."""
        self.curves = curves
        every = np.arange(len(curves))
        cuts = np.sort(np.concatenate([every + 0j, (member + 1j * t)[t < 1 - _SAME]]))
        self._starts = cuts[np.concatenate([[True], np.abs(cuts[1:] - cuts[:-1]) > _SAME])]
        self.member, self.t0 = self._starts.real.astype(int), self._starts.imag
        self.first = np.searchsorted(self.member, every)
        self.last = np.concatenate([self.first[1:], [len(self.member)]]) - 1
        self.t1 = np.concatenate([self.t0[1:], [1.0]])
        self.t1[self.last] = 1.0

        half = (self.t1 - self.t0)[:, None] / 2
        self.t = self.t0[:, None] + half * (NODES + 1)
        chords = (curves.ends[:, 1] - curves.ends[:, 0])[self.member, None]
        self.offsets = chords * self.t[..., None]  # from the member's first joint
        velocity = np.repeat(chords, ORDER, axis=1)
        for index, curve in curves.curved.items():
            rows = self.of(index)
            local = curve.mapped(1, -complex(*curves.ends[index, 0]))
            self.offsets[rows], velocity[rows] = (
                local.points(self.t[rows]),
                local.velocities(self.t[rows]),
            )
        speed = norm(velocity)
        self.tangents = velocity / speed[..., None]
        self.ds = speed * half

    @classmethod
    def resolving(cls, curves: Curves, weight: Callable[[Panels], Array] | None = None) -> Panels:
        """Panels fine enough for the curves' own shape and for a smooth `weight` along them."""
        cuts = [(i, t) for i, curve in curves.curved.items() for t in curve.breaks()]
        cuts += [(i, t) for i, curve in curves.curved.items() for t in turning_points(curve)]
        member, t = np.array(cuts).reshape(-1, 2).T
        panels = cls(curves, member, t)
        return panels.refined(weight) if curves.curved or weight else panels

    def refined(self, weight: Callable[[Panels], Array] | None) -> Panels:
        panels = self
        for _ in range(12):
            rough = _is_rough(panels.ds) | _is_rough(1 / panels.ds)
            if weight is not None:
                rough |= _is_rough(weight(panels))
            if not rough.any() or len(rough) > 64 * len(self.curves) + 4096:
                break
            panels = panels.cut(panels.member[rough], (panels.t0 + panels.t1)[rough] / 2)
        return panels

    def __len__(self) -> int:
        return len(self.member)

    def cut(self, member: Array, t: Array) -> Panels:
        if not ((t > 0) & (t < 1)).any():
            return self
        return Panels(self.curves, np.r_[self.member, member], np.r_[self.t0, t])

    def of(self, member: int) -> slice:
        return slice(self.first[member], self.last[member] + 1)

    def starting_at(self, member: Array, t: Array) -> Array:
        """The panel that begins at each cut; for a member's far end, the one after its last."""
        found = np.searchsorted(self._starts, member + 1j * (t + _SAME), "right") - 1
        return np.where(t >= 1 - _SAME, found + 1, found)

    def locate(self, member: Array, t: Array) -> tuple[Array, Array]:
        """The panel of each place, and the place's coordinate in it, from −1 to 1."""
        panel = np.searchsorted(self._starts, member + 1j * t, "right") - 1
        return panel, 2 * (t - self.t0[panel]) / (self.t1 - self.t0)[panel] - 1

    def parameter(self, panel: Array, x: Array) -> Array:
        return self.t0[panel] + (self.t1 - self.t0)[panel] * (x + 1) / 2

    def over_panels(self, values: Array) -> Array:
        """∫ values ds on each panel. Leading axes are kept, here and below."""
        return (values * self.ds) @ _WEIGHTS

    def over_members(self, values: Array) -> Array:
        return np.add.reduceat(self.over_panels(values), self.first, axis=-1)

    def running(self, values: Array, jumps: Array | float = 0.0) -> Array:
        """∫ values ds from each member's start, with `jumps` at the panels' starts."""
        inside = self.over_panels(values)
        totals = inside + jumps
        # Member by member, so that a heavy member leaves no round-off in the next.
        for member in (self.last > self.first).nonzero()[0].tolist():
            rows = self.of(member)
            totals[..., rows] = totals[..., rows].cumsum(axis=-1)
        return (totals - inside)[..., None] + (values * self.ds) @ _RUNNING

    @cached_property
    def points(self) -> Array:
        return self.curves.ends[self.member, :1] + self.offsets

    @cached_property
    def both_ends(self) -> Array:
        """As panel + ix, the form in which places sort along the members."""
        return (np.arange(len(self))[:, None] + (-1j, 1j)).ravel()

    @cached_property
    def distance(self) -> Array:
        """Arc length from the member's start."""
        return self.running(np.ones_like(self.ds))

    @cached_property
    def _shape(self) -> Array:
        """The series of offset and tangent: (panels, ORDER, 4)."""
        return _TO_SERIES.T @ np.concatenate([self.offsets, self.tangents], -1)

    def frames(self, panel: Array, x: Array) -> tuple[Array, Array]:
        """The point and the tangent at each place."""
        shape = (_shared_basis(x)[..., None, :] @ self._shape.take(panel, 0))[..., 0, :]
        return self.curves.ends[self.member[panel], 0] + shape[..., :2], shape[..., 2:]


@dataclass(frozen=True, eq=False)
class Field:
    """A quantity along all members."""

    panels: Panels
    values: Array

    @cached_property
    def series(self) -> Array:
        return self.values @ _TO_SERIES

    @cached_property
    def ends(self) -> Array:
        """The value at the start and the end of each panel."""
        return self.series @ _AT_SEARCH[:, [0, -1]]

    def at(self, panel: Array, x: Array) -> Array:
        return np.einsum("...k,...k->...", self.series.take(panel, -2), _shared_basis(x))

    def slope(self) -> Array:
        """The derivative with respect to x, at the nodes."""
        return self.series @ _SLOPE_AT_NODES

    def beside(self, member: int, t: float, reach: float = _SAME) -> tuple[Array, Array]:
        """The value just before and just after a place, which snaps to a cut within `reach`."""
        panels = self.panels
        panel, x = panels.locate(np.array(member), np.array(t))
        if t - panels.t0[panel] <= reach and x < 0 and panel > panels.first[member]:
            before, after = self.ends[..., panel - 1, 1], self.ends[..., panel, 0]
        elif panels.t1[panel] - t <= reach and x >= 0 and panel < panels.last[member]:
            before, after = self.ends[..., panel, 1], self.ends[..., panel + 1, 0]
        else:
            return (self.at(panel, x),) * 2
        if np.abs(after - before).max() <= 1e-11 * np.abs(self.values).max():
            return (self.at(panel, x),) * 2
        return before, after

    def zeros(self) -> tuple[Array, Array]:
        """Where the sign changes inside a panel, in any of the components."""
        return self._roots_of(self.series)

    def _roots_of(self, series: Array) -> tuple[Array, Array]:
        row, x = _roots(series.reshape(-1, ORDER), 1e-11 * np.abs(self.values).max())
        return row % len(self.panels), x

    @cached_property
    def candidates(self) -> tuple[Array, Array, Array]:
        """Panel ends and stationary points in their order along the members: panel, x, value."""
        panel, x = self._roots_of(self.series @ _DERIVATIVE)
        places = np.concatenate([self.panels.both_ends, panel + 1j * x])
        places.sort()
        panel, x = places.real.astype(int), places.imag
        return panel, x, self.at(panel, x)

    def extremes(self) -> tuple[float, float]:
        values = self.candidates[2]
        return float(values.min()), float(values.max())

    def member_peaks(self) -> tuple[Array, Array]:
        """The panel and the x of each member's least and greatest value."""
        panel, x, values = self.candidates
        member, first = self.panels.member[panel], np.searchsorted(panel, self.panels.first)
        sizes = np.round(values / (np.abs(values).max() or 1), 10)
        found = np.stack([np.lexsort((sign * sizes, member))[first] for sign in (1, -1)], axis=1)
        return panel[found], x[found]

    def member_extremes(self) -> Array:
        """The least and the greatest value in each member."""
        panel, _, values = self.candidates
        first = np.searchsorted(panel, self.panels.first)
        return np.c_[np.minimum.reduceat(values, first), np.maximum.reduceat(values, first)]


def _is_rough(values: Array) -> Array:
    series = np.abs(values @ _TO_SERIES)
    return series[:, -3:].max(axis=1) > 1e-12 * series.max(axis=1)


def _roots(series: Array, noise: float) -> tuple[Array, Array]:
    """Brackets each change of sign, then closes in by Newton's steps."""
    samples = series @ _AT_SEARCH
    positive = samples > 0
    lively = np.maximum(np.abs(samples[:, 1:]), np.abs(samples[:, :-1])) > noise
    panel, step = np.nonzero((positive[:, 1:] != positive[:, :-1]) & lively)
    if not len(panel):
        return panel, np.empty(0)
    low, high = _SEARCH[step], _SEARCH[step + 1]
    before, after = samples[panel, step], samples[panel, step + 1]
    x = low + (high - low) * before / (before - after)
    own = series[panel]
    slopes = own @ _DERIVATIVE
    for _ in range(30):
        basis = _basis(x)
        value, slope = (own * basis).sum(axis=1), (slopes * basis).sum(axis=1)
        moved = np.minimum(np.maximum(x - value / np.where(slope == 0, np.inf, slope), low), high)
        x, change = moved, np.abs(moved - x).max()
        if change < 1e-9:
            break
    return panel, x


def turning_points(curve: Curve) -> Array:
    """Where the curve is level or upright, and so where a projected load has a kink."""
    if isinstance(curve, Arc):
        quarters = math.floor(curve.start_angle / (math.pi / 2)) + np.arange(-4, 6)
        t = (quarters * (math.pi / 2) - curve.start_angle) / curve.sweep
        return np.sort(t[(t > _SAME) & (t < 1 - _SAME)])
    stations = curve.breaks()
    half = np.diff(stations) / 2
    velocity = curve.velocities(stations[:-1, None] + half[:, None] * (NODES + 1))
    series = np.moveaxis(velocity, -1, 0).reshape(-1, ORDER) @ _TO_SERIES
    row, x = _roots(series, 1e-11 * np.abs(velocity).max())
    return np.sort(stations[row % len(half)] + half[row % len(half)] * (x + 1))
