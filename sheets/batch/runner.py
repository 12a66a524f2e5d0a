"""Runs a batch, and reports on its rows in the table's order."""

import os
from collections import defaultdict
from contextlib import closing
from pathlib import Path

from drafting.words import words_of
from sheets.errors import TaskError
from sheets.loading.reader import names_and_language
from sheets.loading.sources import read_text
from sheets.output import console
from sheets.storage import files, interrupts
from sheets.tables.variants import ANSWERS, Variant, place_of, read_table
from sheets.task.task import located
from solver.errors import Message

from .pool import outcomes
from .progress import progress
from .worker import Order, Outcome

MOST_PROCESSES = 61  # Windows's limit


class _Reporter:
    """A warning that many rows share is given at the first, and once more at the end for all the others."""

    def __init__(self, table: Path, language: str) -> None:
        self.table, self.language = table, language
        self.rows: dict[Message, list[Variant]] = defaultdict(list)

    def _at(self, variants: list[Variant], warning: Message) -> Message:
        place = place_of(variants)
        return Message(f"{self.table}, {place.en}: {warning.en}", f"{self.table}, {place.ru}: {warning.ru}")

    def row(self, variant: Variant, outcome: Outcome) -> None:
        warnings = [*variant.warnings, *outcome.warnings]
        if variant.folder != variant.name and not outcome.fault:
            warnings.append(
                Message(
                    f"variant `{variant.name[:80]}` is in the folder `{variant.folder}`",
                    f"вариант `{variant.name[:80]}` записан в папку `{variant.folder}`",
                )
            )
        for warning in dict.fromkeys(warnings):
            if warning not in self.rows:
                console.warn([self._at([variant], warning)], self.language)
            self.rows[warning].append(variant)
        if outcome.fault:
            console.fail(self._at([variant], outcome.fault).text(self.language), self.language)

    def repeats(self) -> list[Message]:
        return [self._at(rows[1:], warning) for warning, rows in self.rows.items() if rows[1:]]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_batch(order: Order, path: Path, language: str, jobs: int | None) -> bool:
    """Returns whether every row was drawn."""
    from .delivery import Delivery

    text, key = read_text(order.task), order.folder / ANSWERS
    with located(str(order.task), None):
        names, sheet_language = names_and_language(text, order.overrides)
    with located(str(path), None):
        table = read_table(path, names)
        if key.exists() and path.samefile(key):
            raise TaskError(
                "the answers would be written over this table. Rename it, or choose another folder",
                "ответы были бы записаны поверх этой таблицы. Переименуйте её или выберите другую папку",
            )
    files.check_writable(key)
    console.warn((Message(f"{path}: {warning.en}", f"{path}: {warning.ru}") for warning in table.warnings), language)
    delivery, reporter = Delivery(order, table, words_of(sheet_language)), _Reporter(path, language)
    drawn = outcomes(order, text, table, min(jobs or _cores(), table.count, MOST_PROCESSES))
    try:
        with closing(drawn), progress(table.count, language) as show:
            for variant, outcome in zip(table, drawn):
                with interrupts.held():
                    reporter.row(variant, delivery.add(variant, outcome))
                show(delivery.count)
    finally:
        with interrupts.held():
            try:
                delivery.finish()
            finally:
                console.warn([*reporter.repeats(), *delivery.warnings()], language)
    print(key)
    return delivery.whole
