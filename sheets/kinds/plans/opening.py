"""The note's opening chapters: the data, the structure and the scales."""

import math
from typing import NamedTuple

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
from sheets.kinds.cycle.options import options_of
from sheets.sheet import Sheet
from solver.errors import listed
from solver.linkage.bodies import cross
from solver.linkage.known_speed import input_rates
from solver.linkage.link_kinds import link_kind
from solver.linkage.pairs import Slide, line_pairs
from solver.linkage.structure import DYADS, ROMAN, Group, slides_of, structure

from .assignment import write_assignment


class Length(NamedTuple):
    link: int
    start: str
    end: str
    metres: float


def _lengths(analysis: LetteredAnalysis) -> list[Length]:
    """Each link's points from its first one, and a point off that line from its second too."""
    mechanism, found = analysis.mechanism, []
    for link, shape in mechanism.shapes.items():
        names = list(mechanism.links[link].points) if link == 0 else list(shape)
        for name in names[1:]:
            first, second = shape[names[0]], shape[names[1]]
            off_line = abs(cross(second - first, shape[name] - first)) > 1e-9 * mechanism.size**2
            for start in names[:2] if off_line else names[:1]:
                found.append(
                    Length(mechanism.printed(link), start, name, analysis.clean("l", abs(shape[name] - shape[start])))
                )
    return found


def _amount(words: Words, value: float, unit: str) -> str:
    return f"{words.number(value)}\u00a0{words(unit)}"


def _with_sense(words: Words, rate: float, unit: str) -> str:
    amount = _amount(words, abs(rate), unit)
    if not rate:
        return amount
    return f"{amount} ({words('note_ccw' if rate > 0 else 'note_cw')})"


def _known_speed(note: Note, analysis: LetteredAnalysis) -> None:
    """Where the task gives the speed of some other link or point than the input."""
    words, drive = analysis.words, analysis.mechanism.drive
    if drive.speed_of is None:
        return
    if isinstance(drive.speed_of, int):
        symbol, unit = of_link("ω", drive.speed_of), "rad/s"
    else:
        symbol, unit = Symbol("v", letter(drive.speed_of)), "m/s"
    note.say("note_known_speed", speed=(symbol, f" = {words.number(drive.speed)} {words(unit)}"))


def _input_motion(note: Note, analysis: LetteredAnalysis) -> None:
    words, drive = analysis.words, analysis.mechanism.drive
    speed, acceleration = input_rates(analysis.mechanism)
    if analysis.mechanism.turns:
        key = "note_crank"
        values = {
            "φ": f"{words.size(round(math.degrees(drive.position), 6) % 360)}°",
            "ω": _with_sense(words, speed, "rad/s"),
            "ε": _with_sense(words, analysis.clean("ε", acceleration), "rad/s2"),
        }
    else:
        key = "note_slider"
        values = {
            "s": f"{words.number(analysis.clean('l', drive.position))} {words('m')}",
            "v": _amount(words, speed, "m/s"),
            "a": _amount(words, analysis.clean("a", acceleration), "m/s2"),
        }
    equalities: list[Phrase] = [(of_link(base, drive.link), f" = {value}") for base, value in values.items()]
    note.say(key, link=drive.link, values=separated(equalities, "; "))


def _lengths_table(analysis: LetteredAnalysis, mu: float) -> Table:
    words = analysis.words
    head: list[list[Phrase]] = [
        [words("link")],
        [words("note_size")],
        [words("value") + ",", words("m")],
        [words("on_scheme"), words("mm")],
    ]
    rows: list[list[Phrase]] = [
        [str(link), analysis.notation.length(start, end), words.number(metres), words.number(metres / mu)]
        for link, start, end, metres in _lengths(analysis)
    ]
    return Table(words("note_lengths"), head, rows)


def write_data(note: Note, analysis: LetteredAnalysis, sheet: Sheet) -> None:
    words = analysis.words
    note.heading(words("note_data"))
    note.say("note_aim", name=" ".join((sheet.task.title.name or words("default_name")).split()))
    if step := sheet.task.step:
        note.say("note_step", label=step.label, steps=options_of(sheet.task).positions)
    write_assignment(note, sheet.task)
    _known_speed(note, analysis)
    _input_motion(note, analysis)
    show_view(note, sheet, "scheme", words("scheme"))
    show_view(note, sheet, "extremes", words("extremes"), optional=True)
    note.table(_lengths_table(analysis, sheet.scales["l"]))


def _link_names(analysis: LetteredAnalysis) -> str:
    mechanism = analysis.mechanism
    blocks = {pair: block_of(mechanism, pair) for pair in slides_of(mechanism)}
    kinds = {link: link_kind(mechanism, link, blocks) for link in mechanism.shapes if link}
    return "; ".join(f"{link} – {analysis.words('note_part_' + kind)}" for link, kind in kinds.items())


def _pairs_table(analysis: LetteredAnalysis) -> Table:
    words, mechanism = analysis.words, analysis.mechanism

    def joined(*links: int) -> str:
        return listed(sorted(map(mechanism.printed, links)))

    rows: list[list[Phrase]] = []
    for name, links in mechanism.owners.items():
        rows += [[letter(name), joined(links[0], other), words("note_revolute")] for other in links[1:]]
    for pair in line_pairs(mechanism).values():
        kind = "note_prismatic" if isinstance(pair, Slide) else "note_rolling"
        rows.append(["–", joined(pair.link, pair.carrier), words(kind)])
    return Table(words("note_pairs"), [[words("point")], [words("note_links")], [words("note_pair")]], rows)


def _class_numeral(grade: int) -> str:
    return ROMAN[min(grade, 10)]


def _describe_group(note: Note, words: Words, group: Group) -> None:
    gaps: dict[str, Phrase | int] = {
        "formula": group.formula,
        "links": listed(sorted(group.links)),
        "grade": _class_numeral(group.grade),
        "order": len(group.outer),
    }
    if group.kind in DYADS:
        note.say("note_dyad", kind=pair_letters(group, words), number=DYADS.index(group.kind) + 1, **gaps)
    else:
        note.say("note_driven_group" if group.driven else "note_group", **gaps)


def write_structure(note: Note, analysis: LetteredAnalysis, sheet: Sheet) -> None:
    words, mechanism, parts = analysis.words, analysis.mechanism, structure(analysis.mechanism)
    note.heading(words("structure"))
    note.say("note_parts", frame=mechanism.frame, parts=_link_names(analysis))
    note.table(_pairs_table(analysis))
    if any(link.rolls for link in mechanism.links.values()):
        note.say("note_wheel")
    note.say(
        "note_mobility", links=parts.moving_links, pairs=parts.lower_pairs, p5=Symbol("p", "5"), p4=Symbol("p", "4")
    )
    note.formula(mobility(analysis))
    note.say("note_groups")
    for group in parts.groups:
        _describe_group(note, words, group)
    note.say("note_formula")
    for line in formula_lines(analysis):
        note.formula(line)
    note.say("note_class", grade=_class_numeral(max((group.grade for group in parts.groups), default=1)))
    show_view(note, sheet, "structure", words("structure"))


def write_scales(note: Note, analysis: LetteredAnalysis, sheet: Sheet) -> None:
    words = analysis.words
    note.heading(words("note_scales"))
    note.say("note_scales_text")
    lengths = [length for length in _lengths(analysis) if length.link and length.metres]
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
