"""A drawing as a picture of its true size."""

from typing import NamedTuple

from drafting.figure import Figure
from drafting.shapes import Page, View
from drafting.style import NOTE
from drafting.writers import render, svg
from sheets.layout.note_page import BORDER

PIXELS_PER_MM = 10
LARGEST = complex(170, 230)  # mm: what a page holds, with a caption


class Picture(NamedTuple):
    png: bytes
    size: complex  # mm, on the page


def picture_of(figure: Figure) -> Picture:
    """It is reduced only if no page could hold it."""
    border = BORDER * (1 + 1j)
    size = figure.size + 2 * border
    scale = min(1.0, LARGEST.real / size.real, LARGEST.imag / size.imag)
    page = Page("", size, NOTE, [View("figure", border - figure.low, figure.flat())])
    return Picture(render.png(svg.compact(page), round(size.real * scale * PIXELS_PER_MM)), size * scale)
