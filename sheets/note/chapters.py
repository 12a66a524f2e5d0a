"""What the note holds, in order."""

from dataclasses import replace

from drafting.views import results
from drafting.views.centres import Centres
from drafting.views.study import Study
from solver.errors import Message

from ..cycle_sheet import tour_of
from ..drawing import draw, study_of
from ..errors import ImpossibleSheetError
from ..sheet import Sheet
from ..task.reader import Task
from .cycle_chapter import write_cycle
from .document import Note
from .figures import show_view
from .opening import write_data, write_scales, write_structure
from .working import Working


def _plans(note: Note, study: Study, sheet: Sheet) -> None:
    words = study.words
    for quantity, view in (("v", "velocity-plan"), ("a", "acceleration-plan")):
        note.heading(words(f"plan_{quantity}"))
        note.say(f"note_plan_{quantity}", pole=study.nets[quantity].pole)
        working = Working(note, study, quantity, sheet.scales[quantity])
        for stage in study.construction.stages:
            working.stage(stage)
        show_view(note, sheet, view, words(f"plan_{quantity}"))
    show_view(note, sheet, "coriolis", words("coriolis"))
    note.heading(words("note_results"))
    for table in (
        results.points_table(study, sheet.scales),
        results.terms_table(study, sheet.scales),
        results.links_table(study),
    ):
        note.table(table)


def _centres(note: Note, study: Study, sheet: Sheet) -> None:
    words, centres = study.words, Centres(study)
    note.heading(words("document_centres"))
    note.say("note_centres")
    show_view(note, sheet, "centres", words("document_centres"))
    for link, lines in centres.workings.items():
        note.say(
            "note_no_centre"
            if link not in centres.places
            else "note_centre"
            if study.rate("ω", link)
            else "note_at_rest",
            link=link,
            centre=centres.name(link),
        )
        for line in lines:
            note.formula(*line)
    note.table(centres.table(sheet.scales["l"]))


def write_note(task: Task, notes: list[Message]) -> bytes:
    """`notes` gets what the user should be told."""
    study, sheet = study_of(task), draw(task)
    words, warnings = study.words, list(sheet.warnings)
    note = Note(
        replace(task.title, name=task.title.name or words("default_name"), document=words("document_note")), words
    )
    for chapter in (write_data, write_structure, write_scales, _plans):
        chapter(note, study, sheet)
    try:
        cycle_sheet = draw(task, "cycle")
    except ImpossibleSheetError as error:
        notes.append(
            Message(
                f"the cycle is left out of the note: {error.message.en}", f"цикл в записку не вошёл: {error.message.ru}"
            )
        )
    else:
        write_cycle(note, tour_of(task, []), cycle_sheet)
        warnings += cycle_sheet.warnings
    centres_sheet = draw(task, "centres")
    _centres(note, study, centres_sheet)
    warnings += centres_sheet.warnings
    notes += [warning for warning in dict.fromkeys(warnings) if warning not in notes]
    return note.content()
