"""A second process that makes a set's files while the first goes on drawing."""

import atexit
import contextlib
import gc
import multiprocessing
import signal
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from drafting.writers.dxf_lettering import Lettering

from .sheet import Sheet

Contents = dict[Path, bytes]
QUICK = ".svg"  # takes less to write than to hand over


def _prepare() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C
    gc.disable()  # the process is short-lived
    atexit.register(gc.freeze)  # nor need it collect on its way out


def _load_libraries() -> None:
    """While the first sheet is being drawn. Cairo may be missing, which the writer finds out for itself."""
    for name in ("drafting.writers.dxf", "cairosvg"):
        import_module(name)


class SecondCore:
    def __init__(self, pool: ProcessPoolExecutor, lettering: Lettering) -> None:
        self.pool, self.lettering = pool, lettering
        self.started: dict[tuple[Path, tuple[int, int] | None], Future[Contents]] = {}

    def start(self, sheet: Sheet, paths: Sequence[Path]) -> None:
        """A sheet that is numbered otherwise in the end is simply written again."""
        for path in paths:
            if path.suffix != QUICK:
                with contextlib.suppress(OSError, RuntimeError):  # no process can be had
                    job = self.pool.submit(replace(sheet, redraw=None).contents, path, self.lettering)
                    self.started[path, sheet.numbering] = job

    def finish(self, wanted: Sequence[tuple[Sheet, Path]]) -> Contents:
        """This process takes over what the other has not begun, working from the end to meet it."""
        jobs = {path: self.started.get((path, sheet.numbering)) for sheet, path in wanted}
        for stale in set(self.started.values()) - set(jobs.values()):
            stale.cancel()
        made = {path: sheet.contents(path, self.lettering) for sheet, path in wanted if jobs[path] is None}
        for sheet, path in reversed(wanted):
            if (job := jobs[path]) and job.cancel():
                made[path] = sheet.contents(path, self.lettering)
        contents: Contents = {}
        for sheet, path in wanted:
            contents |= made.get(path) or self._awaited(sheet, path)
        return contents

    def _awaited(self, sheet: Sheet, path: Path) -> Contents:
        job = self.started[path, sheet.numbering]
        return sheet.contents(path, self.lettering) if job.exception() else job.result()


@contextlib.contextmanager
def second_core(lettering: Lettering) -> Iterator[SecondCore]:
    pool = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _prepare)
    try:
        with contextlib.suppress(OSError, RuntimeError):
            pool.submit(_load_libraries)
        yield SecondCore(pool, lettering)
    finally:
        pool.shutdown(cancel_futures=True)
