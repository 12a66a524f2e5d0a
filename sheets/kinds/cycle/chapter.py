"""The note's chapter on the cycle."""

import math

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.notation import letter, of_link
from drafting.tables import Table
from drafting.views.cycle.comparison import comparison
from drafting.views.cycle.diagrams import Diagrams
from sheets.document.document import Note
from sheets.document.figures import show_view
from sheets.sheet import Sheet

from .options import options_of
from .solving import tour_of

MOST_COLUMNS = 8


def write(note: Note, sheet: Sheet) -> None:
    tour = tour_of(sheet.task, [])
    words, cycle = tour.words, tour.cycle
    note.heading(sheet.document)
    start = "extreme" if cycle.time_ratio and abs(cycle.extremes[0]) < 1e-6 else "stated"
    note.write(note.phrase("note_cycle", steps=cycle.steps, link=cycle.output.link), note.phrase(f"note_start_{start}"))
    if cycle.stroke:
        note.say("note_stroke", value=tour.stroke)
    if ratio := cycle.time_ratio:
        slow = math.degrees(abs(cycle.span)) * ratio / (1 + ratio)
        note.say("note_time_ratio")
        note.formula(
            Symbol("K"), Ratio(f"{words.number(slow)}°", f"{words.number(slow / ratio)}°"), words.number(ratio)
        )
    show_view(note, sheet, "positions", words("positions"))
    first = tour.analysis(tour.shown)
    sites = [site for site in first.moving_sites if site.point in tour.mechanism.owners]
    columns: list[tuple[Phrase, str, list[float]]] = [
        (
            Symbol("v", first.notation.point(site)),
            "m/s",
            [
                abs(tour.analysis(label).vector("v", site)) if site in tour.analysis(label).construction.states else 0.0
                for label in tour.shares
            ],
        )
        for site in sites
    ]
    columns += [
        (of_link("ω", link), "rad/s", rates)
        for link in tour.mechanism.links
        if any(rates := [tour.analysis(label).rate("ω", link) for label in tour.shares])
    ]
    for i in range(0, len(columns), MOST_COLUMNS):
        shown = columns[i : i + MOST_COLUMNS]
        note.table(
            Table(
                words("note_cycle_table"),
                [[words("position")], *([(symbol, ","), words(unit)] for symbol, unit, _ in shown)],
                [[label, *(words.number(values[k]) for _, _, values in shown)] for k, label in enumerate(tour.shares)],
            )
        )
    show_view(note, sheet, "velocity-plans", words("plans_v"))
    diagrams = Diagrams(tour, sheet.scales["length"])
    note.say(
        f"note_{tour.method}", length=words.exact(diagrams.length), first=diagrams.poles[1], second=diagrams.poles[2]
    )
    note.formula(diagrams.coefficient(0))
    note.formula(
        Symbol("μ", "t"),
        Ratio(Symbol("T"), Symbol("L")),
        Ratio(words.number(cycle.period), words.exact(diagrams.length)),
        f"{words.number(diagrams.mu_t)} {words('per_mm', unit=words('s'))}",
    )
    for order in (1, 2):
        own, above = (Symbol("μ", tour.symbols[i].base) for i in (order, order - 1))
        note.formula(
            own,
            Ratio(above, (Symbol("μ", "t"), "·", Symbol("h", str(order)))),
            Ratio(words.number(diagrams.mu[order - 1]), f"{words.number(diagrams.mu_t)}·{diagrams.poles[order]}"),
            f"{words.number(diagrams.mu[order])} {words('per_mm', unit=words.bracketed(tour.units[order]))}",
        )
    show_view(note, sheet, "diagrams", words("diagrams"))
    show_view(note, sheet, "hodograph", (words("hodograph"), " ", letter(options_of(sheet.task).hodograph or "")))
    note.say("note_comparison")
    note.table(comparison(tour))
