"""Changing a task's text one value at a time. The rest stays as typed, comments included."""

import cmath
import json
import re

from sheets.errors import TaskError
from sheets.loading.machine_keys import entry_of, is_nested
from sheets.loading.reader import as_written, parse_task, unit_of
from sheets.task import fields
from sheets.task.drive import step_of
from sheets.task.links import DRAWN_AT, sketch_key
from sheets.task.names import keyword, latin, point_name
from sheets.task.placing import Stated, typed_position
from sheets.task.syntax import Node, parse
from sheets.task.task import located
from solver.linkage.assembly import assemble
from solver.linkage.bodies import Pose
from solver.linkage.carrying import same_places
from solver.linkage.flipping import flipped

BARE_KEY = re.compile(r"[A-Za-z0-9_]+")
KEY_BEFORE = re.compile(r"""["']?\b\w+["']?\s*=\s*\Z""")
PLAIN = re.compile(r"-?(?:0|[1-9]\d*)(?:\.\d+)?|true|false", re.A)


def table_of(root: Node, name: str) -> Node | None:
    return next((node for key, node in fields.entries(root).items() if keyword(key) == name), None)


def _same_key(table: str, one: str, other: str) -> bool:
    spelling = {"given": latin, "sketch": lambda name: point_name(name) or keyword(name)}.get(table, keyword)
    return bool(spelling(one) == spelling(other))


def assignment_line(key: str, literal: str) -> str:
    if not BARE_KEY.fullmatch(key):
        key = json.dumps(key, ensure_ascii=False)
    return f"{key} = {literal}"


def with_line(text: str, table: str, node: Node | None, line: str) -> str:
    """With a new line in a table, which may be missing, inline or under a header."""
    if node is None or node.span is None:
        return f"{text.rstrip()}\n\n[{table}]\n{line}\n"
    start, children = node.span[0], fields.entries(node).values()
    if text[start] == "{":
        comma = "," if children else ""
        return f"{text[: start + 1]} {line}{comma}{text[start + 1 :]}"
    last = max([node.span[1], *(child.span[1] for child in children if child.span and child.span[2])])
    end = text.find("\n", last)
    if end < 0:
        end = len(text)
    return f"{text[:end]}\n{line}{text[end:]}"


def with_literal(text: str, table: str, key: str, literal: str) -> str:
    node = table_of(parse(text), table)
    old = next((child for name, child in fields.entries(node).items() if _same_key(table, name, key)), None)
    if old and old.span:
        return in_place_of(old, text, literal)
    return with_line(text, table, node, assignment_line(key, literal))


def _put_on_top(text: str, key: str, literal: str) -> str:
    old = table_of(parse(text), key)
    return in_place_of(old, text, literal) if old else f"{assignment_line(key, literal)}\n{text}"


def in_place_of(old: Node, text: str, literal: str) -> str:
    start, end, _ = old.span or (0, 0, True)
    return text[:start] + literal + text[end:]


def _put_within(text: str, table: str, key: str, literal: str) -> str:
    """A key of one mass or one load."""
    outer_name, _, name = table.partition(".")
    outer = table_of(parse(text), outer_name)
    node = entry_of(outer, name)
    if node is None:
        return with_line(text, outer_name, outer, assignment_line(name, f"{{ {key} = {literal} }}"))
    if node.span and not isinstance(node.value, dict):
        mass = text[node.span[0] : node.span[1]]
        return in_place_of(node, text, literal if key == "mass" else f"{{ mass = {mass}, {key} = {literal} }}")
    stated = {keyword(typed): child for typed, child in fields.entries(node).items()}
    if key in stated:
        return in_place_of(stated[key], text, literal)
    rival = stated.get({"mass": "weight", "weight": "mass"}.get(key, ""))
    if rival and rival.span:
        return KEY_BEFORE.sub(f"{key} = ", text[: rival.span[0]]) + literal + text[rival.span[1] :]
    return with_line(text, f"{outer_name}.{json.dumps(name, ensure_ascii=False)}", node, assignment_line(key, literal))


def _shows(text: str, pose: Pose) -> bool:
    """Whether the task assembles in this pose."""
    try:
        return same_places(pose, assemble(parse_task(text).mechanism).pose)
    except TaskError:
        return False


def with_drawn_at(text: str, stated: Stated, position: float) -> str:
    unit = unit_of(table_of(parse(text), "units"))
    return with_literal(text, "sketch", DRAWN_AT, typed_position(stated.drawn, position, unit))


def with_sketch(text: str, pose: Pose) -> str:
    """With a sketch of this pose at the working position, unless the one it has picks the same assembly."""
    if _shows(text, pose) or not (stated := as_written(text)):
        return text
    mechanism, root = pose.mechanism, parse(text)
    unit, marks = unit_of(table_of(root, "units")), fields.renamed(table_of(root, "sketch"), sketch_key)
    # A link may take its shape from the sketch, so these places are exact.
    for name in dict.fromkeys([*marks, *mechanism.owners]):
        derived = name in marks and isinstance(marks[name].value, dict)
        if name in pose.points and (derived or name not in mechanism.shapes[0]):
            place = pose.points[name].r / unit
            text = with_literal(
                text, "sketch", name, f"[{round(place.real, 10) + 0:.12g}, {round(place.imag, 10) + 0:.12g}]"
            )
    return with_drawn_at(text, stated, position_in(pose, stated) if has_step(text) else stated.working)


def has_step(text: str) -> bool:
    drive = table_of(parse(text), "drive")
    try:
        return bool(drive and step_of(drive))
    except TaskError:
        return False


def position_in(pose: Pose, stated: Stated) -> float:
    """Of the input that the text names, which need not be the one that drives the pose."""
    link = stated.drawn.drive.link
    if link == pose.mechanism.drive.link:
        return pose.mechanism.drive.position
    return cmath.phase(pose.bodies[link].axis)


def literal_of(table: str, key: str, value: str) -> str:
    is_text = table == "title" and key != "strip"
    if PLAIN.fullmatch(value) and not is_text:
        return value
    return json.dumps(value, ensure_ascii=False)


def with_value(text: str, table: str, key: str, value: str) -> str:
    """A new size or position keeps the assembly, as it does when it replaces the file's from outside."""
    if not table:
        return _put_on_top(text, key, literal_of(table, key, value))
    if is_nested(table):
        return _put_within(text, table, key, literal_of(table, key, value))
    changed = with_literal(text, table, key, literal_of(table, key, value))
    moves = table == "drive" and key in ("angle", "position")
    if not moves and table != "given":
        return changed
    if moves and has_step(changed):
        changed = with_literal(changed, "drive", "step", '""')
    before, after = as_written(text), as_written(changed)
    if before and after and not before.dated and before.working != after.working:
        changed = with_drawn_at(changed, before, before.working)
    try:
        meant = parse_task(text, overrides={f"{table}.{key}": value}).mechanism
    except TaskError:
        return changed  # the fault is told when the new text is read, and the same field can mend it
    return with_sketch(changed, assemble(meant).pose)


def with_group_flipped(text: str, index: int) -> str:
    task = parse_task(text)
    with located("", task.source):
        return with_sketch(text, flipped(task.mechanism, index))
