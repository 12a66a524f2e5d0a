"""The frame's symbols. Each support and guide takes the side that the moving links leave free."""

import numpy as np

from drafting import symbols
from drafting.board import Board, best
from solver.linkage.pairs import Roll

from .guides import Stretch
from .skeleton import Skeleton

# In radii of a joint.
HEIGHT = 4
HEIGHT_UNDER_BLOCK = 6.5  # the triangle must show from behind the block
FOOTPRINT = 1.6 + 3.4j  # half the depth and half the width of a support's hatched foot

# Each costs less than one crossed line, so it only settles a tie: hatching is looked for below.
SUPPORT_SIDES = np.array([-1j, 1j, -1, 1])
SUPPORT_COSTS = np.array([0, 0.3, 0.4, 0.4])
HATCHED_ABOVE = 0.3
HATCHED_ON_LEFT = 0.1


def add_frame(work: Skeleton) -> None:
    board = Board(work.style)
    board.add(shape for parts in work.parts.values() for shape in parts)
    _add_fixed_guides(work, board)
    board.add(work.parts[0])
    for name in filter(work.is_fixed, work.pins):
        _add_support(work, board, work.places[name])


def _add_fixed_guides(work: Skeleton, board: Board) -> None:
    for pair, guide in work.guides.items():
        if pair.carrier:
            continue
        if isinstance(pair, Roll):
            _add_ground(work, guide, side=-1j * guide.axis, offset=0.0)
        elif pair in work.blocks:
            offset = work.blocks[pair].half.imag
            _add_ground(work, guide, _free_side(board, guide, offset), offset)


def _free_side(board: Board, guide: Stretch, offset: float) -> complex:
    joint, right = board.style.joint, -1j * guide.axis
    sides = np.array([right, -right])
    strips = guide.middle + sides * (offset + joint + 1)
    crossed = board.measure(strips, complex((guide.high - guide.low) / 2, joint / 2), guide.axis).crossed()
    return complex(sides[best(crossed + HATCHED_ABOVE * sides.imag - HATCHED_ON_LEFT * sides.real)])


def _add_ground(work: Skeleton, guide: Stretch, side: complex, offset: float) -> None:
    start, end = (z + side * offset for z in guide.ends)
    work.parts[0] += symbols.ground(start, end, side, work.style)
    inward = guide.axis * work.style.joint
    work.grounds += [start + inward, end - inward]


def _add_support(work: Skeleton, board: Board, pin: complex) -> None:
    joint, boxes = work.style.joint, work.blocks_at(pin)
    height = joint * (HEIGHT_UNDER_BLOCK if boxes else HEIGHT)
    feet = pin + SUPPORT_SIDES * (height - 0.2 * joint)
    crossed = board.measure(feet, joint * FOOTPRINT, SUPPORT_SIDES).crossed()
    down = complex(SUPPORT_SIDES[best(crossed + SUPPORT_COSTS)])
    shapes = symbols.trimmed(symbols.support(pin, down, height, work.style), boxes)
    work.parts[0] += shapes
    board.add(shapes)
    # On the hatched line, just outside the triangle.
    work.grounds += [pin + down * complex(height, side * 2.8 * joint) for side in (1, -1)]
