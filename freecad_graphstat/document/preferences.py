"""The user's preferences, in FreeCAD's parameter store."""

from functools import cache
from typing import Any

import FreeCAD

from .. import units
from ..drawing.style import ON_LIGHT, Colour, Palette
from ..kinds.study import Look

PATH = "User parameter:BaseApp/Preferences/Mod/GraphStat"
UNIT_CHOICES = ("freecad", "metric", "us")


@cache
def store() -> Any:
    return FreeCAD.ParamGet(PATH)


def unit_system() -> units.UnitSystem:
    return look().units


def _system_named(chosen: str) -> units.UnitSystem:
    if chosen in units.SYSTEMS:
        return units.SYSTEMS[chosen]
    symbol = FreeCAD.Units.Quantity(1000.0, FreeCAD.Units.Length).getUserPreferred()[2]
    return units.US if symbol in ("in", '"', "ft", "'", "yd") else units.METRIC


def look() -> Look:
    stored = store()
    size = min(max(stored.GetFloat("TextSize", 1.0), 0.2), 5.0)
    system = _system_named(stored.GetString("Units", "freecad"))
    return Look(system, size, stored.GetBool("MomentsOnTensionSide", True))


def palette(dark: bool = False) -> Palette:
    """A chosen colour is stored as "#rrggbb" under "Colour_" and its ink's name."""
    chosen: dict[str, Colour] = {}
    for ink in ON_LIGHT:
        try:
            red, green, blue = bytes.fromhex(store().GetString(f"Colour_{ink}", "").lstrip("#"))
        except ValueError:
            continue
        chosen[ink] = red, green, blue
    return Palette(dark, chosen)
