"""Slides drawings over the spare paper beside them, where that breaks up a bare patch."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from .arrangement import TITLE_BLOCK
from .fitting import Fitter, Leaf, Stack, Tree, leaves
from .spacing import Places

WORTH_A_MOVE = 8  # mm
STOPS = (1 / 3, 2 / 3, 1.0)  # shares of the free run at which a view is tried
SAME_LINE = 1.0  # mm between two titles that read as one line
MOST_MOVES = 5


class _Box(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float


def _boxes(fitter: Fitter, places: Places) -> dict[Leaf, _Box]:
    """Each with its clear ground."""
    paper, boxes = fitter.paper, {}
    block = paper.title_block(fitter.first)
    corners = {leaf: corner - paper.gap * (0.5 - 0.5j) for leaf, corner in places.items()}
    corners[Leaf(TITLE_BLOCK, 0)] = paper.top_left + (paper.field - block).conjugate()
    for leaf, corner in corners.items():
        room = fitter.room(leaf)
        boxes[leaf] = _Box(corner.real, corner.real + room.real, corner.imag - room.imag, corner.imag)
    return boxes


def _free_runs(fitter: Fitter, own: list[_Box], others: list[_Box]) -> list[complex]:
    """How far these views can go together: to the left, to the right, and down unless they share a title line."""
    top_left, field = fitter.paper.top_left, fitter.paper.field
    left = min(box.left for box in own) - top_left.real
    right = top_left.real + field.real - max(box.right for box in own)
    down = min(box.bottom for box in own) - (top_left.imag - field.imag)
    for box, other in ((box, other) for box in own for other in others):
        if abs(box.top - other.top) < SAME_LINE:
            down = 0.0
        if other.bottom < box.top and box.bottom < other.top:
            if other.left < box.left:
                left = min(left, box.left - other.right)
            else:
                right = min(right, other.left - box.right)
        if other.left < box.right and box.left < other.right and other.top < box.top:
            down = min(down, box.bottom - other.top)
    return [run * way for run, way in ((left, -1), (right, 1), (down, -1j)) if run > WORTH_A_MOVE]


def _bodies(tree: Tree) -> Iterator[list[Leaf]]:
    """What may move as one: a figure, or a row or column from any view on. Text alone would leave its edge."""
    if isinstance(tree, Leaf):
        if tree.block.is_drawing or tree.block.forms and tree.block.forms[tree.form].likeness:
            yield [tree]
        return
    for first in range(len(tree.parts) - 1):
        yield leaves(Stack(tree.parts[first:], tree.upright))
    for part in tree.parts:
        yield from _bodies(part)


def _moves(fitter: Fitter, tree: Tree, places: Places) -> Iterator[Places]:
    boxes = _boxes(fitter, places)
    for body in _bodies(tree):
        shown = [leaf for leaf in body if leaf in places]
        others = [box for leaf, box in boxes.items() if leaf not in shown]
        for run in _free_runs(fitter, [boxes[leaf] for leaf in shown], others) if shown else ():
            for stop in STOPS:
                yield places | {leaf: places[leaf] + run * stop for leaf in shown}


def slid(
    fitter: Fitter,
    tree: Tree,
    places: Places,
    excess: Callable[[Places], float],
    is_hopeless: Callable[[Places, float], bool] = lambda places, least: False,
) -> Places:
    """Makes the best move, a few times over, while that lessens the `excess` of bare paper.

    `is_hopeless` tells quickly that the excess of some places cannot be below a value.
    """
    least = round(excess(places), 3)
    for _ in range(MOST_MOVES):
        before = places
        for moved in _moves(fitter, tree, before) if least else ():
            if not is_hopeless(moved, least) and (own := round(excess(moved), 3)) < least:
                places, least = moved, own
        if places is before:
            break
    return places
