"""The arc of the input's angle, which stays on the crank and short of the links that pass over it."""

import numpy as np

from drafting import dimensions
from drafting.board import Board, charge
from drafting.shapes import unit

from .linkwork import Linkwork
from .measures import Angle

# In arrow lengths.
LEAST_RADIUS = 1.7  # a tighter arc is all arrowheads
CLEARANCE = 0.6  # from the crank's end and from other links

TOO_LARGE_COST = 200  # more than any lines that a smaller arc could cross, but less than text
ALONG_EDGE = np.linspace(0, 1, 201)


class InputAngle(dimensions.Angular):
    def __init__(self, board: Board, work: Linkwork, angle: Angle, text: str) -> None:
        self.limit = _largest_radius(work, angle)
        smallest_usual = float(dimensions.RADII[0]) * work.style.arrow
        super().__init__(board, *angle, text, beyond=min(0.0, self.limit - smallest_usual))

    def _arc_costs(self, vertex: complex, radii: np.ndarray, start: float, sweep: float) -> np.ndarray:
        return super()._arc_costs(vertex, radii, start, sweep) + charge(TOO_LARGE_COST, radii > self.limit + 1e-6)


def _largest_radius(work: Linkwork, angle: Angle) -> float:
    """What lies too near the pivot for any arc to pass inside it sets no limit."""
    least, clearance = LEAST_RADIUS * work.style.arrow, CLEARANCE * work.style.arrow
    limits = []
    if abs(angle.second) > work.style.joint:
        block = max((box.half.real for box in work.blocks_at(angle.vertex + angle.second)), default=0.0)
        limits.append(max(least, abs(angle.second) - block - clearance))
    others = [edge for link in work.moving if link != work.mechanism.drive.link for edge in work.edges[link]]
    for a, b in others:
        seen = (a + (b - a) * ALONG_EDGE - angle.vertex) / unit(angle.first)
        swept = seen[np.angle(seen, deg=True) % 360 <= angle.degrees]
        room = float(abs(swept).min(initial=np.inf)) - clearance
        if room >= least:
            limits.append(room)
    return min(limits, default=np.inf)
