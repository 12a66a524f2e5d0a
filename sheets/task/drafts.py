"""The entries of [links], taken apart and checked before any point is placed."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from solver.linkage.mechanism import MOST_LINKS

from . import fields, units
from .arithmetic import Numbers
from .lengths import Ends, points_of, read_lengths
from .names import keyword, latin, nearest, point_name, suggestion
from .syntax import Node

WORDS = ("points", "lengths", "slides", "rolls")
SHORT_NAME = 3  # letters; a point's name as short is never taken for a misspelt word


@dataclass
class Draft:
    """One link as its entry gives it."""

    number: int  # as the user gives it
    node: Node
    own: dict[str, Node]  # points given in the link's own axes
    sketched: list[str]  # points that it takes from the sketch
    lengths: dict[Ends, Node] = field(default_factory=dict)
    traced: list[str] = field(default_factory=list)  # points from the sketch, on a link that `lengths` shape
    line: dict[str, Node] = field(default_factory=dict)  # its `slides` or `rolls`, from which the rest is read
    on: int = 0
    angle: float = 0.0
    radius: float = 0.0

    @property
    def points(self) -> list[str]:
        return [*self.sketched, *self.measured, *self.traced]

    @property
    def measured(self) -> list[str]:
        return [*points_of(self.lengths), *self.own]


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


def read_drafts(table: Node, entries: dict[int, Node], marks: Collection[str], frame: int) -> dict[int, Draft]:
    """`entries` are those of [links], by number; `marks` are the points of [sketch]. The frame goes under 0."""
    if len(entries) > MOST_LINKS:
        raise table.fault(
            f"there are {len(entries)} links; the limit is {MOST_LINKS}",
            f"звеньев {len(entries)}, а допустимо не более {MOST_LINKS}",
        )
    if frame and 0 in entries:
        raise entries[0].fault(
            f"`frame = {frame}`, so no link may be numbered 0. If this is the frame, number it {frame} or drop `frame`",
            f"при `frame = {frame}` звена 0 быть не может. Если это стойка, дайте ей номер {frame} или уберите `frame`",
        )
    if entries and frame not in entries:
        last = max(entries)
        raise table.fault(
            f"there is no frame. Add link {frame} with the fixed points, "
            f"or give the frame's number at the top of the file, like frame = {last}",
            f"нет стойки. Добавьте звено {frame} с неподвижными точками "
            f"или укажите номер стойки в начале файла, например frame = {last}",
        )
    return {0 if number == frame else number: _draft(number, entries, marks, frame) for number in entries}


def read_lines(drafts: dict[int, Draft], numbers: Numbers) -> None:
    """After the points, since a guide's angle or a wheel's radius may name a distance."""
    inner = {draft.number: number for number, draft in drafts.items()}
    for draft in drafts.values():
        if draft.line:
            _read_line(draft, draft.number, inner, numbers)
            draft.on = inner[draft.on]


def _parts(node: Node) -> dict[str, Node]:
    """An entry that is no table is short for its `points`."""
    if isinstance(node.value, dict):
        return fields.renamed(node, _link_key)
    return {"points": node}


def _draft(number: int, entries: dict[int, Node], marks: Collection[str], frame: int) -> Draft:
    node = entries[number]
    parts = _parts(node)
    own = {key: part for key, part in parts.items() if key not in WORDS}
    draft = Draft(number, node, own, _sketched(parts.get("points")))
    if "lengths" in parts:
        _add_lengths(draft, parts["lengths"], known=[*marks, *_stated_points(entries.values())])
    _check_sketched(draft, number, marks, entries.get(frame))
    draft.line = _line(node, parts)
    return draft


def _stated_points(entries: Iterable[Node]) -> list[str]:
    return [key for entry in entries for key in _parts(entry) if key not in WORDS]


def _add_lengths(draft: Draft, table: Node, known: Collection[str]) -> None:
    draft.lengths = read_lengths(table, known)
    measured = points_of(draft.lengths)
    for name in measured:
        if name in draft.own:
            raise draft.own[name].fault(
                f"point {name} is placed both here and by `lengths`. Keep one",
                f"точка {name} задана и здесь, и в `lengths`. Оставьте что-то одно",
            )
    draft.traced = [name for name in draft.sketched if name not in draft.measured]
    draft.sketched = []


def _sketched(points: Node | None) -> list[str]:
    if points is None:
        return []
    return [fields.point(fields.text(item), item) for item in fields.items(points)]


def _check_sketched(draft: Draft, number: int, marks: Collection[str], frame: Node | None) -> None:
    """The frame's own points need not be repeated in the sketch."""
    fixed = _parts(frame) if frame else {}
    measured = points_of(read_lengths(fixed.get("lengths"), marks))
    for name in (*draft.sketched, *draft.traced):
        if name not in marks and name not in fixed and name not in measured:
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
