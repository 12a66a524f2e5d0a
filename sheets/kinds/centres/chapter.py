"""The note's chapter on instant centres."""

from drafting.views.centres.centres import Centres
from sheets.document.document import Note
from sheets.document.figures import show_view
from sheets.kinds.common.working_position import analysis_of
from sheets.sheet import Sheet


def _opening(centres: Centres, link: int) -> str:
    """The key of the sentence that opens a link's working."""
    if link not in centres.places:
        return "note_no_centre"
    return "note_centre" if centres.analysis.rate("ω", link) else "note_at_rest"


def write(note: Note, sheet: Sheet) -> None:
    analysis = analysis_of(sheet.task)
    centres = Centres(analysis)
    note.heading(sheet.document)
    note.say("note_centres")
    show_view(note, sheet, "centres", sheet.document)
    for link, lines in centres.workings.items():
        note.say(_opening(centres, link), link=link, centre=centres.name(link))
        for line in lines:
            note.formula(*line)
    note.table(centres.table(sheet.scales["l"]))
