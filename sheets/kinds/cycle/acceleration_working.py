"""The cycle's acceleration plans in the note, and the values that they give."""

import math

from drafting.lettering.formula import Phrase, Symbol
from drafting.notation import of_link
from drafting.tables import Table
from drafting.views.cycle.lettered import LetteredCycle
from drafting.views.plans.analysis import LetteredAnalysis
from sheets.document.document import Note
from sheets.document.figures import view_ids
from sheets.kinds.common.referring import refer_to_table, refer_to_view
from sheets.sheet import Sheet
from solver.linkage.terms import Site

from .views import acceleration_view

MOST_POSITIONS = 5  # in one table: more would not fit across the text


def _size(analysis: LetteredAnalysis, site: Site) -> float:
    return abs(analysis.vector("a", site)) if site in analysis.construction.states else 0.0


def _table(lettered: LetteredCycle, labels: list[str]) -> Table:
    words, shown = lettered.words, lettered.analysis(lettered.shown)
    analyses = [lettered.analysis(label) for label in labels]
    rows: list[list[Phrase]] = []
    for site in shown.moving_sites:
        name = Symbol("a", shown.notation.point(site)), f", {words('m/s2')}"
        rows.append([name, *(words.value(_size(analysis, site)) for analysis in analyses)])
    for link in lettered.mechanism.links:
        if any(rates := [analysis.rate("ε", link) for analysis in analyses]):
            rows.append([(of_link("ε", link), f", {words('rad/s2')}"), *map(words.value, rates)])
    head = [[words("cycle_quantity")], *([words("position_n", label=label)] for label in labels)]
    return Table(words("cycle_accelerations"), head, rows)


def write_accelerations(note: Note, lettered: LetteredCycle, sheet: Sheet) -> None:
    words, drawn = note.words, view_ids(sheet, acceleration_view(""))
    labels = [label for label in lettered.solved.shares if acceleration_view(label) in drawn]
    if not labels:
        return
    note.heading(words("cycle_plans_a"), 2)
    note.say("cycle_acceleration_rule")
    for label in labels:
        title, scale = words("plan_a_at", label=label), words.coefficient("a", sheet.scales[f"a{label}"], "m/s2")
        refer_to_view(note, sheet, acceleration_view(label), title, "cycle_plan_a_figure", label=label, scale=scale)
    count = math.ceil(len(labels) / MOST_POSITIONS)
    for part in range(count):
        own = labels[len(labels) * part // count : len(labels) * (part + 1) // count]
        refer_to_table(note, _table(lettered, own), "cycle_accelerations_table")
