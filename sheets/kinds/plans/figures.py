"""The plans sheet's drawings, for the note's page."""

import math
from itertools import combinations

from drafting.figure import Figure
from drafting.shapes import Circle, Shape
from drafting.style import NOTE, Layer
from drafting.views.cycle.extremes import extremes
from drafting.views.plans import coriolis
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.views.scheme import structure
from drafting.views.scheme.measures import Found
from drafting.views.scheme.scheme import reach, scheme
from sheets.kinds.common.found_sizes import found_sizes
from sheets.kinds.common.plan_figure import PLANS, plan_figure
from sheets.kinds.common.working_position import analysis_of
from sheets.kinds.cycle.extremes import extremes_cycle
from sheets.layout.note_page import ROOM, TALL_ROOM, filling, in_parts, largest
from sheets.sheet import Sheet

GROUP_SIZE = 36.0  # mm across a group of the structure: three stand in a row
LEAST_DOT = 1.1 * NOTE.thick  # mm of radius: a smaller dot is lost in the line of its link
SHORT_LINK = 4 * NOTE.letter  # mm: a shorter one has no room for its letters and its arrows


def _with_clear_dots(figure: Figure) -> Figure:
    def widened(shape: Shape) -> Shape:
        if isinstance(shape, Circle) and shape.layer is Layer.JOINTS and shape.filled:
            return shape._replace(radius=max(shape.radius, LEAST_DOT))
        return shape

    return figure._replace(shapes=[widened(shape) for shape in figure.flat()], parts=())


def _scheme(analysis: LetteredAnalysis, found: Found) -> Figure:
    """It takes more of the page where the usual room would crowd its shortest link."""
    extent, mechanism = reach([analysis.pose]), analysis.mechanism
    spans = [
        abs(first - second)
        for shape in mechanism.shapes.values()
        for first, second in combinations([place for name, place in shape.items() if mechanism.is_joint(name)], 2)
    ]
    is_crowded = min(filter(None, spans), default=math.inf) / filling(extent, ROOM) < SHORT_LINK
    room = TALL_ROOM if is_crowded else ROOM
    return _with_clear_dots(largest(lambda mu: scheme(analysis, mu, NOTE, found), extent, room, limit=room))


def figures(sheet: Sheet, view: str) -> list[Figure]:
    analysis = analysis_of(sheet.task)
    if view in PLANS:
        return [plan_figure(analysis.polygons[PLANS[view]])]
    if view == "scheme":
        return [_scheme(analysis, found_sizes(sheet.task.statement.found))]
    if view == "extremes":
        lettered = extremes_cycle(sheet.task)
        return [largest(lambda mu: extremes(lettered, mu, NOTE), reach(lettered.solved.stroke_ends()))]
    if view == "structure":
        return in_parts(structure.groups(analysis, NOTE, GROUP_SIZE), align=0.0)
    if view == "coriolis":
        return in_parts(coriolis.rules(analysis, NOTE))
    return []
