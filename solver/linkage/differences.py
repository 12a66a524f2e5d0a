"""Why a diagram differs much from the plans at a position."""

from enum import Enum
from typing import NamedTuple

import numpy as np

from .cycle_analysis import CycleAnalysis
from .differentiation import TOLERATED

SAMPLES_IN_STEP = 60  # enough to find the height of a peak to a few figures
SMALL_VALUE = 1 / 3  # of the largest value
SMALL_MISS = 0.05  # of the largest value: what a ruler would be allowed there
PRONOUNCED = 0.1  # of a peak's greater side: with a lesser side lower than this, the curve only levels off


class Cause(Enum):
    SMALL = "small"  # the miss is slight, but so is the value that it is divided by
    PEAK = "peak"  # the curve turns back within a step of the position
    BEND = "bend"  # its slope changes much within a step of the position


class Difference(NamedTuple):
    label: str
    cause: Cause
    value: float  # by the plan
    miss: float  # the size of the diagram's error
    largest: float  # of the sizes at all the positions
    course: tuple[float, float, float]  # a step before, at the peak or else at the position, and a step after


class Miss(NamedTuple):
    order: int
    label: str
    by_diagram: float
    by_plan: float
    largest: float

    @property
    def share(self) -> float:
        return abs(self.by_diagram - self.by_plan) / self.largest


def large_differences(solved: CycleAnalysis, order: int) -> list[Difference]:
    """Those beyond what is tolerated, in the order of the positions."""
    readings, found = solved.readings(order), []
    largest = max(abs(reading.by_plan) for reading in readings)
    exact = solved.cycle.motion(np.linspace(0, 1, solved.cycle.steps * SAMPLES_IN_STEP + 1))[order]
    for (label, share), reading in zip(solved.shares.items(), readings):
        if reading.by_diagram is None or reading.near_zero:
            continue
        value, error = reading.by_plan, reading.by_diagram - reading.by_plan
        if abs(error) <= TOLERATED * abs(value):
            continue
        near = solved.cycle.clean(order, _within_a_step(exact, share, solved.cycle.closed))
        peak = _peak(near, error)
        cause = Cause.BEND if peak is None else Cause.PEAK
        if abs(value) < SMALL_VALUE * largest and abs(error) < SMALL_MISS * largest:
            cause = Cause.SMALL
        course = float(near[0]), value if peak is None else peak, float(near[-1])
        found.append(Difference(label, cause, value=value, miss=abs(error), largest=largest, course=course))
    return found


def _within_a_step(exact: np.ndarray, share: float, closed: bool) -> np.ndarray:
    last = len(exact) - 1
    indices = round(share * last) + np.arange(-SAMPLES_IN_STEP, SAMPLES_IN_STEP + 1)
    return exact[indices % last] if closed else exact[indices[(indices >= 0) & (indices <= last)]]


def _peak(near: np.ndarray, error: float) -> float | None:
    """The crest that a diagram which lies too low has cut off, or the trough under one that lies too high."""
    index = int(np.argmax(near) if error < 0 else np.argmin(near))
    lesser, greater = sorted(abs(near[[0, -1]] - near[index]))
    return float(near[index]) if lesser > PRONOUNCED * greater else None


def worst_miss(solved: CycleAnalysis) -> Miss | None:
    """The greatest error of a diagram against the greatest value of its quantity, where the diagram reaches."""
    misses = []
    for order in (1, 2):
        readings = dict(zip(solved.shares, solved.readings(order)))
        drawn = {label: own.by_diagram for label, own in readings.items() if own.by_diagram is not None}
        if largest := max((abs(readings[label].by_plan) for label in drawn), default=0.0):
            misses += [Miss(order, label, drawn[label], readings[label].by_plan, largest) for label in drawn]
    return max(misses, key=lambda miss: round(miss.share, 9), default=None)
