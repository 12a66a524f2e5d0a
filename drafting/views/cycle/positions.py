"""The positions of the cycle, overlaid: one thick, the rest thin, with the paths of points."""

import cmath
import math
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from drafting import labels
from drafting.board import Board
from drafting.breaks import broken
from drafting.figure import Figure
from drafting.lettering.formula import Phrase, typeset
from drafting.notation import letter, of_link
from drafting.shapes import Circle, Line, Polyline, Shape, unit
from drafting.style import Layer, Style, smaller
from drafting.symbols import trimmed
from drafting.views.scheme.guides import ON_LINE
from drafting.views.scheme.hatching import hatch_plates
from drafting.views.scheme.linkwork import Linkwork
from drafting.views.scheme.rotation_arrows import arrow_across
from drafting.views.scheme.scheme import axes, laid_out, name_points, number_links
from solver.linkage.mechanism import Mechanism, collinear

from .lettered import LetteredCycle
from .numbering import Curved, Row, Straight, Stroke, beside
from .spots import Spots, gathered
from .strokes import dimension_overlap, dimension_stroke, name_curved_stroke
from .thin_positions import thin_positions

# In radii of a joint: the dot at a thin position, and how far a label stands off a joint, such a dot and a block.
DOT, JOINT_RIM, DOT_RIM, BLOCK_RIM = 0.3, 1.05, 0.55, 1.8

BOLDER, BOLDEST = 1.5, 1.4  # the thick position's links: in main lines, and the most that ГОСТ 2.303 allows, in mm
SMALLEST_NUMBER = 2.5  # mm
CRUMB = 2.5  # mm of a broken bar
SHARED_NUMBER = 1.0  # mm: thin joints this close overlap, and are numbered together
LETTERED_PITCH = 2.6  # heights of text between spots: with less, there is room for bare numbers only
LESSER_PITCH = 5  # the same for the other joints: with less, only a stray few of their numbers would fit
WIDEST_ROW = 4.0  # rad: a rocker that swings further is numbered like a crank


def _swings_about_pivot(mechanism: Mechanism, name: str) -> bool:
    """Whether the point is on a link that is pinned to the frame."""
    frame = mechanism.shapes[0].keys()
    shapes = [mechanism.shapes[link] for link in mechanism.links if link]
    return any(name in shape and frame & shape.keys() for shape in shapes)


def _one_way(places: list[complex], closed: bool) -> list[complex]:
    """A rocker's point goes over its arc twice, and dashes laid over dashes would make a solid line."""
    moves = np.diff(places)
    reversals = np.flatnonzero((moves[1:] * moves[:-1].conj()).real < 0) + 1
    if len(reversals) == 2:
        return places[reversals[0] : reversals[1] + 1]
    if len(reversals) == 1 and closed:
        return places[: reversals[0] + 1]
    return places


def _position_label(name: str, shared: list[str], thick: bool, lettered: bool) -> Phrase:
    """Unless all are `lettered`, the point's letter stands once, at the thick position."""
    symbol, numbers = letter(name), ",".join(shared)
    if not symbol.sub and (thick or lettered):
        return symbol._replace(sub=numbers)
    # A letter with an index of its own has no room for the position's.
    if thick:
        return symbol, f" ({numbers})"
    return numbers


def _pitch(spots: Collection[complex]) -> float:
    """The usual distance between a point's neighbouring positions."""
    return float(np.median(abs(np.diff(list(spots))))) if len(spots) > 1 else math.inf


def _arc_through(pivot: complex, places: list[complex]) -> Curved | None:
    """None if they lie too far round the pivot for a row."""
    middle = unit(sum(places) / len(places) - pivot) * abs(places[0] - pivot)
    widest = max(abs(cmath.phase((place - pivot) * middle.conjugate())) for place in places)
    return Curved(pivot, middle) if 0 < 2 * widest <= WIDEST_ROW else None


def _bold(shape: Shape, weight: float) -> Shape:
    if isinstance(shape, Line | Polyline) and shape.layer is Layer.LINKS:
        return shape._replace(weight=weight)
    return shape


class Overlay:
    """The view while it is being drawn."""

    def __init__(self, lettered: LetteredCycle, mu: float, style: Style, traces: Sequence[str]) -> None:
        self.lettered, self.mu, self.style, self.traces = lettered, mu, style, traces
        self.solved, self.cycle, self.mechanism = lettered.solved, lettered.cycle, lettered.mechanism
        self.thin = [pose for label, pose in self.solved.poses.items() if label != lettered.shown]
        self.work = Linkwork(self.solved.poses[lettered.shown], mu, style, self.thin, hatched=True)
        self.work.names = [name for name in self.work.names if self._is_named(name)]
        self.board: Board = laid_out(self.work)
        self._embolden()
        # The thin bars are kept apart, since lettering may break them.
        self.thin_bars = Board(style)

    def _is_named(self, name: str) -> bool:
        """A centre of mass at a pivot has no positions to tell."""
        if name in self.traces:
            return True
        place, pins = self.work.places[name], self.work.pins
        at_pivot = any(abs(pins[pivot].centre - place) < ON_LINE for pivot in self.mechanism.shapes[0] if pivot in pins)
        return name in self.mechanism.owners and (name in pins or not at_pivot or name in self.mechanism.shapes[0])

    def figure(self, with_overlap: bool) -> Figure:
        """What is labelled first gets the best places."""
        board, work = self.board, self.work
        main = {name: self._spots(name) for name in self._main_points()}
        lesser = {name: self._spots(name) for name in self._moving_pins() if name not in main}
        self._add_thin_positions(list(main))
        axes(board, work)
        for name, spots in (main | lesser).items():
            self._add_path(name)
            self._mark(name, spots)
        dimension_stroke(board, self.lettered, self.mu)
        if with_overlap:
            dimension_overlap(board, self.lettered, self.mu)
        for name, spots in main.items():
            self._number_main(name, spots)
        name_curved_stroke(board, self.lettered, self.mu)
        name_points(board, work, self.style.letter, [name for name in work.names if name not in main])
        self._add_input_arrow()
        for name, spots in lesser.items():
            self._number_lesser(name, spots, [spot for own in main.values() for spot in own])
        board.occupy(self.thin_bars.shapes)
        number_links(board, work, self.style.letter, frame=False)
        # First in the list, so that the thick position is drawn over them.
        board.shapes[:0] = self._broken_bars()
        hatch_plates(board, self.work)
        return board.figure()

    def _broken_bars(self) -> list[Shape]:
        """A crumb that is left between two letters would read as a point or a dash."""
        whole = set(self.thin_bars.shapes)
        pieces = broken(self.thin_bars.shapes, self.board.shapes)
        return [bar for bar in pieces if bar in whole or isinstance(bar, Line) and abs(bar.end - bar.start) > CRUMB]

    def _embolden(self) -> None:
        """The moving links of the thick position. The frame is the same in all, and keeps its line."""
        board = self.board
        frame = set(trimmed(self.work.parts[0], [*self.work.pins.values(), *self.work.covers[0]]))
        weight = min(round(BOLDER * self.style.thick, 1), BOLDEST)
        board.shapes = [shape if shape in frame else _bold(shape, weight) for shape in board.shapes]
        board.style = replace(self.style, thick=weight)
        board.occupy(shape for shape in board.shapes if isinstance(shape, Line | Polyline) and shape.weight)

    def _add_thin_positions(self, followed: list[str]) -> None:
        shapes = thin_positions(self.work, self.thin, followed)
        self.thin_bars.add(shape for shape in shapes if isinstance(shape, Line))
        circles = [shape for shape in shapes if not isinstance(shape, Line)]
        self.board.shapes[:0] = circles
        self.board.occupy(circles)

    def _main_points(self) -> list[str]:
        """Those whose every position is lettered: the input's, the output's, and any that the task traces."""
        leading = [self.lettered.leading_point(self.mechanism.drive.link), self.lettered.output_point]
        names = dict.fromkeys([*leading, *self.traces])
        return [name for name in names if name and name not in self.mechanism.shapes[0]]

    def _moving_pins(self) -> list[str]:
        return [name for name in self.work.pins if name not in self.mechanism.shapes[0]]

    def _spots(self, name: str) -> Spots:
        poses = self.solved.poses
        places = {label: complex(poses[label].points[name].r) / self.mu for label in self.lettered.numbered}
        return gathered(places, SHARED_NUMBER)

    def _add_path(self, name: str) -> None:
        """A straight path is left to the guide's axis."""
        places = (np.atleast_1d(self.solved.fine.points[name].r)[::2] / self.mu).tolist()
        if len(places) < 2 or collinear(places[::6]):
            return
        if _swings_about_pivot(self.mechanism, name):
            places = _one_way(places, self.cycle.closed)
        self.board.add([Polyline(tuple(places), Layer.PATHS)])

    def _mark(self, name: str, spots: Spots) -> None:
        self.board.points += spots
        if name not in self.work.pins:
            self.board.add(Circle(spot, DOT * self.style.joint, Layer.JOINTS, True) for spot in spots)

    def _stroke_of(self, name: str, spots: Spots) -> Stroke | None:
        """The line or the arc along which the output's point goes to and fro."""
        link, places = self.cycle.output.link, list(spots)
        if name != self.lettered.output_point or not self.cycle.stroke or len(places) < 2:
            return None
        if collinear(places):
            return Straight(places[0], unit(max(places, key=lambda place: abs(place - places[0])) - places[0]))
        pivots = [self.work.places[point] for point in self.mechanism.shapes[link] if self.work.is_fixed(point)]
        if pivots and self.cycle.output.point:
            return _arc_through(pivots[0], places)
        if not pivots or self.cycle.stroke > WIDEST_ROW:
            return None
        arm = complex(self.solved.stroke_ends()[0].points[name].r) / self.mu - pivots[0]
        return Curved(pivots[0], arm * cmath.rect(1, self.cycle.sign * self.cycle.stroke / 2))

    def _number_main(self, name: str, spots: Spots) -> None:
        """In a row along a stroke; otherwise round the outside of the path."""
        shown, style = self.lettered.shown, self.style
        if stroke := self._stroke_of(name, spots):
            phrases = {spot: _position_label(name, shared, shown in shared, False) for spot, shared in spots.items()}
            if Row(stroke, spots, phrases, style.mark).write(self.board, self.thin_bars, DOT_RIM * style.joint):
                return
        heights = [height for height in (style.letter, style.mark) if _pitch(spots) > LETTERED_PITCH * height]
        middle = sum(spots) / len(spots)
        for spot, shared in spots.items():
            phrase = _position_label(name, shared, shown in shared, lettered=bool(heights))
            rim = self._rim(name, spot, thick=shown in shared)
            self._number_spot(phrase, spot, max(heights, default=style.mark), rim, away=spot - middle)

    def _rim(self, name: str, spot: complex, thick: bool) -> float:
        if thick and self.work.blocks_at(spot):
            return BLOCK_RIM * self.style.joint
        return (JOINT_RIM if thick and name in self.work.pins else DOT_RIM) * self.style.joint

    def _number_spot(self, phrase: Phrase, spot: complex, height: float, rim: float, away: complex) -> None:
        """A smaller number is better than one on a leader."""
        for size in dict.fromkeys((height, smaller(height, SMALLEST_NUMBER))):
            if beside(self.board, self.thin_bars, typeset(phrase, size), spot, rim, away):
                return
        labels.leader(self.board, phrase, [spot], size, rim=DOT_RIM * self.style.joint)

    def _number_lesser(self, name: str, spots: Spots, lettered_spots: Sequence[complex]) -> None:
        """Bare numbers, where there is room for them. Beside another point's letter, one would read as its index."""
        middle = sum(spots) / len(spots)
        height, rim = smaller(self.style.mark, SMALLEST_NUMBER), DOT_RIM * self.style.joint
        if _pitch(spots) < LESSER_PITCH * height:
            return
        for spot, shared in spots.items():
            if self.lettered.shown in shared:
                continue
            if any(abs(spot - other) < self.style.letter for other in lettered_spots):
                text, away = typeset(_position_label(name, shared, False, True), self.style.mark), middle - spot
            else:
                text, away = typeset(",".join(shared), height), spot - middle
            beside(self.board, self.thin_bars, text, spot, rim, away)

    def _add_input_arrow(self) -> None:
        drive = self.mechanism.drive.link
        if self.mechanism.turns and self.work.edges[drive]:
            arrow_across(self.board, self.work, drive, of_link("ω", drive), self.cycle.speed)


def has_room_for_numbers(lettered: LetteredCycle, mu: float, style: Style) -> bool:
    """Whether the positions of the input's point lie far enough apart to be lettered."""
    name = lettered.leading_point(lettered.mechanism.drive.link)
    if name is None:
        return False
    places = [complex(lettered.solved.poses[label].points[name].r) / mu for label in lettered.numbered]
    return _pitch(places) > LETTERED_PITCH * style.mark


def positions(
    lettered: LetteredCycle, mu: float, style: Style, traces: Sequence[str], with_overlap: bool = False
) -> Figure:
    """`with_overlap` adds the angle θ between the crank's extreme positions."""
    if point := lettered.cycle.output.point:
        traces = [*traces, point]
    return Overlay(lettered, mu, style, traces).figure(with_overlap)
