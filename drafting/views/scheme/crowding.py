"""Joints that stand too close for their symbols: the symbols shrink, and a knot that remains is enlarged."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

from drafting.shapes import Circle, Dimension, Line, Shape, Text, bounds, outline
from drafting.style import Layer, Style
from drafting.symbols import inside
from solver.linkage.bodies import Pose

from .guides import ON_LINE
from .linkwork import Linkwork

# In radii of a joint.
JOINT_SPACING = 13  # leaves a length of bar between a support and a block
BLOCK_REACH = 2.5  # past a block's corner: a joint any nearer has its support over the block

LARGEST_DETAIL = 0.45  # of the mechanism's diagonal: more paper than that is better spent on the scheme itself
LEAST_SHRINK = 0.7  # smaller pins would close up under the pen

# In letter heights.
KNOT = 2.0  # joints closer than this leave no room for their letters
BARE_CRANK = 3.2  # a crank with a block needs this much clear of it, for its angle and its two arrows
ENLARGED = 6.5  # the span of a knot in its detail view, at most
SURROUNDINGS = 3.8  # shown round it there

ZOOMS = (2, 2.5, 4, 5, 10, 20, 40, 50, 100)  # of ГОСТ 2.302


class Knot(NamedTuple):
    """`ring` marks it on the scheme, and `names` and `links` are what is lettered in the detail view instead."""

    ring: Circle
    zoom: float
    shown: Circle  # the edge of the detail view, in its own millimetres
    names: list[str]
    links: list[int]


def fitted_style(pose: Pose, mu: float, style: Style, names: Iterable[str] | None = None) -> Style:
    """With symbols that suit the two closest joints among these points."""
    joints = filter(pose.mechanism.is_joint, pose.points if names is None else names)
    places = [complex(pose.points[name].r) / mu for name in joints]
    gaps = [abs(a - b) for a, b in combinations(places, 2) if abs(a - b) > ON_LINE]
    wanted = min(gaps, default=math.inf) / JOINT_SPACING
    return replace(style, joint=min(style.joint, max(LEAST_SHRINK * style.joint, round(wanted, 2))))


def find_knot(work: Linkwork) -> Knot | None:
    """The tightest cluster of joints, if there is one that an enlargement would open."""
    places = _tightest(work)
    if not places:
        return None
    letter, centre = work.style.letter, sum(bounds(places)) / 2
    spread = max(abs(z - centre) for z in places)
    zoom = max([ZOOMS[0], *(zoom for zoom in ZOOMS if 2 * spread * zoom <= ENLARGED * letter)])
    shown = Circle(centre * zoom, spread * zoom + SURROUNDINGS * letter, Layer.LEADERS)
    low, high = bounds(list(work.places.values()))
    if spread * zoom > ENLARGED * letter or 2 * shown.radius > LARGEST_DETAIL * abs(high - low):
        return None
    ring = Circle(centre, max(shown.radius / zoom, spread + 2 * letter), Layer.LEADERS)
    names = [name for name in work.names if abs(work.places[name] - centre) < spread + letter / zoom]
    links = [link for link in work.moving if _lies_within(work, link, names)]
    return Knot(ring, zoom, shown, names, links)


def _lies_within(work: Linkwork, link: int, names: list[str]) -> bool:
    own = work.mechanism.links[link]
    has_guide = bool(work.bars[link] or own.rolls)
    sliding_input = link == work.mechanism.drive.link and not work.mechanism.turns
    if has_guide or sliding_input:
        return False
    return bool(own.points) and all(name in names for name in own.points)


def _tightest(work: Linkwork) -> list[complex]:
    pins = [pin.centre for pin in work.pins.values()]
    close = [(a, b) for a, b in combinations(pins, 2) if ON_LINE < abs(a - b) < max(_room(work, a), _room(work, b))]
    close += _short_crank(work)
    close.sort(key=lambda pair: round(abs(pair[0] - pair[1]), 5))
    if not close:
        return []
    return [z for pair in close if set(pair) & set(close[0]) for z in pair]


def _short_crank(work: Linkwork) -> list[tuple[complex, complex]]:
    link = work.mechanism.drive.link
    ends = [work.places[name] for name in work.mechanism.links[link].points if name in work.pins]
    if not work.mechanism.turns or work.bars[link] or len(ends) != 2:
        return []
    covered = max((box.half.real for end in ends for box in work.blocks_at(end)), default=0.0)
    if not covered or abs(ends[0] - ends[1]) - covered >= BARE_CRANK * work.style.letter:
        return []
    return [(ends[0], ends[1])]


def _room(work: Linkwork, pin: complex) -> float:
    blocks = [abs(box.half) + BLOCK_REACH * work.style.joint for box in work.blocks_at(pin)]
    return max([KNOT * work.style.letter, *blocks])


def clipped(shapes: Iterable[Shape], ring: Circle) -> Iterator[Shape]:
    """What is seen of the linkwork through a ring."""
    for shape in shapes:
        if isinstance(shape, (Text, Dimension)):
            continue
        points = outline(shape)
        if all(abs(z - ring.centre) < ring.radius for z in points):
            yield shape
            continue
        for a, b in pairwise(points):
            low, high = inside(a, b, ring) if a != b else (1, 0)
            if low < high:
                yield Line(a + (b - a) * low, a + (b - a) * high, shape.layer)


def round_ring(ring: Circle) -> list[complex]:
    """Where the leader of a ring's letter may start."""
    return [ring.centre + cmath.rect(ring.radius, math.radians(angle)) for angle in (45, 135, 315, 225)]
