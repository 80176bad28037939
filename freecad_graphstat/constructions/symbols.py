"""Supports, hinges, loads and reactions, as they are drawn on a structure."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from .. import units
from ..drawing.canvas import Canvas, segments
from ..drawing.model import Handle
from ..geometry import Arc, Array, Point, as_point, dot, norm, unit
from ..statics.model import Model, Support

SUPPORT_DEPTH = 2.7  # in text heights


class Grip(NamedTuple):
    """A point load whose arrow can be dragged."""

    key: str
    at: Point
    force: Point


def support(canvas: Canvas, at: Array, kind: str, down: Array, sprung: bool = False) -> None:
    x, y = (down * canvas.h).tolist()
    axes = np.array([[-y, x], [x, y]])
    if kind == "roller" and not sprung:
        wheels = np.array([(-0.5, 1.65), (0.5, 1.65)])
        canvas.circles(at + wheels @ axes, 0.25 * canvas.h, "support")
    canvas.lines(at + _support_strokes(kind, sprung) @ axes, "support")


@cache
def _support_strokes(kind: str, sprung: bool) -> Array:
    """In text heights, with y towards the ground."""
    strokes: list[Sequence[Sequence[float]]] = []

    def draw(points: Sequence[Sequence[float]]) -> None:
        strokes.extend(pairwise(points))

    ground = 0.0
    if kind != "fixed":
        draw([(0, 0), (-0.85, 1.4), (0.85, 1.4), (0, 0)])
        ground = 1.4
    if kind == "roller" and not sprung:
        ground = 1.9
    if sprung:
        draw([(x, ground + 0.15 * k) for k, x in enumerate((0, 0.5, -0.5, 0.5, -0.5, 0))])
        ground += 0.75
    draw([(-1.4, ground), (1.4, ground)])
    for k in range(6):
        draw([(0.47 * k - 0.95, ground), (0.47 * k - 1.4, ground + 0.45)])
    return np.array(strokes)


def ground_side(model: Model, held: Support) -> Array:
    """The direction from a supported joint to the ground."""
    network = model.network
    x, y = math.sin(math.radians(held.angle)), -math.cos(math.radians(held.angle))
    u, v = network.inwards[held.joint].tolist()
    if held.kind == "fixed" and network.valence[held.joint] == 1:
        return np.array([-u, -v])
    # A support from which the structure hangs, or a wall on its other side, is drawn reversed.
    limit, length = 0.2 if abs(y) < 0.2 else 0.9, math.hypot(u, v)
    return np.array([-x, -y] if length > 0.1 and u * x + v * y > limit * length else [x, y])


def supports(canvas: Canvas, model: Model) -> None:
    for held in (one for one in model.supports if not one.imagined):
        at = model.network.joints[held.joint]
        support(canvas, at, held.kind, ground_side(model, held), any(held.springs))


def hinges(canvas: Canvas, model: Model) -> None:
    """A ring on the joint if all its members are released, or else on each one that is."""
    if not model.released.any():
        return
    network, radius = model.network, 0.36 * canvas.h
    rigid = np.bincount(network.pairs[~model.released], minlength=len(network.joints))
    marked = np.unique(network.pairs[model.released])
    canvas.circles(network.joints[marked[rigid[marked] == 0]], radius, "structure")
    for member, end in np.argwhere(model.released & (rigid[network.pairs] > 0)):
        inwards = unit(network.members[member].velocities(float(end))) * (1 - 2 * end)
        centre = network.joints[network.pairs[member, end]] + 1.3 * radius * inwards
        canvas.circles(centre, radius, "structure")


def loads(
    canvas: Canvas,
    feet: Array,
    vectors: Array,
    outwards: Array | None = None,
    gap: Array | float = 0.3,
    grips: Sequence[Grip] = (),
    places: Array | None = None,
) -> None:
    """Arrows that stand `gap` text heights out from their feet, longer for greater loads.

    `places` are where the loads act, if that is not at their feet.
    """
    if not len(feet):
        return
    sizes = norm(vectors)
    lengths = canvas.h * (2.2 + 2.8 * sizes / sizes.max())
    words = [units.text(size, "force") for size in sizes.tolist()]
    free_ends, senses = _forces(canvas, feet, vectors, outwards, gap, lengths, words, "load")
    if not grips:
        return
    acting = feet if places is None else places
    distances, nearest = cKDTree(acting, balanced_tree=False).query([grip.at for grip in grips])
    for grip, distance, index in zip(grips, distances.tolist(), nearest.tolist(), strict=True):
        if distance < 0.05 * canvas.h:
            rate = float(senses[index] * sizes[index] / lengths[index])
            handle = Handle(
                as_point(free_ends[index]), grip.key, ("fx", "fy"), grip.force, (rate, rate)
            )
            canvas.drawing.handles.append(handle)


def reactions(
    canvas: Canvas, feet: Array, vectors: Array, outwards: Array, gap: Array | float = SUPPORT_DEPTH
) -> None:
    acting = vectors.any(axis=1)
    gaps = np.broadcast_to(gap, len(feet))[acting]
    feet, vectors, outwards = feet[acting], vectors[acting], outwards[acting]
    words = [_reaction_text(fx, fy) for fx, fy in vectors.tolist()]
    lengths = np.full(len(feet), 3.6 * canvas.h)
    _forces(canvas, feet, vectors, outwards, gaps, lengths, words, "reaction")


def _reaction_text(fx: float, fy: float) -> str:
    whole = units.text(np.hypot(fx, fy), "force")
    if min(abs(fx), abs(fy)) <= 1e-9 * max(abs(fx), abs(fy)):
        return whole
    horizontal, vertical = (units.current().number(abs(part), "force") for part in (fx, fy))
    return f"{whole} (H {horizontal}, V {vertical})"


def _forces(
    canvas: Canvas,
    feet: Array,
    vectors: Array,
    outwards: Array | None,
    gap: Array | float,
    lengths: Array,
    words: list[str],
    pen: str,
) -> tuple[Array, Array]:
    """Returns each arrow's free end, and 1 if it pulls or −1 if it pushes."""
    along = unit(vectors)
    out = -along if outwards is None else outwards
    lean = dot(out, along)
    aside = np.abs(lean) < 1 - 1e-9
    senses = np.where(lean > 0, 1.0, -1.0)
    near = feet + out * (canvas.h * np.where(aside, np.maximum(gap, 2.0), gap))[:, None]
    far = near + along * (senses * lengths)[:, None]
    pulls = senses[:, None] > 0
    canvas.lines(segments(feet[aside], near[aside]), "virtual")
    canvas.arrows(np.where(pulls, near, far), np.where(pulls, far, near), pen)
    words, named = _shared(words, vectors, far, 1.5 * canvas.h)
    canvas.label_points(words, far[named], (far - near)[named], pen, 0.85)
    return far, senses


def _shared(words: list[str], vectors: Array, ends: Array, reach: float) -> tuple[list[str], Array]:
    """Equal forces close together, such as a tandem's axles, share the label of the middle one."""
    follows = norm(ends[1:] - ends[:-1]) < reach
    if not follows.any():
        return words, np.arange(len(words))
    follows &= norm(vectors[1:] - vectors[:-1]) <= 1e-9 * norm(vectors[1:])
    first = np.flatnonzero(np.append(True, ~follows))
    counts = np.diff(first, append=len(words))
    shared = [
        f"{n} × {words[k]}" if n > 1 else words[k] for k, n in zip(first, counts, strict=True)
    ]
    return shared, first + counts // 2


def moments(canvas: Canvas, places: Array, sizes: Array, pen: str, towards: Array) -> None:
    """Curved arrows, on the side `towards` of their places."""
    if not sizes.any():
        return
    radius = 2.0 * canvas.h
    sides = np.broadcast_to(towards, places.shape)
    for at, size, side in zip(places, sizes.tolist(), sides, strict=True):
        if size:
            sweep = np.copysign(2.6, size)
            arc = Arc(as_point(at), radius, np.arctan2(side[1], side[0]) - sweep / 2, sweep)
            canvas.curve(arc.piece(0, 0.9), pen)
            canvas.heads(arc.points(1.0), arc.velocities(0.9), pen, 0.9)
            words = [units.text(abs(size), "moment")]
            canvas.label_points(words, arc.points(0.2), arc.points(0.2) - at, pen, 0.85)


def faults(canvas: Canvas, places: Sequence[Point]) -> None:
    for radius in (1.1, 1.5):
        canvas.circles(np.array(places), radius * canvas.h, "fault")
