"""How much of a page is one bare patch. A view's box may be full while the view itself is a few long lines."""

from typing import NamedTuple

import numpy as np

from drafting.figure import Figure
from drafting.shapes import Text, outline

from .paper import Paper

CELLS = 160  # along the page's longer side
NARROWEST = 8  # cells: a thinner strip is a margin between views, not a patch
SAMPLES = 70  # points along a line that crosses the whole view

Ink = np.ndarray  # points of a view, as shares of its box from the upper left


def ink_of(figure: Figure) -> Ink:
    starts, ends = [figure.low + 1j * figure.size.imag], [figure.low + 1j * figure.size.imag]
    for shape in figure.flat():
        points = (shape.start, shape.start + shape.axis * shape.width) if isinstance(shape, Text) else outline(shape)
        starts += points[:-1]
        ends += points[1:]
    first, runs = np.array(starts[1:]), np.array(ends[1:]) - np.array(starts[1:])
    counts = (abs(runs) * SAMPLES / abs(figure.size) * 2).astype(int) + 1
    line = np.repeat(np.arange(len(counts)), counts)
    along = (np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)) / counts[line]
    points_on = first[line] + runs[line] * along - starts[0]
    shares = points_on.real / figure.size.real - 1j * points_on.imag / figure.size.imag
    return _distinct(np.round(shares * SAMPLES * 2)) / (SAMPLES * 2)


def _distinct(points: np.ndarray) -> np.ndarray:
    """As `np.unique`, whose first call is slow, since it imports masked arrays."""
    points = np.sort(points)
    return points[np.append(True, points[1:] != points[:-1])[: len(points)]]


class Patch(NamedTuple):
    share: float  # of the page
    cells: int


class Grid:
    """A page as the bits of one whole number, row after row: shifting it tests every place at once."""

    def __init__(self, paper: Paper, first: bool) -> None:
        self.paper, self.grain = paper, max(paper.field.real, paper.field.imag) / CELLS
        self.columns, self.rows = round(paper.field.real / self.grain), round(paper.field.imag / self.grain)
        self.stride = self.columns + 1  # a spare bit keeps a run from going on into the next row
        block = paper.title_block(first)
        corner = paper.top_left + (paper.field - block).conjugate()
        self.open = self.mask(paper.field - self.grain * (0.5 + 0.5j)) & ~self.placed(self.mask(block), corner)

    def mask(self, size: complex, ink: Ink | None = None) -> int:
        """Of a view at the page's upper left. With no ink, it is solid text."""
        cells = np.zeros((int(size.imag / self.grain) + 1, self.stride), bool)
        width, height = min(size.real / self.grain, self.columns - 1), len(cells) - 1
        if ink is None:
            cells[:, : int(width) + 1] = True
        else:
            cells[(ink.imag.clip(0, 1) * height).round().astype(int), (ink.real.clip(0, 1) * width).astype(int)] = True
        return int.from_bytes(np.packbits(cells, bitorder="little").tobytes(), "little")

    def placed(self, mask: int, corner: complex) -> int:
        at = (corner - self.paper.top_left).conjugate() / self.grain
        return mask << max(0, round(at.imag) * self.stride + round(at.real))

    def largest_patch(self, taken: int) -> float:
        return self.patch(taken).share

    def patch(self, taken: int, least: float = 0.0) -> Patch:
        """The largest, or one of `least` with no cells if none is larger. Heights are ruled out by whole ranges."""
        cells = self.rows * self.columns
        best, free = int(least * cells), self.open & ~taken
        found = 0, 0, 0
        ranges = [(NARROWEST, self.rows, _runs(free, NARROWEST, self.stride))]
        while ranges:
            low, high, columns = ranges.pop()  # `columns`: where a column of `low` cells is clear
            width = max(NARROWEST, best // high + 1)
            if width > self.columns or not (runs := _runs(columns, width)):
                continue
            if low < high:
                middle = (low + high + 1) // 2
                ranges += [(low, middle - 1, columns), (middle, high, _runs(columns, middle - low + 1, self.stride))]
                continue
            while longer := runs & runs >> 1:
                runs, width = longer, width + 1
            best, found = width * low, (runs & -runs, width, low)
        return Patch(max(least, best / cells), self._rectangle(*found))

    def _rectangle(self, corner: int, width: int, height: int) -> int:
        """`corner` is the bit of its upper left cell."""
        cells, rows = (corner << width) - corner, 1
        while rows < height:
            step = min(rows, height - rows)
            cells |= cells << step * self.stride
            rows += step
        return cells


def _runs(bits: int, length: int, pitch: int = 1) -> int:
    """Where a run of that many set bits starts, each `pitch` after the last."""
    covered = 1
    while bits and covered < length:
        step = covered if 2 * covered <= length else length - covered
        bits &= bits >> step * pitch
        covered += step
    return bits
