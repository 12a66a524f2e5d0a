"""Loads that vary along a stroke: which stroke the input's position falls in, and how far along it."""

import cmath
import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.errors import MechanismError
from solver.linkage.bodies import Pose, State, Values, dot
from solver.linkage.branch import branch
from solver.linkage.cycle import NOISE, Output, Travel, cycle, travel_of, turn_of
from solver.linkage.known_speed import input_rates
from solver.linkage.load_checks import load_error
from solver.linkage.loads import SENSES
from solver.linkage.mechanism import Mechanism
from solver.linkage.motion import poses, sweep

from .shares import outline, share_at

AT_THE_START = 1e-7  # radians: a position this little short of a stroke's start is that start, rounded
SHORTEST = 1e-6  # radians, or shares of the size: less travel than this is no stroke


@dataclass(frozen=True)
class LoadDiagram:
    """A load along its stroke, in N or N·m, positive in the load's own direction."""

    name: str
    lines: tuple[tuple[tuple[float, float], ...], ...]  # for each stroke, its (s, value) from s = 0 to 1
    travel: float  # from s = 0 to 1: metres, or radians for a swing
    stroke: int  # the working position's, as an index of `lines`
    s: float
    value: float


class Progress(NamedTuple):
    """Arrays over the positions."""

    stroke: np.ndarray  # an index of the load's `strokes`
    s: np.ndarray


@dataclass(frozen=True)
class _Along(Output):
    """A place on a link, named or not, followed along `axis`."""

    local: complex = 0j

    def coordinate(self, pose: Pose, count: int) -> State:
        state = pose.bodies[self.link].point(self.local)
        return State(*(np.broadcast_to(dot(self.axis, values), count) for values in state))


def sense_of(mechanism: Mechanism) -> float:
    """The way that the input goes: 1 or −1."""
    return -1.0 if input_rates(mechanism)[0] < 0 else 1.0


def cycle_origin(mechanism: Mechanism) -> float:
    """The input at the cycle's position 0, counted so that the working position falls in its own turn."""
    sense, period, timing = sense_of(mechanism), turn_of(mechanism), mechanism.timing
    start = cycle(mechanism).start if timing.start is None else timing.start
    into_turn = _within(sense * (mechanism.drive.position - start), period)
    return mechanism.drive.position - sense * (into_turn + (timing.turn - 1) * period)


def _within(angle: float, period: float) -> float:
    return (angle + AT_THE_START) % period - AT_THE_START


class Strokes:
    """The strokes of one load."""

    def __init__(self, mechanism: Mechanism, name: str) -> None:
        self.mechanism, self.name, self.load = mechanism, name, mechanism.loads[name]
        self.sense = sense_of(mechanism)
        link, working = self.load.link, self.load.working
        if isinstance(working, str):
            self.output, self.sign = Output(link, None), SENSES[working]
        else:
            local = mechanism.point_of(self.load)[1]
            self.output, self.sign = _Along(link, None, axis=cmath.rect(1, working or 0.0), local=local), 1.0
        self.travel = self._travel()
        ends = self.travel.least, self.travel.greatest
        self.first, self.last = ends if self.sign > 0 else ends[::-1]
        self.length = float(abs(self.last.coordinate - self.first.coordinate))
        self.begins = self._beginning()

    @property
    def swings(self) -> bool:
        return self.output.axis is None

    def _travel(self) -> Travel:
        mechanism, part = self.mechanism, self.mechanism.timing.range
        if len(self.load.strokes) == 4 and (part or not branch(mechanism).turns_fully):
            raise self._error(
                "four strokes take two full turns of the input, which this cycle lacks. Give two strokes",
                "четыре хода занимают два полных оборота входного звена, а в этом цикле их нет. Задайте два хода",
            )
        if not part and not branch(mechanism).turns_fully:
            reach = branch(mechanism).reach_error().message
            raise self._error(f"its stroke has no ends, as {reach.en}", f"у её хода нет границ, так как {reach.ru}")
        travel = travel_of(mechanism, self.output, self.sense, part)
        self._check_travel(travel)
        return travel

    def _check_travel(self, travel: Travel) -> None:
        link, values = self.load.link, travel.coordinates
        if self.swings and np.ptp(values) < SHORTEST:
            raise self._error(
                f"link {link} does not swing, so it has no such stroke. "
                "Give `working` a direction, or remove `strokes`",
                f"звено {link} не качается, такого хода у него нет. "
                "Укажите в `working` направление или уберите `strokes`",
                part="working",
            )
        if not self.swings and np.ptp(values) < SHORTEST * self.mechanism.size:
            raise self._error(
                "its point does not move along `working`, so it has no stroke. "
                "Give another direction or point, or remove `strokes`",
                "её точка не движется вдоль `working`, хода у неё нет. "
                "Укажите другое направление или точку либо уберите `strokes`",
                part="working",
            )
        if travel.closed and abs(values[-1] - values[0]) > np.ptp(values) / 2:
            raise self._error(
                f"link {link} turns fully, so it has no stroke. Put the load on another link, or remove `strokes`",
                f"звено {link} делает полный оборот, хода у него нет. Перенесите нагрузку или уберите `strokes`",
            )

    def _error(self, en: str, ru: str, part: str = "strokes") -> MechanismError:
        return load_error(self.name, part, en, ru)

    def _beginning(self) -> float:
        """The input's position at which the first stroke begins."""
        if len(self.load.strokes) == 2:
            return self.first.position
        origin, period = cycle_origin(self.mechanism), abs(self.travel.span)
        into_turn = _within(self.sense * (self.first.position - origin), period)
        return origin + self.sense * (into_turn + (self.load.turn - 1) * period)

    def progress(self, pose: Pose, drive: np.ndarray) -> Progress:
        s = (self._coordinate(pose, drive) - self.first.coordinate) * (self.sign / self.length)
        s = np.clip(np.broadcast_to(s, drive.shape), 0.0, 1.0)
        if not self.travel.closed:
            return Progress(self._stroke_by_motion(drive), s)
        period = abs(self.travel.span)
        outward = self.sense * (self.last.position - self.first.position) % period
        gone = (drive - self.begins) * (self.sense / period) + AT_THE_START / period
        turns = np.floor(gone)
        stroke = 2 * turns.astype(int) + np.where(gone - turns < outward / period, 0, 1)
        return Progress(stroke % len(self.load.strokes), s)

    def _coordinate(self, pose: Pose, drive: np.ndarray) -> Values:
        body = pose.bodies[self.load.link]
        if isinstance(self.output, _Along):
            return dot(self.output.axis, body.place(self.output.local))
        # A wheel may swing through more than a turn; the samples tell which turn it is in.
        travel = self.travel
        share = (drive - travel.first) / travel.span
        if travel.closed:
            share %= 1
        elif self.mechanism.turns:
            turn = math.tau / abs(travel.span)
            share = np.where(abs(share - 0.5) > 0.5, share - turn * np.rint((share - 0.5) / turn), share)
        rough = np.interp(share, np.linspace(0, 1, len(travel.coordinates)), travel.coordinates)
        return rough + np.angle(body.axis * np.exp(-1j * rough))

    def _stroke_by_motion(self, drive: np.ndarray) -> np.ndarray:
        """Over a part of a turn the strokes need not alternate. At rest, it is the stroke that begins."""
        _, rate, gain = self.output.motion(self.mechanism, drive, self.sense)
        unit = 1.0 if self.mechanism.turns else self.mechanism.size
        heading: Values = np.where(abs(rate) * unit > NOISE * self.length, rate, gain)
        return np.where(self.sign * heading < 0, 1, 0)

    def shares(self, progress: Progress) -> np.ndarray:
        found = np.zeros(len(progress.s))
        for index, stroke in enumerate(self.load.strokes):
            here = progress.stroke == index
            found[here] = share_at(stroke, progress.s[here], self.load.smooth)
        return found


def strokes_of(mechanism: Mechanism, name: str) -> Strokes:
    """Raises MechanismError if the load's point or link has no stroke."""
    key = f"strokes of {name}"
    if key not in mechanism.memo:
        mechanism.memo[key] = Strokes(mechanism, name)
    return mechanism.memo[key]


def stroke_ends(mechanism: Mechanism, name: str) -> list[Pose]:
    """The mechanism at each end of a load's stroke."""
    strokes = strokes_of(mechanism, name)
    return poses(mechanism, [strokes.first.position, strokes.last.position], 1.0, 0.0)


def load_diagram(mechanism: Mechanism, name: str) -> LoadDiagram:
    """Of a load that has `strokes`, with the working position on it."""
    strokes, load = strokes_of(mechanism, name), mechanism.loads[name]
    drive = np.array([mechanism.drive.position])
    here = strokes.progress(sweep(mechanism, drive, 1.0, 0.0), drive)
    outlines = (outline(stroke, load.smooth) for stroke in load.strokes)
    return LoadDiagram(
        name=name,
        lines=tuple(tuple((s, share * load.size) for s, share in line) for line in outlines),
        travel=strokes.length,
        stroke=int(here.stroke[0]),
        s=float(here.s[0]),
        value=float(strokes.shares(here)[0] * load.size),
    )


def load_readings(mechanism: Mechanism, name: str, drive: np.ndarray) -> list[tuple[float, float]]:
    """Where these positions lie on the load's diagram: each one's s and value."""
    strokes = strokes_of(mechanism, name)
    progress = strokes.progress(sweep(mechanism, drive, 1.0, 0.0), drive)
    return list(zip(progress.s.tolist(), (strokes.shares(progress) * strokes.load.size).tolist()))
