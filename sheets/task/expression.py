"""Arithmetic with names and units, written as text. Parsed here, never run as code."""

import math
import re
from collections.abc import Callable, Container
from dataclasses import replace
from typing import TYPE_CHECKING

from sheets.errors import TaskError
from solver.errors import Message

from . import conversions, units
from .names import INVISIBLE, distance_ends, latin, nearest, suggestion
from .quantities import Quantity, measured, raised, times
from .syntax import MOST_DEPTH, Node
from .units import ANGLE, DEGREE, DEGREES, PLAIN, RADIANS

if TYPE_CHECKING:
    from .arithmetic import Numbers

SIGNS = str.maketrans("−–—‒‐‑×⋅∙∗÷º˚′’″”", "------****/°°''\"\"")
DECIMAL = r"\d+(?:[.,]\d+)?"
NUMBER = re.compile(
    r"(?:\d{1,3}(?: \d{3})+(?![\d/])|\d+(?:_\d+)*)(?:[.,]\d*(?:_\d+)*)?(?:[eEеЕ][+-]?\d+)?"
    r"|[.,]\d+(?:[eE][+-]?\d+)?",
    re.A,
)
MINUTES = re.compile(rf"({DECIMAL})\s*°\s*({DECIMAL})\s*'(?:\s*({DECIMAL})\s*(?:\"|''))?", re.A)
NAME = re.compile(r"[^\W\d²³¹][^\W²³¹]*")
RATIO = re.compile(rf"{NAME.pattern} ?/ ?{NAME.pattern}(?![^\W²³¹]| ?(?:\^|\*\*|[⁻¹²³]))")
OPENS_FACTOR = re.compile(r"(?:^-?|\(-?|(?<!\*)[*·]|[\w)] ?[+-]|(?<!\w)[\d.,]+) ?$")  # so not a divisor or a power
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
KNOWN_UNITS = Message(
    "mm, cm, m, °, rad, rpm, rad/s, m/s, m/s², kg, kg·m², N, kN, N·m, MPa",
    "мм, см, м, °, рад, об/мин, рад/с, м/с, м/с², кг, кг·м², Н, кН, Н·м, МПа",
)


def _degrees(angle: re.Match[str]) -> float:
    """From degrees, minutes and perhaps seconds."""
    parts = [float(part.replace(",", ".")) for part in angle.groups(default="0")]
    return sum(part / 60**place for place, part in enumerate(parts))


def ratio_at(text: str, at: int, names: Container[str]) -> tuple[str, int] | None:
    """A name such as l_AS2/l_AB that starts here, and its end, if the two stand as a quotient of their own."""
    match = RATIO.match(text, at)
    if not match or not OPENS_FACTOR.search(text[:at]):
        return None
    name = latin(match[0]).replace(" ", "")
    return (name, match.end()) if name in names else None


def unit_or_name(node: Node, word: str) -> TaskError:
    return node.fault(
        f"`{word}` in {node.value!r} may be a unit or the name from [given]. Rename it, or multiply with *",
        f"`{word}` в {node.value!r} может быть и единицей, и именем из [given]. "
        "Переименуйте величину или поставьте знак *",
    )


class Expression:
    """One value, read by recursive descent: a sum of products of signed powers of atoms."""

    def __init__(self, numbers: "Numbers", node: Node) -> None:
        self.numbers, self.node, self.at = numbers, node, 0
        self.text = " ".join(INVISIBLE.sub("", str(node.value)).translate(SIGNS).split())

    def take(self, pattern: str | re.Pattern[str]) -> re.Match[str] | None:
        if self.text.startswith(" ", self.at):
            self.at += 1
        match = re.compile(pattern).match(self.text, self.at)
        if not match or not match[0]:
            return None
        self.at = match.end()
        return match

    def unreadable(self) -> TaskError:
        rest = self.text[self.at :] or self.text[-1:]
        if share := re.fullmatch(rf"({DECIMAL}) ?(?:: ?({DECIMAL})|%)", self.text):
            quotient = f"{share[1]}/{share[2] or 100}"
            return self.node.fault(
                f'a ratio is written as a quotient. In place of {self.text!r} write "{quotient}"',
                f'отношение записывают дробью. Вместо {self.text!r} напишите "{quotient}"',
            )
        return self.node.fault(
            f"cannot read {self.text!r} as a number: the trouble starts at {rest!r}. "
            'Write it like 10.5, "0.5*l_AB" or "40 mm"',
            f"не удаётся прочитать {self.text!r} как число: непонятно, начиная с {rest!r}. "
            'Пишите так: 10.5, "0.5*l_AB" или "40 мм"',
        )

    def whole(self) -> Quantity:
        if not self.text.strip():
            raise self.node.fault("the value is empty. Give a number", "значение пусто. Введите число")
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
            if total.dimension != term.dimension:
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
        if first.dimension == PLAIN:
            return Quantity(value, pi=max(first.pi, second.pi), ratios=(abs(value),))
        return Quantity(value, first.dimension, written=first.written or second.written)

    def alike(self, bare: Quantity, other: Quantity) -> Quantity:
        """A number with no unit, added to one with a unit, is in the file's own units; added to turns, in turns.

        Added to a mass or a load, it is in SI.
        """
        if bare.dimension != PLAIN or other.dimension == PLAIN:
            return bare
        size = 1.0 if other.dimension.mass else self.numbers.unit**other.dimension.length
        if other.dimension in ANGLE.dimensions:
            bare = conversions.converted_bare(bare, ANGLE)
            size = DEGREE if bare.dimension == PLAIN and bare.pi <= 0 else 1.0
        elif other.written == ((units.TURNS_A_MINUTE, 1),):
            bare = conversions.converted_bare(bare, units.RPM)
            size = units.TURNS_A_MINUTE.size if bare.dimension == PLAIN and bare.pi <= 0 else 1.0
        return Quantity(bare.value * size, other.dimension)

    def unit(self) -> Quantity | None:
        start, match = self.at, self.take(units.UNIT)
        if not match:
            return None
        if self.numbers.namesakes.is_name(match):
            self.at = start
            return None
        if self.numbers.namesakes.is_in_doubt(match):
            raise unit_or_name(self.node, match[0].lstrip("/ "))
        return measured(1.0, units.meaning(match))

    def product(self) -> Quantity:
        total, factor, sign = Quantity(1.0), self.signed(), 1
        while True:
            if unit := self.unit():
                # In "π/4 rad" the unit is the whole quotient's; in "1 m / 4 s" it is the last factor's.
                if total.dimension == PLAIN and (sign < 0 or not conversions.counts_turns(unit)):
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
        if self.take(r"\^|\*\*"):
            return raised(base, self.nested(self.signed).value)
        return base

    def atom(self) -> Quantity:
        if self.take("√"):
            return raised(self.nested(self.atom), 0.5)
        if self.take(r"\("):
            found = self.nested(self.sum)
            if not self.take(r"\)"):
                raise self.unreadable()
            return found
        if parts := self.take(MINUTES):
            return measured(_degrees(parts), DEGREES)
        if number := self.take(NUMBER):
            value = float(number[0].replace(" ", "").replace(",", ".").lower().replace("е", "e"))
            return Quantity(value, factors=(value,) if value else ())
        ratio = ratio_at(self.text, self.at, self.numbers.given)
        if ratio and ratio[0] not in self.numbers.open[-1:]:
            self.at = ratio[1]
            return self.name(ratio[0])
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
        if (implied := self.numbers.implied(typed, self.node)) is not None:
            return implied
        alike = [name for name in given if name.lower() == latin(typed).lower()]
        if len(alike) == 1:
            self.check_case(latin(typed), alike[0])
            self.numbers.used.add(alike[0])
            return self.numbers.named(alike[0])
        if (distance := self.numbers.distance(typed, self.node)) is not None:
            return self.numbers.length(distance)
        if typed.startswith("π"):  # 2πn
            self.at -= len(typed) - 1
            return PI
        raise self.unknown(typed)

    def check_case(self, typed: str, name: str) -> None:
        """l_ab can only be l_AB, but h and H, or g and G, are two quantities in most assignments."""
        if typed[0] != name[0] and not distance_ends(typed[1:].lstrip("_").upper()):
            self.numbers.warn(
                f"{self.node.key}: `{typed}` is not in [given], so `{name}` is taken for it. "
                "If they are two quantities, define both",
                f"{self.node.key}: `{typed}` нет в [given], вместо него взято `{name}`. "
                "Если это разные величины, задайте обе",
            )

    def run_together(self, typed: str) -> str | None:
        """m*l for ml: guides print no sign between two symbols."""
        for cut in range(1, len(typed)):
            halves = typed[:cut], typed[cut:]
            if all(latin(half) in self.numbers.given or self.numbers.implied(half, self.node) for half in halves):
                return "*".join(halves)
        return None

    def unknown(self, typed: str) -> TaskError:
        if typed == "g":
            return self.node.fault(
                "`g` is known only in [masses] and [loads]. Add to [given]: g = 9.81",
                "`g` известно только в [masses] и [loads]. Добавьте в [given]: g = 9.81",
            )
        if SENSE.fullmatch(typed):
            return self.node.fault(
                f"{self.text!r} gives a sense in words, which only the values of [drive] take. "
                "Use a sign here: minus for clockwise",
                f"в {self.text!r} направление задано словами, а так можно только в [drive]. "
                "Здесь используйте знак: минус — по часовой стрелке",
            )
        if product := self.run_together(typed):
            return self.node.fault(
                f"`{typed}` is not a name from [given]. If it is a product, write {product}",
                f"`{typed}` — не имя из [given]. Если это произведение, напишите {product}",
            )
        hint = suggestion(typed, self.numbers.namesakes.spelt)
        misspelt = nearest(latin(typed), self.numbers.given) is not None
        if self.text.startswith("(", self.at) and not misspelt:
            known = ", ".join(("sqrt", "abs", "sin", "cos", "tan", "asin", "acos", "atan", "atan2"))
            return self.node.fault(
                f"there is no function `{typed}`. Use one of: {known}", f"функции `{typed}` нет. Допустимы: {known}"
            )
        if re.fullmatch(r"[-+\d., ]+ ", self.text[: self.at - len(typed)]) and not misspelt:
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
        if y.dimension != x.dimension:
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
        if function in INVERSES and argument.dimension == PLAIN:
            return measured(INVERSES[function](argument.value), RADIANS)
        self.take("°")  # sin 30°
        angle = self.alike(argument, Quantity(0, RADIANS.dimension))
        if function in INVERSES or angle.dimension not in ANGLE.dimensions:
            raise self.node.fault(
                f"the argument of {function} has a unit of the wrong kind",
                f"у аргумента {function} неподходящая единица",
            )
        value = TRIGONOMETRY[function](angle.value)
        return Quantity(value, ratios=(abs(value),))
