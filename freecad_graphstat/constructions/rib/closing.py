"""Eddy's closing-line construction: the thrust of an elastic rib from a trial funicular.

A curve's closing line is the straight line from which its ordinates meet the conditions of a
girder with the rib's hinges. With m the ordinates of the loads' funicular and η those of the axis,
M = m − H·η.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...drawing import scales
from ...errors import AnalysisError
from ...geometry import Array, norm
from ...i18n import tr
from ...statics.panels import Field
from .. import funicular as engine
from ..run import loads_at_edges
from ..thrust import ThrustLine
from .redundants import Redundants

ELASTIC_SLICES = 8
_RIGHT, _UP = np.eye(2)


@dataclass(frozen=True, eq=False)
class SecondFunicular:
    """Of horizontal loads, for a pole distance of 1. Its first string is upright at x = 0."""

    load_line: Array
    strings: Array

    @property
    def deflection(self) -> float:
        """Between its first and last strings, on the closing line."""
        return float(self.strings[-1, 1, 0])


class ClosingLines:
    """Places count from the left springing. A line is its height there and its slope."""

    def __init__(self, line: ThrustLine) -> None:
        self.line, self.run = line, line.run
        actions = line.slices.actions
        if not line.is_vertical or actions.couples.any() or self._has_end_couple():
            raise AnalysisError(tr("It takes vertical forces only."))
        if not line.is_upright:
            raise AnalysisError(tr("It needs a rib that neither overhangs nor stands upright."))
        self.rib = rib = Redundants(line.run)
        self.span = float(rib.corners[-1, 0])
        if abs(line.pole[0]) <= 1e-9 * line.response.force_scale:
            raise AnalysisError(tr("The rib has no thrust in this case."))

        levels = line.load_line[:, 1]
        self.trial_pole = np.array([-1.0, (levels.max() + levels.min()) / 2])
        curves = np.array([rib.y, self._trial_moments()]) * rib.on_rib
        self.axis_line, moment_line = lines = self._closing_lines(Field(rib.panels, curves))
        eta, m = (curves - lines[:, :1, None] - lines[:, 1:, None] * rib.x) * rib.on_rib
        self.eta, moments = Field(rib.panels, eta), curves[1]
        # A round pole distance that makes the trial about a seventh of the span high.
        usual = 7 * np.abs([m, moments]).max() / self.span
        self.is_loaded = bool(usual > 1e-9 * abs(line.pole[0]))
        self.trial_thrust = scales.round_near(
            usual if self.is_loaded else abs(line.pole[0]), "force"
        )
        self.trial_pole[0] = -self.trial_thrust
        self.trial = moments / self.trial_thrust
        self.trial_line = moment_line / self.trial_thrust
        self.m = Field(rib.panels, m / self.trial_thrust)

    def _has_end_couple(self) -> bool:
        model = self.line.response.model
        free = [one.joint for one in model.supports if one.kind != "fixed"]
        return bool(self.line.response.loads.at_joints[free, 2].any())

    def _trial_moments(self) -> Array:
        """The trial funicular's height times its pole distance, from the loads alone."""
        run, panels = self.run, self.rib.panels
        shear = run.integral(self.line.response.spans.intensity[..., 1]).values
        sudden = np.cumsum(np.concatenate([[0], loads_at_edges(run)[1:-1, 1]]))
        shear[run.order] += sudden[:, None] - self.trial_pole[1]
        return run.integral(shear * panels.tangents[..., 0]).values

    def _closing_lines(self, curves: Field) -> Array:
        """Of the axis and of the trial's moments, which alone have a misfit to take up."""
        rib, scale = self.rib, np.array([1, 1 / self.span])
        hinges = rib.hinges[[0, -1]] if len(rib.hinges) > 2 else rib.hinges
        matrix, known = rib.at_edges(hinges)[:, :2] * scale, self.run.read(curves, hinges)
        if len(hinges) < 2:
            # Each straight line that vanishes at the hinges gives one more condition.
            free = matrix[:, ::-1] * (1, -1) if len(hinges) else np.eye(2)
            basis, weight = rib.moments[:2] * scale[:, None, None], rib.total(rib.bending)
            products = rib.total(basis[:, None] * basis * rib.bending)
            sums = rib.total(basis[:, None] * curves.values * rib.bending)
            sums[:, 1] -= rib.misfits[:2] * scale
            matrix = np.concatenate([matrix, free @ products / weight])
            known = np.concatenate([known, free @ sums / weight])
        return np.linalg.solve(matrix, known).T * scale

    @cached_property
    def third_hinge(self) -> Array | None:
        """Its station, in a rib that is determinate."""
        inner = self.rib.hinges[1:-1].astype(float)
        if not len(inner):
            return None
        return inner[[np.abs(self.run.read(self.eta, inner)).argmax()]]

    @cached_property
    def _mean_bending(self) -> float:
        return float(self.rib.total(self.rib.bending)) / self.span

    @cached_property
    def second_funiculars(self) -> tuple[SecondFunicular, SecondFunicular]:
        """Of the trial's ordinates and of the axis's, both hung at the heights η."""
        return self._second(self.m), self._second(self.eta)

    def _second(self, ordinates: Field) -> SecondFunicular:
        run, loads = self.run, ordinates.values * self.rib.bending / self._mean_bending
        signs = np.sign(ordinates.values[run.order])
        turns = (signs[1:, 0] != signs[:-1, -1]).nonzero()[0] + 1
        breaks = np.concatenate([run.stations(*ordinates.zeros()), turns])
        totals = run.integral(np.array([loads, loads * self.eta.values]))
        sums = run.read(totals, run.divide(breaks, ELASTIC_SLICES))
        sizes, moments = (sums[1:] - sums[:-1]).T
        kept = np.abs(sizes) > 1e-12 * self.span**2
        sizes, heights = sizes[kept], moments[kept] / sizes[kept]
        actions = engine.Actions(heights[:, None] * _UP, sizes[:, None] * _RIGHT, 0 * sizes)
        # A pole distance of the loads' own size keeps the strings clear of the loads' direction.
        distance = float(np.abs(sizes).sum()) or 1.0
        polygon = engine.funicular(actions, distance * _UP, np.zeros(2), _RIGHT)
        strings = polygon.strings(polygon.meets(len(sizes), np.zeros(2), _RIGHT))
        return SecondFunicular(actions.load_line, strings * (distance, 1))

    @cached_property
    def imposed(self) -> float:
        """The span's free growth Δ, against the thrust."""
        return float(self.rib.misfits @ [*self.axis_line, 1.0])

    @property
    def imposed_deflection(self) -> float:
        """Δ, as it is added to the first of the second funiculars."""
        return self.imposed / self._mean_bending / self.trial_thrust

    @cached_property
    def thrust(self) -> float:
        """As it is scaled off the figure."""
        if self.third_hinge is not None:
            m, eta = (self.run.read(one, self.third_hinge)[0] for one in (self.m, self.eta))
            return float(self.trial_thrust * m / eta)
        loads, axis = self.second_funiculars
        if abs(axis.deflection) <= 1e-14 * self.span**3:
            raise AnalysisError(tr("It needs a rib that is not straight."))
        return self.trial_thrust * (loads.deflection + self.imposed_deflection) / axis.deflection

    @cached_property
    def dividing_point(self) -> Array:
        way = np.array([1, self.trial_line[1]])
        return engine.intersection(self.trial_pole, way, np.zeros(2), _UP)

    @cached_property
    def pole(self) -> Array:
        return self.dividing_point - self.thrust * np.array([1, self.axis_line[1]])

    def strings(self, pole: Array, height: float) -> Array:
        """The funicular from a pole, starting `height` above the left springing."""
        start, actions = self.run.corners[0], self.line.slices.actions
        polygon = engine.funicular(actions, pole, start + height * _UP, _UP)
        return polygon.strings(polygon.meets(len(actions), self.run.corners[-1], _UP))

    @cached_property
    def true_strings(self) -> Array:
        first = self.m.ends[self.run.order[0], 0] * self.trial_thrust / self.thrust
        return self.strings(self.pole, self.axis_line[0] + first)

    @property
    def errors(self) -> dict[str, float]:
        """How far the thrust and the thrust line lie from the solver's."""
        return {
            "thrust": abs(self.thrust / self.line.pole[0] + 1),
            "line": float(norm(self.true_strings - self.line.strings).max() / self.span),
        }
