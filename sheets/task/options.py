"""[title] and [sheet], and what the tables of the kinds of sheet are read with."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from dataclasses import fields as dataclass_fields
from typing import Any

from drafting.paper.frame import PAPERS
from drafting.paper.title_block import Title
from sheets.errors import TaskError

from . import fields, units
from .arithmetic import Numbers
from .syntax import Node, parse

LANGUAGES = {"ru": "ru", "en": "en", "russian": "ru", "english": "en", "русский": "ru"}
TRUTH = {
    "true": True,
    "false": False,
    "yes": True,
    "no": False,
    "да": True,
    "нет": False,
    "истина": True,
    "ложь": False,
    "1": True,
    "0": False,
}
PER_MILLIMETRE = re.compile(r"\s*\(?[mм](?:[/·][sсc][-⁻^]?[12¹²]?)?\)?\s*/\s*(?:mm|мм)\s*$", re.I)
RATIO = re.compile(r"\s*[MМ]?\s*(\d+(?:[.,]\d+)?)\s*:\s*(\d+(?:[.,]\d+)?)\s*", re.I)
BRACKETED = re.compile(r"\s*\[.*\]\s*")
SCALE_KEYS = {"l": ("mu_l",), "v": ("mu_v", "pb"), "a": ("mu_a", "pi_b")}
QUOTED_LIST = re.compile(r"""\s*\[\s*["']""")
LONGEST_TITLE = 1000
MOST_SOURCES = 100


@dataclass(frozen=True)
class Scales:
    """Coefficients that a table fixes: outright, or by the length of the driving point's vector."""

    mu_l: float | None = None
    mu_v: float | None = None
    mu_a: float | None = None
    pb: float | None = None  # mm
    pi_b: float | None = None


@dataclass(frozen=True)
class SheetOptions(Scales):
    paper: str = "A1"
    language: str = "ru"
    omit: tuple[str, ...] = ()


def keys_of(options: type) -> list[str]:
    return [field.name for field in dataclass_fields(options)]


def _title_text(node: Node) -> str:
    if len(fields.text(node)) > LONGEST_TITLE:
        raise node.fault(
            f"the text is longer than the limit of {LONGEST_TITLE} characters",
            f"текст длиннее предела в {LONGEST_TITLE} знаков",
        )
    return fields.text(node)


def _sources(node: Node) -> str:
    """A list, or a text with a source on each line. A source may have brackets of its own."""
    if isinstance(node.value, str) and QUOTED_LIST.match(node.value):
        node = as_list(node)
    if isinstance(node.value, list):
        items = node.value
    else:
        items = [replace(node, value=line) for line in fields.text(node).splitlines()]
    if len(items) > MOST_SOURCES:
        raise node.fault(
            f"the list is longer than the limit of {MOST_SOURCES} sources. Shorten it",
            f"список длиннее предела в {MOST_SOURCES} источников. Сократите его",
        )
    lines = (" ".join(_title_text(item).splitlines()).strip() for item in items)
    return "\n".join(filter(None, lines))


def read_title(node: Node | None) -> Title:
    values: dict[str, Any] = {}
    for key, child in fields.table(node, keys_of(Title)).items():
        if key == "strip":
            values[key] = fields.word(child, TRUTH)
        elif key == "sources":
            values[key] = _sources(child)
        else:
            values[key] = _title_text(child)
    return Title(**values)


def _scale(key: str, node: Node, numbers: Numbers) -> float:
    """A coefficient, or the length in mm of the vector that sets one."""
    text = fields.text(node)[:300]
    if ratio := RATIO.fullmatch(text):
        if key != "mu_l":
            raise node.fault(
                "only `mu_l` can be a ratio such as 1:2. Give one number",
                "отношением вида 1:2 задаётся только `mu_l`. Укажите одно число",
            )
        drawn, real = (float(side.replace(",", ".")) for side in ratio.groups())
        value = real / drawn / 1000 if drawn else 0.0
    elif key.startswith("mu"):
        value = numbers.read(replace(node, value=PER_MILLIMETRE.sub("", text)), units.NUMBER)
    else:
        value = numbers.read(node, units.ON_PAPER) * 1000
    if value <= 0:
        raise node.fault("it must be above zero", "значение должно быть больше нуля")
    return value


def read_scales(table: Mapping[str, Node], numbers: Numbers) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for keys in SCALE_KEYS.values():
        stated = [key for key in keys if key in table]
        found |= {key: _scale(key, table[key], numbers) for key in stated}
        if len(stated) > 1:
            mu, length = stated
            raise table[length].fault(
                f"`{mu}` and `{length}` both fix the same scale. Keep one",
                f"`{mu}` и `{length}` задают один и тот же масштаб. Оставьте что-то одно",
            )
    return found


def read_sheet(node: Node | None, numbers: Numbers, omittable: Collection[str]) -> SheetOptions:
    table = fields.table(node, keys_of(SheetOptions))
    values = read_scales(table, numbers)
    for key, known in (("paper", {name: name for name in PAPERS}), ("language", LANGUAGES)):
        if key in table:
            values[key] = fields.word(table[key], known)
    if "omit" in table:
        views = {name: name for name in omittable}
        values["omit"] = tuple(fields.word(item, views) for item in fields.items(as_list(table["omit"])))
    return SheetOptions(**values)


def as_list(node: Node) -> Node:
    """A list that comes as text, from --set or a table's cell, may be typed as in a file."""
    if not (isinstance(node.value, str) and BRACKETED.fullmatch(node.value)):
        return node
    try:
        items = fields.items(fields.entries(parse(f"list = {node.value}"))["list"])
    except TaskError as error:
        raise node.fault(*error.message) from None
    return replace(node, value=[_placed_at(node, item) for item in items])


def _placed_at(node: Node, item: Node) -> Node:
    """The item, with the node's key and line for its faults."""
    if isinstance(item.value, list):
        return replace(node, value=[_placed_at(node, inner) for inner in item.value])
    return replace(node, value=item.value)
