"""The table that sets the diagrams against the plans."""

import math

import numpy as np

from ..lettering.formula import Phrase, Symbol
from ..tables import Table
from .tour import Tour


def _readings(tour: Tour, order: int) -> list[list[str]]:
    """The plan's value, the diagram's and their difference at each position, to one number of places.

    Where the plan gives next to nothing, per cents mean nothing.
    """
    curve, exact, words = tour.curves[order], tour.exact[order], tour.words
    shares, most = np.array(list(tour.shares.values())), float(abs(exact).max())
    places = 3 - math.floor(math.log10(most)) if most > 1e-9 * abs(tour.exact.r).max() / tour.cycle.period**order else 0
    found = []
    for share, *values in zip(shares, exact.tolist(), curve.line.at(shares).tolist()):
        value, drawn = (round(x, places) for x in values)
        shown = [words.fixed(x, max(places, 0)) for x in (value, drawn)]
        if not curve.x[0] - 1e-9 <= share <= curve.x[-1] + 1e-9:
            found.append([shown[0], "–", "–"])
        else:
            found.append(
                [*shown, words.fixed(round(100 * abs(drawn / value - 1), 1)) if abs(value) > 0.01 * most else "–"]
            )
    return found


def comparison(tour: Tour) -> Table:
    words, cycle = tour.words, tour.cycle
    head: list[list[Phrase]] = [[words("position")]]
    rows: list[list[Phrase]] = [[label] for label in tour.shares]
    turns, link = tour.mechanism.turns, str(tour.mechanism.drive.link)
    head.append([(Symbol("φ", link), ",") if turns else "s,", words("degrees" if turns else "mm")])
    head.append([(tour.symbols[0], ","), words(tour.units[0])])
    for row, share, travel in zip(rows, tour.shares.values(), tour.exact.r.tolist()):
        at = cycle.start + cycle.span * share
        row += [
            words.fixed(round(math.degrees(at), 1) % 360 if turns else at * 1000),
            words.number(travel if abs(travel) > 1e-9 * abs(tour.exact.r).max() else 0.0),
        ]
    for order in (1, 2):
        name = (tour.symbols[order], f", {words(tour.units[order])}")
        head += [[name, words("by_plan")], [name, words("by_diagram")], ["Δ,", "%"]]
        for row, cells in zip(rows, _readings(tour, order)):
            row += cells
    return Table(words("comparison_table"), head, rows)
