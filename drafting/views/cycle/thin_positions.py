"""The positions that are not drawn thick: bars from joint to joint, with no plates and no blocks."""

from collections.abc import Collection, Sequence
from itertools import product

from drafting.shapes import Circle, Line, Shape
from drafting.style import Layer
from drafting.symbols import trimmed
from drafting.views.scheme.guides import ON_LINE, Edge
from drafting.views.scheme.linkwork import Linkwork
from solver.linkage.bodies import Pose

PIN = 0.45  # of a joint's radius, so that the thick position stands out


def _nearest_on(bar: Edge, place: complex) -> complex:
    start, end = bar
    return start + (end - start) * min(1.0, max(0.0, ((place - start) / (end - start)).real))


def _bars(work: Linkwork, link: int, followed: Collection[str]) -> list[Edge]:
    """The link's guides, and the shortest bars that tie its joints and followed points to them or to each other."""
    guides = [bar.ends for bar in work.bars[link] if abs(bar.ends[1] - bar.ends[0]) > ON_LINE]
    loose = [work.places[name] for name in work.mechanism.shapes[link] if name in work.pins or name in followed]
    if not guides and len(loose) < 2:
        return work.edges[link]
    tied = [_nearest_on(guide, place) for guide, place in product(guides, loose)] or loose[:1]
    ties = []
    while loose:
        start, end = min(product(tied, loose), key=lambda tie: round(abs(tie[1] - tie[0]), 6))
        loose.remove(end)
        tied.append(end)
        if abs(end - start) > ON_LINE:
            ties.append((start, end))
    return guides + ties


def _moved(work: Linkwork, link: int, bars: Sequence[Edge], pose: Pose) -> list[Shape]:
    here, there = work.pose.bodies[link], pose.bodies[link]
    turn = complex(there.axis / here.axis)
    shift = complex(there.place(0j) - turn * here.place(0j)) / work.mu
    wheels = [part for part in work.parts[link] if isinstance(part, Circle)]
    return [
        *(Line(a * turn + shift, b * turn + shift, Layer.POSITIONS) for a, b in bars),
        *(Circle(wheel.centre * turn + shift, wheel.radius, Layer.POSITIONS) for wheel in wheels),
    ]


def thin_positions(work: Linkwork, poses: Sequence[Pose], followed: Collection[str]) -> list[Shape]:
    bars = {link: _bars(work, link, followed) for link in work.moving}
    moving_pins = [name for name in work.pins if not work.is_fixed(name)]
    found: list[Shape] = []
    for pose in poses:
        shapes = [shape for link in work.moving for shape in _moved(work, link, bars[link], pose)]
        places = [complex(pose.points[name].r) / work.mu for name in moving_pins]
        pins = [Circle(place, PIN * work.style.joint, Layer.POSITIONS) for place in places]
        found += [*trimmed(shapes, [*pins, *work.pins.values()]), *pins]
    return found
