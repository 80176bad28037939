"""The labels of a figure, and the places that each may take.

Points are complex numbers here. A figure asks for labels a few at a time, and all their places
are worked out together.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import repeat

import numpy as np
from numpy.typing import ArrayLike

from ..geometry import Array, as_complex, as_points
from .model import CHARACTER_WIDTH, Text

_AROUND = np.exp(1j * np.radians([0, 45, -45, 90, -90, 135, -135, 180, 22, -22]))
_ALONG = np.repeat([0, -0.12, 0.12, -0.22, 0.22], 2)  # from the middle, as a share of the line
_ASIDE = np.tile([1.1j, -1.1j], 5)  # in heights of the label
_GAP = 0.55  # from a point, in text heights
_SMALLEST = 0.66  # of its usual size, for a label that is longer than its line
_UPRIGHT = np.radians(90.01)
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
        """Of those whose centre is not NaN. Round numbers are far quicker to store."""
        columns = (
            self.words,
            zip(*as_points(centres).T.round(6).tolist(), strict=True),
            (2 * self.half.imag).tolist(),
            self.pens,
            np.angle(self.along, deg=True).round(4).tolist(),
            repeat(True),
        )
        texts = map(_text, zip(*columns, strict=False))
        return [
            text for text, lost in zip(texts, np.isnan(centres).tolist(), strict=True) if not lost
        ]

    def corners(self, centres: Array) -> Array:
        """Of each box, in their order round it: shape (4, labels)."""
        half, other = self.half * self.along, self.half.conj() * self.along
        return centres + np.array([half, other, -half, -other])


def clear_of(ways: Array, half: Array, gaps: Array | float) -> Array:
    """From a point to the centre of a level label that stands off it in the direction `ways`."""
    x, y = np.minimum(np.maximum(1.5 * np.array([ways.real, ways.imag]), -1), 1)
    return x * half.real + y * (1j * half.imag) + gaps * ways


class Requests:
    """Labels in the order in which they were asked for, which is also their rank."""

    def __init__(self, text_height: float) -> None:
        self._h = text_height
        self.words: list[str] = []
        self._pens: list[str] = []
        self._sizes: list[float] = []
        self._anchors: list[complex] = []
        self._ways: list[complex] = []  # away from a point, or from end to end of a line
        self._on_lines: list[int] = []
        self._given: list[tuple[range, Array]] = []

    def at(self, words: Sequence[str], choices: ArrayLike, pen: str, size: float) -> None:
        rows = self._add(words, [_NOWHERE], [1], pen, size)
        self._given.append((rows, as_complex(choices).reshape(len(words), -1)))

    def beside(
        self, words: Sequence[str], points: ArrayLike, towards: ArrayLike, pen: str, size: float
    ) -> None:
        self._add(words, as_complex(points).tolist(), as_complex(towards).tolist(), pen, size)

    def along(self, words: Sequence[str], ends: ArrayLike, pen: str, size: float) -> None:
        points = as_complex(ends).tolist()
        pairs = list(zip(points[::2], points[1::2], strict=True))
        middles, spans = [(a + b) / 2 for a, b in pairs], [b - a for a, b in pairs]
        self._on_lines += self._add(words, middles, spans, pen, size)

    def _add(
        self,
        words: Sequence[str],
        anchors: list[complex],
        ways: list[complex],
        pen: str,
        size: float,
    ) -> range:
        first, count = len(self.words), len(words)
        self.words += words
        self._pens += [pen] * count
        self._sizes += [size] * count
        self._anchors += anchors * count if len(anchors) == 1 else anchors
        self._ways += ways * count if len(ways) == 1 else ways
        assert len(self._anchors) == len(self._ways) == len(self.words)
        return range(first, first + count)

    def labels(self, most: int) -> Labels:
        """With at most so many choices each. A label that has fewer repeats its last."""
        most = min(most, max([len(_AROUND), *(given.shape[1] for _, given in self._given)]))
        nth = np.minimum(np.arange(most), len(_AROUND) - 1)
        anchors, ways = np.array([self._anchors, self._ways], complex)
        half = (CHARACTER_WIDTH * np.array(list(map(len, self.words))) + 1j) * self._sizes
        half *= self._h / 2
        angles, along = np.angle(ways), np.ones_like(ways)
        around = np.exp(1j * angles)[:, None] * _AROUND[nth]
        choices = clear_of(around, half[:, None], _GAP * self._h)
        points = anchors.copy()
        if self._on_lines:
            rows = np.array(self._on_lines)
            spans, usual, points[rows] = ways[rows], half[rows], _NOWHERE
            room = abs(spans) / (2 * usual.real + 5 * usual.imag)
            half[rows] *= np.where(room > _SMALLEST / 2, room.clip(_SMALLEST, 1), 1)
            # Readable from below or from the right.
            along[rows] = np.exp(1j * (_UPRIGHT - (_UPRIGHT - angles[rows]) % np.pi))
            aside = (2 * half.imag * along)[rows, None] * _ASIDE[nth]
            choices[rows] = spans[:, None] * _ALONG[nth] + aside
        choices += anchors[:, None]
        for rows_given, given in self._given:
            choices[rows_given] = given[:, np.minimum(np.arange(most), given.shape[1] - 1)]
        return Labels(self.words, self._pens, half, along, anchors, points, choices)
