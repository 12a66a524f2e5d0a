"""What can be done with a task, so that the page offers nothing that can only fail."""

from typing import Any

from flask import Blueprint, Response, jsonify

from sheets.drawing import drawn, kinds_of
from sheets.errors import ImpossibleSheetError, TaskError
from sheets.loading import reader
from sheets.task.task import Task, located
from solver.errors import MechanismError
from solver.linkage.flipping import flipped
from solver.linkage.motion import working_pose

from . import state
from .requests import field, language, task_text

routes = Blueprint("offers", __name__)


def _can_flip(task: Task, index: int) -> bool:
    try:
        flipped(task.mechanism, index)
    except MechanismError:
        return False
    return True


def controls(task: Task, with_range: bool) -> dict[str, Any]:
    with located(task.file, task.source):
        found = state.controls(task, with_range)
        return found | {"groups": [group for group in found["groups"] if _can_flip(task, group["index"])]}


def _can_have(task: Task, kind: str) -> bool:
    """A sheet with a mistake in its options is still offered: choosing it shows the mistake."""
    try:
        drawn(task, kind, hasty=True)
    except TaskError as error:
        return not isinstance(error, ImpossibleSheetError)
    return True


@routes.post("/api/sheet/check")
def check() -> Response:
    """Quick enough to follow every edit: nothing is drawn."""
    task = reader.parse_task(task_text())
    with located(task.file, task.source):
        working_pose(task.mechanism)
    return jsonify(kinds=kinds_of(task), warnings=[warning.text(language()) for warning in task.warnings])


@routes.post("/api/sheet/kinds")
def possible_kinds() -> Response:
    """Each kind is drawn to find out, so the page asks `among` one at a time, and can stop for an edit."""
    task = reader.parse_task(task_text())
    among = field("among", list, kinds_of(task))
    return jsonify(kinds=[kind for kind in kinds_of(task) if kind in among and _can_have(task, kind)])
