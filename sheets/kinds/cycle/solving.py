"""The cycle that a task asks for."""

from drafting.views.cycle.lettered import LetteredCycle
from drafting.words import words_of
from sheets.errors import ImpossibleSheetError, TaskError
from sheets.task.task import Task, located
from solver.errors import Message
from solver.linkage.cycle import Cycle, cycle
from solver.linkage.cycle_analysis import CycleAnalysis

from .coarseness import coarseness
from .input_range import range_of
from .options import options_of


def cycle_of(task: Task, warnings: list[Message]) -> Cycle:
    options = options_of(task)
    stated = {f"cycle.{key}" for key in ("range", "output", "direction") if getattr(options, key) is not None}
    try:
        with located(task.file, task.source):
            part = range_of(task, warnings)
            return cycle(
                task.mechanism,
                options.positions,
                options.output,
                options.start,
                part,
                first=options.first,
                direction=options.direction,
            )
    except TaskError as error:
        # What the task states may be mistaken. Any other fault lies in the mechanism.
        if error.key in stated:
            raise
        raise ImpossibleSheetError(*error.message, error.key, error.line, error.file) from None


def lettered_cycle_of(task: Task, warnings: list[Message]) -> LetteredCycle:
    found, options = cycle_of(task, warnings), options_of(task)
    working = task.step.label_in_turn if task.step else None
    if warning := coarseness(found, options.method, options.accelerations or (), is_count_fixed=bool(working)):
        warnings.append(warning)
    return LetteredCycle(CycleAnalysis(found, options.method), words_of(task.sheet.language), working)
