"""What has to happen around a recompute, since `execute` may change no other object."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import Any

import FreeCAD

from ..drawing.model import Drawing
from ..errors import AnalysisError
from ..kinds.fields import ANCHORED, Field
from ..kinds.schema import ItemType
from ..kinds.study import Study
from . import anchoring, changes, copies, figure_sketch, objects, properties, proxies, reading
from .guarded import guard


@cache
def watch() -> None:
    """From the first analysis on, so that FreeCAD runs no code of ours until one is used."""
    changes.forget_all()  # Nothing has kept it up to date so far.
    FreeCAD.addDocumentObserver(_Observer())


def restore(obj: Any) -> None:
    """Completes an object from a file: the units of its properties, and any that are new."""
    watch()
    changes.forget_all()
    analysis = proxies.owner_of(obj)
    if obj is analysis and not reading.is_usable(obj):
        FreeCAD.Console.PrintWarning(f"{obj.Label}: {reading.newer_release_message()}\n")
    if max(obj.FormatVersion, getattr(analysis, "FormatVersion", 0)) > proxies.FORMAT_VERSION:
        return
    with changes.bookkeeping(obj), suppress(ValueError, KeyError):  # Reading reports these.
        objects.declare_like(obj, obj, analysis.Kind if analysis else None)
    if obj is analysis and obj.Document.Importing and reading.is_usable(obj):
        copies.unshare(obj)


def inputs_of(analysis: Any) -> list[Any]:
    """What must be recomputed before the figures."""
    own = set(analysis.Group)
    outside = [obj for obj in dict.fromkeys(analysis.OutList) if obj not in own]
    return outside + [
        item for item in proxies.items_of(analysis) if item.OutList or item.ExpressionEngine
    ]


def link_sources(item: Any, analysis: Any, fields: Sequence[Field]) -> None:
    """Makes an item wait for the analyses that it draws on. Reading reports a circle."""
    if hasattr(item, "Inputs"):
        sources = reading.sources_of(item, fields)
        ahead = [one for one in sources if analysis not in (one, *one.OutListRecursive)]
        properties.assign(item, "Inputs", ahead)


def offer_cases(analysis: Any, entry: ItemType, values: Mapping[str, Any]) -> None:
    """Lets a script show a case as soon as it has added it."""
    named = values.get("case", values.get("name"))
    if entry.cases or named not in (None, *analysis.getEnumerationsOfProperty("Case")):
        _list_cases(analysis, reading.study_of(analysis))


def _list_cases(analysis: Any, study: Study) -> None:
    # A case stays on offer while its only load cannot be read.
    kept = analysis.getEnumerationsOfProperty("Case") if study.problem.fault else []
    properties.set_choices(analysis, "Case", list(dict.fromkeys([*kept, *study.cases])))


@changes.seldom_collected()
def refresh_anchors(sketch: Any) -> None:
    if not proxies.is_user_sketch(sketch):
        return
    holders = []
    with suppress(AnalysisError), guard():  # Reading reports it.
        for analysis in filter(reading.is_usable, proxies.analyses_of(sketch)):
            tolerance = reading.tolerance_of(analysis)
            for obj in (analysis, *proxies.parts_of(analysis)):
                with suppress(ValueError):
                    fields = reading.fields_of(obj, analysis)
                    if any(field.type in ANCHORED for field in fields):
                        holders.append((obj, fields, tolerance))
        anchoring.refresh(sketch, holders)


def link_figures(analysis: Any) -> None:
    inputs = inputs_of(analysis)
    for figure in proxies.figures_of(analysis):
        properties.assign(figure, "Inputs", inputs)


def _relink(analysis: Any) -> None:
    """After links or expressions were edited, so that the next recompute has the right order."""
    linking = [item for item in proxies.items_of(analysis) if hasattr(item, "Inputs")]
    before = [item.Inputs for item in linking]
    with changes.bookkeeping(analysis, *linking, *proxies.figures_of(analysis)):
        for item in linking:
            with suppress(ValueError):
                link_sources(item, analysis, reading.fields_of(item, analysis))
        link_figures(analysis)
    if before != [item.Inputs for item in linking]:
        changes.forget_studies(analysis)


def _mark_strays(document: Any) -> None:
    """An item or a figure outside every analysis must say so, and nothing else touches it."""
    analyses = proxies.analyses_in(document)
    held = {part.Name for analysis in analyses for part in proxies.parts_of(analysis)}
    for obj in document.Objects:
        if obj.Name not in held and (proxies.is_item(obj) or proxies.is_figure(obj)):
            obj.touch()
            obj.recompute()


def _finish(analysis: Any) -> None:
    """Catches up where FreeCAD drew the figures too early, or skipped them after a failure."""
    study = reading.study_of(analysis)
    with changes.bookkeeping(analysis):
        _list_cases(analysis, study)
    figures = proxies.figures_of(analysis)
    displaced = figure_sketch.any_displaced(figures, analysis)
    for figure in [one for one in figures if displaced or one.Proxy.study is not study]:
        figure.recompute()
        if figure.Proxy.study is not study:  # One of its own expressions failed.
            figure_sketch.fill(figure, Drawing())
        if figure.isValid():
            figure.purgeTouched()
        for user in figure.InList:
            if not (proxies.is_analysis(user) or proxies.is_folder(user)):
                user.enforceRecompute()
    if analysis.Proxy.study is not study:
        analysis.recompute()
        if analysis.isValid():
            analysis.purgeTouched()
            changes.touch_formulas_on(analysis)
    if not analysis.isValid():
        # FreeCAD skips whatever depends on a failed object, so cells would keep their numbers.
        for user in dict.fromkeys(analysis.InListRecursive):
            if user.isDerivedFrom("Spreadsheet::Sheet"):
                user.recompute()


def _is_due(analysis: Any) -> bool:
    """For one that FreeCAD did not recompute: whether it failed, or was displaced unnoticed."""
    failed = not all(one.isValid() for one in (analysis, *analysis.OutListRecursive))
    return failed or figure_sketch.any_displaced(proxies.figures_of(analysis), analysis)


class _Observer:
    """FreeCAD 1.1 gives no signal before a recompute, so nothing here may need one."""

    def __init__(self) -> None:
        self._recomputed: set[Any] = set()
        self._stirred: set[Any] = set()  # analyses whose figures are touched already
        self._edited: set[Any] = set()  # sketches, in the open transaction

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if changes.is_bookkeeping() or name in ("Visibility", "_GroupTouched"):
            return
        if obj.Document is None or obj.Name is None:
            return
        if proxies.is_figure(obj):
            changes.notes.pop(obj, None)
            changes.layouts.clear()
            self._stir(obj)
        elif proxies.is_ours(obj) or (name == "Group" and proxies.is_folder(obj)):
            changes.forget(obj)
            self._stir(obj)
        elif name in ("Geometry", "ExternalGeo") and proxies.is_user_sketch(obj):
            changes.forget(obj)
            self._edited.add(obj)
        elif name == "Placement":
            # What lies in a container moves with it, but does not depend on it.
            changes.forget_studies(None if hasattr(obj, "Group") else obj)

    def _stir(self, obj: Any) -> None:
        """Touches the figures, which cannot depend on the group that holds them."""
        document = obj.Document
        busy = document.Recomputing or document.Restoring or document.Transacting
        analysis = None if busy else proxies.owner_of(obj)
        if analysis is not None and analysis not in self._stirred:
            self._stirred.add(analysis)
            for one in (analysis, *proxies.figures_of(analysis)):
                one.touch()

    def _forget_all(self, *_: Any) -> None:
        changes.forget_all()
        self._stirred.clear()
        self._edited.clear()

    slotUndoDocument = slotRedoDocument = slotAbortTransaction = _forget_all
    slotDeletedDocument = slotDeletedObject = _forget_all

    def slotBeforeCloseTransaction(self, abort: bool) -> None:
        """Anchors follow each step in the Sketcher, recomputed or not, and are undone with it."""
        edited, self._edited = self._edited, set()
        for sketch in () if abort else edited:
            refresh_anchors(sketch)

    def slotRecomputedObject(self, obj: Any) -> None:
        if proxies.is_analysis(obj):
            self._recomputed.add(obj)
        elif not proxies.is_ours(obj) and any(map(proxies.is_ours, obj.InList)):
            changes.forget_studies(obj)  # A linked solid, say.

    def slotRecomputedDocument(self, document: Any) -> None:
        changes.layouts.clear()
        _mark_strays(document)
        usable = filter(reading.is_usable, proxies.analyses_in(document))
        due = [one for one in usable if one in self._recomputed or _is_due(one)]
        for analysis in due:
            _relink(analysis)
        for sketch in dict.fromkeys(analysis.Sketch for analysis in due):
            refresh_anchors(sketch)
        # One that draws on another has more inputs, so it comes later.
        for analysis in sorted(due, key=lambda one: len(set(one.OutListRecursive))):
            with suppress(AnalysisError), guard():
                _finish(analysis)
        changes.layouts.clear()
        self._recomputed.clear()
        self._stirred.clear()
