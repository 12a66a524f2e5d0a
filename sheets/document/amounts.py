"""The assignment's names and values as they are printed: symbol, number and unit."""

import math
import re
from itertools import product

from drafting.lettering.formula import Phrase, Symbol, separated
from drafting.notation import letter
from drafting.words import Words, rounded
from sheets.task import units
from sheets.task.names import point_pairs
from sheets.task.units import DEGREE, DEGREES, PLAIN, TURNS_A_MINUTE, Dimension, Unit

LENGTH = Dimension(length=1)
LENGTHS = {"m": 1.0, "mm": 1e-3, "cm": 1e-2, "dm": 0.1}
ANGLES = {"rad": 1.0, "degrees": DEGREE, "rev": math.tau}
TIMES = {"s": 1.0, "min": 60.0}
WITH_MASS = {
    **{key: Unit(units.FORCES[key], units.FORCE.dimensions[0]) for key in ("N", "kN", "kgf", "tf")},
    **{key: Unit(units.MASSES[key], units.MASS.dimensions[0]) for key in ("kg", "g", "t")},
    **{key: Unit(units.PRESSURES[key], units.PRESSURE.dimensions[0]) for key in ("Pa", "kPa", "MPa", "bar")},
}
WITH_ANY_LENGTH = ("N", "kgf", "kg")  # the others go with the metre alone, or an N·m might be called a kN·mm
RAISED = str.maketrans("0123456789.,−", "⁰¹²³⁴⁵⁶⁷⁸⁹··⁻")
GREEK_NAMES = "alpha beta gamma delta epsilon theta lambda mu phi psi omega"
GREEK = dict(zip(GREEK_NAMES.split(), "αβγδεθλμφψω", strict=True))
INDEXED = re.compile(r"([^_]+)_(.+)|(\D+)(\d+)|([a-zα-ω])([A-ZА-Я][A-ZА-Я\d]*)")
LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
FIGURES = 5  # of a value that is no size: as many as a length of 100 mm has
SIZE_PLACES = 2  # of a millimetre or a degree, as on the scheme


def symbol_of(name: str) -> Symbol:
    """l_AB, lAB and n1 have an index, and omega is ω."""
    name = name.translate(LOWERED)
    match = INDEXED.fullmatch(name)
    base, index = filter(None, match.groups()) if match else (name, "")
    ends = point_pairs(index) if base == "l" and any(map(str.isdigit, index)) else []
    # The points of a length have indices of their own, or l_O1O3 would read as a number.
    return Symbol(GREEK.get(base, base), tuple(map(letter, ends[0])) if ends else index)


def name_of(name: str) -> Phrase:
    """A name of the task, which may be a ratio of two symbols."""
    return separated([symbol_of(part) for part in name.split("/")], "/") if "/" in name else symbol_of(name)


def _parts_with_mass(unit: Unit) -> list[tuple[str, float]] | None:
    """A named unit, alone or with a power of a length: kN, kg·m², N/mm²."""
    for power, (key, named) in product((0, 1, 2, -1, -2), WITH_MASS.items()):
        if named.dimension.times(LENGTH.raised(power)) != unit.dimension:
            continue
        for of_length, size in LENGTHS.items():
            if math.isclose(named.size * size**power, unit.size) and (size == 1 or key in WITH_ANY_LENGTH):
                return [(key, 1), (of_length, power)] if power else [(key, 1)]
    if unit.size != 1:
        return None
    length, _, time, mass = unit.dimension
    return [part for part in (("kg", mass), ("m", length), ("s", time)) if part[1]]


def _parts(unit: Unit) -> list[tuple[str, float]] | None:
    """The base units that make it up, each with its power."""
    length, angle, time, mass = unit.dimension
    if mass:
        return _parts_with_mass(unit)
    if length:
        angle = 0  # the radian drops out of ω·r
    for of_length, of_angle, of_time in product(LENGTHS, ANGLES, TIMES):
        size = LENGTHS[of_length] ** length * ANGLES[of_angle] ** angle * TIMES[of_time] ** time
        if math.isclose(size, unit.size):
            return [part for part in ((of_length, length), (of_angle, angle), (of_time, time)) if part[1]]
    return None


def printable(unit: Unit) -> Unit:
    """The unit itself if it has a name, or else the SI one."""
    return unit if _parts(unit) is not None else Unit(1.0, unit.dimension)


def unit_name(unit: Unit, words: Words) -> str:
    if unit == TURNS_A_MINUTE:
        return words("rpm")

    def raised(key: str, power: float) -> str:
        return words(key) + ("" if power == 1 else words.exact(power).translate(RAISED))

    parts = _parts(unit) or []
    above = "·".join(raised(key, power) for key, power in parts if power > 0)
    if not above:
        return "·".join(raised(key, power) for key, power in parts)
    return "/".join([above, *(raised(key, -power) for key, power in parts if power < 0)])


def unit_after(unit: Unit, words: Words) -> str:
    """As it follows a number."""
    if unit == DEGREES:
        return "°"
    return "" if unit.dimension == PLAIN else "\u00a0" + unit_name(unit, words)


def shortened(value: float, unit: Unit, spare: int = 0) -> float:
    """A worked value, from SI to this unit. Sizes are rounded as the scheme rounds them, but for `spare` figures."""
    if unit.dimension == LENGTH or unit == DEGREES:
        drawn = DEGREE if unit == DEGREES else LENGTHS["mm"]
        if abs(value) >= drawn:
            return round(rounded(value / drawn, 12), SIZE_PLACES + spare) * drawn / unit.size
        return rounded(round(value / drawn, 6 + spare), 3 + spare) * drawn / unit.size
    return rounded(value / unit.size, FIGURES + spare)


def amount(value: float, unit: Unit, words: Words) -> str:
    """A worked value, given in SI."""
    return words.exact(shortened(value, unit)) + unit_after(unit, words)
