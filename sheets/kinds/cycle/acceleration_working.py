"""The cycle's acceleration plans in the note, and the values that they give."""

import cmath

from drafting.lettering.formula import Phrase, Symbol
from drafting.notation import of_link
from drafting.tables import Table
from drafting.views.cycle.lettered import LetteredCycle
from drafting.views.plans.analysis import LetteredAnalysis
from sheets.document.document import Note
from sheets.document.figures import view_ids
from sheets.kinds.common.referring import refer_to_table, refer_to_view
from sheets.kinds.common.working_position import analysis_of
from sheets.sheet import Sheet
from solver.linkage.terms import Site

from .views import acceleration_view

SAME_VECTOR = 1e-5  # of its size: no printed figure differs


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


def _repeats_working_plan(lettered: LetteredCycle, sheet: Sheet, label: str) -> bool:
    """The chapter on the plans has drawn it, unless the input speeds up there."""
    if lettered.solved.around_working() != [label]:
        return False
    working, own = analysis_of(sheet.task), lettered.analysis(label)
    return set(own.moving_sites) == set(working.moving_sites) and all(
        cmath.isclose(own.vector("a", site), working.vector("a", site), rel_tol=SAME_VECTOR)
        for site in own.moving_sites
    )


def write_accelerations(note: Note, lettered: LetteredCycle, sheet: Sheet) -> list[str]:
    """Returns the positions that have a plan."""
    words, drawn = note.words, view_ids(sheet, acceleration_view(""))
    labels = [label for label in lettered.solved.shares if acceleration_view(label) in drawn]
    if not labels:
        return []
    note.heading(words("cycle_plans_a"), 2)
    note.say("cycle_acceleration_rule")
    for label in labels:
        title, scale = words("plan_a_at", label=label), words.coefficient("a", sheet.scales[f"a{label}"], "m/s2")
        if _repeats_working_plan(lettered, sheet, label):
            note.say("cycle_plan_a_above", label=label, section=words("plan_a"), scale=scale)
        else:
            refer_to_view(note, sheet, acceleration_view(label), title, "cycle_plan_a_figure", label=label, scale=scale)
    refer_to_table(note, _table(lettered, labels), "cycle_accelerations_table")
    return labels
