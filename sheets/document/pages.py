"""The note broken into pages, so that figures float, tables continue and the contents know their numbers."""

from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import qn

from .measures import POINTS_PER_MM, Ruler, style_of
from .page_frame import HAIRLINE, SPACES

# There are 255 mm above form 2a. The rest is spare, since a page that ran over would leave a nearly empty one.
ROOM = 243 * POINTS_PER_MM
FEWEST_ROWS = 3  # of a table, on either side of a break

Chain = list[Any]  # blocks that stay on one page


def _holds_on(block: Any, following: Any) -> bool:
    if style_of(following) == "Heading1":
        return False
    if style_of(block).startswith("Heading") or style_of(following) in ("Legend", "Gap"):
        return True
    return bool(block.xpath("w:pPr/w:keepNext | w:tr[last()]/w:tc/w:p/w:pPr/w:keepNext"))


def _chains(blocks: list[Any]) -> Iterator[Chain]:
    chain: Chain = []
    for block in blocks:
        if chain and not _holds_on(chain[-1], block):
            yield chain
            chain = []
        chain.append(block)
    if chain:
        yield chain


class Pages:
    """Lays out the blocks that stand before `end`, each of them once."""

    def __init__(self, styles: Any, end: Any) -> None:
        self._ruler, self._end = Ruler(styles), end
        self.continuations: dict[Any, str] = {}  # by table, the caption of its later parts
        self.page_of: dict[Any, int] = {}  # by block, counted from 0
        self._page, self._taken = -1, 0.0
        self._floating: list[Chain] = []

    def lay_out(self, first: Any) -> None:
        blocks = [block for block in (first, *first.itersiblings()) if block is not self._end]
        for chain in list(_chains([block for block in blocks if block not in self.page_of])):
            if style_of(chain[0]) == "Heading1" or self._page < 0:
                self._land_all()
                self._turn()
            if style_of(chain[0]) == "Figure":
                self._floating.append(chain)
            else:
                self._flow(chain)
            self._land()
        self._land_all()

    def _height(self, chain: Chain) -> float:
        return sum(map(self._ruler.height, chain))

    def _fits(self, chain: Chain) -> bool:
        return self._taken + self._height(chain) <= ROOM

    def _turn(self) -> None:
        self._page, self._taken = self._page + 1, 0.0

    def _place(self, chain: Chain) -> None:
        height = self._height(chain)
        if not self._taken:
            if chain[0].tag != qn("w:p"):
                chain = [parse_xml(f"<w:p {SPACES}>{HAIRLINE}</w:p>"), *chain]
            chain[0].get_or_add_pPr().pageBreakBefore_val = True
        for block in chain:
            self._end.addprevious(block)
            self.page_of[block] = self._page
        self._taken += height

    def _land(self) -> None:
        """Places the waiting figures that this page has room for."""
        while self._floating and (not self._taken or self._fits(self._floating[0])):
            self._place(self._floating.pop(0))

    def _land_all(self) -> None:
        while self._floating:
            self._turn()
            self._land()

    def _flow(self, chain: Chain) -> None:
        while not self._fits(chain):
            if rest := self._split(chain):
                chain = rest
                self._turn()
            elif self._taken:
                self._turn()
                self._land()
            else:
                break
        self._place(chain)

    def _split(self, chain: Chain) -> Chain:
        """Places as much of a table as there is room for, and returns the rest: nothing if it cannot be split here."""
        table = next((block for block in chain if block in self.continuations), None)
        if table is None:
            return []
        index = chain.index(table)
        head, *rows = table.findall(qn("w:tr"))
        count = len(rows) - FEWEST_ROWS
        while count >= FEWEST_ROWS and not self._fits([*chain[:index], head, *rows[:count]]):
            count -= 1
        if count < FEWEST_ROWS:
            return []
        rest = deepcopy(table)
        for row in rest.findall(qn("w:tr"))[1:]:
            rest.remove(row)
        rest.extend(rows[count:])
        caption = self.continuations[rest] = self.continuations[table]
        self._place(chain[: index + 1])
        return [parse_xml(caption), rest, *chain[index + 1 :]]
