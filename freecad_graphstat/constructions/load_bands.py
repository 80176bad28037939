"""Line loads and load curves, as bands of arrows."""

from collections.abc import Iterator, Sequence

import numpy as np

from .. import units
from ..drawing.canvas import Canvas, polyline
from ..geometry import Array, Curves, dot, norm, unit
from ..i18n import tr
from ..statics.model import LineLoads
from ..statics.response import Response


def line_loads(canvas: Canvas, curves: Curves, loads: Sequence[LineLoads]) -> float:
    """Stacked where they overlap. Returns the height of the downward ones, in text heights."""
    greatest = max((norm(lines.force).max(initial=0) for lines in loads), default=0.0)
    stacks: dict[tuple[int, bool], list[tuple[float, float, float]]] = {}
    tallest = 0.0
    for lines in loads:
        for rows in _runs(curves, lines):
            q = lines.force[rows].reshape(-1, 2)
            strongest = q[norm(q).argmax()]
            places = [
                (stacks.setdefault((member, strongest[1] > 0), []), t0, t1)
                for member, (t0, t1) in zip(lines.member[rows], lines.t[rows], strict=True)
            ]
            below = [
                top
                for stack, t0, t1 in places
                for a, b, top in stack
                if min(b, t1) - max(a, t0) > 1e-9
            ]
            base = max(below, default=0.3)
            height = max(2.6 * float(norm(strongest)) / greatest, 1.5)
            for stack, t0, t1 in places:
                stack.append((t0, t1, base + height + 0.25))
            tallest = max(tallest, (base + height) * (strongest[1] < 0))
            _band(canvas, curves, lines, rows, strongest, base, height)
    return tallest


def _runs(curves: Curves, lines: LineLoads) -> Iterator[list[int]]:
    """Rows that go on from one member to the next without a jump. They share a band."""
    run: list[int] = []
    last: Array | None = None
    for row in np.flatnonzero(lines.force.any(axis=(1, 2))).tolist():
        ends = np.column_stack([curves[lines.member[row]].points(lines.t[row]), lines.force[row]])
        if last is not None:
            gaps = ends[:, None] - last
            meet = norm(gaps[..., :2]) < 1e-6 * curves.size
            if not (meet & (norm(gaps[..., 2:]) <= 1e-9 * np.abs(lines.force).max())).any():
                yield run
                run = []
        run, last = [*run, row], ends
    if run:
        yield run


def _band(
    canvas: Canvas,
    curves: Curves,
    lines: LineLoads,
    rows: list[int],
    strongest: Array,
    base: float,
    height: float,
) -> None:
    outline, size = [], float(norm(strongest))
    for row in rows:
        curve, (t0, t1), q = curves[lines.member[row]], lines.t[row], lines.force[row]
        count = max(round(curve.length(t0, t1) / (1.8 * canvas.h)), 1)
        share = np.arange(count + 1) / count
        tips = curve.points(t0 + (t1 - t0) * share) - strongest * (base * canvas.h / size)
        sizes = q[0] + (q[1] - q[0]) * share[:, None]
        tails = tips - sizes * (height * canvas.h / size)
        canvas.lines(polyline(tails), "load")
        outline.append(np.concatenate([tails, norm(sizes)[:, None], tips], 1))
    points = np.concatenate(outline)
    canvas.arrows(points[:, :2], points[:, 3:], "load", 0.65)
    points = points[np.lexsort((points[:, 4], np.round(points[:, 3] / canvas.h, 6)))]
    middle = (points[(len(points) - 1) // 2, :2] + points[len(points) // 2, :2]) / 2
    slopes = bool(lines.projected[rows[0]]) and np.ptp(points[:, 3:], axis=0).all()
    words = _intensity_text(points[[0, -1], 2], slopes)
    canvas.label_points([words], middle, -strongest, "load", 0.85)


def shaped_loads(canvas: Canvas, response: Response) -> float:
    """The load curves' sums: weight above the beam, buoyancy below. Returns the upper's height."""
    shapes, panels = response.loads.shapes, response.panels
    if not shapes:
        return 0.0
    start, end = response.network.joints[[0, -1]]
    count = max(round(float(norm(end - start)) / (1.8 * canvas.h)), 1)
    tips = start + (end - start) * ((np.arange(count) + 0.5) / count)[:, None]
    rim = panels.points.reshape(-1, 2)
    rim = rim[np.argsort(dot(rim, end - start))]
    groups = {sign: [one for one in shapes if one.size * sign > 0] for sign in (-1, 1)}

    def total(sign: int, points: Array) -> Array:
        return sum((abs(one.size) * one.height(points) for one in groups[sign]), 0 * points[:, 0])

    on_rim = {sign: total(sign, rim) for sign in groups}
    rise = 6 * canvas.h / max(sizes.max() for sizes in on_rim.values())
    tallest = 0.0
    for sign, sizes in on_rim.items():
        if not sizes.any():
            continue
        others = (response.loads.all_lines.force[..., 1] * sign > 0).any()
        out, gap = np.array([0.0, -sign]), (3.3 if others else 0.3) * canvas.h
        outline = rim + out * (gap + rise * sizes[:, None])
        canvas.lines(polyline(_thinned(outline)), "load")
        canvas.arrows(
            tips + out * (gap + rise * total(sign, tips)[:, None]), tips + out * gap, "load", 0.65
        )
        peak = np.flatnonzero(sizes >= sizes.max() * (1 - 1e-9))
        words = tr("up to {load}", load=units.current().text(sizes.max(), "line_load"))
        canvas.label_points([words], outline[peak[len(peak) // 2]], out, "load", 0.85)
        tallest = max(tallest, (gap + rise * sizes.max()) / canvas.h * (sign < 0))
    return tallest


def _thinned(points: Array) -> Array:
    """Without those that lie in line with their neighbours."""
    steps = unit(np.diff(points, axis=0))
    turned = np.cumsum(norm(np.diff(steps, axis=0))) // 0.03
    return points[np.concatenate([[True], np.diff(turned, prepend=0) > 0, [True]])]


def _intensity_text(sizes: Array, projected: bool) -> str:
    words = units.text(sizes[1], "line_load")
    if abs(sizes[0] - sizes[1]) > 1e-9 * sizes.max():
        first = units.current().number(sizes[0], "line_load")
        words = tr("{first} to {last}", first=first, last=words)
    return tr("{load} projected", load=words) if projected else words
