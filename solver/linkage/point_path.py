"""The distance that a point has gone along its own path."""

import numpy as np

from .bodies import State, dot
from .mechanism import Mechanism
from .motion import sweep

AT_REST = 1e-7  # of the point's greatest speed: below this, its velocity has no direction
RETRACED = 1e-3  # of the path's length: a point that ends this near to zero has come back the way that it went


def _state(mechanism: Mechanism, point: str, positions: np.ndarray, speed: float) -> State:
    return State(*(np.broadcast_to(x, len(positions)) for x in sweep(mechanism, positions, speed, 0.0).points[point]))


def _headings(state: State, least_speed: float) -> np.ndarray:
    """Unit vectors along the path, either way. A point at rest sets off along its acceleration."""
    vectors = np.where(abs(state.v) > least_speed, state.v, state.a)
    return np.exp(1j * np.angle(vectors))


def _senses(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.where(dot(first, second) < 0, -1.0, 1.0)


class PointPath:
    """Measured at equal steps of the input. The distance falls again where the point goes back along its path."""

    def __init__(self, mechanism: Mechanism, point: str, positions: np.ndarray, closed: bool) -> None:
        self.mechanism, self.point, self.closed = mechanism, point, closed
        self.positions = np.sort(positions)
        self.step = float(self.positions[1] - self.positions[0])
        self.nodes = _state(mechanism, point, self.positions, 1.0)
        self.least_speed = AT_REST * float(abs(self.nodes.v).max())
        headings = _headings(self.nodes, self.least_speed)
        self.tangents = headings * np.cumprod([1.0, *_senses(headings[:-1], headings[1:])])
        self.distances = self._distances(self.tangents)
        onward = self._distances(headings)
        # A loop may have cusps, past which the point still goes on.
        self.is_loop = closed and abs(self.distances[-1]) > RETRACED * onward[-1]
        if self.is_loop:
            self.tangents, self.distances = headings, onward

    def _distances(self, tangents: np.ndarray) -> np.ndarray:
        """By the trapezoid rule, corrected by the slopes at both ends of each step."""
        v, a = dot(tangents, self.nodes.v), dot(tangents, self.nodes.a)
        pieces = self.step * (v[:-1] + v[1:]) / 2 + self.step**2 * (a[:-1] - a[1:]) / 12
        return np.cumsum([0.0, *pieces])

    def coordinate(self, positions: np.ndarray, speed: float) -> State:
        """The distance, the speed along the path and the tangential acceleration, from the nearest measured step."""
        count = len(self.positions) - 1
        steps = np.rint((positions - self.positions[0]) / self.step).astype(int)
        laps, nearest = np.divmod(steps, count) if self.closed else (0 * steps, np.clip(steps, 0, count))
        state = _state(self.mechanism, self.point, positions, 1.0)
        tangents = _headings(state, self.least_speed)
        if not self.is_loop:
            tangents = tangents * _senses(tangents, self.tangents[nearest])
        beyond = dot((tangents + self.tangents[nearest]) / 2, state.r - self.nodes.r[nearest])
        lap = self.distances[-1] if self.is_loop else 0.0
        distance = laps * lap + self.distances[nearest] + beyond
        return State(distance, dot(tangents, state.v) * speed, dot(tangents, state.a) * speed**2)
