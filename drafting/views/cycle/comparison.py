"""The table that sets the diagrams against the plans."""

import math

import numpy as np

from drafting.lettering.formula import Phrase, Symbol
from drafting.tables import Table
from drafting.words import rounded
from solver.linkage.differentiation import readings

from .tour import Tour

NEAR_ZERO = 0.05  # of the column's median, which one large value does not move


def _readings(tour: Tour, order: int) -> list[list[str]]:
    """The plan's value, the diagram's and their difference at each position.

    Where the plan gives next to nothing, per cents mean nothing.
    """
    words, cycle = tour.words, tour.cycle
    exact = cycle.clean(order, tour.exact[order])
    ordinates = readings(tour.curves[order], np.array(list(tour.shares.values())))
    least = NEAR_ZERO * float(np.median(abs(exact)))
    found = []
    for value, ordinate in zip(exact.tolist(), ordinates.tolist()):
        if math.isnan(ordinate):
            found.append([words.number(value), "–", "–"])
            continue
        drawn = float(cycle.clean(order, ordinate))
        difference = _difference(tour, value, drawn) if abs(value) > least else "–"
        found.append([words.number(value), words.number(drawn), difference])
    return found


def _difference(tour: Tour, value: float, drawn: float) -> str:
    """In per cent, from the values as they are printed, so that a calculator agrees."""
    return tour.words.fixed(round(100 * abs(rounded(drawn) / rounded(value) - 1), 1))


def _input_positions(tour: Tour) -> list[str]:
    """In degrees or mm, to as many places as tell the steps apart."""
    cycle, turns = tour.cycle, tour.mechanism.turns
    factor = math.degrees(1) if turns else 1000
    step = abs(cycle.span) * factor / cycle.steps
    places = max(1, 1 - math.floor(math.log10(step) + 1e-9))
    values = [round((cycle.start + cycle.span * share) * factor, places) for share in tour.shares.values()]
    return [tour.words.fixed(value % 360 if turns else value, places) for value in values]


def comparison(tour: Tour) -> Table:
    words, cycle = tour.words, tour.cycle
    head: list[list[Phrase]] = [[words("position")]]
    rows: list[list[Phrase]] = [[label] for label in tour.shares]
    turns, link = tour.mechanism.turns, str(tour.mechanism.drive.link)
    head.append([(Symbol("φ", link), ",") if turns else "s,", words("degrees" if turns else "mm")])
    head.append([(tour.symbols[0], ","), words(tour.units[0])])
    for row, at, travel in zip(rows, _input_positions(tour), cycle.clean(0, tour.exact.r).tolist()):
        row += [at, words.number(travel)]
    for order in (1, 2):
        name = (tour.symbols[order], f", {words(tour.units[order])}")
        head += [[name, words("by_plan")], [name, words("by_diagram")], ["Δ,", "%"]]
        for row, cells in zip(rows, _readings(tour, order)):
            row += cells
    return Table(words("comparison_table"), head, rows)
