"""The note's chapters on the data, the structure and both plans."""

from drafting.views.plans import results
from drafting.views.plans.study import Study
from sheets.document.document import Note
from sheets.document.figures import show_view
from sheets.kinds.common.working_position import study_of
from sheets.sheet import Sheet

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


def write(note: Note, sheet: Sheet) -> None:
    study = study_of(sheet.task)
    for chapter in (write_data, write_structure, write_scales, _plans):
        chapter(note, study, sheet)
