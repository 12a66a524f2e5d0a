"""Ctrl-C: it stops the work at once, but never the tidying up."""

import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

TIDYING = 2.0  # seconds after one Ctrl-C in which another is taken for the same wish


@contextmanager
def stopping_quietly() -> Iterator[None]:
    """For the whole of a command."""
    presses: list[float] = []

    def stop(*_: object) -> None:
        if not presses or time.monotonic() - presses[-1] > TIDYING:
            presses.append(time.monotonic())
            raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, stop)
    try:
        yield
    except (KeyboardInterrupt, Exception):
        # A library that is stopped while it loads may raise an error of its own instead.
        if not presses:
            raise
        sys.exit(1)
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def held() -> Iterator[None]:
    """For steps that belong together: Ctrl-C takes effect after them."""
    before = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(before):
        yield
        return
    presses = []
    signal.signal(signal.SIGINT, lambda *_: presses.append(True))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
    if presses:
        before(signal.SIGINT, None)
