"""A table as Word's own, as wide as the text."""

from collections.abc import Sequence
from itertools import pairwise

from drafting.lettering.formula import Phrase, plain
from drafting.tables import Table

from .measures import CELL_MARGINS, TEXT_WIDTH, TWIPS_PER_POINT, text_width
from .page_frame import SPACES
from .text import paragraph, runs

CELL_SIZE = 10  # pt
PADDING = CELL_MARGINS + 2  # pt, so that a number stands clear of the rules


def _width(texts: list[str]) -> float:
    return PADDING + max((text_width(text, CELL_SIZE) for text in texts), default=0)


def _column_widths(table: Table) -> tuple[list[float], list[float]]:
    """The least, with a word to a line, and those with no line broken."""
    columns = [[plain(cell) for cell in (*head, *cells)] for head, *cells in zip(table.head, *table.rows)]
    least = [_width(" ".join(column).split(" ")) for column in columns]
    return least, [_width(column) for column in columns]


def _shared_widths(table: Table) -> list[float]:
    least, whole = _column_widths(table)
    if sum(whole) <= TEXT_WIDTH:
        return [width * TEXT_WIDTH / sum(whole) for width in whole]
    if sum(least) >= TEXT_WIDTH:
        return [width * TEXT_WIDTH / sum(least) for width in least]
    share = (TEXT_WIDTH - sum(least)) / (sum(whole) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, whole)]


def _with_columns(table: Table, start: int, stop: int) -> Table:
    rows = [[row[0], *row[start:stop]] for row in table.rows]
    return Table(table.title, [table.head[0], *table.head[start:stop]], rows)


def fitting_parts(table: Table) -> list[Table]:
    """One that is too wide is split evenly. Each part repeats the first column and has two more at least."""
    parts, columns = [table], len(table.head) - 1
    for count in range(2, columns // 2 + 1):
        if all(sum(_column_widths(part)[0]) <= TEXT_WIDTH for part in parts):
            break
        cuts = [1 + columns * index // count for index in range(count + 1)]
        parts = [_with_columns(table, start, stop) for start, stop in pairwise(cuts)]
    return parts


def _row(cells: Sequence[Sequence[Phrase]], widths: list[int], *, head: bool) -> str:
    """Each cell is a list of lines. A head is repeated after a break."""
    parts = ["<w:tr><w:trPr><w:cantSplit/>", "<w:tblHeader/>" if head else "", "</w:trPr>"]
    for width, lines in zip(widths, cells):
        parts.append(f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>')
        parts += [paragraph(runs(line), "Cell") for line in lines]
        parts.append("</w:tc>")
    return "".join([*parts, "</w:tr>"])


def ruled(table: Table) -> str:
    widths = [round(width * TWIPS_PER_POINT) for width in _shared_widths(table)]
    rows = [_row(table.head, widths, head=True)]
    rows += [_row([[cell] for cell in cells], widths, head=False) for cells in table.rows]
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl {SPACES}><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        '<w:jc w:val="center"/><w:tblLayout w:type="fixed"/>'
        '<w:tblCellMar><w:left w:w="40" w:type="dxa"/><w:right w:w="40" w:type="dxa"/></w:tblCellMar>'
        f"</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )
