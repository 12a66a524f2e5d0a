"""The values that `solve` prints, however they are printed. A long run is solved a piece at a time."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from solver import Mechanism, Motion
from solver.linkage.centres import centres
from solver.linkage.cycle import Cycle
from solver.linkage.motion import sweep

from .reactions import Reactions
from .runs import Run

PIECE = 512  # positions solved at once, so that memory does not grow with the run
NOISE = 1e-9  # of the largest value of its kind: what rounding leaves of zero
# Each column's name, and the quantity that it holds.
POINT_COLUMNS = {"x": "r", "y": "r", "vx": "v", "vy": "v", "ax": "a", "ay": "a"}
LINK_COLUMNS = {"angle": "angle", "omega": "omega", "epsilon": "epsilon", "centre_x": "r", "centre_y": "r"}

Row = list[float]
Entry = dict[str, Any]


class Column(NamedTuple):
    name: str
    quantity: str


def _degrees(angle: Any) -> Any:
    """Rounded, so that an angle typed as 30 is printed as 30."""
    return np.round(np.degrees(angle), 10)


def shown_drive(mechanism: Mechanism, drive: Any) -> Any:
    return _degrees(drive) if mechanism.turns else drive


def shown_stroke(cycle: Cycle) -> float | None:
    """In metres for a slider, in degrees for a rocker."""
    if cycle.output.is_linear or cycle.stroke is None:
        return cycle.stroke
    return math.degrees(cycle.stroke)


class Values:
    """A row of numbers for each position of a run: the drive, then each point, then each link, then any reactions."""

    def __init__(self, run: Run) -> None:
        self.run = run
        shapes = run.mechanism.shapes
        self.points = sorted({name for shape in shapes.values() for name in shape})
        self.links = [link for link in shapes if link]
        self.reactions = Reactions(run) if run.mechanism.is_loaded else None
        self.columns = list(self._columns())

    def _columns(self) -> Iterator[Column]:
        yield Column("drive", "angle" if self.run.mechanism.turns else "r")
        for point in self.points:
            for key, quantity in POINT_COLUMNS.items():
                yield Column(f"{point}.{key}", quantity)
        for link in self.links:
            for key, quantity in LINK_COLUMNS.items():
                yield Column(f"{link}.{key}", quantity)
        if self.reactions:
            yield from map(Column._make, self.reactions.columns())

    def rows(self) -> Iterator[Row]:
        for start in range(0, len(self.run.drive), PIECE):
            yield from self._solved(self.run.drive[start : start + PIECE])

    def _solved(self, drive: np.ndarray) -> list[Row]:
        mechanism, rates = self.run.mechanism, self.run.rates
        pose = sweep(mechanism, drive, *rates)
        motion = Motion(pose, drive)
        # The centres do not depend on the speed, so a mechanism at rest has them too.
        poles = centres(pose if rates[0] else sweep(mechanism, drive, 1.0, 0.0))
        columns = [shown_drive(mechanism, drive)]
        for point in motion.points.values():
            columns += [point.r, point.v, point.a]
        for number, link in motion.links.items():
            centre = np.broadcast_to(poles[number], drive.shape)
            columns += [_degrees(link.angle), link.omega, link.epsilon, centre.real, centre.imag]
        if self.reactions:
            columns += self.reactions.solved(drive)
        rows: list[Row] = (np.column_stack(columns) + 0.0).tolist()  # adding zero clears a negative zero
        return rows

    def entry(self, row: Row) -> Entry:
        """A row's numbers by point and by link."""
        numbers = iter(row[1:])
        points, links = {}, {}
        for name in self.points:
            points[name] = {key: [next(numbers), next(numbers)] for key in "rva"}
        for link in self.links:
            angle, omega, epsilon, x, y = (next(numbers) for _ in LINK_COLUMNS)
            centre = None if math.isnan(x) else [x, y]
            links[str(link)] = {"angle": angle, "omega": omega, "epsilon": epsilon, "centre": centre}
        entry = {"drive": row[0], "points": points, "links": links}
        if self.reactions:
            self.reactions.add_to(entry, numbers)
        return entry

    def _magnitudes(self, row: Row) -> dict[str, float]:
        """For each quantity, a size beside which noise is told. Where all its values are noise, the input gives one."""
        mechanism, (speed, acceleration) = self.run.mechanism, self.run.rates
        size = mechanism.size
        lever = size if mechanism.turns else 1.0
        entry = self.entry(row)
        points = entry["points"].values()

        def largest(key: str) -> float:
            return max((math.hypot(*point[key]) for point in points), default=0.0)

        v = max(largest("v"), abs(speed) * lever)
        a = max(largest("a"), abs(acceleration) * lever, v**2 / size)
        found = {"r": max(largest("r"), size), "v": v, "a": a, "angle": 1.0, "omega": v / size, "epsilon": a / size}
        return found | self.reactions.magnitudes(entry, a) if self.reactions else found

    def without_noise(self, row: Row) -> Row:
        magnitudes = self._magnitudes(row)
        return [
            0.0 if abs(value) <= NOISE * magnitudes[column.quantity] else value
            for value, column in zip(row, self.columns)
        ]
