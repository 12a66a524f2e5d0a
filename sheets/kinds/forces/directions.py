"""The direction of a force and the sense of a moment, in the note's words."""

import cmath
import math

from drafting.lettering.formula import Phrase
from sheets.document.document import Note

QUARTERS = {0: "forces_right", 90: "forces_up", 180: "forces_left", 270: "forces_down"}


def way_of(note: Note, vector: complex) -> Phrase:
    angle = round(math.degrees(cmath.phase(vector)), 1) % 360
    if angle in QUARTERS:
        return note.words(QUARTERS[int(angle)])
    return note.phrase("forces_at_angle", angle=note.words.exact(angle))


def sense_of(note: Note, moment: float) -> str:
    return note.words("note_ccw" if moment > 0 else "note_cw")
