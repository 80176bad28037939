"""One state of one analysis: solved on demand, drawn on demand, with or without FreeCAD."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from .. import units
from ..constructions import deflection, form, symbols
from ..drawing import layout
from ..drawing.canvas import Canvas, Style, notice
from ..drawing.model import Drawing, Placed, Plate
from ..errors import AnalysisError
from ..geometry import Point
from ..i18n import tr
from ..statics.diagnosis import MechanismError
from ..statics.network import PlaceError
from ..units import METRIC, UnitSystem
from . import cases, registry
from .fields import clean_all
from .schema import Problem, Solution, Table, View


@dataclass(frozen=True)
class Look:
    """The user's preferences for figures."""

    units: UnitSystem = METRIC
    text_size: float = 1.0
    moments_on_tension_side: bool = True
    quick: bool = False
    bare: bool = False  # all figures but the structure are lines alone


class Figure(NamedTuple):
    """A figure that is asked for: its role, and values for its type's fields."""

    role: str
    values: Mapping[str, Any] = {}
    fault: str = ""  # why its values could not be read


@dataclass(eq=False)
class Study:
    problem: Problem
    look: Look = field(default_factory=Look)
    shown: str = ""

    def __post_init__(self) -> None:
        self.kind = registry.kind(self.problem.kind)
        if chosen := self.problem.settings.get("units"):
            self.look = replace(self.look, units=units.SYSTEMS[chosen])
        self.cases = cases.all_cases(self.kind, self.problem)
        if self.shown not in self.cases:
            self.shown = self.cases[0]
        self._drawings: dict[str, Drawing] = {}

    @cached_property
    def _outcome(self) -> Solution | AnalysisError:
        try:
            with units.using(self.look.units):
                return self.problem.fault or self.kind.solve(self.problem)
        except AnalysisError as error:
            return error

    @property
    def solution(self) -> Solution:
        if isinstance(self._outcome, AnalysisError):
            raise self._outcome.with_traceback(None)
        return self._outcome

    def case(self, name: str | None) -> str:
        if name is not None and name not in self.cases:
            message = tr("There is no case “{name}”. The cases are {cases}.")
            raise ValueError(message.format(name=name, cases=", ".join(self.cases)))
        return self.shown if name is None else name

    def result(self, case: str | None = None) -> Any:
        with units.using(self.look.units):
            result = self.solution.result(self.case(case))
            for design in filter(None, (self.solution.design, self.solution.connections)):
                result = copy(result)
                result.checks = [*result.checks, *design.checks]
                result.warnings = [*result.warnings, *design.warnings]
            return result

    def tables(self, case: str | None = None) -> list[Table]:
        with units.using(self.look.units):
            design, connections = self.solution.design, self.solution.connections
            found = self.solution.tables(self.case(case)) + ([design.table()] if design else [])
            return found + (connections.tables if connections else [])

    def outputs(self, case: str | None = None) -> dict[str, float]:
        with units.using(self.look.units):
            return self.solution.outputs(self.case(case))

    def describe(self, member: int, case: str | None = None) -> str:
        with units.using(self.look.units):
            return self.solution.describe(member, self.case(case))

    def error(self, case: str | None = None) -> AnalysisError | None:
        """Why a case cannot be solved, if it cannot. Without one, why any cannot."""
        for name in [self.shown, *self.cases] if case is None else [case]:
            try:
                with units.using(self.look.units):
                    self.solution.result(self.case(name))
                    _ = self.solution.design, self.solution.connections
            except AnalysisError as error:
                return error
        return None

    def warnings(self) -> list[str]:
        """Those of all cases, each once."""
        found = (warning for case in self.cases for warning in self.result(case).warnings)
        return list(dict.fromkeys(found))

    def still_needs(self) -> list[str]:
        """The type of item to add next for each thing that is missing."""
        return [group[0] for group in self.kind.needs if not self.problem.of_type(*group)]

    @cached_property
    def _style(self) -> Style:
        size, height = 1000.0, 16.0
        if len(self.problem.curves) and self.problem.curves.size > 0:
            size, height = self.problem.curves.size, self.kind.lettering(self.problem)
        height = self.problem.settings.get("text_height") or height * self.look.text_size
        return Style(
            "",
            max(height, 1e-6 * size),
            size,
            moments_on_tension_side=self.look.moments_on_tension_side,
            quick=self.look.quick,
        )

    def drawing(self, figure: Figure) -> Drawing:
        """A figure that cannot be drawn comes back as a notice that says why."""
        key = repr(figure)
        if key not in self._drawings:
            with units.using(self.look.units):
                self._drawings[key] = self._draw(figure)
        return self._drawings[key]

    def _draw(self, figure: Figure) -> Drawing:
        entry = self.kind.figure(figure.role)
        style = replace(self._style, title=tr(entry.title))
        if figure.fault:
            return notice(style, figure.fault)
        try:
            values = clean_all(entry.fields, figure.values)
            case = self.case(values["case"])
        except ValueError as error:
            return notice(style, str(error))
        if failure := self.error(case):
            if entry is self.kind.figures[0]:
                return self._draft(replace(style, case=case if entry.per_case else ""), failure)
            return Drawing(style.title, style.text_height, absence=str(failure))
        try:
            caption = self.solution.caption(case) if entry.per_case else ""
            bare = self.look.bare and entry is not self.kind.figures[0]
            style = replace(style, case=caption, scale=values["fixed_scale"] or 0, bare=bare)
            drawing = entry.draw(View(self.solution, case, style, values))
            if entry is self.kind.figures[0]:
                drawing.handles += self.solution.handles(case)
            return drawing
        except (AnalysisError, PlaceError) as error:
            return notice(style, str(error))

    def _draft(self, style: Style, error: AnalysisError) -> Drawing:
        """What has been given so far, with the fault marked. None of it is a result."""
        canvas = Canvas(replace(style, title=tr("Not solved"), case=""))
        form.members(canvas, self.problem.curves, "construction", geometry=False)
        for entry in self.kind.items:
            listed = self.problem.of_type(entry.name)
            shown = [item for item in listed if item.values.get("case", style.case) == style.case]
            if entry.draft and shown:
                entry.draft(canvas, self.problem, shown)
        if isinstance(error, MechanismError):
            deflection.mechanism(canvas, error)
        symbols.faults(canvas, error.places)
        canvas.note(str(error))
        canvas.drawing.absence = str(error)
        return canvas.finish(scale_bar=False)

    def default_figures(self) -> list[Figure]:
        return [Figure(entry.role) for entry in self.kind.figures if entry.default]

    def offsets(self, figures: Sequence[Figure]) -> list[Point]:
        """Where each figure stands if nobody moves it. A second structure goes below the first."""
        structure = Figure(self.kind.figures[0].role)
        main = next((one for one in figures if one.role == structure.role), structure)
        drawings = [self.drawing(one) for one in figures]
        others = [
            k for k, one in enumerate(figures) if one is not main and drawings[k].bounds.any()
        ]
        positions = [self.kind.figure(figures[k].role).position for k in others]
        placed = layout.arrange(
            [(self.drawing(main), layout.ON)]
            + [
                (drawings[k], layout.BELOW if position == layout.ON else position)
                for k, position in zip(others, positions, strict=True)
            ]
        )
        found = dict(zip(others, placed[1:], strict=True))
        return [found.get(k, (0.0, 0.0)) for k in range(len(figures))]

    def plate(
        self, figures: Sequence[Figure] | None = None, offsets: Sequence[Point] | None = None
    ) -> Plate:
        """The figures for a file, the structure always among them. Raises if there is no result."""
        if error := self.error():
            raise error
        figures = self.default_figures() if figures is None else figures
        offsets = self.offsets(figures) if offsets is None else offsets
        placed = [
            Placed(one.role, self.drawing(one), offset)
            for one, offset in zip(figures, offsets, strict=True)
            if self.drawing(one).texts
        ]
        structure = Figure(self.kind.figures[0].role)
        if all(one.role != structure.role for one in figures):
            placed.insert(0, Placed(structure.role, self.drawing(structure), (0.0, 0.0)))
        return Plate(self.problem.title, placed)
