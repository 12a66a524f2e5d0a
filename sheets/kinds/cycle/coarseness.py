"""The warning that chords are too coarse for a motion, with the settings that are fine enough."""

from collections.abc import Collection

from solver.errors import Message
from solver.linkage.cycle import Cycle
from solver.linkage.differentiation import TOLERATED, discrepancy, enough_positions


def coarseness(cycle: Cycle, method: str, labels: Collection[str], is_count_fixed: bool) -> Message | None:
    """Where the working position is one of the steps, another count of them would move it."""
    # Tangents are exact at every position.
    if method != "chords" or (share := discrepancy(cycle, method)) <= TOLERATED:
        return None
    mends = ['`method = "tangents"`']
    if not is_count_fixed and (steps := enough_positions(cycle, labels)):
        mends.append(f"`positions = {steps}`")
    return Message(
        f"chords are coarse for this motion: a diagram differs from the plans by {share:.0%} of its largest value. "
        f"To keep within {TOLERATED:.0%}, put {' or '.join(mends)} in [cycle]",
        f"метод хорд груб для этого движения: диаграмма расходится с планами на {share:.0%} наибольшего значения. "
        f"Чтобы уложиться в {TOLERATED:.0%}, впишите в [cycle] {' или '.join(mends)}",
    )
