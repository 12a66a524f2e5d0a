"""A table's rows as variants: what each sets, and the folder that it gets."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from itertools import chain, islice, repeat
from pathlib import Path
from typing import NamedTuple

from solver.errors import Message

from ..errors import TaskError
from ..task.names import INVISIBLE, keyword, suggestion
from ..task.overrides import known_names, resolve
from ..task.units import UNIT
from .grid import TOP, read_grid

MOST_ROWS = 10_000
ANSWERS = "answers.xlsx"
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
BARE_NUMBER = re.compile(r"[-+−–]?[\d\s.,]+(?:[eEеЕ][-+]?\d+)?")
DEVICES = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$)\s*(\..*)?", re.I)


class Column(NamedTuple):
    key: str  # "given.l_AB"; "variant" or "number"; or "" for a column of remarks
    unit: str = ""


class Variant(NamedTuple):
    row: int
    name: str
    folder: str
    values: dict[str, str]
    fault: Message | None = None
    blanks: tuple[str, ...] = ()  # numbers that the row leaves to the task file


def _column(typed: str, given: Collection[str]) -> Column | None:
    name = INVISIBLE.sub("", typed).strip()
    if not name or name.startswith("#"):
        return Column("")
    parts = WITH_UNIT.fullmatch(name[:200])
    for stem, unit in [(name, ""), *([(parts[1], parts[parts.lastindex or 2])] if parts else [])]:
        if keyword(stem) in ALIASES and not (unit and not UNIT.fullmatch(unit) or resolve(stem, given)):
            return Column(ALIASES[keyword(stem)], unit)
        # With a comma in it, the "unit" is more likely the next columns, under another delimiter.
        if (target := resolve(stem, given)) and not (unit and ("," in unit or resolve(unit, given))):
            return Column(".".join(target), unit)
    return None


def _folder(name: str, row: int, taken: set[str]) -> str:
    """One plain name, valid on Windows too, that differs from the others in more than letter case."""
    stem = re.sub(r'[<>:"/\\|?*~\x00-\x1f\x7f]', "_", unicodedata.normalize("NFC", name))[:60].strip(". ") or "_"
    folder = f"_{stem}" if DEVICES.fullmatch(stem) else stem
    while folder.casefold() in taken:
        folder += f"-row-{row}"
    taken.add(folder.casefold())
    return folder


class Table:
    """Reading it through once finds what is wrong with it as a whole, before anything is drawn."""

    def __init__(self, path: Path, given: Collection[str]) -> None:
        self.path, self.given = path, given
        self.columns: list[Column] = []
        self.count = sum(1 for _ in self)
        if not self.count:
            raise TaskError(
                "the table has no rows under its header. Add a row for each variant",
                "в таблице нет строк под заголовком. Добавьте по строке на вариант",
            )

    def _score(self, cells: list[str]) -> int:
        return sum(bool((column := _column(cell, self.given)) and column.key) for cell in cells[:200])

    def _header(self, number: int, cells: list[str]) -> list[Column]:
        columns: list[Column] = []
        unknown = [cell.strip()[:60] for cell in cells if _column(cell, self.given) is None]
        if unknown:
            hint, names = (
                suggestion(unknown[0], ["variant", *known_names(self.given)]),
                ", ".join(f"`{name}`" for name in unknown[:10]),
            )
            raise TaskError(
                f"unknown column {names} (start its name with # to skip it). {hint.en}",
                f"неизвестный столбец {names} (чтобы пропустить его, начните имя с #). {hint.ru}",
                line=number,
            )
        for cell in cells:
            column = _column(cell, self.given) or Column("")
            if column.key and column.key in (other.key for other in columns):
                raise TaskError(
                    f"the column `{cell.strip()}` comes twice. Keep one",
                    f"столбец `{cell.strip()}` повторяется. Оставьте один",
                    line=number,
                )
            columns.append(column if cell.strip() else Column("", "unnamed"))
        return columns

    def __iter__(self) -> Iterator[Variant]:
        rows = ((number, cells) for number, cells in read_grid(self.path, self._score) if any(map(str.strip, cells)))
        top = list(islice(rows, TOP))
        if not top:
            return
        at = max(range(len(top)), key=lambda i: self._score(top[i][1]))
        self.columns, taken = self._header(*top[at]), {ANSWERS}
        below = [cell.strip(" ()[]") for _, cells in top[at + 1 : at + 2] for cell in cells]
        if any(below) and all(UNIT.fullmatch(cell) for cell in below if cell):
            self.columns = [
                column._replace(unit=unit or column.unit)
                for column, unit in zip(self.columns, chain(below, repeat("")))
            ]
            at += 1
        for count, (number, cells) in enumerate(filter(self._is_variant, chain(top[at + 1 :], rows)), 1):
            if count > MOST_ROWS:
                raise TaskError(
                    f"the table has more rows than the limit of {MOST_ROWS:,}. Split it",
                    f"в таблице больше {MOST_ROWS} строк. Разделите её",
                )
            yield self._variant(number, count, [cell.strip() for cell in cells], taken)

    def _is_variant(self, row: tuple[int, list[str]]) -> bool:
        """A remark under the table, such as "Set by: …", stands alone in the column of names."""
        filled = [(column.key, cell.strip()) for column, cell in zip(self.columns, row[1]) if cell.strip()]
        remark = len(filled) == 1 and filled[0][0] in ("variant", "number") and ": " in filled[0][1]
        return not (remark and any("." in column.key for column in self.columns))

    def _variant(self, number: int, count: int, cells: list[str], taken: set[str]) -> Variant:
        values = {
            column.key: f"{cell} {column.unit}"
            if column.unit and BARE_NUMBER.fullmatch(cell) and not column.key.startswith("title")
            else cell
            for column, cell in zip(self.columns, cells)
            if column.key and cell
        }
        name, fault = values.pop("variant", values.pop("number", str(count))), None
        if any(cell and (i >= len(self.columns) or self.columns[i].unit == "unnamed") for i, cell in enumerate(cells)):
            fault = Message(
                "a cell stands under no column name. "
                "If commas part the cells, put a number with a decimal comma in quotes",
                "есть ячейка без имени столбца. "
                "Если ячейки разделены запятыми, число с десятичной запятой берите в кавычки",
            )
        blanks = tuple(c.key for c in self.columns if c.key.startswith(("given.", "drive.")) and c.key not in values)
        return Variant(number, name, _folder(name, number, taken), values, fault, blanks)
