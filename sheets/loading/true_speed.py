"""[forces] speed = "true": the mechanism learns what its forces need of [flywheel]."""

from dataclasses import replace

from sheets.kinds.flywheel.options import has_flywheel
from sheets.kinds.forces.options import has_loads, options_of
from sheets.task.task import Task
from solver import MechanismError
from solver.errors import Message
from solver.linkage.loads import TrueSpeed
from solver.machine.flywheel_checks import check_machine

NO_TABLE = Message(
    'the task has no flywheel. Add it:\n[flywheel]\ndelta = "1/20"',
    'в задании нет маховика. Добавьте его:\n[flywheel]\ndelta = "1/20"',
)


def at_true_speed(task: Task) -> Task:
    """A task that can have no true speed still opens, with a warning."""
    if options_of(task).speed != "true" or not has_loads(task):
        return task
    try:
        check_machine(task.mechanism)
    except MechanismError as error:
        return _declined(task, error.message)
    if not has_flywheel(task):
        return _declined(task, NO_TABLE)
    options = task.options["flywheel"]
    return replace(task, mechanism=replace(task.mechanism, true_speed=TrueSpeed(options.delta, options.present)))


def _declined(task: Task, cause: Message) -> Task:
    warning = Message(
        f'`speed = "true"` cannot be followed, so the forces are found at the speed in [drive]: {cause.en}',
        f'`speed = "true"` выполнить нельзя, и силы найдены при скорости из [drive]: {cause.ru}',
    )
    return replace(task, warnings=(*task.warnings, warning))
