"""The velocities of a point from one pole, and the curve through their tips."""

from drafting import labels
from drafting.board import Board
from drafting.figure import Figure
from drafting.shapes import Circle, Polyline, vector
from drafting.style import Layer, Style

from .lettered import LetteredCycle
from .spots import gathered

TIP_RADIUS = 0.65  # mm
ARROW_SHARE = 0.8  # of the usual arrowhead, since many stand close together


def hodograph(lettered: LetteredCycle, name: str, mu: float, style: Style) -> Figure:
    solved, board = lettered.solved, Board(style)
    curve = solved.fine_velocities(name) / mu
    tips = {label: complex(solved.poses[label].points[name].v) / mu for label in lettered.numbered}
    spots = gathered({"p": 0j, **tips})
    board.add(
        [
            Polyline(tuple(curve.tolist()), Layer.CURVES),
            *(vector(0j, tip, Layer.RELATIVE, ARROW_SHARE * style.arrow) for tip in spots if tip),
            *(Circle(tip, TIP_RADIUS, Layer.JOINTS, True) for tip in spots),
        ]
    )
    board.points += spots
    for tip, shared in spots.items():
        labels.label(board, ", ".join(shared), tip, style.mark, away=tip)
    return board.figure()
