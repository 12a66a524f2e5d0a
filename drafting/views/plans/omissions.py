"""What is too short to mark on a plan at its scale, and the lines under the plan that say so."""

from drafting.figure import Figure, column
from drafting.lettering.formula import Phrase, separated, typeset

from .polygon import Leg, Polygon, Tip

TIGHT = 2.0  # mm: tips closer than this cannot be read apart
NARROWEST = 16  # letter heights: a remark may be this wide under the narrowest plan


def short_parts(polygon: Polygon, mu: float) -> dict[Leg, Tip]:
    """Each part of a chain that is too short to read, with the node that goes unmarked for it."""
    nodes = {tip.name: tip for tip in polygon.tips if tip.site is None and tip.name != polygon.pole}
    found = {}
    for leg in polygon.legs:
        own = [nodes[name] for name in leg.ends if name in nodes]
        if own and 0 < polygon.analysis.magnitude(leg.term) < TIGHT * mu:
            found[leg] = own[-1]
    return found


def nearly_at_rest(polygon: Polygon, mu: float, within: float) -> list[Tip]:
    """The tips of moving points that lie within so many millimetres of the pole."""
    return [tip for tip in polygon.tips if tip.site and 0 < abs(tip.place) < within * mu]


def vector_names(polygon: Polygon, tips: list[Tip]) -> list[Phrase]:
    return [polygon.notation.absolute(polygon.quantity, tip.site) for tip in tips if tip.site]


def with_remark(drawing: Figure, opening: str, names: list[Phrase], height: float) -> Figure:
    """The names under the drawing, in lines no wider than it."""
    if not names:
        return drawing
    width = max(drawing.size.real, NARROWEST * height)
    *others, last = dict.fromkeys(names)
    lines: list[list[Phrase]] = [[opening]]
    for word in [*((name, ",") for name in others), last]:
        if typeset(separated([*lines[-1], word], " "), height).size.real > width:
            lines.append([])
        lines[-1].append(word)
    remark = column([typeset(separated(line, " "), height) for line in lines], 0.5 * height, 0.5)
    return column([drawing, remark], height, 0.5)
