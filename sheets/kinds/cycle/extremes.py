"""The view of the extreme positions, for a task whose sizes were found from them."""

from dataclasses import replace

from drafting.style import MIDDLE, SMALL
from drafting.views.cycle.extremes import extremes
from drafting.views.cycle.lettered import LetteredCycle
from drafting.views.scheme.scheme import reach
from drafting.words import words_of
from sheets.errors import ImpossibleSheetError
from sheets.kinds.common.scaled_views import scaled, usual_link
from sheets.layout.arrangement import Block
from sheets.layout.paper import Paper
from sheets.task.task import Task
from solver.linkage.cycle_analysis import CycleAnalysis

from .options import options_of
from .solving import cycle_of

OF_THE_OUTPUT = {"stroke", "time_ratio", "mean_speed"}  # the conditions that the output's extremes decide
SHARE, WEIGHT = 0.7, 0.7  # of a full-sized view, and what its size counts for
LARGE_LETTER = 4  # mm: on paper with larger letters than this, a small view takes the middle ones


def is_sized_by_extremes(task: Task) -> bool:
    return any(check.kind in OF_THE_OUTPUT or check.kind == "extremes" for check in task.statement.conditions)


def _following_conditions(task: Task) -> Task:
    """With the link whose extremes are required as its output, unless a condition is on the output itself."""
    conditions = task.statement.conditions
    if any(check.kind in OF_THE_OUTPUT for check in conditions):
        return task
    link = next(check.link for check in conditions if check.kind == "extremes")
    return replace(task, options={**task.options, "cycle": replace(options_of(task), output=link, direction=None)})


def extremes_cycle(task: Task) -> LetteredCycle:
    cycle = cycle_of(_following_conditions(task), [])
    return LetteredCycle(CycleAnalysis(cycle, options_of(task).method), words_of(task.sheet.language))


def extremes_blocks(task: Task, paper: Paper) -> list[Block]:
    """The one view, or none where the sizes owe nothing to the extremes."""
    if not is_sized_by_extremes(task):
        return []
    try:
        lettered = extremes_cycle(task)
    except ImpossibleSheetError:
        return []
    words, style = lettered.words, MIDDLE if paper.style.letter > LARGE_LETTER else SMALL
    block = scaled(
        paper,
        "extremes",
        view="extremes",
        extent=reach(lettered.solved.stroke_ends()),
        margin=lambda mu: style.letter * (12 + 12j),
        draw=lambda choice: extremes(lettered, choice["extremes"], style),
        caption=lambda mu: (words("extremes"), words.coefficient("l", mu, "m"), lettered.stroke_and_ratio),
        share=SHARE,
        grain=usual_link(task.mechanism),
        weight=WEIGHT,
    )
    return [block]
