"""The working of one plan, group by group, from the same records as the sheet."""

from drafting.lettering.formula import Phrase, Ratio, Symbol, plain, separated
from drafting.notation import letter, of_link
from drafting.views.plans.analysis import UNITS, LetteredAnalysis
from drafting.views.plans.equations import RATES, equations, formula, rate_terms, span, stage_title
from drafting.views.plans.polygon import Leg
from sheets.document import omml
from sheets.document.document import Note
from solver.linkage.mechanism import collinear
from solver.linkage.structure import slides_of
from solver.linkage.terms import Role, Similar, Site, Stage, Step, Term


class Working:
    def __init__(self, note: Note, analysis: LetteredAnalysis, quantity: str, mu: float) -> None:
        self.note, self.analysis, self.quantity, self.mu = note, analysis, quantity, mu
        self.words, self.notation, self.polygon = analysis.words, analysis.notation, analysis.polygons[quantity]
        self.scale = Symbol("μ", quantity)
        self.told: set[Term] = set()
        self.rated = {0}
        self.read = {similar.site for stage in analysis.construction.stages for similar in stage.guides}

    def amount(self, value: float, unit: str) -> str:
        return f"{self.words.number(value)} {self.words(unit)}" if value else "0"

    def segment(self, start: Symbol | None, end: Symbol | None) -> Phrase:
        return ("(", start, end, ")") if start and end else Symbol("z")

    def stage(self, stage: Stage) -> None:
        self.note.heading(stage_title(self.analysis, stage), 2)
        if stage.group.kind == "input":
            self._rates(stage)
        if stage.computed:
            self.note.say("note_computed")
        for point in self.analysis.construction.special if self.quantity == "v" else ():
            if point.link in stage.group.links:
                self.note.say("note_special", point=letter(point.name), link=point.link)
        for name, roll in self.analysis.construction.contacts.items():
            if roll.link in stage.group.links:
                self.note.say(
                    f"note_contact_{self.quantity}",
                    point=letter(name),
                    link=roll.link,
                    value=self.amount(abs(self.analysis.vector(self.quantity, Site(name))), UNITS[self.quantity]),
                )
        for similar in stage.guides:
            self._similar(similar)
        for step in stage.steps:
            self._step(step, stage.computed)
        self._rates(stage)
        for similar in stage.similar:
            self._similar(similar)
        for site in self.analysis.moving_sites:
            if (
                site.link in stage.group.links
                and site not in self.read
                and (own := self.analysis.mechanism.shapes[site.link])
            ):
                self._similar(Similar(site, site.link, (Site(next(iter(own))),)))

    def _step(self, step: Step, computed: bool) -> None:
        note, quantity, routes = self.note, self.quantity, self.polygon.routes[step]
        lines = equations(self.analysis, step, quantity)
        note.say(f"note_{'system' if len(lines) > 1 else 'equation'}_{quantity}", point=self.notation.site(step.target))
        note.equation(omml.system(lines))
        legs = [leg for route in routes for leg in route]
        for leg in legs:
            if leg.term.known and leg.term not in self.told:
                self.told.add(leg.term)
                self._known(leg, computed)
        moves = [move for route in routes for move in self._moves(route)]
        note.write(
            *moves,
            note.phrase("note_crossing" if len(routes) > 1 else "note_reached", tip=self.polygon.name(step.target)),
            note.phrase("note_read"),
            leads=True,
        )
        self._absolute(step.target)
        for leg in legs:
            if (
                all(leg.ends)
                and not leg.term.known
                and leg.term not in self.told
                and leg.term.about
                and leg.term.about.link != 0
            ):
                self.told.add(leg.term)
                self._read(self.notation.term(leg.term), self.segment(*leg.ends), self.analysis.magnitude(leg.term))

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
        note, analysis, term, number = self.note, self.analysis, leg.term, self.words.number
        symbol, value, how = self.notation.term(term), analysis.magnitude(term), formula(analysis, term)
        result = self.amount(value, UNITS[self.quantity])
        if computed or how is None:
            note.say("note_given_term", symbol=symbol, direction=self._direction(term))
            note.formula(symbol, result)
        else:
            rate = analysis.rate("ε" if term.role is Role.TANGENTIAL else "ω", term.link)
            key = term.role.value if value else "zero"
            note.say(
                f"note_{key}",
                symbol=symbol,
                direction=self._direction(term),
                link=term.link,
                sense=self._sense(rate),
                sliding=self.notation.term(analysis.sliding(term)) if term.role is Role.CORIOLIS else "",
            )
            if term.role is Role.CORIOLIS:
                numbers: Phrase = f"2·{number(abs(rate))}·{number(analysis.magnitude(analysis.sliding(term)))}"
            else:
                numbers = f"{number(abs(rate))}{'²' * (term.role is Role.NORMAL)}·{number(analysis.arm(term))}"
            note.formula(symbol, how, numbers, result)
        if value:
            note.say("note_on_plan")
            note.formula(
                self.segment(*leg.ends),
                Ratio(symbol, self.scale),
                Ratio(number(value), self.words.exact(self.mu)),
                self.amount(value / self.mu, "mm"),
            )

    def _moves(self, route: list[Leg]) -> list[Phrase]:
        found = []
        for leg in route:
            start, end = leg.ends
            if start and not leg.term.known:
                found.append(
                    self.note.phrase(
                        "note_line",
                        start=start,
                        place=self.words("note_pole" if start == self.polygon.pole else "note_tip"),
                        direction=self._direction(leg.term),
                    )
                )
            elif start and end and self.analysis.magnitude(leg.term):
                found.append(
                    self.note.phrase(
                        "note_lay",
                        start=start,
                        place=self.words("note_from_pole" if start == self.polygon.pole else "note_from_tip"),
                        segment=self.segment(start, end),
                        direction=self._direction(leg.term),
                    )
                )
            elif start and end and plain(start) != plain(end):
                found.append(self.note.phrase("note_coincide", start=start, end=end))
        return found

    def _read(self, symbol: Symbol, segment: Phrase, value: float) -> None:
        self.note.formula(
            symbol,
            (segment, "·", self.scale),
            f"{self.words.number(value / self.mu)}·{self.words.exact(self.mu)}",
            self.amount(value, UNITS[self.quantity]),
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
        note, analysis, (base, unit, _) = self.note, self.analysis, RATES[self.quantity]
        for term in rate_terms(analysis, stage, self.quantity):
            link, about, symbol = term.link, term.about or term.of, self.notation.term(term)
            rate, arm = analysis.rate(base, link), self.words.number(analysis.arm(term))
            self.rated.add(link)
            if self.quantity == "v" and term.of.link:
                note.say("note_measured", length=span(analysis, term), value=self.amount(analysis.arm(term), "m"))
            note.say(f"note_rate_{self.quantity}", link=link)
            note.formula(
                of_link(base, link),
                Ratio(symbol, span(analysis, term)),
                Ratio(self.words.number(analysis.magnitude(term)), arm),
                self.amount(abs(rate), unit),
            )
            if rate:
                note.say(
                    f"note_sense_{self.quantity}",
                    vector=symbol,
                    point=letter(term.of.point),
                    about=letter(about.point),
                    rate=of_link(base, link),
                    sense=self._sense(rate),
                )
        for link in (link for link in stage.group.links if link not in self.rated):
            mates = [
                pair.other(link)
                for pair in slides_of(analysis.mechanism)
                if link in (pair.link, pair.carrier) and pair.other(link) in self.rated
            ]
            rate = analysis.rate(base, link)
            key = "translates" if 0 in mates else "shares" if mates else "rate_known"
            value = self.amount(abs(rate), unit) + (f", {self._sense(rate)}" if rate else "")
            note.say(
                f"note_{key}",
                link=link,
                mate=mates[0] if mates else 0,
                rate=of_link(base, link),
                value=value,
                other=of_link(base, mates[0] if mates else 0),
            )
            self.rated.add(link)

    def _similar(self, similar: Similar) -> None:
        note, analysis, site, number = self.note, self.analysis, similar.site, self.words.number
        tip, base = self.polygon.name(site), similar.base
        place, *ends = (analysis.construction.states[Site(s.point)].r for s in (site, *base))

        def vector(s: Site) -> complex:
            return analysis.vector(self.quantity, s if s in analysis.construction.states else Site(s.point))

        point = self.notation.site(site)
        if not analysis.clean(self.quantity, abs(vector(site) - vector(base[0]))):
            note.say("note_same", point=point, tip=tip, start=self.polygon.name(base[0]))
        elif len(base) == 1:
            note.say("note_from_rates", point=point, link=similar.link, base=self.notation.site(base[0]), tip=tip)
        else:
            straight = collinear([place, *ends])
            names = [self.polygon.name(s) for s in base]
            share = ((place - ends[0]) / (ends[1] - ends[0])).real
            key = "triangle" if not straight else "in_line" if 0 <= share <= 1 else "beyond"
            note.say(
                f"note_{key}",
                end=names[share > 1],
                point=point,
                link=similar.link,
                tip=tip,
                line=separated([letter(s.point) for s in base], ""),
                segment=self.segment(*names),
                figure=tuple(letter(s.point) for s in (*base, site)),
                image=(*names, tip),
            )
            whole, length = abs(vector(base[1]) - vector(base[0])) / self.mu, abs(ends[1] - ends[0])
            for corner, end, name in list(zip(base, ends, names))[: 1 if straight else 2]:
                part = analysis.clean("l", abs(place - end))
                note.formula(
                    self.segment(name, tip),
                    (
                        self.segment(*names),
                        "·",
                        Ratio(
                            self.notation.length(corner.point, site.point),
                            self.notation.length(base[0].point, base[1].point),
                        ),
                    ),
                    (f"{number(whole)}·", Ratio(number(part), number(length))),
                    self.amount(whole * part / length, "mm"),
                )
        self._absolute(site)
