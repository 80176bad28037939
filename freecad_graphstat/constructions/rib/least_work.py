"""Wolfe's least-work curve: the work stored in the rib, for funiculars of several thrusts."""

from functools import cached_property

import numpy as np
from scipy.linalg import null_space

from ... import units
from ...drawing import scales
from ...drawing.canvas import Canvas, Style, segments
from ...drawing.model import Drawing
from ...errors import AnalysisError
from ...geometry import Array, Spline, norm, paired
from ...i18n import tr
from ..run import Run
from .redundants import Redundants

_PARABOLA = np.linalg.pinv(np.vander(np.arange(-2, 3), 3))  # through five trials


class LeastWork:
    """Each trial has the thrust asked for, and the best values of the other unknowns."""

    def __init__(self, run: Run) -> None:
        self.rib = rib = Redundants(run)
        response = rib.response
        if len(rib.hinges) > 2:
            raise AnalysisError(tr("Three hinges fix the thrust, so there is nothing to try."))
        others = np.flatnonzero(~run.includes)
        springs = any(any(one.springs) for one in response.model.supports)
        plain = rib.is_held and not len(others)
        self.tie = np.empty(0, int) if plain else rib.tie
        if springs or not (plain or self._is_simply_tied(others)):
            raise AnalysisError(
                tr("It needs a rib alone on two rigid abutments, or one with a straight tie.")
            )
        self.thrust = -float(response.force.ends[0, run.order[0], 0])
        self._unit = self._best_state()
        self._unit_fields = np.einsum("s,fspk->fpk", self._unit, [rib.moments, rib.axials])

    def _is_simply_tied(self, others: Array) -> bool:
        """Hangers on a straight tie take no part in a change of thrust."""
        rib = self.rib
        pairs, supports = rib.response.network.pairs, rib.response.model.supports
        hangers = pairs[np.setdiff1d(others, rib.tie)]
        feet = hangers[np.isin(hangers, pairs[rib.tie])]
        simple = sorted(one.kind for one in supports) == ["pin", "roller"]
        return bool(simple and len(rib.tie) and len(set(feet.tolist())) == len(hangers))

    def _best_state(self) -> Array:
        """The state of unit thrust that stores the least work."""
        rib, size = self.rib, float(norm(self.rib.corners[-1]))
        scale = np.array([size, 1, 1])
        rows = rib.at_edges(rib.hinges) * scale / size
        states = (null_space(rows).T if len(rows) else np.eye(3)) * scale
        moments, axial = rib.moments, rib.axials
        of_units = rib.total(
            moments[:, None] * moments * rib.bending + axial[:, None] * axial * rib.stretching
        )
        flexibility = states @ of_units @ states.T
        if np.abs(states[:, 2]).max() < 1e-9 or np.linalg.cond(flexibility) > 1e13:
            raise AnalysisError(tr("The thrust of this rib cannot be varied."))
        state = np.linalg.solve(flexibility, states[:, 2]) @ states
        return state / state[2]

    def work(self, thrusts: Array) -> Array:
        """Σ M²/2EI + N²/2EA, with what imposed strains and movements add to it."""
        rib, response, extra = self.rib, self.rib.response, thrusts - self.thrust
        moment, added = extra[:, None, None] * self._unit_fields[:, None]
        moment, axial = response.moment.values + moment, response.axial.values + added
        stored = (moment**2 * rib.bending + axial**2 * rib.stretching) / 2
        work = rib.total(stored + added * rib.free_strain)
        if len(self.tie):
            pull = extra * norm(self._unit[1:]) * np.sign(rib.corners[-1, 0])
            lengths = response.network.members.lengths[self.tie]
            forces = response.bar_forces[self.tie] + pull[:, None]
            work += forces**2 @ (lengths / rib.stiffness.EA[self.tie]) / 2
            return work + pull * response.loads.lengthening[self.tie].sum()
        joints = [one.joint for one in response.model.supports]
        order = [joints.index(joint) for joint in rib.run.joints[[0, -1]].tolist()]
        return work - extra * (self._unit @ rib.end_work(response.loads.settlements[order]))

    @cached_property
    def trials(self) -> tuple[Array, Array]:
        """Five round thrusts, over which the work about doubles, and the work of each."""
        probe = max(abs(self.thrust), self.rib.response.force_scale) or 1.0
        least, more = self.work(np.array([self.thrust, self.thrust + probe]))
        share = min(max(np.sqrt(least / (more - least)) / 2, 0.01), 0.5)
        step = scales.round_near(probe * share, "force")
        thrusts = (round(self.thrust / step) + np.arange(-2, 3)) * step
        return thrusts, self.work(thrusts)

    @cached_property
    def lowest(self) -> float:
        """The thrust at the foot of the parabola through the trials."""
        thrusts, works = self.trials
        square, linear, _ = _PARABOLA @ works
        return float(thrusts[2] - linear / (2 * square) * (thrusts[1] - thrusts[0]))


def least_work_curve(found: LeastWork, style: Style) -> Drawing:
    canvas, h = Canvas(style), style.text_height
    thrusts, works = found.trials
    extent = float(thrusts[-1] - thrusts[0])
    scale = canvas.fit(extent, 0.5, "force")
    (least,) = found.work(np.array([found.lowest]))
    floor = min(least, 0.0)
    heights = 0.25 * style.size / (works.max() - floor)
    points = paired((thrusts - thrusts[0]) / scale, (works - floor) * heights)
    foot = np.array([(found.lowest - thrusts[0]) / scale, (least - floor) * heights])
    canvas.lines(points[[0, -1]] * (1, 0) + [(-h, 0), (h, 0)], "closing", geometry=True)
    canvas.lines(segments(points * (1, 0), points), "construction", geometry=True)
    canvas.curve(Spline.conic(points[::2], 1.0), "funicular", geometry=True)
    canvas.dots(points)
    canvas.circles(foot, 0.4 * h, "funicular")
    if style.bare:
        return canvas.finish()
    canvas.lines(segments(foot, foot + (0, 5 * h)), "dimension")
    words = tr("least at H = {thrust}", thrust=units.text(found.lowest, "force"))
    canvas.label_points([words], foot + (0, 5 * h), (0, 1))
    system = units.current()
    names = [system.number(thrust, "force") for thrust in thrusts.tolist()]
    canvas.label_points(names, points * (1, 0), (0, -1), size=0.85)
    if found.rib.stiffness.known:
        sizes = [system.number(work, "moment") for work in works.tolist()]
        measure = tr("in {unit}", unit=system.symbols["moment"])
    else:
        sizes = [units.number(share) for share in (works / works.max()).tolist()]
        measure = tr("as a share of the greatest")
    canvas.label_points(sizes, points, (0, 1), size=0.85)
    canvas.note(
        tr(
            "The work of bending and shortening, {measure}, against the trial thrust in {unit}.",
            measure=measure,
            unit=system.symbols["force"],
        )
    )
    size = max(abs(found.thrust), extent)
    canvas.check(
        tr("Against the solver, H has error {thrust}."),
        thrust=abs(found.lowest - found.thrust) / size,
    )
    return canvas.finish()
