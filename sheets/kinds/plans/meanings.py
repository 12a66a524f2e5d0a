"""What each name of the assignment stands for, told by where the task uses it."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from drafting.lettering.formula import Phrase, plain, separated
from sheets.document.amounts import LENGTH, name_of
from sheets.document.document import Note
from sheets.errors import TaskError
from sheets.kinds.cycle.solving import cycle_of
from sheets.task.expression_tree import Name, Operation, Tree, names_in, tree_of
from sheets.task.names import latin
from sheets.task.statement import Value
from sheets.task.task import Task
from sheets.task.units import PLAIN

from .uses import Use, uses_of
from .wording import enumerated

NONE = "–"


class Stated(NamedTuple):
    """A value as the file states it: at a use, or as a formula of [given]."""

    tree: Tree
    symbol: Phrase | None
    use: Use | None = None


def stated_uses(task: Task) -> Iterator[Stated]:
    for use in uses_of(task):
        try:
            tree = tree_of(use.text, task.statement.namesakes)
        except ValueError:
            continue  # the key takes words too, such as a position's label
        yield Stated(tree, use.size.symbol if use.size else None, use)


def negated(name: str) -> Tree:
    return Operation("-", (Name(name),))


class Meanings:
    """Each in lower case, as it stands in a sentence."""

    def __init__(self, note: Note, task: Task) -> None:
        self.note, self.task, statement = note, task, task.statement
        self.names = {latin(value.name): value for value in (*statement.given, *statement.found)}
        self.stated = list(stated_uses(task))
        self.stated += [
            Stated(tree_of(value.text, statement.namesakes), name_of(value.name))
            for value in statement.given
            if value.formula
        ]

    def of(self, value: Value) -> Phrase | None:
        name = latin(value.name)
        if own := self._roles(Name(name)):
            return own
        if opposite := self._roles(negated(name)):
            return self.note.phrase("role_negated", role=opposite)
        formulas = [stated for stated in self.stated if name in names_in(stated.tree)]
        if not formulas:
            return None
        return (
            self._as_ratio(value, formulas[0])
            or self._as_angle_of_guides(value, formulas)
            or self._as_stroke(value)
            or self._as_term(formulas)
        )

    def of_use(self, use: Use) -> Phrase:
        return self.note.phrase(f"role_{use.role}", **use.gaps)

    def _roles(self, tree: Tree) -> Phrase | None:
        uses = [stated.use for stated in self.stated if stated.use and stated.tree == tree]
        distinct = list({plain(self.of_use(use)): use for use in uses}.values())
        if not distinct:
            return None
        shared = f"role_{distinct[0].role}_each"
        if len(distinct) > 1 and len({use.role for use in distinct}) == 1 and shared in self.note.words.table:
            return self.note.phrase(shared, links=enumerated(self.note.words, [use.gaps["link"] for use in distinct]))
        return separated([self.of_use(use) for use in distinct], ", ")

    def _as_ratio(self, value: Value, stated: Stated) -> Phrase | None:
        """λ of l = λ·L, or of l = r/λ."""
        tree, own = stated.tree, Name(latin(value.name))
        if value.dimension != PLAIN or stated.symbol is None or not isinstance(tree, Operation):
            return None
        others = [operand for operand in tree.operands if operand != own]
        if len(tree.operands) != 2 or len(others) != 1 or not isinstance(others[0], Name):
            return None
        name = others[0].name
        other = name_of(self.names[name].name) if name in self.names else name
        if tree.operator == "*":
            return self.note.phrase("role_quotient", above=stated.symbol, below=other)
        if tree.operator == "/" and tree.operands[1] == own:
            return self.note.phrase("role_quotient", above=other, below=stated.symbol)
        return None

    def _as_angle_of_guides(self, value: Value, formulas: list[Stated]) -> Phrase | None:
        slopes = [
            (use.gaps["link"], use.size.value)
            for _, _, use in formulas
            if use and use.size and use.role == "guide_angle"
        ]
        for (first, slope), (second, other) in combinations(slopes, 2):
            if math.isclose(abs(slope - other), value.value):
                return self.note.phrase("role_between_guides", first=first, second=second)
        return None

    def _as_stroke(self, value: Value) -> Phrase | None:
        """H of r = H/2, if the output's stroke comes out as H."""
        if value.dimension != LENGTH:
            return None
        try:
            cycle = cycle_of(self.task, [])
        except TaskError:
            return None
        if cycle.output.pair and cycle.stroke and math.isclose(cycle.stroke, value.value, rel_tol=1e-6):
            return self.note.phrase("role_stroke", link=cycle.output.link)
        return None

    def _as_term(self, formulas: list[Stated]) -> Phrase:
        results = [stated.symbol for stated in formulas if stated.symbol]
        if not results and (use := formulas[0].use):
            return self.note.phrase("role_term_of_role", role=self.of_use(use))
        return self.note.phrase("role_term", results=separated(results, ", "))


def capitalised(meaning: Phrase | None) -> Phrase:
    """As a cell of a table has it."""
    if not meaning:
        return NONE
    if isinstance(meaning, str):
        return meaning[0].upper() + meaning[1:]
    if type(meaning) is tuple:
        return capitalised(meaning[0]), *meaning[1:]
    return meaning
