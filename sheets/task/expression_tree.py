"""An expression that has been read without fault, as a tree for writing it out."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from . import units
from .expression import INVERSES, MINUTES, NAME, NUMBER, RAISED, SIGNS, TRIGONOMETRY, TWO_ARGUMENTS, ratio_at
from .names import INVISIBLE, latin
from .namesakes import Namesakes
from .units import Unit

FUNCTIONS = ("sqrt", "abs", *TRIGONOMETRY, *INVERSES)
SEPARATORS = (";", ", ", r"(?<!\d),|,(?!\d)", ",")  # of two arguments, the plainest first


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Measured:
    amount: "Tree"
    unit: Unit


@dataclass(frozen=True)
class Operation:
    """`operator` is one of + - * / ^ or a function's name. Brackets are implied by the nesting; pi has no operands."""

    operator: str
    operands: tuple["Tree", ...] = ()


Tree = float | Name | Measured | Operation


def _number(text: str) -> float:
    return float(text.replace(" ", "").replace(",", ".").lower().replace("е", "e"))


def names_in(tree: Tree) -> Iterator[str]:
    if isinstance(tree, Name):
        yield tree.name
    elif isinstance(tree, Measured):
        yield from names_in(tree.amount)
    elif isinstance(tree, Operation):
        for operand in tree.operands:
            yield from names_in(operand)


def is_bare_number(tree: Tree) -> bool:
    """Whether it holds no name and no unit."""
    if isinstance(tree, Operation):
        return all(map(is_bare_number, tree.operands))
    return isinstance(tree, float)


class _Reader:
    """Follows the grammar of `Expression`."""

    def __init__(self, text: str, namesakes: Namesakes) -> None:
        self.text, self.at = " ".join(INVISIBLE.sub("", text).translate(SIGNS).split()), 0
        self.namesakes, self.names = namesakes, set(map(latin, namesakes.spelt))

    def take(self, pattern: str | re.Pattern[str]) -> re.Match[str] | None:
        if self.text.startswith(" ", self.at):
            self.at += 1
        match = re.compile(pattern).match(self.text, self.at)
        if not match or not match[0]:
            return None
        self.at = match.end()
        return match

    def sum(self) -> Tree:
        total = self.product()
        while sign := self.take("[+-]"):
            total = Operation(sign[0], (total, self.product()))
        return total

    def unit(self) -> Unit | None:
        start, match = self.at, self.take(units.UNIT)
        if match and not self.namesakes.is_name(match):
            return units.meaning(match)
        self.at = start
        return None

    def product(self) -> Tree:
        total = self.signed()
        if unit := self.unit():
            total = Measured(total, unit)
        while operator := self.operator():
            factor, unit = self.signed(), self.unit()
            if unit is None:
                total = Operation(operator, (total, factor))
            elif is_bare_number(total) or (operator == "/" and unit.dimension in units.ANGLE.dimensions):  # H/l rad
                total = Measured(Operation(operator, (total, factor)), unit)
            else:
                total = Operation(operator, (total, Measured(factor, unit)))
        return total

    def operator(self) -> str:
        if mark := self.take(r"[*·/]"):
            return mark[0].replace("·", "*")
        return "*" if re.match(r" ?[(√]| ?[^\W\d]", self.text[self.at :]) else ""

    def signed(self) -> Tree:
        if mark := self.take("[+-]"):
            return Operation("-", (self.signed(),)) if mark[0] == "-" else self.signed()
        base = self.atom()
        if power := self.take(RAISED):
            return Operation("^", (base, float(latin(power[0]).replace("−", "-"))))
        if self.take(r"\^|\*\*"):
            return Operation("^", (base, self.signed()))
        return base

    def atom(self) -> Tree:
        if self.take("√"):
            return Operation("sqrt", (self.atom(),))
        if self.take(r"\("):
            inner = self.sum()
            self.take(r"\)")
            return inner
        if angle := self.take(MINUTES):
            parts = map(_number, angle.groups(default="0"))
            return Measured(sum(part / 60**place for place, part in enumerate(parts)), units.DEGREES)
        if number := self.take(NUMBER):
            return _number(number[0])
        if ratio := ratio_at(self.text, self.at, self.names):
            self.at = ratio[1]
            return Name(ratio[0])
        if name := self.take(NAME):
            return self.name(name[0])
        raise ValueError(f"not an expression: {self.text!r}")

    def name(self, typed: str) -> Tree:
        word = typed.lower()
        if latin(typed) in self.names:
            return Name(latin(typed))
        if word in ("pi", "π", "пи"):
            return Operation("pi")
        if word in FUNCTIONS:
            return Operation(word, (self.argument(word),))
        if word in TWO_ARGUMENTS:
            return Operation("atan2", self.arguments())
        alike = [name for name in self.names if name.lower() == latin(typed).lower()]
        if not alike and typed.startswith("π"):  # 2πn
            self.at -= len(typed) - 1
            return Operation("pi")
        return Name(alike[0] if alike else latin(typed))

    def argument(self, function: str) -> Tree:
        argument = self.atom()
        if function in TRIGONOMETRY and self.take("°"):
            return Measured(argument, units.DEGREES)
        return argument

    def arguments(self) -> tuple[Tree, Tree]:
        self.take(r"\(")
        depth, outer = 1, ""
        for mark in self.text[self.at :]:
            depth += {"(": 1, ")": -1}.get(mark, 0)
            if not depth:
                break
            outer += mark if depth == 1 else "_"
        inside = self.text[self.at : self.at + len(outer)]
        self.at += len(outer) + 1
        cuts = (list(re.finditer(separator, outer)) for separator in SEPARATORS)
        (cut,) = next(found for found in cuts if len(found) == 1)
        return tree_of(inside[: cut.start()], self.namesakes), tree_of(inside[cut.end() :], self.namesakes)


def tree_of(text: str, namesakes: Namesakes) -> Tree:
    return _Reader(text, namesakes).sum()
