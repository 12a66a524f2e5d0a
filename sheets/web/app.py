"""The page's routes. A request carries the task's text; no route reads or writes a path that it names."""

import os
from functools import cache
from pathlib import Path
from typing import Any

from flask import Flask, Response, abort, jsonify, request

from drafting.figure import figure_of
from drafting.shapes import Page, View
from drafting.style import MIDDLE
from drafting.views.scheme.linkwork import Linkwork
from drafting.views.scheme.scheme import reach
from drafting.writers import svg
from drafting.writers.render import NoRenderer
from sheets.drawing import drawn
from sheets.errors import ImpossibleSheetError, TaskError
from sheets.kinds import KINDS
from sheets.loading import reader, sources
from sheets.loading.symbols import TABLES
from sheets.task.decoding import MOST_BYTES, check_size, decode
from sheets.task.syntax import parse
from solver.linkage.motion import working_pose

from . import building, downloads, editing, forms, offers, reference, state
from .requests import field, language, sheet_kind, task_text

LOOPBACK = ("127.0.0.1", "localhost")
MOST_REQUEST = 2 * MOST_BYTES + 10_000  # JSON may double a text
POLICY = "default-src 'self'; img-src 'self' blob:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"
# On Windows the registry may give these the wrong type, and the browser would then refuse them.
STATIC_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def _guard() -> None:
    """Another site's page must reach this one neither directly nor through a name that it points here."""
    host = request.headers.get("Host", "")
    if host.partition(":")[0] not in LOOPBACK or request.headers.get("Origin", f"http://{host}") != f"http://{host}":
        abort(403)
    if (request.content_length or 0) > MOST_REQUEST:
        abort(413)


def _secure(response: Response) -> Response:
    response.headers.update(
        {"Content-Security-Policy": POLICY, "X-Content-Type-Options": "nosniff", "Cache-Control": "no-store"}
    )
    if response.status_code == 200:
        response.mimetype = STATIC_TYPES.get(Path(request.path).suffix, response.mimetype or "")
    return response


def _fault(error: TaskError) -> dict[str, Any]:
    return {"error": {"text": error.text(language()), "line": error.line}}


def _edited(text: str) -> str:
    if (index := field("flip", int)) is not None:
        return editing.with_group_flipped(text, index)
    if (edit := field("edit", list)) is None:
        return text
    if len(edit) != 3 or not all(isinstance(part, str) for part in edit) or edit[0] not in ("given", *TABLES):
        abort(400)
    return editing.with_value(text, *(part.encode(errors="replace").decode() for part in edit))


def redraw() -> Response:
    """`angle` and `hasty` ask for a passing preview; `edit` and `flip` change the text."""
    answer: dict[str, Any] = {}
    try:
        text = answer["text"] = _edited(task_text())
        answer["form"] = state.form(parse(text))
        angle = field("angle", str)
        task = reader.parse_task(text, overrides=None if angle is None else {"drive.angle": angle})
        answer |= offers.controls(task, field("range", bool, False))
        sheet = drawn(task, sheet_kind(), hasty=angle is not None or field("hasty", bool, False))
        page = min(max(field("page", int, 0), 0), sheet.page_count - 1)
        answer |= {
            "svg": svg.compact(sheet.pages[page]),
            "page": page,
            "pages": sheet.page_count,
            "warnings": [warning.text(language()) for warning in (*task.warnings, *sheet.warnings)],
        }
    except TaskError as error:
        answer |= _fault(error) | {"impossible": isinstance(error, ImpossibleSheetError)}
    return jsonify(answer)


def opened() -> Response:
    """A file's bytes as text, in whatever encoding it was saved."""
    check_size(len(data := request.get_data()), MOST_BYTES, "")
    return jsonify(text=decode(data))


@cache
def _picture(name: str) -> str:
    pose = working_pose(reader.parse_task(sources.read_text(sources.find(name, examples_only=True))).mechanism)
    size = reach([pose])
    work = Linkwork(pose, max(size.real / 90, size.imag / 60), MIDDLE)
    figure = figure_of([*work.shapes(), *work.dots()])
    return svg.write(Page("", figure.size + 6 + 6j, MIDDLE, [View("scheme", 3 + 3j - figure.low, figure.shapes)]))


def picture(name: str) -> Response:
    return Response(_picture(name), mimetype=STATIC_TYPES[".svg"]) if name in sources.example_names() else abort(404)


def create_app(name: str | None = None, text: str | None = None) -> Flask:
    """`name` and `text` are the task that the page opens with."""
    app, run = Flask(__name__), os.urandom(8).hex()
    app.config["MAX_CONTENT_LENGTH"] = MOST_REQUEST
    app.before_request(_guard)
    app.after_request(_secure)
    app.register_error_handler(TaskError, lambda error: (jsonify(_fault(error)), 422))
    app.register_error_handler(NoRenderer, lambda _: (jsonify(error={"text": NoRenderer.ADVICE[language()]}), 500))

    def start() -> Response:
        examples = [
            {
                "name": example,
                "catalogue": example in sources.CATALOGUE,
                "title": sources.summary(example).text(language()),
                "text": sources.read_text(sources.find(example, examples_only=True)),
            }
            for example in sources.example_names()
        ]
        kinds = [
            {"name": kind.name, "label": kind.label.text(language()), "suffix": kind.suffix} for kind in KINDS.values()
        ]
        return jsonify(name=name, text=text, run=run, examples=examples, kinds=kinds)

    app.add_url_rule("/", "index", lambda: app.send_static_file("index.html"))
    app.get("/api/start")(start)
    app.get("/api/examples/<name>.svg")(picture)
    app.post("/api/draw")(redraw)
    app.post("/api/open")(opened)
    app.post("/api/sheet/edit")(lambda: jsonify(text=_edited(task_text())))
    for part in (building, downloads, forms, offers, reference):
        app.register_blueprint(part.routes)
    return app
