"""The scales of [sheet] bind the plans sheet. Another sheet borrows those that cost it no further page."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from sheets.errors import TaskError
from sheets.layout.search import Layout
from sheets.task.options import SCALE_KEYS, Scales
from sheets.task.task import Task
from solver.errors import Message


class Borrower(NamedTuple):
    kind: str
    quantities: str  # which of l, v and a it draws to a scale
    own: Scales | None = None  # those of its own table, which has the kind's name


def _offered(task: Task, borrower: Borrower) -> list[str]:
    """The keys of [sheet] that fix a scale which this sheet has, and does not fix for itself."""
    found = []
    for quantity in borrower.quantities:
        keys = SCALE_KEYS[quantity]
        if not (borrower.own and any(getattr(borrower.own, key) for key in keys)):
            found += [key for key in keys if getattr(task.sheet, key)]
    return found


def _declined(borrower: Borrower, key: str, paper: str) -> Message:
    kind = borrower.kind
    en = f"`{key}` of [sheet] does not suit the {kind} sheet on {paper}, so that sheet chose its own scale"
    ru = f"`{key}` из [sheet] не подходит листу {kind} на формате {paper}, поэтому для него выбран свой масштаб"
    if borrower.own:
        return Message(f"{en}. `{key}` in [{kind}] fixes it", f"{ru}. Задать его можно ключом `{key}` в [{kind}]")
    return Message(en, ru)


def with_borrowed_scales(
    task: Task, borrower: Borrower, arrange: Callable[[Task], Layout], warnings: list[Message]
) -> Layout:
    offered = _offered(task, borrower)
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
            warnings.append(_declined(borrower, key, task.sheet.paper))
    return best
