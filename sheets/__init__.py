"""Task files in, sheets out."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .drawing import draw
    from .errors import TaskError
    from .loading.reader import load_task, parse_task
    from .sheet import Sheet
    from .task.task import Task

__all__ = ["Sheet", "Task", "TaskError", "draw", "load_task", "parse_task"]

# Imported on first use, because the command has to set the search path and Ctrl-C before anything loads.
_HOMES = {
    "Sheet": ".sheet",
    "Task": ".task.task",
    "TaskError": ".errors",
    "draw": ".drawing",
    "load_task": ".loading.reader",
    "parse_task": ".loading.reader",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES[name], __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
