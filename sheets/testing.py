"""Snapshot tests of sheets, as a pytest plugin. Load it with `-p sheets.testing`."""

import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import pytest

from drafting.writers import render

from .sheet import Sheet
from .storage import files

__all__ = ["assert_snapshot", "sheet_snapshot"]

FLAG = "--update-sheets"
BLACK, GONE, NEW, KEPT = "#000", "#d00", "#080", "#bbb"


def _drawn(svg: str) -> list[tuple[str, str]]:
    """Each element, with the opening tag of its view."""
    found, view = [], "<g>"
    for line in svg.splitlines():
        if line.startswith("<g id="):
            view = re.sub(' id="[^"]*"', "", line)
        elif line.startswith(("<path", "<circle")):
            found.append((view, line))
    return found


def _difference(old: str, new: str) -> tuple[str, int, int]:
    """A picture with what is gone in red and what is new in green, and how many elements each is."""
    before, after = Counter(_drawn(old)), Counter(_drawn(new))
    body = [
        f'<g stroke="{colour}">{view}{line.replace(BLACK, colour)}</g></g>'
        for colour, elements in ((KEPT, before & after), (GONE, before - after), (NEW, after - before))
        for view, line in elements
    ]
    head = new.partition("<g id=")[0]
    return "\n".join([head, *body, "</g></svg>"]), (before - after).total(), (after - before).total()


def assert_snapshot(sheet: Sheet, path: str | Path, update: bool = False) -> None:
    """Compare each page with its stored SVG; or with `update`, store it.

    A failure leaves NAME.new.svg and NAME.diff.png beside the snapshot.
    """
    __tracebackhide__ = True
    if not isinstance(sheet, Sheet):
        raise TypeError(f"a snapshot is of a Sheet, as sheets.draw returns, not of {type(sheet).__name__}")
    if isinstance(update, str):
        # "no" or "0" would count as true, and replace the snapshot that it was meant to keep.
        raise TypeError(f"update must be True or False, not {update!r}")
    path, faults = Path(path).with_suffix(".svg"), []
    for stored, content in sheet.contents(path).items():
        fresh, picture = stored.with_suffix(".new.svg"), stored.with_suffix(".diff.png")
        for leftover in (fresh, picture):
            leftover.unlink(missing_ok=True)
        if update:
            files.write({stored: content})
        elif not stored.exists():
            faults.append(f"there is no snapshot {stored}")
        elif (old := stored.read_text("utf-8")) != content.decode():
            difference, gone, new = _difference(old, content.decode())
            files.write({fresh: content, picture: render.png(difference, 2400)})
            faults.append(f"{stored} differs: {gone} elements are gone (red) and {new} are new (green) in {picture}")
    if faults:
        raise AssertionError("\n".join([*faults, f"To accept the sheet as it is, run pytest {FLAG}"]))


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption(FLAG, action="store_true", help="store the sheets as drawn, in place of their snapshots")


@pytest.fixture
def sheet_snapshot(request: pytest.FixtureRequest) -> Callable[..., None]:
    """Compares a sheet with snapshots/NAME.svg beside the test. The name is the test's, unless one is given."""

    def check(sheet: Sheet, name: str | None = None) -> None:
        __tracebackhide__ = True
        stem = re.sub(r"[^\w-]+", "-", name or request.node.name).strip("-")
        if not stem:
            raise ValueError(f"a snapshot's name needs a letter or a digit, and {name!r} has none")
        assert_snapshot(sheet, request.path.parent / "snapshots" / f"{stem}.svg", request.config.getoption(FLAG))

    return check
