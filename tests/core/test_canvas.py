"""The canvas, the placing of labels, the layout and the stored form of a drawing."""

import json
import tracemalloc

import numpy as np
import pytest

from freecad_graphstat.constructions import symbols
from freecad_graphstat.drawing import layout, members, storage
from freecad_graphstat.drawing.canvas import Canvas, Style, notice, segments
from freecad_graphstat.drawing.model import Drawing, Text, text_boxes
from freecad_graphstat.drawing.wrapping import wrap
from freecad_graphstat.geometry import Arc, Line, Spline, direction, project_on_segments
from tests.helpers.lettering import overlapping, struck_through

H = 10.0


def canvas_of(**style):
    return Canvas(Style("Title", H, 1000.0, **style))


def named(drawing, word):
    (text,) = (text for text in drawing.texts if text.text == word)
    return text


def prose(drawing):
    return " ".join(text.text for text in drawing.texts)


def test_the_overlap_measure_tells_turned_boxes_apart():
    slanting = [
        Text("a long label", (0, 0), H, angle=45),
        Text("a long label", (20, 0), H, angle=45),
    ]
    assert overlapping(slanting) == []
    assert len(overlapping([*slanting, Text("across", (10, 0), H)])) == 2


def test_the_measure_of_struck_labels_tells_a_hit_from_a_near_miss():
    canvas = canvas_of()
    canvas.lines([(-50, -50), (50, 50)], "structure")
    canvas.drawing.texts += [Text("hit", (0, 0), H), Text("beside", (0, H), H, angle=45)]
    assert struck_through(canvas.drawing) == [("hit", "structure")]


def test_a_line_of_no_length_is_left_out_with_its_member():
    canvas = canvas_of()
    canvas.lines([[(0, 0), (0, 0)], [(0, 0), (5, 0)]], "zero", True, np.array([7, 8]))
    assert list(members.edges(canvas.finish())) == [("zero", 8)]


def test_an_arrow_ends_in_the_tip_of_its_head():
    canvas = canvas_of()
    canvas.arrows((0, 0), (0, -100), "load")
    (head,), (shaft,) = canvas.drawing.solids[0].corners, canvas.drawing.lines[0].ends
    assert head[0] == pytest.approx((0, -100))
    assert head[1:, 1] == pytest.approx([-90, -90])
    assert -100 < shaft[1, 1] < -90


def test_the_scale_bar_is_as_long_as_it_says():
    canvas = canvas_of()
    scale = canvas.fit(37_000.0, 0.5, "force")
    canvas.lines([(0, 0), (500, 0)], "load")
    drawing = canvas.finish()
    (size,) = (text.text for text in drawing.texts if text.pen == "dimension")
    bar = drawing.lines[-1].ends[0]
    assert float(size.removesuffix(" kN")) * 1000 == pytest.approx(np.ptp(bar[:, 0]) * scale)


@pytest.mark.parametrize("quick", [False, True])
def test_the_bounds_hold_labels_and_notes(quick):
    canvas = canvas_of(quick=quick, case="a case with a very long name indeed")
    ends = segments([(0, 0), (0, 0)], [(30, 90), (-200, 0)])
    canvas.lines(ends, "structure")
    canvas.label_lines(["a label far longer than its line", "short"], ends)
    canvas.label_points(["to the left"], (-200, 0), (-1, 0))
    canvas.note("Many words. " * 30)
    drawing = canvas.finish()
    slack = (drawing.bounds - drawing.measure()) * [[-1], [1]]
    assert (slack > -1e-9).all() and (slack < H).all()


def test_a_check_and_a_notice_are_written_out():
    canvas = canvas_of()
    canvas.check("Errors {small} and {large}.", small=1e-15, large=0.0123)
    drawing = canvas.finish()
    assert "Errors <1e-9 and 1.2e-02." in prose(drawing)
    assert drawing.errors == {"small": 1e-15, "large": 0.0123}
    assert notice(Style("Title", H, 1.0), "No stiffness.").absence == "No stiffness."


def test_a_label_steps_off_a_line():
    canvas = canvas_of()
    canvas.lines([(0, 0), (100, 0)], "structure")
    canvas.label_points(["A"], (0, 0), towards=(1, 0))
    corners = text_boxes([named(canvas.finish(), "A")])[0]
    assert corners[:, 0].max() < 0 or np.abs(corners[:, 1].mean()) > H / 2


@pytest.mark.parametrize("end", [(300, 0), (-300, 0), (0, 300), (0, -300), (-200, 200)])
def test_a_label_along_a_line_is_never_upside_down(end):
    canvas = canvas_of()
    canvas.label_lines(["12 T"], segments((0, 0), end))
    text = named(canvas.finish(), "12 T")
    assert -90 < text.angle <= 90.001
    assert np.sin(np.radians(text.angle) - np.arctan2(end[1], end[0])) == pytest.approx(0, abs=1e-9)


def test_a_label_shrinks_to_a_short_line():
    canvas = canvas_of()
    canvas.label_lines(["10.73 C", "10.74 C"], segments([(0, 0), (0, 99)], [(55, 0), (300, 99)]))
    drawing = canvas.finish()
    assert np.ptp(text_boxes([named(drawing, "10.73 C")])[0, :, 0]) < 55
    assert named(drawing, "10.74 C").height == 0.85 * H


def test_a_label_with_one_place_gets_it_from_an_earlier_one_with_two():
    canvas = canvas_of()
    canvas.label_at(["free"], [[(0, 0), (0, 50)]])
    canvas.label_at(["bound"], [[(0, 0)]])
    drawing = canvas.finish()
    assert (named(drawing, "free").at, named(drawing, "bound").at) == ((0, 50), (0, 0))


def test_a_label_that_stands_off_has_a_leader():
    canvas = canvas_of()
    words = list("ABCDEFGHIJ")
    canvas.label_points(words, np.zeros((len(words), 2)))
    drawing = canvas.finish(scale_bar=False)
    leaders = np.concatenate([lines.ends for lines in drawing.lines])
    far = [text.at for text in drawing.texts if text.centred and np.hypot(*text.at) > 2.5 * H]
    assert len(far) == len(leaders) > 0
    assert not leaders[:, 0].any()
    for place in far:
        assert project_on_segments(np.array(place), leaders[:, 0], leaders[:, 1])[1].min() < 1.1 * H


def test_a_label_in_a_fan_of_lines_stands_clear_of_them_on_a_leader():
    canvas = canvas_of()
    canvas.lines(segments((0, 0), 2.5 * H * direction(np.arange(24) * np.pi / 12)), "structure")
    canvas.label_points(["12.5 kN"], (0, 0))
    drawing = canvas.finish(scale_bar=False)
    ((start, tip),) = drawing.lines[-1].ends
    assert struck_through(drawing) == [] and not start.any()
    box = text_boxes([named(drawing, "12.5 kN")])[0]
    assert project_on_segments(tip, box, np.roll(box, 1, axis=0))[1].min() < 0.3 * H


def test_a_label_that_would_seem_to_name_its_neighbour_gets_a_leader():
    canvas, points = canvas_of(), np.array([(0, 0), (0, -1.5 * H)])
    canvas.lines(segments((0, 0), 3 * H * direction(np.radians([0, 45, 90, 135, 180]))), "load")
    canvas.label_points(["1", "2"], points, (0, -1))
    drawing = canvas.finish(scale_bar=False)
    assert drawing.lines[-1].pen == "dimension"
    assert drawing.lines[-1].ends[:, 0].tolist() == [[0, 0]]


def test_equal_loads_close_together_share_a_label():
    canvas, feet = canvas_of(), np.outer([0, 1, 2, 3, 30], (H, 0))
    symbols.loads(canvas, feet, np.outer([5, 5, 5, -5, 5], (0, -1000.0)), np.tile((0, 1.0), (5, 1)))
    drawing = canvas.finish(scale_bar=False)
    assert [text.text for text in drawing.texts[:-1]] == ["3 × 5.00 kN", "5.00 kN", "5.00 kN"]


def test_words_too_long_for_their_dimension_stand_beside_it():
    canvas = canvas_of()
    canvas.dimension((3 * H, 0), (0, 0), "H = 552.9 kN")
    box = text_boxes([named(canvas.finish(), "H = 552.9 kN")])[0]
    assert 3 * H < box[:, 0].min() < 4 * H and box[:, 1].mean() == pytest.approx(0)


@pytest.mark.parametrize("seed", range(4))
def test_crowded_labels_never_overlap_and_those_left_out_are_counted(seed):
    random, canvas = np.random.default_rng(seed), canvas_of()
    starts = random.uniform(0, 300, (90, 2))
    canvas.label_lines([f"{k}.0 T" for k in range(90)], segments(starts, starts[::-1]))
    canvas.label_points([f"p{k}" for k in range(90)], starts, size=1.15)
    drawing = canvas.finish(scale_bar=False)
    assert overlapping(drawing.texts) == []
    placed = sum(text.centred for text in drawing.texts)
    assert f"lack of room: {180 - placed}." in prose(drawing)


def test_placing_grows_linearly():
    def memory(count):
        """All the work is on arrays, so a table of pairs would show."""
        canvas, x = canvas_of(), 100.0 * np.arange(count)
        ends = segments(np.c_[x % 4000, x // 4000 * 50], np.c_[x % 4000 + 90, x // 4000 * 50])
        canvas.lines(ends, "tension")
        canvas.label_lines(["12.3 T"] * count, ends)
        tracemalloc.start()
        placed = len(canvas.finish(scale_bar=False).texts)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert placed == count + 1
        return peak

    assert memory(1920) < 9 * memory(240)


def block(x, y, width, height):
    canvas = canvas_of()
    canvas.lines([(x, y), (x + width, y + height)], "structure")
    return canvas.drawing


@pytest.mark.parametrize("seed", range(10))
def test_figures_are_set_out_apart_and_diagrams_stay_aligned(seed):
    random = np.random.default_rng(seed)
    positions = [
        layout.ON,
        *random.choice([layout.BELOW, layout.UNDER, layout.RIGHT, layout.BESIDE], 7),
    ]
    drawings = [
        block(*random.uniform(-500, 500, 2), *random.uniform(50, 900, 2)) for _ in positions
    ]
    offsets = layout.arrange(list(zip(drawings, positions, strict=True)))
    boxes = np.array([one.bounds + offset for one, offset in zip(drawings, offsets, strict=True)])
    meets = (boxes[:, None, 0] < boxes[:, 1]).all(axis=2)
    assert (meets & meets.T).sum() == len(boxes)
    assert offsets[0] == (0, 0)
    for position, offset, box in zip(positions, offsets, boxes, strict=True):
        if position == layout.BELOW:
            assert offset[0] == 0 and box[1, 1] < boxes[0, 0, 1]
        if position == layout.RIGHT:
            assert box[0, 0] > boxes[0, 1, 0]


def test_a_drawing_comes_back_from_storage_exactly():
    canvas = canvas_of(case='"<b>\\ ×²⁴')
    canvas.lines([(0.1, 1 / 3), (2.6e9, 0)], "tension", True, np.array([0]))
    curves = Arc((1.0, 2.0), 3.0, 0.5, -2.0), Spline.conic([(0, 0), (3, 1), (4, 5)], 0.7)
    for member, curve in enumerate(curves, 1):
        canvas.curve(curve, "structure", True, member)
    canvas.arrows((0, 0), (0, 50), "load")
    canvas.check("{closing}", closing=1e-12)
    drawing = canvas.finish()
    stored = storage.dumps(drawing)
    again = storage.loads(stored)
    assert storage.dumps(again) == stored
    assert again.texts == drawing.texts and again.errors == drawing.errors
    assert (again.lines[0].ends == drawing.lines[0].ends).all()
    assert [member for _, member in members.edges(again)] == [0, 1, 2]
    for path, curve in zip(again.paths, curves, strict=True):
        assert (path.curve.polyline() == curve.polyline()).all()
    assert storage.loads("").lines == []
    assert json.loads(storage.dumps(Drawing()))["texts"] == []


def test_members_are_found_along_an_element_and_not_across_it():
    canvas = canvas_of()
    ends = [[(0, 0), (2, 0)], [(2, 0), (4, 0)], [(1, -1), (1, 1)]]
    canvas.lines(ends, "structure", True, np.array([4, 5, 6]))
    found = members.along(canvas.drawing, Line((4, 0), (0, 0)), 1e-6)
    assert found == [4, 5]
    assert members.nearest(canvas.drawing, found, np.array([3.0, 0.1])) == 5


def test_a_note_is_never_broken_inside_a_quantity_or_an_equation():
    text = "The thrust is H = 12.5 kN, which acts 3.2 m above the left springing of the rib."
    for width in range(14, 60):
        lines = wrap(text, width)
        assert " ".join(lines) == text
        assert max(map(len, lines)) <= width
        assert any("H = 12.5 kN," in line for line in lines)
        assert any("3.2 m" in line for line in lines)
