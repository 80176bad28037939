"""The equations of any structure, in member forces q and joint movements u.

    −F q + Bᵀ u = v     members fit between their joints (v: deformation at no force)
       B q      = f     joints are in equilibrium

B must be scaled so that its entries are about 1.
"""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csc_matrix
from scipy.sparse.linalg import splu

from ..errors import AnalysisError
from ..geometry import Array
from ..i18n import tr

# F is scaled down to this, so that pivots come from B and keep its accuracy.
_FLEXIBILITY = 1e-6
# A spring on every joint, too weak to carry load, lets a mechanism be factorised. It takes over
# from the members where a movement strains them by less than √(_GROUND · _FLEXIBILITY) = 1e-10.
_GROUND = 1e-14
_MOST_MECHANISMS = 1024


class Entries(NamedTuple):
    """A sparse matrix. Entries in one place add up."""

    row: Array
    col: Array
    data: Array
    shape: tuple[int, ...]

    def matrix(self) -> csc_matrix:
        return csc_matrix((self.data, (self.row, self.col)), shape=self.shape)


def _assembled(blocks: list[tuple[Array, Array, Array]], size: int) -> csc_matrix:
    rows, columns, data = map(np.concatenate, zip(*blocks, strict=True))
    return Entries(rows, columns, data, (size, size)).matrix()


class State(NamedTuple):
    forces: Array
    movements: Array

    def plus(self, other: "State") -> "State":
        return State(self.forces + other.forces, self.movements + other.movements)


class MixedSystem:
    def __init__(self, B: Entries, F: Entries, stand_in: Entries | None = None) -> None:
        """`stand_in` is a small, even flexibility for members that do not stretch.

        It is factorised with F, but `solve` iterates it away. That leaves the limit of equal,
        large EA, even where F alone would not fix the forces.
        """
        self.freedoms, self.unknowns = B.shape
        self.B, self.F = B, F
        parts = [F] if stand_in is None else [F, stand_in]
        self._softest = max(float(np.abs(part.data).max(initial=0)) for part in parts)
        self._scale = _FLEXIBILITY / self._softest
        n, size = self.unknowns, self.unknowns + self.freedoms
        joint = np.arange(n, size)
        blocks = [(B.row + n, B.col, B.data), (B.col, B.row + n, B.data)]
        blocks += [(part.row, part.col, -self._scale * part.data) for part in parts]
        blocks.append((joint, joint, np.full(self.freedoms, _GROUND)))
        self._exact, matrix = (_assembled(chosen, size) for chosen in (blocks[:3], blocks))
        matrix.eliminate_zeros()
        self._factors: Any = splu(matrix, panel_size=1, relax=1)
        self._random = np.random.default_rng(0)

        softest = self._ground_share(self._random.standard_normal(self.freedoms))
        softest /= np.linalg.norm(softest) or 1.0
        again = self._ground_share(softest)
        self.is_rigid = bool(np.linalg.norm(again) < 1e-2)
        self.softest_mode = again / (np.linalg.norm(again) or 1.0)
        # Where every joint is held, nothing can move at all.
        strains = np.bincount(B.col, B.data * self.softest_mode[B.row])
        self.least_strain = float(np.linalg.norm(strains)) if again.any() else np.inf

    def _ground_share(self, f: Array) -> Array:
        right = np.concatenate([np.zeros((self.unknowns, *f.shape[1:])), f])
        return _GROUND * self._factors.solve(right)[self.unknowns :]

    def unresisted(self, f: Array) -> Array:
        """The part of a load that drives a mechanism. It is also how that mechanism moves."""
        if self.is_rigid:
            return np.zeros_like(f)
        return self._ground_share(self._ground_share(self._ground_share(f)))

    @cached_property
    def free_movements(self) -> Array:
        """A few mixtures of all mechanisms, as columns whose greatest entry is 1."""
        modes = self.unresisted(self._random.standard_normal((self.freedoms, 3)))
        return modes / np.maximum(np.abs(modes).max(axis=0), 1e-300)

    @cached_property
    def mechanisms(self) -> int:
        if self.is_rigid:
            return 0
        for count in (4, 32, 256, _MOST_MECHANISMS):
            modes = self.unresisted(self._random.standard_normal((self.freedoms, count)))
            rank = int(np.count_nonzero(np.linalg.svd(modes, compute_uv=False) > 1e-5))
            if rank < count:
                return rank
        message = tr("The structure can move in more than {count} ways. Brace it.")
        raise AnalysisError(message.format(count=_MOST_MECHANISMS))

    @property
    def degree(self) -> int:
        """Of static indeterminacy."""
        return self.unknowns - self.freedoms + self.mechanisms

    def under_load(self, f: Array, v: Array, stand_in_v: Array | float = 0.0) -> State:
        """`f` must have no unresisted part. `v` is the deformation that comes with the load."""
        scale = max(np.abs(f).max(), np.abs(v).max() / self._softest)
        return self._solve(f, v, stand_in_v, scale)[0]

    def under_misfit(self, v: Array) -> State:
        """For one column of deformations or several. Forces that are round-off come out as 0."""
        f = np.zeros((self.freedoms, *v.shape[1:]))
        (forces, movements), noise = self._solve(f, v, 0.0, np.abs(v).max() / self._softest)
        noise = max(100 * noise, 1e-13 * np.abs(movements).max() / self._softest)
        return State(forces * (np.abs(forces).max(axis=0) > noise) * (self.degree > 0), movements)

    def _solve(
        self, f: Array, v: Array, stand_in_v: Array | float, force_scale: float
    ) -> tuple[State, float]:
        n, scale = self.unknowns, self._scale
        x = self._factors.solve(np.concatenate([scale * (v + stand_in_v), f]))
        change, right = np.inf, np.concatenate([scale * v, f])
        for _ in range(200):
            step = self._factors.solve(right - self._exact @ x)
            x += step
            change, before = float(np.abs(step[:n]).max()), change
            size = max(float(np.abs(x[:n]).max()), force_scale)
            if change <= 1e-13 * size or change > 0.9 * before:
                break
        if not change <= 1e-7 * size:
            raise IndefiniteForcesError
        u = x[n:] - self.unresisted(x[n:])
        return State(x[:n], (u - self.unresisted(u)) / scale), change


class IndefiniteForcesError(ArithmeticError):
    """The forces grow without limit: members that cannot stretch are made to."""
