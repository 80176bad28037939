"""Forces and movements of a plane structure under one set of loads."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..geometry import Array, cross, dot, left_of, norm
from ..i18n import tr
from .member_loads import SimpleSpans, simple_spans
from .model import Loads
from .panels import Field, Panels
from .stiffness import missing_stiffness
from .system import State

if TYPE_CHECKING:
    from .solver import Structure

# Forces below this share of the greatest are round-off, and are reported as zero.
ROUND_OFF = 1e-12


def cleaned(values: Array, scale: Array | float) -> Array:
    return np.where(np.abs(values) > ROUND_OFF * scale, values, 0.0)


class Response:
    def __init__(
        self,
        structure: Structure,
        loads: Loads,
        spans: SimpleSpans | None,
        joint_loads: Array,
        state: State,
        slack: Array,
        warnings: list[str],
    ) -> None:
        self.structure, self.model = structure, structure.model
        self.network = self.model.network
        self.loads, self._spans, self.slack, self.warnings = loads, spans, slack, warnings
        self.joint_loads = joint_loads  # with each joint's share of the loads on its members
        parts = state.forces, joint_loads[:, :2], 0.0 if spans is None else spans.force
        self.force_scale = max(float(np.abs(part).max()) for part in parts)
        self.unknowns = forces = cleaned(state.forces, self.force_scale)
        self.basic_forces = structure.assembly.per_member(forces)
        self.reactions = structure.assembly.per_support(forces)
        self._movements = state.movements

    @property
    def bar_forces(self) -> Array:
        """Each member's force along its chord."""
        return self.basic_forces[:, 0]

    @property
    def load_path(self) -> tuple[float, float]:
        """Maxwell's Σ |force| × length, of the members in tension and of those in compression."""
        paths = self.bar_forces * self.structure.assembly.spans
        return float(paths[paths > 0].sum()), float(np.abs(paths[paths < 0]).sum())

    @cached_property
    def spans(self) -> SimpleSpans:
        return self._spans or simple_spans(self.structure.assembly.panels, self.loads)

    @property
    def panels(self) -> Panels:
        return self.spans.panels

    @cached_property
    def _end_force(self) -> Array:
        assembly = self.structure.assembly
        axial, first, last = self.basic_forces.T
        across = left_of(assembly.along) * ((first - last) / assembly.spans)[:, None]
        return (assembly.along * axial[:, None] + across)[self.panels.member, None]

    @cached_property
    def force(self) -> Field:
        """(x, y) of the force that the part ahead of a section exerts on the part behind it."""
        return Field(self.panels, np.moveaxis(self._end_force + self.spans.force, -1, 0))

    @cached_property
    def axial(self) -> Field:
        panels, local = self.panels, self.spans.force
        if self.model.loads_at_joints:
            local = local * self.network.is_curved[panels.member, None, None]
        return self._field(dot(self._end_force + local, panels.tangents), 1.0)

    @cached_property
    def axial_range(self) -> Array:
        """Each member's least and greatest axial force."""
        if self.model.loads_at_joints and not self.model.bends.any():
            return np.repeat(self.basic_forces[:, :1], 2, axis=1)
        return cleaned(self.axial.member_extremes(), self.force_scale)

    def member_extremes(self, quantity: str) -> Array:
        """Each member's least and greatest "axial", "shear" or "moment"."""
        if quantity == "axial":
            return self.axial_range
        values: Array = getattr(self, quantity).member_extremes()
        return cleaned(values, np.abs(values).max())

    @cached_property
    def shear(self) -> Field:
        return self._field(cross(self._end_force + self.spans.force, self.panels.tangents), 1.0)

    @cached_property
    def moment(self) -> Field:
        panels = self.panels
        linear = self.basic_forces[panels.member, 1, None] - cross(panels.offsets, self._end_force)
        return self._field(linear + self.spans.moment, self.network.members.size)

    def _field(self, values: Array, arm: float) -> Field:
        """Panels that hold nothing but round-off hold zero."""
        lively = cleaned(np.abs(values).max(axis=1), arm * self.force_scale) != 0
        return Field(self.panels, values * lively[:, None])

    @cached_property
    def joint_movements(self) -> Array:
        """(ux, uy, rotation). In a mechanism, see `is_loose`."""
        structure = self.structure
        if not structure.stiffness.known:
            why = tr("Displacements need the members' stiffness.")
            raise missing_stiffness(self.model, structure.stiffness, why)
        return structure.assembly.per_joint(self._movements)

    def is_loose(self, along: Array | None = None) -> Array:
        """The joints whose movement, or its part `along` a direction, the load does not fix."""
        ways = self.structure.free_movements
        return (norm(ways) if along is None else np.abs(dot(ways, along))).max(axis=0) > 1e-6

    @cached_property
    def curvature(self) -> Array:
        stiffness = self.structure.stiffness
        EI = np.where(self.model.bends | (not self.model.loads_at_joints), stiffness.EI, np.inf)
        return self.moment.values * self.structure.assembly.curvature_per_moment(self.panels, EI)

    @cached_property
    def deflection(self) -> Field:
        """(ux, uy, rotation) along the members."""
        network, panels, assembly = self.network, self.panels, self.structure.assembly
        first, last = (self.joint_movements[joints, :2] for joints in network.pairs.T)
        strain = self.axial.values / self.structure.stiffness.EA[panels.member, None]
        strain += (self.loads.lengthening / network.members.lengths)[panels.member, None]
        turn = panels.running(self.curvature)
        rate = strain[..., None] * panels.tangents + turn[..., None] * left_of(panels.tangents)
        rate = np.moveaxis(rate, -1, 0)

        # A rigid turn brings the far end to its joint; so does a stretch, if the bar is slack
        # or was tightened.
        miss = last - first - panels.over_members(rate).T
        stretch, tilt = (
            (part(assembly.along, miss) / assembly.spans)[panels.member, None]
            for part in (dot, cross)
        )
        closing = stretch[..., None] * panels.offsets + tilt[..., None] * left_of(panels.offsets)
        moved = panels.running(rate) + np.moveaxis(first[panels.member, None] + closing, -1, 0)
        return Field(panels, np.concatenate([moved, [turn + tilt]]))

    @cached_property
    def sags_unknown(self) -> Array:
        """Pin-ended members that bend under their own loads and have no I."""
        lacking = np.isnan(self.model.members.I) & (not self.model.loads_at_joints)
        if not lacking.any():
            return lacking
        return lacking & self.moment.member_extremes().any(axis=1)
