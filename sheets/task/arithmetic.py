"""The numbers of a task: names from [given], and each value checked against the kind that its key takes."""

import math
from collections.abc import Callable

from sheets.errors import TaskError
from solver.errors import Message

from . import conversions, units
from .expression import NAME, Expression
from .names import distance_ends, latin
from .namesakes import Namesakes
from .quantities import Quantity
from .syntax import Node, twice
from .units import ANGLE, PLAIN, Dimension, Measure

MOST_CHARACTERS = 200
LARGEST = 1e12
SMALLEST = 1e-30  # anything less is zero, so that no later product underflows
LENGTH_PER_ANGLE = Dimension(length=1, angle=-1)


def _is_radius(found: Quantity) -> bool:
    """As from r = v/ω, where the radian drops out."""
    return found.dimension == LENGTH_PER_ANGLE and not conversions.counts_turns(found)


class _TooEarlyError(Exception):
    """A value of [given] names a distance, and the links are not read yet."""


def _put_off(name: str, node: Node) -> None:
    if distance_ends(name):
        raise _TooEarlyError


class Numbers:
    """Reads the numbers of one task."""

    def __init__(self, unit: float, given: dict[str, Node], loaded: bool = False) -> None:
        self.unit = unit
        self.given: dict[str, Node] = {}
        for name, node in given.items():
            if latin(name) in self.given:
                raise twice(self.given[latin(name)], node)
            self.given[latin(name)] = node
        self.values: dict[str, Quantity] = {}
        self.open: list[str] = []
        self.depth = 0
        self.namesakes = Namesakes(tuple(given), loaded)
        self.used: set[str] = set()
        self.bare_uses: list[tuple[Node, Measure]] = []  # values with no unit, and what each was taken for
        self.warnings: list[Message] = []
        self.distance: Callable[[str, Node], float | None] = _put_off  # in metres, by a name such as AB
        self.implied: Callable[[str, Node], Quantity | None] = lambda name, node: None  # m2 and g, in masses and loads
        for name in self.given:
            try:
                self.named(name)
            except _TooEarlyError:
                self.open.clear()
        self.distance = lambda name, node: None

    def check_given(self) -> None:
        """Once distances are known, for the values that name them."""
        for name in self.given:
            self.named(name)

    def length(self, metres: float) -> Quantity:
        """As if given in the file's unit, so that a formula's own /1000 does not convert it again."""
        dimension = units.LENGTH.dimensions[0]
        return Quantity(metres, dimension, written=((units.Unit(self.unit, dimension), 1),))

    def warn(self, en: str, ru: str) -> None:
        if (warning := Message(en, ru)) not in self.warnings:
            self.warnings.append(warning)

    def named(self, name: str) -> Quantity:
        node = self.given[name]
        if name in self.open:
            circle = " → ".join([*self.open[self.open.index(name) :], name])
            raise node.fault(
                f"circular definition: {circle}. Give one of them as a number",
                f"определение идёт по кругу: {circle}. Задайте одну из величин числом",
            )
        if name not in self.values:
            self.open.append(name)
            self.values[name] = conversions.as_named(self.quantity(node))
            self.open.pop()
        return self.values[name]

    def quantity(self, node: Node) -> Quantity:
        if not isinstance(node.value, str):
            raise node.fault(
                "a number is needed here, not a list or a table", "здесь нужно число, а не список или таблица"
            )
        if len(node.value) > MOST_CHARACTERS:
            raise node.fault(
                f"the expression is longer than the limit of {MOST_CHARACTERS} characters",
                f"выражение длиннее предела в {MOST_CHARACTERS} знаков",
            )
        try:
            found = conversions.settled(Expression(self, node).whole(), self.unit)
        except TaskError:
            raise
        except (ArithmeticError, ValueError):
            found = Quantity(math.nan)
        if not abs(found.value) <= LARGEST:
            raise node.fault(
                f"{node.value!r} is not a finite number of sensible size (NaN, a division by zero, "
                "or the root of a negative). Correct it",
                f"{node.value!r} не даёт конечного числа разумной величины (NaN, деление на ноль "
                "или корень из отрицательного). Исправьте значение",
            )
        return found if abs(found.value) > SMALLEST else found._replace(value=0.0)

    def read(self, node: Node, kind: Measure) -> float:
        """The value in SI."""
        found = conversions.converted_bare(self.quantity(node), kind)
        self.check_factors(node, found, geared=kind is units.RPM)
        if found.dimension in kind.dimensions:
            # n = 5 с⁻¹ counts turns, where ω = 5 с⁻¹ counts radians.
            in_turns = kind is units.RPM and not found.dimension.angle
            return found.value * math.tau if in_turns else found.value
        if kind.dimensions == units.LENGTH.dimensions and _is_radius(found):
            return found.value
        if found.dimension != PLAIN:
            raise self.wrong_kind(node, found, kind)
        return self.in_usual_unit(node, found, kind)

    def in_usual_unit(self, node: Node, found: Quantity, kind: Measure) -> float:
        """A number with no unit, in SI."""
        if kind is ANGLE and found.pi > 0:
            raise node.fault(
                f"angles are in degrees, yet {node.value!r} looks like radians. Add `rad` or `°`",
                f"углы задаются в градусах, а {node.value!r} похоже на радианы. Допишите `рад` или `°`",
            )
        self.bare_uses.append((node, kind))
        return found.value * (self.unit if kind.bare is None else kind.bare)

    def check_factors(self, node: Node, found: Quantity, geared: bool = False) -> None:
        """`geared`: the value is wanted in rpm, so that a divisor of 60 can only be a gear ratio."""
        if conversions.has_stray_pi(found):
            raise node.fault(
                f"{node.value!r} converts turns twice: a value with its unit needs no π. "
                "Drop the conversion, or the unit",
                f"в {node.value!r} обороты переводятся дважды: величине с единицей не нужен множитель π. "
                "Уберите перевод или единицу",
            )
        if (geared and conversions.counts_turns(found)) or not conversions.is_doubtful(found, self.unit):
            return
        self.warn(
            f"{node.key}: a factor in {node.value!r} is taken as a ratio. If it is meant to convert a unit, "
            "drop it: a value with its unit is converted already",
            f"{node.key}: множитель в {node.value!r} принят за отношение. Если он переводит единицы, "
            "уберите его: величина с единицей уже переведена",
        )

    def wrong_kind(self, node: Node, found: Quantity, kind: Measure) -> TaskError:
        other = next((k.name for k in units.MEASURES if found.dimension in k.dimensions), None)
        if other:
            return node.fault(
                f"{node.value!r} is {other.en}, but {kind.name.en} is needed. Change the unit",
                f"{node.value!r} — это {other.ru}, а здесь требуется {kind.name.ru}. Исправьте единицу",
            )
        # Units of no known kind are the fault of the formula that first made them.
        mentioned = set(map(latin, NAME.findall(str(node.value))))
        for name, earlier in self.values.items():
            if self.given[name] is node:
                break
            if name in mentioned and earlier.dimension == found.dimension:
                return self.wrong_kind(self.given[name], found, kind)
        hint = Message("Check the formula and its units", "Проверьте формулу и единицы в ней")
        if found.dimension == LENGTH_PER_ANGLE:
            hint = Message(
                'A stroke from a mean speed V and n in rpm is written "30*V/n"',
                'Ход по средней скорости V и n в об/мин записывают как "30*V/n"',
            )
        return node.fault(
            f"the units of {node.value!r} do not make {kind.name.en}. {hint.en}",
            f"из единиц в {node.value!r} не получается {kind.name.ru}. {hint.ru}",
        )

    def whole(self, node: Node, least: int = 0, most: int = 999) -> int:
        value = self.read(node, units.NUMBER)
        if value != round(value) or not least <= value <= most:
            raise node.fault(
                f"a whole number from {least} to {most} is needed, not {node.value!r}",
                f"нужно целое число от {least} до {most}, а не {node.value!r}",
            )
        return round(value)
