"""Taking off the last group or a point, with all that the text says of them."""

import math
import re

from sheets.errors import TaskError
from sheets.task import fields
from sheets.task.names import keyword, latin, point_name
from sheets.task.syntax import parse
from solver.linkage.structure import structure

from . import editing
from .building_refusals import figure
from .building_sizes import is_spare
from .building_text import Draft, keys, points_in, typed, without
from .editing import table_of


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d]\w*", latin(re.sub(r"#.*", "", text)))


def without_idle_sizes(before: str, text: str) -> str:
    """Names of [given] that served only what is gone."""
    old, new = _words(before), _words(text)
    for key in fields.entries(table_of(parse(text), "given")):
        if new.count(latin(key)) == 1 < old.count(latin(key)):
            text = without(text, "given", key)
    return text


def _mentions(draft: Draft, points: set[str], links: set[int]) -> list[tuple[str, ...]]:
    """The paths of the entries of [sketch] and [cycle] that name these."""
    top = keys(draft.root)
    paths: list[tuple[str, ...]] = [
        ("sketch", key) for key in fields.entries(top.get("sketch")) if point_name(key) in points
    ]
    gone = {keyword(name) for name in points} | {str(link) for link in links}
    for key, node in keys(top.get("cycle")).items():
        named = node.value if isinstance(node.value, list) else [node]
        if key in ("output", "traces", "hodograph") and any(keyword(str(one.value)) in gone for one in named):
            paths.append(("cycle", key))
    return paths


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
    return paths + _mentions(draft, points, links)


def _at_its_angle(draft: Draft) -> str:
    """The cycle's positions are counted from an extreme of the output, and that may be taken off."""
    text = draft.sketched()
    if not draft.mechanism.turns or not editing.has_step(text):
        return text
    angle = typed(round(math.degrees(draft.mechanism.drive.position), 2) % 360)
    return editing.with_literal(without(text, "drive", "step"), "drive", "angle", angle)


def _with_sizes_as_found(draft: Draft, text: str) -> str:
    """Conditions are set on the output. Once that is taken off, the sizes stay as found, to four figures."""
    if not draft.found or "output" in keys(table_of(parse(text), "cycle")):
        return text
    text = without(without(text, "require"), "find")
    for size in draft.found:
        rounded = re.sub(r"\d+\.\d+", lambda number: figure(float(number[0])).en, size.text)
        text = editing.with_literal(text, "given", size.name, editing.literal_of("given", size.name, rounded))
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
    return draft.after(without_idle_sizes(draft.text, text)).sketched()


def without_point(draft: Draft, name: str) -> str:
    if not is_spare(draft, name):
        raise TaskError(
            "a joint, a load or another point needs this point. Remove that first",
            "эта точка нужна шарниру, нагрузке или другой точке. Сначала уберите их",
        )
    link, text = draft.mechanism.owners[name][0], draft.text
    paths = [("links", str(link), key) for key in fields.entries(draft.node(link)) if point_name(key) == name]
    for path in (*paths, *_mentions(draft, {name}, set())):
        text = without(text, *path)
    return draft.after(without_idle_sizes(draft.text, text)).text
