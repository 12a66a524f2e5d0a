"""The part of the input's motion that a cycle covers, kept clear of where the input stops."""

import math
from typing import NamedTuple

from solver.errors import MechanismError

from .branch import branch
from .mechanism import Mechanism

# Speeds grow without bound toward a limit; this share of the reach leaves them fit to draw.
DRAWN_IN = 0.03
# An end touches a limit if it is the limit rounded: inward as a message prints it, outward as a person would.
PRINTED_ANGLE, PRINTED_LENGTH = math.radians(0.05), 0.05e-3
ROUGH_ANGLE, ROUGH_SHARE = math.radians(0.5), 0.01


class Range(NamedTuple):
    low: float
    high: float
    drawn_in: bool = False  # an end touched a limit, and was moved off it


def safe_range(mechanism: Mechanism) -> tuple[float, float]:
    """A stretch about the working position that keeps clear of where the input stops."""
    return branch(mechanism).clear_range(math.pi if mechanism.turns else 0.2 * mechanism.size)


def _slack(mechanism: Mechanism, reach: float) -> tuple[float, float]:
    """How far inside a limit, and how far outside it, an end still touches it."""
    share = ROUGH_SHARE * reach
    if mechanism.turns:
        return min(PRINTED_ANGLE, share), ROUGH_ANGLE
    return min(PRINTED_LENGTH, share), max(PRINTED_LENGTH, share)


def within_reach(mechanism: Mechanism, ends: tuple[float, float], unit: float = 1e-3) -> Range:
    """`unit` is the length, in metres, in which a refusal is told."""
    path, (a, b) = branch(mechanism), ends
    if a == b or mechanism.turns and abs(a - b) > 2 * math.tau:
        raise MechanismError(
            "the ends of `range` must differ, and by no more than two turns",
            "концы `range` должны различаться, и не более чем на два оборота",
            ("cycle", "range"),
        )
    if path.turns_fully:
        return Range(min(ends), max(ends))
    low, high = path.limits
    inside, outside = _slack(mechanism, high - low)
    inner_low, inner_high = path.clear_range(clearance=DRAWN_IN)
    readings = [(min(ends), max(ends))]
    if mechanism.turns:
        # [330, 30] may mean the way through zero.
        readings.append((max(ends), min(ends) + math.tau))
    for first, last in readings:
        shift = math.ceil((low - outside - first) / math.tau) * math.tau if mechanism.turns else 0.0
        first, last = first + shift, last + shift
        if first < low - outside or last > high + outside:
            continue
        start = inner_low if first < low + inside else first
        end = inner_high if last > high - inside else last
        if start < end:
            return Range(start, end, drawn_in=(start, end) != (first, last))
    raise path.reach_error(unit)
