"""Factors such as π/30 and 1/1000, by which a formula converts a unit that is converted on reading anyway."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from .quantities import Quantity, measured, merged
from .units import ANGLE, DEGREE, DEGREES, PLAIN, RADIANS, RPM, TURNS_A_MINUTE, Dimension, Measure, Unit

TOLERANCE = 1e-3  # takes 3.14 for π and 6.28 for 2π, but not the standard gear ratios 3.15 and 6.3
MOST_PARTS = 3  # as in 2·π/60
HIGHEST_POWER = 3  # of a unit in any formula of kinematics
LARGEST_FACTOR = 1e10  # beyond 1000 to that power, nothing is a conversion
LEAST_SHARE = 10  # beside a factor as large, a divisor makes a share: 35/100

TURNS_A_SECOND = Unit(math.tau, Dimension(angle=1, time=-1))
RADIANS_A_MINUTE = Unit(1 / 60, Dimension(angle=1, time=-1))
RADIANS_A_SECOND = Unit(1.0, Dimension(angle=1, time=-1))
PER_SECOND = Unit(1.0, Dimension(time=-1))  # radians or turns, as the formula shows
TURNS = Unit(math.tau, Dimension(angle=1))
COUNTING_TURNS = (TURNS_A_MINUTE, TURNS_A_SECOND, TURNS)
CONSTANTS = (math.pi, math.tau, math.pi / 30, DEGREE, 1 / DEGREE)


class Conversion(NamedTuple):
    source: Unit
    target: Unit
    factor: float
    certain: bool = True  # if not, the factor is as likely a ratio of gears or of lengths


def _between(source: Unit, target: Unit, certain: bool = True) -> Conversion:
    return Conversion(source, target, source.size / target.size, certain)


ANGULAR = (
    _between(TURNS_A_MINUTE, RADIANS_A_SECOND),
    _between(TURNS_A_MINUTE, RADIANS_A_MINUTE),
    _between(TURNS_A_MINUTE, TURNS_A_SECOND, certain=False),
    _between(RADIANS_A_MINUTE, RADIANS_A_SECOND),
    _between(TURNS_A_SECOND, RADIANS_A_SECOND),
    _between(TURNS_A_SECOND, TURNS_A_MINUTE),
    _between(RADIANS_A_SECOND, TURNS_A_MINUTE),
    _between(RADIANS_A_SECOND, TURNS_A_SECOND),
    Conversion(PER_SECOND, TURNS_A_MINUTE, 30 / math.pi),
    Conversion(PER_SECOND, TURNS_A_MINUTE, 60),
    Conversion(PER_SECOND, RADIANS_A_SECOND, math.tau),
    _between(DEGREES, RADIANS),
    _between(RADIANS, DEGREES),
    _between(TURNS, RADIANS),
    _between(TURNS, DEGREES),
    _between(Unit(DEGREE, Dimension(angle=1, time=-1)), RADIANS_A_SECOND),
    _between(Unit(DEGREE, Dimension(angle=1, time=-2)), Unit(1.0, Dimension(angle=1, time=-2))),
)


def _near(value: float, constant: float) -> bool:
    rounded = float(f"{constant:.3g}")  # 0.105 for π/30
    return math.isclose(value, constant, rel_tol=TOLERANCE) or math.isclose(value, rounded)


def _whole(factor: float) -> bool:
    larger = max(factor, 1 / factor)
    return math.isclose(larger, round(larger, 0))


def _without(factors: tuple[float, ...], constant: float, power: float = 1) -> tuple[float, ...] | None:
    """The factors that remain when those that make up this power of the constant are taken out."""
    is_round = _whole(constant)
    most_parts = 1 if is_round and abs(power) == 1 else MOST_PARTS
    for count in range(1, most_parts + 1):
        for chosen in combinations(range(len(factors)), count):
            if _make_up([factors[i] for i in chosen], constant, power):
                return tuple(factor for i, factor in enumerate(factors) if i not in chosen)
    return None


def _make_up(parts: list[float], constant: float, power: float) -> bool:
    """Whether the product of the parts is this power of the constant."""
    if not all(1 / LARGEST_FACTOR < part < LARGEST_FACTOR for part in parts):
        return False
    if _whole(constant):
        return math.isclose(math.prod(parts), math.pow(constant, power))
    # Whole numbers alone are teeth, however near to π/30 their ratio comes.
    return _near(math.prod(parts) ** (1 / power), constant) and not all(map(_whole, parts))


def _linear(source: Unit, file_unit: float) -> Iterator[Conversion]:
    """Between lengths, velocities or accelerations. A thousand is no ratio of links; ten may well be."""
    for size in (1e-3, 1e-2, 1.0):
        step = round(abs(math.log10(source.size / size)), 6)
        if step == 3 or (step in (1, 2) and size == file_unit):
            yield _between(source, Unit(size, source.dimension), certain=step > 1)
    if math.isclose(source.size, 1 / 60):
        yield _between(source, Unit(1.0, source.dimension))


def _of_loads(source: Unit) -> Iterator[Conversion]:
    """From kN, MPa, t or g to SI."""
    if any(math.isclose(source.size, size) for size in (1e-3, 1e3, 1e6)):
        yield _between(source, Unit(1.0, source.dimension))


def _conversions(found: Quantity, file_unit: float) -> Iterator[tuple[Conversion, float]]:
    for source, power in found.written:
        if not 1 / HIGHEST_POWER <= abs(power) <= HIGHEST_POWER:
            continue
        if source.dimension.mass:
            yield from ((conversion, power) for conversion in _of_loads(source))
            continue
        for conversion in _linear(source, file_unit) if source.dimension.length else ANGULAR:
            if conversion.source == source:
                yield conversion, power
        if source == TURNS_A_MINUTE and found.dimension.length:
            # H = 30·V/n and V = π·d·n/60 count turns, and bring the minute to seconds themselves.
            for divisor in (30, 60):
                yield Conversion(source, PER_SECOND, 1 / divisor), power


def _is_share(conversion: Conversion, power: float, rest: tuple[float, ...]) -> bool:
    divides = conversion.factor**power < 1
    return bool(conversion.source.dimension.length) and divides and any(factor >= LEAST_SHARE for factor in rest)


def _taken(found: Quantity, rest: tuple[float, ...]) -> float:
    """The conversion as it was typed: 3.14/30, say, for π/30."""
    return math.prod((Counter(found.factors) - Counter(rest)).elements())


def _applied(found: Quantity, conversion: Conversion, power: float, rest: tuple[float, ...]) -> Quantity:
    source, target = conversion.source, conversion.target
    typed = _taken(found, rest)
    change = target.dimension.over(source.dimension).raised(power)
    return found._replace(
        value=found.value / typed * (conversion.factor * target.size / source.size) ** power,
        dimension=found.dimension.times(change),
        pi=0,
        written=merged(*found.written, (source, -power), (target, power)),
        factors=rest,
    )


def settled(found: Quantity, file_unit: float) -> Quantity:
    """The quantity without the factors that can only be meant to convert its units."""
    for conversion, power in _conversions(found, file_unit):
        rest = _without(found.factors, conversion.factor, power) if conversion.certain else None
        if rest is not None and not _is_share(conversion, power, rest):
            return settled(_applied(found, conversion, power, rest), file_unit)
    return found


def is_doubtful(found: Quantity, file_unit: float) -> bool:
    """Whether a factor that is left in a settled quantity may be meant to convert it."""
    for conversion, power in _conversions(found, file_unit):
        rest = _without(found.factors + found.ratios, conversion.factor, power)
        if rest is not None and not _is_share(conversion, power, rest):
            return True
    return False


def counts_turns(found: Quantity) -> bool:
    return any(unit in COUNTING_TURNS for unit, _ in found.written)


def has_stray_pi(found: Quantity) -> bool:
    """Turns times a π that is part of no known conversion."""
    turns = [power for unit, power in found.written if unit in COUNTING_TURNS and abs(power) in (1, 2)]
    return any(_without(found.factors, pi, power) is not None for power in turns for pi in (math.pi, math.tau))


def converted_bare(found: Quantity, kind: Measure) -> Quantity:
    """A bare number that the formula has brought to radians is not in degrees or rpm any more."""
    if found.dimension != PLAIN:
        return found
    if kind is ANGLE:
        factor, unit = DEGREE, RADIANS
    elif kind is RPM:
        factor, unit = math.pi / 30, RADIANS_A_SECOND
    else:
        return found
    rest = _without(found.factors, factor)
    if rest is None or not (rest or found.ratios):  # the factor alone converts nothing
        return found
    return measured(found.value / _taken(found, rest) * factor, unit)


def as_named(found: Quantity) -> Quantity:
    """A plain number from [given] is a datum, such as a gear ratio, unless it is plainly a constant."""
    geared = _without(found.factors, 1 / 30) if found.written == ((TURNS_A_MINUTE, 1),) else None
    if geared is not None:  # a shaft's speed named as n/30 is no part of a formula for a stroke
        return found._replace(factors=geared, ratios=(*found.ratios, 1 / 30))
    if found.dimension != PLAIN or found.pi or len(found.factors) + len(found.ratios) > 1:
        return found
    if any(_near(found.value, constant) for constant in CONSTANTS):
        return found
    return Quantity(found.value, ratios=(abs(found.value),))
