"""A drawing: a few primitives, in millimetres, which every output renders alike."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..geometry import Array, Curve, Point, bounds_of, direction, left_of

# The mean width of a character, in capital heights, in the widest of the usual sans fonts.
CHARACTER_WIDTH = 0.84


@dataclass(eq=False, slots=True)
class Lines:
    """Segments, of shape (n, 2, 2).

    Those that are `geometry` make up the construction and go into the figure's sketch; the rest
    is decoration. `members` names the member that each stands for.
    """

    ends: Array
    pen: str
    geometry: bool = False
    members: Array | None = None


@dataclass(eq=False, slots=True)
class Path:
    """An arc or a spline."""

    curve: Curve
    pen: str
    geometry: bool = False
    member: int | None = None


@dataclass(eq=False, slots=True)
class Solids:
    """Filled triangles, of shape (n, 3, 2)."""

    corners: Array
    pen: str


class Text(NamedTuple):
    """One line. `at` is halfway up its capitals, at its middle or else at its left end."""

    text: str
    at: Point
    height: float  # of a capital
    pen: str = "text"
    angle: float = 0.0  # degrees
    centred: bool = True


@dataclass(frozen=True)
class Handle:
    """A point that can be dragged to change two values of an item, or of the analysis.

    Moving it by (dx, dy) adds dx·rates[0] to the first value and dy·rates[1] to the second.
    """

    at: Point
    item: str  # the item's key, or "" for the analysis
    fields: tuple[str, str]
    values: tuple[float, float]
    rates: tuple[float, float]


@dataclass(eq=False)
class Drawing:
    """One figure. Its title, scale bar and notes are among its primitives too."""

    title: str = ""
    text_height: float = 1.0
    scale: float = 1.0  # the quantity that one drawn millimetre stands for
    scale_text: str = ""
    absence: str = ""  # why there is nothing to see, if there is not
    lines: list[Lines] = field(default_factory=list)
    paths: list[Path] = field(default_factory=list)
    solids: list[Solids] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    handles: list[Handle] = field(default_factory=list)
    errors: dict[str, float] = field(default_factory=dict)  # the construction's own checks

    @cached_property
    def bounds(self) -> Array:
        """The lower left and upper right corners of the finished drawing."""
        return self.measure()

    def measure(self) -> Array:
        parts = [path.curve.outermost() for path in self.paths]
        for shapes in ([one.ends for one in self.lines], [one.corners for one in self.solids]):
            if shapes:
                parts.append(np.concatenate(shapes).reshape(-1, 2))
        if self.texts:
            parts.append(text_boxes(self.texts).reshape(-1, 2))
        return bounds_of(np.concatenate(parts)) if parts else np.zeros((2, 2))


class Placed(NamedTuple):
    """A figure, and how far it is shifted from its own coordinates."""

    role: str
    drawing: Drawing
    offset: Point


class Plate(NamedTuple):
    """The figures of one analysis, in the coordinates of its sketch."""

    title: str
    figures: Sequence[Placed]

    @property
    def bounds(self) -> Array:
        return bounds_of(np.array([one.drawing.bounds + one.offset for one in self.figures]))


def text_boxes(texts: Sequence[Text]) -> Array:
    """The corners of each text, of shape (n, 4, 2)."""
    if not texts:
        return np.empty((0, 4, 2))
    words, at, height, _, angle, centred = zip(*texts, strict=True)
    along = direction(np.radians(angle)) * np.array(height)[:, None]
    half = along * (CHARACTER_WIDTH / 2 * np.array([len(word) for word in words]))[:, None]
    middle = np.array(at) + half * ~np.array(centred)[:, None]
    up = left_of(along) / 2
    corners = [middle - half - up, middle + half - up, middle + half + up, middle - half + up]
    return np.stack(corners, axis=1)
