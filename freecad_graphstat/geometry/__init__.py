"""Vectors and curves of the plane."""

from .collection import Curves
from .curves import Arc, Curve, Line
from .splines import Spline
from .vectors import (
    Array,
    Point,
    as_complex,
    as_point,
    as_points,
    bounds_of,
    cross,
    direction,
    dot,
    left_of,
    norm,
    paired,
    project_on_segments,
    unit,
)

__all__ = [
    "Arc",
    "Array",
    "Curve",
    "Curves",
    "Line",
    "Point",
    "Spline",
    "as_complex",
    "as_point",
    "as_points",
    "bounds_of",
    "cross",
    "direction",
    "dot",
    "left_of",
    "norm",
    "paired",
    "project_on_segments",
    "unit",
]
