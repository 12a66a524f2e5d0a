"""What the fields and their buttons do to a task's text."""

import re
from itertools import count

from sheets.errors import TaskError
from sheets.task.syntax import parse

from . import editing
from .forms_state import entries_at, moving_links, typed_at
from .forms_text import Path, comment_of, inserted_after, literal, node_at, put, removed

NAME = re.compile(r"[^\W\d]\w{0,39}")
# What a new condition or load starts from. LINK stands for the last moving link.
CONDITIONS = {
    "stroke": "100",
    "time_ratio": "1.5",
    "mean_speed": '"1 m/s"',
    "extremes": "{ link = LINK, at = [60, 120] }",
    "travel": "{ link = LINK, from = 60, to = 150, by = 100 }",
    "poses": "{ link = LINK, at = [[30, 80]] }",
    "pressure_angle": "{ link = LINK, largest = 30 }",
}
LOADS = {
    "force": ("F", {"force": "1000", "direction": '"against"'}),
    "moment": ("M", {"moment": "100", "direction": '"against"'}),
    "pressure": ("P", {"pressure": '"0.5 MPa"', "bore": '"100 mm"', "direction": '"against"'}),
}
WHOLE_STROKE = "[[0, {share}], [1, {share}]]"


def with_field(text: str, path: Path, value: str) -> str:
    """An empty value removes its key, unless the key must stay."""
    table, key = path[0], path[-1]
    if len(path) == 2 and (table in ("given", "title") or (table == "drive" and (value or key == "step"))):
        return editing.with_value(text, str(table), str(key), value)
    if table == "masses" and len(path) == 3:
        return _with_mass(text, str(path[1]), str(key), value)
    if value or table in ("find", "require") or isinstance(key, int):
        return put(text, path, literal(value))
    return removed(text, path)


def _with_mass(text: str, link: str, key: str, value: str) -> str:
    is_table = bool(entries_at(parse(text), "masses", link))
    if key == "mass" and not is_table:
        return put(text, ["masses", link], literal(value)) if value else removed(text, ["masses", link])
    if value:
        return editing.with_value(text, f"masses.{link}", key, value)
    return removed(text, ["masses", link, key])


def _last_link(text: str) -> str:
    return str(max(map(int, moving_links(parse(text))), default=1))


def with_name(text: str, table: str, name: str) -> str:
    """A new name in [given] or [find]."""
    if not NAME.fullmatch(name):
        raise TaskError(
            "a name starts with a letter, and holds letters, digits and _. For example: l_AB",
            "имя начинается с буквы и состоит из букв, цифр и _. Например: l_AB",
        )
    root = parse(text)
    if node_at(root, ["given", name]) or node_at(root, ["find", name]):
        raise TaskError(f"`{name}` is in use already. Take another name", f"имя `{name}` уже занято. Возьмите другое")
    return put(text, [table, name], "1")


def with_name_moved(text: str, name: str, to: str, value: str) -> str:
    """From [given] to [find] or back, with its comment."""
    origin = ["given" if to == "find" else "find", name]
    node = node_at(parse(text), origin)
    if node is None:
        return text
    return put(removed(text, origin), [to, name], literal(value), comment_of(text, node))


def with_condition(text: str, kind: str) -> str:
    if node_at(parse(text), ["require", kind]):
        return text
    return put(text, ["require", kind], CONDITIONS[kind].replace("LINK", _last_link(text)))


def with_load(text: str, kind: str) -> str:
    letter, keys = LOADS[kind]
    root = parse(text)
    names = (f"{letter}{number}" if number > 1 else letter for number in count(1))
    name = next(name for name in names if not node_at(root, ["loads", name]))
    for key, value in ({"link": _last_link(text)} | keys).items():
        text = put(text, ["loads", name, key], value)
    return text


def with_strokes(text: str, load: str, wanted: int) -> str:
    """0 makes the load act all the time. The strokes that stay keep their tables."""
    path: list[str | int] = ["loads", load, "strokes"]
    if not wanted:
        for key in ("strokes", "working", "turn", "smooth"):
            text = removed(text, ["loads", load, key])
        return text
    root = parse(text)
    if not node_at(root, ["loads", load, "working"]):
        is_moment = node_at(root, ["loads", load, "moment"])
        text = put(text, ["loads", load, "working"], '"ccw"' if is_moment else '"right"')
    if not node_at(root, [*path, 0]):
        text = put(text, path, "[1]")
    for index in range(1, wanted):
        if not node_at(parse(text), [*path, index]):
            text = inserted_after(text, [*path, index - 1], "0")
    while node_at(parse(text), [*path, wanted]):
        text = removed(text, [*path, wanted])
    return text


def with_stroke_switched(text: str, path: Path) -> str:
    """A constant share becomes a table, and a table its first share."""
    root = parse(text)
    if share := typed_at(root, path):
        return put(text, path, WHOLE_STROKE.format(share=literal(share)))
    return put(text, path, literal(typed_at(root, [*path, 0, 1]) or "0"))


def _between(one: str, other: str) -> str:
    try:
        return f"{(float(one.replace(',', '.')) + float(other.replace(',', '.'))) / 2:.3g}"
    except ValueError:
        return one


def with_row_after(text: str, path: Path) -> str:
    """A new pair halfway to the next one, so that the diagram keeps its shape; after the last, a copy."""
    root = parse(text)
    following = [*path[:-1], int(path[-1]) + 1]
    cells = [_between(typed_at(root, [*path, at]), typed_at(root, [*following, at])) for at in (0, 1)]
    return inserted_after(text, path, f"[{', '.join(map(literal, cells))}]")
