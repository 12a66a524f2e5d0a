"""The note's chapter on the cycle."""

import math
from typing import NamedTuple

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.notation import letter, of_link
from drafting.tables import Table
from drafting.views.cycle.comparison import comparison
from drafting.views.cycle.diagrams import Diagrams
from drafting.views.cycle.lettered import LetteredCycle
from sheets.document.document import Note
from sheets.document.figures import show_view
from sheets.sheet import Sheet

from .options import options_of
from .solving import lettered_cycle_of

MOST_COLUMNS = 8  # of values: more would not fit across the text


class _Column(NamedTuple):
    symbol: Phrase
    unit: str
    values: list[float]  # one for each position


def _write_stroke(note: Note, lettered: LetteredCycle) -> None:
    """Where the cycle starts, the output's stroke, and the time ratio."""
    words, cycle = lettered.words, lettered.cycle
    from_extreme = cycle.time_ratio and abs(cycle.extremes[0]) < 1e-6
    note.write(
        note.phrase("note_cycle", steps=cycle.steps, link=cycle.output.link),
        note.phrase("note_start_extreme" if from_extreme else "note_start_stated"),
    )
    if cycle.stroke:
        note.say("note_stroke", value=lettered.stroke)
    if ratio := cycle.time_ratio:
        slow = math.degrees(abs(cycle.span)) * ratio / (1 + ratio)
        angles = Ratio(f"{words.number(slow)}°", f"{words.number(slow / ratio)}°")
        note.say("note_time_ratio")
        note.formula(Symbol("K"), angles, words.number(ratio))


def _velocity_columns(lettered: LetteredCycle) -> list[_Column]:
    """Of each named point that moves, and of each link that turns."""
    solved, shown = lettered.solved, lettered.analysis(lettered.shown)
    columns = []
    for site in shown.moving_sites:
        if site.point in lettered.mechanism.owners:
            columns.append(_Column(Symbol("v", shown.notation.point(site)), "m/s", solved.speeds(site)))
    for link in lettered.mechanism.links:
        rates = solved.angular_velocities(link)
        if any(rates):
            columns.append(_Column(of_link("ω", link), "rad/s", rates))
    return columns


def _write_velocities(note: Note, lettered: LetteredCycle) -> None:
    words, columns = lettered.words, _velocity_columns(lettered)
    for first in range(0, len(columns), MOST_COLUMNS):
        head: list[list[Phrase]] = [[words("position")]]
        rows: list[list[Phrase]] = [[label] for label in lettered.solved.shares]
        for column in columns[first : first + MOST_COLUMNS]:
            head.append([(column.symbol, ","), words(column.unit)])
            for row, value in zip(rows, column.values):
                row.append(words.number(value))
        note.table(Table(words("note_cycle_table"), head, rows))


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
    show_view(note, sheet, "positions", words("positions"))
    _write_velocities(note, lettered)
    show_view(note, sheet, "velocity-plans", words("plans_v"))
    _write_coefficients(note, lettered, Diagrams(lettered, sheet.scales["length"]))
    show_view(note, sheet, "diagrams", words("diagrams"))
    if point := options_of(sheet.task).hodograph:
        show_view(note, sheet, "hodograph", (words("hodograph"), " ", letter(point)))
    note.say("note_comparison")
    note.table(comparison(lettered))
