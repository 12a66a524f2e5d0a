"""[links] and [sketch]: links in their own axes, and links that take their shape from the sketch."""

import cmath
import re
from dataclasses import dataclass, field

from solver.errors import Message
from solver.linkage.mechanism import MOST_LINKS, XY, Guide, Link, Rail, xy_of

from . import fields, units
from .arithmetic import Numbers
from .names import keyword, latin, point_name, suggestion
from .points import locate
from .syntax import Node

WORDS = ("points", "slides", "rolls")
DRAWN_AT = "drawn_at"
MOST_POINTS = 300


@dataclass
class _Draft:
    node: Node
    own: dict[str, Node]
    sketched: list[str]
    line: dict[str, Node] = field(default_factory=dict)
    on: int = 0
    angle: float = 0.0
    radius: float = 0.0


def link_number(key: str, node: Node) -> int:
    if not re.fullmatch("[0-9]{1,3}", latin(key)):
        raise node.fault(
            f"`{key[:60]}` is not a link's number. Number the links 0, 1, 2…",
            f"`{key[:60]}` — не номер звена. Нумеруйте звенья 0, 1, 2…",
        )
    return int(latin(key))


def sketch_key(key: str, node: Node) -> str:
    if keyword(key).replace("-", "_") == DRAWN_AT:
        return DRAWN_AT
    if point_name(key) is None and suggestion(keyword(key), [DRAWN_AT]).en.endswith("?"):
        raise node.fault(
            f"unknown key `{key[:60]}`. Did you mean `{DRAWN_AT}`?",
            f"неизвестный ключ `{key[:60]}`. Может быть, `{DRAWN_AT}`?",
        )
    return fields.point(key, node)


def _link_key(key: str, node: Node) -> str:
    if keyword(key) in WORDS:
        return keyword(key)
    hint = suggestion(keyword(key), WORDS)
    if point_name(key) is None or (len(key) > 3 and hint.en.endswith("?")):
        raise node.fault(
            f"unknown key `{key[:60]}`; a point's name starts with a capital letter. {hint.en}",
            f"неизвестный ключ `{key[:60]}`; имя точки начинается с заглавной буквы. {hint.ru}",
        )
    return fields.point(key, node)


class Linkage:
    """The links of a task, and where the sketch puts them."""

    def __init__(self, links: Node, sketch: Node | None, numbers: Numbers) -> None:
        self.numbers = numbers
        nodes, marks = fields.renamed(links, link_number), fields.renamed(sketch, sketch_key)
        self.drawn_at = marks.pop(DRAWN_AT, None)
        if len(nodes) > MOST_LINKS:
            raise links.fault(
                f"there are {len(nodes)} links; the limit is {MOST_LINKS}",
                f"звеньев {len(nodes)}, а допустимо не более {MOST_LINKS}",
            )
        self.drafts = {number: self._draft(node, number, nodes, marks) for number, node in nodes.items()}
        named = {name for draft in self.drafts.values() for name in (*draft.own, *draft.sketched)}
        if len(named | set(marks)) > MOST_POINTS:
            raise links.fault(
                f"there are more points than the limit of {MOST_POINTS}", f"точек больше предела в {MOST_POINTS}"
            )
        self.shapes = {n: locate(d.own, numbers, {}) for n, d in self.drafts.items() if not d.sketched}
        self.sketch = locate(marks, numbers, self.shapes.get(0, {}))
        self.places = self.sketch | self.shapes.get(0, {})
        for number, draft in self.drafts.items():
            if draft.sketched:
                origin, axis = self.pose(number)
                drawn = {name: (self.places[name] - origin) / axis for name in draft.sketched}
                self.shapes[number] = drawn | locate(draft.own, numbers, drawn)
        self.links = {number: self._link(number) for number in self.drafts}
        helpers = (
            named
            | {f"S{n}" for n in nodes}
            | {
                point_name(str(part.value)) or point_name(key)
                for node in marks.values()
                if isinstance(node.value, dict)
                for key, part in node.value.items()
            }
        )
        self.warnings = [
            Message(
                f"[sketch] places {name}, which no link has",
                f"в [sketch] есть точка {name}, которой нет ни в одном звене",
            )
            for name in marks
            if name not in helpers
        ]

    def _draft(self, node: Node, number: int, links: dict[int, Node], marks: dict[str, Node]) -> _Draft:
        parts = fields.renamed(node, _link_key) if isinstance(node.value, dict) else {"points": node}
        sketched = [
            fields.point(fields.text(item), item)
            for item in (fields.items(parts["points"]) if "points" in parts else [])
        ]
        fixed = fields.renamed(links[0], _link_key) if 0 in links and isinstance(links[0].value, dict) else {}
        for name in sketched:
            if name not in marks and name not in fixed:
                raise node.fault(
                    f"link {number} takes its shape from the sketch, but [sketch] has no {name}. Add it",
                    f"звено {number} берёт форму из эскиза, но в [sketch] нет точки {name}. Добавьте её",
                )
        draft = _Draft(node, {key: part for key, part in parts.items() if key not in WORDS}, sketched)
        if "slides" in parts and "rolls" in parts:
            raise node.fault(
                "a link cannot both slide and roll. Keep one of the two",
                "звено не может и скользить, и катиться. Оставьте что-то одно",
            )
        if line := parts.get("slides") or parts.get("rolls"):
            needed = ("on", "radius") if "rolls" in parts else ("on",)
            draft.line = fields.table(line, (*needed, "through", "angle"), needed)
            draft.on = self.numbers.whole(draft.line["on"])
            if draft.on == number or draft.on not in links:
                raise draft.line["on"].fault(
                    f"link {number} cannot move along link {draft.on}. Name another link",
                    f"звено {number} не может двигаться по звену {draft.on}. Укажите другое",
                )
            if "angle" in draft.line:
                draft.angle = self.numbers.read(draft.line["angle"], units.ANGLE)
            if "radius" in draft.line:
                draft.radius = self.numbers.read(draft.line["radius"], units.LENGTH)
        return draft

    def _drawn(self, number: int) -> list[tuple[complex, complex]]:
        """The link's points that the sketch places: in the link's axes, and in the drawing's."""
        return [(local, self.places[name]) for name, local in self.shapes[number].items() if name in self.places]

    def _axis(self, number: int, asked: tuple[int, ...] = ()) -> complex | None:
        draft = self.drafts[number]
        if number == 0 or number in asked:
            return None if number else 1 + 0j
        carrier = self._axis(draft.on, (*asked, number)) if draft.line else None
        if carrier:
            return carrier * cmath.rect(1, draft.angle)
        if draft.sketched:
            spans = [self.places[name] - self.places[draft.sketched[0]] for name in draft.sketched]
        else:
            drawn = self._drawn(number)
            spans = [(there - drawn[0][1]) / (local - drawn[0][0]) for local, there in drawn if local != drawn[0][0]]
        # A block with a single point lies along what slides in it.
        for other, runner in self.drafts.items():
            if runner.line and runner.on == number and not any(spans):
                along = self._axis(other, (*asked, number))
                ends = [
                    self.places[name]
                    for d in (draft, runner)
                    for name in (*d.sketched, *d.own)[:1]
                    if name in self.places
                ]
                spans.append((along or (ends[-1] - ends[0] if ends else 0)) / cmath.rect(1, runner.angle))
        return next((span / abs(span) for span in spans if span), None)

    def pose(self, number: int) -> tuple[complex, complex]:
        """The link's origin and x axis as sketched."""
        draft, axis = self.drafts[number], self._axis(number)
        if number == 0:
            return 0j, 1 + 0j
        if draft.sketched and (axis or not draft.line):
            return self.places[draft.sketched[0]], axis or 1 + 0j
        if axis and (drawn := self._drawn(number)):
            return drawn[0][1] - axis * drawn[0][0], axis
        raise draft.node.fault(
            f"the sketch does not show how link {number} lies. Put two of its points in [sketch]",
            f"по эскизу не видно, как лежит звено {number}. Задайте в [sketch] две его точки",
        )

    def _through(self, number: int) -> complex:
        draft = self.drafts[number]
        node = draft.line.get("through")
        if node and isinstance(node.value, str):
            return self.shapes[draft.on][fields.point(node.value, node, self.shapes[draft.on])]
        if node or not draft.sketched:
            return fields.place(node, self.numbers) if node else 0j
        origin, axis = self.pose(draft.on)
        return (self.pose(number)[0] - origin) / axis - 1j * cmath.rect(draft.radius, draft.angle)

    def _link(self, number: int) -> Link:
        draft, points = self.drafts[number], {name: xy_of(z) for name, z in self.shapes[number].items()}
        if "radius" in draft.line:
            return Link(points, rolls=Rail(draft.on, draft.radius, xy_of(self._through(number)), draft.angle))
        return Link(points, Guide(draft.on, xy_of(self._through(number)), draft.angle) if draft.line else None)

    def position(self, number: int, linear: bool) -> float:
        """The input's coordinate as sketched."""
        origin, axis = self.pose(number)
        if not linear:
            return cmath.phase(axis) % cmath.tau
        draft = self.drafts[number]
        base, turn = self.pose(draft.on)
        return (((origin - base) / turn - self._through(number)) / cmath.rect(1, draft.angle)).real

    @property
    def sketch_xy(self) -> dict[str, XY]:
        return {name: xy_of(z) for name, z in self.sketch.items()}
