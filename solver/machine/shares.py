"""One stroke's table, read between its points."""

import numpy as np

from solver.linkage.loads import Table, table_of

CURVE_POINTS = 12  # to each span of a smooth table, as it is drawn


def share_at(stroke: float | Table, s: np.ndarray, smooth: bool = False) -> np.ndarray:
    """Zero outside the table's points."""
    places, shares = np.array(table_of(stroke), float).T
    found = np.interp(s, places, shares, left=0.0, right=0.0)
    if smooth:
        for run in _runs(places):
            inside = (places[run[0]] < s) & (s < places[run[-1]])
            found[inside] = _curve(places[run], shares[run], s[inside])
    return found


def outline(stroke: float | Table, smooth: bool = False) -> list[tuple[float, float]]:
    """The line of (s, share) from 0 to 1, with an upright at each jump."""
    line = [(float(s), float(share)) for s, share in table_of(stroke)]
    places, shares = np.array(line).T
    if smooth:
        for run in reversed(_runs(places)):
            fine = np.interp(np.linspace(run[0], run[-1], CURVE_POINTS * (len(run) - 1) + 1), run, places[run])
            line[run[0] : run[-1] + 1] = zip(fine.tolist(), _curve(places[run], shares[run], fine).tolist())
    if line[0][0] > 0:
        line = [(0.0, 0.0), (line[0][0], 0.0), *line]
    if line[-1][0] < 1:
        line += [(line[-1][0], 0.0), (1.0, 0.0)]
    return line


def _runs(places: np.ndarray) -> list[np.ndarray]:
    """The indices of each stretch between jumps that has points enough to bend."""
    jumps = np.flatnonzero(np.diff(places) == 0) + 1
    return [run for run in np.split(np.arange(len(places)), jumps) if len(run) > 2]


def _curve(places: np.ndarray, shares: np.ndarray, s: np.ndarray) -> np.ndarray:
    """Cubics that stay between their ends, after Fritsch and Butland."""
    widths = np.diff(places)
    chords = np.diff(shares) / widths
    slopes = np.array(
        [_end_slope(widths, chords), *_inner_slopes(widths, chords), _end_slope(widths[::-1], chords[::-1])]
    )
    span = np.clip(places.searchsorted(s) - 1, 0, len(widths) - 1)
    run = s - places[span]
    t = run / widths[span]
    start, chord, end = slopes[span], chords[span], slopes[span + 1]
    return shares[span] + run * (start + t * (3 * chord - 2 * start - end + t * (start + end - 2 * chord)))


def _inner_slopes(widths: np.ndarray, chords: np.ndarray) -> np.ndarray:
    """A weighted harmonic mean of the two chords; level where the table turns back."""
    before, after = chords[:-1], chords[1:]
    first, second = 2 * widths[1:] + widths[:-1], widths[1:] + 2 * widths[:-1]
    above, below = (first + second) * before * after, first * after + second * before
    return np.divide(above, below, out=np.zeros_like(above), where=before * after > 0)


def _end_slope(widths: np.ndarray, chords: np.ndarray) -> float:
    """That of the parabola through three points, held to what cannot overshoot."""
    slope = chords[0] + (chords[0] - chords[1]) * widths[0] / (widths[0] + widths[1])
    return float(np.median([0.0, slope, 3 * chords[0]]))
