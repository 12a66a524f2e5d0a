"""The mechanism at the position of the forces, with its loads."""

import cmath

from drafting.board import Board
from drafting.figure import Figure
from drafting.notation import of_link
from drafting.shapes import Line, unit
from drafting.style import Layer, Style
from drafting.symbols import trimmed
from drafting.views.scheme.crowding import fitted_style
from drafting.views.scheme.hatching import hatch_plates
from drafting.views.scheme.linkwork import Linkwork
from drafting.views.scheme.rotation_arrows import arrow_across
from drafting.views.scheme.scheme import laid_out, name_points, number_links, reach
from solver.linkage.bodies import Pose
from solver.machine.strokes import stroke_ends
from solver.machine.working import Cause

from .arrows import Pull, add_couple, arrow_room, lay_forces, name_arrows
from .load_diagram import Diagram, Mark, goes_straight
from .notation import LetteredForces


def scheme_size(lettered: LetteredForces, mu: float, style: Style) -> complex:
    """A guess at the size of `scheme_figure`, made without drawing."""
    margin = arrow_room(style)
    size = reach([lettered.pose, *_stroke_ends(lettered)]) / mu + complex(margin, margin)
    for diagram in _diagrams(lettered, style):
        stroke = _straight_stroke(lettered, diagram, mu)
        if stroke:
            across = 1j * unit(stroke[1] - stroke[0]) * diagram.breadth
            size += complex(abs(across.real), abs(across.imag))
        else:
            size = diagram.inset_in(size)
    return size


def scheme_figure(lettered: LetteredForces, mu: float, style: Style) -> Figure:
    """To `mu` metres a millimetre, with no title and no μ_l. The diagrams of the loads that vary are in it."""
    pose, driven = lettered.pose, lettered.mechanism.drive.link
    work = Linkwork(pose, mu, fitted_style(pose, mu, style), _stroke_ends(lettered), hatched=True)
    board = laid_out(work)
    arrows = lay_forces(board, work, _pulls(lettered, mu))
    beside, apart = [], []
    for diagram in _diagrams(lettered, style):
        stroke = _straight_stroke(lettered, diagram, mu)
        if stroke and diagram.lay_beside(board, *stroke):
            board.add(trimmed([Line(*stroke, Layer.CONSTRUCTION)], [*work.pins.values(), *work.blocks.values()]))
            beside.append(diagram)
        else:
            apart.append(diagram)

    name_arrows(board, arrows)
    name_points(board, work, style.letter)
    for diagram in beside:
        diagram.letter(board)
    _add_couples(board, lettered, mu)
    if lettered.mechanism.turns and (omega := lettered.analysis.rate("ω", driven)):
        arrow_across(board, work, driven, of_link("ω", driven), omega)
    if lettered.mechanism.true_speed and (epsilon := lettered.analysis.rate("ε", driven)):
        arrow_across(board, work, driven, of_link("ε", driven), epsilon)
    number_links(board, work, style.letter)
    for diagram in beside:
        diagram.caption(board)
    hatch_plates(board, work)
    for diagram in apart:
        board.inset(diagram.figure(), work.origin_of(diagram.load.link))
    return board.figure()


def _pulls(lettered: LetteredForces, mu: float) -> list[Pull]:
    """A load that is zero here has no sense to show."""
    loads = [force for balance in lettered.groups for force in balance.applied if force.cause is Cause.LOAD]
    return [Pull(lettered.name(load, bar=True), load.sense, load.place / mu) for load in loads if load.value]


def _add_couples(board: Board, lettered: LetteredForces, mu: float) -> None:
    for balance in lettered.groups:
        for couple in balance.couples:
            if couple.cause is Cause.LOAD and couple.value:
                add_couple(board, lettered.name(couple), couple.sense, couple.place / mu)


def _diagrams(lettered: LetteredForces, style: Style) -> list[Diagram]:
    mechanism, statics, diagrams = lettered.mechanism, lettered.statics, []
    acting = {force.name for force in statics.forces if force.kind == "load" and force.value}
    acting |= {couple.name for couple in statics.couples if couple.kind == "load" and couple.value}
    for name, load in mechanism.loads.items():
        if load.strokes:
            diagrams.append(diagram := Diagram(mechanism, name, lettered.words, style))
            if name not in acting:
                # A resistance is nil at a dead centre, whatever its stroke begins with.
                diagram.marks = [Mark(diagram.graph.s, 0.0, (diagram.symbol, " = 0"))]
    return diagrams


def _stroke_ends(lettered: LetteredForces) -> list[Pose]:
    """The positions that the guides must be long enough for."""
    mechanism, ends = lettered.mechanism, []
    for name, load in mechanism.loads.items():
        if load.strokes and goes_straight(mechanism, load):
            ends += stroke_ends(mechanism, name)
    return ends


def _straight_stroke(lettered: LetteredForces, diagram: Diagram, mu: float) -> tuple[complex, complex] | None:
    """From s = 0 to s = 1 on paper, if the stroke is straight and long enough to have its diagram beside it."""
    load, graph = diagram.load, diagram.graph
    if not goes_straight(lettered.mechanism, load) or not diagram.suits(graph.travel / mu):
        return None
    run = cmath.rect(graph.travel, float(load.working or 0.0))
    place = complex(lettered.pose.bodies[load.link].place(lettered.mechanism.point_of(load)[1]))
    start = place - run * graph.s
    return start / mu, (start + run) / mu
