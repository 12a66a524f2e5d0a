"""[flywheel]."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from sheets.task import fields, units
from sheets.task.arithmetic import Numbers
from sheets.task.load_values import read_positive, read_value
from sheets.task.options import keys_of
from sheets.task.syntax import Node
from sheets.task.task import Task
from solver import Mechanism

METHODS = {
    "mertsalov": "mertsalov",
    "wittenbauer": "wittenbauer",
    "мерцалов": "mertsalov",
    "виттенбауэр": "wittenbauer",
}
SHAPES = {"disc": "disc", "rim": "rim", "disk": "disc", "диск": "disc", "обод": "rim"}


@dataclass(frozen=True)
class FlywheelOptions:
    delta: float
    present: float = 0.0  # the inertia that the drive has already, at the input shaft
    method: str | None = None  # None: both
    shape: str = "disc"
    ratio: float = 1.0  # the flywheel shaft's speed over the input's

    def uses(self, method: str) -> bool:
        return self.method in (None, method)


def has_flywheel(task: Task) -> bool:
    return task.options.get("flywheel") is not None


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
        "ratio": lambda n: read_positive(n, units.NUMBER, numbers),
    }
    table = fields.table(node, keys_of(FlywheelOptions), needed=("delta",))
    return FlywheelOptions(**{key: readers[key](child) for key, child in table.items()})
