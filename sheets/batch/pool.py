"""Shares the variants out among processes. They write no files, so they may be ended at any moment."""

import contextlib
import multiprocessing
import signal
import sys
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from multiprocessing import resource_tracker
from multiprocessing.connection import wait
from typing import Any

from sheets.storage import interrupts
from sheets.tables.variants import Variant
from solver.errors import Message

from .worker import Order, Outcome, draw_variant

AHEAD = 3  # variants for each process that may wait for an earlier one, so that memory does not grow with the table
DIED = Message(
    "the process that drew it ended, perhaps for want of memory. Try --jobs 1",
    "процесс, который его строил, завершился, возможно из-за нехватки памяти. Попробуйте --jobs 1",
)


def _serve(pipe: Any, order: Order, text: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with contextlib.suppress(EOFError, OSError):  # the parent has gone
        while True:
            pipe.send(draw_variant(order, text, pipe.recv()))


@contextlib.contextmanager
def _children_deaf() -> Iterator[None]:
    """A process that is still loading would answer Ctrl-C with a traceback."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # starting it clears the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Pool:
    def __init__(self, order: Order, text: str) -> None:
        self.order, self.text = order, text
        self.processes: list[Any] = []
        self.idle: list[Any] = []
        self.busy: dict[Any, int] = {}  # each pipe's row
        self.done: dict[int, Outcome] = {}

    def _start(self) -> Any:
        # Windows can only spawn. Doing so everywhere keeps that way tested.
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs, self.order, self.text), daemon=True)
        with interrupts.held(), _children_deaf():
            process.start()
            self.processes.append(process)
        theirs.close()
        return ours

    def give(self, variant: Variant) -> None:
        pipe = self.idle.pop() if self.idle else self._start()
        self.busy[pipe] = variant.row
        with contextlib.suppress(OSError):  # a dead process is noticed when its answer is read
            pipe.send(variant)

    def collect(self) -> None:
        # On Windows, Ctrl-C is noticed only between waits.
        ready: list[Any] = wait(list(self.busy), timeout=0.2)
        for pipe in ready:
            row = self.busy.pop(pipe)
            try:
                self.done[row] = pipe.recv()
                self.idle.append(pipe)
            except (EOFError, OSError):
                self.done[row] = Outcome({}, [], DIED)

    def end(self) -> None:
        with interrupts.held():
            for process in self.processes:
                process.kill()
            for process in self.processes:
                process.join()


def outcomes(order: Order, text: str, variants: Iterable[Variant], jobs: int) -> Generator[Outcome, None, None]:
    """In the order of the variants."""
    if jobs == 1:
        yield from (draw_variant(order, text, variant) for variant in variants)
        return
    pool, waiting, begun = _Pool(order, text), deque(variants), deque[int]()
    try:
        while waiting or begun:
            while waiting and len(pool.busy) < jobs and len(begun) < AHEAD * jobs:
                begun.append(waiting[0].row)
                pool.give(waiting.popleft())
            if begun[0] in pool.done:
                yield pool.done.pop(begun.popleft())
            else:
                pool.collect()
    finally:
        pool.end()
