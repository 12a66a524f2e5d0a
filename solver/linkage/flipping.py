"""The other assembly of one group."""

import numpy as np

from solver.errors import MechanismError, link_key, listed

from .assembly import Assembly, Seat, assemble, bare, extend
from .bodies import Pose
from .mechanism import Mechanism
from .structure import Group, structure


def flipped(mechanism: Mechanism, index: int) -> Pose:
    """The working position with that group closed the other way. The others keep their own way where they can."""
    best, current = assemble(mechanism), bare(mechanism)
    for i, group in enumerate(structure(mechanism).groups):
        ways = _ways_by_likeness(current, group, best.pose)
        ways = ways[1:] if i == index else _same_sign_first(ways, best.branches[i])
        if not ways:
            links = listed(sorted(group.links))
            raise MechanismError(
                f"links {links} have no way to close in the other assembly",
                f"в другой сборке звенья {links} не собираются",
                link_key(min(group.links)),
            )
        current = ways[0]
    return current.pose


def _ways_by_likeness(parent: Assembly, group: Group, model: Pose) -> list[Assembly]:
    """The regular ways in which the group closes, from the one most like the model."""

    def apart(way: Assembly) -> float:
        bodies = [(way.pose.bodies[link], model.bodies[link]) for link in group.links]
        return sum(abs(a.axis - b.axis) + abs(a.place(0j) - b.place(0j)) / model.mechanism.size for a, b in bodies)

    with np.errstate(all="ignore"):
        return sorted((way for way in extend(parent, group) if not way.singular), key=apart)


def _same_sign_first(ways: list[Assembly], sign: float | Seat) -> list[Assembly]:
    if isinstance(sign, Seat):  # only dyads have signs
        return ways
    return sorted(ways, key=lambda way: way.branches[-1] != sign)
