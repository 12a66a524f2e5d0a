"""What shows that the crank is at an extreme position, where compasses and a square can find one."""

from collections.abc import Sequence
from typing import NamedTuple

from .bodies import Pose, cross, dot
from .mechanism import Mechanism
from .structure import slides_of

ASKEW = 1e-4  # rad: the extremes are found far more exactly than this


class InLine(NamedTuple):
    pivot: str
    pin: str
    far: str  # the coupler's other joint


class Square(NamedTuple):
    pivot: str
    pin: str
    link: int  # along which the pin's block slides


def _cranks(mechanism: Mechanism) -> list[tuple[str, str, int]]:
    """The input's pivot, with each of its pins and each link that hangs on that pin."""
    crank = mechanism.drive.link
    points = mechanism.links[crank].points
    pivots = [name for name in points if name in mechanism.shapes[0]]
    return [
        (pivot, pin, link)
        for pivot in pivots
        for pin in points
        for link in mechanism.owners[pin]
        if pin != pivot and link != crank
    ]


def _direction(pose: Pose, start: str, end: str) -> complex:
    run = complex(pose.points[end].r - pose.points[start].r)
    return run / abs(run) if run else 0j


def crank_in_line(poses: Sequence[Pose]) -> InLine | None:
    """A coupler that continues the crank at one of the two poses, and folds over it at the other."""
    mechanism = poses[0].mechanism
    for pivot, pin, link in _cranks(mechanism):
        for far in filter(mechanism.is_joint, mechanism.links[link].points):
            pairs = [(_direction(pose, pivot, pin), _direction(pose, pin, far)) for pose in poses]
            first, second = (dot(*pair) for pair in pairs)
            if first * second < 0 and all(abs(cross(*pair)) < ASKEW for pair in pairs):
                return InLine(pivot, pin, far)
    return None


def crank_square_to_guide(poses: Sequence[Pose]) -> Square | None:
    mechanism = poses[0].mechanism
    for pivot, pin, link in _cranks(mechanism):
        for pair in (pair for pair in slides_of(mechanism) if link in (pair.link, pair.carrier)):
            if all(abs(dot(_direction(pose, pivot, pin), pose.line(pair)[1])) < ASKEW for pose in poses):
                return Square(pivot, pin, pair.other(link))
    return None
