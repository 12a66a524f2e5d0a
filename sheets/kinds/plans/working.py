"""The working of one plan, group by group, from the same records as the sheet."""

import math

from drafting.lettering.formula import Phrase, Ratio, Symbol, plain, separated
from drafting.notation import letter, of_link
from drafting.views.plans.analysis import UNITS, LetteredAnalysis
from drafting.views.plans.equations import RATES, Marked, equations, formula, rate_terms, span, stage_terms, stage_title
from drafting.views.plans.polygon import Leg
from sheets.document import omml
from sheets.document.document import Legend, Note
from solver.linkage.bodies import dot
from solver.linkage.plans import Proportion, proportion, tip_distance
from solver.linkage.terms import Role, Similar, Site, Stage, Step, Term

from .introductions import introduce_coinciding, introduce_special, shown_sites
from .sizes import Distances
from .wording import sense, way

SQUARE = 1e-9  # a cosine below this is a right angle
SHORTEST_LAID = 0.5  # mm: half a ruler's division
KINDS = {"n": "note_where_normal", "τ": "note_where_tangential", "k": "note_where_coriolis", "r": "note_where_sliding"}


def _ends(term: Term) -> tuple[str, str]:
    return (term.about or term.of).point, term.of.point


class Working:
    def __init__(self, note: Note, analysis: LetteredAnalysis, quantity: str, mu: float, distances: Distances) -> None:
        self.note, self.analysis, self.quantity, self.mu = note, analysis, quantity, mu
        self.words, self.notation, self.polygon = analysis.words, analysis.notation, analysis.polygons[quantity]
        self.scale = Symbol("μ", quantity)
        self.distances = distances
        self.is_scaled = False
        self.told: set[Term] = set()
        self.laid: set[Leg] = set()
        self.introduced: set[str] = set()
        self.explained: set[str] = set()
        self.rated = {0}
        self.read = {similar.site for stage in analysis.construction.stages for similar in stage.guides}

    def segment(self, start: Symbol | None, end: Symbol | None) -> Phrase:
        return ("(", start, end, ")") if start and end else Symbol("z")

    def write(self) -> None:
        for stage in self.analysis.construction.stages:
            self._stage(stage)
        self._take_scale()

    def _stage(self, stage: Stage) -> None:
        self.note.heading(stage_title(self.analysis, stage), 2)
        if stage.group.kind == "input":
            self._rates(stage)
        if stage.computed:
            self.note.say("note_computed")
        self._contacts(stage)
        for similar in stage.guides:
            self._similar(similar)
        for step in stage.steps:
            self._step(step, stage.computed)
        self._rates(stage)
        self._unread_terms(stage)
        for similar in stage.similar:
            self._similar(similar)
        self._remaining_points(stage)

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
                self.distances.measure(*(ends for ends in map(_ends, construction.terms("v")) if point.name in ends))

    def _contacts(self, stage: Stage) -> None:
        for name, roll in self.analysis.construction.contacts.items():
            if roll.link in stage.group.links:
                value = self.words.amount(abs(self.analysis.vector(self.quantity, Site(name))), UNITS[self.quantity])
                self.note.say(f"note_contact_{self.quantity}", point=letter(name), link=roll.link, value=value)

    def _remaining_points(self, stage: Stage) -> None:
        """Points of guides that no step needed: each follows from its link's first point."""
        for site in self.analysis.moving_sites:
            if site.link not in stage.group.links or site in self.read:
                continue
            if own := list(self.analysis.mechanism.shapes[site.link]):
                self._similar(Similar(site, site.link, (Site(own[0]),)))

    def _step(self, step: Step, computed: bool) -> None:
        """The equations, their known terms, the construction, and what is read from it."""
        note, quantity, routes = self.note, self.quantity, self.polygon.routes[step]
        self._introduce(shown_sites(step))
        self._special_point(step)
        lines = equations(self.analysis, step, quantity)
        note.say(f"note_{'system' if len(lines) > 1 else 'equation'}_{quantity}", point=self.notation.site(step.target))
        note.equation(omml.system(lines), where=self._new_kinds(lines))
        legs = [leg for route in routes for leg in route]
        new = [leg for leg in legs if leg.term.known and leg.term not in self.told]
        for leg in new:
            self.told.add(leg.term)
            self._known(leg.term, computed)
        is_summed = len(routes) == 1 and self._sum(step)
        self._lengths_on_plan(new, step.target if is_summed else None)
        moves = [move for leg in legs if leg not in self.laid and (move := self._move(leg))]
        self.laid |= {leg for leg in legs if leg.term.known}
        ending = note.phrase("note_crossing" if len(routes) > 1 else "note_reached", tip=self.polygon.name(step.target))
        if is_summed:
            note.write(*moves, ending)
            return
        self._take_scale()
        note.write(*moves, ending, note.phrase("note_read"), leads=True)
        self._read_found(step.target, legs)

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
        self.distances.measure(*(_ends(term) for term, _ in unread))
        if unread:
            self.note.say(f"note_unread_{self.quantity}")
        for count, (term, how) in enumerate(unread, 1):
            result = self.words.amount(self.analysis.magnitude(term), UNITS[self.quantity])
            end = "." if count == len(unread) else ";"
            self.note.formula(self.notation.term(term), how, self._numbers(term), result, end=end)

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
            numbers = [self._squared(self.words.value(analysis.magnitude(term))) for term in parts]
            symbols: list[Phrase] = [("(", symbol, ")²") for symbol in sides]
            sides = [omml.Root(separated(squares, " + ")) for squares in (symbols, numbers)]
        self.read.add(step.target)
        key = "note_sum_square" if len(parts) == 2 else "note_sum"
        self.note.say(f"{key}_{self.quantity}", point=self.notation.site(step.target))
        size = self.words.amount(abs(analysis.vector(self.quantity, step.target)), UNITS[self.quantity])
        self.note.formula(self.notation.absolute(self.quantity, step.target), *sides, size)
        return True

    @staticmethod
    def _squared(number: Phrase) -> Phrase:
        return f"{number}²" if isinstance(number, str) else ("(", number, ")²")

    def _coefficient(self) -> str:
        return f"{self.words.exact(self.mu)} {self.words('per_mm', unit=self.words.bracketed(UNITS[self.quantity]))}"

    def _take_scale(self) -> None:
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

    def _lengths_on_plan(self, legs: list[Leg], summed: Site | None) -> None:
        """The first vector sets the scale. Of its segment and the coefficient, the round one is the one chosen."""
        vectors = [
            (self.notation.term(leg.term), self.segment(*leg.ends), value)
            for leg in legs
            if (value := self.analysis.magnitude(leg.term))
        ]
        if summed and len(vectors) > 1:
            whole = self.segment(self.polygon.pole, self.notation.tip(summed))
            size = abs(self.analysis.vector(self.quantity, summed))
            vectors.insert(0, (self.notation.absolute(self.quantity, summed), whole, size))
        if vectors and not self.is_scaled:
            length = vectors[0][2] / self.mu
            if math.isclose(length, round(length)):
                self._scale_by_segment(*vectors.pop(0))
            self._take_scale()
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

    def _read_found(self, target: Site, legs: list[Leg]) -> None:
        """What the construction found. A term about the frame is the absolute vector, and is not read twice."""
        found = []
        for leg in legs:
            term = leg.term
            is_relative = term.about is not None and term.about.link != 0
            if is_relative and all(leg.ends) and not term.known and term not in self.told:
                self.told.add(term)
                found.append(leg)
        self._absolute(target, end=";" if found else ".")
        for leg in found:
            symbol, value = self.notation.term(leg.term), self.analysis.magnitude(leg.term)
            self._read(symbol, self.segment(*leg.ends), value, end="." if leg is found[-1] else ";")

    def _direction(self, term: Term) -> Phrase:
        direction = term.direction
        if direction is None:
            return ""
        if direction.sign == "→" and direction.points:
            return self.note.phrase("note_toward", start=letter(direction.points[0]), end=letter(direction.points[1]))
        return self.note.phrase(
            "note_across" if direction.sign == "⊥" else "note_along", line=self.notation.line(direction)
        )

    def _known(self, term: Term, computed: bool) -> None:
        note, analysis = self.note, self.analysis
        symbol, value, how = self.notation.term(term), analysis.magnitude(term), formula(analysis, term)
        result = self.words.amount(value, UNITS[self.quantity])
        if computed or how is None:
            note.say("note_given_term", symbol=symbol, direction=self._direction(term))
            note.formula(symbol, result)
        else:
            if term.role is not Role.CORIOLIS:
                self.distances.measure(_ends(term))
            self._explain(term)
            note.formula(symbol, how, self._numbers(term), result)

    def _rate_behind(self, term: Term) -> float:
        return self.analysis.rate("ε" if term.role is Role.TANGENTIAL else "ω", term.link)

    def _explain(self, term: Term) -> None:
        """What a known term is, and where it points."""
        symbol = self.notation.term(term)
        if not self.analysis.magnitude(term):
            self.note.say("note_zero", symbol=symbol)
            return
        gaps: dict[str, Phrase] = {"direction": self._direction(term), "way": way(self.words, term.value)}
        if term.role is Role.CORIOLIS:
            sliding = self.analysis.sliding(term)
            gaps |= {"sliding": self.notation.term(sliding), "sliding_way": way(self.words, sliding.value)}
        turn = sense(self.words, self._rate_behind(term))
        self.note.say(f"note_{term.role.value}", symbol=symbol, link=term.link, sense=turn, **gaps)

    def _numbers(self, term: Term) -> Phrase:
        """A known term's formula with the numbers put in."""
        analysis, number = self.analysis, self.words.value
        rate = number(abs(self._rate_behind(term)))
        if term.role is Role.CORIOLIS:
            return "2·", rate, "·", number(analysis.magnitude(analysis.sliding(term)))
        if term.role is Role.NORMAL:
            rate = self._squared(rate)
        return rate, "·", number(analysis.arm(term))

    def _move(self, leg: Leg) -> Phrase | None:
        """What the draughtsman does for a term, if anything."""
        start, end = leg.ends
        if start is None:
            return None
        at_pole, direction = start == self.polygon.pole, self._direction(leg.term)
        if not leg.term.known:
            place = self.words("note_pole" if at_pole else "note_tip")
            return self.note.phrase("note_line", start=start, place=place, direction=direction)
        if end is None:
            return None
        length = self.analysis.magnitude(leg.term) / self.mu
        if 0 < length < SHORTEST_LAID:
            return self.note.phrase("note_too_short", segment=self.segment(start, end), start=start, end=end)
        if length:
            place = self.words("note_from_pole" if at_pole else "note_from_tip")
            segment = self.segment(start, end)
            key = "note_lay_toward" if leg.term.role is Role.NORMAL else "note_lay"
            pointing = way(self.words, leg.term.value)
            return self.note.phrase(key, start=start, place=place, segment=segment, direction=direction, way=pointing)
        if plain(start) != plain(end):
            return self.note.phrase("note_coincide", start=start, end=end)
        return None

    def _read(self, symbol: Symbol, segment: Phrase, value: float, end: str) -> None:
        self.note.formula(
            symbol,
            (segment, "·", self.scale),
            (self.words.value(value / self.mu), f"·{self.words.exact(self.mu)}"),
            self.words.amount(value, UNITS[self.quantity]),
            end=end,
        )

    def _absolute(self, site: Site, end: str = ".") -> None:
        self.read.add(site)
        if site not in self.analysis.construction.states:
            return
        name, size = self.notation.absolute(self.quantity, site), abs(self.analysis.vector(self.quantity, site))
        if self.analysis.clean(self.quantity, size):
            self._read(name, self.segment(self.polygon.pole, self.notation.tip(site)), size, end)
        else:
            self.note.formula(name, "0", end=end)

    def _rates(self, stage: Stage) -> None:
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
        self.distances.measure(_ends(term))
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

    def _similar(self, similar: Similar) -> None:
        site, first = similar.site, similar.base[0]
        self._introduce([site])
        self._take_scale()
        point, tip = self.notation.site(site), self.polygon.name(site)
        apart = self.analysis.clean(self.quantity, tip_distance(self.analysis, self.quantity, first, site))
        if not apart:
            self._describe_coinciding(similar)
        elif len(similar.base) == 1:
            self.distances.measure((first.point, site.point))
            key, base = f"note_from_rates_{self.quantity}", self.notation.site(first)
            self.note.say(key, point=point, link=similar.link, base=base, tip=tip)
        else:
            found = proportion(self.analysis, self.quantity, similar)
            corners = similar.base[:1] if found.straight else similar.base
            spans = [(corner.point, site.point) for corner in corners]
            self.distances.measure((first.point, similar.base[1].point), *spans)
            self._describe_figure(similar, found)
            self._work_proportion(similar, found)
        self._absolute(site)

    def _describe_coinciding(self, similar: Similar) -> None:
        analysis, site, first = self.analysis, similar.site, similar.base[0]
        key = "note_same"
        if analysis.is_fixed(first) and not analysis.clean("l", abs(analysis.place(site) - analysis.place(first))):
            key = "note_centre_on_axis" if site.point == f"S{similar.link}" else "note_point_on_axis"
        point, base = self.notation.site(site), self.notation.site(first)
        self.note.say(key, point=point, base=base, tip=self.polygon.name(site), start=self.polygon.name(first))

    def _describe_figure(self, similar: Similar, found: Proportion) -> None:
        site, base = similar.site, similar.base
        first, second, tip = map(self.polygon.name, (*base, site))
        if not found.straight:
            key = "note_triangle"
        elif 0 <= found.share <= 1:
            key = "note_in_line"
        else:
            key = "note_beyond"
        self.note.say(
            key,
            end=second if found.share > 1 else first,
            point=self.notation.site(site),
            link=similar.link,
            tip=tip,
            line=separated([letter(end.point) for end in base], ""),
            segment=self.segment(first, second),
            figure=tuple(letter(corner.point) for corner in (*base, site)),
            image=(first, second, tip),
        )

    def _work_proportion(self, similar: Similar, found: Proportion) -> None:
        """One distance places a tip on a line; a triangle's corner needs both."""
        name, length, number = self.polygon.name, self.notation.length, self.words.value
        site, (first, second) = similar.site, similar.base
        whole = found.base_image / self.mu
        corners = [first] if found.straight else [first, second]
        for corner, distance in zip(corners, found.distances):
            ratio = Ratio(length(corner.point, site.point), length(first.point, second.point))
            self.note.formula(
                self.segment(name(corner), name(site)),
                (self.segment(name(first), name(second)), "·", ratio),
                (number(whole), "·", Ratio(number(distance), number(found.base_length))),
                self.words.amount(whole * distance / found.base_length, "mm"),
                end=";",
            )
