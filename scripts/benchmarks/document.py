"""What GraphStat adds to a recompute of a Pratt truss.

Run it with any Python. It starts FreeCAD itself and passes its arguments on to scripts/freecad,
such as `--version 1.1`.
Each lower joint has its own load and the figures are the default ones, unless stated.
"""

import subprocess
import sys
import tracemalloc
from itertools import pairwise
from pathlib import Path

from timing import milliseconds, quietest

PANEL, DEPTH = 2000.0, 2500.0
# The optional figures that need no choice of a place, no further case and no design check.
WHOLE_TRUSS_FIGURES = "funicular", "force_polygon", "williot_mohr"
CHECKOUT = Path(__file__).resolve().parents[2]


def report(what, target, met):
    print(f"{what}; target {target}: {'met' if met else 'MISSED'}")


def pratt_lines(panels):
    lower = [(PANEL * k, 0) for k in range(panels + 1)]
    upper = [lower[0], *((x, DEPTH) for x, _ in lower[1:-1]), lower[-1]]
    posts = zip(lower[1:-1], upper[1:-1], strict=True)
    diagonals = [
        (upper[k], lower[k + 1]) if 2 * k < panels else (lower[k], upper[k + 1])
        for k in range(1, panels - 1)
    ]
    return [*pairwise(lower), *pairwise(upper), *posts, *diagonals]


class Pratt:
    def __init__(self, bars, separate_loads=True):
        import FreeCAD

        from freecad_graphstat import api as gs
        from tests.helpers.sketching import draw

        panels = (bars + 3) // 4
        self.document = FreeCAD.newDocument()
        # Without constraints, which would only make FreeCAD's own share larger.
        self.sketch = draw(self.document, pratt_lines(panels))
        assert self.sketch.GeometryCount == bars
        self.document.recompute()
        self.truss = gs.make_analysis(self.sketch, "truss")
        gs.add_support(self.truss, (0, 0))
        gs.add_support(self.truss, (PANEL * panels, 0), "roller")
        gs.set_members(self.truss, E="210 GPa", A="20 cm^2")
        if separate_loads:
            for k in range(1, panels):
                gs.add_point_load(self.truss, (PANEL * k, 0), fy="-10 kN")
        else:
            gs.add_line_load(self.truss, (0, 0), (PANEL * panels, 0), qy="-5 kN/m")
        self.document.recompute()

    def add_figures(self, roles):
        """Returns how many it has then."""
        from freecad_graphstat import api as gs

        for role in roles:
            gs.add_figure(self.truss, role)
        self.document.recompute()
        assert not any(figure.Note for figure in gs.figures(self.truss).values())
        return len(gs.figures(self.truss))

    def stretch(self):
        """Every joint moves, so every anchor must follow."""
        import FreeCAD

        geometry = self.sketch.Geometry
        for line in geometry:
            line.scale(FreeCAD.Vector(), 1.001)
        self.sketch.Geometry = geometry
        self.sketch.touch()

    def times(self, rounds):
        """FreeCAD's recompute of the sketch, and all the rest: the best of each, in ms."""
        own, added = [], []
        for _ in range(rounds):
            self.stretch()
            own.append(milliseconds(self.sketch.recompute))
            self.sketch.purgeTouched()
            for obj in self.sketch.InList:
                obj.touch()
            before = self.truss.LoadPath
            added.append(milliseconds(self.document.recompute))
            assert self.truss.LoadPath > before
        return min(own), min(added)

    def memory(self):
        """The peak in MB of what Python and numpy allocate."""
        self.stretch()
        tracemalloc.start()
        self.document.recompute()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak / 1e6


def recomputes():
    import FreeCAD

    print(f"FreeCAD {'.'.join(FreeCAD.Version()[:3])}")
    usual = Pratt(41)
    for optional in ((), WHOLE_TRUSS_FIGURES):
        figures = usual.add_figures(optional)
        added = quietest(lambda: usual.times(1)[1], seconds=20)
        report(f"41 bars, {figures} figures: a recompute adds {added:.1f} ms", "30 ms", added <= 30)
    small = Pratt(401)
    (_, less), light = small.times(5), small.memory()
    large = Pratt(4001)
    (own, more), heavy = large.times(6), large.memory()
    spread = Pratt(4001, separate_loads=False).times(6)
    for loads, (sketch, added) in (("1000 point loads", (own, more)), ("one line load", spread)):
        what = f"4001 bars, {loads}: it adds {added:.0f} ms to the sketch's own {sketch:.0f} ms"
        report(what, "at most twice that", added <= 2 * sketch)
    report(f"4001 bars: {more / less:.1f} times the time of 401", "15 times", more <= 15 * less)
    what = f"4001 bars: {heavy:.0f} MB, {heavy / light:.1f} times the memory of 401"
    report(what, "15 times", heavy <= 15 * light)


if __name__ == "__main__":
    if "FreeCAD" in sys.modules:
        recomputes()
    else:
        sys.exit(subprocess.call([CHECKOUT / "scripts" / "freecad", *sys.argv[1:], __file__]))
