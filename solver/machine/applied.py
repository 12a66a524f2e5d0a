"""What acts on the links besides their pairs: weights, loads and inertia, as numbers or arrays over positions."""

import cmath
from typing import NamedTuple

import numpy as np

from solver.linkage.bodies import Pose, State, Values
from solver.linkage.cycle import NOISE
from solver.linkage.loads import AGAINST, SENSES, Load, Mass

from .statics import AppliedCouple, AppliedForce
from .strokes import strokes_of


class Applied(NamedTuple):
    forces: list[AppliedForce]
    couples: list[AppliedCouple]


def applied_to(pose: Pose, given: State, flywheel: float = 0.0) -> Applied:
    """`given` is the input's motion, with an array of positions. `flywheel` is further inertia on the input."""
    mechanism, found = pose.mechanism, Applied([], [])
    for link in filter(None, mechanism.shapes):
        mass = mechanism.masses.get(link, Mass())
        if mass.mass:
            found.forces.extend(_weight_and_inertia(pose, link, mass.mass))
        inertia = mass.inertia + (flywheel if link == mechanism.drive.link else 0.0)
        if inertia:
            found.couples.append(AppliedCouple("inertia", link, "", -inertia * pose.bodies[link].epsilon))
        for name, load in mechanism.loads.items():
            if load.link == link:
                _add_load(found, pose, given, name)
    return found


def _state(pose: Pose, link: int, point: str | None, local: complex) -> State:
    if point is not None and point in pose.points:
        return pose.points[point]
    return pose.bodies[link].point(local)


def _weight_and_inertia(pose: Pose, link: int, mass: float) -> list[AppliedForce]:
    point, local = pose.mechanism.centre(link)
    centre = _state(pose, link, point, local)
    return [
        AppliedForce("weight", link, "", complex(0, -mass * pose.mechanism.gravity), centre.r, point),
        AppliedForce("inertia", link, "", -mass * centre.a, centre.r, point),
    ]


def _add_load(found: Applied, pose: Pose, given: State, name: str) -> None:
    mechanism = pose.mechanism
    load = mechanism.loads[name]
    size: Values = load.size
    if load.strokes:
        strokes = strokes_of(mechanism, name)
        size = size * strokes.shares(strokes.progress(pose, given.r))
    # Below this, an angular speed is what rounding left of zero.
    still = NOISE * abs(given.v) / (1.0 if mechanism.turns else mechanism.size)
    if load.is_couple:
        sense = _direction(load, pose.bodies[load.link].omega, still)
        found.couples.append(AppliedCouple("load", load.link, name, size * sense))
        return
    point, local = mechanism.point_of(load)
    state = _state(pose, load.link, point, local)
    direction = _direction(load, state.v, still * mechanism.size)
    found.forces.append(AppliedForce("load", load.link, name, size * direction, state.r, point))


def _direction(load: Load, rate: Values, still: Values) -> Values:
    """A force's unit vector, or a moment's sign."""
    if load.direction == AGAINST:
        speed = abs(rate)
        return rate * (-1 / np.where(speed > still, speed, np.inf))
    if load.direction is None or isinstance(load.direction, str):
        return SENSES[load.direction or "ccw"]
    return cmath.rect(1, load.direction)
