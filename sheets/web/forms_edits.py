"""What the fields and their buttons do to a task's text."""

import re
from contextlib import suppress
from itertools import count

from sheets.errors import TaskError
from sheets.task.loads import LONGEST_NAME, load_name
from sheets.task.syntax import parse
from solver.errors import MechanismError

from . import editing
from .forms_measures import measures_as_found, measures_of
from .forms_pasted import pairs_of
from .forms_places import with_place
from .forms_state import found_values, moving_links
from .forms_text import (
    Path,
    comment_of,
    entries_at,
    inserted_after,
    literal,
    node_at,
    put,
    removed,
    renamed,
    typed_at,
    without_comment,
)

NAME = re.compile(r"[^\W\d]\w{0,39}")
# What a new condition starts from while the mechanism cannot be measured. LINK stands for the last moving link.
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
LISTS = (["cycle", "accelerations"], ["cycle", "traces"], ["cycle", "range"])
LIST_SEPARATOR = re.compile(r"[,;\s]+")
SPEEDS = {"omega": "rpm", "rpm": "omega"}  # each with its rival
WHOLE_STROKE = "[[0, {share}], [1, {share}]]"


def with_field(text: str, path: Path, value: str) -> str:
    """An empty value removes its key, unless the key must stay."""
    table, key = path[0], path[-1]
    if table == "links":
        return with_place(text, path, value)
    if table == "drive" and len(path) == 2:
        return _with_drive(text, str(key), value)
    if table in ("given", "title") and len(path) == 2:
        return editing.with_value(text, str(table), str(key), value)
    if table == "masses" and len(path) == 3:
        return _with_mass(text, str(path[1]), str(key), value)
    if table == "loads" and len(path) == 3:
        return _with_load_key(text, str(path[1]), str(key), value)
    if value and list(path) in LISTS:
        return put(text, path, _as_list(value))
    if value or table in ("find", "require") or isinstance(key, int):
        return put(text, path, literal(value))
    return removed(text, ["flywheel"] if list(path) == ["flywheel", "delta"] else path)


def _as_list(value: str) -> str:
    """Between semicolons a comma is decimal."""
    items = value.split(";") if ";" in value else LIST_SEPARATOR.split(value)
    return f"[{', '.join(literal(item.strip()) for item in items if item.strip())}]"


def _with_drive(text: str, key: str, value: str) -> str:
    root = parse(text)
    if value and key in SPEEDS and node_at(root, ["drive", SPEEDS[key]]):
        rival = ["drive", SPEEDS[key]]
        text = removed(text, rival) if node_at(root, ["drive", key]) else renamed(text, rival, key)
    if value:
        return editing.with_value(text, "drive", key, value)
    if key != "step":
        return removed(text, ["drive", key])
    if editing.has_step(text) and (measures := measures_as_found(text)):  # the mechanism stays where it is
        place, position = measures.working_position()
        return removed(editing.with_value(text, "drive", place, position), ["drive", "step"])
    return removed(text, ["drive", "step"])


def _with_load_key(text: str, load: str, key: str, value: str) -> str:
    path = ["loads", load]
    if not value and key in ("force", "moment", "pressure", "bore"):
        return put(text, [*path, key], '""')  # the key says what kind of load it is
    if not value and key == "direction":
        value = "against"
    text = put(text, [*path, key], literal(value)) if value else removed(text, [*path, key])
    if key != "link":
        return text
    root = parse(text)
    if typed_at(root, [*path, "at"]) not in moving_links(root).get(value, []):
        text = removed(text, [*path, "at"])
    return text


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
    """From [given] to [find] or back, with its comment. Unless a value is stated, it keeps the one that it has."""
    origin = ["given" if to == "find" else "find", name]
    node = node_at(parse(text), origin)
    if node is None:
        return text
    if not value and to == "given":
        with suppress(TaskError, KeyError):
            value = found_values(text)[name]["value"]
    value = value or typed_at(parse(text), origin)
    return put(removed(without_comment(text, node), origin), [to, name], literal(value), comment_of(text, node))


def with_condition(text: str, kind: str) -> str:
    if node_at(parse(text), ["require", kind]):
        return text
    stated = CONDITIONS[kind].replace("LINK", _last_link(text))
    if measures := measures_as_found(text):
        with suppress(MechanismError):  # other sizes may yet meet it
            stated = measures.condition(kind)
    return put(text, ["require", kind], stated)


def with_load(text: str, kind: str) -> str:
    letter, keys = LOADS[kind]
    root = parse(text)
    names = (f"{letter}{number}" if number > 1 else letter for number in count(1))
    name = next(name for name in names if not node_at(root, ["loads", name]))
    measures = measures_of(text)
    link = measures.link_for(kind == "moment") if measures else _last_link(text)
    for key, value in ({"link": link} | keys).items():
        text = put(text, ["loads", name, key], value)
    return text


def with_load_renamed(text: str, old: str, typed: str) -> str:
    name, root = load_name(typed), parse(text)
    if not 0 < len(name) <= LONGEST_NAME or not name.isprintable() or '"' in name:
        raise TaskError(
            f"a load's name is lettered on the sheet, and has 1 to {LONGEST_NAME} characters. For example: F_cut",
            f"имя нагрузки пишется на листе, в нём от 1 до {LONGEST_NAME} знаков. Например: Fпс",
        )
    namesake = node_at(root, ["loads", name])
    if namesake and namesake is not node_at(root, ["loads", old]):
        raise TaskError(f"`{name}` is in use already. Take another name", f"имя `{name}` уже занято. Возьмите другое")
    return renamed(text, ["loads", old], name)


def _first_way(text: str, link: str, is_moment: bool) -> str:
    measures = measures_of(text)
    if measures and link in measures.links:
        with suppress(MechanismError):
            return measures.working(link, is_moment)
    return "ccw" if is_moment else "right"


def with_strokes(text: str, load: str, wanted: int) -> str:
    """0 makes the load act all the time. The strokes that stay keep their tables."""
    path: list[str | int] = ["loads", load, "strokes"]
    if not wanted:
        for key in ("strokes", "working", "turn", "smooth"):
            text = removed(text, ["loads", load, key])
        return text
    root = parse(text)
    if not node_at(root, ["loads", load, "working"]):
        link, is_moment = typed_at(root, ["loads", load, "link"]), "moment" in entries_at(root, "loads", load)
        text = put(text, ["loads", load, "working"], literal(_first_way(text, link, is_moment)))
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


def with_stroke_pasted(text: str, path: Path, pasted: str) -> str:
    pairs = ", ".join(f"[{literal(s)}, {literal(share)}]" for s, share in pairs_of(pasted))
    return put(text, path, f"[{pairs}]")


def _next_pose(text: str) -> str | None:
    root, measures = parse(text), measures_as_found(text)
    poses = node_at(root, ["require", "poses", "at"])
    if not measures or not poses or not isinstance(poses.value, list):
        return None
    taken = [typed_at(pose, [0]) for pose in poses.value]
    with suppress(MechanismError):
        return measures.next_pose(typed_at(root, ["require", "poses", "link"]), taken)
    return None


def _between(one: str, other: str) -> str:
    try:
        return f"{(float(one.replace(',', '.')) + float(other.replace(',', '.'))) / 2:.3g}"
    except ValueError:
        return one


def with_row_after(text: str, path: Path) -> str:
    """A new pair halfway to the next one, so that the diagram keeps its shape; after the last, a copy."""
    if path[0] == "require" and (pose := _next_pose(text)):
        return inserted_after(text, path, pose)
    root = parse(text)
    following = [*path[:-1], int(path[-1]) + 1]
    cells = [_between(typed_at(root, [*path, at]), typed_at(root, [*following, at])) for at in (0, 1)]
    return inserted_after(text, path, f"[{', '.join(map(literal, cells))}]")
