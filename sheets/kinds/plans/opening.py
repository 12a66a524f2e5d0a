"""The note's opening chapters: the data, the structure and the scales."""

import math

import numpy as np

from drafting.lettering.formula import Phrase, Ratio, Symbol, separated
from drafting.notation import letter, of_link
from drafting.tables import Table
from drafting.views.plans.analysis import UNITS, LetteredAnalysis
from drafting.views.scheme.guides import block_of
from drafting.views.scheme.structure import formula_lines, mobility
from drafting.views.scheme.structure import kind as pair_letters
from drafting.words import Words
from sheets.document.document import Note
from sheets.document.figures import show_view
from sheets.sheet import Sheet
from solver import solve
from solver.errors import listed
from solver.linkage.branch import branch
from solver.linkage.known_speed import input_rates
from solver.linkage.mechanism import Mechanism
from solver.linkage.pairs import Slide, line_pairs
from solver.linkage.structure import DYADS, ROMAN, slides_of, structure


def _lengths(analysis: LetteredAnalysis) -> list[tuple[int, str, str, float]]:
    """Each link's points from its first one, and a point off that line from its second too."""
    mechanism, found = analysis.mechanism, []
    for link, shape in mechanism.shapes.items():
        names = list(mechanism.links[link].points) if link == 0 else list(shape)
        for i, name in enumerate(names[1:], 1):
            off_line = (
                i > 1
                and abs(((shape[name] - shape[names[0]]) * (shape[names[1]] - shape[names[0]]).conjugate()).imag)
                > 1e-9 * mechanism.size**2
            )
            for start in names[: 1 + off_line]:
                found.append((link, start, name, analysis.clean("l", abs(shape[name] - shape[start]))))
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
        return (
            "rocker"
            if np.ptp(np.unwrap(solve(mechanism, np.linspace(0, 2 * math.tau, 145)).links[link].angle)) < 6
            else "crank"
        )
    return "rocker" if pivoted else "rod"


def write_data(note: Note, analysis: LetteredAnalysis, sheet: Sheet) -> None:
    words, mechanism, drive = analysis.words, analysis.mechanism, analysis.mechanism.drive
    note.heading(words("note_data"))
    note.say("note_aim", name=" ".join((sheet.task.title.name or words("default_name")).split()))
    speed, gain = input_rates(mechanism)
    gain = analysis.clean("ε" if mechanism.turns else "a", gain)
    if drive.speed_of is not None:
        turning = isinstance(drive.speed_of, int)
        index = str(drive.speed_of) if turning else letter(str(drive.speed_of))
        note.say(
            "note_known_speed",
            speed=(
                Symbol("ω" if turning else "v", index),
                f" = {words.number(drive.speed)} {words('rad/s' if turning else 'm/s')}",
            ),
        )
    units = ("rad/s", "rad/s2") if mechanism.turns else ("m/s", "m/s2")
    place = (
        f"{words.size(round(math.degrees(drive.position), 6) % 360)}°"
        if mechanism.turns
        else f"{words.number(analysis.clean('l', drive.position))} {words('m')}"
    )
    values = [place, *(_signed(words, value, unit, mechanism.turns) for value, unit in zip((speed, gain), units))]
    note.say(
        "note_crank" if mechanism.turns else "note_slider",
        link=drive.link,
        values=separated(
            [
                (of_link(base, drive.link), f" = {value}")
                for base, value in zip("φωε" if mechanism.turns else "sva", values)
            ],
            "; ",
        ),
    )
    show_view(note, sheet, "scheme", words("scheme"))
    note.table(
        Table(
            words("note_lengths"),
            [
                [words("link")],
                [words("note_size")],
                [words("value") + ",", words("m")],
                [words("on_scheme"), words("mm")],
            ],
            [
                [
                    str(link),
                    analysis.notation.length(a, b),
                    words.number(length),
                    words.number(length / sheet.scales["l"]),
                ]
                for link, a, b, length in _lengths(analysis)
            ],
        )
    )


def write_structure(note: Note, analysis: LetteredAnalysis, sheet: Sheet) -> None:
    words, mechanism, parts = analysis.words, analysis.mechanism, structure(analysis.mechanism)
    note.heading(words("structure"))
    note.say(
        "note_parts",
        parts="; ".join(
            f"{link} – {words('note_part_' + _part(mechanism, link))}" for link in mechanism.shapes if link
        ),
    )
    pairs: list[list[Phrase]] = [
        [letter(name), f"{links[0]}, {other}", words("note_revolute")]
        for name, links in mechanism.owners.items()
        for other in links[1:]
    ]
    pairs += [
        ["–", listed(sorted((p.link, p.carrier))), words("note_prismatic" if isinstance(p, Slide) else "note_rolling")]
        for p in line_pairs(mechanism).values()
    ]
    note.table(Table(words("note_pairs"), [[words("point")], [words("note_links")], [words("note_pair")]], pairs))
    if any(link.rolls for link in mechanism.links.values()):
        note.say("note_wheel")
    note.say(
        "note_mobility", links=parts.moving_links, pairs=parts.lower_pairs, p5=Symbol("p", "5"), p4=Symbol("p", "4")
    )
    note.formula(mobility(analysis))
    note.say("note_groups")
    for group in parts.groups:
        kind = pair_letters(group, words)
        note.say(
            "note_dyad" if kind else "note_driven_group" if group.driven else "note_group",
            formula=group.formula,
            links=listed(sorted(group.links)),
            kind=kind,
            number=DYADS.index(group.kind) + 1 if kind else 0,
            grade=ROMAN[min(group.grade, 10)],
            order=len(group.outer),
        )
    note.say("note_formula")
    for line in formula_lines(analysis):
        note.formula(line)
    note.say("note_class", grade=ROMAN[min(max((g.grade for g in parts.groups), default=1), 10)])
    show_view(note, sheet, "structure", words("structure"))


def write_scales(note: Note, analysis: LetteredAnalysis, sheet: Sheet) -> None:
    words = analysis.words
    note.heading(words("note_scales"))
    note.say("note_scales_text")
    lengths = [entry for entry in _lengths(analysis) if entry[0] and entry[3]]
    rows: list[tuple[str, str, Phrase, Phrase, float]] = [
        ("l", "m", analysis.notation.length(a, b), ("(", letter(a), letter(b), ")"), value)
        for _, a, b, value in lengths[:1]
    ]
    for quantity in "va":
        site, value = analysis.driving(quantity)
        rows.append(
            (
                quantity,
                UNITS[quantity],
                analysis.notation.absolute(quantity, site),
                ("(", analysis.polygons[quantity].pole, analysis.notation.tip(site), ")"),
                value,
            )
        )
    for index, unit, symbol, segment, value in rows:
        mu = sheet.scales[index]
        steps = [Ratio(symbol, segment), Ratio(words.number(value), words.number(value / mu))] if value else []
        note.formula(Symbol("μ", index), *steps, f"{words.exact(mu)} {words('per_mm', unit=words.bracketed(unit))}")
