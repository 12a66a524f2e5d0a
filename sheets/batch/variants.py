"""A table's rows as variants: what each sets, and the folder that it gets."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from sheets.errors import TaskError
from solver.errors import Message

from . import headings
from .grid import TOP, Rows, read_grid
from .headings import Column

MOST_ROWS = 10_000
ANSWERS = "answers.xlsx"
BARE_NUMBER = re.compile(r"[-+−–]?[\d\s.,]+(?:[eEеЕ][-+]?\d+)?")
PER_CENT = re.compile(r"([-+]?\d+(?:[.,]\d+)?)\s*%")
DEVICES = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$)\s*(\..*)?", re.I)


class Variant(NamedTuple):
    row: int
    name: str
    folder: str
    values: dict[str, str]
    fault: Message | None = None
    blanks: tuple[str, ...] = ()  # numbers that the row leaves to the task file
    warnings: tuple[Message, ...] = ()


def _folder(name: str, row: int, taken: set[str]) -> str:
    """One plain name, valid on Windows too, that differs from the others in more than letter case."""
    stem = re.sub(r'[<>:"/\\|?*~\x00-\x1f\x7f]', "_", unicodedata.normalize("NFC", name))[:60].strip(". ") or "_"
    folder = f"_{stem}" if DEVICES.fullmatch(stem) else stem
    while folder.casefold() in taken:
        folder += f"-row-{row}"
    taken.add(folder.casefold())
    return folder


def _with_unit(cell: str, column: Column) -> str:
    if column.unit and BARE_NUMBER.fullmatch(cell) and not column.is_title:
        return f"{cell} {column.unit}"
    return cell


def _as_fractions(values: dict[str, str]) -> list[Message]:
    """Changes per-cent values in place. Excel makes 25% of a 25 that is typed in a cell of that format."""
    warnings = []
    for key, cell in values.items():
        if not key.startswith("title") and (match := PER_CENT.fullmatch(cell)):
            values[key] = fraction = f"{float(match[1].replace(',', '.')) / 100:.15g}"
            warnings.append(
                Message(
                    f"the cell of {key} is {cell}, which is read as {fraction}. "
                    f"If you mean {match[1]}, type it without % in a cell of the General format",
                    f"в ячейке {key} стоит {cell}, это прочитано как {fraction}. "
                    f"Если нужно {match[1]}, введите его без % в ячейку с форматом «Общий»",
                )
            )
    return warnings


class VariantTable:
    """It is read through at once, which finds what is wrong with it as a whole before anything is drawn."""

    def __init__(self, path: Path, given: Collection[str]) -> None:
        self.given = given
        self.grid = read_grid(path, partial(headings.count_known, given=given))
        self.warnings = list(self.grid.warnings)
        self.columns: list[Column] = []
        self.variants = list(self._read())
        self.count = len(self.variants)
        if not self.count:
            raise TaskError(
                "the table has no rows under its header. Add a row for each variant",
                "в таблице нет строк под заголовком. Добавьте по строке на вариант",
            )

    def __iter__(self) -> Iterator[Variant]:
        return iter(self.variants)

    def _read_headings(self, rows: list[tuple[int, list[str]]]) -> int:
        """Finds the columns. Returns the index of the first row under the headings and their units."""
        at = max(range(len(rows[:TOP])), key=lambda i: headings.count_known(rows[i][1], self.given))
        number, names = rows[at]
        below = [cells for _, cells in rows[at + 1 :]]
        self.warnings += headings.check_unknown(number, names, below, self.given)
        self.columns = headings.read_columns(number, names, self.given)
        if below and (units := headings.units_in(below[0])):
            self.columns = headings.with_units(self.columns, units)
            return at + 2
        return at + 1

    def _body(self) -> Rows:
        filled = ((number, cells) for number, cells in self.grid.rows() if any(map(str.strip, cells)))
        rows = list(islice(filled, MOST_ROWS + 2 * TOP))
        if rows:
            yield from chain(rows[self._read_headings(rows) :], filled)

    def _read(self) -> Iterator[Variant]:
        taken = {ANSWERS}
        for count, (number, cells) in enumerate(filter(self._is_variant, self._body()), 1):
            if count > MOST_ROWS:
                raise TaskError(
                    f"the table has more rows than the limit of {MOST_ROWS:,}. Split it",
                    f"в таблице больше {MOST_ROWS} строк. Разделите её",
                )
            self._check_calculated(number, cells)
            yield self._variant(number, count, [cell.strip() for cell in cells], taken)

    def _check_calculated(self, number: int, cells: list[str]) -> None:
        for column, cell in zip(self.columns, cells):
            is_text = column.is_title or not (self.grid.is_workbook or column.sets_value)
            if column.key and not is_text and cell.startswith("="):
                raise TaskError(
                    f"the formula `{cell[:60]}` has not been calculated. Open the table in Excel and save it again",
                    f"формула `{cell[:60]}` не вычислена. Откройте таблицу в Excel и сохраните её заново",
                    line=number,
                )

    def _is_variant(self, row: tuple[int, list[str]]) -> bool:
        """A remark under the table, such as "Set by: …", stands alone in the column of names."""
        filled = [(column.key, cell.strip()) for column, cell in zip(self.columns, row[1]) if cell.strip()]
        remark = len(filled) == 1 and filled[0][0] in ("variant", "number") and ": " in filled[0][1]
        return not (remark and any(column.sets_value for column in self.columns))

    def _has_stray_cell(self, cells: list[str]) -> bool:
        beyond = cells[len(self.columns) :]
        return any(beyond) or any(cell and not column.named for column, cell in zip(self.columns, cells))

    def _variant(self, number: int, count: int, cells: list[str], taken: set[str]) -> Variant:
        values = {
            column.key: _with_unit(cell, column) for column, cell in zip(self.columns, cells) if column.key and cell
        }
        name = values.pop("variant", values.pop("number", str(count)))
        fault = None
        if self._has_stray_cell(cells):
            fault = Message(
                "a cell stands under no column name. "
                "If commas part the cells, put a number with a decimal comma in quotes",
                "есть ячейка без имени столбца. "
                "Если ячейки разделены запятыми, число с десятичной запятой берите в кавычки",
            )
        blanks = tuple(c.key for c in self.columns if c.key.startswith(("given.", "drive.")) and c.key not in values)
        warnings = tuple(_as_fractions(values))
        return Variant(
            row=number,
            name=name,
            folder=_folder(name, number, taken),
            values=values,
            fault=fault,
            blanks=blanks,
            warnings=warnings,
        )
