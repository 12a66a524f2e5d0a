"""Changing what is built already: its pivots, guides, lengths and position; and taking its last group off."""

import cmath
import math
import re

from sheets.errors import TaskError
from sheets.task import fields
from sheets.task.names import keyword, latin, point_name
from sheets.task.syntax import Node, parse
from solver.linkage.flipping import flipped
from solver.linkage.structure import structure

from . import editing
from .building_model import crank_of, stated_lengths
from .building_text import Draft, keys, points_in, span_of, typed, typed_place, with_entry, without
from .editing import table_of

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
    if draft.can_set(node):
        start, end = span_of(node)
        widened = Draft(f"{draft.text[:start]}[{draft.text[start:end]}, 0]{draft.text[end:]}")
        return _with_place(widened, _starting_at(widened.root, start), old, new)
    raise node.fault(
        "this place is measured from other points: change it in the text",
        "это положение отсчитано от других точек: измените его в тексте",
    )


def _starting_at(root: Node, start: int) -> Node:
    nodes = [root]
    while not (nodes[0].span and nodes[0].span[0] == start):
        nodes += keys(nodes.pop(0)).values()
    return nodes[0]


def with_pivot(draft: Draft, name: str, place: complex) -> str:
    old = draft.place(name)
    if name not in draft.mechanism.shapes[0]:
        raise TaskError(f"{name} is no fixed pivot", f"{name} — не неподвижная опора")
    ready = Draft(draft.sketched())
    node = points_in(ready.node(0)).get(name) or points_in(table_of(ready.root, "sketch")).get(name)
    if not node:
        raise ready.node(0).fault(
            f"{name} has no coordinates of its own here: move it in the text",
            f"у точки {name} здесь нет своих координат: перенесите её в тексте",
        )
    return draft.resized(_with_place(ready, node, old, place))


def with_guide(draft: Draft, link: int, place: complex) -> str:
    """A fixed guide moves across itself to pass through that place."""
    line = draft.mechanism.links[link].slides or draft.mechanism.links[link].rolls
    if not line or line.on:
        raise TaskError("only a fixed guide can be moved", "переносить можно только неподвижную направляющую")
    old, along = complex(*line.through) / draft.unit, cmath.rect(1, line.angle)
    if abs(along.imag) < UNMOVED:
        place = complex(old.real, place.imag)
    elif abs(along.real) < UNMOVED:
        place = complex(place.real, old.imag)
    ready = Draft(draft.sketched())
    stated = keys(ready.node(link))
    table = stated.get("slides") or stated["rolls"]
    if not (through := keys(table).get("through")):
        return draft.resized(with_entry(ready.text, table, "through", typed_place(place)))
    if isinstance(through.value, str):
        return draft.resized(editing.in_place_of(through, ready.text, typed_place(place)))
    return draft.resized(_with_place(ready, through, old, place))


def with_length(draft: Draft, link: int, start: str, end: str, length: float) -> str:
    ready = Draft(draft.sketched())
    stated = stated_lengths(ready, link)
    if not (node := stated.get((start, end)) or stated.get((end, start))):
        raise draft.node(link).fault(
            "this length follows from the link's other sizes: change those",
            "эта длина следует из других размеров звена: измените их",
        )
    for name, point in points_in(ready.node(link)).items():
        if point is node:  # a place on the x axis keeps its side of the origin
            length = math.copysign(length, ready.shape(link)[name].real)
    return draft.resized(ready.with_numbers([(node, length)]))


def with_angle(draft: Draft, angle: float) -> str:
    """`angle` is that of the crank's pin, which need not lie on its link's x axis."""
    if not (crank := crank_of(draft)):
        raise TaskError("the input is no crank", "входное звено — не кривошип")
    ahead = round(crank["angle"] - math.degrees(draft.mechanism.drive.position), 4)
    text = editing.with_value(draft.text, "drive", "angle", typed(round(angle - ahead, 4) % 360))
    return Draft(text).text


def with_flip(draft: Draft, index: int) -> str:
    if not 0 <= index < len(structure(draft.mechanism).groups):
        raise TaskError("there is no such group", "такой группы нет")
    return draft.sketched(flipped(draft.mechanism, index))


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d]\w*", latin(re.sub(r"#.*", "", text)))


def _without_idle_sizes(before: str, text: str) -> str:
    """Names of [given] that served only what is gone."""
    old, new = _words(before), _words(text)
    for key in fields.entries(table_of(parse(text), "given")):
        if new.count(latin(key)) == 1 < old.count(latin(key)):
            text = without(text, "given", key)
    return text


def _entries_of(draft: Draft, links: set[int]) -> list[tuple[str, ...]]:
    """The paths of all that the text says of these links, and of the points that only they have."""
    mechanism, top = draft.mechanism, keys(draft.root)
    points = {name for name, owners in mechanism.owners.items() if links & set(owners) and set(owners) <= {0, *links}}
    points |= {f"S{link}" for link in links}
    paths: list[tuple[str, ...]] = [
        (table, key)
        for table in ("links", "masses")
        for key in fields.entries(top.get(table))
        if key.isdecimal() and int(key) in links
    ]
    loaded = {latin(name) for name, load in mechanism.loads.items() if load.link in links}
    paths += [("loads", key) for key in fields.entries(top.get("loads")) if latin(key) in loaded]
    if points_in(frame := draft.nodes.get(draft.frame)):
        paths += [("links", str(draft.frame), key) for key in fields.entries(frame) if point_name(key) in points]
        points -= mechanism.shapes[0].keys() - points_in(frame).keys()
    else:
        points -= mechanism.shapes[0].keys()
    paths += [("sketch", key) for key in fields.entries(top.get("sketch")) if point_name(key) in points]
    gone = {keyword(name) for name in points} | {str(link) for link in links}
    for key, node in keys(top.get("cycle")).items():
        named = node.value if isinstance(node.value, list) else [node]
        if key in ("output", "traces", "hodograph") and any(keyword(str(one.value)) in gone for one in named):
            paths.append(("cycle", key))
    return paths


def _at_its_angle(draft: Draft) -> str:
    """The cycle's positions are counted from an extreme of the output, and that may be taken off."""
    text = draft.sketched()
    if not draft.mechanism.turns or not editing.has_step(text):
        return text
    angle = typed(round(math.degrees(draft.mechanism.drive.position), 2) % 360)
    return editing.with_literal(without(text, "drive", "step"), "drive", "angle", angle)


def _with_sizes_as_found(draft: Draft, text: str) -> str:
    """Conditions are set on the output. Once that is taken off, the sizes stay as they were found."""
    if not draft.found or "output" in keys(table_of(parse(text), "cycle")):
        return text
    text = without(without(text, "require"), "find")
    for size in draft.found:
        text = editing.with_literal(text, "given", size.name, editing.literal_of("given", size.name, size.text))
    return text


def without_last_group(draft: Draft) -> str:
    groups = structure(draft.mechanism).groups
    if not groups or groups[-1].driven:
        raise TaskError("only the input is left", "осталось только входное звено")
    links, text = set(groups[-1].links), _at_its_angle(draft)
    for path in _entries_of(Draft(text), links):
        text = without(text, *path)
    text = _with_sizes_as_found(draft, text)
    top = keys(parse(text))
    if not keys(top.get("masses")) and not keys(top.get("loads")):
        for table in ("masses", "loads", "forces", "flywheel"):
            text = without(text, table)
    return Draft(_without_idle_sizes(draft.text, text)).sketched()
