"""A figure as a real sketch: its geometry, and its place in the document."""

from typing import Any

import FreeCAD
import Part

from ..drawing import storage
from ..drawing.model import Drawing
from ..geometry import Point
from . import preferences, properties, proxies, reading
from .sketches import to_geometry, to_segment


def fill(figure: Any, drawing: Drawing) -> None:
    """Lines come first and curves after, in `Geometry` and in `Shape` alike."""
    # The Sketcher's solver and wire builder are slow. Assigning Geometry would set the solver up.
    figure.deleteAllGeometry()
    geometry = [
        to_segment(*ends)
        for lines in drawing.lines
        if lines.geometry
        for ends in lines.ends.reshape(-1, 4).tolist()
    ]
    geometry += [to_geometry(path.curve) for path in drawing.paths if path.geometry]
    figure.addGeometry(geometry)
    # The view of 0.20 complains of an empty compound.
    shape = Part.Compound([one.toShape() for one in geometry]) if geometry else Part.Shape()
    shape.Placement = figure.Placement
    figure.Shape = shape
    properties.assign(figure, "Scale", drawing.scale)
    properties.assign(figure, "Note", drawing.absence)
    figure.Drawing = storage.dumps(drawing)


def circumstances(analysis: Any) -> str:
    """What a figure depends on that can change without touching it."""
    look = preferences.look()
    words = [look.units.name, look.text_size, look.moments_on_tension_side]
    words += reading.fellow_users(analysis)
    sketch = analysis.Sketch
    for other in analysis.OutListRecursive if proxies.is_user_sketch(sketch) else ():
        if other.isDerivedFrom("App::GeoFeature") and other != sketch and _is_linked(other):
            seen = sketch.getGlobalPlacement().inverse() * other.getGlobalPlacement()
            words += [round(value, 6) + 0.0 for value in seen.toMatrix().A]
    return " ".join(map(str, words))


def _is_linked(obj: Any) -> bool:
    return not proxies.is_figure(obj) and any(map(proxies.is_ours, obj.InList))


def plane_of(figure: Any, analysis: Any) -> Any:
    """The placement of the user's sketch, as seen from the figure's container."""
    if not proxies.is_user_sketch(analysis.Sketch):
        return figure.Plane
    container = figure.getGlobalPlacement().multiply(figure.Placement.inverse())
    return container.inverse().multiply(analysis.Sketch.getGlobalPlacement())


def _same(a: Any, b: Any) -> bool:
    if a == b:
        return True
    # Copies: calling isSame on a property's own value writes it back, which touches its object.
    a, b = FreeCAD.Placement(a), FreeCAD.Placement(b)
    close = (a.Base - b.Base).Length <= 1e-6 + 1e-12 * a.Base.Length
    return bool(close and a.Rotation.isSame(b.Rotation, 1e-13))


def any_displaced(figures: list[Any], analysis: Any) -> bool:
    """Whether a sketch's container or the preferences changed, which touches nothing."""
    now = circumstances(analysis)
    return any(one.Look != now or not _same(one.Plane, plane_of(one, analysis)) for one in figures)


def was_moved(figure: Any) -> bool:
    return not _same(figure.Placement, figure.LaidOut)


def put(figure: Any, analysis: Any, offset: Point) -> None:
    """At its place in the layout, or where the user moved it to, relative to the sketch."""
    plane = plane_of(figure, analysis)
    if not was_moved(figure):
        laid_out = plane.multiply(FreeCAD.Placement(FreeCAD.Vector(*offset, 0), FreeCAD.Rotation()))
        placement = laid_out
    elif _same(plane, figure.Plane):
        return
    else:
        carried = plane.multiply(figure.Plane.inverse())
        laid_out, placement = carried.multiply(figure.LaidOut), carried.multiply(figure.Placement)
    for name, value in (("Plane", plane), ("LaidOut", laid_out), ("Placement", placement)):
        properties.assign(figure, name, value)


def offset_of(figure: Any) -> Point:
    """How far the figure stands from the structure, within the sketch's plane."""
    base = figure.Plane.inverse().multVec(figure.Placement.Base)
    return base.x, base.y
