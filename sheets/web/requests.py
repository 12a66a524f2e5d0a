"""What a request carries: its fields, the task's text and the reader's language."""

from typing import Any

from flask import abort, request

from sheets.kinds import DEFAULT_KIND, KINDS
from sheets.task.decoding import MOST_BYTES, check_size


def field(name: str, kind: type, default: Any = None) -> Any:
    body = request.get_json()
    value = body.get(name, default) if isinstance(body, dict) else abort(400)
    if value is not default and not isinstance(value, kind):
        abort(400)
    return value


def task_text() -> str:
    text = field("text", str, "").encode(errors="replace").decode()
    check_size(len(text.encode()), MOST_BYTES, "")
    return text.replace("\r\n", "\n")


def language() -> str:
    if request.args.get("lang") in ("en", "ru"):
        return request.args["lang"]
    return request.accept_languages.best_match(["en", "ru"], "en")


def sheet_kind() -> str:
    return kind if (kind := field("sheet", str, DEFAULT_KIND)) in KINDS else abort(400)
