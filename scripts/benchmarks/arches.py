"""One arch from its curves and items to the finished figures, with nothing kept between runs.

"Moving" is what a frame of a drag computes. "Resting" is drawn when the pointer rests: it differs
where there are so many figures that they go unlettered in motion. "Final" is what a recompute
draws. Run it with any Python that has numpy and scipy.
"""

import sys
from dataclasses import replace
from functools import partial
from pathlib import Path

from timing import milliseconds, quietest

TARGET_MS = 16.0


def solve_and_draw(example, figures, look):
    study = example.study(look)
    study.result()
    assert not any(study.drawing(figure).absence for figure in figures)


def time_of(example, figures, look, seconds):
    work = partial(solve_and_draw, example, figures, look)
    return quietest(partial(milliseconds, work), seconds)


def with_every_figure():
    from freecad_graphstat.examples.arches import CONCRETE_ARCH
    from freecad_graphstat.kinds.study import Figure

    optional = "closing_lines", "kern", "edge_stress", "least_work", "ideal_load"
    return replace(CONCRETE_ARCH, extra_figures=list(map(Figure, optional)), without_figures=())


def main():
    from freecad_graphstat.examples import arches, forms
    from freecad_graphstat.kinds.study import Look
    from freecad_graphstat.kinds.variation import MOST_LETTERED_IN_MOTION

    fixed = replace(arches.ST_LOUIS_ARCH, extra_figures=(), without_figures=())
    print(f"{'ms of CPU':<46}{'figures':>8}{'forces':>8}{'moving':>8}{'resting':>8}{'final':>8}")
    for name, example, target in (
        ("three-hinged arch", arches.THREE_HINGED_ARCH, TARGET_MS),
        ("fixed arch, secant law", fixed, TARGET_MS),
        ("two-hinged arch with every optional figure", with_every_figure(), TARGET_MS),
        ("cable over two towers", forms.FOOTBRIDGE_CABLE, None),
        ("form through three points, own weight", forms.THREE_POINT_ARCH, None),
        ("force system with the frame pencil", forms.INCLINED_FORCES, None),
        ("suspension bridge with four stays", forms.SUSPENSION_BRIDGE, None),
    ):
        figures = example.figures()
        in_motion = Look(quick=True, bare=len(figures) > MOST_LETTERED_IN_MOTION)
        forces = time_of(example, [], in_motion, seconds=2)
        moving = time_of(example, figures, in_motion, seconds=15 if target else 3)
        resting = (
            time_of(example, figures, Look(quick=True), seconds=5) if in_motion.bare else moving
        )
        final = time_of(example, figures, Look(), seconds=3)
        times = "".join(f"{one:>8.1f}" for one in (forces, moving, resting, final))
        verdict = f"{target:g} moving: {'met' if moving < target else 'missed'}" if target else ""
        print(f"{name:<46}{len(figures):>8}{times}  {verdict}")


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
    main()
