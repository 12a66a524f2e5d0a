"""[find]: names that stand among the given ones, with rough values until they are found."""

import math
from dataclasses import replace
from typing import NamedTuple

from . import fields, units
from .arithmetic import Numbers
from .expression import NUMBER
from .names import latin
from .syntax import Node, twice
from .units import PLAIN, Measure

SHOWN_DIGITS = 6
# The scales of unknowns whose rough value says nothing of how far they may go.
ANGLE_SCALE = 45.0  # degrees
OFFSET_SCALE = 0.1  # of the mechanism's size, for a length that is roughly zero


class Unknown(NamedTuple):
    """Its values are counted as a bare number would be: lengths in the file's unit, angles in degrees."""

    name: str
    node: Node
    rough: float
    scale: float  # a change of this size is a large one
    suffix: str = ""  # the unit that keeps the kind which the rough value was typed with
    factor: float = 1.0  # to that unit

    def at(self, value: float) -> Node:
        return replace(self.node, value=f"{value * self.factor!r} {self.suffix}".strip())

    def typed(self, value: float) -> str:
        text = f"{value:.{SHOWN_DIGITS}g}"
        return text if self.suffix in ("", "mm", "°") else f"{text} {self.suffix}"


def with_rough_values(top: dict[str, Node]) -> dict[str, Node]:
    """The names of [given], and then those of [find]."""
    given, unknowns = fields.entries(top.get("given")), fields.entries(top.get("find"))
    by_spelling = {latin(name): node for name, node in given.items()}
    for name, node in unknowns.items():
        if latin(name) in by_spelling:
            raise twice(by_spelling[latin(name)], node)
    return given | unknowns


def read_unknown(name: str, numbers: Numbers, used_as: Measure | None, size: float) -> Unknown:
    """`used_as` is what a bare one is taken for, and `size` the mechanism's."""
    node, found = numbers.given[latin(name)], numbers.named(latin(name))
    offset_scale = OFFSET_SCALE * size / numbers.unit
    if found.dimension in units.LENGTH.dimensions:
        rough = found.value / numbers.unit
        return Unknown(name, node, rough, abs(rough) or offset_scale, "mm", numbers.unit / units.LENGTHS["mm"])
    if found.dimension in units.ANGLE.dimensions:
        return Unknown(name, node, math.degrees(found.value), ANGLE_SCALE, "°")
    if found.dimension != PLAIN:
        return _in_own_unit(name, node, found.value)
    if used_as is units.ANGLE:
        return Unknown(name, node, found.value, ANGLE_SCALE)
    return Unknown(name, node, found.value, abs(found.value) or (offset_scale if used_as is units.LENGTH else 1.0))


def _in_own_unit(name: str, node: Node, value: float) -> Unknown:
    text = fields.text(node).strip().lstrip("+-−")
    number = NUMBER.match(text)
    unit = units.UNIT.fullmatch(text[number.end() :].strip()) if number else None
    if not unit:
        raise node.fault(
            "a rough value of this kind must be one number with its unit",
            "приближённое значение такой величины задаётся одним числом с единицей",
        )
    rough = value / units.meaning(unit).size
    return Unknown(name, node, rough, abs(rough) or 1.0, unit[0])
