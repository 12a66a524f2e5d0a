"""Any group in balance: three linear equations for each link, and two unknowns for each pair."""

from typing import NamedTuple

import numpy as np

from solver.linkage.bodies import Values, cross
from solver.linkage.pairs import Pair, Pin, Roll, line_pairs
from solver.linkage.structure import Group

from .ledger import Ledger

MOST_GAIN = 1e9  # reactions this many times the load are those of a singular position


class _Unknown(NamedTuple):
    """One unit of it: a force at `place` and a couple act on `link`, and their opposites on `other`."""

    link: int
    other: int
    place: Values
    force: Values = 0j
    couple: float = 0.0


def balance_by_equations(ledger: Ledger, group: Group, count: int) -> int | None:
    """Enters the reactions, and the effort if the group is driven. Or returns the index of a singular position."""
    bearings = _bearings(ledger, group)
    unknowns = [unknown for link, pair in bearings for unknown in _unknowns(ledger, link, pair)]
    if group.driven:
        unknowns.append(_effort(ledger))
    matrix, known = _equations(ledger, group, unknowns, count)
    try:
        sizes = np.linalg.solve(matrix, -known[..., None])[..., 0]
    except np.linalg.LinAlgError:
        return int(np.argmin(abs(np.linalg.det(matrix))))
    singular = abs(sizes).max(axis=1) > MOST_GAIN * abs(known).max(axis=1)
    if singular.any():
        return int(np.argmax(singular))
    for i, (link, pair) in enumerate(bearings):
        first, second = unknowns[2 * i : 2 * i + 2]
        force = first.force * sizes[:, 2 * i] + second.force * sizes[:, 2 * i + 1]
        if isinstance(pair, Pin):
            ledger.enter_pin(pair, link, force)
        else:
            ledger.enter_guide(pair, link, force, second.couple * sizes[:, 2 * i + 1])
    if group.driven:
        _enter_effort(ledger, unknowns[-1], sizes[:, -1])
    return None


def _bearings(ledger: Ledger, group: Group) -> list[tuple[int, Pair]]:
    """Each pair with the link that its unknowns act on. A hinge counts once for each link but its holder."""
    found = [(link if isinstance(pair, Pin) else pair.link, pair) for link, pair in group.outer]
    for pair in group.inner:
        if isinstance(pair, Pin):
            here = [link for link in group.links if pair.name in ledger.pins[link]]
            found += [(link, pair) for link in here if link != ledger.holder(pair)]
        else:
            found.append((pair.link, pair))
    return found


def _unknowns(ledger: Ledger, link: int, pair: Pair) -> list[_Unknown]:
    """A couple's unit is the mechanism's size, so that all the unknowns are forces."""
    place = ledger.place(pair)
    if isinstance(pair, Pin):
        return [_Unknown(link, ledger.holder(pair), place, force) for force in (1 + 0j, 1j)]
    along = ledger.direction(pair)
    normal = _Unknown(link, pair.carrier, place, 1j * along)
    if isinstance(pair, Roll):
        return [normal, _Unknown(link, pair.carrier, place, along)]
    return [normal, _Unknown(link, pair.carrier, place, couple=ledger.pose.mechanism.size)]


def _effort(ledger: Ledger) -> _Unknown:
    mechanism = ledger.pose.mechanism
    link = mechanism.drive.link
    if mechanism.turns:
        return _Unknown(link, 0, 0j, couple=mechanism.size)
    pair = line_pairs(mechanism)[link]
    return _Unknown(link, pair.carrier, ledger.pose.bodies[link].place(0j), ledger.direction(pair))


def _enter_effort(ledger: Ledger, effort: _Unknown, size: np.ndarray) -> None:
    ledger.effort = size * effort.couple if ledger.pose.mechanism.turns else size
    # A cylinder's body may belong to an earlier group.
    ledger.sums[effort.other].add(-size * effort.force, effort.place)


def _equations(ledger: Ledger, group: Group, unknowns: list[_Unknown], count: int) -> tuple[np.ndarray, np.ndarray]:
    """The unknowns' factors and the known terms, in each link's sums of x, of y and of moments."""
    size = ledger.pose.mechanism.size
    matrix, known = np.zeros((count, len(unknowns), len(unknowns))), np.empty((count, len(unknowns)))
    for i, link in enumerate(group.links):
        left = ledger.sums[link]
        for row, term in enumerate((left.force.real, left.force.imag, left.couple / size), 3 * i):
            known[:, row] = term
        for column, unknown in enumerate(unknowns):
            if link not in (unknown.link, unknown.other):
                continue
            sign = 1 if link == unknown.link else -1
            moment = unknown.couple + cross(unknown.place - left.place, unknown.force)
            for row, factor in enumerate((unknown.force.real, unknown.force.imag, moment / size), 3 * i):
                matrix[:, row, column] = sign * factor
    return matrix, known
