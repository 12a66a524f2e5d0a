"""The mechanism at the position of the forces, with its loads."""

from drafting.figure import Figure
from drafting.notation import of_link
from drafting.style import Style
from drafting.views.scheme.crowding import fitted_style
from drafting.views.scheme.hatching import hatch_plates
from drafting.views.scheme.linkwork import Linkwork
from drafting.views.scheme.rotation_arrows import arrow_across
from drafting.views.scheme.scheme import laid_out, name_points, number_links, reach
from solver.machine.working import Cause

from .arrows import Pull, arrow_room, lay_couple, lay_force, name_arrows
from .notation import LetteredForces


def scheme_size(lettered: LetteredForces, mu: float, style: Style) -> complex:
    """A guess at the size of `scheme_figure`, made without drawing."""
    margin = 1.6 * arrow_room(style)
    return reach([lettered.pose]) / mu + complex(margin, margin)


def scheme_figure(lettered: LetteredForces, mu: float, style: Style) -> Figure:
    """To `mu` metres a millimetre, with no title and no μ_l. The diagrams of the loads that vary are in it."""
    pose, driven = lettered.pose, lettered.mechanism.drive.link
    work = Linkwork(pose, mu, fitted_style(pose, mu, style), hatched=True)
    board = laid_out(work)
    arrows = []
    for balance in lettered.groups:
        for force in balance.applied:
            if force.cause is Cause.LOAD and force.value:
                pull = Pull(lettered.name(force, bar=True), force.sense, force.place / mu)
                arrows.append(lay_force(board, work, pull))
        for couple in balance.couples:
            if couple.cause is Cause.LOAD and couple.value:
                arrows.append(lay_couple(board, lettered.name(couple), couple.sense, couple.place / mu))
    name_arrows(board, arrows)
    name_points(board, work, style.letter)
    if lettered.mechanism.turns and (omega := lettered.analysis.rate("ω", driven)):
        arrow_across(board, work, driven, of_link("ω", driven), omega)
    number_links(board, work, style.letter)
    hatch_plates(board, work)
    return board.figure()
