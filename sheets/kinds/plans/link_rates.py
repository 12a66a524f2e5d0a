"""The angular velocities or accelerations of a group's links, in the note."""

from drafting.lettering.formula import Ratio
from drafting.notation import letter, of_link
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.views.plans.equations import RATES, rate_terms, span
from sheets.document.document import Note
from solver.linkage.terms import Stage, Term

from .known_terms import ends_of
from .sizes import Distances
from .wording import sense


class LinkRates:
    def __init__(self, note: Note, analysis: LetteredAnalysis, quantity: str, distances: Distances) -> None:
        self.note, self.analysis, self.quantity, self.distances = note, analysis, quantity, distances
        self.words, self.notation = analysis.words, analysis.notation
        self.rated = {0}

    def write(self, stage: Stage) -> None:
        """Each link's ω or ε: from a relative vector, from the link that it slides on, or as given."""
        for term in rate_terms(self.analysis, stage, self.quantity):
            self._rate_from_plan(term)
            self.rated.add(term.link)
        for link in stage.group.links:
            if link not in self.rated:
                self._rate_without_plan(link)
                self.rated.add(link)

    def _rate_from_plan(self, term: Term) -> None:
        note, analysis, number = self.note, self.analysis, self.words.value
        base, unit, _ = RATES[self.quantity]
        link, symbol = term.link, self.notation.term(term)
        rate, arm = analysis.rate(base, link), analysis.arm(term)
        self.distances.measure(ends_of(term))
        note.say(f"note_rate_{self.quantity}", link=link)
        note.formula(
            of_link(base, link),
            Ratio(symbol, span(analysis, term)),
            Ratio(number(analysis.magnitude(term)), number(arm)),
            self.words.amount(abs(rate), unit),
        )
        if rate:
            note.say(
                f"note_sense_{self.quantity}",
                vector=symbol,
                point=letter(term.of.point),
                about=letter((term.about or term.of).point),
                rate=of_link(base, link),
                sense=sense(self.words, rate),
            )

    def _rate_without_plan(self, link: int) -> None:
        base, unit, _ = RATES[self.quantity]
        rate, mates = self.analysis.rate(base, link), self.analysis.sliding_mates(link, self.rated)
        value = self.words.amount(abs(rate), unit)
        if rate:
            value = value, f", {sense(self.words, rate)}"
        if not mates:
            key, mate = "note_rate_known", 0
        elif 0 in mates:
            key, mate = "note_translates", mates[0]
        else:
            key, mate = "note_shares", mates[0]
        self.note.say(key, link=link, mate=mate, rate=of_link(base, link), value=value, other=of_link(base, mate))
