"""Which dimensions a scheme needs: every length and offset that rebuilds it, once each."""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from drafting.shapes import unit
from solver.linkage.bodies import cross, dot
from solver.linkage.pairs import Slide, line_pairs

from .guides import ON_LINE, Stretch
from .linkwork import Linkwork


class Length(NamedTuple):
    a: complex
    b: complex
    direction: complex = 0j  # measured along this; along a–b if 0
    prefix: str = ""

    @property
    def drawn(self) -> float:
        return abs(dot(unit(self.direction or self.b - self.a), self.b - self.a))


class Angle(NamedTuple):
    """Anticlockwise between two legs, each as long as it is drawn already."""

    vertex: complex
    first: complex
    second: complex

    @property
    def degrees(self) -> float:
        return math.degrees(cmath.phase(self.second / self.first)) % 360


class Axis(NamedTuple):
    """A centre line between two fixed points. It stands in for a dimension of zero, or is an angle's leg."""

    a: complex
    b: complex


Size = Length | Angle | Axis
UNDRAWN = 1e-6  # the length of a leg that is only a direction


def _between(vertex: complex, first: complex, second: complex) -> Angle:
    return Angle(vertex, first, second) if cross(first, second) > 0 else Angle(vertex, second, first)


def _roundest(work: Linkwork, *forms: Sequence[Size]) -> Sequence[Size]:
    """Of the ways to fix a point, the one with round numbers is the one that the task gave."""

    def digits(size: Size) -> int:
        if isinstance(size, Axis):
            return 0
        value = size.degrees if isinstance(size, Angle) else size.drawn * work.mu * 1000
        return next((n for n in range(3) if abs(value - round(value, n)) < 1e-6), 4)

    return min(forms, key=lambda form: sum(map(digits, form)))


def _is_square(first: complex, second: complex) -> bool:
    """Parallel lines and right angles go without a dimension."""
    turn = unit(first) / unit(second)
    return min(abs(turn.real), abs(turn.imag)) < 1e-7


def _toward(line: Stretch, point: complex) -> complex:
    """The longer part of a guide, as seen from a point on it."""
    return max((line.at(line.low) - point, line.at(line.high) - point), key=abs)


def _distinct(points: Sequence[complex]) -> list[complex]:
    return [z for i, z in enumerate(points) if all(abs(z - other) > ON_LINE for other in points[:i])]


def _link(work: Linkwork, link: int) -> Iterator[Size]:
    mechanism = work.mechanism
    pairs = [pair for pair in work.guides if link == pair.carrier or link == pair.link and isinstance(pair, Slide)]
    lines = [work.guides[pair] for pair in pairs]
    names = sorted(mechanism.links[link].points, key=lambda name: (name == f"S{link}", not mechanism.is_joint(name)))
    nodes = [work.places[name] for name in names]
    lines.sort(key=lambda line: -sum(line.off(z) < ON_LINE for z in nodes))
    if rail := mechanism.links[link].rolls:
        centre = complex(work.pose.bodies[link].place(0j)) / work.mu
        radius = work.guides[line_pairs(mechanism)[link]].axis * rail.radius / work.mu
        yield Length(centre - 1j * radius, centre + 1j * radius, prefix="Ø")
        nodes.insert(0, centre)
    for line in lines[1:]:
        if (corner := lines[0].crossing(line)) is not None:
            nodes.insert(0, corner)
            if not _is_square(lines[0].axis, line.axis):
                yield _between(corner, _toward(lines[0], corner), _toward(line, corner))
        elif lines[0].off(line.start) > ON_LINE:
            yield Length(lines[0].at(lines[0].low), line.at(line.low), 1j * line.axis)
    if not (nodes := _distinct(nodes)):
        return
    base = nodes[0]
    if lines:
        # A guide is the link's axis: points are given along it and across it.
        line = lines[0]
        if len(nodes) == 1 or len(lines) > 1 or any(_is_square(z - base, line.axis) for z in nodes[1:]):
            offsets: list[float] = [0.0]
            for z in nodes:
                yield (
                    Length(base, z, line.axis)
                    if line.off(z) > ON_LINE or line.off(base) < ON_LINE
                    else Length(line.at(line.along(base)), z)
                )
                if all(abs(cross(line.axis, z - line.start) - offset) > ON_LINE for offset in offsets):
                    offsets.append(cross(line.axis, z - line.start))
                    yield Length(z, line.at(line.along(z)))
            return
        yield Length(base, line.at(line.along(base)))
        corner = line.crossing(Stretch(base, unit(nodes[1] - base), 0, 0))
        if corner is not None and abs(corner - base) < 2 * abs(nodes[1] - base):
            yield _between(corner, max((base - corner, nodes[1] - corner), key=abs), _toward(line, corner))
        else:
            yield Length(nodes[1], line.at(line.along(nodes[1])))
    for i, z in enumerate(nodes[1:], 1):
        second = nodes[1]
        along = next(
            ((a, b) for k, b in enumerate(nodes[:i]) for a in nodes[:k] if abs(cross(unit(b - a), z - a)) < ON_LINE),
            None,
        )
        if i == 1 or along:
            a, b = along or (base, base)
            yield from _roundest(work, [Length(a, z)], [Length(b, z)])
            continue
        foot = base + unit(second - base) * dot(unit(second - base), z - base)
        yield from _roundest(
            work,
            [Length(base, z), Length(second, z)],
            [Length(base, z), _between(base, second - base, z - base)],
            [Length(second, z), _between(second, base - second, z - second)],
            [
                Length(base, z, second - base),
                Length(
                    z, foot if abs(foot - base) < ON_LINE else min((base, second), key=lambda p: abs(p - z)), foot - z
                ),
            ],
        )


def origin(work: Linkwork) -> complex | None:
    """The fixed point that the frame is measured from: the input's pivot, if it has one."""
    own = work.mechanism.links[work.mechanism.drive.link].points
    names = sorted(work.mechanism.shapes[0], key=lambda name: name not in own)
    return work.places[names[0]] if names else None


def _frame(work: Linkwork) -> Iterator[Size]:
    base = origin(work)
    points = _distinct([*([] if base is None else [base]), *(work.places[name] for name in work.mechanism.shapes[0])])
    for i, z in enumerate(points[1:], 1):
        # A long row of pivots is measured from neighbour to neighbour.
        start = points[0] if len(points) < 6 else min(points[:i], key=lambda p: abs(p - z))
        level = [not any(abs(dot(axis, z - other)) < ON_LINE for other in points[:i]) for axis in (1, 1j)]
        across = [Length(start, z, axis) for axis, needed in zip((1 + 0j, 1j), level) if needed]
        flat = UNDRAWN * math.copysign(1, (z - start).real)
        span = z - start
        yield from (
            _roundest(work, across, [Length(start, z), _between(start, flat, span), Axis(start, z)])
            if all(level)
            else across
        )
        yield from [
            Axis(other, z) for other in sorted(points[:i], key=lambda p: abs(p - z)) if _is_square(z - other, 1)
        ][:1]
    done: list[Stretch] = []
    for pair, line in work.guides.items():
        if pair.carrier or any(
            abs(cross(line.axis, old.axis)) < 1e-7 and old.off(line.start) < ON_LINE for old in done
        ):
            continue
        middle = line.at((line.low + line.high) / 2)
        on = next((z for z in points if line.off(z) < ON_LINE), None)
        if on is None and points:
            end = min((line.at(line.low), line.at(line.high)), key=lambda z: abs(z - points[0]))
            if _is_square(line.axis, 1):
                yield Length(points[0], end, 1j * line.axis)
            else:
                through: list[Size] = [
                    Axis(line.start, end),
                    *(Length(points[0], line.start, axis) for axis in (1 + 0j, 1j)),
                ]
                form = _roundest(work, [Length(points[0], end, 1j * line.axis)], through)
                on = line.start if form is through else None
                yield from form
        elif on is None and done and abs(cross(line.axis, done[0].axis)) < 1e-7:
            yield Length(done[0].at(done[0].low), line.at(line.low), 1j * line.axis)
        if not _is_square(line.axis, 1):
            vertex = on if on is not None and abs(on - middle) > 1 else line.at(line.low)
            yield _between(vertex, UNDRAWN * math.copysign(1, (middle - vertex).real), middle - vertex)
        done.append(line)


def sizes(work: Linkwork) -> list[Size]:
    """Short ones first, so that they come to stand inside the long ones."""
    moving = [size for link in work.mechanism.links if link for size in _link(work, link)]

    def order(found: Sequence[Size]) -> list[Size]:
        kept = [size for size in found if not isinstance(size, Length) or size.drawn > ON_LINE]
        return sorted(kept, key=lambda size: round(size.drawn, 3) if isinstance(size, Length) else 0)

    return order(moving) + order(list(_frame(work)))


def input_travel(work: Linkwork) -> Length:
    """The position of an input that slides or rolls."""
    link = work.mechanism.drive.link
    line = work.guides[line_pairs(work.mechanism)[link]]
    return Length(line.start, complex(work.pose.bodies[link].place(0j)) / work.mu, line.axis, "s=")
