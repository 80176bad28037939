"""A lattice as a pin-jointed truss in space."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ... import units
from ...errors import AnalysisError
from ...geometry import Array
from ...i18n import tr
from ..diagnosis import GREAT_GAIN, drawing_warnings, gain_warning
from ..flaws import flaws
from ..response import cleaned
from ..solver import BALANCE
from ..system import Entries, IndefiniteForcesError, MixedSystem, State
from ..tension_only import Shortening, SlackMechanismError, pretensioned
from .lattice import Lattice


@dataclass(frozen=True, eq=False)
class SpaceResponse:
    lattice: Lattice
    loads: Array  # on each joint, once flat joints have passed on what they cannot hold
    bar_forces: Array
    slack: Array
    reactions: Array  # on each joint
    movements: Array
    degree: int
    sliding: bool
    warnings: list[str]

    @property
    def axial_range(self) -> Array:
        return np.repeat(self.bar_forces[:, None], 2, axis=1)

    def member_extremes(self, quantity: str) -> Array:
        return self.axial_range * (quantity == "axial")

    def apart_from(self, bars: Array) -> Array:
        """Loads, reactions and the forces of all other bars, on each joint."""
        others = np.ones(len(self.bar_forces), bool)
        others[bars] = False
        return self.loads + self.reactions + self.lattice.exerted(self.bar_forces, others)

    def cleaned(self, forces: Array) -> Array:
        return cleaned(forces, 100 * max(np.abs(self.bar_forces).max(), np.abs(self.loads).max()))


class SpaceTruss:
    """The unknowns are the bar forces, the bearings' forces, and one for each flat joint."""

    def __init__(
        self, lattice: Lattice, EA: Array, tension_only: Array, pretension: Array, sliding: bool
    ) -> None:
        """`sliding` bearings hold a foot up and along one side of the base ring, and no more."""
        self.lattice, self.tension_only, self.pretension = lattice, tension_only, pretension
        self.sliding = sliding
        self._warnings = [*lattice.network.warnings, *drawing_warnings(lattice.network, True)]
        ways = lattice.axes[:, :2] if sliding else np.broadcast_to(np.eye(3), (lattice.sides, 3, 3))
        bars = np.stack([-lattice.along, lattice.along], axis=1)
        feet = np.repeat(lattice.feet, ways.shape[1])[:, None]
        blocks = (lattice.pairs, bars), (feet, -ways.reshape(-1, 1, 3)), _flat_joints(lattice)
        self._starts = np.cumsum([0, *(len(joints) for joints, _ in blocks)])
        rows, columns, data = [], [], []
        for start, (joints, vectors) in zip(self._starts, blocks, strict=False):
            rows.append((3 * joints[..., None] + np.arange(3)).ravel())
            columns.append(np.repeat(start + np.arange(len(joints)), 3 * joints.shape[1]))
            data.append(vectors.ravel())
        unknowns, every = self._starts[-1], np.arange(len(EA))
        row, column, values = map(np.concatenate, (rows, columns, data))
        self.system = MixedSystem(
            Entries(row, column, values, (lattice.joints.size, unknowns)),
            Entries(every, every, lattice.lengths / EA, (unknowns, unknowns)),
        )

    def solve(self, loads: Array) -> SpaceResponse:
        system, f, warnings = self.system, loads.ravel(), list(self._warnings)
        if not system.is_rigid:
            unresisted = system.unresisted(f)
            if np.abs(unresisted).max() > BALANCE * np.abs(f).max():
                raise self._mechanism(unresisted)
            f = f - unresisted
            message = tr(
                "The structure is a mechanism that holds this load and no other: "
                "it is loose at {places}."
            )
            loose = self._moving(np.abs(system.free_movements).max(axis=1))
            warnings.append(message.format(places=units.places(loose)))
        try:
            state, slack = self._slacken(system.under_load(f, np.zeros(system.unknowns)))
        except IndefiniteForcesError:
            raise self._mechanism(system.softest_mode) from None
        except SlackMechanismError as error:
            raise self._mechanism(
                error.movements, tr(" once its tension-only bars go slack")
            ) from None
        if not all(np.isfinite(part).all() for part in state):
            raise AnalysisError(tr("The loads or stiffnesses are out of range. Check their units."))
        gain = np.abs(state.forces).max() / (np.abs(f).sum() + self.pretension.sum() or np.inf)
        if gain > GREAT_GAIN:
            warnings.append(gain_warning(gain))

        scale = max(np.abs(state.forces).max(), np.abs(f).max())
        forces = cleaned(state.forces, 10 * scale)
        B = system.B.matrix()
        reactions, passed = (
            -(B[:, a:b] @ forces[a:b]).reshape(-1, 3)
            for a, b in (self._starts[1:3], self._starts[2:4])
        )
        return SpaceResponse(
            self.lattice,
            loads + passed,
            forces[: len(slack)],
            slack,
            cleaned(reactions, 10 * scale),
            state.movements.reshape(-1, 3),
            system.degree,
            self.sliding,
            warnings,
        )

    @cached_property
    def _ties(self) -> Shortening:
        return Shortening(self.system, np.flatnonzero(self.tension_only))

    @cached_property
    def _tightened(self) -> State:
        bars = np.flatnonzero(self.pretension)
        places = np.unique(self.lattice.places[self.lattice.pairs[bars]].mean(axis=1), axis=0)
        return pretensioned(self.system, bars, self.pretension[bars], places)

    def _slacken(self, state: State) -> tuple[State, Array]:
        slack = np.zeros(len(self.tension_only), bool)
        if self.pretension.any():
            state = state.plus(self._tightened)
        if self.tension_only.any():
            state, slack[self.tension_only] = self._ties.slacken(state)
        return state, slack

    def _moving(self, motion: Array) -> Array:
        """The places in the sketch of the joints that move much, those that move most first."""
        sizes = np.linalg.norm(motion.reshape(-1, 3), axis=1)
        order = np.argsort(-sizes)
        places = self.lattice.places[order[sizes[order] > 1e-3 * sizes.max()]]
        return np.array(list(dict.fromkeys(map(tuple, places.tolist()))))

    def _mechanism(self, motion: Array, cause: str = "") -> AnalysisError:
        places = self._moving(motion)
        message = tr(
            "The structure is a mechanism{cause}: under this load it gives way at {places}.",
            cause=cause,
            places=units.places(places),
        )
        slips, marked = flaws(self.lattice.network, True)
        remedy = slips or tr("Brace every bay, and close each level with a horizontal bar.")
        return AnalysisError(f"{message} {remedy}", marked if slips else places[:50])


def _flat_joints(lattice: Lattice) -> tuple[Array, Array]:
    """A joint whose bars all lie in one bay's plane cannot be held across it by them.

    In truth they bend, so such a joint moves across the bay with the bay's four corners, and
    passes to them what pushes it that way.
    """
    face, points, vectors = lattice.face, [], []
    for point in face.inner.tolist():
        spans = np.diff(face.points[face.pairs[(face.pairs == point).any(axis=1)]], axis=1)[:, 0]
        spans /= np.linalg.norm(spans, axis=1)[:, None]
        for bay in face.bays_at(point):
            if np.abs(spans @ face.normals[bay]).max() < 1e-4:
                corners, up = face.corners(bay), face.level[point] - bay
                half_width = face.points[corners[[1, 3]], 0] @ (1 - up, up)
                across = (1 + face.points[point, 0] / half_width) / 2
                shares = np.outer((1 - up, up), (1 - across, across)).ravel()
                points.append(np.r_[point, corners])
                vectors.append(np.outer(np.r_[1, -shares], face.normals[bay]))
                break
    joints = lattice.joint_of[:, np.array(points, int).reshape(-1, 5)]
    turned = np.reshape(vectors, (-1, 3)) @ lattice.axes
    return joints.reshape(-1, 5), turned.reshape(-1, 5, 3)
