"""The positions of the cycle, with the diagram of each load along its stroke."""

from drafting import labels
from drafting.board import Board
from drafting.breaks import broken
from drafting.figure import Figure
from drafting.shapes import unit
from drafting.style import Style
from drafting.views.cycle.lettered import LetteredCycle
from drafting.views.cycle.positions import Overlay
from drafting.views.cycle.spots import gathered
from drafting.views.forces.load_diagram import MARK_RADIUS, Diagram, Mark, goes_straight
from drafting.views.scheme.scheme import reach
from solver.machine.flywheel_records import Flywheel
from solver.machine.strokes import load_readings, stroke_ends

MARGIN = 11 + 10j  # letter heights, for the lettering of the positions
SHARED_NUMBER = 2.0  # mm: positions this close on a diagram are numbered together


class LoadedPositions:
    def __init__(self, lettered: LetteredCycle, wheel: Flywheel, style: Style) -> None:
        self.lettered, self.wheel, self.style, self.mechanism = lettered, wheel, style, lettered.mechanism
        self.extent = reach(list(lettered.solved.poses.values()))
        self.diagrams = [self._diagram(name) for name, load in self.mechanism.loads.items() if load.strokes]
        self.strokes = {diagram: self._straight_stroke(diagram) for diagram in self.diagrams}

    def _diagram(self, name: str) -> Diagram:
        diagram = Diagram(self.mechanism, name, self.lettered.words, self.style)
        readings = load_readings(self.mechanism, name, self.wheel.positions.drive[:-1])
        diagram.marks = [Mark(*reading) for reading in readings]
        return diagram

    def _straight_stroke(self, diagram: Diagram) -> tuple[complex, complex] | None:
        """From s = 0 to s = 1, in metres."""
        load = diagram.load
        if not goes_straight(self.mechanism, load):
            return None
        point = self.mechanism.point_of(load)[1]
        ends = stroke_ends(self.mechanism, diagram.graph.name)
        start, end = (complex(pose.bodies[load.link].place(point)) for pose in ends)
        return start, end

    def _stroke_on_paper(self, diagram: Diagram, mu: float) -> tuple[complex, complex] | None:
        stroke = self.strokes[diagram]
        if stroke and diagram.suits(diagram.graph.travel / mu):
            return stroke[0] / mu, stroke[1] / mu
        return None

    def margin(self, mu: float) -> complex:
        """A guess at what the lettering and the diagrams add to the positions."""
        size = self.extent / mu + MARGIN * self.style.letter
        for diagram in self.diagrams:
            if stroke := self._stroke_on_paper(diagram, mu):
                across = 1j * unit(stroke[1] - stroke[0]) * diagram.breadth
                size += complex(abs(across.real), abs(across.imag))
            else:
                size = diagram.inset_in(size)
        return size - self.extent / mu

    def figure(self, mu: float) -> Figure:
        """To `mu` metres a millimetre, with no title and no μ_l."""
        overlay = Overlay(self.lettered, mu, self.style, traces=())
        overlay.figure(with_overlap=False)
        board = overlay.board
        beside = [diagram for diagram in self.diagrams if self._lay_beside(board, diagram, mu)]
        for diagram in beside:
            diagram.letter(board)
            self._number(board, diagram)
        for diagram in beside:
            diagram.caption(board)
        for diagram in self.diagrams:
            if diagram not in beside:
                board.inset(diagram.figure(self._number), overlay.work.origin_of(diagram.load.link))
        return board.figure()

    def _lay_beside(self, board: Board, diagram: Diagram, mu: float) -> bool:
        """The lines that carry the positions across break round the lettering that is there."""
        stroke, count = self._stroke_on_paper(diagram, mu), len(board.shapes)
        if not stroke or not diagram.lay_beside(board, *stroke):
            return False
        board.shapes[count:] = broken(board.shapes[count:], board.shapes[:count])
        return True

    def _number(self, board: Board, diagram: Diagram) -> None:
        """Where there is room: a fan of leaders would hide the curve."""
        places = {label: diagram.at(mark.share, mark.value) for label, mark in zip(self.wheel.labels, diagram.marks)}
        spots = gathered(places, SHARED_NUMBER)
        board.points = [point for point in board.points if point not in places.values()] + list(spots)
        for spot, shared in spots.items():
            labels.label(board, ",".join(shared), spot, self.style.mark, MARK_RADIUS, diagram.up, needed=False)
