"""A word after a number that may be a unit or a name of [given]: m, g, t, N, Н."""

import re
from typing import NamedTuple

from . import units
from .names import keyword, latin


class Namesakes(NamedTuple):
    spelt: tuple[str, ...] = ()  # the task's names, as its file spells them; in order, for the digest of the task
    loaded: bool = False  # whether the task has masses or loads, and so any need of their units

    def is_name(self, unit: re.Match[str]) -> bool:
        """Whether this match of UNIT starts with a name, as a factor or a divisor."""
        if word := units.load_word(unit):
            if self.loaded and word != units.LATIN_NEWTON:
                return word in self.spelt
            return keyword(word) in map(keyword, self.spelt)
        typed = unit[0].lstrip("/ ")
        return typed != unit[0] and typed in self.spelt

    def is_in_doubt(self, unit: re.Match[str]) -> bool:
        """Of a match that is not surely a name. A unit in the other alphabet is a unit, except after a slash."""
        if units.load_word(unit):
            return False
        typed = unit[0].lstrip("/ ")
        if typed == unit[0]:
            return typed in self.spelt
        return latin(typed) in map(latin, self.spelt)
