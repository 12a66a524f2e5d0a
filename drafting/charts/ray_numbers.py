"""The numbers of a diagram's rays, each in a break of the level line that carries its height to the curve."""

import numpy as np

from drafting import labels
from drafting.board import Board, best
from drafting.lettering.formula import typeset

HEIGHT = 2.5  # mm
SAME_LEVEL = 0.4  # mm: a pencil draws one line for two such rays
CLEAR = 0.8  # mm from the curve and the axes
APART = 2.0  # mm along the line from its ends and from the curve
NUMBER_ROOM = 6.0  # mm after a number: with less, the line between two would read as the dash of an interval
STEP = 2.0  # mm between the places that are tried
BREAK_COST = 60.0  # times the cost of the lines that a number would break, against mm from the axis
NEIGHBOUR_COST = 3.0  # of standing in that room, in broken lines


def _by_level(points: dict[str, complex]) -> list[tuple[str, complex]]:
    """Rays of one height share a number, and the longest of their lines."""
    levels: dict[float, list[str]] = {}
    for name, point in points.items():
        level = next((known for known in levels if abs(known - point.imag) < SAME_LEVEL), point.imag)
        levels.setdefault(level, []).append(name)
    return [(", ".join(names), max((points[name] for name in names), key=abs)) for names in levels.values()]


def _write_in_line(board: Board, grid: Board, name: str, point: complex) -> bool:
    text = typeset(name, HEIGHT)
    half = text.size / 2
    centres = np.arange(half.real + APART + 1, point.real - half.real - APART, STEP) + 1j * point.imag
    if len(centres):
        centres = centres[board.measure(centres, half + APART - CLEAR, far=CLEAR).least() >= CLEAR]
    if not len(centres):
        return False
    costs = centres.real + BREAK_COST * grid.measure(centres, half, far=CLEAR).crossed(CLEAR)
    centre = complex(centres[best(costs)])
    board.write(text, centre)
    grid.reserve(centre, half + NUMBER_ROOM - 0.5j * HEIGHT, cost=NEIGHBOUR_COST)
    return True


def number_rays(board: Board, grid: Board, points: dict[str, complex], needed: bool = True) -> None:
    """A line with no room has its number at its point of the curve: on a leader, if it is `needed`."""
    board.points += points.values()
    for name, point in _by_level(points):
        if not _write_in_line(board, grid, name, point):
            labels.label(board, name, point, HEIGHT, needed=needed)
