"""`gravity`, `masses.2.inertia` and `loads.F.force` as things to set. Their table is "", "masses.2" or "loads.F"."""

import re
from collections.abc import Mapping

from sheets.task import fields, loads, masses
from sheets.task.names import keyword, latin
from sheets.task.syntax import Node

NESTED = ("masses", "loads")
SYMBOLS = {"mass": ("m",), "weight": ("G",), "inertia": ("JS", "J", "IS", "I", "Js", "Is")}
LITERAL = re.compile(r"[\d\s.,/]+(?:(?:кг|kg|[кk]?[НN])\S*)?")


def load_sizes(node: Node | None) -> dict[str, str]:
    """Each load's name, with the key that gives its size."""
    found = {}
    for name, load in fields.entries(node).items():
        keys = map(keyword, load.value) if isinstance(load.value, dict) else ()
        found[name] = next((key for key in keys if key in loads.SIZES), "force")
    return found


def _is_literal(node: Node) -> bool:
    return isinstance(node.value, str) and bool(LITERAL.fullmatch(node.value))


def _keys(node: Node | None) -> dict[str, Node]:
    entries = node.value if node and isinstance(node.value, dict) else {}
    return {keyword(key): child for key, child in entries.items()}


def literal_values(top: Mapping[str, Node]) -> dict[str, tuple[str, str]]:
    """m2, G2, JS2 and delta, each with its key. Not where that holds a name: other formulas may depend on it."""
    found = {}
    if (delta := _keys(top.get("flywheel")).get("delta")) and _is_literal(delta):
        found["delta"] = "flywheel", "delta"
    for link, entry in _keys(top.get("masses")).items():
        table = _keys(entry) or {"mass": entry}
        for key in filter(SYMBOLS.__contains__, table):
            if masses.LINK_NUMBER.fullmatch(link) and _is_literal(table[key]):
                found |= {f"{symbol}{int(link)}": (f"masses.{int(link)}", key) for symbol in SYMBOLS[key]}
    return found


def _mass_target(rest: str) -> tuple[str, str] | None:
    link, _, key = keyword(rest).partition(".")
    if masses.LINK_NUMBER.fullmatch(link) and key in ("", *masses.KEYS):
        return f"masses.{int(link)}", key or "mass"
    return None


def _load_target(rest: str, sizes: Mapping[str, str]) -> tuple[str, str] | None:
    typed, _, key = rest.rpartition(".")
    if keyword(key) not in loads.KEYS:
        typed, key = rest, ""
    for spelling in (latin, keyword):
        alike = [name for name in sizes if spelling(name) == spelling(typed)]
        if len(alike) == 1:
            return f"loads.{alike[0]}", keyword(key) or sizes[alike[0]]
    return None


def machine_target(name: str, sizes: Mapping[str, str]) -> tuple[str, str] | None:
    if keyword(name).removeprefix(".") == "gravity":
        return "", "gravity"
    table, _, rest = name.partition(".")
    if keyword(table) == "masses":
        return _mass_target(rest)
    return _load_target(rest, sizes) if keyword(table) == "loads" else None


def is_nested(table: str) -> bool:
    return table.partition(".")[0] in NESTED


def entry_of(outer: Node | None, name: str) -> Node | None:
    """Of [masses] or [loads]."""
    entries = fields.entries(outer)
    return entries.get(name) or next((node for key, node in entries.items() if latin(key) == name), None)


def entries_of(top: dict[str, Node], table: str) -> dict[str, Node]:
    """The keys of a mass or a load, to be changed in place. A mass given as one number becomes a table."""
    outer_name, _, name = table.partition(".")
    outer = top.setdefault(outer_name, Node({}, outer_name, None))
    node = entry_of(outer, name) or fields.entries(outer).setdefault(name, Node({}, table, None))
    if outer_name == "masses" and isinstance(node.value, str):
        node.value = {"mass": Node(node.value, node.key, node.line)}
    return fields.entries(node)
