"""The best way to fit an arrangement on a page.

For each part, and each width and height on a coarse grid, a table holds the most that the part is worth in that room.
A row's table follows from those of its two halves by trying every line between them, and so does a column's.
"""

import math
from typing import NamedTuple

import numpy as np

from .arrangement import TITLE_BLOCK, Block, Form, Node, Split, ways
from .paper import Paper

CELLS = 84  # along the longer side: finer costs time, and coarser costs paper
UNIT = 1000  # worths are whole thousandths, so that ties fall the same way on every machine
NO_FIT = -(10**6)


class Leaf(NamedTuple):
    block: Block
    form: int


class Stack(NamedTuple):
    parts: list["Tree"]
    upright: bool


Tree = Leaf | Stack


def leaves(tree: Tree) -> list[Leaf]:
    return [tree] if isinstance(tree, Leaf) else [leaf for part in tree.parts for leaf in leaves(part)]


def _side_by_side(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """The best share of the first axis between two tables. Only a width at which one of them gains can be the line."""
    gains = [np.flatnonzero((np.diff(table, axis=0, prepend=NO_FIT) > 0).any(axis=1)) for table in (first, second)]
    if len(gains[1]) < len(gains[0]):
        first, second, gains = second, first, gains[::-1]
    best, count = np.full(first.shape, NO_FIT, np.int32), len(first)
    for line in gains[0]:
        np.maximum(best[line:], first[line] + second[: count - line], out=best[line:])
    best[best < NO_FIT // 2] = NO_FIT
    return best


class Fitter:
    """Forms below `least_rank` are passed over, unless a view has no other that fits the paper."""

    def __init__(self, paper: Paper, first: bool, least_rank: float) -> None:
        self.paper, self.first, self.least_rank = paper, first, least_rank
        field = paper.field
        grain = max(field.real, field.imag) / CELLS
        self.shape = round(field.real / grain), round(field.imag / grain)
        self._tables: dict[Node, np.ndarray] = {}

    def _cells(self, size: complex) -> tuple[int, int]:
        field = self.paper.field
        width, height = size.real / field.real * self.shape[0], size.imag / field.imag * self.shape[1]
        return math.ceil(width - 1e-6), math.ceil(height - 1e-6)

    def room(self, leaf: Leaf) -> complex:
        """What a view takes up, with the clear ground round it."""
        if leaf.block is TITLE_BLOCK:
            return self.paper.title_block(self.first)
        form = leaf.block.forms[leaf.form]
        return form.size + self.paper.gap * (1 + 1j) if form.draw else 0j

    def _allowed(self, block: Block) -> dict[int, Form]:
        if block is TITLE_BLOCK:
            return {0: Form(0j, None)}
        held = [form.rank for form in block.forms if self.paper.holds(form.size)]
        least = min(self.least_rank, max(held, default=0.0))
        return {i: form for i, form in enumerate(block.forms) if form.rank >= least}

    def _table(self, node: Node) -> np.ndarray:
        if (table := self._tables.get(node)) is None:
            table = self._tables[node] = self._work_out(node)
        return table

    def _work_out(self, node: Node) -> np.ndarray:
        if isinstance(node, Block):
            table = np.full((self.shape[0] + 1, self.shape[1] + 1), NO_FIT, np.int32)
            for i, form in self._allowed(node).items():
                width, height = self._cells(self.room(Leaf(node, i)))
                np.maximum(table[width:, height:], round(UNIT * form.worth), out=table[width:, height:])
            return table
        if not isinstance(node, Split):
            return np.maximum.reduce([self._table(way) for way in ways(node)])
        first, second = self._table(node.first), self._table(node.second)
        if node.upright:
            return _side_by_side(first.T.copy(), second.T.copy()).T
        return _side_by_side(first, second)

    def worth(self, node: Node) -> float | None:
        """On a whole page; None if it does not fit."""
        best = int(self._table(node)[self.shape])
        return None if best == NO_FIT else best / UNIT

    def tree(self, node: Node) -> Tree:
        return self._traced(node, *self.shape)

    def _traced(self, node: Node, width: int, height: int) -> Tree:
        best = self._table(node)[width, height]
        if isinstance(node, Block):
            return self._leaf(node, width, height)
        if isinstance(node, Split):
            return self._stack(node, width, height)
        return self._traced(next(way for way in ways(node) if self._table(way)[width, height] == best), width, height)

    def _leaf(self, block: Block, width: int, height: int) -> Leaf:
        allowed = self._allowed(block)
        cells = {i: self._cells(self.room(Leaf(block, i))) for i in allowed}
        fitting = [i for i, (across, up) in cells.items() if across <= width and up <= height]
        return Leaf(block, max(fitting, key=lambda i: round(UNIT * allowed[i].worth)))

    def _stack(self, split: Split, width: int, height: int) -> Stack:
        first, second = self._table(split.first), self._table(split.second)
        if split.upright:
            line = int(np.argmax(first[width, : height + 1] + second[width, height::-1]))
            halves = self._traced(split.first, width, line), self._traced(split.second, width, height - line)
        else:
            line = int(np.argmax(first[: width + 1, height] + second[width::-1, height]))
            halves = self._traced(split.first, line, height), self._traced(split.second, width - line, height)
        parts: list[Tree] = []
        for half in halves:
            same_way = isinstance(half, Stack) and half.upright == split.upright
            parts += half.parts if isinstance(half, Stack) and same_way else [half]
        return Stack(parts, split.upright)
