"""The labels of a figure, and the places that each may take.

Points are complex numbers here. A figure asks for labels a few at a time, and all their places
are worked out together.
"""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import repeat

import numpy as np
from numpy.typing import ArrayLike

from ..geometry import Array, as_complex
from .model import CHARACTER_WIDTH, Text

_AROUND = np.exp(1j * np.radians([0, 45, -45, 90, -90, 135, -135, 180, 22, -22]))
_ALONG = np.repeat([0, -0.12, 0.12, -0.22, 0.22], 2)  # from the middle, as a share of the line
_ASIDE = np.tile([2.2j, -2.2j], 5)  # in half heights of the label
_GAP = 0.55  # from a point, in text heights
_SMALLEST = 0.66  # of its usual size, for a label that is longer than its line
_LEANING = cmath.exp(-2e-4j)  # so that round-off does not turn an upright label round
_NOWHERE = complex(np.nan, np.nan)
_text = partial(tuple.__new__, Text)  # Text._make without its check, which is most of its time


@dataclass(frozen=True, eq=False)
class Labels:
    words: Sequence[str]
    pens: Sequence[str]
    half: Array  # half the length + half the height × i
    along: Array  # the direction of reading
    anchors: Array  # what a leader would point to, or NaN for a label that cannot have one
    points: Array  # the anchor of a label that names a point, else NaN
    choices: Array  # of centre, best first: shape (labels, choices)

    def texts(self, centres: Array) -> list[Text]:
        """Round numbers are far quicker to store."""
        numbers = centres.real, centres.imag, 2 * self.half.imag, np.angle(self.along, deg=True)
        x, y, heights, angles = np.array(numbers).round(6).tolist()
        places = zip(x, y, strict=True)
        return list(map(_text, zip(self.words, places, heights, self.pens, angles, repeat(True))))

    def corners(self, centres: Array) -> Array:
        """Of each box, in their order round it: shape (4, labels)."""
        half, other = self.half * self.along, self.half.conj() * self.along
        return centres + np.array([half, other, -half, -other])


def clear_of(ways: Array, half: Array, gaps: Array | float) -> Array:
    """From a point to the centre of a level label that stands off it in the direction `ways`."""
    sides = np.minimum(np.maximum(1.5 * ways.view(float), -1), 1).view(complex)
    return sides.real * half.real + sides.imag * (1j * half.imag) + gaps * ways


class Requests:
    """Labels in the order in which they were asked for, which is also their rank."""

    def __init__(self, text_height: float) -> None:
        self._h = text_height
        self.words: list[str] = []
        self._pens: list[str] = []
        # Half, along, anchor and point as in Labels; then the way from the point, or the line.
        self._rows: list[tuple[complex, complex, complex, complex, complex]] = []
        self._on_lines = False
        self._given: list[tuple[slice, Array]] = []

    def at(self, words: Sequence[str], choices: ArrayLike, pen: str, size: float) -> None:
        rows = slice(len(self.words), len(self.words) + len(words))
        self._given.append((rows, as_complex(choices).reshape(len(words), -1)))
        self._rows += [(half, 1, _NOWHERE, _NOWHERE, 1) for half in self._add(words, pen, size)]

    def beside(
        self, words: Sequence[str], points: ArrayLike, towards: ArrayLike, pen: str, size: float
    ) -> None:
        halves, anchors, ways = self._add(words, pen, size), _listed(points), _listed(towards)
        anchors, ways = (one * len(words) if len(one) == 1 else one for one in (anchors, ways))
        self._rows += [
            (half, 1, at, at, way / abs(way) if way else 1)
            for half, at, way in zip(halves, anchors, ways, strict=True)
        ]

    def along(self, words: Sequence[str], ends: ArrayLike, pen: str, size: float) -> None:
        """Readable from below or from the right."""
        self._on_lines, points = True, _listed(ends)
        halves = self._add(words, pen, size)
        for half, start, end in zip(halves, points[::2], points[1::2], strict=True):
            span = end - start
            along = span / abs(span) if span else 1
            along = along if (along * _LEANING).real > 0 else -along
            room = abs(span) / (2 * half.real + 5 * half.imag)
            half *= max(room, _SMALLEST) if _SMALLEST / 2 < room < 1 else 1
            self._rows.append((half, along, start + span / 2, _NOWHERE, span))

    def _add(self, words: Sequence[str], pen: str, size: float) -> list[complex]:
        """Returns their half sizes."""
        self.words += words
        self._pens += [pen] * len(words)
        high = size * self._h / 2
        return [complex(CHARACTER_WIDTH * high * len(word), high) for word in words]

    def labels(self, most: int) -> Labels:
        """With at most so many choices each. A label that has fewer repeats its last."""
        half, along, anchors, points, ways = np.array(self._rows).T[..., None]
        choices = clear_of(ways * _AROUND[:most], half, _GAP * self._h)
        if self._on_lines:
            on_lines = ways * _ALONG[:most] + half.imag * along * _ASIDE[:most]
            choices = np.where(np.isnan(points), on_lines, choices)
        choices += anchors
        if self._given:
            nth = np.arange(min(most, max(len(_AROUND), *(one.shape[1] for _, one in self._given))))
            choices = choices.take(nth, 1, mode="clip")
            for rows, given in self._given:
                choices[rows] = given.take(nth, 1, mode="clip")
        columns = half[:, 0], along[:, 0], anchors[:, 0], points[:, 0]
        return Labels(self.words, self._pens, *columns, choices)


def _listed(points: ArrayLike) -> list[complex]:
    listed: list[complex] = as_complex(points).tolist()
    return listed
