"""Positions that fall on one spot of the paper, and so share a label."""

SAME_SPOT = 0.4  # mm: a pencil does not tell two such points apart

Spots = dict[complex, list[str]]


def gathered(places: dict[str, complex], within: float = SAME_SPOT) -> Spots:
    """The labels at each spot. A spot lies at the first of its places."""
    spots: Spots = {}
    for label, place in places.items():
        spot = next((known for known in spots if abs(known - place) < within), place)
        spots.setdefault(spot, []).append(label)
    return spots
