"""The task's working position, worked through."""

from drafting.views.plans.study import Study
from drafting.words import words_of
from sheets.task.task import Task
from solver.linkage.motion import working_pose


def study_of(task: Task) -> Study:
    return Study(working_pose(task.mechanism), words_of(task.sheet.language))
