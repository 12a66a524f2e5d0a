"""[title], [sheet] and [cycle]."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from dataclasses import fields as dataclass_fields
from typing import Any

from solver import Mechanism

from . import fields, units
from .arithmetic import Numbers
from .names import keyword
from .syntax import Node

PAPERS = {"A0": (1189, 841), "A1": (841, 594), "A2": (594, 420), "A3": (420, 297), "A4": (210, 297)}
LANGUAGES = {"ru": "ru", "en": "en", "russian": "ru", "english": "en", "русский": "ru"}
METHODS = {
    "chords": "chords",
    "tangents": "tangents",
    "хорд": "chords",
    "хорды": "chords",
    "касательных": "tangents",
    "касательные": "tangents",
}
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
LONGEST_TITLE = 1000


@dataclass(frozen=True)
class Title:
    name: str = ""
    document: str = ""
    designation: str = ""
    author: str = ""
    checker: str = ""
    organisation: str = ""
    group: str = ""
    date: str = ""
    letter: str = ""
    mass: str = ""
    scale: str = ""
    sheet: str = ""
    sheets: str = ""
    pis: str = ""
    module: str = ""
    shelf: str = ""
    part: str = ""
    strip: bool = True


@dataclass(frozen=True)
class SheetOptions:
    paper: str = "A1"
    language: str = "ru"
    mu_l: float | None = None
    mu_v: float | None = None
    mu_a: float | None = None
    pb: float | None = None  # mm
    pi_b: float | None = None


@dataclass(frozen=True)
class CycleOptions:
    positions: int = 12
    output: int | None = None
    start: float | None = None  # None: the extreme position
    method: str = "chords"
    accelerations: tuple[str, ...] | None = None
    traces: tuple[str, ...] | None = None
    hodograph: str | None = None
    range: tuple[float, float] | None = None


def keys_of(options: type) -> list[str]:
    return [field.name for field in dataclass_fields(options)]


def read_title(node: Node | None) -> Title:
    values: dict[str, Any] = {}
    for key, child in fields.table(node, keys_of(Title)).items():
        if len(fields.text(child)) > LONGEST_TITLE:
            raise child.fault(
                f"the text is longer than the limit of {LONGEST_TITLE} characters",
                f"текст длиннее предела в {LONGEST_TITLE} знаков",
            )
        values[key] = fields.word(child, TRUTH) if key == "strip" else fields.text(child)
    return Title(**values)


def read_sheet(node: Node | None, numbers: Numbers) -> SheetOptions:
    table = fields.table(node, keys_of(SheetOptions))
    values: dict[str, Any] = {}
    for key, child in table.items():
        if key in ("paper", "language"):
            values[key] = fields.word(child, LANGUAGES if key == "language" else {name: name for name in PAPERS})
            continue
        if key.startswith("mu"):
            values[key] = numbers.read(
                replace(child, value=PER_MILLIMETRE.sub("", fields.text(child)[:300])), units.NUMBER
            )
        else:
            values[key] = numbers.read(child, units.ON_PAPER) * 1000
        if values[key] <= 0:
            raise child.fault("it must be above zero", "значение должно быть больше нуля")
    for mu, length in (("mu_v", "pb"), ("mu_a", "pi_b")):
        if mu in table and length in table:
            raise table[length].fault(
                f"`{mu}` and `{length}` both fix the same scale. Keep one",
                f"`{mu}` и `{length}` задают один и тот же масштаб. Оставьте что-то одно",
            )
    return SheetOptions(**values)


def read_cycle(node: Node | None, numbers: Numbers, mechanism: Mechanism) -> CycleOptions:
    kind = units.ANGLE if mechanism.turns else units.LENGTH
    points = {name for shape in mechanism.shapes.values() for name in shape}

    def position(item: Node) -> str:
        typed = fields.text(item).rstrip("'′’")
        return str(numbers.whole(replace(item, value=typed), 0, 72)) + "′" * (typed != item.value)

    def output(item: Node) -> int:
        if (link := numbers.whole(item, 1)) not in mechanism.links:
            raise item.fault(
                f"there is no link {link}. Name one from [links]", f"звена {link} нет. Укажите одно из [links]"
            )
        return link

    def point(item: Node) -> str:
        return fields.point(fields.text(item), item, points)

    readers: dict[str, Callable[[Node], Any]] = {
        "positions": lambda n: numbers.whole(n, 6, 72),
        "output": output,
        "start": lambda n: (
            None if keyword(fields.text(n)) in ("extreme", keyword("крайнее")) else numbers.read(n, kind)
        ),
        "method": lambda n: fields.word(n, METHODS),
        "accelerations": lambda n: tuple(dict.fromkeys(map(position, fields.items(n)))),
        "traces": lambda n: tuple(dict.fromkeys(map(point, fields.items(n)))),
        "hodograph": point,
        "range": lambda n: tuple(numbers.read(end, kind) for end in fields.two(n)),
    }
    return CycleOptions(**{key: readers[key](child) for key, child in fields.table(node, list(readers)).items()})
