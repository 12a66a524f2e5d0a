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
USUAL_TRAVEL = 0.2  # of the mechanism's size: how far a sliding input is taken where nothing stops it


class Range(NamedTuple):
    low: float
    high: float
    drawn_in: bool = False  # an end touched a limit, and was moved off it


def safe_range(mechanism: Mechanism) -> tuple[float, float]:
    """A stretch about the working position that keeps clear of where the input stops."""
    return branch(mechanism).clear_range(math.pi if mechanism.turns else USUAL_TRAVEL * mechanism.size)


def _slack(mechanism: Mechanism, reach: float) -> tuple[float, float]:
    """How far inside a limit, and how far outside it, an end still touches it."""
    share = ROUGH_SHARE * reach
    if mechanism.turns:
        return min(PRINTED_ANGLE, share), ROUGH_ANGLE
    return min(PRINTED_LENGTH, share), max(PRINTED_LENGTH, share)


def _meanings(mechanism: Mechanism, ends: tuple[float, float]) -> list[tuple[float, float]]:
    """The stretches that two ends may stand for, the plainer first."""
    found = [(min(ends), max(ends))]
    if mechanism.turns:
        # [330, 30] may mean the way through zero.
        found.append((max(ends), min(ends) + math.tau))
    return found


def _between_limits(mechanism: Mechanism, first: float, last: float) -> Range | None:
    """None if the input cannot go through this stretch."""
    path = branch(mechanism)
    low, high = path.limits
    inside, outside = _slack(mechanism, high - low)
    if mechanism.turns:
        whole_turns = math.ceil((low - outside - first) / math.tau) * math.tau
        first, last = first + whole_turns, last + whole_turns
    if first < low - outside or last > high + outside:
        return None
    inner_low, inner_high = path.clear_range(clearance=DRAWN_IN)
    start = inner_low if first < low + inside else first
    end = inner_high if last > high - inside else last
    if start >= end:
        return None
    return Range(start, end, drawn_in=(start, end) != (first, last))


def within_reach(mechanism: Mechanism, ends: tuple[float, float], unit: float = 1e-3) -> Range:
    """`unit` is the length, in metres, in which a refusal is told."""
    path, length = branch(mechanism), abs(ends[0] - ends[1])
    if length == 0 or (mechanism.turns and length > 2 * math.tau):
        raise MechanismError(
            "the ends of `range` must differ, and by no more than two turns",
            "концы `range` должны различаться, и не более чем на два оборота",
            ("cycle", "range"),
        )
    if path.turns_fully:
        return Range(min(ends), max(ends))
    for first, last in _meanings(mechanism, ends):
        if found := _between_limits(mechanism, first, last):
            return found
    raise path.reach_error(unit)
