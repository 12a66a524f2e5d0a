"""The best way to fit an arrangement on a page.

For each part, and each width and height on a coarse grid, a table holds the most that the part is worth in that room.
A row's table follows from those of its two halves by trying every line between them, and so does a column's.
"""

import math
from collections.abc import Mapping
from functools import cache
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
    parts: tuple["Tree", ...]
    upright: bool


class Detour(NamedTuple):
    """Another choice than the best, at one part of an arrangement."""

    leniency: float  # how much worth it may give up
    share: float  # from 0 to 1: which of those choices


STRAIGHT = Detour(0.0, 0.0)
Tree = Leaf | Stack


def leaves(tree: Tree) -> list[Leaf]:
    return [tree] if isinstance(tree, Leaf) else [leaf for part in tree.parts for leaf in leaves(part)]


def _gains(table: np.ndarray) -> list[int]:
    """The widths at which a table is worth more than at the width before."""
    at_once = [0] if table[0, -1] > NO_FIT else []
    return at_once + (np.flatnonzero((table[1:] > table[:-1]).any(axis=1)) + 1).tolist()


def _side_by_side(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """The best share of the first axis between two tables. Only a width at which one of them gains can be the line."""
    gains = [_gains(first), _gains(second)]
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
        self.ways = cache(lambda node: list(ways(node)))
        self.allowed = cache(self._allowed)
        self.form_cells = cache(lambda block: {i: self.cells(self.room(Leaf(block, i))) for i in self.allowed(block)})
        self._moves = cache(self._near_best)
        self._tables: dict[Node, np.ndarray] = {}

    def cells(self, size: complex) -> tuple[int, int]:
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

    def table(self, node: Node) -> np.ndarray:
        if (table := self._tables.get(node)) is None:
            table = self._tables[node] = self._work_out(node)
        return table

    def _work_out(self, node: Node) -> np.ndarray:
        if isinstance(node, Block):
            table = np.full((self.shape[0] + 1, self.shape[1] + 1), NO_FIT, np.int32)
            for i, form in self.allowed(node).items():
                width, height = self.cells(self.room(Leaf(node, i)))
                np.maximum(table[width:, height:], round(UNIT * form.worth), out=table[width:, height:])
            return table
        if not isinstance(node, Split):
            return np.maximum.reduce([self.table(way) for way in self.ways(node)])
        first, second = self.table(node.first), self.table(node.second)
        if node.upright:
            return _side_by_side(first.T.copy(), second.T.copy()).T
        return _side_by_side(first, second)

    def worth(self, node: Node) -> float | None:
        """On a whole page; None if it does not fit."""
        best = int(self.table(node)[self.shape])
        return None if best == NO_FIT else best / UNIT

    def _near_best(self, node: Node, width: int, height: int, leniency: int) -> list[int]:
        """The forms, dividing lines or ways that are worth nearly the most in this room."""
        if isinstance(node, Block):
            worths = np.full(max(len(node.forms), 1), NO_FIT)
            for i, (across, up) in self.form_cells(node).items():
                if across <= width and up <= height:
                    worths[i] = round(UNIT * self.allowed(node)[i].worth)
            leniency = leniency if node.is_drawing else 0
        elif isinstance(node, Split):
            first, second = self.table(node.first), self.table(node.second)
            if node.upright:
                worths = first[width, : height + 1] + second[width, height::-1]
            else:
                worths = first[: width + 1, height] + second[width::-1, height]
        else:
            worths = np.array([self.table(way)[width, height] for way in self.ways(node)])
        return (worths >= worths.max() - leniency).nonzero()[0].tolist()

    def tree(self, node: Node, detours: Mapping[Node, Detour] = {}, met: list[Node] | None = None) -> Tree:
        """The best, but for the `detours` at some of its parts. `met` gets the parts that it passes through."""

        def traced(node: Node, width: int, height: int) -> Tree:
            leniency, share = detours.get(node, STRAIGHT)
            moves = self._moves(node, width, height, round(UNIT * leniency))
            move = moves[int(share * len(moves))]
            if met is not None:
                met.append(node)
            if isinstance(node, Block):
                return Leaf(node, move)
            if not isinstance(node, Split):
                return traced(self.ways(node)[move], width, height)
            if node.upright:
                return _joined(traced(node.first, width, move), traced(node.second, width, height - move), True)
            return _joined(traced(node.first, move, height), traced(node.second, width - move, height), False)

        return traced(node, *self.shape)


def _joined(first: Tree, second: Tree, upright: bool) -> Stack:
    """A row within a row is one row, so that its gaps come out equal."""
    parts: list[Tree] = []
    for half in (first, second):
        parts += half.parts if isinstance(half, Stack) and half.upright == upright else [half]
    return Stack(tuple(parts), upright)
