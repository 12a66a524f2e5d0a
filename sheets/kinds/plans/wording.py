"""What the chapters on the plans say alike: senses, and the sentences that lead to figures and tables."""

import math
from collections.abc import Sequence

from drafting.lettering.formula import Phrase
from drafting.tables import Table
from drafting.words import Words
from sheets.document.document import Note
from sheets.document.figures import show_view, view_ids
from sheets.sheet import Sheet

SLANT = math.sin(math.radians(10))  # a vector nearer than this to an axis is said to run along it


def sense(words: Words, rate: float) -> str:
    return words("note_ccw" if rate > 0 else "note_cw")


def way(words: Words, vector: complex) -> str:
    """Where a vector points on the paper, which tells the two senses of its line apart."""
    unit, found = vector / abs(vector), []
    if abs(unit.real) > SLANT:
        found.append(words("note_right" if unit.real > 0 else "note_left"))
    if abs(unit.imag) > SLANT:
        found.append(words("note_up" if unit.imag > 0 else "note_down"))
    return f" {words('note_and')} ".join(found)


def enumerated(words: Words, items: Sequence[object]) -> str:
    """2, 3 and 4."""
    *first, last = map(str, items)
    return f"{', '.join(first)} {words('note_and')} {last}" if first else last


def present_view(note: Note, sheet: Sheet, view: str, title: Phrase) -> None:
    """The view with its own sentence, if the sheet has it."""
    if view in view_ids(sheet, view):
        note.say(f"note_see_{view.replace('-', '_')}", figure=note.next_figure())
        show_view(note, sheet, view, title, introduced=True)


def present_table(note: Note, key: str, table: Table) -> None:
    if table.rows:
        note.say(key, table=note.next_table())
        note.table(table, introduced=True)
