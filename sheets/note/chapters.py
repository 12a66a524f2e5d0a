"""What the note holds, in order."""

import math
from dataclasses import replace

import numpy as np

from drafting.lettering.formula import Phrase, Ratio, Symbol, separated
from drafting.notation import letter, of_link
from drafting.tables import Table
from drafting.views import groups, results
from drafting.views.centres import Centres
from drafting.views.diagrams import Diagrams, comparison
from drafting.views.linkwork import block_of
from drafting.views.study import UNITS, Study
from drafting.views.tour import Tour
from drafting.words import Words
from solver import solve
from solver.branch import branch
from solver.errors import Message, listed
from solver.known_speed import input_rates
from solver.mechanism import Mechanism
from solver.pairs import Slide, line_pairs
from solver.structure import DYADS, ROMAN, slides_of, structure

from ..cycle_sheet import tour_of
from ..drawing import draw, study_of
from ..errors import TaskError
from ..frame import style_of
from ..sheet import Sheet
from ..task.reader import Task
from .document import Note
from .working import Working

MOST_COLUMNS = 8


def _figures(note: Note, sheet: Sheet, view: str, title: Phrase) -> None:
    found = [v for page in sheet.views for v in page if v.id.rstrip("-0123456789") == view]
    if found:
        note.say("see_figure", title=title, number=note.counts["figure"] + 1)
    for shown in found:
        note.figure(shown, style_of(sheet.task.sheet.paper), title)


def _lengths(mechanism: Mechanism) -> list[tuple[int, str, str, float]]:
    """Each link's points from its first one, and a point off that line from its second too."""
    found = []
    for link, shape in mechanism.shapes.items():
        names = list(mechanism.links[link].points) if link == 0 else list(shape)
        for i, name in enumerate(names[1:], 1):
            off_line = i > 1 and abs(((shape[name] - shape[names[0]]) * (shape[names[1]] - shape[names[0]]).conjugate()).imag) > 1e-9 * mechanism.size**2
            found += [(link, start, name, abs(shape[name] - shape[start])) for start in names[: 1 + off_line]]
    return found


def _signed(words: Words, value: float, unit: str, turning: bool) -> str:
    sense = f" ({words('note_ccw' if value > 0 else 'note_cw')})" if turning and value else ""
    return f"{words.number(abs(value) if turning else value)}\u00a0{words(unit)}{sense}"


def _part(mechanism: Mechanism, link: int) -> str:
    """What the trade calls a link, by how it is held."""
    own, slides = mechanism.links[link], [pair for pair in slides_of(mechanism) if link in (pair.link, pair.carrier)]
    pivoted = not mechanism.shapes[0].keys().isdisjoint(own.points)
    if own.rolls or link == mechanism.drive.link and mechanism.turns:
        return "wheel" if own.rolls else "crank" if branch(mechanism).turns_fully else "rocker"
    if any(pair.other(link) and block_of(mechanism, pair) != link for pair in slides):
        return "slotted"
    if slides:
        return "slider" if any(pair.carrier == 0 for pair in slides) else "block"
    if pivoted and branch(mechanism).turns_fully:
        return "rocker" if np.ptp(np.unwrap(solve(mechanism, np.linspace(0, 2 * math.tau, 145)).links[link].angle)) < 6 else "crank"
    return "rocker" if pivoted else "rod"


def _data(note: Note, study: Study, sheet: Sheet) -> None:
    words, mechanism, drive = study.words, study.mechanism, study.mechanism.drive
    note.heading(words("note_data"))
    note.say("note_aim", name=" ".join((sheet.task.title.name or words("default_name")).split()))
    speed, gain = input_rates(mechanism)
    if drive.speed_of is not None:
        turning = isinstance(drive.speed_of, int)
        index = str(drive.speed_of) if turning else letter(str(drive.speed_of))
        note.say("note_known_speed", speed=(Symbol("ω" if turning else "v", index), f" = {words.number(drive.speed)} {words('rad/s' if turning else 'm/s')}"))
    units = ("rad/s", "rad/s2") if mechanism.turns else ("m/s", "m/s2")
    place = f"{words.size(round(math.degrees(drive.position), 6) % 360)}°" if mechanism.turns else f"{words.number(drive.position)} {words('m')}"
    values = [place, *(_signed(words, value, unit, mechanism.turns) for value, unit in zip((speed, gain), units))]
    note.say("note_crank" if mechanism.turns else "note_slider", link=drive.link,
             values=separated([(of_link(base, drive.link), f" = {value}") for base, value in zip("φωε" if mechanism.turns else "sva", values)], "; "))
    _figures(note, sheet, "scheme", words("scheme"))
    note.table(Table(words("note_lengths"), [[words("link")], [words("note_size")], [words("value") + ",", words("m")], [words("on_scheme"), words("mm")]],
                     [[str(link), study.notation.length(a, b), words.number(length), words.number(length / sheet.scales["l"])]
                      for link, a, b, length in _lengths(mechanism)]))


def _structure(note: Note, study: Study, sheet: Sheet) -> None:
    words, mechanism, parts = study.words, study.mechanism, structure(study.mechanism)
    note.heading(words("structure"))
    note.say("note_parts", parts="; ".join(f"{link} – {words('note_part_' + _part(mechanism, link))}" for link in mechanism.shapes if link))
    pairs: list[list[Phrase]] = [[letter(name), f"{links[0]}, {other}", words("note_revolute")]
                                 for name, links in mechanism.owners.items() for other in links[1:]]
    pairs += [["–", listed(sorted((p.link, p.carrier))), words("note_prismatic" if isinstance(p, Slide) else "note_rolling")]
              for p in line_pairs(mechanism).values()]
    note.table(Table(words("note_pairs"), [[words("point")], [words("note_links")], [words("note_pair")]], pairs))
    if any(link.rolls for link in mechanism.links.values()):
        note.say("note_wheel")
    note.say("note_mobility", links=parts.moving_links, pairs=parts.lower_pairs, p5=Symbol("p", "5"), p4=Symbol("p", "4"))
    note.formula(groups.mobility(study))
    note.say("note_groups")
    for group in parts.groups:
        kind = groups.kind(group, words)
        note.say("note_dyad" if kind else "note_driven_group" if group.driven else "note_group", formula=group.formula,
                 links=listed(sorted(group.links)), kind=kind, number=DYADS.index(group.kind) + 1 if kind else 0, grade=ROMAN[min(group.grade, 10)], order=len(group.outer))
    note.say("note_formula")
    for line in groups.formula_lines(study):
        note.formula(line)
    note.say("note_class", grade=ROMAN[min(max((g.grade for g in parts.groups), default=1), 10)])
    _figures(note, sheet, "structure", words("structure"))


def _scales(note: Note, study: Study, sheet: Sheet) -> None:
    words = study.words
    note.heading(words("note_scales"))
    note.say("note_scales_text")
    lengths = [entry for entry in _lengths(study.mechanism) if entry[0] and entry[3]]
    rows: list[tuple[str, str, Phrase, Phrase, float]] = [
        ("l", "m", study.notation.length(a, b), ("(", letter(a), letter(b), ")"), value) for _, a, b, value in lengths[:1]]
    for quantity in "va":
        site, value = study.driving(quantity)
        rows.append((quantity, UNITS[quantity], study.notation.absolute(quantity, site),
                     ("(", study.nets[quantity].pole, "\u2009", study.notation.tip(site), ")"), value))
    for index, unit, symbol, segment, value in rows:
        mu = sheet.scales[index]
        steps = [Ratio(symbol, segment), Ratio(words.number(value), words.number(value / mu))] if value else []
        note.formula(Symbol("μ", index), *steps, f"{words.exact(mu)} {words('per_mm', unit=words.bracketed(unit))}")


def _plans(note: Note, study: Study, sheet: Sheet) -> None:
    words = study.words
    for quantity, view in (("v", "velocity-plan"), ("a", "acceleration-plan")):
        note.heading(words(f"plan_{quantity}"))
        note.say(f"note_plan_{quantity}", pole=study.nets[quantity].pole)
        working = Working(note, study, quantity, sheet.scales[quantity])
        for stage in study.construction.stages:
            working.stage(stage)
        _figures(note, sheet, view, words(f"plan_{quantity}"))
    _figures(note, sheet, "coriolis", words("coriolis"))
    note.heading(words("note_results"))
    for table in (results.points_table(study, sheet.scales), results.terms_table(study, sheet.scales), results.links_table(study)):
        note.table(table)


def _cycle(note: Note, tour: Tour, sheet: Sheet) -> None:
    words, cycle = tour.words, tour.cycle
    note.heading(words("document_cycle"))
    start = "extreme" if cycle.time_ratio and abs(cycle.extremes[0]) < 1e-6 else "stated"
    note.write(note.phrase("note_cycle", steps=cycle.steps, link=cycle.output.link), note.phrase(f"note_start_{start}"))
    if cycle.stroke:
        note.say("note_stroke", value=tour.stroke)
    if ratio := cycle.time_ratio:
        slow = math.degrees(abs(cycle.span)) * ratio / (1 + ratio)
        note.say("note_time_ratio")
        note.formula(Symbol("K"), Ratio(f"{words.number(slow)}°", f"{words.number(slow / ratio)}°"), words.number(ratio))
    _figures(note, sheet, "positions", words("positions"))
    first = tour.study(tour.shown)
    sites = [site for site in first.moving_sites if site.point in tour.mechanism.owners]
    columns: list[tuple[Phrase, str, list[float]]] = [
        (Symbol("v", first.notation.point(site)), "m/s",
         [abs(tour.study(label).vector("v", site)) if site in tour.study(label).construction.states else 0.0 for label in tour.shares]) for site in sites]
    columns += [(of_link("ω", link), "rad/s", rates) for link in tour.mechanism.links
                if any(rates := [tour.study(label).rate("ω", link) for label in tour.shares])]
    for i in range(0, len(columns), MOST_COLUMNS):
        shown = columns[i : i + MOST_COLUMNS]
        note.table(Table(words("note_cycle_table"), [[words("position")], *([(symbol, ","), words(unit)] for symbol, unit, _ in shown)],
                         [[label, *(words.number(values[k]) for _, _, values in shown)] for k, label in enumerate(tour.shares)]))
    _figures(note, sheet, "velocity-plans", words("plans_v"))
    diagrams = Diagrams(tour, sheet.scales["length"])
    note.say(f"note_{tour.method}", length=words.exact(diagrams.length), first=diagrams.poles[1], second=diagrams.poles[2])
    note.formula(diagrams.coefficient(0))
    note.formula(Symbol("μ", "t"), Ratio(Symbol("T"), Symbol("L")), Ratio(words.number(cycle.period), words.exact(diagrams.length)),
                 f"{words.number(diagrams.mu_t)} {words('per_mm', unit=words('s'))}")
    for order in (1, 2):
        own, above = (Symbol("μ", tour.symbols[i].base) for i in (order, order - 1))
        note.formula(own, Ratio(above, (Symbol("μ", "t"), "·", Symbol("h", str(order)))),
                     Ratio(words.number(diagrams.mu[order - 1]), f"{words.number(diagrams.mu_t)}·{diagrams.poles[order]}"),
                     f"{words.number(diagrams.mu[order])} {words('per_mm', unit=words.bracketed(tour.units[order]))}")
    _figures(note, sheet, "diagrams", words("diagrams"))
    _figures(note, sheet, "hodograph", (words("hodograph"), " ", letter(sheet.task.cycle.hodograph or "")))
    note.say("note_comparison")
    note.table(comparison(tour))


def _centres(note: Note, study: Study, sheet: Sheet) -> None:
    words, centres = study.words, Centres(study)
    note.heading(words("document_centres"))
    note.say("note_centres")
    _figures(note, sheet, "centres", words("document_centres"))
    for link, lines in centres.workings.items():
        note.say("note_no_centre" if link not in centres.places else "note_centre" if study.rate("ω", link) else "note_at_rest", link=link, centre=centres.name(link))
        for line in lines:
            note.formula(*line)
    note.table(centres.table(sheet.scales["l"]))


def write_note(task: Task, notes: list[Message]) -> bytes:
    """`notes` gets what the user should be told."""
    study, sheet = study_of(task), draw(task)
    words = study.words
    note = Note(replace(task.title, name=task.title.name or words("default_name"), document=words("document_note")), words)
    for chapter in (_data, _structure, _scales, _plans):
        chapter(note, study, sheet)
    try:
        cycle_sheet = draw(task, "cycle")
    except TaskError as error:
        notes.append(Message(f"the cycle is left out of the note: {error.message.en}", f"цикл в записку не вошёл: {error.message.ru}"))
    else:
        _cycle(note, tour_of(task, notes), cycle_sheet)
    _centres(note, study, draw(task, "centres"))
    return note.content()
