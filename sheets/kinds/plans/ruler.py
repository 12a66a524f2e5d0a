"""A plan's scale in the note: choosing it, laying a vector off, and reading one back."""

import math

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.views.plans.analysis import UNITS, LetteredAnalysis
from drafting.views.plans.polygon import Leg
from sheets.document.document import Note
from solver.linkage.terms import Site


def segment_of(start: Symbol | None, end: Symbol | None) -> Phrase:
    return ("(", start, end, ")") if start and end else Symbol("z")


class Ruler:
    def __init__(self, note: Note, analysis: LetteredAnalysis, quantity: str, mu: float) -> None:
        self.note, self.analysis, self.quantity, self.mu = note, analysis, quantity, mu
        self.words, self.notation, self.polygon = analysis.words, analysis.notation, analysis.polygons[quantity]
        self.scale = Symbol("μ", quantity)
        self.is_scaled = False
        self.sites_read = {similar.site for stage in analysis.construction.stages for similar in stage.guides}

    def _coefficient(self) -> str:
        return f"{self.words.exact(self.mu)} {self.words('per_mm', unit=self.words.bracketed(UNITS[self.quantity]))}"

    def take_scale(self) -> None:
        """Unless the plan has its scale already."""
        if not self.is_scaled:
            self.is_scaled = True
            self.note.say(f"note_take_scale_{self.quantity}")
            self.note.formula(self.scale, self._coefficient())

    def _scale_by_segment(self, symbol: Symbol, segment: Phrase, value: float) -> None:
        self.is_scaled = True
        length = self.words.value(value / self.mu)
        self.note.say(f"note_scale_{self.quantity}", vector=symbol, length=length)
        self.note.formula(
            self.scale,
            Ratio(symbol, segment),
            Ratio(self.words.value(value), length),
            self._coefficient(),
            where=[(segment, self.note.phrase("note_where_segment", vector=symbol))],
        )

    def lay_off(self, legs: list[Leg], summed: Site | None) -> None:
        """The first vector sets the scale. Of its segment and the coefficient, the round one is the one chosen."""
        vectors = [
            (self.notation.term(leg.term), segment_of(*leg.ends), value)
            for leg in legs
            if (value := self.analysis.magnitude(leg.term))
        ]
        if summed and len(vectors) > 1:
            whole = segment_of(self.polygon.pole, self.notation.tip(summed))
            size = abs(self.analysis.vector(self.quantity, summed))
            vectors.insert(0, (self.notation.absolute(self.quantity, summed), whole, size))
        if vectors and not self.is_scaled:
            length = vectors[0][2] / self.mu
            if math.isclose(length, round(length)):
                self._scale_by_segment(*vectors.pop(0))
            self.take_scale()
        if vectors:
            self.note.say("note_on_plan" if len(vectors) == 1 else "note_on_plan_several")
        for count, (symbol, segment, value) in enumerate(vectors, 1):
            self.note.formula(
                segment,
                Ratio(symbol, self.scale),
                Ratio(self.words.value(value), self.words.exact(self.mu)),
                self.words.amount(value / self.mu, "mm"),
                end="." if count == len(vectors) else ";",
            )

    def read(self, symbol: Symbol, segment: Phrase, value: float, end: str) -> None:
        self.note.formula(
            symbol,
            (segment, "·", self.scale),
            (self.words.value(value / self.mu), f"·{self.words.exact(self.mu)}"),
            self.words.amount(value, UNITS[self.quantity]),
            end=end,
        )

    def read_absolute(self, site: Site, end: str = ".") -> None:
        self.sites_read.add(site)
        if site not in self.analysis.construction.states:
            return
        name, size = self.notation.absolute(self.quantity, site), abs(self.analysis.vector(self.quantity, site))
        if self.analysis.clean(self.quantity, size):
            self.read(name, segment_of(self.polygon.pole, self.notation.tip(site)), size, end)
        else:
            self.note.formula(name, "0", end=end)
