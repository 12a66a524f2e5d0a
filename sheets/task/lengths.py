"""A link given by the distances between its points: the shapes that they allow, and those that fit the sketch."""

import math
from collections.abc import Collection, Mapping
from typing import NamedTuple

from sheets.errors import TaskError

from . import fields, units
from .arithmetic import Numbers
from .names import point_pairs
from .syntax import Node, twice

Ends = tuple[str, str]
FLAT = 1e-9  # a miss within this share of the longest side is floating-point error
ROUNDED = 0.005  # the share by which a spare length may differ from what the others make it
MOST_SHAPES = 32  # kept at each step: every triangle doubles their number
TIE = 1e-6  # of the link's size squared: misfits as near as this do not tell two shapes apart


class Shape(NamedTuple):
    points: dict[str, complex]
    sides: tuple[int, ...]  # of each point after the first two: 1 left of its base, -1 right of it, 0 in line


def read_lengths(table: Node | None, known: Collection[str]) -> dict[Ends, Node]:
    """`known` are points named elsewhere in the task, which settle how a doubtful key is split."""
    lengths: dict[Ends, Node] = {}
    for key, node in fields.entries(table).items():
        ends = _ends(key, node, known)
        if earlier := stated(lengths, *ends):
            raise twice(earlier, node)
        lengths[ends] = node
    if table and not lengths:
        raise table.fault("`lengths` is empty. Write it like { AB = 100 }", "`lengths` пусто. Пишите так: { AB = 100 }")
    return lengths


def _ends(key: str, node: Node, known: Collection[str]) -> Ends:
    pairs = point_pairs(key)
    if len(pairs) > 1:
        pairs = [pair for pair in pairs if all(name in known for name in pair)]
    if len(pairs) != 1:
        raise node.fault(
            f"`{key[:60]}` does not name two points. Write a length like AB = 100 or O2B = 250",
            f"`{key[:60]}` — не имена двух точек. Пишите длину так: AB = 100 или O2B = 250",
        )
    return pairs[0]


def stated(lengths: Mapping[Ends, Node], first: str, second: str) -> Node | None:
    return lengths.get((first, second)) or lengths.get((second, first))


def points_of(lengths: Mapping[Ends, Node]) -> list[str]:
    return list(dict.fromkeys(name for ends in lengths for name in ends))


def misfit(points: Mapping[str, complex], places: Mapping[str, complex]) -> float:
    """The sum of squared misses, once the points are moved and turned onto their places."""
    names = [name for name in points if name in places]
    if not names:
        return 0.0
    own_centre = sum(points[name] for name in names) / len(names)
    drawn_centre = sum(places[name] for name in names) / len(names)
    arms = [(points[name] - own_centre, places[name] - drawn_centre) for name in names]
    overlap = abs(sum(own.conjugate() * drawn for own, drawn in arms))
    return sum(abs(own) ** 2 + abs(drawn) ** 2 for own, drawn in arms) - 2 * overlap


class Triangulation:
    """Places each point from two that are placed already."""

    def __init__(self, lengths: Mapping[Ends, Node], numbers: Numbers) -> None:
        self.lengths = lengths
        self.reach: dict[str, dict[str, float]] = {name: {} for name in points_of(lengths)}
        self.size = 0.0
        for (first, second), node in lengths.items():
            length = numbers.read(node, units.LENGTH)
            if length <= 0:
                raise node.fault("a length must be above zero", "длина должна быть больше нуля")
            self.reach[first][second] = self.reach[second][first] = length
            self.size = max(self.size, length)

    def best(self, places: Mapping[str, complex], kept: tuple[int, ...] = ()) -> list[Shape]:
        """The shapes that fit these places equally well. Those with the `kept` sides come before any other."""

        def rank(shape: Shape) -> tuple[int, float]:
            flips = sum(side == -old != 0 for side, old in zip(shape.sides, kept))
            return flips, misfit(shape.points, places)

        order = self._order()
        origin, second = order[:2]
        shapes = [Shape({origin: 0j, second: complex(self.reach[origin][second])}, ())]
        for name in order[2:]:
            grown = [new for shape in shapes for new in self._with_point(shape, name)]
            if not grown:
                raise self._misses(shapes[0], name)
            shapes = sorted(grown, key=rank)[:MOST_SHAPES]
        flips, least = rank(shapes[0])
        tied = [shape for shape in shapes if rank(shape) <= (flips, least + TIE * self.size**2)]
        origin, second = next(iter(self.lengths))
        return [_in_axes(shape, origin, second) for shape in sorted(tied, key=lambda shape: shape.sides, reverse=True)]

    def _order(self) -> list[str]:
        """From the first length that leads to every point."""
        orders = []
        for ends in self.lengths:
            order = list(ends)
            while name := self._next(order):
                order.append(name)
            if len(order) == len(self.reach):
                return order
            orders.append(order)
        raise self._loose(orders[0])

    def _next(self, placed: list[str]) -> str | None:
        done = set(placed)
        return next(
            (name for name, near in self.reach.items() if name not in done and len(near.keys() & done) > 1), None
        )

    def _bases(self, placed: Collection[str], name: str) -> list[str]:
        return [other for other in placed if other in self.reach[name]]

    def _with_point(self, shape: Shape, name: str) -> list[Shape]:
        start, end, *spare = self._bases(shape.points, name)
        base = shape.points[end] - shape.points[start]
        span, near, far = abs(base), self.reach[name][start], self.reach[name][end]
        gap = max(span - near - far, abs(near - far) - span)  # above zero if the sides cannot meet
        if gap > FLAT * self.size or span == 0:
            return []
        along = (span**2 + near**2 - far**2) / (2 * span)
        height = math.sqrt(max(0.0, near**2 - along**2))
        shapes = []
        for side in (1, -1) if gap < -FLAT * self.size else (0,):
            place = shape.points[start] + base / span * complex(along, side * height)
            misses = [abs(abs(place - shape.points[other]) - self.reach[name][other]) for other in spare]
            if max(misses, default=0.0) <= ROUNDED * self.size:
                shapes.append(Shape(shape.points | {name: place}, (*shape.sides, side)))
        return shapes

    def _node(self, name: str) -> Node:
        return next(node for ends, node in self.lengths.items() if name in ends)

    def _misses(self, shape: Shape, name: str) -> TaskError:
        bases = self._bases(shape.points, name)
        sides = ", ".join(f"{base}{name} = {self.reach[name][base] * 1000:.6g}" for base in bases)
        start, end = bases[:2]
        sides += f", {start}{end} = {abs(shape.points[end] - shape.points[start]) * 1000:.6g}"
        return self._node(name).fault(
            f"no point {name} has these distances, in mm: {sides}. Check the lengths; "
            "of three points in line, the longest is the sum of the other two",
            f"нет точки {name} с такими расстояниями, в мм: {sides}. Проверьте длины; "
            "у трёх точек на одной прямой наибольшая равна сумме двух других",
        )

    def _loose(self, placed: list[str]) -> TaskError:
        waiting = [name for name in self.reach if name not in placed]
        name = max(waiting, key=lambda name: len(self._bases(placed, name)))
        other = next(base for base in placed if base not in self.reach[name])
        return self._node(name).fault(
            f"the lengths do not fix point {name}: it needs distances from two other points, "
            f"even in line with them. Add {other}{name} to `lengths`",
            f"длины не определяют точку {name}: нужны расстояния от двух других точек, "
            f"даже на одной прямой с ними. Добавьте {other}{name} в `lengths`",
        )


def _in_axes(shape: Shape, origin: str, second: str) -> Shape:
    start = shape.points[origin]
    span = shape.points[second] - start
    return shape._replace(points={name: (z - start) / (span / abs(span)) for name, z in shape.points.items()})
