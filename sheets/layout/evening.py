"""Among arrangements that are nearly as good as the best, one that leaves no large bare patch."""

import random
from collections.abc import Sequence
from typing import NamedTuple

from .arrangement import TITLE_BLOCK, Either, Node
from .bareness import Grid, Ink, ink_of
from .fitting import Detour, Fitter, Leaf, Tree, leaves
from .paper import Paper
from .sliding import slid
from .spacing import Places, page_places

TOLERATED = 0.06  # of the page, in one patch
PATCH_COST = 80  # a further hundredth of the page outweighs a fifth of every drawing's size
LEAST_DRAWN = 0.515  # of the page, in the boxes of drawings; less counts like a patch half as large
ENOUGH_TRIES, MOST_TRIES = 30, 140  # the first, if an even one has been found by then
DEAREST, FURTHER_COST = 1.5, 15  # beyond that, small drawings would be the worse fault
LEADERS = 10
LENIENCIES = (0.1, 0.3, 0.6, 1.0)  # how much worth one choice of a try may give up


class Option(NamedTuple):
    node: Node
    cost: float  # of its size of text


class Judge:
    def __init__(self, paper: Paper) -> None:
        self.paper, self.grid = paper, Grid(paper, first=True)
        self._patches: dict[int, float] = {}
        self._inks: dict[int, Ink] = {}
        self._masks: dict[tuple[Leaf, complex, int], int] = {}

    def _ink(self, leaf: Leaf) -> Ink | None:
        """A drawing looks much the same at any scale, so the nearest that is drawn stands for it."""
        block, likeness = leaf.block, leaf.block.forms[leaf.form].likeness
        if likeness is None and block.is_drawing:
            nearest = min(block.drawn, key=lambda key: abs(key[0] - leaf.form), default=None)
            likeness = block.drawn[nearest] if nearest else None
        if likeness is not None and id(likeness) not in self._inks:
            self._inks[id(likeness)] = ink_of(likeness)
        return self._inks.get(id(likeness))

    def excess(self, places: Places) -> float:
        taken, drawn, field = 0, 0.0, self.paper.field
        for leaf, corner in places.items():
            form = leaf.block.forms[leaf.form]
            if (key := (leaf, form.size, len(leaf.block.drawn))) not in self._masks:
                self._masks[key] = self.grid.mask(form.size, self._ink(leaf))
            taken |= self.grid.placed(self._masks[key], corner)
            if leaf.block.is_drawing or form.likeness:
                drawn += form.size.real * form.size.imag / (field.real * field.imag)
        if taken not in self._patches:
            self._patches[taken] = self.grid.largest_patch(taken, least=TOLERATED)
        return self._patches[taken] - TOLERATED + max(0.0, LEAST_DRAWN - drawn) / 2

    def settled(self, fitter: Fitter, tree: Tree) -> Places:
        return slid(fitter, tree, page_places(fitter, tree), self.excess)

    def score(self, tree: Tree, places: Places) -> float:
        return round(_worth(tree) - _cost(self.excess(places)), 4)


def _cost(excess: float) -> float:
    return min(PATCH_COST * excess, DEAREST + FURTHER_COST * excess)


def _worth(tree: Tree) -> float:
    return sum(leaf.block.forms[leaf.form].worth for leaf in leaves(tree) if leaf.block is not TITLE_BLOCK)


class _Try(NamedTuple):
    score: float
    excess: float
    option: Option
    detours: dict[Node, Detour]
    met: list[Node]
    tree: Tree


def evened(judge: Judge, fitter: Fitter, options: Sequence[Option], seed: int) -> Tree:
    """Starts from each way of the arrangement, and changes one choice at a time in the best few.

    The changes are seeded, so every run makes the same ones. A later seed tries for longer.
    """
    chance, seen = random.Random(seed), set[Tree]()
    leaders: list[_Try] = []

    def attempt(option: Option, detours: dict[Node, Detour]) -> None:
        met: list[Node] = []
        tree = fitter.tree(option.node, detours, met)
        worth = _worth(tree) - option.cost
        if tree in seen or len(leaders) == LEADERS and worth <= leaders[-1].score:
            return
        seen.add(tree)
        excess = judge.excess(page_places(fitter, tree))
        leaders.append(_Try(round(worth - _cost(excess), 4), excess, option, detours, met, tree))
        leaders.sort(key=lambda found: -found.score)
        del leaders[LEADERS:]

    for node, cost in options:
        for way in node.options if isinstance(node, Either) else [node]:
            if fitter.worth(way) is not None:
                attempt(Option(way, cost), {})
    for i in range(MOST_TRIES * (1 + seed)):
        if i >= ENOUGH_TRIES and not leaders[0].excess:
            break
        base = leaders[int(len(leaders) * chance.random() ** 2)]
        changed = {chance.choice(base.met): Detour(chance.choice(LENIENCIES), chance.random()) for _ in range(2)}
        attempt(base.option, base.detours | changed)
    return _best_once_settled(judge, fitter, leaders)


def _best_once_settled(judge: Judge, fitter: Fitter, leaders: Sequence[_Try]) -> Tree:
    best, best_score = leaders[0], leaders[0].score
    for found in leaders:
        if found.score + _cost(found.excess) > best_score:
            score = judge.score(found.tree, judge.settled(fitter, found.tree)) - found.option.cost
            if score > best_score:
                best, best_score = found, score
    return best.tree
