"""The tasks that tests draw on: the bundled examples, and further ones in tests/tasks."""

from functools import cache
from pathlib import Path

import sheets
from sheets.loading.sources import EXAMPLES

TESTS = Path(__file__).parents[1]
FILES = {path.stem: path for folder in (EXAMPLES, TESTS / "tasks") for path in sorted(folder.glob("*.toml"))}
ALL = list(FILES)
NO_FULL_TURN = ("tangent", "ten-link", "fourth-class")


def text_of(name):
    return FILES[name].read_text("utf-8")


@cache
def task(name):
    return sheets.load_task(FILES[name])


@cache
def sheet(name, kind="plans"):
    return sheets.draw(task(name), kind)


def view(drawn, name):
    return next(found for page in drawn.views for found in page if found.id == name)
