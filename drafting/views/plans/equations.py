"""The vector equations in underline notation, with the sizes of their known terms."""

from collections.abc import Iterator
from typing import NamedTuple

from drafting.figure import Figure, column, figure_of, joined, row
from drafting.lettering.formula import Phrase, Symbol, separated, typeset
from drafting.notation import letter, of_link
from drafting.shapes import Line, Polyline, Shape
from drafting.style import Layer, smaller
from solver.linkage.plans import is_in_line
from solver.linkage.terms import Role, Similar, Site, Stage, Step, Term, is_direction_only

from .analysis import UNITS, LetteredAnalysis

RATES = {"v": ("ω", "rad/s", Role.TURNING), "a": ("ε", "rad/s2", Role.TANGENTIAL)}
LINES_IN_BLOCK = 6  # of sizes: short blocks pack well between the views
LENGTHS_IN_LINE = 2  # which is about as wide as an equation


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
        if term.known and not analysis.magnitude(term):
            beneath = "= 0"
        return Marked(notation.term(term, bar=True), 2 if term.known else 1, beneath)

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
    if stage.group.kind == "input":
        return []
    routes, role = analysis.polygons[quantity].routes, RATES[quantity][2]
    legs = [leg for step in stage.steps for route in routes[step] for leg in route]
    found: dict[int, Term] = {}
    for leg in legs:
        if leg.term.role is role and all(leg.ends) and analysis.arm(leg.term):
            found.setdefault(leg.term.link, leg.term)
    return list(found.values())


def span(analysis: LetteredAnalysis, term: Term) -> Symbol:
    return analysis.notation.length((term.about or term.of).point, term.of.point)


def stage_title(analysis: LetteredAnalysis, stage: Stage) -> str:
    group = stage.group
    if group.kind == "input":
        return analysis.words("input_link", link=group.links[0])
    return analysis.words("group", formula=group.formula)


def marked_term(marked: Marked, height: float) -> Figure:
    text = typeset(marked.symbol, height)
    if not marked.underlines:
        return text
    # The underlines clear the subscripts, and what is beneath stands at one level under one line or two.
    levels = [-0.8 * height - 0.24 * height * i - 0.35 for i in range(2)]
    rules: list[Shape] = [
        Line(complex(text.low.real, y), complex(text.high.real, y), Layer.TEXT, height / 12)
        for y in levels[: marked.underlines]
    ]
    parts = [(0j, text), (0j, figure_of(rules))]
    if marked.beneath:
        small = smaller(height, 2.5)
        mark = typeset(marked.beneath, small)
        centred = (text.low + text.high - mark.low - mark.high).real / 2
        parts.append((complex(centred, levels[1] - 1.35 * small), mark))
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
        parts = [marked_term(left, height)]
        for i, term in enumerate(terms):
            parts += [typeset("+" if i else "=", height), marked_term(term, height)]
        lines.append(row(parts, 0.3 * height, None))
    system = column(lines, 0.6 * height)
    return row([_brace(system.size.imag, height), system], 0.3 * height) if len(lines) > 1 else system


def _amount(analysis: LetteredAnalysis, value: float, unit: str) -> Phrase:
    return " = ", analysis.words.amount(abs(value), unit)


def _contact_sizes(analysis: LetteredAnalysis, stage: Stage) -> Iterator[Phrase]:
    """The acceleration of a wheel's point of contact."""
    for name, roll in analysis.construction.contacts.items():
        if roll.link in stage.group.links:
            rule: Phrase = "" if roll.carrier else (" = ", Symbol("ω", str(roll.link), "2"), "·R")
            size = abs(analysis.vector("a", Site(name)))
            yield analysis.notation.absolute("a", Site(name)), rule, _amount(analysis, size, UNITS["a"])


def _known_sizes(analysis: LetteredAnalysis, stage: Stage, quantity: str) -> Iterator[Phrase]:
    for term in stage_terms(stage, quantity, known=True):
        how = None if stage.computed else formula(analysis, term)
        rule: Phrase = (" = ", how) if how else ""
        yield analysis.notation.term(term), rule, _amount(analysis, analysis.magnitude(term), UNITS[quantity])


def _rates(analysis: LetteredAnalysis, stage: Stage, quantity: str) -> Iterator[Phrase]:
    base, unit, _ = RATES[quantity]
    for term in rate_terms(analysis, stage, quantity):
        amount = _amount(analysis, analysis.rate(base, term.link), unit)
        yield of_link(base, term.link), " = ", analysis.notation.term(term), "/", span(analysis, term), amount


def _needs_proportion(similar: Similar) -> bool:
    """A centre of mass goes without saying, and so does a point at one of its own base points."""
    obvious = [f"S{similar.link}", *(end.point for end in similar.base)]
    return len(similar.base) == 2 and similar.site.point not in obvious


def _proportion(analysis: LetteredAnalysis, similar: Similar, quantity: str) -> Phrase:
    sites = (*similar.base, similar.site)
    a, b, c = map(analysis.polygons[quantity].name, sites)
    first, second, point = (letter(site.point) for site in sites)
    if is_in_line(analysis, similar):
        return a, c, " = ", a, b, "·", first, point, "/", first, second
    return "Δ", a, b, c, " ~ Δ", first, second, point


def _divisors(analysis: LetteredAnalysis, stage: Stage) -> list[tuple[str, str]]:
    """The ends of each length that a group's rates and proportions divide by, once."""
    terms = [] if stage.computed else [term for quantity in "va" for term in rate_terms(analysis, stage, quantity)]
    pairs = [((term.about or term.of).point, term.of.point) for term in terms]
    for similar in filter(_needs_proportion, (*stage.guides, *stage.similar)):
        if is_in_line(analysis, similar):
            pairs.append((similar.base[0].point, similar.base[1].point))
    found: dict[frozenset[str], tuple[str, str]] = {}
    for pair in pairs:
        found.setdefault(frozenset(pair), pair)
    return list(found.values())


def _lengths(analysis: LetteredAnalysis, stage: Stage) -> Iterator[Phrase]:
    """The scheme does not dimension them all: some change as the mechanism moves."""
    stated: list[Phrase] = []
    for start, end in _divisors(analysis, stage):
        metres = abs(analysis.place(Site(end)) - analysis.place(Site(start)))
        stated.append((analysis.notation.length(start, end), _amount(analysis, metres, "m")))
    for first in range(0, len(stated), LENGTHS_IN_LINE):
        yield separated(stated[first : first + LENGTHS_IN_LINE], "; ")


def _sizes(analysis: LetteredAnalysis, stage: Stage, quantity: str) -> Iterator[Phrase]:
    """The known terms; then the rates that the plan gives; then the points that follow by similarity."""
    if quantity == "a":
        yield from _contact_sizes(analysis, stage)
    yield from _known_sizes(analysis, stage, quantity)
    if quantity == "v":
        yield from _lengths(analysis, stage)
    if not stage.computed:
        yield from _rates(analysis, stage, quantity)
    for similar in filter(_needs_proportion, (*stage.guides, *stage.similar)):
        yield _proportion(analysis, similar, quantity)


def blocks(analysis: LetteredAnalysis, quantity: str, height: float) -> list[Figure]:
    """One block for each step, the first of a group under its name."""
    found = []
    for stage in analysis.construction.stages:
        head = [typeset(stage_title(analysis, stage), height)]
        if stage.computed:
            head.append(typeset(analysis.words("computed"), smaller(height, 2.5)))
        parts = [[_step(analysis, step, quantity, height)] for step in stage.steps] or [[]]
        parts[0] = head + parts[0]
        sizes = [typeset(line, height) for line in _sizes(analysis, stage, quantity)]
        parts[-1] += sizes[:LINES_IN_BLOCK]
        parts += [sizes[i : i + LINES_IN_BLOCK] for i in range(LINES_IN_BLOCK, len(sizes), LINES_IN_BLOCK)]
        found += [column(part, 0.6 * height) for part in parts]
    return found
