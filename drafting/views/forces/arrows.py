"""Forces and couples on a drawn link, as arrows of a conventional length that keep off the bars and each other."""

import cmath
import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from drafting import labels, symbols
from drafting.board import Board, best, charge
from drafting.lettering.formula import Phrase, typeset
from drafting.shapes import HEAD, Arc, Line, Solid, Vector, unit
from drafting.style import Layer, Style
from drafting.views.scheme.guides import ON_LINE
from drafting.views.scheme.linkwork import Linkwork

# In arrowheads.
LENGTH = 3.6
STRETCHES = (1.0, 1.35, 0.75, 1.8)  # of that length
SLIDES = (0.0, 1.0, 2.0)  # an arrow may stand so many places back along its line of action, behind others
SHIFTS = (0.0, 0.7, -0.7, 1.4, -1.4)  # beside its line of action, where a bar lies along that
SPACING = 0.4  # between arrows on one line
COUPLE_RADII = (2.2, 3.0, 3.9, 4.9, 6.0)
COUPLE_LENGTH = 3.8
COUPLE_HEAD = 0.8
COUPLE_TURNS = np.exp(1j * np.radians(np.arange(90, 450, 30)))

# In millimetres.
TOUCH = 0.4
SIDE_ROOM = 1.2  # a line nearer than this runs together with the shaft
ROOT = 2.5  # the part of a shaft by its point, where all lines meet anyway
POINT_ROOM = 7.0  # an arrow that ends nearer than this to another point seems to act there

# The costs of a place, in crossed bars.
ALONG_COST = 12.0
HEAD_COST = 2.0
LABEL_COST = 0.6  # light, as the label can move
MOST_LABEL_CROSSINGS = 4
PUSH_COST = 0.5  # a force is looked for with its tail at its point
STRETCH_COST = 1.2  # for each length more or less
SLIDE_COST = 2.5
SHIFT_COST, FURTHER_SHIFT_COST = 5.0, 1.0
NEAR_POINT_COST = 0.5  # for each millimetre
RADIUS_COST = 0.6  # for each arrowhead: a far couple could be any link's


class Pull(NamedTuple):
    """A force to draw, at a place in millimetres. One that `presses` is drawn with its tip there if it can be."""

    name: Phrase
    direction: complex
    place: complex
    presses: bool = False


class Arrow(NamedTuple):
    """A force's arrow that is on the board and has no label yet. `outer` is the end away from its point."""

    name: Phrase
    inner: complex
    outer: complex


class _Stand(NamedTuple):
    """Where an arrow may stand. It lies to the `side` of its point: 1 ahead, and −1 behind."""

    side: int
    foot: complex  # the point itself, or beside it
    inner: complex
    outer: complex
    cost: float


def arrow_room(style: Style) -> float:
    """What an arrow and its label add beyond a point, in millimetres."""
    return LENGTH * style.arrow + 2 * style.letter


def lay_force(board: Board, work: Linkwork, force: Pull) -> Arrow:
    """Its label is left for `name_arrows`, so that no later line has to cross it."""
    stands = _stands(work, force)
    stand = stands[best(_costs(board, force, stands))]
    tail, tip = (stand.inner, stand.outer)[:: stand.side]
    board.add([Vector(tail, tip, Layer.LOADS, board.style.arrow)])
    if stand.foot != force.place:
        tie = [Line(force.place, stand.foot, Layer.CONSTRUCTION), Line(stand.foot, stand.inner, Layer.CONSTRUCTION)]
        board.add(symbols.trimmed(tie, list(work.pins.values())))
    elif abs(stand.inner - force.place) > LENGTH * board.style.arrow / 2:
        line_of_action = Line(force.place, stand.inner, Layer.CONSTRUCTION)
        board.shapes += symbols.trimmed([line_of_action], list(work.pins.values()))
    board.points.append(stand.outer)
    return Arrow(force.name, stand.inner, stand.outer)


def _stands(work: Linkwork, force: Pull) -> list[_Stand]:
    head, direction = work.style.arrow, unit(force.direction)
    on_pin = any(abs(pin.centre - force.place) < ON_LINE for pin in work.pins.values())
    rim = work.style.joint if on_pin else 0.0
    usual_side = -1 if force.presses else 1
    stands = []
    for side, shift, slide, stretch in product((usual_side, -usual_side), SHIFTS, SLIDES, STRETCHES):
        outward = side * direction
        foot = force.place + 1j * direction * shift * head
        cover = _covered(work, force.place, outward) / 2
        start = 0.0 if shift else rim
        if slide:
            start = rim + cover + slide * (LENGTH + SPACING) * head
            cover = 0.0
        inner = foot + outward * start
        outer = inner + outward * (cover + stretch * LENGTH * head)
        cost = SLIDE_COST * slide + STRETCH_COST * abs(stretch - 1)
        if side != usual_side:
            cost += PUSH_COST
        if shift:
            cost += SHIFT_COST + FURTHER_SHIFT_COST * abs(shift)
        stands.append(_Stand(side, foot, inner, outer, cost))
    return stands


def _covered(work: Linkwork, place: complex, outward: complex) -> float:
    """How far a line from the middle of a block runs within it."""
    boxes = work.blocks_at(place)
    if not boxes:
        return 0.0
    reach = abs(boxes[-1].half)
    return reach * symbols.inside(place, place + outward * reach, boxes[-1])[1]


def _costs(board: Board, force: Pull, stands: Sequence[_Stand]) -> np.ndarray:
    sides, _, inner, outer, costs = (np.array(column) for column in zip(*stands))
    head, direction = board.style.arrow, unit(force.direction)
    outward = sides * direction
    shafts = board.lines(inner + outward * ROOT, outer, far=SIDE_ROOM)
    costs = costs + shafts.crossed(TOUCH) + charge(ALONG_COST, shafts.alongside(SIDE_ROOM) > 0)

    tips = np.where(sides > 0, outer, inner)
    barbs = board.measure(tips - direction * 0.75 * head, head * complex(0.25, HEAD), direction, far=TOUCH)
    costs += HEAD_COST * barbs.crossed(TOUCH)
    return costs + _label_costs(board, force.name, outer, outward) + _near_points(board, outer)


def _label_costs(board: Board, name: Phrase, ends: np.ndarray, outward: np.ndarray) -> np.ndarray:
    half = typeset(name, board.style.letter).size / 2
    centres = ends + outward * (abs(half) + TOUCH)
    return LABEL_COST * np.minimum(board.measure(centres, half, far=TOUCH).crossed(), MOST_LABEL_CROSSINGS)


def _near_points(board: Board, places: np.ndarray) -> np.ndarray:
    nearest = abs(places[:, None] - np.array(board.points, complex)).min(axis=1, initial=POINT_ROOM)
    return NEAR_POINT_COST * (POINT_ROOM - nearest)


def lay_couple(board: Board, name: Phrase, sense: float, centre: complex, layer: Layer = Layer.LOADS) -> Arrow:
    """A curved arrow about a point of its link; anticlockwise for a positive sense."""
    head = board.style.arrow
    radii, middles = (grid.ravel() for grid in np.meshgrid(head * np.array(COUPLE_RADII), COUPLE_TURNS, indexing="ij"))
    sweeps = COUPLE_LENGTH * head / radii
    shares = math.copysign(1, sense) * np.linspace(-0.5, 0.5, 5)
    arcs = centre + (radii * middles)[:, None] * np.exp(1j * sweeps[:, None] * shares)
    chords = board.lines(arcs[:, :-1].ravel(), arcs[:, 1:].ravel(), far=2 * SIDE_ROOM)
    by_chord = chords.crossed(SIDE_ROOM) + HEAD_COST * chords.alongside(2 * SIDE_ROOM)
    by_chord = by_chord.reshape(len(radii), -1)
    costs = by_chord.sum(axis=1) + HEAD_COST * by_chord[:, -1] + RADIUS_COST * radii / head
    costs += _label_costs(board, name, arcs[:, 2], middles) + _near_points(board, arcs[:, 2])
    i = best(costs + _near_points(board, arcs[:, -1]))

    middle = cmath.phase(middles[i])
    shapes = symbols.rotation(centre, float(radii[i]), middle, float(sweeps[i]), sense, COUPLE_HEAD * head)
    board.add(shape._replace(layer=layer) for shape in shapes if isinstance(shape, (Arc, Solid)))
    board.points.append(complex(arcs[i, 2]))
    return Arrow(name, complex(arcs[i, 3]), complex(arcs[i, 2]))


def name_arrows(board: Board, arrows: Sequence[Arrow]) -> None:
    for name, inner, outer in arrows:
        along = [outer + (inner - outer) * share for share in (0.25, 0.5)]
        labels.label(board, name, outer, board.style.letter, rim=0.5, away=outer - inner, spare=along)
