"""The forces sheet's drawings, for the note's page."""

from functools import partial

from drafting.figure import Figure
from drafting.style import NOTE
from drafting.views.forces import lever, plan
from drafting.views.forces.group import group_figure, group_reach
from drafting.views.forces.scheme import scheme_figure
from drafting.views.scheme.scheme import reach
from sheets.kinds.common.clear_dots import with_clear_dots
from sheets.kinds.common.plan_figure import PLANS, plan_figure
from sheets.layout.note_page import MODEST_ROOM, ROOM, largest
from sheets.sheet import Sheet

from . import names
from .solving import forces_of

# The arrows of the forces reach well beyond these.
LOADED_ROOM, INPUT_ROOM = complex(140, 100), complex(65, 60)
LOADED_LIMIT = complex(ROOM.real, 140)  # for the scheme and the lever, which carry every load at once


def figures(sheet: Sheet, view: str) -> list[Figure]:
    forces = forces_of(sheet.task)
    whole = reach([forces.pose])
    if view in PLANS:
        return [plan_figure(forces.analysis.polygons[PLANS[view]])]
    if view == "scheme":
        return [with_clear_dots(largest(partial(scheme_figure, forces, style=NOTE), whole, LOADED_ROOM, LOADED_LIMIT))]
    if view == names.LEVER.view:
        draw = partial(lever.lever_figure, forces, style=NOTE)
        return [largest(draw, lever.extent(forces.lever), LOADED_ROOM, LOADED_LIMIT)]
    for number, balance in enumerate(forces.groups, 1):
        if view == names.of_group(number).view:
            room = INPUT_ROOM if balance.group.kind == "input" else LOADED_ROOM
            # Links that are a single point have no length to take a scale from.
            extent = group_reach(forces, balance) or whole / 2
            return [with_clear_dots(largest(partial(group_figure, forces, balance, style=NOTE), extent, room))]
        for index, own in enumerate(balance.plans):
            if view == names.of_plan(number, index).view:
                draw = partial(plan.force_plan, forces, balance, own, style=NOTE)
                return [largest(draw, plan.extent(own), MODEST_ROOM)]
    return []
