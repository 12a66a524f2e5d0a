"""What a teacher would mark on a page. It shares no geometry with the code that places things."""

from itertools import pairwise
from types import SimpleNamespace

import numpy as np

from drafting.shapes import Dimension, Text, bounds, moved, outline
from drafting.style import Layer

CLEAR, FLUSH = 5, 4  # mm: round a view in another's corner, and between their edges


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


def _stands_in_a_bare_corner(box, host_box, host):
    """It shares a corner with the host's box, and all of the host keeps CLEAR of it."""
    (low, high), (host_low, host_high) = box, host_box
    sides = [low - host_low, host_high - high]
    across, up = sorted(z.real for z in sides), sorted(z.imag for z in sides)
    if max(abs(across[0]), abs(up[0])) > FLUSH:
        return False
    size = high - low + 2 * CLEAR * (1 + 1j)
    ground = SimpleNamespace(start=low - CLEAR * (1 + 1j), axis=1, width=size.real, height=size.imag / 0.7)
    lines = np.array([pair for shape in shapes_of([host]) for pair in pairwise(outline(shape))])
    return not _passes_through(ground, lines).any()


def trespasses(page):
    """Views that overlap each other or the title block, or leave the frame. One may stand in another's bare corner."""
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
    views = {view.id: view for view in page.views}
    overlapping = [
        (a, b)
        for a, (a0, a1) in boxes.items()
        for b, (b0, b1) in boxes.items()
        if a < b and a0.real < b1.real and b0.real < a1.real and a0.imag < b1.imag and b0.imag < a1.imag
    ]
    return found + [
        f"{a} overlaps {b}"
        for a, b in overlapping
        if "title-block" in (a, b)
        or not any(_stands_in_a_bare_corner(boxes[own], boxes[host], views[host]) for own, host in ((a, b), (b, a)))
    ]


def faults(drawn):
    found = [fault for page in drawn.pages for fault in (*collisions(page), *trespasses(page))]
    found += [
        f"{text.text!r} is too small" for page in drawn.pages for text in texts_of(page.views) if text.height < 1.8
    ]
    return found + [str(warning) for warning in drawn.warnings if "no clear place" in str(warning)]
