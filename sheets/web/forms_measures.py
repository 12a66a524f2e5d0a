"""What the mechanism does as it stands. A new condition or load starts from that, and so fits it."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache

import numpy as np

from sheets.errors import TaskError
from sheets.kinds.cycle.options import options_of
from sheets.loading.reader import parse_task
from sheets.task.syntax import parse
from solver.errors import MechanismError
from solver.linkage.branch import branch
from solver.linkage.cycle import likely_outputs
from solver.linkage.motion import sweep
from solver.synthesis import conditions
from solver.synthesis.conditions import Condition, Followed, Reading

from .forms_text import entries_at, literal, put, removed

NOT_OF_MOTION = ("find", "require", "masses", "loads", "forces", "flywheel")
STRIDE = 1 / 12  # of the input's range, between the positions that a condition names
LEAST_SWING = 1e-6  # rad


def _figure(value: float) -> str:
    return np.format_float_positional(round(value, 9) + 0, precision=4, fractional=False, trim="-")


class Measures:
    """Links have their printed numbers, and values are as they would be typed."""

    def __init__(self, text: str) -> None:
        task = parse_task(text)
        cycle = options_of(task)
        self.mechanism, self.unit = task.mechanism, task.unit
        self.followed = Followed(cycle.output, cycle.range, cycle.direction)
        self.links = {str(self.mechanism.printed(link)): link for link in self.mechanism.links if link}
        self.output = cycle.output if isinstance(cycle.output, int) else likely_outputs(self.mechanism)[0]

    def is_angular(self, link: str) -> bool:
        return conditions.swings(self.mechanism, self.links[link])

    @property
    def has_angular_output(self) -> bool:
        return not isinstance(self.followed.output, str) and conditions.swings(self.mechanism, self.output)

    def _range(self) -> tuple[float, float]:
        if self.followed.part:
            return self.followed.part
        path, here, size = branch(self.mechanism), self.mechanism.drive.position, self.mechanism.size
        if path.turns_fully:
            return 0.0, math.tau
        low, high = path.limits
        return (low, high) if self.mechanism.turns else (max(low, here - size), min(high, here + size))

    def _positions(self) -> Iterator[float]:
        """Within the input's range, and short of its limits."""
        low, high = self._range()
        return (low + (high - low) * STRIDE * step for step in range(1, round(1 / STRIDE)))

    def _typed(self, value: float, is_angle: bool) -> str:
        return _figure(math.degrees(value) if is_angle else value / self.unit)

    def _position(self, value: float) -> str:
        return self._typed(value, self.mechanism.turns)

    def working_position(self) -> tuple[str, str]:
        """Its key in [drive], and its value."""
        position = self.mechanism.drive.position
        if not self.mechanism.turns:
            return "position", self._position(position)
        return "angle", self._position(position % math.tau)

    def _read(self, condition: Condition) -> Reading:
        return condition.readings(self.mechanism)[0]

    def _achieved(self, condition: Condition) -> list[str]:
        return [self._typed(each.achieved, each.angular) for each in condition.readings(self.mechanism)]

    def _pose(self, link: int, position: float) -> str:
        (place,) = self._achieved(conditions.Poses(link, [(position, math.pi)]))  # an angle from 0 to 360°
        return f"[{self._position(position)}, {place}]"

    def next_pose(self, link: str, taken: list[str]) -> str | None:
        free = [position for position in self._positions() if self._position(position) not in taken]
        return self._pose(self.links[link], free[0]) if free and link in self.links else None

    def condition(self, kind: str) -> str:
        """One that the mechanism meets already. Raises MechanismError if it cannot have one of this kind."""
        link, part, whole_turn = self.output, self.followed.part, Followed(self.followed.output)
        start, _, _, end, *_ = self._positions()

        def of_link(rest: str) -> str:
            return f"{{ link = {self.mechanism.printed(link)}, {rest} }}"

        def mean_speed() -> str:
            reading = self._read(conditions.MeanSpeed(0, whole_turn))
            return f'"{_figure(reading.achieved)} {"rad/s" if reading.angular else "m/s"}"'

        def extremes() -> str:
            return of_link(f"at = [{', '.join(self._achieved(conditions.Extremes(link, 0, math.tau, part)))}]")

        def travel() -> str:
            (by,) = self._achieved(conditions.Travel(link, start, end, 0))
            return of_link(f"from = {self._position(start)}, to = {self._position(end)}, by = {by}")

        measured: dict[str, Callable[[], str]] = {
            "stroke": lambda: self._achieved(conditions.Stroke(0, self.followed))[0],
            "time_ratio": lambda: _figure(self._read(conditions.TimeRatio(0, whole_turn)).achieved),
            "mean_speed": mean_speed,
            "extremes": extremes,
            "travel": travel,
            "poses": lambda: of_link(f"at = [{self._pose(link, start)}]"),
            "pressure_angle": lambda: of_link(
                f"largest = {self._achieved(conditions.PressureAngle(link, 0, part))[0]}"
            ),
        }
        return measured[kind]()

    def _travels(self, link: int) -> bool:
        """A block that rocks on its pivot does not."""
        return (
            not self.mechanism.shapes[link] or not self.mechanism.shapes[link].keys() <= self.mechanism.shapes[0].keys()
        )

    def link_for(self, is_moment: bool) -> str:
        """The output, unless the load would do no work on it."""
        links = [self.output, *likely_outputs(self.mechanism)]
        fit = [
            link for link in links if (conditions.swings(self.mechanism, link) if is_moment else self._travels(link))
        ]
        return str(self.mechanism.printed((fit or links)[0]))

    def working(self, link: str, is_moment: bool) -> str:
        """A way in which the link does have a stroke."""
        positions = np.array(list(self._positions()))
        body = sweep(self.mechanism, positions, 1.0, 0.0).bodies[self.links[link]]
        if is_moment and np.abs(body.axis - np.mean(body.axis)).max() > LEAST_SWING:
            return "ccw"
        shape = self.mechanism.shapes[self.links[link]].values()
        path = np.asarray(body.place(sum(shape) / len(shape) if shape else 0j))
        return "down" if np.ptp(path.imag) > np.ptp(path.real) else "right"


def _rough(text: str) -> str:
    unknowns = entries_at(parse(text), "find")
    for table in NOT_OF_MOTION:
        text = removed(text, [table])
    for name, node in unknowns.items():
        text = put(text, ["given", name], literal(str(node.value)))
    return text


@lru_cache(maxsize=4)
def measures_of(text: str) -> Measures | None:
    """With the rough sizes. None while the mechanism itself has a fault."""
    with suppress(TaskError, MechanismError):
        return Measures(_rough(text))
    return None


def measures_as_found(text: str) -> Measures | None:
    """With the found sizes, if they can be found. That takes a search."""
    with suppress(TaskError, MechanismError):
        return Measures(text)
    return measures_of(text)
