"""The note's opening chapters: the data and the structure."""

from drafting.lettering.formula import Phrase, Symbol, separated
from drafting.notation import letter
from drafting.tables import Table
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.views.scheme.guides import block_of
from drafting.views.scheme.structure import formula_lines, mobility
from drafting.views.scheme.structure import kind as pair_letters
from drafting.words import Words
from sheets.document.document import Note
from sheets.sheet import Sheet
from solver.errors import listed
from solver.linkage.link_kinds import link_kind
from solver.linkage.pairs import Slide, line_pairs
from solver.linkage.structure import DYADS, ROMAN, Group, slides_of, structure

from .assignment import write_assignment
from .given_motion import write_motion
from .given_position import write_position
from .sizes import write_sizes
from .wording import enumerated, present_table, present_view


def write_data(note: Note, analysis: LetteredAnalysis, sheet: Sheet) -> None:
    words = analysis.words
    note.heading(words("note_data"))
    write_assignment(note, sheet.task)
    write_position(note, sheet.task)
    write_motion(note, analysis, sheet.task)
    present_view(note, sheet, "scheme", words("scheme"))
    present_view(note, sheet, "extremes", words("extremes"))
    write_sizes(note, analysis, sheet.scales["l"])


def _link_names(analysis: LetteredAnalysis) -> str:
    mechanism = analysis.mechanism
    blocks = {pair: block_of(mechanism, pair) for pair in slides_of(mechanism)}
    kinds = {link: link_kind(mechanism, link, blocks) for link in mechanism.shapes if link}
    return "; ".join(f"{link} – {analysis.words('note_part_' + kind)}" for link, kind in kinds.items())


def _pairs_table(analysis: LetteredAnalysis) -> Table:
    words, mechanism = analysis.words, analysis.mechanism

    def joined(*links: int) -> str:
        return listed(sorted(map(mechanism.printed, links))).replace(" ", "\u00a0")

    kinds: dict[str, list[Phrase]] = {}
    for name, links in mechanism.owners.items():
        for other in links[1:]:
            kinds.setdefault("note_revolute", []).append((letter(name), f"\u00a0({joined(links[0], other)})"))
    for pair in line_pairs(mechanism).values():
        kind = "note_prismatic" if isinstance(pair, Slide) else "note_rolling"
        kinds.setdefault(kind, []).append(f"({joined(pair.link, pair.carrier)})")
    head: list[list[Phrase]] = [[words("note_pair")], [words("note_links")], [words("note_pair_count")]]
    rows: list[list[Phrase]] = [[words(kind), separated(own, "; "), str(len(own))] for kind, own in kinds.items()]
    return Table(words("note_pairs"), head, rows)


def _class_numeral(grade: int) -> str:
    return ROMAN[min(grade, 10)]


def _describe_group(note: Note, words: Words, group: Group) -> None:
    gaps: dict[str, Phrase | int] = {
        "formula": group.formula,
        "links": enumerated(words, sorted(group.links)),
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
    present_table(note, "note_see_pairs", _pairs_table(analysis))
    if any(link.rolls for link in mechanism.links.values()):
        note.say("note_wheel")
    note.say("note_mobility")
    is_taken = any(value.name == "n" for value in sheet.task.statement.given)
    legend: list[tuple[Phrase, Phrase]] = [
        (Symbol("n"), words("note_where_links_alone" if is_taken else "note_where_links")),
        (Symbol("p", "5"), words("note_where_lower")),
        (Symbol("p", "4"), words("note_where_higher")),
    ]
    note.formula(mobility(analysis), where=legend)
    note.say("note_groups" if parts.groups else "note_no_groups")
    for group in parts.groups:
        _describe_group(note, words, group)
    note.say("note_formula")
    *first, last = formula_lines(analysis)
    for line in first:
        note.formula(line + " →", end="")
    note.formula(last)
    grade = _class_numeral(max((group.grade for group in parts.groups), default=1))
    note.say("note_class", grade=grade)
    present_view(note, sheet, "structure", words("structure"))
    note.conclusions.append(
        note.phrase("note_structure_found", grade=grade, mobility=parts.mobility, formula=parts.formula)
    )
