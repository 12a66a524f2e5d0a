"""The sheet's views as the note's figures."""

from collections.abc import Sequence

from drafting.figure import Figure, figure_of
from drafting.lettering.formula import Phrase, plain
from drafting.words import Words
from sheets.sheet import Sheet

from .document import Note
from .pictures import picture_of


def view_ids(sheet: Sheet, prefix: str) -> list[str]:
    """The sheet's views whose ids begin with this, in the order of its pages. A position's prime is x in an id."""
    return [view.id for page in sheet.views for view in page if view.id.startswith(prefix)]


def figures_of(sheet: Sheet, view: str) -> Sequence[Figure]:
    """The parts of the view's figure, as its kind draws them for the page, or else as the sheet has it."""
    on_sheet = next((found for page in sheet.views for found in page if found.id == view), None)
    if on_sheet is None:
        return []
    redrawn = sheet.redraw(sheet, view) if sheet.redraw else []
    return redrawn or [figure_of(on_sheet.shapes)]


def verb_ending(words: Words, title: Phrase) -> str:
    """A title is the subject of its sentence, and its first word shows the gender and the number."""
    first_word = plain(title).partition(" ")[0]
    rules = (rule.split(":") for rule in words("figure_agreement").split())
    return next((ending for end, ending in rules if first_word.endswith(end)), "")


def show_view(
    note: Note, sheet: Sheet, view: str, title: Phrase, *, optional: bool = False, introduced: bool = False
) -> None:
    """The figure, after a sentence that refers to it unless the chapter has `introduced` it.

    Only an `optional` or omitted view may be missing.
    """
    parts = figures_of(sheet, view)
    if not parts:
        if optional or sheet.task.sheet.omit:
            return
        raise LookupError(f"the sheet has no view {view!r}")
    if not introduced:
        note.say("figure_shown", title=title, ending=verb_ending(note.words, title), number=note.next_figure())
    if not len(note.document.inline_shapes):
        note.say("figures_unscaled")
    note.figure([picture_of(part) for part in parts], title)
