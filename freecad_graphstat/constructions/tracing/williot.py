"""The Williot diagram of a truss's displacements, with Mohr's correction."""

from collections import defaultdict, deque
from typing import NamedTuple

import numpy as np

from ... import units
from ...drawing.canvas import Canvas, Style, segments
from ...drawing.model import Drawing
from ...errors import AnalysisError
from ...geometry import Array, Curves, as_complex, cross, dot, left_of, norm
from ...i18n import tr
from ...statics.response import Response
from .. import form, symbols
from ..truss import by_sense, name_points, shift_beside


class _Lead(NamedTuple):
    """A bar, from a joint whose point is known to one that it may help to find."""

    bar: int
    known: int
    joint: int
    way: complex


class Williot:
    """`points` are the movements if one bar kept its direction, and one end of it its place.

    `mohr` is the truss turned a quarter and scaled, so that it undoes this at the supports. A
    joint's true movement runs from its point there to its point in `points`.
    """

    def __init__(self, response: Response) -> None:
        self.response, network = response, response.network
        self.computed = moved = response.joint_movements[:, :2]
        if response.is_loose().any():
            raise AnalysisError(
                tr("The structure is a mechanism, so the load does not fix its shape.")
            )
        self.along, self.stretch = response.structure.assembly.along, _stretches(response)
        turns = cross(self.along, np.diff(moved[network.pairs], axis=1)[:, 0]) / norm(
            network.chords
        )
        self.reference = bar = _reference(network.members, turns / (norm(moved).max() or 1.0))
        (first, last), turn = network.pairs[bar], turns[bar]
        self.arms = left_of(network.joints - network.joints[first])

        self.points = np.full(moved.shape, np.nan)
        self.points[[first, last]] = np.zeros(2), self.stretch[bar] * self.along[bar]
        # Each bar used, with the joint that it starts from and the joint that it helps to find.
        self.steps = [(bar, int(first), int(last))]
        self.borrowed: list[int] = []
        self._construct(as_complex(moved - moved[first] - turn * self.arms))
        self.mohr = self._correction()

    def _construct(self, from_analysis: Array) -> None:
        """Joint by joint, with points as complex numbers."""
        leaving: dict[int, list[_Lead]] = defaultdict(list)
        leading: dict[int, list[_Lead]] = defaultdict(list)
        pairs, ways = self.response.network.pairs.tolist(), as_complex(self.along).tolist()
        for bar, ((a, b), way) in enumerate(zip(pairs, ways, strict=True)):
            leaving[a].append(_Lead(bar, a, b, way))
            leaving[b].append(_Lead(bar, b, a, -way))
        points, waiting = as_complex(self.points), deque(self.steps[0][1:])
        unknown = set(leaving) - set(waiting)
        while unknown:
            if not waiting:
                # No joint hangs on two known ones, as in a Fink truss or past a hinge.
                joint = min(unknown, key=lambda joint: (not leading[joint], joint))
                points[joint] = from_analysis[joint]
                self.borrowed.append(joint)
                unknown.remove(joint)
                waiting.append(joint)
            for lead in leaving[waiting.popleft()]:
                if lead.joint in unknown and self._locate(points, lead, leading[lead.joint]):
                    unknown.remove(lead.joint)
                    waiting.append(lead.joint)

    def _locate(self, points: Array, new: _Lead, earlier: list[_Lead]) -> bool:
        """Lays off two bars' stretches; the squares at their ends meet in the joint's point."""
        for old in earlier:
            sine = (new.way / old.way).imag
            if abs(sine) > 0.02:
                a, b = (points[one.known] + one.way * self.stretch[one.bar] for one in (old, new))
                points[new.joint] = a + 1j * old.way * ((b - a) / new.way).real / sine
                self.steps += [old[:3], new[:3]]
                return True
        earlier.append(new)
        return False

    def laid_off(self, steps: Array) -> Array:
        bar, known = steps[:, 0], steps[:, 1]
        sign = np.where(self.response.network.pairs[bar, 0] == known, 1, -1)
        return self.points[known] + self.along[bar] * (sign * self.stretch[bar])[:, None]

    def _correction(self) -> Array:
        """The rigid movement that brings each support back to where it is held."""
        assembly, size = self.response.structure.assembly, self.response.network.members.size
        held, axes = assembly.held, assembly.axes[:, :2]
        rows = np.column_stack([axes, dot(axes, self.arms[held]) / size])
        misses = dot(axes, self.points[held] - self.computed[held])
        x, y, turn = np.linalg.lstsq(rows, misses, rcond=None)[0]
        return (x, y) + turn / size * self.arms


def _reference(bars: Curves, turns: Array) -> int:
    """The middle bar if it does not turn, or else one near it that gives a legible Mohr figure."""
    off_centre = np.round(norm(bars.ends.mean(axis=1) - bars.bounds.mean(axis=0)) / bars.size, 9)
    mohr_sizes = np.round(np.abs(turns) * bars.size, 9)
    if not mohr_sizes[off_centre.argmin()]:
        return int(off_centre.argmin())
    return int((np.abs(mohr_sizes - 1) + off_centre).argmin())


def _stretches(response: Response) -> Array:
    """N L / EA with what is imposed; but a slack, tightened or curved bar's chord as it moves."""
    network, assembly = response.network, response.structure.assembly
    elastic = response.bar_forces * assembly.spans / response.structure.stiffness.EA
    first, last = (response.joint_movements[joints, :2] for joints in network.pairs.T)
    special = response.slack | network.is_curved | (response.model.members.pretension != 0)
    return np.where(
        special, dot(last - first, assembly.along), elastic + response.loads.lengthening
    )


def williot_mohr(response: Response, style: Style) -> Drawing:
    canvas, network, found = Canvas(style), response.network, Williot(response)
    names = [str(joint + 1) for joint in range(len(network.joints))]
    is_reference = np.arange(len(network.pairs)) == found.reference
    form.members(canvas, network.members, "construction", ~is_reference, geometry=False)
    form.members(canvas, network.members, "structure", is_reference, geometry=False)
    symbols.supports(canvas, response.model)
    name_points(canvas, names, network.joints)

    steps = np.array(found.steps)
    laid_off = found.laid_off(steps)
    everything = np.vstack([found.points, found.mohr, laid_off])
    scale = canvas.fit(float(np.ptp(everything, axis=0).max()), 0.9, "movement")
    shift = shift_beside(canvas, everything / scale)
    points, mohr, laid_off = (part / scale + shift for part in (found.points, found.mohr, laid_off))
    bar, known, joint = steps.T
    canvas.lines(segments(laid_off, points[joint]), "construction", geometry=True)
    for pen, chosen in by_sense(found.stretch[bar]):
        canvas.lines(segments(points[known], laid_off)[chosen], pen, True, bar[chosen])
    canvas.lines(mohr[network.pairs], "zone", geometry=True)
    primed = [f"{name}'" for name in names] + [f'{name}"' for name in names]
    name_points(canvas, primed, np.vstack([points, mohr]), 0.8)

    moved = found.points - found.mohr
    greatest = norm(found.computed).max()
    most = int(np.round(norm(moved) / (greatest or 1.0), 9).argmax())
    canvas.arrows(mohr[most], points[most], "deflection")
    size = units.text(float(norm(moved[most])), "movement")
    if greatest:
        canvas.label_lines([size], segments(mohr[most], points[most]), "deflection")
    words = tr(
        "Joint n moves from n\" to n'; joint {joint} moves most, by {size}. Bars that lengthen are "
        "red, and those that shorten blue. The heavy bar is held in direction, and the dashed "
        "figure turns the truss back onto its supports."
    )
    canvas.note(words.format(joint=names[most], size=size))
    if found.borrowed:
        words = tr(
            "The points of joints {joints} are from the analysis: no two known bars fix them."
        )
        canvas.note(words.format(joints=", ".join(names[joint] for joint in found.borrowed)))
    error = norm(moved - found.computed).max() / (greatest or 1.0)
    canvas.check(tr("The movements miss the computed ones by {movement}."), movement=error)
    return canvas.finish()
