"""[forces], and what a task needs for its forces to be found."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from sheets.errors import ImpossibleSheetError
from sheets.task import fields, units
from sheets.task.arithmetic import Numbers
from sheets.task.load_values import read_positive
from sheets.task.options import keys_of
from sheets.task.syntax import Node
from sheets.task.task import Task
from solver import Mechanism

SPEEDS = {"drive": "drive", "true": "true", "заданная": "drive", "истинная": "true"}
BALANCES = {"force": "force", "moment": "moment", "сила": "force", "момент": "moment"}
INDICES = {"from-on": "from-on", "on-from": "on-from"}
PER_MILLIMETRE = re.compile(r"/\s*(?:mm|мм)\s*$")


@dataclass(frozen=True)
class ForcesOptions:
    speed: str = "drive"  # or "true", which the flywheel gives
    balance: str = "force"  # at the crank pin; or "moment"
    indices: str = "from-on"  # R₁₂ acts on link 2; or "on-from"
    mu_f: float | None = None  # N/mm


def options_of(task: Task) -> ForcesOptions:
    return task.options.get("forces") or ForcesOptions()


def has_loads(task: Task) -> bool:
    return task.mechanism.is_loaded


def builds_on(task: Task) -> list[str]:
    """The true ω and ε are found with the flywheel."""
    return [] if task.mechanism.true_speed is None else ["flywheel"]


def lines_to_load(task: Task) -> str:
    """What a task with no masses or loads may add, in lines that fit its own links."""
    link = max(task.mechanism.links)
    return (
        f"\n[masses]\n{link} = {{ mass = 10, inertia = 0.1 }}"
        f'\n[loads]\nF = {{ link = {link}, force = 500, direction = "against" }}'
    )


def require_loads(task: Task) -> None:
    if has_loads(task):
        return
    lines = lines_to_load(task)
    raise ImpossibleSheetError(
        f"the task has no masses or loads, so there are no forces to find. Add them, in kg, kg·m² and N:{lines}",
        f"в задании нет ни масс, ни нагрузок, и силы найти не из чего. Добавьте их, в кг, кг·м² и Н:{lines}",
        file=task.file,
    )


def _force_scale(node: Node, numbers: Numbers) -> float:
    return read_positive(replace(node, value=PER_MILLIMETRE.sub("", fields.text(node))), units.FORCE, numbers)


def read_forces(node: Node | None, numbers: Numbers, mechanism: Mechanism) -> ForcesOptions:
    readers: dict[str, Callable[[Node], Any]] = {
        "speed": lambda n: fields.word(n, SPEEDS),
        "balance": lambda n: fields.word(n, BALANCES),
        "indices": lambda n: fields.word(n, INDICES),
        "mu_f": lambda n: _force_scale(n, numbers),
    }
    table = fields.table(node, keys_of(ForcesOptions))
    return ForcesOptions(**{key: readers[key](child) for key, child in table.items()})
