"""Keeping a place on its joint or member while the sketch is edited.

Each element carries a lasting name. An anchor holds on to every element that ends at its place,
or else to a fraction of the element that runs through it. It also remembers how things looked,
which settles what names cannot: elements that were split, trimmed, copied or drawn again.
"""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..geometry import Curves, Point, as_complex, as_point, as_points, norm, project_on_segments
from .network import off_structure

Spot = tuple[int, float]  # an element and a parameter on it


@dataclass(frozen=True, eq=False)
class Elements:
    """`guides` are construction curves. They carry nothing, but others are trimmed at them."""

    curves: Curves
    names: list[str]  # of the curves, then of the guides; "" for one that has none yet
    guides: Curves = field(default_factory=lambda: Curves.of([]))
    _meetings: dict[float, list[list[int]]] = field(default_factory=dict, repr=False)

    @cached_property
    def holders(self) -> dict[str, list[int]]:
        """The curves that bear each name. Pieces and copies inherit their original's."""
        holders = defaultdict(list)
        for index, name in enumerate(self.names[: len(self.curves)]):
            holders[name].append(index)
        return dict(holders)

    @cached_property
    def fresh(self) -> list[int]:
        """Curves with no name of their own."""
        shared = (group for name, group in self.holders.items() if not name or len(group) > 1)
        return [index for group in shared for index in group]

    @cached_property
    def fresh_curves(self) -> Curves:
        return Curves.of(self.curves[index] for index in self.fresh)

    @cached_property
    def ends(self) -> list[list[float]]:
        ends: list[list[float]] = self.curves.ends.reshape(-1, 4).tolist()
        return ends

    @cached_property
    def bounds(self) -> list[float]:
        bounds: list[float] = self.curves.bounds.ravel().tolist()
        return bounds

    def point(self, index: int, t: float) -> Point:
        x0, y0, x1, y1 = self.ends[index]
        if t in (0, 1):
            return (x1, y1) if t else (x0, y0)
        if index in self.curves.curved:
            return as_point(self.curves[index].points(t))
        return x0 + t * (x1 - x0), y0 + t * (y1 - y0)

    def spot(self, index: int, place: Point, tolerance: float) -> Spot | None:
        """The place on one curve, if that passes through it."""
        if index in self.curves.curved:
            (t,), (distance,) = self.curves[index].project(place)
        else:
            t, distance = project_on_segments(np.array(place), *self.curves.ends[index])
        return (index, float(t)) if distance <= tolerance else None

    def met_by(self, index: int, end: int, tolerance: float) -> list[str]:
        """The names of the other curves and guides that pass through one end of a curve."""
        if tolerance not in self._meetings:
            self._meetings[tolerance] = self._find_meetings(tolerance)
        names = self.names
        return [names[k] for k in self._meetings[tolerance][2 * index + end] if k != index]

    def _find_meetings(self, tolerance: float) -> list[list[int]]:
        """For each end, all that passes through it."""
        points, where = np.unique(as_complex(self.curves.ends), return_inverse=True)
        found: list[list[int]] = [[] for _ in range(len(points))]
        tree = cKDTree(as_points(points), balanced_tree=False)
        for first, curves in ((0, self.curves), (len(self.curves), self.guides)):
            for curve, point in _passing(curves, tree, tolerance):
                found[point].append(first + curve)
        return [found[point] for point in where.tolist()]


def _passing(curves: Curves, tree: cKDTree, tolerance: float) -> list[tuple[int, int]]:
    """Each pair of a curve and a point of the tree on it."""
    pairs: list[tuple[int, int]] = []
    lines = np.delete(np.arange(len(curves)), list(curves.curved))
    if len(lines):
        starts, ends = curves.ends[lines, 0], curves.ends[lines, 1]
        near = tree.query_ball_point((starts + ends) / 2, norm(ends - starts) / 2 + tolerance)
        line = np.repeat(np.arange(len(lines)), list(map(len, near)))
        point = np.fromiter(chain.from_iterable(near), int)
        on = project_on_segments(tree.data[point], starts[line], ends[line])[1] <= tolerance
        pairs += zip(lines[line[on]].tolist(), point[on].tolist(), strict=True)
    for index, curve in curves.curved.items():
        outline = curve.polyline(2)
        middle = outline.mean(axis=0)
        point = np.array(tree.query_ball_point(middle, 1.2 * norm(outline - middle).max()), int)
        if len(point):
            on = curve.project(tree.data[point])[1] <= tolerance
            pairs += [(index, one) for one in point[on].tolist()]
    return pairs


class Hold(NamedTuple):
    name: str
    t: float
    ends: list[float]
    met: list[list[str]]  # what each end touched, for the ends that decide where `t` is

    @property
    def is_end(self) -> bool:
        return self.t in (0, 1)


class Anchor(NamedTuple):
    place: Point
    holds: list[Hold]
    bounds: list[float]
    lost: bool = False  # its place was gone once, so it may come back there and nowhere else

    @classmethod
    def read(cls, stored: Any) -> Anchor:
        place, holds, bounds, lost = stored
        return cls(as_point(place), [Hold(*hold) for hold in holds], bounds, lost)

    @property
    def is_at_joint(self) -> bool:
        return any(hold.is_end for hold in self.holds)


class Grasp(NamedTuple):
    """An anchor in the sketch as it is now."""

    place: Point
    spots: list[Spot]

    def anchor(self, elements: Elements, tolerance: float) -> Anchor:
        holds = []
        for index, t in self.spots:
            met: list[list[str]] = [[], []]
            for end in _deciding_ends(t):
                met[end] = elements.met_by(index, end, tolerance)
            holds.append(Hold(elements.names[index], t, elements.ends[index], met))
        return Anchor(self.place, holds, elements.bounds)


def _deciding_ends(t: float) -> tuple[int, ...]:
    return (int(t),) if t in (0, 1) else (0, 1)


def grasp(elements: Elements, place: Point, tolerance: float) -> Grasp:
    """Raises PlaceError if the place is not on the elements."""
    spots = _spots(elements.curves, place, tolerance)
    if not spots:
        raise off_structure(elements.curves, place)
    return Grasp(_kept(place, elements.point(*spots[0]), tolerance), spots)


def _spots(curves: Curves, place: Point, tolerance: float) -> list[Spot]:
    """The ends at the place, then the curves that run through it."""
    ending = norm(curves.ends - place) <= tolerance
    t, distance = curves.project(place)
    through = np.flatnonzero((distance <= tolerance) & ~ending.any(axis=1))
    ends = [(index, float(end)) for index, end in np.argwhere(ending).tolist()]
    return ends + [(int(index), float(t[index])) for index in through]


def follow(anchor: Anchor, elements: Elements, tolerance: float) -> Grasp | None:
    """Where the anchor is now, or None if its place is gone."""
    # At a joint the ends lead. A member that only runs through it does not carry it along.
    at_joint = anchor.is_at_joint
    leading = [hold for hold in anchor.holds if hold.is_end or not at_joint]
    carried = [
        spot for hold in leading if (spot := _carried(hold, anchor.place, elements, tolerance))
    ]
    if not carried:
        return _at_the_same_place(anchor, elements, tolerance)
    found = _agreed(carried, anchor.place, elements, tolerance)
    if found is None or (anchor.lost and math.dist(found.place, anchor.place) > tolerance):
        return _at_the_same_place(anchor, elements, tolerance) if anchor.lost else None

    names = [hold.name for hold in anchor.holds if at_joint and not hold.is_end]
    beside = [index for name in names for index in elements.holders.get(name, ())]
    through = [spot for index in beside if (spot := elements.spot(index, found.place, tolerance))]
    if not through and any(elements.spot(index, anchor.place, tolerance) for index in beside):
        return grasp(elements, anchor.place, tolerance)  # The ends were pulled off the member.

    # Only new elements join it: an old one may just be passing, as when a height goes to zero.
    spots = found.spots + through
    if elements.fresh:
        arrived = _spots(elements.fresh_curves, found.place, tolerance)
        held = {index for index, _ in spots}
        spots += [(elements.fresh[k], t) for k, t in arrived if elements.fresh[k] not in held]
    return Grasp(_kept(anchor.place, found.place, tolerance), spots)


def _kept(old: Point, new: Point, tolerance: float) -> Point:
    """Round-off must not make a place wander."""
    return old if math.dist(old, new) <= 1e-7 * tolerance else new


def _agreed(spots: list[Spot], old: Point, elements: Elements, tolerance: float) -> Grasp | None:
    """A joint that came apart stays where some of it stayed, or else goes with most of it."""
    groups: list[Grasp] = []
    for spot in spots:
        point = elements.point(*spot)
        same = next((one for one in groups if math.dist(one.place, point) <= tolerance), None)
        if same:
            same.spots.append(spot)
        else:
            groups.append(Grasp(point, [spot]))
    for group in groups:
        if math.dist(group.place, old) <= tolerance:
            return group
    first, *others = sorted(groups, key=lambda group: -len(group.spots))
    return None if others and len(others[0].spots) == len(first.spots) else first


def _carried(hold: Hold, place: Point, elements: Elements, tolerance: float) -> Spot | None:
    """Where the held element has taken the place, unless it was deleted or cut."""
    holders = elements.holders.get(hold.name, []) if hold.name else []
    if not holders:
        return None
    deciding = _deciding_ends(hold.t)
    for index in holders:
        if not _moved(hold, elements.ends[index], deciding, tolerance):
            if hold.is_end or math.dist(elements.point(index, hold.t), place) <= tolerance:
                return index, hold.t
            # A curve may run differently between the same ends, or only count differently.
            return elements.spot(index, place, tolerance) or (index, hold.t)
    index = holders[0]  # An original comes before its copies.
    if math.dist(elements.ends[index], hold.ends[2:] + hold.ends[:2]) <= tolerance:
        return index, 1 - hold.t
    for end in _moved(hold, elements.ends[index], deciding, tolerance):
        if _is_cut(hold, index, end, elements, tolerance):
            return None
    return index, hold.t


def _moved(hold: Hold, now: list[float], ends: tuple[int, ...], tolerance: float) -> list[int]:
    old = hold.ends
    return [
        end
        for end in ends
        if math.hypot(now[2 * end] - old[2 * end], now[2 * end + 1] - old[2 * end + 1]) > tolerance
    ]


def _is_cut(hold: Hold, index: int, end: int, elements: Elements, tolerance: float) -> bool:
    """Whether an end was split or trimmed to where it is: it meets what it did not meet before.

    The ends of a member that is resized meet the same neighbours as ever.
    """
    met = elements.met_by(index, end, tolerance)
    if met == hold.met[end] and all(met):
        return False
    strangers = set(met).difference(filter(None, hold.met[end]))
    if not strangers:
        return False
    if hold.name in strangers or index in elements.curves.curved:
        return True
    old = np.reshape(hold.ends, (2, 2))
    return bool(project_on_segments(elements.curves.ends[index, end], *old)[1] <= tolerance)


def _at_the_same_place(anchor: Anchor, elements: Elements, tolerance: float) -> Grasp | None:
    """On what is left of a cut element, or on new elements if the structure looks as it did."""
    spots = _spots(elements.curves, anchor.place, tolerance) if len(elements.curves) else []
    if not spots:
        return None

    def is_drawn(point: Any) -> bool:
        return bool(elements.curves.project(point)[1].min() <= tolerance)

    remains = any(
        hold.name and elements.names[index] == hold.name and (t in (0, 1) or not hold.is_end)
        for hold in anchor.holds
        for index, t in spots
    )
    # A circle that is trimmed becomes a new element, an arc.
    was_loop = any(math.dist(hold.ends[:2], hold.ends[2:]) <= tolerance for hold in anchor.holds)
    opened = was_loop and any(index in elements.fresh for index, _ in spots)
    if (
        remains
        or opened
        or (
            math.dist(anchor.bounds, elements.bounds) <= 100 * tolerance
            and any(
                hold.is_end or (is_drawn(hold.ends[:2]) and is_drawn(hold.ends[2:]))
                for hold in anchor.holds
            )
        )
    ):
        return grasp(elements, anchor.place, tolerance)
    return None
