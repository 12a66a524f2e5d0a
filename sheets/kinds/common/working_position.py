"""The task's working position, worked through."""

from drafting.views.plans.analysis import LetteredAnalysis
from drafting.words import words_of
from sheets.task.task import Task
from solver.linkage.motion import working_pose


def analysis_of(task: Task) -> LetteredAnalysis:
    return LetteredAnalysis(working_pose(task.mechanism), words_of(task.sheet.language))
