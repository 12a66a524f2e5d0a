"""What the note holds, in order: the assignment, a chapter or more for each sheet, the conclusion and the sources."""

from collections.abc import Sequence
from dataclasses import replace

from drafting.paper.title_block import Title
from drafting.words import words_of
from sheets.document.document import Note
from sheets.drawing import draw, kinds_of
from sheets.errors import ImpossibleSheetError
from sheets.kinds import KINDS
from sheets.kinds.kind import Kind
from sheets.sheet import Sheet
from sheets.task.task import Task
from solver.errors import Message

from .front import put_front_pages
from .settings import set_current_mode
from .sources import cite_sources, write_sources
from .title_page import note_designation


def _drawn(task: Task, warnings: list[Message]) -> dict[str, Sheet]:
    """The sheets that the mechanism can have, by kind."""
    drawn = {}
    for kind in kinds_of(task):
        try:
            drawn[kind] = draw(task, kind)
        except ImpossibleSheetError as error:
            cause, label = error.message, KINDS[kind].label
            warnings.append(
                Message(
                    f"the {kind} is left out of the note: {cause.en}",
                    f"раздел «{label.ru}» в записку не вошёл: {cause.ru}",
                )
            )
    return drawn


def _write_assignment(note: Note, title: Title, kinds: list[Kind]) -> None:
    note.heading(note.words("front_assignment"), numbered=False)
    note.say("front_object", name=" ".join(title.name.split()))
    for kind in kinds:
        aim = (kind.aim or kind.document).text(note.words.language)
        note.write(f"–\u00a0{aim}{'.' if kind is kinds[-1] else ';'}")
    cite_sources(note, title)


def _write_conclusion(note: Note) -> None:
    note.heading(note.words("front_conclusion"), numbered=False)
    note.say("front_results")
    for sentence in note.conclusions:
        note.write(sentence)


def write_note(task: Task, warnings: list[Message], sheets: Sequence[Sheet] = ()) -> bytes:
    """`sheets` are the task's whole set, if it has been drawn already."""
    words = words_of(task.sheet.language)
    title = replace(
        task.title,
        name=task.title.name or words("default_name"),
        document=words("document_note"),
        designation=note_designation(task.title.designation, words),
    )
    drawn = {sheet.kind: sheet for sheet in sheets} or _drawn(task, warnings)
    note = Note(title, words)
    _write_assignment(note, title, [KINDS[kind] for kind in drawn])
    for kind, sheet in drawn.items():
        KINDS[kind].write_chapter(note, sheet)
    _write_conclusion(note)
    write_sources(note, title)
    put_front_pages(note, title)
    set_current_mode(note.document)
    found = dict.fromkeys(warning for sheet in drawn.values() for warning in sheet.warnings)
    warnings += [warning for warning in found if warning not in warnings]
    return note.content()
