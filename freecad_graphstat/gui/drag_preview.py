"""The figures of a drag in progress. They stand in for the document's, which stay as they are."""

from collections.abc import Mapping
from typing import Any

from pivy import coin

from .. import progress
from ..constructions import form
from ..document import proxies, reading
from ..drawing.canvas import Canvas, Style
from ..geometry import Curves
from ..kinds import registry
from ..kinds.study import Study
from ..kinds.variation import MOST_LETTERED_IN_MOTION, Variation
from . import background, camera
from .figure_display import display_of
from .qt import QtCore
from .scene import Scene

_REST_MS = 150


class Preview:
    """Of an analysis, of those that share its sketch if that `moves`, and of all that they feed."""

    def __init__(self, analysis: Any, view: Any, moves: bool) -> None:
        self._analysis, self._palette = analysis, background.palette()
        self._root, self._node = view.getSceneGraph(), coin.SoSeparator()
        self._hidden: list[tuple[Any, int]] = []
        self._is_shown = False
        self._outline = self._stand_in(analysis.Sketch) if moves else None
        self._parts: list[tuple[Any, Variation, list[Scene]]] = []
        usable = [
            one
            for one in proxies.analyses_in(analysis.Document)
            if one.Kind in registry.KINDS and not proxies.is_from_newer_release(one)
        ]
        # An analysis depends on more objects than any that feeds it.
        for one in sorted(usable, key=lambda one: len(one.OutListRecursive)):
            fed = any(part[0] in one.OutListRecursive for part in self._parts)
            if fed or one == analysis or (moves and one.Sketch == analysis.Sketch):
                self._add(one)
        self._root.addChild(self._node)
        self._last: tuple[Curves | None, Mapping[str, Mapping[str, Any]]] = None, {}
        self._rest = QtCore.QTimer()
        self._rest.setSingleShot(True)
        self._rest.timeout.connect(self._add_lettering)

    def _add(self, analysis: Any) -> None:
        study = reading.study_of(analysis)
        roles = {entry.role for entry in study.kind.figures}
        figures = [
            figure
            for figure in proxies.figures_of(analysis)
            if figure.ViewObject.Visibility and figure.Role in roles
        ]
        variation = Variation(study, [reading.figure_of(one, analysis) for one in figures])
        self._parts.append((analysis, variation, [self._stand_in(one) for one in figures]))

    def _stand_in(self, obj: Any) -> Scene:
        scene, placed = Scene(), coin.SoSeparator()
        placed.addChild(camera.transform_for(obj.getGlobalPlacement()))
        placed.addChild(scene.node)
        self._node.addChild(placed)
        # In Coin only: Visibility is part of the document.
        display = display_of(obj)
        for switch in (obj.ViewObject.SwitchNode, *([display.switch] if display else [])):
            self._hidden.append((switch, switch.whichChild.getValue()))
        return scene

    def show(
        self, curves: Curves | None = None, changed: Mapping[str, Mapping[str, Any]] = {}
    ) -> Study:
        """Returns the study of the analysis that is dragged."""
        if not self._is_shown:
            self._is_shown = True
            for switch, _ in self._hidden:
                switch.whichChild = coin.SO_SWITCH_NONE
        if self._outline and curves is not None:
            canvas = Canvas(Style("", 1.0, 1.0))
            form.members(canvas, curves, "construction")
            self._outline.show(canvas.drawing, self._palette)
        bare = sum(len(scenes) for *_, scenes in self._parts) > MOST_LETTERED_IN_MOTION
        dragged = self._show_figures(curves, changed, bare)
        if bare:
            self._last = curves, changed
            self._rest.start(_REST_MS)
        return dragged

    def _add_lettering(self) -> None:
        with progress.unreported():
            self._show_figures(*self._last, bare=False)

    def _show_figures(
        self, curves: Curves | None, changed: Mapping[str, Mapping[str, Any]], bare: bool
    ) -> Study:
        varied: dict[Study, Study] = {}
        for analysis, variation, scenes in self._parts:
            study, figures = variation.vary(
                curves if analysis.Sketch == self._analysis.Sketch else None,
                changed if analysis == self._analysis else {},
                varied,
                bare,
            )
            varied[variation.study] = study
            for figure, scene in zip(figures, scenes, strict=True):
                scene.show(study.drawing(figure), self._palette)
            if analysis == self._analysis:
                dragged = study
        return dragged

    def close(self) -> None:
        self._rest.stop()
        self._root.removeChild(self._node)
        for switch, child in self._hidden:
            switch.whichChild = child
