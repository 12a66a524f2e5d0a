"""Labels are measured, places are proposed, and the best scored one is taken."""

from collections.abc import Sequence

import numpy as np

from .board import WRITING, Board, best
from .figure import Figure
from .lettering.formula import Phrase, plain, typeset
from .shapes import Circle, Line, Polyline, arrowhead, unit
from .style import Layer

CLEAR = 0.45  # the least gap between text and anything else
ROOMY = 1.3
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")  # for text that must be one run
AROUND = np.exp(1j * np.radians(np.arange(45, 405, 15)))
# The centre of a box of unit half size whose corner or side faces the point.
FACING = np.clip(1.7 * AROUND.real, -1, 1) + 1j * np.clip(1.7 * AROUND.imag, -1, 1)
STEPS = np.array([0.7, 1.6, 2.8, 4.2])
SLANTS = np.exp(1j * np.radians([60, 120, 300, 240, 35, 145, 325, 215, 78, 102, 282, 258, 15, 165, 345, 195]))
LEADER_LENGTHS = ((9.0, 14.0), (7.0, 11.0, 18.0, 23.0), (29.0, 36.0, 44.0, 54.0), (66.0, 80.0, 100.0, 130.0, 170.0))


def readable(direction: complex) -> complex:
    """The sense of a line in which text reads from the bottom or from the right."""
    axis = unit(direction)
    return axis if (axis.imag if abs(axis.real) < 0.09 else axis.real) > 0 else -axis


def tightness(gaps: np.ndarray) -> np.ndarray:
    return np.where(gaps < CLEAR, WRITING * (2 - gaps), 2.5 * np.maximum(ROOMY - gaps, 0))


def _distances(centres: np.ndarray, half: complex, points: np.ndarray) -> np.ndarray:
    between = points - centres[:, None]
    return np.hypot(np.maximum(abs(between.real) - half.real, 0), np.maximum(abs(between.imag) - half.imag, 0))


def around(text: Figure, radius: float | np.ndarray) -> np.ndarray:
    """Centres for the text at this distance from a point, on every side of it."""
    return (radius * AROUND + (text.size.real * FACING.real + 1j * text.size.imag * FACING.imag) / 2).ravel()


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
    liking = (radii - 0.6 * (AROUND * unit(away).conjugate()).real * bool(away) - 0.25 * AROUND.imag).ravel()
    for anchor in (point, *spare):
        centres = anchor + offsets
        costs = liking + tightness(board.measure(centres, half, far=ROOMY).least())
        if others := [p for p in board.points if 0.3 < abs(p - anchor) < 40 and p != point]:
            distances = _distances(centres, half, np.array([anchor, *others]))
            costs = costs + WRITING * (distances[:, 1:].min(axis=1) < 1.25 * distances[:, 0] + 0.8)
        if costs[i := best(costs)] < WRITING / 2:
            board.write(text, complex(centres[i]))
            return
    if needed:
        leader(board, phrase, [point], height, rim=rim if start is None else start)


def shelf(
    board: Board, text: Figure, anchors: Sequence[complex], name: str, rim: float = 0.0, least: float = 0.0
) -> tuple[Polyline, complex]:
    """A leader from one of the anchors with its shelf, and the centre of the text above the shelf."""
    half = text.size / 2
    width = max(text.size.real + 1.0, least)
    points = np.array(board.points, complex)
    others = points[abs(points[:, None] - np.array(anchors)).min(axis=1) > 0.3]
    found: list[tuple[float, complex, complex, complex]] = []
    # Where many labels have failed already, the view is too dense for a long search to help.
    for lengths in LEADER_LENGTHS[: 2 if len(board.crowded) > 8 else None]:
        starts, slants, reach = (x.ravel() for x in np.meshgrid(np.array(anchors), SLANTS, lengths, indexing="ij"))
        knees = starts + slants * (reach + rim)
        centres = knees + np.sign(slants.real) * width / 2 + 1j * (half.imag + 0.8)
        # The box takes in the shelf as well as the text.
        gaps = board.measure(centres - 0.4j, complex(width / 2, half.imag + 0.4), far=3.0).least()
        costs = 0.25 * reach + tightness(gaps - 0.2) + 0.5 * np.maximum(3 - gaps, 0) + abs(abs(slants.imag) - 0.8)
        short = np.argsort(np.round(costs, 5), kind="stable")[: 48 if len(found) < 2 else 160]
        path = board.lines((starts + slants * (rim + 1.5))[short], knees[short])
        costs = costs[short] + 2.5 * path.crossed(0.3) + 6 * path.alongside(0.8)
        if len(others):
            # Text that stands right by another point would seem to name it.
            costs = costs + 6 * (_distances(centres[short], half, others).min(axis=1) < 4)
            # So would a leader that runs through one.
            seen = (others - starts[short, None]) / slants[short, None]
            costs = costs + 12 * (
                (abs(seen.imag) < 2.2) & (seen.real > 2) & (seen.real < reach[short, None] + rim + 2)
            ).any(axis=1)
        j = short[i := best(costs)]
        found.append((round(costs[i], 5), complex(starts[j] + slants[j] * rim), complex(knees[j]), complex(centres[j])))
        if min(option[0] for option in found) < (0.25 * lengths[-1] + 4 if len(found) < 2 else 40):
            break
    cost, start, knee, centre = min(found, key=lambda option: option[0])
    if cost >= WRITING / 2:
        board.crowded.append(name)
    return Polyline((start, knee, complex(2 * centre.real - knee.real, knee.imag)), Layer.LEADERS), centre


def leader(
    board: Board, phrase: Phrase, anchors: Sequence[complex], height: float, end: str = "", rim: float = 0.0
) -> None:
    """`end` is "arrow" on an outline, "dot" inside one, and nothing on any other line."""
    text = typeset(phrase, height)
    line, centre = shelf(board, text, anchors, plain(phrase), rim, 1.5 * height if end else 0.0)
    start, knee, _ = line.points
    board.add([line])
    if end:
        board.add(
            [
                Circle(start, 0.5, Layer.LEADERS, True)
                if end == "dot"
                else arrowhead(start, start - knee, 0.6 * board.style.arrow, Layer.LEADERS)
            ]
        )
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


def marked_line(board: Board, phrase: Phrase, line: Line, height: float) -> None:
    """A mark by the far end of a line that is on the board. The line grows if that finds the mark room."""
    direction, width = unit(line.end - line.start), typeset(phrase, height).size.real
    length = abs(line.end - line.start)
    backs = [width / 2 + step for step in (0, 3, 6)]
    if along(board, phrase, [line.end - direction * back for back in backs], direction, height) is not None:
        return
    for start, sense in ((line.end, direction), (line.start, -direction)):
        growth = np.arange(5.0, 26.0 + width, 5.0)
        growth = growth[board.lines(np.full(len(growth), start), start + sense * growth).crossed(0.4) < WRITING]
        if (
            len(growth)
            and (i := along(board, phrase, list(start + sense * (growth - width / 2)), sense, height)) is not None
        ):
            board.add([line._replace(start=start, end=start + sense * float(growth[i]))])
            return
    backs = [float(back) for back in np.arange(width / 2, length - width / 2, 4.0)]
    if not backs or along(board, phrase, [line.end - direction * b for b in backs], direction, height) is None:
        leader(board, phrase, [line.end - direction * back for back in (1.0, 4.0)], height)
