"""The ids of the sheet's drawings, and the names of their coefficients in `Sheet.scales`.

Groups count from 1, in the order of the work. The scheme has "l", the acceleration plan "a", and the lever "v".
"""

from typing import NamedTuple


class Named(NamedTuple):
    view: str
    scale: str


LEVER = Named("lever", "v")


def of_group(number: int) -> Named:
    return Named(f"groups-{number}", f"l{number}")


def of_plan(number: int, index: int = 0) -> Named:
    """`index` counts from 0 among the plans of one group."""
    tail = f"{number}-{index + 1}" if index else str(number)
    return Named(f"force-plans-{tail}", f"F{tail}")
