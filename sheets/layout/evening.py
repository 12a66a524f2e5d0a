"""Among arrangements that are nearly as good as the best, one that leaves no large bare patch."""

import random
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .arrangement import TITLE_BLOCK, Either, Node
from .bareness import Grid, Ink, Patch, ink_of
from .fitting import Detour, Fitter, Leaf, Tree, leaves
from .paper import Paper
from .sliding import slid
from .spacing import Places, page_places
from .tucking import Tuck, tucks, untucked, with_guests, without

TOLERATED = 0.06  # of the page, in one patch
PATCH_COST = 80  # a further hundredth of the page outweighs a fifth of every drawing's size
LEAST_DRAWN = 0.515  # of the page, in the boxes of drawings; less counts like a patch half as large
ENOUGH_TRIES, MOST_TRIES = 30, 170  # the first, if an even one has been found by then
DEAREST, FURTHER_COST = 1.5, 15  # beyond that, small drawings would be the worse fault
WORTH_A_TUCK = 0.002  # of the page, off the patch
LEADERS = 14
LENIENCIES = (0.1, 0.3, 0.6, 1.0)  # how much worth one choice of a try may give up


class Option(NamedTuple):
    node: Node
    cost: float  # of its size of text


class Judge:
    def __init__(self, paper: Paper) -> None:
        self.paper, self.grid = paper, Grid(paper, first=True)
        self._patches: dict[int, Patch] = {}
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

    def _cells(self, leaf: Leaf, corner: complex) -> int:
        size = leaf.block.forms[leaf.form].size
        if (key := (leaf, size, len(leaf.block.drawn))) not in self._masks:
            self._masks[key] = self.grid.mask(size, self._ink(leaf))
        return self.grid.placed(self._masks[key], corner)

    def _taken(self, places: Places) -> int:
        taken = 0
        for leaf, corner in places.items():
            taken |= self._cells(leaf, corner)
        return taken

    def _patch(self, places: Places) -> Patch:
        if (taken := self._taken(places)) not in self._patches:
            self._patches[taken] = self.grid.patch(taken, least=TOLERATED)
        return self._patches[taken]

    def shortfall(self, shown: Iterable[Leaf]) -> float:
        """The part of the excess that comes of small drawings, wherever they stand."""
        drawn, field = 0.0, self.paper.field
        for block, index in shown:
            if block is not TITLE_BLOCK and (block.is_drawing or block.forms[index].likeness):
                drawn += block.forms[index].size.real * block.forms[index].size.imag
        return max(0.0, LEAST_DRAWN - drawn / (field.real * field.imag)) / 2

    def excess(self, places: Places) -> float:
        return self._patch(places).share - TOLERATED + self.shortfall(untucked(places))

    def settled(self, fitter: Fitter, tree: Tree) -> Places:
        """The views slid over spare paper. If a patch is left, text goes into a drawing's corner where that helps."""
        best = self._slid(fitter, tree, [])
        made: list[Tuck] = []
        while self._patch(best).cells and (tuck := self._best_tuck(best, made)):
            tree, made = without(tree, tuck.guest), [*made, tuck]
            places = self._slid(fitter, tree, made)
            if self.excess(places) > self.excess(best) - WORTH_A_TUCK:
                break
            best = places
        return best

    def _slid(self, fitter: Fitter, tree: Tree, made: Sequence[Tuck]) -> Places:
        places = page_places(fitter, tree)
        floor = self.shortfall(places) - TOLERATED
        known: list[Patch] = []

        def excess(moved: Places) -> float:
            known.append(self._patch(with_guests(moved, made)))
            return floor + known[-1].share

        def is_hopeless(moved: Places, least: float) -> bool:
            """Most moves leave untouched some patch that is known to be too large."""
            taken = self._taken(with_guests(moved, made))
            return any(not taken & patch.cells and round(floor + patch.share, 3) >= least for patch in known)

        return with_guests(slid(fitter, tree, places, excess, is_hopeless), made)

    def _best_tuck(self, places: Places, made: Sequence[Tuck]) -> Tuck | None:
        """The one that covers most of the largest patch. A drawing takes one guest."""
        patch, hosts = self._patch(places).cells, {tuck.host for tuck in made}
        covered = {
            tuck: (self._cells(tuck.guest, places[tuck.host] + tuck.offset) & patch).bit_count()
            for tuck in tucks(self.grid, places, self._cells)
            if tuck.host not in hosts
        }
        return max(filter(covered.get, covered), key=covered.__getitem__, default=None)

    def score(self, tree: Tree, places: Places) -> float:
        return round(_worth(tree) - _cost(self.excess(places)), 4)


def _cost(excess: float) -> float:
    return min(PATCH_COST * excess, DEAREST + FURTHER_COST * excess)


def _worth(tree: Tree) -> float:
    return sum(leaf.block.forms[leaf.form].worth for leaf in leaves(tree) if leaf.block is not TITLE_BLOCK)


class Try(NamedTuple):
    score: float
    excess: float
    option: Option
    detours: dict[Node, Detour]
    met: list[Node]
    tree: Tree
    drawings: frozenset[Leaf]


def _unlike(tries: Sequence[Try]) -> list[Try]:
    """The first with each set of scales. Near copies of one arrangement would crowd out all others."""
    first: dict[frozenset[Leaf], Try] = {}
    for found in tries:
        first.setdefault(found.drawings, found)
    return list(first.values())


def evened(judge: Judge, fitter: Fitter, options: Sequence[Option], seed: int, earlier: Sequence[Try]) -> list[Try]:
    """Starts from each way of the arrangement and the `earlier` tries, and changes a choice or two in the best few.

    Returns those few, the best first. The changes are seeded, so every run makes the same ones.
    """
    chance, seen = random.Random(seed), set[Tree]()
    leaders: list[Try] = []

    def attempt(option: Option, detours: dict[Node, Detour]) -> None:
        met: list[Node] = []
        tree = fitter.tree(option.node, detours, met)
        worth = _worth(tree) - option.cost
        at_best = worth - _cost(judge.shortfall(leaves(tree)))
        if tree in seen or len(leaders) == LEADERS and at_best <= leaders[-1].score:
            return
        seen.add(tree)
        excess = judge.excess(page_places(fitter, tree))
        drawings = frozenset(leaf for leaf in leaves(tree) if leaf.block.is_drawing)
        leaders.append(Try(round(worth - _cost(excess), 4), excess, option, detours, met, tree, drawings))
        leaders.sort(key=lambda found: -found.score)
        leaders[:] = _unlike(leaders)[:LEADERS]

    for node, cost in options:
        for way in node.options if isinstance(node, Either) else [node]:
            if fitter.worth(way) is not None:
                attempt(Option(way, cost), {})
    for found in earlier:
        if fitter.worth(found.option.node) is not None:
            attempt(found.option, found.detours)
    for i in range(MOST_TRIES):
        if i >= ENOUGH_TRIES and not leaders[0].excess:
            break
        base = leaders[int(len(leaders) * chance.random() ** 2)]
        changed = {chance.choice(base.met): Detour(chance.choice(LENIENCIES), chance.random()) for _ in range(2)}
        attempt(base.option, base.detours | changed)
    best = _best_once_settled(judge, fitter, leaders)
    return [best, *(found for found in leaders if found is not best)]


def _best_once_settled(judge: Judge, fitter: Fitter, leaders: Sequence[Try]) -> Try:
    best, best_score = leaders[0], leaders[0].score
    for found in leaders:
        if found.score + _cost(found.excess) - _cost(judge.shortfall(leaves(found.tree))) > best_score:
            score = judge.score(found.tree, judge.settled(fitter, found.tree)) - found.option.cost
            if score > best_score:
                best, best_score = found, score
    return best
