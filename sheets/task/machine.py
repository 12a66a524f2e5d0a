"""`gravity`, [masses] and [loads]: what makes a mechanism a machine."""

from collections.abc import Mapping
from dataclasses import replace

from solver import Mechanism
from solver.linkage.loads import GRAVITY

from . import units
from .arithmetic import Numbers
from .loads import read_loads
from .masses import read_masses
from .syntax import Node

KEYS = ("gravity", "masses", "loads")


def is_loaded(top: Mapping[str, Node]) -> bool:
    return "masses" in top or "loads" in top


def _gravity(node: Node | None, numbers: Numbers) -> float:
    if node is None:
        return GRAVITY
    gravity = numbers.read(node, units.GRAVITY)
    if gravity < 0:
        raise node.fault(
            "gravity acts downward, and is given with no sign. Write 9.81, or 0 for a mechanism that lies flat",
            "сила тяжести направлена вниз, и знак не нужен. Напишите 9.81 или 0 для горизонтального механизма",
        )
    return gravity


def loaded(mechanism: Mechanism, top: Mapping[str, Node], numbers: Numbers) -> Mechanism:
    """Once its sizes and its position are settled, which the loads have no part in."""
    if top.keys().isdisjoint(KEYS):
        return mechanism
    gravity = _gravity(top.get("gravity"), numbers)
    return replace(
        mechanism,
        gravity=gravity,
        masses=read_masses(top.get("masses"), numbers, mechanism, gravity),
        loads=read_loads(top.get("loads"), numbers, mechanism),
    )
