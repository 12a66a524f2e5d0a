"""A task's mechanism alone, which can be read again with other given values."""

from typing import NamedTuple

from sheets.task.arithmetic import Numbers
from sheets.task.drive import read_mechanism
from sheets.task.links import Linkage
from sheets.task.machine import is_loaded
from sheets.task.placing import Stated
from sheets.task.syntax import Node


def read_linkage(top: dict[str, Node], numbers: Numbers, like: Stated | None) -> Linkage:
    """Links that are given by their lengths keep the sides that they have in `like`."""
    return Linkage(top["links"], top.get("sketch"), numbers, top.get("frame"), like.sides if like else None)


class MechanismReader(NamedTuple):
    top: dict[str, Node]
    unit: float
    move: Node | None = None

    def read(self, given: dict[str, Node], like: Stated | None = None) -> tuple[Numbers, Stated]:
        numbers = Numbers(self.unit, given, is_loaded(self.top))
        linkage = read_linkage(self.top, numbers, like)
        return numbers, read_mechanism(self.top["drive"], linkage, numbers, self.move)
