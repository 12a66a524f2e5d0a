"""Task files in, sheets out."""

from .drawing import draw
from .errors import TaskError
from .sheet import Sheet
from .task.reader import Task, load_task, parse_task

__all__ = ["Sheet", "Task", "TaskError", "draw", "load_task", "parse_task"]
