"""Rectangles packed into a field, and then spread over it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple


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
    outline: Rect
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
    for x0, y0, x1, y1 in sorted(cut, key=lambda r: (r[0] - r[2]) * (r[3] - r[1])):
        if (
            x1 - x0 > 10
            and y1 - y0 > 10
            and not any(a <= x0 and b <= y0 and c >= x1 and d >= y1 for a, b, c, d in kept)
        ):
            kept.append(Rect(x0, y0, x1, y1))
    return kept


def open_ground(field: Field, gap: float) -> list[Rect]:
    free = [field.outline.grown(-gap / 4)]
    for rect in field.taken:
        free = _without(free, rect.grown(gap / 4))
    return free


def _home(field: Field, item: Item) -> complex:
    left, bottom, right, top = field.outline
    return complex(left + item.home.real * (right - left), bottom + item.home.imag * (top - bottom))


def _greedy(field: Field, items: Sequence[Item], order: Sequence[int], gap: float, thrift: float) -> list[Place] | None:
    """Each in turn into a corner of the free ground. `thrift` weighs a snug fit against nearness to home."""
    free, places = open_ground(field, gap), {}
    for i in order:
        home, options = _home(field, items[i]), []
        for form, size in enumerate(items[i].sizes):
            width, height = size.real + gap, size.imag + gap
            for x0, y0, x1, y1 in free:
                if width <= x1 - x0 and height <= y1 - y0:
                    x = x0 if 2 * home.real < x0 + x1 else x1 - width
                    y = y0 if 2 * home.imag < y0 + y1 else y1 - height
                    cost = abs(complex(x + width / 2, y + height / 2) - home) + 15 * form
                    options.append(
                        (round(cost + thrift * min(x1 - x0 - width, y1 - y0 - height), 4), form, x, y, width, height)
                    )
        if not options:
            return None
        _, form, x, y, width, height = min(options)
        rect = Rect(x, y, x + width, y + height)
        free, places[i] = _without(free, rect), Place(form, rect.grown(-gap / 2))
    return [places[i] for i in range(len(items))]


def packings(field: Field, items: Sequence[Item], gap: float) -> Iterator[list[Place]]:
    """Ways to place all the items, from a fixed number of tries."""
    areas = [min(_area(size + gap + gap * 1j) for size in item.sizes) for item in items]
    if sum(areas) > 0.97 * _area(field.outline.size) - sum(_area(rect.size) for rect in field.taken):
        return
    numbers = range(len(items))
    orders = [
        sorted(numbers, key=lambda i: -round(areas[i])),
        list(numbers),
        sorted(numbers, key=lambda i: -round(items[i].sizes[0].imag)),
    ]
    for thrift in (0.0, 1.0, 8.0):
        for order in orders:
            if (places := _greedy(field, items, order, gap, thrift)) is not None:
                yield places


def spread(field: Field, places: Sequence[Place], gap: float) -> list[Place]:
    """Move each rectangle to the middle of the room between its neighbours, again and again."""
    rects = [list(place.rect) for place in places]
    fixed = [list(rect) for rect in field.taken]
    for _ in range(8):
        for axis in (0, 1):
            across = 1 - axis
            for rect in rects:
                low, high = field.outline[axis], field.outline[axis + 2]
                for other in (*rects, *fixed):
                    if (
                        other is not rect
                        and other[across] < rect[across + 2] + 0.7 * gap
                        and rect[across] < other[across + 2] + 0.7 * gap
                    ):
                        if other[axis + 2] <= rect[axis] + 1e-6:
                            low = max(low, other[axis + 2])
                        elif other[axis] >= rect[axis + 2] - 1e-6:
                            high = min(high, other[axis])
                shift = (low + high - rect[axis] - rect[axis + 2]) / 2
                rect[axis] += shift
                rect[axis + 2] += shift
    return [Place(place.form, Rect(*rect)) for place, rect in zip(places, rects)]


def lined_up(field: Field, places: Sequence[Place], gap: float) -> list[Place]:
    """Tops that are nearly level become level, and middles that are nearly one above the other become so."""
    rects = [place.rect for place in places]
    order = sorted(range(len(rects)), key=lambda i: -round(_area(rects[i].size)))
    for k, i in enumerate(order):
        others = [*field.taken, *(rect for j, rect in enumerate(rects) if j != i)]
        for upright in (True, False):
            shifts = [
                1j * (rects[j].top - rects[i].top) if upright else complex((rects[j].centre - rects[i].centre).real)
                for j in order[:k]
            ]
            for shift in sorted((s for s in shifts if abs(s) < 2.5 * gap), key=abs):
                moved = rects[i].moved(shift)
                wide = moved.grown(0.65 * gap)
                if field.outline.holds(wide) and not any(map(wide.meets, others)):
                    rects[i] = moved
                    break
    return [Place(place.form, rect) for place, rect in zip(places, rects)]


def fault(field: Field, items: Sequence[Item], places: Sequence[Place]) -> float:
    """Less is better: no large empty ground, and things near their homes."""
    free = [field.outline]
    for rect in (*field.taken, *(place.rect for place in places)):
        free = _without(free, rect)
    empty = max(
        (min(r.size.real, r.size.imag) ** 0.7 * max(r.size.real, r.size.imag) ** 0.3 for r in free), default=0.0
    )
    strayed = sum(abs(place.rect.centre - _home(field, item)) + 15 * place.form for item, place in zip(items, places))
    return round(empty + 1.2 * strayed / max(len(items), 1), 4)
