"""The entries of [links], taken apart and checked before any point is placed."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from solver.linkage.mechanism import MOST_LINKS

from . import fields, units
from .arithmetic import Numbers
from .names import keyword, latin, nearest, point_name, suggestion
from .syntax import Node

WORDS = ("points", "slides", "rolls")
SHORT_NAME = 3  # letters; a point's name as short is never taken for a misspelt word


@dataclass
class Draft:
    """One link as its entry gives it."""

    node: Node
    own: dict[str, Node]  # points given in the link's own axes
    sketched: list[str]  # points that it takes from the sketch
    line: dict[str, Node] = field(default_factory=dict)  # its `slides` or `rolls`, from which the rest is read
    on: int = 0
    angle: float = 0.0
    radius: float = 0.0

    @property
    def points(self) -> list[str]:
        return [*self.sketched, *self.own]


def link_number(key: str, node: Node) -> int:
    if not re.fullmatch("[0-9]{1,3}", latin(key)):
        raise node.fault(
            f"`{key[:60]}` is not a link's number. Number the links 0, 1, 2…",
            f"`{key[:60]}` — не номер звена. Нумеруйте звенья 0, 1, 2…",
        )
    return int(latin(key))


def _link_key(key: str, node: Node) -> str:
    if keyword(key) in WORDS:
        return keyword(key)
    hint = suggestion(keyword(key), WORDS)
    if point_name(key) is None or (len(key) > SHORT_NAME and nearest(keyword(key), WORDS)):
        raise node.fault(
            f"unknown key `{key[:60]}`; a point's name starts with a capital letter. {hint.en}",
            f"неизвестный ключ `{key[:60]}`; имя точки начинается с заглавной буквы. {hint.ru}",
        )
    return fields.point(key, node)


def read_drafts(table: Node, entries: dict[int, Node], marks: Collection[str], numbers: Numbers) -> dict[int, Draft]:
    """`entries` are those of the table [links], by number; `marks` are the points of [sketch]."""
    if len(entries) > MOST_LINKS:
        raise table.fault(
            f"there are {len(entries)} links; the limit is {MOST_LINKS}",
            f"звеньев {len(entries)}, а допустимо не более {MOST_LINKS}",
        )
    return {number: _draft(number, entries, marks, numbers) for number in entries}


def _parts(node: Node) -> dict[str, Node]:
    """An entry that is no table is short for its `points`."""
    if isinstance(node.value, dict):
        return fields.renamed(node, _link_key)
    return {"points": node}


def _draft(number: int, entries: dict[int, Node], marks: Collection[str], numbers: Numbers) -> Draft:
    node = entries[number]
    parts = _parts(node)
    own = {key: part for key, part in parts.items() if key not in WORDS}
    draft = Draft(node, own, _sketched(parts.get("points")))
    _check_sketched(draft, number, marks, entries.get(0))
    draft.line = _line(node, parts)
    if draft.line:
        _read_line(draft, number, entries, numbers)
    return draft


def _sketched(points: Node | None) -> list[str]:
    if points is None:
        return []
    return [fields.point(fields.text(item), item) for item in fields.items(points)]


def _check_sketched(draft: Draft, number: int, marks: Collection[str], frame: Node | None) -> None:
    """The frame's own points need not be repeated in the sketch."""
    fixed = _parts(frame) if frame else {}
    for name in draft.sketched:
        if name not in marks and name not in fixed:
            raise draft.node.fault(
                f"link {number} takes its shape from the sketch, but [sketch] has no {name}. Add it",
                f"звено {number} берёт форму из эскиза, но в [sketch] нет точки {name}. Добавьте её",
            )


def _line(node: Node, parts: dict[str, Node]) -> dict[str, Node]:
    """The table of the link's guide or rail; empty if it has neither."""
    if "slides" in parts and "rolls" in parts:
        raise node.fault(
            "a link cannot both slide and roll. Keep one of the two",
            "звено не может и скользить, и катиться. Оставьте что-то одно",
        )
    if "rolls" in parts:
        return fields.table(parts["rolls"], ("on", "radius", "through", "angle"), needed=("on", "radius"))
    return fields.table(parts.get("slides"), ("on", "through", "angle"), needed=("on",))


def _read_line(draft: Draft, number: int, links: Collection[int], numbers: Numbers) -> None:
    draft.on = numbers.whole(draft.line["on"])
    if draft.on == number or draft.on not in links:
        raise draft.line["on"].fault(
            f"link {number} cannot move along link {draft.on}. Name another link",
            f"звено {number} не может двигаться по звену {draft.on}. Укажите другое",
        )
    if "angle" in draft.line:
        draft.angle = numbers.read(draft.line["angle"], units.ANGLE)
    if "radius" in draft.line:
        draft.radius = numbers.read(draft.line["radius"], units.LENGTH)
