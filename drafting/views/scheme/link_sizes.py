"""The dimensions of a moving link: its wheel, its guides and its points."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from drafting.shapes import unit
from solver.linkage.bodies import cross, dot
from solver.linkage.pairs import Slide, line_pairs

from .guides import ON_LINE, Edge, Stretch
from .linkwork import Linkwork
from .measures import Length, Ruler, Size, angle_between, distinct, is_square

FEW_POINTS = 4  # among so many, every pair is tried as a base
NEAR_CORNER = 2  # in lengths of an arm: an angle with its vertex farther off would stand away from the link


def link_sizes(work: Linkwork, link: int, ruler: Ruler) -> Iterator[Size]:
    """Each point is measured from those before it, in the order that gives the task's own numbers."""
    return iter(ruler.roundest(*(list(_sizes(work, link, nodes, ruler)) for nodes in _orders(work, link))))


def _sizes(work: Linkwork, link: int, nodes: list[complex], ruler: Ruler) -> Iterator[Size]:
    lines = _guides(work, link, nodes)
    if rail := work.mechanism.links[link].rolls:
        centre = work.origin_of(link)
        radius = work.guides[line_pairs(work.mechanism)[link]].axis * rail.radius / work.mu
        yield Length(centre - 1j * radius, centre + 1j * radius, prefix="Ø")
        nodes.insert(0, centre)
    for line in lines[1:]:
        corner = lines[0].crossing(line)
        if corner is not None:
            nodes.insert(0, corner)
        yield from _between_guides(lines[0], line, corner)
    if nodes:
        yield from _of_nodes(distinct(nodes), lines, ruler)


def _orders(work: Linkwork, link: int) -> list[list[complex]]:
    """Joints first and the centre of mass last; or as the task lists them; or with any two as the base."""
    mechanism = work.mechanism
    listed = list(mechanism.links[link].points)
    usual = sorted(listed, key=lambda name: (name == f"S{link}", not mechanism.is_joint(name)))
    orders = [tuple(usual), tuple(listed)]
    if len(usual) <= FEW_POINTS:
        orders += [(*base, *(name for name in usual if name not in base)) for base in combinations(usual, 2)]
    return [[work.places[name] for name in order] for order in dict.fromkeys(orders)]


def _guides(work: Linkwork, link: int, nodes: Sequence[complex]) -> list[Stretch]:
    """The lines fixed in a link. The first runs through most of its points, and is its axis."""
    lines = []
    for pair, line in work.guides.items():
        slides_along = link == pair.link and isinstance(pair, Slide)
        if slides_along or link == pair.carrier:
            lines.append(line)
    return sorted(lines, key=lambda line: -len(line.among(nodes)))


def _between_guides(axis: Stretch, line: Stretch, corner: complex | None) -> Iterator[Size]:
    if corner is None:
        if axis.off(line.start) > ON_LINE:
            yield Length(axis.ends[0], line.ends[0], 1j * line.axis)
    elif not is_square(axis.axis, line.axis):
        yield angle_between(corner, axis.far_end(corner) - corner, line.far_end(corner) - corner)


def _of_nodes(nodes: Sequence[complex], lines: Sequence[Stretch], ruler: Ruler) -> Iterator[Size]:
    if lines:
        if len(nodes) == 1 or len(lines) > 1 or any(is_square(z - nodes[0], lines[0].axis) for z in nodes[1:]):
            yield from _on_guide(lines[0], nodes, ruler)
            return
        yield from _slanting_arm(lines[0], nodes[0], nodes[1])
    for i in range(1, len(nodes)):
        yield from ruler.roundest(*_ways_to_fix(nodes[i], nodes[:i]))


def _on_guide(line: Stretch, nodes: Sequence[complex], ruler: Ruler) -> Sequence[Size]:
    """All by offsets, or only the first two, and the rest from those."""
    from_base = list(_along_and_across(line, nodes[:2]))
    for i in range(2, len(nodes)):
        from_base += ruler.roundest(*_ways_to_fix(nodes[i], nodes[:i]))
    return ruler.roundest(list(_along_and_across(line, nodes)), from_base)


def _along_and_across(line: Stretch, nodes: Sequence[complex]) -> Iterator[Size]:
    """Points along a guide from the first of them, and across it, with each offset given once."""
    base = nodes[0]
    offsets = [0.0]
    for z in nodes:
        if line.off(z) > ON_LINE or line.holds(base):
            yield Length(base, z, line.axis)
        else:
            yield Length(line.foot(base), z)
        offset = cross(line.axis, z - line.start)
        if all(abs(offset - given) > ON_LINE for given in offsets):
            offsets.append(offset)
            yield Length(z, line.foot(z))


def _slanting_arm(line: Stretch, base: complex, tip: complex) -> Iterator[Size]:
    """Ties an arm to its guide: by an offset and an angle, or by two offsets."""
    yield Length(base, line.foot(base))
    corner = line.crossing(Stretch(base, unit(tip - base), 0, 0))
    if corner is not None and abs(corner - base) < NEAR_CORNER * abs(tip - base):
        yield angle_between(corner, max((base - corner, tip - corner), key=abs), line.far_end(corner) - corner)
    else:
        yield Length(tip, line.foot(tip))


def _ways_to_fix(point: complex, known: Sequence[complex]) -> list[list[Size]]:
    if len(known) == 1:
        return [[Length(known[0], point)]]
    if side := _in_line_with(point, known):
        return [[Length(end, point)] for end in side]
    bases = combinations(known[:FEW_POINTS], 2)
    return [way for base, second in bases for way in _ways_from(point, base, second)]


def _ways_from(point: complex, base: complex, second: complex) -> list[list[Size]]:
    along = unit(second - base)
    foot = base + along * dot(along, point - base)
    nearer = min((base, second), key=lambda z: abs(z - point))
    height = Length(point, foot if abs(foot - base) < ON_LINE else nearer, foot - point)
    return [
        [Length(base, point), Length(second, point)],
        [Length(base, point), angle_between(base, second - base, point - base)],
        [Length(second, point), angle_between(second, base - second, point - second)],
        [Length(base, point, second - base), height],
    ]


def _in_line_with(point: complex, known: Sequence[complex]) -> Edge | None:
    for i, b in enumerate(known):
        for a in known[:i]:
            if abs(cross(unit(b - a), point - a)) < ON_LINE:
                return a, b
    return None
