"""[masses]."""

import re

from solver import Mass, Mechanism
from solver.errors import listed
from solver.linkage.loads import GRAVITY
from solver.linkage.mechanism import extent

from . import fields, units
from .arithmetic import Numbers
from .load_values import read_value
from .names import keyword
from .syntax import Node

KEYS = ("mass", "weight", "inertia")
ROD = ("rod", keyword("стержень"))
LINK_NUMBER = re.compile(r"[0-9]{1,3}")


def moving_link(number: int, node: Node, mechanism: Mechanism) -> int:
    """The link of this number, as the user numbers them."""
    moving = listed(link for link in mechanism.shapes if link)
    if number == mechanism.frame:
        raise node.fault(
            f"link {number} is the frame, which takes no mass or load. Name a moving link: {moving}",
            f"звено {number} — стойка, ей не задают ни массу, ни нагрузку. Укажите подвижное звено: {moving}",
        )
    if not number or number not in mechanism.links:
        raise node.fault(
            f"there is no link {number}. Name a moving link: {moving}",
            f"звена {number} нет. Укажите подвижное звено: {moving}",
        )
    return number


def _unsigned(node: Node, measure: units.Measure, numbers: Numbers) -> float:
    value = read_value(node, measure, numbers)
    if value < 0:
        raise node.fault(
            f"{measure.name.en} cannot be negative, but {node.value!r} is. Drop the minus",
            f"{measure.name.ru} не может быть меньше нуля, а задано {node.value!r}. Уберите минус",
        )
    return value


def _mass(table: dict[str, Node], numbers: Numbers, gravity: float) -> float:
    if "mass" in table and "weight" in table:
        raise table["weight"].fault(
            "both `mass` and `weight` are given. Keep one", "заданы и `mass`, и `weight`. Оставьте что-то одно"
        )
    if "weight" in table:
        # A mechanism that lies flat was still weighed on Earth.
        return _unsigned(table["weight"], units.FORCE, numbers) / (gravity or GRAVITY)
    return _unsigned(table["mass"], units.MASS, numbers) if "mass" in table else 0.0


def _rod_inertia(node: Node, mass: float, points: list[complex]) -> float:
    if not mass:
        raise node.fault(
            "a rod's inertia comes from its mass. Add `mass` or `weight`, or write inertia = 0",
            "момент инерции стержня находят по его массе. Добавьте `mass` или `weight` либо напишите inertia = 0",
        )
    start, end = extent(points) if len(points) > 1 else (0j, 0j)
    if start == end:
        raise node.fault(
            "this link has no length, so it is no rod. Give `inertia` as a number, or drop it",
            "у этого звена нет длины, и стержнем оно быть не может. Задайте `inertia` числом или уберите его",
        )
    return mass * abs(end - start) ** 2 / 12


def _read_mass(node: Node, numbers: Numbers, points: list[complex], gravity: float) -> Mass:
    if isinstance(node.value, list):
        raise node.fault(
            "a mass is one number, or a table such as { mass = 25, inertia = 0.6 }",
            "массу задают одним числом или таблицей, например { mass = 25, inertia = 0.6 }",
        )
    table = {"mass": node} if isinstance(node.value, str) else fields.table(node, KEYS)
    mass, inertia = _mass(table, numbers, gravity), table.get("inertia")
    if inertia is None:
        return Mass(mass)
    if isinstance(inertia.value, str) and keyword(inertia.value) in ROD:
        return Mass(mass, _rod_inertia(inertia, mass, points))
    return Mass(mass, _unsigned(inertia, units.INERTIA, numbers))


def read_masses(node: Node | None, numbers: Numbers, mechanism: Mechanism, gravity: float) -> dict[int, Mass]:
    def link_of(key: str, child: Node) -> int:
        if not LINK_NUMBER.fullmatch(keyword(key)):
            raise child.fault(
                f"`{key[:60]}` is not a link's number. Write a line for each link, such as 2 = 25",
                f"`{key[:60]}` — не номер звена. Пишите по строке на звено, например 2 = 25",
            )
        return moving_link(int(keyword(key)), child, mechanism)

    return {
        link: _read_mass(child, numbers, list(mechanism.shapes[link].values()), gravity)
        for link, child in sorted(fields.renamed(node, link_of).items())
    }
