"""A task as it has been read, and the place in its file of any fault that shows later."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from drafting.paper.title_block import Title
from sheets.errors import TaskError
from solver import Mechanism, MechanismError
from solver.errors import Message
from solver.linkage.cycle import Step

from . import units
from .names import keyword
from .options import SheetOptions
from .statement import Statement
from .syntax import Node


@dataclass(frozen=True)
class Task:
    """A mechanism with what its sheets need. `name` is the stem of the files written."""

    mechanism: Mechanism
    name: str = "mechanism"
    title: Title = Title()
    sheet: SheetOptions = SheetOptions()
    options: Mapping[str, Any] = field(default_factory=dict)  # of the kinds of sheet, by the name of their table
    warnings: tuple[Message, ...] = ()
    file: str = ""
    source: Node | None = field(default=None, repr=False, compare=False)
    unit: float = units.LENGTHS["mm"]  # of the file's lengths, in metres
    statement: Statement = Statement()
    step: Step | None = None  # the position of the cycle that is the working one, if the task names it


def _line_of(path: Sequence[str], root: Node | None) -> int | None:
    """The line of the innermost key of the path that the file has."""
    node, line = root, None
    for key in path:
        if node is None or not isinstance(node.value, dict):
            break
        alike = (child for name, child in node.value.items() if keyword(name) == keyword(key))
        node = node.value.get(key) or next(alike, None)
        if node:
            line = node.line
    return line


@contextmanager
def located(file: str, root: Node | None) -> Iterator[None]:
    """Gives any fault raised within the file's name, and the line of its key."""
    try:
        yield
    except MechanismError as error:
        raise TaskError(*error.message, ".".join(error.key), _line_of(error.key, root), file) from None
    except TaskError as error:
        error.file = error.file or file
        raise
