"""The files that the page hands out: a sheet, the note, or the whole project."""

import io
import json
import re
import threading
import zipfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from urllib.parse import quote

from flask import Blueprint, Response, abort

from drafting.writers.dxf_lettering import DEFAULT_FONT, FONTS, Lettering
from sheets.drawing import draw, draw_set, set_contents
from sheets.loading import reader
from sheets.sheet import DXF_TEXTS, Sheet
from sheets.task.task import Task
from solver.errors import Message

from .requests import field, language, sheet_kind, task_text

TYPES = {
    "dxf": "image/vnd.dxf",
    "svg": "image/svg+xml",
    "pdf": "application/pdf",
    "zip": "application/zip",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}
LONGEST_STEM = 80  # leaves room for a folder within Windows' limit on a path
MOST_HEADER = 30_000  # characters; servers and clients refuse a header line of 64 KB

routes = Blueprint("downloads", __name__)
_busy = threading.Lock()  # Cairo and ezdxf make no promise of being safe across threads


def _lettering() -> Lettering:
    form, font = field("dxf_text", str, "text"), field("dxf_font", str, DEFAULT_FONT)
    if form not in DXF_TEXTS or font not in FONTS:
        abort(400)
    return Lettering(strokes=form == "strokes", font=font)


def _stem() -> str:
    """The task's name, with nothing that could lead out of the folder where the archive is unpacked."""
    return re.sub(r"[^\w -]", "_", field("name", str, ""))[:LONGEST_STEM].strip() or "mechanism"


def _archive(contents: dict[Path, bytes]) -> Response:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in contents.items():
            archive.writestr(path.name, content)
    return Response(stream.getvalue(), mimetype=TYPES["zip"])


def _note(task: Task, warnings: list[Message], sheets: Sequence[Sheet] = ()) -> bytes:
    from sheets.note import write_note

    return write_note(task, warnings, sheets)


def _texts(warnings: list[Message]) -> list[str]:
    return list(dict.fromkeys(warning.text(language()) for warning in warnings))


def _warned(response: Response, warnings: list[Message]) -> Response:
    """The body is the file, so the warnings reach the page in a header, as many as it holds."""
    texts = _texts(warnings)
    while len(header := quote(json.dumps(texts, ensure_ascii=False))) > MOST_HEADER:
        texts.pop()
    response.headers["X-Warnings"] = header
    return response


@routes.post("/api/download/<any(dxf, svg, pdf, docx):suffix>")
def download(suffix: str) -> Response:
    task = reader.parse_task(task_text())
    path, warnings = Path(f"sheet.{suffix}"), list(task.warnings)
    with _busy:
        if suffix == "docx":
            contents = {path: _note(task, warnings)}
        else:
            sheet = draw(task, sheet_kind())
            contents = sheet.contents(path, _lettering())
            warnings += sheet.warnings
    if len(contents) == 1:
        return _warned(Response(next(iter(contents.values())), mimetype=TYPES[suffix]), warnings)
    return _warned(_archive(contents), warnings)


@routes.post("/api/download/project")
def project() -> Response:
    text, stem, lettering = task_text(), _stem(), _lettering()
    task = replace(reader.parse_task(text), name=stem)
    with _busy:
        sheets, found = draw_set(task, "all")
        warnings = [*task.warnings, *found]
        contents = set_contents(sheets, Path(), ("dxf", "svg", "pdf"), lettering)
        contents[Path(f"{stem}-note.docx")] = _note(task, warnings, sheets)
    contents[Path(f"{stem}.toml")] = text.encode()
    if warnings:
        # The mark and the line ends are for Notepad.
        contents[Path(f"{stem}-warnings.txt")] = "".join(f"{line}\r\n" for line in _texts(warnings)).encode("utf-8-sig")
    return _warned(_archive(contents), warnings)
