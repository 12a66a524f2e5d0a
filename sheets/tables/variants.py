"""A table's rows or columns as variants: what each sets, and the folder that it gets."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, islice, zip_longest
from pathlib import Path
from string import ascii_uppercase
from typing import NamedTuple

from sheets.errors import TaskError
from sheets.loading.symbols import Names
from sheets.task.task import Task
from solver.errors import Message

from . import columnwise, headings
from .grid import TOP, Grid, Row, Rows, read_grid, text_grid
from .headings import Column

MOST_ROWS = 10_000
ANSWERS = "answers.xlsx"
BARE_NUMBER = re.compile(r"[-+−–]?[\d\s.,]+(?:[eEеЕ][-+]?\d+)?")
PER_CENT = re.compile(r"([-+]?\d+(?:[.,]\d+)?)\s*%")
MONTH = "(?:янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
DATE = re.compile(rf"\d\d\.\d\d\.\d{{2,4}}|\d\d?[.-]{MONTH}|{MONTH}[.-]\d\d", re.I)
NAME_PREFIX = re.compile(r"^(?:вариант|variant)?[\s№]*", re.I)  # the title page has that word already
DEVICES = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$)\s*(\..*)?", re.I)


class Variant(NamedTuple):
    row: int  # or its column's number
    name: str
    folder: str
    values: dict[str, str]
    fault: Message | None = None
    blanks: tuple[str, ...] = ()  # numbers that the row leaves to the task file
    warnings: tuple[Message, ...] = ()
    in_column: bool = False
    is_named: bool = False  # by the table, and not just counted

    def on_title_page(self, task: Task) -> Task:
        """The task with this variant's name, unless its title has one."""
        if task.title.variant or not self.is_named:
            return task
        return replace(task, title=replace(task.title, variant=NAME_PREFIX.sub("", self.name)))

    def blank_warnings(self) -> list[Message]:
        return [
            Message(
                f"the cell of {key} is empty, so the task file's value is taken",
                f"ячейка {key} пуста, поэтому взято значение из файла задания",
            )
            for key in self.blanks
        ]


def _letters(column: int) -> str:
    """As a spreadsheet heads its columns."""
    before, last = divmod(column - 1, len(ascii_uppercase))
    return (_letters(before) if before else "") + ascii_uppercase[last]


def place_of(variants: list[Variant]) -> Message:
    """Where variants of one table stand in it."""
    if variants[0].in_column:
        en, ru = ("column", "столбец") if len(variants) == 1 else ("columns", "столбцы")
        places = ", ".join(_letters(variant.row) for variant in variants)
    else:
        en, ru = ("row", "строка") if len(variants) == 1 else ("rows", "строки")
        places = ", ".join(str(variant.row) for variant in variants)
    return Message(f"{en} {places}", f"{ru} {places}")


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
        return f"{cell}{'·' if headings.POWER_OF_TEN.match(column.unit) else ' '}{column.unit}"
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


def _turned_into_date(values: dict[str, str]) -> Message | None:
    for key, cell in values.items():
        if not key.startswith("title") and DATE.fullmatch(cell):
            return Message(
                f"the cell of {key} is the date {cell}, which Excel makes of a number such as 1/20. "
                "Give the cell the Text format, and type the number again",
                f"в ячейке {key} стоит дата {cell}: так Excel понимает числа вроде 1/20 или 1.5. "
                "Задайте ячейке формат «Текстовый» и введите число заново",
            )
    return None


def _are_tiers(above: list[str], below: list[str]) -> bool:
    """A heading that is merged over both rows leaves a gap below it, or is repeated there."""
    has_gap = any(
        upper.strip() and lower.strip() in ("", upper) for upper, lower in zip_longest(above, below, fillvalue="")
    )
    return has_gap and len(list(filter(None, above))) > 1 and not any(map(headings.is_value, [*above, *below]))


class VariantTable:
    """It is read through at once, which finds what is wrong with it as a whole before anything is drawn."""

    def __init__(self, grid: Grid, names: Names) -> None:
        self.grid, self.names = grid, names
        self.in_columns = False
        self.warnings = list(self.grid.warnings)
        self.columns: list[Column] = []
        self.variants = list(self._read())
        self.warnings += headings.case_warnings(self.columns)
        self.count = len(self.variants)
        if not self.count:
            raise TaskError(
                "the table has no rows under its header. Add a row for each variant",
                "в таблице нет строк под заголовком. Добавьте по строке на вариант",
            )

    def __iter__(self) -> Iterator[Variant]:
        return iter(self.variants)

    def _header(self, rows: list[Row]) -> tuple[int, list[str]]:
        """The index of its last row, and its cells."""
        known = [headings.count_known(cells, self.names) for _, cells in rows]
        at = known.index(max(known))
        for upper in (at, at - 1):
            if 0 <= upper < len(rows) - 1 and known[upper] and known[upper + 1]:
                above, below = rows[upper][1], rows[upper + 1][1]
                if _are_tiers(above, below):
                    return upper + 1, headings.under_groups(above, below, self.names)
        return at, rows[at][1]

    def _read_headings(self, rows: list[tuple[int, list[str]]]) -> int:
        """Finds the columns. Returns the index of the first row under the headings and their units."""
        at, header = self._header(rows[:TOP])
        number = rows[at][0]
        below = [cells for _, cells in rows[at + 1 :]]
        self.warnings += headings.check_unknown(number, header, below, self.names)
        self.columns = headings.read_columns(number, header, self.names)
        if below and (units := headings.units_in(below[0])):
            self.columns = headings.with_units(self.columns, units)
            return at + 2
        return at + 1

    def _body(self) -> Rows:
        filled = ((number, cells) for number, cells in self.grid.rows() if any(map(str.strip, cells)))
        rows = list(islice(filled, MOST_ROWS + 2 * TOP))
        self.in_columns = columnwise.is_columnwise([cells for _, cells in rows[:TOP]], self.names)
        if self.in_columns:
            self.columns, records, warnings = columnwise.turn(rows, self.names)
            self.warnings += warnings
            yield from records
        elif rows:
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
                    line=None if self.in_columns else number,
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
            key: _with_unit(cell, column) for column, cell in zip(self.columns, cells) if cell for key in column.keys
        }
        is_named = "variant" in values or "number" in values
        name = values.pop("variant", values.pop("number", str(count)))
        fault = _turned_into_date(values)
        if self._has_stray_cell(cells):
            fault = Message(
                "a cell stands under no column name. "
                "If commas part the cells, put a number with a decimal comma in quotes",
                "есть ячейка без имени столбца. "
                "Если ячейки разделены запятыми, число с десятичной запятой берите в кавычки",
            )
        blanks = tuple(c.key for c in self.columns if c.is_quantity and c.key not in values)
        warnings = tuple(_as_fractions(values))
        return Variant(
            row=number,
            name=name,
            folder=_folder(name, number, taken),
            values=values,
            fault=fault,
            blanks=blanks,
            warnings=warnings,
            in_column=self.in_columns,
            is_named=is_named,
        )


def _score(rows: list[list[str]], names: Names) -> int:
    if columnwise.is_columnwise(rows, names):
        return columnwise.count_quantities(rows, names) + 1  # as if with a column for the variant's name
    return max((headings.count_known(cells, names) for cells in rows), default=0)


def _is_heading(cells: list[str], names: Names) -> bool:
    return headings.count_known(cells, names) > 0 and columnwise.symbol_place(cells, names) is None


def read_table(path: Path, names: Names) -> VariantTable:
    """From a CSV or XLSX file."""
    return VariantTable(read_grid(path, partial(_score, names=names), partial(_is_heading, names=names)), names)


def parse_table(text: str, names: Names) -> VariantTable:
    """From cells that were copied, with their headings, out of a spreadsheet or a document."""
    return VariantTable(text_grid(text, partial(_score, names=names)), names)
