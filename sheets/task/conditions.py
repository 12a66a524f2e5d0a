"""[require]: the conditions that the unknown sizes must meet."""

import math
from dataclasses import replace

from solver import Mechanism
from solver.synthesis import conditions
from solver.synthesis.conditions import Condition, Followed, Reading

from . import fields, units
from .arithmetic import Numbers
from .statement import Check
from .syntax import Node
from .units import Dimension, Measure

KEYS = ("stroke", "time_ratio", "mean_speed", "extremes", "travel", "poses", "pressure_angle")
PARTS = {
    "extremes": ("link", "at"),
    "travel": ("link", "from", "to", "by"),
    "poses": ("link", "at"),
    "pressure_angle": ("link", "largest"),
}


def _parts(key: str, node: Node) -> dict[str, Node]:
    return fields.table(node, PARTS[key], needed=PARTS[key])


def _pairs(node: Node) -> list[list[Node]]:
    listed = node.value if isinstance(node.value, list) else []
    if not listed or not all(isinstance(item.value, list) for item in listed):
        raise node.fault(
            "a list of pairs is needed here, each the input's position and the link's: [[30, 80], [90, 100]]",
            "здесь нужен список пар из положений входного и этого звена: [[30, 80], [90, 100]]",
        )
    return [fields.two(item) for item in listed]


def count_conditions(node: Node | None) -> dict[str, int]:
    """How many each key holds."""
    counts = {}
    for key, child in fields.table(node, KEYS).items():
        parts = _parts(key, child) if key in PARTS else {}
        if key == "poses":
            counts[key] = len(_pairs(parts["at"]))
        else:
            counts[key] = 2 if key == "extremes" else 1
    return counts


class _Reader:
    """The kind of a value, length or angle, depends on how its link moves."""

    def __init__(self, numbers: Numbers, mechanism: Mechanism, followed: Followed) -> None:
        self.numbers, self.mechanism, self.followed = numbers, mechanism, followed
        self.whole_turn = replace(followed, part=None)

    def stroke(self, node: Node) -> Condition:
        angular = conditions.is_angular(self.followed.cycle(self.mechanism))
        return conditions.Stroke(self._positive(node, units.ANGLE if angular else units.LENGTH), self.followed)

    def time_ratio(self, node: Node) -> Condition:
        ratio = self._positive(node, units.NUMBER)
        if ratio < 1:
            raise node.fault(
                f"the time ratio is the slower stroke's time over the quicker's, so at least 1. Write {1 / ratio:.4g}",
                "коэффициент K — отношение времени медленного хода ко времени быстрого, он не меньше 1. "
                f"Напишите {1 / ratio:.4g}",
            )
        return conditions.TimeRatio(ratio, self.whole_turn)

    def mean_speed(self, node: Node) -> Condition:
        angular = conditions.is_angular(self.whole_turn.cycle(self.mechanism))
        return conditions.MeanSpeed(self._positive(node, units.OMEGA if angular else units.VELOCITY), self.whole_turn)

    def extremes(self, node: Node) -> Condition:
        parts = _parts("extremes", node)
        link = self._link(parts["link"])
        measure = self._measure(link)
        first, second = (self.numbers.read(end, measure) for end in fields.two(parts["at"]))
        if first == second:
            raise parts["at"].fault("the two extremes must differ", "крайние положения должны различаться")
        if measure is units.ANGLE and first - second > math.pi:  # [340, 20] is the swing through zero
            second += math.tau
        return conditions.Extremes(link, min(first, second), max(first, second), self.followed.part)

    def travel(self, node: Node) -> Condition:
        parts = _parts("travel", node)
        link = self._link(parts["link"])
        start, end = self._position(parts["from"]), self._position(parts["to"])
        if start == end:
            raise parts["to"].fault("`from` and `to` must differ", "`from` и `to` должны различаться")
        return conditions.Travel(link, start, end, by=self._positive(parts["by"], self._measure(link)))

    def poses(self, node: Node) -> Condition:
        parts = _parts("poses", node)
        link = self._link(parts["link"])
        measure = self._measure(link)
        at = [(self._position(where), self.numbers.read(pose, measure)) for where, pose in _pairs(parts["at"])]
        if len(dict(at)) < len(at):
            raise parts["at"].fault(
                "a position of the input is listed twice. Keep one",
                "положение входного звена указано дважды. Оставьте одно",
            )
        return conditions.Poses(link, at)

    def pressure_angle(self, node: Node) -> Condition:
        parts = _parts("pressure_angle", node)
        largest = self._positive(parts["largest"], units.ANGLE)
        if largest >= math.pi / 2:
            raise parts["largest"].fault("a pressure angle must be below 90°", "угол давления должен быть меньше 90°")
        return conditions.PressureAngle(self._link(parts["link"]), largest, self.followed.part)

    def _link(self, node: Node) -> int:
        link = self.numbers.whole(node)
        if link == 0 or link not in self.mechanism.links:
            raise node.fault(
                f"there is no moving link {link}. Name one from [links]",
                f"подвижного звена {link} нет. Укажите одно из [links]",
            )
        return link

    def _measure(self, link: int) -> Measure:
        return units.ANGLE if conditions.swings(self.mechanism, link) else units.LENGTH

    def _position(self, node: Node) -> float:
        return self.numbers.read(node, units.ANGLE if self.mechanism.turns else units.LENGTH)

    def _positive(self, node: Node, measure: Measure) -> float:
        value = self.numbers.read(node, measure)
        if value <= 0:
            raise node.fault(
                f"a value above zero is needed, not {node.value!r}", f"нужно значение больше нуля, а не {node.value!r}"
            )
        return value


def read_conditions(node: Node, numbers: Numbers, mechanism: Mechanism, followed: Followed) -> list[Condition]:
    reader = _Reader(numbers, mechanism, followed)
    return [getattr(reader, key)(child) for key, child in fields.table(node, KEYS).items()]


def as_check(reading: Reading) -> Check:
    dimension = Dimension(angle=1) if reading.angular else Dimension(length=1)
    if reading.kind == "time_ratio":
        dimension = units.PLAIN
    elif reading.kind == "mean_speed":
        dimension = dimension.over(Dimension(time=1))
    return Check(reading.kind, reading.link, reading.wanted, reading.achieved, dimension, reading.positions)
