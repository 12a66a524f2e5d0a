"""The pressure angle: between the force that drives a link and the way in which the driven point moves."""

import numpy as np

from solver.linkage.bodies import Pose, Values, dot
from solver.linkage.mechanism import Mechanism
from solver.linkage.motion import sweep
from solver.linkage.pairs import Pair, Pin, Roll
from solver.linkage.structure import Group, structure

from .errors import ConditionError


def _joins(pair: Pair, link: int, mechanism: Mechanism) -> bool:
    if isinstance(pair, Pin):
        return link in mechanism.owners[pair.name]
    return link in (pair.link, pair.carrier)


def _driven(mechanism: Mechanism, link: int) -> tuple[Group, Pair, Pair] | None:
    """The link's group, its pair with the frame, and the pair that drives it."""
    group = next((group for group in structure(mechanism).groups if link in group.links), None)
    if group is None or group.driven:
        return None
    pairs = (*group.inner, *(pair for _, pair in group.outer))
    held = [pair for pair in group.anchors(link) if _joins(pair, 0, mechanism)]
    driving = [pair for pair in group.inner if _joins(pair, link, mechanism)]
    if len(held) != 1 or len(driving) != 1 or any(isinstance(pair, Roll) for pair in pairs):
        return None
    return group, held[0], driving[0]


def _wrench(force: Values, at: Values, count: int) -> np.ndarray:
    """A force's two parts and its moment about the origin, a row for each position."""
    parts = (np.real(force), np.imag(force), dot(1j * at, force))
    return np.column_stack([np.broadcast_to(part, count) for part in parts])


def _reactions(pose: Pose, pair: Pair, count: int) -> np.ndarray:
    """The two wrenches that a pair can pass: of shape (positions, 3, 2)."""
    if isinstance(pair, Pin):
        at = pose.points[pair.name].r
        return np.stack([_wrench(1 + 0j, at, count), _wrench(1j, at, count)], axis=-1)
    start, axis = pose.line(pair)
    couple = np.broadcast_to([0.0, 0.0, 1.0], (count, 3))
    return np.stack([_wrench(1j * axis, start, count), couple], axis=-1)


def _driving_reaction(pose: Pose, group: Group, link: int, driving: Pair, count: int) -> np.ndarray:
    """The two parts of the reaction in the driving pair, up to a factor, with the group's other links unloaded."""
    others = [other for other in group.links if other != link]
    inner = sorted(group.inner, key=lambda pair: pair != driving)
    members = [(pair, [other for other in others if _joins(pair, other, pose.mechanism)]) for pair in inner]
    members += [(pair, [owner]) for owner, pair in group.outer if owner != link]
    balance = np.zeros((count, 3 * len(others), 2 * len(members)))
    for column, (pair, links) in enumerate(members):
        for member, sign in zip(links, (1, -1)):
            row = 3 * others.index(member)
            balance[:, row : row + 3, 2 * column : 2 * column + 2] = sign * _reactions(pose, pair, count)
    return np.linalg.svd(balance)[2][:, -1, :2]


def pressure_angles(mechanism: Mechanism, link: int, positions: np.ndarray) -> np.ndarray:
    """From 0 to π/2, at each position of the input."""
    driven = _driven(mechanism, link)
    if driven is None:
        raise ConditionError(
            f"link {link} has no pressure angle. Name a rocker or a slider that is joined to the frame "
            "and driven through one pair",
            f"у звена {link} нет угла давления. Укажите коромысло или ползун, который соединён со стойкой "
            "и приводится через одну пару",
            ("require", "pressure_angle"),
        )
    group, held, driving = driven
    pose = sweep(mechanism, positions, 1.0, 0.0)
    first, second = _driving_reaction(pose, group, link, driving, len(positions)).T
    if isinstance(driving, Pin):
        force, at = first + 1j * second, pose.points[driving.name].r
    else:
        start, axis = pose.line(driving)
        with np.errstate(all="ignore"):
            force, at = 1j * axis, start + axis * second / first
    # From the geometry, since the velocity itself vanishes at the extremes.
    way = 1j * (at - pose.points[held.name].r) if isinstance(held, Pin) else pose.line(held)[1]
    angles = np.arctan2(np.abs(dot(1j * way, force)), np.abs(dot(way, force)))
    return np.broadcast_to(angles, positions.shape)
