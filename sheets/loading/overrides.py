"""Values that replace the file's: from --set and --angle, a table of variants, or the live page."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from drafting.paper.title_block import Title
from sheets.errors import TaskError
from sheets.kinds import OPTION_TABLES
from sheets.task import drive, fields, units
from sheets.task.arithmetic import Numbers
from sheets.task.names import keyword, latin, suggestion
from sheets.task.options import SheetOptions, keys_of
from sheets.task.senses import sense_words
from sheets.task.syntax import Node
from solver.errors import Message

TABLES = {
    "drive": drive.KEYS,
    "title": keys_of(Title),
    "sheet": keys_of(SheetOptions),
    **{name: table.keys for name, table in OPTION_TABLES.items()},
}
RIVALS = (("omega", "rpm"), ("mu_v", "pb"), ("mu_a", "pi_b"))  # two ways to give one thing
FAR = 60  # times the file's value: variants differ by less, and units of length or per cents by 100 or more
BARE = re.compile(r"\d+(?:[.,]\d+)?")


def resolve(name: str, given: Collection[str]) -> tuple[str, str] | None:
    """The table and key that a name stands for. Names of [given] come first."""
    table, _, key = name.rpartition(".")
    table = keyword(table)
    own = _given_name(key, given) if table in ("", "given") else None
    if own is not None:
        return "given", own
    for candidate, keys in TABLES.items():
        if table in ("", candidate) and keyword(key) in keys:
            return candidate, keyword(key)
    return None


def _given_name(typed: str, given: Collection[str]) -> str | None:
    """Case is overlooked only where that leaves no doubt."""
    for spelling in (latin, keyword):
        alike = [name for name in given if spelling(name) == spelling(typed)]
        if len(alike) == 1:
            return alike[0]
    return None


def known_names(given: Collection[str]) -> list[str]:
    return [*given, *TABLES["drive"], *TABLES["title"]]


def target_of(name: str, given: Collection[str]) -> tuple[str, str]:
    if target := resolve(name, given):
        return target
    hint = suggestion(name, known_names(given))
    raise TaskError(
        f"`{name}` is neither in [given] nor a key that can be set. {hint.en}",
        f"`{name}` нет в [given], и это не ключ, который можно задать. {hint.ru}",
    )


def _rivals(key: str) -> tuple[str, ...]:
    return next((keys for keys in RIVALS if key in keys), (key,))


def _inherited(old: Node, value: str) -> str:
    """A bare speed keeps the sense that the file gives in words."""
    sense = sense_words(old)
    return value + sense[0] if sense and BARE.fullmatch(value.strip()) else value


def _written_unit(node: Node) -> re.Match[str] | None:
    """The unit of a value that is one number and a unit."""
    if isinstance(node.value, str) and (number := BARE.match(node.value)):
        return units.UNIT.fullmatch(node.value[number.end() :].strip())
    return None


def _bare_size(key: str, dimension: units.Dimension, file_unit: float) -> float:
    """In SI, the unit that a bare number is taken in."""
    if dimension.length:
        return file_unit
    if dimension == units.DEGREES.dimension:
        return units.DEGREE
    if key == "drive.rpm":
        return units.TURNS_A_MINUTE.size
    return 1.0


def _lost_unit(old: Node, new: Node, file_unit: float) -> Iterator[Message]:
    written = _written_unit(old)
    if not written or not BARE.fullmatch(str(new.value).strip()):
        return
    unit = units.meaning(written)
    if unit.size != _bare_size(new.key, unit.dimension, file_unit):
        yield Message(
            f"{new.key} is in `{written[0]}` in the file, but the new value has no unit "
            "and is not read so. Add the unit if you mean it",
            f"{new.key} задано в файле в `{written[0]}`, а новое значение без единицы читается иначе. "
            "Допишите единицу, если она нужна",
        )


class Applied(NamedTuple):
    move: Node | None  # a new working position, which is not put in the tables: the sketch needs the old
    given: list[str]  # the names of [given] that were set
    warnings: list[Message]
    replaced: list[tuple[Node, Node]]  # sizes and speeds: the file's, and what took the place of each


def apply(top: dict[str, Node], overrides: Mapping[str, str | float], unit: float) -> Applied:
    """Changes the tables in place."""
    given = fields.entries(top.get("given"))
    angle_names = _angle_names(top["drive"])
    applied = Applied(move=None, given=[], warnings=[], replaced=[])
    for (table, key), value in _by_target(overrides, given).items():
        new = Node(value, f"{table}.{key}", None)
        if table == "drive" and key in ("angle", "position"):
            applied = applied._replace(move=new)
            continue
        displaced = _put(top, table, key, new)
        if table == "given":
            applied.given.append(key)
        if table not in ("given", "drive"):
            continue
        for name, old in displaced.items():
            if table == "drive":
                new.value = _inherited(old, value)
            applied.warnings.extend(_lost_unit(old, new, unit))
            if keyword(name) == keyword(key) and key not in angle_names:
                applied.replaced.append((old, new))
    return applied


def _angle_names(table: Node) -> list[str]:
    """What [drive] gives as its angle: a name there may rightly change many times over."""
    return [str(node.value) for key, node in fields.entries(table).items() if keyword(key) == "angle"]


def _by_target(overrides: Mapping[str, str | float], given: Collection[str]) -> dict[tuple[str, str], str]:
    values = {target_of(name, given): str(value) for name, value in overrides.items()}
    if ("drive", "omega") in values and ("drive", "rpm") in values:
        raise TaskError("both `omega` and `rpm` are given. Keep one", "заданы и `omega`, и `rpm`. Оставьте что-то одно")
    return values


def _put(top: dict[str, Node], table: str, key: str, new: Node) -> dict[str, Node]:
    """Sets a key, and returns the entries that gave way to it: its own, and its rivals'."""
    entries = fields.entries(top.setdefault(table, Node({}, table, None)))
    rivals = [name for name in entries if keyword(name) in _rivals(key)]
    names = [key] if table == "given" else rivals
    displaced = {name: entries.pop(name) for name in names}
    entries[key] = new
    return displaced


def _ratio(old: Node, new: Node, numbers: Numbers) -> float:
    """Of the new value to the old; 1 where the two cannot be compared."""
    try:
        before, after = numbers.quantity(old), numbers.quantity(new)
    except TaskError:
        return 1.0
    if not before.value or not after.value:
        return 1.0
    if before.dimension == after.dimension:
        return abs(after.value / before.value)
    if {before.dimension, after.dimension} == {units.PLAIN, *units.LENGTH.dimensions}:
        return abs(numbers.read(new, units.LENGTH) / numbers.read(old, units.LENGTH))
    return 1.0


def far_values(applied: Applied, numbers: Numbers) -> Iterator[Message]:
    """Millimetres taken for metres, or per cents for a fraction, give no error: only a wrong answer."""
    for old, new in applied.replaced:
        ratio = _ratio(old, new, numbers)
        if 1 / FAR < ratio < FAR:
            continue
        times = f"{max(ratio, 1 / ratio):.0f}"
        en, ru = ("larger", "больше") if ratio > 1 else ("smaller", "меньше")
        yield Message(
            f"{new.key} = {new.value} is {times} times {en} than the file's {old.value}. Check its unit",
            f"{new.key} = {new.value} {ru} значения из файла ({old.value}) в {times} раз. Проверьте единицу",
        )
