"""The reactions and the balancing force in the teacher's key."""

from drafting.lettering.formula import plain
from drafting.views.forces.notation import unit_of
from sheets.sheet import Sheet
from sheets.task.task import Task
from solver.machine.working import Action, Force

from .solving import forces_of


def answers(task: Task, sheet: Sheet | None) -> dict[str, float]:
    """Sizes of the reactions; the balancing force or moment with its sign, as on the sheet."""
    forces = forces_of(task)

    def heading(action: Action) -> str:
        name = forces.name(action)
        return f"{name.base}_{plain(name.sub)}, {forces.words(unit_of(action))}"

    reactions: list[Force] = [force for group in forces.groups for force in (*group.outer, *group.inner)]
    found = {heading(force): abs(force.value) for force in reactions}
    return found | {heading(forces.balancing): forces.balancing.size}
