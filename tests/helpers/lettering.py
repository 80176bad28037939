"""Measuring texts, by other means than those that place them."""

import numpy as np

from freecad_graphstat.drawing.canvas import polyline
from freecad_graphstat.drawing.model import text_boxes

FAINT = "projection", "positive", "negative"


def overlapping(texts):
    """The pairs of texts whose boxes overlap, by the separating axis theorem."""
    boxes = text_boxes(texts)
    if not len(boxes):
        return []
    sides = boxes[:, [1, 3]] - boxes[:, :1]
    axes = sides / np.maximum(np.linalg.norm(sides, axis=2, keepdims=True), 1e-300)
    shadows = np.einsum("aks,bcs->abkc", axes, boxes)  # of box b's corners on box a's axis k
    low, high = shadows.min(axis=3), shadows.max(axis=3)
    own = np.arange(len(boxes))
    depth = np.minimum(high, high[own, own, None]) - np.maximum(low, low[own, own, None])
    meets = (depth > 0.02 * min(text.height for text in texts)).all(axis=2)
    return [(texts[a].text, texts[b].text) for a, b in np.argwhere(np.triu(meets & meets.T, 1))]


def struck_through(drawing):
    """Each text that a line passes through, with the line's pen. Faint lines do not count."""
    strokes = [(one.pen, one.ends) for one in drawing.lines if one.geometry or one.pen not in FAINT]
    strokes += [(one.pen, polyline(one.curve.polyline())) for one in drawing.paths]
    strokes += [(one.pen, polyline(one.corners[:, [0, 1, 2, 0]])) for one in drawing.solids]
    texts = [text for text in drawing.texts if text.text]
    boxes = text_boxes(texts)
    # In these coordinates each box is the square from -1 to 1.
    inverse = np.linalg.inv((boxes[:, [1, 3]] - boxes[:, :1]) / 2)
    found = set()
    for pen, ends in strokes:
        start, end = ((ends[:, k] - boxes.mean(axis=1)[:, None]) @ inverse for k in (0, 1))
        step = np.where(end == start, 1e-30, end - start)
        limits = np.sort([(-1 - start) / step, (1 - start) / step], axis=0)
        inside = limits[0].max(axis=2).clip(0) < limits[1].min(axis=2).clip(None, 1)
        found |= {(texts[k].text, pen) for k in np.flatnonzero(inside.any(axis=1))}
    return sorted(found)
