"""The reciprocal figure of any plane truss in equilibrium, in Bow's notation.

Each space of the drawing becomes a point. Going clockwise round a joint, the step from one
space's point to the next is the force that the bar or load between them exerts on the joint.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import AnalysisError
from ..geometry import Array, direction, norm, unit
from ..i18n import tr
from ..statics.graphs import ranges, spanning_tree
from ..statics.joining import split_pairs
from ..statics.response import Response, cleaned
from .planar import PlaneMap
from .virtual_bars import bridges, lead_out

# An arrow keeps at least this angle from the bars beside it.
_CLEAR = np.radians(14)
# Where a curved bar is bent to bound its spaces; no joint is likely to be just there.
_BENDS = np.array([0.13, 0.37, 0.61, 0.86])


@dataclass(frozen=True, eq=False)
class Forces:
    """External forces: at most one load and one reaction on a joint."""

    joint: Array
    vector: Array
    is_reaction: Array

    def __getitem__(self, chosen: Array) -> "Forces":
        return Forces(self.joint[chosen], self.vector[chosen], self.is_reaction[chosen])


def of_truss(response: Response) -> "Reciprocal":
    network = response.network
    loads = cleaned(response.joint_loads[:, :2], response.force_scale)
    loaded = np.flatnonzero(loads.any(axis=1))
    held = np.array([support.joint for support in response.model.supports])
    forces = Forces(
        np.append(held, loaded),
        np.vstack([response.reactions[:, :2], loads[loaded]]),
        np.arange(len(held) + len(loaded)) < len(held),
    )
    bends = {bar: curve.points(_BENDS) for bar, curve in network.members.curved.items()}
    joints, pairs = network.joints, network.pairs
    return Reciprocal(joints, pairs, response.bar_forces, forces, network.tolerance, bends)


class Reciprocal:
    """Spaces are numbered with the outer ones first: space k follows the force `forces[k]`."""

    def __init__(
        self,
        joints: Array,
        pairs: Array,
        bar_forces: Array,
        forces: Forces,
        tolerance: float,
        bends: Mapping[int, Array] | None = None,
    ) -> None:
        """A bar with `bends` runs through those points, though its force acts along its chord."""
        self.bar_count = len(pairs)
        self.chords = chords = joints[pairs[:, 1]] - joints[pairs[:, 0]]
        idle = bridges(joints, pairs)
        pulls = np.vstack([unit(chords) * bar_forces[:, None], np.zeros(idle.shape)])
        pairs = np.vstack([pairs, idle])
        owner = np.arange(len(pairs))
        if bends:
            bent, added = np.repeat(list(bends), len(_BENDS)), np.vstack(list(bends.values()))
            stops = len(joints) + np.arange(len(added))
            pairs, owner = split_pairs(pairs, bent, np.tile(_BENDS, len(bends)), stops)
            joints = np.vstack([joints, added])
        plane = PlaneMap(joints, pairs, tolerance)
        self.bars_cross = len(plane.virtual_joints) > 0

        forces = forces[plane.on_outline[forces.joint] | forces.vector.any(axis=1)]
        self.leads: list[Array] = []
        standing, drawn_joints = forces.joint.copy(), len(joints)
        for index in np.flatnonzero(~plane.on_outline[forces.joint]):
            joint, vector = forces.joint[index], forces.vector[index]
            others = joints[drawn_joints:]
            path = lead_out(plane, joint, vector, others, float(np.median(norm(chords))))
            stops = np.r_[joint, len(joints) + np.arange(len(path) - 1)]
            joints, pairs = (
                np.vstack([joints, path[1:]]),
                np.vstack([pairs, np.c_[stops[:-1], stops[1:]]]),
            )
            owner = np.r_[owner, np.full(len(path) - 1, len(pulls))]
            pulls = np.vstack([pulls, vector])
            standing[index] = stops[-1]
            self.leads.append(path)
        self.plane = plane = PlaneMap(joints, pairs, tolerance) if self.leads else plane
        if not plane.is_plane:
            raise AnalysisError(tr("Bars lie on one another, so the spaces cannot be told apart."))

        self._attach(forces, standing)
        self.source = owner[plane.source]  # each edge's bar; from `bar_count` on, a virtual one
        self.pulls = pulls[self.source]  # of each edge, on its first joint
        self.sides = self.space.reshape(2, -1).T  # each edge's left and right space
        self.points = self._locate()

    def _attach(self, forces: Forces, standing: Array) -> None:
        """Puts the forces in clockwise order from the left support, and names the spaces."""
        plane = self.plane
        corner, turn, in_line = _corners(plane, forces, standing)
        order = np.lexsort((-turn, corner))
        supported = np.flatnonzero(forces.is_reaction[order])
        first = supported[forces.joint[order][supported].argmin()] if len(supported) else 0
        self.outer_count = max(len(order), 1)
        passed = np.searchsorted(corner[order], np.arange(len(plane.outline)), "right")
        order = np.roll(order, -first)
        self.forces, self.in_line = forces[order], in_line[order]
        self.feet = plane.points[standing[order]]
        self.outwards = direction(plane.angle[plane.outline[corner]] + turn)[order]

        cells = np.delete(np.arange(len(plane.areas)), plane.outer)
        grid = np.round((plane.centroids[cells] - plane.points[0]) / norm(plane.spans).max(), 6)
        self.cells = cells[np.lexsort((grid[:, 1], grid[:, 0]))]
        space_of_face = np.zeros(len(plane.areas), int)
        space_of_face[self.cells] = self.outer_count + np.arange(len(cells))
        self.space = space_of_face[plane.face]
        self.space[plane.outline] = (passed - 1 - first) % self.outer_count

    def _locate(self) -> Array:
        """Lays off the load line, then reaches each cell across one bar from a known space."""
        count = self.outer_count + len(self.cells)
        root, outer = count, np.arange(self.outer_count)
        steps = np.zeros((count + 1, 2))
        steps[1 : self.outer_count] = np.cumsum(self.forces.vector[1:], axis=0)
        links = np.vstack([self.sides, np.stack([np.full(len(outer), root), outer], axis=1)])
        before = spanning_tree(count + 1, links, root)
        for near, far, sign in ((0, 1, 1), (1, 0, -1)):
            used = before[self.sides[:, far]] == self.sides[:, near]
            steps[self.sides[used, far]] = sign * self.pulls[used]
        while (before != root).any():
            steps, before = steps + steps[before], before[before]
        return steps[:count]

    @property
    def edge_lines(self) -> Array:
        return self.points[self.sides]

    @cached_property
    def force_lines(self) -> Array:
        count = len(self.forces.joint)
        return self.points[(np.arange(count)[:, None] - (1, 0)) % max(count, 1)]

    @cached_property
    def closing_error(self) -> float:
        """The greatest miss of any line of the figure, as a share of the greatest force."""
        lines = np.vstack([self.edge_lines, self.force_lines])
        wanted = np.vstack([self.pulls, self.forces.vector])
        return float(norm(lines[:, 1] - lines[:, 0] - wanted).max() / (norm(wanted).max() or 1))

    @cached_property
    def names(self) -> list[str]:
        numbers = [str(number + 1) for number in range(len(self.cells))]
        return [letters(index) for index in range(self.outer_count)] + numbers

    def bar_names(self) -> list[str]:
        """Such as "A-1". A bar that is crossed is named by its first piece."""
        first = np.searchsorted(self.source, np.arange(self.bar_count))
        return [f"{self.names[a]}-{self.names[b]}" for a, b in np.sort(self.sides[first]).tolist()]


def letters(index: int) -> str:
    rest, last = divmod(index, 26)
    return (letters(rest - 1) if rest else "") + chr(ord("A") + last)


def _corners(plane: PlaneMap, forces: Forces, standing: Array) -> tuple[Array, Array, Array]:
    """Where each force's arrow stands outside the truss.

    That is its corner's position on the outline, its angle within the corner, and whether that
    lies on its line of action. If the line is not free, the arrow stands aside.
    """
    joints = plane.origin[plane.outline]
    by_joint = np.argsort(joints, kind="stable")
    first, stop = (np.searchsorted(joints[by_joint], standing, side) for side in ("left", "right"))
    force, index = ranges(first, stop - first)
    corner = by_joint[index]
    opening = plane.openings(plane.outline[corner])[:, None]

    # A load pushes if it can; a reaction stands below its support if it can.
    way = -forces.vector
    way[~way.any(axis=1)] = 0, -1
    way[forces.is_reaction & (way[:, 1] > 0)] *= -1
    angles = np.arctan2(way[:, 1], way[:, 0])[force, None] + np.array([0, np.pi])
    turn = (angles - plane.angle[plane.outline[corner], None]) % (2 * np.pi)
    score = np.where((turn > _CLEAR) & (turn < opening - _CLEAR), [30.0, 20.0], -1.0)
    turn, score = np.hstack([turn, opening / 2]), np.hstack([score, opening])

    def best() -> tuple[Array, Array]:
        rows = np.lexsort((-score.max(axis=1), force))[np.searchsorted(force, np.arange(len(way)))]
        return rows, score[rows].argmax(axis=1)

    # A load on a support keeps clear of the reaction.
    rows, choice = best()
    taken = np.full(len(joints), np.nan)
    taken[corner[rows[forces.is_reaction]]] = turn[rows, choice][forces.is_reaction]
    other = np.where(forces.is_reaction[force], np.nan, taken[corner])
    score[:, :2][np.abs(turn[:, :2] - other[:, None]) < 3 * _CLEAR] = -1
    shared = ~np.isnan(other)
    turn[shared, 2] = np.where(other > opening[:, 0] / 2, other, other + opening[:, 0])[shared] / 2
    rows, choice = best()
    return corner[rows], turn[rows, choice], choice < 2
