"""The values of a mechanism's unknowns that meet its conditions."""

import cmath
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from solver.errors import MechanismError, listed
from solver.linkage.carrying import assembled_like
from solver.linkage.mechanism import Mechanism

from .conditions import Condition, Reading
from .errors import ConditionError, OtherAssemblyError
from .roots import FLAT, Point, Search

DIGITS = 9  # of an unknown's scale: the search is exact to more, so that a round answer comes out round
LOOK_BEYOND = 0.02  # of the scales: how far past the best point to look for what stopped the search
TAKES_PART = 0.01  # an unknown's least share in a change that no condition feels


class Trial(NamedTuple):
    """A mechanism on the assembly to keep. What is wanted of it may depend on the unknowns too."""

    mechanism: Mechanism
    conditions: Sequence[Condition]

    def readings(self) -> list[Reading]:
        return [reading for condition in self.conditions for reading in condition.readings(self.mechanism)]


@dataclass(frozen=True)
class Sizing:
    """An answer, or the nearest that the search came to one."""

    values: tuple[float, ...]
    readings: tuple[Reading, ...]  # none if no mechanism near the rough values could be measured
    unmet: tuple[Reading, ...] = ()
    loose: tuple[int, ...] = ()  # the unknowns that can change with no condition feeling it
    obstacle: MechanismError | None = None  # what stopped the search


def _miss(reading: Reading, size: float) -> float:
    """Without a unit, and of about the same weight for every kind."""
    wanted, achieved = reading.wanted, reading.achieved
    if reading.kind == "time_ratio":
        # As the angle θ, which unlike the ratio stays finite.
        return math.pi * ((achieved - 1) / (achieved + 1) - (wanted - 1) / (wanted + 1))
    if reading.kind in ("extremes", "poses"):
        return (achieved - wanted) / (1.0 if reading.angular else size)
    return (achieved - wanted) / wanted


def _turned_inside_out(mechanism: Mechanism, model: Mechanism) -> bool:
    """Whether a length between two joints has passed through zero."""
    for number, shape in mechanism.shapes.items():
        old = model.shapes[number]
        for a, b in combinations(filter(mechanism.is_joint, shape), 2):
            product = (shape[a] - shape[b]) * (old[a] - old[b]).conjugate()
            if product and math.isclose(abs(cmath.phase(product)), math.pi):
                return True
    return False


class _Problem:
    """The unknowns are counted from their rough values, each in its own scale."""

    def __init__(
        self, build: Callable[[Sequence[float]], Trial], model: Mechanism, rough: np.ndarray, scales: np.ndarray
    ) -> None:
        self.build, self.model, self.rough, self.scales = build, model, rough, scales

    def values(self, x: np.ndarray) -> tuple[float, ...]:
        return tuple((self.rough + self.scales * x).tolist())

    def measured(self, values: Sequence[float]) -> list[Reading] | MechanismError:
        try:
            trial = self.build(values)
            if _turned_inside_out(trial.mechanism, self.model):
                return OtherAssemblyError()
            return trial.readings()
        except ConditionError:
            raise
        except MechanismError as error:
            return error

    def misses(self, x: np.ndarray) -> np.ndarray | None:
        readings = self.measured(self.values(x))
        if isinstance(readings, MechanismError):
            return None
        return np.array([_miss(reading, self.model.size) for reading in readings])

    def obstacle(self, point: Point, slopes: np.ndarray) -> MechanismError | None:
        downhill = -slopes.T @ point.misses
        if not (steepness := np.linalg.norm(downhill)):
            return None
        beyond = self.measured(self.values(point.x + LOOK_BEYOND * downhill / steepness))
        return beyond if isinstance(beyond, MechanismError) else None

    def rounded(self, x: np.ndarray) -> tuple[float, ...]:
        places = [DIGITS - math.ceil(math.log10(scale)) for scale in self.scales]
        return tuple(round(value, digits) + 0.0 for value, digits in zip(self.values(x), places))


def _loose(slopes: np.ndarray) -> tuple[int, ...]:
    _, sizes, ways = np.linalg.svd(slopes)
    shares = np.abs(ways[sizes < FLAT]).sum(axis=0)
    return tuple(np.flatnonzero(shares > TAKES_PART).tolist())


def sized(
    build: Callable[[Sequence[float]], Trial], model: Mechanism, rough: Sequence[float], scales: Sequence[float]
) -> Sizing:
    """`build` raises MechanismError for values that make no mechanism; `model` is what it makes of the rough ones.

    Nearness to the rough values is measured in `scales`. There must be as many readings as unknowns.
    """
    problem = _Problem(build, model, np.array(rough, float), np.array(scales, float))
    search = Search(problem.misses, len(rough))
    point = search.nearest()
    values = problem.rounded(point.x) if point else tuple(rough)
    readings = problem.measured(values)
    if point and isinstance(readings, MechanismError):  # at the very edge, where rounding steps over it
        values = problem.values(point.x)
        readings = problem.measured(values)
    if isinstance(readings, MechanismError):
        return Sizing(values, (), obstacle=readings)
    assert point
    slopes = search.slopes(point)
    if point.is_root:
        return Sizing(values, tuple(readings), loose=_loose(slopes))
    worst = np.abs(point.misses).max()
    unmet = [reading for reading, miss in zip(readings, point.misses) if abs(miss) > TAKES_PART * worst]
    idle = np.flatnonzero(~(np.abs(slopes) > FLAT / 10).any(axis=0))
    return Sizing(values, tuple(readings), tuple(unmet), tuple(idle.tolist()), problem.obstacle(point, slopes))


def find_sizes(
    build: Callable[..., Mechanism], rough: Mapping[str, float], conditions: Sequence[Condition]
) -> dict[str, float]:
    """The keywords for `build`, nearest to the rough ones, whose mechanism meets the conditions.

    The mechanism of the rough values must turn fully if a condition needs the turn. Its assembly is kept.
    """
    model = build(**rough)

    def trial(values: Sequence[float]) -> Trial:
        mechanism = assembled_like(build(**dict(zip(rough, values))), model)
        if mechanism is None:
            raise OtherAssemblyError
        return Trial(mechanism, conditions)

    if (count := len(Trial(model, conditions).readings())) != len(rough):
        raise MechanismError(
            f"the unknowns number {len(rough)}, and the conditions {count}. Make them as many",
            f"неизвестных — {len(rough)}, а условий — {count}. Их должно быть поровну",
        )
    sizing = sized(trial, model, list(rough.values()), [abs(value) or model.size for value in rough.values()])
    if sizing.unmet or not sizing.readings:
        misses = listed(f"{each.kind} {each.achieved:.6g} ≠ {each.wanted:.6g}" for each in sizing.unmet)
        raise MechanismError(
            f"no mechanism near the rough values meets the conditions ({misses}). Check both",
            f"вблизи приближённых значений нет механизма, который выполняет условия ({misses}). Проверьте те и другие",
        )
    if loose := listed(list(rough)[i] for i in sizing.loose):
        raise MechanismError(
            f"the conditions do not fix {loose}. Replace the one that follows from the rest",
            f"условия не определяют {loose}. Замените то, которое следует из остальных",
        )
    return dict(zip(rough, sizing.values))
