"""Chooses the scales and the size of the lettering, and shares the views out among pages."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from drafting.figure import Figure
from drafting.shapes import View
from sheets.errors import TaskError

from .arrangement import TITLE_BLOCK, Block, Choice, Composition, Either, Form, Node, Split, in_order
from .evening import Judge, Option, Try, evened
from .fitting import Fitter, Leaf, Tree, leaves
from .paper import Paper
from .spacing import Places, need, page_places

# Ranks. A project's large sheet is one page at almost any cost; a report may as well have another.
LEGIBLE, SMALL, COMFORTABLE, AMPLE = 0.17, 0.3, 0.5, 0.55
LARGE_PAPER = 300  # mm of span
SMALL_TEXT_COST = 0.45  # the drawings must gain this much for the text to be set smaller
LARGE_TEXT_WORTH = 0.15
MOST_ON_A_PAGE = 7  # parts of a sequence: the search grows with the cube of their number
LEAST_OF_A_GUESS = 0.25
MOST_ATTEMPTS = 12  # at fitting the real drawings; each draws something again
NOT_WORTH_A_SEARCH = (0.002, 0.003, 0.004)  # of the page, beyond the patch that is tolerated: in each round


class Layout(NamedTuple):
    pages: list[list[View]]
    choice: Choice
    crowded: list[str]


class Fitted(NamedTuple):
    fitter: Fitter
    tree: Tree
    cost: float = 0.0  # of its size of text


def _blocks(node: Node, seen: set[int]) -> Iterator[Block]:
    if id(node) in seen:
        return
    seen.add(id(node))
    if isinstance(node, Block):
        yield node
    elif isinstance(node, Split):
        yield from _blocks(node.first, seen)
        yield from _blocks(node.second, seen)
    else:
        for part in node.options if isinstance(node, Either) else node.parts:
            yield from _blocks(part, seen)


def _omitting(paper: Paper, node: Node) -> Node:
    """A view that is left out keeps a scale, which tables and the note may refer to."""
    for block in _blocks(node, set()) if paper.omit else ():
        if block.forms and any(map(block.is_named, paper.omit)):
            usual = min(block.forms, key=lambda form: abs(form.rank - AMPLE))
            block.forms = [Form(0j, None, scales=usual.scales)]
    return node


def _one_page(paper: Paper, compose: Callable[[float], Composition]) -> list[Fitted] | None:
    best: tuple[float, Fitted] | None = None
    fitter = Fitter(paper, first=True, least_rank=LEGIBLE if paper.span > LARGE_PAPER else SMALL)
    for i, height in enumerate(paper.text_heights):
        node = _omitting(paper, compose(height).one_page)
        if (worth := fitter.worth(node)) is None:
            continue
        if best is None or worth - SMALL_TEXT_COST * i > best[0]:
            best = worth, Fitted(fitter, fitter.tree(node), SMALL_TEXT_COST * i)
        if _is_ample(best[1].tree):
            break
    return [best[1]] if best else None


def _next_page(paper: Paper, parts: Sequence[Node], first: bool) -> tuple[Fitted, int] | None:
    """As many of the parts as a page takes at a comfortable size, and their number."""
    for least_rank in (COMFORTABLE, LEGIBLE, 0.0):
        fitter, count = Fitter(paper, first, least_rank), 0
        most = min(len(parts), MOST_ON_A_PAGE if least_rank == COMFORTABLE else 1)
        while count < most and fitter.worth(in_order(*parts[: count + 1], TITLE_BLOCK)) is not None:
            count += 1
        if count:
            return Fitted(fitter, fitter.tree(in_order(*parts[:count], TITLE_BLOCK))), count
    return None


def _several_pages(paper: Paper, sequence: Sequence[Node]) -> list[Fitted]:
    pages, parts = list[Fitted](), list(sequence)
    while parts:
        if found := _next_page(paper, parts, first=not pages):
            pages.append(found[0])
            del parts[: found[1]]
        elif not pages:
            pages.append(_first_page_without(paper, parts))
        elif len(apart := list(_blocks(parts[0], set()))) > 1:
            parts[:1] = apart
        else:
            raise _too_small(paper)
    return pages


def _first_page_without(paper: Paper, parts: list[Node]) -> Fitted:
    """The leading view is too tall to stand above the large title block, so those after it open the sheet."""
    if found := _next_page(paper, parts[1:], first=True):
        del parts[1 : 1 + found[1]]
        return found[0]
    return Fitted(Fitter(paper, True, 0.0), Leaf(TITLE_BLOCK, 0))


def _too_small(paper: Paper) -> TaskError:
    return TaskError(
        f"the views do not fit on {paper.name}, even at the smallest scale. Choose a larger `paper`",
        f"изображения не помещаются на формате {paper.name} даже в самом мелком масштабе. "
        "Выберите больший формат в `paper`",
        "sheet.paper",
    )


def _shown(tree: Tree) -> list[Leaf]:
    return [leaf for leaf in leaves(tree) if leaf.block is not TITLE_BLOCK]


def _figure(leaf: Leaf, choice: Choice) -> Figure | None:
    """Draws the form, and corrects the block's guessed sizes by what it turns out to take."""
    block, form = leaf.block, leaf.block.forms[leaf.form]
    if form.draw is None:
        return None
    key = (leaf.form, *(choice.get(name, 0.0) for name in block.needs))
    if key not in block.drawn:
        block.drawn[key] = form.draw(choice)
    figure, known = block.drawn[key], {own[0] for own in block.drawn}
    error = figure.size - form.size
    for i, other in enumerate(block.forms):
        if i == leaf.form:
            block.forms[i] = other._replace(size=other.size + error)
        elif other.draw and block.is_drawing and i not in known:
            block.forms[i] = other._replace(size=_corrected(other.size, error))
    return figure


def _corrected(guess: complex, error: complex) -> complex:
    """A large form's error may be more than the whole of a small one."""
    size, least = guess + error, LEAST_OF_A_GUESS * guess
    return complex(max(size.real, least.real), max(size.imag, least.imag))


def _fits(page: Fitted) -> bool:
    excess = need(page.fitter, page.tree) - page.fitter.paper.field
    return max(excess.real, excess.imag) <= 0.2 * page.fitter.paper.gap


def _views(places: Places, figures: dict[Leaf, Figure]) -> list[View]:
    views = []
    for leaf, corner in places.items():
        figure = figures[leaf]
        origin = corner - complex(figure.low.real, figure.high.imag)
        views.append(View(leaf.block.id, complex(round(origin.real), round(origin.imag)), figure.flat()))
    return views


def _drawn(pages: Sequence[Fitted], place: Callable[[Fitter, Tree], Places] = page_places) -> Layout | None:
    """None if the real drawings are too large. Their sizes are then known for the next attempt."""
    chosen = [leaf for page in pages for leaf in _shown(page.tree)]
    choice = {name: mu for leaf in chosen for name, mu in leaf.block.forms[leaf.form].scales.items()}
    figures = {leaf: figure for leaf in chosen if (figure := _figure(leaf, choice))}
    if not all(map(_fits, pages)):
        return None
    crowded = [name for figure in figures.values() for name in figure.crowded]
    return Layout([_views(place(page.fitter, page.tree), figures) for page in pages], choice, crowded)


def _without_bare_patch(page: Fitted, layout: Layout, compose: Callable[[float], Composition], rounds: int) -> Layout:
    """Each round knows more of how the drawings really look. A sparse sheet may also have its text set larger."""
    paper, judge = page.fitter.paper, Judge(page.fitter.paper)
    places = judge.settled(page.fitter, page.tree)
    layout = _drawn([page], lambda *_: places) or layout
    costs = {paper.text_heights[-1]: SMALL_TEXT_COST, paper.style.letter: -LARGE_TEXT_WORTH, paper.text_heights[0]: 0.0}
    tries: list[Try] = []
    for seed, tolerated in enumerate(NOT_WORTH_A_SEARCH[:rounds]):
        if judge.excess(places) < tolerated:
            break
        fitter = Fitter(paper, first=True, least_rank=page.fitter.least_rank)
        heights = [height for height in costs if height >= paper.text_heights[0] or _is_dense(fitter, compose)]
        options = [Option(_omitting(paper, compose(height).one_page), costs[height]) for height in heights]
        if options := [option for option in options if fitter.worth(option.node) is not None]:
            tries = evened(judge, fitter, options, seed, tries)
            rival = Fitted(fitter, tries[0].tree, tries[0].option.cost)
            if _drawn([rival]):
                rival_places = judge.settled(fitter, rival.tree)
                if judge.score(rival.tree, rival_places) - rival.cost > judge.score(page.tree, places) - page.cost:
                    page, places = rival, rival_places
                    layout = _drawn([page], lambda *_: places) or layout
    return layout


def _is_dense(fitter: Fitter, compose: Callable[[float], Composition]) -> bool:
    node = compose(fitter.paper.text_heights[0]).one_page
    return fitter.worth(node) is None or not _is_ample(fitter.tree(node))


def _is_ample(tree: Tree) -> bool:
    return all(leaf.block.forms[leaf.form].rank >= AMPLE for leaf in _shown(tree))


def lay_out(paper: Paper, compose: Callable[[float], Composition], rounds: int = len(NOT_WORTH_A_SEARCH)) -> Layout:
    """`compose` gives the arrangement for a height of text. It is fitted by guessed sizes, and again by real ones.

    A bare patch is then worked on in at most so many `rounds`.
    """
    composed = cache(compose)
    sequence: list[Node] = []
    for _ in range(MOST_ATTEMPTS):
        pages = None if sequence else _one_page(paper, composed)
        if pages is None:
            sequence = sequence or [_omitting(paper, part) for part in composed(paper.text_heights[0]).sequence()]
            pages = _several_pages(paper, sequence)
        if layout := _drawn(pages):
            # On small paper every drawing needs all the size that it can get.
            if sequence or paper.hasty or paper.span < LARGE_PAPER:
                return layout
            return _without_bare_patch(pages[0], layout, composed, rounds)
    raise _too_small(paper)
