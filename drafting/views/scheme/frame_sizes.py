"""The dimensions of the frame: where its pivots and guides stand."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

from solver.linkage.bodies import cross, dot

from .guides import ON_LINE, Stretch
from .linkwork import Linkwork
from .measures import PARALLEL, Axis, Length, Ruler, Size, distinct, is_square, slope

SHEET_AXES = (1 + 0j, 1j)
LONG_ROW = 6  # so many pivots are measured from neighbour to neighbour, or their dimensions would pile up
SHORTEST_LEG = 1  # mm: an angle's leg must show its direction


def frame_sizes(work: Linkwork, ruler: Ruler) -> Iterator[Size]:
    pivots = _pivots(work)
    for i in range(1, len(pivots)):
        yield from _of_pivot(pivots[i], pivots[:i], ruler, chained=len(pivots) >= LONG_ROW)
    done: list[Stretch] = []
    for pair, line in work.guides.items():
        if pair.carrier == 0 and not any(_parallel(line, old) and old.holds(line.start) for old in done):
            yield from _of_guide(line, pivots, done, ruler)
            done.append(line)


def _pivots(work: Linkwork) -> list[complex]:
    """The frame is measured from the first: the input's pivot, if it has one."""
    own = work.mechanism.links[work.mechanism.drive.link].points
    origin = [work.places[name] for name in work.mechanism.shapes[0] if name in own][:1]
    return distinct([*origin, *work.fixed_places()])


def _parallel(first: Stretch, second: Stretch) -> bool:
    return abs(cross(first.axis, second.axis)) < PARALLEL


def _of_pivot(pivot: complex, known: Sequence[complex], ruler: Ruler, chained: bool) -> Iterator[Size]:
    nearest_first = sorted(known, key=lambda z: abs(z - pivot))
    start = nearest_first[0] if chained else known[0]
    offsets = [Length(start, pivot, axis) for axis in SHEET_AXES if not _shares_coordinate(pivot, known, axis)]
    if len(offsets) == 2:
        polar: list[Size] = [Length(start, pivot), slope(start, pivot), Axis(start, pivot)]
        by_sides = [
            [Length(a, pivot), Length(b, pivot)]
            for a, b in combinations(known[:LONG_ROW], 2)
            if not _in_line(pivot, a, b)
        ]
        forms: list[Sequence[Size]] = [offsets, polar, *by_sides]
    else:
        forms = [offsets]
    yield from ruler.roundest(*forms, *filter(ruler.shown, _from_others(pivot, offsets, known)))
    for other in nearest_first:
        if is_square(pivot - other, 1):
            yield Axis(other, pivot)
            break


def _from_others(pivot: complex, offsets: Sequence[Length], known: Sequence[complex]) -> Iterator[Sequence[Size]]:
    """A found size may run from any pivot."""
    for starts in product(known[:LONG_ROW], repeat=len(offsets)):
        yield [offset._replace(a=start) for offset, start in zip(offsets, starts)]
    if len(offsets) == 2:
        for start in known:
            yield [Length(start, pivot), slope(start, pivot), Axis(start, pivot)]


def _in_line(point: complex, a: complex, b: complex) -> bool:
    return abs(cross(b - a, point - a)) < ON_LINE * abs(b - a)


def _shares_coordinate(pivot: complex, known: Sequence[complex], axis: complex) -> bool:
    return any(abs(dot(axis, pivot - other)) < ON_LINE for other in known)


def _of_guide(line: Stretch, pivots: Sequence[complex], done: Sequence[Stretch], ruler: Ruler) -> Iterator[Size]:
    """A guide's place, then its slope, which is shown at a known point of it if there is one."""
    known = line.among(pivots)
    if pivots and not known:
        ways = [_from_origin(line, pivot, ruler) for pivot in pivots]
        form, known = max(ways, key=lambda way: len(ruler.shown(way[0])))
        yield from form
    elif not pivots and done and _parallel(line, done[0]):
        yield Length(done[0].ends[0], line.ends[0], 1j * line.axis)
    if is_square(line.axis, 1):
        return
    if known and abs(known[0] - line.middle) > SHORTEST_LEG:
        yield slope(known[0], line.middle)
    else:
        yield slope(line.ends[0], line.middle)


def _from_origin(line: Stretch, origin: complex, ruler: Ruler) -> tuple[Sequence[Size], list[complex]]:
    """A guide's offset, or the coordinates of a point on it; and the points that this fixes."""
    end = min(line.ends, key=lambda z: abs(z - origin))
    offset = [Length(origin, end, 1j * line.axis)]
    through: list[Size] = [Axis(line.start, end), *(Length(origin, line.start, axis) for axis in SHEET_AXES)]
    if is_square(line.axis, 1) or ruler.roundest(offset, through) is offset:
        return offset, []
    return through, [line.start]
