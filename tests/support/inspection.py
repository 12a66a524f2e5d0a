"""What a teacher would mark on a page. It shares no geometry with the code that places things."""

import numpy as np

from drafting.shapes import Dimension, Text, bounds, moved, outline
from drafting.style import Layer


def shapes_of(views):
    for view in views:
        for shape in view.shapes:
            shape = moved(shape, view.origin)
            yield from (shape.number, *shape.parts) if isinstance(shape, Dimension) else (shape,)


def texts_of(views):
    return [shape for shape in shapes_of(views) if isinstance(shape, Text)]


def words_on(drawn):
    return [text.text for page in drawn.pages for text in texts_of(page.views)]


def _passes_through(text, lines):
    local = (lines - text.start) / text.axis
    enter, leave = np.zeros(len(lines)), np.ones(len(lines))
    for ends, size in ((local.real, text.width), (local.imag, 0.7 * text.height)):
        step = np.where(abs(ends[:, 1] - ends[:, 0]) < 1e-12, 1e-12, ends[:, 1] - ends[:, 0])
        near, far = (0.05 - ends[:, 0]) / step, (size - 0.05 - ends[:, 0]) / step
        enter, leave = np.maximum(enter, np.minimum(near, far)), np.minimum(leave, np.maximum(near, far))
    return enter < leave


def collisions(page):
    shapes, texts = list(shapes_of(page.views)), texts_of(page.views)
    lines = np.array(
        [
            pair
            for shape in shapes
            if not isinstance(shape, Text) and shape.layer is not Layer.TEXT
            for pair in zip(outline(shape), outline(shape)[1:])
        ]
    )
    diagonals = np.array([(t.start, t.start + t.axis * complex(t.width, 0.7 * t.height)) for t in texts])
    found = [f"a line crosses {text.text!r}" for text in texts if _passes_through(text, lines).any()]
    return found + [
        f"{text.text!r} meets {texts[j].text!r}"
        for i, text in enumerate(texts)
        for j in np.flatnonzero(_passes_through(text, diagonals))
        if j != i
    ]


def trespasses(page):
    """Views that overlap each other or the title block, or leave the frame."""
    boxes = {
        view.id: bounds([z + view.origin for shape in view.shapes for z in outline(shape)])
        for view in page.views
        if view.id not in ("frame", "title-block")
    }
    found = [
        f"{name} leaves the frame"
        for name, (low, high) in boxes.items()
        if low.real < 22 or low.imag < 7 or high.real > page.size.real - 7 or high.imag > page.size.imag - 7
    ]
    block = next(view for view in page.views if view.id == "title-block")
    height = max(z.imag for shape in block.shapes for z in outline(shape) if z.real < 1)
    boxes["title-block"] = (block.origin, block.origin + complex(185, height))
    return found + [
        f"{a} overlaps {b}"
        for a, (a0, a1) in boxes.items()
        for b, (b0, b1) in boxes.items()
        if a < b and a0.real < b1.real and b0.real < a1.real and a0.imag < b1.imag and b0.imag < a1.imag
    ]


def faults(drawn):
    found = [fault for page in drawn.pages for fault in (*collisions(page), *trespasses(page))]
    found += [
        f"{text.text!r} is too small" for page in drawn.pages for text in texts_of(page.views) if text.height < 1.8
    ]
    return found + [str(warning) for warning in drawn.warnings if "no clear place" in str(warning)]
