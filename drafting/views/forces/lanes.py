"""Forces that would lie on each other in a plan are moved sideways, each keeping its length and direction."""

from collections.abc import Iterator, Sequence
from itertools import count

from drafting.shapes import unit

Stretch = tuple[complex, complex]

HIDING = 1.5  # mm: a line this close to another hides it
LEAST_SHARED = 1.0  # mm: lines that share less only meet
LONGEST_BLOT = 35.0  # mm: lines that part at a fine angle may run together for this far
SAMPLES = 20  # along the length that two lines share


def lie_together(first: Stretch, second: Stretch) -> bool:
    """Whether the shorter runs along the longer, all through the length that they share or for much of it."""
    (start, end), shorter = sorted((first, second), key=lambda stretch: -abs(stretch[1] - stretch[0]))
    along = unit(end - start)
    near, far = sorted(((place - start) / along for place in shorter), key=lambda place: place.real)
    low, high = max(near.real, 0.0), min(far.real, abs(end - start))
    if high - low < LEAST_SHARED:
        return False
    slope = (far.imag - near.imag) / (far.real - near.real)
    step = (high - low) / SAMPLES
    hidden = [abs(near.imag + slope * (low + step * i - near.real)) < HIDING for i in range(SAMPLES + 1)]
    return all(hidden) or step * (hidden.count(True) - 1) > LONGEST_BLOT


def _lanes() -> Iterator[int]:
    """Its own place, and then the nearest lanes, the outer before the inner."""
    yield 0
    for lane in count(1):
        yield from (lane, -lane)


def shifts(stretches: Sequence[Stretch], pitch: float) -> list[complex]:
    """How far each is moved. Earlier ones keep their places, and later ones go by steps of `pitch`."""
    ends = [place for stretch in stretches for place in stretch]
    laid: list[Stretch] = []
    for start, end in stretches:
        across = 1j * unit(end - start)
        inward = sum(ends) / len(ends) - start
        outward = -pitch * across if round((inward / across).real, 6) > 0 else pitch * across
        lanes = ((start + outward * lane, end + outward * lane) for lane in _lanes())
        laid.append(next(lane for lane in lanes if not any(lie_together(lane, other) for other in laid)))
    return [moved[0] - true[0] for moved, true in zip(laid, stretches)]
