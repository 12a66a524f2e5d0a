"""Instant centres of velocity."""

import numpy as np

from .bodies import Pose, Values

TINY = 1e-9


def centres(pose: Pose) -> dict[int, Values]:
    """Each moving link's centre; NaN for a link in translation. A link on a fixed pivot has that, even at rest."""
    mechanism, found = pose.mechanism, {}
    fastest: Values = 0.0
    for body in pose.bodies.values():
        fastest = np.maximum(fastest, abs(body.state.v) + abs(body.omega) * mechanism.size)
    for link, body in sorted(pose.bodies.items())[1:]:
        pivots = [name for name in mechanism.links[link].points if name in mechanism.shapes[0]]
        omega = np.where(abs(body.omega) * mechanism.size > TINY * fastest, body.omega, np.nan)
        with np.errstate(invalid="ignore"):
            found[link] = pose.points[pivots[0]].r if pivots else body.state.r + 1j * body.state.v / omega
    return found
