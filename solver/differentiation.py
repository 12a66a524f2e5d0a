"""Graphical differentiation in numbers: what chords or tangents make of the output's displacement."""

from typing import NamedTuple

import numpy as np

from .cycle import Cycle


class Curve(NamedTuple):
    """Points over shares of the cycle, with the slopes of the smooth line that is drawn through them."""

    x: np.ndarray
    y: np.ndarray
    slopes: np.ndarray

    def at(self, x: np.ndarray) -> np.ndarray:
        i = np.clip(np.searchsorted(self.x, x) - 1, 0, len(self.x) - 2)
        width = self.x[i + 1] - self.x[i]
        t = (x - self.x[i]) / width
        return (self.y[i] + (self.y[i + 1] - self.y[i]) * t * t * (3 - 2 * t)
                + width * t * (1 - t) * (self.slopes[i] * (1 - t) - self.slopes[i + 1] * t))


def smooth(x: np.ndarray, y: np.ndarray, closed: bool) -> Curve:
    """The cubic spline through evenly spaced points. A closed one is carried a step past each end of the cycle."""
    count, step = len(x), x[1] - x[0]
    matrix = 4 * np.eye(count) + np.roll(np.eye(count), 1, 0) + np.roll(np.eye(count), -1, 0)
    right = 3 * (np.roll(y, -1) - np.roll(y, 1)) / step
    if closed:
        around = np.arange(-1, count + 1)
        return Curve(x[0] + step * around, y[around % count], np.linalg.solve(matrix, right)[around % count])
    matrix[[0, -1]] = 0
    matrix[0, :2] = matrix[-1, -2:] = 1
    right[[0, -1]] = 2 * np.diff(y)[[0, -1]] / step
    return Curve(x, y, np.linalg.solve(matrix, right))


def differentiate(cycle: Cycle, method: str) -> tuple[Curve, Curve, Curve]:
    """Displacement, velocity and acceleration. A chord's slope belongs to the middle of its interval."""
    nodes = np.linspace(0, 1, cycle.steps + 1)
    s, v, a = cycle.motion(nodes)
    period, once = cycle.period, slice(-1 if cycle.closed else None)
    if method == "tangents":
        return Curve(nodes, s, v * period), Curve(nodes, v, a * period), smooth(nodes[once], a[once], cycle.closed)
    velocity = smooth((nodes[:-1] + nodes[1:]) / 2, np.diff(s) * cycle.steps / period, cycle.closed)
    middles, gains = (velocity.x[:-1] + velocity.x[1:]) / 2, np.diff(velocity.y) * cycle.steps / period
    return Curve(nodes, s, v * period), velocity, smooth(middles[once], gains[once], cycle.closed)
