"""Adding a group or a point. A value left out gets a round one with which the links close over the whole motion."""

import cmath
import math
from collections.abc import Callable
from statistics import fmean

from sheets.errors import TaskError
from sheets.task import fields
from sheets.task.drafts import link_number
from sheets.task.names import latin
from sheets.task.syntax import parse
from solver.linkage.cycle import likely_outputs

from . import editing
from .building_refusals import short_rod, unjoined
from .building_text import Draft, keys, typed, typed_place, with_entry
from .editing import table_of

Values = dict[str, float]
PIVOT_AWAY = 1.5  # of the width of the point's path: a rocker then swings about 40°
ROD_SHARE = 0.8  # of the greatest span of two hinged links, which then never come into line
OVERHANG = 1.25  # a slotted link reaches past its block
ROD_RATIO = 2  # to the greatest distance from the guide: the pressure angle stays within 30°


def _rounded(value: float, size: float) -> float:
    """To the second figure of that size."""
    return round(value, 1 - math.floor(math.log10(size)))


def _round(length: float) -> float:
    return _rounded(length, length) if length > 0 else 0.0


def _middle(path: list[complex]) -> complex:
    xs, ys = [place.real for place in path], [place.imag for place in path]
    return complex(min(xs) + max(xs), min(ys) + max(ys)) / 2


def _apex(start: complex, end: complex, first: float, second: float) -> tuple[complex, complex]:
    """The places at these distances from two points: on the left of the line between them, and on the right."""
    span = abs(end - start)
    along = (first**2 - second**2 + span**2) / (2 * span)
    local, axis = complex(along, math.sqrt(max(first**2 - along**2, 0))), (end - start) / span
    return start + axis * local, start + axis * local.conjugate()


def _partner(length: float, spans: list[float]) -> float:
    """The other link of a hinged pair. If none closes over all the spans, one that closes over the first."""
    least, most = max(max(spans) - length, length - min(spans)), length + min(spans)
    if least >= most:
        return _round(max(length, spans[0]))
    middle = (least + most) / 2
    return _round(middle) if least < _round(middle) < most else _rounded(middle, most - least)


class Addition:
    """The text while something is added to it."""

    def __init__(self, draft: Draft, points: list[str], link: int | None, values: Values) -> None:
        self.draft, self.points, self.carrier, self.values = draft, points, link, values
        self.text, self.joint = draft.sketched(), draft.new_point()
        self.first = max(draft.frame, *draft.mechanism.links) + 1
        self.second = self.first + 1

    def path(self, most: int = 1) -> list[complex]:
        """Of the first point that the group hangs on."""
        if not 1 <= len(set(self.points)) == len(self.points) <= most:
            raise TaskError("choose the point that the group hangs on", "выберите точку, к которой крепится группа")
        self.draft.place(self.points[0])
        if all(name in self.draft.mechanism.shapes[0] for name in self.points):
            raise TaskError(
                "a group on fixed points alone cannot move: choose a moving point",
                "группа на одних неподвижных точках не движется: выберите подвижную точку",
            )
        return self.draft.path(self.points[0])

    def width(self, path: list[complex]) -> float:
        return max(2 * max(abs(place - _middle(path)) for place in path), self.draft.size / 4)

    def place(self, default: complex, size: float) -> complex:
        x, y = _rounded(default.real, size), _rounded(default.imag, size)
        return complex(self.values.get("x", x), self.values.get("y", y))

    def size(self, start: str, end: str, length: float) -> str:
        """Names a length in [given], and returns what refers to it."""
        name = f"l_{start}{end}"
        if not name.isidentifier():
            return typed(length)
        if latin(name) in self.draft.sizes("given") | self.draft.sizes("find"):
            return typed(length)
        self.text = editing.with_literal(self.text, "given", name, typed(length))
        return f'"{name}"'

    def bar(self, start: str, end: str, length: float) -> str:
        return f"{_at_origin(start)}, {end} = {self.size(start, end, length)}"

    def put_point(self, link: int, name: str, literal: str) -> None:
        nodes = fields.renamed(table_of(parse(self.text), "links"), link_number)
        if node := nodes.get(self.draft.mechanism.printed(link)) or nodes.get(link):
            self.text = with_entry(self.text, node, name, literal)
        else:
            self.text = editing.with_literal(self.text, "links", str(self.draft.frame), f"{{ {name} = {literal} }}")

    def check_meeting(self, ends: list[str], lengths: list[float], span: float) -> None:
        if not abs(lengths[0] - lengths[1]) < span < sum(lengths):
            raise unjoined(ends, self.joint, lengths, span, self.draft.unit)

    def pivot(self, path: list[complex], direction: complex, away: float | None = None) -> tuple[str, complex]:
        width = self.width(path)
        usual = _middle(path) + direction * (away or PIVOT_AWAY * width)
        name, place = self.draft.new_pivot(), self.place(usual, width)
        if place == path[0]:
            raise TaskError("the pivot lies on the point: move it aside", "опора совпадает с точкой: сдвиньте её")
        self.put_point(0, name, typed_place(place))
        return name, place

    def guide(self, through: complex, angle: float) -> str:
        return f"slides = {{ on = {self.draft.frame}, through = {typed_place(through)}, angle = {typed(angle)} }}"

    def links(self, first: str, second: str, joint: complex | None = None) -> None:
        for number, link in ((self.first, first), (self.second, second)):
            self.text = editing.with_literal(self.text, "links", str(number), f"{{ {link} }}")
        if joint is not None:
            self.text = editing.with_literal(self.text, "sketch", self.joint, typed_place(joint))


def _at_origin(name: str) -> str:
    return editing.assignment_line(name, "0")


def _three_hinges(new: Addition) -> None:
    path = new.path(most=2)
    if len(new.points) == 2:
        other, other_path = new.points[1], new.draft.path(new.points[1])
    else:
        # The longer link's length is the middle of the spans over which the two close.
        away = max(new.values["l1"], new.values["l2"]) if {"l1", "l2"} <= new.values.keys() else None
        other, pivot = new.pivot(path, 1, away)
        other_path = [pivot] * len(path)
    spans = [abs(one - two) for one, two in zip(path, other_path)]
    usual = _partner(new.values["l2"], spans) if "l2" in new.values else _round(ROD_SHARE * max(spans))
    first = new.values.get("l1", usual)
    second = new.values.get("l2") or _partner(first, spans)
    new.check_meeting([new.points[0], other], [first, second], spans[0])
    joint = max(_apex(path[0], other_path[0], first, second), key=lambda place: place.imag)
    new.links(new.bar(new.points[0], new.joint, first), new.bar(other, new.joint, second), joint)


def _rod_and_slider(new: Addition) -> None:
    path = new.path()
    through, angle = new.place(_middle(path), new.width(path)), new.values.get("angle", 0)
    along = cmath.rect(1, math.radians(angle))
    local = [(place - through) / along for place in path]
    rod = new.values.get("l1", _round(ROD_RATIO * max(new.width(path), *(abs(place.imag) for place in local))))
    if rod <= (gap := abs(local[0].imag)):
        raise short_rod(new.points[0] + new.joint, gap - rod, new.draft.unit)
    reach = math.sqrt(rod**2 - gap**2)
    pivots = [new.draft.place(name) for name in new.draft.shape(0)] or [0j]
    centre = fmean(((pivot - through) / along).real for pivot in pivots)
    # The slider goes away from the rest of the machine.
    side = -1 if (_middle(local).real - centre) < -new.width(path) / 10 else 1
    joint = through + along * (local[0].real + side * reach)
    new.links(new.bar(new.points[0], new.joint, rod), f"{new.joint} = 0, {new.guide(through, angle)}", joint)


def _slotted_link(new: Addition) -> None:
    path = new.path()
    name, pivot = new.pivot(path, -1j)
    length = new.values.get("l2", _round(OVERHANG * max(abs(place - pivot) for place in path)))
    block = f"{_at_origin(new.points[0])}, slides = {{ on = {new.second} }}"
    new.links(block, new.bar(name, new.joint, length), pivot + cmath.rect(length, cmath.phase(path[0] - pivot)))


def _rocking_block(new: Addition) -> None:
    path = new.path()
    name, pivot = new.pivot(path, 1)
    length = new.values.get("l1", _round(OVERHANG * max(abs(place - pivot) for place in path)))
    rod = f"{new.bar(new.points[0], new.joint, length)}, slides = {{ on = {new.second} }}"
    new.links(rod, _at_origin(name), path[0] + cmath.rect(length, cmath.phase(pivot - path[0])))


def _two_blocks(new: Addition) -> None:
    draft = new.draft
    if not (link := draft.link(new.carrier)):
        raise TaskError("choose a moving link", "выберите подвижное звено")
    body = draft.pose.bodies[link]
    mean = complex(sum(pose.bodies[link].axis for pose in draft.frames)) / len(draft.frames)
    axis = mean if abs(mean) > 0.5 else complex(body.axis)  # a link that turns fully has no mean direction
    angle = new.values.get("angle", 90 if abs(axis.real) >= abs(axis.imag) else 0)
    length = max((local.real for local in draft.shape(link).values()), default=0) or draft.size
    through = new.place(body.place(0j) / draft.unit + axis * length / 2, abs(length))
    block = f"{new.joint} = 0, slides = {{ on = {link} }}"
    new.links(block, f"{new.joint} = 0, {new.guide(through, angle)}")


def _yoke(new: Addition) -> None:
    path = new.path()
    width, slot = new.width(path), typed(new.values.get("slot", 90))
    guide = new.guide(new.place(_middle(path), width), new.values.get("angle", 0))
    block = f"{_at_origin(new.points[0])}, slides = {{ on = {new.second}, angle = {slot} }}"
    new.links(block, f"{new.joint} = {typed(_round(OVERHANG * width))}, {guide}")


GROUPS: dict[str, Callable[[Addition], None]] = {
    "RRR": _three_hinges,
    "RRP": _rod_and_slider,
    "RPR": _slotted_link,
    "rocking-block": _rocking_block,
    "PRP": _two_blocks,
    "RPP": _yoke,
}


def with_group(draft: Draft, kind: str, points: list[str], link: int | None, values: Values) -> str:
    new = Addition(draft, points, link, values)
    GROUPS[kind](new)
    if draft.found and "output" not in keys(table_of(draft.root, "cycle")):
        # The conditions stay with the link that they were set on, so no size changes.
        new.text = editing.with_literal(new.text, "cycle", "output", str(likely_outputs(draft.mechanism)[0]))
    return draft.after(new.text).sketched()


def with_point(draft: Draft, link: int, ends: list[str], values: Values, side: str) -> str:
    """By distances from two of the link's points, or by a length and an angle from the line between them."""
    new, shape = Addition(draft, ends, link, values), draft.shape(link)
    if not ends or len(set(ends) & shape.keys()) < len(ends):
        number = draft.mechanism.printed(link)
        raise TaskError(f"choose different points of link {number}", f"выберите разные точки звена {number}")
    start, span = ends[0], shape[ends[-1]] - shape[ends[0]]
    usual = _round(ROD_SHARE * abs(span) or draft.size / 2)
    if span and not values.keys() & {"length", "angle"}:
        first = values.get("d1") or _partner(values.get("d2", usual), [abs(span)])
        second = values.get("d2") or _partner(first, [abs(span)])
        is_in_line = any(math.isclose(abs(span), flat) for flat in (first + second, abs(first - second)))
        if not is_in_line:
            new.check_meeting(ends, [first, second], abs(span))
        distances = [
            editing.assignment_line(end, new.size(end, new.joint, length)) for end, length in zip(ends, (first, second))
        ]
        literal = f'{{ {", ".join(distances)}, side = "{side}" }}'
    else:
        length = new.size(start, new.joint, values.get("length", usual))
        angle = round(values.get("angle", 90) + math.degrees(cmath.phase(span)), 4)
        literal = f'{{ from = "{start}", length = {length}, angle = {typed(angle)} }}'
    new.put_point(link, new.joint, literal)
    return draft.after(new.text).sketched()
