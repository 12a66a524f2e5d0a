"""The sheet's views as the note's figures."""

import re

from drafting.lettering.formula import Phrase
from drafting.paper.frame import style_of
from drafting.shapes import View
from sheets.sheet import Sheet

from .document import Note


def _pieces(sheet: Sheet, view: str) -> list[View]:
    """A view too large for one page goes on as `view-2`, `view-3` and so on."""
    own = re.compile(rf"{re.escape(view)}(-\d+)?")
    return [piece for page in sheet.views for piece in page if own.fullmatch(piece.id)]


def view_ids(sheet: Sheet, prefix: str) -> list[str]:
    """The sheet's views whose ids begin with this, in the order of its pages. A position's prime is x in an id."""
    return [view.id for page in sheet.views for view in page if view.id.startswith(prefix)]


def show_view(
    note: Note, sheet: Sheet, view: str, title: Phrase, *, optional: bool = False, introduced: bool = False
) -> None:
    """The figure, after a sentence that refers to it unless the chapter has `introduced` it.

    Only an `optional` or omitted view may be missing.
    """
    pieces = _pieces(sheet, view)
    if not pieces:
        if optional or sheet.task.sheet.omit:
            return
        raise LookupError(f"the sheet has no view {view!r}")
    if not introduced:
        note.say("see_figure", title=title, number=note.next_figure())
    for piece in pieces:
        note.figure(piece, style_of(sheet.task.sheet.paper), title)
