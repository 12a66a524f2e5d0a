"""A second process that renders pages to PDF while the first goes on drawing."""

import multiprocessing
import signal
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress

from drafting.shapes import Page

from . import render
from .svg import compact


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


class Renderer:
    def __init__(self, pool: ProcessPoolExecutor) -> None:
        self.pool = pool

    def start(self, pages: Sequence[Page]) -> None:
        """A page that comes out otherwise in the end is simply rendered again."""
        for svg in map(compact, pages):
            with suppress(OSError, RuntimeError):  # no process can be had
                render.STARTED[svg] = self.pool.submit(render.by_cairo, svg)


@contextmanager
def rendering_ahead() -> Iterator[Renderer]:
    pool = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _leave_interrupts_to_the_parent)
    try:
        yield Renderer(pool)
    finally:
        render.STARTED.clear()
        pool.shutdown(cancel_futures=True)
