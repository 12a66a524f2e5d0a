"""Changing a task's text one value at a time. The rest stays as typed, comments included."""

import json
import re

from solver.assembly import assemble
from solver.bodies import Pose
from solver.flipping import flipped

from . import fields
from .names import keyword, latin, point_name
from .reader import located, parse_task, unit_of
from .syntax import Node, parse

PLAIN = re.compile(r"-?(?:0|[1-9]\d*)(?:\.\d+)?|true|false", re.A)


def table_of(root: Node, name: str) -> Node | None:
    return next((node for key, node in fields.entries(root).items() if keyword(key) == name), None)


def _put(text: str, table: str, key: str, literal: str) -> str:
    node = table_of(parse(text), table)
    spelling = {"given": latin, "sketch": point_name}.get(table, keyword)
    children = fields.entries(node)
    old = next((child for name, child in children.items() if spelling(name) == spelling(key)), None)
    if old and old.span:
        return text[: old.span[0]] + literal + text[old.span[1] :]
    line = f"{key if re.fullmatch(r'[A-Za-z0-9_]+', key) else json.dumps(key, ensure_ascii=False)} = {literal}"
    if node is None or node.span is None:
        return f"{text.rstrip()}\n\n[{table}]\n{line}\n"
    if text[node.span[0]] == "{":
        return f"{text[: node.span[0] + 1]} {line}{',' * bool(children)}{text[node.span[0] + 1 :]}"
    last = max([node.span[1], *(child.span[1] for child in children.values() if child.span and child.span[2])])
    end = text.find("\n", last) % (len(text) + 1)
    return f"{text[:end]}\n{line}{text[end:]}"


def _sketched(text: str, pose: Pose) -> str:
    """With a sketch of this pose, unless the one it has picks the same assembly."""
    mechanism = parse_task(text).mechanism
    now = assemble(mechanism).pose.points
    if all(abs(now[name].r - state.r) < 1e-7 * mechanism.size for name, state in pose.points.items()):
        return text
    root = parse(text)
    unit, marks = unit_of(table_of(root, "units")), fields.renamed(table_of(root, "sketch"), fields.point)
    # A link may take its shape from the sketch, so these places are exact.
    for name in dict.fromkeys([*marks, *mechanism.owners]):
        if name in pose.points and (
            name not in mechanism.shapes[0] or name in marks and isinstance(marks[name].value, dict)
        ):
            place = pose.points[name].r / unit
            text = _put(text, "sketch", name, f"[{round(place.real, 10) + 0:.12g}, {round(place.imag, 10) + 0:.12g}]")
    return text


def with_value(text: str, table: str, key: str, value: str) -> str:
    literal = (
        value
        if PLAIN.fullmatch(value) and (table != "title" or key == "strip")
        else json.dumps(value, ensure_ascii=False)
    )
    changed = _put(text, table, key, literal)
    if table != "drive" or key not in ("angle", "position"):
        return changed
    # The sketch was made for the old position, and at the new one it may be nearer to another assembly.
    return _sketched(changed, assemble(parse_task(text, overrides={f"drive.{key}": value}).mechanism).pose)


def with_group_flipped(text: str, index: int) -> str:
    task = parse_task(text)
    with located("", task.source):
        return _sketched(text, flipped(task.mechanism, index))
