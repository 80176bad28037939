"""What looks like a slip of the hand in a drawing, though it is too large to be mended."""

from typing import NamedTuple

import numpy as np

from .. import units
from ..geometry import Array, cross, norm, project_on_segments
from ..i18n import later, tr
from .joining import joints_beside, joints_near
from .network import Network

# Nobody means a distance below this share of the usual member; at a free end, below three times it.
_SLIP = 0.01
_MOST = 4
_GAP = later("There is a gap of {size} at {place}.")
_OVERSHOOT = later("An end overshoots by {size} at {place}.")
_SLIVER = later("A member is only {size} long at {place}.")


class Flaw(NamedTuple):
    size: float
    joint: int
    words: str


def flaws(network: Network, pinned: bool) -> tuple[str, Array]:
    """Sentences on the smallest few with a remedy, and their places. Empty if there are none."""
    reach = _SLIP * network.usual_length * np.where(network.valence == 1, 3, 1)
    found = [*_slivers(network, reach, pinned), *_gaps(network, reach), *_misses(network, reach)]
    named: list[Flaw] = []
    for flaw in found[:200]:
        apart = norm(network.joints[[one.joint for one in named]] - network.joints[flaw.joint])
        if len(named) < _MOST and (apart > reach.max()).all():
            named.append(flaw)
    sentences = [
        tr(words, size=units.text(size, "movement"), place=units.place(network.joints[joint]))
        for size, joint, words in named
    ]
    remedy = [tr("Mend that in the sketch, or make Tolerance larger.")] if named else []
    return " ".join(sentences + remedy), network.joints[[flaw.joint for flaw in named]]


def _slivers(network: Network, reach: Array, pinned: bool) -> list[Flaw]:
    """In a plain row of bending members, a short one does no harm."""
    pairs, lengths = network.pairs, network.members.lengths
    found = []
    for member in np.flatnonzero(lengths < reach[pairs].max(axis=1))[:200].tolist():
        valence = network.valence[pairs[member]]
        if pinned or valence.max() > 2:
            words = _OVERSHOOT if valence.min() == 1 else _SLIVER
            found.append(Flaw(lengths[member], pairs[member, valence.argmin()], words))
    return sorted(found)


def _gaps(network: Network, reach: Array) -> list[Flaw]:
    """Between two joints."""
    near = network.tree.query_pairs(reach.max(), output_type="ndarray")
    if not len(near):
        return []
    sizes = norm(network.joints[near[:, 0]] - network.joints[near[:, 1]])
    close = (sizes < reach[near].max(axis=1)) & (sizes < 0.5 * _shortest(network)[near].min(axis=1))
    return sorted(
        Flaw(size, min(pair, key=lambda joint: network.valence[joint]), _GAP)
        for size, pair in zip(sizes[close].tolist(), near[close].tolist(), strict=True)
    )


def _misses(network: Network, reach: Array) -> list[Flaw]:
    """Between a joint and the side of a member."""
    if len(network.joints) < 3 or not (network.crowded or network.members.curved):
        return []
    joints, pairs, straight = network.joints, network.pairs, np.flatnonzero(~network.is_curved)
    line, joint = joints_beside(network.tree, pairs[straight], network.tolerance)
    ends = joints[pairs[straight[line]]]
    parts = [(straight[line], joint, *project_on_segments(joints[joint], ends[:, 0], ends[:, 1]))]
    for index, curve in network.members.curved.items():
        others = joints_near(joints, curve, pairs[index], reach.max())
        if len(others):
            parts.append((np.full(len(others), index), others, *curve.project(joints[others])))
    member, joint, t, sizes = (np.concatenate(column) for column in zip(*parts, strict=True))
    close = np.flatnonzero((sizes < reach[joint]) & (t > 0) & (t < 1))
    found = []
    for k in close[np.argsort(sizes[close])][:200].tolist():
        own = pairs[(pairs == joint[k]).any(axis=1)]
        neighbours, curve = own[own != joint[k]], network.members[member[k]]
        # The joints of a finely divided curve lie close to the members that lead to them.
        if sizes[k] < 0.5 * norm(joints[neighbours] - joints[joint[k]]).min():
            sides = cross(
                curve.velocities(t[k]), joints[[joint[k], *neighbours]] - curve.points(t[k])
            )
            beyond = (sides[0] * sides[1:] < 0).all()
            found.append(Flaw(sizes[k], joint[k], _OVERSHOOT if beyond else _GAP))
    return found


def _shortest(network: Network) -> Array:
    """The length of the shortest member at each joint."""
    shortest = np.full(len(network.joints), np.inf)
    np.minimum.at(shortest, network.pairs, network.members.lengths[:, None])
    return shortest
