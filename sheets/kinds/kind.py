"""What a kind of sheet is to the rest of the program."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, NamedTuple

from drafting.figure import Figure
from sheets.layout.paper import Paper
from sheets.layout.search import Layout
from sheets.sheet import Sheet
from sheets.task.arithmetic import Numbers
from sheets.task.syntax import Node
from sheets.task.task import Task
from solver import Mechanism
from solver.errors import Message

if TYPE_CHECKING:
    from sheets.document.document import Note


class OptionTable(NamedTuple):
    """A table of the task file. What `read` gives is kept in `Task.options` under the table's name."""

    name: str
    keys: Sequence[str]
    read: Callable[[Node | None, Numbers, Mechanism], Any]
    qualified: bool = False  # its keys are set from outside only with the table's name before them


def always(task: Task) -> bool:
    return True


def nothing(task: Task) -> Sequence[str]:
    return ()


@dataclass(frozen=True)
class Kind:
    """The work is done by the modules `views`, `chapter`, `figures` and `answers` of `package`.

    Each is imported when it is needed, so that a command pays only for the sheets that it makes.
    """

    package: str
    label: Message  # in the page's menu
    document: Message  # in the title block
    aim: Message | None = None  # what is to be done, as an item of the note's assignment; by default, `document`
    tables: Sequence[OptionTable] = ()
    omittable: Sequence[str] = ()  # what `omit` may name: views by their ids, or the start of them, and "tables"
    applies: Callable[[Task], bool] = always  # if not, a set, the note and the key pass over it in silence
    builds_on: Callable[[Task], Sequence[str]] = nothing  # the kinds whose results its chapter uses
    suffixed: bool = True  # its files have its name after the task's

    @property
    def name(self) -> str:
        return self.package.rpartition(".")[2]

    @property
    def suffix(self) -> str:
        return f"-{self.name}" if self.suffixed else ""

    def lay_out(self, task: Task, paper: Paper, warnings: list[Message]) -> Layout:
        """Raises ImpossibleSheetError if the task is sound, and yet cannot have this sheet."""
        return import_module(f"{self.package}.views").arrange(task, paper, warnings)

    def write_chapter(self, note: "Note", sheet: Sheet) -> None:
        import_module(f"{self.package}.chapter").write(note, sheet)

    def figures(self, sheet: Sheet, view: str) -> Sequence[Figure]:
        """The view as it is drawn for the note's page, or nothing if the kind has no such drawing."""
        module = f"{self.package}.figures"
        return import_module(module).figures(sheet, view) if find_spec(module) else []

    def answers(self, task: Task, sheet: Sheet | None) -> dict[str, float]:
        """For the teacher's key, by heading. `sheet` is None if this kind was not drawn."""
        module = f"{self.package}.answers"
        return import_module(module).answers(task, sheet) if find_spec(module) else {}
