"""The headings of a table of variants: what each column sets, and in which unit."""

import re
from collections.abc import Iterator
from itertools import chain, repeat, zip_longest
from typing import NamedTuple

from sheets.errors import TaskError
from sheets.loading.machine_keys import NESTED
from sheets.loading.symbols import NAMING_TABLES, Names, hint_names, plain_words, resolve
from sheets.task.names import INVISIBLE, MOST_LISTED, nearest, suggestion
from sheets.task.units import UNIT
from solver.errors import Message

LONGEST_HEADING = 200  # characters that are searched for a unit; with the next, it keeps a wrong file quick to refuse
MOST_SCORED = 200  # cells of a row
MOST_NAMED = 10  # unknown columns in one message
NAMING = {
    plain_words(word): key
    for key, words in {
        "variant": "variant;вариант;варианты;вар.;№ вар.;№ варианта;номер варианта",
        "number": "№;№ п/п;номер",
    }.items()
    for word in words.split(";")
}
DESCRIBED = re.compile(r"(?:[^\W\d_]{2,}[\s-]+(?:[а-я\d]\s+)?)+(\S{2,})")  # "Длина кривошипа l_AB"
WITH_UNIT = re.compile(r"([^,(\[]+?)\s*(?:,\s*(.+)|\((.+)\)|\[(.+)\])", re.S)
NUMERIC = re.compile(r"[-+−–=(.,\s]*(\d|π|pi\b|sqrt\b)|\w+\s*[*/+]\s*\d")  # how a value or a formula starts
POSITION = re.compile(
    r"(?:(?:№|номер)\s*)?положени[ея](?: механизма)? (?:для|при) (?:силов|кинет|расч|постр)[а-яё ]+", re.I
)
NO_UNIT = ("-", "–", "—", "−", "б/р", "безразм.", "безразм")
POWER_OF_TEN = re.compile(r"10(?:⁻?[¹²³⁴⁵⁶]|\^[-−]?\d)[\s·*]*")  # before a unit: 10³ Н
ONE_LETTER = re.compile(r"[^\W\d_]_?\d*")


class Column(NamedTuple):
    key: str  # "given.l_AB"; "variant" or "number"; or "" for a column of remarks
    unit: str = ""
    named: bool = True
    equals: tuple[str, ...] = ()  # further keys that take the same value, as under "m₂ = m₄"
    other_case: str = ""  # the heading, if it is h and the task's name is H

    @property
    def keys(self) -> tuple[str, ...]:
        return (self.key, *self.equals) if self.key else ()

    @property
    def sets_value(self) -> bool:
        return "." in self.key

    @property
    def is_title(self) -> bool:
        return self.key.startswith("title")

    @property
    def is_quantity(self) -> bool:
        return self.key.partition(".")[0] in (*NAMING_TABLES, "drive", "flywheel", *NESTED)


UNNAMED = Column("", named=False)


def _known(name: str, unit: str, names: Names) -> Column | None:
    target = resolve(name, names)
    # A plain `variant` names the row. The title page's is `title.variant`.
    if not target or (target == ("title", "variant") and "." not in name):
        is_naming = plain_words(name) in NAMING and (not unit or UNIT.fullmatch(unit))
        return Column(NAMING[plain_words(name)], unit) if is_naming else None
    # With a comma in it, the "unit" is more likely the next columns, under another delimiter.
    is_unit = UNIT.fullmatch(unit) and unit not in names.own
    if unit and ("," in unit or (resolve(unit, names) and not is_unit)):
        return None
    is_other_case = target[0] in NAMING_TABLES and ONE_LETTER.fullmatch(name) and name.isupper() != target[1].isupper()
    return Column(".".join(target), unit, other_case=name if is_other_case and ONE_LETTER.fullmatch(target[1]) else "")


def case_warnings(columns: list[Column]) -> Iterator[Message]:
    """A guide's h and H, or N and n, are two quantities."""
    for column in columns:
        if typed := column.other_case:
            name = column.key.partition(".")[2]
            yield Message(
                f"`{typed}` is taken for the task's `{name}`. If it is another quantity, write #{typed} to skip it",
                f"`{typed}` принято за `{name}` из задания. Если это другая величина, напишите #{typed}",
            )


def column_of(typed: str, names: Names) -> Column | None:
    """None for an unknown heading."""
    heading = INVISIBLE.sub("", typed).strip()
    if not heading or heading.startswith("#"):
        return Column("")
    if len(heading) > LONGEST_HEADING:
        return None
    if column := _known(heading, "", names):
        return column
    parts = WITH_UNIT.fullmatch(heading)
    name, unit = (parts[1], parts[parts.lastindex or 2]) if parts else (heading, "")
    if "=" in name:
        return _equated(name, unit, names)
    return _known(name, unit, names) or _described(name, unit, names) or _of_position(name)


def _equated(name: str, unit: str, names: Names) -> Column | None:
    """Under "l_AB = l_BC" or "λ = l_AB/l_OA", each side that the task knows takes the value."""
    sides = [side.strip() for side in name.split("=")]
    if any(map(is_value, sides)):  # "l_AB = 2·l_OA" is a remark, and may give either
        return None
    columns = (_known(side, unit, names) or _described(side, unit, names) for side in sides)
    keys = list(dict.fromkeys(column.key for column in columns if column and column.is_quantity))
    return Column(keys[0], unit, equals=tuple(keys[1:])) if keys else None


def _of_position(name: str) -> Column | None:
    return Column("drive.step") if POSITION.fullmatch(name) else None


def _described(name: str, unit: str, names: Names) -> Column | None:
    """A symbol after its description. One letter is too likely the name of a point."""
    words = DESCRIBED.fullmatch(name)
    if not words or (words[1].isalpha() and words[1].islower()):
        return None
    column = _known(words[1], unit, names)
    return column if column and column.is_quantity else None


def known_columns(cells: list[str], names: Names) -> list[Column]:
    columns = (column_of(cell, names) for cell in cells[:MOST_SCORED])
    return [column for column in columns if column and column.key]


def count_known(cells: list[str], names: Names) -> int:
    return len(known_columns(cells, names))


def is_value(cell: str) -> bool:
    """1/с starts as a number does, but is a unit."""
    return bool(NUMERIC.match(cell)) and not unit_in(cell)


def unit_in(cell: str) -> str:
    """The unit that a cell holds, alone or at the end of its words."""
    parts = WITH_UNIT.fullmatch(cell[:LONGEST_HEADING].strip())
    unit = parts[parts.lastindex or 2] if parts else cell.strip(" ()[]")
    factor = POWER_OF_TEN.match(unit)
    proper = unit[factor.end() :] if factor else unit
    return unit if proper not in ("", "1") and UNIT.fullmatch(proper) else ""


def hint(name: str, names: Names) -> Message:
    options = ["variant", *hint_names(names)]
    if nearest(name, options):
        return suggestion(name, options)
    own = ", ".join(list(names.own)[:MOST_LISTED]) or "–"
    return Message(
        f"To use it, name it in [given] and put that name in the task. The task's names are: {own}",
        f"Чтобы учесть величину, задайте её в [given] и подставьте это имя в задание. Сейчас там есть: {own}",
    )


def under_groups(upper: list[str], lower: list[str], names: Names) -> list[str]:
    """A header of two tiers as one. A cell above heads those below it up to the next, as "Размеры, мм" does."""
    cells, unit = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        column = column_of(below, names)
        if above.strip():
            unit = unit_in(above)
        if not below.strip():
            cells.append(above)
        elif unit and column and column.is_quantity and not column.unit:
            cells.append(f"{below}, {unit}")
        else:
            cells.append(below)
    return cells


def _holds_numbers(index: int, rows: list[list[str]]) -> bool:
    return any(NUMERIC.match(row[index]) for row in rows if index < len(row))


def _unknown_error(number: int, unknown: list[str], names: Names) -> TaskError:
    advice = hint(unknown[0], names)
    listed = ", ".join(f"`{name}`" for name in unknown[:MOST_NAMED])
    return TaskError(
        f"unknown column {listed} (start its name with # to skip it). {advice.en}",
        f"неизвестный столбец {listed} (чтобы пропустить его, начните имя с #). {advice.ru}",
        line=number,
    )


def check_unknown(number: int, cells: list[str], below: list[list[str]], names: Names) -> list[Message]:
    """A column of words is a remark. One with numbers may be a misspelt name, on which the answers depend."""
    unknown, warnings = [], []
    has_known = count_known(cells, names) > 0
    for index, cell in enumerate(cells):
        if column_of(cell, names) is not None:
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
        raise _unknown_error(number, unknown, names)
    return warnings


def check_once(column: Column, earlier: list[Column], heading: str, number: int) -> None:
    if any(set(column.keys) & set(other.keys) for other in earlier):
        name = heading.strip() or column.key
        raise TaskError(f"`{name}` comes twice. Keep one", f"`{name}` повторяется. Оставьте что-то одно", line=number)


def read_columns(number: int, cells: list[str], names: Names) -> list[Column]:
    columns: list[Column] = []
    for cell in cells:
        column = column_of(cell, names) or Column("")
        check_once(column, columns, cell, number)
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
