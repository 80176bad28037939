"""Rational B-splines, which also stand for conics and for plotted functions."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import BSpline

from .curves import Curve, map_points
from .vectors import (
    Array,
    norm,
    unit,
)


@dataclass(frozen=True, eq=False)
class Spline(Curve):
    """A rational B-spline, clamped at both ends, with knots from 0 to 1."""

    poles: Array
    weights: Array
    knots: Array
    degree: int

    @classmethod
    def from_knots(
        cls, poles: ArrayLike, weights: ArrayLike, knots: ArrayLike, degree: int
    ) -> Spline:
        """From any knot vector, clamped or not."""
        raw = np.asarray(knots, float)
        low, high = raw[degree], raw[-degree - 1]
        scaled = (raw - low) / (high - low)
        return cls(np.array(poles, float), np.array(weights, float), scaled, degree).piece(0, 1)

    @classmethod
    def conic(cls, points: ArrayLike, weight: float) -> Spline:
        """The exact conic through 2n + 1 points at equal steps h of its natural parameter.

        `weight` is cos h for an ellipse, 1 for a parabola and cosh h for a hyperbola.
        """
        poles = np.array(points, float)
        chord_middles = (poles[:-1:2] + poles[2::2]) / 2
        poles[1::2] = chord_middles + (poles[1::2] - chord_middles) * (1 + weight) / weight
        weights = np.ones(len(poles))
        weights[1::2] = weight
        spans = len(poles) // 2
        knots = np.concatenate([[0.0], (np.arange(spans + 1) / spans).repeat(2), [1.0]])
        return cls(poles, weights, knots, 2)

    @staticmethod
    def from_cubics(points: Array) -> Spline:
        """Cubics joined end to end, each through four points at equal steps: shape (n, 4, 2)."""
        return _Cubics(points)

    @cached_property
    def _homogeneous(self) -> Any:
        # About the first pole, so that site coordinates cost no digits.
        weights = self.weights[:, None]
        weighted = np.concatenate([(self.poles - self.poles[0]) * weights, weights], axis=1)
        return BSpline.construct_fast(np.ascontiguousarray(self.knots), weighted, self.degree)

    def points(self, t: ArrayLike) -> Array:
        value = self._homogeneous(t)
        return self.poles[0] + value[..., :2] / value[..., 2:]

    @cached_property
    def _halts(self) -> bool:
        steps = norm(np.diff(self.poles, axis=0))
        return bool(steps.min() <= 1e-9 * steps.max())

    def velocities(self, t: ArrayLike) -> Array:
        if not self._halts:
            return self._velocities(t)
        # On a doubled pole the curve stands still, and has its direction only just beside it.
        still = norm(self._velocities(t)) <= 1e-9 * np.ptp(self.poles, axis=0).max()
        return self._velocities(t + still * np.where(np.less(t, 0.5), 1e-6, -1e-6))

    def _velocities(self, t: ArrayLike) -> Array:
        value, slope = self._homogeneous(t), self._homogeneous(t, 1)
        return (slope[..., :2] - value[..., :2] * slope[..., 2:] / value[..., 2:]) / value[..., 2:]

    def piece(self, t0: float, t1: float) -> Spline:
        if t1 < t0:
            ahead = self.piece(t1, t0)
            knots = 1 - ahead.knots[::-1]
            return Spline(ahead.poles[::-1], ahead.weights[::-1], knots, self.degree)
        knots, poles, degree = self.knots, self._homogeneous.c, self.degree
        t0, t1 = (_snap(t, knots) for t in (t0, t1))
        for t in (t0, t1):
            for _ in range(degree + 1 - np.count_nonzero(knots == t)):
                knots, poles = _insert_knot(knots, poles, degree, t)
        first, last = np.searchsorted(knots, t0), np.searchsorted(knots, t1, "right")
        kept = poles[first : last - degree - 1]
        scaled = (knots[first:last] - t0) / (t1 - t0)
        return Spline(self.poles[0] + kept[:, :2] / kept[:, 2:], kept[:, 2], scaled, degree)

    def mapped(self, factor: complex, shift: complex) -> Spline:
        return Spline(map_points(self.poles, factor, shift), self.weights, self.knots, self.degree)

    def breaks(self) -> Array:
        knots = np.array(sorted(set(self.knots.tolist())))
        if len(knots) > 4:
            return knots
        return np.interp(np.arange(4 * len(knots) - 3) / 4, np.arange(len(knots)), knots)

    def corners(self) -> list[float]:
        knots, repeats = np.unique(self.knots, return_counts=True)
        t = knots[1:-1][repeats[1:-1] >= self.degree]
        turn = unit(self.velocities(t + 1e-12)) - unit(self.velocities(t - 1e-12))
        return [float(value) for value in t[norm(turn) > 1e-7]]


_TO_BEZIER = np.array([[6, 0, 0, 0], [-5, 18, -9, 2], [2, -9, 18, -5], [0, 0, 0, 6]]) / 6


@cache
def _at_equal_steps(count: int) -> Array:
    """What turns the four points of a cubic into `count` + 1."""
    t = np.linspace(0, 1, count + 1)[:, None]
    return ((1, 3, 3, 1) * t ** np.arange(4) * (1 - t) ** np.arange(3, -1, -1)) @ _TO_BEZIER


class _Cubics(Spline):
    """Kept as the points that they pass through, which is all that showing them needs."""

    degree = 3
    _through: Array

    def __init__(self, through: Array) -> None:
        object.__setattr__(self, "_through", through)

    @cached_property
    def poles(self) -> Array:  # type: ignore[override]
        bezier = _TO_BEZIER @ self._through
        return np.concatenate([bezier[0, :1], bezier[:, 1:].reshape(-1, 2)])

    @cached_property
    def weights(self) -> Array:  # type: ignore[override]
        return np.ones(len(self.poles))

    @cached_property
    def knots(self) -> Array:  # type: ignore[override]
        count = len(self._through)
        return np.concatenate([[0.0], (np.arange(count + 1) / count).repeat(3), [1.0]])

    def polyline(self, per_span: int = 8) -> Array:
        points = _at_equal_steps(per_span * (4 if len(self._through) < 4 else 1)) @ self._through
        return np.concatenate([points[0, :1], points[:, 1:].reshape(-1, 2)])

    def outermost(self) -> Array:
        return (_at_equal_steps(16) @ self._through).reshape(-1, 2)


def _snap(t: float, knots: Array) -> float:
    nearest = float(knots[np.abs(knots - t).argmin()])
    return nearest if abs(nearest - t) < 1e-11 else float(t)


def _insert_knot(knots: Array, poles: Array, degree: int, t: float) -> tuple[Array, Array]:
    """Boehm's rule."""
    width = knots[degree:] - knots[:-degree]
    share = np.clip((t - knots[:-degree]) / np.where(width > 0, width, 1), 0, 1)
    share = np.where(width > 0, share, knots[:-degree] < t)[:, None]
    padded = np.vstack([poles[:1], poles, poles[-1:]])
    blended = share * padded[1:] + (1 - share) * padded[:-1]
    return np.insert(knots, np.searchsorted(knots, t), t), blended
