"""The cells of a CSV or XLSX file, as text, a row at a time."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from ..errors import TaskError
from ..task.decoding import check_size, decode, read_bytes

MOST_BYTES = 20_000_000
MOST_UNPACKED = 200_000_000
MOST_COLUMNS = 500
TOP = 60  # rows among which the header is looked for
Rows = Iterator[tuple[int, list[str]]]  # with each row's number, as a spreadsheet shows it


def read_grid(path: Path, score: Callable[[list[str]], int]) -> Rows:
    """`score` counts the column names in a row. The delimiter or worksheet that gives most is the one meant."""
    data = read_bytes(path, MOST_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise TaskError(
            "this is an old .xls file, or one with a password. Save it as .xlsx or .csv",
            "это старый файл .xls или файл с паролем. Сохраните его как .xlsx или .csv",
        )
    readers = _worksheets(data) if data.startswith(b"PK") else _dialects(decode(data))
    return max(readers, key=lambda rows: _best(rows(), score))()


def _best(rows: Rows, score: Callable[[list[str]], int]) -> int:
    try:
        return max((score(cells) for _, cells in islice(rows, TOP)), default=0)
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


def _text(value: Any) -> str:
    if isinstance(value, datetime.date):
        return value.strftime("%d.%m.%y")
    return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value)


def _worksheets(data: bytes) -> list[Callable[[], Rows]]:
    from openpyxl import load_workbook

    damaged = TaskError(
        "this is not a readable .xlsx file. Save it again as .xlsx or .csv",
        "файл не читается как .xlsx. Сохраните его заново как .xlsx или .csv",
    )
    try:
        unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
        check_size(unpacked, MOST_UNPACKED, "")
        with warnings.catch_warnings(action="ignore"):
            # A formula that was never calculated has no value, and must not pass for an empty cell.
            books = [
                load_workbook(io.BytesIO(data), read_only=True, data_only=values).worksheets for values in (True, False)
            ]
    except TaskError:
        raise
    except Exception:  # openpyxl lets through whatever its parsers raise
        raise damaged from None

    def reader(*sheets: Any) -> Callable[[], Rows]:
        def rows() -> Rows:
            for sheet in sheets:
                sheet.reset_dimensions()
            try:
                for number, (values, formulas) in enumerate(
                    zip(*(sheet.iter_rows(values_only=True) for sheet in sheets)), 1
                ):
                    yield (
                        number,
                        [
                            _text(formula if value is None else value)
                            for value, formula in zip(values[:MOST_COLUMNS], formulas)
                        ],
                    )
            except Exception:
                raise damaged from None

        return rows

    if not books[0]:
        raise damaged
    return [reader(*sheets) for sheets in zip(*books)]
