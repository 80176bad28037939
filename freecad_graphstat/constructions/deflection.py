"""The deflected shape of any plane structure, and how a mechanism moves."""

import numpy as np

from .. import units
from ..drawing.canvas import Canvas, Style
from ..drawing.model import Drawing
from ..errors import AnalysisError
from ..geometry import Array, norm
from ..i18n import tr
from ..statics.diagnosis import MechanismError
from ..statics.panels import Field
from ..statics.response import Response
from . import form, symbols
from .plotting import plot_nodes


def deflected_shape(response: Response, style: Style) -> Drawing:
    canvas = Canvas(style)
    model, network = response.model, response.network
    movements = response.joint_movements[:, :2]
    firm = response.is_loose()[network.pairs].sum(axis=1) == 0
    if not firm.any():
        raise AnalysisError(tr("The structure is a mechanism, so the load does not fix its shape."))
    if not firm.all():
        canvas.note(tr("Members at loose joints are left out: the load does not fix their place."))
    if response.sags_unknown.any():
        canvas.note(tr("Loaded bars that have no I are drawn straight."))
    form.members(canvas, network.members, "construction", geometry=False)
    symbols.supports(canvas, model)
    if model.loads_at_joints and not model.bends.any():
        pairs = network.pairs[firm]
        scale = canvas.fit(float(norm(movements[pairs]).max()), 0.05, "movement")
        canvas.lines(
            (network.joints + movements / scale)[pairs], "deflection", True, firm.nonzero()[0]
        )
        _peaks(canvas, network.joints[pairs.ravel()], movements[pairs.ravel()])
    else:
        _bent_members(canvas, response, firm)
    return canvas.finish()


def _bent_members(canvas: Canvas, response: Response, firm: Array) -> None:
    panels = response.panels
    shown = firm[panels.member]
    shift = Field(panels, response.deflection.values[:2] * shown[:, None])
    scale = canvas.fit(float(np.hypot(*shift.values).max()), 0.05, "movement")
    moved = panels.points + shift.values.transpose(1, 2, 0) / scale
    plot_nodes(canvas, moved[shown], "deflection", panels.member[shown])
    if not canvas.style.bare:
        panel, x, movements = shift.candidates
        _peaks(canvas, panels.frames(panel, x)[0], movements.T)


def _peaks(canvas: Canvas, places: Array, movements: Array) -> None:
    senses = {tr("down"): (0, -1), tr("up"): (0, 1), tr("left"): (-1, 0), tr("right"): (1, 0)}
    sizes, greatest = np.array(list(senses.values())) @ movements.T, np.abs(movements).max()
    peaks = (sizes / (greatest or 1)).round(9).argmax(axis=1).tolist()
    for (sense, way), values, peak in zip(senses.items(), sizes, peaks, strict=True):
        if values[peak] > 0.2 * greatest:
            at = places[peak] + movements[peak] / canvas.drawing.scale
            canvas.dots(at, "deflection")
            size, place = units.text(values[peak], "movement"), units.place(places[peak], True)
            words = tr("{size} {sense} at {place}", size=size, sense=sense, place=place)
            canvas.label_points([words], at, way, size=0.85)


def mechanism(canvas: Canvas, error: MechanismError) -> None:
    """The members' chords, a little way into the movement."""
    network = error.model.network
    moved = network.joints + error.motion * 0.18 * min(network.usual_length, canvas.style.size / 2)
    moving = norm(error.motion) > 1e-6
    canvas.lines(moved[network.pairs[moving[network.pairs].any(axis=1)]], "fault")
    canvas.arrows(network.joints[moving], moved[moving], "fault", 0.8)
