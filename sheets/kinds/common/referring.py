"""A chapter's figures and tables, each after a sentence of its own that refers to it."""

from drafting.lettering.formula import Phrase
from drafting.tables import Table
from sheets.document.document import Note
from sheets.document.figures import show_view, view_ids
from sheets.sheet import Sheet


def refer_to_view(note: Note, sheet: Sheet, view: str, title: Phrase, key: str, /, **values: Phrase | int) -> None:
    """The sentence `key` has the gap `figure`. An omitted view has no sentence."""
    if view in view_ids(sheet, view):
        note.say(key, figure=note.next_figure(), **values)
    show_view(note, sheet, view, title, introduced=True)


def refer_to_table(note: Note, table: Table, key: str, /, **values: Phrase | int) -> None:
    """The sentence `key` has the gap `table`. An empty table has no sentence."""
    if table.rows:
        note.say(key, table=note.next_table(), **values)
        note.table(table, introduced=True)
