"""The note's chapter on the cycle."""

import cmath
import math

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.notation import letter
from drafting.views.cycle.comparison import comparison
from drafting.views.cycle.diagrams import Diagrams
from drafting.views.cycle.lettered import LetteredCycle
from drafting.views.cycle.velocities import velocities
from sheets.document.document import Note
from sheets.document.figures import show_view
from sheets.sheet import Sheet

from .extremes import is_sized_by_extremes
from .options import options_of
from .solving import lettered_cycle_of

MOST_COLUMNS = 8  # of values: more would not fit across the text


def _about_output(note: Note, lettered: LetteredCycle) -> list[Phrase]:
    steps, output = lettered.cycle.steps, lettered.cycle.output
    if output.point is None:
        return [note.phrase("note_cycle", steps=steps, link=output.link)]
    opening = note.phrase("note_cycle_point", steps=steps, point=letter(output.point))
    if output.axis is None:
        return [opening, note.phrase("note_along_path")]
    angle = lettered.words.size(round(math.degrees(cmath.phase(output.axis)), 6) % 360)
    return [opening, note.phrase("note_along_direction", angle=angle)]


def _write_overlap(note: Note, lettered: LetteredCycle) -> None:
    words, cycle = lettered.words, lettered.cycle
    if cycle.overlap is not None and (degrees := round(math.degrees(cycle.overlap), 6)):
        k = Symbol("K")
        note.say("note_overlap")
        note.formula(Symbol("θ"), ("180°·", Ratio((k, " − 1"), (k, " + 1"))), f"{words.size(degrees)}°")


def _write_stroke(note: Note, lettered: LetteredCycle) -> None:
    """Where the cycle starts, the output's stroke, and the time ratio."""
    words, cycle = lettered.words, lettered.cycle
    from_extreme = cycle.time_ratio and abs(cycle.extremes[0]) < 1e-6
    note.write(
        *_about_output(note, lettered),
        note.phrase("note_start_extreme" if from_extreme else "note_start_stated", first=cycle.first),
    )
    if cycle.stroke:
        note.say("note_stroke", value=lettered.stroke)
    if ratio := cycle.time_ratio:
        slow = math.degrees(abs(cycle.span)) * ratio / (1 + ratio)
        angles = Ratio(f"{words.number(slow)}°", f"{words.number(slow / ratio)}°")
        note.say("note_time_ratio")
        note.formula(Symbol("K"), angles, words.number(ratio))


def _write_coefficients(note: Note, lettered: LetteredCycle, diagrams: Diagrams) -> None:
    """How each diagram's coefficient follows from the one above it."""
    words, mu_t = lettered.words, Symbol("μ", "t")
    length = words.exact(diagrams.length)
    note.say(f"note_{lettered.solved.method}", length=length, first=diagrams.poles[1], second=diagrams.poles[2])
    note.formula(diagrams.coefficient(0))
    note.formula(
        mu_t,
        Ratio(Symbol("T"), Symbol("L")),
        Ratio(words.number(lettered.cycle.period), length),
        f"{words.number(diagrams.mu_t)} {words('per_mm', unit=words('s'))}",
    )
    for order in (1, 2):
        note.formula(
            Symbol("μ", lettered.symbols[order].base),
            Ratio(Symbol("μ", lettered.symbols[order - 1].base), (mu_t, "·", Symbol("h", str(order)))),
            Ratio(words.number(diagrams.mu[order - 1]), f"{words.number(diagrams.mu_t)}·{diagrams.poles[order]}"),
            f"{words.number(diagrams.mu[order])} {words('per_mm', unit=words.bracketed(lettered.units[order]))}",
        )


def write(note: Note, sheet: Sheet) -> None:
    lettered = lettered_cycle_of(sheet.task, [])
    words = lettered.words
    note.heading(sheet.document)
    _write_stroke(note, lettered)
    if is_sized_by_extremes(sheet.task):
        _write_overlap(note, lettered)
    show_view(note, sheet, "positions", words("positions"))
    for table in velocities(lettered, MOST_COLUMNS):
        note.table(table)
    show_view(note, sheet, "velocity-plans", words("plans_v"))
    _write_coefficients(note, lettered, Diagrams(lettered, sheet.scales["length"], sheet.scales["height"]))
    show_view(note, sheet, "diagrams", words("diagrams"))
    if point := options_of(sheet.task).hodograph:
        show_view(note, sheet, "hodograph", (words("hodograph"), " ", letter(point)))
    note.say("note_comparison")
    note.table(comparison(lettered))
