"""The cells of a CSV or XLSX file, as text, a row at a time."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from sheets.errors import TaskError
from sheets.task.decoding import decode, read_bytes
from solver.errors import Message

MOST_BYTES = 20_000_000
TOP = 60  # rows among which the header is looked for
Row = tuple[int, list[str]]  # with its number, as a spreadsheet shows it
Rows = Iterator[Row]
Score = Callable[[list[list[str]]], int]  # how many known names the rows hold, as a table
IsHeading = Callable[[list[str]], bool]


class Grid(NamedTuple):
    rows: Callable[[], Rows]
    is_workbook: bool = False
    warnings: tuple[Message, ...] = ()


def read_grid(path: Path, score: Score, is_heading: IsHeading) -> Grid:
    """`score` tells the delimiter or worksheet that is meant."""
    data = read_bytes(path, MOST_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise TaskError(
            "this is an old .xls file, or one with a password. Save it as .xlsx or .csv",
            "это старый файл .xls или файл с паролем. Сохраните его как .xlsx или .csv",
        )
    if data.startswith(b"PK"):
        return _worksheet(data, score, is_heading)
    return text_grid(decode(data), score)


def text_grid(text: str, score: Score) -> Grid:
    return Grid(max(_dialects(re.sub(r"\r\n?", "\n", text)), key=lambda rows: _best(rows(), score)))


def _best(rows: Rows, score: Score) -> int:
    try:
        return score([cells for _, cells in islice(rows, TOP)])
    except TaskError:
        return 0


def _dialects(text: str) -> list[Callable[[], Rows]]:
    stated = re.match(r'"?sep=(.)"?\n', text, re.I)

    def reader(delimiter: str) -> Callable[[], Rows]:
        def rows() -> Rows:
            number = 0
            try:
                for number, cells in enumerate(
                    csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), 1
                ):
                    yield number, cells
            except csv.Error:
                raise TaskError(
                    "a quote is not closed, or a cell is too long",
                    "не закрыта кавычка или ячейка слишком длинная",
                    line=number + 1,
                ) from None

        return rows

    # A semicolon comes first: with one column and decimal commas, a comma would cut the numbers.
    return [reader(delimiter) for delimiter in (stated[1] if stated else ";\t,|")]


def _worksheet(data: bytes, score: Score, is_heading: IsHeading) -> Grid:
    """The active one if it holds a table, or else the visible one with the most known columns."""
    from .workbook import visible_worksheets

    scores = {sheet: _best(sheet.rows(is_heading), score) for sheet in visible_worksheets(data)}
    best = max(scores.values())
    # One known word, such as "Группа" on a cover, does not make a table beside a real one.
    tables = [sheet for sheet, known in scores.items() if known >= min(best, 2)]
    chosen = max(tables, key=lambda sheet: (sheet.active, scores[sheet]))
    others = ", ".join(f"`{sheet.name}`" for sheet, known in scores.items() if known and sheet is not chosen)
    choice = Message(
        f"the worksheet `{chosen.name}` is read, and not {others}. For another, save the file with that one open",
        f"прочитан лист `{chosen.name}`, а не {others}. Чтобы взять другой, откройте его и сохраните файл",
    )
    return Grid(partial(chosen.rows, is_heading), is_workbook=True, warnings=(choice,) if others else ())
