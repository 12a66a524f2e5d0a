"""The scales of [sheet] bind the plans sheet. Another sheet borrows those that cost it no further page."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

from solver.errors import Message

from .errors import TaskError
from .layout import Layout
from .task.options import SCALE_KEYS
from .task.reader import Task


def _offered(task: Task, kind: str) -> list[str]:
    """The keys of [sheet] that fix a scale which this sheet has, and does not fix for itself."""
    found = []
    for quantity in "lva" if kind == "cycle" else "lv":
        keys = SCALE_KEYS[quantity]
        if not (kind == "cycle" and any(getattr(task.cycle, key) for key in keys)):
            found += [key for key in keys if getattr(task.sheet, key)]
    return found


def _declined(kind: str, key: str, paper: str) -> Message:
    en = f"`{key}` of [sheet] does not suit the {kind} sheet on {paper}, so that sheet chose its own scale"
    ru = f"`{key}` из [sheet] не подходит листу {kind} на формате {paper}, поэтому для него выбран свой масштаб"
    if kind == "cycle":
        return Message(f"{en}. `{key}` in [cycle] fixes it", f"{ru}. Задать его можно ключом `{key}` в [cycle]")
    return Message(en, ru)


def with_borrowed_scales(task: Task, kind: str, arrange: Callable[[Task], Layout], notes: list[Message]) -> Layout:
    offered = _offered(task, kind)
    if not offered:
        return arrange(task)

    def keeping(kept: tuple[str, ...]) -> Task:
        dropped: dict[str, Any] = {key: None for key in offered if key not in kept}
        return replace(task, sheet=replace(task.sheet, **dropped))

    @cache
    def attempt(kept: tuple[str, ...]) -> Layout | None:
        try:
            return arrange(keeping(kept))
        except TaskError:
            return None

    whole = attempt(tuple(offered))
    if whole and len(whole.pages) == 1:
        return whole
    best = arrange(keeping(()))
    most_pages = len(best.pages)
    taken: tuple[str, ...] = ()
    for key in offered:
        trial = attempt((*taken, key))
        if trial and len(trial.pages) <= most_pages:
            best, taken = trial, (*taken, key)
        else:
            notes.append(_declined(kind, key, task.sheet.paper))
    return best
