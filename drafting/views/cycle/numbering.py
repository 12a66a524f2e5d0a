"""The numbers of a point's positions: beside each spot, or in a row along a stroke."""

import cmath
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from drafting import labels
from drafting.board import WRITING, Board, best
from drafting.figure import Figure
from drafting.lettering.formula import Phrase, typeset
from drafting.shapes import Polyline, unit
from drafting.style import Layer

from .spots import Spots

CLEAR = 0.6  # mm from a number to anything else
STEPS = np.array([0.8, 1.6, 2.6, 3.8, 5.2])  # mm from a spot's rim to its number
OUTWARD_BONUS = 2.5  # in mm of distance: numbers that all stand outside their path read as one ring
THIN_LINE_COST = 2.0  # times the cost of the thin lines that a number would break
RIVAL_RATIO = 1.15  # any other spot must be this much farther from a number than its own

ROW_OFFSETS = np.arange(1.6, 7.0, 0.6)  # heights of text, from a stroke to its row of numbers
ROW_GAP = 0.55  # heights of text between the numbers of a row
TICK_KNEE = 0.5  # the share of a tick that is square to the stroke
FLATTEST_TICK = 1.5  # its run over its rise: flatter ticks merge, and cannot be followed to their numbers
FLAT_TICK_COST = 2.0  # for each millimetre of further run


def beside(board: Board, thin: Board, text: Figure, spot: complex, rim: float, away: complex) -> bool:
    """Writes the text by its spot, if there is a plain place for it. It may break the lines of `thin`."""
    half, radii = text.size / 2, (rim + STEPS)[:, None]
    centres = spot + labels.around(text, radii)
    free = board.measure(centres, half, far=CLEAR).least() >= CLEAR
    if rivals := [point for point in board.points if abs(point - spot) > rim]:
        free &= abs(centres[:, None] - np.array(rivals)).min(axis=1) > RIVAL_RATIO * abs(centres - spot)
    if not free.any():
        return False
    costs = (radii - OUTWARD_BONUS * (labels.AROUND * unit(away).conjugate()).real).ravel()[free]
    costs += THIN_LINE_COST * thin.measure(centres[free], half, far=CLEAR).crossed(CLEAR)
    board.write(text, complex(centres[free][best(costs)]))
    return True


class Straight(NamedTuple):
    """A slider's stroke. Places are told by the distance along it, and the distance off it."""

    start: complex
    axis: complex

    def along(self, place: complex) -> float:
        return ((place - self.start) / self.axis).real

    def at(self, along: float, off: float) -> complex:
        return self.start + self.axis * complex(along, off)


class Curved(NamedTuple):
    """A rocker's stroke, measured from its middle."""

    pivot: complex
    arm: complex  # to the middle

    def along(self, place: complex) -> float:
        return cmath.phase((place - self.pivot) / self.arm) * abs(self.arm)

    def at(self, along: float, off: float) -> complex:
        return self.pivot + unit(self.arm) * cmath.rect(abs(self.arm) + off, along / abs(self.arm))


Stroke = Straight | Curved


def spread(wanted: Sequence[float], pitches: Sequence[float]) -> list[float]:
    """Places in the same rising order, as near to those wanted as the least pitch between neighbours allows."""
    packed = np.cumsum([0.0, *pitches])
    runs: list[list[float]] = []  # neighbours that push on each other move as one, by their mean
    for slack in np.array(wanted) - packed:
        runs.append([slack])
        while len(runs) > 1 and sum(runs[-2]) / len(runs[-2]) > sum(runs[-1]) / len(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    return list(packed + [sum(run) / len(run) for run in runs for _ in run])


def _pitch(first: Figure, second: Figure, direction: complex, gap: float) -> float:
    """How far apart two upright texts must be, along this direction."""
    room = (first.size + second.size) / 2 + complex(gap, gap)
    in_line = 1 / max(abs(direction.real) / room.real, abs(direction.imag) / room.imag)
    # On a slant, the wider text stands farther out, and so toward its neighbour.
    stagger = abs(_depth(first, 1j * direction) - _depth(second, 1j * direction))
    return min(in_line + stagger, _depth(first, direction) + _depth(second, direction) + gap)


def _depth(text: Figure, direction: complex) -> float:
    """From the text's centre to its farthest corner, along this direction: no corner may dip among the ticks."""
    return (abs(direction.real) * text.size.real + abs(direction.imag) * text.size.imag) / 2


class Row:
    """The numbers of a stroke, in order along one side of it, each on a tick from its spot."""

    def __init__(self, stroke: Stroke, spots: Spots, phrases: dict[complex, Phrase], height: float) -> None:
        self.stroke, self.height = stroke, height
        self.spots = sorted(spots, key=stroke.along)
        self.texts = [typeset(phrases[spot], height) for spot in self.spots]
        self.wanted = [stroke.along(spot) for spot in self.spots]
        pitches = [
            _pitch(first, second, unit(stroke.at(along + 1, 0) - stroke.at(along, 0)), ROW_GAP * height)
            for first, second, along in zip(self.texts, self.texts[1:], self.wanted)
        ]
        self.places = spread(self.wanted, pitches)

    def _ends(self, off: float) -> tuple[np.ndarray, np.ndarray]:
        """Of each tick, and the centre of the text beyond it."""
        ends = [self.stroke.at(along, off) for along in self.places]
        outward = [unit(self.stroke.at(along, 1.01 * off) - end) for along, end in zip(self.places, ends)]
        beyond = [side * (_depth(text, side) + 1.5 * CLEAR) for side, text in zip(outward, self.texts)]
        return np.array(ends), np.array(ends) + beyond

    def _cost(self, board: Board, thin: Board, off: float) -> float:
        ends, centres = self._ends(off)
        halves = np.array([text.size / 2 for text in self.texts])
        ticks = board.lines(np.array(self.spots), ends).crossed(0.3)
        if board.measure(centres, halves, far=CLEAR).least().min() < CLEAR or ticks.max() >= WRITING:
            return WRITING
        shift = max(abs(place - along) for place, along in zip(self.places, self.wanted))
        flatness = FLAT_TICK_COST * max(0.0, shift - FLATTEST_TICK * (1 - TICK_KNEE) * abs(off))
        return abs(off) + flatness + ticks.mean() + THIN_LINE_COST * thin.measure(centres, halves).crossed(CLEAR).mean()

    def write(self, board: Board, thin: Board, rim: float) -> bool:
        """On the nearest clear line, if there is one."""
        sides = (1,) if isinstance(self.stroke, Curved) else (1, -1)
        offsets = [side * self.height * float(off) for off in ROW_OFFSETS for side in sides]
        costs = np.array([self._cost(board, thin, off) for off in offsets])
        if costs.min() >= WRITING:
            return False
        off = offsets[best(costs)]
        for spot, along, text, end, centre in zip(self.spots, self.wanted, self.texts, *self._ends(off)):
            knee = self.stroke.at(along, TICK_KNEE * off)
            board.add([Polyline((spot + rim * unit(knee - spot), knee, complex(end)), Layer.CONSTRUCTION)])
            board.write(text, complex(centre))
        return True
