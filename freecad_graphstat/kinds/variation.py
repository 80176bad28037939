"""Studies that differ a little from given ones, for the frames of a drag."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ..geometry import Curves, Point
from ..statics import anchors
from ..statics.anchors import Elements
from ..statics.network import PlaceError
from .fields import ANCHORED, PLACE, Field
from .schema import Link, Problem
from .study import Figure, Study

# More figures than this are lettered only once the pointer rests, so that they keep up with it.
MOST_LETTERED_IN_MOTION = 8


class Variation:
    """Places stay on their elements. Scales and lettering stay too, so that nothing jumps."""

    def __init__(self, study: Study, figures: Sequence[Figure]) -> None:
        self.study, self._figures = study, []
        problem = study.problem
        for figure in figures:
            drawing = study.drawing(figure)
            scale = {} if drawing.absence else {"fixed_scale": drawing.scale}
            self._figures.append(figure._replace(values={**figure.values, **scale}))
        height = study.drawing(Figure(study.kind.figures[0].role)).text_height
        self._settings = problem.settings | {"text_height": height}

        self._spots: dict[Point, tuple[int, float]] = {}
        elements, tolerance = _unnamed(problem.curves), problem.tolerance
        holders: list[Any] = [(study.kind.settings, problem.settings)]
        holders += [(study.kind.item(item.type).fields, item.values) for item in problem.items]
        holders += [(study.kind.figure(one.role).fields, one.values) for one in figures]
        for place in {place for holder in holders for place in _places(*holder)}:
            with suppress(PlaceError):  # The study reports it.
                self._spots[place] = anchors.grasp(elements, place, tolerance).spots[0]

    def vary(
        self,
        curves: Curves | None = None,
        changed: Mapping[str, Mapping[str, Any]] = {},
        sources: Mapping[Study, Study] = {},
        bare: bool = False,
    ) -> tuple[Study, list[Figure]]:
        """`changed` has new values by item key, with "" for the analysis."""
        kind, old = self.study.kind, self.study.problem
        moved = {} if curves is None else self._moved(curves)

        def varied(fields: Sequence[Field], values: Mapping[str, Any]) -> dict[str, Any]:
            new = dict(values)
            for field in fields:
                value = new.get(field.name)
                if field.type == PLACE and value:
                    new[field.name] = moved.get(value, value)
                elif field.type in ANCHORED and value:
                    new[field.name] = [moved.get(place, place) for place in value]
                elif isinstance(value, Link):
                    new[field.name] = value._replace(study=sources.get(value.study, value.study))
            return new

        items = []
        for item in old.items:
            values = varied(kind.item(item.type).fields, item.values)
            items.append(replace(item, values=values | dict(changed.get(item.key, ()))))
        problem: Problem = replace(
            old,
            curves=old.curves if curves is None else curves,
            settings=varied(kind.settings, self._settings) | dict(changed.get("", ())),
            items=items,
        )
        figures = [
            one._replace(values=varied(kind.figure(one.role).fields, one.values))
            for one in self._figures
        ]
        look = replace(self.study.look, quick=True, bare=bare)
        return Study(problem, look, self.study.shown), figures

    def _moved(self, curves: Curves) -> dict[Point, Point]:
        elements = _unnamed(curves)
        return {place: elements.point(*spot) for place, spot in self._spots.items()}


def _unnamed(curves: Curves) -> Elements:
    return Elements(curves, [""] * len(curves))


def _places(fields: Sequence[Field], values: Mapping[str, Any]) -> list[Point]:
    places: list[Point] = []
    for field in fields:
        if field.type in ANCHORED and (value := values.get(field.name)):
            places += [value] if field.type == PLACE else value
    return places
