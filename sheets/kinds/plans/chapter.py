"""The note's chapters on the data, the structure and both plans."""

from drafting.views.plans import results
from drafting.views.plans.analysis import LetteredAnalysis
from sheets.document.document import Note
from sheets.document.figures import show_view
from sheets.kinds.common.working_position import analysis_of
from sheets.sheet import Sheet

from .opening import write_data, write_scales, write_structure
from .working import Working


def _plans(note: Note, analysis: LetteredAnalysis, sheet: Sheet) -> None:
    words = analysis.words
    for quantity, view in (("v", "velocity-plan"), ("a", "acceleration-plan")):
        note.heading(words(f"plan_{quantity}"))
        note.say(f"note_plan_{quantity}", pole=analysis.polygons[quantity].pole)
        working = Working(note, analysis, quantity, sheet.scales[quantity])
        for stage in analysis.construction.stages:
            working.stage(stage)
        show_view(note, sheet, view, words(f"plan_{quantity}"))
    show_view(note, sheet, "coriolis", words("coriolis"), optional=True)
    note.heading(words("note_results"))
    for table in (
        results.points_table(analysis, sheet.scales),
        results.terms_table(analysis, sheet.scales),
        results.links_table(analysis),
    ):
        note.table(table)


def write(note: Note, sheet: Sheet) -> None:
    analysis = analysis_of(sheet.task)
    for chapter in (write_data, write_structure, write_scales, _plans):
        chapter(note, analysis, sheet)
