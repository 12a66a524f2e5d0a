"""An expression of the task as a formula, with fractions, roots and indices."""

from collections.abc import Callable

from drafting.lettering.formula import Phrase, Ratio, separated
from drafting.words import Words
from sheets.task.expression import INVERSES, TRIGONOMETRY
from sheets.task.expression_tree import Measured, Name, Operation, Tree

from .amounts import printable, unit_after
from .omml import Fenced, Power, Root

SIGNS = {"+": " + ", "-": " − ", "*": "·"}


def _is(tree: Tree, *operators: str) -> bool:
    return isinstance(tree, Operation) and tree.operator in operators


def _starts_with_minus(tree: Tree) -> bool:
    if isinstance(tree, Measured):
        return _starts_with_minus(tree.amount)
    if isinstance(tree, Operation) and tree.operator in SIGNS:
        return len(tree.operands) == 1 or _starts_with_minus(tree.operands[0])
    return isinstance(tree, float) and tree < 0


def _is_single(tree: Tree) -> bool:
    """A name, or a number with no sign."""
    return isinstance(tree, Name) or _is(tree, "pi") or (isinstance(tree, float) and tree >= 0)


class _Writer:
    def __init__(self, words: Words, symbol: Callable[[str], Phrase]) -> None:
        self.words, self.symbol = words, symbol

    def phrase(self, tree: Tree) -> Phrase:
        if isinstance(tree, Name):
            return self.symbol(tree.name)
        if isinstance(tree, Measured):
            return self.bracketed(tree.amount, _is(tree.amount, "+", "-")), unit_after(printable(tree.unit), self.words)
        if not isinstance(tree, Operation):
            return self.words.exact(tree)
        if tree.operator == "pi":
            return "π"
        if tree.operator in (*SIGNS, "/", "^"):
            return self.arithmetic(tree.operator, *tree.operands)
        return self.function(tree.operator, *tree.operands)

    def bracketed(self, tree: Tree, needed: bool) -> Phrase:
        return Fenced("(", self.phrase(tree), ")") if needed else self.phrase(tree)

    def after_sign(self, sign: str, tree: Tree) -> Phrase:
        return self.bracketed(tree, _starts_with_minus(tree) or (sign != "+" and _is(tree, "+", "-")))

    def arithmetic(self, operator: str, first: Tree, second: Tree | None = None) -> Phrase:
        if second is None:
            return "−", self.after_sign(operator, first)
        if operator == "/":
            return Ratio(self.phrase(first), self.phrase(second))
        if operator == "^":
            return Power(self.bracketed(first, not _is_single(first)), self.phrase(second))
        is_sum = isinstance(first, Operation) and _is(first, "+", "-") and len(first.operands) == 2
        return self.bracketed(first, operator == "*" and is_sum), SIGNS[operator], self.after_sign(operator, second)

    def function(self, name: str, *arguments: Tree) -> Phrase:
        inner = separated([self.phrase(argument) for argument in arguments], "; ")
        if name == "sqrt":
            return Root(inner)
        if name == "abs":
            return Fenced("|", inner, "|")
        if known := (TRIGONOMETRY | INVERSES).get(name):
            name = self.words(f"function_{known.__name__}")
        # The thin space keeps the name upright: a run of letters alone is set as a variable.
        return name + "\u2009", Fenced("(", inner, ")")


def phrase_of(tree: Tree, words: Words, symbol: Callable[[str], Phrase]) -> Phrase:
    return _Writer(words, symbol).phrase(tree)
