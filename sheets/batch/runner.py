"""Shares the variants out among the cores, and reports on them in the table's order."""

import multiprocessing
import os
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from pathlib import Path

from drafting.words import words_of
from solver.errors import Message

from .. import console, files
from ..errors import TaskError
from ..task.reader import located, outline, read_text
from .variants import ANSWERS, Table, Variant
from .worker import Order, Outcome, draw_variant, leave_interrupts_to_the_parent

MOST_PROCESSES = 61  # Windows's limit


def _outcomes(order: Order, text: str, table: Table, jobs: int) -> Iterator[tuple[Variant, Outcome]]:
    """Only a few variants are under way at once, so memory does not grow with the table."""
    if jobs == 1:
        yield from ((variant, draw_variant(order, text, variant)) for variant in table)
        return
    # Windows can only spawn. Doing so everywhere keeps that way tested.
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), leave_interrupts_to_the_parent)
    running: deque[tuple[Variant, Future[Outcome]]] = deque()
    try:
        for variant in table:
            running.append((variant, pool.submit(draw_variant, order, text, variant)))
            if len(running) > 3 * jobs:
                first, future = running.popleft()
                yield first, future.result()
        yield from ((variant, future.result()) for variant, future in running)
    finally:
        pool.shutdown(cancel_futures=True)


def run_batch(order: Order, path: Path, language: str, jobs: int | None) -> bool:
    """Returns whether every row was drawn."""
    from rich.console import Console
    from rich.progress import Progress

    from .answers import Answers

    text = read_text(order.task)
    with located(str(order.task), None):
        given, sheet_language = outline(text, order.overrides)
    with located(str(path), None):
        table = Table(path, given)
        if (order.folder / ANSWERS).exists() and path.samefile(order.folder / ANSWERS):
            raise TaskError(
                "the answers would be written over this table. Rename it, or choose another folder",
                "ответы были бы записаны поверх этой таблицы. Переименуйте её или выберите другую папку",
            )
    answers = Answers([column.key for column in table.columns if "." in column.key], words_of(sheet_language))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    terminal, whole, told = Console(stderr=True), True, set[Message]()
    with Progress(
        console=terminal, transient=True, disable=not terminal.is_terminal, redirect_stdout=False
    ) as progress:
        bar = progress.add_task(words_of(language)("variant"), total=table.count)
        for variant, outcome in _outcomes(order, text, table, min(jobs or cores, table.count, MOST_PROCESSES)):
            where = Message(f"{path}, row {variant.row}", f"{path}, строка {variant.row}")
            notes = [note for note in outcome.notes if note not in told]
            told.update(notes if len(told) < 100 else ())
            if variant.folder != variant.name and not outcome.fault:
                notes.append(
                    Message(
                        f"variant `{variant.name[:80]}` is in the folder `{variant.folder}`",
                        f"вариант `{variant.name[:80]}` записан в папку `{variant.folder}`",
                    )
                )
            console.warn((Message(f"{where.en}: {note.en}", f"{where.ru}: {note.ru}") for note in notes), language)
            if outcome.fault:
                whole = False
                console.fail(f"{where.text(language)}: {outcome.fault.text(language)}", language)
            answers.add(variant, outcome)
            progress.advance(bar)
    files.write({order.folder / ANSWERS: answers.content()})
    print(order.folder / ANSWERS)
    return whole
