"""The fields that edit [links]: where the pivots, the fixed guides and the centres of mass are."""

from contextlib import suppress
from typing import Any

from sheets.errors import TaskError
from sheets.loading.reader import parse_task
from sheets.task.names import point_name, point_pairs
from sheets.task.syntax import Node
from solver.errors import MechanismError
from solver.linkage.assembly import assemble
from solver.linkage.carrying import assembled_like

from . import editing
from .forms_text import Path, entries_at, literal, node_at, put, removed, typed_at


def _pair(root: Node, path: Path) -> list[str] | None:
    pair = [typed_at(root, [*path, at]) for at in (0, 1)]
    return pair if all(pair) else None


def places(root: Node) -> list[dict[str, Any]]:
    """Those that are stated by x and y."""
    frame = typed_at(root, ["frame"]) or "0"
    paths = [("pivot", name, ["links", frame, name]) for name in entries_at(root, "links", frame) if point_name(name)]
    paths += [
        ("guide", link, ["links", link, pair, "through"])
        for link in entries_at(root, "links")
        for pair in ("slides", "rolls")
        if typed_at(root, ["links", link, pair, "on"]) == frame
    ]
    return [
        {"kind": kind, "name": name, "path": path, "place": place}
        for kind, name, path in paths
        if (place := _pair(root, path))
    ]


def centres(root: Node) -> dict[str, dict[str, Any]]:
    """Of each link whose x axis starts at one of its points and passes another, unless its centre is off that axis."""
    found = {}
    for link in entries_at(root, "links"):
        name, stated = f"S{link}", entries_at(root, "links", link)
        points = {key: node.value for key, node in stated.items() if point_name(key) not in (None, name)}
        origins = [key for key, value in points.items() if value in ("0", ["0", "0"])]
        along = [key for key, value in points.items() if isinstance(value, str) and value != "0"]
        if sides := list(entries_at(root, "links", link, "lengths")):
            origins, along = _ends_of_first(sides)
        centre = node_at(root, ["links", link, name])
        if origins and along and (centre is None or isinstance(centre.value, str)):
            path = ["links", link, name]
            found[link] = {"path": path, "from": origins[0], "value": typed_at(root, path)}
    return found


def _ends_of_first(sides: list[str]) -> tuple[list[str], list[str]]:
    pairs = point_pairs(sides[0])
    return ([pairs[0][0]], [pairs[0][1]]) if len(pairs) == 1 else ([], [])


def is_place(root: Node, path: Path) -> bool:
    paths = [[*each["path"], at] for each in places(root) for at in (0, 1)]
    return list(path) in paths + [each["path"] for each in centres(root).values()]


def with_place(text: str, path: Path, value: str) -> str:
    """On the same assembly. An emptied coordinate is zero."""
    if not isinstance(path[-1], int):
        return put(text, path, literal(value)) if value else removed(text, path)
    changed = put(text, path, literal(value or "0"))
    with suppress(TaskError, MechanismError):  # the fault is told when the new text is read
        if like := assembled_like(parse_task(changed).mechanism, parse_task(text).mechanism):
            return editing.with_sketch(changed, assemble(like).pose)
    return changed
