"""Points and vectors of the plane, along the last axis of an array."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
Point = tuple[float, float]

_TO_THE_LEFT = np.array([-1.0, 1.0])


def cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def dot(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def norm(a: Array) -> Array:
    return np.hypot(a[..., 0], a[..., 1])


def unit(a: Array) -> Array:
    length = norm(a)[..., None]
    return a / np.where(length > 0, length, 1.0)


def left_of(a: Array) -> Array:
    """Turned a quarter anticlockwise."""
    return a[..., ::-1] * _TO_THE_LEFT


def paired(x: ArrayLike, y: ArrayLike) -> Array:
    """Points from their coordinates, of which `y` may be one for all."""
    points = np.empty((*np.asarray(x).shape, 2))
    points[..., 0], points[..., 1] = x, y
    return points


def direction(radians: ArrayLike) -> Array:
    return paired(np.cos(radians), np.sin(radians))


def as_point(place: Any) -> Point:
    return float(place[0]), float(place[1])


def as_complex(points: ArrayLike) -> Array:
    """x + iy of all points, in one row. It may share their memory."""
    return np.ascontiguousarray(points, float).reshape(-1).view(complex)


def as_points(numbers: ArrayLike) -> Array:
    """The reverse of `as_complex`: shape (n, 2)."""
    return np.ascontiguousarray(numbers, complex).view(float).reshape(-1, 2)


def project_on_segments(points: Array, starts: Array, ends: Array) -> tuple[Array, Array]:
    """The parameter of the nearest point on each segment, and the distance to it."""
    along = ends - starts
    t = (dot(points - starts, along) / np.maximum(dot(along, along), 1e-300)).clip(0, 1)
    return t, norm(points - starts - t[..., None] * along)


def bounds_of(points: Array) -> Array:
    x, y = points[..., 0], points[..., 1]
    return np.array([[x.min(), y.min()], [x.max(), y.max()]])
