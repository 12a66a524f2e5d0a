"""A row that is pasted from a guide's table of variants: what it would set, and setting it."""

import re
from contextlib import suppress
from typing import Any

from sheets.errors import TaskError
from sheets.loading.overrides import FAR, RIVALS
from sheets.loading.reader import parse_task
from sheets.tables.variants import BARE_NUMBER
from sheets.task import units
from sheets.task.names import latin
from sheets.task.senses import sense_words
from sheets.task.syntax import Node, parse
from solver.errors import Message
from solver.linkage.assembly import assemble

from . import editing
from .forms_pasted import Cell, Row, rows_of
from .forms_state import moving_links
from .forms_text import entries_at, literal, node_at, put, removed, typed_at

MOST_SHOWN = 200  # variants to choose from
LEADING_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?")
# Symbols that guides agree on, for a task that has no such names of its own.
USUAL_SYMBOLS = {
    r"H": "require.stroke",
    r"K": "require.time_ratio",
    r"δ": "flywheel.delta",
    r"m_?(\d+)": r"masses.\1.mass",
    r"[JI]_?[Ss]?(\d+)": r"masses.\1.inertia",
}
METRE = Message("m", "м")


def _path(key: str) -> list[str]:
    return key.lstrip(".").split(".")


def _old(root: Node, key: str) -> str:
    path = _path(key)
    if path[0] == "masses" and path[-1] == "mass":
        return typed_at(root, path) or typed_at(root, path[:-1])
    return typed_at(root, path)


def _like(old: str, key: str, cell: str) -> str:
    """A bare number takes the unit and the sense of the value that it replaces."""
    number = LEADING_NUMBER.match(old)
    if key.startswith("title.") or not number:
        return cell
    unit = old[number.end() :]
    if BARE_NUMBER.fullmatch(cell) and units.UNIT.fullmatch(unit.strip()):
        return cell + unit
    sense = sense_words(Node(old, key, None))
    if sense and cell[0].isdigit() and not sense_words(Node(cell, key, None)):
        return cell + sense[0]
    return cell


def targets(text: str) -> list[str]:
    """The keys that a value can go to. One that only repeats a name of [given] is set through that name."""
    root = parse(text)
    keys = [f"{table}.{name}" for table in ("given", "find") for name in entries_at(root, table)]
    keys += [f"require.{key}" for key in ("stroke", "time_ratio", "mean_speed") if node_at(root, ["require", key])]
    if typed_at(root, ["drive", "velocity"]):
        keys += ["drive.position", "drive.step", "drive.velocity", "drive.acceleration"]
    else:
        keys += ["drive.angle", "drive.step", "drive.omega", "drive.rpm", "drive.epsilon"]
    keys += [f"masses.{link}.{key}" for link in moving_links(root) for key in ("mass", "inertia")]
    sizes = ("force", "moment", "pressure", "bore")
    keys += [
        f"loads.{name}.{key}"
        for name in entries_at(root, "loads")
        for key in sizes
        if node_at(root, ["loads", name, key])
    ]
    given = set(map(latin, entries_at(root, "given")))
    return [key for key in (*keys, "flywheel.delta") if key.startswith("given.") or latin(_old(root, key)) not in given]


def _bare_lengths(text: str) -> set[str]:
    """The keys of the lengths that are typed with no unit, in a file that is not in metres."""
    with suppress(TaskError):
        task = parse_task(text)
        tables = {"given": task.statement.given, "find": task.statement.found}
        lengths = {
            f"{table}.{value.name}"
            for table, values in tables.items()
            for value in values
            if value.dimension in units.LENGTH.dimensions
        }
        if any(check.kind == "stroke" and check.dimension.length for check in task.statement.conditions):
            lengths.add("require.stroke")
        return lengths if task.unit < 1 else set()
    return set()


def _ratio(old: str, new: str) -> float:
    """Of the new number to the old, where both have one unit; otherwise 1."""
    before, after = LEADING_NUMBER.match(old), LEADING_NUMBER.match(new)
    if not before or not after or old[before.end() :].strip() != new[after.end() :].strip():
        return 1.0
    was, will_be = (abs(float(number[0].replace(",", "."))) for number in (before, after))
    return will_be / was if was and will_be else 1.0


def _change(root: Node, cell: Cell, lengths: set[str], language: str) -> dict[str, str]:
    """A guide's unit is often left behind in its heading, and the wrong one gives no error."""
    old = _old(root, cell.key) if cell.key else ""
    value, doubt = _like(old, cell.key, cell.value), Message("", "")
    ratio = _ratio(old, value)
    if ratio <= 1 / FAR and cell.key in lengths and BARE_NUMBER.fullmatch(value):
        value, doubt = f"{value} {METRE.text(language)}", Message("taken in metres", "принято в метрах")
    elif not 1 / FAR < ratio < FAR and not cell.key.startswith(("title.", "drive.angle")):
        doubt = Message("far from the old value: check its unit", "далеко от прежнего значения: проверьте единицу")
    return {"heading": cell.heading, "key": cell.key, "old": old, "value": value, "doubt": doubt.text(language)}


def _with_usual_key(cell: Cell, keys: list[str]) -> Cell:
    symbols = cell.heading.partition(",")[0].removesuffix(" Н")  # newtons are no stroke
    usual = [
        match.expand(key)
        for word in latin(symbols).split()
        for symbol, key in USUAL_SYMBOLS.items()
        if (match := re.fullmatch(symbol, word))
    ]
    return cell._replace(key=usual[0]) if not cell.key and usual and usual[0] in keys else cell


def _as_chosen(row: Row, keys: list[str], chosen: dict[str, str]) -> list[Cell]:
    """A key that the user gave to one heading is taken from any other."""
    cells = [_with_usual_key(cell, keys) for cell in row.cells]
    return [
        cell._replace(key=chosen.get(cell.heading, "" if cell.key in chosen.values() else cell.key)) for cell in cells
    ]


def preview(text: str, pasted: str, chosen: dict[str, str], language: str) -> list[dict[str, Any]]:
    """`chosen` has the keys that the user picked for headings. A value with an empty key goes nowhere."""
    root, lengths, keys = parse(text), _bare_lengths(text), targets(text)
    return [
        {
            "name": row.name,
            "values": [_change(root, cell, lengths, language) for cell in _as_chosen(row, keys, chosen)],
            "remarks": [remark.text(language) for remark in row.remarks],
        }
        for row in rows_of(text, pasted)[:MOST_SHOWN]
    ]


def _with_sizes(text: str, sizes: dict[str, str]) -> str:
    """All at once: with only some of its new sizes, a mechanism may not assemble."""
    changed = text
    for key, value in sizes.items():
        changed = put(changed, _path(key), literal(value))
    try:
        meant = parse_task(text, overrides=sizes).mechanism
    except TaskError:
        return changed  # the fault is told when the new text is read
    return editing.with_sketch(changed, assemble(meant).pose)


def with_row(text: str, values: dict[str, str]) -> str:
    sizes = {key: value for key, value in values.items() if _path(key)[0] in ("given", "find")}
    if sizes:
        text = _with_sizes(text, sizes)
    for name, value in values.items():
        if name in sizes:
            continue
        table, _, key = name.rpartition(".")
        text = editing.with_value(text, table, key, value)
        rivals = [rival for pair in RIVALS if key in pair for rival in pair if rival != key]
        if rivals and node_at(parse(text), [table, *rivals]):
            text = removed(text, [table, *rivals])
    return text
