"""The diagrams set against the plans in the note, with the reason for each large difference."""

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.views.cycle.comparison import comparison
from drafting.views.cycle.lettered import LetteredCycle
from sheets.document.document import Note
from sheets.document.omml import Fenced
from sheets.kinds.common.referring import refer_to_table
from solver.linkage.differences import Cause, Difference, large_differences
from solver.linkage.differentiation import TOLERATED, discrepancy


def _sense(lettered: LetteredCycle) -> float:
    """What turns a diagram's ordinate into the note's value: all its angles are positive anticlockwise."""
    return 1.0 if lettered.cycle.output.is_linear else lettered.cycle.sign


def _signs(note: Note, lettered: LetteredCycle) -> Phrase:
    if lettered.cycle.output.is_linear:
        return note.phrase("cycle_signs_linear")
    return note.phrase("cycle_signs_angular" if _sense(lettered) > 0 else "cycle_signs_reversed")


def _reason(note: Note, lettered: LetteredCycle, order: int, alike: list[Difference]) -> Phrase:
    """For differences of one cause, with the numbers of the worst."""
    words, unit = note.words, lettered.units[order]
    worst = max(alike, key=lambda own: round(own.miss / abs(own.value), 6))
    before, middle, after = (words.amount(_sense(lettered) * value, unit) for value in worst.course)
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
    note.say("cycle_some_far", limit=limit)
    for order, differences in found.items():
        for cause in Cause:
            if alike := [own for own in differences if own.cause is cause]:
                note.write(_reason(note, lettered, order, alike))


def write_comparison(note: Note, lettered: LetteredCycle) -> None:
    words = note.words
    drawn, exact = (Symbol("x", words(f"cycle_index_{source}")) for source in ("diagram", "plan"))
    note.heading(words("cycle_comparison"), 2)
    note.say("note_comparison")
    note.formula(
        Symbol("Δ"),
        (Fenced("|", Ratio((drawn, " − ", exact), exact), "|"), "·100 %"),
        where=[(drawn, words("cycle_where_diagram")), (exact, words("cycle_where_plan"))],
    )
    table = comparison(lettered, _sense(lettered))
    refer_to_table(note, table, "cycle_comparison_table", signs=_signs(note, lettered))
    _write_reasons(note, lettered)
    share = 100 * discrepancy(lettered.cycle, lettered.solved.method)
    note.conclusions.append(note.phrase("cycle_conclusion_diagrams", share=words.fixed(round(share, 1))))
