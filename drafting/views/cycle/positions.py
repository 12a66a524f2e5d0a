"""The positions of the cycle, overlaid: one thick, the rest thin, with the paths of points."""

import math
from collections.abc import Sequence

import numpy as np

from drafting import dimensions, labels
from drafting.board import Board
from drafting.figure import Figure
from drafting.lettering.formula import Phrase
from drafting.notation import letter, of_link
from drafting.shapes import Circle, Polyline, unit
from drafting.style import Layer, Style, smaller
from drafting.views.scheme.linkwork import Linkwork
from drafting.views.scheme.rotation_arrows import turn_arrow
from drafting.views.scheme.scheme import axes, laid_out, name_points, number_links
from solver.linkage.mechanism import Mechanism, collinear

from .lettered import LetteredCycle
from .spots import Spots, gathered

SHORTEST_STROKE = 1.0  # mm on paper: a shorter one gets no dimension
LEAST_SWING, MOST_SWING = 0.01, 6.2  # rad: outside these, the two ends of the arc cannot be told apart
BLOCK_CORNERS = (9 + 9j, -9 - 9j, 9 - 9j, -9 + 9j)  # mm about a slider, which its stroke's dimension keeps clear of

# In radii of a joint: the dot at a thin position, and how far a label stands off a joint and off such a dot.
DOT, JOINT_RIM, DOT_RIM = 0.3, 1.05, 0.55

ARROW_CLEARANCE = 4.5  # letters beyond the crank's circle, which leaves room for the positions' labels
ARROW_ALONG = 0.68  # where on an imagined bar the arrow for ω stands
ARROW_BEARINGS = (135, 225, 45, 315, 180, 90)  # degrees from the pivot, the best first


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


def _position_label(name: str, shared: list[str], thick: bool) -> Phrase:
    symbol, numbers = letter(name), ",".join(shared)
    if not symbol.sub:
        return symbol._replace(sub=numbers)
    # A letter with an index of its own has no room for the position's, and stands once.
    if thick:
        return symbol, f" ({numbers})"
    return numbers


class _Overlay:
    """The view while it is being drawn."""

    def __init__(self, lettered: LetteredCycle, mu: float, style: Style, traces: Sequence[str]) -> None:
        self.lettered, self.mu, self.style, self.traces = lettered, mu, style, traces
        self.solved, self.cycle, self.mechanism = lettered.solved, lettered.cycle, lettered.mechanism
        self.thin = [pose for label, pose in self.solved.poses.items() if label != lettered.shown]
        self.work = Linkwork(self.solved.poses[lettered.shown], mu, style, self.thin)
        self.work.names = [name for name in self.work.names if name in self.mechanism.owners or name in traces]
        self.board: Board = laid_out(self.work)

    def figure(self) -> Figure:
        """What is labelled first gets the best places."""
        board, work = self.board, self.work
        self._add_thin_positions()
        axes(board, work)
        main = {name: self._spots(name) for name in self._main_points()}
        lesser = {name: self._spots(name) for name in self._moving_pins() if name not in main}
        for name in main | lesser:
            self._add_path(name)
        for name, spots in (main | lesser).items():
            self._mark(name, spots)
        self._dimension_stroke()
        name_points(board, work, self.style.letter, [name for name in work.names if name not in main])
        self._label_main(main)
        self._add_input_arrow()
        number_links(board, work, self.style.letter, frame=False)
        for spots in lesser.values():
            self._number_lesser(spots)
        return board.figure()

    def _add_thin_positions(self) -> None:
        shapes = [shape for pose in self.thin for shape in self.work.ghost(pose)]
        # First in the list, so that the thick position is drawn over them.
        self.board.shapes[:0] = shapes
        self.board.occupy(shapes)

    def _main_points(self) -> list[str]:
        """Those whose every position is lettered: the input's, the output's, and any that the task traces."""
        leading = [self.lettered.leading_point(link) for link in (self.mechanism.drive.link, self.cycle.output.link)]
        names = dict.fromkeys([*leading, *self.traces])
        return [name for name in names if name and name not in self.mechanism.shapes[0]]

    def _moving_pins(self) -> list[str]:
        return [name for name in self.work.pins if name not in self.mechanism.shapes[0]]

    def _spots(self, name: str) -> Spots:
        poses = self.solved.poses
        return gathered({label: complex(poses[label].points[name].r) / self.mu for label in self.lettered.numbered})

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

    def _dimension_stroke(self) -> None:
        stroke, pair = self.cycle.stroke, self.cycle.output.pair
        if not stroke:
            return
        if pair is None:
            self._dimension_swing(stroke)
        elif pair.carrier == 0:
            self._dimension_travel(stroke)

    def _dimension_travel(self, stroke: float) -> None:
        link = self.cycle.output.link
        name = self.lettered.leading_point(link)
        # A wheel's travel is that of its centre.
        local = self.mechanism.shapes[link][name] if name and not self.mechanism.links[link].rolls else 0j
        start, end = (complex(pose.bodies[link].place(local)) / self.mu for pose in self.solved.stroke_ends())
        if abs(start - end) > SHORTEST_STROKE:
            text = f"H={self.lettered.words.size(stroke * 1000)}"
            corners = [start + corner for corner in BLOCK_CORNERS]
            dimensions.Linear(self.board, start, end, text, outline=corners).number()

    def _dimension_swing(self, swing: float) -> None:
        link = self.cycle.output.link
        name, shape = self.lettered.leading_point(link), self.mechanism.shapes[link]
        pivot = next((point for point in shape if point in self.mechanism.shapes[0]), None)
        if pivot is None or not LEAST_SWING < swing < MOST_SWING:
            return
        # With no point to follow, the link's axis gives the direction alone.
        arm = shape[name] - shape[pivot] if name else 1e-9
        first, second = (complex(pose.bodies[link].axis) * arm / self.mu for pose in self.solved.stroke_ends())
        if self.cycle.sign < 0:  # the arc runs anticlockwise from the first side
            first, second = second, first
        text = f"{self.lettered.words.size(math.degrees(swing))}°"
        dimensions.Angular(self.board, self.work.places[pivot], first, second, text, abs(first)).number()

    def _label_main(self, main: dict[str, Spots]) -> None:
        """Outside each path. The first point's letters are the largest."""
        for index, (name, spots) in enumerate(main.items()):
            height = self.style.mark if index else self.style.letter
            middle = sum(spots) / len(spots)
            for spot, shared in spots.items():
                thick = self.lettered.shown in shared
                rim = JOINT_RIM if thick and name in self.work.pins else DOT_RIM
                phrase = _position_label(name, shared, thick)
                labels.label(self.board, phrase, spot, height, self.style.joint * rim, away=unit(spot - middle))

    def _number_lesser(self, spots: Spots) -> None:
        """Bare numbers, where there is room for them."""
        middle = sum(spots) / len(spots)
        height, rim = smaller(self.style.mark, 2.5), DOT_RIM * self.style.joint
        for spot, shared in spots.items():
            if self.lettered.shown not in shared:
                labels.label(self.board, ",".join(shared), spot, height, rim, away=spot - middle, needed=False)

    def _add_input_arrow(self) -> None:
        """The thin positions fill the crank's circle, so the arrow stands outside it, on an imagined longer crank."""
        mechanism, drive = self.mechanism, self.mechanism.drive.link
        if not mechanism.turns or not self.work.edges[drive]:
            return
        edges = self.work.edges[drive]
        pivots = [self.work.places[name] for name in mechanism.links[drive].points if name in mechanism.shapes[0]]
        pivot = pivots[0] if pivots else edges[0][0]
        radius = max(abs(end - pivot) for edge in edges for end in edge)
        length = (radius + ARROW_CLEARANCE * self.style.letter) / ARROW_ALONG
        bars = [(pivot, pivot + length * direction) for direction in np.exp(1j * np.radians(ARROW_BEARINGS))]
        turn_arrow(self.board, of_link("ω", drive), self.cycle.speed, bars, (ARROW_ALONG,), math.inf)


def positions(lettered: LetteredCycle, mu: float, style: Style, traces: Sequence[str]) -> Figure:
    return _Overlay(lettered, mu, style, traces).figure()
