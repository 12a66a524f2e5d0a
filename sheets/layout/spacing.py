"""Shares out the paper that a fitted arrangement leaves spare."""

from collections.abc import Iterator

from .arrangement import TITLE_BLOCK
from .fitting import Fitter, Leaf, Stack, Tree, leaves

Places = dict[Leaf, complex]  # of each view's upper left corner

FAR_SHORTER = 110  # mm: a drawing with that much to spare stands midway, or all of it would lie bare below
TEXT_SPACING = 0.7  # of the gap: as much as is added between pieces of text that stand one above another


def need(fitter: Fitter, tree: Tree) -> complex:
    if isinstance(tree, Leaf):
        return fitter.room(tree)
    sizes = [need(fitter, part) for part in tree.parts]
    widths, heights = [size.real for size in sizes], [size.imag for size in sizes]
    return complex(max(widths), sum(heights)) if tree.upright else complex(sum(widths), max(heights))


def _has_drawing(tree: Tree) -> bool:
    return any(leaf.block.is_drawing and leaf.block.forms[leaf.form].draw for leaf in leaves(tree))


def _is_text(tree: Tree) -> bool:
    return isinstance(tree, Leaf) and not tree.block.is_drawing and tree.block is not TITLE_BLOCK


def _heights(fitter: Fitter, parts: list[Tree], height: float) -> list[float]:
    """Drawings take what is spare. In a column of text it stays at the foot."""
    heights = [need(fitter, part).imag for part in parts]
    spare = height - sum(heights)
    share = min(spare / len(parts), TEXT_SPACING * fitter.paper.gap)
    drawings = [i for i, part in enumerate(parts) if _has_drawing(part)] or [len(parts) - 1]
    rest = (spare - share * len(parts)) / len(drawings)
    return [own + share + (rest if i in drawings else 0) for i, own in enumerate(heights)]


def _column(fitter: Fitter, parts: list[Tree], top_left: complex, room: complex) -> Iterator[tuple[Leaf, complex]]:
    text_width = max((need(fitter, part).real for part in parts if _is_text(part)), default=0.0)
    for part, height in zip(parts, _heights(fitter, parts, room.imag)):
        if _is_text(part):  # all on one left edge
            yield from places(fitter, part, top_left + (room.real - text_width) / 2, need(fitter, part))
        else:
            yield from places(fitter, part, top_left, complex(room.real, height))
        top_left -= 1j * height


def _row(fitter: Fitter, parts: list[Tree], top_left: complex, room: complex) -> Iterator[tuple[Leaf, complex]]:
    widths = [need(fitter, part).real for part in parts]
    # The title block keeps to its corner, and wants no share.
    sharing = len(parts) - (parts[-1] == Leaf(TITLE_BLOCK, 0))
    share = (room.real - sum(widths)) / max(sharing, 1)
    for part, width in zip(parts, widths):
        yield from places(fitter, part, top_left, complex(width + share, room.imag))
        top_left += width + share


def places(fitter: Fitter, tree: Tree, top_left: complex, room: complex) -> Iterator[tuple[Leaf, complex]]:
    """Each view with its upper left corner. It hangs from the top of its room, so a row shares a title line."""
    if isinstance(tree, Stack):
        parts = [part for part in tree.parts if need(fitter, part)]
        if parts:
            yield from (_column if tree.upright else _row)(fitter, parts, top_left, room)
    elif tree.block is not TITLE_BLOCK and (own := fitter.room(tree)):
        gap = fitter.paper.gap
        spare = room - own
        sunk = spare.imag / 2 if tree.block.is_drawing and spare.imag > FAR_SHORTER else 0.0
        yield tree, top_left + complex((spare.real + gap) / 2, -gap / 2 - sunk)


def page_places(fitter: Fitter, tree: Tree) -> Places:
    """Some of the spare height goes above the first title line."""
    paper = fitter.paper
    drop = min(paper.gap, max(0.0, (paper.field - need(fitter, tree)).imag / 3))
    return dict(places(fitter, tree, paper.top_left - 1j * drop, paper.field - 1j * drop))
