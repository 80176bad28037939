"""A rib between two springings, and the states of stress that it can hold with no load.

A state (a, b, H) has the moment a + b·x − H·y, with x and y counted from the left springing.
"""

from functools import cached_property

import numpy as np

from ... import units
from ...errors import AnalysisError
from ...geometry import Array, cross, norm, unit
from ...i18n import tr
from ..run import Run


def hinge_edges(run: Run) -> Array:
    """The edges of the run that take no moment, pinned springings among them."""
    model, pairs = run.response.model, run.response.network.pairs
    released = pairs[run.members][model.released[run.members]]
    clamped = [one.joint for one in model.supports if one.kind == "fixed" or one.springs[2]]
    hinged = (run.joints[:, None] == released).any(axis=1)
    for end in (0, -1):
        hinged[end] |= run.joints[end] not in clamped
    return np.flatnonzero(hinged)


class Redundants:
    def __init__(self, run: Run) -> None:
        self.run, self.response, self.panels = run, run.response, run.panels
        response, panels = self.response, self.panels
        if run.supported.tolist() != [0, run.count] or len(response.model.supports) != 2:
            raise AnalysisError(tr("It needs a support at each springing, and no other."))
        self.stiffness = response.structure.stiffness
        self.on_rib = run.includes[panels.member, None]
        assembly = response.structure.assembly
        self.bending = self.on_rib * assembly.curvature_per_moment(panels, self.stiffness.EI)
        self.stretching = self.on_rib / self.stiffness.EA[panels.member, None]
        self.corners = run.corners - run.corners[0]
        self.x, self.y = (panels.points - run.corners[0]).transpose(2, 0, 1)
        self._at_edges = np.column_stack([np.ones(len(self.corners)), self.corners * (1, -1)])
        self.hinges = hinge_edges(run)
        self.is_held = all(one.kind != "roller" for one in response.model.supports)

    @cached_property
    def tie(self) -> Array:
        """The members of a straight tie between the springings, if there is one."""
        network, chord = self.response.network, self.corners[-1]
        ends = network.members.ends - self.run.corners[0]
        along = (np.abs(cross(ends, unit(chord))) <= network.tolerance).all(axis=1)
        along &= self.response.model.members.pinned & ~network.is_curved & ~self.response.slack
        whole = abs(network.members.lengths[along].sum() - norm(chord)) <= network.tolerance
        return np.flatnonzero(along & whole)

    def total(self, values: Array) -> Array:
        """∫ values ds over the rib."""
        return self.panels.over_panels(values * self.on_rib).sum(axis=-1)

    @cached_property
    def moments(self) -> Array:
        """Of the three states in which a, b or H is 1."""
        return np.array([np.ones(self.x.shape), self.x, -self.y])

    @cached_property
    def axials(self) -> Array:
        cosine, sine = self.panels.tangents.transpose(2, 0, 1)
        return np.array([0 * sine, -sine, -cosine])

    def at_edges(self, edges: Array) -> Array:
        """Rows that turn a state into its moment at these edges."""
        return self._at_edges[edges]

    def end_work(self, movements: Array) -> Array:
        """Of each unit state's end forces, when each springing moves by (ux, uy, rotation)."""
        (x0, y0, left), (x1, y1, right) = movements.tolist()
        return right * self._at_edges[-1] - left * self._at_edges[0] + (0, y0 - y1, x0 - x1)

    @cached_property
    def free_strain(self) -> Array:
        """From temperature and lack of fit."""
        strain = self.response.loads.lengthening / self.response.network.members.lengths
        return strain[self.panels.member, None]

    @cached_property
    def misfits(self) -> Array:
        """∫ M·(each unit state's moment) ds/EI: what bending must take up for the rib to fit.

        It comes from warmth, shortening and the springings' movements.
        """
        if not self.stiffness.known:
            if not self.is_held and not len(self.tie):
                place = units.place(self.run.corners[-1])
                message = tr("It needs the members' stiffness, to know how {place} moves.")
                raise AnalysisError(message.format(place=place))
            return np.zeros(3)
        strain = self.response.axial.values * self.stretching + self.free_strain
        movements = self.response.joint_movements[self.run.joints[[0, -1]]]
        return self.end_work(movements) - self.total(self.axials * strain)
