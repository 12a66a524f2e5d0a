"""Each group's equations: the moments with their results, and the vector equations in underline notation."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from drafting.figure import Figure, column, row, runs
from drafting.lettering.formula import Phrase, typeset
from drafting.style import smaller
from drafting.views.plans.equations import Marked, marked_term
from solver.linkage.bodies import cross
from solver.linkage.pairs import Slide, line_pairs
from solver.linkage.terms import Direction
from solver.machine.working import (
    Action,
    Cause,
    CouplePair,
    Force,
    GroupBalance,
    GuideArm,
    Known,
    Moment,
    MomentEquation,
    Part,
    Polygon,
)

from .notation import LetteredForces

WIDTH = 27  # letter heights: about 95 mm at the usual size, so that a block fits beside a plan
LINE_GAP, TERM_GAP = 0.6, 0.3  # of the height


def product(forces: LetteredForces, term: Moment) -> Phrase:
    """A term of a moment equation without its sign: G₂·h₁, or a couple's name."""
    name = forces.name(term.action)
    return (name, "·", forces.arm(term.arm)) if term.arm else name


def signed_terms(forces: LetteredForces, equation: MomentEquation) -> list[Phrase]:
    terms: list[Phrase] = []
    for term in equation.terms:
        plus, minus = ("+ ", "− ") if terms else ("", "−")
        terms.append((plus if term.sign > 0 else minus, product(forces, term)))
    return terms


def vector_equation(forces: LetteredForces, balance: GroupBalance, polygon: Polygon) -> list[Marked]:
    """The terms whose sum is zero. Under one that is known only in its line stands that line."""
    terms = []
    for force, _, _, known in polygon.sides:
        beneath: Phrase = ""
        if known is Known.LINE:
            beneath = line_of_action(forces, balance, force)
        elif known is Known.FULLY and not force.value:
            beneath = "= 0"
        terms.append(Marked(forces.name(force, bar=True), known.value, beneath))
    return terms


def line_of_action(forces: LetteredForces, balance: GroupBalance, force: Force) -> Phrase:
    """Of a part along its link, of a guide's reaction, or of the force that drives a slider."""
    if force.part is Part.ALONG:
        ends = force.point, balance.inner[0].point
        return forces.analysis.notation.direction(Direction("∥", force.sense, ends))
    if isinstance(force.pair, Slide):
        return "⊥", _guide_name(forces, force.pair)
    driven = line_pairs(forces.mechanism)[force.link]
    return ("∥", _guide_name(forces, driven)) if isinstance(driven, Slide) else ""


def _guide_name(forces: LetteredForces, pair: Slide) -> Phrase:
    """Its letter on the scheme, or two points that lie on it."""
    analysis, notation = forces.analysis, forces.analysis.notation
    origin, along = forces.pose.line(pair)
    if pair in notation.guides:
        return notation.line(Direction("∥", along, guide=pair))
    links = forces.mechanism.links
    places = {name: forces.pose.points[name].r for link in (pair.carrier, pair.link) for name in links[link].points}
    on_guide = [name for name, place in places.items() if not analysis.clean("l", cross(along, place - origin))]
    for first, second in combinations(on_guide, 2):
        if analysis.clean("l", abs(places[first] - places[second])):
            return notation.line(Direction("∥", along, (first, second)))
    return forces.words("guide_short")


def stated(forces: LetteredForces, action: Action) -> Phrase:
    """R₁₂τ = −120 Н: negative if the assumed sense was wrong."""
    return forces.name(action), " = ", forces.amount(action)


def _wrapped(parts: Sequence[Figure], gap: float, height: float) -> list[Figure]:
    widths = [part.size.real for part in parts]
    return [row(parts[run.start : run.stop], gap, None) for run in runs(widths, gap, WIDTH * height)]


def _listed(phrases: Iterable[Phrase], height: float) -> list[Figure]:
    """Values, as many to a line as fit."""
    items = list(phrases)
    parts = [typeset((item, ";"), height) for item in items[:-1]] + [typeset(item, height) for item in items[-1:]]
    return _wrapped(parts, 2 * TERM_GAP * height, height) if parts else []


def _remark(text: str, height: float) -> Figure:
    return typeset(text, smaller(height, 2.5))


def _result(forces: LetteredForces, action: Action, height: float) -> Iterator[Figure]:
    yield typeset(stated(forces, action), height)
    yield from _if_reversed(forces, action, height)


def _if_reversed(forces: LetteredForces, action: Action, height: float) -> Iterator[Figure]:
    if action.size < 0:
        yield _remark(forces.words("sense_reversed"), height)


def _moment_lines(forces: LetteredForces, equation: MomentEquation, height: float) -> list[Figure]:
    *terms, last = signed_terms(forces, equation)
    phrases = [(forces.moment_sum(equation), " = 0: "), *terms, (last, " = 0")]
    return _wrapped([typeset(phrase, height) for phrase in phrases], TERM_GAP * height, height)


def _guide_arm(forces: LetteredForces, arm: GuideArm) -> Phrase:
    quotient = forces.name(arm.couple), "/", forces.name(arm.force)
    return forces.guide_arm(arm), " = ", quotient, " = ", forces.words.amount(arm.length, "m")


def _moment_block(
    forces: LetteredForces, balance: GroupBalance, equation: MomentEquation, height: float
) -> Iterator[Figure]:
    yield from _moment_lines(forces, equation, height)
    arms = {forces.arm(term.arm): term.arm.length for term in equation.terms if term.arm}
    yield from _listed(((name, " = ", forces.words.amount(length, "m")) for name, length in arms.items()), height)
    yield from _result(forces, equation.unknown, height)
    for arm in balance.guide_arms:
        if equation.unknown in (arm.couple, arm.couple.opposite()):
            yield typeset(_guide_arm(forces, arm), height)


def _polygon_block(forces: LetteredForces, balance: GroupBalance, polygon: Polygon, height: float) -> Iterator[Figure]:
    gap = TERM_GAP * height
    first, *others = (marked_term(term, height) for term in vector_equation(forces, balance, polygon))
    terms = [first, *(row([typeset("+", height), term], gap, None) for term in others)]
    terms[-1] = row([terms[-1], typeset("= 0", height)], gap, None)
    yield from _wrapped(terms, gap, height)
    split = {(force.link, force.pair) for force in polygon.found if force.part is Part.ALONG}
    totals = [force for force in balance.outer if (force.link, force.pair) in split]
    yield from _listed((stated(forces, force) for force in (*polygon.found, *totals)), height)
    for force in polygon.found:
        yield from _if_reversed(forces, force, height)


def _computed_block(forces: LetteredForces, balance: GroupBalance, height: float) -> Iterator[Figure]:
    yield _remark(forces.words("reactions_computed"), height)
    found: list[Action] = [*balance.outer, *balance.inner, *balance.guide_couples]
    yield from _listed((stated(forces, action) for action in found), height)
    yield from (typeset(_guide_arm(forces, arm), height) for arm in balance.guide_arms)
    for action in balance.balancing[:1]:
        yield from _result(forces, action, height)


def group_blocks(forces: LetteredForces, balance: GroupBalance, height: float) -> list[Figure]:
    """The sizes of the group's loads at this position, and then one block for each step."""
    applied: list[Action] = [*balance.applied, *balance.couples]
    blocks = [_listed((stated(forces, action) for action in applied if action.cause is Cause.LOAD), height)]
    if balance.computed:
        blocks.append(list(_computed_block(forces, balance, height)))
    for step in balance.steps:
        if isinstance(step, MomentEquation):
            blocks.append(list(_moment_block(forces, balance, step, height)))
        else:
            blocks.append(list(_polygon_block(forces, balance, step, height)))
    return _stacked(blocks, height)


def _stacked(blocks: Iterable[list[Figure]], height: float) -> list[Figure]:
    return [column(lines, LINE_GAP * height) for lines in blocks if lines]


def pair_size(forces: LetteredForces, pair: CouplePair) -> Phrase:
    """F′ = F′′ = M/l, with its value."""
    first, second = pair.forces
    quotient = forces.name(pair.couple), "/", forces.length(pair.span)
    return forces.name(first), " = ", forces.name(second), " = ", quotient, " = ", forces.amount(first)


def _spans(forces: LetteredForces) -> Iterator[Phrase]:
    lengths = {forces.length(pair.span): pair.length for pair in forces.lever.pairs}
    for name, length in lengths.items():
        yield name, " = ", forces.words.amount(length, "m")


def _lever_arms(forces: LetteredForces, mu: float | None) -> Iterator[Phrase]:
    words = forces.words
    for arm in forces.lever.equation.arms:
        length = words.amount(arm.length / mu, "mm") if mu else words.amount(arm.length, "m/s")
        yield forces.arm(arm), " = ", length


def _lever_result(forces: LetteredForces, height: float) -> Iterator[Figure]:
    lever = forces.lever
    held = [pair for pair in lever.pairs if pair.couple.cause is Cause.BALANCING]
    if not held:
        yield from _result(forces, lever.result, height)
        return
    first, second = held[0].forces
    span = forces.length(held[0].span)
    yield typeset((forces.name(first), " = ", stated(forces, second)), height)
    moment = forces.name(lever.result), " = ", forces.name(first), "·", span, " = ", forces.amount(lever.result)
    yield typeset(moment, height)
    yield from _if_reversed(forces, lever.result, height)


def lever_blocks(forces: LetteredForces, height: float, mu: float | None = None) -> list[Figure]:
    """With the lever's scale `mu`, its arms are given as a ruler finds them; without, as velocities."""
    lever = forces.lever
    couples = [pair for pair in lever.pairs if pair.couple.cause is not Cause.BALANCING]
    blocks = [
        [_remark(forces.words("lever_nominal"), height)] if lever.nominal else [],
        _listed(_spans(forces), height),
        [typeset(pair_size(forces, pair), height) for pair in couples],
        _moment_lines(forces, lever.equation, height),
        _listed(_lever_arms(forces, mu), height),
        list(_lever_result(forces, height)),
    ]
    return _stacked(blocks, height)
