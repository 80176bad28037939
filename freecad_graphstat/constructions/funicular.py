"""The funicular polygon: load line, pole, rays and strings."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .. import units
from ..drawing.canvas import Canvas, segments
from ..errors import AnalysisError
from ..geometry import Array, as_complex, as_points, cross, norm
from ..i18n import tr


@dataclass(frozen=True, eq=False)
class Actions:
    """Forces in their order, each with a point on its line and a couple that comes with it."""

    points: Array
    forces: Array
    couples: Array

    def __len__(self) -> int:
        return len(self.points)

    @cached_property
    def load_line(self) -> Array:
        return np.concatenate([[(0.0, 0.0)], self.forces.cumsum(axis=0)])


@dataclass(frozen=True, eq=False)
class Funicular:
    """String k is parallel to ray k, and comes before action k.

    It arrives on that action's line at `arrivals[k]`. The next string leaves from
    `departures[k]`, which is the same point unless the action has a couple.
    """

    rays: Array  # from each point of the load line to the pole
    start: Array
    arrivals: Array
    departures: Array

    @cached_property
    def _origins(self) -> Array:
        return np.concatenate([[self.start], self.departures])

    def strings(self, end: Array) -> Array:
        return segments(self._origins, np.concatenate([self.arrivals, [end]]))

    def meets(self, string: Array | int, point: Array, way: Array) -> Array:
        """Where strings cross the lines through `point` in the direction `way`."""
        return intersection(self._origins[string], self.rays[string], point, way)


def intersection(a: Array, along_a: Array, b: Array, along_b: Array) -> Array:
    return a + along_a * (cross(b - a, along_b) / cross(along_a, along_b))[..., None]


def funicular(actions: Actions, poles: Array, start: Array, across: Array) -> Funicular:
    """Draws the strings from `start`. `poles` is one pole, or one for each ray.

    `across` serves as the line of an action that is a couple alone.
    """
    rays = poles - actions.load_line
    points, forces, along = (
        as_complex(one).tolist() for one in (actions.points, actions.forces, rays)
    )
    corners, here, longest = [], complex(*start), max(map(abs, along))
    for point, force, couple, ray in zip(
        points, forces, actions.couples.tolist(), along, strict=False
    ):
        way = force or complex(*across)
        turn = (ray.conjugate() * way).imag
        if abs(turn) <= 1e-9 * longest * abs(way):
            message = tr(
                "The pole lies on the load line, so a string never meets its force. Move the pole."
            )
            raise AnalysisError(message)
        arrival = here + ray * (((point - here).conjugate() * way).imag / turn)
        here = arrival + way * (couple / turn)
        corners += [arrival, here]
    found = as_points(corners)
    return Funicular(rays, start, found[::2], found[1::2])


def polygon(canvas: Canvas, load_line: Array, poles: Array, pen: str = "load") -> None:
    """The load line with its rays, numbered as the strings are. All is in drawn millimetres."""
    loads = segments(load_line[:-1], load_line[1:])
    rays = segments(load_line, poles)
    canvas.lines(rays, "construction", geometry=True)
    canvas.lines(loads, pen, geometry=True)
    if canvas.style.bare:
        return
    spans = loads[:, 1] - loads[:, 0]
    long = norm(spans) > 1.2 * canvas.h
    canvas.heads(loads[long, 1], spans[long], pen, 0.7)
    canvas.dots(load_line, size=0.15)
    number_points(canvas, load_line, load_line - poles)


def number_points(canvas: Canvas, points: Array, towards: Array) -> None:
    """Numbers from 0. Those of points that nearly coincide share a label."""
    groups: dict[int, list[str]] = {}
    places = points.tolist()
    for index, point in enumerate(places):
        near = (first for first in groups if math.dist(places[first], point) < 0.45 * canvas.h)
        groups.setdefault(next(near, index), []).append(str(index))
    first = list(groups)
    side = [(1 if x > 0 else -1, 0) for x in towards[first, 0].tolist()]
    words = [", ".join(group) for group in groups.values()]
    canvas.label_points(words, points[first], side, "notation", 0.72)


def number_strings(canvas: Canvas, strings: Array) -> None:
    long = np.flatnonzero(norm(strings[:, 1] - strings[:, 0]) > 2 * canvas.h)
    canvas.label_lines([str(index) for index in long], strings[long], "notation", 0.72)


def pole_mark(canvas: Canvas, pole: Array, name: str, towards: Array) -> None:
    canvas.circles(pole, 0.3 * canvas.h, "notation")
    canvas.label_points([name], pole, towards, "notation")


def pole_distance(
    canvas: Canvas,
    load_line: Array,
    pole: Array,
    along: Array,
    up: Array,
    words: str,
    tier: int = 0,
) -> None:
    """Dimensions the pole's distance, `along` from the load line, below the figure."""
    heights = load_line @ up
    ends = np.array([load_line[heights.argmin()], pole])
    levels = ends @ up
    feet = ends + up * (levels.min() - (2.4 + 2.2 * tier) * canvas.h - levels)[:, None]
    canvas.lines(segments(ends, feet), "projection")
    canvas.dimension(feet[0], feet[0] + along * ((feet[1] - feet[0]) @ along), words)


def thrust_text(thrust: float) -> str:
    return f"H = {units.text(abs(thrust), 'force')}"
