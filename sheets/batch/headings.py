"""The headings of a table of variants: what each column sets, and in which unit."""

import re
from collections.abc import Collection
from itertools import chain, repeat
from typing import NamedTuple

from sheets.errors import TaskError
from sheets.loading.overrides import known_names, resolve
from sheets.task.names import INVISIBLE, keyword, suggestion
from sheets.task.units import UNIT
from solver.errors import Message

LONGEST_HEADING = 200  # characters that are searched for a unit; with the next, it keeps a wrong file quick to refuse
MOST_SCORED = 200  # cells of a row
MOST_NAMED = 10  # unknown columns in one message
ALIASES = {
    keyword(word): key
    for key, words in {
        "variant": "variant;вариант;№ варианта;номер варианта",
        "number": "№;№ п/п;номер",
        "drive.angle": "угол",
        "title.author": "фио;студент;разработал",
        "title.checker": "проверил",
        "title.group": "группа",
        "title.date": "дата",
        "title.name": "наименование",
        "title.designation": "обозначение",
    }.items()
    for word in words.split(";")
}
WITH_UNIT = re.compile(r"([^,(\[]+?)\s*(?:,\s*(.+)|\((.+)\)|\[(.+)\])", re.S)
NUMERIC = re.compile(r"[-+−–=(.,\s]*(\d|π|pi\b|sqrt\b)|\w+\s*[*/+]\s*\d")  # how a value or a formula starts
NO_UNIT = ("-", "–", "—", "−")


class Column(NamedTuple):
    key: str  # "given.l_AB"; "variant" or "number"; or "" for a column of remarks
    unit: str = ""
    named: bool = True

    @property
    def sets_value(self) -> bool:
        return "." in self.key

    @property
    def is_title(self) -> bool:
        return self.key.startswith("title")


UNNAMED = Column("", named=False)


def _known(name: str, unit: str, given: Collection[str]) -> Column | None:
    target = resolve(name, given)
    if not target:
        is_alias = keyword(name) in ALIASES and (not unit or UNIT.fullmatch(unit))
        return Column(ALIASES[keyword(name)], unit) if is_alias else None
    # With a comma in it, the "unit" is more likely the next columns, under another delimiter.
    if unit and ("," in unit or resolve(unit, given)):
        return None
    return Column(".".join(target), unit)


def _column(typed: str, given: Collection[str]) -> Column | None:
    """None for an unknown heading."""
    heading = INVISIBLE.sub("", typed).strip()
    if not heading or heading.startswith("#"):
        return Column("")
    if column := _known(heading, "", given):
        return column
    if parts := WITH_UNIT.fullmatch(heading[:LONGEST_HEADING]):
        return _known(parts[1], parts[parts.lastindex or 2], given)
    return None


def count_known(cells: list[str], given: Collection[str]) -> int:
    columns = (_column(cell, given) for cell in cells[:MOST_SCORED])
    return len([column for column in columns if column and column.key])


def _holds_numbers(index: int, rows: list[list[str]]) -> bool:
    return any(NUMERIC.match(row[index]) for row in rows if index < len(row))


def _unknown_error(number: int, unknown: list[str], given: Collection[str]) -> TaskError:
    hint = suggestion(unknown[0], ["variant", *known_names(given)])
    names = ", ".join(f"`{name}`" for name in unknown[:MOST_NAMED])
    return TaskError(
        f"unknown column {names} (start its name with # to skip it). {hint.en}",
        f"неизвестный столбец {names} (чтобы пропустить его, начните имя с #). {hint.ru}",
        line=number,
    )


def check_unknown(number: int, cells: list[str], below: list[list[str]], given: Collection[str]) -> list[Message]:
    """A column of words is a remark. One with numbers may be a misspelt name, on which the answers depend."""
    unknown, warnings = [], []
    has_known = count_known(cells, given) > 0
    for index, cell in enumerate(cells):
        if _column(cell, given) is not None:
            continue
        name = cell.strip()[:60]
        if not has_known or _holds_numbers(index, below):
            unknown.append(name)
            continue
        warnings.append(
            Message(
                f"the column `{name}` is skipped: its name is unknown, and it holds no number",
                f"столбец `{name}` пропущен: его имя неизвестно, и чисел в нём нет",
            )
        )
    if unknown:
        raise _unknown_error(number, unknown, given)
    return warnings


def read_columns(number: int, cells: list[str], given: Collection[str]) -> list[Column]:
    columns: list[Column] = []
    for cell in cells:
        column = _column(cell, given) or Column("")
        if column.key and column.key in (other.key for other in columns):
            raise TaskError(
                f"the column `{cell.strip()}` comes twice. Keep one",
                f"столбец `{cell.strip()}` повторяется. Оставьте один",
                line=number,
            )
        columns.append(column if cell.strip() else UNNAMED)
    return columns


def units_in(cells: list[str]) -> list[str] | None:
    """A unit or "" for each cell, if this is a row of units."""
    bare = [cell.strip(" ()[]") for cell in cells]
    units = ["" if cell in NO_UNIT else cell for cell in bare]
    if any(bare) and all(UNIT.fullmatch(unit) for unit in units if unit):
        return units
    return None


def with_units(columns: list[Column], units: list[str]) -> list[Column]:
    """A unit serves as a heading for a column that has none."""
    return [
        column._replace(unit=unit, named=True) if unit else column
        for column, unit in zip(columns, chain(units, repeat("")))
    ]
