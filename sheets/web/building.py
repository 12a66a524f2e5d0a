"""The routes of building by picture. Each answers with a text that reads, or with a refusal."""

from typing import Any

from flask import Blueprint, Response, abort, jsonify

from sheets.errors import TaskError
from sheets.task.task import located

from . import building_changes as changes
from .building_groups import GROUPS, Values, with_group, with_point
from .building_model import model
from .building_removal import without_last_group, without_point
from .building_text import Draft
from .requests import field, language, task_text

routes = Blueprint("building", __name__)
LENGTHS = ("l1", "l2", "d1", "d2", "length")
LARGEST, SHORTEST = 1e9, 1e-6


def _number(value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < LARGEST:
        raise TaskError("a number below a billion is needed", "нужно число меньше миллиарда")
    return float(value)


def _length(value: Any) -> float:
    if _number(value) < SHORTEST:
        raise TaskError("a length must be above zero", "длина должна быть больше нуля")
    return float(value)


def _values() -> Values:
    given = {key: value for key, value in (field("values", dict) or {}).items() if value not in (None, "")}
    return {key: _length(value) if key in LENGTHS else _number(value) for key, value in given.items() if key != "side"}


def _value() -> float:
    return _number(field("value", object))


def _name() -> str:
    return str(field("name", str, ""))


def _place() -> complex:
    at = field("at", list) or []
    return complex(*map(_number, at)) if len(at) == 2 else abort(400)


def _link(draft: Draft) -> int:
    return draft.link(field("link", int))


def _group(draft: Draft) -> str:
    kind, points = field("kind", str), field("points", list) or []
    if kind not in GROUPS or not all(isinstance(name, str) for name in points):
        abort(400)
    return with_group(draft, kind, points, link=field("link", int), values=_values())


def _point(draft: Draft) -> str:
    side = (field("values", dict) or {}).get("side") or "left"
    if side not in ("left", "right"):
        abort(400)
    ends = [name for name in (field("from", str), field("to", str)) if name]
    return with_point(draft, _link(draft), ends, values=_values(), side=side)


def _set_length(draft: Draft) -> str:
    start, end = field("from", str, ""), field("to", str, "")
    return changes.with_length(draft, _link(draft), start, end, length=_length(field("value", object)))


def _set_guide(draft: Draft) -> str:
    place = None if field("at", list) is None else _place()
    angle = field("angle", object)
    return changes.with_guide(draft, _link(draft), place, None if angle is None else _number(angle))


OPERATIONS = {
    "group": _group,
    "point": _point,
    "remove": without_last_group,
    "remove-point": lambda draft: without_point(draft, _name()),
    "point-angle": lambda draft: changes.with_point_angle(draft, _name(), _value()),
    "side": lambda draft: changes.with_other_side(draft, _name()),
    "pivot": lambda draft: changes.with_pivot(draft, _name(), _place()),
    "guide": _set_guide,
    "angle": lambda draft: changes.with_angle(draft, _value()),
    "position": lambda draft: changes.with_position(draft, _value()),
    "flip": lambda draft: changes.with_flip(draft, field("group", int, -1)),
    "length": _set_length,
}


@routes.post("/api/model")
def show() -> Response:
    with located("", None):
        return jsonify(model(Draft(task_text()), with_frames=field("frames", bool, False), language=language()))


@routes.post("/api/build")
def build() -> Response:
    operation = field("op", str)
    if operation == "start":
        return jsonify(text=changes.CRANK)
    if operation not in OPERATIONS:
        abort(400)
    with located("", None):
        draft = Draft(task_text())
    try:
        with located("", None):
            return jsonify(text=draft.after(OPERATIONS[operation](draft)).text)
    except TaskError as error:
        # Its line would be one of a text that is never shown.
        raise TaskError(*error.message) from None
