"""The cycle: the output link's extreme positions, and the numbered positions between them."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from solver.errors import MechanismError

from .bodies import Pose, State, Values, dot
from .branch import branch
from .known_speed import input_rates
from .mechanism import Mechanism
from .motion import sweep
from .pairs import Roll, Slide, line_pairs
from .point_path import PointPath
from .ranges import within_reach
from .structure import structure

SAMPLES = 720  # over the span, among which the extremes are first looked for
REFINEMENTS, REFINING_SAMPLES = 3, 33  # each refinement narrows an extreme down 32 times
ON_A_STEP = 1e-5  # of a step: an extreme this near to one needs no position of its own
EQUAL_STROKES = 5e-4  # a time ratio this near to 1 is printed as 1.000
NOISE = 1e-7  # of a quantity's natural size: what rounding leaves of zero, next to a change point too


@dataclass(frozen=True)
class Output:
    """The link that the diagrams follow: along `pair` if it slides or rolls, else in angle.

    Or a `point` of that link: along the unit vector `axis`, or else along its `path`.
    """

    link: int
    pair: Slide | Roll | None
    point: str | None = None
    axis: complex | None = None
    path: PointPath | None = None

    @property
    def is_linear(self) -> bool:
        """Whether its coordinate is a length, and not an angle."""
        return self.pair is not None or self.point is not None

    def motion(self, mechanism: Mechanism, positions: np.ndarray, speed: float = 1.0) -> State:
        """Its coordinate and that one's derivatives, at a steady speed of the input."""
        if self.path:
            return self.path.coordinate(positions, speed)
        return self.coordinate(sweep(mechanism, positions, speed, 0.0), len(positions))

    def coordinate(self, pose: Pose, count: int) -> State:
        """From the pose alone, which does not tell a distance along a path."""
        body = pose.bodies[self.link]
        if self.point and self.axis:
            r, v, a = pose.points[self.point]
            values = (dot(self.axis, r), dot(self.axis, v), dot(self.axis, a))
        elif self.pair is None:
            values = (np.unwrap(np.broadcast_to(np.angle(body.axis), count)), body.omega, body.epsilon)
        else:
            (start, axis), origin = pose.line(self.pair), body.point(0j)
            under = pose.bodies[self.pair.carrier].under(origin.r)
            values = (dot(axis, origin.r - start), dot(axis, origin.v - under.v), dot(axis, origin.a - under.a))
        return State(*(np.broadcast_to(x, count) for x in values))


class Step(NamedTuple):
    """A numbered position, in a cycle that may last more than one turn."""

    label: str  # runs on through the turns
    turn: int  # from 1
    label_in_turn: str  # as the positions of one turn have it
    share: float  # of its own turn


@dataclass(frozen=True)
class Cycle:
    mechanism: Mechanism
    output: Output
    speed: float  # the input's, held constant
    start: float
    span: float  # signed, in the direction of motion
    steps: int
    closed: bool  # the last step comes back to the start
    extremes: tuple[float, ...]  # how far into the span the slower stroke begins, and ends: from 0 to 1
    sign: float  # the output's coordinate times this rises at the start
    stroke: float | None  # None for an output that turns fully
    time_ratio: float | None
    first: int = 0  # the number of the position at the start

    @property
    def period(self) -> float:
        return self.span / self.speed

    @property
    def has_equal_strokes(self) -> bool:
        return self.time_ratio is not None and self.time_ratio - 1 < EQUAL_STROKES

    @property
    def overlap(self) -> float | None:
        """θ, by which the crank's angle for the slower stroke exceeds half a turn."""
        if self.time_ratio is None or abs(self.span) != math.tau:
            return None
        return math.pi * (self.time_ratio - 1) / (self.time_ratio + 1)

    def drive(self, shares: np.ndarray) -> np.ndarray:
        return self.start + self.span * shares

    def label(self, step: int) -> str:
        """Of the position this many steps from the start."""
        return str(self.first + (step % self.steps if self.closed else step))

    def steps_to(self, label: str) -> int:
        """The whole steps from the start to this position."""
        return int(label.rstrip("′")) - self.first

    def steps_through(self, turns: int) -> dict[str, Step]:
        """By their labels. A cycle that is not closed is gone through once."""
        found = {}
        for turn in range(turns if self.closed else 1):
            for own, share in self.numbered().items():
                label = f"{self.first + self.steps_to(own) + turn * self.steps}{'′' * own.count('′')}"
                found[label] = Step(label, turn + 1, own, share)
        return found

    def numbered(self) -> dict[str, float]:
        """Each position's label and its share of the span. An extreme between two steps takes a prime."""
        count = self.steps if self.closed else self.steps + 1
        found = {self.label(i): i / self.steps for i in range(count)}
        for share in self.extremes:
            if abs(share * self.steps - round(share * self.steps)) > ON_A_STEP:
                label = f"{self.label(math.floor(share * self.steps))}′"
                if label in found:  # both extremes lie within one step
                    label += "′"
                found[label] = share
        return dict(sorted(found.items(), key=lambda item: item[1]))

    @property
    def rests(self) -> list[float]:
        """The extremes at which the output stands still. At the end of a range it is only cut short."""
        return [share % 1 for share in self.extremes if self.closed or 1e-9 < share < 1 - 1e-9]

    @cached_property
    def noise(self) -> tuple[float, ...]:
        """Below these, the output's displacement, velocity and acceleration are zero."""
        travel = self.stroke or float(abs(self.motion(np.ones(1)).r[0]))
        # A part of a turn may be brief, so the time is that of a radian, or of the mechanism's size.
        time = (1.0 if self.mechanism.turns else self.mechanism.size) / abs(self.speed)
        return tuple(NOISE * travel / time**order for order in range(3))

    def clean(self, order: int, values: Values) -> np.ndarray:
        """Values of the displacement, or of a derivative, without rounding noise."""
        return np.where(np.abs(values) > self.noise[order], values, 0.0)

    def motion(self, shares: np.ndarray) -> State:
        """The output's displacement from the start, and its two derivatives in time."""
        # The fine steps among them keep an angle from slipping a turn.
        fine, where = np.unique(np.concatenate([shares, np.linspace(0, 1, 73)]), return_inverse=True)
        r, v, a = self.output.motion(self.mechanism, self.drive(fine), self.speed)
        return State(*(self.sign * x[where[: len(shares)]] for x in (r - r[where[len(shares)]], v, a)))


def likely_outputs(mechanism: Mechanism) -> list[int]:
    """Links joined to the frame come first, then those of later groups, then a slider before a rocker."""
    lines = line_pairs(mechanism)
    ranked = []
    for place, group in enumerate(structure(mechanism).groups):
        for link in group.links:
            slides = link in lines and lines[link].carrier == 0
            pinned = any(0 in mechanism.owners[name] for name in mechanism.links[link].points)
            ranked.append((slides or pinned, place, slides, link))
    return [*(link for *_, link in sorted(ranked, reverse=True)), mechanism.drive.link]


def output_of(mechanism: Mechanism, link: int) -> Output:
    """A link is followed along its guide if that guide never turns: it is on the frame, or slides on one that is."""
    lines = line_pairs(mechanism)
    pair = lines.get(link)
    if pair is None:
        return Output(link, None)
    carrier = pair.carrier
    for _ in lines:
        if isinstance(lines.get(carrier), Slide):
            carrier = lines[carrier].carrier
    return Output(link, pair if carrier == 0 else None)


def turn_of(mechanism: Mechanism) -> float:
    """After how much the mechanism repeats: a kite takes two turns."""
    pose = sweep(mechanism, mechanism.drive.position + np.array([0.1, 0.1 + math.tau]), 1.0, 0.0)
    apart = max(np.ptp(np.atleast_1d(x)) for s in pose.points.values() for x in (s.r.real, s.r.imag))
    return 2 * math.tau if apart > 1e-6 * mechanism.size else math.tau


def _standstill(mechanism: Mechanism, output: Output, a: float, b: float) -> tuple[float, float]:
    """Where the output's speed changes sign between these positions, and its coordinate's change from `a` to there."""
    low, high, root = a, b, (a + b) / 2
    for _ in range(REFINEMENTS):
        grid = np.linspace(low, high, REFINING_SAMPLES)
        speed = output.motion(mechanism, grid).v
        changes = np.flatnonzero((speed[:-1] * speed[1:] <= 0) & (speed[:-1] != speed[1:]))
        if not len(changes):
            break
        i = changes[0]
        low, high = grid[i], grid[i + 1]
        root = low + (high - low) * speed[i] / (speed[i] - speed[i + 1])
    r = output.motion(mechanism, np.array([a, root])).r
    return float(root), float(r[1] - r[0])


class _Way(NamedTuple):
    """What the input goes through."""

    first: float
    span: float  # signed, in the direction of motion
    closed: bool

    def samples(self) -> np.ndarray:
        return self.first + self.span * np.linspace(0, 1, SAMPLES + 1)


class _Extreme(NamedTuple):
    position: float  # the input's
    coordinate: float  # the output's


def _way(mechanism: Mechanism, speed: float, part: tuple[float, float] | None) -> _Way:
    if part is None and not branch(mechanism).turns_fully:
        raise branch(mechanism).reach_error()
    if not speed:
        raise MechanismError(
            "the input stands still, so there is no cycle. Give it a speed",
            "входное звено неподвижно, поэтому цикла нет. Задайте его скорость",
            ("drive",),
        )
    if part is None:
        return _Way(mechanism.drive.position, math.copysign(turn_of(mechanism), speed), closed=True)
    low, high, _ = within_reach(mechanism, part)
    first, last = (low, high) if speed > 0 else (high, low)
    return _Way(first, last - first, closed=False)


def _moving_output(mechanism: Mechanism, link: int | None, way: _Way) -> tuple[Output, np.ndarray]:
    """This link, or else the likeliest that moves; and its coordinate at the way's samples."""
    pose = sweep(mechanism, way.samples(), 1.0, 0.0)
    candidates = likely_outputs(mechanism) if link is None else [link]
    for candidate in candidates:
        output = output_of(mechanism, candidate)
        coordinates = output.coordinate(pose, SAMPLES + 1).r
        natural_size = mechanism.size if output.pair else 1
        if np.ptp(coordinates) > 1e-9 * natural_size:
            return output, coordinates
    raise MechanismError(
        f"link {candidates[-1]} neither turns nor slides, so it has no diagrams. Name another as `output`",
        f"звено {candidates[-1]} не поворачивается и не скользит, диаграмм у него нет. Укажите в `output` другое",
        ("cycle", "output"),
    )


def _moving_point(mechanism: Mechanism, point: str, direction: float | None, way: _Way) -> tuple[Output, np.ndarray]:
    """The point as an output, and its coordinate at the way's samples."""
    carriers = (link for link in likely_outputs(mechanism) if point in mechanism.shapes[link])
    link = next(carriers, 0)
    if link and direction is None:
        output = Output(link, None, point, path=PointPath(mechanism, point, way.samples(), way.closed))
    else:
        output = Output(link, None, point, axis=cmath.rect(1, direction or 0.0))
    coordinates = output.motion(mechanism, way.samples()).r
    if np.ptp(coordinates) > 1e-9 * mechanism.size:
        return output, coordinates
    if direction is None:
        raise MechanismError(
            f"point {point} stands still, so it has no diagrams. Name another as `output`",
            f"точка {point} неподвижна, диаграмм у неё нет. Укажите в `output` другую",
            ("cycle", "output"),
        )
    raise MechanismError(
        f"point {point} does not move along `direction`, so it has no diagrams. Give another direction or point",
        f"точка {point} не движется вдоль `direction`, диаграмм у неё нет. Задайте другое направление или точку",
        ("cycle", "direction"),
    )


def _extreme(mechanism: Mechanism, output: Output, way: _Way, coordinates: np.ndarray, sample: int) -> _Extreme:
    """The exact extreme next to this sample."""
    near, step = way.samples()[sample], way.span / SAMPLES
    if not way.closed and sample in (0, SAMPLES):
        return _Extreme(near, coordinates[sample])
    position, change = _standstill(mechanism, output, near - step, near + step)
    # On a closed way the last sample repeats the first.
    before = coordinates[sample - 1] if sample else coordinates[-2]
    return _Extreme(position, before + change)


class Travel(NamedTuple):
    """How far an output goes while the input goes from `first` through `span`."""

    first: float
    span: float
    closed: bool
    coordinates: np.ndarray  # the output's, at even steps from the first position to the last
    least: _Extreme
    greatest: _Extreme


def travel_of(mechanism: Mechanism, output: Output, sense: float, part: tuple[float, float] | None) -> Travel:
    way = _way(mechanism, sense, part)
    r = output.motion(mechanism, way.samples()).r
    least, greatest = (_extreme(mechanism, output, way, r, int(sample)) for sample in (r.argmin(), r.argmax()))
    return Travel(*way, r, least, greatest)


def _wrapped(value: float, period: float) -> float:
    """Within one period; what rounding left just short of a whole one is zero, so that 0° is not given as 360°."""
    return float((value + 1e-9) % period - 1e-9)


def cycle(
    mechanism: Mechanism,
    steps: int = 12,
    link: int | str | None = None,
    start: float | None = None,
    part: tuple[float, float] | None = None,
    *,
    first: int = 0,
    direction: float | None = None,
) -> Cycle:
    """A full turn from the extreme position or from `start`; or, with `part`, the way between two positions.

    `link` may name a point, which is followed along its path or along `direction`.
    """
    speed = input_rates(mechanism)[0]
    way = _way(mechanism, speed, part)
    if isinstance(link, str):
        output, r = _moving_point(mechanism, link, direction, way)
    else:
        output, r = _moving_output(mechanism, link, way)
    found = partial(Cycle, mechanism, output, speed, span=way.span, steps=steps, closed=way.closed, first=first)

    output_turns_fully = way.closed and abs(r[-1] - r[0]) > 0.5 * np.ptp(r)
    if output_turns_fully:
        origin = way.first if start is None else start
        return found(start=origin, extremes=(), sign=math.copysign(1, r[-1] - r[0]), stroke=None, time_ratio=None)

    top = _extreme(mechanism, output, way, r, int(r.argmax()))
    bottom = _extreme(mechanism, output, way, r, int(r.argmin()))
    stroke = float(top.coordinate - bottom.coordinate)
    if not way.closed:
        extremes = tuple(float((end.position - way.first) / way.span) for end in (top, bottom))
        sign = math.copysign(1, r[1] - r[0])
        return found(start=way.first, extremes=extremes, sign=sign, stroke=stroke, time_ratio=None)

    # The slower stroke is the working one, and the cycle begins with it.
    falling = float((bottom.position - top.position) / way.span % 1)
    slow_start, sign = (top.position, -1.0) if falling > 0.5 - 1e-9 else (bottom.position, 1.0)
    slow_share = max(falling, 1 - falling)
    origin = _wrapped(slow_start, abs(way.span)) if start is None else start
    begins = _wrapped((slow_start - origin) / way.span, 1)
    extremes = begins, (begins + slow_share) % 1
    return found(start=origin, extremes=extremes, sign=sign, stroke=stroke, time_ratio=slow_share / (1 - slow_share))
