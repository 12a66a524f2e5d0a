"""A computed curve as a line on paper, and its name beside it."""

import numpy as np

from drafting import labels
from drafting.board import NO_ROOM, Board, best, charge
from drafting.lettering.formula import Phrase, typeset
from drafting.shapes import Polyline
from drafting.style import Layer

from .chart import FOOT_GAP, Chart

STRAY = 0.02  # mm: the most by which a thinned line leaves its curve
PLACES = np.linspace(0.04, 0.96, 47)  # shares of the abscissa at which a name is tried
STAND_OFF = np.array([1.0, 2.0])  # mm from the curve
RIVAL_MARGIN = 2.5  # mm: another curve must be this much farther from the name than its own
GRID_COST = 6.0  # times the cost of the grid lines that a name would break, against mm
APART, APART_BONUS = 15.0, 0.1  # a name is plainest where its curve is far from the others and the abscissa
WORD_SPACE = 2.5  # mm: a number any nearer to a name would read as its index
LEADER_STARTS = 4


def thinned(line: np.ndarray) -> np.ndarray:
    """Without the points that a pencil could not tell from the line between their neighbours. Corners stay."""
    kept = np.zeros(len(line), bool)
    kept[[0, -1]] = True
    spans = [(0, len(line) - 1)]
    while spans:
        first, last = spans.pop()
        strays = _from_segment(line[first : last + 1], line[first], line[last])
        worst = first + best(-strays)
        if strays[worst - first] > STRAY:
            kept[worst] = True
            spans += [(first, worst), (worst, last)]
    return line[kept]


def _from_segment(points: np.ndarray, start: complex, end: complex) -> np.ndarray:
    run = end - start
    shares = np.clip(((points - start) / (run or 1.0)).real, 0, 1)
    return abs(points - start - shares * run)


def heights(line: np.ndarray, xs: np.ndarray) -> np.ndarray:
    return np.interp(xs, line.real, line.imag)


def name_curve(chart: Chart, name: Phrase, line: np.ndarray, others: list[np.ndarray]) -> None:
    """Above or below the curve, plainly nearer to it than to the others; failing that, on a leader."""
    height = chart.style.mark
    text, xs = typeset(name, height), PLACES * chart.length
    half, ys = text.size / 2, heights(line, xs)
    apart = np.min([np.minimum(abs(ys), APART), *(abs(heights(other, xs) - ys) for other in others)], axis=0)
    under_text = heights(line, xs[:, None] + half.real * np.linspace(-1, 1, 5))
    offsets = (half.imag + STAND_OFF)[:, None]
    levels = np.concatenate([under_text.max(axis=1) + offsets, under_text.min(axis=1) - offsets])
    centres = (xs + 1j * levels).ravel()
    costs = (abs(levels - ys) - APART_BONUS * apart).ravel()
    costs += labels.tightness(chart.board.measure(centres, half, far=labels.ROOMY).least())
    # A line between the name and its curve would seem to be the one named.
    costs += GRID_COST * chart.grid.measure(centres, half + 1j * STAND_OFF[-1], far=1.0).crossed(labels.CLEAR)
    among_numbers = centres.imag - half.imag < chart.low - FOOT_GAP
    costs += charge(NO_ROOM, among_numbers)
    if others:
        rivals = Board(chart.style)
        rivals.occupy(Polyline(tuple(other.tolist()), Layer.CURVES) for other in others)
        costs += charge(NO_ROOM, rivals.measure(centres, half).least() < STAND_OFF[0] + RIVAL_MARGIN)
    i = best(costs)
    if costs[i] < NO_ROOM:
        chart.board.write(text, complex(centres[i]))
        chart.board.reserve(complex(centres[i]), half + WORD_SPACE)
        return
    plainest = np.argsort(-np.round(apart, 1), kind="stable")[: 3 * LEADER_STARTS : 3]
    labels.leader(chart.board, name, (xs + 1j * ys)[plainest].tolist(), height)
