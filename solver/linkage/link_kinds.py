"""What the trade calls a link, by how it is held and how it moves."""

import math
from collections.abc import Mapping

import numpy as np

from .branch import branch
from .mechanism import Mechanism
from .motion import solve
from .pairs import Slide

TWO_TURNS = np.linspace(0, 2 * math.tau, 145)  # of the input, by 5°: some cycles take two
WIDEST_SWING = 6.0  # rad: just short of a turn, since the samples may miss the ends


def link_kind(mechanism: Mechanism, link: int, blocks: Mapping[Slide, int]) -> str:
    """`blocks` says which link of each sliding pair is the block: the motion alone does not tell."""
    if mechanism.links[link].rolls:
        return "wheel"
    if link == mechanism.drive.link and mechanism.turns:
        return "crank" if branch(mechanism).turns_fully else "rocker"
    if own := {pair: block for pair, block in blocks.items() if link in (pair.link, pair.carrier)}:
        return _sliding_kind(link, own)
    if not is_pivoted(mechanism, link):
        return "rod"
    return "crank" if _goes_round(mechanism, link) else "rocker"


def is_pivoted(mechanism: Mechanism, link: int) -> bool:
    """Whether the link is pinned to the frame."""
    return not mechanism.shapes[0].keys().isdisjoint(mechanism.links[link].points)


def _sliding_kind(link: int, blocks: Mapping[Slide, int]) -> str:
    if any(pair.other(link) and block != link for pair, block in blocks.items()):
        return "slotted"
    return "slider" if any(pair.carrier == 0 for pair in blocks) else "block"


def _goes_round(mechanism: Mechanism, link: int) -> bool:
    if not branch(mechanism).turns_fully:
        return False
    angles = np.unwrap(solve(mechanism, TWO_TURNS).links[link].angle)
    return bool(np.ptp(angles) >= WIDEST_SWING)
