"""The plans sheet's drawings, for the note's page."""

from drafting.figure import Figure
from drafting.style import NOTE
from drafting.views.cycle.extremes import extremes
from drafting.views.plans import coriolis
from drafting.views.scheme import structure
from drafting.views.scheme.scheme import reach, scheme
from sheets.kinds.common.found_sizes import found_sizes
from sheets.kinds.common.plan_figure import PLANS, plan_figure
from sheets.kinds.common.working_position import analysis_of
from sheets.kinds.cycle.extremes import extremes_cycle
from sheets.layout.note_page import in_parts, largest
from sheets.sheet import Sheet

GROUP_SIZE = 36.0  # mm across a group of the structure: three stand in a row


def figures(sheet: Sheet, view: str) -> list[Figure]:
    analysis = analysis_of(sheet.task)
    if view in PLANS:
        return [plan_figure(analysis.polygons[PLANS[view]])]
    if view == "scheme":
        found = found_sizes(sheet.task.statement.found)
        return [largest(lambda mu: scheme(analysis, mu, NOTE, found), reach([analysis.pose]))]
    if view == "extremes":
        lettered = extremes_cycle(sheet.task)
        return [largest(lambda mu: extremes(lettered, mu, NOTE), reach(lettered.solved.stroke_ends()))]
    if view == "structure":
        return in_parts(structure.groups(analysis, NOTE, GROUP_SIZE), align=0.0)
    if view == "coriolis":
        return in_parts(coriolis.rules(analysis, NOTE))
    return []
