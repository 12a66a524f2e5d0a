"""The sheet's views as the note's figures."""

from drafting.lettering.formula import Phrase
from drafting.paper.frame import style_of
from sheets.sheet import Sheet

from .document import Note


def show_view(note: Note, sheet: Sheet, view: str, title: Phrase) -> None:
    found = [v for page in sheet.views for v in page if v.id.rstrip("-0123456789") == view]
    if found:
        note.say("see_figure", title=title, number=note.counts["figure"] + 1)
    for shown in found:
        note.figure(shown, style_of(sheet.task.sheet.paper), title)
