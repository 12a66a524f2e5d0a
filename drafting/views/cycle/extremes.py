"""The two extreme positions, one thick and one thin, with the stroke and the angle θ."""

from drafting import labels
from drafting.figure import Figure
from drafting.notation import letter
from drafting.style import Style
from drafting.views.scheme.hatching import hatch_plates
from drafting.views.scheme.linkwork import Linkwork
from drafting.views.scheme.scheme import axes, laid_out, name_points

from .lettered import LetteredCycle
from .strokes import dimension_overlap, dimension_stroke
from .thin_positions import thin_positions


def extremes(lettered: LetteredCycle, mu: float, style: Style) -> Figure:
    """At the thin position, the input's point and the output's have a prime."""
    thick, thin = lettered.solved.stroke_ends()
    mechanism = lettered.mechanism
    leading = dict.fromkeys([lettered.leading_point(mechanism.drive.link), lettered.output_point])
    followed = [name for name in leading if name and name not in mechanism.shapes[0]]
    work = Linkwork(thick, mu, style, [thin], hatched=True)
    work.names = [name for name in work.names if name in work.pins or name in followed]
    board = laid_out(work)
    lines = thin_positions(work, [thin], followed)
    board.shapes[:0] = lines  # first in the list, so that the thick position is drawn over them
    board.occupy(lines)
    axes(board, work)
    places = {name: complex(thin.points[name].r) / mu for name in followed}
    board.points += places.values()
    dimension_stroke(board, lettered, mu)
    dimension_overlap(board, lettered, mu)
    name_points(board, work, style.letter, work.names)
    for name, place in places.items():
        labels.label(board, (letter(name), "′"), place, style.letter)
    hatch_plates(board, work)
    return board.figure()
