"""The cycle sheet's drawings, for the note's page."""

from drafting.figure import Figure, column
from drafting.lettering.formula import typeset
from drafting.shapes import bounds
from drafting.style import NOTE
from drafting.views.cycle.diagrams import Diagrams
from drafting.views.cycle.hodograph import hodograph
from drafting.views.cycle.lettered import LetteredCycle
from drafting.views.cycle.positions import positions
from drafting.views.plans.plan import sketch
from drafting.views.scheme.scheme import reach
from sheets.kinds.common.plan_figure import plan_figure
from sheets.layout.note_page import MODEST_ROOM, TALL_ROOM, excess, filling, in_parts, largest, on_one_axis
from sheets.sheet import Sheet

from .extremes import is_sized_by_extremes
from .options import options_of
from .solving import lettered_cycle_of
from .velocity_plans import usual_extent

ACCELERATION_PLAN = "acceleration-plan-"  # the position's label follows, with x for its prime
LENGTH, HEIGHT = 102, 30  # mm, of the diagrams: with the farthest pole, they are as wide as the text
USUAL_PLAN = complex(36, 36)  # mm, without its lettering: three or four stand in a row
POSITIONS_ROOM = complex(TALL_ROOM.real, 155)  # a dozen positions in the usual room are a blot
LARGEST_PLAN = complex(130, 80)


def _velocity_plans(lettered: LetteredCycle) -> list[Figure]:
    """To one scale, so that they can be compared. A plan too large for the page is reduced, and says so."""
    polygons = {label: lettered.analysis(label).polygons["v"] for label in lettered.solved.shares}
    extents = {label: polygon.high - polygon.low for label, polygon in polygons.items()}
    common, plans = filling(usual_extent(extents.values()), USUAL_PLAN, margin=0j), []
    for label, polygon in polygons.items():
        lines, reduction = [lettered.words("position_n", label=label)], 1
        if (over := excess(extents[label] / common, LARGEST_PLAN)) > 1:
            reduction = int(over) + 1
            lines.append(f"(1:{reduction})")
        title = typeset(" ".join(lines), NOTE.mark)
        plans.append(column([title, sketch(polygon, common * reduction, NOTE)], 0.7 * NOTE.letter, 0.5))
    return in_parts(plans)


def figures(sheet: Sheet, view: str) -> list[Figure]:
    lettered, options = lettered_cycle_of(sheet.task, []), options_of(sheet.task)
    if view == "positions":
        traces, with_overlap = options.traces or (), is_sized_by_extremes(sheet.task)
        extent = reach(list(lettered.solved.poses.values()))
        return [
            largest(lambda mu: positions(lettered, mu, NOTE, traces, with_overlap), extent, POSITIONS_ROOM, TALL_ROOM)
        ]
    if view == "velocity-plans":
        return _velocity_plans(lettered)
    if view.startswith(ACCELERATION_PLAN):
        label = view.removeprefix(ACCELERATION_PLAN).replace("x", "′")
        return [plan_figure(lettered.analysis(label).polygons["a"])]
    if view == "diagrams":
        diagrams = Diagrams(lettered, LENGTH, HEIGHT)
        return on_one_axis([diagrams.single(order, NOTE) for order in range(3)])
    if view == "hodograph" and (point := options.hodograph):
        low, high = bounds([0j, *lettered.solved.fine_velocities(point).tolist()])
        return [largest(lambda mu: hodograph(lettered, point, mu, NOTE), high - low, MODEST_ROOM)]
    return []
