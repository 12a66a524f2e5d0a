"""A load's strokes in the note: which is the first, and how they stand to those of the cycle."""

import cmath
import math

from drafting.lettering.formula import Phrase
from sheets.document.document import Note
from sheets.errors import TaskError
from sheets.kinds.cycle.solving import cycle_of
from sheets.task.task import Task
from solver import Load
from solver.linkage.cycle import Cycle
from solver.linkage.loads import SENSES
from solver.machine.strokes import strokes_of
from solver.machine.working_stroke import is_first_stroke_working

from .directions import sense_of, way_of

SAME_POSITION = 1e-4  # of a cycle: two searches for one extreme differ by less


def first_stroke(note: Note, load: Load, point: Phrase) -> Phrase:
    if isinstance(load.working, str):
        return note.phrase("forces_first_swing", link=load.link, sense=sense_of(note, SENSES[load.working]))
    return note.phrase("forces_first_stroke", point=point, way=way_of(note, cmath.rect(1, load.working or 0.0)))


def _cycle_with_the_strokes(task: Task, load: Load) -> Cycle | None:
    """The task's cycle, if its output bears the load and makes the same two strokes."""
    if len(load.strokes) != 2:
        return None
    try:
        cycle = cycle_of(task, [])
    except TaskError:  # the cycle's own chapter reports it
        return None
    return cycle if cycle.closed and cycle.output.link == load.link else None


def _falls_at(cycle: Cycle, position: float, share: float) -> bool:
    return abs(math.remainder((position - cycle.start) / cycle.span - share, 1)) < SAME_POSITION


def beside_the_cycle(note: Note, task: Task, name: str, stroke: int) -> list[Phrase]:
    """Whether this stroke is the working one, and whether the cycle counts displacements from the other end."""
    cycle = _cycle_with_the_strokes(task, task.mechanism.loads[name])
    if cycle is None:
        return []
    strokes, sentences = strokes_of(task.mechanism, name), []
    begins = (strokes.first, strokes.last)[stroke].position
    if is_first_stroke_working(cycle):
        for share, key in zip(cycle.extremes, ("forces_stroke_is_working", "forces_stroke_is_idle")):
            if _falls_at(cycle, begins, share):
                sentences.append(note.phrase(key))
    if _falls_at(cycle, strokes.last.position, 0.0):
        sentences.append(note.phrase("forces_other_origin", first=cycle.first))
    return sentences
