"""A velocity or acceleration plan, drawn to a scale."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from drafting import labels
from drafting.board import Board
from drafting.figure import Figure, column
from drafting.lettering.formula import Phrase, Symbol, plain, typeset
from drafting.notation import together
from drafting.shapes import Circle, Line, Shape, Vector, unit, vector
from drafting.style import Layer, Style, smaller
from drafting.symbols import inside
from solver.linkage.structure import ROMAN
from solver.linkage.terms import Role

from .omissions import TIGHT, nearly_at_rest, short_parts, vector_names, with_remark
from .polygon import Polygon, Tip

LAYERS = {"v": Layer.VELOCITY, "a": Layer.ACCELERATION}
SAME = 0.3  # mm: tips this close are one point on paper
DOT = 0.65  # mm: a tip's radius
SKETCH_DOT = 0.5  # on a small plan
SHORTEST = 0.05  # mm: a shorter stretch is not drawn
NEIGHBOURHOOD = 14  # mm: tips this close compete for room for their labels
RING_MARGIN = 2.5  # mm between a cluster's tips and its ring
NAME_SHARES = (0.6, 0.7, 0.5, 0.8, 0.4, 0.88, 0.3)  # where a vector's name may go, the best first
NAME_MARGIN = 4  # mm from a name to the vector's ends, which have their own labels
ALONG = 1.5  # mm: a vector this close to another's line hides it
DETAIL_RADIUS = 4.4  # letter heights
DETAIL_FILL = 0.65  # the share of that radius for the tips; the rest is for their names
ZOOMS = (2, 2.5, 4, 5, 10, 20, 40, 50)  # the enlargements of ГОСТ 2.302
PAIR_APART = 1.0  # mm: two dots this far apart are seen as two, and leaders can name them

StretchKey = frozenset[tuple[float, float]]


class Spot(NamedTuple):
    """Tips that share a label."""

    place: complex
    tips: list[Tip]

    @property
    def phrase(self) -> Phrase:
        return together(tip.name for tip in self.tips)

    def spread(self, mu: float) -> float:
        """How far its farthest tip lies from it, in millimetres."""
        return max(abs(tip.place / mu - self.place) for tip in self.tips)


class NamedVector(NamedTuple):
    symbol: Symbol
    start: complex
    end: complex


def spots(tips: Sequence[Tip], mu: float, within: float) -> list[Spot]:
    """In the order of the tips. `within` is in millimetres."""
    groups = [sorted(group, key=tips.index) for group in _linked(tips, within * mu)]
    groups.sort(key=lambda group: tips.index(group[0]))
    return [Spot(sum(tip.place for tip in group) / len(group) / mu, group) for group in groups]


def _linked(tips: Sequence[Tip], gap: float) -> list[list[Tip]]:
    """Groups in which each tip is nearer than the gap to some other."""
    groups: list[list[Tip]] = []
    for tip in tips:
        apart, merged = [], []
        for group in groups:
            if any(abs(other.place - tip.place) < gap for other in group):
                merged += group
            else:
                apart.append(group)
        groups = [*apart, [*merged, tip]]
    return groups


def _key(a: complex, b: complex) -> StretchKey:
    return frozenset((round(z.real, 2), round(z.imag, 2)) for z in (a, b))


def _absolute_vectors(polygon: Polygon, mu: float, head: float, layer: Layer) -> dict[StretchKey, Line | Vector]:
    found: dict[StretchKey, Line | Vector] = {}
    for tip in polygon.tips:
        if tip.site and abs(tip.place) > SHORTEST * mu:
            end = tip.place / mu
            # Tips may differ by less than a pen's width and still be measured in a CAD program.
            key = frozenset([(round(end.real, 3), round(end.imag, 3))])
            found.setdefault(key, vector(0j, end, layer, head))
    return found


def vectors(polygon: Polygon, mu: float, head: float, layer: Layer | None = None) -> list[Line | Vector]:
    """Absolute vectors, the chains' terms and the similar figures; each stretch once."""
    found = _absolute_vectors(polygon, mu, 1.2 * head, layer or LAYERS[polygon.quantity])
    drawn = {_key(shape.start, shape.end) for shape in found.values()}
    others: list[Line | Vector] = [
        vector(leg.start / mu, leg.end / mu, Layer.RELATIVE, 0.9 * head) for leg in polygon.legs
    ]
    others += [Line(a / mu, b / mu, Layer.CONSTRUCTION) for a, b in polygon.figures]
    for shape in others:
        key = _key(shape.start, shape.end)
        if abs(shape.end - shape.start) > SHORTEST and key not in drawn:
            found.setdefault(key, shape)
    return list(found.values())


def _actions(polygon: Polygon, mu: float, reach: float) -> Iterator[tuple[Phrase, Line]]:
    """The lines of action of unknown terms, running a little past where they cross."""
    seen = set()
    for leg in polygon.legs:
        direction = leg.term.direction
        if leg.term.known or not direction or not direction.unit or leg.ends[1] is None:
            continue
        start, end = leg.start / mu, leg.end / mu
        along = unit(end - start) if abs(end - start) > SHORTEST else direction.unit
        phrase = polygon.notation.direction(direction)
        if (key := (plain(phrase), _key(start, end))) not in seen:
            seen.add(key)
            yield phrase, Line(start - along * reach / 3, end + along * reach, Layer.CONSTRUCTION)


def _name_tips(board: Board, found: Sequence[Spot], height: float) -> None:
    middle = sum(spot.place for spot in found) / len(found)
    board.points += [spot.place for spot in found]
    # Those with close neighbours have the least choice, so they choose first.
    for spot in sorted(found, key=lambda s: -sum(abs(s.place - other.place) < NEIGHBOURHOOD for other in found)):
        spread = max(abs(a.place - b.place) for a in spot.tips for b in spot.tips)
        rim = DOT + SAME if spread else DOT
        labels.label(board, spot.phrase, spot.place, height, away=spot.place - middle, rim=rim)


def _dots(polygon: Polygon, mu: float, radius: float) -> list[Shape]:
    return [Circle(spot.place, radius, Layer.JOINTS, True) for spot in spots(polygon.tips, mu, SAME)]


def sketch(polygon: Polygon, mu: float, style: Style) -> Figure:
    """A small plan, with the tips of the task's own points named and nothing more.

    Centres of mass lie between the other tips, so the polygon's extent holds without them.
    """
    analysis = polygon.analysis
    shown = polygon.without([tip for tip in polygon.tips if tip.site and analysis.is_implied(tip.site)])
    board = Board(style)
    board.add([*vectors(shown, mu, 0.8 * style.arrow), *_dots(shown, mu, SKETCH_DOT)])
    slow = nearly_at_rest(shown, mu, TIGHT)
    # The frame's letters would make the pole's label wider than the plan.
    fixed = [tip for tip in shown.tips if tip.site and analysis.is_fixed(tip.site)]
    _name_tips(board, _spots_by_pole(shown.without([*slow, *fixed]).tips, mu, TIGHT, polygon.pole), style.mark)
    return with_remark(board.figure(), polygon.words("near_zero"), vector_names(polygon, slow), style.mark)


def _spots_by_pole(tips: Sequence[Tip], mu: float, within: float, pole: Symbol) -> list[Spot]:
    """As `spots`, but the pole shares its label only with what lies exactly there."""
    resting = [tip for tip in tips if not tip.place]
    if all(tip.name != pole for tip in resting):
        return spots(tips, mu, within)
    return [Spot(0j, resting), *spots([tip for tip in tips if tip.place], mu, within)]


def _legible(polygon: Polygon, mu: float) -> Polygon:
    """Without the nodes of parts that are too short to read."""
    return polygon.without(short_parts(polygon, mu).values())


def plan(polygon: Polygon, mu: float, style: Style, first_detail: int) -> Figure:
    """The whole construction, and under it a line for what is too short to mark."""
    short: list[Phrase] = [polygon.notation.term(leg.term) for leg in short_parts(polygon, mu)]
    tight, legible = clusters(polygon, mu), _legible(polygon, mu)
    enlarged = [tip for spot in tight for tip in spot.tips]
    slow = [tip for tip in nearly_at_rest(legible, mu, SAME) if tip not in enlarged]
    drawing = _construction(legible, mu, style, list(enumerate(tight, first_detail)), unnamed=[*enlarged, *slow])
    words = polygon.words
    opening = words("too_short", length=words.exact(TIGHT)) if style.for_ruler else words("note_small_parts")
    return with_remark(drawing, opening, short + vector_names(polygon, slow), style.mark)


def _construction(
    polygon: Polygon, mu: float, style: Style, details: list[tuple[int, Spot]], unnamed: list[Tip]
) -> Figure:
    board = Board(style)
    actions = list(_actions(polygon, mu, 3.2 * style.letter))
    board.add([*(line for _, line in actions), *vectors(polygon, mu, style.arrow), *_dots(polygon, mu, DOT)])
    numbered = [(_roman(number), spot) for number, spot in details]
    board.add([_ring(spot, mu) for _, spot in details])
    board.points += [spot.place for _, spot in details]
    if lone := polygon.without(unnamed).tips:
        _name_tips(board, spots(lone, mu, SAME), style.letter)
    for numeral, spot in numbered:
        rim = _ring(spot, mu).radius
        labels.label(board, _cluster_name(spot, polygon.pole), spot.place, style.letter, rim=rim)
        labels.leader(board, numeral, [spot.place], style.letter, rim=rim)
    for phrase, line in actions:
        labels.marked_line(board, phrase, line, style.mark)
    _name_vectors(board, polygon, mu)
    for numeral, spot in numbered:
        board.inset(_detail(polygon, mu, spot, numeral, style), spot.place)
    return board.figure()


def _ring(cluster: Spot, mu: float) -> Circle:
    return Circle(cluster.place, cluster.spread(mu) + RING_MARGIN, Layer.LEADERS)


def _cluster_name(cluster: Spot, pole: Symbol) -> Phrase:
    """Round the pole, moving points are named in the detail alone: beside p they would read as at rest."""
    if any(tip.name == pole for tip in cluster.tips):
        return together(tip.name for tip in cluster.tips if not tip.place)
    return cluster.phrase


def _roman(number: int) -> str:
    return "X" * (number // 10) + ROMAN[number % 10]


def clusters(polygon: Polygon, mu: float) -> list[Spot]:
    """Tips that differ, but too little to be read."""
    return [spot for spot in spots(_legible(polygon, mu).tips, mu, TIGHT) if _needs_detail(spot, mu)]


def _needs_detail(cluster: Spot, mu: float) -> bool:
    first, *others = spots(cluster.tips, mu, SAME)
    if len(others) == 1:
        return abs(others[0].place - first.place) < PAIR_APART
    return bool(others)


def _named_vectors(polygon: Polygon, mu: float) -> list[NamedVector]:
    """One name for each stretch that is long enough to be seen."""
    notation, found = polygon.notation, []
    for tip in polygon.tips:
        if tip.site:
            found.append(NamedVector(notation.absolute(polygon.quantity, tip.site, bar=True), 0j, tip.place / mu))
    for leg in polygon.legs:
        if leg.term.role is not Role.ABSOLUTE:
            found.append(NamedVector(notation.term(leg.term, bar=True), leg.start / mu, leg.end / mu))
    first: dict[StretchKey, NamedVector] = {}
    for named in found:
        first.setdefault(_key(named.start, named.end), named)
    return [named for named in first.values() if abs(named.end - named.start) > TIGHT]


def _hidden_parts(start: complex, end: complex, others: list[NamedVector]) -> list[list[float]]:
    """The shares of a vector between which a shorter one lies on it."""
    length, hidden = abs(end - start), []
    for other in others:
        if abs(other.end - other.start) < length - 0.01:
            a, b = (other.start - start) / (end - start), (other.end - start) / (end - start)
            if max(abs(a.imag), abs(b.imag)) * length < ALONG:
                hidden.append(sorted((a.real, b.real)))
    return hidden


def _name_vectors(board: Board, polygon: Polygon, mu: float) -> None:
    """Only where there is plenty of room, and no other vector lies along: the tips name them already."""
    named, height = _named_vectors(polygon, mu), board.style.mark
    written = set()  # a term that is laid in two chains is named in the first that has room
    for symbol, start, end in named:
        if symbol in written:
            continue
        hidden = _hidden_parts(start, end, named)
        half = (typeset(symbol, height).size.real / 2 + NAME_MARGIN) / abs(end - start)
        places = []
        for share in NAME_SHARES:
            covered = any(low < share + half / 2 and share - half / 2 < high for low, high in hidden)
            if half < share < 1 - half and not covered:
                places.append(start + (end - start) * share)
        if places and labels.along(board, symbol, places, end - start, height, spare=2.5) is not None:
            written.add(symbol)


def _clipped(shape: Line | Vector, ring: Circle, head: float) -> list[Shape]:
    """The part inside the ring. A vector keeps its head only if its tip is there."""
    low, high = inside(shape.start, shape.end, ring)
    if low >= high:
        return []
    start, end = (shape.start + (shape.end - shape.start) * share for share in (low, high))
    if isinstance(shape, Vector) and high == 1:
        return [vector(start, end, shape.layer, head)]
    return [Line(start, end, shape.layer)]


def _detail(polygon: Polygon, mu: float, spot: Spot, numeral: str, style: Style) -> Figure:
    """The cluster enlarged, in a circle."""
    radius, head = DETAIL_RADIUS * style.letter, 0.8 * style.arrow
    filling = DETAIL_FILL * radius / spot.spread(mu)
    zoom = max((zoom for zoom in ZOOMS if zoom <= filling), default=ZOOMS[0])
    fine, board = mu / zoom, Board(style)
    ring = Circle(spot.place * zoom, radius, Layer.LEADERS)
    for shape in vectors(polygon, fine, head, Layer.DETAILS):
        if part := _clipped(shape, ring, head):
            board.add(part)
    within = [tip for tip in polygon.tips if abs(tip.place / fine - ring.centre) < radius - 1]
    shown = _spots_by_pole(within, fine, 1.0, polygon.pole)
    board.add([ring, *(Circle(s.place, DOT, Layer.JOINTS, True) for s in shown)])
    _name_tips(board, shown, smaller(style.letter, style.mark))
    title = typeset(f"{numeral} ({polygon.words.exact(zoom)}:1)", style.letter)
    return column([title, board.figure()], 2.0, 0.5)
