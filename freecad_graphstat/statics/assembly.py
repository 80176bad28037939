"""The matrices of a plane structure.

A member's unknowns are its force along the chord and its two end moments, less those released.
Each restraint of a support is one more unknown. Moments are divided, and rotations multiplied,
by the usual member's length, so that all entries of B are about 1.
"""

from functools import cached_property

import numpy as np

from ..geometry import Array, dot, left_of, norm
from .model import Model
from .panels import Panels
from .stiffness import Stiffness
from .system import Entries

# Members that do not stretch are factorised as if their slenderness were about 3,000.
_STAND_IN = 1e-7


class Assembly:
    def __init__(self, model: Model, stiffness: Stiffness) -> None:
        self.model, self.stiffness = model, stiffness
        network = model.network
        self.arm = network.usual_length
        self.spans = norm(network.chords)
        self.along = network.chords / self.spans[:, None]

        restraints = [
            (index, support.joint, axis, flexibility)
            for index, support in enumerate(model.supports)
            for axis, flexibility in support.restraints()
        ]
        self.support, self.held, self.axes, self.springs = map(
            np.array, zip(*restraints, strict=True)
        )

        turns = np.zeros(len(network.joints), bool)
        turns[network.pairs[~model.released]] = True
        turns[self.held[self.axes[:, 2] != 0]] = True
        self.has_freedom = np.ones((len(turns), 3), bool)
        self.has_freedom[:, 2] = turns
        self.row = np.cumsum(self.has_freedom).reshape(-1, 3) - 1
        self.has_force = np.ones((len(self.spans), 3), bool)
        self.has_force[:, 1:] = ~model.released
        self.column = np.cumsum(self.has_force).reshape(-1, 3) - 1
        self.reactions = self.column[-1, -1] + 1 + np.arange(len(restraints))
        self.shape = int(self.row[-1, -1]) + 1, int(self.reactions[-1]) + 1
        self.to_rows = np.array([1, 1, 1 / self.arm])
        self.to_forces = np.array([1, self.arm, self.arm])

    def equilibrium(self) -> Entries:
        first, last = (self.row[joints] for joints in self.model.network.pairs.T)
        moving = np.hstack([first[:, :2], last[:, :2]])
        parts = [(moving, self.column[:, :1], np.hstack([-self.along, self.along]))]
        across = left_of(self.along) * (self.arm / self.spans)[:, None]
        turning = np.concatenate([across, -across, np.ones((len(across), 1))], 1)
        for end, joint, sign in ((1, first, -1), (2, last, 1)):
            has = self.has_force[:, end]
            rows = np.concatenate([moving[has], joint[has, 2:]], 1)
            parts.append((rows, self.column[has, end, None], sign * turning[has]))
        parts.append((self.row[self.held], self.reactions[:, None], -self.axes))
        return _sparse(parts, self.shape)

    def flexibility(self) -> Entries:
        turning = np.where(self.axes[:, 2] != 0, self.arm**2, 1)
        springs = self.reactions, self.reactions, self.springs * turning
        members = self._member_flexibility(1 / self.stiffness.EA, bending=True)
        return _sparse([members, springs], (self.shape[1],) * 2)

    @cached_property
    def stand_in_stretch(self) -> Array:
        """1/EA in place of zero."""
        rigid = np.isinf(self.stiffness.EA)
        if not rigid.any():
            return np.zeros(len(rigid))
        return rigid * _STAND_IN * self.arm**2 / self.stiffness.EI[self.model.bends].max()

    def stand_in(self) -> Entries | None:
        if not self.stand_in_stretch.any():
            return None
        members = self._member_flexibility(self.stand_in_stretch, bending=False)
        return _sparse([members], (self.shape[1],) * 2)

    @cached_property
    def panels(self) -> Panels:
        factor = self.model.inertia_factor
        weight = None if factor is None else lambda panels: 1 / factor(panels)
        panels, zones = Panels.resolving(self.model.network.members, weight), self.model.zones
        return panels if zones is None else panels.cut(zones.member, zones.start)

    def curvature_per_moment(self, panels: Panels, EI: Array) -> Array:
        factor, zones = self.model.inertia_factor, self.model.zones
        stepped = EI[panels.member, None] * (1.0 if zones is None else zones.on(panels))
        return 1 / (stepped * (1.0 if factor is None else factor(panels)))

    def unit_fields(self, panels: Panels) -> tuple[Array, Array]:
        """The moment and the axial force that each of a member's three unknowns causes."""
        e, span = self.along[panels.member, None], self.spans[panels.member, None]
        share, across = dot(panels.offsets, e) / span, left_of(e)
        moments = np.array([dot(panels.offsets, across), self.arm * (1 - share), self.arm * share])
        slope = dot(panels.tangents, across) * self.arm / span
        axial = np.array([dot(panels.tangents, e), slope, -slope])
        # Round-off must not give a straight member a bending flexibility along its length.
        curved = self.model.network.is_curved[panels.member, None]
        moments[0] *= curved
        axial[1:] *= curved
        return moments, axial

    def _member_flexibility(self, stretch: Array, bending: bool) -> tuple[Array, Array, Array]:
        if not self.model.bends.any():
            return self.column[:, 0], self.column[:, 0], self.spans * stretch
        panels = self.panels
        moments, axial = self.unit_fields(panels)
        energy = axial[:, None] * axial * stretch[panels.member, None]
        if bending:
            energy += (
                moments[:, None] * moments * self.curvature_per_moment(panels, self.stiffness.EI)
            )
        blocks = (
            panels.over_members(energy).T * self.has_force[:, :, None] * self.has_force[:, None]
        )
        return self.column[:, :, None], self.column[:, None, :], blocks

    def deformations(self, panels: Panels, curvature: Array | float, strain: Array) -> Array:
        """What curvature and strain along the members do to each unknown's own deformation."""
        moments, axial = self.unit_fields(panels)
        return self.spread(panels.over_members(moments * curvature + axial * strain).T)

    def spread(self, per_member: Array) -> Array:
        return np.concatenate([per_member[self.has_force], np.zeros(len(self.reactions))])

    def per_joint(self, vector: Array) -> Array:
        """(x, y, turn) of each joint, from a vector of movements."""
        return np.where(self.has_freedom, vector[self.row], 0) * self.to_rows

    def per_member(self, forces: Array) -> Array:
        return np.where(self.has_force, forces[self.column], 0) * self.to_forces

    def per_support(self, forces: Array) -> Array:
        reactions = np.zeros((len(self.model.supports), 3))
        np.add.at(reactions, self.support, forces[self.reactions, None] * self.axes / self.to_rows)
        return reactions


def _sparse(parts: list[tuple[Array, Array, Array]], shape: tuple[int, ...]) -> Entries:
    flat = [[array.ravel() for array in np.broadcast_arrays(*part)] for part in parts]
    rows, columns, data = (np.concatenate(arrays) for arrays in zip(*flat, strict=True))
    kept = data != 0
    return Entries(rows[kept], columns[kept], data[kept], shape)
