"""The assignment in the note: what is given, what follows by formula, and the sizes found from its conditions."""

import math
from typing import NamedTuple

from drafting.lettering.formula import Phrase, Ratio, Symbol, plain, separated
from drafting.notation import letter
from drafting.tables import Table
from drafting.words import Words
from sheets.document.amounts import LENGTH, amount, name_of, printable, unit_name
from sheets.document.document import Legend, Note
from sheets.document.expressions import phrase_of
from sheets.kinds.common.substitution import distances, named_values, substituted
from sheets.task.expression import MINUTES, SIGNS
from sheets.task.expression_tree import Measured, Name, Operation, Tree, names_in, tree_of
from sheets.task.names import latin, point_pairs
from sheets.task.statement import Check, Value
from sheets.task.task import Task
from sheets.task.units import DEGREE, DEGREES, Dimension, Unit

from .meanings import NONE, Meanings, capitalised, negated
from .wording import present_table

LONGEST_LINE = 72  # characters; LibreOffice does not break an equation that is wider than the page
EXTREME_PLACES = 3  # one more than θ has on the sheet, or their difference could round the other way


def _given_row(value: Value, words: Words) -> list[Phrase]:
    unit, typed = printable(value.unit), value.text.translate(SIGNS)
    if MINUTES.search(typed):
        return [name_of(value.name), typed.translate(str.maketrans("'\"-", "′″−")), NONE]
    return [name_of(value.name), words.exact(value.value / unit.size), unit_name(unit, words) or NONE]


def _with_degrees(angle: Tree) -> Tree:
    """A bare number that is added to an angle is in degrees."""
    if not isinstance(angle, Operation) or angle.operator not in ("+", "-"):
        return angle
    terms = [Measured(term, DEGREES) if isinstance(term, float) else _with_degrees(term) for term in angle.operands]
    return Operation(angle.operator, tuple(terms))


class _Line(NamedTuple):
    sides: list[Phrase]
    where: Legend = ()


def _write_series(note: Note, lead: str, lines: list[_Line]) -> None:
    if lines:
        note.say(lead)
    for line in lines:
        sides, end = line.sides, "." if line is lines[-1] else ";"
        if len(sides) > 2 and sum(len(plain(side)) for side in sides) > LONGEST_LINE:
            note.formula(*sides[:2], "")
            sides = ["", *sides[2:]]
        note.formula(*sides, where=line.where, end=end)


class _Formulas:
    """Those of [given] and of [links], each worked once the values that it needs are known."""

    def __init__(self, note: Note, task: Task, meanings: Meanings) -> None:
        self.note, self.task, self.meanings = note, task, meanings
        given, namesakes = task.statement.given, task.statement.namesakes
        self.values = named_values(task)
        self.waiting = {latin(value.name): tree_of(value.text, namesakes) for value in given if value.formula}
        self.named = set(self.values)
        mentioned = {name for stated in meanings.stated for name in names_in(stated.tree)}
        self.values |= distances(task, mentioned - set(self.values))

    def write(self, lead: str, unknown: set[str]) -> None:
        """All of [given] that do not depend on the `unknown`."""
        lines = []
        while name := self._next(unknown):
            value = self.values[name]
            symbol, meaning = name_of(value.name), self.meanings.of(value)
            sides = [symbol, *self._working(value, self.waiting.pop(name))]
            lines.append(_Line(sides, [(symbol, meaning)] if meaning else []))
        _write_series(self.note, lead, lines)

    def write_sizes(self) -> None:
        lines = []
        for tree, _, use in self.meanings.stated:
            is_worked = any(tree not in (Name(name), negated(name)) for name in names_in(tree))
            if use and use.size and is_worked:
                symbol, size, dimension = use.size
                unit = _unit_for(dimension, self.task)
                value = Value(plain(symbol), use.text, size, dimension, unit, bare=False, formula=True)
                is_distance = symbol.base == "l"  # whose index says what it is
                where = [] if is_distance else [(symbol, self.meanings.of_use(use))]
                lines.append(_Line([symbol, *self._working(value, tree)], where))
        _write_series(self.note, "note_derived_sizes", lines)

    def _next(self, unknown: set[str]) -> str | None:
        lacking = unknown | set(self.waiting)
        return next((name for name, tree in self.waiting.items() if lacking.isdisjoint(names_in(tree))), None)

    def _symbol(self, name: str) -> Phrase:
        if name in self.named:
            return name_of(self.values[name].name)
        pairs = point_pairs(name)
        return tuple(map(letter, pairs[0])) if pairs else name_of(name)

    def _working(self, value: Value, tree: Tree) -> list[Phrase]:
        words = self.note.words
        if value.dimension == DEGREES.dimension:
            tree = _with_degrees(tree)
        sides = [phrase_of(tree, words, self._symbol)]
        if working := substituted(tree, value, self.values, self.task.unit):
            if any(names_in(tree)) and not isinstance(tree, Name):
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
    # From the angles as they are printed, so that a calculator agrees.
    low, high = sorted(round(math.degrees(_within_turn(place)), EXTREME_PLACES) for place in check.positions)
    degrees = round(abs(high - low - 180), EXTREME_PLACES)
    first, second, theta = (f"{words.exact(angle)}°" for angle in (low, high, degrees))
    note.say("note_check_ratio", first=first, second=second)
    between = f"({second} − {first})"
    note.formula(Symbol("θ"), f"{between} − 180°" if high - low > 180 else f"180° − {between}", theta)
    note.say("note_check_ratio_value")
    note.formula(
        Symbol("K"),
        Ratio(("180° + ", Symbol("θ")), ("180° − ", Symbol("θ"))),
        Ratio(("180° + ", theta), ("180° − ", theta)),
        words.number((180 + degrees) / (180 - degrees)),
    )


def _write_found(note: Note, task: Task, meanings: Meanings) -> None:
    sizes: list[Phrase] = []
    for value in task.statement.found:
        size: Phrase = name_of(value.name), "\u00a0=\u00a0", amount(value.value, printable(value.unit), note.words)
        meaning = meanings.of(value)
        sizes.append((size, " (", meaning, ")") if meaning else size)
    note.say("note_found", sizes=separated(sizes, "; "))


def _write_checks(note: Note, task: Task) -> None:
    note.say("note_check")
    for check in task.statement.conditions:
        if check.kind == "time_ratio" and len(check.positions) == 2:
            _write_time_ratio(note, check)
    present_table(note, "note_see_checks", _checks_table(task, note.words))


def write_assignment(note: Note, task: Task) -> None:
    words, statement = note.words, task.statement
    head: list[list[Phrase]] = [[words(key)] for key in ("note_meaning", "note_symbol", "value", "note_unit")]
    meanings = Meanings(note, task)
    rows = [
        [capitalised(meanings.of(value)), *_given_row(value, words)] for value in statement.given if not value.formula
    ]
    present_table(note, "note_see_given", Table(words("note_given"), head, rows))
    formulas = _Formulas(note, task, meanings)
    formulas.write("note_derived", unknown={latin(value.name) for value in statement.found})
    if statement.found:
        _write_found(note, task, meanings)
        formulas.write("note_derived_from_found", unknown=set())
    formulas.write_sizes()
    if statement.found:
        _write_checks(note, task)
