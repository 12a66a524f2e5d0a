"""The stroke and the time ratio in the teacher's key."""

import math

from drafting.words import words_of
from sheets.errors import ImpossibleSheetError
from sheets.sheet import Sheet
from sheets.task.task import Task

from .solving import cycle_of


def answers(task: Task, sheet: Sheet | None) -> dict[str, float]:
    """Nothing where there is no cycle, or the output turns fully."""
    try:
        cycle = cycle_of(task, [])
    except ImpossibleSheetError:
        return {}
    words, found = words_of(task.sheet.language), {}
    if cycle.stroke and cycle.output.is_linear:
        found[f"H, {words('m')}"] = cycle.stroke
    elif cycle.stroke:
        found[f"ψ_max, {words('degrees')}"] = math.degrees(cycle.stroke)
    if cycle.time_ratio:
        found[words("time_ratio_heading")] = cycle.time_ratio
    return found
