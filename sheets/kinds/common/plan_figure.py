"""A velocity or acceleration plan as a figure of the note."""

from drafting.figure import Figure
from drafting.style import NOTE
from drafting.views.plans.plan import plan
from drafting.views.plans.polygon import Polygon
from sheets.layout.note_page import largest

PLANS = {"velocity-plan": "v", "acceleration-plan": "a"}  # the quantity of each view
PLAN_ROOM = complex(155, 105)  # the rest is for its details and remarks


def plan_figure(polygon: Polygon) -> Figure:
    return largest(lambda mu: plan(polygon, mu, NOTE, first_detail=1), polygon.high - polygon.low, PLAN_ROOM)
