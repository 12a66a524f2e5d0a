"""The places of a task file that take a value, each with what the value is there."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from drafting.lettering.formula import Phrase, Symbol
from drafting.notation import letter, of_link
from sheets.document.amounts import LENGTH, symbol_of
from sheets.task.names import keyword, latin, point_name, point_pairs
from sheets.task.syntax import Node
from sheets.task.task import Task
from sheets.task.units import DEGREES, Dimension

NEGATED = re.compile(r"[-−]\s*(\w+)")  # a length that is laid off backwards


class Size(NamedTuple):
    symbol: Symbol
    value: float  # in SI
    dimension: Dimension = LENGTH


class Use(NamedTuple):
    text: str  # as typed
    role: str  # the end of its key among the words
    gaps: Mapping[str, Phrase | int] = {}
    size: Size | None = None  # of the mechanism, if the value is one


def _table(node: Node | None) -> dict[str, Node]:
    if node is None or not isinstance(node.value, dict):
        return {}
    return node.value


def _keys(node: Node | None) -> dict[str, Node]:
    return {keyword(key): child for key, child in _table(node).items()}


def _items(node: Node | None) -> list[Node]:
    return node.value if node and isinstance(node.value, list) else []


def _use(node: Node | None, role: str, size: Size | None = None, **gaps: Phrase | int) -> Iterator[Use]:
    if node and isinstance(node.value, str):
        yield Use(node.value, role, gaps, size)


class _Link:
    """The uses in one entry of [links]."""

    def __init__(self, task: Task, number: int) -> None:
        self.number, self.is_frame = number, number == task.mechanism.frame
        inner = 0 if self.is_frame else number
        self.shape, self.link = task.mechanism.shapes[inner], task.mechanism.links[inner]

    def uses(self, entry: Node) -> Iterator[Use]:
        for key, node in _table(entry).items():
            if keyword(key) == "lengths":
                yield from self._lengths(node)
            elif keyword(key) in ("slides", "rolls"):
                yield from self._guide(_keys(node))
            elif (point := point_name(key)) and point in self.shape:
                yield from self._point(point, node)

    def _distance(self, node: Node, start: str | None, end: str) -> Iterator[Use]:
        if start is None or start not in self.shape or end not in self.shape:
            return
        ends, role = (letter(start), letter(end)), "length"
        if self.is_frame:
            role = "span"
        elif end == f"S{self.number}":
            role = "centre"
        size = Size(Symbol("l", ends), abs(self.shape[end] - self.shape[start]))
        yield from _use(node, role, size, ends=ends, link=self.number)

    def _lengths(self, table: Node) -> Iterator[Use]:
        for key, node in _table(table).items():
            for start, end in point_pairs(key):
                yield from self._distance(node, start, end)

    def _coordinates(self, point: str, nodes: list[Node]) -> Iterator[Use]:
        place, role = self.shape[point], "pivot" if self.is_frame else "coordinate"
        for node, axis, value in zip(nodes, "xy", (place.real, place.imag)):
            size = Size(Symbol(axis, letter(point)), value)
            yield from _use(node, role, size, axis=Symbol(axis), point=letter(point), link=self.number)

    def _point(self, point: str, node: Node) -> Iterator[Use]:
        origin = next((name for name, place in self.shape.items() if not place and name != point), None)
        behind = NEGATED.fullmatch(str(node.value))
        if isinstance(node.value, dict):
            yield from self._from_others(point, node)
        elif isinstance(node.value, str) and origin and self.shape[point].real > 0:
            yield from self._distance(node, origin, point)
        elif behind and origin and not self.is_frame:
            yield from self._distance(replace(node, value=behind[1]), origin, point)
        else:
            yield from self._coordinates(point, _items(node) or [node])

    def _from_others(self, point: str, node: Node) -> Iterator[Use]:
        """By a distance and an angle, or by two distances."""
        polar = _keys(node)
        if "from" not in polar:
            for key, distance in _table(node).items():
                yield from self._distance(distance, point_name(key), point)
        elif start := point_name(str(polar["from"].value)):
            yield from self._distance(polar["length"], start, point)
            role = "slope" if self.is_frame else "bend"
            yield from _use(polar.get("angle"), role, ends=(letter(start), letter(point)), link=self.number)

    def _guide(self, table: dict[str, Node]) -> Iterator[Use]:
        line, link = self.link.slides or self.link.rolls, self.number
        if line is None:
            return
        for node, axis, value in zip(_items(table.get("through")), "xy", line.through):
            yield from _use(node, "guide", Size(of_link(axis, link), value), axis=Symbol(axis), link=link)
        slope = Size(of_link("α", link), line.angle, DEGREES.dimension)
        yield from _use(table.get("angle"), "guide_angle", slope, link=link)
        if wheel := self.link.rolls:
            yield from _use(table.get("radius"), "radius", Size(of_link("r", link), wheel.radius), link=link)


def _of_drive(task: Task, table: dict[str, Node]) -> Iterator[Use]:
    drive = task.mechanism.drive
    for key in ("angle", "position", "step"):
        yield from _use(table.get(key), key, link=drive.link)
    subject = drive.link if drive.speed_of is None else drive.speed_of
    for key in ("rpm", "omega", "epsilon", "velocity", "acceleration"):
        if isinstance(subject, str):
            yield from _use(table.get(key), f"point_{key}", point=letter(subject))
        else:
            yield from _use(table.get(key), key, link=subject, rpm=of_link("n", subject))


def _of_conditions(task: Task, table: dict[str, Node]) -> Iterator[Use]:
    for check in {check.kind: check for check in task.statement.conditions}.values():
        node, link = table.get(check.kind), check.link
        parts, angular = _keys(node), "_angle" if check.dimension == DEGREES.dimension else ""
        if check.kind == "extremes":
            for end in _items(parts.get("at")):
                yield from _use(end, f"extreme{angular}", link=link)
        elif check.kind == "poses":
            for number, (place, pose) in enumerate(map(_items, _items(parts.get("at"))), 1):
                yield from _use(place, "pose", link=task.mechanism.drive.link, number=number)
                yield from _use(pose, "pose", link=link, number=number)
        elif check.kind == "travel":
            yield from _use(parts.get("from"), "travel_from")
            yield from _use(parts.get("to"), "travel_to")
            yield from _use(parts.get("by"), f"travel{angular}", link=link)
        elif check.kind == "stroke":
            yield from _use(node, f"stroke{angular}", link=link)
        else:
            yield from _use(parts.get("largest", node), check.kind, link=link)


def _of_machine(top: dict[str, Node]) -> Iterator[Use]:
    for number, entry in _keys(top.get("masses")).items():
        table = _keys(entry) or {"mass": entry}
        for key in ("mass", "weight", "inertia"):
            yield from _use(table.get(key), key, link=int(number))
    for name, entry in _table(top.get("loads")).items():
        table = _keys(entry)
        for key in ("force", "moment", "pressure", "bore", "direction"):
            yield from _use(table.get(key), key, link=str(table["link"].value), load=symbol_of(name))
    for key in ("delta", "ratio", "present"):
        yield from _use(_keys(top.get("flywheel")).get(key), key)
    yield from _use(top.get("gravity"), "gravity")


def uses_of(task: Task) -> list[Use]:
    top = _keys(task.source)
    found = list(_of_conditions(task, _keys(top.get("require"))))
    for number, entry in _table(top.get("links")).items():
        found += _Link(task, int(latin(number))).uses(entry)
    return [*found, *_of_drive(task, _keys(top.get("drive"))), *_of_machine(top)]
