"""The vector equations in underline notation, with the sizes of their known terms."""

from collections.abc import Iterator
from typing import NamedTuple

from drafting.figure import Figure, column, figure_of, joined, row
from drafting.lettering.formula import Phrase, Symbol, typeset
from drafting.notation import letter, of_link
from drafting.shapes import Line, Polyline, Shape
from drafting.style import Layer, smaller
from solver.linkage.mechanism import collinear
from solver.linkage.terms import Role, Site, Stage, Step, Term, is_direction_only

from .analysis import UNITS, LetteredAnalysis

RATES = {"v": ("ω", "rad/s", Role.TURNING), "a": ("ε", "rad/s2", Role.TANGENTIAL)}


class Marked(NamedTuple):
    """A vector with two, one or no underlines, and what stands beneath them."""

    symbol: Symbol
    underlines: int = 0
    beneath: Phrase = ""


def equations(analysis: LetteredAnalysis, step: Step, quantity: str) -> list[list[Marked]]:
    """A step's equations: the left side, then the terms."""
    notation, chains = analysis.notation, step.chains(quantity)
    left = Marked(Symbol(quantity, notation.point(step.target), "", True))
    if len(chains) == 2 and is_direction_only(chains[1]) and (direction := chains[1][1].direction):
        left, chains = left._replace(underlines=1, beneath=notation.direction(direction)), chains[:1]

    def marked(term: Term) -> Marked:
        beneath = notation.direction(term.direction) if term.direction else ""
        return Marked(
            notation.term(term, True), 1 + term.known, "= 0" if term.known and not analysis.magnitude(term) else beneath
        )

    return [[left, *map(marked, chain)] for chain in chains]


def formula(analysis: LetteredAnalysis, term: Term) -> Phrase | None:
    """How the size of a known term is worked out, where it is not simply given."""
    omega, epsilon = of_link("ω", term.link), of_link("ε", term.link)
    if term.role is Role.CORIOLIS:
        return "2", omega, "·", analysis.notation.term(analysis.sliding(term))
    if term.role is Role.SLIDING or term.about is None:
        return None
    factor = {Role.TURNING: omega, Role.NORMAL: omega._replace(sup="2"), Role.TANGENTIAL: epsilon}[term.role]
    return factor, "·", span(analysis, term)


def stage_terms(stage: Stage, quantity: str, known: bool) -> list[Term]:
    return list(
        {
            (term.role, term.of, term.about): term
            for step in stage.steps
            for chain in step.chains(quantity)
            for term in chain
            if term.known == known and term.about
        }.values()
    )


def rate_terms(analysis: LetteredAnalysis, stage: Stage, quantity: str) -> list[Term]:
    """For each link of a group that has one, the relative vector from which its ω or ε is read."""
    found: dict[int, Term] = {}
    for leg in (leg for step in stage.steps for route in analysis.polygons[quantity].routes[step] for leg in route):
        if leg.term.role is RATES[quantity][2] and all(leg.ends) and analysis.clean("l", analysis.arm(leg.term)):
            found.setdefault(leg.term.link, leg.term)
    return [] if stage.group.kind == "input" else list(found.values())


def span(analysis: LetteredAnalysis, term: Term) -> Symbol:
    return analysis.notation.length((term.about or term.of).point, term.of.point)


def stage_title(analysis: LetteredAnalysis, stage: Stage) -> str:
    group = stage.group
    if group.kind == "input":
        return analysis.words("input_link", link=group.links[0])
    return analysis.words("group", formula=group.formula)


def _term(marked: Marked, height: float) -> Figure:
    text = typeset(marked.symbol, height)
    if not marked.underlines:
        return text
    levels = [-0.8 * height - 0.24 * height * i - 0.35 for i in range(2)]
    rules: list[Shape] = [
        Line(complex(text.low.real, y), complex(text.high.real, y), Layer.TEXT, height / 12)
        for y in levels[: marked.underlines]
    ]
    parts = [(0j, text), (0j, figure_of(rules))]
    if marked.beneath:
        small = smaller(height, 2.5)
        note = typeset(marked.beneath, small)
        parts.append((complex((text.low + text.high - note.low - note.high).real / 2, levels[1] - 1.35 * small), note))
    return joined(parts)


def _brace(height: float, size: float) -> Figure:
    width, half = 0.3 * size, height / 2
    upper = [
        complex(width, half),
        complex(0.3 * width, half - 0.3 * width),
        complex(0, half - width),
        complex(0, width),
        complex(-0.3 * width, 0.3 * width),
        complex(-width, 0),
    ]
    return figure_of([Polyline((*upper, *(z.conjugate() for z in upper[-2::-1])), Layer.TEXT, False, size / 10)])


def _step(analysis: LetteredAnalysis, step: Step, quantity: str, height: float) -> Figure:
    lines = []
    for left, *terms in equations(analysis, step, quantity):
        parts = [_term(left, height)]
        for i, term in enumerate(terms):
            parts += [typeset("+" if i else "=", height), _term(term, height)]
        lines.append(row(parts, 0.3 * height, None))
    system = column(lines, 0.6 * height)
    return row([_brace(system.size.imag, height), system], 0.3 * height) if len(lines) > 1 else system


def _sizes(analysis: LetteredAnalysis, stage: Stage, quantity: str) -> Iterator[Phrase]:
    """The known terms; then the rates that the plan gives; then the points that follow by similarity."""
    words, notation, polygon = analysis.words, analysis.notation, analysis.polygons[quantity]

    def amount(value: float, unit: str) -> str:
        return f" = {words.number(abs(value))} {words(unit)}" if value else " = 0"

    for name, roll in analysis.construction.contacts.items() if quantity == "a" else ():
        if roll.link in stage.group.links:
            rule: Phrase = "" if roll.carrier else (" = ", Symbol("ω", str(roll.link), "2"), "·R")
            yield notation.absolute("a", Site(name)), rule, amount(abs(analysis.vector("a", Site(name))), UNITS["a"])
    for term in stage_terms(stage, quantity, True):
        how = None if stage.computed else formula(analysis, term)
        yield notation.term(term), (" = ", how) if how else "", amount(analysis.magnitude(term), UNITS[quantity])
    base, unit, _ = RATES[quantity]
    for term in rate_terms(analysis, stage, quantity) if not stage.computed else ():
        yield (
            of_link(base, term.link),
            " = ",
            notation.term(term),
            "/",
            span(analysis, term),
            amount(analysis.rate(base, term.link), unit),
        )
    for site, link, ends in ((s.site, s.link, s.base) for s in (*stage.guides, *stage.similar)):
        if len(ends) == 2 and site.point != f"S{link}" and site.point not in (end.point for end in ends):
            first, second = map(polygon.name, ends)
            corners = [letter(s.point) for s in (*ends, site)]
            if collinear([analysis.construction.states[Site(s.point)].r for s in (*ends, site)]):
                yield first, polygon.name(site), " = ", first, second, "·", corners[0], corners[2], "/", *corners[:2]
            else:
                yield "Δ", first, second, polygon.name(site), " ~ Δ", *corners


def blocks(analysis: LetteredAnalysis, quantity: str, height: float) -> list[Figure]:
    """One block for each step, the first of a group under its name."""
    found = []
    for stage in analysis.construction.stages:
        head = [typeset(stage_title(analysis, stage), height)]
        if stage.computed:
            head.append(typeset(analysis.words("computed"), smaller(height, 2.5)))
        parts = [[_step(analysis, step, quantity, height)] for step in stage.steps] or [[]]
        parts[0][:0] = head
        sizes = [typeset(line, height) for line in _sizes(analysis, stage, quantity)]
        parts[-1] += sizes[:6]
        parts += [sizes[i : i + 6] for i in range(6, len(sizes), 6)]
        found += [column(part, 0.6 * height) for part in parts]
    return found
