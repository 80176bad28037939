"""From the curves of a sketch to joints and members."""

import itertools
from collections.abc import Sequence
from functools import lru_cache
from statistics import median

import numpy as np
from scipy.spatial import cKDTree

from .. import units
from ..errors import AnalysisError
from ..geometry import (
    Array,
    Curve,
    Curves,
    Line,
    Point,
    as_complex,
    as_points,
    bounds_of,
    norm,
    project_on_segments,
)
from ..i18n import tr
from .graphs import components, run_starts
from .network import Network

RELATIVE_TOLERANCE = 1e-5
MOST_ELEMENTS = 100_000
# A miss below this share of the tolerance is not worth a word.
_ROUND_OFF = 0.02


def joint_tolerance(curves: Curves, chosen: float = 0.0) -> float:
    """`chosen`, or else one that is small against both the structure and its usual member."""
    if chosen > 0 or not len(curves):
        return chosen
    return _usual_tolerance(curves)


@lru_cache(maxsize=1)  # Reading, solving and anchoring each ask for it.
def _usual_tolerance(curves: Curves) -> float:
    # Stray points, however many and however far off, have no say.
    lengths = curves.lengths
    real = lengths > 1e-7 * lengths.max()
    if not real.any():
        return RELATIVE_TOLERANCE * curves.size
    size = curves.size
    if not real.all():
        curved = (curve.polyline() for index, curve in curves.curved.items() if real[index])
        points = np.vstack([curves.ends[real].reshape(-1, 2), *curved])
        size = float(norm(np.ptp(points, axis=0)))
    lengths = lengths[lengths > RELATIVE_TOLERANCE * min(size, lengths.max())]
    return min(RELATIVE_TOLERANCE * size, 1e-2 * median(lengths.tolist()))


def join(
    curves: Curves, tolerance: float = 0.0, cuts: Sequence[Point] = (), *, may_overlap: bool = False
) -> Network:
    """Ends within the tolerance become one joint, and a joint on a curve splits it.

    `cuts` are further places on the curves at which to make joints. Joints and members come out
    in an order, and members in a direction, that do not depend on how they were drawn.
    """
    _require_drawable(curves)
    tolerance = joint_tolerance(curves, tolerance)
    curves = _smooth_pieces(curves, tolerance)
    joints, pairs = _merge_ends(curves.ends, tolerance)
    warnings = []

    sliver = pairs[:, 0] == pairs[:, 1]
    if sliver.all():
        raise AnalysisError(
            tr("Every element is shorter than the joint tolerance. Make Tolerance smaller.")
        )
    if sliver.any():
        message = tr("An element shorter than the joint tolerance was left out at {places}.")
        warnings.append(message.format(places=units.places(joints[pairs[sliver, 0]])))
        # What is left out must not split a member either, nor draw a joint aside.
        position = np.cumsum(~sliver) - 1
        kept = {int(position[k]): curve for k, curve in curves.curved.items() if not sliver[k]}
        curves = Curves(curves.ends[~sliver], kept)
        joints, pairs = _merge_ends(curves.ends, tolerance)

    drawn = joints = _with_cuts(joints, curves, cuts, tolerance)
    straight = np.delete(pairs, list(curves.curved), axis=0) if curves.curved else pairs
    beside = joints_beside(cKDTree(joints, balanced_tree=False), straight, tolerance)
    joints, straight, inside = _split_lines(joints, straight, *beside, tolerance)
    pieces, curved = _split_curves(joints, pairs, curves.curved, tolerance)
    moved = norm(joints - drawn)
    misses = norm(curves.ends - drawn[pairs])
    np.maximum.at(moved, pairs[misses > 0], misses[misses > 0])
    warnings += closed_gaps(joints, moved, tolerance)

    ordered = _put_in_order(joints, np.vstack([pieces, straight]), curved, tolerance)
    if len(doubled := ordered[3]):
        warnings += [] if may_overlap else [counted_once(doubled)]
        ordered = _without_overlap_ends(*ordered[:3], joints[inside], cuts, tolerance)
    joints, pairs, curved, _ = ordered
    members, crowded = Curves(joints[pairs], curved), len(beside[0]) > 0
    return Network(joints, pairs, members, tolerance, tuple(warnings), crowded)


def closed_gaps(joints: Array, moved: Array, tolerance: float) -> list[str]:
    """A warning, if an end was `moved` to any of the joints by more than round-off."""
    if not (closed := moved > _ROUND_OFF * tolerance).any():
        return []
    message = tr("Ends that miss by up to {size} were joined at {places}.")
    size = units.text(moved.max(), "movement")
    return [message.format(size=size, places=units.places(joints[closed]))]


def counted_once(places: Array) -> str:
    message = tr("Elements lie on top of each other at {places}. They count once.")
    return message.format(places=units.places(places))


def merge_points(points: Array, tolerance: float) -> tuple[Array, Array]:
    """Clusters of points: the most frequent point of each, and each point's cluster."""
    exact, inverse = np.unique(as_complex(points), return_inverse=True)
    distinct = as_points(exact)
    near = cKDTree(distinct, balanced_tree=False).query_pairs(tolerance, output_type="ndarray")
    if not len(near):
        return distinct, inverse
    cluster = components(len(distinct), near)
    order = np.lexsort((-np.bincount(inverse), cluster))
    first = order[run_starts(cluster[order])]
    return distinct[first], cluster[inverse]


def _require_drawable(curves: Curves) -> None:
    if not len(curves):
        raise AnalysisError(
            tr(
                "The sketch is empty. Draw the structure with lines, arcs or splines; "
                "construction geometry does not count."
            )
        )
    if len(curves) > MOST_ELEMENTS:
        message = tr("The sketch has {count} elements. Reduce them to {most} at most.")
        raise AnalysisError(message.format(count=len(curves), most=MOST_ELEMENTS))
    if not (np.abs(curves.ends) < 1e15).all():
        raise AnalysisError(tr("An element of the sketch has no finite place. Delete it."))


def _smooth_pieces(curves: Curves, tolerance: float) -> Curves:
    """Cut at corners and across loops, and turn straight splines into lines."""
    if not curves.curved:
        return curves
    pieces: list[Curve] = []
    for curve in curves.curved.values():
        stops = [0.0, *curve.corners(), 1.0]
        for t0, t1 in itertools.pairwise(stops):
            piece = curve if len(stops) == 2 else curve.piece(t0, t1)
            start, end = piece.ends
            if project_on_segments(piece.polyline(), start, end)[1].max() <= 1e-3 * tolerance:
                pieces.append(Line(tuple(start), tuple(end)))
            elif norm(end - start) <= 2 * tolerance:
                pieces += [piece.piece(0, 0.5), piece.piece(0.5, 1)]
            else:
                pieces.append(piece)
    smooth = Curves.of(pieces)
    lines = np.delete(curves.ends, list(curves.curved), axis=0)
    return Curves(np.vstack([smooth.ends, lines]), smooth.curved)


def _merge_ends(ends: Array, tolerance: float) -> tuple[Array, Array]:
    joints, index = merge_points(ends.reshape(-1, 2), tolerance)
    return joints, index.reshape(-1, 2)


def _with_cuts(joints: Array, curves: Curves, cuts: Sequence[Point], tolerance: float) -> Array:
    for cut in cuts:
        if norm(joints - cut).min() <= tolerance:
            continue
        t, distance = curves.project(cut)
        nearest = int(distance.argmin())
        point = curves[nearest].points(t[nearest])
        if distance[nearest] <= tolerance and norm(joints - point).min() > tolerance:
            joints = np.vstack([joints, point])
    return joints


def _split_lines(
    joints: Array, pairs: Array, line: Array, joint: Array, tolerance: float
) -> tuple[Array, Array, Array]:
    """Cuts each `line` that its `joint` is on: the joints, the pieces, and the joints that cut.

    A joint that cuts just one line is moved onto it, so that the line stays straight.
    """
    if not len(line):
        return joints, pairs, joint
    starts, ends = joints[pairs[line, 0]], joints[pairs[line, 1]]
    t, distance = project_on_segments(joints[joint], starts, ends)
    on, feet = distance <= tolerance, starts + t[:, None] * (ends - starts)
    alone = np.bincount(joint[on], minlength=len(joints))[joint] == 1
    aside = on & alone & (distance > 1e-4 * tolerance)
    joints = joints.copy()
    joints[joint[aside]] = feet[aside]
    return joints, split_pairs(pairs, line[on], t[on], joint[on])[0], joint[on]


def _split_curves(
    joints: Array, pairs: Array, curved: dict[int, Curve], tolerance: float
) -> tuple[Array, dict[int, Curve]]:
    pieces = []
    shapes: list[Curve] = []
    for index, curve in curved.items():
        near = joints_near(joints, curve, pairs[index], tolerance)
        t, distance = curve.project(joints[near]) if len(near) else np.empty((2, 0))
        on = (distance <= tolerance) & (t % 1 > 0)
        stops = [
            (0.0, pairs[index, 0]),
            *sorted(zip(t[on], near[on], strict=True)),
            (1.0, pairs[index, 1]),
        ]
        for (t0, a), (t1, b) in itertools.pairwise(stops):
            pieces.append((a, b))
            if t1 - t0 > 1e-10:
                shapes.append(curve.piece(t0, t1).with_ends(joints[a], joints[b]))
            else:
                shapes.append(Line(tuple(joints[a]), tuple(joints[b])))
    bent = {k: shape for k, shape in enumerate(shapes) if not isinstance(shape, Line)}
    return np.array(pieces, int).reshape(-1, 2), bent


def joints_beside(tree: cKDTree, pairs: Array, tolerance: float) -> tuple[Array, Array]:
    """Each line and joint such that the joint is strictly inside the circle on the line.

    No other joint can lie on the line, or near its side.
    """
    if not len(pairs):
        return pairs[:, 0], pairs[:, 1]
    starts, ends = tree.data[pairs[:, 0]], tree.data[pairs[:, 1]]
    middles, reach = (starts + ends) / 2, norm(ends - starts) / 2 - tolerance / 4
    suspects = np.flatnonzero(tree.query(middles)[0] < reach)
    if not len(suspects):
        return suspects, suspects
    found = tree.query_ball_point(middles[suspects], reach[suspects])
    return np.repeat(suspects, [len(near) for near in found]), np.concatenate(found).astype(int)


def joints_near(joints: Array, curve: Curve, own: Array, reach: float) -> Array:
    """Those in a box that holds all within `reach` of the curve, apart from its `own` two."""
    low, high = bounds_of(curve.outermost())
    margin = reach + 0.05 * norm(high - low)
    inside = ((joints > low - margin) & (joints < high + margin)).all(axis=1)
    inside[own] = False
    return np.flatnonzero(inside)


def _without_overlap_ends(
    joints: Array,
    pairs: Array,
    curved: dict[int, Curve],
    splitting: Array,
    cuts: Sequence[Point],
    tolerance: float,
) -> tuple[Array, Array, dict[int, Curve], Array]:
    """Where a line ends on one that it overlaps, and nothing else does, there is no joint."""
    valence = np.bincount(pairs.ravel(), minlength=len(joints))
    valence[pairs[list(curved)]] = 0
    spare = np.zeros(len(joints), bool)
    spare[cKDTree(joints).query(splitting)[1]] = True
    for cut in cuts:
        spare &= norm(joints - cut) > tolerance
    spare &= valence == 2
    member, end = np.nonzero(spare[pairs])
    row = components(len(pairs), member[np.argsort(pairs[member, end])].reshape(-1, 2))
    # Each row of members has two ends that are not spare.
    member, end = np.nonzero(~spare[pairs])
    merged = pairs[member, end][np.argsort(row[member], kind="stable")].reshape(-1, 2)
    if len(merged) <= row.max() or (merged[:, 0] == merged[:, 1]).any():
        return joints, pairs, curved, np.empty((0, 2))
    return _put_in_order(joints, merged, {int(row[k]): c for k, c in curved.items()}, tolerance)


def split_pairs(pairs: Array, line: Array, t: Array, joint: Array) -> tuple[Array, Array]:
    """Each `line` cut at `joint`, which lies at `t`: the pieces, and the line of each."""
    every = np.arange(len(pairs))
    owner = np.concatenate([every, line, every])
    order = np.lexsort(
        (np.concatenate([np.full(len(pairs), -1), t, np.full(len(pairs), 2)]), owner)
    )
    owner, stop = owner[order], np.concatenate([pairs[:, 0], joint, pairs[:, 1]])[order]
    piece = (owner[1:] == owner[:-1]) & (stop[1:] != stop[:-1])
    return np.column_stack([stop[:-1], stop[1:]])[piece], owner[1:][piece]


def _put_in_order(
    joints: Array, pairs: Array, curved: dict[int, Curve], tolerance: float
) -> tuple[Array, Array, dict[int, Curve], Array]:
    """Sorts from left to right and upwards. The last result is where members were doubled."""
    used = np.flatnonzero(np.bincount(pairs.ravel(), minlength=len(joints)))
    used = used[np.argsort(joints[used, 0], kind="stable")]
    column = np.cumsum(np.concatenate([[0], np.diff(joints[used, 0]) > 1e-2 * tolerance]))
    used = used[np.lexsort((joints[used, 1], column))]
    rank = np.empty(len(joints), int)
    rank[used] = np.arange(len(used))
    joints, pairs = joints[used], rank[pairs]

    backwards = pairs[:, 0] > pairs[:, 1]
    pairs = np.where(backwards[:, None], pairs[:, ::-1], pairs)
    curved = {i: c.piece(1, 0) if backwards[i] else c for i, c in curved.items()}
    middles = (joints[pairs[:, 0]] + joints[pairs[:, 1]]) / 2
    for index, curve in curved.items():
        middles[index] = curve.points(0.5)

    key = pairs[:, 0] * len(joints) + pairs[:, 1]
    order = np.lexsort((middles[:, 1], key)) if curved else np.argsort(key)
    doubled = np.concatenate([[False], np.diff(key[order]) == 0])
    if curved:
        members = Curves(joints[pairs], curved)
        for k in np.flatnonzero(doubled):
            gaps = members[order[k - 1]].project(members[order[k]].points([0.25, 0.5, 0.75]))[1]
            doubled[k] = gaps.max() <= 2 * tolerance
    kept = order[~doubled]
    position = np.full(len(pairs), -1)
    position[kept] = np.arange(len(kept))
    curved = {int(position[i]): c for i, c in curved.items() if position[i] >= 0}
    return joints, pairs[kept], curved, middles[order[doubled]]
