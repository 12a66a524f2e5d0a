"""What the fields show. It comes from the text alone, so that a field can mend the error that it caused."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from sheets.errors import TaskError
from sheets.loading.reader import parse_task
from sheets.task import units
from sheets.task.expression import NAME
from sheets.task.names import keyword, latin, point_name
from sheets.task.syntax import Node, parse

from . import forms_places, state
from .forms_measures import measures_of
from .forms_text import comment_of, entries_at, node_at, typed_at

CYRILLIC = re.compile("[а-яё]", re.I)
LINK_NUMBER = re.compile(r"\d{1,4}", re.A)
OPTION_TABLES = ("cycle", "forces", "flywheel", "sheet")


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


def _mentioned(nodes: Iterable[Node | None]) -> Iterator[str]:
    for node in filter(None, nodes):
        if isinstance(node.value, str):
            yield from map(latin, NAME.findall(node.value))
        else:
            yield from _mentioned(node.value.values() if isinstance(node.value, dict) else node.value)


def _names_of_motion(root: Node) -> set[str]:
    """Those that the links or the speed depend on: no others can be found from a condition."""
    speeds = [node_at(root, ["drive", key]) for key in ("omega", "rpm", "velocity")]
    names = list(dict.fromkeys(_mentioned([node_at(root, ["links"]), node_at(root, ["sketch"]), *speeds])))
    formulas = {latin(name): node for name, node in entries_at(root, "given").items()}
    for name in names:
        names += set(_mentioned([formulas.pop(name, None)]))
    return set(names)


def _named(text: str, root: Node, table: str, language: str) -> list[dict[str, Any]]:
    used = set(_mentioned(node for key, node in entries_at(root).items() if keyword(key) != "title"))
    of_motion = _names_of_motion(root)
    return [
        {
            "name": name,
            "value": node.value,
            "label": label_of(comment_of(text, node), language),
            "used": latin(name) in used,
            "findable": latin(name) in of_motion or latin(name) not in used,
        }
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
    is_linear = "velocity" in stated or (slides and "speed_of" not in stated)
    usual += ["velocity"] if is_linear else ["omega", "rpm", "sense"]
    if stated.get("step", "").strip():  # an angle beside it only says where the sketch was drawn
        stated = stated | {usual[0]: ""}
    return list((dict.fromkeys(usual, "") | stated).items())


def _angular(text: str, root: Node) -> dict[str, bool]:
    """Whether the input, the output and each link are placed by an angle, for the units of the conditions."""
    measures = measures_of(text) if entries_at(root, "require") else None
    if measures is None:
        return {}
    links = {link: measures.is_angular(link) for link in measures.links}
    return links | {"input": measures.mechanism.turns, "output": measures.has_angular_output}


def _options(root: Node, table: str) -> dict[str, Any]:
    return {keyword(key): _plain(node) for key, node in entries_at(root, table).items()}


def form(text: str, language: str) -> dict[str, Any]:
    root = parse(text)
    simple = state.form(root)
    return {
        "units": typed_at(root, ["units"]) or "mm",
        "given": _named(text, root, "given", language),
        "find": _named(text, root, "find", language),
        "drive": _drive({pair[0]: pair[1] for pair in simple["drive"]}),
        "require": [[keyword(key), _plain(node)] for key, node in entries_at(root, "require").items()],
        "angular": _angular(text, root),
        "places": forms_places.places(root),
        "centres": forms_places.centres(root),
        "links": moving_links(root),
        "masses": _masses(root),
        "gravity": typed_at(root, ["gravity"]),
        "loads": [[name, _plain(node)] for name, node in entries_at(root, "loads").items()],
        "title": simple["title"],
    } | {table: _options(root, table) for table in OPTION_TABLES}


def key_at_fault(text: str) -> str:
    try:
        parse_task(text)
    except TaskError as error:
        return error.key
    return ""


def found_values(text: str) -> dict[str, dict[str, str]]:
    """Each name of [find], as it would be typed in [given], and whether it is a length or an angle."""
    found = {}
    for value in parse_task(text).statement.found:
        kinds = {"length": units.LENGTH, "angle": units.ANGLE}
        kind = next((name for name, each in kinds.items() if value.dimension in each.dimensions), "")
        found[value.name] = {"value": value.text, "kind": kind}
    return found
