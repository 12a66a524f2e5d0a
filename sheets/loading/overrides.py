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
    if table in ("", "given"):
        for spelling in (latin, keyword):
            if len(alike := [own for own in given if spelling(own) == spelling(key)]) == 1:
                return "given", alike[0]
    return next(
        ((own, keyword(key)) for own, keys in TABLES.items() if table in ("", own) and keyword(key) in keys), None
    )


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
    sense = drive.SENSE.search(old.value[-80:]) if isinstance(old.value, str) else None
    return value + sense[0] if sense and BARE.fullmatch(value.strip()) else value


def _lost_unit(old: Node, new: Node, unit: float) -> Message | None:
    stated = BARE.match(old.value) if isinstance(old.value, str) and BARE.fullmatch(str(new.value).strip()) else None
    match = stated and units.UNIT.fullmatch(stated.string[stated.end() :].strip())
    if not match:
        return None
    size, powers = units.meaning(match)
    usual = (
        unit
        if powers[0]
        else units.DEGREE
        if powers == (0, 1, 0)
        else units.RPM.bare
        if new.key == "drive.rpm"
        else 1.0
    )
    return (
        None
        if size == usual
        else Message(
            f"{new.key} is in `{match[0]}` in the file, but the new value has no unit "
            "and is not read so. Add the unit if you mean it",
            f"{new.key} задано в файле в `{match[0]}`, а новое значение без единицы читается иначе. "
            "Допишите единицу, если она нужна",
        )
    )


class Applied(NamedTuple):
    move: Node | None  # a new working position, which is not put in the tables: the sketch needs the old
    given: list[str]  # the names of [given] that were set
    warnings: list[Message]
    replaced: list[tuple[Node, Node]]  # sizes and speeds: the file's, and what took the place of each


def apply(top: dict[str, Node], overrides: Mapping[str, str | float], unit: float) -> Applied:
    """Changes the tables in place."""
    given, move, warnings = fields.entries(top.get("given")), None, list[Message]()
    pairs: list[tuple[Node, Node]] = []
    placing = [str(node.value) for key, node in fields.entries(top["drive"]).items() if keyword(key) == "angle"]
    nodes = {target_of(name, given): str(value) for name, value in overrides.items()}
    if all(("drive", key) in nodes for key in RIVALS[0]):
        raise TaskError("both `omega` and `rpm` are given. Keep one", "заданы и `omega`, и `rpm`. Оставьте что-то одно")
    for (table, key), value in nodes.items():
        node = Node(value, f"{table}.{key}", None)
        if table == "drive" and key in ("angle", "position"):
            move = node
            continue
        entries = fields.entries(top.setdefault(table, Node({}, table, None)))
        replaced = [key] if table == "given" else [old for old in entries if keyword(old) in _rivals(key)]
        for name in replaced:
            old = entries.pop(name)
            node.value = _inherited(old, value) if table == "drive" else value
            warnings += filter(None, [_lost_unit(old, node, unit)] if table in ("given", "drive") else [])
            if table in ("given", "drive") and keyword(name) == keyword(key) and key not in placing:
                pairs.append((old, node))
        entries[key] = node
    return Applied(move, [key for table, key in nodes if table == "given"], warnings, pairs)


def _ratio(old: Node, new: Node, numbers: Numbers) -> float:
    """Of the new value to the old; 1 where the two cannot be compared."""
    try:
        before, after = numbers.quantity(old), numbers.quantity(new)
    except TaskError:
        return 1.0
    if not before.value or not after.value:
        return 1.0
    if before.powers == after.powers:
        return abs(after.value / before.value)
    if {before.powers, after.powers} == {units.PLAIN, *units.LENGTH.powers}:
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
