"""Scale coefficients."""

import math
from collections.abc import Sequence

SERIES = ("1", "1.25", "1.6", "2", "2.5", "3", "4", "5", "6", "8")  # close enough for a view to fill its room
BETWEEN = ("1.1", "1.4", "1.8", "2.2", "3.5", "4.5", "7", "9")  # less round: for a view that just misses the next step


def standard(low: float, high: float, steps: Sequence[str] = SERIES) -> list[float]:
    """The coefficients of the series between these, in rising order."""
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    series = [float(f"{digits}e{power}") for power in powers for digits in steps]
    return [mu for mu in series if low <= mu <= high]


def fitting(value: float, length: float) -> float:
    """The finest coefficient at which the value is drawn no longer than this."""
    least = (value or length) / length * (1 - 1e-9)
    return standard(least, 10 * least)[0]
