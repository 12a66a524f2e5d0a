"""What may be required of a mechanism's motion, and how each is measured. Metres, radians and seconds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from solver.errors import MechanismError
from solver.linkage.branch import branch
from solver.linkage.cycle import Cycle, cycle, output_of
from solver.linkage.mechanism import Mechanism
from solver.linkage.motion import sweep

from .errors import ConditionError, NoTurnError
from .pressure import pressure_angles

PATH_SAMPLES = 721  # over a turn, for the length of the output's path
WAY_SAMPLES = 73  # between two positions: enough to keep an angle from slipping a turn
PEAK_SAMPLES = (121, 41, 41)  # over the turn, and then ever closer about the largest angle


class Reading(NamedTuple):
    """One condition, measured on one mechanism."""

    kind: str
    link: int
    wanted: float
    achieved: float
    angular: bool  # an angle or an angular speed, and not a length or a velocity
    positions: tuple[float, ...] = ()  # the input's


class Condition(Protocol):
    def readings(self, mechanism: Mechanism) -> list[Reading]: ...


@dataclass(frozen=True)
class Followed:
    """The cycle's output, by default the likeliest; and the part of the input's motion, by default a turn."""

    output: int | str | None = None
    part: tuple[float, float] | None = None
    direction: float | None = None  # along which a point is followed

    def cycle(self, mechanism: Mechanism) -> Cycle:
        key = repr(self)
        if key not in mechanism.memo:
            self._check_turn(mechanism)
            mechanism.memo[key] = cycle(mechanism, link=self.output, part=self.part, direction=self.direction)
        return mechanism.memo[key]

    def _check_turn(self, mechanism: Mechanism) -> None:
        if self.part is not None:
            return
        if not mechanism.turns:
            raise ConditionError(
                "a condition needs a whole turn, but the input does not turn. Use `travel` or `poses`",
                "условию нужен полный оборот, а входное звено не вращается. Используйте `travel` или `poses`",
                ("require",),
            )
        if not branch(mechanism).turns_fully:
            raise NoTurnError


def _to_and_fro(followed: Followed, mechanism: Mechanism) -> Cycle:
    found = followed.cycle(mechanism)
    if found.stroke is None and (point := found.output.point):
        raise MechanismError(
            f"point {point} goes round a loop, and has no extreme positions. Give a `direction` in [cycle]",
            f"точка {point} обходит замкнутую кривую и не имеет крайних положений. Задайте `direction` в [cycle]",
        )
    if found.stroke is None:
        link = found.output.link
        raise MechanismError(
            f"link {link} turns fully, and has no extreme positions",
            f"звено {link} делает полный оборот и не имеет крайних положений",
        )
    return found


def _extreme_positions(found: Cycle) -> tuple[float, ...]:
    positions = found.drive(np.array(found.extremes))
    if found.closed:
        positions = (positions + 1e-9) % abs(found.span) - 1e-9
    return tuple(positions.tolist())


def _of_cycle(kind: str, found: Cycle, wanted: float, achieved: float | None) -> list[Reading]:
    output = found.output
    return [Reading(kind, output.link, wanted, achieved or 0.0, is_angular(found), _extreme_positions(found))]


def is_angular(found: Cycle) -> bool:
    return not found.output.is_linear


def swings(mechanism: Mechanism, link: int) -> bool:
    """Whether the link is placed by its angle, and not by its way along a guide."""
    return not output_of(mechanism, link).is_linear


def _coordinates(mechanism: Mechanism, link: int, positions: np.ndarray) -> np.ndarray:
    return np.asarray(output_of(mechanism, link).coordinate(sweep(mechanism, positions, 1.0, 0.0), len(positions)).r)


def _whole_turns(angle: float) -> float:
    return math.tau * round(angle / math.tau)


@dataclass(frozen=True)
class Stroke:
    wanted: float
    followed: Followed = Followed()

    def readings(self, mechanism: Mechanism) -> list[Reading]:
        found = _to_and_fro(self.followed, mechanism)
        return _of_cycle("stroke", found, self.wanted, found.stroke)


@dataclass(frozen=True)
class TimeRatio:
    wanted: float
    followed: Followed = Followed()

    def readings(self, mechanism: Mechanism) -> list[Reading]:
        found = _to_and_fro(self.followed, mechanism)
        return _of_cycle("time_ratio", found, self.wanted, found.time_ratio)


@dataclass(frozen=True)
class MeanSpeed:
    """The whole path of the output in a turn, over the time of that turn."""

    wanted: float
    followed: Followed = Followed()

    def readings(self, mechanism: Mechanism) -> list[Reading]:
        found = self.followed.cycle(mechanism)
        shares = np.sort(np.concatenate([np.linspace(0, 1, PATH_SAMPLES), found.rests]))
        path = float(np.abs(np.diff(found.motion(shares).r)).sum())
        return _of_cycle("mean_speed", found, self.wanted, path / found.period)


@dataclass(frozen=True)
class Extremes:
    link: int
    least: float
    greatest: float
    part: tuple[float, float] | None = None

    def readings(self, mechanism: Mechanism) -> list[Reading]:
        found = _to_and_fro(Followed(self.link, self.part), mechanism)
        positions, angular = _extreme_positions(found), is_angular(found)
        first, last = found.extremes
        way = found.drive(np.linspace(first, last, WAY_SAMPLES))
        ends = _coordinates(mechanism, self.link, way)[[0, -1]]
        if angular:
            ends = ends + _whole_turns((self.least + self.greatest - ends.sum()) / 2)
        return [
            Reading("extremes", self.link, wanted, achieved, angular, (position,))
            for wanted, (achieved, position) in zip((self.least, self.greatest), sorted(zip(ends.tolist(), positions)))
        ]


@dataclass(frozen=True)
class Travel:
    link: int
    start: float
    end: float
    by: float

    def readings(self, mechanism: Mechanism) -> list[Reading]:
        way = _coordinates(mechanism, self.link, np.linspace(self.start, self.end, WAY_SAMPLES))
        moved = float(abs(way[-1] - way[0]))
        return [Reading("travel", self.link, self.by, moved, swings(mechanism, self.link), (self.start, self.end))]


@dataclass(frozen=True)
class Poses:
    link: int
    at: Sequence[tuple[float, float]]  # a position of the input, and the link's angle or position there

    def readings(self, mechanism: Mechanism) -> list[Reading]:
        angular, readings = swings(mechanism, self.link), []
        reached = _coordinates(mechanism, self.link, np.array([position for position, _ in self.at]))
        for (position, wanted), achieved in zip(self.at, reached.tolist()):
            turns = _whole_turns(wanted - achieved) if angular else 0.0
            readings.append(Reading("poses", self.link, wanted, achieved + turns, angular, (position,)))
        return readings


@dataclass(frozen=True)
class PressureAngle:
    link: int
    largest: float
    part: tuple[float, float] | None = None

    def readings(self, mechanism: Mechanism) -> list[Reading]:
        found = Followed(part=self.part).cycle(mechanism)
        low, high = 0.0, 1.0
        for count in PEAK_SAMPLES:
            shares, step = np.linspace(low, high, count, retstep=True)
            angles = pressure_angles(mechanism, self.link, found.drive(shares))
            peak = float(shares[angles.argmax()])
            low, high = peak - float(step), peak + float(step)
            if not found.closed:
                low, high = max(low, 0.0), min(high, 1.0)
        position = found.start + found.span * peak
        if found.closed:
            position %= abs(found.span)
        return [Reading("pressure_angle", self.link, self.largest, float(angles.max()), True, (position,))]
