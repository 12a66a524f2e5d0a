"""The diagrams set against the plans in the note, with the reason for each large difference."""

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.views.cycle.comparison import comparison
from drafting.views.cycle.lettered import LetteredCycle
from drafting.words import rounded
from sheets.document.document import Note
from sheets.document.omml import Fenced
from sheets.kinds.common.referring import refer_to_table
from solver.linkage.differences import Cause, Difference, large_differences, worst_miss
from solver.linkage.differentiation import TOLERATED
from solver.machine.working_stroke import is_first_stroke_working

UNSEEN = 5e-4  # of the largest value: a lesser miss is lost in the rounding of the table


def _signs(note: Note, lettered: LetteredCycle) -> Phrase:
    cycle = lettered.cycle
    if not cycle.output.is_linear:
        return note.phrase("cycle_signs_angular")
    if not cycle.time_ratio:
        return note.phrase("cycle_signs_linear", way=note.phrase("cycle_way_start", first=cycle.first))
    first, last = lettered.solved.extreme_labels
    key = "cycle_way_working" if is_first_stroke_working(cycle) else "cycle_way_between"
    return note.phrase("cycle_signs_linear", way=note.phrase(key, first=first, last=last))


def _reason(note: Note, lettered: LetteredCycle, order: int, alike: list[Difference]) -> Phrase:
    """For differences of one cause, with the numbers of the worst."""
    words, unit = note.words, lettered.units[order]
    worst = max(alike, key=lambda own: round(own.miss / abs(own.value), 6))
    before, middle, after = (words.amount(lettered.sense * value, unit) for value in worst.course)
    labels = ", ".join(own.label for own in alike)
    return note.phrase(
        f"cycle_cause_{worst.cause.value}",
        name=lettered.symbols[order],
        positions=words("cycle_at_several" if len(alike) > 1 else "cycle_at_one", labels=labels),
        label=worst.label,
        miss=words.amount(worst.miss, unit),
        share=words.fixed(100 * worst.miss / worst.largest),
        before=before,
        middle=middle,
        after=after,
    )


def _write_reasons(note: Note, lettered: LetteredCycle) -> None:
    limit = note.words.exact(100 * TOLERATED)
    found = {order: large_differences(lettered.solved, order) for order in (1, 2)}
    if not any(found.values()):
        note.say("cycle_all_close", limit=limit)
        return
    note.write(note.phrase("cycle_some_far", limit=limit), leads=True)
    for order, differences in found.items():
        for cause in Cause:
            if alike := [own for own in differences if own.cause is cause]:
                note.write(_reason(note, lettered, order, alike))


def _write_worst_miss(note: Note, lettered: LetteredCycle, drawn: Symbol, exact: Symbol) -> None:
    """Against the greatest value, since a relative difference says little of a small one."""
    words, miss = note.words, worst_miss(lettered.solved)
    if miss is None or miss.share < UNSEEN:
        note.conclusions.append(note.phrase("cycle_conclusion_agree"))
        return
    by_diagram, by_plan = (rounded(lettered.sense * value) for value in (miss.by_diagram, miss.by_plan))
    share = words.number(100 * abs(by_diagram - by_plan) / rounded(miss.largest))
    difference = words.number(by_diagram), " + " if by_plan < 0 else " − ", words.number(abs(by_plan))
    reduced, largest = Symbol("Δ", words("cycle_index_reduced")), Symbol("x", "max")
    note.say("cycle_worst_miss", name=lettered.symbols[miss.order], label=miss.label)
    note.formula(
        reduced,
        (Ratio(Fenced("|", (drawn, " − ", exact), "|"), largest), "·100 %"),
        (Ratio(Fenced("|", difference, "|"), words.number(miss.largest)), "·100 %"),
        f"{share} %",
        where=[(largest, words("cycle_where_largest", unit=words(lettered.units[miss.order])))],
    )
    note.conclusions.append(note.phrase("cycle_conclusion_diagrams", share=share))


def write_comparison(note: Note, lettered: LetteredCycle, has_every_plan: bool) -> None:
    words = note.words
    drawn, exact = (Symbol("x", words(f"cycle_index_{source}")) for source in ("diagram", "plan"))
    note.heading(words("cycle_comparison"), 2)
    note.say("note_comparison")
    note.formula(
        Symbol("Δ"),
        (Fenced("|", Ratio((drawn, " − ", exact), exact), "|"), "·100 %"),
        where=[(drawn, words("cycle_where_diagram")), (exact, words("cycle_where_plan"))],
    )
    if not has_every_plan:
        note.say("cycle_plans_computed")
    refer_to_table(note, comparison(lettered), "cycle_comparison_table", signs=_signs(note, lettered))
    _write_reasons(note, lettered)
    _write_worst_miss(note, lettered, drawn, exact)
