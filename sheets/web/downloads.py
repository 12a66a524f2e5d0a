"""The files that the page hands out: a sheet, the note, or the whole project."""

import io
import re
import threading
import zipfile
from dataclasses import replace
from pathlib import Path

from flask import Blueprint, Response, abort

from drafting.writers.dxf_lettering import DEFAULT_FONT, FONTS, Lettering
from sheets.drawing import draw, draw_set, set_contents
from sheets.loading import reader
from sheets.sheet import DXF_TEXTS
from sheets.task.task import Task

from .requests import field, sheet_kind, task_text

TYPES = {
    "dxf": "image/vnd.dxf",
    "svg": "image/svg+xml",
    "pdf": "application/pdf",
    "zip": "application/zip",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}
LONGEST_STEM = 80  # leaves room for a folder within Windows' limit on a path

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


def _note(task: Task) -> bytes:
    from sheets.note import write_note

    return write_note(task, [])


@routes.post("/api/download/<any(dxf, svg, pdf, docx):suffix>")
def download(suffix: str) -> Response:
    task = reader.parse_task(task_text())
    with _busy:
        if suffix == "docx":
            return Response(_note(task), mimetype=TYPES[suffix])
        contents = draw(task, sheet_kind()).contents(Path(f"sheet.{suffix}"), _lettering())
    if len(contents) == 1:
        return Response(next(iter(contents.values())), mimetype=TYPES[suffix])
    return _archive(contents)


@routes.post("/api/download/project")
def project() -> Response:
    text, stem, lettering = task_text(), _stem(), _lettering()
    task = replace(reader.parse_task(text), name=stem)
    with _busy:
        sheets, _ = draw_set(task, "all")
        contents = set_contents(sheets, Path(), ("dxf", "svg", "pdf"), lettering)
        contents[Path(f"{stem}-note.docx")] = _note(task)
    contents[Path(f"{stem}.toml")] = text.encode()
    return _archive(contents)
