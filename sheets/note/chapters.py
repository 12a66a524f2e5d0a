"""What the note holds, in order: a chapter or more for each of the task's sheets."""

from dataclasses import replace

from drafting.words import words_of
from sheets.document.document import Note
from sheets.drawing import draw, kinds_of
from sheets.errors import ImpossibleSheetError
from sheets.kinds import KINDS
from sheets.kinds.order import in_order_of_work
from sheets.task.task import Task
from solver.errors import Message


def write_note(task: Task, warnings: list[Message]) -> bytes:
    words, found = words_of(task.sheet.language), list[Message]()
    title = replace(task.title, name=task.title.name or words("default_name"), document=words("document_note"))
    note = Note(title, words)
    for kind in in_order_of_work(task, kinds_of(task)):
        try:
            sheet = draw(task, kind)
        except ImpossibleSheetError as error:
            cause, label = error.message, KINDS[kind].label
            warnings.append(
                Message(
                    f"the {kind} is left out of the note: {cause.en}",
                    f"раздел «{label.ru}» в записку не вошёл: {cause.ru}",
                )
            )
            continue
        KINDS[kind].write_chapter(note, sheet)
        found += sheet.warnings
    warnings += [warning for warning in dict.fromkeys(found) if warning not in warnings]
    return note.content()
