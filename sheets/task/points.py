"""Points given by coordinates, by distance and angle, or by two distances."""

import cmath
import math
from collections.abc import Collection, Iterator, Mapping

from sheets.errors import TaskError
from solver.errors import Message

from . import fields, units
from .arithmetic import Numbers
from .names import keyword
from .syntax import Node

SIDES = {"left": 1, "right": -1, "слева": 1, "справа": -1}
POLAR = ("from", "length", "angle")
NEARLY_FLAT = 0.02  # a miss within this share of the longest side may come of rounded lengths
FLAT = 1e-9  # a miss within this share of the base is floating-point error
LONGEST_CIRCLE = 10  # names in a message


def locate(
    nodes: dict[str, Node], numbers: Numbers, known: Mapping[str, complex], wanted: Collection[str] | None = None
) -> dict[str, complex]:
    """The places of these points, or of the `wanted` ones. They may refer to each other and to `known`."""
    goals = nodes if wanted is None else wanted
    names = dict.fromkeys([*nodes, *known])  # ordered, since a message may list them
    needs = {name: _references(node, names) for name, node in nodes.items()}
    places: dict[str, complex] = {}

    def place_of(name: str) -> complex:
        return places[name] if name in places else known[name]

    for name in _in_order(nodes, needs, goals):
        bases = [place_of(base) for base in needs[name]]
        places[name] = _place(nodes[name], bases, needs[name], numbers)
    return {name: place_of(name) for name in goals}


def _in_order(nodes: dict[str, Node], needs: dict[str, list[str]], goals: Collection[str]) -> Iterator[str]:
    """Each point after those that it is measured from. No recursion, since a chain may be long."""
    waiting = set(nodes)
    for goal in goals:
        trail = [goal] if goal in waiting else []
        while trail:
            name = trail[-1]
            missing = [base for base in needs[name] if base in waiting]
            if not missing:
                waiting.remove(name)
                yield trail.pop()
            elif missing[0] in trail:
                raise _circular(nodes[name], [*trail, missing[0]])
            else:
                trail.append(missing[0])


def _circular(node: Node, trail: list[str]) -> TaskError:
    circle = " → ".join(trail[-LONGEST_CIRCLE:])
    return node.fault(
        f"the points are placed from each other: {circle}. Give one as [x, y]",
        f"точки заданы друг через друга: {circle}. Задайте одну как [x, y]",
    )


def _is_polar(node: Node) -> bool:
    keys = [keyword(key) for key in fields.entries(node)]
    if any(key in POLAR for key in keys):
        return True
    # What cannot be two distances is read as polar, whose check names the wrong key.
    return len(keys) != (3 if "side" in keys else 2)


def _distances(node: Node) -> dict[str, Node]:
    return {key: child for key, child in fields.entries(node).items() if keyword(key) != "side"}


def _references(node: Node, names: Collection[str]) -> list[str]:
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
        return bases[0] + _polar_offset(node, numbers)
    return _by_distances(node, bases, names, numbers)


def _polar_offset(node: Node, numbers: Numbers) -> complex:
    polar = fields.table(node, POLAR)
    angle = numbers.read(polar["angle"], units.ANGLE) if "angle" in polar else 0.0
    return cmath.rect(numbers.read(polar["length"], units.LENGTH), angle)


def _by_distances(node: Node, bases: list[complex], names: list[str], numbers: Numbers) -> complex:
    """The apex of the triangle that stands on the two bases."""
    near, far = (numbers.read(child, units.LENGTH) for child in _distances(node).values())
    base = bases[1] - bases[0]
    span = abs(base)
    gap = max(span - near - far, abs(near - far) - span)  # above zero if the sides cannot meet
    if gap > FLAT * span or span == 0:
        hint = Message("", "")
        if span and gap < NEARLY_FLAT * max(span, near, far):
            behind = far > max(near, span)
            hint = _in_line(node, names, -base if behind else base)
        raise node.fault(
            f"no point lies at these distances from {names[0]} and {names[1]}: the triangle misses "
            f"by {gap * 1000:.4g} mm. Check the lengths{hint.en}",
            f"нет точки на таких расстояниях от {names[0]} и {names[1]}: треугольник не сходится "
            f"на {gap * 1000:.4g} мм. Проверьте длины{hint.ru}",
        )
    along = (span**2 + near**2 - far**2) / (2 * span)
    height = math.sqrt(max(0.0, near**2 - along**2)) if gap < -FLAT * span else 0.0
    return bases[0] + base / span * complex(along, height * _side(node, names, needed=height > 0))


def _side(node: Node, names: list[str], needed: bool) -> int:
    """1 for the left of the base, and -1 for its right."""
    for key, child in fields.entries(node).items():
        if keyword(key) == "side":
            return fields.word(child, SIDES)
    if needed:
        raise node.fault(
            f'two points lie at these distances. Add side = "left" or "right" of {"→".join(names)}',
            f'таких точек две. Добавьте side = "left" или "right" относительно {"→".join(names)}',
        )
    return 1
