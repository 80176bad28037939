"""One frame of a drag: moving a joint, solving, drawing every figure and refilling the scene.

Run it with any Python. It starts FreeCAD's GUI itself and passes its arguments on to
scripts/freecad, such as `--version 1.1`. Painting is left out: that is the graphics card's time.
"""

import math
import subprocess
import sys
from itertools import cycle
from pathlib import Path

from timing import milliseconds, quietest

PANEL, DEPTH, TARGET_MS, FRAMES = 2000.0, 2500.0, 16.0, 60


def pratt(document, panels, stiff):
    """With a load on each lower joint. Stiffness adds the deflected shape to the figures."""
    from freecad_graphstat import api as gs

    sketch = gs.make_template(document, "pratt", PANEL * panels, DEPTH, panels)
    truss = gs.make_analysis(sketch, "truss")
    gs.add_support(truss, (0, 0))
    gs.add_support(truss, (PANEL * panels, 0), "roller")
    for k in range(1, panels):
        gs.add_point_load(truss, (PANEL * k, 0), fy="-10 kN")
    if stiff:
        gs.set_members(truss, E="210 GPa", A="20 cm^2")
    document.recompute()
    return truss


def full_arch(document):
    from arches import with_every_figure

    from freecad_graphstat.document import from_example

    arch = from_example.build(document, with_every_figure())
    document.recompute()
    return arch


def frame_time(truss, at, seconds):
    """In ms. The target is a joint at `at`, or else the first load's tip."""
    import FreeCADGui
    import numpy as np

    from freecad_graphstat.gui.drag_targets import targets_of

    target = next(one for one in targets_of(truss) if at is None or math.dist(at, one.at) < 1)
    target.grab(FreeCADGui.ActiveDocument.ActiveView)
    shifts = cycle(np.outer(np.arange(1, FRAMES + 1), (3.0, 9.0)))

    def frame():
        spent = milliseconds(lambda: target.drag(next(shifts), 10.0))
        assert target.study.error() is None and target.place != target.at
        return spent

    spent = quietest(frame, seconds)
    target.let_go()
    return spent


def measure():
    import FreeCAD
    import Sketcher

    def report(what, truss, at, target=None):
        spent, bars = frame_time(truss, at, 15 if target else 3), len(truss.Sketch.Geometry)
        verdict = f"{target:g} ms: {'met' if spent <= target else 'missed'}" if target else ""
        print(f"{what:<40}{bars:>5}{spent:>9.1f}  {verdict}")

    print(f"FreeCAD {'.'.join(FreeCAD.Version()[:3])}, ms of CPU for a frame")
    print(f"{'Dragged':<40}{'bars':>5}{'frame':>9}  target")
    joint = 3 * PANEL, DEPTH
    for panels, target in ((8, None), (52, TARGET_MS)):
        document = FreeCAD.newDocument()
        truss = pratt(document, panels, stiff=False)
        report("joint", truss, joint, target)
        report("load", truss, None, target)
        FreeCAD.closeDocument(document.Name)
        document = FreeCAD.newDocument()
        truss = pratt(document, panels, stiff=True)
        report("joint, with the deflected shape", truss, joint, target)
        lines = enumerate(truss.Sketch.Geometry)
        posts = [k for k, line in lines if line.StartPoint.x == line.EndPoint.x]
        truss.Sketch.addConstraint([Sketcher.Constraint("Vertical", k) for k in posts])
        document.recompute()
        report("the same, through the Sketcher's solver", truss, joint)
        FreeCAD.closeDocument(document.Name)
    document = FreeCAD.newDocument()
    report("an arch's springing, with 12 figures", full_arch(document), (30000.0, 0.0))


if __name__ == "__main__":
    if "FreeCADGui" in sys.modules:
        measure()
    else:
        launcher = Path(__file__).resolve().parents[1] / "freecad"
        sys.exit(subprocess.call([launcher, *sys.argv[1:], "--gui", __file__]))
