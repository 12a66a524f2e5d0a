"""The note broken into pages, so that figures and tables float and the contents know their numbers.

A section opens with a page break. Another page opens with more blocks held together than the page before
has room for. So the pages fall as planned, and yet text that a student adds simply flows on.
"""

from collections.abc import Iterator
from copy import deepcopy
from itertools import pairwise
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import qn

from .keeping import Chain, chains, keep_together
from .measures import POINTS_PER_MM, Ruler, style_of
from .page_frame import HAIRLINE, SPACES

PAGE = 255 * POINTS_PER_MM  # above form 2a
ROOM = 248 * POINTS_PER_MM  # the rest is for a page that comes out longer than its estimate
SURELY_OVER = PAGE + 22 * POINTS_PER_MM  # even if it comes out shorter
WORTH_FILLING = 0.35 * ROOM  # a smaller gap is left open, to keep a figure within its subsection
WHOLE_TABLE = 0.45 * ROOM  # a shorter one moves to the next page unbroken
FEWEST_ROWS = 4  # of a table, on either side of a break
SHORTEST_OPENING = 3  # words: a shorter lead, such as "Hence:", goes on from the formula before it


def _text(block: Any) -> str:
    return "".join(part.text or "" for part in block.iter(qn("w:t"), qn("m:t")))


def _is_unfinished(block: Any) -> bool:
    equations = list(block.iter(qn("m:oMath")))
    return _text(equations[-1] if equations else block).rstrip().endswith((";", ",", ":"))


def _goes_on(chain: Chain) -> bool:
    text = _text(chain[0])
    return style_of(chain[0]) == "Normal" and text.endswith(":") and len(text.split()) < SHORTEST_OPENING


class Pages:
    """Lays out the blocks that stand before `end`, each of them once."""

    def __init__(self, styles: Any, end: Any) -> None:
        self._ruler, self._end = Ruler(styles), end
        self.continuations: dict[Any, str] = {}  # by table, the caption of its later parts
        self.further_sheets: dict[Any, Iterator[str]] = {}  # by a figure's last picture, its later captions
        self.page_of: dict[Any, int] = {}  # by block, counted from 0
        self.pages: list[list[Chain]] = []
        self._taken = 0.0
        self._floating: list[Chain] = []
        self._rests: set[Any] = set()  # the first blocks of what was cut off a figure or a table

    def lay_out(self, first: Any) -> None:
        done = len(self.pages)
        blocks = [block for block in (first, *first.itersiblings()) if block is not self._end]
        for chain in list(chains([block for block in blocks if block not in self.page_of])):
            self._take(chain)
        self._close_section()
        for before, page in pairwise(self.pages[max(done - 1, 0) :]):
            self._hold_opening(page, after=sum(map(self._height, before)))

    def _take(self, chain: Chain) -> None:
        style = style_of(chain[0])
        if style == "Heading1" or not self.pages:
            self._close_section()
            self._turn()
            chain[0].get_or_add_pPr().pageBreakBefore_val = True
        if style in ("Figure", "Caption"):
            self._floating.append(chain)
            self._land()
        elif any(block in self.continuations or block in self.further_sheets for block in chain):
            self._floating.append(chain)  # the text that leads to it cannot be passed by what follows
            self._land_all()
        else:
            self._make_way(chain)
            self._place(chain)

    def _make_way(self, chain: Chain) -> None:
        """What floats lands between two sentences, and before a subheading unless the page would be left bare."""
        if style_of(chain[0]) == "Heading2":
            self._land()
            while self._floating and ROOM - self._taken < WORTH_FILLING:
                self._turn()
                self._land()
        may_land = not (self._last and _is_unfinished(self._last[-1]) or _goes_on(chain))
        if may_land:
            self._land()
        while self._taken and not self._fits(chain):
            self._turn()
            if may_land:
                self._land()

    @property
    def _last(self) -> Chain:
        return next((page[-1] for page in reversed(self.pages) if page), [])

    def _height(self, chain: Chain) -> float:
        return sum(map(self._ruler.height, chain))

    def _fits(self, chain: Chain) -> bool:
        return self._taken + self._height(chain) <= ROOM

    def _turn(self) -> None:
        self.pages.append([])
        self._taken = 0.0

    def _place(self, chain: Chain) -> None:
        for block in chain:
            self._end.addprevious(block)
            self.page_of[block] = len(self.pages) - 1
        keep_together(chain)
        self.pages[-1].append(chain)
        self._taken += self._height(chain)

    def _land(self) -> None:
        """Places as much of what floats as this page has room for."""
        while self._floating:
            chain = self._floating[0]
            if self._fits(chain):
                self._place(self._floating.pop(0))
            elif rest := self._split_figure(chain) or self._split_table(chain):
                self._floating[0] = rest
                self._rests.add(rest[0])
                return
            elif not self._taken:
                self._place(self._floating.pop(0))
            else:
                return

    def _land_all(self) -> None:
        self._land()
        while self._floating:
            self._turn()
            self._land()

    def _close_section(self) -> None:
        """A scrap on its last page goes back to the page before, if that can just hold it."""
        self._land_all()
        if len(self.pages) < 2:
            return
        *_, before, last = self.pages
        opening, height = last[0][0], sum(map(self._height, before + last))
        if height <= PAGE and style_of(opening) != "Heading1" and opening not in self._rests:
            before += self.pages.pop()
            self.page_of |= {block: len(self.pages) - 1 for chain in last for block in chain}
            self._taken = height

    def _split_figure(self, chain: Chain) -> Chain:
        """Places the pictures that there is room for, over one caption, and returns the rest."""
        *pictures, caption = chain
        cuts = [n for n in range(1, len(pictures)) if style_of(pictures[n - 1]) == "Figure"]
        fitting = [n for n in cuts if self._fits([*pictures[:n], caption])]
        if not fitting or pictures[-1] not in self.further_sheets:
            return []
        self._place([*pictures[: fitting[-1]], caption])
        return [*pictures[fitting[-1] :], parse_xml(next(self.further_sheets[pictures[-1]]))]

    def _split_table(self, chain: Chain) -> Chain:
        """Places as much of a long table as there is room for, and returns the rest."""
        table = next((block for block in chain if block in self.continuations), None)
        if table is None or self._ruler.height(table) < WHOLE_TABLE:
            return []
        index = chain.index(table)
        head, *rows = table.findall(qn("w:tr"))
        kept = len(rows) - FEWEST_ROWS
        while kept >= FEWEST_ROWS and not self._fits([*chain[:index], head, *rows[:kept]]):
            kept -= 1
        if kept < FEWEST_ROWS:
            return []
        rest = deepcopy(table)
        for row in rest.findall(qn("w:tr"))[1:]:
            rest.remove(row)
        rest.extend(rows[kept:])
        caption = self.continuations[rest] = self.continuations[table]
        self._place(chain[: index + 1])
        self._taken = ROOM  # nothing comes between its parts
        return [parse_xml(caption), rest, *chain[index + 1 :]]

    def _hold_opening(self, page: list[Chain], after: float) -> None:
        """`after` is the height of the page before."""
        if style_of(page[0][0]) == "Heading1":
            return
        held: Chain = []
        for chain in page:
            held += chain
            if after + self._height(held) > SURELY_OVER:
                keep_together(held)
                return
        # The end of a section, too short to hold its page. Without the page, the contents would be wrong from here on.
        if not style_of(held[0]):
            held[0].addprevious(parse_xml(f"<w:p {SPACES}>{HAIRLINE}</w:p>"))
            held.insert(0, held[0].getprevious())
            self.page_of[held[0]] = self.page_of[held[1]]
        held[0].get_or_add_pPr().pageBreakBefore_val = True
