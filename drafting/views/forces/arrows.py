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
from drafting.shapes import HEAD, Arc, Circle, Line, Solid, Vector, unit
from drafting.style import Layer, Style
from drafting.views.scheme.guides import ON_LINE
from drafting.views.scheme.linkwork import Linkwork

# In arrowheads.
LENGTH = 3.6
STRETCHES = (1.0, 1.35, 0.75, 1.8)  # of that length
SLIDES = (0.0, 1.0, 2.0)  # an arrow may stand so many places back along its line of action, behind others
SHIFTS = (0.0, 0.7, -0.7, 1.4, -1.4)  # beside its line of action, where a bar lies along that
SPACING = 0.6  # between arrows on one line
COUPLE_RADII = (2.2, 3.0, 3.9, 4.9, 6.0)
COUPLE_LENGTH = 3.8
COUPLE_HEAD = 0.8
COUPLE_TURNS = np.exp(1j * np.radians(np.arange(90, 450, 30)))

# In millimetres.
TOUCH = 0.4
SIDE_ROOM = 0.8  # a line nearer than this runs together with the shaft
ARC_ROOM = 1.2
ROOT = 2.5  # the part of a shaft by its point, where all lines meet anyway
POINT_ROOM = 7.0  # an arrow that ends nearer than this to another point seems to act there

# The costs of a place, in crossed bars.
ALONG_COST = 12.0
HEAD_COST = 2.0
LABEL_COST = 0.6  # light, as the label can move
MOST_LABEL_CROSSINGS = 4
PUSH_COST = 0.5  # a force is looked for with its tail at its point
STRETCH_COST = 1.2  # for each length more or less
SLIDE_COST = 3.5
PASSED_POINT_COST = 8.0
SHIFT_COST, FURTHER_SHIFT_COST = 5.0, 1.0
NEAR_POINT_COST = 0.5  # for each millimetre
RADIUS_COST = 1.3  # for each arrowhead: a far couple could be any link's


class Pull(NamedTuple):
    """A force to draw, at a place in millimetres. One that `presses` is drawn with its tip there if it can be."""

    name: Phrase
    direction: complex
    place: complex
    presses: bool = False
    depth: float = 0.0  # from its place to the face that it acts on


class Arrow(NamedTuple):
    """A force's arrow that is on the board and has no label yet. `outer` is the end away from its point."""

    name: Phrase
    inner: complex
    outer: complex


class _Stand(NamedTuple):
    """Where an arrow may stand. It lies to the `side` of its point: 1 ahead, and −1 behind."""

    side: int
    root: complex  # where the force acts
    foot: complex  # the same, or beside it
    inner: complex
    outer: complex
    cost: float


def arrow_room(style: Style) -> float:
    """What an arrow and its label add beyond a point, in millimetres."""
    return LENGTH * style.arrow + 2 * style.letter


def lay_forces(board: Board, work: Linkwork, forces: Sequence[Pull]) -> list[Arrow]:
    """Their labels are left for `name_arrows`, so that no later line has to cross one."""
    arrows, ties = [], []
    for force in forces:
        stands = _stands(work, force)
        stand = stands[best(_costs(board, force, stands))]
        tail, tip = (stand.inner, stand.outer)[:: stand.side]
        board.add([Vector(tail, tip, Layer.LOADS, board.style.arrow)])
        board.points.append(stand.outer)
        arrows.append(Arrow(force.name, stand.inner, stand.outer))
        ties += [Line(a, b, Layer.CONSTRUCTION) for a, b in ((stand.root, stand.foot), (stand.foot, stand.inner))]
    # Last, as an arrow may lie on another's line of action.
    board.add(symbols.trimmed(ties, list(work.pins.values())))
    return arrows


def _stands(work: Linkwork, force: Pull) -> list[_Stand]:
    head, direction = work.style.arrow, unit(force.direction)
    on_pin = any(abs(pin.centre - force.place) < ON_LINE for pin in work.pins.values())
    rim = work.style.joint if on_pin else 0.0
    usual_side = -1 if force.presses else 1
    covers = {side: 0.0 if force.depth else _covered(work, force.place, side * direction) for side in (1, -1)}
    stands = []
    for side, shift, slide, stretch in product((usual_side, -usual_side), SHIFTS, SLIDES, STRETCHES):
        outward = side * direction
        root = force.place + outward * force.depth
        foot = root + 1j * direction * shift * head
        start = 0.0 if shift or force.depth else rim
        end = max(start, covers[side]) + (slide * (LENGTH + SPACING) + stretch * LENGTH) * head
        if slide or side < 0:
            # A head within a block would be lost there, so it stops at the face.
            start = end - stretch * LENGTH * head
        inner, outer = foot + outward * start, foot + outward * end
        cost = SLIDE_COST * slide + STRETCH_COST * abs(stretch - 1)
        if side != usual_side:
            cost += PUSH_COST
        if shift:
            cost += SHIFT_COST + FURTHER_SHIFT_COST * abs(shift)
        stands.append(_Stand(side, root, foot, inner, outer, cost))
    return stands


def _covered(work: Linkwork, place: complex, outward: complex) -> float:
    """How far a line from the middle of a block runs within it."""
    boxes = work.blocks_at(place)
    if not boxes:
        return 0.0
    reach = abs(boxes[-1].half)
    return reach * symbols.inside(place, place + outward * reach, boxes[-1])[1]


def _costs(board: Board, force: Pull, stands: Sequence[_Stand]) -> np.ndarray:
    sides, _, feet, inner, outer, costs = (np.array(column) for column in zip(*stands))
    head, direction = board.style.arrow, unit(force.direction)
    outward, slid = sides * direction, abs(inner - feet) > LENGTH * head
    whole = board.lines(np.where(slid, feet, inner) + outward * ROOT, outer, far=SIDE_ROOM)
    # A bar at a fine angle does no harm if the two have parted by the middle of the shaft.
    outer_half = board.lines((inner + outer) / 2, outer, far=SIDE_ROOM)
    costs = costs + whole.crossed(TOUCH) + charge(ALONG_COST, outer_half.alongside(SIDE_ROOM) > 0)
    costs += charge(PASSED_POINT_COST, _passes_a_point(board, force.place, feet, outer))

    tips = np.where(sides > 0, outer, inner)
    barbs = board.measure(tips - direction * 0.75 * head, head * complex(0.25, HEAD), direction, far=TOUCH)
    costs += HEAD_COST * barbs.crossed(TOUCH)
    return costs + _label_costs(board, force.name, outer, outward) + _near_points(board, outer)


def _passes_a_point(board: Board, own: complex, feet: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """An arrow that runs through another point, or stands beyond it, seems to act there."""
    pins = [shape.centre for shape in board.shapes if isinstance(shape, Circle) and abs(shape.centre - own) > ROOT]
    others = np.array(pins, complex)
    detours = abs(others - feet[:, None]) + abs(others - ends[:, None]) - abs(ends - feet)[:, None]
    return (detours < TOUCH).any(axis=1)


def _label_costs(board: Board, name: Phrase, ends: np.ndarray, outward: np.ndarray) -> np.ndarray:
    half = typeset(name, board.style.letter).size / 2
    centres = ends + outward * (abs(half) + TOUCH)
    return LABEL_COST * np.minimum(board.measure(centres, half, far=TOUCH).crossed(), MOST_LABEL_CROSSINGS)


def _near_points(board: Board, places: np.ndarray) -> np.ndarray:
    nearest = abs(places[:, None] - np.array(board.points, complex)).min(axis=1, initial=POINT_ROOM)
    return NEAR_POINT_COST * (POINT_ROOM - nearest)


def add_couple(board: Board, name: Phrase, sense: float, centre: complex, layer: Layer = Layer.LOADS) -> None:
    """A curved arrow about a point of its link; anticlockwise for a positive sense."""
    head = board.style.arrow
    radii, middles = (grid.ravel() for grid in np.meshgrid(head * np.array(COUPLE_RADII), COUPLE_TURNS, indexing="ij"))
    sweeps = COUPLE_LENGTH * head / radii
    shares = math.copysign(1, sense) * np.linspace(-0.5, 0.5, 5)
    arcs = centre + (radii * middles)[:, None] * np.exp(1j * sweeps[:, None] * shares)
    chords = board.lines(arcs[:, :-1].ravel(), arcs[:, 1:].ravel(), far=2 * ARC_ROOM)
    by_chord = chords.crossed(ARC_ROOM) + HEAD_COST * chords.alongside(2 * ARC_ROOM)
    by_chord = by_chord.reshape(len(radii), -1)
    costs = by_chord.sum(axis=1) + HEAD_COST * by_chord[:, -1] + RADIUS_COST * radii / head
    costs += _label_costs(board, name, arcs[:, 2], middles) + _near_points(board, arcs[:, 2])
    i = best(costs + _near_points(board, arcs[:, -1]))

    middle = cmath.phase(middles[i])
    shapes = symbols.rotation(centre, float(radii[i]), middle, float(sweeps[i]), sense, COUPLE_HEAD * head)
    board.add(shape._replace(layer=layer) for shape in shapes if isinstance(shape, (Arc, Solid)))
    board.points.append(complex(arcs[i, 2]))
    apex, *spare = (complex(arcs[i, k]) for k in (2, 3, 1, 4, 0))
    labels.label(board, name, apex, board.style.letter, rim=0.5, away=apex - centre, spare=spare)


def name_arrows(board: Board, arrows: Sequence[Arrow]) -> None:
    for name, inner, outer in arrows:
        along = [outer + (inner - outer) * share for share in (0.25, 0.5)]
        labels.label(board, name, outer, board.style.letter, rim=0.5, away=outer - inner, spare=along)
