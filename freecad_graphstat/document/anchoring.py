"""The places of items and figures: properties that follow the sketch.

A place is a visible property, and an anchor in the hidden property `Anchors`. When the two differ,
the user has typed a new place, and that wins.
"""

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from .. import units
from ..geometry import Point
from ..i18n import tr
from ..kinds.fields import ANCHORED, PLACE, Field
from ..statics import anchors
from ..statics.anchors import Anchor, Elements, Grasp
from ..statics.network import PlaceError
from . import changes, properties, sketches

Grasps = dict[str, list[Grasp]]
_to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class _Adrift(NamedTuple):
    """A place that is not on the sketch. It keeps its anchor, so that drawing again revives it."""

    place: Point
    anchor: Anchor | None  # None for one that was typed there


_Traces = Mapping[str, Sequence[Grasp | _Adrift]]


def declare(obj: Any) -> None:
    properties.ensure(
        obj, "Anchors", "String", "Base", status=properties.HIDDEN | properties.OUTPUT
    )


def _listed(field: Field, value: Any) -> list[Point]:
    return [] if value is None else [value] if field.type == PLACE else value


def as_value(field: Field, grasps: Sequence[Grasp | _Adrift]) -> Any:
    places = [one.place for one in grasps]
    return None if not places else places[0] if field.type == PLACE else places


def grasp_new(
    fields: Iterable[Field], values: dict[str, Any], elements: Elements, tolerance: float
) -> Grasps:
    """Raises ValueError for a place that is not on the sketch."""
    return {
        f.name: [_grasp(elements, place, tolerance) for place in _listed(f, values[f.name])]
        for f in fields
        if f.type in ANCHORED and f.name in values
    }


def _grasp(elements: Elements, place: Point, tolerance: float) -> Grasp:
    if not len(elements.curves):
        raise PlaceError(tr("The sketch is empty. Draw the structure first."), place)
    return anchors.grasp(elements, place, tolerance)


def follow(obj: Any, fields: Iterable[Field], elements: Elements, tolerance: float) -> Grasps:
    """Where the object's places are now. Raises PlaceError for one that is gone."""
    found: Grasps = {}
    for name, traces in _traces(obj, fields, elements, tolerance).items():
        found[name] = []
        for one in traces:
            if isinstance(one, Grasp):
                found[name].append(one)
            elif one.anchor is None:
                found[name].append(_grasp(elements, one.place, tolerance))  # It says why not.
            else:
                message = tr(
                    "The joint or member on which it stood, at {place}, is gone. "
                    "Give it a new place, or delete it."
                )
                raise PlaceError(message.format(place=units.place(one.place)), one.place)
    return found


def _traces(obj: Any, fields: Iterable[Field], elements: Elements, tolerance: float) -> _Traces:
    notes = changes.notes_on(obj)
    if notes.get("traced") != (elements, tolerance):
        notes["traces"] = _read_traces(obj, fields, elements, tolerance)
        notes["traced"] = elements, tolerance
    traces: _Traces = notes["traces"]
    return traces


def _read_traces(
    obj: Any, fields: Iterable[Field], elements: Elements, tolerance: float
) -> _Traces:
    stored, bound = _stored(obj), properties.expressions(obj)
    found = {}
    for field in (field for field in fields if field.type in ANCHORED):
        known = [] if field.prop in bound else stored.get(field.name, [])
        places = _listed(field, properties.read(obj, field))
        found[field.name] = [_trace(place, known, elements, tolerance) for place in places]
    return found


def _stored(obj: Any) -> dict[str, list[Anchor]]:
    """The anchors in the object's property. What `record` wrote there need not be parsed."""
    text, stored = changes.notes_on(obj).get("anchors", ("", {}))
    if obj.Anchors != text:
        listed = json.loads(obj.Anchors or "{}")
        stored = {name: list(map(Anchor.read, every)) for name, every in listed.items()}
    return dict(stored)


def _trace(
    place: Point, known: list[Anchor], elements: Elements, tolerance: float
) -> Grasp | _Adrift:
    near = 1e-3 * tolerance + 1e-9
    anchor = next((one for one in known if math.dist(one.place, place) <= near), None)
    if anchor is None:
        try:
            return _grasp(elements, place, tolerance)
        except PlaceError:
            return _Adrift(place, None)
    return anchors.follow(anchor, elements, tolerance) or _Adrift(place, anchor._replace(lost=True))


def record(
    obj: Any, fields: Iterable[Field], traces: _Traces, elements: Elements, tolerance: float
) -> None:
    """Writes the places and anchors of the fields named in `traces`."""
    if not traces:
        return
    fields = [field for field in fields if field.type in ANCHORED]
    stored = _stored(obj) if len(traces) < len(fields) else {}
    for name, found in traces.items():
        every = [
            one.anchor(elements, tolerance) if isinstance(one, Grasp) else one.anchor
            for one in found
        ]
        stored[name] = list(filter(None, every))
    text = _to_json(stored)
    properties.assign(obj, "Anchors", text)
    changes.notes_on(obj)["anchors"] = text, stored
    for field in fields:
        if field.name in traces:
            value = as_value(field, traces[field.name])
            if value != properties.read(obj, field):
                properties.write(obj, field, value)
                changes.touch_formulas_on(obj)


def refresh(sketch: Any, holders: Sequence[tuple[Any, Sequence[Field], float]]) -> None:
    """Brings all anchors on a sketch up to date: each holder with its fields and tolerance."""
    elements = sketches.elements_of(sketch)
    traced = [
        (obj, fields, tolerance, _traces(obj, fields, elements, tolerance))
        for obj, fields, tolerance in holders
        if changes.notes_on(obj).get("recorded") != (elements, tolerance)
    ]
    if not any(found for *_, traces in traced for found in traces.values()):
        return
    named = sketches.give_names(sketch)
    with changes.bookkeeping(*(obj for obj, *_ in traced)):
        for obj, fields, tolerance, traces in traced:
            record(obj, fields, traces, named, tolerance)
    for obj, _, tolerance in holders:
        changes.notes_on(obj)["recorded"] = named, tolerance
