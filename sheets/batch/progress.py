"""How far a batch has come: a bar on a terminal, and a line now and then in a pipe or a log."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

from drafting.words import words_of
from solver.errors import Message

PAUSE = 3.0  # seconds between lines: a sign of life that does not bury the warnings


@contextmanager
def progress(total: int, language: str) -> Iterator[Callable[[int], None]]:
    """Gives a function to call with the number of rows done."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            line = bar.add_task(words_of(language)("variant"), total=total)
            yield lambda done: bar.update(line, completed=done)
        return
    last = monotonic()

    def tell(done: int) -> None:
        nonlocal last
        if monotonic() - last >= PAUSE:
            last = monotonic()
            text = Message(f"done: {done} of {total}", f"готово: {done} из {total}")
            print(text.text(language), file=sys.stderr, flush=True)

    yield tell
