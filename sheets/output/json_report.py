"""A run as JSON, a position to a line."""

import json
from collections.abc import Iterator
from typing import Any

from solver.linkage.cycle import Cycle
from solver.linkage.structure import structure

from .runs import Run
from .values import Values, shown_drive, shown_stroke

FLYWHEEL_KEYS = ("moment", "required", "mertsalov", "inertia")


def _cycle_facts(cycle: Cycle) -> dict[str, Any]:
    extremes = [cycle.start + cycle.span * share for share in cycle.extremes]
    return {
        "stroke": shown_stroke(cycle),
        "time_ratio": cycle.time_ratio,
        "output": cycle.output.point or cycle.output.link,
        "extremes": [float(shown_drive(cycle.mechanism, drive)) + 0.0 for drive in extremes],
    }


def _found(run: Run) -> str:
    """In the units that [given] would take them in."""
    numbers = {value.name: float(f"{value.value / value.unit.size:.12g}") for value in run.found}
    return f' "found": {json.dumps(numbers)},\n' if numbers else ""


def as_json(run: Run) -> Iterator[str]:
    groups = [{"links": sorted(group.links), "kind": group.kind} for group in structure(run.mechanism).groups]
    values = Values(run)
    # The opening waits for the first row, so that a run which cannot be solved prints nothing.
    lead = f'{{"format": 1,\n{_found(run)} "groups": {json.dumps(groups)},\n "positions": [\n  '
    for row in values.rows():
        yield lead + json.dumps(values.entry(row))
        lead = ",\n  "
    yield "]"
    if run.cycle:
        yield f',\n "cycle": {json.dumps(_cycle_facts(run.cycle))}'
    if run.flywheel:
        facts = {key: getattr(run.flywheel, key) for key in FLYWHEEL_KEYS}
        yield f',\n "flywheel": {json.dumps(facts)}'
    yield "}\n"
