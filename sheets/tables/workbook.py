"""The worksheets of an XLSX file, with the cells that Excel shows."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from sheets.errors import TaskError
from sheets.task.decoding import check_size

MOST_UNPACKED = 200_000_000
MOST_COLUMNS = 500
MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
LITERAL = re.compile(r'"[^"]*"|\\.')  # in a number format


def _damaged() -> TaskError:
    return TaskError(
        "this is not a readable .xlsx file. Save it again as .xlsx or .csv",
        "файл не читается как .xlsx. Сохраните его заново как .xlsx или .csv",
    )


def _text(cell: Any, formula: Any) -> str:
    value = cell.value
    if value is None:
        # A formula that was never calculated has no value, and must not pass for an empty cell.
        return "" if formula is None or cell.data_type == "str" else str(getattr(formula, "text", formula))
    if isinstance(value, datetime.date):
        return value.strftime("%d.%m.%y")
    if cell.data_type != "n":
        return str(value)
    if "%" in LITERAL.sub("", cell.number_format):
        return f"{value * 100:.15g}%"
    return f"{value:.15g}"


class Worksheet:
    def __init__(self, values: Any, formulas: Any, xml: bytes, active: bool) -> None:
        self.values, self.formulas, self.active = values, formulas, active
        self.name: str = values.title
        self.merged: dict[int, list[tuple[int, int, int]]] = {}  # by top row: left, right, bottom
        for reference in MERGED.findall(xml):
            left, top, right, bottom = range_boundaries(reference.decode())
            self.merged.setdefault(top, []).append((left - 1, min(right, MOST_COLUMNS), bottom))

    def _stored(self) -> Iterator[list[str]]:
        self.values.reset_dimensions()
        self.formulas.reset_dimensions()
        try:
            for cells, formulas in zip(self.values.iter_rows(), self.formulas.iter_rows(values_only=True)):
                yield [_text(cell, formula) for cell, formula in zip(cells[:MOST_COLUMNS], formulas)]
        except Exception:
            raise _damaged() from None

    def _merged_from(self, number: int, cells: list[str]) -> dict[int, tuple[str, int]]:
        """The merged values that start in this row."""
        found: dict[int, tuple[str, int]] = {}
        for left, right, bottom in self.merged[number]:
            text = cells[left] if left < len(cells) else ""
            columns = range(left, right) if re.match(r"[-−]?\d", text) else range(left, right)[:1]
            found |= dict.fromkeys(columns, (text, bottom))
        return found

    def rows(self, is_heading: Callable[[list[str]], object]) -> Iterator[tuple[int, list[str]]]:
        """A merged value counts in each of its rows, and a number in each of its columns too."""
        spread: dict[int, tuple[str, int]] = {}  # by column: the text, and its last row
        for number, cells in enumerate(self._stored(), 1):
            if number in self.merged and not is_heading(cells):
                spread |= self._merged_from(number, cells)
            spread = {column: entry for column, entry in spread.items() if entry[1] >= number}
            if any(cells):
                for column, (text, _) in spread.items():
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = text
            yield number, cells


def visible_worksheets(data: bytes) -> list[Worksheet]:
    try:
        package = zipfile.ZipFile(io.BytesIO(data))
        check_size(sum(entry.file_size for entry in package.infolist()), MOST_UNPACKED, "")
        with warnings.catch_warnings(action="ignore"):
            values = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = load_workbook(io.BytesIO(data), read_only=True)
        # In its streaming mode openpyxl leaves merged cells out, so they are taken from the XML.
        found = [
            Worksheet(sheet, formulas[sheet.title], package.read(sheet._worksheet_path), sheet is values.active)
            for sheet in values.worksheets
            if sheet.sheet_state == "visible"
        ]
    except TaskError:
        raise
    except Exception:  # openpyxl lets through whatever its parsers raise
        raise _damaged() from None
    if not found:
        raise _damaged()
    return found
