"""A side typed among a link's points, such as BC = 150, and the same link written with `lengths`."""

import re
from collections.abc import Iterator

from solver.errors import Message

from . import fields
from .drafts import Draft
from .lengths import Ends
from .names import point_name, point_pairs
from .syntax import Node


def sides_as_points(drafts: dict[int, Draft]) -> Iterator[Message]:
    """A point named after two others of its link, and on no other link, is likely meant as their distance."""
    for draft in drafts.values():
        elsewhere = {name for other in drafts.values() if other is not draft for name in other.points}
        sides = {name: ends for name, ends in _named_as_sides(draft) if name not in elsewhere}
        if sides:
            name, line = next(iter(sides)), _with_lengths(draft, sides)
            yield Message(
                f"link {draft.number} has a point named {name}. "
                f"If that is a distance between two points, put it in `lengths`{line and ': '}{line}",
                f"у звена {draft.number} есть точка с именем {name}. "
                f"Если это расстояние между точками, задайте его в `lengths`{line and ': '}{line}",
            )


def _named_as_sides(draft: Draft) -> Iterator[tuple[str, Ends]]:
    for name, node in draft.own.items():
        for ends in point_pairs(name):
            if isinstance(node.value, str) and set(ends) <= set(draft.points):
                yield name, ends


def _with_lengths(draft: Draft, sides: dict[str, Ends]) -> str:
    """The link's entry, with its numbers read as distances from its point at zero. Empty if they cannot be."""
    plain = {name: node for name, node in draft.own.items() if isinstance(node.value, str)}
    origin = next((name for name, node in plain.items() if node.value == "0"), None)
    corners = {name for ends in sides.values() for name in ends}
    if origin is None or draft.lengths or not corners <= plain.keys():
        return ""
    lengths = [f"{origin}{name} = {_typed(node)}" for name, node in plain.items() if name in corners - {origin}]
    lengths += [f"{name} = {_typed(plain[name])}" for name, ends in sides.items() if origin not in ends]
    taken = {origin, *corners, *sides}
    others = {key: node for key, node in fields.entries(draft.node).items() if point_name(key) not in taken}
    entries = [f"lengths = {{ {', '.join(lengths)} }}", *_entries(others)]
    return f"{draft.number} = {{ {', '.join(entries)} }}"


def _entries(table: dict[str, Node]) -> list[str]:
    return [f"{key} = {_typed(node)}" for key, node in table.items()]


def _typed(node: Node) -> str:
    if isinstance(node.value, dict):
        return f"{{ {', '.join(_entries(node.value))} }}"
    if isinstance(node.value, list):
        return f"[{', '.join(map(_typed, node.value))}]"
    return node.value if re.fullmatch(r"-?\d+(\.\d+)?", node.value) else f'"{node.value}"'
