"""The working of one plan, group by group, from the same records as the sheet."""

from drafting.lettering.formula import Phrase, Symbol, plain, separated
from drafting.notation import letter
from drafting.views.plans.analysis import UNITS, LetteredAnalysis
from drafting.views.plans.equations import Marked, equations, formula, stage_terms, stage_title
from drafting.views.plans.polygon import Leg
from sheets.document import omml
from sheets.document.document import Legend, Note
from solver.linkage.bodies import dot
from solver.linkage.terms import Role, Similar, Site, Stage, Step, Term

from .introductions import introduce_coinciding, introduce_special, shown_sites
from .known_terms import KnownTerms, ends_of, squared
from .link_rates import LinkRates
from .ruler import Ruler, segment_of
from .similar_figures import SimilarFigures
from .sizes import Distances
from .wording import way

SQUARE = 1e-9  # a cosine below this is a right angle
SHORTEST_LAID = 0.5  # mm: half a ruler's division
KINDS = {"n": "note_where_normal", "τ": "note_where_tangential", "k": "note_where_coriolis", "r": "note_where_sliding"}


class Working:
    def __init__(self, note: Note, analysis: LetteredAnalysis, quantity: str, mu: float, distances: Distances) -> None:
        self.note, self.analysis, self.quantity, self.distances = note, analysis, quantity, distances
        self.words, self.notation, self.polygon = analysis.words, analysis.notation, analysis.polygons[quantity]
        self.ruler = Ruler(note, analysis, quantity, mu)
        self.known = KnownTerms(note, analysis, quantity, distances)
        self.rates = LinkRates(note, analysis, quantity, distances)
        self.figures = SimilarFigures(self.ruler, distances)
        self.told: set[Term] = set()
        self.laid: set[Leg] = set()
        self.introduced: set[str] = set()
        self.explained: set[str] = set()

    def write(self) -> None:
        for stage in self.analysis.construction.stages:
            self._stage(stage)
        self.ruler.take_scale()

    def _stage(self, stage: Stage) -> None:
        self.note.heading(stage_title(self.analysis, stage), 2)
        if stage.group.kind == "input":
            self.rates.write(stage)
        if stage.computed:
            self.note.say("note_computed")
        self._contacts(stage)
        for similar in stage.guides:
            self._similar(similar)
        for step in stage.steps:
            self._step(step, stage.computed)
        self.rates.write(stage)
        self._unread_terms(stage)
        for similar in stage.similar:
            self._similar(similar)
        self._remaining_points(stage)

    def _similar(self, similar: Similar) -> None:
        self._introduce([similar.site])
        self.figures.write(similar)

    def _introduce(self, sites: list[Site]) -> None:
        """The velocity plan comes first, so it is the one to say what these points are."""
        for site in sites:
            if self.quantity == "v" and site.point not in self.introduced:
                self.introduced.add(site.point)
                introduce_coinciding(self.note, self.analysis, site.point)

    def _special_point(self, step: Step) -> None:
        construction = self.analysis.construction
        for point in construction.special:
            if self.quantity == "v" and step.target == Site(point.name):
                introduce_special(self.note, self.analysis, point, step)
                self.distances.measure(*(ends for ends in map(ends_of, construction.terms("v")) if point.name in ends))

    def _contacts(self, stage: Stage) -> None:
        for name, roll in self.analysis.construction.contacts.items():
            if roll.link in stage.group.links:
                value = self.words.amount(abs(self.analysis.vector(self.quantity, Site(name))), UNITS[self.quantity])
                self.note.say(f"note_contact_{self.quantity}", point=letter(name), link=roll.link, value=value)

    def _remaining_points(self, stage: Stage) -> None:
        """Points of guides that no step needed: each follows from its link's first point."""
        for site in self.analysis.moving_sites:
            if site.link not in stage.group.links or site in self.ruler.sites_read:
                continue
            if own := list(self.analysis.mechanism.shapes[site.link]):
                self._similar(Similar(site, site.link, (Site(own[0]),)))

    def _step(self, step: Step, computed: bool) -> None:
        """The equations, their known terms, the construction, and what is read from it."""
        note, routes = self.note, self.polygon.routes[step]
        self._introduce(shown_sites(step))
        self._special_point(step)
        self._equations(step)
        legs = [leg for route in routes for leg in route]
        new = self._new_known(legs, computed)
        is_summed = len(routes) == 1 and self._sum(step)
        self.ruler.lay_off(new, step.target if is_summed else None)
        moves = self._new_moves(legs)
        ending = note.phrase("note_crossing" if len(routes) > 1 else "note_reached", tip=self.polygon.name(step.target))
        if is_summed:
            note.write(*moves, ending)
            return
        self.ruler.take_scale()
        note.write(*moves, ending, note.phrase("note_read"), leads=True)
        self._read_found(step.target, legs)

    def _equations(self, step: Step) -> None:
        lines = equations(self.analysis, step, self.quantity)
        form = "system" if len(lines) > 1 else "equation"
        self.note.say(f"note_{form}_{self.quantity}", point=self.notation.site(step.target))
        self.note.equation(omml.system(lines), where=self._new_kinds(lines))

    def _new_known(self, legs: list[Leg], computed: bool) -> list[Leg]:
        """Works out the known terms that no earlier step had, and returns their legs."""
        new = [leg for leg in legs if leg.term.known and leg.term not in self.told]
        for leg in new:
            self.told.add(leg.term)
            self.known.write(leg.term, computed)
        return new

    def _new_moves(self, legs: list[Leg]) -> list[Phrase]:
        moves = [move for leg in legs if leg not in self.laid and (move := self._move(leg))]
        self.laid |= {leg for leg in legs if leg.term.known}
        return moves

    def _new_kinds(self, lines: list[list[Marked]]) -> Legend:
        """What each upper index of an acceleration means, where it is first met."""
        legend: list[tuple[Phrase, Phrase]] = []
        for symbol in (marked.symbol for line in lines for marked in line):
            if (index := plain(symbol.sup)) and index not in self.explained:
                self.explained.add(index)
                legend.append((Symbol(symbol.base, symbol.sub, index), self.words(KINDS[index])))
        return legend

    def _unread_terms(self, stage: Stage) -> None:
        """Two unknowns along one line have no node between them, so each comes from its link's rate."""
        told = {self.notation.term(term) for term in self.told}
        unread = [
            (term, how)
            for term in stage_terms(stage, self.quantity, known=False)
            if self.notation.term(term) not in told and (how := formula(self.analysis, term))
        ]
        self.distances.measure(*(ends_of(term) for term, _ in unread))
        if unread:
            self.note.say(f"note_unread_{self.quantity}")
        for count, (term, how) in enumerate(unread, 1):
            result = self.words.amount(self.analysis.magnitude(term), UNITS[self.quantity])
            end = "." if count == len(unread) else ";"
            self.note.formula(self.notation.term(term), how, self.known.numbers(term), result, end=end)

    def _sum(self, step: Step) -> bool:
        """Works a vector out of its known parts, if there is only one or two at a right angle. Says if it did."""
        analysis, (chain,) = self.analysis, step.chains(self.quantity)
        if step.target not in analysis.construction.states or not all(term.known for term in chain):
            return False
        parts = list(filter(analysis.magnitude, chain))
        sides: list[Phrase] = [self.notation.term(term) for term in parts]
        if len(parts) > 2:
            return False
        if len(parts) == 2:
            first, second = (term.value / abs(term.value) for term in parts)
            if abs(dot(first, second)) > SQUARE:
                return False
            numbers = [squared(self.words.value(analysis.magnitude(term))) for term in parts]
            symbols: list[Phrase] = [("(", symbol, ")²") for symbol in sides]
            sides = [omml.Root(separated(squares, " + ")) for squares in (symbols, numbers)]
        self.ruler.sites_read.add(step.target)
        key = "note_sum_square" if len(parts) == 2 else "note_sum"
        self.note.say(f"{key}_{self.quantity}", point=self.notation.site(step.target))
        size = self.words.amount(abs(analysis.vector(self.quantity, step.target)), UNITS[self.quantity])
        self.note.formula(self.notation.absolute(self.quantity, step.target), *sides, size)
        return True

    def _read_found(self, target: Site, legs: list[Leg]) -> None:
        """What the construction found. A term about the frame is the absolute vector, and is not read twice."""
        found = []
        for leg in legs:
            term = leg.term
            is_relative = term.about is not None and term.about.link != 0
            if is_relative and all(leg.ends) and not term.known and term not in self.told:
                self.told.add(term)
                found.append(leg)
        self.ruler.read_absolute(target, end=";" if found else ".")
        for leg in found:
            symbol, value = self.notation.term(leg.term), self.analysis.magnitude(leg.term)
            self.ruler.read(symbol, segment_of(*leg.ends), value, end="." if leg is found[-1] else ";")

    def _move(self, leg: Leg) -> Phrase | None:
        """What the draughtsman does for a term, if anything."""
        start, end = leg.ends
        if start is None:
            return None
        at_pole, direction = start == self.polygon.pole, self.known.direction(leg.term)
        if not leg.term.known:
            place = self.words("note_pole" if at_pole else "note_tip")
            return self.note.phrase("note_line", start=start, place=place, direction=direction)
        if end is None:
            return None
        length = self.analysis.magnitude(leg.term) / self.ruler.mu
        if 0 < length < SHORTEST_LAID:
            return self.note.phrase("note_too_short", segment=segment_of(start, end), start=start, end=end)
        if length:
            place = self.words("note_from_pole" if at_pole else "note_from_tip")
            segment = segment_of(start, end)
            key = "note_lay_toward" if leg.term.role is Role.NORMAL else "note_lay"
            pointing = way(self.words, leg.term.value)
            return self.note.phrase(key, start=start, place=place, segment=segment, direction=direction, way=pointing)
        if plain(start) != plain(end):
            return self.note.phrase("note_coincide", start=start, end=end)
        return None
