"""Among arrangements that are nearly as good as the best, one that leaves no large bare patch."""

import random
from collections.abc import Sequence
from typing import NamedTuple

from .arrangement import TITLE_BLOCK, Node
from .bareness import Grid, Ink, ink_of
from .fitting import Fitter, Leaf, Tree, leaves
from .paper import Paper
from .spacing import page_places

TOLERATED = 0.06  # of the page, in one patch
NOT_WORTH_A_SEARCH = 0.004
PATCH_COST = 35  # a further hundredth of the page outweighs a tenth of every drawing's size
LEAST_DRAWN = 0.51  # of the page, in the boxes of drawings; less counts like a patch a third as large
ENOUGH_TRIES, MOST_TRIES = 50, 300  # the first, if an even one has been found by then
LENIENCIES = (0.15, 0.35, 0.6, 0.9)  # how much worth one choice of a try may give up


class Option(NamedTuple):
    node: Node
    cost: float  # of its size of text


class Judge:
    def __init__(self, paper: Paper) -> None:
        self.paper, self.grid = paper, Grid(paper, first=True)
        self._inks: dict[int, Ink] = {}
        self._masks: dict[tuple[Leaf, complex], int] = {}

    def _ink(self, leaf: Leaf) -> Ink | None:
        """A drawing looks much the same at any scale, so the one that is drawn stands for all."""
        block, likeness = leaf.block, leaf.block.forms[leaf.form].likeness
        if likeness is None and block.is_drawing:
            likeness = next(iter(block.drawn.values()), None)
        if likeness is not None and id(likeness) not in self._inks:
            self._inks[id(likeness)] = ink_of(likeness)
        return self._inks.get(id(likeness))

    def excess(self, fitter: Fitter, tree: Tree) -> float:
        taken, drawn, field = 0, 0.0, self.paper.field
        for leaf, corner in page_places(fitter, tree):
            form = leaf.block.forms[leaf.form]
            if (leaf, form.size) not in self._masks:
                self._masks[leaf, form.size] = self.grid.mask(form.size, self._ink(leaf))
            taken |= self.grid.placed(self._masks[leaf, form.size], corner)
            if leaf.block.is_drawing or form.likeness:
                drawn += form.size.real * form.size.imag / (field.real * field.imag)
        return max(0.0, self.grid.largest_patch(taken) - TOLERATED) + max(0.0, LEAST_DRAWN - drawn) / 3

    def is_content(self, fitter: Fitter, tree: Tree) -> bool:
        return self.excess(fitter, tree) < NOT_WORTH_A_SEARCH


def _worth(tree: Tree) -> float:
    return sum(leaf.block.forms[leaf.form].worth for leaf in leaves(tree) if leaf.block is not TITLE_BLOCK)


def evened(judge: Judge, fitter: Fitter, options: Sequence[Option]) -> Tree:
    """The tries are seeded, so every run takes the same one."""
    chance = random.Random(0)
    best_score, best = -float("inf"), fitter.tree(options[0].node)
    even = False
    for i in range(MOST_TRIES):
        if even and i >= ENOUGH_TRIES:
            break
        node, cost = options[i % len(options)]
        leniency = chance.choice(LENIENCIES) if i >= len(options) else 0.0
        tree = fitter.tree(node, chance, leniency)
        if (worth := _worth(tree) - cost) > best_score:
            excess = judge.excess(fitter, tree)
            if (score := round(worth - PATCH_COST * excess, 4)) > best_score:
                best_score, best, even = score, tree, not excess
    return best
