"""The plane solver: bars, beams and curved ribs, with one factorisation for every load."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property

import numpy as np

from .. import units
from ..errors import AnalysisError
from ..geometry import Array, direction, dot, left_of
from ..i18n import tr
from . import diagnosis
from .assembly import Assembly
from .member_loads import SimpleSpans, simple_spans
from .model import Loads, Model
from .network import Spot
from .response import Response, cleaned
from .stiffness import missing_stiffness, stiffness_of
from .system import IndefiniteForcesError, MixedSystem, State
from .tension_only import Shortening, SlackMechanismError, pretensioned

# A mechanism holds a load if it leaves over no more than this share of the greatest joint load.
# It is what drawing a funicular shape to within the default joint tolerance can leave.
BALANCE = 5e-5
# Forces this many times the whole load arise only within that tolerance of a mechanism.
_RUNAWAY = 2e4

# From the loads on the joints, the horizontal reaction at each support that is prescribed.
Assumption = Callable[[Array], Array]


class Structure:
    def __init__(self, model: Model) -> None:
        if not model.supports:
            raise AnalysisError(
                tr("The structure has no support. Select a joint and add a pin or a roller.")
            )
        self.model = model
        self.stiffness = stiffness_of(model)
        self.assembly = assembly = Assembly(model, self.stiffness)
        self.system = MixedSystem(
            assembly.equilibrium(), assembly.flexibility(), assembly.stand_in()
        )

    def solve(self, loads: Loads, assume: Assumption | None = None, taut: bool = False) -> Response:
        """With `taut`, no bar goes slack and no support lifts off."""
        with self.diagnosing():
            return self._solve(loads, assume, taut)

    def unit_forces(self, f: Array, v: Array, stand_in_v: Array) -> Array:
        """The unknown forces under many loads of size 1, each a column."""
        with self.diagnosing():
            unresisted = self.system.unresisted(f)
            sizes = np.abs(unresisted).max(axis=0)
            if sizes.max() > 1e-7:
                motion = self.assembly.per_joint(unresisted[:, sizes.argmax()])[:, :2]
                raise diagnosis.mechanism(self.model, motion, tr(" under a moving load"))
            state = self.system.under_load(f - unresisted, v, stand_in_v)
        sizes = np.abs(state.forces[self.assembly.column[:, 0]]).max(axis=0)
        if sizes.max() > _RUNAWAY:
            raise self._near_mechanism(state.movements[:, sizes.argmax()])
        return state.forces

    @contextmanager
    def diagnosing(self) -> Iterator[None]:
        try:
            yield
        except IndefiniteForcesError:
            if not self.assembly.stand_in_stretch.any():
                stretch = self.system.F.matrix().diagonal()[self.assembly.column[:, 0]]
                uneven = diagnosis.uneven_stiffness(self.model.network, stretch)
                raise uneven or self._near_mechanism() from None
            raise AnalysisError(
                tr(
                    "The forces depend on how the members stretch, since they are held at both "
                    "ends. Give them E and A, or put a roller in place of a pin."
                )
            ) from None
        except SlackMechanismError as error:
            motion = self.assembly.per_joint(error.movements)[:, :2]
            cause = tr(" once its tension-only bars go slack")
            if np.isin(error.bars, self.assembly.reactions).any():
                cause = tr(" once it lifts off its supports")
            raise diagnosis.mechanism(self.model, motion, cause) from None

    def _solve(self, loads: Loads, assume: Assumption | None, taut: bool) -> Response:
        assembly, system = self.assembly, self.system
        spans = simple_spans(assembly.panels, loads) if loads.on_members else None
        joint_loads = self.joint_loads(loads, spans)
        known, assumed = joint_loads.copy(), np.zeros(len(self.model.supports))
        if assume is not None:
            assumed = assume(joint_loads)
            known[[support.joint for support in self.model.supports], 0] += assumed
        f = (known * assembly.to_rows)[assembly.has_freedom]
        warnings = [*self.model.network.warnings]
        if not system.is_rigid:
            f = self._balanced(f, warnings)
        warnings += self._assumptions

        # Loads that balance each other on a member leave only round-off for the joints.
        within = 0.0 if spans is None else float(np.abs(spans.force).max())
        f = cleaned(f, 1e-2 * within)
        state = system.under_load(f, *self._load_deformations(spans))
        gain = np.abs(state.forces[assembly.column[:, 0]]).max() / (
            max(np.abs(f).sum(), within) or np.inf
        )
        if gain > _RUNAWAY:
            raise self._near_mechanism(state.movements)
        if gain > diagnosis.GREAT_GAIN:
            warnings.append(diagnosis.gain_warning(gain))
        for extra in (self._imposed(loads), self._pretension):
            if extra is not None:
                state = state.plus(extra)
        state, slack = self._slacken(state, taut)
        if not all(np.isfinite(part).all() for part in state):
            raise AnalysisError(tr("The loads or stiffnesses are out of range. Check their units."))
        response = Response(self, loads, spans, joint_loads, state, slack, warnings)
        response.reactions[:, 0] += assumed
        return response

    def joint_loads(self, loads: Loads, spans: SimpleSpans | None) -> Array:
        network = self.model.network
        joint_loads = loads.at_joints.copy()
        if spans is not None:
            np.add.at(joint_loads[:, :2], network.pairs, spans.to_joints)
        spinning = network.joints[(joint_loads[:, 2] != 0) & ~self.assembly.has_freedom[:, 2]]
        if len(spinning):
            message = tr(
                "A moment acts on the hinge at {places}, which cannot take it. "
                "Move it onto a member, or apply it as two forces."
            )
            raise AnalysisError(message.format(places=units.places(spinning)), spinning)
        return joint_loads

    def _balanced(self, f: Array, warnings: list[str]) -> Array:
        unresisted = self.system.unresisted(f)
        left_over, greatest = float(np.abs(unresisted).max()), np.abs(f).max()
        if left_over > BALANCE * greatest:
            raise diagnosis.mechanism(self.model, self.assembly.per_joint(unresisted)[:, :2])
        loose = np.abs(self.free_movements).max(axis=0)
        shown = left_over if left_over > 1e-9 * greatest else 0.0
        warnings.append(diagnosis.balanced_warning(self.model, loose, shown))
        return f - unresisted

    @cached_property
    def free_movements(self) -> Array:
        """A few ways in which the joints can move with no member strained: (ways, joints, 2)."""
        ways = self.system.free_movements.T
        return np.array([self.assembly.per_joint(way)[:, :2] for way in ways])

    def _near_mechanism(self, movements: Array | None = None) -> AnalysisError:
        mode = self.system.softest_mode if movements is None else movements
        cause = tr(", or too close to one, as three hinges in a line are")
        return diagnosis.mechanism(self.model, self.assembly.per_joint(mode)[:, :2], cause)

    @cached_property
    def _assumptions(self) -> list[str]:
        """Warnings that hold for every load. Raises where no load can be solved."""
        network, degree, warnings = self.model.network, self.system.degree, []
        if degree and not self.stiffness.known:
            why = tr("The structure is indeterminate to degree {degree}", degree=degree)
            if not self.stiffness.in_proportion:
                why = tr("{why}, so its forces depend on every member's stiffness.", why=why)
                raise missing_stiffness(self.model, self.stiffness, why)
            if self.assembly.springs.any():
                why = tr("{why}, so what a spring takes depends on the members.", why=why)
                raise missing_stiffness(self.model, self.stiffness, why)
            message = tr("{why} and its stiffness is not given. It is solved as if {assumption}.")
            warnings.append(message.format(why=why, assumption=self.stiffness.assumption))
        if self.system.is_rigid:
            mode = self.assembly.per_joint(self.system.softest_mode) / self.assembly.to_rows
            warnings += diagnosis.softness_warnings(network, self.system.least_strain, mode)
        return warnings + diagnosis.drawing_warnings(network, self.model.loads_at_joints)

    def _load_deformations(self, spans: SimpleSpans | None) -> tuple[Array, Array | float]:
        assembly = self.assembly
        if spans is None or not self.model.bends.any():
            return np.zeros(assembly.shape[1]), 0.0
        panels = spans.panels
        curvature = spans.moment * assembly.curvature_per_moment(panels, self.stiffness.EI)
        axial = dot(spans.force, panels.tangents)
        real = assembly.deformations(
            panels, curvature, axial / self.stiffness.EA[panels.member, None]
        )
        if not assembly.stand_in_stretch.any():
            return real, 0.0
        stand_in = axial * assembly.stand_in_stretch[panels.member, None]
        return real, assembly.deformations(panels, 0.0, stand_in)

    def _imposed(self, loads: Loads) -> State | None:
        clearances = [support.clearance for support in self.model.supports]
        if not (loads.lengthening.any() or loads.settlements.any() or any(clearances)):
            return None
        assembly = self.assembly
        # An even strain keeps a member's shape, so it acts on the chord alone.
        v = np.zeros(assembly.shape[1])
        strain = loads.lengthening / self.model.network.members.lengths
        v[assembly.column[:, 0]] = strain * assembly.spans
        moved = loads.settlements[assembly.support] / assembly.to_rows
        v[assembly.reactions] = -(assembly.axes * moved).sum(axis=1)
        v[self._bearings] += clearances
        state = self.system.under_misfit(v)
        if state.forces.any() and not self.stiffness.known:
            why = tr(
                "Settlement, clearance, temperature and lack of fit cause forces in this "
                "indeterminate structure, in proportion to its stiffness."
            )
            raise missing_stiffness(self.model, self.stiffness, why)
        return state

    @cached_property
    def _pretension(self) -> State | None:
        wanted = self.model.members.pretension
        bars = np.flatnonzero(wanted)
        if not len(bars):
            return None
        places = np.array([self.model.network.point(Spot(bar, 0.5)) for bar in bars[:50]])
        return pretensioned(self.system, self.assembly.column[bars, 0], wanted[bars], places)

    @cached_property
    def _bearings(self) -> Array:
        """Each support's unknown across its bearing surface."""
        assembly, angles = self.assembly, [support.angle for support in self.model.supports]
        normals = left_of(direction(np.radians(angles)))[assembly.support]
        match = dot(assembly.axes, normals)
        order = np.lexsort((-match, assembly.support))
        return assembly.reactions[order[np.searchsorted(assembly.support, range(len(angles)))]]

    @cached_property
    def one_way(self) -> Shortening | None:
        """The unknowns that cannot be negative: tension-only bars, then supports that lift off."""
        bars = self.assembly.column[self.model.members.tension_only, 0]
        lifting = [support.lift_off for support in self.model.supports]
        if any(lifting):
            bars = np.r_[bars, self._bearings[lifting]]
        return Shortening(self.system, bars) if len(bars) else None

    def _slacken(self, state: State, taut: bool) -> tuple[State, Array]:
        ties = self.model.members.tension_only
        slack = np.zeros(len(ties), bool)
        if taut or self.one_way is None:
            return state, slack
        state, idle = self.one_way.slacken(state)
        slack[ties] = idle[: np.count_nonzero(ties)]
        return state, slack
