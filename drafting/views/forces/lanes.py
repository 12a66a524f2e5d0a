"""Forces that would lie on each other in a plan are moved sideways, each keeping its length and direction."""

from collections.abc import Sequence

from drafting.shapes import unit

Stretch = tuple[complex, complex]

HIDING = 1.5  # mm: a line this close to another hides it
LEAST_SHARED = 1.0  # mm: lines that share less only meet


def lie_together(first: Stretch, second: Stretch) -> bool:
    """Whether the shorter runs along the longer, all through the length that they share."""
    (start, end), shorter = sorted((first, second), key=lambda stretch: -abs(stretch[1] - stretch[0]))
    along = unit(end - start)
    near, far = sorted(((place - start) / along for place in shorter), key=lambda place: place.real)
    low, high = max(near.real, 0.0), min(far.real, abs(end - start))
    if high - low < LEAST_SHARED:
        return False
    slope = (far.imag - near.imag) / (far.real - near.real)
    return all(abs(near.imag + slope * (x - near.real)) < HIDING for x in (low, high))


def shifts(stretches: Sequence[Stretch], pitch: float) -> list[complex]:
    """How far each is moved. Earlier ones keep their places, and later ones go outward by steps of `pitch`."""
    ends = [place for stretch in stretches for place in stretch]
    laid: list[Stretch] = []
    for start, end in stretches:
        across = 1j * unit(end - start)
        inward = sum(ends) / len(ends) - start
        step = -pitch * across if round((inward / across).real, 6) > 0 else pitch * across
        while any(lie_together((start, end), other) for other in laid):
            start, end = start + step, end + step
        laid.append((start, end))
    return [moved[0] - true[0] for moved, true in zip(laid, stretches)]
