"""Zhukovsky's lever: the turned velocity plan with the forces at the images of their points, and their arms."""

import cmath
from collections.abc import Mapping, Sequence

import numpy as np

from drafting import labels
from drafting.board import Board, best, charge
from drafting.dimensions import Linear
from drafting.figure import Figure
from drafting.lettering.formula import Phrase
from drafting.shapes import Circle, Line, Vector, bounds
from drafting.style import Layer, Style
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.views.plans.omissions import TIGHT, with_remark
from drafting.views.plans.plan import DOT, SAME, Spot, spots, vectors
from drafting.views.plans.polygon import Tip
from solver.machine.working import Arm, Force, Lever, MomentEquation

from .arrows import LENGTH, SIDE_ROOM, SPACING, TOUCH, Arrow, name_arrows
from .notation import LetteredForces

STANDS = 4  # places for an arrow along its line of action, on each side of its point
ALONG_COST = 12.0  # in crossed lines: an arrow that lies on a line of the plan is lost
STAND_COST = 2.5  # for each place away from the point
PUSH_COST = 0.5  # a force is looked for with its tail at its point
ROOT = 2.5  # mm of a shaft by its point, where all lines meet anyway
MOST_ARMS, KEPT_ARMS = 12, 9  # more dimensions than the first hide the forces, and are thinned toward the second
SLIGHT = 0.02  # of the largest moment


def extent(lever: Lever) -> complex:
    """In m/s."""
    low, high = bounds([0j, *lever.tips.values()])
    return high - low


def lever_figure(forces: LetteredForces, mu: float, style: Style) -> Figure:
    board, lever, words = Board(style), forces.lever, forces.words
    tips = _lay_plan(board, forces, mu)
    acting = [term.action for term in lever.equation.terms]
    # Those in the equation choose first.
    ordered = sorted((force for force in lever.forces if force.value or force in acting), key=lambda f: f not in acting)
    arrows = [_lay_force(board, forces.name(force, bar=True), force, mu) for force in ordered]
    arms = {term.arm: term.action.place for term in lever.equation.terms if term.arm}
    short: list[Phrase] = [forces.arm(arm) for arm in arms if arm.length < TIGHT * mu]
    long = {arm: place for arm, place in arms.items() if arm.length >= TIGHT * mu}
    slight = _slight_arms(lever.equation, list(long))
    laid = _lay_arms(board, {arm: place for arm, place in long.items() if arm not in slight}, mu)
    _name_tips(board, tips)
    name_arrows(board, arrows)
    for dimension in laid:
        dimension.number()
    opening = words("arms_left_out", length=words.exact(TIGHT)) if style.for_ruler else words("small_arms_left_out")
    figure = with_remark(board.figure(), opening, short, style.mark)
    opening = words("slight_arms_left_out", share=words.exact(100 * SLIGHT))
    return with_remark(figure, opening, [forces.arm(arm) for arm in long if arm in slight], style.mark)


def _slight_arms(equation: MomentEquation, arms: Sequence[Arm]) -> list[Arm]:
    """Too many dimensions hide the lever, and then those of the least moments give way. The equation keeps them."""
    if len(arms) <= MOST_ARMS:
        return []
    moments = {arm: max(abs(term.value) for term in equation.terms if term.arm == arm) for arm in arms}
    sought = {term.arm for term in equation.terms if term.sought}
    largest = max(abs(term.value) for term in equation.terms)
    slight = [arm for arm in arms if moments[arm] < SLIGHT * largest and arm not in sought]
    return sorted(slight, key=lambda arm: round(moments[arm] / largest, 9))[: len(arms) - KEPT_ARMS]


def _lay_plan(board: Board, forces: LetteredForces, mu: float) -> list[Spot]:
    """Centres of mass and other points that only bear a force get a dot, and no vector from the pole."""
    lever = forces.lever
    analysis = LetteredAnalysis(lever.analysis.pose, forces.words)
    polygon = analysis.polygons["v"]
    implied = [tip for tip in polygon.tips if tip.site and analysis.is_implied(tip.site)]
    for shape in vectors(polygon.without(implied), mu, 0.8 * board.style.arrow):
        board.add([shape._replace(start=shape.start * lever.turn, end=shape.end * lever.turn)])

    loaded = {force.place for force in lever.forces}
    tips = [Tip(polygon.pole, 0j)]
    for site, place in lever.tips.items():
        # A tip and its force's place are worked out apart, and may differ by rounding.
        is_loaded = any(cmath.isclose(place, other) for other in loaded)
        if place and (is_loaded or not analysis.is_implied(site)):
            tips.append(Tip(analysis.notation.tip(site), place, site))
    found = spots(tips, mu, SAME)
    board.add(Circle(spot.place, DOT, Layer.JOINTS, True) for spot in found)
    board.points += [spot.place for spot in found]
    return found


def _lay_force(board: Board, name: Phrase, force: Force, mu: float) -> Arrow:
    """An arrow of a conventional length, always on its line of action, since its arm is measured to that."""
    head, point = board.style.arrow, force.place / mu
    sides, stands = (grid.ravel() for grid in np.meshgrid([1, -1], np.arange(STANDS)))
    outward = sides * force.sense
    inner = point + outward * stands * (LENGTH + SPACING) * head
    outer = inner + outward * LENGTH * head
    shafts = board.lines(inner + outward * ROOT, outer, far=SIDE_ROOM)
    costs = shafts.crossed(TOUCH) + charge(ALONG_COST, shafts.alongside(SIDE_ROOM) > 0)
    i = best(costs + STAND_COST * stands + charge(PUSH_COST, sides < 0))

    arrow = Arrow(name, complex(inner[i]), complex(outer[i]))
    tail, tip = (arrow.inner, arrow.outer) if sides[i] > 0 else (arrow.outer, arrow.inner)
    board.add([Vector(tail, tip, Layer.LOADS, head)])
    if stands[i]:
        board.add([Line(point, arrow.inner, Layer.CONSTRUCTION)])
    board.points.append(arrow.outer)
    return arrow


def _name_tips(board: Board, found: Sequence[Spot]) -> None:
    middle = sum(spot.place for spot in found) / len(found)
    for spot in found:
        labels.label(board, spot.phrase, spot.place, board.style.letter, rim=DOT, away=spot.place - middle)


def _lay_arms(board: Board, arms: Mapping[Arm, complex], mu: float) -> list[Linear]:
    """Each from the pole to the line through its force's point. The short ones go first, and so stand inside."""
    outline, laid = [*board.points], []
    for arm in sorted(arms, key=lambda arm: round(arm.length / mu, 3)):
        name = f"h{arm.number}".translate(labels.SUBSCRIPTS)
        laid.append(Linear(board, 0j, arms[arm] / mu, name, direction=arm.foot, outline=outline))
    return laid
