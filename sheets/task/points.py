"""Points given by coordinates, by distance and angle, or by two distances."""

import cmath
import math

from solver.errors import Message

from . import fields, units
from .arithmetic import Numbers
from .names import keyword
from .syntax import Node

SIDES = {"left": 1, "right": -1, "слева": 1, "справа": -1}
POLAR = ("from", "length", "angle")
NEARLY_FLAT = 0.02  # a miss within this share of the longest side may come of rounded lengths


def locate(nodes: dict[str, Node], numbers: Numbers, known: dict[str, complex]) -> dict[str, complex]:
    """The places of these points, in their order. They may refer to each other and to `known`."""
    names = {*nodes, *known}
    needs = {name: _references(node, names) for name, node in nodes.items()}
    places: dict[str, complex] = {}
    for goal in nodes:
        trail = dict.fromkeys([goal])
        while trail:
            name = next(reversed(trail))
            missing = [n for n in needs[name] if n not in places and n in nodes]
            if not missing:
                bases = [places[n] if n in places else known[n] for n in needs[name]]
                places[name] = _place(nodes[name], bases, needs[name], numbers)
                del trail[name]
            elif missing[0] in trail:
                circle = " → ".join([*trail, missing[0]][-10:])
                raise nodes[name].fault(
                    f"the points are placed from each other: {circle}. Give one as [x, y]",
                    f"точки заданы друг через друга: {circle}. Задайте одну как [x, y]",
                )
            else:
                trail[missing[0]] = None
    return {name: places[name] for name in nodes}


def _is_polar(node: Node) -> bool:
    keys = [keyword(key) for key in fields.entries(node)]
    return any(key in POLAR for key in keys) or len(keys) - ("side" in keys) != 2


def _distances(node: Node) -> dict[str, Node]:
    return {key: child for key, child in fields.entries(node).items() if keyword(key) != "side"}


def _references(node: Node, names: set[str]) -> list[str]:
    if not isinstance(node.value, dict):
        return []
    if _is_polar(node):
        start = fields.table(node, POLAR, POLAR[:2])["from"]
        return [fields.point(fields.text(start), start, names)]
    return [fields.point(key, child, names) for key, child in _distances(node).items()]


def _in_line(node: Node, names: list[str], way: complex) -> Message:
    """How to write the point if it lies this way from the first of the two that it is measured from."""
    length = next(iter(_distances(node).values())).value
    angle = round(math.degrees(cmath.phase(way)), 6) % 360
    line = f'{node.key.rpartition(".")[2]} = {{ from = "{names[0]}", length = "{length}", angle = {angle:.9g} }}'
    return Message(
        f". A point in line with {names[0]} and {names[1]} is written `{line}`",
        f". Точку на одной прямой с {names[0]} и {names[1]} задают так: `{line}`",
    )


def _place(node: Node, bases: list[complex], names: list[str], numbers: Numbers) -> complex:
    if isinstance(node.value, str):
        return complex(numbers.read(node, units.LENGTH))
    if isinstance(node.value, list):
        return fields.place(node, numbers)
    if len(bases) == 1:
        polar = fields.table(node, POLAR)
        angle = numbers.read(polar["angle"], units.ANGLE) if "angle" in polar else 0.0
        return bases[0] + cmath.rect(numbers.read(polar["length"], units.LENGTH), angle)
    near, far = (numbers.read(child, units.LENGTH) for child in _distances(node).values())
    span = abs(bases[1] - bases[0])
    gap = max(span - near - far, abs(near - far) - span)
    if gap > 1e-9 * span or span == 0:
        hint = Message("", "")
        if span and gap < NEARLY_FLAT * max(span, near, far):
            behind = far > max(near, span)
            hint = _in_line(node, names, (bases[0] - bases[1]) if behind else (bases[1] - bases[0]))
        raise node.fault(
            f"no point lies at these distances from {names[0]} and {names[1]}: the triangle misses "
            f"by {gap * 1000:.4g} mm. Check the lengths{hint.en}",
            f"нет точки на таких расстояниях от {names[0]} и {names[1]}: треугольник не сходится "
            f"на {gap * 1000:.4g} мм. Проверьте длины{hint.ru}",
        )
    along = (span**2 + near**2 - far**2) / (2 * span)
    across = math.sqrt(max(0.0, near**2 - along**2)) if gap < -1e-9 * span else 0.0
    side = next((child for key, child in node.value.items() if keyword(key) == "side"), None)
    if side is None and across:
        raise node.fault(
            f'two points lie at these distances. Add side = "left" or "right" of {"→".join(names)}',
            f'таких точек две. Добавьте side = "left" или "right" относительно {"→".join(names)}',
        )
    return bases[0] + (bases[1] - bases[0]) / span * complex(along, across * (fields.word(side, SIDES) if side else 1))
