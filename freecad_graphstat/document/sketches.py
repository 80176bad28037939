"""Curves from a sketch's geometry and back, and the lasting names of its elements."""

import math
import secrets
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import FreeCAD
import numpy as np
import Part

from ..errors import AnalysisError
from ..geometry import Arc, Curve, Curves, Line, Spline
from ..i18n import tr
from ..statics.anchors import Elements
from . import changes

# A string extension is the only mark on an element that every version of FreeCAD saves.
_NAME = "GraphStat"
_EXTERNAL = "external:"


def elements_of(sketch: Any) -> Elements:
    """The sketch's curves, without construction geometry and points."""
    return _read(sketch)[0]


def geometry_indices(sketch: Any) -> list[int]:
    """Each element's index in `Geometry`. External geometry comes last and has none."""
    elements, indices = _read(sketch)
    return [index for index in indices[: len(elements.curves)] if index is not None]


def _read(sketch: Any) -> tuple[Elements, list[int | None]]:
    """The elements, and for each of their names the index in `Geometry`."""
    if sketch not in changes.sketches:
        drawn: list[tuple[Curve, str, int | None]] = []
        guides: list[tuple[Curve, str, int | None]] = []
        for geometry, name, index, counts in _geometries(sketch):
            if curve := to_curve(geometry):
                (drawn if counts else guides).append((curve, name, index))
        elements = Elements(
            Curves.of(curve for curve, _, _ in drawn),
            [name for _, name, _ in drawn + guides],
            Curves.of(curve for curve, _, _ in guides),
        )
        changes.sketches[sketch] = elements, [one[2] for one in drawn + guides]
    found: tuple[Elements, list[int | None]] = changes.sketches[sketch]
    return found


def _geometries(sketch: Any) -> Iterator[tuple[Any, str, int | None, bool]]:
    """Each with its name, its index, and whether it is part of the structure."""
    for index, geometry in enumerate(sketch.Geometry):
        named = geometry.hasExtensionOfName(_NAME)
        name = geometry.getExtensionOfName(_NAME).Value if named else ""
        yield geometry, name, index, not sketch.getConstruction(index)
    for geometry in getattr(sketch, "ExternalGeo", ())[2:]:  # The first two are the axes.
        outside = geometry.getExtensionOfType("Sketcher::ExternalGeometryExtension")
        number = geometry.getExtensionOfType("Sketcher::SketchGeometryExtension").Id
        yield geometry, f"{_EXTERNAL}{number}", None, outside.testFlag("Defining")


def give_names(sketch: Any) -> Elements:
    """Names each element that has no name of its own. No shape changes."""
    elements, indices = _read(sketch)
    names, taken, unnamed = list(elements.names), {""}, []
    # A copy gets a new name; its original, which comes first, keeps the old one.
    for index, k in sorted((index, k) for k, index in enumerate(indices) if index is not None):
        if names[k] in taken:
            names[k] = secrets.token_hex(6)
            unnamed.append((index, names[k]))
        taken.add(names[k])
    if not unnamed:
        return elements
    geometries = sketch.Geometry
    for index, name in unnamed:
        geometries[index].setExtension(Part.GeometryStringExtension(name, _NAME))
    with changes.bookkeeping(sketch):
        sketch.Geometry = geometries
        # The solver of 0.20 would write its unnamed copies back at the next drag. This changes
        # nothing, but makes it read the sketch again.
        if len(elements.curves) and indices[0] is not None:
            sketch.setConstruction(indices[0], False)
    changes.sketches[sketch] = replace(elements, names=names), indices
    return elements_of(sketch)


def to_curve(geometry: Any) -> Curve | None:
    if isinstance(geometry, Part.LineSegment):
        start, end = geometry.StartPoint, geometry.EndPoint
        return Line((start[0], start[1]), (end[0], end[1]))
    kind = geometry.TypeId
    if kind == "Part::GeomPoint":
        return None
    if kind == "Part::GeomBSplineCurve":
        spline = geometry.copy()
        if spline.isPeriodic():
            spline.setNotPeriodic()
        poles = [(pole.x, pole.y) for pole in spline.getPoles()]
        return Spline.from_knots(poles, spline.getWeights(), spline.KnotSequence, spline.Degree)

    first, last = geometry.FirstParameter, geometry.LastParameter
    if kind in ("Part::GeomCircle", "Part::GeomArcOfCircle"):
        centre, arm = geometry.Center, geometry.value(first) - geometry.Center
        sweep = math.copysign(last - first, geometry.Axis.z)
        return Arc((centre.x, centre.y), geometry.Radius, math.atan2(arm.y, arm.x), sweep)
    if kind == "Part::GeomArcOfParabola":
        pieces, weight = 1, 1.0
    elif kind in ("Part::GeomEllipse", "Part::GeomArcOfEllipse", "Part::GeomArcOfHyperbola"):
        pieces = 2 * math.ceil((last - first) / math.pi + 1e-9)
        weight = (math.cosh if "Hyperbola" in kind else math.cos)((last - first) / pieces / 2)
    else:
        raise AnalysisError(tr("The sketch holds a {kind}. Draw it as a spline.", kind=kind))
    points = [geometry.value(t) for t in np.linspace(first, last, 2 * pieces + 1).tolist()]
    return Spline.conic([(point.x, point.y) for point in points], weight)


def to_segment(x0: float, y0: float, x1: float, y1: float) -> Any:
    segment = Part.LineSegment()  # Given points, it would first try its other signatures.
    segment.StartPoint, segment.EndPoint = (x0, y0, 0), (x1, y1, 0)
    return segment


def to_geometry(curve: Curve) -> Any:
    if isinstance(curve, Line):
        return to_segment(*curve.start, *curve.end)
    if isinstance(curve, Arc):
        circle = Part.Circle(
            FreeCAD.Vector(*curve.centre, 0), FreeCAD.Vector(0, 0, 1), curve.radius
        )
        if abs(curve.sweep) >= 2 * math.pi - 1e-12:
            return circle
        start = curve.start_angle + min(curve.sweep, 0)
        return Part.ArcOfCircle(circle, start, start + abs(curve.sweep))
    assert isinstance(curve, Spline)
    knots, repeats = np.unique(curve.knots, return_counts=True)
    poles = [FreeCAD.Vector(x, y, 0) for x, y in curve.poles.tolist()]
    spline = Part.BSplineCurve()
    spline.buildFromPolesMultsKnots(
        poles, repeats.tolist(), knots.tolist(), False, curve.degree, curve.weights.tolist()
    )
    return spline
