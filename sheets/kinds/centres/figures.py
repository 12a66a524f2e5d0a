"""The centres sheet's drawings, for the note's page."""

from drafting.figure import Figure
from drafting.style import NOTE
from drafting.views.centres.centres import Centres
from sheets.kinds.common.clear_dots import with_clear_dots
from sheets.kinds.common.plan_figure import PLANS, plan_figure
from sheets.kinds.common.working_position import analysis_of
from sheets.layout.note_page import largest
from sheets.sheet import Sheet

SPREAD = 1.4  # times the mechanism's size: farther centres would leave it too small


def figures(sheet: Sheet, view: str) -> list[Figure]:
    analysis = analysis_of(sheet.task)
    if view in PLANS:
        return [plan_figure(analysis.polygons[PLANS[view]])]
    if view == "centres":
        centres = Centres(analysis, SPREAD)
        return [with_clear_dots(largest(lambda mu: centres.figure(mu, NOTE), centres.extent))]
    return []
