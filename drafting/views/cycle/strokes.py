"""The dimensions between the extreme positions: the output's stroke, and the crank's angle θ."""

import math

import numpy as np

from drafting import dimensions, labels
from drafting.board import Board
from drafting.shapes import Line, unit
from drafting.style import Layer
from solver.linkage.bodies import dot
from solver.linkage.mechanism import collinear

from .lettered import LetteredCycle

SHORTEST_STROKE = 1.0  # mm on paper: a shorter one gets no dimension
LEAST_SWING, MOST_SWING = 0.01, 6.2  # rad: outside these, the two ends of the arc cannot be told apart
SWING_ARC = 0.6  # of the rocker: the arc stands within the fan, and leaves its rim to the numbers
PATH_PLACES, PATH_ANCHORS = 48, 8  # of so many places on a path, a leader may start from those farthest from points
BLOCK_CORNERS = (9 + 9j, -9 - 9j, 9 - 9j, -9 + 9j)  # mm about a slider, which its stroke's dimension keeps clear of


def dimension_stroke(board: Board, lettered: LetteredCycle, mu: float) -> None:
    """A stroke along a guide that moves is left to the caption."""
    output = lettered.cycle.output
    if not lettered.cycle.stroke:
        return
    if output.point:
        _dimension_point(board, lettered, mu, output.point)
    elif output.pair is None:
        _dimension_swing(board, lettered, mu, lettered.cycle.stroke)
    elif output.pair.carrier == 0:
        _dimension_travel(board, lettered, mu)


def _dimension_between(board: Board, lettered: LetteredCycle, start: complex, end: complex) -> None:
    if abs(start - end) > SHORTEST_STROKE:
        cycle = lettered.cycle
        text = f"H={lettered.words.size((cycle.stroke or 0.0) * 1000)}"
        corners = [start + corner for corner in BLOCK_CORNERS]
        dimensions.Linear(board, start, end, text, cycle.output.axis or 0j, corners).number()


def _is_curved(lettered: LetteredCycle, name: str) -> bool:
    places = [complex(pose.points[name].r) for pose in lettered.solved.poses.values()]
    return not lettered.cycle.output.axis and not collinear(places)


def _dimension_point(board: Board, lettered: LetteredCycle, mu: float, name: str) -> None:
    if not _is_curved(lettered, name):
        start, end = (complex(pose.points[name].r) / mu for pose in lettered.solved.stroke_ends())
        _dimension_between(board, lettered, start, end)


def name_curved_stroke(board: Board, lettered: LetteredCycle, mu: float) -> None:
    """No dimension line could be as long as the path, so its length stands on a leader from the path itself."""
    name, stroke = lettered.cycle.output.point, lettered.cycle.stroke
    if not name or not stroke or not _is_curved(lettered, name):
        return
    path = np.atleast_1d(lettered.solved.fine.points[name].r) / mu
    places = path[:: max(1, len(path) // PATH_PLACES)].tolist()
    between = sorted(places, key=lambda place: -round(min(abs(place - point) for point in board.points), 6))
    text = lettered.words("stroke_along_path", length=lettered.words.size(stroke * 1000))
    labels.leader(board, text, between[:PATH_ANCHORS], board.style.mark, end="arrow")


def _dimension_travel(board: Board, lettered: LetteredCycle, mu: float) -> None:
    mechanism, link, name = lettered.mechanism, lettered.cycle.output.link, lettered.output_point
    # A wheel's travel is that of its centre.
    local = mechanism.shapes[link][name] if name and not mechanism.links[link].rolls else 0j
    start, end = (complex(pose.bodies[link].place(local)) / mu for pose in lettered.solved.stroke_ends())
    _dimension_between(board, lettered, start, end)


def _pivot(lettered: LetteredCycle, link: int) -> str | None:
    shapes = lettered.mechanism.shapes
    return next((point for point in shapes[link] if point in shapes[0]), None)


def _arms_at_extremes(lettered: LetteredCycle, mu: float, link: int, pivot: str) -> tuple[complex, complex]:
    name, shape = lettered.leading_point(link), lettered.mechanism.shapes[link]
    # With no point to follow, the link's axis gives the direction alone.
    arm = shape[name] - shape[pivot] if name else 1e-9
    first, second = (complex(pose.bodies[link].axis) * arm / mu for pose in lettered.solved.stroke_ends())
    return first, second


def _dimension_swing(board: Board, lettered: LetteredCycle, mu: float, swing: float) -> None:
    link = lettered.cycle.output.link
    pivot = _pivot(lettered, link)
    if pivot is None or not LEAST_SWING < swing < MOST_SWING:
        return
    first, second = _arms_at_extremes(lettered, mu, link, pivot)
    if lettered.cycle.sign < 0:  # the arc runs anticlockwise from the first side
        first, second = second, first
    text = f"{lettered.words.size(math.degrees(swing))}°"
    beyond = max(0.0, SWING_ARC * abs(first) - board.style.arrow * dimensions.RADII[0])
    dimensions.Angular(board, lettered.mechanism.shapes[0][pivot] / mu, first, second, text, beyond).number()


def dimension_overlap(board: Board, lettered: LetteredCycle, mu: float) -> None:
    """θ lies between the crank at one extreme, and its line produced through the pivot at the other."""
    link, overlap = lettered.mechanism.drive.link, lettered.cycle.overlap
    pivot = _pivot(lettered, link)
    if pivot is None or overlap is None or overlap < LEAST_SWING:
        return
    vertex = lettered.mechanism.shapes[0][pivot] / mu
    crank, other = _arms_at_extremes(lettered, mu, link, pivot)
    # On the side of the output, where a coupler lies along both legs, as in the usual construction.
    if name := lettered.output_point:
        middle = complex(np.mean(lettered.solved.fine.points[name].r)) / mu
        if dot(crank - other, middle - vertex) < 0:
            crank, other = other, crank
    if abs(other) > board.style.joint:
        board.add([Line(vertex - unit(other) * board.style.joint, vertex - other, Layer.DIMENSIONS)])
    first, second = (crank, -other) if (-other / crank).imag > 0 else (-other, crank)
    text = f"θ={lettered.words.size(math.degrees(overlap))}°"
    dimensions.Angular(board, vertex, first, second, text, beyond=abs(crank) / 2).number()
