"""Numbers written as text: names from [given], arithmetic and units. Parsed here, never run as code."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from solver.errors import Message

from ..errors import TaskError
from . import units
from .names import INVISIBLE, latin, suggestion
from .syntax import MOST_DEPTH, Node, twice
from .units import ANGLE, DEGREE, PLAIN, Kind, Powers

MOST_CHARACTERS = 200
LARGEST = 1e12
SIGNS = str.maketrans("−–—‒‐‑×⋅∙∗÷º˚′’″”", "------****/°°''\"\"")
DECIMAL = r"\d+(?:[.,]\d+)?"
NUMBER = re.compile(
    r"(?:\d{1,3}(?: \d{3})+(?![\d/])|\d+(?:_\d+)*)(?:[.,]\d*(?:_\d+)*)?(?:[eEеЕ][+-]?\d+)?"
    r"|[.,]\d+(?:[eE][+-]?\d+)?",
    re.A,
)
MINUTES = re.compile(rf"({DECIMAL})\s*°\s*({DECIMAL})\s*'(?:\s*({DECIMAL})\s*(?:\"|''))?", re.A)
NAME = re.compile(r"[^\W\d²³¹][^\W²³¹]*")
RAISED = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
TRIGONOMETRY = {"sin": math.sin, "cos": math.cos, "tan": math.tan, "tg": math.tan}
INVERSES = {
    "asin": math.asin,
    "arcsin": math.asin,
    "acos": math.acos,
    "arccos": math.acos,
    "atan": math.atan,
    "arctan": math.atan,
    "arctg": math.atan,
}


class Quantity(NamedTuple):
    value: float  # in SI if it has powers; if not, in whatever unit its key takes
    powers: Powers = PLAIN
    pi: float = 0  # the power of π in it, which tells radians from degrees
    turns: bool = False  # it was given in turns, and is converted already


def _times(a: Quantity, b: Quantity, sign: int = 1) -> Quantity:
    x, y, z = (p + sign * q for p, q in zip(a.powers, b.powers))
    return Quantity(
        a.value * b.value if sign > 0 else a.value / b.value, (x, y, z), a.pi + sign * b.pi, a.turns or b.turns
    )


def _raised(a: Quantity, power: float) -> Quantity:
    x, y, z = (p * power for p in a.powers)
    return Quantity(math.pow(a.value, power), (x, y, z), a.pi * power)


class Numbers:
    """Reads the numbers of one task."""

    def __init__(self, unit: float, given: dict[str, Node]) -> None:
        self.unit = unit
        self.given: dict[str, Node] = {}
        for name, node in given.items():
            if latin(name) in self.given:
                raise twice(self.given[latin(name)], node)
            self.given[latin(name)] = node
        self.values: dict[str, Quantity] = {}
        self.open: list[str] = []
        self.depth = 0
        self.spelt = set(given)
        self.used: set[str] = set()
        self.warnings: list[Message] = []
        for name in self.given:
            self.named(name)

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
            self.values[name] = self.quantity(node)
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
            found = _Expression(self, node).whole()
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
        return found if abs(found.value) > 1e-30 else found._replace(value=0.0)

    def read(self, node: Node, kind: Kind) -> float:
        """The value in SI."""
        found = self.quantity(node)
        if found.turns and found.pi > 0:
            raise node.fault(
                f"{node.value!r} converts turns twice: a value with its unit needs no π/30. Drop one of the two",
                f"в {node.value!r} обороты переводятся дважды: величине с единицей не нужен множитель π/30. "
                "Уберите одно из двух",
            )
        if found.powers in kind.powers:
            # n = 5 с⁻¹ counts turns, where ω = 5 с⁻¹ counts radians.
            return found.value * (math.tau if kind is units.RPM and not found.powers[1] else 1)
        if found.powers != PLAIN:
            other = next((k.name for k in units.KINDS if found.powers in k.powers), None)
            en, ru = (f"is {other.en}", f"— это {other.ru}") if other else ("has other units", "имеет другие единицы")
            raise node.fault(
                f"{node.value!r} {en}, but {kind.name.en} is needed. Change the unit",
                f"{node.value!r} {ru}, а здесь требуется {kind.name.ru}. Исправьте единицу",
            )
        if kind is ANGLE and found.pi > 0:
            raise node.fault(
                f"angles are in degrees, yet {node.value!r} looks like radians. Add `rad` or `°`",
                f"углы задаются в градусах, а {node.value!r} похоже на радианы. Допишите `рад` или `°`",
            )
        return found.value * (self.unit if kind.bare is None else kind.bare)

    def whole(self, node: Node, least: int = 0, most: int = 999) -> int:
        value = self.read(node, units.NUMBER)
        if value != round(value) or not least <= value <= most:
            raise node.fault(
                f"a whole number from {least} to {most} is needed, not {node.value!r}",
                f"нужно целое число от {least} до {most}, а не {node.value!r}",
            )
        return round(value)


class _Expression:
    def __init__(self, numbers: Numbers, node: Node) -> None:
        self.numbers, self.node, self.at = numbers, node, 0
        self.text = " ".join(INVISIBLE.sub("", str(node.value)).translate(SIGNS).split())

    def take(self, pattern: str | re.Pattern[str]) -> re.Match[str] | None:
        self.at += self.text.startswith(" ", self.at)
        match = re.compile(pattern).match(self.text, self.at)
        if not match or not match[0]:
            return None
        self.at = match.end()
        return match

    def unreadable(self) -> TaskError:
        rest = self.text[self.at :] or self.text[-1:]
        return self.node.fault(
            f"cannot read {self.text!r} as a number: the trouble starts at {rest!r}. "
            'Write it like 10.5, "0.5*l_AB" or "40 mm"',
            f"не удаётся прочитать {self.text!r} как число: непонятно, начиная с {rest!r}. "
            'Пишите так: 10.5, "0.5*l_AB" или "40 мм"',
        )

    def whole(self) -> Quantity:
        found = self.nested(self.sum)
        if self.text[self.at :].strip():
            raise self.unreadable()
        return found

    def nested(self, part: Callable[[], Quantity]) -> Quantity:
        if self.numbers.depth > MOST_DEPTH:
            raise self.node.fault(
                f"nested deeper than the limit of {MOST_DEPTH} levels",
                f"вложенность больше предела в {MOST_DEPTH} уровня",
            )
        self.numbers.depth += 1
        try:
            return part()
        finally:
            self.numbers.depth -= 1

    def sum(self) -> Quantity:
        total = self.product()
        while sign := self.take("[+-]"):
            term = self.product()
            total, term = self.alike(total, term), self.alike(term, total)
            if total.powers != term.powers:
                raise self.node.fault(
                    f"{self.text!r} adds quantities of different kinds. Check the units",
                    f"в {self.text!r} складываются разнородные величины. Проверьте единицы",
                )
            total = Quantity(
                total.value + term.value * (1 if sign[0] == "+" else -1), total.powers, max(total.pi, term.pi)
            )
        return total

    def alike(self, bare: Quantity, other: Quantity) -> Quantity:
        """A number with no unit, added to one with a unit, is in the file's own units."""
        if bare.powers != PLAIN or other.powers == PLAIN:
            return bare
        degrees = other.powers in ANGLE.powers and bare.pi <= 0
        return Quantity(bare.value * (DEGREE if degrees else self.numbers.unit ** other.powers[0]), other.powers)

    def unit(self) -> Quantity | None:
        start, match = self.at, self.take(units.UNIT)
        if not match:
            return None
        typed = match[0].lstrip("/ ")
        if latin(typed) not in self.numbers.given:
            size, powers = units.meaning(match)
            return Quantity(size, powers, turns=units.counts_turns(match))
        # After a slash, a name spelt as in [given] is a divisor.
        if typed != match[0] and typed in self.numbers.spelt:
            self.at = start
            return None
        raise self.node.fault(
            f"`{typed}` in {self.text!r} may be a unit or the name from [given]. Rename it, or multiply with *",
            f"`{typed}` в {self.text!r} может быть и единицей, и именем из [given]. "
            "Переименуйте величину или поставьте знак *",
        )

    def product(self) -> Quantity:
        total, factor, sign = Quantity(1.0), self.signed(), 1
        while True:
            if unit := self.unit():
                # In "π/4 rad" the unit is the whole quotient's; in "1 m / 4 s" it is the last factor's.
                if total.powers == PLAIN:
                    total, factor, sign = Quantity(1.0), _times(total, factor, sign), 1
                factor = _times(factor, unit)
            total = _times(total, factor, sign)
            if mark := self.take(r"[*·/]"):
                sign = -1 if mark[0] == "/" else 1
            elif re.match(r" ?[(√]| ?[^\W\d]", self.text[self.at :]):
                sign = 1
            else:
                return total
            factor = self.signed()

    def signed(self) -> Quantity:
        if mark := self.take("[+-]"):
            found = self.nested(self.signed)
            return found._replace(value=-found.value) if mark[0] == "-" else found
        base = self.atom()
        if raised := self.take(RAISED):
            return _raised(base, int(latin(raised[0]).replace("−", "-")))
        return _raised(base, self.nested(self.signed).value) if self.take(r"\^|\*\*") else base

    def atom(self) -> Quantity:
        if self.take("√"):
            return _raised(self.nested(self.atom), 0.5)
        if self.take(r"\("):
            found = self.nested(self.sum)
            if not self.take(r"\)"):
                raise self.unreadable()
            return found
        if parts := self.take(MINUTES):
            degrees = sum(float((p or "0").replace(",", ".")) / 60**i for i, p in enumerate(parts.groups()))
            return Quantity(degrees * DEGREE, ANGLE.powers[0])
        if number := self.take(NUMBER):
            return Quantity(float(number[0].replace(" ", "").replace(",", ".").lower().replace("е", "e")))
        if name := self.take(NAME):
            return self.name(name[0])
        raise self.unreadable()

    def name(self, typed: str) -> Quantity:
        given, word = self.numbers.given, typed.lower()
        if latin(typed) in given:
            self.numbers.used.add(latin(typed))
            return self.numbers.named(latin(typed))
        if word in ("pi", "π", "пи"):
            return Quantity(math.pi, PLAIN, 1)
        if word in ("nan", "inf", "infinity"):
            return Quantity(math.nan)
        if word in ("sqrt", "abs", *TRIGONOMETRY, *INVERSES):
            return self.call(word, self.nested(self.atom))
        alike = [name for name in given if name.lower() == latin(typed).lower()]
        if len(alike) == 1:
            self.numbers.used.add(alike[0])
            return self.numbers.named(alike[0])
        hint = suggestion(latin(typed), given)
        raise self.node.fault(
            f"`{typed}` is neither a name from [given] nor a unit. {hint.en or 'Define it there'}",
            f"`{typed}` — не имя из [given] и не единица. {hint.ru or 'Задайте его там'}",
        )

    def call(self, function: str, argument: Quantity) -> Quantity:
        if function == "sqrt":
            return _raised(argument, 0.5)
        if function == "abs":
            return argument._replace(value=abs(argument.value))
        if function in INVERSES and argument.powers == PLAIN:
            return Quantity(INVERSES[function](argument.value), ANGLE.powers[0])
        self.take("°")  # sin 30°
        angle = self.alike(argument, Quantity(0, ANGLE.powers[0]))
        if function in INVERSES or angle.powers not in ANGLE.powers:
            raise self.node.fault(
                f"the argument of {function} has a unit of the wrong kind",
                f"у аргумента {function} неподходящая единица",
            )
        return Quantity(TRIGONOMETRY[function](angle.value))
