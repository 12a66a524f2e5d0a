"""The routes of the Data tab. Each takes the task's text; those that change it answer with the new one."""

from collections.abc import Collection

from flask import Blueprint, Response, abort, jsonify

from sheets.task.syntax import parse

from . import forms_edits, forms_places, forms_rows, forms_state
from .forms_text import Path, removed
from .requests import field, language, task_text

routes = Blueprint("forms", __name__, url_prefix="/api/fields")
TABLES = ("given", "find", "drive", "require", "masses", "gravity", "loads", "title", *forms_state.OPTION_TABLES)
LONGEST_PATH = 6  # loads, a name, strokes, a stroke, a point, a cell
MOST_VALUES = 300  # of one pasted row


def _clean(typed: str) -> str:
    return typed.encode(errors="replace").decode()


def _typed(name: str) -> str:
    return _clean(field(name, str, ""))


def _one_of(name: str, choices: Collection[str]) -> str:
    return choice if (choice := _typed(name)) in choices else abort(400)


def _path() -> Path:
    path = field("path", list, [])
    if not 0 < len(path) <= LONGEST_PATH or not all(type(step) in (str, int) for step in path):
        abort(400)
    if path[0] not in TABLES and not (path[0] == "links" and forms_places.is_place(parse(task_text()), path)):
        abort(400)
    return [_clean(step) if isinstance(step, str) else step for step in path]


def _item_path() -> Path:
    path = _path()
    return path if isinstance(path[-1], int) else abort(400)


def _pairs(name: str) -> dict[str, str]:
    pairs = field(name, list, [])
    if len(pairs) > MOST_VALUES or not all(
        isinstance(pair, list) and list(map(type, pair)) == [str, str] for pair in pairs
    ):
        abort(400)
    return {_clean(key): _clean(value) for key, value in pairs}


def _changed(text: str) -> Response:
    parse(text)  # a text that cannot be read would leave no field to mend it with
    return jsonify(text=text)


@routes.post("/form")
def form() -> Response:
    return jsonify(forms_state.form(task_text(), language()))


@routes.post("/found")
def found() -> Response:
    return jsonify(forms_state.found_values(task_text()))


@routes.post("/fault")
def fault() -> Response:
    return jsonify(key=forms_state.key_at_fault(task_text()))


@routes.post("/set")
def set_field() -> Response:
    return _changed(forms_edits.with_field(task_text(), _path(), _typed("value").strip()))


@routes.post("/remove")
def remove() -> Response:
    return _changed(removed(task_text(), _path()))


@routes.post("/name")
def add_name() -> Response:
    return _changed(forms_edits.with_name(task_text(), _one_of("table", ("given", "find")), _typed("name").strip()))


@routes.post("/move")
def move_name() -> Response:
    to = _one_of("to", ("given", "find"))
    return _changed(forms_edits.with_name_moved(task_text(), _typed("name"), to, _typed("value")))


@routes.post("/condition")
def add_condition() -> Response:
    return _changed(forms_edits.with_condition(task_text(), _one_of("kind", forms_edits.CONDITIONS)))


@routes.post("/load")
def add_load() -> Response:
    return _changed(forms_edits.with_load(task_text(), _one_of("kind", forms_edits.LOADS)))


@routes.post("/rename")
def rename_load() -> Response:
    return _changed(forms_edits.with_load_renamed(task_text(), _typed("load"), _typed("value")))


@routes.post("/diagram")
def paste_diagram() -> Response:
    return _changed(forms_edits.with_stroke_pasted(task_text(), _item_path(), _typed("pasted")))


@routes.post("/strokes")
def set_strokes() -> Response:
    return _changed(forms_edits.with_strokes(task_text(), _typed("load"), int(_one_of("count", ("0", "2", "4")))))


@routes.post("/switch")
def switch_stroke() -> Response:
    return _changed(forms_edits.with_stroke_switched(task_text(), _item_path()))


@routes.post("/pair")
def add_pair() -> Response:
    return _changed(forms_edits.with_row_after(task_text(), _item_path()))


@routes.post("/preview")
def preview_row() -> Response:
    variants = forms_rows.preview(task_text(), _typed("pasted"), _pairs("chosen"), language())
    return jsonify(variants=variants, targets=forms_rows.targets(task_text()))


@routes.post("/row")
def apply_row() -> Response:
    values = {key: value.strip() for key, value in _pairs("values").items() if key and value.strip()}
    return _changed(forms_rows.with_row(task_text(), values))
