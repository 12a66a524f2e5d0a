"""A table's rows as variants: what each sets, and the folder that it gets."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from itertools import chain, islice, repeat
from pathlib import Path
from typing import NamedTuple

from sheets.errors import TaskError
from sheets.loading.overrides import known_names, resolve
from sheets.task.names import INVISIBLE, keyword, suggestion
from sheets.task.units import UNIT
from solver.errors import Message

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
PER_CENT = re.compile(r"([-+]?\d+(?:[.,]\d+)?)\s*%")
NUMERIC = re.compile(r"[-+−–=(.,\s]*(\d|π|pi\b|sqrt\b)|\w+\s*[*/+]\s*\d")  # how a value or a formula starts
NO_UNIT = ("-", "–", "—", "−")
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
    warnings: tuple[Message, ...] = ()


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


class Table:
    """It is read through at once, which finds what is wrong with it as a whole before anything is drawn."""

    def __init__(self, path: Path, given: Collection[str]) -> None:
        self.given = given
        self.grid = read_grid(path, self._score)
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

    def _score(self, cells: list[str]) -> int:
        return sum(bool((column := _column(cell, self.given)) and column.key) for cell in cells[:200])

    def _check_unknown(self, number: int, cells: list[str], below: list[list[str]]) -> None:
        """A column of words is a remark. One with numbers may be a misspelt name, on which the answers depend."""
        unknown, has_known = [], self._score(cells) > 0
        for i, cell in enumerate(cells):
            if _column(cell, self.given) is not None:
                continue
            name = cell.strip()[:60]
            if not has_known or any(NUMERIC.match(row[i]) for row in below if i < len(row)):
                unknown.append(name)
                continue
            self.warnings.append(
                Message(
                    f"the column `{name}` is skipped: its name is unknown, and it holds no number",
                    f"столбец `{name}` пропущен: его имя неизвестно, и чисел в нём нет",
                )
            )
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

    def _header(self, number: int, cells: list[str]) -> list[Column]:
        columns: list[Column] = []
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

    def _read(self) -> Iterator[Variant]:
        filled = ((number, cells) for number, cells in self.grid.rows() if any(map(str.strip, cells)))
        rows = list(islice(filled, MOST_ROWS + 2 * TOP))
        if not rows:
            return
        at = max(range(len(rows[:TOP])), key=lambda i: self._score(rows[i][1]))
        self._check_unknown(*rows[at], below=[cells for _, cells in rows[at + 1 :]])
        self.columns, taken = self._header(*rows[at]), {ANSWERS}
        below = [cell.strip(" ()[]") for _, cells in rows[at + 1 : at + 2] for cell in cells]
        has_cells = any(below)
        below = ["" if cell in NO_UNIT else cell for cell in below]
        if has_cells and all(UNIT.fullmatch(cell) for cell in below if cell):
            self.columns = [
                column._replace(unit=unit or column.unit)
                for column, unit in zip(self.columns, chain(below, repeat("")))
            ]
            at += 1
        for count, (number, cells) in enumerate(filter(self._is_variant, chain(rows[at + 1 :], filled)), 1):
            if count > MOST_ROWS:
                raise TaskError(
                    f"the table has more rows than the limit of {MOST_ROWS:,}. Split it",
                    f"в таблице больше {MOST_ROWS} строк. Разделите её",
                )
            self._check_calculated(number, cells)
            yield self._variant(number, count, [cell.strip() for cell in cells], taken)

    def _check_calculated(self, number: int, cells: list[str]) -> None:
        for column, cell in zip(self.columns, cells):
            is_text = column.key.startswith("title") or not (self.grid.is_workbook or "." in column.key)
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
        warnings = tuple(_as_fractions(values))
        return Variant(number, name, _folder(name, number, taken), values, fault, blanks, warnings)
