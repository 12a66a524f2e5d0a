"""Rectangles packed into a field, and then spread over it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

NARROWEST = 10  # mm: a thinner strip of free ground can hold no view
FULLEST = 0.97  # of a field: more than this is never packed, so it is not tried
FORM_COST = 15  # mm from home that are as bad as taking the next less likely form
THRIFTS = (0.0, 1.0, 8.0)  # from nearest to home, to snuggest
SPREAD_ROUNDS = 8  # enough for the rectangles to settle
TOUCHING = 1e-6  # mm of overlap that are only rounding
# In gaps:
ABREAST = 0.7  # rectangles that pass closer than this are in each other's way
NEARLY_LEVEL = 2.5  # a smaller offset looks like a slip, and is taken out
CLEARANCE = 0.65  # what lining up must leave round a rectangle
# How a packing is judged:
BREADTH_WEIGHT, LENGTH_WEIGHT = 0.7, 0.3  # a square hole shows more than a long strip
STRAY_WEIGHT = 1.2  # a view far from home is a little worse than a hole as wide

Edges = tuple[float, float, float, float]  # as in Rect, but quicker to make


class Rect(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def size(self) -> complex:
        return complex(self.right - self.left, self.top - self.bottom)

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    def moved(self, by: complex) -> "Rect":
        return Rect(self.left + by.real, self.bottom + by.imag, self.right + by.real, self.top + by.imag)

    def meets(self, other: "Rect") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def holds(self, other: "Rect") -> bool:
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.bottom <= other.bottom
            and other.top <= self.top
        )

    def grown(self, by: float) -> "Rect":
        return Rect(self.left - by, self.bottom - by, self.right + by, self.top + by)


class Field(NamedTuple):
    bounds: Rect
    taken: Sequence[Rect]


class Item(NamedTuple):
    """Something to place in one of several sizes. `home` is where it would like to be, from 0 to 1 + 1j."""

    sizes: Sequence[complex]
    home: complex


class Place(NamedTuple):
    form: int  # which of the sizes
    rect: Rect


def _area(size: complex) -> float:
    return size.real * size.imag


def _is_covered(piece: Edges, rects: list[Rect]) -> bool:
    x0, y0, x1, y1 = piece
    return any(left <= x0 and bottom <= y0 and right >= x1 and top >= y1 for left, bottom, right, top in rects)


def _without(free: list[Rect], taken: Rect) -> list[Rect]:
    """The largest free rectangles that remain."""
    left, bottom, right, top = taken
    kept, cut = [], []
    for rect in free:
        x0, y0, x1, y1 = rect
        if left >= x1 or right <= x0 or bottom >= y1 or top <= y0:
            kept.append(rect)
        else:
            cut += [(x0, y0, left, y1), (right, y0, x1, y1), (x0, y0, x1, bottom), (x0, top, x1, y1)]
    for piece in sorted(cut, key=_largest_first):
        x0, y0, x1, y1 = piece
        if x1 - x0 > NARROWEST and y1 - y0 > NARROWEST and not _is_covered(piece, kept):
            kept.append(Rect(*piece))
    return kept


def _largest_first(piece: Edges) -> float:
    left, bottom, right, top = piece
    return (left - right) * (top - bottom)


def open_ground(field: Field, gap: float) -> list[Rect]:
    free = [field.bounds.grown(-gap / 4)]
    for rect in field.taken:
        free = _without(free, rect.grown(gap / 4))
    return free


def _home(field: Field, item: Item) -> complex:
    left, bottom, right, top = field.bounds
    return complex(left + item.home.real * (right - left), bottom + item.home.imag * (top - bottom))


def _best_corner(free: list[Rect], item: Item, home: complex, gap: float, thrift: float) -> Place | None:
    """The place includes the gap. `thrift` weighs a snug fit against nearness to home."""
    options = []
    for form, size in enumerate(item.sizes):
        width, height = size.real + gap, size.imag + gap
        for x0, y0, x1, y1 in free:
            if width <= x1 - x0 and height <= y1 - y0:
                x = x0 if 2 * home.real < x0 + x1 else x1 - width
                y = y0 if 2 * home.imag < y0 + y1 else y1 - height
                cost = abs(complex(x + width / 2, y + height / 2) - home) + FORM_COST * form
                slack = min(x1 - x0 - width, y1 - y0 - height)
                options.append((round(cost + thrift * slack, 4), form, x, y, width, height))
    if not options:
        return None
    _, form, x, y, width, height = min(options)
    return Place(form, Rect(x, y, x + width, y + height))


def _greedy(field: Field, items: Sequence[Item], order: Sequence[int], gap: float, thrift: float) -> list[Place] | None:
    """Each in turn into a corner of the free ground."""
    free, places = open_ground(field, gap), {}
    for i in order:
        corner = _best_corner(free, items[i], _home(field, items[i]), gap, thrift)
        if corner is None:
            return None
        free = _without(free, corner.rect)
        places[i] = Place(corner.form, corner.rect.grown(-gap / 2))
    return [places[i] for i in range(len(items))]


def packings(field: Field, items: Sequence[Item], gap: float) -> Iterator[list[Place]]:
    """Ways to place all the items, from a fixed number of tries."""
    areas = [min(_area(size + gap + gap * 1j) for size in item.sizes) for item in items]
    if sum(areas) > FULLEST * _area(field.bounds.size) - sum(_area(rect.size) for rect in field.taken):
        return
    numbers = range(len(items))
    orders = [
        sorted(numbers, key=lambda i: -round(areas[i])),
        list(numbers),
        sorted(numbers, key=lambda i: -round(items[i].sizes[0].imag)),
    ]
    for thrift in THRIFTS:
        for order in orders:
            if (places := _greedy(field, items, order, gap, thrift)) is not None:
                yield places


def _room_along(
    axis: int, rect: list[float], others: list[list[float]], field: Field, gap: float
) -> tuple[float, float]:
    """The edges of the nearest neighbours on either side. An axis, 0 or 1, indexes a low edge; 2 more, the high one."""
    across, margin = 1 - axis, ABREAST * gap
    low, high = field.bounds[axis], field.bounds[axis + 2]
    for other in others:
        abreast = other[across] < rect[across + 2] + margin and rect[across] < other[across + 2] + margin
        if other is rect or not abreast:
            continue
        if other[axis + 2] <= rect[axis] + TOUCHING:
            low = max(low, other[axis + 2])
        elif other[axis] >= rect[axis + 2] - TOUCHING:
            high = min(high, other[axis])
    return low, high


def spread(field: Field, places: Sequence[Place], gap: float) -> list[Place]:
    """Move each rectangle to the middle of the room between its neighbours, again and again."""
    rects = [list(place.rect) for place in places]
    obstacles = rects + [list(rect) for rect in field.taken]
    for _ in range(SPREAD_ROUNDS):
        for axis in (0, 1):
            for rect in rects:
                low, high = _room_along(axis, rect, obstacles, field, gap)
                shift = (low + high - rect[axis] - rect[axis + 2]) / 2
                rect[axis] += shift
                rect[axis + 2] += shift
    return [Place(place.form, Rect(*rect)) for place, rect in zip(places, rects)]


def _nudged(rect: Rect, shifts: list[complex], field: Field, others: list[Rect], gap: float) -> Rect:
    """Moved by the least of the small shifts that leaves it clear, if there is one."""
    small = [shift for shift in shifts if abs(shift) < NEARLY_LEVEL * gap]
    for shift in sorted(small, key=abs):
        moved = rect.moved(shift)
        wide = moved.grown(CLEARANCE * gap)
        if field.bounds.holds(wide) and not any(map(wide.meets, others)):
            return moved
    return rect


def lined_up(field: Field, places: Sequence[Place], gap: float) -> list[Place]:
    """Tops that are nearly level become level, and middles that are nearly one above the other become so."""
    rects = [place.rect for place in places]
    larger: list[Rect] = []
    for i in sorted(range(len(rects)), key=lambda i: -round(_area(rects[i].size))):
        rect, others = rects[i], [*field.taken, *rects[:i], *rects[i + 1 :]]
        to_tops = [1j * (guide.top - rect.top) for guide in larger]
        rect = _nudged(rect, to_tops, field, others, gap)
        to_middles = [complex((guide.centre - rect.centre).real) for guide in larger]
        rects[i] = _nudged(rect, to_middles, field, others, gap)
        larger.append(rects[i])
    return [Place(place.form, rect) for place, rect in zip(places, rects)]


def _emptiness(hole: Rect) -> float:
    breadth, length = sorted((hole.size.real, hole.size.imag))
    return float(breadth**BREADTH_WEIGHT * length**LENGTH_WEIGHT)


def fault(field: Field, items: Sequence[Item], places: Sequence[Place]) -> float:
    """Less is better: no large empty ground, and things near their homes."""
    free = [field.bounds]
    for rect in (*field.taken, *(place.rect for place in places)):
        free = _without(free, rect)
    empty = max(map(_emptiness, free), default=0.0)
    strayed = sum(
        abs(place.rect.centre - _home(field, item)) + FORM_COST * place.form for item, place in zip(items, places)
    )
    return round(empty + STRAY_WEIGHT * strayed / max(len(items), 1), 4)
