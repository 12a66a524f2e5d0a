"""The note's chapter on the cycle."""

import math

from drafting.lettering.formula import Ratio, Symbol
from drafting.notation import letter, of_link
from drafting.views.cycle.diagrams import Diagrams
from drafting.views.cycle.lettered import LetteredCycle
from drafting.views.cycle.velocities import velocities_by_kind
from sheets.document.document import Note
from sheets.document.figures import view_ids
from sheets.document.omml import Fenced
from sheets.kinds.common.referring import refer_to_table, refer_to_view
from sheets.sheet import Sheet

from .acceleration_working import write_accelerations
from .comparison_working import write_comparison
from .options import options_of
from .solving import lettered_cycle_of
from .strokes_working import stroke_sentence, write_positions
from .velocity_plans import has_outsize_plan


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
        Ratio(travel, Fenced("|", speed, "|") if cycle.speed < 0 else speed),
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
    if view_ids(sheet, "velocity-plans"):
        key = "cycle_plans_v_outsize" if has_outsize_plan(lettered) else "cycle_plans_v_figure"
        scale = words.coefficient("v", sheet.scales["v"], "m/s")
        refer_to_view(note, sheet, "velocity-plans", words("plans_v"), key, scale=scale)
    of_points, of_links = velocities_by_kind(lettered)
    refer_to_table(note, of_points, "cycle_speeds_table")
    refer_to_table(note, of_links, "cycle_rates_table")
    if point := options_of(sheet.task).hodograph:
        title = words("hodograph"), " ", letter(point)
        refer_to_view(note, sheet, "hodograph", title, "cycle_hodograph_figure", point=letter(point))


def _conclude(note: Note, lettered: LetteredCycle) -> None:
    words, cycle = note.words, lettered.cycle
    if cycle.stroke:
        note.conclusions.append(stroke_sentence(note, lettered))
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
    write_positions(note, lettered, sheet)
    _write_velocities(note, lettered, sheet)
    planned = write_accelerations(note, lettered, sheet)
    note.heading(words("diagrams"), 2)
    _write_period(note, lettered)
    _write_coefficients(note, lettered, Diagrams(lettered, sheet.scales["length"], sheet.scales["height"]))
    refer_to_view(note, sheet, "diagrams", words("diagrams"), "cycle_diagrams_figure")
    _conclude(note, lettered)
    write_comparison(note, lettered, has_every_plan=len(planned) == len(lettered.solved.shares))
