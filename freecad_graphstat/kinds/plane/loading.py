"""From a problem's load items to the solver's loads, case by case."""

import itertools
import math
from collections import defaultdict

import numpy as np

from ... import units
from ...geometry import Array, Point
from ...i18n import tr
from ...statics.model import LineLoads, Loads, Model, PointLoads
from ...statics.network import Network, PlaceError, Stretch
from ..schema import Item, Problem
from .building import chosen_members
from .linked_loads import passed_down
from .load_curves import shaped_load
from .roof import roof_loads


def way_of(network: Network, item: Item) -> list[Stretch]:
    way = network.route([item["start"], *(item["via"] or ()), item["end"]])
    merged = way[:1]
    for stretch in way[1:]:
        last = merged[-1]
        if last.member == stretch.member and (last.t1 > last.t0) == (stretch.t1 > stretch.t0):
            merged[-1] = last._replace(t1=stretch.t1)
        else:
            merged.append(stretch)
    spans = sorted((member, *sorted(ends)) for member, *ends in merged)
    for (member, _, end), (other, start, _) in itertools.pairwise(spans):
        if member == other and start < end - 1e-9:
            raise PlaceError(tr("It runs over a member twice. Correct its places."), item["start"])
    return merged


def line_loads(network: Network, item: Item) -> LineLoads:
    way, projected = way_of(network, item), item["per"] == "projection"
    first = np.array([item["qx"], item["qy"]])
    last = np.array(
        [item[q] if item[f"{q}_end"] is None else item[f"{q}_end"] for q in ("qx", "qy")]
    )
    if projected:
        steps = np.array([network.travel(stretch)[::-1] for stretch in way])
        idle = (steps.sum(axis=0) <= network.tolerance) & ((first != 0) | (last != 0))
        if idle.any():
            raise ValueError(tr("It has no extent in that projection. Count it per length."))
    else:
        steps = np.array([[network.members[m].length(t0, t1)] * 2 for m, t0, t1 in way])
    walked = np.vstack([np.zeros(2), np.cumsum(steps, axis=0)])
    q = first + (last - first) * walked / np.where(walked[-1] > 0, walked[-1], 1)
    force, t = np.stack([q[:-1], q[1:]], axis=1), np.array([stretch[1:] for stretch in way])
    backwards = t[:, 0] > t[:, 1]
    force[backwards] = force[backwards, ::-1]
    member = np.array([stretch.member for stretch in way])
    return LineLoads(member, np.sort(t, axis=1), force, np.full(len(way), projected))


class Loading:
    """The loads of each case, and the warnings that came with them."""

    def __init__(self, problem: Problem, model: Model) -> None:
        self.model, self.network = model, model.network
        self.cases: dict[str, Loads] = defaultdict(lambda: Loads.none(model))
        self.warnings: dict[str, list[str]] = defaultdict(list)
        if point_loads := problem.of_type("point_load"):
            self._add_point_loads(point_loads)
        adders = {
            "line_load": self._add_line_load,
            "load_curve": self._add_load_curve,
            "roof_load": self._add_roof_load,
            "self_weight": self._add_self_weight,
            "linked_load": self._add_linked_load,
            "settlement": self._add_settlement,
            "temperature": self._add_temperature,
            "lack_of_fit": self._add_lack_of_fit,
        }
        self._weighed: set[str] = set()
        for item in problem.of_type(*adders):
            with item.blamed():
                adders[item.type](item)

    def combined(self, factors: dict[str, float]) -> Loads:
        loads = Loads.none(self.model)
        for case, factor in factors.items():
            if factor:
                loads.add(self.cases[case], factor)
        return loads

    def _add_point_loads(self, items: list[Item]) -> None:
        joints = self.network.joints_at(np.reshape([item["at"] for item in items], (-1, 2)))
        for item, joint in zip(items, joints.tolist(), strict=True):
            force = item["fx"], item["fy"], item["moment"]
            if joint >= 0:
                self.cases[item["case"]].at_joints[joint] += force
            else:
                with item.blamed():
                    self._put(item["case"], item["at"], np.array(force))

    def _put(self, case: str, place: Point, force: Array) -> None:
        joint = self.network.joint_at(place)
        if joint is not None:
            self.cases[case].at_joints[joint] += force
        else:
            member, t = self.network.spot_inside(place)
            self.cases[case].points.append(
                PointLoads(np.array([member]), np.array([t]), force[None])
            )

    def _add_line_load(self, item: Item) -> None:
        self.cases[item["case"]].lines.append(line_loads(self.network, item))

    def _add_load_curve(self, item: Item) -> None:
        self.cases[item["case"]].shapes.append(shaped_load(self.network, item))

    def _add_roof_load(self, item: Item) -> None:
        held = self.network.joints[[support.joint for support in self.model.supports], 0]
        span = np.ptp(held) if len(set(held)) > 1 else np.ptp(self.network.joints[:, 0])
        way = way_of(self.network, item)
        self.cases[item["case"]].lines += roof_loads(self.network, way, item, float(span))

    def _add_self_weight(self, item: Item) -> None:
        if item["case"] in self._weighed:
            raise ValueError(tr("This case has the self-weight already. Delete one of the two."))
        self._weighed.add(item["case"])
        weights = self.model.members.weights
        every = np.arange(len(weights))
        self._require(weights, every, tr("an area and a unit weight"))
        force = np.zeros((len(every), 2, 2))
        force[..., 1] = -weights[:, None]
        t = np.tile([0.0, 1.0], (len(every), 1))
        self.cases[item["case"]].lines.append(
            LineLoads(every, t, force, np.zeros(len(every), bool))
        )

    def _add_linked_load(self, item: Item) -> None:
        for case, wrench, warnings in passed_down(item):
            self._put(case, item["at"], wrench)
            self.warnings[case] += warnings

    def _add_settlement(self, item: Item) -> None:
        joint = self.network.joint_at(item["at"])
        found = [k for k, support in enumerate(self.model.supports) if support.joint == joint]
        if not found:
            message = tr("There is no support at {place} to move. Put it on one.")
            raise PlaceError(message.format(place=units.place(item["at"])), item["at"])
        movement = np.array([item["dx"], item["dy"], math.radians(item["rotation"])])
        axes = np.array([axis for axis, _ in self.model.supports[found[0]].restraints()])
        if movement.any() and not (axes @ movement).any():
            message = tr("{label}: the support is free in that direction, so it has no effect.")
            self.warnings[item["case"]].append(message.format(label=item.label))
        self.cases[item["case"]].settlements[found[0]] += movement

    def _add_temperature(self, item: Item) -> None:
        chosen, alpha = chosen_members(self.network, item["at"]), self.model.members.alpha
        self._require(alpha, chosen, tr("a thermal expansion (alpha)"))
        growth = alpha[chosen] * item["change"] * self.network.members.lengths[chosen]
        self.cases[item["case"]].lengthening[chosen] += growth

    def _add_lack_of_fit(self, item: Item) -> None:
        chosen = chosen_members(self.network, item["at"])
        self.cases[item["case"]].lengthening[chosen] += item["excess"]

    def _require(self, values: Array, chosen: Array, what: str) -> None:
        lacking = chosen[np.isnan(values[chosen])]
        if len(lacking):
            place = self.network.inside(lacking[0])
            message = tr("The member at {place} lacks {what}. Give that to every member concerned.")
            raise PlaceError(message.format(place=units.place(place), what=what), place)
