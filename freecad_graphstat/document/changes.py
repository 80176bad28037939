"""Knowing when what was read from a document no longer holds."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

# Whatever was read from each sketch, and each analysis's study and layout, by the object.
sketches: dict[Any, Any] = {}
studies: dict[Any, Any] = {}
layouts: dict[Any, Any] = {}
# What was read from each of our objects since it last changed, by the name of what it is.
notes: dict[Any, dict[str, Any]] = {}

_bookkeeping = False


def notes_on(obj: Any) -> dict[str, Any]:
    return notes.setdefault(obj, {})


def forget(obj: Any = None) -> None:
    """Drops what is known of `obj` and the studies that depend on it; without one, all studies."""
    if obj is not None:
        sketches.pop(obj, None)
        notes.pop(obj, None)
    forget_studies(obj)


def forget_studies(obj: Any = None) -> None:
    if not studies:
        return
    if obj is None:
        studies.clear()
        return
    for user in (obj, *obj.InListRecursive):
        studies.pop(user, None)


def forget_all() -> None:
    sketches.clear()
    studies.clear()
    layouts.clear()
    notes.clear()


def is_bookkeeping() -> bool:
    return _bookkeeping


def is_touched(obj: Any) -> bool:
    return "Touched" in obj.State


@contextmanager
def bookkeeping(*objects: Any) -> Iterator[None]:
    """For changes that alter no result. Those of `objects` that were up to date stay so."""
    global _bookkeeping
    settled = [obj for obj in objects if not is_touched(obj)]
    before, _bookkeeping = _bookkeeping, True
    try:
        yield
    finally:
        _bookkeeping = before
        for obj in settled:
            obj.purgeTouched()


@contextmanager
def seldom_collected() -> Iterator[None]:
    """A large figure makes so many small objects that Python would keep searching for garbage."""
    usual = gc.get_threshold()
    gc.set_threshold(50_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def touch_formulas_on(obj: Any) -> None:
    """After a change that FreeCAD's recompute did not see: marks what calculates from `obj`."""
    for user in obj.InList:
        if user.ExpressionEngine or user.isDerivedFrom("Spreadsheet::Sheet"):
            user.enforceRecompute()
