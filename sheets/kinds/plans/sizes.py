"""The mechanism's sizes in the note: pivots, guides and links, and the distances that only the scheme gives."""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

from drafting.lettering.formula import Phrase, Symbol
from drafting.notation import letter
from drafting.tables import Table
from drafting.views.plans.analysis import LetteredAnalysis
from sheets.document.document import Note
from solver.linkage.bodies import cross
from solver.linkage.pairs import Roll, Slide, line_pairs
from solver.linkage.terms import Site

from .wording import present_table

MM = 1000


class Length(NamedTuple):
    link: int
    start: str
    end: str
    metres: float


def lengths(analysis: LetteredAnalysis) -> list[Length]:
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


class Distances:
    """Measures on the scheme, once, each distance that the table of sizes lacks."""

    def __init__(self, note: Note, analysis: LetteredAnalysis, mu: float) -> None:
        self.note, self.analysis, self.mu = note, analysis, mu
        self.stated = {frozenset((length.start, length.end)) for length in lengths(analysis)}

    def measure(self, *spans: tuple[str, str]) -> None:
        new = []
        for start, end in spans:
            if start != end and frozenset((start, end)) not in self.stated:
                self.stated.add(frozenset((start, end)))
                new.append((start, end))
        if new:
            self.note.say("note_measured" if len(new) == 1 else "note_measured_several")
        for span in new:
            self._write(*span, mark="." if span == new[-1] else ";")

    def _write(self, start: str, end: str, mark: str) -> None:
        analysis, words = self.analysis, self.analysis.words
        metres = analysis.clean("l", abs(analysis.place(Site(end)) - analysis.place(Site(start))))
        self.note.formula(
            analysis.notation.length(start, end),
            ("(", letter(start), letter(end), ")·", Symbol("μ", "l")),
            (words.value(metres / self.mu), f"·{words.exact(self.mu)}"),
            words.amount(metres, "m"),
            end=mark,
        )


def _millimetres(analysis: LetteredAnalysis, metres: float) -> str:
    return analysis.words.size(analysis.clean("l", metres) * MM)


def _pivots_table(analysis: LetteredAnalysis) -> Table:
    words = analysis.words
    head: list[list[Phrase]] = [[words("point")]]
    head += [[(Symbol(axis), ", ", words("mm"))] for axis in "xy"]
    rows: list[list[Phrase]] = [
        [letter(name), _millimetres(analysis, place.real), _millimetres(analysis, place.imag)]
        for name, place in analysis.mechanism.shapes[0].items()
    ]
    return Table(words("note_pivots"), head, rows)


def _slope(direction: complex) -> float:
    """Of a line, in degrees."""
    return round(math.degrees(cmath.phase(direction)), 6) % 180


def _fixed_line(note: Note, analysis: LetteredAnalysis, pair: Slide | Roll) -> Phrase:
    slope = _slope(pair.direction)
    return note.phrase(
        {0.0: "note_line_level", 90.0: "note_line_upright"}.get(slope, "note_line_sloping"),
        x=_millimetres(analysis, pair.through.real),
        y=_millimetres(analysis, pair.through.imag),
        angle=analysis.words.size(slope),
    )


def _offsets(analysis: LetteredAnalysis, link: int, through: complex, direction: complex) -> dict[str, float]:
    """How far each stated point of a link is from a line of that link."""
    mechanism = analysis.mechanism
    return {
        name: analysis.clean("l", abs(cross(direction, mechanism.shapes[link][name] - through)))
        for name in mechanism.links[link].points
    }


def _carried_line(note: Note, analysis: LetteredAnalysis, pair: Slide | Roll) -> Iterator[Phrase]:
    """A moving link's guide is placed by that link's points, or by the guide that the link itself follows."""
    offsets = _offsets(analysis, pair.carrier, pair.through, pair.direction)
    names, shape = sorted(offsets, key=lambda name: offsets[name] > 0), analysis.mechanism.shapes[pair.carrier]
    if len(names) > 1 and not offsets[names[1]]:
        yield note.phrase("note_line_through_two", first=letter(names[0]), second=letter(names[1]))
        return
    if names:
        key = "note_line_beside" if offsets[names[0]] else "note_line_through"
        yield note.phrase(key, point=letter(names[0]), offset=_millimetres(analysis, offsets[names[0]]))
    if len(names) > 1 and (base := shape[names[1]] - shape[names[0]]):
        angle = analysis.words.size(_slope(pair.direction / base))
        yield note.phrase("note_line_angle", line=(letter(names[0]), letter(names[1])), angle=angle)
    elif analysis.mechanism.links[pair.carrier].slides:
        yield note.phrase(
            "note_line_angle_to_guide", link=pair.carrier, angle=analysis.words.size(_slope(pair.direction))
        )


def _guide_name(analysis: LetteredAnalysis, pair: Slide | Roll) -> Phrase | None:
    """The equations call a guide by its letter only where no two points lie on it."""
    name = analysis.notation.guides.get(pair)
    directions = [term.direction for term in analysis.construction.terms("v") if term.direction]
    named = any(direction.guide == pair and not direction.points for direction in directions)
    return (letter(name), "–", letter(name)) if name and named else None


def _guide(note: Note, analysis: LetteredAnalysis, pair: Slide | Roll) -> Iterator[Phrase]:
    link = analysis.mechanism.printed(pair.link)
    holder = "moving" if pair.carrier else "fixed"
    if isinstance(pair, Roll):
        radius = _millimetres(analysis, pair.radius)
        yield note.phrase(f"note_rolls_{holder}", link=link, carrier=pair.carrier, radius=radius)
    else:
        name = _guide_name(analysis, pair)
        line: Phrase = (" ", name) if name else ""
        yield note.phrase(f"note_slides_{holder}", link=link, carrier=pair.carrier, line=line)
    if pair.carrier:
        yield from _carried_line(note, analysis, pair)
    else:
        yield _fixed_line(note, analysis, pair)
    if isinstance(pair, Slide):
        for point, offset in _offsets(analysis, pair.link, *pair.line(pair.link)).items():
            if offset:
                yield note.phrase("note_off_guide", point=letter(point), offset=_millimetres(analysis, offset))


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
        for link, start, end, metres in lengths(analysis)
        if metres
    ]
    return Table(words("note_lengths"), head, rows)


def write_sizes(note: Note, analysis: LetteredAnalysis, mu: float) -> None:
    present_table(note, "note_see_pivots", _pivots_table(analysis))
    pairs = line_pairs(analysis.mechanism).values()
    if names := [name for pair in pairs if (name := _guide_name(analysis, pair))]:
        note.say("note_guides_are_no_axes", line=names[0])
    for pair in pairs:
        note.write(*_guide(note, analysis, pair))
    note.say("note_scale_l")
    note.formula(analysis.words.coefficient("l", mu, "m"))
    note.say("note_segments")
    if any(analysis.is_implied(Site(length.end)) for length in lengths(analysis)):
        note.say("note_implied_centres", centre=Symbol("S"))
    present_table(note, "note_see_lengths", _lengths_table(analysis, mu))
