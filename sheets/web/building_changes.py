"""Changing what is built already: its pivots, guides, lengths and position."""

import cmath
import math

from sheets.errors import TaskError
from sheets.loading.reader import as_written
from sheets.task import fields
from sheets.task.points import SIDES
from sheets.task.syntax import Node
from solver import MechanismError
from solver.linkage.branch import branch
from solver.linkage.flipping import flipped
from solver.linkage.structure import structure

from . import editing
from .building_model import crank_of
from .building_refusals import measure, reach
from .building_removal import without_idle_sizes
from .building_sizes import guide_node, measured_point, pivot_node, stated_lengths
from .building_text import Draft, keys, points_in, span_of, typed, typed_place, with_entry

CRANK = """format = 1
units = "mm"

[given]
l_O1A = 100

[links]
0 = { O1 = [0, 0] }
1 = { O1 = 0, A = "l_O1A" }

[drive]
link = 1
angle = 60
omega = 10

[sketch]
drawn_at = 60
"""
UNMOVED = 1e-5  # of the file's unit: the page is told places to six decimals


def _with_place(draft: Draft, node: Node, old: complex, new: complex) -> str:
    if isinstance(node.value, list):
        parts = zip(node.value, (old.real, old.imag), (new.real, new.imag))
        return draft.with_numbers([(part, after) for part, before, after in parts if abs(after - before) > UNMOVED])
    if isinstance(node.value, dict):
        return editing.in_place_of(node, draft.text, typed_place(new))
    start, end = span_of(node)
    widened = draft.retyped(f"{draft.text[:start]}[{draft.text[start:end]}, 0]{draft.text[end:]}")
    return _with_place(widened, _starting_at(widened.root, start), old, new)


def _starting_at(root: Node, start: int) -> Node:
    nodes = [root]
    while not (nodes[0].span and nodes[0].span[0] == start):
        nodes += keys(nodes.pop(0)).values()
    return nodes[0]


def _resized(draft: Draft, text: str) -> str:
    """A number that replaces a formula may leave the formula's names idle."""
    return draft.resized(without_idle_sizes(draft.text, text))


def with_pivot(draft: Draft, name: str, place: complex) -> str:
    old = draft.place(name)
    ready = draft.ready()
    if name not in draft.mechanism.shapes[0] or not (node := pivot_node(ready, name)):
        raise TaskError(f"{name} is no fixed pivot", f"{name} — не неподвижная опора")
    return _resized(draft, _with_place(ready, node, old, place))


def _with_angle_in(draft: Draft, table: Node, angle: float) -> str:
    if node := keys(table).get("angle"):
        return draft.with_numbers([(node, angle)], "°")
    return with_entry(draft.text, table, "angle", typed(angle))


def _with_through(draft: Draft, link: int, old: complex, new: complex) -> str:
    table = guide_node(draft, link)
    if not (through := keys(table).get("through")):
        return with_entry(draft.text, table, "through", typed_place(new))
    if isinstance(through.value, str):
        return editing.in_place_of(through, draft.text, typed_place(new))
    return _with_place(draft, through, old, new)


def with_guide(draft: Draft, link: int, place: complex | None, angle: float | None) -> str:
    """A guide passes through that place at that angle. Given no angle, a level or upright one moves only across."""
    line = draft.mechanism.links[link].slides or draft.mechanism.links[link].rolls
    if not line:
        raise TaskError("this link has no guide", "у этого звена нет направляющей")
    old, along = complex(*line.through) / draft.unit, cmath.rect(1, line.angle)
    if place is not None and angle is None:
        if abs(along.imag) < UNMOVED:
            place = complex(old.real, place.imag)
        elif abs(along.real) < UNMOVED:
            place = complex(place.real, old.imag)
    ready = draft.ready()
    if angle is not None and abs(angle - math.degrees(line.angle)) > UNMOVED:
        # The links need not close until the guide has its new place as well.
        ready = ready.retyped(_with_angle_in(ready, guide_node(ready, link), angle))
    if place is not None and abs(place - old) > UNMOVED:
        return _resized(draft, _with_through(ready, link, old, place))
    return _resized(draft, ready.text)


def _broken_triangle(draft: Draft, link: int, start: str, end: str, length: float) -> TaskError | None:
    shape, stated = draft.shape(link), [set(ends) for ends in stated_lengths(draft, link)]
    for third in shape:
        near, far = abs(shape[third] - shape[start]), abs(shape[third] - shape[end])
        is_corner = third not in (start, end) and ({third, start} in stated or {third, end} in stated)
        if is_corner and not abs(near - far) <= length <= near + far:
            least, most = measure(abs(near - far), draft.unit), measure(near + far, draft.unit)
            side = start + end
            return TaskError(
                f"side {side} of triangle {side}{third} can be from {least.en} to {most.en}. "
                "For another length, first change the other two sides",
                f"сторона {side} треугольника {side}{third} может быть от {least.ru} до {most.ru}. "
                "Чтобы задать другую длину, сначала измените две другие стороны",
            )
    return None


def with_length(draft: Draft, link: int, start: str, end: str, length: float) -> str:
    ready = draft.ready()
    stated = stated_lengths(ready, link)
    if not (node := stated.get((start, end)) or stated.get((end, start))):
        raise TaskError(
            "this length follows from the link's other sizes: change those",
            "эта длина следует из других размеров звена: измените их",
        )
    signed = length
    for name, point in points_in(ready.node(link)).items():
        if point is node:  # a place on the x axis keeps its side of the origin
            signed = math.copysign(length, ready.shape(link)[name].real)
    text = ready.with_numbers([(node, signed)])
    if not as_written(text) and (fault := _broken_triangle(draft, link, start, end, length)):
        raise fault
    return _resized(draft, text)


def _measured(draft: Draft, name: str, key: str) -> tuple[Draft, Node]:
    ready = draft.ready()
    found = measured_point(ready, name)
    if not found or key not in keys(found[1]):
        raise TaskError("this point is not given in that way", "эта точка задана другим способом")
    return ready, found[1]


def with_point_angle(draft: Draft, name: str, angle: float) -> str:
    return _resized(draft, _with_angle_in(*_measured(draft, name, "from"), angle))


def with_other_side(draft: Draft, name: str) -> str:
    ready, point = _measured(draft, name, "side")
    side = keys(point)["side"]
    other = '"right"' if fields.word(side, SIDES) > 0 else '"left"'
    return draft.resized(editing.in_place_of(side, ready.text, other))


def _check_reach(draft: Draft, position: float) -> None:
    path = branch(draft.mechanism)
    low, high = path.limits
    if draft.mechanism.turns:
        position = low + (position - low) % math.tau
    if (path.low and position <= low) or (path.high and position >= high):
        said = reach(draft.mechanism, draft.unit)
        raise TaskError(
            f"{said.en}. Take a position within that, or change their lengths",
            f"{said.ru}. Возьмите положение в этих пределах или измените их длины",
        )


def with_angle(draft: Draft, angle: float) -> str:
    """`angle` is that of the crank's pin, which need not lie on its link's x axis."""
    if not (crank := crank_of(draft)):
        raise TaskError("the input is no crank", "входное звено — не кривошип")
    ahead = round(crank["angle"] - math.degrees(draft.mechanism.drive.position), 4)
    angle = round(angle - ahead, 4) % 360
    _check_reach(draft, math.radians(angle))
    return draft.after(editing.with_value(draft.text, "drive", "angle", typed(angle))).text


def with_position(draft: Draft, position: float) -> str:
    if draft.mechanism.turns:
        raise TaskError("the input does not move along a line", "входное звено не движется по прямой")
    _check_reach(draft, position * draft.unit)
    return draft.after(editing.with_value(draft.text, "drive", "position", typed(position))).text


def with_flip(draft: Draft, index: int) -> str:
    if not 0 <= index < len(structure(draft.mechanism).groups):
        raise TaskError("there is no such group", "такой группы нет")
    try:
        return draft.sketched(flipped(draft.mechanism, index))
    except MechanismError as error:
        en, ru = error.message
        raise TaskError(
            f"{en}. First lengthen them, or move their pivot or guide",
            f"{ru}. Сначала удлините их или перенесите их опору или направляющую",
        ) from None
