"""A mechanism's cycle, worked through: the numbers that every view of the cycle starts from."""

import math
from collections.abc import Iterable
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from .analysis import PositionAnalysis
from .bodies import Pose, State
from .cycle import Cycle
from .differentiation import Curve, differentiate, readings
from .motion import poses, sweep
from .terms import Site

FINE = np.linspace(0, 1, 181)  # shares of the cycle, close enough for a path or a diagram to look smooth
NEAR_ZERO = 0.05  # of the median over the positions, which one large value does not move
SAME_POSITION = 1e-6  # of the cycle
NEARLY_AT_REST = 0.1  # of the output's greatest speed


class Reading(NamedTuple):
    """The output's velocity or acceleration at one position, found in two ways."""

    by_plan: float
    by_diagram: float | None  # None where the diagram does not reach
    near_zero: bool  # the plan gives next to nothing, so a relative difference means nothing


class CycleAnalysis:
    """`method` is "chords" or "tangents". An `order` is 0 for displacement, 1 for velocity, 2 for acceleration."""

    def __init__(self, cycle: Cycle, method: str) -> None:
        self.cycle, self.method, self.mechanism = cycle, method, cycle.mechanism
        self.shares = cycle.numbered()
        self._share_array = np.array(list(self.shares.values()))
        self.input_positions = cycle.drive(self._share_array)
        self.poses = dict(zip(self.shares, poses(self.mechanism, self.input_positions, cycle.speed, 0.0)))
        self.exact: State = cycle.motion(self._share_array)

    @cached_property
    def fine(self) -> Pose:
        """In arrays over small steps, for paths."""
        return sweep(self.mechanism, self.cycle.drive(FINE), self.cycle.speed, 0.0)

    def fine_velocities(self, point: str) -> np.ndarray:
        return np.broadcast_to(self.fine.points[point].v, len(FINE))

    @cached_property
    def curves(self) -> tuple[Curve, Curve, Curve]:
        return differentiate(self.cycle, self.method)

    def graph(self, order: int) -> tuple[np.ndarray, np.ndarray]:
        """The shares and the values along a diagram's line."""
        # The displacement is plotted from the positions; the others run through constructed points.
        if order == 0:
            return FINE, self.cycle.motion(FINE).r
        curve = self.curves[order]
        shares = FINE if self.cycle.closed else np.linspace(curve.x[0], curve.x[-1], len(FINE))
        return shares, curve.line.at(shares)

    @property
    def displacements(self) -> list[float]:
        return self.cycle.clean(0, self.exact.r).tolist()

    def readings(self, order: int) -> list[Reading]:
        """One for each position."""
        exact = self.cycle.clean(order, self.exact[order])
        ordinates = readings(self.curves[order], self._share_array)
        least = NEAR_ZERO * float(np.median(abs(exact)))
        found = []
        for value, ordinate in zip(exact.tolist(), ordinates.tolist()):
            drawn = None if math.isnan(ordinate) else float(self.cycle.clean(order, ordinate))
            found.append(Reading(by_plan=value, by_diagram=drawn, near_zero=abs(value) <= least))
        return found

    @cached_property
    def _positions(self) -> list[PositionAnalysis]:
        return [PositionAnalysis(pose) for pose in self.poses.values()]

    def speeds(self, site: Site) -> list[float]:
        """A point's speed at each position."""
        return [
            abs(position.vector("v", site)) if site in position.construction.states else 0.0
            for position in self._positions
        ]

    def angular_velocities(self, link: int) -> list[float]:
        return [position.rate("ω", link) for position in self._positions]

    def stroke_ends(self) -> tuple[Pose, Pose]:
        """Where the output's displacement is least, and where it is greatest."""
        found = list(self.poses.values())
        return found[int(np.argmin(self.exact.r))], found[int(np.argmax(self.exact.r))]

    def input_at(self, label: str) -> float:
        return self.cycle.start + self.cycle.span * self.shares[label]

    def _gap(self, label: str, share: float) -> float:
        """How much of the cycle lies between them, by the shorter way."""
        gap = self.shares[label] - share
        if self.cycle.closed:
            gap = (gap + 0.5) % 1 - 0.5
        return round(abs(gap), 9)

    @property
    def extreme_labels(self) -> list[str]:
        """In a closed cycle, where the first stroke begins and where it ends."""
        return [min(self.shares, key=partial(self._gap, share=share)) for share in self.cycle.extremes]

    @property
    def _working_share(self) -> float:
        cycle = self.cycle
        share = (self.mechanism.drive.position - cycle.start) / cycle.span
        return share % 1 if cycle.closed else share

    def nearest_to_working(self, labels: Iterable[str]) -> str:
        """Of these positions, the nearest to the one at which the mechanism is stated."""
        return min(labels, key=partial(self._gap, share=self._working_share))

    def around_working(self) -> list[str]:
        """The position at which the mechanism is stated, or the two on either side of it; none outside a range."""
        here, nearest = self._working_share, self.nearest_to_working(self.shares)
        if self._gap(nearest, here) < SAME_POSITION:
            return [nearest]
        if not 0 < here < 1:
            return []
        labels = list(self.shares)
        passed = sum(share < here for share in self.shares.values())
        return [labels[passed - 1], labels[passed % len(labels)]]

    def opposite(self, label: str) -> str:
        """The step half a cycle away, or a sixth of a cycle further if the output all but rests there."""
        steps, speeds = self.cycle.steps, abs(self.exact.v)
        found = self.cycle.steps_to(label) + steps // 2
        if speeds[list(self.shares).index(self.cycle.label(found % steps))] < NEARLY_AT_REST * speeds.max():
            found += steps // 6
        return self.cycle.label(found % steps)
