"""The method of sections: a cut through one bar, and the centre of moments that isolates it."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..geometry import Array, cross, norm, unit
from .graphs import components
from .network import Network

_IDEAL = 0, False, 3  # a cut of this rank ends the search


class Cut(NamedTuple):
    bars: Array  # in their order along the cut
    kept: Array  # for each joint, whether it lies in the part that is looked at
    centre: Array | None  # None where the other bars are parallel, so that forces are resolved
    across: Array  # then, the direction in which they are resolved
    borrowed: Array  # cut bars whose force has to be known beforehand


def best_cut(network: Network, bar: int, trials: Iterable[list[int]], idle: Array) -> Cut | None:
    """Of the trial cuts, one that needs no other force, is more than a joint, and is short.

    The trials come shortest first. The `idle` bars are known to carry nothing.
    """
    ranked = []
    for trial in dict.fromkeys(tuple(dict.fromkeys(trial)) for trial in trials):
        part = components(len(network.joints), np.delete(network.pairs, trial, axis=0))
        first, last = part[network.pairs[bar]]
        if first == last:
            continue
        kept = min(part == first, part == last, key=np.count_nonzero)
        bars = np.array([one for one in trial if kept[network.pairs[one]].sum() == 1])
        others = bars[(bars != bar) & ~idle[bars]]
        centre, across, missed = _centre(network, bar, others)
        rank = len(missed), np.count_nonzero(kept) == 1, len(bars)
        ranked.append((rank, Cut(bars, kept, centre, across, missed)))
        if rank <= _IDEAL:
            break
    return min(ranked, key=lambda pair: pair[0])[1] if ranked else None


def _centre(network: Network, bar: int, others: Array) -> tuple[Array | None, Array, Array]:
    """The point, perhaps infinitely far, on most of the other bars and not on this one."""
    origin, size = network.members.ends[bar, 0], network.members.size
    ends = (network.joints[network.pairs[np.r_[bar, others]]] - origin) / size
    along = unit(ends[:, 1] - ends[:, 0])
    # In homogeneous coordinates, where parallel lines meet like any others.
    lines = np.c_[-along[:, 1], along[:, 0], cross(ends[:, 0], along)]
    first, second = np.triu_indices(len(others), 1)
    joints = np.insert(ends[1:].reshape(-1, 2), 2, 1.0, axis=1)
    points = np.vstack(
        [joints, np.cross(lines[1 + first], lines[1 + second]), lines[0] * (1, 1, 0)]
    )
    points = points[np.linalg.norm(points, axis=1) > 1e-9]
    points /= np.linalg.norm(points, axis=1)[:, None]
    levers = np.abs(points @ lines.T)
    misses = levers[:, 1:] > 1e-11
    best = int(np.where(levers[:, 0] > 1e-6, misses.sum(axis=1), len(lines)).argmin())
    x, y, w = points[best]
    centre = None if abs(w) < 1e-11 else origin + size * points[best, :2] / w
    return centre, np.array([-y, x]) / (norm(points[best]) or 1.0), others[misses[best]]
