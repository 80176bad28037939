"""The arch: one rib of any shape, with any hinges."""

from dataclasses import replace

import numpy as np

from .. import units
from ..constructions import diagrams, thrust
from ..constructions.rib import kern
from ..constructions.rib.closing_figure import closing_lines
from ..constructions.rib.ideal_load import IdealLoad, ideal_load
from ..constructions.rib.least_work import LeastWork, least_work_curve
from ..drawing import layout
from ..drawing.model import Drawing
from ..errors import AnalysisError
from ..geometry import Array, unit
from ..i18n import later, tr
from ..statics.model import Model
from ..statics.panels import Panels
from .arch_solution import ArchSolution
from .fields import CHOICE, Field
from .plane import building, figures
from .plane.load_items import LOADS, NEEDS
from .plane.solution import (
    AXIAL_OUTPUTS,
    BENDING_OUTPUTS,
    MAX_DEFLECTION,
    MAX_REACTION,
)
from .plane.structure_items import HINGE, MEMBER_PROPERTIES, SUPPORT, given
from .schema import FigureType, Kind, Problem, View

SETTINGS = (
    Field(
        "inertia_law",
        CHOICE,
        later("I along the rib"),
        later("By the secant law, I is the given one where the rib is level, over cos(slope)."),
        "constant",
        choices=(later("constant"), later("secant")),
    ),
    given(
        "depth",
        "length",
        later("Depth"),
        later(
            "For the kern and edge stresses of a rib with no cross-section. It gives no stiffness."
        ),
    ),
    given(
        "width",
        "length",
        later("Width"),
        later("Of a rectangular rib. If not given, stresses come from the members' A and I."),
    ),
)
IDEAL_THRUST = given(
    "thrust", "force", later("Thrust"), later("Sets the load's size. If not given, the case's own.")
)


def solve(problem: Problem) -> ArchSolution:
    network = building.network_of(problem)
    members = building.members_of(problem, network, pinned=False)
    rib = ~members.pinned if not members.pinned.all() else None
    try:
        network = network.along(network.chain(rib))
    except AnalysisError as error:
        hint = tr("If it has a tie or hangers, make those members pin-ended.")
        raise AnalysisError(f"{error} {hint}", error.places) from None
    model = building.model_of(problem, network, members)
    if problem.settings["inertia_law"] == "secant":
        model = _with_secant_law(model)
    return ArchSolution(KIND, problem, model, network.chain(rib))


def _with_secant_law(model: Model) -> Model:
    network, others = model.network, model.inertia_factor
    for member in np.flatnonzero(~model.members.pinned).tolist():
        curve = network.members[member]
        t = curve.stations()
        forwards = unit(curve.velocities((t[1:] + t[:-1]) / 2))[:, 0]
        if forwards.min() <= 1e-6 or unit(curve.velocities([0.0, 1.0]))[:, 0].min() < -1e-6:
            place = network.inside(member)
            message = tr(
                "The secant law does not suit the member at {place}, which overhangs or is "
                "upright. Make I constant, or taper it."
            )
            raise AnalysisError(message.format(place=units.place(place)), [place])

    def factor(panels: Panels) -> Array:
        cosines = np.where(model.members.pinned[panels.member, None], 1, panels.tangents[..., 0])
        return (1.0 if others is None else others(panels)) / np.maximum(cosines, 1e-100)

    return replace(model, inertia_factor=factor)


def _base(view: View) -> diagrams.Base:
    """A level line under the rib, unless the rib overhangs itself or is partly upright."""
    run = view.solution.run(view.case)
    if run.is_spanning:
        return diagrams.straight_base(run, np.array([1.0, 0.0]))
    return diagrams.member_base(run.panels, run.includes)


def _force_polygon(view: View) -> Drawing:
    return thrust.force_polygon(view.solution.thrust_line(view.case), view.style)


def _thrust_line(view: View) -> Drawing:
    return thrust.thrust_line(view.solution.thrust_line(view.case), view.style)


def _closing_lines(view: View) -> Drawing:
    return closing_lines(view.solution.thrust_line(view.case), view.style)


def _kern(view: View) -> Drawing:
    return kern.kern_band(view.solution.section(view.case), view.style)


def _edge_stress(view: View) -> Drawing:
    return kern.edge_stresses(view.solution.section(view.case), view.style)


def _least_work(view: View) -> Drawing:
    return least_work_curve(LeastWork(view.solution.run(view.case)), view.style)


def _ideal_load(view: View) -> Drawing:
    size = view.values["thrust"] or view.solution.thrust(view.case) or units.current().size("force")
    return ideal_load(IdealLoad(view.solution.run(view.case)), size, view.style)


KIND = Kind(
    "arch",
    later("Arch"),
    later("Analyses the selected sketch as the axis of an arch rib"),
    solve,
    (SUPPORT, HINGE, MEMBER_PROPERTIES, *LOADS),
    (
        figures.FORM_DIAGRAM,
        FigureType("force_polygon", later("Force polygon"), _force_polygon, layout.RIGHT),
        FigureType("thrust_line", later("Thrust line"), _thrust_line, layout.BELOW),
        figures.diagram("moment", _base),
        replace(figures.diagram("axial", _base), title=later("Thrust along the rib")),
        figures.diagram("shear", _base),
        replace(
            figures.DEFLECTED_SHAPE,
            role="elastic_curve",
            title=later("Elastic curve"),
            position=layout.RIGHT,
        ),
        FigureType("closing_lines", later("Closing lines"), _closing_lines, layout.RIGHT, False),
        FigureType("kern", later("Kern band"), _kern, layout.BELOW, False),
        FigureType("edge_stress", later("Edge stresses"), _edge_stress, layout.BELOW, False),
        FigureType("least_work", later("Least work"), _least_work, layout.RIGHT, False),
        FigureType(
            "ideal_load",
            later("Load without bending"),
            _ideal_load,
            layout.RIGHT,
            False,
            (IDEAL_THRUST,),
        ),
        *figures.OPTIONAL,
    ),
    SETTINGS,
    (
        Field("thrust", "force", later("Horizontal thrust at the left springing, at its greatest")),
        *BENDING_OUTPUTS,
        *AXIAL_OUTPUTS,
        MAX_REACTION,
        MAX_DEFLECTION,
        Field("min_stress", "stress", later("Least edge stress"), optional=True),
        Field("max_stress", "stress", later("Greatest edge stress"), optional=True),
    ),
    NEEDS,
)
