"""The assignment in the note: what is given, what follows by formula, and the sizes found from its conditions."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from drafting.lettering.formula import Phrase, Ratio, Symbol, plain, separated
from drafting.notation import letter
from drafting.tables import Table
from drafting.words import Words
from sheets.document.amounts import LENGTH, amount, printable, shortened, symbol_of, unit_name
from sheets.document.document import Note
from sheets.document.expressions import phrase_of
from sheets.task.expression import MINUTES, SIGNS
from sheets.task.expression_tree import Measured, Name, Operation, Tree, tree_of
from sheets.task.names import latin, point_pairs
from sheets.task.statement import Check, Value
from sheets.task.task import Task
from sheets.task.units import DEGREE, DEGREES, Dimension, Unit

from .substitution import substituted
from .wording import present_table

NONE = "–"
LONGEST_LINE = 72  # characters; LibreOffice does not break an equation that is wider than the page


def _given_row(value: Value, words: Words) -> list[Phrase]:
    unit, typed = printable(value.unit), value.text.translate(SIGNS)
    if MINUTES.search(typed):
        return [symbol_of(value.name), typed.translate(str.maketrans("'\"-", "′″−")), NONE]
    return [symbol_of(value.name), words.exact(value.value / unit.size), unit_name(unit, words) or NONE]


def _names_in(tree: Tree) -> Iterator[str]:
    if isinstance(tree, Name):
        yield tree.name
    elif isinstance(tree, Measured):
        yield from _names_in(tree.amount)
    elif isinstance(tree, Operation):
        for operand in tree.operands:
            yield from _names_in(operand)


def _distances(task: Task, names: set[str]) -> dict[str, Value]:
    """Those of the names that are two points of one link."""
    found, unit = {}, Unit(task.unit, LENGTH)
    for shape, name in product(task.mechanism.shapes.values(), names):
        for start, end in point_pairs(name):
            if start in shape and end in shape:
                metres = abs(shape[end] - shape[start])
                found[name] = Value(name, name, metres, LENGTH, unit, bare=False, formula=True)
    return found


class _Formulas:
    """Those of [given], each worked once the values that it needs are known."""

    def __init__(self, note: Note, task: Task) -> None:
        self.note, self.file_unit = note, task.unit
        given, found = task.statement.given, task.statement.found
        self.values = {latin(value.name): value for value in given}
        self.values |= {latin(value.name): replace(value, formula=True) for value in found}
        namesakes = task.statement.namesakes
        self.waiting = {latin(value.name): tree_of(value.text, namesakes) for value in given if value.formula}
        self.named = set(self.values)
        mentioned = {name for tree in self.waiting.values() for name in _names_in(tree)}
        self.values |= _distances(task, mentioned - set(self.values))

    def write(self, lead: str, unknown: set[str]) -> None:
        """All that do not depend on the `unknown`."""
        leads = [lead]
        while name := self._next(unknown):
            if leads:
                self.note.say(leads.pop())
            self._write_sides(self._sides(self.values[name], self.waiting.pop(name)))

    def _write_sides(self, sides: list[Phrase]) -> None:
        if len(sides) > 2 and sum(len(plain(side)) for side in sides) > LONGEST_LINE:
            self.note.formula(*sides[:2], "")
            self.note.formula("", *sides[2:])
        else:
            self.note.formula(*sides)

    def _next(self, unknown: set[str]) -> str | None:
        lacking = unknown | set(self.waiting)
        return next((name for name, tree in self.waiting.items() if lacking.isdisjoint(_names_in(tree))), None)

    def _symbol(self, name: str) -> Phrase:
        if name in self.named:
            return symbol_of(self.values[name].name)
        pairs = point_pairs(name)
        return tuple(map(letter, pairs[0])) if pairs else name

    def _sides(self, value: Value, tree: Tree) -> list[Phrase]:
        words = self.note.words
        sides = [symbol_of(value.name), phrase_of(tree, words, self._symbol)]
        if working := substituted(tree, value, self.values, self.file_unit):
            if any(_names_in(tree)) and not isinstance(tree, Name):
                sides.append(phrase_of(working.numbers, words, self._symbol))
            sides.append(amount(value.value, working.unit, words))
        unit = DEGREES if value.dimension == DEGREES.dimension else printable(value.unit)
        result = amount(value.value, unit, words)
        return sides if result == sides[-1] else [*sides, result]


def _unit_for(dimension: Dimension, task: Task) -> Unit:
    if dimension == DEGREES.dimension:
        return DEGREES
    return Unit(task.unit if dimension == LENGTH else 1.0, dimension)


def _condition(check: Check, task: Task, words: Words) -> str:
    """What it measures, in words."""
    key = f"note_condition_{check.kind}"
    if check.kind == "extremes":
        first = next(other for other in task.statement.conditions if other.kind == check.kind)
        key += "_least" if check is first else "_greatest"
    if check.dimension == DEGREES.dimension and f"{key}_angle" in words.table:
        key += "_angle"
    return words(key, link=check.link)


def _checks_table(task: Task, words: Words) -> Table:
    of_input = DEGREES if task.mechanism.turns else Unit(task.unit, LENGTH)
    rows: list[list[Phrase]] = []
    for check in task.statement.conditions:
        unit = _unit_for(check.dimension, task)
        places = [_within_turn(place) if task.mechanism.turns else place for place in check.positions]
        rows.append(
            [
                _condition(check, task, words),
                separated([amount(place, of_input, words) for place in places], "; ") or NONE,
                amount(check.wanted, unit, words),
                amount(check.achieved, unit, words),
            ]
        )
    head: list[list[Phrase]] = [
        [words("note_condition")],
        [words("note_input_positions"), words("note_of_input")],
        [words("note_wanted")],
        [words("note_achieved")],
    ]
    return Table(words("note_checks"), head, rows)


def _within_turn(angle: float) -> float:
    return round(math.degrees(angle), 4) % 360 * DEGREE


def _write_time_ratio(note: Note, check: Check) -> None:
    words = note.words
    turn = (check.positions[1] - check.positions[0]) % math.tau
    overlap = abs(turn - math.pi)
    if not math.isclose((math.pi + overlap) / (math.pi - overlap), check.achieved, rel_tol=1e-4):
        return  # the cycle is not of one turn
    theta = amount(overlap, DEGREES, words)
    note.say("note_check_ratio", theta=(Symbol("θ"), " = ", theta))
    degrees = shortened(overlap, DEGREES)
    note.formula(
        Symbol("K"),
        Ratio(("180° + ", Symbol("θ")), ("180° − ", Symbol("θ"))),
        Ratio(("180° + ", theta), ("180° − ", theta)),
        words.number((180 + degrees) / (180 - degrees)),
    )


def _write_found(note: Note, task: Task) -> None:
    sizes: list[Phrase] = [
        (symbol_of(value.name), "\u00a0=\u00a0", amount(value.value, printable(value.unit), note.words))
        for value in task.statement.found
    ]
    note.say("note_found", sizes=separated(sizes, "; "))


def _write_checks(note: Note, task: Task) -> None:
    note.say("note_check")
    for check in task.statement.conditions:
        if check.kind == "time_ratio" and len(check.positions) == 2:
            _write_time_ratio(note, check)
    present_table(note, "note_see_checks", _checks_table(task, note.words))


def write_assignment(note: Note, task: Task) -> None:
    words, statement = note.words, task.statement
    head: list[list[Phrase]] = [[words("note_symbol")], [words("value")], [words("note_unit")]]
    rows = [_given_row(value, words) for value in statement.given if not value.formula]
    present_table(note, "note_see_given", Table(words("note_given"), head, rows))
    formulas = _Formulas(note, task)
    formulas.write("note_derived", unknown={latin(value.name) for value in statement.found})
    if statement.found:
        _write_found(note, task)
        formulas.write("note_derived_from_found", unknown=set())
        _write_checks(note, task)
