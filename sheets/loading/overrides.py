"""Values that replace the file's: from --set and --angle, a table of variants, or the live page."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from sheets.errors import TaskError
from sheets.task import fields, units
from sheets.task.arithmetic import Numbers
from sheets.task.names import keyword
from sheets.task.senses import sense_words
from sheets.task.syntax import Node
from solver.errors import Message

from .machine_keys import entries_of, is_nested
from .symbols import NAMING_TABLES, Names, names_of, target_of

RIVALS = (("omega", "rpm"), ("mu_v", "pb"), ("mu_a", "pi_b"), ("mass", "weight"))  # two ways to give one thing
FAR = 60  # times the file's value: variants differ by less, and units of length or per cents by 100 or more
AMOUNTS = ("mass", "weight", "inertia", "force", "moment", "pressure", "bore")  # of a mass or a load
BARE = re.compile(r"\d+(?:[.,]\d+)?")


def _rivals(key: str) -> tuple[str, ...]:
    return next((keys for keys in RIVALS if key in keys), (key,))


def _inherited(old: Node, value: str) -> str:
    """A speed with no sign or sense keeps the sense that the file gives in words."""
    sense = sense_words(old)
    is_unsigned = BARE.fullmatch(value.strip()) or _written_unit(Node(value.strip(), old.key, None))
    return value + sense[0] if sense and is_unsigned else value


def _written_unit(node: Node) -> re.Match[str] | None:
    """The unit of a value that is one number and a unit."""
    if isinstance(node.value, str) and (number := BARE.match(node.value)):
        return units.UNIT.fullmatch(node.value[number.end() :].strip())
    return None


def _bare_size(key: str, dimension: units.Dimension, file_unit: float) -> float:
    """In SI, the unit that a bare number is taken in."""
    if dimension.mass:
        return 1.0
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
    given: list[str]  # the names of [given] and [find] that were set
    warnings: list[Message]
    replaced: list[tuple[Node, Node]]  # sizes and speeds: the file's, and what took the place of each


def apply(top: dict[str, Node], overrides: Mapping[str, str | float], unit: float) -> Applied:
    """Changes the tables in place."""
    angle_names = _angle_names(top["drive"])
    applied = Applied(move=None, given=[], warnings=[], replaced=[])
    for (table, key), value in _by_target(overrides, names_of(top)).items():
        new = Node(value, f"{table}.{key}".lstrip("."), None)
        if table == "drive" and key in ("angle", "position"):
            applied = applied._replace(move=new)
            continue
        displaced = _put(top, table, key, new)
        if table in NAMING_TABLES:
            applied.given.append(key)
        if table not in (*NAMING_TABLES, "drive") and not (is_nested(table) and key in AMOUNTS):
            continue
        for name, old in displaced.items():
            if table == "drive":
                new.value = _inherited(old, value)
            if keyword(name) != keyword(key):
                continue  # a rival, whose unit and size say nothing of the new value's
            applied.warnings.extend(_lost_unit(old, new, unit))
            if key not in angle_names:
                applied.replaced.append((old, new))
    return applied


def _angle_names(table: Node) -> list[str]:
    """What [drive] gives as its angle: a name there may rightly change many times over."""
    return [str(node.value) for key, node in fields.entries(table).items() if keyword(key) == "angle"]


def _by_target(overrides: Mapping[str, str | float], names: Names) -> dict[tuple[str, str], str]:
    values = {target_of(name, names): str(value) for name, value in overrides.items()}
    if ("drive", "omega") in values and ("drive", "rpm") in values:
        raise TaskError("both `omega` and `rpm` are given. Keep one", "заданы и `omega`, и `rpm`. Оставьте что-то одно")
    return values


def _entries(top: dict[str, Node], table: str) -> dict[str, Node]:
    if is_nested(table):
        return entries_of(top, table)
    return fields.entries(top.setdefault(table, Node({}, table, None))) if table else top


def _put(top: dict[str, Node], table: str, key: str, new: Node) -> dict[str, Node]:
    """Sets a key, and returns the entries that gave way to it: its own, and its rivals'."""
    entries = _entries(top, table)
    rivals = [name for name in entries if keyword(name) in _rivals(key)]
    names = [key] if table in NAMING_TABLES else rivals
    displaced = {name: entries[name] for name in names}
    for name in displaced.keys() - {key}:  # the key itself keeps its place, since values are listed in the file's order
        del entries[name]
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
    if units.PLAIN in (before.dimension, after.dimension) and (before.dimension.mass or after.dimension.mass):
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
