"""The note's chapter on the cycle."""

import cmath
import math

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.notation import letter, of_link
from drafting.views.cycle.diagrams import Diagrams
from drafting.views.cycle.lettered import LetteredCycle
from drafting.views.cycle.velocities import velocities
from sheets.document.document import Note
from sheets.kinds.common.referring import refer_to_table, refer_to_view
from sheets.sheet import Sheet

from .acceleration_working import write_accelerations
from .comparison_working import write_comparison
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
        slower, faster = (Symbol("φ", words(f"cycle_index_{stroke}")) for stroke in ("slow", "fast"))
        meanings = [(slower, words("cycle_where_slow")), (faster, words("cycle_where_fast"))]
        note.formula(Symbol("K"), Ratio(slower, faster), angles, words.number(ratio), where=meanings)


def _write_period(note: Note, lettered: LetteredCycle) -> None:
    words, cycle, link = note.words, lettered.cycle, lettered.mechanism.drive.link
    travel, speed, motion = Symbol("S"), of_link("v", link), "slide"
    span = words.value(abs(cycle.span))
    if lettered.mechanism.turns:
        travel, speed, motion = Symbol("Φ"), of_link("ω", link), "turn"
        if cycle.closed:
            span = f"{round(abs(cycle.span) / math.pi)}·π"
    note.say("cycle_period")
    note.formula(
        Symbol("T"),
        Ratio(travel, speed),
        Ratio(span, words.value(abs(cycle.speed))),
        words.amount(cycle.period, "s"),
        where=[(travel, words(f"cycle_where_{motion}")), (speed, words(f"cycle_where_{motion}_speed"))],
    )


def _write_coefficients(note: Note, lettered: LetteredCycle, diagrams: Diagrams) -> None:
    """How each diagram's coefficient follows from the one above it."""
    words, mu_t = lettered.words, Symbol("μ", "t")
    note.say("cycle_time_scale", scale=diagrams.coefficient(0))
    note.formula(
        mu_t,
        Ratio(Symbol("T"), Symbol("L")),
        Ratio(words.number(lettered.cycle.period), words.exact(diagrams.length)),
        f"{words.number(diagrams.mu_t)} {words('per_mm', unit=words('s'))}",
        where=[(Symbol("L"), words("cycle_where_length"))],
    )
    note.say(f"note_{lettered.solved.method}")
    for order in (1, 2):
        pole = Symbol("h", str(order))
        note.say(f"cycle_scale_{order}")
        note.formula(
            Symbol("μ", lettered.symbols[order].base),
            Ratio(Symbol("μ", lettered.symbols[order - 1].base), (mu_t, "·", pole)),
            Ratio(words.number(diagrams.mu[order - 1]), f"{words.number(diagrams.mu_t)}·{diagrams.poles[order]}"),
            f"{words.number(diagrams.mu[order])} {words('per_mm', unit=words.bracketed(lettered.units[order]))}",
            where=[(pole, words(f"cycle_where_pole_{order}", length=diagrams.poles[order]))],
        )


def _write_velocities(note: Note, lettered: LetteredCycle, sheet: Sheet) -> None:
    words = note.words
    note.heading(words("plans_v"), 2)
    note.say("cycle_velocity_rule")
    refer_to_view(note, sheet, "velocity-plans", words("plans_v"), "cycle_plans_v_figure")
    for index, table in enumerate(velocities(lettered, MOST_COLUMNS)):
        refer_to_table(note, table, "cycle_more_velocities" if index else "cycle_velocities_table")
    if point := options_of(sheet.task).hodograph:
        title = words("hodograph"), " ", letter(point)
        refer_to_view(note, sheet, "hodograph", title, "cycle_hodograph_figure", point=letter(point))


def _conclude(note: Note, lettered: LetteredCycle) -> None:
    words, cycle = note.words, lettered.cycle
    if cycle.stroke:
        note.conclusions.append(note.phrase("note_stroke", value=lettered.stroke))
    if cycle.time_ratio:
        note.conclusions.append(note.phrase("cycle_conclusion_ratio", ratio=words.number(cycle.time_ratio)))
    speed, acceleration = (
        words.amount(max(abs(reading.by_plan) for reading in lettered.solved.readings(order)), lettered.units[order])
        for order in (1, 2)
    )
    note.conclusions.append(
        note.phrase(
            "cycle_conclusion_greatest",
            v=lettered.symbols[1],
            a=lettered.symbols[2],
            speed=speed,
            acceleration=acceleration,
        )
    )


def write(note: Note, sheet: Sheet) -> None:
    lettered, words = lettered_cycle_of(sheet.task, []), note.words
    note.heading(sheet.document)
    note.heading(words("positions"), 2)
    _write_stroke(note, lettered)
    if is_sized_by_extremes(sheet.task):
        _write_overlap(note, lettered)
    refer_to_view(note, sheet, "positions", words("positions"), "cycle_positions_figure", label=lettered.shown)
    _write_velocities(note, lettered, sheet)
    write_accelerations(note, lettered, sheet)
    note.heading(words("diagrams"), 2)
    _write_period(note, lettered)
    _write_coefficients(note, lettered, Diagrams(lettered, sheet.scales["length"], sheet.scales["height"]))
    refer_to_view(note, sheet, "diagrams", words("diagrams"), "cycle_diagrams_figure")
    _conclude(note, lettered)
    write_comparison(note, lettered)
