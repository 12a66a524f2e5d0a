"""The reactions and the balancing force in the teacher's key."""

from drafting.lettering.formula import plain
from drafting.views.forces.notation import LetteredForces, unit_of
from sheets.kinds.common.working_position import analysis_of
from sheets.sheet import Sheet
from sheets.task.task import Task
from solver.machine.working import Action, Force

from .options import options_of


def answers(task: Task, sheet: Sheet | None) -> dict[str, float]:
    """Sizes of the reactions; the balancing force or moment with its sign, as on the sheet."""
    analysis = analysis_of(task)
    forces = LetteredForces(analysis, analysis.words, options_of(task))

    def heading(action: Action) -> str:
        name = forces.name(action)
        return f"{name.base}_{plain(name.sub)}, {analysis.words(unit_of(action))}"

    reactions: list[Force] = [force for group in forces.groups for force in (*group.outer, *group.inner)]
    found = {heading(force): abs(force.value) for force in reactions}
    return found | {heading(forces.balancing): forces.balancing.size}
