"""A velocity or acceleration plan, drawn to a scale."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from drafting import labels
from drafting.board import Board
from drafting.figure import Figure, column
from drafting.lettering.formula import Phrase, Symbol, plain, typeset
from drafting.notation import together
from drafting.scales import standard
from drafting.shapes import Circle, Line, Shape, Vector, unit, vector
from drafting.style import Layer, Style, smaller
from drafting.symbols import inside
from solver.linkage.structure import ROMAN
from solver.linkage.terms import Role

from .polygon import Polygon, Tip

LAYERS = {"v": Layer.VELOCITY, "a": Layer.ACCELERATION}
SAME = 0.3  # mm: tips this close are one point on paper
TIGHT = 2.0  # and closer than this, they cannot be read apart
DOT = 0.65


class Spot(NamedTuple):
    """Tips that share a label."""

    place: complex
    tips: list[Tip]

    @property
    def phrase(self) -> Phrase:
        return together(tip.name for tip in self.tips)


def spots(tips: Sequence[Tip], mu: float, within: float) -> list[Spot]:
    groups: list[list[Tip]] = []
    for tip in tips:
        near = [group for group in groups if any(abs(t.place - tip.place) < within * mu for t in group)]
        groups = [group for group in groups if group not in near] + [[t for group in near for t in group] + [tip]]
    groups = sorted((sorted(group, key=tips.index) for group in groups), key=lambda group: tips.index(group[0]))
    return [Spot(sum(tip.place for tip in group) / len(group) / mu, group) for group in groups]


def _key(a: complex, b: complex) -> frozenset[tuple[float, float]]:
    return frozenset((round(z.real, 2), round(z.imag, 2)) for z in (a, b))


def vectors(polygon: Polygon, mu: float, head: float, layer: Layer | None = None) -> list[Line | Vector]:
    """Absolute vectors, the chains' terms and the similar figures; each stretch once."""
    found: dict[frozenset[tuple[float, float]], Line | Vector] = {}
    for tip in polygon.tips:
        if tip.site and abs(tip.place) > 0.05 * mu:
            end = tip.place / mu
            # Tips may differ by less than a pen's width and still be measured in a CAD program.
            found.setdefault(
                frozenset([(round(end.real, 3), round(end.imag, 3))]),
                vector(0j, end, layer or LAYERS[polygon.quantity], 1.2 * head),
            )
    drawn = {_key(*shape[:2]) for shape in found.values()}
    others: list[Line | Vector] = [
        vector(leg.start / mu, leg.end / mu, Layer.RELATIVE, 0.9 * head) for leg in polygon.legs
    ]
    for shape in others + [Line(a / mu, b / mu, Layer.CONSTRUCTION) for a, b in polygon.figures]:
        if abs(shape.end - shape.start) > 0.05 and (key := _key(*shape[:2])) not in drawn:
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
        along = unit(end - start) if abs(end - start) > 0.05 else direction.unit
        phrase = polygon.analysis.notation.direction(direction)
        if (key := (plain(phrase), _key(start, end))) not in seen:
            seen.add(key)
            yield phrase, Line(start - along * reach / 3, end + along * reach, Layer.CONSTRUCTION)


def _name_tips(board: Board, found: Sequence[Spot], height: float) -> None:
    middle = sum(spot.place for spot in found) / len(found)
    board.points += [spot.place for spot in found]
    # Those with close neighbours have the least choice, so they choose first.
    for spot in sorted(found, key=lambda s: -sum(abs(s.place - other.place) < 14 for other in found)):
        spread = max(abs(a.place - b.place) for a in spot.tips for b in spot.tips)
        labels.label(board, spot.phrase, spot.place, height, away=spot.place - middle, rim=DOT + 0.3 * bool(spread))


def _dots(polygon: Polygon, mu: float, radius: float) -> list[Shape]:
    return [Circle(spot.place, radius, Layer.JOINTS, True) for spot in spots(polygon.tips, mu, SAME)]


def sketch(polygon: Polygon, mu: float, style: Style) -> Figure:
    """A small plan, with its tips named and nothing more."""
    board = Board(style)
    board.add([*vectors(polygon, mu, 0.8 * style.arrow), *_dots(polygon, mu, 0.5)])
    _name_tips(board, spots(polygon.tips, mu, 0.5), style.mark)
    return board.figure()


def plan(polygon: Polygon, mu: float, style: Style, first_detail: int) -> Figure:
    board = Board(style)
    actions = list(_actions(polygon, mu, 3.2 * style.letter))
    board.add([*(line for _, line in actions), *vectors(polygon, mu, style.arrow), *_dots(polygon, mu, DOT)])
    tight = clusters(polygon, mu)
    rings = [
        Circle(spot.place, max(abs(t.place / mu - spot.place) for t in spot.tips) + 2.5, Layer.LEADERS)
        for spot in tight
    ]
    board.add(rings)
    board.points += [ring.centre for ring in rings]
    enlarged = [tip for spot in tight for tip in spot.tips]
    if rest := [tip for tip in polygon.tips if tip not in enlarged]:
        _name_tips(board, spots(rest, mu, SAME), style.letter)
    numerals = [_roman(first_detail + i) for i in range(len(tight))]
    for spot, ring, numeral in zip(tight, rings, numerals):
        labels.label(board, spot.phrase, ring.centre, style.letter, rim=ring.radius)
        labels.leader(board, numeral, [ring.centre], style.letter, rim=ring.radius)
    for phrase, line in actions:
        labels.marked_line(board, phrase, line, style.mark)
    _name_vectors(board, polygon, mu)
    for spot, ring, numeral in zip(tight, rings, numerals):
        board.inset(_detail(polygon, mu, spot, numeral, style), ring.centre)
    return board.figure()


def _roman(number: int) -> str:
    return "X" * (number // 10) + ROMAN[number % 10]


def clusters(polygon: Polygon, mu: float) -> list[Spot]:
    """Tips that differ, but too little to be read."""
    return [spot for spot in spots(polygon.tips, mu, TIGHT) if len(spots(spot.tips, mu, SAME)) > 1]


def _name_vectors(board: Board, polygon: Polygon, mu: float) -> None:
    """Only where there is plenty of room, and no other vector lies along: the tips name them already."""
    notation = polygon.analysis.notation
    named: dict[frozenset[tuple[float, float]], tuple[Symbol, complex, complex]] = {}
    for tip in polygon.tips:
        if tip.site:
            named.setdefault(
                _key(0j, tip.place / mu), (notation.absolute(polygon.quantity, tip.site, True), 0j, tip.place / mu)
            )
    for leg in polygon.legs:
        if leg.term.role is not Role.ABSOLUTE:
            start, end = leg.start / mu, leg.end / mu
            named.setdefault(_key(start, end), (notation.term(leg.term, True), start, end))
    lines = [entry for entry in named.values() if abs(entry[2] - entry[1]) > 1]
    for symbol, start, end in lines:
        length = abs(end - start)
        # A shorter vector on the same line hides part of this one: the name goes by the part that shows.
        shares = [[(z - start) / (end - start) for z in (a, b)] for _, a, b in lines if abs(b - a) < length - 0.01]
        hidden = [sorted((a.real, b.real)) for a, b in shares if max(abs(a.imag), abs(b.imag)) * length < 1.5]
        half = (typeset(symbol, board.style.mark).size.real / 2 + 4) / length
        places = [
            start + (end - start) * s
            for s in (0.6, 0.7, 0.5, 0.8, 0.4, 0.88, 0.3)
            if half < s < 1 - half and not any(low < s + half / 2 and s - half / 2 < high for low, high in hidden)
        ]
        if places:
            labels.along(board, symbol, places, end - start, board.style.mark, 2.5)


def _detail(polygon: Polygon, mu: float, spot: Spot, numeral: str, style: Style) -> Figure:
    """The cluster enlarged, in a circle."""
    radius = 4.4 * style.letter
    spread = max(abs(tip.place / mu - spot.place) for tip in spot.tips)
    zoom = (standard(2, max(2, min(50, 0.45 * radius / spread))))[-1]
    fine, board = mu / zoom, Board(style)
    ring = Circle(spot.place * zoom, radius, Layer.LEADERS)
    for shape in vectors(polygon, fine, 0.8 * style.arrow, Layer.DETAILS):
        low, high = inside(shape.start, shape.end, ring)
        if low < high:
            start, end = (shape.start + (shape.end - shape.start) * share for share in (low, high))
            whole = isinstance(shape, Vector) and high == 1
            board.add([vector(start, end, shape.layer, 0.8 * style.arrow) if whole else Line(start, end, shape.layer)])
    shown = spots([tip for tip in polygon.tips if abs(tip.place / fine - ring.centre) < radius - 1], fine, 1.0)
    board.add([ring, *(Circle(s.place, DOT, Layer.JOINTS, True) for s in shown)])
    _name_tips(board, shown, smaller(style.letter, style.mark))
    title = typeset(f"{numeral} ({polygon.analysis.words.exact(zoom)}:1)", style.letter)
    return column([title, board.figure()], 2.0, 0.5)
