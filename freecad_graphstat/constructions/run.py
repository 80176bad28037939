"""A beam or a rib as one line from end to end, and its loads cut into slices."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..geometry import Array, cross, dot, left_of, norm, unit
from ..statics.network import Stretch
from ..statics.panels import Field
from ..statics.response import Response, cleaned
from .funicular import Actions


class Run:
    """A station is k + (x + 1)/2, for the place x in the run's k-th panel."""

    def __init__(self, response: Response, way: Sequence[Stretch]) -> None:
        """The members of `way` must point along it."""
        self.response, self.panels = response, response.panels
        panels = self.panels
        self.members = np.array([stretch.member for stretch in way])
        self.order = np.concatenate(
            [np.arange(panels.first[member], panels.last[member] + 1) for member, *_ in way]
        )
        self.includes = np.zeros(len(panels.first), bool)  # for each member
        self.includes[self.members] = True
        self.count = len(self.order)
        self.edges = np.arange(self.count + 1.0)
        lengths = panels.over_panels(np.ones(1))[self.order]
        self.distances = np.concatenate([[0], np.cumsum(lengths)])

        # The joint at each edge of a panel, or -1.
        pairs = response.network.pairs
        member = panels.member[self.order]
        starts = np.where(self.order == panels.first[member], pairs[member, 0], -1)
        self.joints = np.concatenate([starts, [pairs[member[-1], 1]]])
        self.corners = self.points(self.edges)
        self.ends = self.order[[0, -1]], np.array([-1.0, 1.0])  # as places in panels
        self._rank = np.full(len(panels), -1)
        self._rank[self.order] = np.arange(self.count)

    @cached_property
    def is_spanning(self) -> bool:
        """Whether it always heads to the right: it neither overhangs nor stands upright."""
        return bool(self.panels.tangents[self.order, :, 0].min() > 1e-9)

    def locate(self, stations: Array, before: bool = False) -> tuple[Array, Array]:
        """The panel and the place in it. On an edge, the panel after it or the one `before`."""
        k = np.ceil(stations) - 1 if before else np.floor(stations)
        k = np.minimum(np.maximum(k, 0), self.count - 1)
        return self.order[k.astype(int)], 2 * (stations - k) - 1

    def stations(self, panel: Array, x: Array) -> Array:
        """The reverse of `locate`, leaving out places that are not on the run."""
        rank = self._rank[panel]
        return (rank + (x + 1) / 2)[rank >= 0]

    def stops(self, stations: Array) -> Array:
        """These and the edges, in order and each once."""
        return np.array(sorted({*stations.tolist(), *self.edges.tolist()}))

    def points(self, stations: Array) -> Array:
        return self.panels.frames(*self.locate(stations))[0]

    def read(self, field: Field, stations: Array, before: bool = False) -> Array:
        return field.at(*self.locate(stations, before)).T

    def jumps(self, field: Field) -> Array:
        """The step at each edge; beyond the run's ends the field counts as zero."""
        ends = field.ends[..., self.order, :]
        steps = np.zeros((*ends.shape[:-2], self.count + 1))
        steps[..., :-1] += ends[..., 0]
        steps[..., 1:] -= ends[..., 1]
        return steps.T

    def integral(self, values: Array) -> Field:
        """∫ values ds from the run's start."""
        totals = self.panels.over_members(values)[..., self.members]
        jumps = np.zeros((*values.shape[:-2], len(self.panels)))
        jumps[..., self.panels.first[self.members[1:]]] = totals[..., :-1].cumsum(axis=-1)
        return Field(self.panels, self.panels.running(values, jumps))

    def divide(self, breaks: Array, count: int) -> Array:
        """Stations that cut the run at the breaks, and into about `count` slices in all."""
        marks = sorted([0.0, *breaks.tolist(), self.count])
        stops = [0.0, *(b for a, b in itertools.pairwise(marks) if b - a > 1e-7)]
        stops[-1] = self.count
        walked, inner = np.interp(stops, self.edges, self.distances).tolist(), []
        for start, end in itertools.pairwise(walked):
            pieces = max(round(count * (end - start) / walked[-1]), 1)
            inner += [start + k * ((end - start) / pieces) for k in range(1, pieces)]
        return np.array(sorted([*stops, *np.interp(inner, self.distances, self.edges).tolist()]))

    @cached_property
    def reactions(self) -> Array:
        """(fx, fy, moment) at each edge."""
        reactions = np.zeros((self.count + 1, 3))
        reactions[self.supported] = self.response.reactions[self._supports[self.supported]]
        return reactions

    @cached_property
    def _supports(self) -> Array:
        index = {support.joint: k for k, support in enumerate(self.response.model.supports)}
        return np.array([index.get(joint, -1) for joint in self.joints.tolist()])

    @cached_property
    def supported(self) -> Array:
        return np.flatnonzero(self._supports >= 0)


@dataclass(frozen=True, eq=False)
class Slices:
    """Loads as single forces, each with the stations between which it acts."""

    actions: Actions
    starts: Array
    ends: Array

    def passed(self, stations: Array, before: bool = False) -> Array:
        """How many loads lie behind each station, which must not be inside a slice."""
        behind = self.ends <= stations[:, None] + 1e-9
        if before:
            behind &= self.starts < stations[:, None] - 1e-9
        return behind.sum(axis=1)


def slice_loads(run: Run, sudden: Array, count: int, across: Array | None = None) -> Slices:
    """Line loads in about `count` slices, among the loads (fx, fy, moment) `sudden` at the edges.

    With `across`, only the parts of the forces in that direction are kept.
    """
    response, panels = run.response, run.panels
    q = response.spans.intensity
    if across is not None:
        q = dot(q, across)[..., None] * across
        sudden = np.column_stack([dot(sudden, across)[:, None] * across, sudden[:, 2]])
    arm = response.network.members.size
    sudden = cleaned(sudden, 1e3 * response.force_scale * np.array([1, 1, arm]))
    intensity = Field(panels, np.moveaxis(q, -1, 0))
    steps = norm(run.jumps(intensity)) > 1e-6 * np.abs(q).max()
    breaks = [np.flatnonzero(steps | sudden.any(axis=1)), run.supported]
    if across is not None:
        breaks.append(run.stations(*Field(panels, dot(q, across)).zeros()))
    cuts = run.divide(np.concatenate(breaks), count)

    origin = run.corners[0]
    totals = run.integral(np.stack([*intensity.values, cross(panels.points - origin, q)]))
    sums = np.diff(run.read(totals, cuts), axis=0)
    loaded = norm(sums) > 1e-11 * response.force_scale
    sums, starts, ends = sums[loaded], cuts[:-1][loaded], cuts[1:][loaded]
    middles = run.points((starts + ends) / 2)
    offsets = (sums[:, 2] - cross(middles - origin, sums)) / norm(sums)
    centres = middles - left_of(unit(sums[:, :2])) * offsets[:, None]

    edges = np.flatnonzero(sudden.any(axis=1))
    starts, ends = np.concatenate([edges, starts]), np.concatenate([edges, ends])
    order = np.argsort(starts + ends, kind="stable")
    actions = Actions(
        np.vstack([run.corners[edges], centres])[order],
        np.vstack([sudden[edges, :2], sums[:, :2]])[order],
        np.concatenate([sudden[edges, 2], np.zeros(len(sums))])[order],
    )
    return Slices(actions, starts[order], ends[order])


def loads_at_edges(run: Run) -> Array:
    """Everything that acts on the run at a point, reactions and other members included."""
    return -np.column_stack([run.jumps(run.response.force), run.jumps(run.response.moment)])
