"""The help for the keys of a task file, from reference.toml: for the page, and for the manual's tables."""

import tomllib
from dataclasses import asdict, dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from flask import Blueprint, Response, jsonify

from .requests import language

routes = Blueprint("reference", __name__)


@dataclass(frozen=True)
class Row:
    keys: tuple[str, ...]
    form: str
    meaning: str


@dataclass(frozen=True)
class Section:
    name: str  # a table of the task file, or "task" for the keys above them all
    title: str
    about: str
    rows: tuple[Row, ...]


def _row(entry: dict[str, Any], tongue: str) -> Row:
    form = entry.get("form") or ", ".join(f"`{key}`" for key in entry["keys"])
    if isinstance(form, dict):
        form = form[tongue]
    return Row(tuple(entry["keys"]), form, entry[tongue])


@cache
def sections(tongue: str) -> tuple[Section, ...]:
    source = tomllib.loads(files("sheets.web").joinpath("reference.toml").read_text("utf-8"))
    return tuple(
        Section(
            name=name,
            title=section["title"][tongue],
            about=section["about"][tongue],
            rows=tuple(_row(entry, tongue) for entry in section.get("rows", ())),
        )
        for name, section in source.items()
    )


@routes.get("/api/reference")
def reference() -> Response:
    return jsonify(sections=[asdict(section) for section in sections(language())])
