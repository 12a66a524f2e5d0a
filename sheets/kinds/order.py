"""The order in which the kinds' chapters are read."""

from collections.abc import Sequence

from sheets.task.task import Task

from . import KINDS


def in_order_of_work(task: Task, kinds: Sequence[str]) -> list[str]:
    """As given, but each kind comes after those whose results it uses."""
    ordered: list[str] = []
    for kind in kinds:
        ordered += [earlier for earlier in KINDS[kind].builds_on(task) if earlier in kinds]
        ordered.append(kind)
    return list(dict.fromkeys(ordered))
