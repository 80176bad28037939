"""Normal and shear stress beside the section, and the loads that it allows."""

import math
from dataclasses import replace

import numpy as np

from ... import units
from ...drawing import scales
from ...drawing.canvas import Canvas, Style, polyline, segments
from ...drawing.model import Drawing
from ...geometry import Array, Spline, dot, left_of, unit
from ...i18n import tr
from ...statics.sections.result import Forces, apart
from ...statics.sections.section import SHAPE, Stresses
from ...statics.sections.shear import ShearFlow
from . import plan
from .plan import Body, Load

_PENS = {True: "negative", False: "positive"}  # by whether the stress is compression


def normal_stress(body: Body, stresses: Stresses, forces: Forces, style: Style) -> Drawing:
    canvas, section, plane, h = Canvas(style), body.section, stresses.plane, style.text_height
    region, up, centroid = section.region, plane.normal, np.array(section.centroid)
    along = left_of(up) * (1 if (-up[1], up[0]) > (0, 0) else -1)
    body.draw(canvas)
    plan.hatch_steel(canvas, section)
    canvas.lines(plan.compressed_part(plan.hatching(section.main, 0.6 * h), plane), "negative")
    if resultant := plan.resultant_of(section, forces):
        plan.load_point(canvas, Load(None, resultant, forces.force), named=False)

    tips = region.tips(up)
    fibres = tips[[dot(tips, up).argmin(), dot(tips, up).argmax()]]
    own = section.main.tips(up)
    own = own[[dot(own, up).argmin(), dot(own, up).argmax()]]
    in_steel = [plane.at(steel.fibres(up)) for steel in section.steel]
    shown = np.concatenate([[stresses.peak, stresses.least, 0.0], *in_steel])
    scale = plan.fit(canvas, np.ptp(shown), 0.45, "stress")
    base = region.stops(along, section.centroid)[-1] + 5 * h - shown.min() / scale

    def feet(points: Array) -> Array:
        return points + np.multiply.outer(base - dot(points - centroid, along), along)

    def tops(points: Array) -> Array:
        return feet(points) + np.multiply.outer(plane.at(points) / scale, along)

    canvas.lines(feet(fibres), "closing", geometry=True)
    canvas.lines(segments(fibres, feet(fibres)), "projection")
    loaded = own[None] if stresses.tension else plan.compressed_part(own[None].copy(), plane)
    for ends in loaded:
        canvas.lines(polyline([feet(ends[0]), *tops(ends), feet(ends[1])]), "diagram", True)
        count = int(abs(dot(ends[1] - ends[0], up)) / (0.6 * h)) + 2
        steps = np.linspace(ends[0], ends[1], count + 1)[1:-1]
        for pressed, pen in _PENS.items():
            chosen = steps[(plane.at(steps) > 0) == pressed]
            canvas.lines(segments(feet(chosen), tops(chosen)), pen)
        named = ends[np.abs(plane.at(ends)) > 1e-9 * np.ptp(shown)]
        words = [units.text(value, "stress") for value in plane.at(named)]
        sides = np.outer(np.sign(plane.at(named)), along) + unit(named - ends.mean(axis=0)) * 0.3
        canvas.label_points(words, tops(named), sides, size=0.85)
    for steel in section.steel:
        points = steel.fibres(up)
        if steel.kind == SHAPE:
            points = points[[dot(points, up).argmin(), dot(points, up).argmax()]]
        points = points[steel.stresses(plane, points) != 0]
        points = points[np.unique((dot(points, up) / region.size).round(6), return_index=True)[1]]
        if len(points):
            canvas.lines(segments(feet(points), tops(points)), "steel", geometry=True)
            canvas.lines(segments(tops(points[0]), tops(own[1])), "construction", geometry=True)
            named = points[np.unique([0, len(points) - 1])]
            sizes = steel.stresses(plane, named)
            words = [units.text(size, "stress") for size in sizes]
            towards = np.outer(np.sign(sizes), along) - 1.5 * up
            canvas.label_points(words, tops(named), towards, "steel", 0.85)

    low, high = plane.at(fibres)
    if plane.neutral_axis and low < 0 < high:
        start = plan.axis(region, plane.neutral_axis[0], along, 1.5 * h)[0]
        canvas.lines(segments(start, feet(start)), "funicular", geometry=True)
        words_ = tr("The neutral axis lies {depth} from the most compressed fibre.")
        canvas.note(words_.format(depth=plan.size_text(high / plane.steepness)))
    _stress_notes(canvas, stresses, forces)
    return canvas.finish()


def _stress_notes(canvas: Canvas, stresses: Stresses, forces: Forces) -> None:
    section = stresses.section
    canvas.note(tr("Compression is positive, and hatched in the section."))
    if stresses.cracked:
        canvas.note(tr("The rest is cracked or open."))
    if section.steel:
        canvas.note(tr("Steel is drawn at its stress over the modular ratio."))
    canvas.note(plan.forces_text(forces))
    force, *moments = section.under(stresses.plane)[1]
    my, mx = moments + force * np.subtract(stresses.plane.about, section.centroid)
    arms = np.array([section.region.size, 1, 1])
    error = np.abs((np.array([force, mx, my]) - forces[:3]) * arms).max()
    canvas.check(
        tr("The stresses add up to that with error {balance}."),
        balance=error / np.abs(forces[:3] * arms).max(),
    )


def shear_stress(body: Body, flow: ShearFlow, shear: float, style: Style) -> Drawing:
    """Without a shear, as a multiple of the mean stress."""
    canvas = Canvas(style if shear else replace(style, case=""))
    region, h = body.section.region, style.text_height
    x, y = body.section.centroid
    peak, level = flow.peak
    if not math.isfinite(peak):
        raise apart(x, y + level)
    body.draw(canvas)
    size, dimension = (abs(shear), "stress") if shear else (region.area, "number")
    scale = plan.fit(canvas, peak * size, 0.4, dimension)
    (_, bottom), (right, top) = region.bounds.tolist()
    base = right + 3 * h

    def tops(levels: Array) -> Array:
        stress = flow.stress(levels.ravel()).reshape(levels.shape)
        return np.stack([base + stress * size / scale, y + levels], axis=-1)

    counts = np.ceil(np.diff(flow.bands)[:, 0] / (top - bottom) * 12).astype(int)
    shares = [(np.arange(n)[:, None] + np.arange(4) / 3) / n for n in counts]
    # Closer at a band's ends, where a round edge changes the width like a square root.
    eased = [s * s * (3 - 2 * s) if region.spans.shape[1] > 2 else s for s in shares]
    levels = np.vstack([a + (b - a) * s for (a, b), s in zip(flow.bands, eased, strict=True)])
    runs = np.split(tops(levels), np.cumsum(counts)[:-1])
    for run in runs:
        canvas.curve(Spline.from_cubics(run), "diagram", geometry=True)
    ends = np.array(
        [(base, bottom), *(p for run in runs for p in run[[0, -1], [0, -1]]), (base, top)]
    )
    steps = ends.reshape(-1, 2, 2)
    canvas.lines(steps[np.abs(steps[:, 0, 0] - steps[:, 1, 0]) > 1e-3 * h], "diagram", True)
    canvas.lines(ends[[0, -1]], "closing", geometry=True)
    hatch = tops(np.linspace(bottom, top, int((top - bottom) / (0.6 * h)) + 4)[1:-1] - y + 1e-5 * h)
    canvas.lines(segments(hatch * (0, 1) + (base, 0), hatch), "negative")
    canvas.lines(
        segments((region.bounds[0, 0] - h, y + flow.neutral_level), (base, y + flow.neutral_level)),
        "slack",
    )

    jumps = steps[np.abs(steps[:, 0, 0] - steps[:, 1, 0]) > 0.1 * peak * size / scale][:4]
    marked = np.vstack(
        [tops(np.array([level])), jumps[np.arange(len(jumps)), jumps[..., 0].argmax(axis=1)]]
    )
    marked = marked[np.r_[True, np.abs(marked[1:, 1] - marked[0, 1]) > 1e-3 * h]]
    canvas.dots(marked, size=0.16)
    words = [units.text((at - base) * scale, dimension) for at in marked[:, 0]]
    canvas.label_points(words, marked, (1.0, 0.0), size=0.85)
    if shear:
        canvas.note(tr("Under a shear of {shear} along y.", shear=units.text(shear, "force")))
    else:
        canvas.note(tr("As a multiple of V/A, for a shear along y."))
    canvas.note(tr("Each value is the mean over the width."))
    if flow.cracked:
        canvas.note(tr("The section is cracked as by a moment alone."))
    canvas.check(
        tr("The stresses add up to the shear with error {shear}."), shear=abs(flow.total() - 1)
    )
    return canvas.finish()


def interaction(curve: Array, all_cases: dict[str, Forces], style: Style) -> Drawing:
    """`curve` holds pairs of force and moment."""
    canvas, h = Canvas(style), style.text_height
    cases = {case: one for case, one in all_cases.items() if any(one[:2]) and not one.my}
    loads = np.reshape([forces[:2] for forces in cases.values()], (-1, 2))
    everything = np.vstack([curve, loads, [0, 0]])
    force_scale = plan.fit(canvas, np.ptp(everything[:, 0]), 0.8, "force")
    moment_scale = plan.round_scale(np.ptp(everything[:, 1]) / (0.9 * style.size), "moment")
    factors = np.array([1 / moment_scale, 1 / force_scale])
    drawn, extent = curve[:, ::-1] * factors, everything[:, ::-1] * factors
    low, high = extent.min(axis=0) - h, extent.max(axis=0) + 3 * h
    system = units.current()
    for way, name, dimension, factor in zip(
        np.eye(2), ("Mx", "P"), ("moment", "force"), factors, strict=True
    ):
        canvas.arrows(low * way, high * way, "dimension", 0.7)
        canvas.label_points([f"{name} [{system.symbols[dimension]}]"], high * way, way, size=0.85)
        step = scales.round_near(7 * h / factor, dimension)
        first, last = np.array([low, high - 2 * h]) @ way / factor / step
        values = step * np.array([k for k in range(math.ceil(first), math.floor(last) + 1) if k])
        ticks, side = np.outer(values * factor, way), -way[::-1]
        canvas.lines(segments(ticks, ticks + 0.4 * h * side), "dimension")
        words = [f"{value / system.size(dimension):.6g}" for value in values]
        canvas.label_points(words, ticks + 0.4 * h * side, side, "dimension", 0.72)
    canvas.lines(polyline(drawn), "funicular", geometry=True)
    points = loads[:, ::-1] * factors
    canvas.lines(segments((0, 0), points), "virtual")
    canvas.dots(points, "load", 0.3)
    canvas.label_points(list(cases), points, (1.0, 1.0), "load", 0.85)
    canvas.note(tr("Inside the curve, no material exceeds its allowable stress."))
    canvas.note(tr("P presses at the centroid of the uncracked section, and My is zero."))
    if any(one.my for one in all_cases.values()):
        canvas.note(tr("Cases with My are not plotted: see their checks."))
    return canvas.finish()
