"""Graphical differentiation in numbers: what chords or tangents make of the output's displacement."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .cycle import Cycle

CROWDING = 0.2  # of a step: a line made to pass through two points this near would swing
SLIGHT = 0.1  # of the tallest ordinate: a crowding point below this is passed by, too closely to show
TOLERATED = 0.1  # the discrepancy beyond which chords are too coarse for a motion
FINER = (12, 18, 24, 36, 48, 72)  # the usual numbers of positions


class Spline(NamedTuple):
    x: np.ndarray
    y: np.ndarray
    slopes: np.ndarray

    def at(self, x: np.ndarray) -> np.ndarray:
        i = np.clip(np.searchsorted(self.x, x) - 1, 0, len(self.x) - 2)
        width = self.x[i + 1] - self.x[i]
        t = (x - self.x[i]) / width
        return (
            self.y[i]
            + (self.y[i + 1] - self.y[i]) * t * t * (3 - 2 * t)
            + width * t * (1 - t) * (self.slopes[i] * (1 - t) - self.slopes[i + 1] * t)
        )


class Curve(NamedTuple):
    """Constructed points over shares of the cycle, and the smooth line that is drawn through them."""

    x: np.ndarray
    y: np.ndarray
    line: Spline


def _without_swings(slopes: np.ndarray, rises: np.ndarray) -> np.ndarray:
    """Slopes with which each piece stays between its ends: level at a turn, and at most thrice the gentler chord's."""
    before, after = np.append(rises[0], rises), np.append(rises, rises[-1])
    steepest = 3 * np.minimum(abs(before), abs(after))
    return np.where(before * after > 0, np.sign(after) * np.minimum(abs(slopes), steepest), 0.0)


def smooth(x: np.ndarray, y: np.ndarray, closed: bool, zeros: Sequence[float] = ()) -> Curve:
    """A cubic spline through the points and through `zeros`.

    A closed curve is carried a step past each end of the cycle.
    """
    zeros = [zero for zero in zeros if closed or x[0] <= zero <= x[-1]]
    crowding = np.zeros(len(x), bool)
    for zero in zeros:
        crowding |= abs(x - zero) <= CROWDING * (x[1] - x[0])
    passed_by = crowding & (abs(y) < SLIGHT * abs(y).max())
    knots = dict(zip(x[~passed_by].tolist(), y[~passed_by].tolist()))
    knots |= dict.fromkeys(zeros, 0.0)
    xs, ys = np.array(sorted(knots.items())).T
    if closed:
        x, y = np.concatenate([x[-1:] - 1, x, x[:1] + 1]), np.concatenate([y[-1:], y, y[:1]])
        xs, ys = np.concatenate([xs - 1, xs, xs + 1]), np.tile(ys, 3)
    widths, rises = np.diff(xs), np.diff(ys) / np.diff(xs)
    matrix = (
        np.diag([1, *(2 * (widths[1:] + widths[:-1])), 1])
        + np.diag([1, *widths[:-1]], 1)
        + np.diag([*widths[1:], 1], -1)
    )
    right = [2 * rises[0], *(3 * (widths[1:] * rises[:-1] + widths[:-1] * rises[1:])), 2 * rises[-1]]
    slopes: np.ndarray = np.linalg.solve(matrix, right)
    if (crowding & ~passed_by).any():
        slopes = _without_swings(slopes, rises)
    return Curve(x, y, Spline(xs, ys, slopes))


def differentiate(cycle: Cycle, method: str) -> tuple[Curve, Curve, Curve]:
    """Displacement, velocity and acceleration. A chord's slope belongs to the middle of its interval."""
    nodes = np.linspace(0, 1, cycle.steps + 1)
    if method == "tangents":
        # An extreme between two steps has its tangent too.
        nodes = np.union1d(nodes, [share for label, share in cycle.numbered().items() if not label.isdigit()])
    s, v, a = cycle.motion(nodes)
    period, once = cycle.period, slice(-1 if cycle.closed else None)
    displacement = Curve(nodes, s, Spline(nodes, s, v * period))
    if method == "tangents":
        return displacement, Curve(nodes, v, Spline(nodes, v, a * period)), smooth(nodes[once], a[once], cycle.closed)
    # Anyone who draws the velocity knows that it is zero at the extreme positions.
    velocity = smooth((nodes[:-1] + nodes[1:]) / 2, np.diff(s) * cycle.steps / period, cycle.closed, cycle.rests)
    middles, gains = (velocity.x[:-1] + velocity.x[1:]) / 2, np.diff(velocity.y) * cycle.steps / period
    return displacement, velocity, smooth(middles[once], gains[once], cycle.closed)


def readings(curve: Curve, shares: np.ndarray) -> np.ndarray:
    """The drawn line's ordinates; NaN where it does not reach."""
    reached = (curve.x[0] - 1e-9 <= shares) & (shares <= curve.x[-1] + 1e-9)
    return np.where(reached, curve.line.at(shares), np.nan)


def discrepancy(cycle: Cycle, method: str) -> float:
    """The most by which a diagram misses the exact value at a position, as a share of the largest such value."""
    shares = np.array(list(cycle.numbered().values()))
    curves, motion, worst = differentiate(cycle, method), cycle.motion(shares), 0.0
    for order in (1, 2):
        drawn = readings(curves[order], shares)
        # The ends of a range, which chords do not reach, may hold values far above the rest.
        reached = ~np.isnan(drawn)
        exact = cycle.clean(order, motion[order])[reached]
        if largest := abs(exact).max():
            worst = max(worst, float(abs(drawn[reached] - exact).max() / largest))
    return worst


def enough_positions(cycle: Cycle, labels: Collection[str]) -> int | None:
    """The fewest, above the cycle's own, with which chords are fine enough and these positions still exist."""
    for steps in FINER:
        finer = replace(cycle, steps=steps)
        if steps > cycle.steps and set(labels) <= set(finer.numbered()) and discrepancy(finer, "chords") <= TOLERATED:
            return steps
    return None
