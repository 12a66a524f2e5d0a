"""The positions that are not drawn thick: bars from joint to joint, with no plates and no blocks."""

from collections.abc import Collection, Sequence
from itertools import product

from drafting.shapes import Circle, Line, Shape
from drafting.style import Layer
from drafting.symbols import trimmed
from drafting.views.scheme.guides import ON_LINE, Edge, Stretch, body_points
from drafting.views.scheme.linkwork import Linkwork
from solver.linkage.bodies import Pose

PIN = 0.45  # of a joint's radius, so that the thick position stands out


def _nearest_on(bar: Edge, place: complex) -> complex:
    start, end = bar
    return start + (end - start) * min(1.0, max(0.0, ((place - start) / (end - start)).real))


def _bars(work: Linkwork, link: int, followed: Collection[str]) -> list[Edge]:
    """The link's guides, and the shortest bars that tie its joints to them or to each other; then followed points."""
    guides = [bar.ends for bar in work.bars[link] if abs(bar.ends[1] - bar.ends[0]) > ON_LINE]
    shape = work.mechanism.shapes[link]
    joints = [work.places[name] for name in shape if name in work.pins]
    free = [work.places[name] for name in shape if name in followed and name not in work.pins]
    loose = joints + free
    if not guides and len(loose) < 2:
        return work.edges[link]
    tied = [_nearest_on(guide, place) for guide, place in product(guides, loose)] or loose[:1]
    ties = []
    while waiting := joints or free:
        start, end = min(product(tied, waiting), key=lambda tie: round(abs(tie[1] - tie[0]), 6))
        waiting.remove(end)
        tied.append(end)
        if abs(end - start) > ON_LINE:
            ties.append((start, end))
    return guides + ties


def _fixed_guide(work: Linkwork, link: int, bar: Edge) -> Stretch | None:
    """The frame's guide along which this bar of a ram runs."""
    own = (guide for pair, guide in work.guides.items() if pair.link == link and pair.carrier == 0)
    return next((guide for guide in own if guide.holds(*bar)), None)


def _ram_line(work: Linkwork, link: int, guide: Stretch, bars: Sequence[Edge], poses: Sequence[Pose]) -> list[Shape]:
    """A ram's bar runs along itself, so one line stands for all its positions: as far as its parts go."""
    parts = [work.places[name] for name in body_points(work.mechanism, link)]
    parts += [_nearest_on(bar, guide.foot(bar[0])) for bar in bars]
    here = work.pose.bodies[link].place(0j)
    shifts = [0j, *(complex(pose.bodies[link].place(0j) - here) / work.mu for pose in poses)]
    distances = [guide.along(part + shift) for part, shift in product(parts, shifts)]
    return [Line(guide.at(min(distances)), guide.at(max(distances)), Layer.POSITIONS)] if distances else []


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
    bars: dict[int, list[Edge]] = {}
    found: list[Shape] = []
    for link in work.moving:
        guides = {bar: _fixed_guide(work, link, bar) for bar in _bars(work, link, followed)}
        bars[link] = [bar for bar, guide in guides.items() if guide is None]
        if guide := next(filter(None, guides.values()), None):
            found += trimmed(_ram_line(work, link, guide, bars[link], poses), list(work.pins.values()))
    moving_pins = [name for name in work.pins if not work.is_fixed(name)]
    for pose in poses:
        shapes = [shape for link in work.moving for shape in _moved(work, link, bars[link], pose)]
        places = [complex(pose.points[name].r) / work.mu for name in moving_pins]
        pins = [Circle(place, PIN * work.style.joint, Layer.POSITIONS) for place in places]
        found += [*trimmed(shapes, [*pins, *work.pins.values()]), *pins]
    return found
