"""A moment equation in the note: its arms, its formula, the numbers, and the result."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from drafting.lettering.formula import Phrase, Ratio, Symbol, separated
from drafting.views.forces.notation import LetteredForces, unit_of
from drafting.views.plans.omissions import TIGHT
from drafting.words import FIGURES, Words, rounded
from sheets.document.document import Note
from solver.machine.working import Action, Moment, MomentEquation

TERMS_IN_LINE = 4  # LibreOffice breaks no equation, and more would run off the page
TERMS_IN_FRACTION = 2  # with their numbers beside them
MOST_FIGURES = 10
AGREEMENT = 1e-3  # of a result, with what a calculator makes of its printed numbers


class Signed(NamedTuple):
    sign: int
    term: Phrase


class Ruler(NamedTuple):
    """How the arms of an equation are measured and put into it."""

    unit: str
    per_unit: float = 1.0  # the arms' own measure, in one such unit
    mu: float | None = None  # of the drawing, for arms that are put in at their true length


def factor(words: Words, value: float, figures: int = FIGURES) -> Phrase:
    """A number within a product. A negative one is in brackets."""
    number = words.value(value) if figures == FIGURES else words.number(value, figures)
    return ("(", number, ")") if value < 0 else number


def added(terms: Sequence[Signed]) -> Phrase:
    if not terms:
        return "0"
    first, *rest = terms
    return "−" if first.sign < 0 else "", first.term, *((_operator(term), term.term) for term in rest)


def _operator(term: Signed) -> str:
    return " − " if term.sign < 0 else " + "


def write_sum(
    note: Note, opening: Phrase, terms: Sequence[Signed], ending: Phrase, in_line: int = TERMS_IN_LINE
) -> None:
    """A long sum goes on over lines, and the sign at each break is repeated."""
    lines = math.ceil(len(terms) / in_line)
    in_line = math.ceil(len(terms) / lines)  # so that no term is left alone on the last
    for start in range(0, len(terms), in_line):
        run, rest = terms[start : start + in_line], terms[start + in_line :]
        lead = (_operator(run[0]).lstrip(), run[0].term) if start else (opening, added(run[:1]))
        middle = tuple((_operator(term), term.term) for term in run[1:])
        note.formula((lead, middle, _operator(rest[0]).rstrip() if rest else ending))


def write_series(note: Note, formulas: Sequence[Sequence[Phrase]]) -> None:
    """Formulas that one sentence leads to, each as its sides."""
    for number, sides in enumerate(formulas, 1):
        note.formula(*sides, end="." if number == len(formulas) else ";")


class MomentLines:
    def __init__(self, note: Note, forces: LetteredForces, equation: MomentEquation, ruler: Ruler) -> None:
        self.note, self.words, self.forces, self.equation, self.ruler = note, note.words, forces, equation, ruler
        self.sought = [term for term in equation.terms if term.sought] or [equation.terms[0]]
        self.known = [term for term in equation.terms if term not in self.sought]
        self.result = equation.unknown.size
        # The sought terms go to the left side with a positive sum.
        self.side = 1 if sum(term.lever for term in self.sought) > 0 else -1

    def write(self) -> None:
        terms = [Signed(term.sign, self._symbols(term)) for term in self.equation.terms]
        write_sum(self.note, (self.forces.moment_sum(self.equation), " = "), terms, " = 0")
        self._write_arms()
        self.note.say("forces_hence")
        self._write_solution()

    def _symbols(self, term: Moment) -> Phrase:
        name = self.forces.name(term.action)
        return (name, "·", self.forces.arm(term.arm)) if term.arm else name

    def _length(self, term: Moment) -> float:
        return term.arm.length / self.ruler.per_unit if term.arm else 1.0

    def _write_arms(self) -> None:
        arms = {self.forces.arm(term.arm): self._length(term) for term in self.equation.terms if term.arm}
        measured, computed = list[Phrase](), list[Phrase]()
        for name, length in arms.items():
            if name.base != "l" and length / (self.ruler.mu or 1.0) < TIGHT:
                computed.append((name, " = ", self.words.amount(length, self.ruler.unit)))
            else:
                measured.append(self._measured(name, length))
        for key, listed in (("forces_arms", measured), ("forces_arms_computed", computed)):
            if listed:
                self.note.say(key, arms=separated(listed, "; "))

    def _measured(self, name: Symbol, length: float) -> Phrase:
        words, mu = self.words, self.ruler.mu
        amount = words.amount(length, self.ruler.unit)
        if mu is None or name.base == "l":
            return name, " = ", amount
        return name, " = ", words.value(length / mu), f"·{words.exact(mu)} = ", amount

    def _calculated(self, figures: int) -> float:
        def lever(term: Moment) -> float:
            return term.sign * rounded(self._length(term), figures)

        moment = sum(lever(term) * rounded(term.action.size, figures) for term in self.known)
        return -moment / (sum(map(lever, self.sought)) or math.inf)

    def _figures(self) -> int:
        """More than the usual four, where nearly equal moments cancel."""
        if not self.result:
            return FIGURES
        for figures in range(FIGURES, MOST_FIGURES):
            if math.isclose(self._calculated(figures), rounded(self.result), rel_tol=AGREEMENT):
                return figures
        return MOST_FIGURES

    def _numbers(self, term: Moment, figures: int) -> Phrase:
        size = factor(self.words, term.action.size, figures)
        return (size, "·", factor(self.words, self._length(term), figures)) if term.arm else size

    def _write_solution(self) -> None:
        name, figures = self.forces.name(self.equation.unknown), self._figures()
        result = self.words.amount(self.result, unit_of(self.equation.unknown))
        if not self.known:
            self.note.formula(name, result)
            return
        symbols = [Signed(-self.side * term.sign, self._symbols(term)) for term in self.known]
        numbers = [Signed(-self.side * term.sign, self._numbers(term, figures)) for term in self.known]
        arms = [(self.side * term.sign, term.arm, self._length(term)) for term in self.sought if term.arm]
        arm_symbols = [Signed(sign, self.forces.arm(arm)) for sign, arm, _ in arms]
        arm_numbers = [Signed(sign, factor(self.words, length, figures)) for sign, _, length in arms]
        if len(symbols) == 1 and not arms and not self.known[0].arm:
            self.note.formula(name, added(symbols), result)
        elif len(symbols) <= TERMS_IN_FRACTION:
            self.note.formula(name, _quotient(symbols, arm_symbols), _quotient(numbers, arm_numbers), result)
        else:
            self._write_quotient((name, " = "), symbols, arm_symbols, " =")
            self._write_quotient("= ", numbers, arm_numbers, (" = ", result))

    def _write_quotient(self, opening: Phrase, top: list[Signed], bottom: list[Signed], ending: Phrase) -> None:
        if not bottom:
            write_sum(self.note, opening, top, ending)
        elif len(top) <= TERMS_IN_LINE:
            self.note.formula((opening, _quotient(top, bottom), ending))
        else:
            divisor = added(bottom) if len(bottom) == 1 else ("(", added(bottom), ")")
            write_sum(self.note, (opening, "("), top, (")/", divisor, ending))


def _quotient(top: list[Signed], bottom: list[Signed]) -> Phrase:
    return Ratio(added(top), added(bottom)) if bottom else added(top)


def say_if_reversed(note: Note, forces: LetteredForces, action: Action) -> None:
    if action.size < 0:
        note.say("forces_reversed", name=forces.name(action))
