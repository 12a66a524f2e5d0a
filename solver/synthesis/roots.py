"""The root of a few equations that lies nearest to the origin, where the equations may have no value in places."""

import math
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

Equations = Callable[[np.ndarray], np.ndarray | None]  # None where they have no value

EXACT = 1e-11  # a miss at which the search stops
MET = 1e-6  # a miss that still counts as a root: at a kink or a double root the search stalls short of EXACT
NUDGE = 1e-6  # for slopes by differences
FLAT = 2e-5  # a slope below this is the error of those differences
FIRST_REACH, LEAST_REACH = 0.5, 1e-4  # how long a step may be
FARTHEST = 50.0  # beyond this nothing is near the origin
MOST_STEPS = 40  # of one descent
BRISK = 0.3  # while each step leaves less than this share of the miss, the slopes need no fresh differences
SLOW, MOST_SLOW = 0.98, 3  # a descent ends after so many steps that leave more than this share
RINGS = (0.15, 0.3, 0.5, 0.8, 1.5, 3.0)  # distances from the origin at which other starts are tried
MOST_STARTS = 8
SAME_MISS, MOST_REPEATS = 0.02, 2  # descents that keep ending with one miss have found the least
TRIALS_EACH = 60  # for each unknown: no new descent begins after so many
PULLED_IN = 0.5  # a point is in a root's basin if the root's own slopes bring it this much nearer
SAME_ROOT = 1e-3


class Point(NamedTuple):
    x: np.ndarray
    misses: np.ndarray

    @property
    def miss(self) -> float:
        return _length(self.misses)

    @property
    def is_root(self) -> bool:
        return self.miss < MET


def _length(vector: np.ndarray) -> float:
    return float(np.linalg.norm(vector))


def _step(slopes: np.ndarray, misses: np.ndarray, reach: float) -> np.ndarray:
    """Newton's step, damped as Levenberg does until it is within reach."""
    left, sizes, right = np.linalg.svd(slopes)
    sizes = np.where(sizes > FLAT, sizes, 0.0)
    damping = FLAT**4
    while True:
        step = -right.T @ (sizes * (left.T @ misses) / (sizes**2 + damping))
        if _length(step) <= reach:
            return step
        damping = max(1.5 * damping, FLAT**2)


def _directions(count: int) -> list[np.ndarray]:
    """Both ways along each axis, and along the diagonals between neighbouring axes."""
    axes = list(np.eye(count))
    diagonals = [(a + sign * b) / np.sqrt(2) for a, b in zip(axes, axes[1:]) for sign in (1, -1)]
    return [sign * way for way in (*axes, *diagonals) for sign in (1, -1)]


class Search:
    """Bounded by a count of trials, with no chance in it, so every run ends alike."""

    def __init__(self, equations: Equations, count: int) -> None:
        self.equations, self.count = equations, count
        self.trials = 0

    def nearest(self) -> Point | None:
        """The nearest root; failing that, the point that misses least; None if the equations have no value at all."""
        ends: list[Point] = []
        for start in islice(self._starts(), MOST_STARTS):
            end = self._descend(start)
            if end.is_root:
                return self._nearer(end)
            repeats = sum(math.isclose(end.miss, other.miss, rel_tol=SAME_MISS) for other in ends)
            ends.append(end)
            if self._spent or repeats >= MOST_REPEATS:
                break
        return min(ends, key=lambda end: round(end.miss, 4), default=None)

    def slopes(self, point: Point) -> np.ndarray:
        columns = []
        for axis in np.eye(self.count):
            column = np.zeros(self.count)
            for nudge in (NUDGE, -NUDGE):
                if beside := self._at(point.x + nudge * axis):
                    column = (beside.misses - point.misses) / nudge
                    break
            columns.append(column)
        return np.column_stack(columns)

    @property
    def _spent(self) -> bool:
        return self.trials > TRIALS_EACH * self.count

    def _at(self, x: np.ndarray) -> Point | None:
        self.trials += 1
        misses = self.equations(x) if np.abs(x).max() <= FARTHEST else None
        if misses is None or not np.isfinite(misses).all():
            return None
        return Point(x, misses)

    def _starts(self) -> Iterator[Point]:
        """The origin, and then the two most promising points of each ring about it."""
        if origin := self._at(np.zeros(self.count)):
            yield origin
        for radius in RINGS:
            ring = filter(None, (self._at(radius * way) for way in _directions(self.count)))
            yield from sorted(ring, key=lambda point: round(point.miss, 6))[:2]

    def _descend(self, point: Point, known: Point | None = None) -> Point:
        """Downhill to a root, or as far as it goes. It gives up on coming back to the `known` root."""
        reach, slow_steps = FIRST_REACH, 0
        slopes, fresh = self.slopes(point), True
        for _ in range(MOST_STEPS):
            if point.miss < EXACT or slow_steps >= MOST_SLOW:
                break
            step = _step(slopes, point.misses, reach)
            if known and _length(point.x + step - known.x) < max(SAME_ROOT, 0.1 * _length(step)):
                return known
            ahead = self._at(point.x + step)
            if ahead is None or ahead.miss >= point.miss:
                if not fresh:
                    slopes, fresh = self.slopes(point), True
                    continue
                reach = _length(step) / 3
                if reach < min(LEAST_REACH, point.miss) or point.is_root:
                    break
                continue
            left = ahead.miss / point.miss
            if left > SLOW:
                slow_steps += 1
            fresh = left > BRISK
            if fresh:
                slopes = self.slopes(ahead)
            else:  # Broyden's update
                slopes = slopes + np.outer(ahead.misses - point.misses - slopes @ step, step) / (step @ step)
            point, reach = ahead, max(reach, 2 * _length(step))
        return point

    def _nearer(self, root: Point) -> Point:
        """Looks for another root within this one's distance, from each point there that does not lead to it."""
        radius = _length(root.x)
        if radius < SAME_ROOT:
            return root
        slopes, best = self.slopes(root), root
        for way in _directions(self.count)[: 2 * self.count]:
            probe = self._probe(radius * way)
            if probe is None or self._spent:
                continue
            led_to = probe.x + _step(slopes, probe.misses, FARTHEST)
            if _length(led_to - root.x) <= max(SAME_ROOT, PULLED_IN * _length(probe.x - root.x)):
                continue
            other = self._descend(probe, known=root)
            if other.is_root and _length(other.x) < _length(best.x) - SAME_ROOT:
                best = other
        return best

    def _probe(self, x: np.ndarray) -> Point | None:
        return self._at(x) or self._at(x / 2)
