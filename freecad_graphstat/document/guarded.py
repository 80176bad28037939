"""A fault in our own code must end like any other failure: with no result and no old figure."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import FreeCAD

from ..drawing.model import Drawing
from ..errors import AnalysisError
from ..i18n import tr
from ..kinds.study import Figure, Study


@contextmanager
def guard() -> Iterator[None]:
    """Turns any exception into an AnalysisError, and logs where an unexpected one came from."""
    try:
        yield
    except AnalysisError:
        raise
    except Exception as error:
        FreeCAD.Console.PrintError(traceback.format_exc())
        message = tr(
            "GraphStat failed unexpectedly ({cause}). This is a fault in GraphStat; "
            "please report it, with this document."
        )
        raise AnalysisError(message.format(cause=f"{type(error).__name__}: {error}")) from error


class GuardedStudy(Study):
    def __post_init__(self) -> None:
        super().__post_init__()
        self._failures: dict[str, AnalysisError] = {}

    def result(self, case: str | None = None) -> Any:
        name = self.case(case) if self.problem.fault is None else self.shown
        if name in self._failures:
            raise self._failures[name].with_traceback(None)
        try:
            with guard():
                return super().result(name)
        except AnalysisError as error:
            self._failures[name] = error
            raise

    def _draw(self, figure: Figure) -> Drawing:
        try:
            with guard():
                return super()._draw(figure)
        except AnalysisError as error:
            return Drawing(absence=str(error))
