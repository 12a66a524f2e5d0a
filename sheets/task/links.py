"""[links] and [sketch]: links in their own axes, and links that take their shape from the sketch."""

import cmath
from collections.abc import Iterator
from itertools import chain

from solver.errors import Message
from solver.linkage.mechanism import XY, Guide, Link, Rail, xy_of

from . import fields
from .arithmetic import Numbers
from .drafts import link_number, read_drafts, read_lines
from .measuring import Measurer, Sides
from .names import keyword, nearest, point_name
from .points import locate
from .side_as_point import sides_as_points
from .syntax import Node

DRAWN_AT = "drawn_at"
MOST_POINTS = 300
X_AXIS = 1 + 0j


def sketch_key(key: str, node: Node) -> str:
    if keyword(key).replace("-", "_") == DRAWN_AT:
        return DRAWN_AT
    if point_name(key) is None and nearest(keyword(key), [DRAWN_AT]):
        raise node.fault(
            f"unknown key `{key[:60]}`. Did you mean `{DRAWN_AT}`?",
            f"неизвестный ключ `{key[:60]}`. Может быть, `{DRAWN_AT}`?",
        )
    return fields.point(key, node)


def _referred_to(marks: dict[str, Node]) -> Iterator[str | None]:
    """The points from which others of the sketch are measured: as `from = "A"`, or as `A = 50`."""
    for node in marks.values():
        if isinstance(node.value, dict):
            for key, part in node.value.items():
                yield point_name(str(part.value)) or point_name(key)


class Linkage:
    """The links of a task, and where the sketch puts them."""

    def __init__(
        self, links: Node, sketch: Node | None, numbers: Numbers, frame: Node | None = None, kept: Sides | None = None
    ) -> None:
        """`kept` are the sides that links given by `lengths` keep, whatever the sketch shows."""
        self.numbers = numbers
        self.frame = numbers.whole(frame) if frame else 0
        self.stated = (links, sketch, numbers, frame)
        entries = fields.renamed(links, link_number)
        marks = fields.renamed(sketch, sketch_key)
        self.drawn_at = marks.pop(DRAWN_AT, None)
        self.drafts = read_drafts(links, entries, marks, self.frame)
        named = {name for draft in self.drafts.values() for name in draft.points}
        if len(named | set(marks)) > MOST_POINTS:
            raise links.fault(
                f"there are more points than the limit of {MOST_POINTS}", f"точек больше предела в {MOST_POINTS}"
            )

        measurer = Measurer(self.drafts, marks, numbers, kept or {})
        numbers.distance = measurer.distance
        numbers.check_given()
        read_lines(self.drafts, numbers)

        # The sketch may be measured from the frame, and the remaining links are measured from the sketch.
        self.shapes = {number: measurer.shape(number) for number, draft in self.drafts.items() if not draft.sketched}
        self.fitting = measurer.fitting
        self.open_sides: list[Message] = []
        self.sides = {number: shapes[0].sides for number, shapes in self.fitting.items()}
        fixed = self.shapes.get(0, {})
        self.sketch = locate(marks, numbers, fixed)
        self.places = self.sketch | fixed
        for number, draft in self.drafts.items():
            if draft.sketched:
                self.shapes[number] = self._sketched_shape(number)
            elif draft.traced:
                self.shapes[number] |= self._from_sketch(number, draft.traced)
        self.links = {number: self._link(number) for number in self.drafts}
        self.warnings = [*self._stray_marks(marks, named), *sides_as_points(self.drafts)]

    def links_with(self, number: int, sides: tuple[int, ...]) -> dict[int, Link]:
        """The links, were this one to have these sides."""
        return Linkage(*self.stated, kept=self.sides | {number: sides}).links

    def _from_sketch(self, number: int, names: list[str]) -> dict[str, complex]:
        origin, axis = self.pose(number)
        return {name: (self.places[name] - origin) / axis for name in names}

    def _sketched_shape(self, number: int) -> dict[str, complex]:
        draft = self.drafts[number]
        drawn = self._from_sketch(number, draft.sketched)
        return drawn | locate(draft.own, self.numbers, drawn)

    def _stray_marks(self, marks: dict[str, Node], named: set[str]) -> list[Message]:
        """A point of the sketch that serves nothing is likely a misspelt one."""
        mass_centres = [f"S{number}" for number in self.drafts]
        useful = {*named, *mass_centres, *_referred_to(marks)}
        return [
            Message(
                f"[sketch] places {name}, which no link has",
                f"в [sketch] есть точка {name}, которой нет ни в одном звене",
            )
            for name in marks
            if name not in useful
        ]

    def _drawn(self, number: int) -> list[tuple[complex, complex]]:
        """The link's points that the sketch places: in the link's axes, and in the drawing's."""
        return [(local, self.places[name]) for name, local in self.shapes[number].items() if name in self.places]

    def _axis(self, number: int, asked: tuple[int, ...] = ()) -> complex | None:
        """The link's x axis, if the sketch shows it. `asked` are the links that wait for this answer."""
        if number == 0:
            return X_AXIS
        if number in asked:
            return None
        draft, asked = self.drafts[number], (*asked, number)
        if draft.line and (carrier := self._axis(draft.on, asked)):
            return carrier * cmath.rect(1, draft.angle)
        for span in chain(self._axes_by_points(number), self._axes_by_runners(number, asked)):
            if span:
                return span / abs(span)
        return None

    def _axes_by_points(self, number: int) -> list[complex]:
        """Vectors along the link's x axis, from its first point and each other one. Some may be zero."""
        if names := self.drafts[number].sketched:
            return [self.places[name] - self.places[names[0]] for name in names]
        drawn = self._drawn(number)
        if not drawn:
            return []
        first_local, first_place = drawn[0]
        return [(place - first_place) / (local - first_local) for local, place in drawn if local != first_local]

    def _axes_by_runners(self, number: int, asked: tuple[int, ...]) -> Iterator[complex]:
        """A block with a single point lies along what slides in it."""
        for other, runner in self.drafts.items():
            if runner.line and runner.on == number:
                along = self._axis(other, asked) or self._between(number, other)
                yield along / cmath.rect(1, runner.angle)

    def _between(self, start: int, end: int) -> complex:
        """From one link's first point to another's; zero unless the sketch places both."""
        names = self.drafts[start].points[:1] + self.drafts[end].points[:1]
        ends = [self.places[name] for name in names if name in self.places]
        return ends[-1] - ends[0] if ends else 0j

    def pose(self, number: int) -> tuple[complex, complex]:
        """The link's origin and x axis as sketched."""
        draft, axis = self.drafts[number], self._axis(number)
        if number == 0:
            return 0j, X_AXIS
        if draft.sketched and (axis or not draft.line):
            return self.places[draft.sketched[0]], axis or X_AXIS
        if axis and (drawn := self._drawn(number)):
            local, place = drawn[0]
            return place - axis * local, axis
        raise draft.node.fault(
            f"the sketch does not show how link {number} lies. Put two of its points in [sketch]",
            f"по эскизу не видно, как лежит звено {number}. Задайте в [sketch] две его точки",
        )

    def _through(self, number: int) -> complex:
        """A point of the link's guide or rail, in the axes of the link that carries it."""
        draft = self.drafts[number]
        node = draft.line.get("through")
        if node and isinstance(node.value, str):
            carrier = self.shapes[draft.on]
            return carrier[fields.point(node.value, node, among=carrier)]
        if node:
            return fields.place(node, self.numbers)
        if not draft.sketched:
            return 0j
        # A wheel's rail lies a radius below its centre; a slider's radius is zero.
        return self._origin_on_carrier(number) - 1j * cmath.rect(draft.radius, draft.angle)

    def _origin_on_carrier(self, number: int) -> complex:
        carrier_origin, carrier_axis = self.pose(self.drafts[number].on)
        origin, _ = self.pose(number)
        return (origin - carrier_origin) / carrier_axis

    def _link(self, number: int) -> Link:
        draft = self.drafts[number]
        points = {name: xy_of(place) for name, place in self.shapes[number].items()}
        if not draft.line:
            return Link(points)
        through = xy_of(self._through(number))
        if "radius" in draft.line:
            return Link(points, rolls=Rail(draft.on, draft.radius, through, draft.angle))
        return Link(points, slides=Guide(draft.on, through, draft.angle))

    def position(self, number: int, linear: bool) -> float:
        """The input's coordinate as sketched."""
        _, axis = self.pose(number)
        if not linear:
            return cmath.phase(axis) % cmath.tau
        travel = self._origin_on_carrier(number) - self._through(number)
        return (travel / cmath.rect(1, self.drafts[number].angle)).real

    @property
    def sketch_xy(self) -> dict[str, XY]:
        return {name: xy_of(z) for name, z in self.sketch.items()}
