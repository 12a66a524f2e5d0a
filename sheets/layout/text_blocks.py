"""Blocks and tables that flow into columns and rows, and on to further pages."""

import math
from collections.abc import Sequence

from drafting.figure import Figure, column, in_columns, in_rows, row
from drafting.lettering.formula import Phrase, typeset
from drafting.style import HEIGHTS
from drafting.tables import Table

from .search import COMFORTABLE, Paper, Size, Slot

SHARES = (1, 0.62, 0.42)  # of a flow's whole length: they break it into one, two and three runs
ONE_TO_A_ROW = 0.01  # a share that no two blocks fit in
LONG_TABLE = 11  # rows, beyond which a table may stand in two halves side by side


def text_sizes(paper: Paper) -> list[Size]:
    """The largest is that of the points' letters."""
    ranks: tuple[float, ...]
    if paper.style.letter > 5:
        ranks = (0.2, COMFORTABLE, 0.5, 0.9)
    elif paper.style.letter > 4:
        ranks = (0.2, COMFORTABLE, 0.9)
    else:
        ranks = (COMFORTABLE, 0.55)
    return [Size(height, rank) for height, rank in zip(HEIGHTS[1:], ranks)]


def _slots(
    view: str, heads: Figure, whole: list[Figure], others: Sequence[list[Figure]], home: complex, gap: float
) -> list[Slot]:
    """`whole` is the flow in the largest room. If that is one piece, the other arrangements are its further forms."""
    if len(whole) > 1:
        return [
            Slot(f"{view}-{i}" if i > 1 else view, [column([heads, piece], gap, 0.5)], home)
            for i, piece in enumerate(whole, 1)
        ]
    forms = {pieces[0].size: pieces[0] for pieces in (whole, *others) if len(pieces) == 1}
    return [Slot(view, [column([heads, form], gap, 0.5) for form in forms.values()], home)]


def _room(paper: Paper, head: Figure, gap: float) -> complex:
    return paper.room - 1j * (head.size.imag + gap)


def title_of(title: Phrase, height: float, *subtitles: Phrase) -> Figure:
    larger = {2.5: 3.5, 3.5: 5.0}.get(height, height)
    return column([typeset(title, larger), *(typeset(line, height) for line in subtitles)], 0.7 * height, 0.5)


def down(
    paper: Paper, view: str, head: Figure, blocks: Sequence[Figure], height: float, home: complex, spacing: float = 1.6
) -> list[Slot]:
    """Blocks that read down one or more columns."""
    gap, room = height * complex(3, spacing), _room(paper, head, height)
    total = sum(block.size.imag + gap.imag for block in blocks)
    flows = [in_columns(blocks, gap, complex(room.real, min(room.imag, total * share))) for share in SHARES]
    return _slots(view, head, flows[0], flows[1:], home, 1.2 * height) if blocks else []


def across(
    paper: Paper,
    view: str,
    head: Figure,
    blocks: Sequence[Figure],
    gap: float,
    home: complex,
    align: float = 1.0,
    shares: Sequence[float] = (*SHARES, ONE_TO_A_ROW),
) -> list[Slot]:
    """Blocks that read along one or more rows."""
    if not blocks:
        return []
    room, total = _room(paper, head, gap / 2), sum(block.size.real + gap for block in blocks)
    flows = [
        in_rows(blocks, gap * (1 + 0.7j), complex(min(room.real, total * share), room.imag), align) for share in shares
    ]
    return _slots(view, head, min(flows, key=len), flows, home, gap / 2)


def tabled(paper: Paper, view: str, table: Table, height: float, home: complex, *subtitles: Phrase) -> list[Slot]:
    if not table.rows:
        return []
    head, count = title_of(table.title, height, *subtitles), len(table.rows)
    most = max(1, int((_room(paper, head, height).imag - 6 * height) / table.pitch(height)))

    def pieces(number: int) -> list[Figure]:
        size = math.ceil(count / number)
        return table.drawn([range(i, min(i + size, count)) for i in range(0, count, size)], height)

    if count > most:
        return _slots(view, head, pieces(math.ceil(count / most)), (), home, height)
    halved = [[row(pieces(2), 1.5 * height)]] if count > LONG_TABLE else []
    return _slots(view, head, pieces(1), halved, home, height)
