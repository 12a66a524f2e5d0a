"""A number with its units, and with what its formula has multiplied it by."""

import math
from typing import NamedTuple

from .units import PLAIN, Powers, Unit


class Quantity(NamedTuple):
    value: float  # in SI if it has powers; if not, in whatever unit its key takes
    powers: Powers = PLAIN
    pi: float = 0  # the power of π in it, which tells radians from degrees
    written: tuple[tuple[Unit, float], ...] = ()  # the units that it was given in, each with its power
    factors: tuple[float, ...] = ()  # the numbers typed in its formula; a divisor is kept as its inverse
    ratios: tuple[float, ...] = ()  # likewise, the plain numbers that came from [given]


MOST_FACTORS = 12  # more than any real formula has; names built on names would double them without end


def measured(value: float, unit: Unit) -> Quantity:
    return Quantity(value * unit.size, unit.powers, written=((unit, 1),))


def merged(*written: tuple[Unit, float]) -> tuple[tuple[Unit, float], ...]:
    total: dict[Unit, float] = {}
    for unit, power in written:
        total[unit] = total.get(unit, 0) + power
    return tuple((unit, power) for unit, power in total.items() if power)


def times(a: Quantity, b: Quantity, sign: int = 1) -> Quantity:
    value = a.value * b.value if sign > 0 else a.value / b.value
    b = raised(b, sign)
    x, y, z = (p + q for p, q in zip(a.powers, b.powers))
    return Quantity(
        value=value,
        powers=(x, y, z),
        pi=a.pi + b.pi,
        written=merged(*a.written, *b.written),
        factors=(a.factors + b.factors)[:MOST_FACTORS],
        ratios=(a.ratios + b.ratios)[:MOST_FACTORS],
    )


def raised(a: Quantity, power: float) -> Quantity:
    x, y, z = (p * power for p in a.powers)
    return Quantity(
        value=math.pow(a.value, power),
        powers=(x, y, z),
        pi=a.pi * power,
        written=merged(*((unit, own * power) for unit, own in a.written)),
        factors=tuple(factor**power for factor in a.factors if factor),
        ratios=tuple(ratio**power for ratio in a.ratios if ratio),
    )
