"""Numbers written as text: names from [given], arithmetic and units. Parsed here, never run as code."""

import math
import re
from collections.abc import Callable
from dataclasses import replace

from sheets.errors import TaskError
from solver.errors import Message

from . import conversions, units
from .names import INVISIBLE, latin, suggestion
from .quantities import Quantity, measured, raised, times
from .syntax import MOST_DEPTH, Node, twice
from .units import ANGLE, DEGREE, DEGREES, PLAIN, RADIANS, Kind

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
PI = Quantity(math.pi, pi=1, factors=(math.pi,))
TWO_ARGUMENTS = ("atan2", "arctan2", "arctg2")
SENSE = re.compile(r"c?cw|(?:anti|counter)?clockwise|anti|counter|по|против", re.I)
KNOWN_UNITS = Message("mm, cm, m, °, rad, rpm, rad/s, m/s, m/s²", "мм, см, м, °, рад, об/мин, рад/с, м/с, м/с²")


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
            found = conversions.settled(_Expression(self, node).whole(), self.unit)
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
        found = conversions.converted_bare(self.quantity(node), kind)
        self.check_factors(node, found, geared=kind is units.RPM)
        if found.powers in kind.powers:
            # n = 5 с⁻¹ counts turns, where ω = 5 с⁻¹ counts radians.
            return found.value * (math.tau if kind is units.RPM and not found.powers[1] else 1)
        if kind.powers == units.LENGTH.powers and found.powers == (1, -1, 0) and not conversions.counts_turns(found):
            return found.value  # r = v/ω
        if found.powers != PLAIN:
            raise self.wrong_kind(node, found, kind)
        if kind is ANGLE and found.pi > 0:
            raise node.fault(
                f"angles are in degrees, yet {node.value!r} looks like radians. Add `rad` or `°`",
                f"углы задаются в градусах, а {node.value!r} похоже на радианы. Допишите `рад` или `°`",
            )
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
        if geared and conversions.counts_turns(found) or not conversions.is_doubtful(found, self.unit):
            return
        warning = Message(
            f"{node.key}: a factor in {node.value!r} is taken as a ratio. If it is meant to convert a unit, "
            "drop it: a value with its unit is converted already",
            f"{node.key}: множитель в {node.value!r} принят за отношение. Если он переводит единицы, "
            "уберите его: величина с единицей уже переведена",
        )
        if warning not in self.warnings:
            self.warnings.append(warning)

    def wrong_kind(self, node: Node, found: Quantity, kind: Kind) -> TaskError:
        other = next((k.name for k in units.KINDS if found.powers in k.powers), None)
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
            if name in mentioned and earlier.powers == found.powers:
                return self.wrong_kind(self.given[name], found, kind)
        hint = Message("Check the formula and its units", "Проверьте формулу и единицы в ней")
        if found.powers == (1, -1, 0):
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
        if "=" in self.text:
            raise self.node.fault(
                f"{self.text!r} holds a second `=`. Give each key a line of its own, or in braces a comma",
                f"в {self.text!r} лишний знак `=`. Пишите каждый ключ с новой строки, а в скобках — через запятую",
            )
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
            total, term = self.settled(total), self.settled(self.product())
            total, term = self.alike(total, term), self.alike(term, total)
            if total.powers != term.powers:
                raise self.node.fault(
                    f"{self.text!r} adds quantities of different kinds. Check the units",
                    f"в {self.text!r} складываются разнородные величины. Проверьте единицы",
                )
            total = self.added(total, term, 1 if sign[0] == "+" else -1)
        return total

    def settled(self, found: Quantity) -> Quantity:
        return conversions.settled(found, self.numbers.unit)

    def added(self, first: Quantity, second: Quantity, sign: int) -> Quantity:
        value = first.value + sign * second.value
        if first.written and first == second._replace(value=first.value):
            return first._replace(value=value)  # the common factors may yet become a conversion
        for term in (first, second):
            self.numbers.check_factors(self.node, term)
        if first.powers == PLAIN:
            return Quantity(value, pi=max(first.pi, second.pi), ratios=(abs(value),))
        return Quantity(value, first.powers, written=first.written or second.written)

    def alike(self, bare: Quantity, other: Quantity) -> Quantity:
        """A number with no unit, added to one with a unit, is in the file's own units; added to turns, in turns."""
        if bare.powers != PLAIN or other.powers == PLAIN:
            return bare
        size = self.numbers.unit ** other.powers[0]
        if other.powers in ANGLE.powers:
            bare = conversions.converted_bare(bare, ANGLE)
            size = DEGREE if bare.powers == PLAIN and bare.pi <= 0 else 1.0
        elif other.written == ((conversions.TURNS_A_MINUTE, 1),):
            bare = conversions.converted_bare(bare, units.RPM)
            size = conversions.TURNS_A_MINUTE.size if bare.powers == PLAIN and bare.pi <= 0 else 1.0
        return Quantity(bare.value * size, other.powers)

    def unit(self) -> Quantity | None:
        start, match = self.at, self.take(units.UNIT)
        if not match:
            return None
        typed = match[0].lstrip("/ ")
        if latin(typed) not in self.numbers.given:
            return measured(1.0, units.meaning(match))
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
                if total.powers == PLAIN and (sign < 0 or not conversions.counts_turns(unit)):
                    total, factor, sign = Quantity(1.0), times(total, factor, sign), 1
                factor = times(factor._replace(factors=(), ratios=()), unit)
            total = times(total, factor, sign)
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
        if power := self.take(RAISED):
            return raised(base, int(latin(power[0]).replace("−", "-")))
        return raised(base, self.nested(self.signed).value) if self.take(r"\^|\*\*") else base

    def atom(self) -> Quantity:
        if self.take("√"):
            return raised(self.nested(self.atom), 0.5)
        if self.take(r"\("):
            found = self.nested(self.sum)
            if not self.take(r"\)"):
                raise self.unreadable()
            return found
        if parts := self.take(MINUTES):
            degrees = sum(float((p or "0").replace(",", ".")) / 60**i for i, p in enumerate(parts.groups()))
            return measured(degrees, DEGREES)
        if number := self.take(NUMBER):
            value = float(number[0].replace(" ", "").replace(",", ".").lower().replace("е", "e"))
            return Quantity(value, factors=(value,) if value else ())
        if name := self.take(NAME):
            return self.name(name[0])
        raise self.unreadable()

    def name(self, typed: str) -> Quantity:
        given, word = self.numbers.given, typed.lower()
        if latin(typed) in given:
            self.numbers.used.add(latin(typed))
            return self.numbers.named(latin(typed))
        if word in ("pi", "π", "пи"):
            return PI
        if word in ("nan", "inf", "infinity"):
            return Quantity(math.nan)
        if word in ("sqrt", "abs", *TRIGONOMETRY, *INVERSES):
            return self.call(word, self.nested(self.atom))
        if word in TWO_ARGUMENTS:
            return self.nested(self.bearing)
        alike = [name for name in given if name.lower() == latin(typed).lower()]
        if len(alike) == 1:
            self.numbers.used.add(alike[0])
            return self.numbers.named(alike[0])
        if typed.startswith("π"):  # 2πn
            self.at -= len(typed) - 1
            return PI
        raise self.unknown(typed)

    def unknown(self, typed: str) -> TaskError:
        if SENSE.fullmatch(typed):
            return self.node.fault(
                f"{self.text!r} gives a sense in words, which only the values of [drive] take. "
                "Use a sign here: minus for clockwise",
                f"в {self.text!r} направление задано словами, а так можно только в [drive]. "
                "Здесь используйте знак: минус — по часовой стрелке",
            )
        hint = suggestion(latin(typed), self.numbers.given)
        if self.text.startswith("(", self.at) and not hint.en.endswith("?"):
            known = ", ".join(("sqrt", "abs", "sin", "cos", "tan", "asin", "acos", "atan", "atan2"))
            return self.node.fault(
                f"there is no function `{typed}`. Use one of: {known}", f"функции `{typed}` нет. Допустимы: {known}"
            )
        if re.fullmatch(r"[-+\d., ]+ ", self.text[: self.at - len(typed)]) and not hint.en.endswith("?"):
            rest = self.text[self.at - len(typed) :]
            return self.node.fault(
                f"`{rest}` is not a known unit, nor a name from [given]. Units are written as: {KNOWN_UNITS.en}",
                f"`{rest}` — не известная единица и не имя из [given]. Единицы пишут так: {KNOWN_UNITS.ru}",
            )
        return self.node.fault(
            f"`{typed}` is neither a name from [given] nor a unit. {hint.en or 'Define it there'}",
            f"`{typed}` — не имя из [given] и не единица. {hint.ru or 'Задайте его там'}",
        )

    def arguments(self) -> list[str]:
        """What stands in the brackets, split at the plainest separator: a comma may also be decimal."""
        if not self.take(r"\("):
            raise self.unreadable()
        start, depth, outer = self.at, 1, ""
        for mark in self.text[start:]:
            depth += {"(": 1, ")": -1}.get(mark, 0)
            if not depth:
                break
            outer += mark if depth == 1 else "_"
        self.at += len(outer)
        if not self.take(r"\)"):
            raise self.unreadable()
        for separator in (";", ", ", r"(?<!\d),|,(?!\d)", ","):
            if len(cuts := list(re.finditer(separator, outer))) == 1:
                inside = self.text[start : start + len(outer)]
                return [inside[: cuts[0].start()], inside[cuts[0].end() :]]
        raise self.node.fault(
            'atan2 takes two values, y and x, as in "atan2(1.5; 2)"',
            'у atan2 два аргумента, y и x, например "atan2(1.5; 2)"',
        )

    def bearing(self) -> Quantity:
        y, x = (self.numbers.quantity(replace(self.node, value=part)) for part in self.arguments())
        y, x = self.alike(y, x), self.alike(x, y)
        if y.powers != x.powers:
            raise self.node.fault(
                "the arguments of atan2 are of different kinds. Check the units",
                "аргументы atan2 разнородны. Проверьте единицы",
            )
        return measured(math.atan2(y.value, x.value), RADIANS)

    def call(self, function: str, argument: Quantity) -> Quantity:
        if function == "sqrt":
            return raised(argument, 0.5)
        if function == "abs":
            return argument._replace(value=abs(argument.value))
        argument = self.settled(argument)
        if function in INVERSES and argument.powers == PLAIN:
            return measured(INVERSES[function](argument.value), RADIANS)
        self.take("°")  # sin 30°
        angle = self.alike(argument, Quantity(0, ANGLE.powers[0]))
        if function in INVERSES or angle.powers not in ANGLE.powers:
            raise self.node.fault(
                f"the argument of {function} has a unit of the wrong kind",
                f"у аргумента {function} неподходящая единица",
            )
        value = TRIGONOMETRY[function](angle.value)
        return Quantity(value, ratios=(abs(value),))
