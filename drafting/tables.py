"""Ruled tables."""

from collections.abc import Sequence
from itertools import accumulate

from .figure import Figure, column
from .lettering.formula import Phrase, typeset
from .shapes import Line, Shape, rectangle
from .style import Layer

Row = Sequence[Phrase]


class Table:
    """A head of one or more lines in each cell, and rows. Any run of its rows can be drawn under the head."""

    def __init__(self, title: str, head: Sequence[Sequence[Phrase]], rows: Sequence[Row]) -> None:
        self.title, self.head, self.rows = title, head, rows

    def pitch(self, height: float) -> float:
        return max(2.0 * height, 6.0 if height < 3 else 8.0)

    def drawn(self, runs: Sequence[range], height: float) -> list[Figure]:
        heads = [column((typeset(line, height) for line in lines), 0.4 * height, 0.5) for lines in self.head]
        cells = [[typeset(cell, height) for cell in row] for row in self.rows]
        widths = [max(cell.size.real for cell in stack) + 1.2 * height for stack in zip(heads, *cells)]
        edges = [0.0, *accumulate(widths)]
        return [self._ruled(heads, cells[run.start : run.stop], edges, height) for run in runs]

    def _ruled(self, heads: list[Figure], cells: list[list[Figure]], edges: list[float], height: float) -> Figure:
        pitch, top = self.pitch(height), max(head.size.imag for head in heads) + 1.1 * height
        low, high = complex(0, -pitch * len(cells)), complex(edges[-1], top)
        rules: list[Shape] = [rectangle(low, high, Layer.TABLES), Line(0j, edges[-1] + 0j, Layer.TABLES)]
        rules += [Line(complex(x, low.imag), complex(x, top), Layer.TABLES) for x in edges[1:-1]]
        rules += [Line(-1j * pitch * i, edges[-1] - 1j * pitch * i, Layer.TABLES_THIN) for i in range(1, len(cells))]
        middles = [(a + b) / 2 for a, b in zip(edges, edges[1:])]
        parts = [(complex(x, top / 2) - (head.low + head.high) / 2, head) for x, head in zip(middles, heads)]
        parts += [
            (complex(x - (cell.low + cell.high).real / 2, -pitch * (i + 0.5) - 0.42 * height), cell)
            for i, line in enumerate(cells)
            for x, cell in zip(middles, line)
        ]
        return Figure(low, high, rules, parts)
