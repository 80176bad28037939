"""Plane curves. Each runs from t = 0 to t = 1."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from .vectors import (
    Array,
    Point,
    as_point,
    direction,
    dot,
    left_of,
    norm,
    paired,
    project_on_segments,
)


class Curve(ABC):
    @abstractmethod
    def points(self, t: ArrayLike) -> Array: ...

    @abstractmethod
    def velocities(self, t: ArrayLike) -> Array:
        """The derivative with respect to t."""

    @abstractmethod
    def piece(self, t0: float, t1: float) -> Curve:
        """The part from t0 to t1, reversed if t1 is the smaller."""

    @abstractmethod
    def mapped(self, factor: complex, shift: complex) -> Curve:
        """The similar curve z·factor + shift."""

    @abstractmethod
    def breaks(self) -> Array:
        """Parameters, 0 and 1 among them, between which the curve is smooth and turns little."""

    def corners(self) -> list[float]:
        return []

    @cached_property
    def ends(self) -> Array:
        return self.points([0.0, 1.0])

    def with_ends(self, start: Array, end: Array) -> Curve:
        a, b = (complex(*point) for point in self.ends)
        factor = (complex(*end) - complex(*start)) / (b - a)
        return self.mapped(factor, complex(*start) - factor * a)

    def stations(self, per_span: int = 8) -> Array:
        breaks = self.breaks()
        steps = np.arange((len(breaks) - 1) * per_span + 1) / per_span
        return np.interp(steps, np.arange(len(breaks)), breaks)

    def polyline(self, per_span: int = 8) -> Array:
        return self.points(self.stations(per_span))

    def outermost(self) -> Array:
        """Points whose bounds are those of the curve, or very nearly."""
        return self.polyline()

    def length(self, t0: float = 0.0, t1: float = 1.0) -> float:
        edges = np.unique(np.clip(self.stations(2), min(t0, t1), max(t0, t1)))
        half = np.diff(edges)[:, None] / 2
        speeds = norm(self.velocities(edges[:-1, None] + half * (_GAUSS[0] + 1)))
        return float((speeds * half * _GAUSS[1]).sum())

    def project(self, points: ArrayLike) -> tuple[Array, Array]:
        """For each point, the parameter of the nearest point of the curve, and the distance."""
        targets = np.atleast_2d(np.asarray(points, float))
        stations = self.stations()
        line = self.points(stations)
        along, distance = project_on_segments(targets[:, None], line[:-1], line[1:])
        nearest = distance.argmin(axis=1)
        t = stations[nearest] + along[np.arange(len(targets)), nearest] * np.diff(stations)[nearest]
        reach = np.diff(stations).max()
        for _ in range(12):
            velocity, ahead = self.velocities(np.stack([t, t + 1e-7]))
            miss, speed = targets - self.points(t), dot(velocity, velocity) + 1e-300
            bend = dot(miss, ahead - velocity) / 1e-7
            step = dot(miss, velocity) / np.maximum(speed - bend, 0.1 * speed)
            t, before = np.clip(t + np.clip(step, -reach, reach), 0, 1), t
            if np.abs(t - before).max() < 1e-10:
                break
        return t, norm(targets - self.points(t))


_GAUSS = np.polynomial.legendre.leggauss(12)


def map_points(points: ArrayLike, factor: complex, shift: complex) -> Array:
    xy = np.asarray(points, float)
    z = (xy[..., 0] + 1j * xy[..., 1]) * factor + shift
    return paired(z.real, z.imag)


@dataclass(frozen=True)
class Line(Curve):
    start: Point
    end: Point

    def points(self, t: ArrayLike) -> Array:
        return self.start + np.asarray(t, float)[..., None] * np.subtract(self.end, self.start)

    def velocities(self, t: ArrayLike) -> Array:
        return np.zeros((*np.shape(t), 2)) + np.subtract(self.end, self.start)

    def piece(self, t0: float, t1: float) -> Line:
        return Line(*map(as_point, self.points([t0, t1])))

    def mapped(self, factor: complex, shift: complex) -> Line:
        return Line(*map(as_point, map_points(self.ends, factor, shift)))

    def breaks(self) -> Array:
        return np.array([0.0, 1.0])

    def length(self, t0: float = 0.0, t1: float = 1.0) -> float:
        return math.dist(self.start, self.end) * abs(t1 - t0)


@dataclass(frozen=True)
class Arc(Curve):
    """Angles are in radians. A negative sweep runs clockwise."""

    centre: Point
    radius: float
    start_angle: float
    sweep: float

    @classmethod
    def from_rise(cls, start: Point, end: Point, rise: float) -> Arc:
        """The arc that stands `rise` to the left of its chord."""
        half = 2 * math.atan2(2 * rise, math.dist(start, end))
        arc = cls((0.0, 0.0), 1.0, half, -2 * half).with_ends(np.array(start), np.array(end))
        assert isinstance(arc, Arc)
        return arc

    def points(self, t: ArrayLike) -> Array:
        return self.centre + self.radius * direction(self.start_angle + np.multiply(t, self.sweep))

    def velocities(self, t: ArrayLike) -> Array:
        radial = direction(self.start_angle + np.multiply(t, self.sweep))
        return self.radius * self.sweep * left_of(radial)

    def piece(self, t0: float, t1: float) -> Arc:
        start = self.start_angle + t0 * self.sweep
        return Arc(self.centre, self.radius, start, (t1 - t0) * self.sweep)

    def mapped(self, factor: complex, shift: complex) -> Arc:
        centre = as_point(map_points(self.centre, factor, shift))
        turn = math.atan2(factor.imag, factor.real)
        return Arc(centre, self.radius * abs(factor), self.start_angle + turn, self.sweep)

    def breaks(self) -> Array:
        return self.stations(1)

    def stations(self, per_span: int = 8) -> Array:
        count = math.ceil(abs(self.sweep) / 0.6 + 1e-9) * per_span
        return np.arange(count + 1) / count

    @cached_property
    def ends(self) -> Array:
        return self._at(self.start_angle, self.start_angle + self.sweep)

    def _at(self, *angles: float) -> Array:
        (x, y), radius = self.centre, self.radius
        return np.array([(x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles])

    def outermost(self) -> Array:
        if self.sweep >= math.tau:
            (x, y), radius = self.centre, self.radius
            return np.array([(x - radius, y - radius), (x + radius, y + radius)])
        low, high = sorted((self.start_angle, self.start_angle + self.sweep))
        quarters = range(math.ceil(2 * low / math.pi), math.floor(2 * high / math.pi) + 1)
        return self._at(low, high, *(k * math.pi / 2 for k in quarters[:4]))

    def length(self, t0: float = 0.0, t1: float = 1.0) -> float:
        return self.radius * abs(self.sweep * (t1 - t0))

    def project(self, points: ArrayLike) -> tuple[Array, Array]:
        targets = np.atleast_2d(np.asarray(points, float))
        x, y = (targets - self.centre).T
        from_middle = np.arctan2(y, x) - self.start_angle - self.sweep / 2
        t = 0.5 + ((from_middle + math.pi) % math.tau - math.pi) / (self.sweep or 1.0)
        t = np.clip(t, 0, 1)
        return t, norm(targets - self.points(t))
