"""The flywheel that a task asks for."""

from drafting.words import words_of
from sheets.errors import ImpossibleSheetError, TaskError
from sheets.kinds.cycle.solving import cycle_of
from sheets.kinds.forces.options import lines_to_load
from sheets.task.task import Task, located
from solver import Flywheel, flywheel
from solver.errors import Message
from solver.machine.flywheel_checks import check_machine
from solver.machine.flywheel_records import Section
from solver.machine.flywheel_section import FASTEST_RIM

from .options import FlywheelOptions, has_flywheel

TABLE = '\n[flywheel]\ndelta = "1/20"'


def options_of(task: Task) -> FlywheelOptions:
    if not has_flywheel(task):
        raise ImpossibleSheetError(
            f"the task gives no coefficient of fluctuation, so there is no flywheel to find. Add it:{TABLE}",
            f"в задании нет коэффициента неравномерности, и маховик найти не из чего. Добавьте его:{TABLE}",
            file=task.file,
        )
    return task.options["flywheel"]


def flywheel_of(task: Task, warnings: list[Message]) -> Flywheel:
    """Raises ImpossibleSheetError if the task is sound, and yet can have no flywheel."""
    _require_machine(task)
    options, cycle = options_of(task), cycle_of(task, [])
    try:
        with located(task.file, task.source):
            found = flywheel(
                task.mechanism,
                options.delta,
                present=options.present,
                shape=options.shape,
                ratio=options.ratio,
                cycle=cycle,
            )
    except TaskError as error:
        raise _impossible(error) from None
    if found.section and found.section.is_too_fast:
        warnings.append(_too_fast(found.section))
    return found


def _impossible(error: TaskError) -> ImpossibleSheetError:
    return ImpossibleSheetError(*error.message, error.key, error.line, error.file)


def _require_machine(task: Task) -> None:
    """What no added table can mend is told first."""
    try:
        with located(task.file, task.source):
            check_machine(task.mechanism)
    except TaskError as error:
        if error.key != "flywheel":
            raise _impossible(error) from None
        lines = lines_to_load(task) + ("" if has_flywheel(task) else TABLE)
        raise ImpossibleSheetError(
            f"the task has no masses or loads, so there is no flywheel to find. Add them, in kg, kg·m² and N:{lines}",
            f"в задании нет ни масс, ни нагрузок, и маховик найти не из чего. Добавьте их, в кг, кг·м² и Н:{lines}",
            file=task.file,
        ) from None


def _too_fast(section: Section) -> Message:
    """The rim's speed grows as ratio^0.6. The ratio offered is rounded, so it is taken a little short."""
    ratio = 0.95 * section.ratio * (FASTEST_RIM / section.rim_speed) ** (1 / 0.6)
    en, ru = (words_of(language).value(section.rim_speed) for language in ("en", "ru"))
    return Message(
        f"the flywheel's rim runs at {en} m/s, above the {FASTEST_RIM:g} m/s that a cast wheel bears. "
        f"Put it on a slower shaft, in [flywheel]: ratio = {ratio:.2g}",
        f"скорость обода маховика {ru} м/с, а для литого допустимо {FASTEST_RIM:g} м/с. "
        f"Поставьте его на более медленный вал, в [flywheel]: ratio = {ratio:.2g}",
    )
