"""Sets text in a bare corner of the drawing that it explains, as a draughtsman does with a slanting view."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from .bareness import Grid
from .fitting import Leaf, Stack, Tree
from .spacing import Places

CLEARANCE = 14  # mm round the text: the grid knows a drawing's ink only to a cell or so


class Tuck(NamedTuple):
    guest: Leaf
    host: Leaf
    offset: complex  # between their upper left corners


def _size(leaf: Leaf) -> complex:
    return leaf.block.forms[leaf.form].size


def tucks(grid: Grid, places: Places, cells: Callable[[Leaf, complex], int]) -> Iterator[Tuck]:
    """Every corner that has room. `cells` gives a view's ink at a place."""
    hosts = {leaf.block.id: leaf for leaf in places}
    for guest in places:
        if (host := hosts.get(guest.block.explains)) is None:
            continue
        spare = _size(host) - _size(guest)
        if min(spare.real, spare.imag) < 0:
            continue
        # The host is set in by the margin, so that the ground round the text starts on the page.
        origin, margin = grid.paper.top_left, CLEARANCE * (1 + 1j)
        ink, ground = cells(host, origin + margin.conjugate()), grid.mask(_size(guest) + 2 * margin)
        for offset in (-1j * spare.imag, spare.conjugate(), spare.real + 0j, 0j):
            if not ink & grid.placed(ground, origin + offset):
                yield Tuck(guest, host, offset)


def untucked(places: Places) -> Iterator[Leaf]:
    """The views that stand on ground of their own."""
    hosts = {leaf.block.id: leaf for leaf in places}
    for leaf, corner in places.items():
        if host := hosts.get(leaf.block.explains):
            inward = (corner - places[host]).conjugate() + _size(leaf) / 2
            if 0 < inward.real < _size(host).real and 0 < inward.imag < _size(host).imag:
                continue
        yield leaf


def with_guests(places: Places, made: Sequence[Tuck]) -> Places:
    """A guest goes wherever its host does."""
    return places | {tuck.guest: places[tuck.host] + tuck.offset for tuck in made if tuck.host in places}


def without(tree: Tree, guest: Leaf) -> Tree:
    if isinstance(tree, Leaf):
        return tree
    parts = tuple(without(part, guest) for part in tree.parts if part != guest)
    return Stack(parts, tree.upright) if len(parts) > 1 else parts[0]
