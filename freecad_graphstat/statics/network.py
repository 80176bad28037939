"""Joints and members, and finding one's way among them."""

from __future__ import annotations

import heapq
import itertools
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from .. import units
from ..errors import AnalysisError
from ..geometry import Array, Curves, Point, norm, unit
from ..i18n import tr
from .panels import turning_points

# No structure is smaller or larger than this, in mm, unless it was drawn in the wrong unit.
_LEAST_SIZE, _GREATEST_SIZE = 200.0, 3e6
_BOTH_WAYS = np.array([[1.0], [-1.0]])


class Spot(NamedTuple):
    member: int
    t: float


class Stretch(NamedTuple):
    """Part of a member, walked from t0 to t1."""

    member: int
    t0: float
    t1: float


class PlaceError(ValueError):
    """A place is not where it has to be."""

    def __init__(self, message: str, place: Point) -> None:
        super().__init__(message)
        self.place = place


@dataclass(frozen=True, eq=False)
class Network:
    joints: Array
    pairs: Array  # each member's first and last joint
    members: Curves
    tolerance: float
    warnings: tuple[str, ...] = ()
    crowded: bool = True  # False if no joint can be near the side of a line

    @cached_property
    def chords(self) -> Array:
        return self.members.ends[:, 1] - self.members.ends[:, 0]

    @cached_property
    def valence(self) -> Array:
        return np.bincount(self.pairs.ravel(), minlength=len(self.joints))

    @cached_property
    def inwards(self) -> Array:
        """At each joint, the sum of the directions in which its members leave it."""
        leaving = self.chords[:, None] * _BOTH_WAYS
        for member, curve in self.members.curved.items():
            leaving[member] = curve.velocities([0.0, 1.0]) * _BOTH_WAYS
        inwards = np.zeros(self.joints.shape)
        np.add.at(inwards, self.pairs, unit(leaving))
        return inwards

    @cached_property
    def is_curved(self) -> Array:
        curved = np.zeros(len(self.pairs), bool)
        curved[list(self.members.curved)] = True
        return curved

    @cached_property
    def usual_length(self) -> float:
        return median(self.members.lengths.tolist())

    @cached_property
    def tree(self) -> cKDTree:
        return cKDTree(self.joints, balanced_tree=False)

    def point(self, spot: Spot) -> Array:
        return self.members[spot.member].points(spot.t)

    def inside(self, member: int) -> Point:
        """A place that names this member and no other."""
        for t in (0.5, 0.4, 0.31, 0.23):
            x, y = self.members[member].points(t)
            if len(self.spots((x, y))) == 1:
                break
        return float(x), float(y)

    def joints_at(self, places: Array) -> Array:
        """The joint at each place, or -1."""
        distance, joint = self.tree.query(places)
        return np.where(distance <= self.tolerance, joint, -1)

    def joint_at(self, place: Point) -> int | None:
        if len(self.joints) < 100:  # Asking the tree costs more than looking at them all.
            distances = norm(self.joints - place)
            nearest = int(distances.argmin())
            return nearest if distances[nearest] <= self.tolerance else None
        joint = int(self.joints_at(np.asarray(place)))
        return None if joint < 0 else joint

    def spots(self, place: Point) -> list[Spot]:
        """Every member that ends at the place or runs through it."""
        joint = self.joint_at(place)
        if joint is not None:
            return [Spot(int(m), float(end)) for m, end in np.argwhere(self.pairs == joint)]
        t, distance = self.members.project(place)
        touching = np.flatnonzero(distance <= self.tolerance)
        if not len(touching):
            raise off_structure(self.members, place)
        return [Spot(int(member), float(t[member])) for member in touching]

    def spot_inside(self, place: Point) -> Spot:
        spots = self.spots(place)
        if len(spots) > 1:
            message = tr("Several members meet at {place}. Name a place inside the one meant.")
            raise PlaceError(message.format(place=units.place(place)), place)
        return spots[0]

    def monotone(self, stretch: Stretch) -> list[Stretch]:
        """The stretch in pieces, along each of which neither x nor y turns back."""
        member, t0, t1 = stretch
        if not self.is_curved[member]:
            return [stretch]
        turns = turning_points(self.members[member])
        turns = turns[(turns > min(t0, t1) + 1e-9) & (turns < max(t0, t1) - 1e-9)]
        stops = [t0, *turns[:: 1 if t1 > t0 else -1].tolist(), t1]
        return [Stretch(member, a, b) for a, b in itertools.pairwise(stops) if a != b]

    def travel(self, stretch: Stretch) -> Array:
        """∫|dx| and ∫|dy| along the stretch."""
        stops = [stretch.t0, *(piece.t1 for piece in self.monotone(stretch))]
        return np.abs(np.diff(self.members[stretch.member].points(stops), axis=0)).sum(axis=0)

    def route(self, stops: Sequence[Point]) -> list[Stretch]:
        """The shortest way along the members through the stops."""
        way: list[Stretch] = []
        for start, end in itertools.pairwise(stops):
            way += self._shortest(start, end)
        return way

    @cached_property
    def _neighbours(self) -> dict[int, list[tuple[int, float, Stretch]]]:
        neighbours = defaultdict(list)
        lengths = self.members.lengths.tolist()
        for member, (a, b) in enumerate(self.pairs.tolist()):
            neighbours[a].append((b, lengths[member], Stretch(member, 0.0, 1.0)))
            neighbours[b].append((a, lengths[member], Stretch(member, 1.0, 0.0)))
        return neighbours

    def _shortest(self, start: Point, end: Point) -> list[Stretch]:
        """Dijkstra's search, which also notices a second way of the same length."""
        if math.dist(start, end) <= self.tolerance:
            message = tr("It starts and ends at {place}. Give two different places.")
            raise PlaceError(message.format(place=units.place(start)), start)
        source, target, spurs = self._spurs(start, end)
        queue: list[tuple[float, int, int, Stretch | None]] = [(0.0, source, source, None)]
        reached: dict[int, tuple[float, int, Stretch | None]] = {}
        tied = set()
        while queue and (
            target not in reached or queue[0][0] <= reached[target][0] + self.tolerance
        ):
            distance, node, before, stretch = heapq.heappop(queue)
            if node in reached:
                if distance <= reached[node][0] + self.tolerance:
                    tied.add(node)
                continue
            reached[node] = distance, before, stretch
            for onward, length, step in self._neighbours.get(node, []) + spurs[node]:
                if onward not in reached:
                    heapq.heappush(queue, (distance + length, onward, node, step))
        names = {"start": units.place(start), "end": units.place(end)}
        if target not in reached:
            message = tr("No members lead from {start} to {end}. Close the gap between them.")
            raise PlaceError(message.format(**names), end)
        way, node = [], target
        while node != source:
            if node in tied:
                message = tr(
                    "Two ways from {start} to {end} are equally short. "
                    "Name a place on the one meant in “via”."
                )
                raise PlaceError(message.format(**names), end)
            _, node, stretch = reached[node]
            assert stretch is not None
            way.append(stretch)
        return way[::-1]

    def _spurs(
        self, start: Point, end: Point
    ) -> tuple[int, int, dict[int, list[tuple[int, float, Stretch]]]]:
        """Nodes for the two places, and the edges that tie them in where they are no joints."""
        spurs: dict[int, list[tuple[int, float, Stretch]]] = defaultdict(list)

        def link(a: int, b: int, member: int, t0: float, t1: float) -> None:
            spurs[a].append((b, self.members[member].length(t0, t1), Stretch(member, t0, t1)))

        source, target = self.joint_at(start), self.joint_at(end)
        first = self.spots(start) if source is None else []
        last = self.spots(end) if target is None else []
        for member, t in first:
            for side in (0, 1):
                link(-1, int(self.pairs[member, side]), member, t, float(side))
        for member, t in last:
            for side in (0, 1):
                link(int(self.pairs[member, side]), -2, member, float(side), t)
            for spot in first:
                if spot.member == member:
                    link(-1, -2, member, spot.t, t)
        return -1 if source is None else source, -2 if target is None else target, spurs

    def chain(self, among: Array | None = None) -> list[Stretch]:
        """The members as one unbranched line, from its left end."""
        chosen = np.ones(len(self.pairs), bool) if among is None else among
        valence = np.bincount(self.pairs[chosen].ravel(), minlength=len(self.joints))
        forks, ends = self.joints[valence > 2], np.flatnonzero(valence == 1)
        if len(forks):
            message = tr(
                "The axis branches at {places}. Draw one unbranched line, "
                "and trim any end that overshoots."
            )
            raise AnalysisError(message.format(places=units.places(forks)), forks)
        if len(ends) > 2:
            # The two ends that lie farthest apart are likely the true ones.
            loose = self.joints[ends]
            first = norm(loose - loose.mean(axis=0)).argmax()
            breaks = np.delete(loose, [first, norm(loose - loose[first]).argmax()], axis=0)
            message = tr("The axis is broken at {places}. Join the ends there.")
            raise AnalysisError(message.format(places=units.places(breaks)), breaks)
        way: list[Stretch] = []
        joint = int(ends[0]) if len(ends) else -1
        while len(ends) and joint != ends[1]:
            joint, _, stretch = next(
                edge
                for edge in self._neighbours[joint]
                if chosen[edge[2].member] and not (way and way[-1].member == edge[2].member)
            )
            way.append(stretch)
        if not way or len(way) < np.count_nonzero(chosen):
            raise AnalysisError(tr("The axis has a closed loop. Draw one line with two ends."))
        return way

    def along(self, way: Sequence[Stretch]) -> Network:
        """The same network with these members turned to run along the way."""
        turned = [stretch.member for stretch in way if stretch.t1 < stretch.t0]
        pairs = self.pairs.copy()
        pairs[turned] = pairs[turned, ::-1]
        curved = {i: c.piece(1, 0) if i in turned else c for i, c in self.members.curved.items()}
        return replace(self, pairs=pairs, members=Curves(self.joints[pairs], curved))


def off_structure(curves: Curves, place: Point) -> PlaceError:
    t, distance = curves.project(place)
    nearest = int(distance.argmin())
    message = tr(
        "{place} is not on the structure: the nearest point of it, {nearest}, is {distance} away. "
        "Choose a place on a member."
    ).format(
        place=units.place(place),
        nearest=units.place(curves[nearest].points(t[nearest])),
        distance=units.text(distance[nearest], "movement"),
    )
    # A place that is out by many times the structure's size was probably meant in another unit.
    hint = size_hint(curves) if distance[nearest] > 10 * curves.size else ""
    return PlaceError(f"{message} {hint}".rstrip(), place)


def size_hint(curves: Curves) -> str:
    if curves.size < _LEAST_SIZE:
        message = tr("The structure is only {size} across. Was it drawn in the wrong unit?")
        return message.format(size=units.text(curves.size, "movement"))
    if curves.size > _GREATEST_SIZE:
        message = tr("The structure is {size} across. Was it drawn in the wrong unit?")
        return message.format(size=units.text(curves.size, "length"))
    return ""
