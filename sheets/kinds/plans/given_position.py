"""How the input's angle follows from the number of a position of the cycle."""

import math

from drafting.lettering.formula import Phrase, Symbol
from drafting.notation import letter, of_link
from drafting.words import Words
from sheets.document.document import Note
from sheets.kinds.cycle.solving import cycle_of
from sheets.task.task import Task
from solver.linkage.cycle import Cycle, Step

MM = 1000
AT_START = 1e-6  # of the cycle: an extreme this near to its start is the start


def _parts(words: Words, count: int) -> str:
    """Russian has three forms after a number."""
    form = "many"
    if count // 10 % 10 != 1:
        form = {1: "one", 2: "few", 3: "few", 4: "few"}.get(count % 10, "many")
    return words(f"note_parts_{form}", count=count)


def _divided(cycle: Cycle) -> str:
    if not cycle.closed:
        return "note_divide_way"
    return "note_divide_turn" if abs(cycle.span) == math.tau else "note_divide_cycle"


def _extreme(note: Note, cycle: Cycle, label: str) -> Phrase:
    if cycle.output.point:
        return note.phrase("note_extreme_of_point", label=label, point=letter(cycle.output.point))
    return note.phrase("note_extreme_of_link", label=label, link=cycle.output.link)


def _origin(note: Note, cycle: Cycle, start: Phrase) -> list[Phrase]:
    label = cycle.label(0)
    if any(min(share, 1 - share) < AT_START for share in cycle.rests):
        return [_extreme(note, cycle, label), note.phrase("note_start_found", start=start)]
    return [note.phrase("note_start_given", label=label, start=start)]


def _write_count(note: Note, cycle: Cycle, step: Step, opening: Phrase) -> None:
    words, turns = note.words, cycle.mechanism.turns
    base, factor, unit = ("φ", math.degrees(1), "°") if turns else ("s", MM, f"\u00a0{words('mm')}")
    start, pitch, count = cycle.start * factor, cycle.span * factor / cycle.steps, cycle.steps_to(step.label)
    if turns:
        start = round(start, 6) % 360
    origin, first = Symbol(base, words("note_start_index")), words.size(start) + unit
    told = [opening, *_origin(note, cycle, (origin, " = ", first))]
    if not count:
        note.write(*told)
        return
    reached = round(start + count * pitch, 6)
    added = f" {'+' if pitch > 0 else '−'} {count}·{words.size(abs(pitch))}{unit}"
    if turns and (whole := math.floor(reached / 360)):
        added += f" {'−' if whole > 0 else '+'} {360 * abs(whole)}°"
        reached %= 360
    note.write(*told, note.phrase("note_at_step"), leads=True)
    note.formula(of_link(base, cycle.mechanism.drive.link), (origin, added), first + added, words.size(reached) + unit)


def write_position(note: Note, task: Task) -> None:
    """If the task names its working position by number."""
    if task.step is None:
        return
    cycle, step = cycle_of(task, []), task.step
    opening = note.phrase(_divided(cycle), parts=_parts(note.words, cycle.steps), label=step.label)
    if step.label.endswith("′"):
        note.write(opening, _extreme(note, cycle, step.label), note.phrase("note_extreme_found"))
    else:
        _write_count(note, cycle, step, opening)
