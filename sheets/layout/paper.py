"""The ground that a page leaves for views."""

import math
from collections.abc import Collection
from dataclasses import replace

from drafting.paper.frame import size_of, style_of
from drafting.paper.title_block import FORM_1, FORM_2A, WIDTH

LEFT, EDGE = 20, 5  # mm, from the paper's edges to the frame
CORNER_BOX = 14  # the height of the designation repeated at the top left; all views start below it
STRIP = 15  # the height of the four cells above the title block
TEXT_HEIGHTS = {"A0": (5.0, 3.5), "A1": (3.5, 2.5), "A2": (3.5, 2.5)}  # of tables and equations: usual, and if need be


class Paper:
    """Every view is set with half of `gap` clear all round it."""

    def __init__(self, name: str, strip: bool, omit: Collection[str] = (), hasty: bool = False) -> None:
        self.name, self.strip, self.omit = name, strip, omit
        self.hasty = hasty  # for a passing preview: the first arrangement that fits will do
        self.style, self.text_heights = style_of(name), TEXT_HEIGHTS.get(name, (2.5,))
        self.gap = 2 * self.style.letter
        size = size_of(name)
        top = size.imag - EDGE - CORNER_BOX - 1.5 + self.gap / 2
        self.top_left, self.field = complex(LEFT, top), complex(size.real - LEFT - EDGE, top - EDGE)
        self.span = max(0.5 * math.sqrt(size.real * size.imag), 130.0)  # of a view that is as large as is useful
        # What any one view may take: a later page above its title block, less what rounding to a grid costs.
        self.room = self.field - 1j * FORM_2A.height - self.gap * (1.2 + 2.6j)
        self.style = replace(self.style, widest=self.room.real)

    def title_block(self, first: bool) -> complex:
        height = FORM_1.height + (STRIP if self.strip else 0) if first else FORM_2A.height
        return complex(WIDTH, height)

    def holds(self, size: complex) -> bool:
        return size.real <= self.room.real and size.imag <= self.room.imag
