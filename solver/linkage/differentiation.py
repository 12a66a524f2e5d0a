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
    """Cubic pieces, each set by the values and the slopes at its two ends."""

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


def _spline_slopes(widths: np.ndarray, rises: np.ndarray) -> np.ndarray:
    """With which the curvature is continuous at each knot, and the end pieces are parabolas."""
    matrix = (
        np.diag([1, *(2 * (widths[1:] + widths[:-1])), 1])
        + np.diag([1, *widths[:-1]], 1)
        + np.diag([*widths[1:], 1], -1)
    )
    right = [2 * rises[0], *(3 * (widths[1:] * rises[:-1] + widths[:-1] * rises[1:])), 2 * rises[-1]]
    return np.linalg.solve(matrix, right)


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
    widths = np.diff(xs)
    rises = np.diff(ys) / widths
    slopes = _spline_slopes(widths, rises)
    if (crowding & ~passed_by).any():
        slopes = _without_swings(slopes, rises)
    return Curve(x, y, Spline(xs, ys, slopes))


def _once_round(cycle: Cycle, x: np.ndarray, y: np.ndarray) -> Curve:
    """The line through these points, of which the last repeats the first if the cycle is closed."""
    if cycle.closed:
        x, y = x[:-1], y[:-1]
    return smooth(x, y, cycle.closed)


def _by_tangents(cycle: Cycle) -> tuple[Curve, Curve, Curve]:
    # An extreme between two steps has its tangent too.
    extremes = [share for label, share in cycle.numbered().items() if not label.isdigit()]
    nodes = np.union1d(np.linspace(0, 1, cycle.steps + 1), extremes)
    s, v, a = cycle.motion(nodes)
    displacement = Curve(nodes, s, Spline(nodes, s, v * cycle.period))
    velocity = Curve(nodes, v, Spline(nodes, v, a * cycle.period))
    return displacement, velocity, _once_round(cycle, nodes, a)


def _chord_slopes(cycle: Cycle, curve: Curve) -> tuple[np.ndarray, np.ndarray]:
    """The middle of each interval, and the slope in time of the chord over it."""
    return (curve.x[:-1] + curve.x[1:]) / 2, np.diff(curve.y) * cycle.steps / cycle.period


def _by_chords(cycle: Cycle) -> tuple[Curve, Curve, Curve]:
    nodes = np.linspace(0, 1, cycle.steps + 1)
    s, v, _ = cycle.motion(nodes)
    displacement = Curve(nodes, s, Spline(nodes, s, v * cycle.period))
    # Anyone who draws the velocity knows that it is zero at the extreme positions.
    velocity = smooth(*_chord_slopes(cycle, displacement), cycle.closed, zeros=cycle.rests)
    return displacement, velocity, _once_round(cycle, *_chord_slopes(cycle, velocity))


def differentiate(cycle: Cycle, method: str) -> tuple[Curve, Curve, Curve]:
    """Displacement, velocity and acceleration."""
    return _by_tangents(cycle) if method == "tangents" else _by_chords(cycle)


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
