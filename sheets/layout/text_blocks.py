"""Text and tables that flow into columns and rows. What is too long for a page comes in several blocks."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from drafting.figure import Figure, column, in_columns, in_rows, row, runs
from drafting.lettering.formula import Phrase, typeset
from drafting.tables import Table

from .arrangement import Block, Choice, Form, ready
from .paper import Paper

SHARES = (1, 0.62, 0.42, 0.3)  # of a flow's whole length: they break it into one, two, three and four runs
ONE_TO_A_ROW = 0.01  # a share that no two pieces fit in
LONG_TABLE = 9  # rows, beyond which a table may stand in two halves side by side
BREAK_COST = 0.03  # of each further run, so that text is broken only where the drawings gain by it
GROWTH_WORTH = 0.12  # against 1 for a plan: small figures take only what the plans cannot use
BODY = 0.8  # the part of a small figure that grows; the rest is its lettering


class Rescaled(NamedTuple):
    """How to make a table again once the scales that it names are chosen."""

    table: Callable[[Choice], Table]
    needs: Sequence[str]


def piece_id(view: str, index: int) -> str:
    return f"{view}-{index + 1}" if index else view


def _blocks(view: str, head: Figure, flows: Sequence[list[Figure]], gap: float) -> list[Block]:
    """Flows that come in one piece are forms of one block. If none does, the shortest gives a block a piece."""
    whole = {pieces[0].size: pieces[0] for pieces in flows if len(pieces) == 1}
    if whole:
        forms = [ready(column([head, body], gap, 0.5), -BREAK_COST * i) for i, body in enumerate(whole.values())]
        return [Block(view, forms)]
    pieces = min(flows, key=len)
    return [Block(piece_id(view, i), [ready(column([head, piece], gap, 0.5))]) for i, piece in enumerate(pieces)]


def _room(paper: Paper, head: Figure, gap: float) -> complex:
    return paper.room - 1j * (head.size.imag + gap)


def title_of(title: Phrase, height: float, *subtitles: Phrase) -> Figure:
    larger = {2.5: 3.5, 3.5: 5.0}.get(height, height)
    return column([typeset(title, larger), *(typeset(line, height) for line in subtitles)], 0.7 * height, 0.5)


def down(
    paper: Paper, view: str, head: Figure, pieces: Sequence[Figure], height: float, spacing: float = 1.6
) -> list[Block]:
    """Pieces that read down one or more columns."""
    if not pieces:
        return []
    gap, room = height * complex(3, spacing), _room(paper, head, 1.2 * height)
    total = sum(piece.size.imag + gap.imag for piece in pieces)
    flows = [in_columns(pieces, gap, complex(room.real, min(room.imag, total * share))) for share in SHARES]
    return _blocks(view, head, flows, 1.2 * height)


def across(
    paper: Paper, view: str, head: Figure, pieces: Sequence[Figure], gap: float, align: float = 1.0
) -> list[Block]:
    """Pieces that read along one or more rows."""
    if not pieces:
        return []
    room, total = _room(paper, head, gap / 2), sum(piece.size.real + gap for piece in pieces)
    widths = [min(room.real, total * share) for share in (*SHARES, ONE_TO_A_ROW)]
    flows = [in_rows(pieces, gap * (1 + 0.7j), complex(width, room.imag), align) for width in widths]
    return _blocks(view, head, flows, gap / 2)


def growing_across(
    view: str, head: Figure, pieces: Callable[[float], Sequence[Figure]], gap: float, growths: Sequence[float]
) -> Block:
    """Small figures to no scale, in rows. They are drawn larger, by one of these factors, on paper that is spare."""
    usual = pieces(1.0)

    def figure(rows: Sequence[range], drawn: Sequence[Figure]) -> Figure:
        body = column((row((drawn[i] for i in run), gap, 0.0) for run in rows), 0.7 * gap, 0.5)
        return column([head, body], gap / 2, 0.5)

    def grown(rows: Sequence[range], growth: float, choice: Choice) -> Figure:
        return figure(rows, usual if growth == 1 else pieces(growth))

    widths, forms = [piece.size.real for piece in usual], []
    total = sum(widths) + gap * len(widths)
    for i, rows in enumerate(
        dict.fromkeys(tuple(runs(widths, gap, total * share)) for share in (*SHARES, ONE_TO_A_ROW))
    ):
        likeness = figure(rows, usual)
        for growth in growths:
            size = figure(rows, [Figure(0j, piece.size * (1 + BODY * (growth - 1))) for piece in usual]).size
            worth = GROWTH_WORTH * math.log(growth) - BREAK_COST * i
            forms.append(Form(size, partial(grown, rows, growth), worth, likeness=likeness))
    return Block(view, forms)


def _runs(rows: int, count: int) -> list[range]:
    size = math.ceil(rows / count)
    return [range(i, min(i + size, rows)) for i in range(0, rows, size)]


def tabled(
    paper: Paper, view: str, table: Table, height: float, *subtitles: Phrase, rescaled: Rescaled | None = None
) -> list[Block]:
    if not table.rows:
        return []
    head, count = title_of(table.title, height, *subtitles), len(table.rows)
    most = max(1, int((_room(paper, head, height).imag - 6 * height) / table.pitch(height)))

    def figure(parts: list[range], choice: Choice | None) -> Figure:
        own = rescaled.table(choice) if rescaled and choice is not None else table
        return column([head, row(own.drawn(parts, height), 1.5 * height)], height, 0.5)

    def block(name: str, shapes: list[list[range]]) -> Block:
        forms = []
        for i, parts in enumerate(shapes):
            guess = ready(figure(parts, None), -3 * BREAK_COST * i)
            forms.append(Form(guess.size, partial(figure, parts), guess.worth) if rescaled else guess)
        return Block(name, forms, needs=rescaled.needs if rescaled else (), tags=["tables"])

    if count > most:
        return [block(piece_id(view, i), [[run]]) for i, run in enumerate(_runs(count, math.ceil(count / most)))]
    return [block(view, [_runs(count, 1), _runs(count, 2)] if count > LONG_TABLE else [_runs(count, 1)])]
