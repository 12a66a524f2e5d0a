"""A group, or the input link, drawn apart with all that acts on it and the arms of its moment equations."""

from collections.abc import Sequence
from typing import NamedTuple

from drafting import dimensions, labels
from drafting.board import Board
from drafting.figure import Figure, joined
from drafting.lettering.formula import Phrase, Symbol, plain, separated, typeset
from drafting.notation import of_link
from drafting.shapes import Line, bounds
from drafting.style import Layer, Style
from drafting.symbols import BLOCK, dot_mark, trimmed
from drafting.views.scheme.crowding import fitted_style
from drafting.views.scheme.guides import ON_LINE, block_of, wheel_corners
from drafting.views.scheme.hatching import hatch_plates
from drafting.views.scheme.linkwork import Linkwork
from drafting.views.scheme.scheme import laid_out, name_points, number_links
from solver.linkage.bodies import dot
from solver.linkage.pairs import Roll, Slide, line_pairs
from solver.machine.working import Cause, Couple, Force, GroupBalance, GuideArm

from .arrows import Pull, add_couple, arrow_room, lay_forces, name_arrows
from .notation import LetteredForces

ARROWS_ROUND = 1.6  # of the two sides of a group, so many have an arrow, on average
DIMENSION_ROW = 0.7  # letter heights that each arm may add to the view
SHORTEST_ARM = 0.3  # mm: the extension lines of a shorter one would merge
FORCE_ORDER = (Cause.WEIGHT, Cause.INERTIA, Cause.REACTION, Cause.BALANCING, Cause.LOAD)  # first come, best placed


class _Span(NamedTuple):
    """An arm on paper: from its centre to a point of the force's line, measured along `direction`."""

    name: Symbol
    centre: complex
    point: complex
    direction: complex


def group_reach(lettered: LetteredForces, balance: GroupBalance) -> complex:
    """The width and height of the group's links, in metres. A lone slider has none."""
    pose, links = lettered.pose, balance.group.links
    places = [complex(pose.points[name].r) for link in links for name in lettered.mechanism.shapes[link]]
    places += [force.place for force in balance.shown_forces]
    for link, pair in line_pairs(lettered.mechanism).items():
        if link in links and isinstance(pair, Roll):
            places += wheel_corners(complex(pose.bodies[link].place(0j)), pair.radius)
    low, high = bounds(places or [0j])
    return high - low


def group_size(lettered: LetteredForces, balance: GroupBalance, mu: float, style: Style) -> complex:
    """A guess at the size of `group_figure`, made without drawing."""
    margin = ARROWS_ROUND * arrow_room(style) + DIMENSION_ROW * style.letter * len(balance.arms)
    size = group_reach(lettered, balance) / mu + complex(margin, margin)
    least = 2 * (arrow_room(style) + BLOCK.real * style.joint)  # a block, with an arrow on each side
    return complex(max(size.real, least), max(size.imag, least))


def group_figure(lettered: LetteredForces, balance: GroupBalance, mu: float, style: Style) -> Figure:
    """To `mu` metres a millimetre, with no title and no coefficient."""
    work = _freed(lettered, balance, mu, style)
    board = laid_out(work)
    at_arms = [arm for arm in balance.guide_arms if _stands_at_arm(work, balance, arm)]
    moved = {arm.force: arm.place for arm in at_arms}
    forces = sorted(balance.shown_forces, key=lambda force: FORCE_ORDER.index(force.cause))
    places = [moved.get(force, force.place) / mu for force in forces]
    every_span = _spans(lettered, balance, at_arms, mu)
    spans = [span for span in every_span if abs(span.direction) > SHORTEST_ARM]
    _mark_places(board, work, [*places, *(span.centre for span in spans)], forces)

    pulls = [_pull(lettered, work, force, place) for force, place in zip(forces, places)]
    arrows = lay_forces(board, work, pulls)
    outline = [*board.points]
    laid = [dimensions.Linear(board, s.point, s.centre, _one_run(s.name), s.direction, outline) for s in spans]

    name_points(board, work, style.letter)
    name_arrows(board, arrows)
    # Couples are free to stand anywhere about their links, so they take what room is left.
    for couple in _drawn_couples(balance, at_arms):
        _add_couple(board, lettered, couple, mu)
    for dimension in laid:
        dimension.number()
    number_links(board, work, style.letter)
    hatch_plates(board, work)
    return _with_omissions(board.figure(), [span.name for span in every_span if span not in spans], lettered, style)


def _drawn_couples(balance: GroupBalance, at_arms: list[GuideArm]) -> list[Couple]:
    """A guide's force that stands at its arm takes the place of its couple."""
    replaced = [arm.couple for arm in at_arms]
    acting = [couple for couple in balance.shown_couples if couple.value or couple.cause is Cause.BALANCING]
    return [couple for couple in acting if couple not in replaced]


def _with_omissions(figure: Figure, arms: list[Phrase], lettered: LetteredForces, style: Style) -> Figure:
    """A reader looks on the drawing for every arm that the equations name."""
    if not arms:
        return figure
    note = typeset((lettered.words("arms_too_short"), " ", separated(arms, ", ")), style.mark)
    under = complex((figure.low + figure.high - note.size).real / 2, figure.low.imag - 2 * style.mark)
    return joined([(0j, figure), (under, note)])


def _freed(lettered: LetteredForces, balance: GroupBalance, mu: float, style: Style) -> Linkwork:
    """The links alone: reactions stand for their supports and guides. Only a wheel keeps its rail."""
    links, mechanism = balance.group.links, lettered.mechanism
    names = dict.fromkeys(name for link in links for name in mechanism.shapes[link])
    work = Linkwork(lettered.pose, mu, fitted_style(lettered.pose, mu, style, names), links=links, hatched=True)
    rails = {pair.carrier for pair in work.guides if isinstance(pair, Roll)}
    for link in mechanism.links.keys() - {*links, *rails}:
        work.parts[link] = []
    work.blocks = {pair: box for pair, box in work.blocks.items() if block_of(mechanism, pair) in links}
    for name, place in _named_in_equations(balance).items():
        if name not in work.names:
            work.names.append(name)
            work.places.setdefault(name, place / mu)
    return work


def _named_in_equations(balance: GroupBalance) -> dict[str, complex]:
    """Centres of moments and the ends of spans. Some are on no link of the group, as the pin of a block in its slot."""
    places = {}
    for equation in balance.moments:
        places[equation.point] = equation.about
        for term in equation.terms:
            if term.arm and term.arm.span:
                places |= {name: term.arm.foot for name in term.arm.span if name != equation.point}
    return places


def _stands_at_arm(work: Linkwork, balance: GroupBalance, arm: GuideArm) -> bool:
    """Whether a guide's force alone can stand for the force and the couple: it must then fall on its slider."""
    force, place = arm.force, arm.place / work.mu
    has_own_arm = any(term.action == force and term.arm for step in balance.moments for term in step.terms)
    if force not in balance.shown_forces or has_own_arm or not isinstance(force.pair, Slide):
        return False
    if box := work.blocks.get(force.pair):
        return abs(dot(box.axis, place - box.centre)) <= box.half.real
    guide = work.guides[force.pair]
    return guide.low <= guide.along(place) <= guide.high


def _spans(lettered: LetteredForces, balance: GroupBalance, at_arms: Sequence[GuideArm], mu: float) -> list[_Span]:
    """The short ones first, so that they come to stand inside the long ones."""
    spans = {}
    for equation in balance.moments:
        for action, _, arm, _ in equation.terms:
            if arm and arm.number:
                spans[arm.number] = _Span(
                    lettered.arm(arm), arm.start / mu, action.place / mu, (arm.foot - arm.start) / mu
                )
    found = list(spans.values())
    for guide in at_arms:
        start, end = guide.force.place / mu, guide.place / mu
        found.append(_Span(lettered.guide_arm(guide), start, end, end - start))
    return sorted(found, key=lambda span: round(abs(span.direction), 3))


def _one_run(name: Symbol) -> str:
    """A dimension's number cannot have an index of its own."""
    return name.base + plain(name.sub).translate(labels.SUBSCRIPTS)


def _mark_places(board: Board, work: Linkwork, places: Sequence[complex], forces: Sequence[Force]) -> None:
    """A force or an arm may start from a place that has no name, and even from one beyond the drawn link."""
    nodes = [z for link in work.moving for z in work.nodes[link]]
    edges = [edge for link in work.moving for edge in work.edges[link]]
    for place in places:
        on_block = any(abs(place - box.centre) < abs(box.half) for box in work.blocks.values())
        if on_block or any(abs(place - z) < ON_LINE for z in board.points):
            continue
        board.add([dot_mark(place, work.style)])
        board.points.append(place)
        on_rim = any(isinstance(f.pair, Roll) and abs(f.place / work.mu - place) < ON_LINE for f in forces)
        nearest = min(
            [*nodes, *(_nearest_on(edge, place) for edge in edges)], key=lambda z: abs(z - place), default=place
        )
        if not on_rim:
            board.add(trimmed([Line(nearest, place, Layer.CONSTRUCTION)], list(work.pins.values())))


def _nearest_on(edge: tuple[complex, complex], point: complex) -> complex:
    a, b = edge
    return a + (b - a) * min(1.0, max(0.0, ((point - a) / (b - a)).real))


def _pull(lettered: LetteredForces, work: Linkwork, force: Force, place: complex) -> Pull:
    """A guide presses on the face of its block, which leaves the middle to the other forces."""
    pull = Pull(lettered.name(force, bar=True), force.sense, place)
    if force.cause is Cause.BALANCING and force.by is not None and work.nodes[force.link]:
        # What the drive does to its cylinder is shown at the cylinder's own end of the line of action.
        along = dot(force.sense, work.nodes[force.link][0] - place)
        return pull._replace(place=place + force.sense * along)
    if not isinstance(force.pair, Slide):
        return pull
    box = work.blocks.get(force.pair)
    if box and force.cause is Cause.REACTION and abs(dot(box.axis, place - box.centre)) <= box.half.real:
        return pull._replace(presses=True, depth=box.half.imag)
    return pull._replace(presses=True)


def _add_couple(board: Board, lettered: LetteredForces, couple: Couple, mu: float) -> None:
    """An inertia couple has beside it the ε that it opposes."""
    centre = couple.place / mu
    add_couple(board, lettered.name(couple), couple.sense, centre)
    epsilon = float(lettered.pose.bodies[couple.link].epsilon)
    if couple.cause is Cause.INERTIA and epsilon:
        add_couple(board, of_link("ε", couple.link), epsilon, centre, Layer.ROTATION)
