"""Labels are measured, places are proposed, and the best scored one is taken."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .board import NO_ROOM, WRITING, Board, best, charge
from .figure import Figure
from .lettering.formula import Phrase, plain, typeset
from .shapes import Circle, Line, Polyline, arrowhead, unit
from .style import Layer

CLEAR = 0.45  # the least gap between text and anything else
ROOMY = 1.3  # a wider gap is no better
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")  # for text that must be one run
AROUND = np.exp(1j * np.radians(np.arange(45, 405, 15)))
# The centre of a box of unit half size whose corner or side faces the point.
FACING = np.clip(1.7 * AROUND.real, -1, 1) + 1j * np.clip(1.7 * AROUND.imag, -1, 1)
STEPS = np.array([0.7, 1.6, 2.8, 4.2])
SLANTS = np.exp(1j * np.radians([60, 120, 300, 240, 35, 145, 325, 215, 78, 102, 282, 258, 15, 165, 345, 195]))
LEADER_LENGTHS = ((9.0, 14.0), (7.0, 11.0, 18.0, 23.0), (29.0, 36.0, 44.0, 54.0), (66.0, 80.0, 100.0, 130.0, 170.0))
# The last resort, for a leader that has to thread between labels.
FINE_SLANTS = np.exp(1j * np.radians([angle for angle in range(0, 360, 6) if angle % 90]))
THREADED_LENGTHS = (20.0, 40.0, 70.0)
UPRIGHT = 0.09  # the cosine under which a line counts as vertical

# A label's costs are in millimetres of distance from its point.
TIGHT_COST = 2.5  # for each millimetre short of ROOMY
AWAY_BONUS = 0.6  # on the side that the caller prefers
ABOVE_BONUS = 0.25  # a reader looks above a point first
# Any other point must be this much farther from the label than its own, or the label could name either.
RIVAL_RATIO, RIVAL_MARGIN = 1.25, 0.8
SAME_POINT, RIVAL_REACH = 0.3, 40

# A leader's costs.
LENGTH_COST = 0.25  # for each millimetre
SHELF_ROOM, SHELF_TIGHT_COST = 3.0, 0.5  # a shelf looks best with more room than a label needs
BEST_SINE = 0.8  # a slant that is plainly neither the shelf nor an upright
CROSSING_COST = 2.5
ALONGSIDE_COST = 6  # a leader beside a line is hard to follow
BY_POINT_COST = 6  # text that stands right by another point would seem to name it
THROUGH_POINT_COST = 12  # so would a leader that runs through one
GOOD_FIRST, GOOD_LATER = 4, 40  # costs that end the search: of the first lengths, beyond their length; of the rest
DENSE = 8  # after so many failed labels, the view is too dense for a long search to help


def readable(direction: complex) -> complex:
    """The sense of a line in which text reads from the bottom or from the right."""
    axis = unit(direction)
    forward = axis.imag if abs(axis.real) < UPRIGHT else axis.real
    return axis if forward > 0 else -axis


def tightness(gaps: np.ndarray) -> np.ndarray:
    return np.where(gaps < CLEAR, WRITING * (2 - gaps), TIGHT_COST * np.maximum(ROOMY - gaps, 0))


def _distances(centres: np.ndarray, half: complex, points: np.ndarray) -> np.ndarray:
    between = points - centres[:, None]
    return np.hypot(np.maximum(abs(between.real) - half.real, 0), np.maximum(abs(between.imag) - half.imag, 0))


def around(text: Figure, radius: float | np.ndarray) -> np.ndarray:
    """Centres for the text at this distance from a point, on every side of it."""
    return (radius * AROUND + (text.size.real * FACING.real + 1j * text.size.imag * FACING.imag) / 2).ravel()


def _ambiguity(board: Board, centres: np.ndarray, half: complex, anchor: complex, point: complex) -> np.ndarray | float:
    """The cost of places where the label could be taken for another point's."""
    rivals = [p for p in board.points if SAME_POINT < abs(p - anchor) < RIVAL_REACH and p != point]
    if not rivals:
        return 0.0
    distances = _distances(centres, half, np.array([anchor, *rivals]))
    own, nearest_rival = distances[:, 0], distances[:, 1:].min(axis=1)
    return charge(WRITING, nearest_rival < RIVAL_RATIO * own + RIVAL_MARGIN)


def label(
    board: Board,
    phrase: Phrase,
    point: complex,
    height: float,
    rim: float = 0.7,
    away: complex = 0j,
    spare: Sequence[complex] = (),
    start: float | None = None,
    needed: bool = True,
) -> None:
    """Beside its point and plainly nearer to it than to any other; failing that, on a leader, if it is `needed`.

    `rim` is the radius of the point's own symbol, and `start` that from which a leader runs, if it differs.
    `spare` are other places that the label may stand for.
    """
    text = typeset(phrase, height)
    half = text.size / 2
    radii = (rim + STEPS)[:, None]
    offsets = around(text, radii)
    outward = (AROUND * unit(away).conjugate()).real if away else 0.0
    remoteness = (radii - AWAY_BONUS * outward - ABOVE_BONUS * AROUND.imag).ravel()
    for anchor in (point, *spare):
        centres = anchor + offsets
        costs = remoteness + tightness(board.measure(centres, half, far=ROOMY).least())
        costs += _ambiguity(board, centres, half, anchor, point)
        i = best(costs)
        if costs[i] < NO_ROOM:
            board.write(text, complex(centres[i]))
            return
    if needed:
        leader(board, phrase, [point], height, rim=rim if start is None else start)


class _Leader(NamedTuple):
    cost: float
    start: complex
    knee: complex  # where the shelf begins
    centre: complex  # of the text


class _LeaderSearch:
    def __init__(self, board: Board, text: Figure, anchors: Sequence[complex], rim: float, least: float) -> None:
        self.board, self.anchors, self.rim = board, np.array(anchors), rim
        self.half = text.size / 2
        self.width = max(text.size.real + 1.0, least)
        points = np.array(board.points, complex)
        self.others = points[abs(points[:, None] - self.anchors).min(axis=1) > SAME_POINT]

    def cheapest(self) -> _Leader:
        """Short leaders first, and longer ones only while none is good enough."""
        first, *later = LEADER_LENGTHS
        found = self._best_of(first, shortlist=48)
        if found.cost < LENGTH_COST * first[-1] + GOOD_FIRST:
            return found
        if len(self.board.crowded) > DENSE:
            later = later[:1]
        for lengths, shortlist in zip(later, (48, 160, 160)):
            found = min(found, self._best_of(lengths, shortlist), key=lambda option: option.cost)
            if found.cost < GOOD_LATER:
                break
        if found.cost >= NO_ROOM and len(self.board.crowded) <= DENSE:
            threaded = self._best_of(THREADED_LENGTHS, shortlist=400, directions=FINE_SLANTS)
            found = min(found, threaded, key=lambda option: option.cost)
        return found

    def _best_of(self, lengths: Sequence[float], shortlist: int, directions: np.ndarray = SLANTS) -> _Leader:
        """Every shelf is scored; the lines to them, which are slower to measure, only for the best."""
        starts, slants, reach = (x.ravel() for x in np.meshgrid(self.anchors, directions, lengths, indexing="ij"))
        knees = starts + slants * (reach + self.rim)
        centres = knees + np.sign(slants.real) * self.width / 2 + 1j * (self.half.imag + 0.8)
        costs = self._shelf_costs(centres, slants, reach)
        kept = np.argsort(np.round(costs, 5), kind="stable")[:shortlist]
        starts, slants, reach, knees, centres, costs = (x[kept] for x in (starts, slants, reach, knees, centres, costs))
        path = self.board.lines(starts + slants * (self.rim + 1.5), knees)
        costs = costs + CROSSING_COST * path.crossed(0.3) + ALONGSIDE_COST * path.alongside(0.8)
        if len(self.others):
            costs += charge(BY_POINT_COST, _distances(centres, self.half, self.others).min(axis=1) < 4)
            costs += charge(THROUGH_POINT_COST, self._through_a_point(starts, slants, reach))
        i = best(costs)
        start = starts[i] + slants[i] * self.rim
        return _Leader(round(costs[i], 5), complex(start), complex(knees[i]), complex(centres[i]))

    def _shelf_costs(self, centres: np.ndarray, slants: np.ndarray, reach: np.ndarray) -> np.ndarray:
        # The box takes in the shelf as well as the text.
        box = complex(self.width / 2, self.half.imag + 0.4)
        gaps = self.board.measure(centres - 0.4j, box, far=SHELF_ROOM).least()
        cramped = SHELF_TIGHT_COST * np.maximum(SHELF_ROOM - gaps, 0)
        return LENGTH_COST * reach + tightness(gaps - 0.2) + cramped + abs(abs(slants.imag) - BEST_SINE)

    def _through_a_point(self, starts: np.ndarray, slants: np.ndarray, reach: np.ndarray) -> np.ndarray:
        seen = (self.others - starts[:, None]) / slants[:, None]  # along each leader, and across it
        return ((abs(seen.imag) < 2.2) & (seen.real > 2) & (seen.real < reach[:, None] + self.rim + 2)).any(axis=1)


def shelf(
    board: Board, text: Figure, anchors: Sequence[complex], name: str, rim: float = 0.0, least: float = 0.0
) -> tuple[Polyline, complex]:
    """A leader from one of the anchors with its shelf, and the centre of the text above the shelf."""
    cost, start, knee, centre = _LeaderSearch(board, text, anchors, rim, least).cheapest()
    if cost >= NO_ROOM:
        board.crowded.append(name)
    shelf_end = complex(2 * centre.real - knee.real, knee.imag)
    return Polyline((start, knee, shelf_end), Layer.LEADERS), centre


def leader(
    board: Board, phrase: Phrase, anchors: Sequence[complex], height: float, end: str = "", rim: float = 0.0
) -> None:
    """`end` is "arrow" on an outline, "dot" inside one, and nothing on any other line."""
    text = typeset(phrase, height)
    line, centre = shelf(board, text, anchors, plain(phrase), rim, 1.5 * height if end else 0.0)
    start, knee, _ = line.points
    board.add([line])
    if end == "dot":
        board.add([Circle(start, 0.5, Layer.LEADERS, filled=True)])
    elif end:
        board.add([arrowhead(start, start - knee, 0.6 * board.style.arrow, Layer.LEADERS)])
    board.write(text, centre)


def along(
    board: Board, phrase: Phrase, places: Sequence[complex], direction: complex, height: float, spare: float = 0.0
) -> int | None:
    """Along a line, by the first of these places on it that has room. Returns which, or None.

    `spare` is further room that is wanted on the side away from the line, and at the ends.
    """
    text, axis = typeset(phrase, height), readable(direction)
    sides = np.array([1j * axis, -1j * axis])
    centres, outward = (
        (np.array(places)[:, None] + sides * (text.size.imag / 2 + 1.1 + x)).ravel() for x in (0, spare / 2)
    )
    gaps = board.measure(outward, text.size / 2 + spare * (0.5 + 0.5j), axis, far=ROOMY).least()
    if not (free := np.flatnonzero(gaps >= CLEAR)).size:
        return None
    board.write(text, complex(centres[free[0]]), axis)
    return int(free[0]) // 2


def _mark_on_extension(board: Board, phrase: Phrase, line: Line, height: float, width: float) -> bool:
    """Lengthens the line at either end, never through text, until the mark has room beside it."""
    direction = unit(line.end - line.start)
    for start, sense in ((line.end, direction), (line.start, -direction)):
        growth = np.arange(5.0, 26.0 + width, 5.0)
        growth = growth[board.lines(np.full(len(growth), start), start + sense * growth).crossed(0.4) < WRITING]
        if not len(growth):
            continue
        i = along(board, phrase, list(start + sense * (growth - width / 2)), sense, height)
        if i is not None:
            board.add([line._replace(start=start, end=start + sense * float(growth[i]))])
            return True
    return False


def marked_line(board: Board, phrase: Phrase, line: Line, height: float) -> None:
    """A mark by the far end of a line that is on the board. The line grows if that finds the mark room."""
    direction, width = unit(line.end - line.start), typeset(phrase, height).size.real

    def back_from_end(distances: Sequence[float]) -> list[complex]:
        return [line.end - direction * distance for distance in distances]

    by_the_end = back_from_end([width / 2 + step for step in (0, 3, 6)])
    if along(board, phrase, by_the_end, direction, height) is not None:
        return
    if _mark_on_extension(board, phrase, line, height, width):
        return
    anywhere = back_from_end(np.arange(width / 2, abs(line.end - line.start) - width / 2, 4.0).tolist())
    if not anywhere or along(board, phrase, anywhere, direction, height) is None:
        leader(board, phrase, back_from_end((1.0, 4.0)), height)
