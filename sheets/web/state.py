"""What the page shows of a task besides its sheet: the fields, the slider and the groups that can be flipped."""

import math
from typing import Any

from drafting.paper.title_block import Title
from sheets.task import fields
from sheets.task.names import keyword
from sheets.task.options import keys_of
from sheets.task.syntax import Node
from sheets.task.task import Task
from solver.linkage.branch import branch
from solver.linkage.dyads import TWO_WAYS
from solver.linkage.structure import DYADS, structure

from .editing import table_of


def _typed(root: Node, table: str) -> dict[str, str]:
    return {
        key if table == "given" else keyword(key): node.value
        for key, node in fields.entries(table_of(root, table)).items()
        if isinstance(node.value, str)
    }


def form(root: Node) -> dict[str, list[list[str]]]:
    """From the text alone, so that a field can mend the error that it caused."""
    drive, title = _typed(root, "drive"), _typed(root, "title")
    gain = "acceleration" if "velocity" in drive else "epsilon"
    values = {
        "given": _typed(root, "given"),
        "drive": drive | {"step": drive.get("step", ""), gain: drive.get(gain, "0")},
        "title": {key: title.get(key, "") for key in keys_of(Title) if key not in ("strip", "sources")},
    }
    return {
        table: [[key, value] for key, value in entries.items() if (table, key) != ("drive", "link")]
        for table, entries in values.items()
    }


def controls(task: Task, with_range: bool) -> dict[str, Any]:
    mechanism = task.mechanism
    found: dict[str, Any] = {
        "paper": task.sheet.paper,
        "slider": None,
        "groups": [
            {"index": i, "name": group.formula}
            for i, group in enumerate(structure(mechanism).groups)
            if group.kind in TWO_WAYS or group.kind not in DYADS
        ],
    }
    if mechanism.turns:
        angle, ends = math.degrees(mechanism.drive.position), [0, 360]
        if with_range and not branch(mechanism).turns_fully:
            low, high = map(math.degrees, branch(mechanism).limits)
            ends = [math.ceil(low + 0.1), math.floor(high - 0.1)]
        found["slider"] = {
            "value": round(angle % 360 if ends == [0, 360] and angle != 360 else angle, 2),
            "ends": ends if with_range else None,
        }
    return found
