"""A force plan, drawn to a scale."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from drafting import labels
from drafting.board import NO_ROOM, WRITING, Board, best, charge
from drafting.figure import Figure, column
from drafting.lettering.formula import Phrase, typeset
from drafting.shapes import Circle, Line, Vector, bounds, unit
from drafting.style import Layer, Style
from drafting.views.plans.omissions import TIGHT, with_remark
from drafting.views.plans.plan import DOT, NAME_SHARES, SHORTEST
from solver.machine.working import ForcePlan, GroupBalance, Known, Side

from .equations import line_of_action
from .lanes import shifts
from .notation import LetteredForces

LANE = 0.8  # letter heights between forces that would lie on each other
HEAD_SHARE = 0.6  # of a short force: it keeps its head, since nothing else shows its sense
OVERRUN = 2.6  # letter heights by which a line of action runs past the crossing
SHARES = (0.5, *NAME_SHARES)  # where a force's name may go, the best first
NAME_GAP = 1.4  # mm from a force's axis to its name, which clears the arrowhead too
NAME_ROOM = 1.8  # mm from a name to any other force, or it could be taken for that one's
OFF_CENTRE_COST = 0.1  # for each of those places that is passed over
RIVAL_WORTH = 0.5  # of each further millimetre from other forces


class _Drawn(NamedTuple):
    side: Side
    vector: Vector


def extent(plan: ForcePlan) -> complex:
    """In newtons."""
    low, high = bounds([0j, *(place for side in plan.vectors for place in (side.start, side.end))])
    return high - low


def force_plan(forces: LetteredForces, balance: GroupBalance, plan: ForcePlan, mu: float, style: Style) -> Figure:
    """The polygon from the dot at which it begins, and under it a line for the forces that are too short to draw."""
    board = Board(style)
    # A whole reaction only repeats its parts, so it is the first to be moved aside.
    long = [
        side
        for side in (*plan.sides, *plan.inner, *plan.totals, *plan.by_moment)
        if abs(side.end - side.start) >= TIGHT * mu
    ]
    short = [side for side in plan.vectors if side not in long]
    drawn = _lay_vectors(board, long, mu)
    board.add([Circle(0j, DOT, Layer.JOINTS, True), *_gaps(short, mu)])
    actions = _lines_of_action(plan, mu, OVERRUN * style.letter) if drawn else []
    board.add(line for _, line in actions)
    board.points += [place for _, vector in drawn for place in (vector.start, vector.end)]
    _name_forces(board, forces, drawn)
    for side, line in actions:
        if mark := line_of_action(forces, balance, side.force):
            labels.marked_line(board, mark, line, style.mark)
    return _with_remarks(board.figure(), forces, plan, short, style)


def _with_remarks(
    figure: Figure, forces: LetteredForces, plan: ForcePlan, short: Sequence[Side], style: Style
) -> Figure:
    words = forces.words
    left_out: list[Phrase] = [forces.name(side.force) for side in short if side.force.value]
    zero: list[Phrase] = [forces.name(side.force) for side in short if not side.force.value]
    opening = words("forces_left_out", length=words.exact(TIGHT)) if style.for_ruler else words("small_forces_left_out")
    figure = with_remark(figure, opening, left_out, style.mark)
    for side in plan.by_moment:
        meaning = typeset((forces.name(side.force), " ", words("forces_by_moment")), style.mark)
        figure = column([figure, meaning], style.mark, 0.5)
    return with_remark(figure, words("forces_zero"), zero, style.mark)


def _lay_vectors(board: Board, sides: Sequence[Side], mu: float) -> list[_Drawn]:
    """A force that is moved aside is tied by thin lines to the corners that it joins."""
    style, drawn = board.style, []
    stretches = [(side.start / mu, side.end / mu) for side in sides]
    for side, (start, end), shift in zip(sides, stretches, shifts(stretches, LANE * style.letter)):
        vector = Vector(start + shift, end + shift, Layer.FORCES, min(style.arrow, HEAD_SHARE * abs(end - start)))
        board.add([vector])
        if shift:
            board.add(Line(corner, corner + shift, Layer.CONSTRUCTION) for corner in (start, end))
        drawn.append(_Drawn(side, vector))
    return drawn


def _gaps(short: Sequence[Side], mu: float) -> list[Line]:
    """Thin lines keep the polygon closed where a force is left out."""
    lines = [Line(side.start / mu, side.end / mu, Layer.CONSTRUCTION) for side in short]
    return [line for line in lines if abs(line.end - line.start) > SHORTEST]


def _lines_of_action(plan: ForcePlan, mu: float, overrun: float) -> list[tuple[Side, Line]]:
    """The lines that close the polygon, each running past the corner at which it meets the other."""
    found = []
    for i, side in enumerate(plan.sides):
        if side.known is not Known.LINE:
            continue
        start, end = side.start / mu, side.end / mu
        along = unit(end - start) if abs(end - start) > SHORTEST else side.force.sense
        if plan.sides[i - 1].known is Known.LINE:
            start, end, along = end, start, -along
        found.append((side, Line(start, end + along * overrun, Layer.CONSTRUCTION)))
    return found


def _name_forces(board: Board, forces: LetteredForces, drawn: Sequence[_Drawn]) -> None:
    """Beside each force where there is room, and the rest on leaders. Short ones have least choice, and go first."""
    unnamed = []
    for side, vector in sorted(drawn, key=lambda force: round(abs(force.vector.end - force.vector.start), 6)):
        name = forces.name(side.force, bar=True)
        if not _name_beside(board, name, vector, [other.vector for other in drawn if other.vector is not vector]):
            unnamed.append((name, vector))
    for name, vector in unnamed:
        anchors = [vector.start + (vector.end - vector.start) * share for share in (0.5, 0.3, 0.7)]
        labels.leader(board, name, anchors, board.style.letter)


def _name_beside(board: Board, name: Phrase, vector: Vector, others: Sequence[Vector]) -> bool:
    """Upright, by the shaft, and only where no other force is about as near."""
    text, run = typeset(name, board.style.letter), vector.end - vector.start
    half, across = text.size / 2, 1j * unit(run)
    reach = abs(across.real) * half.real + abs(across.imag) * half.imag + NAME_GAP
    centres = np.array([vector.start + run * share + side * across * reach for share in SHARES for side in (1, -1)])
    rivals = Board(board.style)
    rivals.add(others)
    costs = labels.tightness(board.measure(centres, half).least()) + OFF_CENTRE_COST * np.arange(len(centres))
    rival_gaps = rivals.measure(centres, half).least()
    costs += charge(WRITING, rival_gaps < NAME_ROOM) - RIVAL_WORTH * rival_gaps
    i = best(costs)
    if costs[i] < NO_ROOM:
        board.write(text, complex(centres[i]))
    return bool(costs[i] < NO_ROOM)
