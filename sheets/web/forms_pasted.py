"""Text that is copied from a guide, cut into variants and their cells."""

import re
from itertools import zip_longest
from typing import NamedTuple

from sheets.errors import TaskError
from sheets.loading.reader import names_and_language
from sheets.loading.symbols import Names
from sheets.tables.headings import Column, column_of, is_value, unit_in
from sheets.tables.variants import BARE_NUMBER, parse_table
from sheets.task import units
from sheets.task.syntax import parse
from solver.errors import Message

from .forms_text import entries_at

BLANK_CELLS = ("", "-", "–", "—")
SEPARATOR = re.compile(r"[\t;|]")
BETWEEN_EQUATIONS = re.compile(r"[;\n\t]|,\s+")
MOST_LINES = MOST_CELLS = 300


class Cell(NamedTuple):
    heading: str  # the guide's, or the cell's number in its row
    key: str  # such as "given.l_AB"; empty if the task has nothing by that heading
    value: str


class Row(NamedTuple):
    name: str
    cells: list[Cell]
    remarks: list[Message]


def _cells(line: str) -> list[str]:
    parts = SEPARATOR.split(line.strip(" |")) if SEPARATOR.search(line) else line.split()
    cells: list[str] = []
    for cell in (part.strip() for part in parts[:MOST_CELLS]):
        if cells and is_value(cells[-1]) and cell and not is_value(cell) and units.UNIT.fullmatch(cell):
            cells[-1] += f" {cell}"
        else:
            cells.append(cell.rstrip(","))
    return cells


def lines_of(pasted: str) -> list[list[str]]:
    return [_cells(line) for line in pasted.splitlines()[:MOST_LINES] if line.strip()]


def _in_order(cells: list[str], names: list[str], number: int) -> Row:
    name, remarks = str(number), []
    if len(cells) == len(names) + 1 and cells[0].isdigit():
        name, *cells = cells
        remarks.append(Message(f"{name} is taken for the variant's number", f"{name} принято за номер варианта"))
    remarks.append(
        Message(
            "there are no headings, so the values are taken in order: check where each one goes",
            "заголовков нет, и значения взяты по порядку: проверьте, куда идёт каждое",
        )
    )
    keys = [f"given.{each}" for each in names[: len(cells)]]
    pairs = enumerate(zip_longest(keys, cells, fillvalue=""), 1)
    return Row(name, [Cell(f"{at})", key, cell) for at, (key, cell) in pairs if cell not in BLANK_CELLS], remarks)


def _column(words: list[str], names: Names) -> Column:
    """A heading may be several cells: a description, a symbol and a unit."""
    unit = unit_in(words[-1]) if len(words) > 1 or not units.UNIT.fullmatch(words[0]) else ""
    symbols = [column for word in words if (column := column_of(word, names)) and column.is_quantity]
    column = column_of(" ".join(words), names) or next(iter(symbols), Column(""))
    return column._replace(unit=column.unit or unit)


def _first_value(cells: list[str]) -> int:
    return [*map(is_value, cells)].index(True, 1)


def _by_quantity(lines: list[list[str]], names: Names) -> list[Row]:
    """Each line is a heading and its values. A heading that the task does not know is left to the user."""
    lines = [cells for cells in lines if any(map(is_value, cells[1:]))]
    count = max((len(cells) - _first_value(cells) for cells in lines), default=0)
    rows = [Row(str(number + 1), [], []) for number in range(count)]
    for cells in lines:
        split = len(cells) - count if len(cells) > count else _first_value(cells)
        words = [cell for cell in cells[:split] if cell not in BLANK_CELLS] or ["?"]
        column, values = _column(words, names), cells[split:]
        is_top = cells is lines[0] and not column.key and count > 1 and all(map(str.isdigit, values))
        for at, value in enumerate(values):
            if is_top or (column.key and not column.sets_value):
                rows[at] = rows[at]._replace(name=value)
            elif value not in BLANK_CELLS:
                with_unit = f"{value} {column.unit}".strip() if BARE_NUMBER.fullmatch(value) else value
                rows[at].cells.extend(Cell(" ".join(words), key, with_unit) for key in column.keys or [""])
    return rows


def _loosely(lines: list[list[str]], names: Names) -> list[Row]:
    if not any(map(is_value, lines[0])) and len(lines) > 1 and is_value(lines[-1][0]):
        lines = [list(column) for column in zip_longest(*lines, fillvalue="")]
    return _by_quantity(lines, names)


def _under_headings(pasted: str, names: Names) -> list[Row]:
    try:
        table = parse_table(pasted, names)
    except TaskError as error:
        if rows := _loosely(lines_of(pasted), names):
            return rows
        error.line = None  # it is a line of the table, and not of the task
        raise
    if fault := next((variant.fault for variant in table if variant.fault), None):
        raise TaskError(*fault)
    return [
        Row(
            each.name,
            [
                Cell(key.rpartition(".")[2] if key.startswith("given.") else key, key, value)
                for key, value in each.values.items()
            ],
            [*table.warnings, *each.warnings, *each.blank_warnings()],
        )
        for each in table
    ]


def rows_of(text: str, pasted: str) -> list[Row]:
    lines = lines_of(pasted)
    if all(is_value(cell) or cell in BLANK_CELLS for cells in lines for cell in cells) and "=" not in pasted:
        if lines and all(len(cells) == 1 for cells in lines):  # a variant that the guide prints as a column
            lines = [[cells[0] for cells in lines]]
        given = list(entries_at(parse(text), "given"))
        return [_in_order(cells, given, number) for number, cells in enumerate(lines, 1)]
    names, _ = names_and_language(text, {})
    equations = [part.split("=") for part in BETWEEN_EQUATIONS.split(pasted)[:MOST_LINES] if part.count("=") == 1]
    stated = [[name.strip(), value.strip().rstrip(".,")] for name, value in equations if name.strip()]
    return _by_quantity(stated, names) or _under_headings(pasted, names)


def pairs_of(pasted: str) -> list[tuple[str, str]]:
    """A load's diagram, printed in two columns or in two rows."""
    lines = [values for cells in lines_of(pasted) if (values := [cell for cell in cells if is_value(cell)])]
    if len(lines) == 2 and len(lines[0]) == len(lines[1]) > 2:
        return list(zip(*lines))
    if len(lines) > 1 and all(len(cells) == 2 for cells in lines):
        return [(s, share) for s, share in lines]
    raise TaskError(
        "a diagram is pasted as two rows or two columns of equal length: s, and the load's share",
        "диаграмму вставляют двумя строками или двумя столбцами равной длины: s и доля нагрузки",
    )
