"""The note's account of the positions: the extremes, the strokes between them, and the time ratio."""

import cmath
import math

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.notation import letter, of_link
from drafting.views.cycle.lettered import LetteredCycle
from sheets.document.document import Note
from sheets.kinds.common.referring import refer_to_view
from sheets.sheet import Sheet
from solver.linkage.dead_positions import crank_in_line, crank_square_to_guide
from solver.machine.working_stroke import is_first_stroke_working

from .extremes import is_sized_by_extremes

MERGING = 0.05  # of a step: two positions this near are one line on paper


def _about_output(note: Note, lettered: LetteredCycle) -> list[Phrase]:
    steps, output = lettered.cycle.steps, lettered.cycle.output
    if output.point is None:
        return [note.phrase("note_cycle", steps=steps, link=output.link)]
    opening = note.phrase("note_cycle_point", steps=steps, point=letter(output.point))
    if output.axis is None:
        return [opening, note.phrase("note_along_path")]
    angle = lettered.words.size(round(math.degrees(cmath.phase(output.axis)), 6) % 360)
    return [opening, note.phrase("note_along_direction", angle=angle)]


def _input_at(lettered: LetteredCycle, position: float) -> Phrase:
    """An angle is given as the table of the comparison gives it."""
    words = lettered.words
    if not lettered.mechanism.turns:
        return f"s = {words.fixed(1000 * position)} {words('mm')}"
    degrees = round(math.degrees(position), 1) % 360
    return of_link("φ", lettered.mechanism.drive.link), f" = {words.fixed(degrees)}°"


def _how_extremes_are_found(note: Note, lettered: LetteredCycle) -> Phrase:
    poses = [lettered.solved.poses[label] for label in lettered.solved.extreme_labels]
    if in_line := crank_in_line(poses):
        pivot, pin, far = map(letter, in_line)
        return note.phrase("cycle_extremes_in_line", pivot=pivot, pin=pin, far=far)
    if square := crank_square_to_guide(poses):
        return note.phrase(
            "cycle_extremes_square", pivot=letter(square.pivot), pin=letter(square.pin), link=square.link
        )
    return note.phrase("cycle_extremes_computed", v=lettered.symbols[1])


def _merging(note: Note, lettered: LetteredCycle) -> list[Phrase]:
    cycle, sentences = lettered.cycle, []
    for label in lettered.solved.extreme_labels:
        steps = lettered.solved.shares[label] * cycle.steps
        if not label.isdigit() and (apart := abs(steps - round(steps))) < MERGING:
            angle = note.words.size(math.degrees(abs(cycle.span)) * apart / cycle.steps)
            sentences.append(note.phrase("cycle_merging", label=label, step=cycle.label(round(steps)), angle=angle))
    return sentences


def _write_extremes(note: Note, lettered: LetteredCycle) -> None:
    first, last = labels = lettered.solved.extreme_labels
    begins, ends = (_input_at(lettered, lettered.solved.input_at(label)) for label in labels)
    sentences = [
        _how_extremes_are_found(note, lettered),
        note.phrase("cycle_extremes", first=first, last=last, begins=begins, ends=ends),
    ]
    if not (first + last).isdigit():
        sentences.append(note.phrase("cycle_primes"))
    sentences += _merging(note, lettered)
    if is_first_stroke_working(lettered.cycle):
        reason = "loaded" if lettered.cycle.has_equal_strokes else "slower"
        sentences.append(note.phrase(f"cycle_working_{reason}", first=first, last=last))
    elif not lettered.cycle.has_equal_strokes:
        sentences.append(note.phrase("cycle_slower", first=first, last=last))
    note.write(*sentences)


def stroke_sentence(note: Note, lettered: LetteredCycle) -> Phrase:
    output = lettered.cycle.output
    if output.point:
        return note.phrase("note_stroke_point", point=letter(output.point), value=lettered.stroke)
    return note.phrase("note_stroke" if output.is_linear else "note_swing", value=lettered.stroke)


def _write_time_ratio(note: Note, lettered: LetteredCycle, ratio: float) -> None:
    words, cycle = lettered.words, lettered.cycle
    names = ("working", "idle") if is_first_stroke_working(cycle) else ("slow", "fast")
    if cycle.has_equal_strokes and names[0] == "slow":
        names = ("forward", "back")
    degrees = math.degrees(abs(cycle.span)) * ratio / (1 + ratio)
    angles = Ratio(f"{words.number(degrees)}°", f"{words.number(degrees / ratio)}°")
    symbols = [Symbol("φ", words(f"cycle_index_{name}")) for name in names]
    meanings = [(symbol, words(f"cycle_where_{name}")) for symbol, name in zip(symbols, names)]
    note.say("note_time_ratio")
    note.formula(Symbol("K"), Ratio(*symbols), angles, words.number(ratio), where=meanings)


def _write_overlap(note: Note, lettered: LetteredCycle) -> None:
    words, cycle = lettered.words, lettered.cycle
    if cycle.overlap is not None and not cycle.has_equal_strokes:
        k = Symbol("K")
        note.say("note_overlap")
        degrees = words.size(math.degrees(cycle.overlap))
        note.formula(Symbol("θ"), ("180°·", Ratio((k, " − 1"), (k, " + 1"))), f"{degrees}°")


def _about_working(note: Note, lettered: LetteredCycle) -> Phrase:
    """The position drawn thick is only the nearest to it."""
    around = lettered.solved.around_working()
    if len(around) == 1:
        return note.phrase("cycle_working_at", label=around[0])
    position = _input_at(lettered, lettered.mechanism.drive.position)
    if not around:
        return note.phrase("cycle_working_outside", position=position)
    return note.phrase("cycle_working_between", position=position, before=around[0], after=around[1])


def write_positions(note: Note, lettered: LetteredCycle, sheet: Sheet) -> None:
    words, cycle = note.words, lettered.cycle
    note.heading(words("positions"), 2)
    note.write(*_about_output(note, lettered), note.phrase("note_numbering", first=cycle.first))
    if cycle.time_ratio:
        _write_extremes(note, lettered)
    if cycle.stroke:
        note.write(stroke_sentence(note, lettered))
    if cycle.time_ratio:
        _write_time_ratio(note, lettered, cycle.time_ratio)
    if is_sized_by_extremes(sheet.task):
        _write_overlap(note, lettered)
    refer_to_view(
        note,
        sheet,
        "positions",
        words("positions"),
        "cycle_positions_figure",
        scale=words.coefficient("l", sheet.scales["l"], "m"),
        label=lettered.shown,
        working=_about_working(note, lettered),
    )
