"""[forces] and [flywheel], and what a task needs for its forces to be found."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from sheets.errors import ImpossibleSheetError
from sheets.task import fields, units
from sheets.task.arithmetic import Numbers
from sheets.task.load_values import read_value
from sheets.task.options import keys_of
from sheets.task.syntax import Node
from sheets.task.task import Task
from solver import Mechanism

SPEEDS = {"drive": "drive", "true": "true", "заданная": "drive", "истинная": "true"}
BALANCES = {"force": "force", "moment": "moment", "сила": "force", "момент": "moment"}
INDICES = {"from-on": "from-on", "on-from": "on-from"}
METHODS = {
    "mertsalov": "mertsalov",
    "wittenbauer": "wittenbauer",
    "мерцалов": "mertsalov",
    "виттенбауэр": "wittenbauer",
}
SHAPES = {"disc": "disc", "rim": "rim", "disk": "disc", "диск": "disc", "обод": "rim"}
PER_MILLIMETRE = re.compile(r"/\s*(?:mm|мм)\s*$")


@dataclass(frozen=True)
class ForcesOptions:
    speed: str = "drive"  # or "true", which the flywheel gives
    balance: str = "force"  # at the crank pin; or "moment"
    indices: str = "from-on"  # R₁₂ acts on link 2; or "on-from"
    mu_f: float | None = None  # N/mm


@dataclass(frozen=True)
class FlywheelOptions:
    delta: float
    present: float = 0.0  # the inertia that the drive has already, at the input shaft
    method: str | None = None  # None: both
    shape: str = "disc"
    ratio: float = 1.0  # the flywheel shaft's speed over the input's


def options_of(task: Task) -> ForcesOptions:
    return task.options.get("forces") or ForcesOptions()


def has_loads(task: Task) -> bool:
    return task.mechanism.is_loaded


def require_loads(task: Task) -> None:
    """Shows a task with no masses or loads what to add, in lines that fit its own links."""
    if has_loads(task):
        return
    link = max(task.mechanism.links)
    lines = (
        f"\n[masses]\n{link} = {{ mass = 10, inertia = 0.1 }}"
        f'\n[loads]\nF = {{ link = {link}, force = 500, direction = "against" }}'
    )
    raise ImpossibleSheetError(
        f"the task has no masses or loads, so there are no forces to find. Add them, in kg, kg·m² and N:{lines}",
        f"в задании нет ни масс, ни нагрузок, и силы найти не из чего. Добавьте их, в кг, кг·м² и Н:{lines}",
        file=task.file,
    )


def _positive(node: Node, measure: units.Measure, numbers: Numbers) -> float:
    value = numbers.read(node, measure)
    if value <= 0:
        raise node.fault("it must be above zero", "значение должно быть больше нуля")
    return value


def _force_scale(node: Node, numbers: Numbers) -> float:
    return _positive(replace(node, value=PER_MILLIMETRE.sub("", fields.text(node))), units.FORCE, numbers)


def read_forces(node: Node | None, numbers: Numbers, mechanism: Mechanism) -> ForcesOptions:
    readers: dict[str, Callable[[Node], Any]] = {
        "speed": lambda n: fields.word(n, SPEEDS),
        "balance": lambda n: fields.word(n, BALANCES),
        "indices": lambda n: fields.word(n, INDICES),
        "mu_f": lambda n: _force_scale(n, numbers),
    }
    table = fields.table(node, keys_of(ForcesOptions))
    return ForcesOptions(**{key: readers[key](child) for key, child in table.items()})


def _delta(node: Node, numbers: Numbers) -> float:
    delta = numbers.read(node, units.NUMBER)
    if not 0 < delta < 1:
        raise node.fault(
            'the coefficient of fluctuation lies between 0 and 1. Write it like 0.05 or "1/20"',
            'коэффициент неравномерности лежит между 0 и 1. Пишите так: 0.05 или "1/20"',
        )
    return delta


def _present(node: Node, numbers: Numbers) -> float:
    inertia = read_value(node, units.INERTIA, numbers)
    if inertia < 0:
        raise node.fault(
            "a moment of inertia cannot be negative. Drop the minus",
            "момент инерции не может быть меньше нуля. Уберите минус",
        )
    return inertia


def read_flywheel(node: Node | None, numbers: Numbers, mechanism: Mechanism) -> FlywheelOptions | None:
    if node is None:
        return None
    readers: dict[str, Callable[[Node], Any]] = {
        "delta": lambda n: _delta(n, numbers),
        "present": lambda n: _present(n, numbers),
        "method": lambda n: fields.word(n, METHODS),
        "shape": lambda n: fields.word(n, SHAPES),
        "ratio": lambda n: _positive(n, units.NUMBER, numbers),
    }
    table = fields.table(node, keys_of(FlywheelOptions), needed=("delta",))
    return FlywheelOptions(**{key: readers[key](child) for key, child in table.items()})
