"""What the fields show. It comes from the text alone, so that a field can mend the error that it caused."""

import re
from typing import Any

from sheets.loading.reader import parse_task
from sheets.task import units
from sheets.task.names import keyword, point_name
from sheets.task.syntax import Node, parse

from . import state
from .forms_text import Path, comment_of, node_at

CYRILLIC = re.compile("[а-яё]", re.I)
LINK_NUMBER = re.compile(r"\d{1,4}", re.A)


def entries_at(root: Node, *path: str) -> dict[str, Node]:
    node = node_at(root, path)
    return node.value if node and isinstance(node.value, dict) else {}


def typed_at(root: Node, path: Path) -> str:
    node = node_at(root, path)
    return node.value if node and isinstance(node.value, str) else ""


def label_of(comment: str, language: str) -> str:
    """One half of "crank / кривошип"; any other comment whole."""
    halves = comment.split(" / ")
    russian = [half for half in halves if CYRILLIC.search(half)]
    english = [half for half in halves if half not in russian]
    if len(russian) != 1 or len(english) != 1:
        return comment
    return russian[0] if language == "ru" else english[0]


def _plain(node: Node) -> Any:
    if isinstance(node.value, dict):
        return {keyword(key): _plain(child) for key, child in node.value.items()}
    if isinstance(node.value, list):
        return [_plain(item) for item in node.value]
    return node.value


def _named(text: str, root: Node, table: str, language: str) -> list[dict[str, str]]:
    return [
        {"name": name, "value": node.value, "label": label_of(comment_of(text, node), language)}
        for name, node in entries_at(root, table).items()
        if isinstance(node.value, str)
    ]


def _points(link: Node) -> list[str]:
    listed = node_at(link, ["points"]) or link
    if isinstance(listed.value, str):
        return listed.value.split()
    return [name for name in listed.value if isinstance(name, str) and point_name(name)]


def moving_links(root: Node) -> dict[str, list[str]]:
    """Each one's number, with the names of its points."""
    frame = typed_at(root, ["frame"]) or "0"
    links = entries_at(root, "links")
    numbers = [number for number in links if LINK_NUMBER.fullmatch(number) and number != frame]
    return {number: _points(links[number]) for number in sorted(numbers, key=int)}


def _masses(root: Node) -> dict[str, Any]:
    """A mass of a link that is gone is listed too, so that it can be cleared."""
    found: dict[str, Any] = {number: {} for number in moving_links(root)}
    for number, node in entries_at(root, "masses").items():
        found[number] = _plain(node) if isinstance(node.value, dict) else {"mass": _plain(node)}
    return found


def _drive(stated: dict[str, str]) -> list[tuple[str, str]]:
    slides = "position" in stated or ("velocity" in stated and "speed_of" not in stated)
    usual = ["position", "step"] if slides else ["angle", "step"]
    speeds = [key for key in ("omega", "rpm", "velocity") if key in stated]
    usual += speeds or ["velocity" if slides else "omega"]
    if "velocity" not in usual:
        usual.append("sense")
    return list((dict.fromkeys(usual, "") | stated).items())


def form(text: str, language: str) -> dict[str, Any]:
    root = parse(text)
    simple = state.form(root)
    return {
        "units": typed_at(root, ["units"]) or "mm",
        "given": _named(text, root, "given", language),
        "find": _named(text, root, "find", language),
        "drive": _drive({pair[0]: pair[1] for pair in simple["drive"]}),
        "require": [[keyword(key), _plain(node)] for key, node in entries_at(root, "require").items()],
        "links": moving_links(root),
        "masses": _masses(root),
        "gravity": typed_at(root, ["gravity"]),
        "loads": [[name, _plain(node)] for name, node in entries_at(root, "loads").items()],
        "delta": typed_at(root, ["flywheel", "delta"]),
        "title": simple["title"],
    }


def found_values(text: str) -> dict[str, dict[str, str]]:
    """Each name of [find], as it would be typed in [given], and whether it is a length or an angle."""
    found = {}
    for value in parse_task(text).statement.found:
        kinds = {"length": units.LENGTH, "angle": units.ANGLE}
        kind = next((name for name, each in kinds.items() if value.dimension in each.dimensions), "")
        found[value.name] = {"value": value.text, "kind": kind}
    return found
