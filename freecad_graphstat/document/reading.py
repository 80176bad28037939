"""From the objects of a document to a study."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from .. import units
from ..errors import AnalysisError
from ..geometry import Curves
from ..i18n import tr
from ..kinds import fields as types
from ..kinds import registry
from ..kinds.fields import Field
from ..kinds.schema import TOLERANCE, Item, Kind, Link, Problem
from ..kinds.study import Figure, Study
from ..statics.anchors import Elements
from ..statics.joining import joint_tolerance
from . import anchoring, changes, preferences, properties, proxies, sketches, solids
from .guarded import GuardedStudy, guard

_NOTHING = Elements(Curves.of([]), [])


def fields_of(obj: Any, analysis: Any = None) -> Sequence[Field]:
    """Of an analysis, an item or a figure. Raises ValueError if it does not suit its analysis."""
    analysis = analysis or proxies.owner_of(obj)
    if analysis is None:
        raise ValueError(tr("{label} belongs to no analysis. Move it into one.", label=obj.Label))
    notes, kind = changes.notes_on(obj), registry.kind(analysis.Kind)
    if notes.get("kind") is not kind:
        notes.clear()
        notes.update(fields=_declared_fields(obj, kind), kind=kind)
    fields: Sequence[Field] = notes["fields"]
    return fields


def _declared_fields(obj: Any, kind: Kind) -> Sequence[Field]:
    if proxies.is_analysis(obj):
        return kind.settings
    fields = (kind.item(obj.ItemType) if proxies.is_item(obj) else kind.figure(obj.Role)).fields
    if not set(obj.PropertiesList).issuperset(field.prop for field in fields):
        raise ValueError(tr("It was made for another kind of analysis. Add it again."))
    return fields


def elements_of(analysis: Any) -> Elements:
    return (
        sketches.elements_of(analysis.Sketch)
        if proxies.is_user_sketch(analysis.Sketch)
        else _NOTHING
    )


def tolerance_of(analysis: Any) -> float:
    chosen = properties.read(analysis, TOLERANCE) or 0.0
    return joint_tolerance(elements_of(analysis).curves, chosen)


def values_of(obj: Any, analysis: Any = None) -> dict[str, Any]:
    """Clean values, as `api` takes them, with places where they are now. Raises ValueError."""
    analysis = analysis or proxies.owner_of(obj)
    return _values(obj, fields_of(obj, analysis), lambda: _ground_of(analysis))


def _ground_of(analysis: Any) -> tuple[Elements, float]:
    return elements_of(analysis), tolerance_of(analysis)


def _values(
    obj: Any, fields: Sequence[Field], ground: Callable[[], tuple[Elements, float]]
) -> dict[str, Any]:
    notes = changes.notes_on(obj)
    if "values" not in notes or obj.ExpressionEngine:
        properties.check_units(obj, fields)
        notes["values"] = {field.name: field.clean(properties.read(obj, field)) for field in fields}
    values = dict(notes["values"])
    if any(field.type in types.ANCHORED for field in fields):
        grasps = anchoring.follow(obj, fields, *ground())
        values |= {
            f.name: anchoring.as_value(f, grasps[f.name]) for f in fields if f.name in grasps
        }
    return values


def with_links(fields: Sequence[Field], values: dict[str, Any], analysis: Any) -> dict[str, Any]:
    """The values with each linked object replaced by what the core takes."""
    resolved = dict(values)
    for field in fields:
        target = values[field.name]
        if field.type not in types.LINKS or target is None:
            continue
        if field.type == types.SKETCH:
            if not proxies.is_user_sketch(target):
                raise ValueError(tr("{name} must be a sketch.", name=tr(field.label)))
            resolved[field.name] = _in_plane_of(analysis.Sketch, target)
            continue
        if field.type == types.SOLID:
            resolved[field.name] = solids.read_solid(target, analysis.Sketch)
            continue
        fits = proxies.is_item(target) if field.type == types.ITEM else proxies.is_analysis(target)
        source = proxies.owner_of(target) if fits else None
        if source is None or source.Document != analysis.Document:
            message = tr("{name} must link to another analysis of this document.")
            raise ValueError(message.format(name=tr(field.label)))
        if (
            source == analysis
            or analysis in source.OutListRecursive
            or analysis in _being_read[:-1]
        ):
            raise ValueError(tr("The analyses would depend on each other. Link them one way only."))
        alike = (one for one in target.InList if getattr(one, field.prop, None) == target)
        users = dict.fromkeys(map(proxies.owner_of, alike))
        resolved[field.name] = Link(
            study_of(source),
            target.Name if field.type == types.ITEM else "",
            tuple(one.Label for one in users if one not in (None, analysis)),
        )
    return resolved


def _in_plane_of(sketch: Any, other: Any) -> Curves:
    """A second sketch's curves, in the coordinates of the first."""
    shift = sketch.getGlobalPlacement().inverse().multiply(other.getGlobalPlacement())
    matrix = shift.toMatrix()
    if matrix.A33 < 1 - 1e-9:
        message = tr("{other} does not lie parallel to {sketch}. Put it on the same plane.")
        raise ValueError(message.format(other=other.Label, sketch=sketch.Label))
    curves = sketches.elements_of(other).curves
    factor, offset = complex(matrix.A11, matrix.A21), complex(matrix.A14, matrix.A24)
    return Curves.of(curves[k].mapped(factor, offset) for k in range(len(curves)))


def sources_of(obj: Any, fields: Sequence[Field]) -> list[Any]:
    """The analyses and sketches that an object's links reach."""
    targets = [getattr(obj, field.prop) for field in fields if field.type in types.LINKS]
    found = [proxies.owner_of(one) if proxies.is_item(one) else one for one in targets]
    return [one for one in found if one is not None]


def failed_inputs(analysis: Any) -> list[Any]:
    """Objects upstream that failed to recompute. Linked analyses speak for themselves."""
    failed = [obj for obj in dict.fromkeys(analysis.OutListRecursive) if not obj.isValid()]
    linked: list[Any] = []
    if any(map(proxies.is_analysis, failed)):
        for obj in (analysis, *proxies.items_of(analysis)):
            with suppress(ValueError):
                linked += filter(proxies.is_analysis, sources_of(obj, fields_of(obj, analysis)))
    return [obj for obj in failed if not proxies.is_figure(obj) and obj not in linked]


def fellow_users(analysis: Any) -> list[str]:
    """The other analyses that draw on this one's sources. They come and go without touching it."""
    others = [one for one in proxies.analyses_in(analysis.Document) if one != analysis]
    upstream = set(analysis.OutListRecursive) if others else ()
    sources = [one for one in others if one in upstream]
    users = (user for source in sources for user in source.InList if not proxies.is_figure(user))
    owners = {proxies.owner_of(user) for user in users if proxies.is_ours(user)}
    return sorted(one.Name for one in owners - {None, analysis})


_being_read: list[Any] = []


def study_of(analysis: Any) -> Study:
    """The analysis as the document stands now. Whatever is wrong with it is the study's error."""
    look, failed = preferences.look(), failed_inputs(analysis)
    state = look, [obj.Name for obj in failed], fellow_users(analysis)
    known = changes.studies.get(analysis)
    if known is None or known[0] != state:
        _being_read.append(analysis)
        try:
            with guard(), units.using(units.SYSTEMS.get(analysis.Units, look.units)):
                made = GuardedStudy(_read_problem(analysis, failed), look, analysis.Case)
        except AnalysisError as error:
            unread = Problem(analysis.Kind, _NOTHING.curves, {}, [], analysis.Label, error)
            made = GuardedStudy(unread, look)
        finally:
            _being_read.pop()
        known = changes.studies[analysis] = state, made
    study: Study = known[1]
    return study


def _read_problem(analysis: Any, failed: list[Any]) -> Problem:
    kind, faults = registry.kind(analysis.Kind), []
    if analysis.Sketch is None or not proxies.is_user_sketch(analysis.Sketch):
        faults.append(AnalysisError(tr("The analysis has no sketch. Choose one as its Sketch.")))
    for obj in failed:
        message = tr("This depends on {label}, which failed to recompute. Repair that first.")
        faults.append(AnalysisError(message.format(label=obj.Label)))
    ground = _ground_of(analysis)
    problem = Problem(kind.name, ground[0].curves, {}, title=analysis.Label)
    for obj in (analysis, *proxies.items_of(analysis)):
        item = Item(getattr(obj, "ItemType", ""), {}, obj.Label, obj.Name)
        try:
            with item.blamed():
                fields = fields_of(obj, analysis)
                item.values = with_links(fields, _values(obj, fields, lambda: ground), analysis)
        except AnalysisError as error:
            faults.append(error)
            continue
        if obj is analysis:
            problem.settings = item.values
        else:
            problem.items.append(item)
    is_empty = kind.reads_sketch and not len(problem.curves)
    if is_empty and proxies.is_user_sketch(analysis.Sketch) and not failed:
        faults.clear()  # The kind's own word on an empty sketch is the root cause.
    if not problem.settings:
        defaults = {
            one.name: one.clean(one.default) for one in kind.settings if one.default is not None
        }
        problem.settings = dict.fromkeys(one.name for one in kind.settings) | defaults
    problem.fault = faults[0] if faults else None
    return problem


def figure_of(obj: Any, analysis: Any) -> Figure:
    """What a figure object asks for. A fault in it becomes the figure's notice."""
    try:
        return Figure(obj.Role, values_of(obj, analysis))
    except ValueError as error:
        return Figure(obj.Role, fault=str(error))


def current(analysis: Any) -> Study:
    """For scripts and exports: recomputes first if anything that it depends on is out of date."""
    require_analysis(analysis)
    if not is_usable(analysis):
        raise AnalysisError(newer_release_message())
    bring_up_to_date(analysis)
    return study_of(analysis)


def bring_up_to_date(obj: Any) -> None:
    document = obj.Document
    if not document.Recomputing and any(map(changes.is_touched, (obj, *obj.OutListRecursive))):
        document.recompute([obj], True)


def is_usable(analysis: Any) -> bool:
    """False for one that a newer release saved."""
    return analysis.Kind in registry.KINDS and not proxies.is_from_newer_release(analysis)


def require_analysis(obj: Any) -> None:
    if not proxies.is_analysis(obj):
        name = proxies.label_of(obj)
        raise ValueError(tr("{name} is not an analysis. Make one with make_analysis.", name=name))


def newer_release_message() -> str:
    return tr(
        "This analysis was saved by a newer GraphStat and is left as it is. Update GraphStat."
    )
