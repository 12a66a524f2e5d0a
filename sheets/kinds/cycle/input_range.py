"""The part of the motion that a task asks for, and what the user is told of it."""

from sheets.task.task import Task
from solver.errors import Message
from solver.linkage.branch import branch
from solver.linkage.ranges import safe_range, within_reach

from .options import options_of


def range_of(task: Task, warnings: list[Message]) -> tuple[float, float] | None:
    """None for a whole turn. An input that slides has no turn, so it gets a range if the task gives none."""
    mechanism, stated = task.mechanism, options_of(task).range
    if stated is None and mechanism.turns:
        return None
    path = branch(mechanism)
    if stated is None:
        ends = safe_range(mechanism)
        low, high = (path.position_text(end, task.unit) for end in ends)
        line = path.range_line(ends, task.unit)
        warnings.append(
            Message(
                f"the cycle is taken from {low.en} to {high.en}. For other ends, change this line in [cycle]: {line}",
                f"цикл взят от {low.ru} до {high.ru}. Другие границы задаёт такая строка в [cycle]: {line}",
            )
        )
        return ends
    found = within_reach(mechanism, stated, task.unit)
    ends = found.low, found.high
    if found.drawn_in:
        line = path.range_line(ends, task.unit)
        warnings.append(
            Message(
                "`range` touches a limit of the input's motion, where speeds have no finite value, "
                f"so it is drawn in a little. To state that, put this in [cycle]: {line}",
                "`range` доходит до предела движения входного звена, где скорости не имеют конечного значения, "
                f"поэтому он немного сужен. Чтобы задать это явно, впишите в [cycle]: {line}",
            )
        )
    return ends
