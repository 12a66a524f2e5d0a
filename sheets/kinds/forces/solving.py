"""The forces that a task asks for."""

from drafting.views.forces.notation import LetteredForces
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.words import words_of
from sheets.task.task import Task
from solver.machine.running import running_pose

from .options import options_of


def forces_of(task: Task) -> LetteredForces:
    words = words_of(task.sheet.language)
    return LetteredForces(LetteredAnalysis(running_pose(task.mechanism), words), words, options_of(task))
