"""The sizes found from the assignment's conditions, as the scheme shows them."""

import math
from collections.abc import Sequence

from drafting.lettering.formula import Phrase, separated
from drafting.views.scheme.measures import Found
from drafting.words import Words
from sheets.document.amounts import LENGTH, amount, name_of, printable
from sheets.task.statement import Value
from sheets.task.units import DEGREES

IN_A_LINE = 3  # more would be wider than the scheme's title


def found_sizes(found: Sequence[Value]) -> Found:
    return Found(
        millimetres=tuple(value.value * 1000 for value in found if value.dimension == LENGTH),
        degrees=tuple(math.degrees(value.value) for value in found if value.dimension == DEGREES.dimension),
    )


def found_lines(found: Sequence[Value], words: Words) -> list[Phrase]:
    """For the caption, which names them all: a ratio has no dimension line."""
    sizes: list[Phrase] = [
        (name_of(value.name), " = ", amount(value.value, printable(value.unit), words).replace("\u00a0", " "))
        for value in found
    ]
    return [separated(sizes[start : start + IN_A_LINE], "; ") for start in range(0, len(sizes), IN_A_LINE)]
