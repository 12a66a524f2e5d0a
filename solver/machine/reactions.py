"""Reactions and the effort, group by group from the last: closed forms for the dyads, linear equations for the rest."""

import numpy as np

from solver.errors import MechanismError, listed
from solver.linkage.assembly import coordinate
from solver.linkage.bodies import Pose, Values, cross, dot
from solver.linkage.pairs import Pair, Pin, Slide
from solver.linkage.structure import DYADS, Group

from .applied import Applied
from .group_equations import balance_by_equations
from .ledger import Ledger

LOCKED = 1e-6  # a sine between two lines of action: below it, the reactions are a million times the load


class _LockedError(Exception):
    def __init__(self, index: int) -> None:
        self.index = index


def balanced(pose: Pose, drive: np.ndarray, applied: Applied) -> Ledger:
    ledger = Ledger(pose, applied)
    for group in reversed(ledger.groups):
        try:
            _balance(ledger, group, len(drive))
        except _LockedError as locked:
            raise _lock_error(pose, group, drive[locked.index]) from None
    return ledger


def _balance(ledger: Ledger, group: Group, count: int) -> None:
    if group.kind in DYADS:
        _dyad(ledger, group)
    elif group.kind == "input" and isinstance(pivot := group.outer[0][1], Pin):
        link = group.links[0]
        ledger.effort = -ledger.sums[link].moment_about(ledger.place(pivot))
        ledger.close(link, pivot)
    elif (singular := balance_by_equations(ledger, group, count)) is not None:
        raise _LockedError(singular)


def _lock_error(pose: Pose, group: Group, position: float) -> MechanismError:
    en, ru = coordinate(pose.mechanism, position, digits=3)
    links = listed(sorted(group.links))
    return MechanismError(
        f"the group of links {links} locks under load at {en}: its reactions have no finite value. "
        "Take another position, or change the group's sizes",
        f"группа звеньев {links} заклинивается под нагрузкой при {ru}: её реакции не имеют конечного значения. "
        "Возьмите другое положение или измените размеры группы",
        ("drive",),
    )


def _dyad(ledger: Ledger, group: Group) -> None:
    inner = group.inner[0]
    if isinstance(inner, Pin):
        _inner_pin(ledger, group, inner)
    else:
        assert isinstance(inner, Slide)
        _inner_slot(ledger, group, inner)
    for link, pair in group.outer:
        ledger.close(link, pair)


def _inverse(ledger: Ledger, group: Group, determinant: Values, scale: float) -> Values:
    """One over the determinant. Where that vanishes the group locks, unless it carries nothing."""
    singular = abs(determinant) < LOCKED * scale
    if not np.any(singular):
        return 1 / determinant
    sums = [ledger.sums[link] for link in group.links]
    locked = singular & (sum(abs(left.force) + abs(left.couple) for left in sums) > 0)
    if np.any(locked):
        raise _LockedError(int(np.argmax(locked)))
    return 1 / np.where(singular, np.inf, determinant)


def _freedom(ledger: Ledger, link: int, outer: Pair, joint: Pin) -> tuple[Values, Values, float]:
    """In the one motion that its outer pair leaves a link: the joint's velocity, the forces' power, and the speed."""
    left = ledger.sums[link]
    if isinstance(outer, Pin):
        pivot, shape = ledger.place(outer), ledger.pose.mechanism.shapes[link]
        return 1j * (ledger.place(joint) - pivot), left.moment_about(pivot), abs(shape[joint.name] - shape[outer.name])
    along = ledger.direction(outer)
    return along, dot(along, left.force), 1.0


def _inner_pin(ledger: Ledger, group: Group, joint: Pin) -> None:
    """RRR, RRP and PRP: each link's balance gives one projection of the force at the inner joint."""
    first, second = (_freedom(ledger, link, pair, joint) for link, pair in group.outer)
    (u, u_power, u_size), (w, w_power, w_size) = first, second
    inverse = _inverse(ledger, group, cross(u, w), u_size * w_size)
    # The force X on the second link has u·X = u_power and w·X = −w_power.
    force = -1j * (w * (u_power * inverse) + u * (w_power * inverse))
    ledger.enter_pin(joint, group.links[1], force)


def _inner_slot(ledger: Ledger, group: Group, slot: Slide) -> None:
    """RPR and RPP: the second link gives the force square to the slot, and the first one's moments the couple."""
    (first, pin), (second, outer) = group.outer
    normal, pivot = 1j * ledger.direction(slot), ledger.place(pin)
    moment = ledger.sums[first].moment_about(pivot)
    if isinstance(outer, Pin):
        far = ledger.place(outer)
        known = moment + ledger.sums[second].moment_about(far)
        size = known * _inverse(ledger, group, cross(pivot - far, normal), ledger.pose.mechanism.size)
    else:
        along = ledger.direction(outer)
        size = dot(along, ledger.sums[second].force) * _inverse(ledger, group, dot(along, normal), 1.0)
    force = size * normal
    ledger.enter_guide(slot, first, force, -moment - cross(ledger.place(slot) - pivot, force))
