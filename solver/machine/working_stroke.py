"""Whether the stroke that a cycle calls its first is the machine's working stroke."""

import numpy as np

from solver.linkage.cycle import Cycle

from .strokes import load_readings

SAMPLES = 60  # over a stroke
PLAINLY_MORE = 1.1  # times the other stroke's work: less could be the error of sampling


def _work(cycle: Cycle, name: str, begins: float, length: float) -> float:
    """The area under a load's diagram, over this share of the cycle."""
    drive = cycle.drive(begins + length * (np.arange(SAMPLES) + 0.5) / SAMPLES)
    s, values = np.array(load_readings(cycle.mechanism, name, drive)).T
    return float(abs(values[1:] * np.diff(s)).sum())


def is_first_stroke_working(cycle: Cycle) -> bool:
    """A load on the output tells, if it does more on one stroke; otherwise the slower stroke is the working one."""
    mechanism, ratio = cycle.mechanism, cycle.time_ratio
    if ratio is None or mechanism.cycle_turns > 1:  # of four strokes, no two alike are both working ones
        return False
    loads = [name for name, load in mechanism.loads.items() if load.strokes and load.link == cycle.output.link]
    begins, length = cycle.extremes[0], ratio / (1 + ratio)
    first = sum(_work(cycle, name, begins, length) for name in loads)
    second = sum(_work(cycle, name, begins + length, 1 - length) for name in loads)
    if max(first, second) > PLAINLY_MORE * min(first, second):
        return first > second
    return not cycle.has_equal_strokes
