"""Making a Drawing: lines, arrows, dimensions, labels that find their own place, the caption."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np
from numpy.typing import ArrayLike

from .. import units
from ..geometry import Arc, Array, Curve, Line, as_complex, as_point, as_points, bounds_of, dot
from ..i18n import tr
from . import labels, leaders, placing, scales
from .model import CHARACTER_WIDTH, Drawing, Lines, Path, Solids, Text
from .wrapping import wrap

_DIAMOND = np.array([-1, 1, 1j, -1, 1, -1j])  # two triangles
_HEAD = np.array([0, -1 + 0.26j, -1 - 0.26j])
_MOST_CHOICES = 20
_CROWD, _CHOICES_IN_A_CROWD = 2000, 6  # so many labels are given fewer choices, to save time


@dataclass(frozen=True)
class Style:
    """What a figure is told about its looks."""

    title: str
    text_height: float
    size: float  # of the structure, to which figures are fitted
    case: str = ""
    scale: float = 0.0  # 0 leaves the choice to the figure
    moments_on_tension_side: bool = True
    quick: bool = False  # while dragging, labels take their first choice
    bare: bool = False  # lines alone, with no lettering or hatching


def segments(starts: ArrayLike, ends: ArrayLike) -> Array:
    pairs = np.empty((*np.broadcast(starts, ends).shape[:-1], 2, 2))
    pairs[..., 0, :], pairs[..., 1, :] = starts, ends
    return pairs.reshape(-1, 2, 2)


def polyline(points: ArrayLike) -> Array:
    corners = np.asarray(points, float)
    return segments(corners[..., :-1, :], corners[..., 1:, :])


class Canvas:
    def __init__(self, style: Style) -> None:
        self.style, self.h = style, style.text_height
        self.drawing = Drawing(style.title, self.h)
        self._labels = labels.Requests(self.h)
        self._notes: list[str] = []
        self._dimension = "length"

    def fit(self, greatest: float, room: float, dimension: str) -> float:
        """Sets the scale at which `greatest` takes about the share `room` of the structure."""
        room *= self.style.size
        if self.style.scale:
            scale = self.style.scale
        elif dimension == "movement":
            scale = scales.reduction_for(greatest, room)
        else:
            scale = scales.scale_for(greatest, room, dimension)
        return self.use_scale(scale, dimension)

    def use_scale(self, scale: float, dimension: str) -> float:
        self.drawing.scale, self._dimension = float(scale), dimension
        return self.drawing.scale

    def lines(
        self, ends: ArrayLike, pen: str, geometry: bool = False, members: Array | None = None
    ) -> None:
        pairs = np.array(ends, float, order="C").reshape(-1, 2, 2)
        if len(pairs):
            self.drawing.lines.append(Lines(pairs, pen, geometry, members))

    def curve(
        self, curve: Curve, pen: str, geometry: bool = False, member: int | None = None
    ) -> None:
        if isinstance(curve, Line):
            self.lines(curve.ends, pen, geometry, None if member is None else np.array([member]))
        else:
            self.drawing.paths.append(Path(curve, pen, geometry, member))

    def circles(self, centres: ArrayLike, radius: float, pen: str) -> None:
        for centre in np.reshape(centres, (-1, 2)).tolist():
            self.curve(Arc(as_point(centre), radius, 0.0, 2 * np.pi), pen)

    def solids(self, corners: ArrayLike, pen: str) -> None:
        triangles = np.asarray(corners).reshape(-1, 3, 2)
        if len(triangles):
            self.drawing.solids.append(Solids(triangles, pen))

    def dots(self, centres: ArrayLike, pen: str = "notation", size: float = 0.2) -> None:
        self.solids(as_points(as_complex(centres)[:, None] + _DIAMOND * (size * self.h)), pen)

    def heads(
        self, tips: ArrayLike, pointing: ArrayLike, pen: str, size: Array | float = 1.0
    ) -> None:
        ways = as_complex(pointing)
        self._heads(as_complex(tips), ways / np.maximum(abs(ways), 1e-99) * (size * self.h), pen)

    def _heads(self, tips: Array, axes: Array, pen: str) -> None:
        self.solids(as_points(tips[:, None] + axes[:, None] * _HEAD), pen)

    def arrows(self, tails: ArrayLike, tips: ArrayLike, pen: str, size: float = 1.0) -> None:
        ends = as_complex(segments(tails, tips)).reshape(-1, 2)
        ends = ends[abs(ends[:, 1] - ends[:, 0]) > 0.05 * self.h]
        shafts = ends[:, 1] - ends[:, 0]
        heads = shafts * np.minimum(size * self.h / abs(shafts), 0.7)
        self._heads(ends[:, 1], heads, pen)
        ends[:, 1] -= 0.8 * heads
        self.lines(as_points(ends), pen)

    def dimension(self, start: ArrayLike, end: ArrayLike, words: str) -> None:
        """Words that are too long for a level dimension stand to its right."""
        a, b = as_complex(np.array([start, end])).tolist()
        along = (b - a) * 0.35 * self.h / (abs(b - a) or 1.0)
        ticks = [
            (at - tick, at + tick) for tick in (along * (1 + 1j), along * 1.6j) for at in (a, b)
        ]
        ends = as_points([(a, b), *ticks])
        self.lines(ends, "dimension")
        is_level = abs(along.imag) < 1e-9 * self.h
        if is_level and abs(b - a) < (0.6 * CHARACTER_WIDTH * len(words) + 1.5) * self.h:
            self.label_points(
                [words], ends[:2].max(axis=0) + (0.3 * self.h, 0), (1, 0), "dimension", 0.85
            )
        else:
            self.label_lines([words], ends[:2], "dimension")

    def label_at(
        self, words: Sequence[str], choices: ArrayLike, pen: str = "text", size: float = 1.0
    ) -> None:
        """Level labels, each centred on one of its choices."""
        if len(words) and not self.style.bare:
            self._labels.at(words, choices, pen, size)

    def label_points(
        self,
        words: Sequence[str],
        points: ArrayLike,
        towards: ArrayLike = (1.0, 1.0),
        pen: str = "text",
        size: float = 1.0,
    ) -> None:
        """Level labels beside points, if possible on the side `towards`."""
        if len(words) and not self.style.bare:
            self._labels.beside(words, points, towards, pen, size)

    def label_lines(
        self, words: Sequence[str], ends: Array, pen: str = "text", size: float = 0.85
    ) -> None:
        """Labels along segments, readable from below or from the right."""
        if len(words) and not self.style.bare:
            self._labels.along(words, ends, pen, size)

    def note(self, words: str) -> None:
        self._notes.append(words)

    def check(self, words: str, **errors: float) -> None:
        """States the construction's own errors, each a share, at their `{name}` in `words`."""
        self.drawing.errors.update({name: float(error) for name, error in errors.items()})
        self.note(words.format(**{name: _share(error) for name, error in errors.items()}))

    def finish(self, scale_bar: bool = True) -> Drawing:
        """Places the labels, then writes the title above the figure and the notes below it."""
        drawing, h = self.drawing, self.h
        if self.style.bare:
            return drawing
        self._drop_specks()
        drawn = drawing.measure()
        left = float(drawn[0, 0])
        labelled = bounds_of(np.concatenate([drawn, self._place_labels()]))
        (leftmost, bottom), (right, top) = labelled.tolist()
        captions = len(drawing.texts)
        title = f"{drawing.title}: {self.style.case}" if self.style.case else drawing.title
        drawing.texts.append(Text(title, (left, top + 1.8 * h), 1.2 * h, centred=False))
        y = bottom - 0.6 * h
        if scale_bar:
            y -= 2.6 * h
            self._scale_bar(left, y)
            y -= 0.4 * h
        width = max(int((right - left) / (0.72 * h * CHARACTER_WIDTH)), 56)
        for line in wrap(" ".join(self._notes), width):
            y -= 1.35 * h
            drawing.texts.append(Text(line, (left, y), 0.72 * h, centred=False))
        for text in drawing.texts[captions:]:
            length = CHARACTER_WIDTH * text.height * len(text.text)
            right = max(right, text.at[0] + (length / 2 if text.centred else length))
        drawing.bounds = np.array([[leftmost, y - h], [right, top + 2.4 * h]])
        return drawing

    def _scale_bar(self, left: float, y: float) -> None:
        drawing, h, system = self.drawing, self.h, units.current()
        amount = scales.round_near(9 * h * drawing.scale, self._dimension)
        length = amount / drawing.scale
        ticks = [(x, y, x, y + 0.4 * h) for x in (left, left + length / 2, left + length)]
        self.lines([(left, y, left + length, y), *ticks], "dimension")
        shown = f"{amount / system.size(self._dimension):.6g} {system.symbols[self._dimension]}"
        drawing.scale_text = drawing.scale_text or scales.scale_text(drawing.scale, self._dimension)
        drawing.texts += [
            Text(shown.rstrip(), (left + length / 2, y + 1.1 * h), 0.72 * h, "dimension"),
            Text(
                drawing.scale_text, (left + length + 1.5 * h, y + 0.3 * h), 0.72 * h, centred=False
            ),
        ]

    def _drop_specks(self) -> None:
        """Lines too short to exist in a sketch."""
        batches, first = self.drawing.lines, 0
        if not batches:
            return
        ends = as_complex(np.concatenate([one.ends for one in batches]))
        long = (abs(ends[1::2] - ends[::2]) > max(1e-8 * self.h, 2e-7)).tolist()
        self.drawing.lines = []
        for one in batches:
            kept, first = long[first : first + len(one.ends)], first + len(one.ends)
            if all(kept):
                self.drawing.lines.append(one)
            elif any(kept):
                members = None if one.members is None else one.members[kept]
                self.drawing.lines.append(Lines(one.ends[kept], one.pen, one.geometry, members))

    def _place_labels(self) -> Array:
        """Returns their corners."""
        if not self._labels.words:
            return np.empty((0, 2))
        if self.style.quick:
            wanted = self._labels.labels(1)
            centres = wanted.choices[:, 0]
            self.drawing.texts += wanted.texts(centres)
            return as_points(wanted.corners(centres))

        is_crowd = len(self._labels.words) > _CROWD
        wanted = self._labels.labels(_CHOICES_IN_A_CROWD if is_crowd else _MOST_CHOICES)
        strong, faint = placing.obstacles(self.drawing)
        centres, on_ink = placing.place(wanted, strong, faint, self.h)
        if not is_crowd:
            centres, ends = leaders.stand_off(wanted, centres, on_ink, strong, self.h)
            self.lines(as_points(ends), "dimension")
        placed = ~np.isnan(centres)
        self.drawing.texts += compress(wanted.texts(centres), placed.tolist())
        if left_out := np.count_nonzero(~placed):
            self.note(tr("Labels left out for lack of room: {count}.", count=left_out))
        return as_points(wanted.corners(centres)[:, placed])


def _share(error: float) -> str:
    return "<1e-9" if error < 1e-9 else f"{error:.1e}"


def notice(style: Style, words: str) -> Drawing:
    """A figure that cannot be drawn, and says why."""
    canvas = Canvas(replace(style, bare=False))
    canvas.note(words)
    canvas.drawing.absence = words
    return canvas.finish(scale_bar=False)


def away_from(points: Array, centre: ArrayLike) -> Array:
    ways = points - np.asarray(centre)
    return np.where(dot(ways, ways)[..., None] > 0, ways, 1.0)
