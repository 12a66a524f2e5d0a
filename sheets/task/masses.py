"""[masses]."""

import re
from collections.abc import Mapping

from solver import Mass, Mechanism
from solver.errors import listed
from solver.linkage.loads import GRAVITY
from solver.linkage.mechanism import extent

from . import fields, units
from .arithmetic import Numbers
from .load_values import read_value
from .names import keyword, latin
from .quantities import Quantity
from .syntax import Node

KEYS = ("mass", "weight", "inertia")
ROD = ("rod", keyword("стержень"))
LINK_NUMBER = re.compile(r"[0-9]{1,3}")
OF_LINK = re.compile(r"([mGl])(?:_?([0-9]{1,3}))?")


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


def _length(shape: Mapping[str, complex]) -> float:
    start, end = extent(list(shape.values())) if len(shape) > 1 else (0j, 0j)
    return abs(end - start)


def _rod_inertia(node: Node, mass: float, length: float) -> float:
    if not mass:
        raise node.fault(
            "a rod's inertia comes from its mass. Add `mass` or `weight`, or write inertia = 0",
            "момент инерции стержня находят по его массе. Добавьте `mass` или `weight` либо напишите inertia = 0",
        )
    if not length:
        raise node.fault(
            "this link has no length, so it is no rod. Give `inertia` as a number, or drop it",
            "у этого звена нет длины, и стержнем оно быть не может. Задайте `inertia` числом или уберите его",
        )
    return mass * length**2 / 12


def _entry(node: Node) -> dict[str, Node]:
    if isinstance(node.value, list):
        raise node.fault(
            "a mass is one number, or a table such as { mass = 25, inertia = 0.6 }",
            "массу задают одним числом или таблицей, например { mass = 25, inertia = 0.6 }",
        )
    return {"mass": node} if isinstance(node.value, str) else fields.table(node, KEYS)


class _Masses:
    """Each is read when it is asked for, since one may be stated through another."""

    def __init__(self, entries: dict[int, Node], numbers: Numbers, mechanism: Mechanism, gravity: float) -> None:
        self.tables = {link: _entry(node) for link, node in sorted(entries.items())}
        self.link_of = {node.key: link for link, table in self.tables.items() for node in table.values()}
        self.numbers, self.shapes, self.gravity = numbers, mechanism.shapes, gravity
        self.known: dict[int, float] = {}
        self.open: list[int] = []

    def mass(self, link: int) -> float:
        if link not in self.known:
            self.open.append(link)
            self.known[link] = _mass(self.tables[link], self.numbers, self.gravity)
            self.open.pop()
        return self.known[link]

    def body(self, link: int) -> Mass:
        mass, inertia = self.mass(link), self.tables[link].get("inertia")
        if inertia is None:
            return Mass(mass)
        if isinstance(inertia.value, str) and keyword(inertia.value) in ROD:
            return Mass(mass, _rod_inertia(inertia, mass, _length(self.shapes[link])))
        return Mass(mass, _unsigned(inertia, units.INERTIA, self.numbers))

    def implied(self, typed: str, node: Node) -> Quantity | None:
        """g; m2 and G2, a link's mass and weight; and in a link's own entry m, G and its length l."""
        gravity = self.gravity or GRAVITY
        if typed == "g":
            return Quantity(gravity, units.GRAVITY.dimensions[0])
        symbol = OF_LINK.fullmatch(latin(typed))
        if not symbol:
            return None
        letter, link = symbol[1], int(symbol[2]) if symbol[2] else self.link_of.get(node.key, 0)
        if letter == "l":
            length = _length(self.shapes[link]) if link and link in self.shapes else 0.0
            return self.numbers.length(length) if length else None
        if link not in self.tables or self.tables[link].keys().isdisjoint(("mass", "weight")):
            return None
        if link in self.open[-1:]:  # in `2 = "m2"` the name is one that [given] lacks
            return None
        if link in self.open:
            circle = " → ".join(f"m{each}" for each in (*self.open[self.open.index(link) :], link))
            raise node.fault(
                f"circular definition: {circle}. Give one of them as a number",
                f"определение идёт по кругу: {circle}. Задайте одну из величин числом",
            )
        if letter == "G":
            return Quantity(self.mass(link) * gravity, units.FORCE.dimensions[0])
        return Quantity(self.mass(link), units.MASS.dimensions[0])


def read_masses(node: Node | None, numbers: Numbers, mechanism: Mechanism, gravity: float) -> dict[int, Mass]:
    """From here on, formulas may name the masses."""

    def link_of(key: str, child: Node) -> int:
        if not LINK_NUMBER.fullmatch(keyword(key)):
            raise child.fault(
                f"`{key[:60]}` is not a link's number. Write a line for each link, such as 2 = 25",
                f"`{key[:60]}` — не номер звена. Пишите по строке на звено, например 2 = 25",
            )
        return moving_link(int(keyword(key)), child, mechanism)

    masses = _Masses(fields.renamed(node, link_of), numbers, mechanism, gravity)
    numbers.implied = masses.implied
    return {link: masses.body(link) for link in masses.tables}
