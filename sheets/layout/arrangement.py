"""How a kind of sheet says where its views may stand: in rows and columns, in the order of reading."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from drafting.figure import Figure

Choice = Mapping[str, float]  # the scales that were chosen, by name


class Form(NamedTuple):
    """One way to draw a view. `size` may be a guess; `draw` is called only for a form that is chosen."""

    size: complex
    draw: Callable[[Choice], Figure] | None  # None: the view is left out
    worth: float = 0.0  # the layout takes the forms whose worths add up to most
    rank: float = 1.0  # 1 is full size. A low rank is taken only to save a page
    scales: Choice = {}
    likeness: Figure | None = None  # of small figures that are not drawn yet: how their ink lies


@dataclass(eq=False)
class Block:
    """A view, in the forms that it may take."""

    id: str
    forms: list[Form]
    is_drawing: bool = False  # spare paper goes round drawings; text stays close together
    needs: Sequence[str] = ()  # scales of other views that show in this one
    tags: Sequence[str] = ()  # names under which `omit` finds it, besides its id
    explains: str = ""  # the drawing in whose bare corner it may stand
    drawn: dict[tuple[float, ...], Figure] = field(default_factory=dict, repr=False)

    def is_named(self, name: str) -> bool:
        return name in self.tags or f"{self.id}-".startswith(f"{name}-")


def explaining(drawing: Block, blocks: list[Block]) -> list[Block]:
    """Text in several pieces stays together, outside the drawing."""
    if len(blocks) == 1:
        blocks[0].explains = drawing.id
    return blocks


def ready(figure: Figure, worth: float = 0.0) -> Form:
    """A form that is drawn already."""
    return Form(figure.size, lambda choice: figure, worth)


@dataclass(frozen=True, eq=False)
class Split:
    first: "Node"
    second: "Node"
    upright: bool  # the first stands above the second; if not, to its left


@dataclass(frozen=True, eq=False)
class Either:
    options: tuple["Node", ...]


@dataclass(frozen=True)
class InOrder:
    """Any division into rows and columns that keeps this order."""

    parts: tuple["Node", ...]


Node = Block | Split | Either | InOrder
NOTHING = Block("", [Form(0j, None)])
TITLE_BLOCK = Block("title-block", [])  # comes last in every arrangement, which keeps the lower right corner for it


class Composition(NamedTuple):
    one_page: Node
    sequence: Callable[[], Sequence[Node]]  # for several pages: what must not be parted, in order; no title block


def _stack(parts: Sequence[Node], upright: bool) -> Node:
    kept = [part for part in parts if part is not NOTHING]
    if len(kept) < 2:
        return kept[0] if kept else NOTHING
    return Split(kept[0], _stack(kept[1:], upright), upright)


def beside(*parts: Node) -> Node:
    """Left to right, on one title line."""
    return _stack(parts, upright=False)


def stacked(*parts: Node) -> Node:
    """Top to bottom."""
    return _stack(parts, upright=True)


def either(*options: Node) -> Node:
    """Of those that serve equally well, the earliest is taken."""
    distinct = tuple(dict.fromkeys(options))
    return Either(distinct) if len(distinct) > 1 else distinct[0]


def in_order(*parts: Node) -> Node:
    kept = tuple(part for part in parts if part is not NOTHING)
    return InOrder(kept) if len(kept) > 1 else beside(*kept)


def ways(node: Either | InOrder) -> Iterator[Node]:
    if isinstance(node, Either):
        yield from node.options
        return
    for upright in (False, True):
        for i in range(1, len(node.parts)):
            yield Split(in_order(*node.parts[:i]), in_order(*node.parts[i:]), upright)
