"""The assignment as it was stated: what is given, what was found, and the conditions that it was found from."""

from dataclasses import dataclass

from .namesakes import Namesakes
from .units import Dimension, Unit


@dataclass(frozen=True)
class Value:
    """A name of [given] or of [find]."""

    name: str  # as the file spells it
    text: str  # as typed; of a found value, as it would be typed in [given]
    value: float  # in SI; a bare number is taken in the unit that the task used it in
    dimension: Dimension  # likewise. None at all for a ratio, or for a number whose use does not show its kind
    unit: Unit  # the one to print it in: as typed, or as a bare number was taken
    bare: bool  # typed with no unit
    formula: bool = False  # worked out, and not just a number with or without a unit


@dataclass(frozen=True)
class Check:
    """One condition of [require], with the found sizes. `extremes` makes two, the least first; `poses` one each."""

    kind: str  # its key in [require]
    link: int  # as the mechanism numbers it
    wanted: float  # in SI
    achieved: float
    dimension: Dimension
    positions: tuple[float, ...] = ()  # the input's, in SI: as stated, or where the extremes or the worst angle occur


@dataclass(frozen=True)
class Statement:
    given: tuple[Value, ...] = ()
    found: tuple[Value, ...] = ()
    conditions: tuple[Check, ...] = ()
    namesakes: Namesakes = Namesakes()  # for reading the formulas again
