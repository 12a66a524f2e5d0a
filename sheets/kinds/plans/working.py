"""The working of one plan, group by group, from the same records as the sheet."""

from drafting.lettering.formula import Phrase, Ratio, Symbol, plain, separated
from drafting.notation import letter, of_link
from drafting.views.plans.analysis import UNITS, LetteredAnalysis
from drafting.views.plans.equations import RATES, equations, formula, rate_terms, span, stage_title
from drafting.views.plans.polygon import Leg
from sheets.document import omml
from sheets.document.document import Note
from solver.linkage.plans import Proportion, proportion, tip_distance
from solver.linkage.terms import Role, Similar, Site, Stage, Step, Term


class Working:
    def __init__(self, note: Note, analysis: LetteredAnalysis, quantity: str, mu: float) -> None:
        self.note, self.analysis, self.quantity, self.mu = note, analysis, quantity, mu
        self.words, self.notation, self.polygon = analysis.words, analysis.notation, analysis.polygons[quantity]
        self.scale = Symbol("μ", quantity)
        self.told: set[Term] = set()
        self.rated = {0}
        self.read = {similar.site for stage in analysis.construction.stages for similar in stage.guides}

    def segment(self, start: Symbol | None, end: Symbol | None) -> Phrase:
        return ("(", start, end, ")") if start and end else Symbol("z")

    def stage(self, stage: Stage) -> None:
        self.note.heading(stage_title(self.analysis, stage), 2)
        if stage.group.kind == "input":
            self._rates(stage)
        if stage.computed:
            self.note.say("note_computed")
        if self.quantity == "v":
            self._special_points(stage)
        self._contacts(stage)
        for similar in stage.guides:
            self._similar(similar)
        for step in stage.steps:
            self._step(step, stage.computed)
        self._rates(stage)
        for similar in stage.similar:
            self._similar(similar)
        self._remaining_points(stage)

    def _special_points(self, stage: Stage) -> None:
        for point in self.analysis.construction.special:
            if point.link in stage.group.links:
                self.note.say("note_special", point=letter(point.name), link=point.link)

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
        lines = equations(self.analysis, step, quantity)
        note.say(f"note_{'system' if len(lines) > 1 else 'equation'}_{quantity}", point=self.notation.site(step.target))
        note.equation(omml.system(lines))
        legs = [leg for route in routes for leg in route]
        for leg in legs:
            if leg.term.known and leg.term not in self.told:
                self.told.add(leg.term)
                self._known(leg, computed)
        moves = list(filter(None, map(self._move, legs)))
        ending = note.phrase("note_crossing" if len(routes) > 1 else "note_reached", tip=self.polygon.name(step.target))
        note.write(*moves, ending, note.phrase("note_read"), leads=True)
        self._absolute(step.target)
        self._read_relative(legs)

    def _read_relative(self, legs: list[Leg]) -> None:
        """The terms that the construction found. One about the frame is the absolute vector, read already."""
        for leg in legs:
            term = leg.term
            is_relative = term.about is not None and term.about.link != 0
            if is_relative and all(leg.ends) and not term.known and term not in self.told:
                self.told.add(term)
                self._read(self.notation.term(term), self.segment(*leg.ends), self.analysis.magnitude(term))

    def _direction(self, term: Term) -> Phrase:
        direction = term.direction
        if direction is None:
            return ""
        if direction.sign == "→" and direction.points:
            return self.note.phrase("note_toward", start=letter(direction.points[0]), end=letter(direction.points[1]))
        return self.note.phrase(
            "note_across" if direction.sign == "⊥" else "note_along", line=self.notation.line(direction)
        )

    def _known(self, leg: Leg, computed: bool) -> None:
        note, analysis, term, number = self.note, self.analysis, leg.term, self.words.value
        symbol, value, how = self.notation.term(term), analysis.magnitude(term), formula(analysis, term)
        result = self.words.amount(value, UNITS[self.quantity])
        if computed or how is None:
            note.say("note_given_term", symbol=symbol, direction=self._direction(term))
            note.formula(symbol, result)
        else:
            self._explain(term)
            note.formula(symbol, how, self._numbers(term), result)
        if value:
            note.say("note_on_plan")
            note.formula(
                self.segment(*leg.ends),
                Ratio(symbol, self.scale),
                Ratio(number(value), self.words.exact(self.mu)),
                self.words.amount(value / self.mu, "mm"),
            )

    def _rate_behind(self, term: Term) -> float:
        return self.analysis.rate("ε" if term.role is Role.TANGENTIAL else "ω", term.link)

    def _explain(self, term: Term) -> None:
        """What a known term is, and where it points."""
        key = term.role.value if self.analysis.magnitude(term) else "zero"
        self.note.say(
            f"note_{key}",
            symbol=self.notation.term(term),
            direction=self._direction(term),
            link=term.link,
            sense=self._sense(self._rate_behind(term)),
            sliding=self.notation.term(self.analysis.sliding(term)) if term.role is Role.CORIOLIS else "",
        )

    def _numbers(self, term: Term) -> Phrase:
        """A known term's formula with the numbers put in."""
        analysis, number = self.analysis, self.words.value
        rate = number(abs(self._rate_behind(term)))
        if term.role is Role.CORIOLIS:
            return "2·", rate, "·", number(analysis.magnitude(analysis.sliding(term)))
        if term.role is Role.NORMAL:
            rate = f"{rate}²" if isinstance(rate, str) else ("(", rate, ")²")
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
        if self.analysis.magnitude(leg.term):
            place = self.words("note_from_pole" if at_pole else "note_from_tip")
            segment = self.segment(start, end)
            return self.note.phrase("note_lay", start=start, place=place, segment=segment, direction=direction)
        if plain(start) != plain(end):
            return self.note.phrase("note_coincide", start=start, end=end)
        return None

    def _read(self, symbol: Symbol, segment: Phrase, value: float) -> None:
        self.note.formula(
            symbol,
            (segment, "·", self.scale),
            (self.words.value(value / self.mu), f"·{self.words.exact(self.mu)}"),
            self.words.amount(value, UNITS[self.quantity]),
        )

    def _absolute(self, site: Site) -> None:
        self.read.add(site)
        if site in self.analysis.construction.states:
            self._read(
                self.notation.absolute(self.quantity, site),
                self.segment(self.polygon.pole, self.notation.tip(site)),
                abs(self.analysis.vector(self.quantity, site)),
            )

    def _sense(self, rate: float) -> str:
        return self.words("note_ccw" if rate > 0 else "note_cw")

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
        if self.quantity == "v" and term.of.link:
            note.say("note_measured", length=span(analysis, term), value=self.words.amount(arm, "m"))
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
                sense=self._sense(rate),
            )

    def _rate_without_plan(self, link: int) -> None:
        base, unit, _ = RATES[self.quantity]
        rate, mates = self.analysis.rate(base, link), self.analysis.sliding_mates(link, self.rated)
        value = self.words.amount(abs(rate), unit)
        if rate:
            value = value, f", {self._sense(rate)}"
        if not mates:
            key, mate = "note_rate_known", 0
        elif 0 in mates:
            key, mate = "note_translates", mates[0]
        else:
            key, mate = "note_shares", mates[0]
        self.note.say(key, link=link, mate=mate, rate=of_link(base, link), value=value, other=of_link(base, mate))

    def _similar(self, similar: Similar) -> None:
        site, first = similar.site, similar.base[0]
        point, tip = self.notation.site(site), self.polygon.name(site)
        apart = self.analysis.clean(self.quantity, tip_distance(self.analysis, self.quantity, first, site))
        if not apart:
            self.note.say("note_same", point=point, tip=tip, start=self.polygon.name(first))
        elif len(similar.base) == 1:
            self.note.say("note_from_rates", point=point, link=similar.link, base=self.notation.site(first), tip=tip)
        else:
            found = proportion(self.analysis, self.quantity, similar)
            self._describe_figure(similar, found)
            self._work_proportion(similar, found)
        self._absolute(site)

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
            )
