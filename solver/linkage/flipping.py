"""The other assembly of one group."""

import numpy as np

from solver.errors import MechanismError, link_key, listed

from .assembly import Assembly, assemble, bare, extend
from .bodies import Pose
from .mechanism import Mechanism
from .structure import structure


def flipped(mechanism: Mechanism, index: int) -> Pose:
    """The working position with that group closed the other way. The others keep their own way where they can."""
    best, groups, current = assemble(mechanism), structure(mechanism).groups, bare(mechanism)

    def apart(way: Assembly, links: tuple[int, ...]) -> float:
        return sum(
            abs(way.pose.bodies[n].axis - best.pose.bodies[n].axis)
            + abs(way.pose.bodies[n].place(0j) - best.pose.bodies[n].place(0j)) / mechanism.size
            for n in links
        )

    for i, group in enumerate(groups):
        with np.errstate(all="ignore"):
            ways = sorted(
                (way for way in extend(current, group) if not way.singular), key=lambda way: apart(way, group.links)
            )
        ways = (
            ways[1:]
            if i == index
            else sorted(
                ways, key=lambda way: not (isinstance(sign := way.branches[-1], float) and sign == best.branches[i])
            )
        )
        if not ways:
            links = listed(sorted(group.links))
            raise MechanismError(
                f"links {links} have no way to close in the other assembly",
                f"в другой сборке звенья {links} не собираются",
                link_key(min(group.links)),
            )
        current = ways[0]
    return current.pose
