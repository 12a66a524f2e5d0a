"""The cycle: the output link's extreme positions, and the numbered positions between them."""

import math
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from solver.errors import MechanismError

from .bodies import Pose, State, Values, dot
from .branch import branch
from .known_speed import input_rates
from .mechanism import Mechanism
from .motion import sweep
from .pairs import Roll, Slide, line_pairs
from .ranges import within_reach
from .structure import structure

SAMPLES = 720
NOISE = 1e-7  # of a quantity's natural size: what rounding leaves of zero, next to a change point too


@dataclass(frozen=True)
class Output:
    """The link that the diagrams follow: along `pair` if it slides or rolls, else in angle."""

    link: int
    pair: Slide | Roll | None

    def coordinate(self, pose: Pose, count: int) -> State:
        body = pose.bodies[self.link]
        if self.pair is None:
            values = (np.unwrap(np.broadcast_to(np.angle(body.axis), count)), body.omega, body.epsilon)
        else:
            (start, axis), origin = pose.line(self.pair), body.point(0j)
            under = pose.bodies[self.pair.carrier].under(origin.r)
            values = (dot(axis, origin.r - start), dot(axis, origin.v - under.v), dot(axis, origin.a - under.a))
        return State(*(np.broadcast_to(x, count) for x in values))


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

    @property
    def period(self) -> float:
        return self.span / self.speed

    def drive(self, shares: np.ndarray) -> np.ndarray:
        return self.start + self.span * shares

    def numbered(self) -> dict[str, float]:
        """Each position's label and its share of the span. An extreme between two steps takes a prime."""
        found = {str(i): i / self.steps for i in range(self.steps + (not self.closed))}
        for share in self.extremes:
            if abs(share * self.steps - round(share * self.steps)) > 1e-5:
                label = f"{math.floor(share * self.steps)}′"
                found[label + "′" * (label in found)] = share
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
        r, v, a = self.output.coordinate(sweep(self.mechanism, self.drive(fine), self.speed, 0.0), len(fine))
        return State(*(self.sign * x[where[: len(shares)]] for x in (r - r[where[len(shares)]], v, a)))


def _likely_outputs(mechanism: Mechanism) -> list[int]:
    """The last slider or rocker first."""
    lines, groups = line_pairs(mechanism), structure(mechanism).groups

    def on_frame(n: int) -> int:
        pinned = any(0 in mechanism.owners[name] for name in mechanism.links[n].points)
        return 2 if n in lines and lines[n].carrier == 0 else pinned

    ranked = [(bool(on_frame(n)), i, on_frame(n), n) for i, group in enumerate(groups) for n in group.links]
    return [*(n for *_, n in sorted(ranked, reverse=True)), mechanism.drive.link]


def _output(mechanism: Mechanism, link: int) -> Output:
    lines = line_pairs(mechanism)
    pair = lines.get(link)
    carrier = pair.carrier if pair else None
    for _ in lines:
        carrier = lines[carrier].carrier if carrier in lines and isinstance(lines[carrier], Slide) else carrier
    return Output(link, pair if carrier == 0 else None)


def turn_of(mechanism: Mechanism) -> float:
    """After how much the mechanism repeats: a kite takes two turns."""
    pose = sweep(mechanism, mechanism.drive.position + np.array([0.1, 0.1 + math.tau]), 1.0, 0.0)
    apart = max(np.ptp(np.atleast_1d(x)) for s in pose.points.values() for x in (s.r.real, s.r.imag))
    return math.tau * (1 + (apart > 1e-6 * mechanism.size))


def _standstill(mechanism: Mechanism, output: Output, a: float, b: float) -> tuple[float, float]:
    """Where the output's speed changes sign between these positions, and its coordinate's change from `a` to there."""
    low, high, root = a, b, (a + b) / 2
    for _ in range(3):
        grid = np.linspace(low, high, 33)
        speed = output.coordinate(sweep(mechanism, grid, 1.0, 0.0), 33).v
        if not len(changes := np.flatnonzero((speed[:-1] * speed[1:] <= 0) & (speed[:-1] != speed[1:]))):
            break
        i = changes[0]
        low, high = grid[i], grid[i + 1]
        root = low + (high - low) * speed[i] / (speed[i] - speed[i + 1])
    r = output.coordinate(sweep(mechanism, np.array([a, root]), 1.0, 0.0), 2).r
    return float(root), float(r[1] - r[0])


def cycle(
    mechanism: Mechanism,
    steps: int = 12,
    link: int | None = None,
    start: float | None = None,
    part: tuple[float, float] | None = None,
) -> Cycle:
    """A full turn from the extreme position or from `start`; or, with `part`, the way between two positions."""
    speed = input_rates(mechanism)[0]
    if part is None and not branch(mechanism).turns_fully:
        raise branch(mechanism).reach_error()
    if not speed:
        raise MechanismError(
            "the input stands still, so there is no cycle. Give it a speed",
            "входное звено неподвижно, поэтому цикла нет. Задайте его скорость",
            ("drive",),
        )
    first, span = mechanism.drive.position, math.copysign(math.tau if part else turn_of(mechanism), speed)
    if part:
        low, high, _ = within_reach(mechanism, part)
        first, last = (low, high) if speed > 0 else (high, low)
        span = last - first
    grid = first + span * np.linspace(0, 1, SAMPLES + 1)
    pose = sweep(mechanism, grid, 1.0, 0.0)
    for candidate in _likely_outputs(mechanism) if link is None else [link]:
        output = _output(mechanism, candidate)
        r = output.coordinate(pose, len(grid)).r
        if np.ptp(r) > 1e-9 * (mechanism.size if output.pair else 1):
            break
    else:
        raise MechanismError(
            f"link {output.link} neither turns nor slides, so it has no diagrams. Name another as `output`",
            f"звено {output.link} не поворачивается и не скользит, диаграмм у него нет. Укажите в `output` другое",
            ("cycle", "output"),
        )
    found = partial(Cycle, mechanism, output, speed, span=span, steps=steps, closed=not part)
    if not part and abs(r[-1] - r[0]) > 0.5 * np.ptp(r):
        first = first if start is None else start
        return found(start=first, extremes=(), sign=math.copysign(1, r[-1] - r[0]), stroke=None, time_ratio=None)
    ends, step = [], span / SAMPLES
    for i in (int(r.argmax()), int(r.argmin())):
        if part and i in (0, SAMPLES):
            ends.append((grid[i], r[i]))
        else:
            position, change = _standstill(mechanism, output, grid[i] - step, grid[i] + step)
            ends.append((position, r[i - 1 if i else -2] + change))
    (top, most), (bottom, least) = ends
    stroke = float(most - least)
    if part:
        extremes = tuple(float((x - first) / span) for x in (top, bottom))
        return found(start=first, extremes=extremes, sign=math.copysign(1, r[1] - r[0]), stroke=stroke, time_ratio=None)
    falling = float((bottom - top) / span % 1)
    slow, sign = (top, -1.0) if falling > 0.5 - 1e-9 else (bottom, 1.0)
    share = max(falling, 1 - falling)
    # A position is given within one turn, and an extreme at 0° not as 360°.
    first = float((slow + 1e-9) % abs(span) - 1e-9) if start is None else start
    begins = float(((slow - first) / span + 1e-9) % 1 - 1e-9)
    extremes = begins, (begins + share) % 1
    return found(start=first, extremes=extremes, sign=sign, stroke=stroke, time_ratio=share / (1 - share))
