"""The table that sets the diagrams against the plans."""

import math

from drafting.lettering.formula import Phrase, Symbol
from drafting.tables import Table
from drafting.words import Words, rounded
from solver.linkage.cycle_analysis import Reading

from .lettered import LetteredCycle

BLANK = "–"


def _cells(reading: Reading, words: Words, sense: float) -> list[str]:
    """The plan's value, the diagram's, and their difference in per cent."""
    by_plan = words.number(sense * reading.by_plan)
    if reading.by_diagram is None:
        return [by_plan, BLANK, BLANK]
    by_diagram = words.number(sense * reading.by_diagram)
    if reading.near_zero:
        return [by_plan, by_diagram, BLANK]
    # From the values as they are printed, so that a calculator agrees.
    difference = 100 * abs(rounded(reading.by_diagram) / rounded(reading.by_plan) - 1)
    return [by_plan, by_diagram, words.fixed(round(difference, 1))]


def _input_positions(lettered: LetteredCycle) -> list[str]:
    """In degrees or mm, to as many places as tell the steps apart."""
    cycle, turns = lettered.cycle, lettered.mechanism.turns
    factor = math.degrees(1) if turns else 1000
    step = abs(cycle.span) * factor / cycle.steps
    places = max(1, 1 - math.floor(math.log10(step) + 1e-9))
    values = [round(position * factor, places) for position in lettered.solved.input_positions.tolist()]
    if turns:
        values = [value % 360 for value in values]
    return [lettered.words.fixed(value, places) for value in values]


def _input_head(lettered: LetteredCycle) -> list[Phrase]:
    if lettered.mechanism.turns:
        return [(Symbol("φ", str(lettered.mechanism.drive.link)), ","), lettered.words("degrees")]
    return ["s,", lettered.words("mm")]


def comparison(lettered: LetteredCycle) -> Table:
    words, solved, sense = lettered.words, lettered.solved, lettered.sense
    head: list[list[Phrase]] = [
        [words("position")],
        _input_head(lettered),
        [(lettered.symbols[0], ","), words(lettered.units[0])],
    ]
    rows: list[list[Phrase]] = [
        [label, position, words.number(sense * displacement)]
        for label, position, displacement in zip(solved.shares, _input_positions(lettered), solved.displacements)
    ]
    for order in (1, 2):
        name = (lettered.symbols[order], f", {words(lettered.units[order])}")
        head += [[name, words("by_plan")], [name, words("by_diagram")], ["Δ,", "%"]]
        for row, reading in zip(rows, solved.readings(order)):
            row += _cells(reading, words, sense)
    return Table(words("comparison_table"), head, rows)
