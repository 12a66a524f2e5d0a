"""A number with its units, and with what its formula has multiplied it by."""

import math
from typing import NamedTuple

from .units import PLAIN, Dimension, Unit


class Quantity(NamedTuple):
    value: float  # in SI if it has a dimension; if not, in whatever unit its key takes
    dimension: Dimension = PLAIN
    pi: float = 0  # the power of π in it, which tells radians from degrees
    written: tuple[tuple[Unit, float], ...] = ()  # the units that it was given in, each with its power
    factors: tuple[float, ...] = ()  # the numbers typed in its formula; a divisor is kept as its inverse
    ratios: tuple[float, ...] = ()  # likewise, the plain numbers that came from [given]


MOST_FACTORS = 12  # more than any real formula has; names built on names would double them without end


def measured(value: float, unit: Unit) -> Quantity:
    return Quantity(value * unit.size, unit.dimension, written=((unit, 1),))


def merged(*written: tuple[Unit, float]) -> tuple[tuple[Unit, float], ...]:
    total: dict[Unit, float] = {}
    for unit, power in written:
        total[unit] = total.get(unit, 0) + power
    return tuple((unit, power) for unit, power in total.items() if power)


def times(a: Quantity, b: Quantity, sign: int = 1) -> Quantity:
    value = a.value * b.value if sign > 0 else a.value / b.value
    b = raised(b, sign)
    return Quantity(
        value=value,
        dimension=a.dimension.times(b.dimension),
        pi=a.pi + b.pi,
        written=merged(*a.written, *b.written),
        factors=(a.factors + b.factors)[:MOST_FACTORS],
        ratios=(a.ratios + b.ratios)[:MOST_FACTORS],
    )


def raised(a: Quantity, power: float) -> Quantity:
    return Quantity(
        value=math.pow(a.value, power),
        dimension=a.dimension.raised(power),
        pi=a.pi * power,
        written=merged(*((unit, own * power) for unit, own in a.written)),
        factors=tuple(factor**power for factor in a.factors if factor),
        ratios=tuple(ratio**power for ratio in a.ratios if ratio),
    )
