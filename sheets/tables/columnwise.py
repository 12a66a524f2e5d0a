"""A table as guides print it: a row for each quantity, and a column for each variant."""

import re
from collections import Counter
from typing import NamedTuple

from sheets.errors import TaskError
from sheets.loading.symbols import Names
from sheets.task.names import MOST_LISTED
from solver.errors import Message

from . import headings
from .grid import Row
from .headings import Column

MOST_LEFT = 8  # columns in which a symbol is looked for: a margin, a number, a description, a unit
CAPTION = re.compile(r"(?:[^\W\d_]{4}|№)[^_]*")  # "Параметр", unlike a misspelt symbol
DITTO = re.compile(r"""[-–— ]*(?:["«»”〃]|//|\|\|)[-–— ]*|то же""", re.I)
SPANNING = re.compile(r"варианты|variants|значени|номер|числов", re.I)  # what stands over the variants' names


class Turned(NamedTuple):
    columns: list[Column]
    records: list[Row]  # a variant's cells, with the number of its column
    warnings: list[Message]


def symbol_place(cells: list[str], names: Names) -> int | None:
    """Where a quantity is named, if this row goes on to give its values."""
    for index in reversed(range(min(len(cells), MOST_LEFT))):
        column = headings.column_of(cells[index], names)
        if column and column.is_quantity and any(map(headings.is_value, cells[index + 1 :])):
            return index
    return None


def count_quantities(rows: list[list[str]], names: Names) -> int:
    """Each once, since a column of formulas may repeat a name."""
    return len({cells[place] for cells in rows if (place := symbol_place(cells, names)) is not None})


def is_columnwise(rows: list[list[str]], names: Names) -> bool:
    """More quantities are named beside their values than in any one header."""
    headers = [headings.known_columns(cells, names) for cells in rows if symbol_place(cells, names) is None]
    across = max((len([column for column in header if column.is_quantity]) for header in headers), default=0)
    return count_quantities(rows, names) > across


def _unit(left: list[str], symbol_at: int) -> str:
    """From a column of units, or from the end of the description."""
    others = [cell for index, cell in enumerate(left) if index != symbol_at]
    for cell in others:
        if DITTO.fullmatch(cell):
            return cell
        if unit := headings.unit_in(cell):
            return unit
    # An unknown unit is kept, so that it is refused and not overlooked.
    after = [cell for cell in left[symbol_at + 1 :] if cell and cell not in headings.NO_UNIT]
    return after[0] if after and " " not in after[0] else ""


def _is_described(left: list[str], symbol_at: int) -> bool:
    return any(map(str.isalpha, "".join(left[:symbol_at])))


def _quantity(left: list[str], symbol_at: int, names: Names) -> Column | None:
    """What a row sets. Its description counts where it has no symbol."""
    if any(cell.startswith("#") for cell in left):
        return Column("")
    is_number_of_something = left[symbol_at] == "№" and _is_described(left, symbol_at)
    has_symbol = left[symbol_at] not in ("", *headings.NO_UNIT) and not is_number_of_something
    for cell in [left[symbol_at]] if has_symbol else left[:symbol_at]:
        column = headings.column_of(cell, names)
        if column and column.key:
            return column._replace(unit=column.unit or _unit(left, symbol_at))
    return None


class _Units:
    """A unit is printed once for several rows: above them, beside the first, or with ditto marks."""

    def __init__(self, symbol_at: int) -> None:
        self.symbol_at = symbol_at
        self.of_section = ""
        self.of_described = ""  # of the last row that had a description
        self.last = ""

    def begin_section(self, left: list[str]) -> None:
        self.of_section = next(filter(None, map(headings.unit_in, left)), "")
        self.of_described = self.of_section

    def filled(self, column: Column, left: list[str]) -> Column:
        is_described = _is_described(left, self.symbol_at)
        unit = column.unit
        if DITTO.fullmatch(unit):
            unit = self.last or unit
        elif unit or any(cell in headings.NO_UNIT for cell in left):
            self.of_section = ""
        elif column.is_quantity and not column.key.startswith(("drive.", "flywheel.")):
            unit = self.of_section if is_described else self.of_described
        self.last = unit
        if is_described:
            self.of_described = unit
        return column._replace(unit=unit)


def _names_variants(symbol: str, values: list[str]) -> bool:
    filled = [cell for cell in values if cell]
    if not filled or SPANNING.match(filled[0]):
        return False
    if "_" not in symbol and len(values) > 2 and values == [str(count + 1) for count in range(len(values))]:
        return True
    return (not symbol or bool(CAPTION.fullmatch(symbol))) and 2 * len(filled) > len(values)


def _row_name(left: list[str], symbol_at: int) -> str:
    has_symbol = left[symbol_at] not in ("", "№", *headings.NO_UNIT)
    return (left[symbol_at] if has_symbol else " ".join(left[:symbol_at]).strip() or left[symbol_at])[:60]


def _unknown_error(unknown: dict[int, str], names: Names) -> TaskError:
    """All at once, since a guide's table also has the rows of its gears and its cam."""
    number, first = next(iter(unknown.items()))
    hint = headings.hint(first, names)
    listed = ", ".join(f"`{name}`" for name in list(unknown.values())[:MOST_LISTED])
    return TaskError(
        f"unknown quantity {listed} (start the row with # to skip it). {hint.en}",
        f"неизвестная величина {listed} (чтобы пропустить строку, начните её с #). {hint.ru}",
        line=number,
    )


def _skipped(name: str) -> Message:
    return Message(
        f"the row `{name}` is skipped: its name is unknown, and it holds no number",
        f"строка `{name}` пропущена: её имя неизвестно, и чисел в ней нет",
    )


class _Layout(NamedTuple):
    symbol_at: int
    start: int  # of the variants' columns
    end: int
    first_row: int  # the number of the first that gives a quantity


def _layout(rows: list[Row], names: Names) -> _Layout:
    places = {number: place for number, cells in rows if (place := symbol_place(cells, names)) is not None}
    symbol_at = Counter(places.values()).most_common(1)[0][0]
    filled = [
        (index, cell)
        for number, cells in rows
        if number in places
        for index, cell in enumerate(cells)
        if cell and index > places[number]
    ]
    start = min(index for index, cell in filled if headings.is_value(cell))
    return _Layout(min(symbol_at, start - 1), start, max(index for index, _ in filled) + 1, min(places))


def turn(rows: list[Row], names: Names) -> Turned:
    width = max(len(cells) for _, cells in rows)
    rows = [(number, [cell.strip() for cell in cells] + [""] * (width - len(cells))) for number, cells in rows]
    symbol_at, start, end, first_row = _layout(rows, names)
    columns: list[Column] = []
    lines, warnings, unknown = [], [], {}
    units = _Units(symbol_at)
    for number, cells in rows:
        left, values = cells[:start], cells[start:]
        if not any(values):
            if columns:  # and so this is no title of the whole table
                units.begin_section(left)
            continue
        column = _quantity(left, symbol_at, names)
        if number < first_row and not any(known.key == "variant" for known in columns):
            if _names_variants(left[symbol_at], cells[start:end]) and not _is_title_row(column):
                column = Column("variant")
            elif SPANNING.match(next(filter(None, values))) or not (column or any(map(headings.is_value, values))):
                continue
        # A row of words is a remark. One with numbers may be a misspelt name, on which the answers depend.
        if column is None and any(map(headings.is_value, values)):
            unknown[number] = _row_name(left, symbol_at)
        elif column is None:
            warnings.append(_skipped(_row_name(left, symbol_at)))
        elif column.key:
            headings.check_once(column, columns, left[symbol_at], number)
            columns.append(units.filled(column, left))
            lines.append(values)
    if unknown:
        raise _unknown_error(unknown, names)
    records = [(number, list(cells)) for number, cells in enumerate(zip(*lines), start + 1) if any(cells)]
    return Turned(columns, records, warnings)


def _is_title_row(column: Column | None) -> bool:
    """Over the symbols, "Обозначение" and "Наименование" are captions, and not the title block's."""
    return column is not None and column.is_title and column.key not in ("title.designation", "title.name")
