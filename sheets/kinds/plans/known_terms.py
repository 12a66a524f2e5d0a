"""A term of a vector equation that is known beforehand: what it is, where it points, and its size."""

from drafting.lettering.formula import Phrase
from drafting.notation import letter
from drafting.views.plans.analysis import UNITS, LetteredAnalysis
from drafting.views.plans.equations import formula
from sheets.document.document import Note
from solver.linkage.terms import Role, Term

from .sizes import Distances
from .wording import sense, way


def ends_of(term: Term) -> tuple[str, str]:
    return (term.about or term.of).point, term.of.point


def squared(number: Phrase) -> Phrase:
    return f"{number}²" if isinstance(number, str) else ("(", number, ")²")


class KnownTerms:
    def __init__(self, note: Note, analysis: LetteredAnalysis, quantity: str, distances: Distances) -> None:
        self.note, self.analysis, self.quantity, self.distances = note, analysis, quantity, distances
        self.words, self.notation = analysis.words, analysis.notation

    def write(self, term: Term, computed: bool) -> None:
        note, analysis = self.note, self.analysis
        symbol, value, how = self.notation.term(term), analysis.magnitude(term), formula(analysis, term)
        result = self.words.amount(value, UNITS[self.quantity])
        if computed or how is None:
            note.say("note_given_term", symbol=symbol, direction=self.direction(term))
            note.formula(symbol, result)
        else:
            if term.role is not Role.CORIOLIS:
                self.distances.measure(ends_of(term))
            self._explain(term)
            note.formula(symbol, how, self.numbers(term), result)

    def direction(self, term: Term) -> Phrase:
        direction = term.direction
        if direction is None:
            return ""
        if direction.sign == "→" and direction.points:
            return self.note.phrase("note_toward", start=letter(direction.points[0]), end=letter(direction.points[1]))
        return self.note.phrase(
            "note_across" if direction.sign == "⊥" else "note_along", line=self.notation.line(direction)
        )

    def _rate_behind(self, term: Term) -> float:
        return self.analysis.rate("ε" if term.role is Role.TANGENTIAL else "ω", term.link)

    def _explain(self, term: Term) -> None:
        """What a known term is, and where it points."""
        symbol = self.notation.term(term)
        if not self.analysis.magnitude(term):
            self.note.say("note_zero", symbol=symbol)
            return
        gaps: dict[str, Phrase] = {"direction": self.direction(term), "way": way(self.words, term.value)}
        if term.role is Role.CORIOLIS:
            sliding = self.analysis.sliding(term)
            gaps |= {"sliding": self.notation.term(sliding), "sliding_way": way(self.words, sliding.value)}
        turn = sense(self.words, self._rate_behind(term))
        self.note.say(f"note_{term.role.value}", symbol=symbol, link=term.link, sense=turn, **gaps)

    def numbers(self, term: Term) -> Phrase:
        """A known term's formula with the numbers put in."""
        analysis, number = self.analysis, self.words.value
        rate = number(abs(self._rate_behind(term)))
        if term.role is Role.CORIOLIS:
            return "2·", rate, "·", number(analysis.magnitude(analysis.sliding(term)))
        if term.role is Role.NORMAL:
            rate = squared(rate)
        return rate, "·", number(analysis.arm(term))
