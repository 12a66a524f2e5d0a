"""Zhukovsky's rule for each turning guide: the relative velocity, turned a right angle with ω."""

import cmath
import math

from drafting import labels, symbols
from drafting.board import Board
from drafting.figure import Figure, column
from drafting.lettering.formula import typeset
from drafting.notation import of_link
from drafting.shapes import Circle, unit, vector
from drafting.style import Layer, Style
from solver.linkage.terms import Role, Term

from .analysis import LetteredAnalysis

LENGTH = 6.5  # of both vectors, in letter heights: the figure shows directions, to no scale
ARC = 0.55  # the radius of the arrow for ω, as a share of that length
SWEEP = math.pi / 2 - 0.06  # just short of the right angle, so that its head clears the vector


def rule(analysis: LetteredAnalysis, term: Term, style: Style) -> Figure:
    notation, sliding = analysis.notation, analysis.sliding(term)
    omega = analysis.rate("ω", term.link)
    if not analysis.magnitude(term):
        cause = notation.term(sliding) if omega else of_link("ω", term.link)
        return column(
            [typeset((symbol, " = 0"), style.letter) for symbol in (cause, notation.term(term))], style.letter / 2
        )
    board, length = Board(style), LENGTH * style.letter
    velocity, acceleration = unit(sliding.value) * length, unit(term.value) * length
    middle = cmath.phase(velocity + acceleration)
    board.add(
        [
            vector(0j, velocity, Layer.RELATIVE, style.arrow),
            vector(0j, acceleration, Layer.DETAILS, style.arrow),
            Circle(0j, 0.65, Layer.JOINTS, filled=True),
            *symbols.rotation(0j, ARC * length, middle, SWEEP, omega, 0.8 * style.arrow),
        ]
    )
    labels.label(board, notation.term(sliding, bar=True), velocity, style.letter, away=velocity)
    labels.label(board, notation.term(term, bar=True), acceleration, style.letter, away=acceleration)
    labels.label(
        board, of_link("ω", term.link), cmath.rect(ARC * length, middle), style.letter, away=velocity + acceleration
    )
    return board.figure()


def rules(analysis: LetteredAnalysis, style: Style) -> list[Figure]:
    return [rule(analysis, term, style) for term in analysis.construction.terms("a") if term.role is Role.CORIOLIS]
