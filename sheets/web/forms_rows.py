"""A row that is pasted from a guide's table of variants: what it would set, and setting it."""

import re
from typing import Any

from sheets.errors import TaskError
from sheets.loading.overrides import RIVALS
from sheets.loading.reader import names_and_language, parse_task
from sheets.tables.headings import is_value
from sheets.tables.variants import BARE_NUMBER, parse_table
from sheets.task import units
from sheets.task.senses import sense_words
from sheets.task.syntax import Node, parse
from solver.errors import Message
from solver.linkage.assembly import assemble

from . import editing
from .forms_state import entries_at, typed_at
from .forms_text import literal, node_at, put, removed

MOST_SHOWN = 200  # variants to choose from
LEADING_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?")
BLANK_CELLS = ("", "-", "–", "—")
Row = tuple[str, dict[str, str], list[Message]]  # a variant's name, its values by their full keys, and remarks


def _path(key: str) -> list[str]:
    return key.lstrip(".").split(".")


def _cells(line: str) -> list[str]:
    parts = re.split(r"[\t;|]", line.strip(" |")) if re.search(r"[\t;|]", line) else line.split()
    cells: list[str] = []
    for cell in (part.strip() for part in parts):
        if cells and cell and not is_value(cell) and units.UNIT.fullmatch(cell):
            cells[-1] += f" {cell}"
        else:
            cells.append(cell.rstrip(","))
    return cells


def _in_order(cells: list[str], names: list[str], number: int) -> Row:
    name, remarks = str(number), []
    if len(cells) == len(names) + 1 and cells[0].isdigit():
        name, *cells = cells
        remarks.append(Message(f"{name} is taken for the variant's number", f"{name} принято за номер варианта"))
    if len(cells) > len(names):
        raise TaskError(
            f"cells in the row: {len(cells)}; names in [given]: {len(names)}. Copy the row with its headings",
            f"ячеек в строке: {len(cells)}, а имён в [given]: {len(names)}. Скопируйте строку вместе с заголовками",
        )
    if left := ", ".join(names[len(cells) :]):
        remarks.append(Message(f"these stay as they are: {left}", f"остаются прежними: {left}"))
    return name, {f"given.{key}": cell for key, cell in zip(names, cells) if cell not in BLANK_CELLS}, remarks


def _rows(text: str, pasted: str) -> list[Row]:
    lines = [_cells(line) for line in pasted.splitlines() if line.strip()]
    if not all(is_value(cell) or cell in BLANK_CELLS for cells in lines for cell in cells):
        return _under_headings(text, pasted)
    if lines and all(len(cells) == 1 for cells in lines):  # a variant that the guide prints as a column
        lines = [[cells[0] for cells in lines]]
    names = list(entries_at(parse(text), "given"))
    return [_in_order(cells, names, number) for number, cells in enumerate(lines, 1)]


def _under_headings(text: str, pasted: str) -> list[Row]:
    names, _ = names_and_language(text, {})
    try:
        table = parse_table(pasted, names)
    except TaskError as error:
        error.line = None  # it is a line of the table, and not of the task
        raise
    if fault := next((variant.fault for variant in table if variant.fault), None):
        raise TaskError(*fault)
    return [(each.name, each.values, [*table.warnings, *each.warnings, *each.blank_warnings()]) for each in table]


def _old(root: Node, key: str) -> str:
    path = _path(key)
    if path[0] == "masses" and path[-1] == "mass":
        return typed_at(root, path) or typed_at(root, path[:-1])
    return typed_at(root, path)


def _like(old: str, key: str, cell: str) -> str:
    """A bare number takes the unit and the sense of the value that it replaces."""
    number = LEADING_NUMBER.match(old)
    if key.startswith("title.") or not number:
        return cell
    unit = old[number.end() :]
    if BARE_NUMBER.fullmatch(cell) and units.UNIT.fullmatch(unit.strip()):
        return cell + unit
    sense = sense_words(Node(old, key, None))
    if sense and cell[0].isdigit() and not sense_words(Node(cell, key, None)):
        return cell + sense[0]
    return cell


def preview(text: str, pasted: str, language: str) -> list[dict[str, Any]]:
    root = parse(text)
    return [
        {
            "name": name,
            "values": [
                {"key": key, "old": _old(root, key), "value": _like(_old(root, key), key, cell)}
                for key, cell in values.items()
            ],
            "remarks": [remark.text(language) for remark in remarks],
        }
        for name, values, remarks in _rows(text, pasted)[:MOST_SHOWN]
    ]


def _with_sizes(text: str, sizes: dict[str, str]) -> str:
    """All at once: with only some of its new sizes, a mechanism may not assemble."""
    changed = text
    for key, value in sizes.items():
        changed = put(changed, _path(key), literal(value))
    try:
        meant = parse_task(text, overrides=sizes).mechanism
    except TaskError:
        return changed  # the fault is told when the new text is read
    return editing.with_sketch(changed, assemble(meant).pose)


def with_row(text: str, values: dict[str, str]) -> str:
    sizes = {key: value for key, value in values.items() if _path(key)[0] in ("given", "find")}
    if sizes:
        text = _with_sizes(text, sizes)
    for name, value in values.items():
        if name in sizes:
            continue
        table, _, key = name.rpartition(".")
        text = editing.with_value(text, table, key, value)
        rivals = [rival for pair in RIVALS if key in pair for rival in pair if rival != key]
        if rivals and node_at(parse(text), [table, *rivals]):
            text = removed(text, [table, *rivals])
    return text
