"""The motion as a loop of poses at even times, for a moving picture."""

import math
from collections.abc import Sequence

import numpy as np

from .analysis import PositionAnalysis
from .bodies import Pose, State
from .cycle import turn_of
from .known_speed import input_rates
from .mechanism import Mechanism
from .motion import poses
from .terms import Site


def _speed(mechanism: Mechanism) -> float:
    """An input that stands still is set going, or there would be nothing to show."""
    return input_rates(mechanism)[0] or 1.0


def full_turn(mechanism: Mechanism, count: int) -> list[Pose]:
    """`count` frames from the working position, and one more that closes the loop."""
    speed = _speed(mechanism)
    span = math.copysign(turn_of(mechanism), speed)
    return poses(mechanism, mechanism.drive.position + span * np.linspace(0, 1, count + 1), speed, 0.0)


def to_and_fro(mechanism: Mechanism, ends: tuple[float, float], count: int) -> list[Pose]:
    """`count` frames between two positions of the input and back, and one more that closes the loop."""
    speed = _speed(mechanism)
    way = np.linspace(*ends, count // 2)
    if speed < 0:
        way = way[::-1]
    there = poses(mechanism, way, speed, 0.0)
    back = poses(mechanism, way[::-1].copy(), -speed, 0.0)
    return [*there, *back, there[0]]


def _state(pose: Pose, site: Site) -> State:
    point = pose.points[site.point]
    if site.link is None:
        return point
    return pose.bodies[site.link].under(point.r)


def tips(analysis: PositionAnalysis, frames: Sequence[Pose], quantity: str) -> dict[Site, np.ndarray]:
    """A plan's vectors in each frame: of the named points, and of the points of slotted links under their blocks."""
    return {
        site: np.array([getattr(_state(pose, site), quantity) for pose in frames], complex)
        for site in analysis.moving_sites
        if site.point in analysis.mechanism.owners
    }
