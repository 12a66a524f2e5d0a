"""Sizes and speeds that can be solved as they stand, but are likely not what the assignment says."""

import math
import re
from collections.abc import Iterator

from sheets.task import fields, units
from sheets.task.arithmetic import Numbers
from sheets.task.names import distance_ends, keyword, latin
from sheets.task.syntax import Node
from solver import Mechanism
from solver.errors import Message

from .symbols import spelt_out

SAME_LENGTH = 1e-3  # relative: a length that is given for reference may be rounded
OF_A_MASS = re.compile(r"(?:m|G|[JI]_?S?)_?\d{1,3}")
OTHER_SPEED = {"omega": (re.compile(r"n\d*"), "rpm"), "rpm": (re.compile(r"(?:omega|w)\d*"), "omega")}
SPEED_UNITS = {"omega": Message("rad/s", "рад/с"), "rpm": Message("rpm", "об/мин")}
LINEAR_STROKE = re.compile(r"[HhSs]\d*")


def slips(top: dict[str, Node], numbers: Numbers, mechanism: Mechanism, told: list[str]) -> Iterator[Message]:
    """Once the whole task is read. `told` are the names that are reported as unused already."""
    yield from _speed_in_other_unit(top["drive"], numbers)
    yield from _stroke_as_angle(top.get("require"), numbers)
    for name in fields.entries(top.get("given")):
        if latin(name) not in numbers.used and name not in told:
            yield from _left_out(name, numbers, mechanism)


def _bare_name(node: Node, numbers: Numbers) -> str:
    """The name that is the whole value, if it has no unit and is no formula."""
    name = latin(str(node.value))
    if name not in numbers.given or numbers.named(name).dimension != units.PLAIN:
        return ""
    return "" if re.search(r"[*·/]", str(numbers.given[name].value)) else name


def _speed_in_other_unit(drive: Node, numbers: Numbers) -> Iterator[Message]:
    for key, node in fields.entries(drive).items():
        if keyword(key) not in OTHER_SPEED:
            continue
        symbol, other = OTHER_SPEED[keyword(key)]
        if symbol.fullmatch(spelt_out(name := _bare_name(node, numbers))):
            taken, usual = SPEED_UNITS[keyword(key)], SPEED_UNITS[other]
            yield Message(
                f"{node.key}: `{name}` has no unit, and is taken in {taken.en}. If it is in {usual.en}, "
                f'write {other} = "{name}"',
                f"{node.key}: `{name}` задано без единицы и принято в {taken.ru}. Если это {usual.ru}, "
                f'напишите {other} = "{name}"',
            )


def _stroke_as_angle(require: Node | None, numbers: Numbers) -> Iterator[Message]:
    for key, node in fields.entries(require).items():
        is_angle = keyword(key) == "stroke" and (node, units.ANGLE) in numbers.bare_uses
        if is_angle and LINEAR_STROKE.fullmatch(name := _bare_name(node, numbers)):
            yield Message(
                f"{node.key}: the output swings, so `{name}` is taken in degrees. "
                "If it is a length, name a slider or a point as `output` in [cycle]",
                f"{node.key}: выходное звено качается, поэтому `{name}` принято в градусах. "
                "Если это длина, укажите ползун или точку как `output` в [cycle]",
            )


def _distance(name: str, mechanism: Mechanism) -> float | None:
    for start, end in distance_ends(name):
        for shape in mechanism.shapes.values():
            if start in shape and end in shape:
                return abs(shape[end] - shape[start])
    return None


def _is_contradicted(name: str, numbers: Numbers, mechanism: Mechanism) -> bool:
    """Whether the name is a distance or a ratio of two, and the links have another."""
    stated, (above, is_ratio, below) = numbers.named(name), name.partition("/")
    length = _distance(above, mechanism)
    divisor = _distance(below, mechanism) if is_ratio else numbers.unit if stated.dimension == units.PLAIN else 1.0
    if length is None or not divisor:
        return False
    return not math.isclose(length / divisor, stated.value, rel_tol=SAME_LENGTH)


def _left_out(name: str, numbers: Numbers, mechanism: Mechanism) -> Iterator[Message]:
    """l_AS2 in [given] does not place S2, nor does m2 give link 2 its mass."""
    if _is_contradicted(latin(name), numbers, mechanism):
        table = "[links]"
    elif numbers.namesakes.loaded and OF_A_MASS.fullmatch(latin(name)):
        table = "[masses]"
    else:
        return
    yield Message(
        f"`{name}` is given, but nothing uses it, so it has no effect. Use it in {table}, or remove it",
        f"`{name}` задано, но нигде не используется и ни на что не влияет. Подставьте его в {table} или уберите",
    )
